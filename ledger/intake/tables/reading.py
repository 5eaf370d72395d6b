"""A spreadsheet file into a table of values."""

import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from ledger.basics.text import Text
from ledger.intake import limits
from ledger.intake.sheets.grid import Cell, Sheet, text_of
from ledger.intake.tables.cells import reader
from ledger.intake.tables.checks import check_groups, check_split_cells, check_totals
from ledger.intake.tables.choosing import choose
from ledger.intake.tables.describing import describe
from ledger.intake.tables.form import Field, Form
from ledger.intake.tables.headers import Header
from ledger.intake.tables.numbers import check_whole
from ledger.intake.tables.row_kinds import Line, Sort, Sorter
from ledger.intake.tables.scaling import settle_units, with_row_units
from ledger.intake.tables.table import Row, Table
from ledger.intake.tables.totals import TOTALS
from ledger.values.parsing import BadValue

_WITH_FIGURES = (Sort.RECORD, Sort.RESERVE, Sort.GROUP, *TOTALS)
_REFUSED = object()


def _fill_merged(table: Table, sheet: Sheet, header: Header, form: Form) -> None:
    """A cell merged down several rows holds for each of them, unless it is a quantity."""
    shared = {
        heading.column
        for name, heading in header.columns.items()
        if form.fields[name].kind not in ("shares", "money")
    }
    merges = [m for m in sheet.merges if m[1] in shared and header.last < m[0] < m[2]]
    spans = [range(first + 1, min(last + 1, len(sheet.rows))) for first, _, last, _ in merges]
    limits.CELLS.check(sum(map(len, spans)), table.place(table.header_row))
    for (first, column, _, _), span in zip(merges, spans, strict=True):
        for row in span:
            cells = sheet.rows[row]
            if any(cells) and column < len(sheet.rows[first]):
                cells += [""] * (column + 1 - len(cells))
                cells[column] = cells[column] or sheet.rows[first][column]


def _lines(table: Table, sheet: Sheet, header: Header, form: Form) -> Iterator[Line]:
    width = max(heading.column for heading in header.columns.values()) + 1
    limits.CELLS.check(width * len(sheet.rows), table.place(table.header_row))
    sorter = Sorter(sheet, header, form)
    for number, cells in enumerate(sheet.rows[header.last + 1 :], header.last + 2):
        if len(cells) < width:
            cells = cells + [""] * (width - len(cells))
        yield Line(number, *sorter.sort(cells), cells)


def _column(table: Table, sheet: Sheet, form: Form, name: str, lines: list[Line]) -> list[Any]:
    """A field's value on each line. Each distinct cell is read once."""
    kind, column = form.fields[name].kind, table.columns[name].column
    sorts = _WITH_FIGURES if kind in ("shares", "money") else (Sort.RECORD,)
    cells = [line.cells[column] if line.sort in sorts else "" for line in lines]
    if kind == "shares":
        cells = with_row_units(table, lines, cells)
    values: dict[Cell, Any] = dict.fromkeys(cells)
    if name == "participant":
        table.numeric_ids = {text_of(cell) for cell in values if isinstance(cell, float)}
    read, bad = reader(kind, table.units.get(name), sheet, list(values)), {}
    for cell in values:
        try:
            value = values[cell] = read(cell)
            if value and kind == "shares" and form.whole_shares:
                check_whole(value, cell, table.units.get(name))
        except BadValue as error:
            values[cell], bad[cell] = _REFUSED, error.problem
    for line, cell in zip(lines, cells, strict=True) if bad else ():
        if cell in bad and (line.sort is Sort.RECORD or re.search(r"\d", str(cell))):
            table.refuse(line.number, name, bad[cell].cause, bad[cell].remedy)
    return [values[cell] for cell in cells]


def read_table(
    path: Path,
    form: Form,
    sheet: str | None = None,
    columns: Mapping[str, str] | None = None,
    **settled: Any,
) -> Table:
    """The caller adds its own problems to the table's, and then raises them all."""
    grid, header, notes = choose(path, form, sheet, columns or {})
    table = Table(str(path), grid.name, header.first + 1, dict(header.columns), notes)
    claimed = {
        n: Field(c[1], ())
        for n, h in header.columns.items()
        if n not in form.fields and form.claim and (c := form.claim(h))
    }
    form = form._replace(fields={**form.fields, **claimed}, values=(*form.values, *claimed))
    _fill_merged(table, grid, header, form)
    lines = list(_lines(table, grid, header, form))
    while lines and lines[-1].sort is Sort.BLANK:
        lines.pop()
    describe(table, grid, header, lines)
    settle_units(table, form, lines)
    check_split_cells(table, grid, header, lines)
    names = [name for name in table.columns if name != "share_unit"]
    values = {name: _column(table, grid, form, name, lines) for name in names}
    check_groups(table, lines, values.pop("headcount", None))
    faulty = {problem.place.row for problem in table.problems}
    section, names = "", list(values)
    for line, *cells in zip(lines, *values.values(), strict=True):
        if line.sort is not Sort.RECORD:
            table.skip(line.sort.value, line.number, line.label)
            section = line.label if line.sort in (Sort.WORDS, Sort.SECTION) else section
        elif line.number not in faulty:
            given = {
                name: cell for name, cell in zip(names, cells, strict=True) if cell is not None
            }
            table.rows.append(Row(line.number, given, section))
    check_totals(table, form, lines, values, _REFUSED)
    if not table.rows and not table.problems:
        cause = Text("There are no rows under the header.", "表头之下没有数据行。")
        table.refuse(
            table.header_row, None, cause, Text("Fill them in, and save.", "请填写后保存。")
        )
    return table
