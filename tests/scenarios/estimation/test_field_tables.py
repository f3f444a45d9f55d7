"""The tables that people hold for survival, foaling and removals."""

import pytest

from scenarios.errors import InputError
from scenarios.estimation.age_tables import read_foaling_data, read_survival_data
from scenarios.estimation.removal_tables import read_removals
from scenarios.readers.files import InputFile


def file(text):
    return InputFile("field.csv", text.replace("|", "\n").encode())


@pytest.mark.parametrize(
    "text",
    [
        "age,at risk,deaths|0,100,20|1,80,8|2,50,25",
        "Age;N;Died;Survival|2;50;25;0,5|foal;100;20;0,8|yearling;80;8;0,9|Total;230;53;",
        "age,number at risk,survived|0,100,80|1,80,72|2,50,25",
        "year,age,n,deaths|2020,0,90,19|2021,0,10,1|2020,1,80,8|2020,2,50,25",
        "age,survival rate|0,0.8|1,0.9|2,0.5",
        "age,n,% survived|0,100,80|1,80,90|2,50,50",
        "x,qx|0,20%|1,10%|2,50%",
        "age,l(x)|0,1|1,0.8|2,0.72|3,0.36",
        "age,lx|1,80%|2,72%|3,36%",
        'age,survivorship|0,"1,000"|1,800|2,720|3,360',
    ],
)
def test_every_form_of_a_survival_table_gives_the_same_rates(text):
    found = read_survival_data(file(text))
    assert found.rates == pytest.approx([0.8, 0.9, 0.5])
    assert list(found.first) == [0, 1, 2]


@pytest.mark.parametrize(
    "text",
    [
        "age,mares,foals|2,4,1|3-5,2,1|20+,1,1",
        "Age class,No. of mares,Lactating|2,4,1|3 to 5,2,1|>19,1,1",
        "age,N,% foaling|2,4,25|3-5,2,50|20+,1,100",
        "age,foaling rate|2,0.25|3-5,0.5|20+,1",
        "age,foaled|2,yes|2,no|2,No|2,N|3-5,Y|3-5,no|20+,yes",
    ],
)
def test_every_form_of_a_foaling_table_gives_the_same_rates(text):
    found = read_foaling_data(file(text))
    assert found.rates == pytest.approx([0.25, 0.5, 1])
    assert (list(found.first), list(found.last)) == ([2, 3, 20], [2, 5, 25])


def test_pregnant_mares_foal_a_year_older():
    found = read_foaling_data(file("age,mares,pregnant|1,10,3|2-4,10,7"))
    assert (list(found.first), list(found.last)) == ([2, 3], [2, 5])
    assert "1 is added" in found.notes[-1]


def test_rows_that_say_nothing_are_named():
    found = read_foaling_data(file("age,mares,foals|2,10,3|3,0,0|unknown,5,2|4,10,7"))
    assert list(found.first) == [2, 4]
    assert "3 and" in found.notes[-1]


def test_removals_are_pairs_of_counts_or_a_series():
    pairs = read_removals(file("HMA,Pre-gather count,Post-gather count,Removed|Sage,300,120,200"))
    assert (pairs.labels, pairs.seen) == (("Sage",), 0.9)
    (removal,) = read_removals(file("year,count,removed|2020,300,200|2021,140,")).removals
    assert removal.horses == 200


@pytest.mark.parametrize(
    ("read", "text", "words"),
    [
        (read_survival_data, "age,at risk,deaths|0,10,12", "'12' is more than the 10"),
        (read_survival_data, "age,at risk,deaths|0,10,|1,9,1", "write 0 for none"),
        (read_survival_data, "age,deaths|0,12|1,3", "no column for at risk"),
        (read_survival_data, "age,lx|0,0.9|1,0.95", "rises with age"),
        (read_survival_data, "age,lx|1,900|2,850", "no lx for age 0"),
        (read_survival_data, "age,lx|0,1|1,0.9|1,0.8", "given twice"),
        (read_survival_data, "age,colour|0,bay", "no column for deaths"),
        (read_foaling_data, "age,mares,foals|2-5,10,3|5-9,10,7", "overlaps the class 2-5"),
        (read_foaling_data, "age,mares,foals|2,10,3|10-Jun,10,7", "is a date"),
        (read_foaling_data, "age,mares,foaling|2,60,20|3,60,45", "horses or percentages"),
        (read_foaling_data, "age,mares,foals|2,0,0", "no row with both"),
        (read_removals, "before,after,removed|300,120,0", "cannot show a fall"),
        (read_removals, "before,removed|300,120", "no column for after"),
        (read_removals, "year,count|2020,300", "no column for removed"),
    ],
)
def test_a_fault_is_named(read, text, words):
    with pytest.raises(InputError, match=f"field.csv.*{words}"):
        read(file(text))


def test_mares_observed_are_the_sample_beside_a_percentage():
    told = read_foaling_data(file("Age,Mares observed,Foals born,Foaling %|2,40,4,10%|3,50,25,50%"))
    assert (list(told.rates), list(told.samples)) == ([0.1, 0.5], [40, 50])
