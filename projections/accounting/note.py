"""The figures of the share-based payment note (股份支付附注)."""

from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Annotated, Unpack

from ledger.api import Ledger
from ledger.basics import vocabulary
from ledger.basics.collector import collector_paused
from ledger.basics.text import Text
from ledger.replay.state.holdings import Stake
from ledger.replay.state.plans import Batch
from ledger.rules.rounding import rounded
from ledger.rules.windows import DAY, full_months
from projections import columns
from projections.accounting.allocation import Charge
from projections.accounting.closing import Closing
from projections.accounting.costs import Costs
from projections.accounting.transactions import Counts, forfeitures, releases
from projections.query import Query, Scope, shown_price
from projections.report import Column, Report, row
from projections.wording import phrase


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
    released: Annotated[int, Column(phrase("Released", "本期{release}"), "shares")]
    lapsed: Annotated[int, Column(Text("Lapsed", "本期失效"), "shares")]
    outstanding: Annotated[int, Column(Text("Outstanding", "期末在外"), "shares")]
    price: Annotated[Decimal, Column(Text("Price", "期末价格"), "price", optional=True)]
    expense: Annotated[Decimal, Column(Text("Expense", "本期费用"), "money")]
    cumulative: Annotated[Decimal, Column(Text("Cumulative", "累计计入资本公积"), "money")]
    formula: Annotated[Text, Column(Text("Formula", "计算过程"), "prose", optional=True)]
    months_left: Annotated[
        int | None, Column(Text("Months left", "合同剩余期限（月）"), "number", optional=True)
    ] = None


def _row(scope: Scope, since: date, costs: Costs, counts: Counts) -> NoteRow:
    batch, days = costs.batch, [since - DAY, scope.as_of]
    holdings = scope.holdings_in(batch)
    stakes = [stake for holding in holdings for stake in holding.stakes]
    opening, outstanding = (sum(counts.locked[day][stake] for stake in stakes) for day in days)
    granted = sum(one.grant.shares for one in holdings if batch.granted_on >= since)
    released, lapsed = (
        sum(one.shares for one in found if since <= one.moment.date <= scope.as_of)
        for found in (releases(holdings), forfeitures(holdings))
    )
    parts = costs.parts_to(scope.participant)
    *_, (before, after) = costs.shared(parts, days)
    return NoteRow(
        plan=batch.plan.key,
        pool=batch.pool.key,
        granted_on=batch.granted_on,
        instrument=batch.instrument.key,
        opening=opening,
        granted=granted,
        adjustment=outstanding - opening - granted + released + lapsed,
        released=released,
        lapsed=lapsed,
        outstanding=outstanding,
        price=shown_price(counts.prices[scope.as_of][holdings[0]], batch),
        expense=rounded(Fraction(after - before, 100)),
        cumulative=rounded(Fraction(after, 100)),
        formula=Charge(scope.as_of, None, costs, parts[-1], before, after).working(),
        months_left=_months_left(batch, stakes, counts, scope.as_of),
    )


def _months_left(batch: Batch, stakes: list[Stake], counts: Counts, day: date) -> int | None:
    """The remaining contractual life (合同剩余期限), until the last window with shares closes."""
    ends = [batch.windows[one.tranche - 1].expires_on for one in stakes if counts.locked[day][one]]
    last = max(filter(None, ends), default=None)
    return max(full_months(day, last), 0) if last else None


@collector_paused()
def share_based_payment(
    ledger: Ledger, *, since: date | str | None = None, **query: Unpack[Query]
) -> Report[NoteRow]:
    """A row for each batch, over the period from `since`: by default, the as-of year's start."""
    scope = Scope(ledger, query, everyone=True)
    start = scope.first_day(since)
    counts = Counts(scope.participant, start - DAY, scope.as_of)
    closing = Closing(scope, counts)
    rows = [_row(scope, start, costs, counts) for costs in closing.costs()]
    period = Text(f"From {start} to {scope.as_of}.", f"期间：{start} 至 {scope.as_of}。")
    title = Text("Share-based payment", "股份支付")
    return scope.report(title, NoteRow, rows, [period, *closing.notes()])
