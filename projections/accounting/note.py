"""The figures of the share-based payment note (股份支付附注)."""

from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import partial
from typing import Annotated, Unpack

from ledger.api import Ledger
from ledger.basics import vocabulary
from ledger.basics.collector import collector_paused
from ledger.basics.text import Text
from ledger.replay.state.book import Book
from ledger.replay.state.plans import Batch
from ledger.rules.rounding import rounded
from ledger.rules.windows import DAY
from projections import columns
from projections.accounting.books import Books
from projections.accounting.charges import Charge
from projections.accounting.costs import Costs
from projections.accounting.flows import Flows, Forfeit, Release
from projections.query import Query, Scope, shown_price
from projections.report import Column, Report, row


@row
class NoteRow:
    """opening + granted + adjustment − released − lapsed = outstanding.

    Shares are as counted on their day. `lapsed` includes those that await repurchase.
    """

    plan: columns.Plan
    pool: columns.Pool
    granted_on: columns.GrantedOn
    instrument: Annotated[
        str, Column(Text("Instrument", "激励工具"), words=vocabulary.INSTRUMENTS, optional=True)
    ]
    opening: Annotated[int, Column(Text("Opening", "期初在外"), "shares")]
    granted: Annotated[int, Column(Text("Granted", "本期授予"), "shares")]
    adjustment: Annotated[int, Column(Text("Adjustment", "本期调整"), "shares")]
    released: Annotated[int, Column(Text("Released", "本期解锁/归属"), "shares")]
    lapsed: Annotated[int, Column(Text("Lapsed", "本期失效"), "shares")]
    outstanding: Annotated[int, Column(Text("Outstanding", "期末在外"), "shares")]
    price: Annotated[Decimal, Column(Text("Price", "期末价格"), "price", optional=True)]
    expense: Annotated[Decimal, Column(Text("Expense", "本期费用"), "money")]
    cumulative: Annotated[Decimal, Column(Text("Cumulative", "累计计入资本公积"), "money")]
    formula: Annotated[Text, Column(Text("Formula", "计算过程"), "prose", optional=True)]


class _Census(Flows):
    """Also counts each batch's locked shares, and notes its price, as each of `days` starts."""

    def __init__(self, participant: str | None, *days: date) -> None:
        super().__init__(participant)
        self.on: dict[date, dict[Batch, tuple[int, Fraction]]] = {day: {} for day in days}

    def watch(self, book: Book) -> None:
        super().watch(book)
        for day in self.on:
            book.on(day, -1, partial(self._count, day))

    def _count(self, day: date) -> None:
        for batch in self.book.batches():
            locked = sum(holding.count("locked") for holding in self.holdings(batch))
            self.on[day][batch] = locked, batch.shown_price


def _row(scope: Scope, since: date, costs: Costs, census: _Census) -> NoteRow:
    batch = costs.batch
    opening = census.on[since].get(batch, (0, 0))[0]
    outstanding, price = census.on[scope.as_of + DAY][batch]
    granted = sum(one.grant.shares for one in census.holdings(batch) if batch.granted_on >= since)
    flows = [flow for flow in census.of[batch] if since <= flow.moment.date <= scope.as_of]
    released = sum(flow.shares for flow in flows if isinstance(flow, Release))
    lapsed = sum(flow.shares for flow in flows if isinstance(flow, Forfeit))
    groups, days = costs.groups_for(scope.participant), [since - DAY, scope.as_of]
    *_, (before, after) = costs.shared(groups, days)
    return NoteRow(
        plan=batch.plan.key,
        pool=batch.pool.key,
        granted_on=batch.granted_on,
        instrument=batch.pool.terms.instrument,
        opening=opening,
        granted=granted,
        adjustment=outstanding - opening - granted + released + lapsed,
        released=released,
        lapsed=lapsed,
        outstanding=outstanding,
        price=shown_price(price, batch),
        expense=rounded(Fraction(after - before, 100)),
        cumulative=rounded(Fraction(after, 100)),
        formula=Charge(scope.as_of, None, costs, groups[-1], before, after).working(),
    )


@collector_paused()
def share_based_payment(
    ledger: Ledger, *, since: date | str | None = None, **query: Unpack[Query]
) -> Report[NoteRow]:
    """A row for each batch, over the period from `since`: by default, the as-of year's start."""
    scope = Scope(ledger, query, everyone=True)
    start = scope.first_day(since)
    census = _Census(scope.participant, start, scope.as_of + DAY)
    books = Books(scope, census)
    rows = [_row(scope, start, costs, census) for costs in books.actual()]
    period = Text(f"From {start} to {scope.as_of}.", f"期间：{start} 至 {scope.as_of}。")
    title = Text("Share-based payment", "股份支付")
    return scope.report(title, NoteRow, rows, [period, *books.notes()])
