"""The ledger's figures and a statement's, in one shape so that they can be compared."""

from collections.abc import Collection, Iterator, Sequence
from datetime import date
from fractions import Fraction
from typing import Any, NamedTuple

from ledger.reconciliation.columns import BY_TRANCHE, KINDS, OF_OBLIGATIONS
from ledger.reconciliation.statement import Statement
from ledger.replay.fold import fold
from ledger.replay.obligations import Pricer
from ledger.replay.qualifying import Qualifying
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding, Obligation, Stake
from ledger.replay.state.plans import Batch
from ledger.replay.state.steps import Entry
from ledger.replay.state.watcher import Watcher
from ledger.rules.rounding import rounded, times
from ledger.values.spelling import Number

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


class Extent(NamedTuple):
    """What is compared: these events as at a day, within filters. Those after `head` are tried.

    `batches` are a register's own, by plan, pool and grant date.
    """

    entries: Sequence[Entry]
    head: int
    as_of: date
    plan: str | None = None
    pool: str | None = None
    participant: str | None = None
    batches: Collection[tuple[str, str, date]] | None = None

    def covers(self, batch: Batch) -> bool:
        plan, pool = batch.plan.key, batch.pool.key
        listed = self.batches is None or (plan, pool, batch.granted_on) in self.batches
        return listed and self.plan in (None, plan) and self.pool in (None, pool)


class _Findings(Watcher):
    """What each tranche held when it was assessed, and how much of that qualified."""

    def __init__(self) -> None:
        self.found: dict[Stake, tuple[int, int]] = {}

    def assessed(
        self, holding: Holding, stake: Stake, company: Fraction, individual: Fraction, lost: int
    ) -> None:
        self.found[stake] = (stake.locked + lost, stake.locked)


def _count(figure: str, stake: Stake, holding: Holding, book: Book) -> int:
    batch = holding.batch
    forfeited = stake.to_repurchase + stake.repurchased + stake.lapsed
    match figure:
        case "remaining":
            return stake.locked + stake.to_repurchase
        case "restricted":
            return (stake.locked + stake.to_repurchase) * batch.instrument.issued_at_grant
        case "forfeited":
            return forfeited
        case "exercisable":
            return Qualifying(book).exercisable(holding, stake)
        case "planned" | "qualified":
            (findings,) = (one for one in book.watchers if isinstance(one, _Findings))
            planned, qualified = findings.found.get(stake, (stake.locked + forfeited, 0))
            return planned if figure == "planned" else qualified
    count: int = getattr(stake, figure)
    return count


def _of_grant(figure: str, holding: Holding) -> int:
    shares, batch = holding.grant.shares, holding.batch
    declined = sum(count for _, count in holding.declined)
    if figure != "granted_adjusted":
        return declined if figure == "waived" else shares - declined
    shares -= declined
    for _, factor in batch.factors:
        shares = times(shares, factor, batch.rules.rounding.shares)
    return shares


def _paid_in(holding: Holding) -> Number:
    """Type I stock is paid for when it is registered, and the others as they are released."""
    if holding.subscription:
        _, shares, price = holding.subscription
        return _fen(shares * price)
    return sum(line.amount for line in holding.releases)


class View:
    """What a statement shows of a ledger, within an extent."""

    def __init__(self, extent: Extent, statement: Statement) -> None:
        self.extent, self.statement = extent, statement
        self.names, self.parts = statement.figures, statement.parts
        self.owed = any(name in (*OF_OBLIGATIONS, "repurchase_price") for name in self.names)
        self.with_paid = statement.register or (
            "status" in self.parts
            and any(values["status"] == "paid" for _, values in statement.lines)
        )

    def book(self, entries: Sequence[Entry], day: date, *, whole: bool = True) -> Book:
        needed = any(name.startswith(("planned", "qualified")) for name in self.names)
        return fold(entries, day, whole=whole, watchers=(_Findings(),) if needed else ())

    def stated(self) -> dict[Key, Figures]:
        scope = self.extent
        filters = [(name, key) for name in ("plan", "pool") if (key := getattr(scope, name))]
        lines: dict[Key, Figures] = {}
        for who, values in self.statement.lines:
            if scope.participant in (None, who) and all(values.get(n, k) == k for n, k in filters):
                figures = lines.setdefault((who, *map(values.get, self.parts)), {})
                for name in self.names:
                    if name in values:
                        _add(figures, name, values[name])
                for name, price in values.get("more_prices", ()):
                    _add(figures, name, price)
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
        paid, register = bool(obligation.paid), self.statement.register
        if not (register and paid):
            _add(figures, "shares", obligation.shares)
        if not register or paid == self.statement.paid:
            _add(figures, "interest", _fen(obligation.interest))
            _add(figures, "amount", _fen(obligation.amount))
        _add(figures, "repurchase_price", obligation.pricing.price)
        if self.statement.of_obligations:
            _add(figures, "price", obligation.pricing.price)

    def _add_stakes(
        self, figures: Figures, holding: Holding, stakes: Sequence[Stake], book: Book
    ) -> None:
        batch = holding.batch
        for name in self.names:
            figure, tranche = BY_TRANCHE.get(name, (name, None))
            if name == "dividends_withheld":
                _add(figures, name, _fen(sum(stake.dividends_withheld for stake in stakes)))
            elif name == "paid_in":
                _add(figures, name, _paid_in(holding))
            elif name in ("granted_adjusted", "waived", "registered"):
                _add(figures, name, _of_grant(name, holding))
            elif name == "grant_price":
                for price in (batch.pool.terms.price, batch.grant_price, batch.shown_price):
                    _add(figures, name, price)
            elif KINDS[name] == "price":
                # Until shares are forfeited, offices call the adjusted price the repurchase price.
                if name == "price" or any(stake.locked for stake in stakes):
                    _add(figures, name, batch.shown_price)
            elif name not in OF_OBLIGATIONS:
                chosen = [stake for stake in stakes if tranche in (None, stake.tranche)]
                _add(figures, name, sum([_count(figure, s, holding, book) for s in chosen]))

    def held(self, book: Book) -> dict[Key, Figures]:
        lines: dict[Key, Figures] = {}
        by_tranche, who = "tranche" in self.parts, self.extent.participant
        for batch in filter(self.extent.covers, book.batches()):
            pricer = Pricer(batch, book.today)
            for holding in (h for one, h in batch.holdings.items() if who in (None, one)):
                for stakes in [[s] for s in holding.stakes] if by_tranche else [holding.stakes]:
                    tranche = stakes[0].tranche
                    if not self.statement.of_obligations:
                        figures = lines.setdefault(self.key(holding, tranche), {})
                        self._add_stakes(figures, holding, stakes, book)
                    for owed in self._obligations(pricer, holding, stakes) if self.owed else ():
                        figures = lines.setdefault(self.key(holding, tranche, owed), {})
                        self._add_obligation(figures, owed)
        return lines
