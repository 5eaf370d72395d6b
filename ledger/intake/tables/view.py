"""A sheet as it was read, for a user to see why it was taken or refused."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, Literal, NamedTuple

from ledger.basics.problems import Problem, Refused
from ledger.basics.text import Text
from ledger.intake.sheets.grid import Cell, letters
from ledger.intake.tables.form import Form
from ledger.intake.tables.reading import fill_table
from ledger.intake.tables.row_kinds import Sort
from ledger.intake.tables.table import Table
from ledger.intake.tables.totals import TOTALS

Fate = Literal["title", "header", "record", "total", "skipped", "refused"]

_NOTHING = Text("", "")


class ColumnView(NamedTuple):
    letter: str
    header: str
    field: str | None
    state: Literal["used", "ignored", "doubtful"]
    hidden: bool


class RowView(NamedTuple):
    number: int
    cells: list[Cell]
    fate: Fate
    why: Text


class SheetView(NamedTuple):
    """`fields` are what a column can be read as. `rows` leaves out the blank ones."""

    sheets: list[str]
    sheet: str | None
    header_row: int | None
    fields: dict[str, Text]
    columns: list[ColumnView]
    rows: list[RowView]
    problems: list[Problem]
    notes: list[Text]


def _columns(table: Table) -> list[ColumnView]:
    headers = {heading.column: heading.text for heading in table.headings}
    fields = {heading.column: name for name, heading in table.columns.items()}
    return [
        ColumnView(
            letters(at),
            headers.get(at, ""),
            fields.get(at),
            "doubtful" if at in table.doubtful else "used" if at in fields else "ignored",
            at in table.grid.hidden_columns,
        )
        for at in range(max(map(len, table.grid.rows), default=0))
    ]


def _fates(table: Table, problems: list[Problem]) -> dict[int, tuple[Fate, Text]]:
    fates: dict[int, tuple[Fate, Text]] = {}
    for line in table.lines:
        fate: Fate = "record" if line.sort is Sort.RECORD else "skipped"
        fates[line.number] = (
            "total" if line.sort in TOTALS else fate,
            table.skipped.get(line.number, _NOTHING),
        )
    for number, why in table.skipped.items():
        if number < table.header_row:
            fates[number] = "title", why
        elif number in fates and fates[number][0] == "record":
            fates[number] = "skipped", why
    for problem in reversed(problems):
        if problem.place.row:
            fates[problem.place.row] = "refused", problem.cause
    for number in range(table.header_row, table.last_header_row + 1):
        fates[number] = "header", _NOTHING
    return fates


def view_of(
    path: Path,
    form: Form,
    use: Callable[[Table], object] = Table.raise_problems,
    *,
    name: str | None = None,
    **settled: Any,
) -> SheetView:
    """Reads a sheet and tries to `use` it, and shows how far that got."""
    table, problems = Table(name or str(path)), []
    try:
        fill_table(table, path, form, settled)
        use(table)
    except Refused as refusal:
        problems = list(refusal.problems)
    fates = _fates(table, problems)
    unread: tuple[Fate, Text] = "skipped", Text("not read", "未读取")
    rows = [
        RowView(number, cells, *fates.get(number, unread))
        for number, cells in enumerate(table.grid.rows, 1)
        if any(cell.shown for cell in cells)
    ]
    return SheetView(
        table.sheets,
        table.sheet,
        table.header_row or None,
        form.labels,
        _columns(table),
        rows,
        problems,
        table.all_notes(),
    )
