"""A table's own totals, checked against its rows."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from ledger.intake.tables.row_kinds import LEFT_OUT, Line, Sort
from ledger.values.spelling import Number

TOTALS = (Sort.TOTAL, Sort.SUBTOTAL, Sort.SECTION, Sort.NAMELESS)


class Mismatch(NamedTuple):
    """A stated total, and the sum of the rows that it seems to cover."""

    line: Line
    stated: Number
    summed: Number


class _Running(NamedTuple):
    rows: int
    granted: Number
    reserved: Number
    left_out: Number


def _sums(first: _Running, last: _Running) -> list[Number]:
    if first.rows == last.rows:
        return []
    granted, reserved, left_out = (
        now - then for now, then in zip(last[1:], first[1:], strict=True)
    )
    return [granted, granted + reserved, granted + left_out, granted + reserved + left_out]


def _agrees(stated: Number, summed: Number, scale: int) -> bool:
    """In 万股, a total may be shown to two places when its rows have more."""
    step = Fraction(scale, 100)
    if scale == 1 or stated % step:
        return stated == summed
    return stated == (summed / step + Fraction(1, 2)) // 1 * step


def mismatches(
    lines: Sequence[Line], values: Sequence[Number | None], scale: int
) -> Iterator[Mismatch]:
    """A total covers every row, or one section: the rows before it, or after it if it leads."""
    start = _Running(0, 0, 0, 0)
    rows: int = 0
    granted: Number = 0
    reserved: Number = 0
    left_out: Number = 0
    marks: list[tuple[Line, Number | None, _Running]] = []
    for line, value in zip(lines, values, strict=True):
        if line.sort in (Sort.RECORD, Sort.GROUP):
            rows, granted = rows + 1, granted + (value or 0)
        elif line.sort is Sort.RESERVE:
            rows, reserved = rows + 1, reserved + (value or 0)
        elif line.sort in LEFT_OUT:
            rows, left_out = rows + 1, left_out + (value or 0)
        elif line.sort not in (Sort.BLANK, Sort.SPARE):
            marks.append((line, value, _Running(rows, granted, reserved, left_out)))
    end = _Running(rows, granted, reserved, left_out)
    grand = sum(line.sort is Sort.TOTAL for line, _, _ in marks) == 1
    earlier, previous = {start.granted}, start
    for at, (line, stated, here) in enumerate(marks):
        if stated is not None and line.sort in TOTALS:
            following = marks[at + 1][2] if at + 1 < len(marks) else end
            whole = _sums(start, here) or _sums(start, end)
            if line.sort is Sort.SECTION:
                sums = _sums(here, following)
            elif line.sort is Sort.NAMELESS or (grand and line.sort is Sort.TOTAL):
                sums = whole
            else:
                sums = (_sums(previous, here) or _sums(here, following)) + whole
                if here.granted - stated in earlier:
                    sums.append(stated)
            if not any(_agrees(stated, summed, scale) for summed in sums):
                yield Mismatch(line, stated, sums[0] if sums else 0)
        earlier.add(here.granted)
        previous = here
