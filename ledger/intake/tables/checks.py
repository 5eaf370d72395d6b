"""What shows that a table's rows are not all that they seem."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from ledger.basics.text import Text
from ledger.intake.sheets.grid import Cell
from ledger.intake.tables.cells import is_figure
from ledger.intake.tables.form import COUNTED, Form
from ledger.intake.tables.row_kinds import LEFT_OUT, Line, Sort, headcount
from ledger.intake.tables.table import Table
from ledger.intake.tables.totals import TOTALS, Mismatch, mismatches
from ledger.values.parsing import quoted
from ledger.values.spelling import exact

_LEADING = re.compile(r"\d{1,3}")
_GROUP_OF_DIGITS = re.compile(r"\d{3}(\.\d+)?")


def _is_split(table: Table, cells: list[str], width: int) -> bool:
    """An unquoted 230,000 in a CSV file is two cells."""
    last = max(heading.column for heading in table.headings)
    used = {heading.column for heading in table.columns.values()}
    longer = len(cells) > width
    for column in used if longer else (column for column in used if column + 1 not in used):
        first, rest = ("".join(cells[at : at + 1]) for at in (column, column + 1))
        split = _GROUP_OF_DIGITS.fullmatch(rest) and _LEADING.fullmatch(first)
        if split and (longer or column == last or rest == "000"):
            return True
    return longer and any(cells[width:])


def _may_have_moved(table: Table, form: Form, cells: list[Cell], full: list[Cell] | None) -> bool:
    """Whether a short row lacks more than empty cells at its end. `full` is a row that is whole."""
    for name in table.columns.keys() & form.fields.keys():
        kind, at = form.fields[name].kind, table.columns[name].column
        if at >= len(cells):
            # An absent ratio would count as 100%, and an absent count as none.
            optional = name not in form.values or len(table.columns.keys() & form.values) > 1
            if kind in (*COUNTED, "ratio") and optional and full and full[at].shown:
                return True
        elif (
            kind in ("text", "name") and is_figure(cells[at]) and not (full and is_figure(full[at]))
        ):
            return True
    lost = full[len(cells) :] if full else []
    return table.grid.separator == " " and any(map(is_figure, lost))


def check_cell_counts(table: Table, form: Form) -> None:
    sheet = table.grid
    if not sheet.counted:
        return
    width = max(map(len, sheet.rows[table.header_row - 1 : table.last_header_row]))
    rows = {line.number: sheet.rows[line.number - 1] for line in table.records()}
    full = next((cells for cells in rows.values() if len(cells) == width), None)
    splits = sheet.separator in (",", "，", " ")
    for number, cells in rows.items():
        if splits and _is_split(table, [cell.shown for cell in cells], width):
            cause = Text("The row has more cells than its header.", "该行的单元格多于表头。")
            remedy = Text(
                'Quote a value that holds the separator, like "230,000", or write 230000.',
                '含分隔符的内容须加引号，如 "230,000"，或写成 230000。',
            )
            table.refuse(number, None, cause, remedy)
        elif len(cells) < width and _may_have_moved(table, form, cells, full):
            cause = Text(
                f"The row has {len(cells)} of {width} cells, so one may be lost or moved.",
                f"该行只有 {len(cells)} 项，而表头有 {width} 项，可能有遗漏或错位。",
            )
            table.doubt(number, None, cause)


def _refuse_group(table: Table, line: Line, count: int | None) -> None:
    label = quoted(line.label) if line.label else ""
    cause = Text(
        f"The row {label} stands for {count or 'several'} people.".replace("  ", " "),
        f"该行{label}代表{f' {count} ' if count else '多'}人。",
    )
    remedy = Text(
        "Give each person a row: the ledger keeps everyone's own shares. "
        f"--skip-row {line.number} leaves it out, and --keep-row {line.number} reads one person.",
        "本系统按人记录，请提供每人一行的明细。"
        f"也可用 --skip-row {line.number} 跳过；确为一人则用 --keep-row {line.number}。",
    )
    table.refuse(line.number, "name" if "name" in table.columns else "participant", cause, remedy)


def check_groups(table: Table, counts: Sequence[Any] | None) -> None:
    lines = table.lines
    for line, count in zip(lines, counts or [None] * len(lines), strict=True):
        if line.sort is Sort.GROUP:
            _refuse_group(table, line, headcount(line.label))
        elif getattr(count, "numerator", 0) > 1:
            _refuse_group(table, line, count)


def _refuse_nameless(table: Table, form: Form, line: Line) -> None:
    key = next(key for key in form.keys if key in table.columns)
    cause = Text("It is empty, and the row is no total.", "此项为空，且该行不是合计。")
    table.refuse_row(line.number, key, cause, Text("Fill it in", "请补填"))


def _refuse_total(table: Table, form: Form, name: str, mismatch: Mismatch) -> None:
    line, stated, summed = mismatch
    if line.sort is Sort.NAMELESS:
        return _refuse_nameless(table, form, line)
    if line.sort is Sort.SECTION and not summed:
        return _refuse_group(table, line, headcount(line.label))
    total, rows, gap = exact(stated), exact(summed), exact(stated - summed)
    cause = Text(
        f"The total is {total}, but its rows add up to {rows}: a difference of {gap}.",
        f"合计为 {total}，而各行之和为 {rows}，相差 {gap}。",
    )
    remedy = Text(
        "Find the row that is missing, wrong or rounded, correct the total",
        "请查找遗漏、有误或经四舍五入的行，更正合计",
    )
    return table.refuse_row(line.number, name, cause, remedy)


def _check_headcount(table: Table, form: Form, lines: list[Line]) -> None:
    totals = [line for line in lines if line.sort is Sort.TOTAL]
    if len(totals) != 1 or not (stated := headcount(totals[0].label)) or table.problems:
        return
    rows = [row for row in table.rows if row.number < totals[0].number] or table.rows
    people = len({tuple(map(row.values.get, form.keys)) for row in rows})
    left_out = sum(line.sort in LEFT_OUT for line in lines)
    if stated not in (people, len(rows), people + left_out, len(rows) + left_out):
        cause = Text(
            f"The total counts {stated} people, but the rows have {people}.",
            f"合计注明 {stated} 人，而表中有 {people} 人。",
        )
        remedy = Text("Find who is missing, correct the total", "请查找遗漏人员，更正合计")
        table.refuse_row(totals[0].number, None, cause, remedy)


def check_totals(
    table: Table, form: Form, values: Mapping[str, list[Any]], refused: object
) -> None:
    lines = table.lines
    totals = [at for at, line in enumerate(lines) if line.sort in TOTALS]
    summed = [name for name in values if form.fields[name].kind in COUNTED]
    checked: set[int] = set()
    for name in summed if totals and "name" in form.keys else ():
        column = values[name]
        if any(v is refused and n.sort not in TOTALS for n, v in zip(lines, column, strict=True)):
            checked.update(totals)
            continue
        column = [None if value is refused else value for value in column]
        scale = table.units[name].scale if name in table.units else 1
        for mismatch in mismatches(lines, column, scale):
            _refuse_total(table, form, name, mismatch)
        checked.update(at for at in totals if column[at] is not None)
    for at in totals:
        if at in checked:
            table.remark(
                Text("Totals that agree with the rows", "合计与明细核对一致"), lines[at].number
            )
        elif lines[at].sort is Sort.NAMELESS:
            _refuse_nameless(table, form, lines[at])
        elif summed:
            table.remark(
                Text("Totals with no figure to check", "合计行无数字，未核对"), lines[at].number
            )
    _check_headcount(table, form, lines)
