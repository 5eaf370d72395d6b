"""Reports as a workbook, a sheet for each, with real numbers and dates."""

import re
from collections.abc import Callable, Iterable, Sequence
from datetime import date, datetime
from decimal import Decimal
from functools import cache
from tempfile import TemporaryDirectory
from typing import Any, BinaryIO

from xlsxwriter import Workbook
from xlsxwriter.exceptions import FileCreateError
from xlsxwriter.utility import xl_range

from cli.rendering import captions
from cli.rendering.canvas import inert
from cli.rendering.cells import is_numeric, shown, shown_total, values_of
from cli.rendering.wrapping import width_of, wrap
from ledger.basics.problems import Problem, Refused
from ledger.basics.text import Language, Text
from projections.report import Column, Report

_HEADER_ROW = 3
_MOST_ROWS, _MOST_CHARACTERS = 1_048_000, 32_767
_ROWS_IN_MEMORY = 30_000
_WIDEST_TEXT, _WIDEST_PROSE, _WIDEST_PORTRAIT = 40, 70, 100
_LINE_POINTS, _TALLEST_POINTS = 18, 409
_ACCENT, _FAINT = "#1F4E79", "#5A6472"
_CELL = {"valign": "vcenter", "bottom": 1, "bottom_color": "#D5DAE1"}
_TOTAL = {"bold": True, "top": 1, "top_color": _ACCENT}
_LOOKS: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 14, "font_color": _ACCENT},
    "note": {"font_color": _FAINT, "font_size": 10, "text_wrap": True, "valign": "top"},
    "caption": {"font_color": _FAINT, "font_size": 10},
    "header": {
        "bold": True,
        "font_color": "#FFFFFF",
        "bg_color": _ACCENT,
        "align": "center",
        "valign": "vcenter",
        "text_wrap": True,
    },
    "text": _CELL | {"align": "left", "indent": 1, "text_wrap": True},
    "cell": _CELL,
    "day": _CELL | {"align": "center"},
    "total": _TOTAL,
}

Style = Callable[[str, str], Any]


def _number_format(column: Column, value: int | Decimal) -> str:
    """A price shows its own places."""
    places = max(-int(value.as_tuple().exponent), 0) if isinstance(value, Decimal) else 0
    whole = "0" if column.kind == "number" else "#,##0"
    return whole + ("." + "0" * places if places else "") + "%" * (column.kind == "percent")


def _sheet_name(title: str, taken: Sequence[str]) -> str:
    stem = re.sub(r"[\[\]:*?/\\']", " ", inert(title)).strip()[:31].strip() or "Sheet"
    name, number = stem, 1
    while name.lower() in map(str.lower, [*taken, "History"]):
        number += 1
        name = f"{stem[:26]} {number}"
    return name


class Sheet:
    def __init__(self, sheet: Any, style: Style, report: Report[Any], language: Language) -> None:
        self.sheet, self.style, self.report, self.language = sheet, style, report, language
        self.columns = report.columns
        self.values = {key: values_of(report, key) for key in self.columns}
        self.cells = {k: shown(one, self.values[k], language) for k, one in self.columns.items()}
        self.last = _HEADER_ROW + len(report.rows)

    def _text(self, row: int, at: int, words: Text | str, look: str) -> None:
        text = words if isinstance(words, str) else words.of(self.language)
        text = "\n".join(map(inert, text.splitlines())) if not text.isprintable() else text
        if len(text) > _MOST_CHARACTERS:
            text = text[: _MOST_CHARACTERS - 1] + "…"
        # Excel shows a long text as ### in a cell formatted as text.
        style = self.style(look, "@" if len(text) < 256 else "General")
        if text.startswith("<r>") and text.endswith("</r>"):
            # XlsxWriter would take this for its own markup.
            self.sheet.write_rich_string(row, at, text[:1], text[1:2], text[2:], style)
        else:
            self.sheet.write_string(row, at, text, style)

    def _number(self, row: int, at: int, column: Column, value: int | Decimal, look: str) -> None:
        style = self.style(look, _number_format(column, value))
        self.sheet.write_number(row, at, value / 100 if column.kind == "percent" else value, style)

    def _widths(self) -> list[int]:
        totals, widths = shown_total(self.report, self.language), []
        for key, column in self.columns.items():
            body = max(map(width_of, {*self.cells[key], totals.get(key, "")})) + 3
            if not is_numeric(column):
                body = min(body, _WIDEST_PROSE if column.kind == "prose" else _WIDEST_TEXT)
            # A long header takes two lines, and the filter's button takes its end.
            label = width_of(column.label.of(self.language))
            widths.append(max(body, (label if label <= 12 else max(12, label // 2 + 3)) + 4))
        return widths

    def _make_room(self, row: int, texts: Iterable[tuple[str, int]]) -> None:
        """Not every spreadsheet program grows a row to fit the text that wraps in it."""
        lines = max((len(wrap(text, width - 3)) for text, width in texts), default=1)
        if lines > 1:
            self.sheet.set_row(row, min(_LINE_POINTS * lines, _TALLEST_POINTS))

    def _rows(self, widths: Sequence[int]) -> None:
        sheet, style = self.sheet, self.style
        strips = [(one, self.values[key], self.cells[key]) for key, one in self.columns.items()]
        sized = zip(self.cells.values(), widths, strict=True)
        long = [(cells, width) for cells, width in sized if width >= _WIDEST_TEXT]
        for number in range(len(self.report.rows)):
            row = _HEADER_ROW + 1 + number
            self._make_room(row, ((cells[number], width) for cells, width in long))
            for at, (column, values, cells) in enumerate(strips):
                kind = type(value := values[number])
                if kind is int or kind is Decimal:
                    self._number(row, at, column, value, "cell")
                elif kind is date:
                    sheet.write_datetime(row, at, value, style("day", "yyyy-mm-dd"))
                elif kind is datetime:
                    sheet.write_datetime(row, at, value, style("day", "yyyy-mm-dd hh:mm:ss"))
                elif cells[number]:
                    self._text(row, at, cells[number], "text")
                else:
                    sheet.write_blank(row, at, None, style("cell", "General"))

    def _total(self) -> None:
        row = self.last + 1
        for at, (key, column) in enumerate(self.columns.items()):
            if (total := self.report.total.get(key)) is None:
                self._text(row, at, "" if at else captions.TOTAL, "total")
            elif column.totalled and total == sum(filter(None, self.values[key])):
                # It follows the filter, and shows its value where nothing recalculates.
                formula = f"=SUBTOTAL(109,{xl_range(_HEADER_ROW + 1, at, self.last, at)})"
                style = self.style("total", _number_format(column, total))
                self.sheet.write_formula(row, at, formula, style, total)
            else:
                self._number(row, at, column, total, "total")

    def _notes(self, widths: Sequence[int]) -> None:
        notes = [*([] if self.report.rows else [captions.NO_ROWS]), *self.report.notes]
        notes.append(captions.head(self.report))
        for row, note in enumerate(notes, self.last + (3 if self.report.rows else 1)):
            self._make_room(row, [(note.of(self.language), sum(widths))])
            if len(widths) > 1:
                self.sheet.merge_range(row, 0, row, len(widths) - 1, "")
            self._text(row, 0, note, "note")

    def _page(self, widths: Sequence[int]) -> None:
        sheet, report = self.sheet, self.report
        sheet.freeze_panes(_HEADER_ROW + 1, 0)
        sheet.autofilter(_HEADER_ROW, 0, self.last, len(widths) - 1)
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        sheet.hide_gridlines(2)
        sheet.set_paper(9)
        if sum(widths) > _WIDEST_PORTRAIT:
            sheet.set_landscape()
        sheet.set_margins(0.5, 0.5, 0.6, 0.7)
        sheet.fit_to_pages(1, 0)
        sheet.repeat_rows(_HEADER_ROW)
        sheet.set_footer(f"&L{report.as_of}  #{report.known_at}  {report.head[:16]}&R&P / &N")

    def write(self) -> None:
        widths = self._widths()
        for at, width in enumerate(widths):
            self.sheet.set_column(at, at, width)
        self.sheet.set_row(0, 24)
        self._text(0, 0, self.report.title, "title")
        self._text(1, 0, captions.subject(self.report), "caption")
        self._text(2, 0, self.report.caption or "", "caption")
        labels = [column.label.of(self.language) for column in self.columns.values()]
        self._make_room(_HEADER_ROW, zip(labels, widths, strict=True))
        for at, label in enumerate(labels):
            self._text(_HEADER_ROW, at, label, "header")
        self._rows(widths)
        if self.report.rows and self.report.total:
            self._total()
        self._notes(widths)
        self._page(widths)


def write_workbook(reports: Sequence[Report[Any]], language: Language, out: BinaryIO) -> None:
    rows = max(len(report.rows) for report in reports)
    if rows > _MOST_ROWS:
        cause = Text(f"{rows:,} rows do not fit on a sheet.", f"共 {rows:,} 行，超出工作表上限。")
        raise Refused(Problem(cause, Text("Add a filter, or use CSV.", "请筛选，或改用 CSV。")))
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        settings = {"constant_memory": rows > _ROWS_IN_MEMORY, "remove_timezone": True}
        book = Workbook(out, settings | {"tmpdir": folder})

        @cache
        def style(look: str, number_format: str) -> Any:
            return book.add_format(_LOOKS[look] | {"num_format": number_format})

        for report in reports:
            name = _sheet_name(report.title.of(language), list(book.sheetnames))
            Sheet(book.add_worksheet(name), style, report, language).write()
        try:
            book.close()
        except FileCreateError as error:
            raise error.args[0] from None
