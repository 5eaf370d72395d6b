"""What one share of each tranche is worth on the grant date (授予日公允价值)."""

from collections.abc import Sequence
from fractions import Fraction
from math import erfc, exp, log, sqrt
from typing import NamedTuple, TypeVar

from ledger.basics.text import SEMICOLON, Text, as_text
from ledger.events.accounting import Valuation
from ledger.rules.rounding import half_up, to_places
from ledger.values.appraisal import Put
from ledger.values.spelling import Number, figure, percent

T = TypeVar("T")

# Far finer than a fen on any grant, and coarse enough to hide how platforms differ in the last bit.
_MODEL_PLACES = 10
_CALL, _PUT = 1, -1
_STATED = Text("stated: ", "给定值：")


class UnitValue(NamedTuple):
    value: Fraction
    working: Text


def method_of(valuation: Valuation) -> str:
    if valuation.black_scholes:
        return "black_scholes"
    return "close" if valuation.close else "unit_value"


def of_tranche(values: Sequence[T], index: int) -> T:
    """One figure serves all, and a tranche that an amendment added takes the last one's."""
    return values[min(index, len(values) - 1)]


def _normal(x: float) -> float:
    return erfc(-x / sqrt(2)) / 2


def _black_scholes(
    side: int,
    spot: Fraction,
    strike: Fraction,
    years: Fraction,
    sigma: Fraction,
    rate: Fraction,
    dividend_yield: Fraction,
) -> UnitValue:
    """Black-Scholes-Merton, with the rate and the yield taken as continuous."""
    spread, term = float(sigma) * sqrt(years), figure(years)
    d1 = (log(spot / strike) + float((rate - dividend_yield + sigma**2 / 2) * years)) / spread
    n1, n2 = _normal(side * d1), _normal(side * (d1 - spread))
    value = (
        float(spot) * exp(-dividend_yield * years) * n1 - float(strike) * exp(-rate * years) * n2
    )
    legs = [
        f"{figure(spot, 2)} × e^(−{percent(dividend_yield)} × {term}) × {n1:.6f}",
        f"{figure(strike, 2)} × e^(−{percent(rate)} × {term}) × {n2:.6f}",
    ]
    working = f"σ = {percent(sigma)}, d₁ = {d1:.6f}, d₂ = {d1 - spread:.6f}; "
    working += " − ".join(legs[::side]) + " = "
    return UnitValue(half_up(Fraction(max(side * value, 0)), _MODEL_PLACES), as_text(working))


def _less(value: Fraction, price: Fraction) -> UnitValue:
    terms = f"{figure(value, 2)} − {figure(price, 2)}"
    terms = terms if value >= price else f"max({terms}, 0)"
    return UnitValue(max(value - price, Fraction(0)), as_text(f"{terms} = "))


def _of_a_share(valuation: Valuation, index: int, price: Fraction, months: Number) -> UnitValue:
    if model := valuation.black_scholes:
        years = of_tranche(model.years or [Fraction(months, 12)], index)
        if not years:
            return _less(model.spot, price)
        sigma, rate = of_tranche(model.volatility, index), of_tranche(model.rate, index)
        return _black_scholes(_CALL, model.spot, price, years, sigma, rate, model.dividend_yield)
    if valuation.close:
        return _less(valuation.close, price)
    stated = valuation.unit_value or Fraction(0)
    return UnitValue(of_tranche(stated, index) if isinstance(stated, tuple) else stated, _STATED)


def _discount(valuation: Valuation) -> UnitValue:
    put = valuation.officer_discount or Fraction(0)
    if not isinstance(put, Put):
        return UnitValue(put, _STATED)
    spot = put.spot or valuation.spot or Fraction(0)
    return _black_scholes(_PUT, spot, spot, put.years, put.volatility, put.rate, put.dividend_yield)


def _to_places(unrounded: UnitValue, places: int | None) -> UnitValue:
    exact, working = unrounded
    value = exact if places is None else half_up(exact, places)
    return UnitValue(value, working + to_places(exact, value))


def unit_value(
    valuation: Valuation, index: int, price: Fraction, months: Number, *, officer: bool
) -> UnitValue:
    """`price` is the grant price, and `months` are the tranche's lock, from the grant."""
    share = _to_places(_of_a_share(valuation, index, price, months), valuation.unit_places)
    if not officer:
        return share
    discount = _to_places(_discount(valuation), valuation.unit_places)
    net = _to_places(_less(share.value, discount.value), None)
    bar = Text("the bar on selling, ", "限售成本，") + discount.working
    return UnitValue(net.value, SEMICOLON.join([share.working, bar, net.working]))
