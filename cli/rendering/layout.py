"""Fitting a report's columns to a screen, giving up the least first."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import Any

from cli.rendering.canvas import Canvas
from cli.rendering.captions import CONTEXT, NO, TOTAL
from cli.rendering.cells import is_numeric, shown, shown_total, values_of
from cli.rendering.wrapping import width_of, wrap
from projections.report import Column, Report

_PERSON = ("participant", "name")
_NARROWEST_TEXT = 12
# Where a Chinese label breaks: before its unit, after a slash or 其中, in half, or nowhere.
_BREAKS = (
    *("([^/]+)(（.+）|比例)", "(.+)(（.+）)", "([^/]+/)([^/]+)", "(其中)(.+)"),
    *("([^/]{2})([^/]{2})", "(.{3})"),
)


@dataclass(eq=False)
class Strip:
    """A column's cells, as they will appear."""

    key: str
    column: Column
    label: str
    cells: list[str]
    total: str
    wraps: bool = False

    def __post_init__(self) -> None:
        self.distinct = set(self.cells)
        self.heading = [self.label]
        self.body = max(map(width_of, self.distinct | {self.total}))

    @property
    def width(self) -> int:
        return max(self.body, *map(width_of, self.heading))

    @cached_property
    def silent(self) -> set[str]:
        """The cells that say nothing. A zero is one only among quantities that add up."""
        adds_up = self.column.totalled
        return {cell for cell in self.distinct if not (cell.strip("0.") if adds_up else cell)}

    @cached_property
    def filled(self) -> int:
        return len(self.cells) - sum(map(self.cells.count, self.silent))

    def fold_heading(self) -> None:
        """Onto two lines, between words."""
        if width_of(self.label) > self.body and not self.label.isascii():
            for pattern in _BREAKS:
                if parts := re.fullmatch(pattern, self.label):
                    self.heading = list(parts.groups())
                    return
        label = self.label.replace("/", "/ ")
        longest = max(map(len, label.split()), default=0) if label.isascii() else 4
        for room in range(max(self.body, longest), width_of(self.label)):
            if len(lines := wrap(label, room)) <= 2:
                self.heading = [line.replace("/ ", "/") for line in lines]
                return


def _strips(report: Report[Any], screen: Canvas) -> Iterator[Strip]:
    totals = shown_total(report, screen.language) if len(report.rows) > 1 else {}
    for key, column in report.columns.items():
        values = values_of(report, key)
        cells = shown(column, values, screen.language)
        if not is_numeric(column):
            safe = {cell: screen.plain(cell) for cell in set(cells)}
            if isinstance(values[0], bool):
                safe[NO.of(screen.language)] = ""
            cells = [safe[cell] for cell in cells]
        strip = Strip(key, column, screen.plain(column.label), cells, totals.get(key, ""))
        if strip.distinct != {""} and (strip.filled or not column.optional):
            yield strip


class Layout:
    """Where each column goes: the `grid`, the `caption`, the `headings` above runs of rows, the
    lines `below` each row, or nowhere (`omitted`)."""

    def __init__(self, report: Report[Any], screen: Canvas) -> None:
        strips = list(_strips(report, screen))
        self._order = {strip: number for number, strip in enumerate(strips)}
        self.grid = sorted(strips, key=lambda strip: strip.column.kind == "prose")
        if len(strips) > 2 and strips[-1].key == "tranche":
            # It says what the row is, and so belongs before the figures.
            self.grid.remove(strips[-1])
            self.grid.insert(sum(not is_numeric(strip.column) for strip in self.grid), strips[-1])
        self.caption: list[Strip] = []
        self.headings: list[Strip] = []
        self.below: list[Strip] = []
        self.omitted: list[Strip] = []
        self.gap, self._room = 2, screen.width
        self._total = width_of(screen.plain(TOTAL))
        self._move(self.caption, lambda s: s.key in CONTEXT and s.column.optional and _same(s))
        for _ in self._concessions():
            if self.excess <= 0:
                break
        for strips in (self.caption, self.headings, self.below, self.omitted):
            strips.sort(key=lambda strip: (strip.column.kind != "prose", self._order[strip]))

    @property
    def widths(self) -> list[int]:
        widths = [strip.width for strip in self.grid]
        if any(strip.total for strip in self.grid) and not self.grid[0].total:
            widths[0] = max(widths[0], self._total)
        return widths

    @property
    def excess(self) -> int:
        return sum(self.widths) + self.gap * (len(self.grid) - 1) - self._room

    def _take(self, home: list[Strip], strip: Strip) -> None:
        if len(self.grid) > 1:
            self.grid.remove(strip)
            home.append(strip)

    def _move(self, home: list[Strip], chosen: Callable[[Strip], bool]) -> None:
        for strip in list(filter(chosen, self.grid)):
            self._take(home, strip)

    def _one_by_one(self, home: list[Strip], chosen: Callable[[Strip], bool]) -> Iterator[None]:
        """The column that speaks in the fewest rows goes first."""
        strips = filter(chosen, self.grid)
        for strip in sorted(strips, key=lambda s: (s.filled, is_numeric(s.column), -s.width)):
            self._take(home, strip)
            yield

    def _concessions(self) -> Iterator[None]:
        """Each step makes the grid narrower. The caller stops as soon as it fits."""
        yield
        self._move(self.omitted, lambda s: s.key == "hash")
        self._move(self.below, lambda s: s.column.kind == "prose" or s.key == "ref")
        yield
        self._move(self.caption, lambda s: s.key not in _PERSON and _same(s) and _may_lift(s))
        yield
        for strip in self.grid:
            strip.fold_heading()
        yield
        self._move(self.headings, lambda s: s.key in CONTEXT and s.column.optional)
        yield
        self._move(self.caption, lambda s: not s.filled or (s.key in _PERSON and _same(s)))
        self._move(self.headings, self._follows_headings)
        yield
        if any(strip.column.kind == "wan" for strip in self.grid):
            # A filing is read for its 万股, and its notes give the shares and the people.
            yield from self._one_by_one(self.omitted, self._is_spare)
        yield from self._narrowing(lambda s: s.key == "title")
        yield from self._one_by_one(self.below, _is_aside)
        spare = self._one_by_one(self.omitted, self._is_spare)
        for _ in chain([None], spare, self._one_by_one(self.below, _is_rare)):
            if 0 < self.excess < len(self.grid):
                self.gap = 1
            yield
        self.gap = 1
        yield
        yield from self._narrowing(lambda s: s.key not in (*CONTEXT, "participant"))
        yield from self._one_by_one(self.below, lambda s: s.key not in _PERSON and _may_sink(s))
        yield from self._one_by_one(self.below, lambda s: s is not self.grid[0])

    def _follows_headings(self, strip: Strip) -> bool:
        """A price that is the same throughout each batch."""
        if not self.headings or strip.column.kind != "price":
            return False
        runs = list(zip(*(heading.cells for heading in self.headings), strict=True))
        return len(set(zip(runs, strip.cells, strict=True))) == len(set(runs))

    def _is_spare(self, strip: Strip) -> bool:
        """An optional figure, unless two rows would look like one thing without it."""
        if not (strip.column.optional and is_numeric(strip.column)) or _is_rare(strip):
            return False
        names = [s.cells for s in self.grid + self.headings if not is_numeric(s.column)]
        told_apart = len(set(zip(*names, strict=True))) == len(strip.cells)
        return strip.column.kind != "number" or told_apart

    def _narrowing(self, chosen: Callable[[Strip], bool]) -> Iterator[None]:
        """Long words wrap within their column, the widest first. Ids stay whole."""
        texts = [s for s in self.grid if not is_numeric(s.column) and chosen(s)]
        while texts and (widest := max(texts, key=lambda s: s.body)).body > _NARROWEST_TEXT:
            widest.body, widest.wraps = widest.body - 1, True
            yield


def _same(strip: Strip) -> bool:
    return len(strip.distinct) == 1


def _may_lift(strip: Strip) -> bool:
    return strip.column.kind in ("text", "number", "price")


def _is_aside(strip: Strip) -> bool:
    return strip.column.optional and not is_numeric(strip.column) and strip.key not in _PERSON


def _is_rare(strip: Strip) -> bool:
    """An optional amount that few rows have, and that is cheap to put under them."""
    return strip.column.optional and strip.column.totalled and strip.filled * 2 <= len(strip.cells)


def _may_sink(strip: Strip) -> bool:
    return strip.column.kind in ("shares", "wan", "money", "price") or bool(strip.column.words)
