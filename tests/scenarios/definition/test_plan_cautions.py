"""A plan or a rate that will not do what it says gets a caution, and others get none."""

import pytest

import scenarios
from viz.wording.shortfalls import shortfalls

HERD = {"size": 1000, "aml": [150, 300]}
DOWN, TREAT = {"do": "remove", "down_to": "aml-low"}, {"do": "contracept", "product": "gonacon"}


def gather(*actions, **keys):
    return {"gather": [{"actions": list(actions), **keys}]}


@pytest.mark.parametrize(
    ("plan", "nobody"),
    [
        (gather(DOWN, TREAT), True),
        (gather(DOWN, TREAT, capture=0.95), False),
        (gather(DOWN, TREAT, capture=0.88, first_year=4), True),
        (gather(TREAT | {"number": 50}, DOWN | {"treated": False}), False),
        (gather(DOWN | {"ages": [0, 5]}, TREAT), False),
        (gather(DOWN | {"ages": [0, 5]}, TREAT | {"ages": [1, 4]}), True),
        (gather({"do": "remove", "sex": "male"}, {"do": "geld"}), True),
        (gather({"do": "remove", "sex": "male"}, TREAT), False),
    ],
)
def test_a_removal_that_leaves_nobody_to_treat_is_foreseen(scenario, plan, nobody):
    made = scenario(plan, herd=HERD)
    assert any("nobody is treated" in each for each in made.cautions) == nobody
    census = scenarios.trace(made).census
    assert (census["treated"].sum() + census["sterilized"].sum() == 0) == nobody


@pytest.mark.parametrize(
    ("plan", "words"),
    [
        (gather({"do": "remove", "down_to": 149}), "below the lower AML of 150"),
        (gather(DOWN, season="spring"), "foaling season"),
        (gather(DOWN, years=[2031, 2040]), "ends before year 2040"),
        (gather(DOWN | {"ages": [0, 0], "keep_pairs": True}), "only with its dam"),
        (gather(DOWN, years=[2031]), None),
        ({"dart": [{"season": "spring", "actions": [TREAT]}]}, None),
    ],
)
def test_cautions_on_targets_and_dates(scenario, plan, words):
    cautions = scenario(plan, herd=HERD, start_year=2030).cautions
    assert [words in each for each in cautions] == [True] * bool(words)


def test_a_short_survival_list_says_when_all_die_and_how_to_write_and_older(scenario):
    lists = {"females": [0.8, 0.9, 0.9, 0.96], "males": [0.8, 0.9, 0.9, 0.92]}
    (caution,) = scenario(rates={"survival": lists}).cautions
    assert "every horse dies at 4" in caution and "and_older = true" in caution
    mended = scenario(rates={"survival": lists | {"and_older": True}})
    assert not mended.cautions
    assert mended.setup.matrix.survival[:, [3, 24, 25]].tolist() == [
        [0.96, 0.96, 0],
        [0.92, 0.92, 0],
    ]
    assert not scenario(rates={"survival": "pryor"}).cautions


@pytest.mark.parametrize(
    ("counted", "season", "early"),
    [
        ("2027-12-15", "autumn", True),
        ("2027-12-15", "winter", False),
        ("2027-09-01", "autumn", False),
    ],
)
def test_work_that_would_come_before_the_count_is_told(scenario, counted, season, early):
    plan = {"gather": [{"season": season, "actions": []}]}
    cautions = scenario(plan, herd=HERD | {"count_date": counted}).cautions
    assert any("before the count" in each for each in cautions) == early


@pytest.mark.parametrize("approachable", [0, 0.5])
def test_darting_that_reaches_nobody_is_told_after_the_run(scenario, approachable):
    dart = {"approachable": approachable, "actions": [{"do": "contracept", "product": "pzp"}]}
    found = shortfalls(scenarios.run(scenario({"dart": [dart]}), jobs=1))
    assert [each.fact for each in found] == ["treated nobody in any trial."] * (not approachable)


PZP = {"do": "contracept", "product": "pzp"}
PRIMER, BOOSTER = PZP | {"doses_so_far": [0, 0], "doses": 2}, PZP | {"doses_so_far": [1, 99]}


@pytest.mark.parametrize(
    ("actions", "again"),
    [
        ([PRIMER, BOOSTER], True),
        ([PZP | {"treated": False}, PZP | {"treated": True}], True),
        ([BOOSTER, PRIMER], False),
        ([PRIMER, BOOSTER | {"treated": False}], False),
        ([PRIMER, PZP | {"doses_so_far": [3, 9]}], False),
    ],
)
def test_a_booster_that_catches_the_mares_just_primed_is_foreseen(scenario, actions, again):
    made = scenario({"dart": [{"reach": 1, "actions": actions}]}, years=1, trials=1)
    row = scenarios.run(made).summary.iloc[0]
    each = max(action.get("doses", 1) for action in actions)
    assert any("dosed again" in note for note in made.cautions) == again
    assert (row.treated > each * row.mares_treated) == again


@pytest.mark.parametrize(("who", "nobody"), [({"treated": True}, True), (BOOSTER, False)])
def test_dartings_that_find_nobody_are_reported(scenario, who, nobody):
    plan = gather(PZP) | {"dart": [{"first_year": 1, "every": 1, "actions": [PZP | who]}]}
    found = [each.fact for each in shortfalls(scenarios.run(scenario(plan, years=4, trials=2)))]
    assert found == ["treated nobody in 100% of its years of darting."] * nobody
