"""What every kind of import is made of."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

from ledger.basics.text import Text
from ledger.intake.ledger_names import LedgerNames
from ledger.intake.tables.form import Form
from ledger.intake.tables.table import Row, Table

Options = Mapping[str, Any]
# Each event's fields, with the row that they came from.
Events = Iterator[tuple[Row, dict[str, Any]]]
_FILLED = {"plan": "计划", "pool": "授予部分", "date": "日期", "year": "考核年度"}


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
            f"请用 --{name} 指定，或用 --column {name}=表头 指明所在列。",
        )
        table.refuse(table.header_row, name, cause, remedy)
        table.raise_problems()


def picked(row: Row, *names: str) -> dict[str, Any]:
    return {name: row.values[name] for name in (*names, "id", "ref", "note") if name in row.values}
