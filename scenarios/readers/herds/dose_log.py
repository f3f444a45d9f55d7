"""Darting records in a table of their own, beside the herd's."""

import re
from dataclasses import replace

from scenarios.readers.cells import cell_key
from scenarios.readers.directions import inline
from scenarios.readers.drafts import Draft
from scenarios.readers.files import InputFile
from scenarios.readers.herds import dose_columns, dose_roles, identities, misses
from scenarios.readers.herds.dose_columns import PRODUCTS, WHAT, WHEN, Records
from scenarios.readers.table import Table, read_table
from scenarios.wording import listed, quoted

LOG_ROLES = identities.ROLES | {"name": replace(identities.ROLES["name"], names=["mare"])}
LOG_ROLES |= dose_columns.ROLES


def from_log(file: InputFile, herd: Table, records: Records) -> None:
    """Add the doses of a separate file to the records of the herd's rows."""
    if "id" not in herd:
        herd.require("name", "id")
    rows = {role: identities.rows_by_key(herd, role) for role in ("id", "name")}

    def judge(draft: Draft) -> None:
        dose_roles.judge(draft, is_log=True)
        _judge_log(draft, {key for each in rows.values() for key in each})
        misses.judge(draft)

    log = read_table(file, LOG_ROLES, judge)
    log.require("id", "name")
    log.require(WHEN, WHAT, *PRODUCTS)
    found, strangers = dose_columns.read(log), {}
    labels = list(zip(log.texts("id"), log.texts("name"), strict=True))
    stated = dose_columns.numbers_of_doses(log)
    for row, doses in found.items():
        keys = [cell_key(text) for text in labels[row] if text]
        horses = next((each[key] for key in keys for each in rows.values() if key in each), [])
        if not keys:
            log.fault(row, identities.label(log), "needs a value; say which horse it was")
        elif len(horses) > 1:
            which = listed(map(herd.row_name, horses), "or")
            log.fault(row, identities.label(log), f"may be {which} of the herd; give its id")
        elif horses:
            records.setdefault(horses[0], []).extend(
                dose._replace(times=max(dose.times, stated[row])) for dose in doses
            )
        else:
            strangers[row] = labels[row][0] or labels[row][1] or ""
    log.check()
    _tell_of_strangers(log, strangers, len(found))
    herd.notes += [f"{file.name}: {note}" for note in log.notes]


def note_unread_logs(table: Table) -> None:
    read = table.draft.sheet.name.split(" + ")
    for name in table.draft.sheets:
        if name not in read and re.search(f"{dose_roles.DOSING}|pzp|gonacon", name.lower()):
            said = inline({"path": table.file.directions.path, "sheet": name})
            table.notes.append(
                f"No doses come from sheet {quoted(name)}. To read them, set treatments = {said}."
            )


def _judge_log(draft: Draft, horses: set[str]) -> None:
    """Whatever its heading, the column of the herd's ids or names says who had the dose."""
    if "id" not in draft and "name" not in draft:
        matches = {c: sum(cell_key(text) in horses for text in c.values) for c in draft.spare}
        naming = [c for c, found in matches.items() if 2 * found > len(c.values) > 0]
        if len(naming) == 1:
            draft.assign("id", naming[0])
    dated = [column for column in draft.spare if dose_columns.lists_dates(column)]
    if WHEN not in draft and len(dated) == 1 and not dated[0].says("birth|born|dob|due|next"):
        draft.assign(WHEN, dated[0])
    elif WHEN not in draft and dated and WHAT in draft:
        answers = [draft.casting(WHEN, column) for column in reversed(dated[:3])]
        raise draft.ask(dated[0], "may date the doses", draft.ignoring(*dated), *answers)


def _tell_of_strangers(log: Table, strangers: dict[int, str], rows: int) -> None:
    names = listed(map(quoted, dict.fromkeys(strangers.values())))
    if strangers and len(strangers) == rows:
        others = [log.draft.casting("id", column) for column in log.draft.candidates("id")[:3]]
        raise log.error(identities.label(log), f"names no horse of the herd: {names}", *others)
    log.draft.record(
        [log.draft.rows[row] for row in strangers], "horses that the herd's file lacks"
    )
    if strangers:
        log.notes.append(f"Those horses are {names}.")
