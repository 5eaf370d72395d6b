"""Where a batch's price steps stand on a chart.

Steps are evenly spaced, since on a scale of time a dividend and the board's decision a week later
would print on top of each other.
"""

from collections.abc import Sequence
from decimal import Decimal
from math import ceil
from typing import NamedTuple

from projections.steps import NumberedStep

WIDTH, LEFT, RIGHT, TOP, BOTTOM = 720, 60, 712, 24, 112
# A date needs this much of the width.
_LABEL_ROOM = 72


class Tread(NamedTuple):
    """One price, from its step to the next. `middle` is where its labels go."""

    step: NumberedStep
    left: float
    middle: float
    right: float
    y: float
    labelled: bool


class Chart(NamedTuple):
    treads: list[Tread]
    line: str
    levels: list[tuple[float, Decimal]]


def ceiling(highest: Decimal) -> Decimal:
    """A round number that halves well, at or above the highest price."""
    unit = Decimal(1).scaleb(highest.adjusted())
    tops = (unit * Decimal(n) for n in ("1", "1.2", "1.6", "2", "3", "4", "5", "6", "8", "10"))
    return next(top for top in tops if top >= highest)


def chart(steps: Sequence[NumberedStep]) -> Chart:
    prices = [Decimal(step.changes[0].after) for step in steps]
    top, width = ceiling(max(prices) or Decimal(1)), (RIGHT - LEFT) / len(steps)

    def y(price: Decimal) -> float:
        return round(BOTTOM - (BOTTOM - TOP) * float(price / top), 1)

    # The first and the last are always labelled, and those between where there is room.
    every, last = ceil(_LABEL_ROOM / width), len(steps) - 1
    apart = ceil(1.5 * _LABEL_ROOM / width) if every > 1 else 1
    treads = []
    for index, (step, price) in enumerate(zip(steps, prices, strict=True)):
        left = LEFT + width * index
        middle = min(left + width / 2, WIDTH - _LABEL_ROOM / 2)
        labelled = index == last or (index % every == 0 and last - index >= apart)
        edges = (round(edge, 1) for edge in (left, middle, left + width))
        treads.append(Tread(step, next(edges), next(edges), next(edges), y(price), labelled))
    line = f"M{LEFT} {treads[0].y}" + "".join(f"V{one.y}H{one.right}" for one in treads)
    levels = [(y(level), level.normalize()) for level in (Decimal(0), top / 2, top)]
    return Chart(treads, line, levels)
