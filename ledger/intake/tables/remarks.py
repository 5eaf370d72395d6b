"""Words beside a record that may withdraw or change it: a remark, a yes or no, or a comment."""

import re

from ledger.basics.text import Text
from ledger.intake.sheets.grid import Cell, simplified
from ledger.intake.tables.form import Form, pattern
from ledger.intake.tables.likeness import number_in
from ledger.intake.tables.table import Table
from ledger.values.parsing import quoted

_YES, _NO = re.compile("[是有√✓y]|yes|true"), re.compile("[否×✗n]|no|false")
_DENIED = re.compile("([未不]|(无|没有|未发生|不存在|不涉及)[^,;。]{0,4})$")
_ASKING = re.compile("是否[已有]?|有无|[?]")


def _phrase(header: str, shown: str) -> str:
    """否 under 是否参与 says 不参与."""
    said, asked = simplified(shown[:200]), _ASKING.sub("", simplified(header))
    if _YES.fullmatch(said):
        return asked
    return f"不{asked}" if _NO.fullmatch(said) else said


def _found(words: re.Pattern[str], said: str) -> str | None:
    """The first of the words that is not denied, as in 无重大违规."""
    return next(
        (m[0] for m in words.finditer(said) if not _DENIED.search(said, 0, m.start())), None
    )


def _repeats(words: str, cells: list[Cell]) -> bool:
    """A remark may only say again what is read, or give the same count."""
    count = re.search(r"(?:实|认购|缴款)\D{0,3}(\d[\d,.]*万?)", words)
    number = number_in(Cell(count[1], count[1])) if count else None
    return any(words in cell.shown or (number and number == number_in(cell)) for cell in cells)


def check_remarks(table: Table, form: Form) -> None:
    if not (form.withdrawn or form.remarked):
        return
    anywhere = pattern(form.withdrawn or "(?!)")
    aside = pattern("|".join(filter(None, (form.withdrawn, form.remarked))))
    # A status has a reader of its own.
    read = [one for name, one in table.columns.items() if name not in ("status", "note")]
    records, doubted = table.records(), set()
    for heading in (*read, *table.unused, *table.unheaded):
        cells, unread = table.cells_under(heading), heading not in read
        texts = {cell.shown for cell in cells if not isinstance(cell.value, float)}
        if len(cells) > 1 and texts == {"否"}:
            # It is a step that nobody has come to yet.
            continue
        said = {text: _phrase(heading.text, text) for text in texts} if unread else {}
        found = {
            text: words
            for text in texts
            if (unread or not text.isascii())
            and (words := _found(aside if unread else anywhere, said.get(text, text)))
        }
        for line, cell in zip(records, cells, strict=True) if found else ():
            if cell.shown not in found or line.number in doubted:
                continue
            if unread and _repeats(found[cell.shown], [line.at(one.column) for one in read]):
                continue
            doubted.add(line.number)
            words = quoted(cell.shown if len(cell.shown) > 1 else f"{heading.text}: {cell.shown}")
            cause = Text(
                f"The remark {words} may withdraw or change the row.",
                f"{words}可能表示该行已取消或有变动。",
            )
            ignoring = f"--ignore-column {heading.label.split()[0]}"
            if unread:
                cause += Text(
                    f" If no remark there does, give {ignoring}.",
                    f"如该列均无影响，请用 {ignoring}。",
                )
            table.doubt(line.number, None, cause)
    for comment in () if table.settled.ignore_titles else table.grid.comments:
        if _found(aside, simplified(comment[:500])):
            cause = Text(
                f"The comment {quoted(comment)} may withdraw or change a row.",
                f"批注{quoted(comment)}可能表示某行已取消或有变动。",
            )
            remedy = Text(
                "Bring the cell up to date, and give --ignore-titles to leave comments out.",
                "请核对该单元格，确认无误后用 --ignore-titles 忽略批注。",
            )
            table.refuse(table.header_row, None, cause, remedy)
