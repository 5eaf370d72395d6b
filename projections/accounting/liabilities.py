"""One person's tax from a replayed book: on each release, what is paid, and what is to come."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from itertools import groupby
from sys import maxsize
from typing import NamedTuple

from ledger.basics.problems import Problem, Refused
from ledger.basics.text import COMMA, Text
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding, Person
from ledger.replay.state.plans import Batch
from ledger.replay.state.steps import Moment
from ledger.rules.tax import filing_day
from ledger.rules.windows import add_months
from ledger.values.spelling import Number
from projections.accounting.incomes import Gain, Receipt, gain, receipts, regime
from projections.accounting.withholding import Deadline, YearToDate, deadline


@dataclass(slots=True)
class Liability:
    """The tax on one receipt. It has no `gain` where the tax waits for the sale."""

    receipt: Receipt
    gain: Gain | None
    year: YearToDate
    deadline: Deadline
    paid: Number = 0

    @property
    def tax(self) -> Number | None:
        return self.year.tax if self.gain else 0

    @property
    def unpaid(self) -> Number:
        return (self.tax or 0) - self.paid


def _undecided(plan: str, announced_on: date) -> Problem:
    return Problem(
        Text(
            f"Plan {plan} does not say when its holders are taxed, which on NEEQ is a choice.",
            f"计划 {plan} 未说明纳税时点，而新三板公司有两种处理方式。",
        ),
        Text(
            f"Record an `amendment` dated {announced_on}, with "
            "tax: {neeq: on_sale} if deferral was filed, or else tax: {neeq: on_acquisition}.",
            f"请录入日期为 {announced_on} 的计划变更："
            "已办理递延纳税备案的填 tax: {neeq: on_sale}，"
            "否则填 tax: {neeq: on_acquisition}。",
        ),
        "tax.neeq",
    )


def vet(book: Book, needed: Sequence[Receipt]) -> None:
    """Refuses with all that is missing."""
    plans = {receipt.holding.batch.plan.key for receipt in needed if receipt.regime is None}
    problems = [_undecided(plan, book.plans[plan].announced_on) for plan in sorted(plans)]
    if missing := {day for one in needed for day in one.closes_needed() if day not in book.closes}:
        days = COMMA.join(map(str, sorted(missing)))
        cause = Text(f"The tax needs the close of {days.en}.", f"计税需要 {days.zh} 的收盘价。")
        remedy = Text(
            "Record a `market_price` with `close` for each, or `import prices`.",
            "请逐日录入股价并填写收盘价，或导入股价表。",
        )
        problems.append(Problem(cause, remedy))
    if problems:
        raise Refused(*problems)


def bearing_on(
    person: Person, found: list[Receipt], wanted: Callable[[Receipt], bool]
) -> list[Receipt]:
    """Those wanted, the earlier ones of their years, and any that a payment may have gone to.
    The others' prices are not needed."""
    paid_years = {payment.year for payment in person.tax_payments}
    needed: list[Receipt] = []
    for receipt in reversed(found):
        year = receipt.moment.date.year
        paid = bool(needed and None in paid_years)
        if wanted(receipt) or paid or (needed and needed[-1].moment.date.year == year):
            needed.append(receipt)
    return needed[::-1]


def _settle(person: Person, owed: list[Liability]) -> None:
    """A payment goes to the oldest tax, of its year if it names one."""
    for payment in sorted(person.tax_payments, key=lambda one: one.year is None):
        left: Number = payment.amount
        for one in owed:
            if payment.year in (None, one.receipt.moment.date.year):
                part = min(left, one.unpaid)
                one.paid, left = one.paid + part, left - part


def liabilities(book: Book, person: Person, needed: Iterable[Receipt]) -> list[Liability]:
    """`needed` have passed `vet`. A year's income is added up across plans."""
    owed = []
    for _, of_the_year in groupby(needed, lambda receipt: receipt.moment.date.year):
        year = YearToDate()
        for receipt in of_the_year:
            if receipt.regime == "on_sale":
                owed.append(Liability(receipt, None, year, Deadline()))
                continue
            each = gain(book, receipt)
            year = year.adding(each.income(receipt.shares), receipt.moment.date)
            owed.append(Liability(receipt, each, year, deadline(receipt)))
    _settle(person, owed)
    return owed


def _supposed(book: Book, holding: Holding, close: Fraction) -> Iterator[Receipt]:
    batch, taxed = holding.batch, regime(book, holding, book.today)
    if (
        holding.subscription
        and regime(book, holding, holding.subscription[0].date) == "on_acquisition"
    ):
        return
    for stake, tranche, window in zip(holding.stakes, batch.tranches, batch.windows, strict=True):
        if stake.locked:
            opens = window.unlocks_on or add_months(book.today, tranche.months)
            moment = Moment(maxsize, max(opens, book.today), "", ())
            yield Receipt(
                moment, holding, stake.tranche, stake.locked, batch.shown_price, taxed, close
            )


def to_come(book: Book, person: Person, close: Fraction) -> list[Liability]:
    """If all that is locked were released at this close, each tranche on its first day to come."""
    supposed = [one for holding in person.holdings for one in _supposed(book, holding, close)]
    supposed.sort(key=lambda receipt: receipt.moment.date)
    needed = [one for one in receipts(book, person) if one.moment.date.year == book.today.year]
    vet(book, needed := (needed + supposed) if supposed else [])
    return [one for one in liabilities(book, person, needed) if one.receipt.supposed]


class Due(NamedTuple):
    """Tax to pay over by `day`. `amount` is None where a close or a choice is missing."""

    day: date
    person: Person
    batch: Batch
    released_on: date
    amount: Number | None
    # It was deferred past the usual day, or brought forward by their leaving.
    deferred: bool
    leaving: bool


def dues(book: Book, person: Person) -> list[Due]:
    """What is not yet due and, once any of their payments is recorded, what is overdue."""

    def is_open(receipt: Receipt) -> bool:
        return id(receipt) in deadlines

    every, deadlines = receipts(book, person), dict[int, Deadline]()
    for receipt in every:
        limit = deadline(receipt)
        if receipt.regime != "on_sale" and (
            person.tax_payments or (limit.due and limit.due >= book.today)
        ):
            deadlines[id(receipt)] = limit
    needed = bearing_on(person, every, is_open)
    amounts: list[Number | None] = [None] * len(needed)
    with suppress(Refused):
        vet(book, needed)
        amounts = [one.unpaid for one in liabilities(book, person, needed)]
    found = []
    for receipt, amount in zip(needed, amounts, strict=True):
        (due, _, leaving), day = deadlines.get(id(receipt), Deadline()), receipt.moment.date
        if due and amount != 0:
            deferred = due > filing_day(day)
            found.append(
                Due(due, person, receipt.holding.batch, day, amount, deferred, bool(leaving))
            )
    return found
