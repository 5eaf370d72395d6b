"""Lots awaiting repurchase, gathered into priced rows."""

from collections.abc import Iterable
from datetime import date

from ledger.basics import vocabulary
from ledger.basics.text import SEMICOLON, Text
from ledger.replay.state.holdings import Holding, Lot, Obligation, Quote
from ledger.replay.state.plans import Batch
from ledger.replay.state.steps import Moment
from ledger.rules.repurchase import Pricing, accrual
from ledger.terms.plan import Basis


class Pricer:
    """Prices one batch's obligations on one day, working out each basis once."""

    def __init__(self, batch: Batch, day: date) -> None:
        self._batch, self._day = batch, day
        self._pricings: dict[tuple[Basis, Quote | None], Pricing] = {}

    def _pricing(self, basis: Basis, quote: Quote | None) -> Pricing:
        batch = self._batch
        terms, price = (quote.terms, quote.price) if quote else (batch.plan.terms, batch.price)
        interest = None
        if basis == "with_interest":
            end = quote.resolution.event.date if quote else self._day
            start = batch.day_of(terms.interest.start) or end
            interest = accrual(terms.interest, price, terms, start, end)
        market = quote.market.shown(terms) if quote and quote.market else None
        stated = quote.stated.shown(terms) if quote and quote.stated else None
        return Pricing(basis, terms, price.shown(terms), interest, market, stated)

    def obligations(
        self, holding: Holding, lots: Iterable[Lot], paid: Moment | None = None
    ) -> list[Obligation]:
        groups: dict[tuple[str, Basis, Quote | None], list[Lot]] = {}
        for lot in lots:
            groups.setdefault((lot.cause, lot.basis, lot.quote), []).append(lot)
        rows = []
        for (_, basis, quote), group in groups.items():
            if (pricing := self._pricings.get((basis, quote))) is None:
                pricing = self._pricings[basis, quote] = self._pricing(basis, quote)
            shares = sum([lot.shares for lot in group])
            rows.append(Obligation(holding, tuple(group), shares, pricing, paid))
        return rows


def obligation_formula(obligation: Obligation) -> Text:
    cause = vocabulary.word(vocabulary.CAUSES, obligation.cause)
    return SEMICOLON.join([cause, obligation.pricing.formula(obligation.shares)])
