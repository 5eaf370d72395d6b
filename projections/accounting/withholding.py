"""What one release owes in tax, and by when."""

from datetime import date
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from ledger.basics.text import Text
from ledger.basics.vocabulary import STAYING
from ledger.replay.state.holdings import Person
from ledger.rules import tax as rules
from ledger.rules.rounding import half_up, to_places
from ledger.rules.windows import add_months
from ledger.values.spelling import Number, figure, percent
from projections.accounting.incomes import Receipt

# A departure for one of these reasons leaves the person employed.
_STAYING = (*STAYING, "waiver", "early_retirement")


class YearToDate(NamedTuple):
    """A person's income in a year, and the tax on it, before and after their latest release."""

    income: Number = 0
    latest: Number = 0
    bracket: rules.Bracket | None = None
    charged_before: Number = 0
    charged: Number = 0

    def adding(self, income: Fraction, day: date) -> "YearToDate":
        total = self.income + income
        bracket = rules.bracket_of(total, day)
        # A lighter scale in mid-year refunds nothing.
        charged = max(half_up(bracket.tax(total)), self.charged) if bracket else 0
        return YearToDate(total, income, bracket, self.charged, charged)

    @property
    def tax(self) -> Number | None:
        return self.charged - self.charged_before if self.bracket else None

    def working(self) -> Text:
        if self.bracket is None:
            return Text(
                f"no scale is known before {rules.FIRST_SCALE}",
                f"未收录 {rules.FIRST_SCALE} 之前的税率表",
            )
        exact = self.bracket.tax(self.income) - self.charged_before
        terms = f"{figure(self.income, 2)} × {percent(self.bracket.rate)} − {self.bracket.less}"
        if self.charged_before:
            terms += f" − {figure(self.charged_before, 2)}"
        worked = f"{terms} = {to_places(exact, self.tax or 0)}"
        return Text(f"tax: {worked}", f"应纳税额：{worked}")


class Deadline(NamedTuple):
    """`leaving` is set where the holder leaves before the tax would otherwise fall due."""

    due: date | None = None
    deferrable_until: date | None = None
    leaving: date | None = None


def left_on(person: Person, granted_on: date) -> date | None:
    days = (one.date for one in person.departures if one.reason not in _STAYING)
    return next((day for day in days if day >= granted_on), None)


def deadline(receipt: Receipt) -> Deadline:
    batch = receipt.holding.batch
    left, listed = left_on(receipt.holding.person, batch.granted_on), receipt.regime == "listed"
    return _deadline(receipt.moment.date, left, listed, batch.plan.terms.tax.deferral_months)


# A release gives thousands of people the same one.
@lru_cache(1024)
def _deadline(day: date, left: date | None, listed: bool, deferral_months: int) -> Deadline:
    usual = rules.filing_day(day)
    # Deferral is for the staff of listed companies, so not for someone who has already left.
    if left and left < day:
        return Deadline(usual)
    longest = rules.longest_deferral(day) if listed else 0
    latest = add_months(day, longest) if longest else None
    due = max(usual, add_months(day, min(deferral_months, longest)))
    if left and latest:
        latest = min(latest, left)
    if left and left < due:
        return Deadline(left, latest, left)
    return Deadline(due, latest)


def on_sale_working(receipt: Receipt, cost: Fraction) -> Text:
    rate, paid = percent(rules.SALE_RATE), figure(half_up(receipt.shares * cost), 2)
    day = rules.earliest_sale(receipt.holding.batch.granted_on, receipt.moment.date)
    return Text(
        f"deferred to the sale: (proceeds − {paid} − costs) × {rate}, if held until {day}",
        f"递延至转让时纳税：（转让收入 − {paid} − 合理税费）× {rate}，须持有至 {day}",
    )
