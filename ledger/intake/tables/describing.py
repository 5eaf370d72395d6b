"""Notes on what was read of a sheet, and what was left."""

import re

from ledger.basics.text import COMMA, Text
from ledger.intake.sheets.grid import Sheet, letters, text_of
from ledger.intake.tables.headers import Header
from ledger.intake.tables.row_kinds import Line, Sort
from ledger.intake.tables.table import Table, rows_named

WITHDRAWN = re.compile("放弃|取消|作废|删除")

_HIDDEN = Text("Read although hidden or filtered out", "隐藏或筛除的行也已读取")
_REMARKED = Text("Read, but check the remark", "已读取，请留意备注")


def _columns(table: Table, header: Header, records: list[Line]) -> None:
    used = sorted(header.columns.items(), key=lambda pair: pair[1].column)
    listed = COMMA.join(f"{heading.label} → {name}" for name, heading in used)
    rows = rows_named(range(header.first + 1, header.last + 2))
    table.notes.append(
        Text(f"Header in {rows.en}: {listed.en}.", f"表头在{rows.zh}：{listed.zh}。")
    )
    table.unused = [one for one in header.headings if one not in header.columns.values()]
    taken, filled = {heading.column for _, heading in used}, set()
    for line in records:
        for column, cell in enumerate(line.cells):
            if cell and column not in taken:
                filled.add(column)
                if isinstance(cell, str) and not cell.isascii() and WITHDRAWN.search(cell):
                    table.remark(_REMARKED, line.number, cell)
    stray = sorted(filled - {heading.column for heading in table.unused})
    if unused := [*(heading.label for heading in table.unused), *map(letters, stray)]:
        listed = COMMA.join(unused[:60])
        table.notes.append(Text(f"Columns not used: {listed.en}.", f"未使用的列：{listed.zh}。"))


def describe(table: Table, sheet: Sheet, header: Header, lines: list[Line]) -> None:
    """Also gathers the table's captions."""
    records = [line for line in lines if line.sort is Sort.RECORD]
    _columns(table, header, records)
    for number, cells in enumerate(sheet.rows[: header.first], 1):
        if words := [text for cell in cells if cell and (text := text_of(cell))]:
            table.captions += words
            table.skip(Text("above the header", "表头之前"), number, " ".join(words))
    table.captions += [line.label for line in lines if line.sort is Sort.WORDS] + [sheet.around]
    hidden = set(sheet.hidden_rows)
    for line in records if hidden else ():
        if line.number in hidden:
            table.remark(_HIDDEN, line.number)
