"""What one share of each tranche is worth on the grant date (授予日公允价值)."""

from collections.abc import Sequence
from fractions import Fraction
from math import erfc, exp, log, sqrt
from typing import NamedTuple

from ledger.basics.text import Text, as_text
from ledger.events.accounting import BlackScholes, Valuation
from ledger.rules.rounding import half_up, to_places
from ledger.values.spelling import Number, figure, percent

# Far finer than a fen on any grant, and coarse enough to hide how platforms differ in the last bit.
_MODEL_PLACES = 10


class UnitValue(NamedTuple):
    value: Fraction
    working: Text


def method_of(valuation: Valuation) -> str:
    if valuation.black_scholes:
        return "black_scholes"
    return "close" if valuation.close else "unit_value"


def _normal(x: float) -> float:
    return erfc(-x / sqrt(2)) / 2


def _call(model: BlackScholes, index: int, strike: Fraction, years: Fraction) -> UnitValue:
    """Black-Scholes-Merton, with the rate and the yield taken as continuous."""
    spot, sigma, rate = model.spot, model.volatility[index], model.rate[index]
    spread = float(sigma) * sqrt(years)
    d1 = (log(spot / strike) + float((rate - model.dividend_yield + sigma**2 / 2) * years)) / spread
    n1, n2 = _normal(d1), _normal(d1 - spread)
    value = float(spot) * exp(-model.dividend_yield * years) * n1
    value -= float(strike) * exp(-rate * years) * n2
    term = figure(years)
    working = (
        f"σ = {percent(sigma)}, d₁ = {d1:.6f}, d₂ = {d1 - spread:.6f}; "
        f"{figure(spot, 2)} × e^(−{percent(model.dividend_yield)} × {term}) × {n1:.6f} − "
        f"{figure(strike, 2)} × e^(−{percent(rate)} × {term}) × {n2:.6f} = "
    )
    return UnitValue(half_up(Fraction(max(value, 0)), _MODEL_PLACES), as_text(working))


def _intrinsic(close: Fraction, price: Fraction) -> UnitValue:
    terms = f"{figure(close, 2)} − {figure(price, 2)}"
    terms = terms if close >= price else f"max({terms}, 0)"
    return UnitValue(max(close - price, Fraction(0)), as_text(f"{terms} = "))


def _unrounded(valuation: Valuation, index: int, price: Fraction, months: Number) -> UnitValue:
    if model := valuation.black_scholes:
        # A tranche that an amendment added draws its shares from the last one that was valued.
        index = min(index, len(model.volatility) - 1)
        if not months:
            return _intrinsic(model.spot, price)
        return _call(model, index, price, Fraction(months, 12))
    if valuation.close:
        return _intrinsic(valuation.close, price)
    return UnitValue(valuation.unit_value or Fraction(0), Text("stated: ", "给定值："))


def unit_values(valuation: Valuation, price: Fraction, terms: Sequence[Number]) -> list[UnitValue]:
    """`price` is the grant price, and `terms` are each tranche's months from the grant."""
    values = []
    for index, months in enumerate(terms):
        exact, working = _unrounded(valuation, index, price, months)
        value = exact if valuation.unit_places is None else half_up(exact, valuation.unit_places)
        values.append(UnitValue(value, working + to_places(exact, value)))
    return values
