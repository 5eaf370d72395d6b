"""The ledger's figures and a statement's, in one shape so that they can be compared."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any

from ledger.intake.statement import KINDS, OF_OBLIGATIONS, Statement
from ledger.replay.obligations import Pricer
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding, Obligation, Stake
from ledger.replay.state.plans import Batch
from ledger.rules.rounding import rounded
from ledger.values.spelling import Number
from projections.query import Scope

# A participant, followed by the statement's parts.
Key = tuple[Any, ...]
# Shares and money are summed. A price is the set of those that the line's grants have.
Figures = dict[str, Any]


def _add(figures: Figures, name: str, value: Number) -> None:
    if KINDS[name] == "price":
        figures.setdefault(name, set()).add(value)
    else:
        figures[name] = figures.get(name, 0) + value


def _fen(amount: Number) -> Number:
    return Fraction(rounded(amount)) if amount else 0


def differing(stated: Figures, held: Figures, names: Sequence[str]) -> list[str]:
    """An empty cell is no shares and no money, and says nothing of a price."""
    return [
        name
        for name in names
        if (
            not stated.get(name, set()) <= held.get(name, set())
            if KINDS[name] == "price"
            else stated.get(name, 0) != held.get(name, 0)
        )
    ]


class View:
    """What a statement shows of a ledger, within a query's filters."""

    def __init__(self, scope: Scope, statement: Statement) -> None:
        self.scope, self.statement = scope, statement
        self.names, self.parts = statement.figures, statement.parts
        self.owed = any(name in (*OF_OBLIGATIONS, "repurchase_price") for name in self.names)
        self.with_paid = "status" in self.parts and any(
            values["status"] == "paid" for _, values in statement.lines
        )

    def stated(self) -> dict[Key, Figures]:
        scope = self.scope
        filters = [(name, key) for name in ("plan", "pool") if (key := getattr(scope, name))]
        lines: dict[Key, Figures] = {}
        for who, values in self.statement.lines:
            if scope.participant in (None, who) and all(values.get(n, k) == k for n, k in filters):
                figures = lines.setdefault((who, *map(values.get, self.parts)), {})
                for name in self.names:
                    if name in values:
                        _add(figures, name, values[name])
        return lines

    def key(self, holding: Holding, tranche: int, obligation: Obligation | None = None) -> Key:
        if not self.parts:
            return (holding.person.id,)
        batch = holding.batch
        parts = {
            "plan": batch.plan.key,
            "pool": batch.pool.key,
            "granted_on": batch.granted_on,
            "tranche": tranche,
            "cause": obligation and obligation.cause,
            "status": obligation and obligation.status,
        }
        return (holding.person.id, *map(parts.get, self.parts))

    def _obligations(
        self, pricer: Pricer, holding: Holding, stakes: Sequence[Stake]
    ) -> Iterator[Obligation]:
        if self.with_paid:
            tranches = {stake.tranche for stake in stakes}
            yield from (paid for paid in holding.paid if paid.lots[0].tranche in tranches)
        if lots := [lot for stake in stakes for lot in stake.lots]:
            yield from pricer.obligations(holding, lots)

    def _add_obligation(self, figures: Figures, obligation: Obligation) -> None:
        _add(figures, "shares", obligation.shares)
        _add(figures, "interest", _fen(obligation.interest))
        _add(figures, "amount", _fen(obligation.amount))
        _add(figures, "repurchase_price", obligation.pricing.price)
        if self.statement.of_obligations:
            _add(figures, "price", obligation.pricing.price)

    def _add_stakes(
        self, figures: Figures, stakes: Sequence[Stake], batch: Batch, price: Fraction
    ) -> None:
        for name in self.names:
            if name == "restricted":
                if batch.pool.terms.instrument == "type1":
                    _add(figures, name, sum([s.locked + s.to_repurchase for s in stakes]))
            elif name == "dividends_withheld":
                _add(figures, name, _fen(sum(stake.dividends_withheld for stake in stakes)))
            elif KINDS[name] == "price":
                # Until shares are forfeited, offices call the adjusted price the repurchase price.
                if name == "price" or any(stake.locked for stake in stakes):
                    _add(figures, name, price)
            elif name not in OF_OBLIGATIONS:
                _add(figures, name, sum([getattr(stake, name) for stake in stakes]))

    def held(self, book: Book) -> dict[Key, Figures]:
        lines: dict[Key, Figures] = {}
        by_tranche, participant = "tranche" in self.parts, self.scope.participant
        for batch in self.scope.batches(book):
            pricer, price = Pricer(batch, book.today), batch.shown_price
            for holding in (
                self.scope.holdings_in(batch) if participant else batch.holdings.values()
            ):
                for stakes in [[s] for s in holding.stakes] if by_tranche else [holding.stakes]:
                    tranche = stakes[0].tranche
                    if not self.statement.of_obligations:
                        figures = lines.setdefault(self.key(holding, tranche), {})
                        self._add_stakes(figures, stakes, batch, price)
                    for owed in self._obligations(pricer, holding, stakes) if self.owed else ():
                        figures = lines.setdefault(self.key(holding, tranche, owed), {})
                        self._add_obligation(figures, owed)
        return lines
