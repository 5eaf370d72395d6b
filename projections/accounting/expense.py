"""The share-based payment expense of each period (股份支付费用)."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import cache, partial
from typing import Annotated, Any, Literal, Unpack

from ledger.api import Ledger
from ledger.basics.collector import collector_paused
from ledger.basics.problems import Problem, Refused
from ledger.basics.text import COMMA, Text
from ledger.events.grants import Grant
from ledger.events.people import Participant
from ledger.replay.state.book import Book
from ledger.rules.rounding import rounded
from ledger.rules.windows import DAY
from ledger.values.spelling import Number
from projections import columns
from projections.accounting.allocation import Charge, allocate, units_of
from projections.accounting.closing import Closing, forecast_cutoff
from projections.accounting.periods import MONTHS_IN, Period, period_ends, period_name
from projections.query import Query, Scope, day_of, one_of
from projections.report import Column, Report, row
from projections.wording import phrase

By = Literal[Period, "plan", "participant", "unit"]

_GROUPINGS = ("plan", "participant", "unit")
_UNIT = Text("Unit", "部门")
_ASSUMPTIONS = phrase(
    "A forecast assumes that everything vests. Each figure, and the total, is rounded by itself.",
    "测算假设全部{award}均可{release}。各项金额及合计分别四舍五入，可能存在尾差。",
)

_Period = Annotated[str, Column(Text("Period", "期间"))]
_Amount = Annotated[Decimal, Column(Text("Expense", "费用（元）"), "money")]
_Wan = Annotated[Decimal, Column(Text("In 10,000 yuan", "费用（万元）"), "wan")]


@row
class ExpenseRow:
    period: _Period
    amount: _Amount
    amount_wan: _Wan


@row
class PlanExpenseRow:
    period: _Period
    plan: Annotated[str, Column(columns.PLAN.label)]
    amount: _Amount
    amount_wan: _Wan


@row
class ParticipantExpenseRow:
    period: _Period
    participant: columns.Participant
    name: columns.Name
    amount: _Amount
    amount_wan: _Wan


@row
class UnitExpenseRow:
    period: _Period
    unit: Annotated[str | None, Column(_UNIT)]
    amount: _Amount
    amount_wan: _Wan


@row
class WorkingRow:
    """One batch's part of a row."""

    period: _Period
    plan: columns.Plan
    pool: columns.Pool
    granted_on: columns.GrantedOn
    participant: Annotated[str | None, Column(columns.PARTICIPANT.label, optional=True)]
    unit: Annotated[str | None, Column(_UNIT, optional=True)]
    amount: _Amount
    formula: Annotated[Text, Column(Text("Formula", "计算过程"), "prose")]


_ROWS: dict[str | None, type[Any]] = {
    None: ExpenseRow,
    "plan": PlanExpenseRow,
    "participant": ParticipantExpenseRow,
    "unit": UnitExpenseRow,
}


def _choices(by: str | Iterable[str]) -> tuple[str, str | None]:
    words = {by} if isinstance(by, str) else set(by)
    for word in sorted(words):
        one_of(word, (*MONTHS_IN, *_GROUPINGS), "by")
    periods, groupings = sorted(words & MONTHS_IN.keys()), sorted(words - MONTHS_IN.keys())
    for chosen in (periods, groupings):
        if len(chosen) > 1:
            both = COMMA.join(chosen)
            cause = Text(f"{both.en} exclude each other.", f"{both.zh} 不能同时使用。")
            remedy = Text("Give one period and one grouping.", "期间和分组方式各限一种。")
            raise Refused(Problem(cause, remedy, "by"))
    return periods[0] if periods else "year", groupings[0] if groupings else None


def _amounts(fen: Number) -> dict[str, Decimal]:
    """Both from the same figure: 万元 taken from rounded yuan could be off in the last digit."""
    return {"amount": rounded(Fraction(fen, 100)), "amount_wan": rounded(Fraction(fen, 10**6))}


def _working(charge: Charge, period: str, grouping: str | None) -> WorkingRow:
    day, bearer, costs, _, before, after = charge
    return WorkingRow(
        period=period_name(day, period),
        plan=costs.batch.plan.key,
        pool=costs.batch.pool.key,
        granted_on=costs.batch.granted_on,
        participant=bearer if grouping == "participant" else None,
        unit=bearer if grouping == "unit" else None,
        amount=_amounts(after - before)["amount"],
        formula=charge.working(),
    )


def _sums(found: Iterable[Charge], period: str, grouping: str | None) -> dict[Any, Number]:
    sums: dict[tuple[str, str], Number] = {}
    name, days = cache(partial(period_name, period=period)), set()
    for day, bearer, costs, _, before, after in found:
        key = name(day), (costs.batch.plan.key if grouping == "plan" else bearer) or ""
        sums[key] = sums.get(key, 0) + after - before
        days.add(day)
    # A period with no charge between two that have one is a figure too.
    for day in period_ends(min(days), max(days), period, date.max) if days and not grouping else ():
        sums.setdefault((name(day), ""), 0)
    return sums


def _rows(book: Book, sums: dict[Any, Number], grouping: str | None) -> Iterator[Any]:
    for period, bearer in sorted(sums):
        named: dict[str, str | None] = {grouping: bearer or None} if grouping else {}
        if grouping == "participant":
            named["name"] = book.people[bearer].name
        yield _ROWS[grouping](period=period, **named, **_amounts(sums[period, bearer]))


@collector_paused()
def expense(
    ledger: Ledger,
    *,
    forecast: bool = False,
    by: By | Sequence[By] = "year",
    explain: bool = False,
    since: date | str | None = None,
    **query: Unpack[Query],
) -> Report[Any]:
    """A row for each period, trued up at its end; with `forecast`, as if everything vests.

    `by` is a period, a grouping, or one of each. `explain` gives each batch's part, worked out.
    With `since`, the cost before that day is left out.
    """
    period, grouping = _choices(by)
    scope = Scope(ledger, query, everyone=not forecast)
    as_of = date.max if forecast else scope.as_of
    start = (day_of(since, "since") if forecast else scope.first_day(since, date.min)) or date.min
    cutoff = forecast_cutoff(scope, query.get("as_of") is not None) if forecast else None
    closing = Closing(scope, cutoff=cutoff)
    units = units_of(scope.reading.of_type(Grant, Participant)) if grouping == "unit" else {}
    found = [
        charge
        for costs in closing.costs(forecast=forecast)
        for ends in [period_ends(costs.batch.granted_on, costs.last_change, period, as_of)]
        for days in [sorted({*ends, start - DAY}) if start > date.min else ends]
        for charge in allocate(costs, days, scope.participant, grouping, units, exact=forecast)
        if charge.day >= start
    ]
    total = _amounts(sum(charge.after - charge.before for charge in found))
    title, notes = (
        Text("Share-based payment expense", "股份支付费用"),
        closing.notes(),
    )
    if forecast:
        title, notes = Text("Expense forecast", "股份支付费用摊销测算"), [_ASSUMPTIONS, *notes]
    if explain:
        workings = [_working(charge, period, grouping) for charge in found]
        workings.sort(key=lambda one: (one.period, one.participant or one.unit or ""))
        return scope.report(title, WorkingRow, workings, notes, {"amount": total["amount"]})
    rows = list(_rows(closing.book, _sums(found, period, grouping), grouping))
    return scope.report(title, _ROWS[grouping], rows, notes, total)
