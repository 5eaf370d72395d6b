"""LibreOffice's own format, which keeps each cell's text beside its value."""

import re
from math import isfinite

from ledger.intake import limits
from ledger.intake.sheets.formats import shown_as
from ledger.intake.sheets.grid import (
    NEVER_ZERO,
    PLACEHOLDER,
    UNCALCULATED,
    Cell,
    Grid,
    Run,
    Tab,
    error_cell,
    rich_cell,
    tab_of,
    text_cell,
)
from ledger.intake.sheets.package import Attributes, Package, unprefixed
from ledger.intake.sheets.wrong_files import PASSWORD, WrongFile

_SPACES = {"s": " ", "tab": " ", "line-break": "\n"}
_PLAIN = Run("")


class _Reader:
    def __init__(self, package: Package) -> None:
        self.budget, self.grid = package.budget, Grid(package.budget, None)
        self.tabs: list[Tab] = []
        self.looks: dict[str, Run] = {}
        self.hidden_styles: set[str] = set()
        self.style = self.table_style = ""
        self.column_styles: list[str] = []
        self.comments: list[str] = []
        self.row = self.column = self.rows = 0
        self.cell: Attributes = {}
        self.runs: list[Run] = []
        # The fonts of the paragraph and the spans that are open.
        self.fonts: list[Run] = []
        self.in_comment = False

    def text(self, text: str) -> None:
        if text and self.in_comment:
            self.comments.append(text)
        elif text and self.fonts:
            self.runs.append(self.fonts[-1]._replace(text=text))

    def opened(self, tag: str, attributes: Attributes, text: str) -> None:
        self.text(text + _SPACES.get(tag, ""))
        said = unprefixed(attributes)
        style = said.get("style-name", "")
        if tag in ("table-cell", "covered-table-cell"):
            self.cell, self.runs = said, []
        elif tag == "p":
            usual = "".join(self.column_styles[self.column : self.column + 1])
            self.fonts.append(self.looks.get(self.cell.get("style-name", usual), _PLAIN))
            self.text("\n")
        elif tag == "span":
            self.fonts.append(self.looks.get(style) or (self.fonts or [_PLAIN])[-1])
        elif tag == "table-row":
            self.rows, self.column = int(said.get("number-rows-repeated", 1)), 0
            if said.get("visibility", "visible") != "visible":
                last = min(self.row + self.rows, limits.ROWS.most)
                self.grid.hidden_rows.update(range(self.row, last))
        elif tag == "table-column":
            first = len(self.column_styles)
            count = min(int(said.get("number-columns-repeated", 1)), limits.COLUMNS.most - first)
            self.column_styles += [said.get("default-cell-style-name", "")] * count
            if said.get("visibility", "visible") != "visible":
                self.grid.hide_columns(first, first + count - 1)
        elif tag == "table":
            self.grid, self.table_style = Grid(self.budget, said["name"]), style
            self.row, self.column_styles, self.comments = 0, [], []
        elif tag == "annotation":
            self.in_comment = True
        else:
            self.define(tag, said)

    def define(self, tag: str, said: Attributes) -> None:
        if tag == "style":
            self.style = said.get("name", "")
        elif tag == "table-properties" and said.get("display") == "false":
            self.hidden_styles.add(self.style)
        elif tag == "text-properties":
            lines = {said.get(f"text-line-through-{name}") for name in ("style", "type")}
            struck = lines != {None} and "none" not in lines
            raised = bool(re.match(r"super|[1-9]", said.get("text-position", "")))
            self.looks.setdefault(self.style, Run("", struck, raised))

    def content(self) -> Cell:
        said, cell = self.cell, rich_cell(self.runs)
        if said.get("value-type") == "error":
            return error_cell(cell.shown)
        if "date-value" in said:
            day = said["date-value"][:10]
            is_month = day.endswith("-01") and len(re.findall(r"\d+|[A-Za-z]+", cell.shown)) < 3
            return text_cell(day[: 7 if is_month and not cell.shown.isdigit() else 10])._replace(
                struck=cell.struck
            )
        if said.get("value") == "0" and NEVER_ZERO.fullmatch(
            said.get("formula", "").partition("=")[2]
        ):
            return PLACEHOLDER
        if "value" in said and isfinite(number := float(said["value"])) and not cell.error:
            return shown_as(number, cell)
        return (
            UNCALCULATED if "formula" in said and not (self.runs or "value-type" in said) else cell
        )

    def closed(self, tag: str, text: str) -> None:
        self.text(text)
        if tag in ("p", "span"):
            self.fonts.pop()
        elif tag in ("table-cell", "covered-table-cell"):
            self.end_cell(tag == "table-cell")
        elif tag == "table-row":
            self.row += self.rows
        elif tag == "annotation":
            self.in_comment = False
        elif tag == "table":
            sheet = self.grid.sheet()._replace(comments=self.comments)
            self.tabs.append(tab_of(self.grid.name, sheet, self.table_style in self.hidden_styles))
            limits.SHEETS.check(len(self.tabs), self.budget.place)

    def end_cell(self, uncovered: bool) -> None:
        row, column, said = self.row, self.column, self.cell
        self.column += int(said.get("number-columns-repeated", 1))
        down, across = (int(said.get(f"number-{way}-spanned", 1)) for way in ("rows", "columns"))
        if down * across > 1:
            self.grid.merge((row, column, row + down - 1, column + across - 1))
        cell = self.content()
        for at in range(row, row + self.rows) if cell.shown and uncovered else ():
            for over in range(column, self.column):
                self.grid.put(at, over, cell)


def ods_tabs(package: Package) -> list[Tab]:
    if package.elements("meta-inf/manifest.xml", "encryption-data"):
        raise WrongFile(*PASSWORD)
    reader = _Reader(package)
    package.scan("content.xml", reader.opened, reader.closed)
    return reader.tabs
