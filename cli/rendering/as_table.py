"""Reports as tables for a terminal."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import zip_longest
from typing import Any

from cli.rendering.canvas import Canvas
from cli.rendering.captions import NO_ROWS, TOTAL, head, subject
from cli.rendering.cells import is_numeric
from cli.rendering.layout import Layout, Strip
from cli.rendering.wrapping import width_of, wrap
from ledger.basics.text import COLON, SEMICOLON, Text
from projections.long_rows import LongRows, pieces
from projections.report import Report

_INDENT = "    "
# A table is fitted to all of its rows, so a long answer comes as several tables.
_LONGEST = 20_000


class Table:
    def __init__(self, report: Report[Any], screen: Canvas) -> None:
        self.layout, self.screen, self.count = Layout(report, screen), screen, len(report.rows)
        self.grid, self.widths = self.layout.grid, self.layout.widths
        self.right = [is_numeric(strip.column) for strip in self.grid]
        self.wraps = any(strip.wraps for strip in self.grid)
        self.gap = " " * self.layout.gap
        self.colon, self.semicolon = screen.plain(COLON), screen.plain(SEMICOLON)

    def _line(self, cells: Sequence[str]) -> str:
        parts = []
        for cell, width, right in zip(cells, self.widths, self.right, strict=True):
            room = width if cell.isascii() else width + len(cell) - width_of(cell)
            parts.append(cell.rjust(room) if right else cell.ljust(room))
        return self.gap.join(parts).rstrip()

    def _row(self, cells: Sequence[str]) -> Iterator[str]:
        if self.wraps:
            wrapped = (wrap(cell, width) for cell, width in zip(cells, self.widths, strict=True))
            yield from map(self._line, zip_longest(*wrapped, fillvalue=""))
        else:
            yield self._line(cells)

    def _labelled(self, strips: Sequence[Strip], row: int) -> str:
        return self.semicolon.join(
            strip.label + self.colon + strip.cells[row]
            for strip in strips
            if strip.cells[row] not in strip.silent or not strip.filled
        )

    def _below(self, row: int) -> list[str]:
        """The first prose needs no label: it is what the row has to say."""
        below = self.layout.below
        if below and below[0].column.kind == "prose" and not below[0].column.optional:
            return [below[0].cells[row], self._labelled(below[1:], row)]
        return [self._labelled(below, row)]

    def _rows(self) -> Iterator[str]:
        layout, screen = self.layout, self.screen
        paragraph = lru_cache(1024)(lambda words: screen.paragraph(words, _INDENT))
        # The rows of one step differ only from their `field` on, and share what is said below.
        lead = next((n for n, strip in enumerate(self.grid) if strip.key == "field"), None)
        heading, said = "", list[str]()
        previous: Sequence[str] = ()
        for row, cells in enumerate(zip(*(strip.cells for strip in self.grid), strict=True)):
            above = self._labelled(layout.headings, row) if layout.headings else ""
            saying = self._below(row) if layout.below else []
            if lead and (cells[:lead], above, saying) == (previous[:lead], heading, said):
                yield from self._row(("",) * lead + cells[lead:])
                continue
            for words in filter(None, said):
                yield from paragraph(words)
            if above != heading:
                yield from [""] * bool(row) + screen.paragraph(f"[{above or '-'}]", "", " ")
            yield from self._row(cells)
            previous, heading, said = cells, above, saying
        for words in filter(None, said):
            yield from paragraph(words)

    def lines(self) -> Iterator[str]:
        screen, layout = self.screen, self.layout
        if layout.caption:
            yield from screen.paragraph(self._labelled(layout.caption, 0))
        yield ""
        depth = max(len(strip.heading) for strip in self.grid)
        headings = ([""] * (depth - len(strip.heading)) + strip.heading for strip in self.grid)
        yield from map(self._line, zip(*headings, strict=True))
        rule = self._line(["-" * width for width in self.widths])
        yield rule
        yield from self._rows()
        sunk = [one.label + self.colon + one.total for one in layout.below if one.total]
        if any(totals := [strip.total for strip in self.grid]) or sunk:
            yield rule
            yield self._line([totals[0] or screen.plain(TOTAL), *totals[1:]])
            yield from screen.paragraph(self.semicolon.join(sunk), _INDENT) if sunk else ()
        yield ""
        if layout.omitted:
            names = self.semicolon.join(
                one.label
                + (screen.plain(Text(", total ", "合计 ")) + one.total if one.total else "")
                for one in layout.omitted
            )
            yield from screen.paragraph(
                Text(
                    f"No room for: {names}. The other formats have every column.",
                    f"因宽度所限未列出：{names}。其他格式包含全部列。",
                )
            )


def table_lines(report: Report[Any], screen: Canvas) -> Iterator[str]:
    """The rows and the notes, with nothing about where they came from."""
    empty = True
    for piece in pieces(report, _LONGEST) if isinstance(report.rows, LongRows) else [report]:
        if piece.rows:
            empty = False
            yield from Table(piece, screen).lines()
    if empty:
        yield from ("", screen.plain(NO_ROWS), "")
    for note in report.notes:
        yield from screen.paragraph(note)


def report_lines(report: Report[Any], screen: Canvas) -> Iterator[str]:
    yield from screen.paragraph(report.title + COLON + subject(report))
    if report.caption:
        yield from screen.paragraph(report.caption)
    yield from table_lines(report, screen)
    yield from screen.paragraph(head(report)) if screen.width >= 64 else [report.head]
