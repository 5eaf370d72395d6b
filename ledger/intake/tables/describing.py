"""Notes on what was read of a sheet, and the words that stand around its records."""

import re

from ledger.basics.text import COMMA, Text
from ledger.intake.sheets.grid import folded, letters
from ledger.intake.tables.form import Form
from ledger.intake.tables.headers import Heading
from ledger.intake.tables.row_kinds import Sort, is_note
from ledger.intake.tables.table import Table, rows_named

_HIDDEN = Text(
    "Read, as no --skip-hidden is given, although hidden or filtered out",
    "隐藏或筛除的行也已读取（可用 --skip-hidden 跳过）",
)
_FOOTNOTE = Text("Read without the mark of a footnote", "已去掉脚注标记后读取")


def _columns(table: Table, form: Form) -> None:
    used = sorted(table.columns.items(), key=lambda pair: pair[1].column)
    labels = form.labels
    listed = COMMA.join(f"{heading.label} → " + labels[name] for name, heading in used)
    rows = rows_named(range(table.header_row, table.last_header_row + 1))
    table.notes.append(
        Text(f"Header in {rows.en}: {listed.en}.", f"表头在{rows.zh}：{listed.zh}。")
    )
    taken, filled = {heading.column for _, heading in used}, set()
    for line in table.records():
        for column, cell in enumerate(line.cells):
            if column not in taken and cell.shown:
                filled.add(column)
            elif cell.footnote:
                table.remark(_FOOTNOTE, line.number, cell.shown + cell.footnote)
        if line.number - 1 in table.grid.hidden_rows:
            table.remark(_HIDDEN, line.number)
    headed = {heading.column: heading.label for heading in table.headings}
    table.unheaded = [Heading(at, "", (), None) for at in sorted(filled - headed.keys())[:60]]
    ignored = table.settled.ignore_columns
    table.unheaded = [one for one in table.unheaded if one.label not in ignored]
    if unused := sorted((filled | headed.keys()) - taken):
        listed = COMMA.join(headed.get(column) or letters(column) for column in unused[:60])
        table.notes.append(Text(f"Columns not used: {listed.en}.", f"未使用的列：{listed.zh}。"))


def _phrases(cells: list[str]) -> list[str]:
    """A label and its value may have a cell each."""
    phrases: list[str] = []
    for text in cells:
        if phrases and re.search("([:：]|^(首次|预留)?授予日期?|^考核年度|单位)$", phrases[-1]):
            text = f"{phrases.pop().rstrip(':：')}：{text}"
        elif phrases and phrases[-1][-1].isdigit() and text.startswith("000 "):
            # An unquoted 10,000 in a CSV file.
            text = phrases.pop() + text
        phrases.append(text)
    return phrases


def describe(table: Table, form: Form) -> None:
    """Also gathers the table's captions and titles."""
    _columns(table, form)
    table.titles = [table.sheet or "", *table.grid.around]
    for number, cells in enumerate(table.grid.rows[: table.header_row - 1], 1):
        if words := [cell.shown for cell in cells if cell.shown and not cell.struck]:
            table.skip(Text("above the header", "表头之前"), number, " ".join(words))
            if number not in table.settled.skip_rows:
                table.titles += _phrases(words)
    table.titles += [one.text for one in table.unused if ":" in folded(one.text)]
    table.titles = list(filter(None, table.titles))
    words = [line.label for line in table.lines if line.sort is Sort.WORDS]
    table.captions = [*table.titles, *words]
    table.titles = [title for title in table.titles if not is_note(title)]
