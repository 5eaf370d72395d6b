"""Journal entries (记账凭证). Every batch has its expense, and the delivery of its shares."""

from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import date
from fractions import Fraction
from functools import partial
from itertools import groupby
from math import prod
from typing import NamedTuple

from ledger.basics.text import SEMICOLON, Text
from ledger.events.accounting import AccountKey
from ledger.events.actions import Resizing
from ledger.replay.state.holdings import Holding
from ledger.replay.state.steps import Formula, Moment
from ledger.rules.rounding import half_up, times, to_places
from ledger.values.spelling import Number, figure
from projections.accounting.accounts import Chart
from projections.accounting.allocation import Bearers, Charge, allocate
from projections.accounting.closing import Closing
from projections.accounting.costs import Costs
from projections.accounting.incomes import company_on
from projections.accounting.periods import period_name
from projections.accounting.transactions import Release

# A debit is positive.
Line = tuple[AccountKey, Number]


class Voucher(NamedTuple):
    """`moment` is what caused it, and is None for the entries that close a period. An expense may
    be one `unit`'s, and in the books of a `subsidiary`. Its `working` is worded on demand."""

    day: date
    moment: Moment | None
    summary: Text
    lines: Sequence[Line]
    working: Text | Formula
    unit: str | None = None
    subsidiary: str | None = None

    def formula(self) -> Text:
        return self.working if isinstance(self.working, Text) else self.working()


def product(shares: Number, each: Number) -> str:
    return (
        f"{figure(shares)} × {figure(each, 2)} = {to_places(shares * each, half_up(shares * each))}"
    )


def pair(debit: AccountKey, credit: AccountKey, amount: Number) -> list[Line]:
    return [(debit, amount), (credit, -amount)]


def _working(charges: list[Charge]) -> Text:
    return SEMICOLON.join(charge.working() for charge in charges)


def _expense(charges: list[Charge], name: str, chart: Chart) -> Iterator[Voucher]:
    """One unit's for one period. A parent that settles a subsidiary's awards invests in it
    (企业会计准则解释第4号)."""
    day, unit = max(charge.day for charge in charges), charges[0].bearer
    amount = Fraction(sum(charge.after - charge.before for charge in charges), 100)
    working = partial(_working, charges)
    summary = Text(f"Expense for {name}", f"确认 {name} 股份支付费用")
    if amount < 0:
        summary = Text(f"Expense reversed in {name}", f"{name} 冲回股份支付费用")
    if subsidiary := chart.account("expense", unit).subsidiary:
        borne = summary + Text(f", invested in {subsidiary}", f"（计入对{subsidiary}的投资）")
        yield Voucher(day, None, borne, pair("investment", "other_reserve", amount), working, unit)
    lines = pair("expense", "other_reserve", amount)
    yield Voucher(day, None, summary, lines, working, unit, subsidiary)


class Bookkeeper:
    """Posts one batch's `holdings`, which are everyone's or one participant's."""

    def __init__(self, closing: Closing, costs: Costs, holdings: list[Holding]) -> None:
        self.costs, self.batch, self.holdings = costs, costs.batch, holdings
        self._book, self._awards = closing.book, closing.awards
        self._chosen = set(holdings)
        self._released: Number = 0

    def par(self, day: date) -> Fraction:
        return company_on(self._book, day).par

    def expenses(
        self,
        ends: Sequence[date],
        period: str,
        participant: str | None,
        chart: Chart,
        units: dict[str, Bearers],
    ) -> Iterator[Voucher]:
        def key(charge: Charge) -> tuple[str, str]:
            return period_name(charge.day, period), charge.bearer or ""

        grouping = "unit" if chart.units else None
        found = allocate(self.costs, ends, participant, grouping, units, exact=False)
        closes = {period_name(end, period): end for end in ends}
        for (name, _), charges in groupby(sorted(found, key=key), key):
            for voucher in _expense(list(charges), name, chart):
                yield voucher._replace(day=closes[name])

    def _treasury_cost(self, day: date) -> Fraction | None:
        """Bought-back shares take no bonus shares, so only a split or a consolidation moves it."""
        cost, since = self.batch.pool.terms.treasury_cost, self.batch.plan.announced_on
        events = (event for moment in self._book.actions for _, event in moment.entries)
        ratios = (e.ratio for e in events if isinstance(e, Resizing) and since <= e.date <= day)
        return cost and cost / prod(ratios)

    def _bought_back(self, moment: Moment, shares: int) -> int:
        """An event's `from_treasury` is shared among its batches, in proportion and in turn."""
        seq, event = moment.entries[0]
        if (stated := getattr(event, "from_treasury", None)) is None:
            return shares if self.batch.pool.terms.source == "treasury" else 0
        delivered = [(line.holding, line.shares) for line in self._book.releases.get(seq, ())] or [
            (holding, holding.subscription[1])
            for batch in self.batch.pool.batches.values()
            for holding in batch.holdings.values()
            if holding.subscription and holding.subscription[0] is moment
        ]
        first = next(at for at, (holding, _) in enumerate(delivered) if holding in self._chosen)
        before, total = (sum(n for _, n in part) for part in (delivered[:first], delivered))
        part = Fraction(min(stated, total), total)
        return times(before + shares, part) - times(before, part)

    def delivery(self, moment: Moment, summary: Text, shares: int, paid: Number) -> Voucher:
        """Shares go to their holders for cash: newly issued, or out of those bought back."""
        old, par = self._bought_back(moment, shares), self.par(moment.date)
        cost, received = self._treasury_cost(moment.date) if old else None, figure(paid, 2)
        capital = half_up((shares - old) * par)
        carried = half_up(old * (cost or Fraction(paid, shares)))
        said = [Text(f"{shares} shares for {received}", f"{shares} 股，收款 {received}")]
        if old < shares:
            said.append(Text("at par: ", "面值：") + product(shares - old, par))
        if old:
            unknown = Text("their cost is not recorded", "未录入库存股成本")
            said.append(Text("at cost: ", "库存股成本：") + product(old, cost) if cost else unknown)
        lines: list[Line] = [("bank", paid), ("share_capital", -capital), ("bought_back", -carried)]
        lines.append(("premium", capital + carried - paid))
        return Voucher(moment.date, moment, summary, lines, SEMICOLON.join(said))

    def transfer(self, release: Release) -> Voucher:
        """What was set aside for the released shares becomes premium."""
        moment, before, counts = (
            release.moment,
            half_up(self._released),
            Counter[tuple[int, bool]](),
        )
        for line in release.lines:
            officer = self.costs.expectation.is_officer(line.holding)
            counts[line.tranche - 1, officer] += self._awards.as_granted[line.holding, moment.order]
        parts = [(shares, self.costs.value(*key).value) for key, shares in counts.items()]
        self._released += sum(shares * value for shares, value in parts)
        lines = pair("other_reserve", "premium", half_up(self._released) - before)
        summary = Text("Reserve of the released shares transferred", "结转等待期内确认的资本公积")
        working = Text("in grant-day shares: ", "按授予日数量：") + SEMICOLON.join(
            product(*part) for part in parts
        )
        return Voucher(moment.date, moment, summary, lines, working)

    def vesting(self, release: Release) -> Iterator[Voucher]:
        summary = Text("Shares vested and paid for", "收到归属股份认购款")
        if self.batch.instrument.exercised:
            summary = Text("Options exercised and paid for", "收到股票期权行权款")
        yield self.delivery(release.moment, summary, release.shares, release.amount)
        yield self.transfer(release)

    def differences(self) -> Iterator[Voucher]:
        """A wrong payment stays in the bank line of its settlement, and the difference is owed."""
        for holding in self.holdings:
            for moment, of, amount in holding.differences:
                rows = (row for row in holding.paid if row.paid is moment)
                other: AccountKey = "dividends_payable" if of == "unlock" else "premium"
                summary = Text("Difference owed on a payment", "确认应补退的差额")
                if of == "difference":
                    other, summary = "bank", Text("Difference settled", "补退差额")
                elif any(row.pricing.accrual for row in rows):
                    other = "finance_cost"
                working = Text("for ", "激励对象：") + holding.person.called
                yield Voucher(
                    moment.date, moment, summary, pair(other, "difference", amount), working
                )
