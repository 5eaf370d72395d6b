"""The taxable income of each release."""

from collections.abc import Iterator
from datetime import date
from fractions import Fraction
from typing import NamedTuple

from ledger.basics.text import Text, as_text
from ledger.events.company import Company
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding, Person
from ledger.replay.state.plans import Batch
from ledger.replay.state.steps import Moment
from ledger.rules.rounding import half_up, to_places
from ledger.values.spelling import figure
from projections.accounting.books import company_on
from projections.accounting.carrying import Carried
from projections.accounting.flows import Action, Flows, Subscription


class Receipt(NamedTuple):
    """Shares that became someone's. `regime` is `listed`, or what a NEEQ plan chose, if it did."""

    moment: Moment
    holding: Holding
    tranche: int | None
    shares: int
    price: Fraction
    regime: str | None

    def closes_needed(self) -> list[date]:
        registered_on = self.holding.batch.registered_on
        if self.regime == "listed" and registered_on:
            return [registered_on, self.moment.date]
        return [self.moment.date] if self.regime in ("listed", "on_acquisition") else []


class Gain(NamedTuple):
    """One share's taxable value and what was paid for it, with the value's terms."""

    value: Fraction
    paid: Fraction
    terms: str

    def income(self, shares: int) -> Fraction:
        return half_up((max(self.value, self.paid) - self.paid) * shares)

    def working(self, shares: int) -> Text:
        exact = (self.value - self.paid) * shares
        terms = f"{self.terms} × {shares} − {figure(self.paid, 2)} × {shares}"
        if exact < 0:
            return as_text(f"max({terms}, 0) = 0.00")
        return as_text(f"{terms} = {to_places(exact, half_up(exact))}")


class Incomes:
    def __init__(self, book: Book, flows: Flows, companies: list[Company]) -> None:
        self._closes, self._companies = book.closes, companies
        self._gains: dict[tuple[Batch, int], Gain] = {}
        self._subscriptions: dict[Batch, Subscription] = {}
        self._actions: dict[Batch, list[Action]] = {}
        for batch, happened in flows.of.items():
            self._actions[batch] = [flow for flow in happened if isinstance(flow, Action)]
            for flow in happened:
                if isinstance(flow, Subscription):
                    self._subscriptions[batch] = flow

    def _regime(self, batch: Batch, day: date) -> str | None:
        on_neeq = company_on(self._companies, day).board == "neeq"
        return batch.plan.terms.tax.neeq if on_neeq else "listed"

    def _receipts(self, holding: Holding) -> Iterator[Receipt]:
        batch = holding.batch
        if subscription := self._subscriptions.get(batch):
            moment, price, shares = subscription
            regime = self._regime(batch, moment.date)
            # Until a NEEQ plan chooses, tax may already be owed on the subscription.
            if regime in ("on_acquisition", None) and shares.get(holding):
                yield Receipt(moment, holding, None, shares[holding], price, regime)
            if regime == "on_acquisition":
                return
        for moment, _, tranche, released, price, _ in holding.releases:
            regime = self._regime(batch, moment.date)
            yield Receipt(moment, holding, tranche, released, price, regime)

    def receipts(self, person: Person) -> list[Receipt]:
        """Across all of their plans, in the order that they happened."""
        found = [receipt for holding in person.holdings for receipt in self._receipts(holding)]
        return sorted(found, key=lambda receipt: receipt.moment.order)

    def _since_registration(self, receipt: Receipt, amount: Fraction) -> Fraction:
        """An amount for each share of the registration day, restated for each of the receipt's."""
        each = Carried(amount)
        for action in self._actions[receipt.holding.batch]:
            if action.moment.order < receipt.moment.order:
                each = each.after(action.effect)
        return each.paid

    def cost(self, receipt: Receipt) -> Fraction:
        """What was paid for each share. A dividend lowers a registered price, but not this."""
        subscription = self._subscriptions.get(receipt.holding.batch)
        return (
            self._since_registration(receipt, subscription.price) if subscription else receipt.price
        )

    def _gain(self, receipt: Receipt) -> Gain:
        batch, close, paid = (
            receipt.holding.batch,
            self._closes[receipt.moment.date],
            self.cost(receipt),
        )
        if receipt.regime != "listed" or not batch.registered_on:
            return Gain(close, paid, figure(close, 2))
        first = quoted = self._closes[batch.registered_on]
        if batch.plan.terms.tax.registration_close == "restated":
            first = self._since_registration(receipt, quoted)
        shown = (
            figure(first, 2) if first == quoted else f"[{figure(quoted, 2)} → {figure(first, 2)}]"
        )
        return Gain((first + close) / 2, paid, f"({shown} + {figure(close, 2)}) ÷ 2")

    def gain(self, receipt: Receipt) -> Gain:
        key = receipt.holding.batch, receipt.moment.order
        if key not in self._gains:
            self._gains[key] = self._gain(receipt)
        return self._gains[key]
