"""Every step that led to a price, a holding or an obligation, with its formula."""

from collections import Counter
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from operator import itemgetter
from typing import Annotated, Unpack

from ledger.api import Ledger
from ledger.basics import vocabulary
from ledger.basics.collector import collector_paused
from ledger.basics.text import Text
from ledger.replay.obligations import obligation_formula
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding
from ledger.replay.state.plans import Batch, Pool
from ledger.replay.state.steps import SOURCES, Moment, PriceStep, Step
from projections import columns
from projections.positions.obligations import owed
from projections.query import Query, Scope, shown_price
from projections.report import Column, Report, row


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


def _row(
    moment: Moment,
    subject: Pool | Batch | Holding,
    field: str,
    before: int | Decimal | None,
    after: int | Decimal,
    formula: Text,
) -> TrailRow:
    priced = subject.batch if isinstance(subject, Holding) else subject
    entries = moment.entries
    if len(entries) > 1:
        # A distribution is one step: its price is laid to the dividend, its shares to the issue.
        entries = entries if field == "price" or before == after else entries[::-1]
        cited = ", ".join(f"#{seq}" for seq in sorted(entry.seq for entry in entries))
        formula += Text(f" (events {cited})", f"（事件 {cited}）")
    return TrailRow(
        date=moment.date,
        event=entries[0].seq if entries else None,
        type=entries[0].event.type if len(entries) > 1 else moment.type,
        participant=subject.person.id if isinstance(subject, Holding) else None,
        plan=priced.plan.key,
        pool=priced.pool.key if isinstance(priced, Batch) else priced.key,
        granted_on=priced.granted_on if isinstance(priced, Batch) else None,
        field=field,
        before=before,
        after=after,
        formula=formula,
        ref="; ".join(dict.fromkeys(event.ref for _, event in entries if event.ref)) or None,
    )


def _price_steps(scope: Scope, book: Book) -> Iterator[tuple[Pool | Batch, PriceStep]]:
    chosen = set(scope.batches(book))
    for pool in scope.pools(book):
        batches = [batch for batch in pool.batches.values() if batch in chosen]
        if batches or scope.participant is None:
            # After its last grant, a pool's own price is no longer anyone's.
            last = batches[-1].granted_on if batches else date.max
            yield from ((pool, step) for step in pool.price_steps if step.moment.date <= last)
        for batch in batches:
            yield from ((batch, step) for step in batch.price_steps)


def _share_rows(step: Step, counts: Counter[str]) -> Iterator[TrailRow]:
    changes = Counter[str]()
    for _, source, target, shares, _ in step.movements:
        # The state that the shares reach comes first, as the row that matters most.
        changes[target] += shares
        changes[source] += shares if source in SOURCES else -shares
    formula = step.formula()
    for field in [field for field, change in changes.items() if change] or [step.field]:
        before = counts[field]
        counts[field] += changes[field]
        yield _row(step.moment, step.holding, field, before, counts[field], formula)


def trail_rows(scope: Scope, book: Book) -> list[TrailRow]:
    """`book` must have been folded with `explaining`."""
    rows = []
    for priced, (moment, before, after, formula) in _price_steps(scope, book):
        old = None if before is None else shown_price(before, priced)
        rows.append(
            (
                moment.order,
                _row(moment, priced, "price", old, shown_price(after, priced), formula()),
            )
        )
    counts = {holding: Counter[str]() for holding in scope.holdings(book)}
    for step in book.steps:
        if step.holding in counts:
            rows += [(step.moment.order, one) for one in _share_rows(step, counts[step.holding])]
    rows.sort(key=itemgetter(0))
    # What is not yet paid has a price on the as-of date, which no event records.
    today = Moment(0, book.today, "obligation", ())
    for obligation in owed(scope, book):
        shares = counts[obligation.holding]["to_repurchase"]
        formula_now = (
            vocabulary.STATUSES[obligation.status]
            + Text("; ", "；")
            + obligation_formula(obligation)
        )
        rows.append(
            (0, _row(today, obligation.holding, "to_repurchase", shares, shares, formula_now))
        )
    return [one for _, one in rows]


@collector_paused()
def trail(ledger: Ledger, **query: Unpack[Query]) -> Report[TrailRow]:
    """A row for each change of a price or of a holdings column, in the order that they happened."""
    scope = Scope(ledger, query)
    rows = trail_rows(scope, scope.book(explaining=True))
    return scope.report(Text("Audit trail", "调整轨迹"), TrailRow, rows)
