"""Where a plan's shares over time stand on a chart: a column for each day that any moved.

Where those are too many to draw, the last of each month, quarter or year stands for it.
"""

from collections.abc import Sequence
from decimal import Decimal
from math import ceil
from typing import Any, NamedTuple

from cli.rendering.pages.chart import ceiling
from ledger.basics.text import Text
from projections.overview.balances import STATES
from projections.report import Report

WIDTH, LEFT, TOP, BOTTOM = 960, 84, 12, 172
# The last date is wider than a narrow column.
OVERHANG = 32
_WIDEST, _LABEL_ROOM, _MOST_COLUMNS = 44, 74, 80


class Block(NamedTuple):
    state: str
    y: float
    height: float
    shares: int


class Stack(NamedTuple):
    row: Any
    x: float
    labelled: bool
    blocks: list[Block]


class Chart(NamedTuple):
    stacks: list[Stack]
    thickness: float
    levels: list[tuple[float, str]]
    legend: dict[str, Text]


def _drawn(rows: Sequence[Any]) -> Sequence[Any]:
    for months in (1, 3, 12):
        if len(rows) > _MOST_COLUMNS:
            rows = list({(r.date.year, (r.date.month - 1) // months): r for r in rows}.values())
    return rows


def shares_over_time(balances: Report[Any]) -> Chart | None:
    most = max((sum(getattr(row, state) for state in STATES) for row in balances), default=0)
    if not most:
        return None
    rows = _drawn(balances.rows)
    top, room = int(ceiling(Decimal(max(most, 2)))), (WIDTH - LEFT) / len(rows)
    scale, every = (BOTTOM - TOP) / top, ceil(_LABEL_ROOM / room)
    stacks = []
    for number, row in enumerate(rows):
        y, blocks = float(BOTTOM), []
        for state in STATES:
            if shares := getattr(row, state):
                y -= shares * scale
                blocks.append(Block(state, round(y, 1), round(shares * scale, 1), shares))
        labelled = (len(rows) - 1 - number) % every == 0
        stacks.append(Stack(row, round(LEFT + room * (number + 0.5), 1), labelled, blocks))
    levels = [(round(BOTTOM - level * scale, 1), f"{level:,}") for level in (0, top // 2, top)]
    used = {block.state for stack in stacks for block in stack.blocks}
    legend = {state: balances.columns[state].label for state in STATES if state in used}
    return Chart(stacks, round(min(_WIDEST, room * 0.7), 1), levels, legend)
