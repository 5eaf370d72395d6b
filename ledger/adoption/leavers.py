"""The register's leavers, from its columns and its remarks."""

import re
from collections.abc import Iterator, Sequence
from datetime import date
from typing import Any, NamedTuple

from ledger.adoption.register import Register
from ledger.adoption.remarks import Leaving, dates_a_leaving, dates_something_unknown, leavings
from ledger.basics.text import Text
from ledger.basics.vocabulary import REASONS, word
from ledger.events.people import Departure
from ledger.intake.draft import Draft
from ledger.intake.importers.reasons import reason_called, vagueness
from ledger.intake.ledger_names import LedgerNames
from ledger.intake.tables.table import Row, Table
from ledger.replay.state.steps import Entry
from ledger.terms.plan import Terms
from ledger.values.parsing import BadValue, quoted

_SOURCES = ("left_on", "left_for", "standing", "remark")
_YES, _NO = ("是", "Y", "yes", "√"), ("否", "N", "no")
_NONE = ("无", "否", "0", "在职", "未离职")
_MONTH_END = Text(
    "Only the month of leaving is given, so its last day is taken",
    "只注明离职月份，按该月最后一天录入",
)
_UNREAD = Text("Remarks that were not used", "备注未用于录入")


class Leaver(NamedTuple):
    """A departure on the last day that the register allows, and the first that it allows."""

    draft: Draft
    participant: str
    first: date
    last: date


def _leavings(register: Register, row: Row, terms: Terms) -> Sequence[Leaving]:
    cells = (row.values.get(name, "") for name in _SOURCES)
    left_on, left_for, standing, remark = ("" if cell in _NONE else cell for cell in cells)
    if row.values.get("has_left") in _YES or row.values.get("in_post") in _NO:
        standing += " 已离职"
    if vagueness(f"{left_for}离职") == 1 and left_for not in terms.departures:
        left_for += "离职"
    if re.fullmatch(r"\d{4}\.1", left_on):
        cause = Text(
            f"{quoted(left_on)} may be January, or October as Excel shortens it.",
            f"{quoted(left_on)}可能是 1 月，也可能是被 Excel 省略了 0 的 10 月。",
        )
        raise BadValue(cause, Text("Write the whole date.", "请填写完整日期。"))
    day = register.day(row, "left_on") or left_on
    # A column that says when or why someone left says that they did, whatever its words.
    if not (left_on or left_for):
        return leavings(f"{standing}|{remark}")
    found = leavings(f"{day} 离职|{left_for}|{standing}|{remark}")
    own = left_for in terms.departures or (left_for and all(one.reason == "离职" for one in found))
    return [one._replace(reason=left_for) for one in found] if own and len(found) == 1 else found


def _departure(table: Table, row: Row, leaving: Leaving, terms: Terms) -> dict[str, Any]:
    reason = reason_called(leaving.reason, [terms], treated=False)
    event = {"type": "departure", "date": leaving.last, "reason": reason}
    rule = terms.departures.get(reason)
    if rule is None or rule.treatment == "board":
        event |= {"treatment": row.values.get("treatment"), "price": row.values.get("basis")}
    name = word(REASONS, reason)
    table.remark(Text(f"Left, for the reason {reason}", f"个人异动，原因为{name.zh}"), row.number)
    if leaving.first < leaving.last:
        table.remark(_MONTH_END, row.number, str(leaving.last))
    return event


def _leavers(
    register: Register, known: LedgerNames, recorded: dict[str, list[date]]
) -> Iterator[Leaver]:
    table = register.table
    # A remark may stand under any header.
    elsewhere = table.remarks_in(dates_a_leaving)
    for (who, plan, pool, _), row in register.rows.items():
        if plan not in known.plans or pool not in known.plans[plan].pools:
            continue
        terms, days = known.plans[plan].of_pool(pool), recorded.setdefault(who, [])
        if said := elsewhere.get(row.number):
            row.values["remark"] = "|".join(filter(None, (row.values.get("remark"), *said)))
        given = next((name for name in _SOURCES if name in row.values), None)
        try:
            found = _leavings(register, row, terms)
            for leaving in found:
                if not any(leaving.first <= day <= leaving.last for day in days):
                    event = _departure(table, row, leaving, terms) | {"participant": who}
                    days.append(leaving.last)
                    yield Leaver(Draft(event, table.place(row.number, given)), who, *leaving[:2])
        except BadValue as error:
            # A departure in a file of events says what the register's words leave open.
            if not days:
                table.refuse(row.number, given, error.problem.cause, error.problem.remedy)
            continue
        if not found and "remark" in row.values:
            table.remark(_UNREAD, row.number, remark := row.values["remark"])
            if dates_something_unknown(remark) and not days:
                cause = Text(
                    f"{quoted(remark)} is not understood. If they left, write it like 2023.8辞职.",
                    f"无法理解{quoted(remark)}。如系离职，请写成“2023.8辞职”的形式。",
                )
                table.doubt(row.number, "remark", cause)


def leavers(register: Register, known: LedgerNames, entries: Sequence[Entry]) -> list[Leaver]:
    """Those whose departure is not among `entries` already."""
    recorded: dict[str, list[date]] = {}
    for _, event in entries:
        if isinstance(event, Departure):
            recorded.setdefault(event.participant, []).append(event.date)
    found = list(_leavers(register, known, recorded))
    register.table.raise_problems()
    return found
