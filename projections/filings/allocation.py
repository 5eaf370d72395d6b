"""How a plan's shares are allotted (分配情况)."""

from collections.abc import Callable, Collection, Iterator
from datetime import date
from decimal import Decimal
from fractions import Fraction
from itertools import takewhile
from math import prod
from typing import Annotated, NamedTuple, Unpack

from ledger.api import Ledger
from ledger.basics import vocabulary
from ledger.basics.collector import collector_paused
from ledger.basics.text import Text
from ledger.compliance.deadlines import still_ungranted
from ledger.replay.state.book import ONE, Book
from ledger.replay.state.holdings import Holding
from ledger.replay.state.plans import Batch, Plan, Pool
from ledger.rules.adjustments import adjustment_for
from ledger.values.spelling import Number
from projections import columns
from projections.filings import naming
from projections.filings.figures import percentage, wan, wan_places
from projections.filings.naming import OFFICES, By, Line, headcount, lines, names_everyone
from projections.filings.period_or_event import filing_scope
from projections.filings.printing import as_filed
from projections.filings.restated import standing
from projections.query import Query, Scope
from projections.report import Column, Report, row
from projections.wording import filled, phrase


class Allotment(NamedTuple):
    """`shares` are today's, and `announced` the same in the shares of the plan's announcement.

    A rights issue grows pools by different factors, so only `announced` keeps their proportions.
    """

    pool: Pool
    line: Line
    shares: int
    announced: Number


def _growth(book: Book, pool: Pool, through: date) -> Fraction:
    """What an ungranted share had become by a day."""
    days = [one for one in book.actions if pool.plan.announced_on <= one.date <= through]
    actions = [[entry.event for entry in one.entries] for one in days]
    return prod((adjustment_for(one, pool.rules, False).factor for one in actions), start=ONE)


def _batch_growth(book: Book, batch: Batch) -> Fraction:
    before = _growth(book, batch.pool, batch.granted_on)
    return prod((factor for _, factor in batch.factors), start=before)


def _of_pool(
    book: Book, pool: Pool, named: Callable[[Holding], bool], only: Collection[Batch] = ()
) -> Iterator[Allotment]:
    batches = [batch for batch in pool.batches.values() if not only or batch in only]
    growth = {batch: _batch_growth(book, batch) for batch in batches}
    held = {one: standing(one) for batch in growth for one in batch.holdings.values()}
    for line in lines((holding for holding in held if held[holding].granted), named):
        counts = [(held[one].granted, growth[one.batch]) for one in line.holdings]
        yield Allotment(pool, line, sum(n for n, _ in counts), sum(n / by for n, by in counts))
    name = Text("Reserve", "预留部分") if pool.terms.reserve else Text("Not granted", "未授予部分")
    if not still_ungranted(book, pool):
        name += Text(" (lapsed)", "（已失效）")
    # An amendment that takes waived shares out of the pool leaves `ungranted` short by them.
    waived = sum(one.waived for one in held.values()) + min(pool.ungranted, 0)
    given_up = Text("Waived", "激励对象放弃")
    if any(one.waived and holding.person.departures for holding, one in held.items()):
        given_up = Text("Waived, or left before registration", "激励对象放弃或登记前离职")
    for said, shares in ((name, pool.ungranted), (given_up, waived)):
        if shares > 0:
            announced = shares / _growth(book, pool, book.today)
            yield Allotment(pool, Line(None, said, None, None, []), shares, announced)


def allotments(book: Book, plan: Plan, named: Callable[[Holding], bool]) -> Iterator[Allotment]:
    for pool in sorted(plan.pools.values(), key=lambda pool: pool.terms.reserve):
        yield from _of_pool(book, pool, named)


_ROUNDING = Text(
    "Each percentage is rounded by itself, so the rows may not add up to the total.",
    "各项比例分别四舍五入，合计数与各分项之和可能存在尾差。",
)


@row
class AllocationRow:
    """A group has no `participant`, and shares that nobody holds have no `people`."""

    plan: columns.Plan
    pool: columns.Pool
    participant: naming.Id
    name: naming.Who
    title: naming.Title
    people: naming.People
    shares: Annotated[int, Column(phrase("Shares", "获授数量（{unit}）"), "shares", optional=True)]
    shares_wan: Annotated[Decimal, Column(phrase("Shares (10,000)", "获授数量（万{unit}）"), "wan")]
    percent_of_plan: Annotated[Decimal, Column(Text("Of the plan", "占授予总量比例"), "percent")]
    percent_of_capital: Annotated[
        Decimal, Column(Text("Of capital", "占公告日总股本比例"), "percent")
    ]


def _announced_capital(book: Book, plan: Plan) -> int:
    """Of the day's changes, only a stated count with no issue in it precedes the announcement."""
    day, stated = plan.announced_on, ("company", "share_capital")
    steps = takewhile(lambda s: s.moment.date < day or s.factor == 1, book.capital_steps)
    known = [
        step.total
        for step in steps
        if step.moment.date < day or (step.moment.date == day and step.moment.type in stated)
    ]
    return known[-1] if known else next((step.total for step in book.capital_steps), 0)


def _capital_note(plan: Plan, capital: int, adjusted: bool) -> Text:
    day = plan.announced_on
    note = Text(
        f"{plan.key}: the capital is the {capital:,} shares at its announcement on {day}.",
        f"{naming.plan_title(plan).zh}：总股本按草案公告日（{day}）的 {capital:,} 股计算。",
    )
    since = Text(
        " The shares are adjusted for corporate actions since, and the percentages are not.",
        "获授数量已按此后的送转股、配股等事项调整，比例仍按调整前的数量计算。",
    )
    return note + since if adjusted else note


def _subtotals(plan: Plan, parts: list[Allotment]) -> Iterator[tuple[Text, list[Allotment]]]:
    """By pool, by instrument and for all but the reserve, each where it says something new."""
    pools = list(dict.fromkeys(part.pool for part in parts if part.pool.plan is plan))
    groups = [(pool.name, [pool]) for pool in pools]
    for key, name in vocabulary.INSTRUMENTS.items():
        groups.append((name, [pool for pool in pools if pool.terms.instrument == key]))
    groups.append((Text("first grant", "首次授予合计"), [p for p in pools if not p.terms.reserve]))
    seen: list[list[Pool]] = [[]]
    for name, group in [(Text("in all", "合计"), pools), *groups]:
        if group not in seen:
            seen.append(group)
            if len(own := [part for part in parts if part.pool in group]) < len(parts):
                yield name, own


def allocation_of(
    scope: Scope, book: Book, *, each: bool = False, only: Collection[Batch] = ()
) -> Report[AllocationRow]:
    """With `only`, it lists one grant's people, and beside a first grant what is reserved."""

    def named(holding: Holding) -> bool:
        in_office = holding.role in OFFICES or holding.person.role in OFFICES
        return each or in_office or holding.person.id == scope.participant

    pools = list(scope.pools(book))
    plans = dict.fromkeys(pool.plan for pool in pools)
    whole = {plan: list(allotments(book, plan, named)) for plan in plans}
    size = {plan: sum(part.announced for part in parts) for plan, parts in whole.items()}
    capital = {plan: _announced_capital(book, plan) for plan in plans}
    parts = [
        part
        for plan in plans
        for part in whole[plan]
        if part.pool in pools and scope.participant in (None, part.line.participant)
    ]
    if only:
        first = not any(batch.pool.terms.reserve for batch in only)
        granted = (part for pool in pools for part in _of_pool(book, pool, named, only))
        reserved = (one for one in parts if one.pool.terms.reserve and not one.line.holdings)
        parts = [*(part for part in granted if part.line.holdings), *(reserved if first else ())]
    places = wan_places(part.shares for part in parts)

    def figures(plan: Plan, group: list[Allotment]) -> dict[str, Decimal]:
        announced = sum(part.announced for part in group)
        return {
            "shares_wan": wan(sum(part.shares for part in group), places),
            "percent_of_plan": percentage(announced, size[plan]),
            "percent_of_capital": percentage(announced, capital[plan]),
        }

    rows = [
        AllocationRow(
            plan=part.pool.plan.key,
            pool=part.pool.key,
            participant=part.line.participant,
            name=part.line.name,
            title=part.line.title,
            people=part.line.people,
            shares=part.shares,
            **figures(part.pool.plan, [part]),
        )
        for part in parts
    ]
    total: dict[str, int | Decimal] = {
        "people": headcount(holding for part in parts for holding in part.line.holdings)
    }
    notes, listed = [], dict.fromkeys(part.pool.plan for part in parts)
    for plan in listed:
        if len(listed) == 1:
            total |= figures(plan, parts)
        for name, group in _subtotals(plan, parts):
            count, of_plan, of_capital = figures(plan, group).values()
            unit = filled("{unit}", {part.pool.terms.instrument for part in group})
            whose = naming.plan_title(plan).zh if len(listed) > 1 else ""
            notes.append(
                Text(
                    f"{plan.key}, {name}: {sum(part.shares for part in group):,} shares, "
                    f"{of_plan}% of the plan and {of_capital}% of capital.",
                    f"{whose}{name.zh}：{count} 万{unit}，"
                    f"占授予总量的 {of_plan}%，占总股本的 {of_capital}%。",
                )
            )
        adjusted = any(part.shares != part.announced for part in whole[plan])
        notes.append(_capital_note(plan, capital[plan], adjusted))
    title = phrase("Allocation", "{award}分配情况")
    return as_filed(
        scope.report(title, AllocationRow, rows, [*notes, _ROUNDING], total),
        "participant " * each + "name title shares_wan percent_of_plan percent_of_capital",
        map(naming.plan_title, listed),
    )


@collector_paused()
def allocation(
    ledger: Ledger, *, by: By = "group", **query: Unpack[Query]
) -> Report[AllocationRow]:
    """For each pool: directors and officers by name, the rest as a group, and what is not granted.

    Percentages are of the whole plan, whatever the filters. `by="participant"` names everyone.
    """
    each, scope = names_everyone(by), filing_scope(ledger, query)
    return allocation_of(scope, scope.book(), each=each)
