"""Rounding as filings do it: half up, never half to even."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction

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


def whole_shares(top: int, bottom: int, mode: ShareRounding) -> int:
    return top // bottom if mode == "down" else (2 * top + bottom) // (2 * bottom)


def times(shares: int, ratio: Number, mode: ShareRounding = "down") -> int:
    top, bottom = ratio.as_integer_ratio()
    return whole_shares(shares * top, bottom, mode)


def in_fen(shares: int, price: Number) -> int:
    """What shares come to at a price, half up to the fen."""
    return times(shares * 100, price, "half_up")


def split(shares: int, portions: Sequence[Fraction], mode: ShareRounding) -> list[int]:
    """Each part is rounded, and the last takes the rest."""
    parts, rest = [], shares
    for portion in portions[:-1]:
        top, bottom = portion.as_integer_ratio()
        part = whole_shares(shares * top, bottom, mode)
        # Rounding up can use a tiny grant up early.
        part = part if part < rest else rest
        parts.append(part)
        rest -= part
    return [*parts, rest]


def to_shares(exact: Number, shares: int, mode: ShareRounding = "down") -> Text:
    """The end of a formula: `145001.45 → 145001 (rounded down)`."""
    return product_to_shares(1, [exact], shares, mode)


def product_to_shares(
    count: int, ratios: Sequence[Number], shares: int, mode: ShareRounding
) -> Text:
    """`to_shares` of a count times some ratios. Each grant's trail has dozens."""
    top, bottom = count, 1
    for ratio in ratios:
        over, under = ratio.as_integer_ratio()
        top, bottom = top * over, bottom * under
    if top == shares * bottom:
        return Text(str(shares), str(shares))
    worked, how = f"{quotient(top, bottom)} → {shares}", _MODES[mode]
    return Text(f"{worked} ({how.en})", f"{worked}（{how.zh}）")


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
