"""Exact numbers and stored values as text."""

from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from math import gcd

Number = int | Fraction


@lru_cache(256)
def _places(bottom: int) -> int | None:
    twos = (bottom & -bottom).bit_length() - 1
    bottom >>= twos
    fives = 0
    while bottom % 5 == 0:
        bottom, fives = bottom // 5, fives + 1
    return max(twos, fives) if bottom == 1 else None


def places_of(number: Number) -> int | None:
    """How many decimal places spell the number, or None if no count does."""
    return _places(number.denominator)


def _truncated(top: int, bottom: int, places: int) -> str:
    digits = str(abs(top) * 10**places // bottom).rjust(places + 1, "0")
    sign = "-" if top < 0 else ""
    return f"{sign}{digits[:-places]}.{digits[-places:]}" if places else sign + digits


def exact(number: Number, least_places: int = 0) -> str:
    """`0.33`, or `1/3` where no decimal is exact."""
    top, bottom = number.as_integer_ratio()
    places = _places(bottom)
    return str(number) if places is None else _truncated(top, bottom, max(places, least_places))


def quotient(top: int, bottom: int, least_places: int = 0) -> str:
    """The `figure` of top ÷ bottom, without the cost of making a fraction."""
    places, most = _places(bottom // gcd(top, bottom)), max(6, least_places + 2)
    if places is None or places > most + 3:
        return _truncated(top, bottom, most) + "…"
    return _truncated(top, bottom, max(places, least_places))


# A long trail spells the same few prices and ratios over and over.
_figure = lru_cache(1024)(quotient)


def figure(number: Number, least_places: int = 0) -> str:
    """For a formula: exact if that is short, else cut off and marked, like `8.331034…`."""
    return _figure(*number.as_integer_ratio(), least_places)


def percent(ratio: Number) -> str:
    top, bottom = ratio.as_integer_ratio()
    return _figure(top * 100, bottom, 0) + "%"


def part(ratio: Number) -> str:
    """A ratio as a plan words it: `33%`, or `1/3`."""
    return str(ratio) if places_of(ratio) is None else percent(ratio)


def as_decimal(number: Number, least_places: int = 2) -> Decimal:
    """A number that has a decimal spelling, such as a rounded price, with no loss."""
    return Decimal(exact(number, least_places))


def spelt(value: object, *, bare: bool = False) -> str:
    """JSON without its quotes, and with spaces to break a line at."""
    if isinstance(value, dict):
        inside = ", ".join(f"{key}: {spelt(member)}" for key, member in value.items())
        return inside if bare else f"{{{inside}}}"
    if isinstance(value, list):
        return f"[{', '.join(map(spelt, value))}]"
    return str(value).lower() if isinstance(value, bool) else str(value)
