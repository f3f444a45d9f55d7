"""What a search aims for, what it found, and what each analysis allows for."""

from scenarios import Herds, Search, Sensitivity, Sweep
from scenarios.analysis.saving import Analysis
from scenarios.analysis.variants import with_plans
from viz.wording import dollars, last_year, listed, percent, ranges, treatments, year_name
from viz.wording.choosing import handling
from viz.wording.tables import closing


def goal(result: Search | Sensitivity) -> str:
    """'within 163 to 362 horses at every census from 2021 to 2026, in at least 90% of trials'."""
    low, high = result.scenario.herd.aml or (0, 0)
    first, last = year_name(result.scenario, result.by_year), last_year(result.scenario)
    when = f"in {last}" if first == last else f"at every census from {first} to {last}"
    return (
        f"within {low:,} to {high:,} horses {when}, in at least {100 * result.chance:g}% of trials"
    )


def verdict(search: Search) -> str:
    best = search.finalists.iloc[0]
    plan = f'"{best.plan}", which does so in {percent(best.chance)} for {dollars(best.full_cost)}'
    plan += f" ({dollars(best.closing_cost)} of it to close).{handling(best)}"
    if search.winner:
        return f"The cheapest plan to keep the herd {goal(search)}, is {plan}"
    return f"No plan keeps the herd {goal(search)}. The nearest is {plan}"


def doubts(search: Search) -> list[str]:
    unsure = search.winner and search.finalists.chance_low.iloc[0] < search.chance
    return [f"Its true chance may be below the goal. {ranges.MORE_TRIALS}"] if unsure else []


def _about_search(search: Search) -> list[str]:
    """The candidates are not the scenario's plans, so they may draw other inputs than those do."""
    tried = with_plans(search.scenario, list(search.plans.values()))
    lines = [ranges.allowed_for(tried), closing(tried)]
    if unused := [key for key in search.scenario._vary if key not in tried._vary]:
        names = listed(ranges.input_name(search.scenario, key) for key in unused)
        lines.append(f"A search tries plans of its own, so it does not vary {names}.")
    return lines + treatments.evidence(tried.plan)


def _about_sensitivity(result: Sensitivity) -> list[str]:
    scenario, varied = result.scenario, set(result.inputs.input)
    luck = f'"Luck" is chance in births, deaths and captures ({ranges.weather_words(scenario)})'
    if others := [each for each in ranges.drawn(scenario) if each.input not in varied]:
        luck += f", and what is drawn but not varied here: {ranges.named(scenario, others)}"
    lines = [f"{luck}."]
    if curved := list(result.inputs.input[result.inputs["shape"] != "even"]):
        lines.append(f"For {listed(curved)} the range holds 90% of a bell curve of draws.")
    return lines


def _about_best_plans(result: Sensitivity) -> list[str]:
    if not len(result.best_plans):
        return []
    held = "Plans are judged with one input held at an end of its range. Apart from that input:"
    scenario = result.scenario
    return [f"{held} {ranges.allowed_for(scenario)}", *treatments.evidence(scenario.plan)]


def _about_sweep(result: Sweep) -> list[str]:
    scenario, names = result.scenario, set(result.summary.plan)
    plans = [plan for plan in scenario.plan if plan.name in names] or list(scenario.plan)
    moved = any(key.startswith(("weather", "uncertainty")) for key in result.grid)
    before = "Before the sweep's own changes to weather or uncertainty: " * moved
    allowed = before + ranges.allowed_for(with_plans(scenario, plans))
    return [*result.cautions, allowed, *treatments.evidence(plans)]


def _about_herds(result: Herds) -> list[str]:
    scenario = result.scenario
    if scenario.herd.history:  # which is one herd's, and is not carried to the others
        scenario = scenario.changed({"herd.history": None, "herd.size": len(scenario.setup.roster)})
    return [ranges.allowed_for(scenario), ranges.EACH_HERD, *treatments.evidence(scenario.plan)]


def about(result: Analysis) -> list[str]:
    """What its ranges and chances allow for, and how well its treatments are known."""
    if isinstance(result, Sensitivity):
        return _about_sensitivity(result) + _about_best_plans(result)
    if isinstance(result, Search):
        return _about_search(result)
    if isinstance(result, Sweep):
        return _about_sweep(result)
    assert isinstance(result, Herds)
    return _about_herds(result)
