"""What a manager's figures were taken to mean, so that a slip shows before anything is run."""

import datetime

from abm.landscape import KM2_IN
from scenarios import Scenario
from viz.wording import fine_percent, whole, year_name

SLIGHT = 0.02  # growth of less than this was probably meant as a share, or as a yearly multiple


def understood(scenario: Scenario) -> list[str]:
    return [_horses(scenario), _aml(scenario), _growth(scenario), _area(scenario)]


def out_of_date(scenario: Scenario, today: datetime.date, how: str = "") -> list[str]:
    """Gathers planned for years gone by, or a count that cannot have been made yet."""
    start, counted = scenario.start_year or today.year, scenario.herd.count_date
    if counted and counted > today:
        return [f"The count's date, {counted:%B %Y}, is still to come."]
    if start >= today.year:
        return []
    fix = "give a later year to start in" if scenario.past else "add a file of counts, and a year"
    return [f"The plans start in {start}, which is past. To carry the herd forward, {fix}{how}."]


def _horses(scenario: Scenario) -> str:
    roster = scenario.setup.roster
    foals = int((roster.age == 0).sum())
    error = scenario.uncertainty.count_cv if scenario.uncertainty else 0
    doubt = f" A count's error is only {100 * error:g}%: for a tenth, give 10." * (0 < error < 0.01)
    return (
        f"The plans start on 1 July {year_name(scenario, 0)} with about {len(roster):,} horses: "
        f"{len(roster) - foals:,} adults and {foals:,} foals.{doubt}"
    )


def _aml(scenario: Scenario) -> str:
    herd, ages = scenario.herd, scenario.setup.roster.age
    low, high = herd.aml or (0, 0)
    horses = len(ages) if herd.aml_counts_foals else int((ages > 0).sum())
    place = "within it" if horses >= low else "below it"
    if horses > high:
        place = f"{horses - high:,} over it"
    who = "adults and foals" if herd.aml_counts_foals else "adults"
    return f"AML is {low:,} to {high:,} {who}, so the herd starts {place}."


def _growth(scenario: Scenario) -> str:
    growth, given = scenario.setup.matrix.growth, scenario.rates.growth
    source = "as given" if given else "as western herds do on average"
    source = "by the fit of its counts" if scenario.past else source
    doubt = " If you meant a fifth, give 20." * bool(given and 0 < given - 1 < SLIGHT)
    change = "grows" if growth >= 1 else "shrinks"
    return f"Left alone it {change} {fine_percent(abs(growth - 1))} a year, {source}.{doubt}"


def _area(scenario: Scenario) -> str:
    km2 = scenario.setup.landscape.fence.area_km2
    taken = "" if scenario.range.areas_given() else "taken to be "
    return f"The range is {taken}{whole(km2 / KM2_IN['area_acres'])} acres, or {whole(km2)} km²."
