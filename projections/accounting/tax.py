"""Individual income tax (个人所得税) on each release."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from itertools import groupby
from typing import Annotated, Any, Unpack

from ledger.api import Ledger
from ledger.basics.collector import collector_paused
from ledger.basics.problems import Problem, Refused
from ledger.basics.text import COMMA, SEMICOLON, Text
from ledger.replay.fold import fold
from ledger.replay.state.book import Book
from ledger.rules.rounding import rounded
from ledger.rules.tax import TAXED_APART, is_provisional
from projections import columns
from projections.accounting.books import companies_in
from projections.accounting.flows import Flows
from projections.accounting.incomes import Incomes, Receipt
from projections.accounting.withholding import Deadline, YearToDate, deadline, on_sale_working
from projections.query import Query, Scope
from projections.report import Column, Report, row

_PROVISIONAL = Text(
    "Provisional rows fall outside {} to {}, when this income is taxed apart from wages on the "
    "yearly scale. Check them against the rule of their day.".format(*TAXED_APART),
    "标为暂定的记录不在单独计税政策的执行期（{} 至 {}）内，请按当时的规定核对。".format(
        *TAXED_APART
    ),
)
_ON_SALE = Text(
    "Releases whose tax is deferred to the sale show no income. `--explain` gives their terms.",
    "递延至转让时纳税的记录不列示所得额，其计税方法见 --explain。",
)


_Due = Annotated[date | None, Column(Text("Due", "缴纳期限"))]
_Deferrable = Annotated[
    date | None, Column(Text("Deferrable until", "备案后可延至"), optional=True)
]


@row
class TaxRow:
    """`year_income` is the person's running total for the year, across all plans."""

    participant: columns.Participant
    name: columns.Name
    date: columns.Date
    plan: columns.Plan
    pool: columns.Pool
    granted_on: columns.GrantedOn
    tranche: Annotated[int | None, Column(columns.TRANCHE.label, "number", optional=True)]
    shares: columns.Shares
    income: Annotated[Decimal, Column(Text("Income", "应纳税所得额"), "money")]
    year_income: Annotated[
        Decimal, Column(Text("Year to date", "本年累计所得"), "money", summed=False, optional=True)
    ]
    rate: Annotated[Decimal | None, Column(Text("Rate", "税率"), "percent")]
    tax: Annotated[Decimal | None, Column(Text("Tax", "应扣缴税额"), "money")]
    due: _Due
    deferrable_until: _Deferrable
    before_leaving: Annotated[
        Decimal | None, Column(Text("Due before leaving", "离职前应缴清"), "money", optional=True)
    ]
    provisional: Annotated[bool, Column(Text("Provisional", "暂定"), optional=True)]


@row
class ExplainedTaxRow(TaxRow):
    formula: Annotated[Text, Column(Text("Formula", "计算过程"), "prose")]


def _undecided(plan: str, announced_on: date) -> Problem:
    return Problem(
        Text(
            f"Plan {plan} does not say when its holders are taxed, which on NEEQ is a choice.",
            f"计划 {plan} 未说明纳税时点，而新三板公司有两种处理方式。",
        ),
        Text(
            f"Record an `amendment` dated {announced_on}, with "
            "tax: {neeq: on_sale} if deferral was filed, or else tax: {neeq: on_acquisition}.",
            f"请登记日期为 {announced_on} 的 amendment 事件："
            "已办理递延纳税备案的填 tax: {neeq: on_sale}，"
            "否则填 tax: {neeq: on_acquisition}。",
        ),
        "tax.neeq",
    )


def _vet(book: Book, receipts: Sequence[Receipt]) -> None:
    plans = {receipt.holding.batch.plan.key for receipt in receipts if receipt.regime is None}
    problems = [_undecided(plan, book.plans[plan].announced_on) for plan in sorted(plans)]
    if missing := {day for one in receipts for day in one.closes_needed()} - book.closes.keys():
        days = COMMA.join(map(str, sorted(missing)))
        cause = Text(f"The tax needs the close of {days.en}.", f"计税需要 {days.zh} 的收盘价。")
        remedy = Text(
            "Record a `market_price` with `close` for each, or `import prices`.",
            "请逐日登记 market_price 事件并填写 close，或用 import prices 导入。",
        )
        problems.append(Problem(cause, remedy))
    if problems:
        raise Refused(*problems)


def _row(incomes: Incomes, receipt: Receipt, year: YearToDate, explain: bool) -> TaxRow:
    moment, holding, tranche, shares, _, regime = receipt
    gain = None if regime == "on_sale" else incomes.gain(receipt)
    dates, owed = (deadline(receipt), year.tax) if gain else (Deadline(), 0)
    charged = None if owed is None else rounded(owed)
    fields: dict[str, Any] = {
        "participant": holding.person.id,
        "name": holding.person.name,
        "date": moment.date,
        "plan": holding.batch.plan.key,
        "pool": holding.batch.pool.key,
        "granted_on": holding.batch.granted_on,
        "tranche": tranche,
        "shares": shares,
        "income": rounded(year.latest if gain else 0),
        "year_income": rounded(year.income),
        "rate": rounded(year.bracket.rate * 100) if gain and year.bracket else None,
        "tax": charged,
        "due": dates.due,
        "deferrable_until": dates.deferrable_until,
        "before_leaving": charged if dates.leaving else rounded(0),
        "provisional": bool(gain) and is_provisional(moment.date),
    }
    if not explain:
        return TaxRow(**fields)
    if gain is None:
        return ExplainedTaxRow(**fields, formula=on_sale_working(receipt, incomes.cost(receipt)))
    income = Text("income: ", "所得额：") + gain.working(shares)
    return ExplainedTaxRow(**fields, formula=SEMICOLON.join([income, year.working()]))


@collector_paused()
def tax(
    ledger: Ledger,
    *,
    since: date | str | None = None,
    explain: bool = False,
    **query: Unpack[Query],
) -> Report[TaxRow]:
    """A row for each participant's unlock or vesting from `since` on.

    A year's releases are added up across plans, whichever of them the filters show.
    """
    scope = Scope(ledger, query)
    start, flows = scope.first_day(since, date.min), Flows(scope.participant)
    book = fold(scope.reading.entries, scope.as_of, whole=scope.reading.whole, watchers=(flows,))
    incomes, batches = Incomes(book, flows, companies_in(scope)), set(scope.batches(book))

    def is_shown(receipt: Receipt) -> bool:
        return receipt.holding.batch in batches and receipt.moment.date >= start

    years = []
    for who in sorted(book.people) if scope.participant is None else [scope.participant]:
        for _, group in groupby(incomes.receipts(book.person(who)), lambda r: r.moment.date.year):
            receipts = list(group)
            # Later releases have no bearing on those shown, so their prices are not needed.
            while receipts and not is_shown(receipts[-1]):
                receipts.pop()
            years.append(receipts)
    _vet(book, [receipt for receipts in years for receipt in receipts])
    rows = []
    for receipts in years:
        year = YearToDate()
        for receipt in receipts:
            if receipt.regime != "on_sale":
                year = year.adding(
                    incomes.gain(receipt).income(receipt.shares), receipt.moment.date
                )
            if is_shown(receipt):
                rows.append(_row(incomes, receipt, year, explain))
    rows.sort(key=lambda one: one.date)
    notes = [_PROVISIONAL] if any(one.provisional for one in rows) else []
    notes += [_ON_SALE] if any(one.due is None for one in rows) else []
    kind = ExplainedTaxRow if explain else TaxRow
    return scope.report(Text("Individual income tax", "个人所得税"), kind, rows, notes)
