"""What shows that a table's rows are not all that they seem."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from ledger.basics.text import Text
from ledger.intake.sheets.grid import Sheet, text_of
from ledger.intake.tables.form import Form
from ledger.intake.tables.headers import Header
from ledger.intake.tables.row_kinds import Line, Sort, headcount
from ledger.intake.tables.table import Table
from ledger.intake.tables.totals import TOTALS, Mismatch, mismatches
from ledger.values.parsing import quoted
from ledger.values.spelling import exact

_LEADING = re.compile(r"\d{1,3}")
_GROUP_OF_DIGITS = re.compile(r"\d{3}(\.\d+)?")


def check_split_cells(table: Table, sheet: Sheet, header: Header, lines: list[Line]) -> None:
    """An unquoted 230,000 in a CSV file is two cells."""
    if sheet.separator not in (",", "，", " "):
        return
    width = max(len(row) for row in sheet.rows[header.first : header.last + 1])
    last = max(heading.column for heading in header.headings)
    used = {heading.column for heading in header.columns.values()}
    before_unused = [column for column in used if column + 1 not in used]
    for line in lines:
        cells = line.cells
        if line.sort is not Sort.RECORD:
            continue
        longer = len(cells) > width
        cut = longer and any(map(text_of, cells[width:]))
        for column in used if longer else before_unused:
            rest = str(cells[column + 1]) if column + 1 < len(cells) else ""
            if _GROUP_OF_DIGITS.fullmatch(rest) and _LEADING.fullmatch(str(cells[column])):
                cut = cut or longer or column == last or rest == "000"
        if cut:
            cause = Text("The row has more cells than its header.", "该行的单元格多于表头。")
            remedy = Text(
                'Quote a value that holds the separator, like "230,000", or write 230000.',
                '含分隔符的内容须加引号，如 "230,000"，或写成 230000。',
            )
            table.refuse(line.number, None, cause, remedy)


def _refuse_group(table: Table, line: Line, count: int | None) -> None:
    label = quoted(line.label) if line.label else ""
    cause = Text(
        f"The row {label} stands for {count or 'several'} people.".replace("  ", " "),
        f"该行{label}代表{f' {count} ' if count else '多'}人。",
    )
    remedy = Text(
        "Give each person a row: the ledger keeps everyone's own shares.",
        "台账按人记录，请提供每人一行的明细。",
    )
    table.refuse(line.number, "name" if "name" in table.columns else "participant", cause, remedy)


def check_groups(table: Table, lines: list[Line], counts: Sequence[Any] | None) -> None:
    for line, count in zip(lines, counts or [None] * len(lines), strict=True):
        if line.sort is Sort.GROUP:
            _refuse_group(table, line, headcount(line.label))
        elif getattr(count, "numerator", 0) > 1:
            _refuse_group(table, line, count)


def _refuse_nameless(table: Table, form: Form, line: Line) -> None:
    key = next(key for key in form.keys if key in table.columns)
    cause = Text("It is empty, and the row is no total.", "此项为空，且该行不是合计。")
    table.refuse(
        line.number, key, cause, Text("Fill it in, or remove the row.", "请补填或删去该行。")
    )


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
        "Find the row that is missing, wrong or rounded, or correct the total.",
        "请查找遗漏、有误或经四舍五入的行，或更正合计。",
    )
    return table.refuse(line.number, name, cause, remedy)


def _check_headcount(table: Table, form: Form, lines: list[Line]) -> None:
    totals = [line for line in lines if line.sort is Sort.TOTAL]
    if len(totals) != 1 or not (stated := headcount(totals[0].label)) or table.problems:
        return
    rows = [row for row in table.rows if row.number < totals[0].number] or table.rows
    people = len({tuple(map(row.values.get, form.keys)) for row in rows})
    if stated not in (people, len(rows)):
        cause = Text(
            f"The total counts {stated} people, but the rows have {people}.",
            f"合计注明 {stated} 人，而表中有 {people} 人。",
        )
        remedy = Text("Find who is missing, or correct the total.", "请查找遗漏人员或更正合计。")
        table.refuse(totals[0].number, None, cause, remedy)


def check_totals(
    table: Table, form: Form, lines: list[Line], values: Mapping[str, list[Any]], refused: object
) -> None:
    totals = [at for at, line in enumerate(lines) if line.sort in TOTALS]
    summed = [name for name in values if form.fields[name].kind in ("shares", "money")]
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
