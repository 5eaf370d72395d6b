"""Excel 97-2003, and WPS's .et, which is the same."""

import io
import re
from collections.abc import Iterator
from functools import partial
from itertools import pairwise
from struct import unpack_from
from typing import Any

import xlrd
from xlrd.compdoc import CompDoc

from ledger.intake import limits
from ledger.intake.sheets.formats import BUILT_IN, Style, number_cell, styled_text
from ledger.intake.sheets.grid import (
    UNCALCULATED,
    Budget,
    Cell,
    Grid,
    Run,
    Sheet,
    Tab,
    error_cell,
    rich_cell,
    text_cell,
)
from ledger.intake.sheets.wrong_files import PASSWORD, POWERPOINT, WORD, WrongFile
from ledger.intake.sheets.xlsx import margin_text

_FORMULA, _END, _HEADER, _FOOTER, _PASSWORD, _CALCULATED_BY = 0x06, 0x0A, 0x14, 0x15, 0x2F, 0x1C1
# The tokens of sums and products of numbers that are not 0.
_NEVER_ZERO = re.compile(
    rb"(?:\x1e(?!\0\0)..|\x1f(?!\0{8}).{8}|[\x03\x05\x06\x14\x15])++", re.DOTALL
)
_OTHERS = {"encryptedpackage": PASSWORD, "worddocument": WORD, "powerpoint document": POWERPOINT}


class _Chain(list[int]):
    """A damaged file's sectors may lead round in a ring, which xlrd would follow for ever."""

    steps = 0

    def __getitem__(self, at: Any) -> Any:
        self.steps += 1
        if self.steps > 2 * len(self):
            raise ValueError("the sectors form a ring")
        return super().__getitem__(at)


def _stream(content: bytes) -> bytes:
    document = CompDoc(content, logfile=io.StringIO(), ignore_workbook_corruption=True)
    document.SSAT, document.SAT = _Chain(document.SSAT), _Chain(document.SAT)
    for name in ("Workbook", "Book"):
        memory, start, length = document.locate_named_stream(name)
        if memory:
            return bytes(memory[start : start + length])
    for entry in document.dirlist:
        if entry.name.lower() in _OTHERS:
            raise WrongFile(*_OTHERS[entry.name.lower()])
    raise ValueError("no workbook")


def _records(stream: bytes, at: int) -> Iterator[tuple[int, bytes]]:
    """The records that xlrd reads and does not report."""
    while at + 4 <= len(stream):
        kind, length = unpack_from("<HH", stream, at)
        if kind == _END:
            return
        yield kind, stream[at + 4 : at + 4 + length]
        at += 4 + length


class _Workbook:
    def __init__(self, stream: bytes, budget: Budget) -> None:
        kinds = {kind for kind, _ in _records(stream, 0)}
        if _PASSWORD in kinds:
            raise WrongFile(*PASSWORD)
        self.stream, self.budget, self.is_calculated = stream, budget, _CALCULATED_BY in kinds
        self.book = book = xlrd.open_workbook(
            file_contents=stream,
            formatting_info=True,
            on_demand=True,
            ragged_rows=True,
            logfile=io.StringIO(),
        )
        codes = {key: one.format_str for key, one in book.format_map.items() if one.format_str}
        # xlrd fills in the American forms of the built-in formats.
        codes = {key: code for key, code in codes.items() if key > 58} | BUILT_IN
        struck = {at for at, font in enumerate(book.font_list) if font.struck_out}
        self.styles = [
            Style(codes.get(one.format_key, ""), one.font_index in struck) for one in book.xf_list
        ]

    def text(self, text: str, style: int, changes: list[tuple[int, int]] | None) -> Cell:
        if not changes:
            return styled_text(text_cell(text), self.styles[style])
        runs = []
        starts = [(0, self.book.xf_list[style].font_index), *changes, (len(text), 0)]
        for (start, number), (end, _) in pairwise(starts):
            font = self.book.font_list[number]
            runs.append(Run(text[start:end], bool(font.struck_out), font.escapement == 1))
        return rich_cell(runs)

    def cells(self, sheet: Any, row: int) -> Iterator[tuple[int, Cell]]:
        pairs = zip(sheet.row_types(row), sheet.row_values(row), strict=True)
        for column, (kind, value) in enumerate(pairs):
            if kind == xlrd.XL_CELL_TEXT:
                changes = sheet.rich_text_runlist_map.get((row, column))
                yield column, self.text(value, sheet.cell_xf_index(row, column), changes)
            elif kind in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
                style = self.styles[sheet.cell_xf_index(row, column)]
                yield column, number_cell(float(value), style, bool(self.book.datemode))
            elif kind == xlrd.XL_CELL_ERROR:
                yield column, error_cell(xlrd.error_text_from_code.get(value, ""))
            elif kind == xlrd.XL_CELL_BOOLEAN:
                yield column, text_cell(str(bool(value)))

    def sheet(self, at: int) -> Sheet:
        formulas, around = set(), []
        for kind, data in _records(self.stream, self.book._sh_abs_posn[at]):
            if kind == _FORMULA and (not self.is_calculated or _NEVER_ZERO.fullmatch(data, 22)):
                formulas.add(unpack_from("<HH", data))
            elif kind in (_HEADER, _FOOTER) and data[2:3] == b"\x01":
                around.append(margin_text(data[3:].decode("utf-16-le", "replace")))
        sheet = self.book.sheet_by_index(at)
        grid = Grid(self.budget, sheet.name)
        for row in range(sheet.nrows):
            self.budget.check_time()
            for column, cell in self.cells(sheet, row):
                if (row, column) in formulas:
                    grid.put_result(row, column, cell if cell.shown else UNCALCULATED)
                else:
                    grid.put(row, column, cell)
        grid.hidden_rows = {row for row, one in sheet.rowinfo_map.items() if one.hidden}
        columns = sheet.colinfo_map.items()
        grid.hidden_columns = {column for column, one in columns if one.hidden or not one.width}
        grid.merges = [(top, left, low - 1, end - 1) for top, low, left, end in sheet.merged_cells]
        comments = [note.text for note in sheet.cell_note_map.values()]
        self.book.unload_sheet(at)
        from_1904 = bool(self.book.datemode)
        return grid.sheet()._replace(from_1904=from_1904, around=around, comments=comments)


def xls_tabs(content: bytes, budget: Budget) -> list[Tab]:
    workbook = _Workbook(_stream(content), budget)
    names, hidden = workbook.book.sheet_names(), workbook.book._sheet_visibility
    limits.SHEETS.check(len(names), budget.place)
    return [
        Tab(name, partial(workbook.sheet, at), bool(hidden[at])) for at, name in enumerate(names)
    ]
