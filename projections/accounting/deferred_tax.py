"""The deferred tax asset on shares not yet released (监管规则适用指引—会计类第1号, 1-14)."""

from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Annotated, Unpack

from ledger.api import Ledger
from ledger.basics.collector import collector_paused
from ledger.basics.problems import Problem, Refused
from ledger.basics.text import SEMICOLON, Text
from ledger.replay.state.book import Book
from ledger.rules.rounding import half_up, rounded
from ledger.rules.windows import DAY
from ledger.values.appraisal import parser
from ledger.values.spelling import Number, figure, percent
from ledger.values.types import Ratio
from projections import columns
from projections.accounting.closing import Closing
from projections.accounting.costs import Costs
from projections.accounting.inputs import Figure, supplied
from projections.accounting.outstanding import Kind, outstanding, price_to_pay
from projections.accounting.transactions import Counts
from projections.query import Query, Scope
from projections.report import Column, Report, row
from projections.wording import phrase

# The Spring Festival closes the market for as long as this.
_OLDEST_CLOSE = 10 * DAY
_BASIS = Text(
    "Each figure is cumulative. A period's entry is the change since the last balance-sheet date. "
    "It is taken that there will be taxable profit to deduct from.",
    "各项金额均为期末累计数，本期发生额为其与上一资产负债表日的差额。"
    "假设未来有足够的应纳税所得额可供抵扣。",
)
_NONE_LEFT = Text("no more shares are expected", "已无预计可行权的数量")


@row
class DeferredTaxRow:
    plan: columns.Plan
    pool: columns.Pool
    granted_on: columns.GrantedOn
    shares: Annotated[int, Column(phrase("Expected shares", "预计可{release}数量"), "shares")]
    cost: Annotated[Decimal, Column(Text("Cost", "累计确认的费用"), "money")]
    deductible: Annotated[Decimal, Column(Text("Deductible", "预计可税前扣除金额"), "money")]
    asset: Annotated[Decimal, Column(Text("Asset", "递延所得税资产"), "money")]
    to_profit: Annotated[Decimal, Column(Text("To profit", "计入所得税费用"), "money")]
    to_equity: Annotated[Decimal, Column(Text("To equity", "计入资本公积"), "money")]
    formula: Annotated[Text, Column(Text("Formula", "计算过程"), "prose")]


def _last_close(book: Book, day: date) -> tuple[date, Fraction]:
    """A close from before an ex-date is that of another share."""
    actions = (moment.date for moment in book.actions if moment.date <= day)
    first = max([day - _OLDEST_CLOSE, *actions])
    if days := [one for one in book.closes if first <= one <= day]:
        return max(days), book.closes[max(days)]
    cause = Text(
        f"No close is recorded from {first} to {day}.", f"尚未录入 {first} 至 {day} 的收盘价。"
    )
    remedy = Text(
        "Record a `market_price` with the `close` of the period's last trading day.",
        "请录入期末最后一个交易日的股价，并填写收盘价。",
    )
    raise Refused(Problem(cause, remedy))


def _row(scope: Scope, book: Book, costs: Costs, counts: Counts, rate: Fraction) -> DeferredTaxRow:
    batch, day, holdings = costs.batch, scope.as_of, scope.holdings_in(costs.batch)
    expected: dict[Kind, Number] = {}
    for one in outstanding(costs, holdings, counts, day):
        if one.expected:
            expected[one.kind] = expected.get(one.kind, 0) + one.expected
    closed_on, close = _last_close(book, day) if expected else (day, Fraction(0))
    price = price_to_pay(holdings, counts, day)
    kinds = sorted(expected.items())
    cost = half_up(sum(shares * kind.value * kind.served for kind, shares in kinds))
    deductible = half_up(
        sum(shares * kind.served for kind, shares in kinds) * max(close - price, Fraction(0))
    )
    asset, to_profit = half_up(deductible * rate), half_up(min(deductible, cost) * rate)
    served = [f"{figure(shares)} × {percent(kind.served)}" for kind, shares in kinds]
    costed = (
        f"{one} × {figure(kind.value, 2)}" for one, (kind, _) in zip(served, kinds, strict=True)
    )
    gain, of, spent = (
        f"{figure(close, 2)} − {figure(price, 2)}",
        figure(deductible, 2),
        figure(cost, 2),
    )
    gain = f"({gain})" if close >= price else f"max({gain}, 0)"
    working = [
        Text("cost: ", "累计费用：") + f"{' + '.join(costed)} = {spent}",
        Text(f"deductible, at the close of {closed_on}: ", f"可扣除金额（按 {closed_on} 收盘价）：")
        + f"({' + '.join(served)}) × {gain} = {of}",
        Text("asset: ", "递延所得税资产：") + f"{of} × {percent(rate)} = {figure(asset, 2)}",
        Text("to profit: ", "计入损益：")
        + f"min({of}, {spent}) × {percent(rate)} = {figure(to_profit, 2)}",
        Text("to equity: the rest, ", "其余计入资本公积：") + figure(asset - to_profit, 2),
    ]
    return DeferredTaxRow(
        plan=batch.plan.key,
        pool=batch.pool.key,
        granted_on=batch.granted_on,
        shares=int(half_up(sum(expected.values()), 0)),
        cost=rounded(cost),
        deductible=rounded(deductible),
        asset=rounded(asset),
        to_profit=rounded(to_profit),
        to_equity=rounded(asset - to_profit),
        formula=SEMICOLON.join(working) if expected else _NONE_LEFT,
    )


@collector_paused()
def deferred_tax(
    ledger: Ledger, *, rate: Figure | None = None, **query: Unpack[Query]
) -> Report[DeferredTaxRow]:
    """A row for each batch. `rate` is the company's income tax rate."""
    (taxed_at,) = supplied(rate=(rate, parser(Ratio), Text("the tax rate", "所得税税率"), "25%"))
    scope = Scope(ledger, query, everyone=True)
    counts = Counts(scope.participant, scope.as_of)
    closing = Closing(scope, counts)
    rows = [_row(scope, closing.book, costs, counts, taxed_at) for costs in closing.costs()]
    title = Text("Deferred tax on share-based payment", "股份支付相关的递延所得税")
    return scope.report(title, DeferredTaxRow, rows, [_BASIS])
