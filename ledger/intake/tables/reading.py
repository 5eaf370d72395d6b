"""A spreadsheet file into a table of values."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

from ledger.basics.problems import Refused
from ledger.basics.text import Text
from ledger.intake import limits
from ledger.intake.sheets.grid import EMPTY, Cell
from ledger.intake.tables.cells import reader
from ledger.intake.tables.checks import check_cell_counts, check_groups, check_totals
from ledger.intake.tables.choosing import choose
from ledger.intake.tables.describing import describe
from ledger.intake.tables.doubts import check_columns, check_rows
from ledger.intake.tables.form import COUNTED, Form
from ledger.intake.tables.numbers import check_whole
from ledger.intake.tables.remarks import check_remarks
from ledger.intake.tables.row_kinds import LEFT_OUT, Line, Sort, is_note
from ledger.intake.tables.scaling import settle_units, with_row_units
from ledger.intake.tables.settled import settled_by
from ledger.intake.tables.sorting import Sorter
from ledger.intake.tables.table import Row, Table
from ledger.intake.tables.totals import TOTALS
from ledger.values.parsing import BadValue

_WITH_FIGURES = (Sort.RECORD, Sort.RESERVE, Sort.GROUP, *TOTALS, *LEFT_OUT)
_DITTO = {"同上", "同前", "〃", "″", "“", "”", '"', "''", "ditto", "Ditto", "↑"}
_COPIED = Text("Taken from the row above, as the cell says", "按“同上”取上一行的内容")
_REFUSED = object()
_NEAREST_HEADINGS = 20
_BLANKS_LISTED = 100


def _fill_merged(table: Table, form: Form) -> None:
    """A cell merged down several rows holds for each of them, unless it is a quantity."""
    shared = {h.column: form.fields[name].kind not in COUNTED for name, h in table.columns.items()}
    rows = table.grid.rows
    merges = [
        m for m in table.grid.merges if m[1] in shared and table.last_header_row <= m[0] < m[2]
    ]
    spans = [range(first + 1, min(last + 1, len(rows))) for first, _, last, _ in merges]
    limits.CELLS.check(sum(map(len, spans)), table.place(table.header_row))
    for (first, column, _, _), span in zip(merges, spans, strict=True):
        for cells in map(rows.__getitem__, span):
            if any(cell.shown for cell in cells) and column < len(rows[first]):
                cells += [EMPTY] * (column + 1 - len(cells))
                # A merge may cover an old value, which nobody sees.
                cells[column] = rows[first][column] if shared[column] else EMPTY


def _copy_dittos(table: Table, line: Line, above: Line | None) -> None:
    for name, heading in table.columns.items():
        if line.cells[heading.column].shown not in _DITTO:
            continue
        if above:
            line.cells[heading.column] = above.cells[heading.column]
            table.remark(_COPIED, line.number)
        else:
            cause = Text("It refers to a row above, and there is none.", "“同上”之上没有数据行。")
            table.refuse(line.number, name, cause, Text("Write it out.", "请填写具体内容。"))


def _lines(table: Table, form: Form) -> Iterator[Line]:
    sheet, start = table.grid, table.last_header_row
    width = max(heading.column for heading in table.columns.values()) + 1
    limits.CELLS.check(width * sum(map(bool, sheet.rows)), table.place(len(sheet.rows)))
    sorter = Sorter(sheet, range(table.header_row - 1, start), table.columns, form, table.settled)
    above, filled = None, start
    for number, cells in enumerate(sheet.rows[start:], start + 1):
        filled = number if cells else filled
        # A stray cell may lie a million rows down.
        if number - filled > _BLANKS_LISTED:
            continue
        line = sorter.line(number, cells + [EMPTY] * (width - len(cells)))
        if line.sort is Sort.RECORD:
            _copy_dittos(table, line, above)
        above = line if line.sort in (Sort.RECORD, *LEFT_OUT) else above
        yield line


def _column(table: Table, form: Form, name: str) -> list[Any]:
    """A field's value on each line. Each distinct cell is read once."""
    kind, column, lines = form.fields[name].kind, table.columns[name].column, table.lines
    sorts = _WITH_FIGURES if kind in COUNTED else (Sort.RECORD,)
    cells = [line.cells[column] if line.sort in sorts else EMPTY for line in lines]
    if kind == "shares":
        cells = with_row_units(table, cells)
    values: dict[Cell, Any] = dict.fromkeys(cells)
    if name == "participant":
        table.numeric_ids = {
            c.shown for c in values if isinstance(c.value, float) and c.shown[0] != "0"
        }
    read, bad = reader(kind, table.units.get(name), table.grid, list(values)), {}
    for cell in values:
        try:
            value = values[cell] = read(cell)
            if value and kind == "shares" and form.whole_shares:
                check_whole(value, cell, table.units.get(name))
        except BadValue as error:
            values[cell], bad[cell] = _REFUSED, error.problem
    for line, cell in zip(lines, cells, strict=True) if bad else ():
        checked = line.sort not in LEFT_OUT and re.search(r"\d", cell.shown) and not cell.error
        if cell in bad and (line.sort is Sort.RECORD or checked):
            table.refuse(line.number, name, bad[cell].cause, bad[cell].remedy)
    return [values[cell] for cell in cells]


def _gather(table: Table, values: Mapping[str, list[Any]]) -> None:
    faulty = {problem.place.row for problem in table.problems}
    section, headings, names = "", tuple[str, ...](), list(values)
    for line, *cells in zip(table.lines, *values.values(), strict=True):
        if line.sort is not Sort.RECORD:
            if line.sort is not Sort.BLANK or line.number < table.lines[-1].number:
                table.skip(line.sort.value, line.number, line.label)
            heads = line.sort in (Sort.WORDS, Sort.SECTION) and not is_note(line.label)
            section = line.label if heads else section
            if heads or line.sort is Sort.HEADER:
                headings = (line.label, *headings[:_NEAREST_HEADINGS])
        elif line.number not in faulty:
            given = {
                name: cell for name, cell in zip(names, cells, strict=True) if cell is not None
            }
            table.rows.append(Row(line.number, given, section, headings))


def fill_table(table: Table, path: Path, form: Form, options: Mapping[str, Any]) -> None:
    """What was read stays in `table` when it is refused."""
    table.settled = settled_by(form, options)
    form = choose(table, path, form)
    _fill_merged(table, form)
    table.lines = lines = list(_lines(table, form))
    while lines and lines[-1].sort is Sort.BLANK:
        lines.pop()
    describe(table, form)
    check_columns(table, form)
    settle_units(table, form)
    check_cell_counts(table, form)
    check_rows(table, form)
    check_remarks(table, form)
    values = {name: _column(table, form, name) for name in table.columns if name != "share_unit"}
    check_groups(table, values.pop("headcount", None))
    _gather(table, values)
    check_totals(table, form, values, _REFUSED)
    if not table.rows and not table.problems:
        cause = Text("There are no rows under the header.", "表头之下没有数据行。")
        remedy = Text("Fill them in, and save.", "请填写后保存。")
        if left := [line.sort.value for line in lines if line.sort in LEFT_OUT]:
            cause = Text(f"Every row is {left[0].en}.", f"所有行都已跳过（{left[0].zh}）。")
            remedy = Text("Check the file and the options.", "请核对文件和选项。")
        table.refuse(table.header_row, None, cause, remedy)


def read_table(
    path: Path,
    form: Form,
    sheet: str | None = None,
    columns: Mapping[str, str] | None = None,
    *,
    name: str | None = None,
    **settled: Any,
) -> Table:
    """The caller adds its own problems to the table's, and then raises them all.

    `name` is what the user calls the file. `settled` holds the other options of `kinds.READING`.
    """
    table = Table(name or str(path))
    fill_table(table, path, form, {"sheet": sheet, "columns": columns, **settled})
    return table


@contextmanager
def without_options() -> Iterator[None]:
    """For a sheet that is read beside another, so that no refusal offers an option."""
    try:
        yield
    except Refused as refusal:
        remedy = Text(
            "Mend it in the sheet, or save a copy with only the sheet and the rows that you want.",
            "请在表中更正，或另存一份只含所需工作表和行的副本。",
        )
        problems = (
            replace(one, remedy=remedy) if "--" in one.remedy.en else one
            for one in refusal.problems
        )
        raise Refused(*problems) from None
