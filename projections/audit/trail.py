"""Every step that led to a price, a holding or an obligation, with its formula."""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence
from datetime import date
from decimal import Decimal
from itertools import chain, groupby
from operator import attrgetter, itemgetter
from typing import Annotated, NamedTuple, Unpack

from ledger.api import Ledger
from ledger.basics import vocabulary
from ledger.basics.collector import collector_paused
from ledger.basics.text import SEMICOLON, Text
from ledger.events.grants import Grant
from ledger.events.plans import Amendment, PlanDraft
from ledger.replay.fold import fold
from ledger.replay.obligations import obligation_formula
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding
from ledger.replay.state.plans import Batch, Pool
from ledger.replay.state.steps import SOURCES, Moment, Movement, PriceStep, Step
from projections import columns
from projections.long_rows import LongRows, Values
from projections.positions.obligations import owed
from projections.query import Query, Scope, shown_price
from projections.report import Column, Report, row

TRAIL = Text("Audit trail", "调整轨迹")


@row
class TrailRow:
    """A movement of shares has a row for each holdings column that it changes, so that every
    column can be followed from zero. A step that moves nothing has `before` equal to `after`."""

    date: columns.Date
    event: Annotated[int | None, columns.EVENT]
    type: columns.EventType
    participant: Annotated[str | None, Column(columns.PARTICIPANT.label, optional=True)]
    plan: columns.Plan
    pool: columns.Pool
    granted_on: columns.MaybeGrantedOn
    field: Annotated[str, Column(Text("Field", "项目"), words=vocabulary.HOLDING_FIELDS)]
    before: Annotated[int | Decimal | None, Column(Text("Before", "变动前"), "figure")]
    after: Annotated[int | Decimal, Column(Text("After", "变动后"), "figure")]
    formula: Annotated[Text, Column(Text("Formula", "计算过程"), "prose")]
    ref: columns.Ref


def net_changes(movements: Sequence[Movement]) -> Collection[tuple[str, int]]:
    """The state that the shares reach comes first, as the one that matters most."""
    changes: dict[str, int] = {}
    for _, source, target, shares, _ in movements:
        changes[target] = changes.get(target, 0) + shares
        changes[source] = changes.get(source, 0) + (shares if source in SOURCES else -shares)
    if 0 in changes.values():
        return [change for change in changes.items() if change[1]]
    return changes.items()


class _Cited(NamedTuple):
    """What a row says of its moment. `also` follows the formula of a step of several events."""

    event: int | None
    type: str
    ref: str | None
    also: Text | None


def _cited(moment: Moment, *, of_shares: bool = False) -> _Cited:
    entries, kind, also = moment.entries, moment.type, None
    if len(entries) > 1:
        # A distribution is one step: its price is laid to the dividend, its shares to the issue.
        entries = entries[::-1] if of_shares else entries
        seqs = ", ".join(f"#{seq}" for seq in sorted(entry.seq for entry in entries))
        kind, also = entries[0].event.type, Text(f" (events {seqs})", f"（事件 {seqs}）")
    ref = "; ".join(dict.fromkeys(event.ref for _, event in entries if event.ref))
    return _Cited(entries[0].seq if entries else None, kind, ref or None, also)


class _Trail:
    """Turns a book's steps into rows, whether they come all at once or a day at a time."""

    def __init__(self, scope: Scope) -> None:
        self._scope = scope
        self._counts = defaultdict[Holding, dict[str, int]](dict)
        # By identity, since the parts of a batch share the steps from before it was divided.
        self._prices_told: set[int] = set()
        # Every price has as many places as the terms give it on the as-of date.
        self._plans = fold(scope.reading.of_type(PlanDraft, Amendment), scope.as_of).plans
        self._grant_days = {
            (event.plan, event.pool): event.date
            for event in scope.reading.events(Grant)
            if event.date <= scope.as_of
            if scope.people is None or event.participant in scope.people
        }

    def _last_day(self, pool: Pool) -> date:
        """After its last grant, a pool's own price is no longer anyone's."""
        days = filter(
            None, (self._grant_days.get((pool.plan.key, key)) for key in self._names(pool))
        )
        return max(days, default=date.max if self._scope.people is None else date.min)

    @staticmethod
    def _names(pool: Pool) -> list[str | None]:
        """A grant need not name its plan's only pool, which stays the first if more are added."""
        return [pool.key, None] if pool.key == next(iter(pool.plan.pools)) else [pool.key]

    def _price_steps(self, book: Book) -> Iterator[tuple[Pool, date | None, PriceStep]]:
        chosen = set(self._scope.batches(book))
        for pool in self._scope.pools(book):
            for priced in (pool, *(one for one in pool.batches.values() if one in chosen)):
                granted_on = priced.granted_on if isinstance(priced, Batch) else None
                for step in priced.price_steps:
                    if id(step) not in self._prices_told:
                        self._prices_told.add(id(step))
                        if granted_on or step.moment.date <= self._last_day(pool):
                            yield pool, granted_on, step

    def _price_rows(self, book: Book) -> Iterator[tuple[int, Iterable[Values]]]:
        told = defaultdict[Hashable, list[Text]](list)
        for pool, granted_on, (moment, before, after, formula) in self._price_steps(book):
            # The parts of a batch that was registered in several mostly take the same step.
            said, others = formula(), told[moment.order, pool, granted_on]
            if said in others:
                continue
            others.append(said)
            if len(others) > 1:
                said += Text(" (for those registered later)", "（后登记的部分）")
            final, (event, kind, ref, also) = (
                self._plans[pool.plan.key].pools[pool.key],
                _cited(moment),
            )
            old = None if before is None else shown_price(before, final)
            where = (None, pool.plan.key, pool.key, granted_on, "price")
            figures = (old, shown_price(after, final), said + (also or ""), ref)
            yield moment.order, [(moment.date, event, kind, *where, *figures)]

    def _share_rows(self, steps: list[Step]) -> Iterator[Values]:
        """The steps are those of one moment."""
        moment, all_counts = steps[0].moment, self._counts
        day, still, moving = moment.date, _cited(moment), _cited(moment, of_shares=True)
        batch = None
        for _, holding, movements, explained, wording, figures in steps:
            if holding.batch is not batch:
                batch = holding.batch
                plan, pool, on = batch.plan.key, batch.pool.key, batch.granted_on
            who, counts, said = holding.person.id, all_counts[holding], wording(*figures)
            changes = movements and net_changes(movements)
            event, kind, ref, also = moving if changes else still
            if also:
                said += also
            for field, change in changes or ((explained, 0),):
                before = counts.get(field, 0)
                after = counts[field] = before + change
                yield day, event, kind, who, plan, pool, on, field, before, after, said, ref

    def _obligation_rows(self, book: Book) -> Iterator[Values]:
        """What is not yet paid has a price on the as-of date, which no event records."""
        for one in owed(self._scope, book):
            holding, batch, shares = (
                one.holding,
                one.holding.batch,
                one.holding.count("to_repurchase"),
            )
            where = (holding.person.id, batch.plan.key, batch.pool.key, batch.granted_on)
            said = SEMICOLON.join([vocabulary.STATUSES[one.status], obligation_formula(one)])
            yield (
                book.today,
                None,
                "obligation",
                *where,
                "to_repurchase",
                shares,
                shares,
                said,
                None,
            )

    def _runs(self, books: Iterable[Book]) -> Iterator[Iterable[Values]]:
        for book in books:
            moments = groupby(self._scope.steps(book), attrgetter("moment.order"))
            shares = [(order, self._share_rows(list(steps))) for order, steps in moments]
            for _, rows in sorted([*self._price_rows(book), *shares], key=itemgetter(0)):
                yield rows
        yield self._obligation_rows(book)

    def rows(self, books: Iterable[Book]) -> Iterator[Values]:
        return chain.from_iterable(self._runs(books))


def trail_rows(scope: Scope, book: Book | None = None) -> Sequence[TrailRow]:
    """From a book that was folded with `explaining`, or else from a replay of their own."""
    rows = LongRows(TrailRow, lambda: _Trail(scope).rows([book] if book else scope.steps_by_day()))
    return rows if scope.people is None else list(rows)


@collector_paused()
def trail(ledger: Ledger, **query: Unpack[Query]) -> Report[TrailRow]:
    """A row for each change of a price or of a holdings column, in the order that they happened."""
    scope = Scope(ledger, query)
    return scope.report(TRAIL, TrailRow, trail_rows(scope))
