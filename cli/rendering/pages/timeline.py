"""Where a batch's tranches stand on a line of time."""

from collections.abc import Collection, Sequence
from datetime import date
from math import ceil
from typing import NamedTuple

from projections.steps import WindowRow

WIDTH, LEFT, RIGHT, TOP = 720, 112, 704, 22
_ROW, _TALLEST, _MOST_YEARS, _TEXT_HEIGHT = 24, 600, 12, 13


class Bar(NamedTuple):
    """A window that has no dates yet has no `opens` and no `closes`."""

    window: WindowRow
    y: float
    labelled: bool
    opens: float | None
    closes: float | None
    releases: list[tuple[float, date]]


class Timeline(NamedTuple):
    bottom: float
    thickness: float
    start: float
    today: float | None
    years: list[tuple[float, int]]
    bars: list[Bar]


def timeline(
    windows: Sequence[WindowRow], releases: Collection[tuple[int, date]], as_of: date
) -> Timeline:
    granted_on = windows[0].granted_on
    days = [day for one in windows for day in (one.opens, one.closes) if day]
    days += [granted_on, *(day for _, day in releases)]
    first, last = date(min(days).year, 1, 1), date(max(days).year, 12, 31)

    def x(day: date) -> float:
        return round(LEFT + (RIGHT - LEFT) * (day - first).days / (last - first).days, 1)

    row = min(_ROW, _TALLEST / len(windows))
    bars = [
        Bar(
            one,
            round(TOP + row * (index + 0.5), 1),
            index % ceil(_TEXT_HEIGHT / row) == 0,
            x(one.opens) if one.opens and one.closes else None,
            x(one.closes) if one.opens and one.closes else None,
            [(x(day), day) for tranche, day in sorted(releases) if tranche == one.tranche],
        )
        for index, one in enumerate(windows)
    ]
    years = range(first.year, last.year + 1)
    return Timeline(
        bottom=round(TOP + row * len(windows), 1),
        thickness=round(row / 2, 1),
        start=x(granted_on),
        today=x(as_of) if as_of <= last else None,
        years=[(x(date(year, 1, 1)), year) for year in years[:: ceil(len(years) / _MOST_YEARS)]],
        bars=bars,
    )
