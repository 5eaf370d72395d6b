"""Lots awaiting repurchase, gathered into priced rows."""

from collections.abc import Sequence
from datetime import date

from ledger.basics import vocabulary
from ledger.basics.text import SEMICOLON, Text
from ledger.basics.tuples import maker
from ledger.events.settlements import RepurchaseResolution
from ledger.replay.state.holdings import Holding, Lot, Obligation, Quote
from ledger.replay.state.plans import Batch
from ledger.replay.state.steps import Moment
from ledger.rules.repurchase import Pricing, accrual
from ledger.terms.clauses import Basis

_obligation = maker(Obligation)


class Pricer:
    """Prices one batch's obligations on one day, working out each basis once."""

    def __init__(self, batch: Batch, day: date) -> None:
        self._batch, self.day = batch, day
        self._pricings: dict[tuple[Basis, Quote | None, date | None], Pricing] = {}

    def _interest_ends(self, lot: Lot) -> date:
        resolution = lot.quote.resolution.event if lot.quote else None
        if isinstance(resolution, RepurchaseResolution) and resolution.interest_until:
            return resolution.interest_until
        end = (lot.quote.terms if lot.quote else self._batch.rules).interest.end
        if end == "departure":
            return lot.forfeited_on
        return resolution.date if resolution and end == "resolution" else self.day

    def _pricing(self, lot: Lot) -> Pricing:
        end = self._interest_ends(lot) if lot.basis == "with_interest" else None
        key = (lot.basis, lot.quote, end)
        return self._pricings.get(key) or self._pricings.setdefault(key, self._priced(*key))

    def _priced(self, basis: Basis, quote: Quote | None, end: date | None) -> Pricing:
        batch = self._batch
        terms, price = (quote.terms, quote.price) if quote else (batch.rules, batch.price)
        interest = None
        if end:
            start = batch.day_of(terms.interest.start) or end
            interest = accrual(terms.interest, price, terms, start, end)
        market = quote.market.shown(terms) if quote and quote.market else None
        stated = quote.stated.shown(terms) if quote and quote.stated else None
        return Pricing(basis, terms, price.shown(terms), interest, market, stated)

    def obligations(
        self, holding: Holding, lots: Sequence[Lot], paid: Moment | None = None
    ) -> list[Obligation]:
        if len(lots) == 1:
            lot = lots[0]
            return [_obligation((holding, (lot,), lot.shares, self._pricing(lot), paid, None))]
        groups: dict[tuple[str, Pricing], list[Lot]] = {}
        for lot in lots:
            groups.setdefault((lot.cause, self._pricing(lot)), []).append(lot)
        return [
            Obligation(holding, tuple(group), sum(lot.shares for lot in group), pricing, paid)
            for (_, pricing), group in groups.items()
        ]


def obligation_formula(obligation: Obligation) -> Text:
    cause = vocabulary.word(vocabulary.CAUSES, obligation.cause)
    return SEMICOLON.join([cause, obligation.pricing.formula(obligation.shares)])
