"""The journal entries (会计分录) that the plans give rise to."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from itertools import chain
from math import inf
from typing import Annotated, Any, Unpack

from ledger.api import Ledger
from ledger.basics.collector import collector_paused
from ledger.basics.text import COMMA, Text
from ledger.events.accounting import AccountMapping
from ledger.events.grants import Grant
from ledger.events.people import Participant
from ledger.replay.state.plans import Batch
from ledger.rules.rounding import rounded
from projections import columns
from projections.accounting.accounts import Chart, Mapped
from projections.accounting.allocation import Bearers, units_of
from projections.accounting.closing import Closing
from projections.accounting.periods import MONTHS_IN, Period, period_ends
from projections.accounting.restricted import Restricted
from projections.accounting.transactions import Action, Counts, releases
from projections.accounting.vouchers import Bookkeeper, Voucher
from projections.query import Query, Scope, one_of
from projections.report import Column, Report, row


@row
class JournalRow:
    """One line of an entry, in the company's own books unless it names a `subsidiary`."""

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
    unit: Annotated[str | None, Column(Text("Unit", "部门"), optional=True, last=True)] = None
    subsidiary: Annotated[
        str | None, Column(Text("In the books of", "记账的子公司"), optional=True, last=True)
    ] = None


@row
class ExplainedJournalRow(JournalRow):
    """An entry's working stands on its first line."""

    formula: Annotated[Text | None, Column(Text("Formula", "计算过程"), "prose")]


def _vouchers(
    scope: Scope, keeper: Bookkeeper, actions: list[Action], ends: list[date]
) -> Iterator[Voucher]:
    if any(holding.subscription for holding in keeper.holdings):
        shares = keeper.costs.parts_to(scope.participant)[-1]
        yield from Restricted(keeper, shares).vouchers(actions, ends)
        return
    for release in releases(keeper.holdings):
        yield from keeper.vesting(release)
    yield from keeper.differences()


def _rows(
    number: int, batch: Batch, voucher: Voucher, chart: Chart, explain: bool
) -> Iterator[JournalRow]:
    lines = sorted((line for line in voucher.lines if line[1]), key=lambda line: line[1] < 0)
    for index, (key, amount) in enumerate(lines):
        account = chart.account(key, voucher.unit)
        fields: dict[str, Any] = {
            "entry": number,
            "date": voucher.day,
            "summary": voucher.summary,
            "account": account.name,
            "code": account.code,
            "debit": rounded(max(amount, 0)),
            "credit": rounded(max(-amount, 0)),
            "plan": batch.plan.key,
            "pool": batch.pool.key,
            "granted_on": batch.granted_on,
            "event": voucher.moment.entries[0].seq if voucher.moment else None,
            "unit": voucher.unit,
            "subsidiary": voucher.subsidiary,
        }
        if explain:
            yield ExplainedJournalRow(**fields, formula=None if index else voucher.formula())
        else:
            yield JournalRow(**fields)


def _unmatched(chart: Chart, units: dict[str, Bearers]) -> Iterator[Text]:
    """A misspelt unit would leave its expense in the general account without a word."""
    known = {unit for bearers in units.values() for _, unit in bearers if unit}
    if names := sorted(known - chart.units.keys()):
        said = COMMA.join(names)
        yield Text(
            f"These units have no account of their own, and take the general one: {said.en}.",
            f"以下部门未设置费用科目，已计入通用的费用科目：{said.zh}。",
        )
    if names := sorted(chart.units.keys() - known):
        said = COMMA.join(names)
        yield Text(
            f"These units have an account, but nobody is in them: {said.en}.",
            f"以下部门设置了费用科目，但没有激励对象属于该部门：{said.zh}。",
        )


def _uncosted(batch: Batch) -> Text:
    plan, pool = batch.plan.key, batch.pool.key
    return Text(
        f"Pool {pool} of plan {plan} has no treasury_cost, so its bought-back shares are credited "
        "at the price received. Add it with an `amendment` to move the difference to premium.",
        f"计划 {plan} 的{batch.pool.name.zh}部分未录入库存股每股成本，已回购股份暂按认购款结转。"
        "请通过计划变更补录，差额将计入股本溢价。",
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

    `accounts` is a mapping, a sheet or a YAML file of the company's own names and codes. It
    goes over the `account` events in the ledger.
    """
    period, scope = one_of(by, tuple(MONTHS_IN), "by"), Scope(ledger, query, everyone=True)
    chart = Chart(scope.reading.of_type(AccountMapping), scope.as_of, accounts)
    units = units_of(scope.reading.of_type(Grant, Participant)) if chart.units else {}
    start, counts = scope.first_day(since, date.min), Counts(scope.participant)
    closing, posted = Closing(scope, counts), []
    for costs in closing.costs():
        batch, actions = costs.batch, counts.actions[costs.batch]
        keeper = Bookkeeper(closing, costs, scope.holdings_in(batch))
        last = max([costs.last_change, *(action.moment.date for action in actions)])
        ends = period_ends(batch.granted_on, last, period, scope.as_of)
        vouchers = keeper.expenses(ends, period, scope.participant, chart, units)
        posted += [
            (batch, voucher)
            for voucher in chain(vouchers, _vouchers(scope, keeper, actions, ends))
            if voucher.day <= scope.as_of and any(amount for _, amount in voucher.lines)
        ]
    posted.sort(key=lambda one: (one[1].day, one[1].moment.order if one[1].moment else inf))
    rows = [
        line
        for number, (batch, voucher) in enumerate(posted, 1)
        if voucher.day >= start
        for line in _rows(number, batch, voucher, chart, explain)
    ]
    uncosted = [
        _uncosted(batch)
        for batch, voucher in posted
        if batch.pool.terms.treasury_cost is None and dict(voucher.lines).get("bought_back")
    ]
    notes = [*dict.fromkeys(uncosted), *_unmatched(chart, units), *closing.notes()]
    kind = ExplainedJournalRow if explain else JournalRow
    return scope.report(Text("Journal entries", "会计分录"), kind, rows, notes)
