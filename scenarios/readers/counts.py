"""Reading a herd's history: whole, as counts and removals alone, or as a count a year."""

from functools import partial
from statistics import fmean

from scenarios.readers.files import InputFile
from scenarios.readers.follow_ups import with_follow_ups
from scenarios.readers.histories.assembly import history_in
from scenarios.readers.histories.judging import judge
from scenarios.readers.histories.removals import ask_about_sheets
from scenarios.readers.histories.roles import COLUMNS, COUNT_COLUMNS
from scenarios.readers.histories.timing import count_dates, winter_years
from scenarios.readers.history import Count, History
from scenarios.readers.table import read_table


@with_follow_ups
def read_history(file: InputFile, month: int | None = None, of_adults: bool = False) -> History:
    """`month` is that of any count dated by its year alone."""
    table = read_table(file, COLUMNS, partial(judge, of_adults=of_adults))
    ask_about_sheets(table.draft)
    return history_in(table, count_dates(table, month), month)


@with_follow_ups
def read_counts(file: InputFile, month: int | None = None) -> History:
    """Without the errors, foals and doses."""
    table = read_table(file, COUNT_COLUMNS, judge)
    ask_about_sheets(table.draft)
    return history_in(table, count_dates(table, month), month)


@with_follow_ups
def read_yearly_counts(file: InputFile) -> tuple[dict[int, float], list[str]]:
    """For each calendar year, the mean of its counts up to its first removal; and notes."""
    table = read_table(file, COUNT_COLUMNS, judge)
    history = history_in(table, count_dates(table, by_year=True))
    by_year: dict[int, list[Count]] = {}
    years = winter_years([count.when for count in history.counts])
    for count in history.counts:
        by_year.setdefault(years[count.when], []).append(count)
    means, notes = {}, list(history.notes)
    if any(year != when.year for when, year in years.items()):
        notes.append("Counts fall either side of New Year, so each takes its winter's first year.")
    for year, counts in by_year.items():
        gathers = (each.when for each in history.removals if each.when > counts[0].when)
        end = next(gathers, counts[-1].when)
        before = [count.horses for count in counts if count.when <= end]
        means[year] = fmean(before)
        if len(before) > 1:
            notes.append(f"The count for year {year} is the mean of {len(before)} counts.")
        if len(before) < len(counts):
            notes.append(f"Year {year} was counted again after a removal; that count is not used.")
    return means, notes
