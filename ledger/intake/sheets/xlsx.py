"""Excel's and WPS's own format.

openpyxl is not used: it gives a formula or its result but not both, sees hidden rows only with the
whole workbook in memory, and fails on styles and zip paths that offices' systems write.
"""

import re
from functools import cached_property, lru_cache, partial

from ledger.intake import limits
from ledger.intake.sheets.conditional import strike_by_rules
from ledger.intake.sheets.formats import BUILT_IN, Style, number_cell, styled_text
from ledger.intake.sheets.grid import (
    EMPTY,
    NEVER_ZERO,
    PLACEHOLDER,
    UNCALCULATED,
    Cell,
    Grid,
    Merge,
    Run,
    Sheet,
    Tab,
    error_cell,
    rich_cell,
    text_cell,
)
from ledger.intake.sheets.package import Attributes, Package, is_on

_ESCAPE = re.compile("_x(00[0-9A-Fa-f]{2})_")
_AREA = re.compile(r"[A-Z]{1,3}\d+(:[A-Z]{1,3}\d+)?")
_PAGE_CODES = re.compile(r'&(?:"[^"]*"|K\w{6}|\d{1,2}|[A-Z])')
_MARGINS = {a + b for a in ("odd", "even", "first") for b in ("Header", "Footer")}
_PLAIN = Style()


def margin_text(coded: str) -> str:
    """A page's header or footer, without the codes for its fonts and page numbers."""
    return _PAGE_CODES.sub(" ", coded).strip()


@lru_cache(maxsize=1024)
def _column(name: str) -> int:
    if not (name.isascii() and name.isalpha() and len(name) < 8):
        raise ValueError("not a column")
    return sum((ord(one) - 64) * 26**at for at, one in enumerate(reversed(name.upper()))) - 1


def _spot(reference: str) -> tuple[int, int]:
    name = reference.rstrip("0123456789")
    return int(reference[len(name) :]) - 1, _column(name.strip("$"))


def _area(reference: str) -> Merge:
    first, _, last = reference.partition(":")
    return (*_spot(first), *_spot(last or first))


class _Strings:
    """Gathers the runs of one string."""

    def __init__(self) -> None:
        self.runs: list[Run] = []
        self.struck = self.raised = self.phonetic = False

    def opened(self, tag: str, attributes: Attributes, _: str = "") -> None:
        if tag == "r":
            self.struck = self.raised = False
        elif tag == "strike":
            self.struck = is_on(attributes.get("val", "1"))
        elif tag == "vertAlign":
            self.raised = attributes.get("val") == "superscript"
        elif tag == "rPh":
            self.phonetic = True

    def closed(self, tag: str, text: str) -> None:
        if tag == "t" and not self.phonetic and len(self.runs) <= limits.CELL_LENGTH.most:
            if "_x00" in text:
                text = _ESCAPE.sub(lambda code: chr(int(code[1], 16)), text)
            self.runs.append(Run(text, self.struck, self.raised))
        elif tag == "rPh":
            self.phonetic = False

    def cell(self) -> Cell:
        runs, self.runs = self.runs, []
        self.struck = self.raised = False
        return rich_cell(runs)


class _Workbook:
    def __init__(self, package: Package, part: str) -> None:
        self.package, self.links = package, package.links(part)
        self.elements = package.elements(part, "sheet", "workbookPr", "calcPr")
        settings = {k: v for tag, one in self.elements if tag != "sheet" for k, v in one.items()}
        self.from_1904 = is_on(settings.get("date1904"))
        self.is_calculated = "calcId" in settings and not is_on(settings.get("fullCalcOnLoad"))

    def part(self, kind: str) -> str | None:
        named = (name for one, name in self.links.values() if one == kind)
        return next(
            (n for n in (*named, f"xl/{kind.lower()}.xml") if n in self.package.parts), None
        )

    @cached_property
    def strings(self) -> list[Cell]:
        found: list[Cell] = []
        string = _Strings()

        def closed(tag: str, text: str) -> None:
            if tag == "si":
                found.append(string.cell())
                limits.CELLS.check(len(found), self.package.budget.place)
            else:
                string.closed(tag, text)

        if part := self.part("sharedStrings"):
            self.package.scan(part, string.opened, closed)
        return found

    @cached_property
    def styles(self) -> dict[str, Style]:
        lists = ("numFmts", "fonts", "cellStyleXfs", "cellXfs", "dxfs", "extLst")
        tags = (*lists, "numFmt", "font", "strike", "xf")
        codes, struck, styles, within = dict(BUILT_IN), dict[str, bool](), dict[str, Style](), ""
        for tag, said in self.package.elements(self.part("styles") or "", *tags):
            if tag in lists:
                within = tag
            elif (within, tag) == ("numFmts", "numFmt"):
                codes[int(said["numFmtId"])] = said.get("formatCode", "")
            elif within == "fonts":
                font = str(len(struck) - (tag == "strike"))
                struck[font] = tag == "strike" and is_on(said.get("val", "1"))
            elif (within, tag) == ("cellXfs", "xf"):
                code = codes.get(int(said.get("numFmtId") or 0), "")
                styles[str(len(styles))] = Style(code, struck.get(said.get("fontId", ""), False))
        return styles

    @cached_property
    def striking(self) -> set[str]:
        """The conditional formats that strike a cell through, by their number."""
        found, number = set(), -1
        for tag, said in self.package.elements(self.part("styles") or "", "dxf", "strike"):
            number += tag == "dxf"
            if tag == "strike" and number >= 0 and is_on(said.get("val", "1")):
                found.add(str(number))
        return found

    def sheet(self, name: str, part: str) -> Sheet:
        reader = _SheetReader(self, Grid(self.package.budget, name))
        self.package.scan(part, reader.opened, reader.closed)
        comments = []
        for kind, linked in self.package.links(part).values():
            if linked and kind == "comments":
                comments += self.package.paragraphs(linked, "comment")
            elif linked and kind == "drawing":
                reader.around += self.package.paragraphs(linked, "p")
        sheet = reader.grid.sheet()
        strike_by_rules(sheet.rows, reader.rules)
        return sheet._replace(from_1904=self.from_1904, around=reader.around, comments=comments)


class _SheetReader:
    def __init__(self, book: _Workbook, grid: Grid) -> None:
        self.book, self.grid, self.string = book, grid, _Strings()
        self.styles, self.strings = book.styles, book.strings
        self.number = lru_cache(maxsize=4096)(number_cell)
        self.row = self.column = -1
        self.cell: Attributes = {}
        self.value = ""
        self.formula: str | None = None
        self.around: list[str] = []
        self.area, self.strikes, self.rules = "", False, list[tuple[Merge, str]]()

    def opened(self, tag: str, said: Attributes, _: str) -> None:
        if tag == "c":
            self.cell, self.value, self.formula = said, "", None
            if "r" in said:
                self.row, self.column = _spot(said["r"])
            else:
                self.column += 1
        elif tag == "v":
            return
        elif tag == "row":
            self.row, self.column = int(float(said.get("r", self.row + 2))) - 1, -1
            hidden = is_on(said.get("hidden")) or float(said.get("ht") or 9) < 1
            if hidden and self.row < limits.ROWS.most:
                self.grid.hidden_rows.add(self.row)
        elif tag == "col" and "min" in said:
            if is_on(said.get("hidden")) or float(said.get("width") or 9) < 0.2:
                self.grid.hide_columns(int(said["min"]) - 1, int(said.get("max", said["min"])) - 1)
        elif tag == "mergeCell":
            self.grid.merge(_area(said["ref"]))
        elif tag == "conditionalFormatting":
            self.area = said.get("sqref", "").partition(" ")[0]
        elif tag == "cfRule":
            ruled = said.get("type") == "expression" and _AREA.fullmatch(self.area)
            self.strikes = bool(ruled) and said.get("dxfId") in self.book.striking
        else:
            self.string.opened(tag, said)

    def closed(self, tag: str, text: str) -> None:
        if tag == "v":
            self.value = text
        elif tag == "c":
            cell = self.content()
            if self.formula is None or self.book.is_calculated:
                self.grid.put(self.row, self.column, cell)
            else:
                self.grid.put_result(self.row, self.column, cell)
        elif tag == "f":
            self.formula = text
        elif tag == "formula" and self.strikes:
            self.rules.append((_area(self.area), text))
        elif tag in _MARGINS:
            self.around = [*self.around[:9], margin_text(text)]
        else:
            self.string.closed(tag, text)

    def content(self) -> Cell:
        kind, value = self.cell.get("t", "n"), self.value
        style = self.styles.get(self.cell.get("s", "0"), _PLAIN)
        if self.string.runs:
            cell = self.string.cell()
        elif kind == "e":
            cell = error_cell(value)
        elif not value.strip():
            return EMPTY if self.formula is None or kind == "str" else UNCALCULATED
        elif kind == "s":
            cell = self.strings[abs(int(value))]
        elif kind == "b":
            cell = text_cell(str(is_on(value)))
        elif kind != "n":
            cell = text_cell(value[:10] if kind == "d" else value)
        elif value == "0" and self.formula and NEVER_ZERO.fullmatch(self.formula):
            return PLACEHOLDER
        else:
            try:
                return self.number(float(value), style, self.book.from_1904)
            except ValueError:
                # Some systems write text and do not say so.
                cell = text_cell(value)
        return styled_text(cell, style)


def xlsx_tabs(package: Package, part: str) -> list[Tab]:
    book, tabs = _Workbook(package, part), []
    for said in (said for tag, said in book.elements if tag == "sheet"):
        kind, sheet = book.links[said["id"]]
        if kind == "worksheet":
            hidden = said.get("state", "visible") != "visible"
            tabs.append(Tab(said["name"], partial(book.sheet, said["name"], sheet), hidden))
    return tabs
