"""The tables that a page's tags make."""

import re
from contextlib import suppress

from ledger.intake import limits
from ledger.intake.sheets.formats import Style, number_cell, shown_as
from ledger.intake.sheets.grid import (
    EMPTY,
    UNCALCULATED,
    Budget,
    Cell,
    Grid,
    Run,
    Sheet,
    Tab,
    error_cell,
    rich_cell,
    tab_of,
    text_cell,
)
from ledger.intake.sheets.markup_looks import PLAIN, Attributes, Look

_ROWS, _CELLS = ("tr", "row"), ("td", "th", "cell")
_BREAKS = ("br", "p", "div", "li", "title", "caption", "h1", "h2", "h3", "h4", "h5", "h6")
_INLINE = ("s", "strike", "del", "sup", "span", "font", "p", "div", "a", "b", "i", "u", "em")
_OF_VALUES = {"type", "num", "sdval", "err", "formula", "fmla"}
_OF_PLACES = {"index", "mergeacross", "mergedown", "colspan", "rowspan"}
_NUMBER = re.compile(r"[\d,.]+[万股份%]*")


def _count(said: Attributes, name: str, usual: int) -> int:
    written = said.get(name, "").strip()
    return int(written[:10]) if written.isdecimal() else usual


def _continues(first: Sheet, second: Sheet) -> bool:
    """A page break, or a header that stays in view, cuts one table into several."""
    if any(re.match(r"(Sheet|工作表) ?\d+[:：]", line) for line in second.around):
        return False
    width, other = (max(map(len, sheet.rows)) for sheet in (first, second))
    top = next(row for row in second.rows if row)
    has_figures = [
        any(_NUMBER.fullmatch(cell.shown) for row in rows for cell in row)
        for rows in (first.rows[:50], [top])
    ]
    if has_figures[1]:
        return other > 1 and width > 1 and abs(width - other) <= 1
    return width == other > 1 and (not has_figures[0] or top in first.rows[:5])


def _joined(first: Sheet, second: Sheet) -> Sheet:
    """What stood between the two becomes rows of words."""
    rows = first.rows + [[text_cell(line)] for line in second.around]
    down = len(rows)
    return first._replace(
        rows=rows + second.rows,
        merges=[*first.merges, *((a + down, b, c + down, d) for a, b, c, d in second.merges)],
        hidden_rows={*first.hidden_rows, *(row + down for row in second.hidden_rows)},
    )


class Tables:
    def __init__(self, budget: Budget, is_xml: bool, from_1904: bool) -> None:
        self.budget, self.is_xml, self.from_1904 = budget, is_xml, from_1904
        self.sheets: list[tuple[str | None, Sheet]] = []
        self.name: str | None = None
        self.outside: list[str] = []
        self.comments: list[str] = []
        self.in_comment = False
        self.runs: list[Run] | None = None
        self.said: Attributes = {}
        self.inline: list[tuple[str, Look]] = []
        self.start()

    def start(self) -> None:
        self.grid = Grid(self.budget, self.name)
        self.taken_until: dict[int, int] = {}
        self.row, self.column, self.next_column, self.declared = -1, 0, 0, 0
        self.row_look = self.look = PLAIN

    def lines_outside(self) -> list[str]:
        lines, self.outside = "".join(self.outside).split("\n"), []
        return [shown for line in lines[:1000] if (shown := text_cell(line[:1000]).shown)]

    def content(self, runs: list[Run]) -> Cell:
        said, cell = self.said, rich_cell(runs)
        if not self.look.format and _OF_VALUES.isdisjoint(said):
            return cell
        kind, exact = said.get("type"), said.get("num") or said.get("sdval")
        if kind == "Error" or "err" in said:
            return error_cell(cell.shown)
        if kind == "DateTime":
            return text_cell(cell.shown[:10])._replace(struck=cell.struck)
        if not (cell.shown or kind) and ("formula" in said or "fmla" in said):
            return UNCALCULATED
        # Excel would show the text through its format, zeros and all.
        formatted = self.look.format and re.fullmatch(r"[1-9]\d{0,14}", cell.shown)
        if kind == "Number" or (not exact and formatted and re.fullmatch("0+", self.look.format)):
            exact = cell.shown
        with suppress(ValueError):
            if exact and not cell.error:
                style = Style(self.look.format, cell.struck)
                number = number_cell(float(exact), style, self.from_1904)
                if isinstance(number.value, str) or exact is cell.shown:
                    return number
                if not re.search(r"\d[-/年]\d+[-/月]\d", cell.shown):
                    return shown_as(number.value, cell)
        return cell

    def end_cell(self) -> None:
        if self.runs is None:
            return
        cell, self.runs, self.inline = self.content(self.runs), None, []
        self.grid.put(
            self.row, self.column, cell._replace(hidden=True) if self.look.hidden else cell
        )
        # The length of a page's row shows whether it lacks a cell.
        if self.row < len(self.grid.rows) and not self.is_xml:
            cells = self.grid.rows[self.row]
            self.budget.cells += not cell.shown
            cells += [EMPTY] * (self.next_column - len(cells))

    def end_table(self) -> None:
        self.end_cell()
        if self.grid.rows:
            self.budget.check_time()
            sheet = self.grid.sheet()._replace(
                around=self.lines_outside(),
                comments=self.comments,
                counted=not self.is_xml,
                from_1904=self.from_1904,
            )
            if self.sheets and not self.is_xml and _continues(self.sheets[-1][1], sheet):
                sheet = _joined(self.sheets.pop()[1], sheet)
            self.sheets.append((self.name, sheet))
            limits.SHEETS.check(len(self.sheets), self.budget.place)
            self.name, self.comments = None, []
        self.start()

    def start_row(self, said: Attributes, look: Look) -> None:
        self.end_cell()
        self.row = max(self.row + 1, _count(said, "index", 0) - 1)
        limits.ROWS.check(self.row + 1, self.budget.place)
        self.next_column, self.row_look = 0, look
        if look.hidden:
            self.grid.hidden_rows.add(self.row)

    def start_cell(self, said: Attributes, look: Look) -> None:
        self.end_cell()
        self.runs, self.said, self.look = [], said, look.within(self.row_look)
        row = self.row = max(self.row, 0)
        self.column = self.next_column
        if (
            _OF_PLACES.isdisjoint(said)
            and not self.taken_until
            and self.column < limits.COLUMNS.most
        ):
            self.next_column += 1
            return
        column = max(self.next_column, _count(said, "index", 1) - 1)
        while self.taken_until.get(column, -1) >= row:
            column += 1
        across = max(0, _count(said, "mergeacross", _count(said, "colspan", 1) - 1))
        down = max(0, _count(said, "mergedown", _count(said, "rowspan", 1) - 1))
        self.budget.cells += across + column - self.next_column
        for limit, count in (
            (limits.COLUMNS, column + across + 1),
            (limits.CELLS, self.budget.cells),
        ):
            if count > limit.most:
                raise limit.exceeded(self.grid.place(row, column))
        if across or down:
            self.grid.merge((row, column, row + down, column + across))
            self.taken_until |= dict.fromkeys(range(column, column + across + 1), row + down)
        self.column, self.next_column = column, column + across + 1

    def open(self, tag: str, said: Attributes, look: Look) -> None:
        if tag in _CELLS:
            self.start_cell(said, look)
        elif tag in _ROWS:
            self.start_row(said, look)
        elif tag == "table":
            self.end_table()
        elif tag in ("col", "column"):
            first = max(self.declared, _count(said, "index", 1) - 1)
            self.declared = first + _count(said, "span", not self.is_xml) + self.is_xml
            if look.hidden:
                self.grid.hide_columns(first, self.declared - 1)
        elif tag == "worksheet":
            self.end_table()
            self.name = said.get("name")
        elif tag == "comment":
            self.in_comment = True
        elif tag == "data" and not self.in_comment:
            self.said = self.said | said
        if tag in _BREAKS:
            self.add("\n")
        if tag in _INLINE and self.runs is not None and len(self.inline) < 100:
            self.inline.append((tag, look.within(self.inline[-1][1] if self.inline else PLAIN)))

    def close(self, tag: str) -> None:
        if tag in _CELLS or tag in _ROWS:
            self.end_cell()
        elif tag == "table":
            self.end_table()
        elif tag == "comment":
            self.in_comment = False
        elif self.inline and self.inline[-1][0] == tag:
            self.inline.pop()
        if tag in _BREAKS:
            self.add("\n")

    def text(self, words: str) -> None:
        self.add(words if self.is_xml else words.replace("\n", " "))

    def add(self, words: str) -> None:
        if self.in_comment:
            self.comments.append(words)
        elif self.runs is None:
            self.outside.append(words)
        elif not (look := self.inline[-1][1] if self.inline else PLAIN).hidden:
            self.runs.append(Run(words, look.struck or self.look.struck, look.raised))

    def tabs(self) -> list[Tab]:
        """A title or a unit may stand in a small table of its own, or under the last one."""
        self.end_table()
        brief = [s for _, s in self.sheets if len(s.rows) < 4 and not self.is_xml]
        filled = ([cell.shown for cell in row if cell.shown] for s in brief for row in s.rows)
        shared = [" ".join(row) for row in filled if len(row) < 4]
        shared += [line for sheet in brief for line in sheet.around]
        every = [line for _, sheet in self.sheets for line in sheet.around] + self.lines_outside()
        return [
            tab_of(
                name or str(number),
                sheet._replace(
                    around=[*(shared if len(brief) > (sheet in brief) else ()), *sheet.around],
                    comments=[*sheet.comments, *every],
                ),
            )
            for number, (name, sheet) in enumerate(self.sheets, 1)
        ]
