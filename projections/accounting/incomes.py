"""The taxable income of each release."""

from collections.abc import Iterator
from datetime import date
from fractions import Fraction
from typing import NamedTuple
from weakref import WeakKeyDictionary

from ledger.basics.text import Text, as_text
from ledger.events.company import Company
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding, Person
from ledger.replay.state.steps import Moment
from ledger.rules.rounding import half_up, in_fen, to_places
from ledger.values.spelling import figure


def company_on(book: Book, day: date) -> Company:
    return next((one for one in reversed(book.companies) if one.date <= day), book.companies[0])


class Receipt(NamedTuple):
    """Shares that became someone's. `regime` is `listed`, or what a NEEQ plan chose, if it did.

    One that is still to come has a `supposed` close.
    """

    moment: Moment
    holding: Holding
    tranche: int | None
    shares: int
    price: Fraction
    regime: str | None
    supposed: Fraction | None = None

    def closes_needed(self) -> list[date]:
        days = [] if self.supposed or self.regime in ("on_sale", None) else [self.moment.date]
        if self.regime == "listed" and self.holding.subscription:
            days.append(self.holding.subscription[0].date)
        return days


class Gain:
    """One share's taxable value and what was paid for it, with the value's terms."""

    def __init__(self, value: Fraction, paid: Fraction, terms: str) -> None:
        self.value, self.paid, self.terms = value, paid, terms
        self._taxable = max(value, paid) - paid

    def income(self, shares: int) -> Fraction:
        return Fraction(in_fen(shares, self._taxable), 100)

    def working(self, shares: int) -> Text:
        exact = (self.value - self.paid) * shares
        terms = f"{self.terms} × {shares} − {figure(self.paid, 2)} × {shares}"
        if exact < 0:
            return as_text(f"max({terms}, 0) = 0.00")
        return as_text(f"{terms} = {to_places(exact, half_up(exact))}")


def regime(book: Book, holding: Holding, day: date) -> str | None:
    return holding.batch.plan.terms.tax.neeq if company_on(book, day).board == "neeq" else "listed"


def _receipts(book: Book, holding: Holding) -> Iterator[Receipt]:
    if holding.subscription:
        moment, shares, price = holding.subscription
        # Until a NEEQ plan chooses, tax may already be owed on the subscription.
        if (chosen := regime(book, holding, moment.date)) in ("on_acquisition", None):
            yield Receipt(moment, holding, None, shares, price, chosen)
        if chosen == "on_acquisition":
            return
    for moment, _, tranche, released, price, _ in holding.releases:
        yield Receipt(moment, holding, tranche, released, price, regime(book, holding, moment.date))


def receipts(book: Book, person: Person) -> list[Receipt]:
    """Across all of their plans, in the order that they happened."""
    found = [receipt for holding in person.holdings for receipt in _receipts(book, holding)]
    return sorted(found, key=lambda receipt: receipt.moment.order)


def restated(holding: Holding, amount: Fraction, until: Moment) -> Fraction:
    """An amount for each share as it was subscribed, with any rights subscribed since, for each
    of the shares that it became."""
    since = holding.subscription[0].order if holding.subscription else until.order
    for moment, adjustment in holding.batch.adjustments:
        if since < moment.order < until.order and moment.date <= until.date:
            amount = (amount + adjustment.subscribed) / adjustment.factor
    return amount


def price_paid(holding: Holding, price: Fraction, until: Moment) -> Fraction:
    """For each share whose price is `price`. A dividend lowers a registered price, but not this."""
    if holding.subscription and holding.subscription[0].order <= until.order:
        return restated(holding, holding.subscription[2], until)
    return price


def _gain(book: Book, receipt: Receipt) -> Gain:
    moment, holding = receipt.moment, receipt.holding
    close = receipt.supposed or book.closes[moment.date]
    paid = price_paid(holding, receipt.price, moment)
    if receipt.regime != "listed" or not holding.subscription:
        return Gain(close, paid, figure(close, 2))
    first = quoted = book.closes[holding.subscription[0].date]
    if holding.batch.plan.terms.tax.registration_close == "restated":
        first = restated(holding, quoted, moment)
    shown = figure(first, 2) if first == quoted else f"[{figure(quoted, 2)} → {figure(first, 2)}]"
    return Gain((first + close) / 2, paid, f"({shown} + {figure(close, 2)}) ÷ 2")


# By book, since everyone in a batch gains alike on one release.
_GAINS = WeakKeyDictionary[Book, dict[tuple[int, int, bool], Gain]]()


def gain(book: Book, receipt: Receipt) -> Gain:
    if receipt.supposed:
        return _gain(book, receipt)
    holding, known = receipt.holding, _GAINS.setdefault(book, {})
    key = (id(holding.batch), receipt.moment.order, holding.subscription is None)
    return known.get(key) or known.setdefault(key, _gain(book, receipt))
