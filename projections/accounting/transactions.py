"""What happened to a batch that moves shares or money, summed over its holders."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from datetime import date
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding, Obligation, Quote, Released, Stake
from ledger.replay.state.plans import Batch
from ledger.replay.state.steps import Moment
from ledger.replay.state.watcher import Watcher
from ledger.rules.adjustments import Adjustment, less_dividend
from ledger.rules.windows import DAY
from ledger.values.spelling import Number

_ZERO = Fraction(0)


class Effect(NamedTuple):
    """What a corporate action does to one registered share.

    Of its cash, `deducted` comes off the price and `withheld` stays with the company, so a
    repurchase recovers both. `kept` is the rest, which is the holder's whatever happens.
    """

    factor: Fraction
    subscribed: Fraction
    deducted: Fraction
    kept: Fraction
    withheld: Fraction


class PerShare(NamedTuple):
    """What was paid for a share and the dividends on it since, unrounded, in today's shares."""

    paid: Fraction
    deducted: Fraction = _ZERO
    kept: Fraction = _ZERO
    withheld: Fraction = _ZERO

    @property
    def owed(self) -> Fraction:
        return self.paid - self.deducted

    def after(self, effect: Effect) -> "PerShare":
        factor, *added = effect
        return PerShare(*((old + new) / factor for old, new in zip(self, added, strict=True)))


class Action(NamedTuple):
    """With the shares that it met: locked, and owed under each resolution or under none."""

    moment: Moment
    effect: Effect
    on_resolved: Effect
    locked: int
    owed: Counter[Quote | None]


class Forfeiture(NamedTuple):
    """Less what was taken back."""

    moment: Moment
    shares: int


class Release(NamedTuple):
    moment: Moment
    lines: list[Released]

    @property
    def shares(self) -> int:
        return sum(line.shares for line in self.lines)

    @property
    def amount(self) -> Number:
        """Withheld dividends paid out, or for type II and options the price paid in."""
        return sum(line.amount for line in self.lines)


class Buyback(NamedTuple):
    moment: Moment
    rows: list[Obligation]


Transaction = Action | Forfeiture | Release | Buyback


def forfeitures(holdings: Sequence[Holding]) -> list[Forfeiture]:
    stakes = (stake for holding in holdings for stake in holding.stakes)
    return [Forfeiture(one.moment, one.shares) for stake in stakes for one in stake.forfeits]


def releases(holdings: Sequence[Holding]) -> list[Release]:
    found: dict[int, Release] = {}
    for line in (line for holding in holdings for line in holding.releases):
        found.setdefault(line.moment.order, Release(line.moment, [])).lines.append(line)
    return [found[order] for order in sorted(found)]


def buybacks(holdings: Sequence[Holding]) -> list[Buyback]:
    found: dict[int, Buyback] = {}
    for row in (row for holding in holdings for row in holding.paid):
        if row.paid:
            found.setdefault(row.paid.order, Buyback(row.paid, [])).rows.append(row)
    return list(found.values())


class Counts(Watcher):
    """Counts the shares that each corporate action meets, and those locked as each of `days`
    ends, since the replay goes on past them. It is of everyone, or of one participant."""

    def __init__(self, participant: str | None, *days: date) -> None:
        self._participant = participant
        self.actions: defaultdict[Batch, list[Action]] = defaultdict(list)
        self.locked: dict[date, Counter[Stake]] = {day: Counter() for day in days}
        self.prices: dict[date, dict[Holding, Fraction]] = {day: {} for day in days}

    def _holdings(self, batch: Batch) -> list[Holding]:
        if self._participant is None:
            return list(batch.holdings.values())
        return list(filter(None, [batch.holdings.get(self._participant)]))

    def watch(self, book: Book) -> None:
        super().watch(book)
        for day in self.locked:
            book.on(day + DAY, -1, partial(self._count, day))

    def _count(self, day: date) -> None:
        for batch in self.book.batches():
            self.prices[day] |= dict.fromkeys(holdings := self._holdings(batch), batch.shown_price)
            for stake in (stake for holding in holdings for stake in holding.stakes):
                self.locked[day][stake] = stake.locked

    def _effect(self, batch: Batch, adjustment: Adjustment) -> Effect:
        price, deducted = batch.price, adjustment.deducted
        if not price.allows_for(self.book.today):
            deducted = price.value - less_dividend(price.value, adjustment, batch.rules)
        kept = adjustment.declared - deducted - adjustment.withheld
        return Effect(adjustment.factor, adjustment.subscribed, deducted, kept, adjustment.withheld)

    def adjusting(self, batch: Batch, adjustment: Adjustment, of_resolved: Adjustment) -> None:
        locked, owed = 0, Counter[Quote | None]()
        for holding in self._holdings(batch) if batch.issued else ():
            for stake in holding.stakes:
                locked += stake.locked
                for lot in stake.lots:
                    owed[lot.quote] += lot.shares
        if locked or owed:
            effects = self._effect(batch, adjustment), self._effect(batch, of_resolved)
            self.actions[batch].append(Action(self.book.now, *effects, locked, owed))
