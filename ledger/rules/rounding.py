"""Rounding as filings do it: half up, never half to even."""

from collections import defaultdict
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

from ledger.basics.text import Text
from ledger.terms.clauses import ShareRounding
from ledger.values.spelling import Number, figure, quotient

_MODES = {"down": Text("rounded down", "向下取整"), "half_up": Text("rounded half up", "四舍五入")}


def _units(number: Number, places: int) -> int:
    top, bottom = number.as_integer_ratio()
    units: int = (2 * abs(top) * 10**places + bottom) // (2 * bottom)
    return units if top >= 0 else -units


def half_up(number: Number, places: int = 2) -> Fraction:
    return Fraction(_units(number, places), 10**places)


def rounded(number: Number, places: int = 2) -> Decimal:
    """For a report: half up, with exactly that many places."""
    return Decimal(f"{_units(number, places)}E-{places}")


def exact_sum(numbers: Iterable[Number]) -> Fraction:
    """Amounts have few denominators, and adding fractions one by one reduces every sum."""
    tops = defaultdict[int, int](int)
    for number in filter(None, numbers):
        top, bottom = number.as_integer_ratio()
        tops[bottom] += top
    return sum((Fraction(top, bottom) for bottom, top in tops.items()), Fraction(0))


def whole_shares(top: int, bottom: int, mode: ShareRounding) -> int:
    return top // bottom if mode == "down" else (2 * top + bottom) // (2 * bottom)


def times(shares: int, ratio: Number, mode: ShareRounding = "down") -> int:
    top, bottom = ratio.as_integer_ratio()
    return whole_shares(shares * top, bottom, mode)


def in_fen(shares: int, price: Number) -> int:
    """What shares come to at a price, half up to the fen."""
    return times(shares * 100, price, "half_up")


@lru_cache(4096)
def _decimals(rest: int, bottom: int) -> str:
    return quotient(rest, bottom).removeprefix("0")


class Multiplier:
    """Ratios by which thousands of counts are multiplied, and then rounded to whole shares."""

    def __init__(self, mode: ShareRounding, *ratios: Number) -> None:
        self.top = self.bottom = 1
        for ratio in ratios:
            top, bottom = ratio.as_integer_ratio()
            self.top, self.bottom = self.top * top, self.bottom * bottom
        self._half, self._how = 0 if mode == "down" else self.bottom // 2, _MODES[mode]

    def of(self, count: int) -> int:
        return (count * self.top + self._half) // self.bottom

    def outcome(self, count: int, shares: int) -> tuple[str, str]:
        """The end of a formula, in English and Chinese: `145001.45 → 145001 (rounded down)`."""
        whole, rest = divmod(count * self.top, self.bottom)
        if not rest and whole == shares:
            return (worked := str(shares)), worked
        worked = f"{whole}{_decimals(rest, self.bottom)} → {shares}"
        return f"{worked} ({self._how.en})", f"{worked}（{self._how.zh}）"


def to_shares(exact: Number, shares: int) -> Text:
    """The end of a formula that rounds down."""
    return Text(*Multiplier("down", exact).outcome(1, shares))


def to_places(exact: Number, result: Number, places: int = 2) -> str:
    """The end of a formula: `8.331034… → 8.33`."""
    shown = figure(result, places)
    return shown if exact == result else f"{figure(exact, places)} → {shown}"


def cost_formula(shares: int, price: Number, places: int = 2) -> str:
    """What shares come to at a price: `333 × 8.335 = 2775.555 → 2775.56`."""
    (top, bottom), fen = price.as_integer_ratio(), in_fen(shares, price)
    unrounded = (
        "" if shares * top * 100 == fen * bottom else f"{quotient(shares * top, bottom, 2)} → "
    )
    return f"{shares} × {figure(price, places)} = {unrounded}{quotient(fen, 100, 2)}"
