"""What a scenario's ranges and chances allow for, in words. A notebook needs them without viz."""

from collections.abc import Iterable

from scenarios.definition.scenario import Scenario
from scenarios.definition.uncertainty.unknowns import Unknown
from scenarios.wording import counted, listed

ENOUGH_TRIALS = 20  # with fewer, no trial need lie outside the middle 90%
NAMES = {
    "herd.size": "the starting herd",
    "herd.seen": "the share that the count saw",
    "rates.growth": "the growth rate",
    "efficacy_factor": "contraceptive efficacy",
    "capture_factor": "the share caught",
    "reach_factor": "the share darted",
    "behaviour.outside_matings": "matings outside the harem",
    "behaviour.conception_per_cycle": "conception in each cycle",
    "behaviour.takeover": "harem takeovers",
    "range.capacity": "the range's capacity",
    "survey.sightability": "the share that a survey sees",
}
SETTINGS = {
    "every": "years between",
    "capture": "share caught",
    "reach": "share darted",
    "down_to": "removal target",
    "above": "herd that sets it off",
}
OPERATIONS = {"gather": "gathers", "dart": "dartings"}


def input_name(scenario: Scenario, key: str) -> str:
    """A dotted key in a manager's words."""
    if key in NAMES:
        return NAMES[key]
    section, *steps = key.split(".")
    last = next(step for step in reversed(steps) if not step.isdigit() and step != "*")
    words = SETTINGS.get(last, last.replace("_cv", " variation").replace("_", " "))
    if section != "plan":
        return f"{words} ({section})"
    plan = "every plan" if steps[0] == "*" else f"“{scenario.plan[int(steps[0])].name}”"
    work = OPERATIONS.get(steps[1], "work")
    return f"the {words} {work if last == 'every' else f'in the {work}'} of {plan}"


def drawn(scenario: Scenario) -> list[Unknown]:
    """The inputs that differ from one trial to the next."""
    return [each for each in scenario.unknowns if each.low < each.high]


def named(scenario: Scenario, unknowns: Iterable[Unknown]) -> str:
    return listed(input_name(scenario, each.input) for each in unknowns)


def has_weather(scenario: Scenario) -> bool:
    """Whether it differs between trials, as a winter in a named year does not."""
    weather = scenario.weather
    return bool(
        weather.adult_mortality_cv
        or weather.foal_mortality_cv
        or weather.foaling_cv
        or any(winter.chance for winter in weather.severe_winters)
        or any(each.input.startswith("weather.") for each in scenario.unknowns)
    )


def weather_words(scenario: Scenario) -> str:
    if has_weather(scenario):
        return "weather included"
    return "no weather" + " but the winters named" * bool(scenario.weather.severe_winters)


def allowed_for(scenario: Scenario, advice: bool = True) -> str:
    """What the spread of the trials comes from, what it leaves out, and how to widen it."""
    rough = f" With only {counted(scenario.trials, 'trial')}, means and ranges may be far off."
    return _sources(scenario, advice) + rough * (scenario.trials < ENOUGH_TRIALS)


def _sources(scenario: Scenario, advice: bool) -> str:
    weather, steady = weather_words(scenario), not has_weather(scenario)
    unknowns, hidden = drawn(scenario), {d.unknown for d in scenario._draws} - {*scenario.unknowns}
    is_drawn_too = any(each.input.startswith("behaviour.") for each in hidden)
    behaviour = " Stallions' behaviour is drawn too, but matters little here." * is_drawn_too
    if unknowns:
        remedy = ": set [weather] to add them" if advice else ", which would widen them"
        return (
            f"Ranges and chances allow for luck ({weather}) and for doubt about "
            f"{named(scenario, unknowns)}.{behaviour} All else is taken as exact."
        ) + f" Real herds have good and bad years{remedy}." * steady
    return (
        f"Ranges and chances show luck only ({weather}).{behaviour} They take the count, the "
        "growth rate and every other input as exact, so a real herd will vary more."
    ) + (
        f" To widen them, turn on {'more of ' * bool(scenario.uncertainty)}[uncertainty]"
        f"{' and set [weather]' * steady} in the scenario."
    ) * advice
