"""The journal entries (会计分录) that the plans give rise to."""

from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from math import inf
from typing import Annotated, Any, Unpack

from ledger.api import Ledger
from ledger.basics.collector import collector_paused
from ledger.basics.text import Text
from ledger.replay.state.plans import Batch
from ledger.rules.rounding import rounded
from projections import columns
from projections.accounting.accounts import Account, Mapped, chart
from projections.accounting.books import Books, companies_in
from projections.accounting.flows import Flow, Flows, Release, Subscription
from projections.accounting.periods import MONTHS_IN, Period, period_ends
from projections.accounting.restricted import Restricted
from projections.accounting.vouchers import Poster, Voucher
from projections.query import Query, Scope, one_of
from projections.report import Column, Report, row


@row
class JournalRow:
    """One line of an entry."""

    entry: Annotated[int, Column(Text("Entry", "凭证号"), "number")]
    date: columns.Date
    summary: Annotated[Text, Column(Text("Summary", "摘要"))]
    account: Annotated[str, Column(Text("Account", "会计科目"))]
    code: Annotated[str, Column(Text("Code", "科目代码"))]
    debit: Annotated[Decimal, Column(Text("Debit", "借方"), "money")]
    credit: Annotated[Decimal, Column(Text("Credit", "贷方"), "money")]
    plan: columns.Plan
    pool: columns.Pool
    granted_on: columns.GrantedOn
    event: Annotated[int | None, Column(columns.EVENT.label, "number", optional=True)]


@row
class ExplainedJournalRow(JournalRow):
    """An entry's working stands on its first line."""

    formula: Annotated[Text | None, Column(Text("Formula", "计算过程"), "prose")]


def _vouchers(scope: Scope, poster: Poster, flows: Sequence[Flow], by: str) -> Iterator[Voucher]:
    costs = poster.costs
    last = max([costs.last_change, *(flow.moment.date for flow in flows[-1:])])
    ends = period_ends(costs.batch.granted_on, last, by, scope.as_of)
    yield from poster.expenses(ends, by)
    for index, flow in enumerate(flows, 1):
        if isinstance(flow, Subscription):
            tracks = costs.groups_for(scope.participant)[-1]
            yield from Restricted(poster, tracks, flow).vouchers(flows[index:], ends)
            return
        if isinstance(flow, Release):
            yield from poster.vesting(flow)


def _rows(
    number: int, batch: Batch, voucher: Voucher, accounts: dict[str, Account], explain: bool
) -> Iterator[JournalRow]:
    lines = sorted((line for line in voucher.lines if line[1]), key=lambda line: line[1] < 0)
    for index, (key, amount) in enumerate(lines):
        fields: dict[str, Any] = {
            "entry": number,
            "date": voucher.day,
            "summary": voucher.summary,
            "account": accounts[key].name,
            "code": accounts[key].code,
            "debit": rounded(max(amount, 0)),
            "credit": rounded(max(-amount, 0)),
            "plan": batch.plan.key,
            "pool": batch.pool.key,
            "granted_on": batch.granted_on,
            "event": voucher.moment.entries[0].seq if voucher.moment else None,
        }
        if explain:
            yield ExplainedJournalRow(**fields, formula=None if index else voucher.working)
        else:
            yield JournalRow(**fields)


def _uncosted(batch: Batch) -> Text:
    plan, pool = batch.plan.key, batch.pool.key
    return Text(
        f"Pool {pool} of plan {plan} has no treasury_cost, so its bought-back shares are credited "
        "at the price received. Add it with an `amendment` to move the difference to premium.",
        f"计划 {plan} 的 {pool} 部分未登记库存股成本 treasury_cost，已回购股份暂按认购款结转。"
        "请用 amendment 事件补登，差额将计入股本溢价。",
    )


@collector_paused()
def journal(
    ledger: Ledger,
    *,
    by: Period = "month",
    since: date | str | None = None,
    accounts: Mapped | None = None,
    explain: bool = False,
    **query: Unpack[Query],
) -> Report[JournalRow]:
    """A row for each line of each entry from `since` on. The expense is booked `by` period.

    `accounts` is a mapping, or a YAML file of one, from an account to the company's name and code.
    """
    period, names = one_of(by, tuple(MONTHS_IN), "by"), chart(accounts)
    scope = Scope(ledger, query, everyone=True)
    start, flows = scope.first_day(since, date.min), Flows(scope.participant)
    books = Books(scope, flows)
    companies = companies_in(scope)
    posters = [Poster(books, costs, scope.participant, companies) for costs in books.actual()]
    posted = [
        (poster.batch, voucher)
        for poster in posters
        for voucher in _vouchers(scope, poster, flows.of[poster.batch], period)
        if voucher.day <= scope.as_of and any(amount for _, amount in voucher.lines)
    ]
    posted.sort(key=lambda one: (one[1].day, one[1].moment.order if one[1].moment else inf))
    rows = [
        line
        for number, (batch, voucher) in enumerate(posted, 1)
        if voucher.day >= start
        for line in _rows(number, batch, voucher, names, explain)
    ]
    uncosted = [
        _uncosted(batch)
        for batch, voucher in posted
        if batch.pool.terms.treasury_cost is None and "bought_back" in dict(voucher.lines)
    ]
    notes = [*dict.fromkeys(uncosted), *books.notes()]
    kind = ExplainedJournalRow if explain else JournalRow
    return scope.report(Text("Journal entries", "会计分录"), kind, rows, notes)
