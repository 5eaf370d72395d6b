"""A statement to reconcile: a registrar's list, the office's own sheet, or one of our reports."""

import re
from collections.abc import Mapping
from datetime import date
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from ledger.basics import vocabulary
from ledger.basics.text import Text
from ledger.intake.ledger_names import LedgerNames, key_called
from ledger.intake.people import People, name_key
from ledger.intake.tables.table import Row, Table
from ledger.reconciliation.by_tranche import (
    gather_tranches,
    gives_whole_grants,
    has_row_for_each_tranche,
    with_tranche_fields,
)
from ledger.reconciliation.columns import KINDS, OF_OBLIGATIONS, PARTS, STATEMENT
from ledger.reconciliation.headings import is_register, money_was_paid, own_date, read_figures
from ledger.values.days import in_digits
from ledger.values.parsing import quoted

Line = tuple[str, dict[str, Any]]
# Our own lists word this cause by instrument, and have worded it otherwise before.
_INDIVIDUAL = re.compile("个人考核未达标|个人层面未能全额.*")


class Statement(NamedTuple):
    """`parts` are the fields, beside the participant, by which its lines are told apart.

    With `of_obligations` it is a repurchase list, whose price is the repurchase price. With `paid`,
    its money is what repurchases have paid. `left_out` names the columns of shares or money that
    are not compared, and `dated` is the day that the sheet gives itself.
    """

    figures: tuple[str, ...]
    scales: dict[str, int]
    parts: tuple[str, ...]
    of_obligations: bool
    lines: list[Line]
    notes: list[Text]
    register: bool
    paid: bool
    left_out: list[str]
    dated: date | None


def _figures(table: Table) -> tuple[str, ...]:
    return tuple(name for name in KINDS if name in table.columns)


def _of_obligations(table: Table) -> bool:
    counted = {name for name in _figures(table) if KINDS[name] != "price"}
    return bool(counted) and counted <= set(OF_OBLIGATIONS)


def statement_of(table: Table, parts: tuple[str, ...], lines: list[Line]) -> Statement:
    return Statement(
        figures=_figures(table),
        scales={name: unit.scale for name, unit in table.units.items()},
        parts=parts,
        of_obligations=_of_obligations(table),
        lines=lines,
        notes=table.all_notes(),
        register=is_register(table),
        paid=money_was_paid(table),
        left_out=[heading.label for heading in table.unused_figures],
        dated=own_date(table),
    )


def _keep_plan_shares(table: Table) -> None:
    """The registrar lists a person once for each nature of their shares."""
    natures = {row.values.get("nature", "") for row in table.rows}
    ours = {one for one in natures if "激励" in one or one == "04"}
    if not ours:
        ours = {one for one in natures if not re.search("无限售|高管|首发|^流通", one)}
    why = Text("shares of another nature", "其他性质的股份")
    for row in table.rows:
        if (nature := row.values.get("nature", "")) not in ours:
            table.skip(why, row.number, nature)
    table.rows = [row for row in table.rows if row.values.get("nature", "") in ours]


def _use_accounts(table: Table, known: LedgerNames) -> None:
    """An account number is an id only where the ledger uses it as one. It tells namesakes apart."""
    accounts: dict[str, str] = {}
    for row in table.rows:
        account, name = row.values.get("account"), row.values.get("name")
        if not account or "participant" in row.values:
            continue
        if account in known.names or not name:
            row.values["participant"] = account
        elif accounts.setdefault(name_key(name), account) != account:
            cause = Text(
                f"{quoted(name)} has several accounts, and may be two people.",
                f"{quoted(name)}对应多个账户，无法确定是否为同一人。",
            )
            table.refuse(
                row.number, "name", cause, Text("Add a column of ids (工号).", "请增加工号列。")
            )


def _parts(table: Table, known: LedgerNames, of_obligations: bool) -> tuple[str, ...]:
    """Turns the words of each part into keys. A part counts only if every row gives it."""
    plan_called, pools_called = cache(known.plan_called), cache(known.pools_called)
    only_plan = next(iter(known.plans), "")
    for row in table.rows if table.columns.keys() & PARTS else ():
        values = row.values
        if "plan" in values:
            values["plan"] = plan_called(values["plan"])
        if "pool" in values:
            pools = pools_called(values.get("plan", only_plan), values["pool"]) or []
            values["pool"] = pools[0] if len(pools) == 1 else values["pool"]
        if found := re.fullmatch(r"\D*(\d{1,3})\D*", in_digits(values.pop("tranche", ""))):
            values["tranche"] = int(found[1])
        if _INDIVIDUAL.fullmatch(values.get("cause", "")):
            values["cause"] = "individual"
        for name, words in (("cause", vocabulary.CAUSES), ("status", vocabulary.STATUSES)):
            if (key := key_called(values.pop(name, ""), words)) in words:
                values[name] = key
    parts = []
    for name in filter(table.columns.__contains__, PARTS):
        usable = of_obligations or name not in ("cause", "status")
        if usable and all(name in row.values for row in table.rows):
            parts.append(name)
        else:
            label = table.columns[name].label
            table.notes.append(
                Text(f"Rows are not told apart by column {label}.", f"不按 {label} 列区分各行。")
            )
    return tuple(parts)


def read_statement(path: Path, known: LedgerNames, reading: Mapping[str, Any]) -> Statement:
    table = read_figures(path, STATEMENT, known, reading)
    if has_row_for_each_tranche(table) and gives_whole_grants(table, known):
        table = read_figures(path, with_tranche_fields(STATEMENT), known, reading)
        gather_tranches(table)
    _keep_plan_shares(table)
    _use_accounts(table, known)
    parts = _parts(table, known, _of_obligations(table))

    def scope(row: Row) -> object:
        return row.number if "account" in row.values else tuple(map(row.values.get, parts))

    lines, seen = [], set()
    for row, who in People(table, known.names, "listed").rows(scope):
        if (key := (who, *map(row.values.get, parts))) in seen:
            table.remark(
                Text("Added to the person's earlier row", "已与同一人的前一行相加"), row.number
            )
        seen.add(key)
        lines.append((who, row.values))
    table.raise_problems()
    return statement_of(table, parts, lines)
