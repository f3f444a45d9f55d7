"""The columns of a history."""

from scenarios.readers.cells import figure
from scenarios.readers.dates import month_named, readings
from scenarios.readers.roles import Role

ZONE, PART = "zone", "part"  # only ever given by the user: rows, and columns, to be added up
GROUP = "group"  # likewise: rows to be added up, though no two surveys have the same ones
SO_FAR, RETURNED = "removed so far", "returned"  # likewise: a running total, and a deduction

# fmt: off
COUNT_COLUMNS = {
    "year": Role(["count year", "survey year", "census year", "yr", "fiscal year", "fy", "time",
                  "t"], readings),
    "date": Role(["count date", "survey date", "census date", "flight date", "inventory date"],
                 readings),
    "month": Role(["count month", "survey month"], month_named),
    "count": Role(["horses", "population", "herd size", "population size", "population estimate",
                   "pop", "estimate", "total", "number", "n", "counted", "observed", "seen",
                   "census", "size", "aerial count", "horse count", "total count", "total horses",
                   "number of horses", "abundance", "herd"], figure),
    "removed": Role(["removals", "taken", "removed after count"], figure, many=True),
    "removal date": Role(["date removed", "gather date", "date of removal", "date of gather"],
                         readings),
    "kind": Role(["type", "method", "basis", "count type", "count method", "estimate type",
                  "event", "activity", "record type"]),
    ZONE: Role(heads_blocks=True),
    GROUP: Role(),
    SO_FAR: Role(holds=figure),
    RETURNED: Role(holds=figure),
    PART: Role(holds=figure, many=True),
}
ENDS = ("{}", "{} ci", "{} cl", "{} limit", "{} bound", "{} confidence limit",
        *(f"{{}} {level}%{tail}" for level in (90, 95) for tail in ("", " ci", " cl")))
COLUMNS = COUNT_COLUMNS | {
    "cv": Role(["coefficient of variation", "count cv"], figure),
    "se": Role(["standard error", "std error", "std err", "sd", "standard deviation"], figure),
    "low": Role([*(name.format(end) for end in ("lower", "low") for name in ENDS), "lcl", "lci"],
                figure),
    "high": Role([*(name.format(end) for end in ("upper", "high") for name in ENDS), "ucl", "uci"],
                 figure),
    "foals": Role(["foals counted", "foals seen", "young of the year"], figure),
    "treated": Role(["mares treated", "darted", "mares darted", "dosed", "vaccinated", "doses"],
                    figure),
    "product": Role(["treatment", "vaccine", "contraceptive", "fertility control"]),
    "treatment date": Role(["date treated", "darting date", "dose date"], readings),
}
# fmt: on
