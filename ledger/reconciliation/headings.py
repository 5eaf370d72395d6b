"""What a column means in the company of the sheet's other columns."""

import re
from collections.abc import Mapping
from contextlib import suppress
from datetime import date
from pathlib import Path
from typing import Any

from ledger.basics.text import Text
from ledger.intake.ledger_names import LedgerNames
from ledger.intake.sheets.grid import folded
from ledger.intake.tables.form import Form
from ledger.intake.tables.reading import read_table
from ledger.intake.tables.table import Table
from ledger.reconciliation.columns import BY_TRANCHE, KINDS, figure_name, with_columns
from ledger.values.parsing import BadValue, parse_day

_AS_OF = re.compile(
    r"(?:截[至止]|(?:统计|更新|数据|基准)日|as(?:of|at))[^\d]{0,4}"
    r"(\d{4}[-/.年]\d\d?[-/.月]\d\d?|\d{8})"
)
_NOT_YET = re.compile("拟|应|待|本次")


def own_date(table: Table) -> date | None:
    """The day that the sheet says its figures are of, if it says one."""
    days = set()
    for caption in table.captions:
        for written in _AS_OF.findall(folded(caption[:500])):
            with suppress(BadValue):
                days.add(parse_day(written))
    return days.pop() if len(days) == 1 else None


def is_register(table: Table) -> bool:
    """An office's own sheet follows each grant from its start."""
    figures = {BY_TRANCHE.get(name, (name,))[0] for name in table.columns}
    return "granted" in figures and bool(figures & {"released", "remaining"})


def _rename(table: Table, old: str, new: str, *, noting: bool = True) -> None:
    heading = table.columns[new] = table.columns.pop(old)
    if old in table.units:
        table.units[new] = table.units.pop(old)
    for row in table.rows:
        if old in row.values:
            row.values[new] = row.values.pop(old)
    if noting:
        name = figure_name(new)
        table.notes.append(
            Text(
                f"Column {heading.label} is compared as {name.en}.",
                f"{heading.label} 列按“{name.zh}”核对。",
            )
        )


def _add_parts(table: Table) -> None:
    """Where the sheet has a figure's own total, that stands, and its parts are left out."""
    totals = set(table.columns)
    for part in [name for name in table.columns if "@" in name]:
        name, heading = part.partition("@")[0], table.columns.pop(part)
        if name in totals and "@+" not in part and KINDS[name] != "price":
            table.unused_figures.append(heading)
            continue
        table.columns.setdefault(name, heading)
        for row in table.rows:
            if (value := row.values.pop(part, None)) is None:
                continue
            if KINDS[name] == "price":
                row.values.setdefault("more_prices", []).append((name, value))
            else:
                row.values[name] = row.values.get(name, 0) + value


def _settle_bare_tranches(table: Table) -> None:
    """第一期 is what was released, unless it is filled in ahead or another column says that."""
    bare = [name for name in table.columns if BY_TRANCHE.get(name, ("",))[0] == "tranche"]
    rows = [row.values for row in table.rows]
    gaps = [sum(one.get(name, 0) for name in bare) - one.get("released", 0) for one in rows]
    filled = sum(all(one.get(name) for name in bare) for one in rows)
    ahead = "released" in table.columns and any(gap > 0 for gap in gaps) and 2 * filled > len(rows)
    ahead = ahead and 2 * sum(gap == 0 for gap in gaps) <= len(rows)
    for name in bare:
        released = name.replace("tranche", "released")
        planned = released in table.columns or ahead
        _rename(table, name, name.replace("tranche", "planned") if planned else released)


def _settle_bare_shares(table: Table) -> None:
    """A column of plain shares is what is owed on a repurchase list, and else the restricted."""
    if not (heading := table.columns.get("shares")):
        return
    if "回购" in heading.text and is_register(table):
        meant = "to_repurchase" if _NOT_YET.search(heading.text) else "repurchased"
        if meant not in table.columns:
            _rename(table, "shares", meant)
    elif "回购" in heading.text or table.columns.keys() & {"amount", "cause"}:
        return
    elif any(KINDS.get(name) == "shares" and name != "shares" for name in table.columns):
        table.unused_figures.append(table.columns.pop("shares"))
    else:
        _rename(table, "shares", "restricted")


def _settle_price(table: Table) -> None:
    """In a register, or beside a repurchase price, 授予价格 may be the price as granted."""
    heading = table.columns.get("price")
    as_granted = heading and re.fullmatch("(授予|行权|grant)((?!调整).)*", folded(heading.text))
    beside = "repurchase_price" in table.columns or is_register(table)
    if as_granted and beside and "grant_price" not in table.columns:
        _rename(table, "price", "grant_price")


def _settle_cancelled(table: Table, known: LedgerNames) -> None:
    """注销 alone is a repurchase of type I stock, and otherwise a lapse."""
    kinds = {
        pool.kind.issued_at_grant for terms in known.plans.values() for pool in terms.pools.values()
    }
    of_options = any("行权" in one.text for one in table.columns.values())
    meant = "lapsed" if of_options or True not in kinds else "repurchased"
    for name, heading in list(table.columns.items()):
        renamed = re.sub("^(lapsed|repurchased)", meant, name)
        plain = "注销" in heading.text and not re.search("回购|作废", heading.text)
        if plain and renamed not in table.columns:
            _rename(table, name, renamed, noting=False)


def money_was_paid(table: Table) -> bool:
    """A register's 回购金额 is what has been paid, and a repurchase list's what is owed."""
    heading = table.columns.get("amount") or table.columns.get("interest")
    return is_register(table) and not (heading and _NOT_YET.search(heading.text))


def settle_columns(table: Table, known: LedgerNames) -> None:
    _add_parts(table)
    _settle_bare_tranches(table)
    _settle_bare_shares(table)
    _settle_price(table)
    _settle_cancelled(table, known)


def opened(form: Form, reading: Mapping[str, Any]) -> tuple[Form, dict[str, Any]]:
    """The form to read by, and the options for the reader, from those that a user gave."""
    settled = {name: value for name, value in reading.items() if value}
    form, settled["columns"] = with_columns(form, settled.get("columns", {}))
    return form, settled


def read_figures(path: Path, form: Form, known: LedgerNames, reading: Mapping[str, Any]) -> Table:
    form, settled = opened(form, reading)
    table = read_table(path, form, **settled)
    settle_columns(table, known)
    return table
