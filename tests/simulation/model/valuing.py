"""What a share is worth on its grant day, and how much of its service is given by a later day."""

from calendar import monthrange
from fractions import Fraction
from math import exp, log, sqrt
from statistics import NormalDist

from tests.simulation.model.arithmetic import months_after, number, require, to_places

_NORMAL = NormalDist().cdf


def _of_tranche(figures, index):
    return number(figures[index] if isinstance(figures, list) else figures)


def _call_and_put(inputs, index, spot, strike, years):
    """In floating point, so the histories give `unit_places` with it."""
    given = {"years": years, "dividend_yield": 0} | inputs
    years, volatility, rate, payout = (
        float(_of_tranche(given[name], index))
        for name in ("years", "volatility", "rate", "dividend_yield")
    )
    if not years:
        return max(spot - strike, 0), max(strike - spot, 0)
    forward, spread = spot * exp((rate - payout) * years), volatility * sqrt(years)
    above = log(forward / strike) / spread + spread / 2
    call = forward * _NORMAL(above) - strike * _NORMAL(above - spread)
    return [Fraction(one * exp(-rate * years)) for one in (call, call - forward + strike)]


def _discount(valuation):
    discount = valuation.get("officer_discount", 0)
    if not isinstance(discount, dict):
        return number(discount)
    spot = discount.get("spot") or valuation.get("close") or valuation["black_scholes"]["spot"]
    return _call_and_put(discount, 0, number(spot), number(spot), None)[1]


def unit_value(batch, index, officer=False):
    valuation = batch.valuation
    require(valuation, "no valuation")
    if "unit_value" in valuation:
        value = _of_tranche(valuation["unit_value"], index)
    elif "close" in valuation:
        value = max(number(valuation["close"]) - batch.grant_price, 0)
    else:
        inputs, lock = valuation["black_scholes"], batch.first_terms.tranches[index]["months"]
        spot = number(inputs["spot"])
        years = max(lock - (_in_months(batch.granted_on) - _in_months(_start(batch))), 0) / 12
        value, _ = _call_and_put(inputs, index, spot, batch.grant_price, years)
    discount = _discount(valuation) if officer else 0
    if "unit_places" in valuation:
        value, discount = (to_places(one, valuation["unit_places"]) for one in (value, discount))
    return max(value - discount, 0)


def _in_months(day):
    """The end of a day, on a scale of months."""
    length = monthrange(day.year, day.month)[1]
    return Fraction((day.year * 12 + day.month - 1) * length + day.day, length)


def _months_served(batch, day):
    granted, now = _in_months(batch.granted_on), _in_months(day)
    month_end = batch.granted_on.year * 12 + batch.granted_on.month
    rest, setting = month_end - granted, batch.valuation.get("first_month", "by_day")
    named = {"by_day": rest, "whole": 1, "none": 0}
    first = named[setting] if setting in named else number(setting)
    if now >= month_end:
        return first + now - month_end
    return first * (now - granted) / rest


def _start(batch):
    """The grant day, or the earlier day from which a reserve's lock is counted."""
    counted, granted = batch.pool.terms.get("counted_from", "grant"), batch.granted_on
    starts = counted, batch.pool.terms.get("lock_from", counted)
    if all(one.startswith("first_") for one in starts):
        return min(max(batch.day_of(one) or granted for one in starts), granted)
    return granted


def service_given(batch, locks, day):
    """The part of each tranche's service period, where `locks` are the shortest months so far."""
    valuation, granted = batch.valuation, batch.granted_on
    start = granted
    if stated := valuation.get("months"):
        drafted = [tranche["months"] for tranche in batch.first_terms.tranches]
        periods = [n - (old - new) for n, old, new in zip(stated, drafted, locks, strict=True)]
    else:
        periods, start = locks, _start(batch)
    if valuation.get("method") == "straight_line":
        periods = [max(periods)] * len(periods)
    if valuation.get("count") == "days":
        served = (day - granted).days + 1
        periods = [(months_after(start, months) - granted).days for months in periods]
    else:
        served = _months_served(batch, day)
        if start != granted:
            periods = [months - (_in_months(granted) - _in_months(start)) for months in periods]
    return [1 if served >= period else Fraction(served) / period for period in periods]
