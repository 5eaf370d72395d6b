"""Exact numbers and stored values as text."""

from decimal import Decimal
from fractions import Fraction

Number = int | Fraction


def places_of(number: Number) -> int | None:
    """How many decimal places spell the number, or None if no count does."""
    bottom = number.denominator
    twos = (bottom & -bottom).bit_length() - 1
    bottom >>= twos
    fives = 0
    while bottom % 5 == 0:
        bottom, fives = bottom // 5, fives + 1
    return max(twos, fives) if bottom == 1 else None


def _truncated(number: Number, places: int) -> str:
    digits = str(abs(number.numerator) * 10**places // number.denominator).rjust(places + 1, "0")
    sign = "-" if number.numerator < 0 else ""
    return f"{sign}{digits[:-places]}.{digits[-places:]}" if places else sign + digits


def exact(number: Number, least_places: int = 0) -> str:
    """`0.33`, or `1/3` where no decimal is exact."""
    places = places_of(number)
    return str(number) if places is None else _truncated(number, max(places, least_places))


def figure(number: Number, least_places: int = 0) -> str:
    """For a formula: exact if that is short, else cut off and marked, like `8.331034…`."""
    places, most = places_of(number), max(6, least_places + 2)
    if places is None or places > most + 3:
        return _truncated(number, most) + "…"
    return _truncated(number, max(places, least_places))


def percent(ratio: Number) -> str:
    return f"{figure(ratio * 100)}%"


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
