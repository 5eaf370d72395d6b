"""Journal entries (记账凭证). Every batch has its expense, and the delivery of its shares."""

from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import date
from fractions import Fraction
from math import prod
from typing import NamedTuple

from ledger.basics.text import SEMICOLON, Text
from ledger.events.actions import Resizing
from ledger.events.company import Company
from ledger.replay.state.steps import Moment
from ledger.rules.rounding import half_up, to_places
from ledger.values.spelling import Number, figure
from projections.accounting.accounts import Key
from projections.accounting.books import Books, company_on
from projections.accounting.charges import charges
from projections.accounting.costs import Costs
from projections.accounting.flows import Release
from projections.accounting.periods import period_name

# A debit is positive.
Line = tuple[Key, Number]


class Voucher(NamedTuple):
    """`moment` is what caused it, and is None for the entries that close a period."""

    day: date
    moment: Moment | None
    summary: Text
    lines: Sequence[Line]
    working: Text


def product(shares: Number, each: Number) -> str:
    return (
        f"{figure(shares)} × {figure(each, 2)} = {to_places(shares * each, half_up(shares * each))}"
    )


class Poster:
    """Posts one batch, for everyone or for one participant."""

    def __init__(
        self, books: Books, costs: Costs, participant: str | None, companies: Sequence[Company]
    ) -> None:
        self.books, self.costs, self.batch = books, costs, costs.batch
        self._participant, self._companies = participant, companies
        self._released: Number = 0

    def par(self, day: date) -> Fraction:
        return company_on(self._companies, day).par

    def expenses(self, ends: Sequence[date], period: str) -> Iterator[Voucher]:
        for charge in charges(self.costs, ends, self._participant, None, {}, exact=False):
            name, amount = period_name(charge.day, period), (charge.after - charge.before)
            summary = Text(f"Expense for {name}", f"确认 {name} 股份支付费用")
            if amount < 0:
                summary = Text(f"Expense reversed in {name}", f"{name} 冲回股份支付费用")
            lines: list[Line] = [
                ("expense", Fraction(amount, 100)),
                ("other_reserve", Fraction(-amount, 100)),
            ]
            yield Voucher(charge.day, None, summary, lines, charge.working())

    def _treasury_cost(self, day: date) -> Fraction | None:
        """Bought-back shares take no bonus shares, so only a split or a consolidation moves it."""
        cost, since = self.batch.pool.terms.treasury_cost, self.batch.plan.announced_on
        events = (event for moment in self.books.book.actions for _, event in moment.entries)
        ratios = (e.ratio for e in events if isinstance(e, Resizing) and since <= e.date <= day)
        return cost and cost / prod(ratios)

    def delivery(self, moment: Moment, summary: Text, shares: int, paid: Number) -> Voucher:
        """Shares go to their holders for cash: newly issued, or out of those bought back."""
        source: Key = "share_capital"
        each: Fraction | None = self.par(moment.date)
        name = Text("at par: ", "面值：")
        if self.batch.pool.terms.source == "treasury":
            source, each = "bought_back", self._treasury_cost(moment.date)
            name = Text("at cost: ", "库存股成本：")
        carried = paid if each is None else half_up(shares * each)
        working = Text(
            f"{shares} shares for {figure(paid, 2)}", f"{shares} 股，认购款 {figure(paid, 2)}"
        )
        unknown = Text("their cost is not recorded", "未登记库存股成本")
        working = SEMICOLON.join([working, name + product(shares, each) if each else unknown])
        lines: list[Line] = [("bank", paid), (source, -carried), ("premium", carried - paid)]
        return Voucher(moment.date, moment, summary, lines, working)

    def transfer(self, release: Release) -> Voucher:
        """What was set aside for the released shares becomes premium."""
        moment, before = release.moment, half_up(self._released)
        units: Counter[int] = self.books.shadows.releases[self.batch, moment.order]
        parts = [(shares, self.costs.values[number - 1].value) for number, shares in units.items()]
        self._released += sum(shares * value for shares, value in parts)
        amount = half_up(self._released) - before
        summary = Text("Reserve of the released shares transferred", "结转等待期内确认的资本公积")
        working = Text("in grant-day shares: ", "按授予日股数：") + SEMICOLON.join(
            product(*part) for part in parts
        )
        lines: list[Line] = [("other_reserve", amount), ("premium", -amount)]
        return Voucher(moment.date, moment, summary, lines, working)

    def vesting(self, release: Release) -> Iterator[Voucher]:
        summary = Text("Shares vested and paid for", "收到归属股份认购款")
        yield self.delivery(release.moment, summary, release.shares, release.amount)
        yield self.transfer(release)
