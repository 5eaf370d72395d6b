"""Excel's binary workbook: the parts of an xlsx file, as records in place of XML."""

from collections.abc import Iterator
from functools import partial
from itertools import pairwise
from struct import unpack_from

from ledger.intake import limits
from ledger.intake.sheets.formats import BUILT_IN, Style, number_cell, styled_text
from ledger.intake.sheets.grid import Cell, Grid, Run, Sheet, Tab, error_cell, rich_cell, text_cell
from ledger.intake.sheets.package import Package

_ROW, _SHORT_NUMBER, _SHARED, _STRING_ITEM, _FONT, _FORMAT, _STYLE = 0, 2, 7, 19, 43, 44, 47
_COLUMNS, _SETTINGS, _SHEET, _MERGE, _CELL_STYLES = 60, 153, 156, 176, 617
# A constant's record, and a formula's.
_ERRORS, _FLAGS, _NUMBERS, _TEXTS = (3, 11), (4, 10), (5, 9), (6, 8)
_ERROR_NAMES = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!"}


def _records(package: Package, part: str) -> Iterator[tuple[int, bytes]]:
    """Each begins with its kind and its length, seven bits to a byte."""
    content, at = package.read(part) if part in package.parts else b"", 0
    while at < len(content):
        package.budget.check_time()
        head = [0, 0]
        for which in (0, 1):
            for shift in range(0, 28, 7):
                head[which] |= (content[at] & 0x7F) << shift
                at += 1
                if content[at - 1] < 0x80:
                    break
        yield head[0], content[at : at + head[1]]
        at += head[1]


def _string(data: bytes, at: int) -> tuple[str, int]:
    end = at + 4 + 2 * max(0, unpack_from("<i", data, at)[0])
    return data[at + 4 : end].decode("utf-16-le"), end


def _short_number(data: bytes) -> float:
    (bits,) = unpack_from("<i", data, 8)
    high = (bits & 0xFFFFFFFC).to_bytes(4, "little")
    number: float = bits >> 2 if bits & 2 else unpack_from("<d", bytes(4) + high)[0]
    return number / (100 if bits & 1 else 1)


class _Workbook:
    def __init__(self, package: Package) -> None:
        self.package, self.from_1904 = package, False
        self.fonts: list[Run] = []
        self.styles: list[Style] = []
        codes, of_cells = dict(BUILT_IN), False
        for kind, data in _records(package, "xl/styles.bin"):
            of_cells = of_cells or kind == _CELL_STYLES
            if kind == _FONT:
                self.fonts.append(Run("", bool(data[2] & 8), data[6] == 1))
            elif kind == _FORMAT:
                codes[unpack_from("<H", data)[0]] = _string(data, 2)[0]
            elif kind == _STYLE and of_cells:
                code, font = unpack_from("<HH", data, 2)
                self.styles.append(Style(codes.get(code, ""), self.fonts[font].struck))
        self.strings: list[Cell] = []
        for kind, data in _records(package, "xl/sharedstrings.bin"):
            if kind == _STRING_ITEM:
                self.strings.append(self.rich(data))
                limits.CELLS.check(len(self.strings), package.budget.place)

    def rich(self, data: bytes) -> Cell:
        text, at = _string(data, 1)
        if not data[0] & 1:
            return text_cell(text)
        count = unpack_from("<I", data, at)[0]
        changes = [unpack_from("<HH", data, at + 4 + 4 * n) for n in range(count)]
        spans = pairwise([(0, 0), *changes, (len(text), 0)])
        return rich_cell([self.fonts[font]._replace(text=text[a:b]) for (a, font), (b, _) in spans])

    def cell(self, kind: int, data: bytes) -> Cell:
        at = int.from_bytes(data[4:7], "little")
        style = self.styles[at] if at < len(self.styles) else Style()
        if kind == _SHORT_NUMBER or kind in _NUMBERS:
            number = unpack_from("<d", data, 8)[0] if kind in _NUMBERS else _short_number(data)
            return number_cell(number, style, self.from_1904)
        if kind in _ERRORS:
            return error_cell(_ERROR_NAMES.get(data[8], ""))
        if kind == _SHARED:
            cell = self.strings[int.from_bytes(data[8:12], "little")]
        else:
            cell = text_cell(str(bool(data[8])) if kind in _FLAGS else _string(data, 8)[0])
        return styled_text(cell, style)

    def sheet(self, name: str, part: str) -> Sheet:
        grid, row = Grid(self.package.budget, name), 0
        for kind, data in _records(self.package, part):
            if kind == _ROW:
                row = unpack_from("<I", data)[0]
                if data[11] & 0x10 and row < limits.ROWS.most:
                    grid.hidden_rows.add(row)
            elif _SHORT_NUMBER <= kind <= _ERRORS[1]:
                grid.put(row, unpack_from("<I", data)[0], self.cell(kind, data))
            elif kind == _COLUMNS and data[16] & 1:
                grid.hide_columns(*unpack_from("<II", data))
            elif kind == _MERGE:
                top, bottom, left, right = unpack_from("<4I", data)
                grid.merge((top, left, bottom, right))
        return grid.sheet()._replace(from_1904=self.from_1904)


def xlsb_tabs(package: Package, part: str) -> list[Tab]:
    book, links, tabs = _Workbook(package), package.links(part), []
    for kind, data in _records(package, part):
        if kind == _SETTINGS:
            book.from_1904 = bool(data[0] & 1)
        elif kind == _SHEET:
            link, at = _string(data, 8)
            name, (sort, sheet) = _string(data, at)[0], links[link]
            if sort == "worksheet":
                tabs.append(Tab(name, partial(book.sheet, name, sheet), bool(data[0])))
    return tabs
