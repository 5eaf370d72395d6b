"""What every kind of import is made of."""

import re
from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

from ledger.basics.text import Text
from ledger.intake.importers.titles import take_from_titles, tranches
from ledger.intake.ledger_names import LedgerNames
from ledger.intake.tables.form import Form, field
from ledger.intake.tables.table import Row, Table
from ledger.values.days import in_digits
from ledger.values.parsing import quoted

Options = Mapping[str, Any]
# Each event's fields, with the row that they came from.
Events = Iterator[tuple[Row, dict[str, Any]]]
_FILLED = {"plan": "计划", "pool": "授予部分", "date": "日期", "year": "考核年度"}
TRANCHE = {
    "tranche": field(
        "text", "tranche|期次|期数|(归属|行权|解除限售|解锁)(期次?|批次)", label="期次"
    )
}


class Importer(NamedTuple):
    """`options` are the fields that an option of the command can fill."""

    form: Callable[[Options], Form]
    events: Callable[[Table, LedgerNames], Events]
    options: tuple[str, ...]


def require(table: Table, name: str) -> None:
    """Refuses the table if no row has a field that an option could have filled."""
    if table.rows and not any(name in row.values for row in table.rows):
        cause = Text(f"The table gives no {name}.", f"表中没有{_FILLED.get(name, name)}。")
        remedy = Text(
            f"Give it with --{name}, or name its column with --column {name}=HEADER.",
            f"请用 --{name} 指定，或用 --column {_FILLED.get(name, name)}=表头 指明所在列。",
        )
        table.refuse(table.header_row, name, cause, remedy)
        table.raise_problems()


def settle_tranches(table: Table) -> None:
    """第二个归属期 is 2, in a cell or in the title."""
    for row in table.rows:
        if isinstance(written := row.values.get("tranche"), str):
            del row.values["tranche"]
            if found := re.fullmatch(r"\D*([1-9]\d?)\D*", in_digits(written)):
                row.values["tranche"] = int(found[1])
            else:
                cause = Text(f"{quoted(written)} is no tranche.", f"{quoted(written)}不是期次。")
                remedy = Text("Write it like 2.", "请写成 2 或“第二期”的形式。")
                table.refuse(row.number, "tranche", cause, remedy)
    take_from_titles(table, "tranche", Text("tranche", "期次"), tranches)


def picked(row: Row, *names: str) -> dict[str, Any]:
    return {name: row.values[name] for name in (*names, "id", "ref", "note") if name in row.values}
