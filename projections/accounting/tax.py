"""Individual income tax (个人所得税) on each release."""

from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Annotated, Any, Unpack

from ledger.api import Ledger
from ledger.basics.collector import collector_paused
from ledger.basics.text import SEMICOLON, Text
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Person
from ledger.rules.rounding import rounded
from ledger.rules.tax import TAXED_APART, is_provisional
from ledger.values.spelling import figure
from projections import columns
from projections.accounting.incomes import Receipt, price_paid, receipts
from projections.accounting.liabilities import Liability, bearing_on, liabilities, to_come, vet
from projections.accounting.withholding import left_on, on_sale_working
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
    "递延至转让时纳税的记录不列示所得额，其计税方法见计算过程。",
)
_NIL = rounded(0)

_Due = Annotated[date | None, Column(Text("Due", "缴纳期限"))]
_Deferrable = Annotated[
    date | None, Column(Text("Deferrable until", "备案后可延至"), optional=True)
]


@row
class TaxRow:
    """`year_income` is the person's running total for the year, across all plans. `unpaid` is
    given once a payment of theirs is recorded."""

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
    paid: Annotated[
        Decimal, Column(Text("Paid", "已缴税额"), "money", optional=True, last=True)
    ] = _NIL
    unpaid: Annotated[
        Decimal | None, Column(Text("Unpaid", "未缴税额"), "money", optional=True, last=True)
    ] = None


@row
class ExplainedTaxRow(TaxRow):
    formula: Annotated[Text, Column(Text("Formula", "计算过程"), "prose")]


def _row(owed: Liability, explain: bool) -> TaxRow:
    receipt, gain, year, dates = owed.receipt, owed.gain, owed.year, owed.deadline
    moment, holding, person = receipt.moment, receipt.holding, receipt.holding.person
    unpaid = None if owed.tax is None else rounded(owed.unpaid)
    # With no payment recorded, what fell due before they left is taken as paid.
    left = left_on(person, holding.batch.granted_on) if person.tax_payments else None
    fields: dict[str, Any] = {
        "participant": person.id,
        "name": person.name,
        "date": moment.date,
        "plan": holding.batch.plan.key,
        "pool": holding.batch.pool.key,
        "granted_on": holding.batch.granted_on,
        "tranche": receipt.tranche,
        "shares": receipt.shares,
        "income": rounded(year.latest if gain else 0),
        "year_income": rounded(year.income),
        "rate": rounded(year.bracket.rate * 100) if gain and year.bracket else None,
        "tax": None if owed.tax is None else rounded(owed.tax),
        "due": dates.due,
        "deferrable_until": dates.deferrable_until,
        "before_leaving": unpaid if dates.leaving or (left and left >= moment.date) else _NIL,
        "provisional": bool(gain) and is_provisional(moment.date),
        "paid": rounded(owed.paid),
        "unpaid": unpaid if person.tax_payments else None,
    }
    if not explain:
        return TaxRow(**fields)
    if gain is None:
        cost = price_paid(holding, receipt.price, moment)
        return ExplainedTaxRow(**fields, formula=on_sale_working(receipt, cost))
    income = Text("income: ", "所得额：") + gain.working(receipt.shares)
    return ExplainedTaxRow(**fields, formula=SEMICOLON.join([income, year.working()]))


def tax_so_far(book: Book, person: Person, *, explain: bool = False) -> list[TaxRow]:
    """One person's rows, from a book that is already replayed. Refuses if a close is missing."""
    vet(book, found := receipts(book, person))
    return [_row(one, explain) for one in liabilities(book, person, found)]


def tax_to_come(
    book: Book, person: Person, close: Fraction, *, explain: bool = False
) -> list[TaxRow]:
    """A row for each of their locked tranches, as if it were released in full at this close."""
    return [_row(one, explain) for one in to_come(book, person, close)]


def _overpaid(person: Person, owed: Iterable[Liability]) -> list[Text]:
    over = sum(one.amount for one in person.tax_payments) - sum(one.paid for one in owed)
    who, amount = person.called, figure(over, 2)
    said = Text(
        f"{amount} of what {who} paid meets no tax here. Check the payments' amounts and years.",
        f"{who} 的已缴税款中有 {amount} 元没有对应的应纳税额，请核对缴纳金额和所得年度。",
    )
    return [said] if over else []


@collector_paused()
def tax(
    ledger: Ledger,
    *,
    since: date | str | None = None,
    explain: bool = False,
    **query: Unpack[Query],
) -> Report[TaxRow]:
    """A row for each participant's unlock, vesting or exercise from `since` on.

    A year's releases are added up across plans, whichever of them the filters show.
    """
    scope = Scope(ledger, query)
    start, book = scope.first_day(since, date.min), scope.book()
    batches = set(scope.batches(book))

    def is_shown(receipt: Receipt) -> bool:
        return receipt.holding.batch in batches and receipt.moment.date >= start

    people = [book.people[who] for who in sorted(book.people) if scope.participant in (None, who)]
    theirs = {person: receipts(book, person) for person in people}
    needed = {person: bearing_on(person, found, is_shown) for person, found in theirs.items()}
    vet(book, [receipt for found in needed.values() for receipt in found])
    rows, notes = [], []
    for person, found in needed.items():
        owed = liabilities(book, person, found)
        rows += [_row(one, explain) for one in owed if is_shown(one.receipt)]
        if person.tax_payments and len(found) == len(theirs[person]):
            notes += _overpaid(person, owed)
    rows.sort(key=lambda one: one.date)
    notes += [_PROVISIONAL] if any(one.provisional for one in rows) else []
    notes += [_ON_SALE] if any(one.due is None for one in rows) else []
    kind = ExplainedTaxRow if explain else TaxRow
    return scope.report(Text("Individual income tax", "个人所得税"), kind, rows, notes)
