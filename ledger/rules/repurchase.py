"""The price of a repurchase on each basis, and what a row comes to."""

from datetime import date
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from ledger.basics import vocabulary
from ledger.basics.text import COLON, SEMICOLON, Text
from ledger.rules.adjustments import ZERO, Price
from ledger.rules.rounding import cost_formula, half_up, in_fen, to_places
from ledger.rules.windows import full_months
from ledger.terms.clauses import Basis, Interest
from ledger.terms.plan import Terms
from ledger.values.spelling import figure, percent

# The central bank's benchmark rates for deposits of one, two and three years.
ASSUMED_RATES = {0: Fraction("0.015"), 2: Fraction("0.021"), 3: Fraction("0.0275")}
ASSUMED_DAY_COUNT = 365


class Accrual(NamedTuple):
    """Interest on one share."""

    principal: Fraction
    rate: Fraction
    start: date
    end: date
    day_count: int

    @property
    def per_share(self) -> Fraction:
        return self.principal * self.rate * (self.end - self.start).days / self.day_count


def accrual(interest: Interest, price: Price, terms: Terms, start: date, end: date) -> Accrual:
    """The rate for the full years held applies to the whole period."""
    end = max(start, end)
    rates, years = interest.rates or ASSUMED_RATES, full_months(start, end) // 12
    if interest.principal == "paid_price":
        price = price._replace(value=price.paid)
    rate = rates[max(tier for tier in rates if tier <= years)]
    return Accrual(price.shown(terms), rate, start, end, interest.day_count or ASSUMED_DAY_COUNT)


class Pricing:
    """One basis applied to one batch on one day, and shared by all of its rows."""

    def __init__(
        self,
        basis: Basis,
        terms: Terms,
        adjusted: Fraction,
        interest: Accrual | None,
        market: Fraction | None = None,
        stated: Fraction | None = None,
    ) -> None:
        self.basis, self.adjusted, self.accrual = basis, adjusted, interest
        self.places = terms.rounding.price_places
        self.market = market if basis == "lower_of_market" else None
        self.stated = stated
        self.separate = terms.interest.form == "separate"
        self.accrued = interest.per_share if interest else ZERO
        self.computed = adjusted
        if interest and not self.separate:
            self.computed = half_up(adjusted + self.accrued, self.places)
        elif self.market is not None:
            self.computed = min(adjusted, half_up(self.market, self.places))
        self.price = self.computed if stated is None else stated

    def amount(self, shares: int) -> Fraction:
        beside = in_fen(shares, self.accrued) if self.separate else 0
        return Fraction(in_fen(shares, self.price) + beside, 100)

    def interest(self, shares: int) -> Fraction:
        """The part of the amount that is interest."""
        if self.accrual is None:
            return ZERO
        if self.separate:
            return Fraction(in_fen(shares, self.accrued), 100)
        return Fraction(max(in_fen(shares, self.price) - in_fen(shares, self.adjusted), 0), 100)

    @cached_property
    def _interest_terms(self) -> str:
        if self.accrual is None:
            return ""
        principal, rate, start, end, day_count = self.accrual
        days = (end - start).days
        return f"{figure(principal, self.places)} × {percent(rate)} × {days} ÷ {day_count}"

    @cached_property
    def _price_formula(self) -> Text:
        places = self.places
        worked, remarks = figure(self.adjusted, places), list[Text]()
        if self.accrual:
            start, end = self.accrual.start, self.accrual.end
            remarks.append(Text(f"interest from {start} to {end}", f"计息期间 {start} 至 {end}"))
            if not self.separate:
                result = to_places(self.adjusted + self.accrued, self.computed, places)
                worked = f"{worked} + {self._interest_terms} = {result}"
        elif self.market is not None:
            result = to_places(min(self.adjusted, self.market), self.computed, places)
            worked = f"min({worked}, {figure(self.market, places)}) = {result}"
        elif self.basis == "lower_of_market" and self.stated is None:
            remarks.append(Text("the market price comes with the resolution", "市价待回购决议确定"))
        if self.stated is not None:
            stated = figure(self.stated, places)
            remarks.append(Text(f"the board's price is {stated}", f"董事会确定的价格为 {stated}"))
        return SEMICOLON.join([vocabulary.BASES[self.basis] + COLON + worked, *remarks])

    def formula(self, shares: int) -> Text:
        total = cost_formula(shares, self.price, self.places)
        if self.accrual and self.separate:
            interest = to_places(shares * self.accrued, self.interest(shares))
            total += f", + {shares} × {self._interest_terms} = {interest}"
            total += f", = {figure(self.amount(shares), 2)}"
        return SEMICOLON.join([self._price_formula, total])
