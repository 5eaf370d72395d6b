"""One grade for everyone who needs a rating, and whom HR's list does not name."""

from collections.abc import Iterator, Sequence
from typing import Any

from ledger.basics.text import Text
from ledger.events.performance import Rating
from ledger.intake.ledger_names import LedgerNames
from ledger.intake.people import name_key, named
from ledger.intake.tables.row_kinds import Sort
from ledger.intake.tables.table import Table
from ledger.replay.fold import fold
from ledger.replay.state.holdings import Holding


def _awaits(holding: Holding, year: int) -> bool:
    pairs = zip(holding.batch.tranches, holding.stakes, strict=True)
    return any(
        tranche.year == year and stake.locked and not (stake.assessed_on or stake.rating_waived)
        for tranche, stake in pairs
    )


def _skipped(table: Table) -> set[str]:
    """Someone whose row was left out is listed all the same."""
    key = table.columns.get("participant") or table.columns["name"]
    lines = (line for line in table.lines if line.number in table.skipped)
    cells = (line.at(key.column) for line in lines if line.sort is not Sort.OUTSIDER)
    return {name_key(cell.shown).lstrip("0") for cell in cells if cell.shown}


def rate_unlisted(
    table: Table, known: LedgerNames, listed: Sequence[dict[str, Any]]
) -> Iterator[dict[str, Any]]:
    """The ratings take their year, date and plan from the options, or else from the rows."""
    shared: dict[str, Any] = {}
    for name in ("year", "date", "plan"):
        values = {table.given[name]} if name in table.given else {one.get(name) for one in listed}
        if len(values) != 1 and (values or name != "plan"):
            cause = Text(
                f"The rows give no one {name} for those who are unlisted.",
                f"无法确定未列出人员适用的 --{name}。",
            )
            table.refuse(table.header_row, name, cause, Text(f"Give --{name}.", "请指定。"))
            return
        if value := next(iter(values), None):
            shared[name] = known.plan_called(value) if name == "plan" else value
    year, plan, grade = shared.get("year"), shared.get("plan"), table.given["default_grade"]
    if year is None or "date" not in shared:
        return
    rated = {(one["participant"], one.get("plan")) for one in listed if one.get("year") == year}
    rated |= {
        (e.participant, e.plan)
        for _, e in known.entries
        if isinstance(e, Rating) and e.year == year
    }
    skipped, people = _skipped(table), []
    for who, person in fold(known.entries, shared["date"]).people.items():
        plans = {one.batch.plan.key for one in person.holdings if _awaits(one, year)}
        unrated = {key for key in plans if plan in (None, key) and (who, key) not in rated}
        spellings = {name_key(one).lstrip("0") for one in (who, person.name or who)}
        if unrated and (who, None) not in rated and not spellings & skipped:
            people.append(who)
            yield {"type": "rating", "participant": who, "grade": grade, **shared}
    everyone = named(people, known.names) if people else Text("nobody", "无")
    table.notes.append(
        Text(
            f"Not listed, and so given {grade} ({len(people)}): {everyone.en}.",
            f"表中未列出、记为 {grade} 的 {len(people)} 人：{everyone.zh}。",
        )
    )
