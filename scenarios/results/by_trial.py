"""A census as arrays, for whatever is worked out from it."""

from collections.abc import Callable

import numpy as np
import pandas as pd

from abm.engine import COSTS, ROUTES, Table
from scenarios.definition.scenario import Scenario


class ByTrial:
    """The columns of a census, each as [plan, trial, year]."""

    def __init__(self, census: pd.DataFrame, scenario: Scenario) -> None:
        self._census, self.scenario = census, scenario
        self._shape = len(scenario.plan), scenario.trials, scenario.years + 1

    def __getitem__(self, column: str) -> Table:
        if column not in self._census and column in ADDED_SINCE:
            return ADDED_SINCE[column](self)
        return self._census[column].to_numpy().reshape(self._shape)

    def in_aml(self) -> Table:
        """The horses that count toward the AML."""
        return self["horses"] - self["foals"] * (not self.scenario.herd.aml_counts_foals)

    def outside_aml(self) -> Table:
        """Horses above or below the AML at each census after the founding one."""
        counted, (low, high) = self.in_aml(), self.scenario.herd.aml or (np.nan, np.nan)
        return np.abs(counted - np.clip(counted, low, high))[..., 1:]

    def off_target(self, by_year: int) -> Table:
        """The same from `by_year` on. With no AML, the target is as few horses as may be."""
        outside = self.outside_aml() if self.scenario.herd.aml else self["horses"][..., 1:]
        return outside[..., by_year - 1 :]

    def closing_cost(self) -> Table:
        """As [plan, trial], like those below. With no AML there is nothing to close to."""
        return self["closing_cost"][..., -1] * (1 if self.scenario.herd.aml else np.nan)

    def full_cost(self) -> Table:
        """What plans are judged on, so that none looks cheap for stopping short of a gather."""
        return self["cost"].sum(axis=2) + np.nan_to_num(self.closing_cost())

    def growth(self) -> Table:
        return (self["horses"][..., -1] / self["horses"][..., 0]) ** (1 / self.scenario.years)

    def natural_growth(self) -> Table:
        """The geometric mean over the years that began with a herd, and did not see it removed."""
        horses, growth = self["horses"], self["natural_growth"][..., 1:]
        lived = (horses[..., :-1] > 0) & ((horses[..., 1:] > 0) | (growth == 0))
        return growth.prod(axis=2, where=lived) ** (1 / np.maximum(lived.sum(axis=2), 1))


def _unknown(runs: ByTrial) -> Table:
    return np.full(runs["horses"].shape, np.nan)


def _growth_of_the_rest(runs: ByTrial) -> Table:
    """Exact unless horses were removed or brought in between the winter and the foaling."""
    gained = runs["births"] - runs["deaths"]
    return 1 + gained / np.maximum(runs["horses"] - gained, 1)


# What stands in for the columns that a census saved by release 1 lacks.
ADDED_SINCE: dict[str, Callable[[ByTrial], Table]] = {
    "lowest": lambda runs: runs["horses"],
    "gathers": lambda runs: np.sign(runs["gathered"]),
    "gather_deaths": lambda runs: 0 * runs["deaths"],
    "natural_growth": _growth_of_the_rest,
    **dict.fromkeys(("mares_treated", "closing_cost", *COSTS, *ROUTES), _unknown),
}
