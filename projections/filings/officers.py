"""Directors' and officers' shares, and the limits on selling them."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import date
from fractions import Fraction
from math import ceil, prod
from typing import Annotated, NamedTuple, Unpack

from ledger.api import Ledger
from ledger.basics import vocabulary
from ledger.basics.collector import collector_paused
from ledger.basics.text import SEMICOLON, Text
from ledger.events.base import Event
from ledger.events.people import Departure
from ledger.replay.entries import brief
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding, Person
from ledger.rules.calendar import Calendar
from ledger.rules.rounding import times, to_shares
from ledger.rules.windows import add_months
from ledger.values.spelling import figure, percent
from projections import columns
from projections.filings import naming
from projections.filings.naming import OFFICES
from projections.filings.period_or_event import filing_scope
from projections.filings.restated import Standing, standing
from projections.query import Query, Scope
from projections.report import Column, Report, row

YEARLY_PART, SMALL_HOLDING, MONTHS_AFTER = Fraction(1, 4), 1000, 6

LIMITS = {
    "yearly": Text("25% a year", "每年 25%"),
    "barred": Text("no sale", "不得转让"),
    "free": Text("none", "无限制"),
}


class Tenure(NamedTuple):
    """The last office that someone held, and the day that they left it."""

    role: str
    left_on: date | None


class Allowance(NamedTuple):
    """`shares` is None where there is no limit, or where its base is not known."""

    limit: str
    until: date | None
    base: int | None
    shares: int | None
    working: Text


def tenures(events: Iterable[Event]) -> dict[str, Tenure]:
    found: dict[str, Tenure] = {}
    for event in events:
        who, role = getattr(event, "participant", ""), getattr(event, "role", None)
        if role in OFFICES:
            found[who] = Tenure(role, None)
        elif who in found and found[who].left_on is None:
            leaves = isinstance(event, Departure) and event.reason not in vocabulary.STAYING
            if leaves or role:
                found[who] = Tenure(found[who].role, event.date)
    return found


def _base(book: Book, person: Person) -> int | None:
    """Only a count between the old year's last trading day and the new year's first will do."""
    if not person.total_holdings:
        return None
    calendar, new_year = Calendar(book.closures), date(book.today.year, 1, 1)
    first, reopens = calendar.before(new_year), calendar.on_or_after(new_year)
    stated = [shares for day, shares in person.total_holdings if first <= day < reopens]
    return stated[-1] if stated else None


def _yearly(book: Book, base: int | None) -> tuple[int | None, Text]:
    year_end = date(book.today.year - 1, 12, 31)
    if base is None:
        return None, Text(
            f"no base: record their total_holding dated {year_end}",
            f"缺少基数：请在激励对象信息中录入 {year_end} 的持股总数",
        )
    # Shares that are paid for do not raise the year's allowance as a bonus issue does.
    steps = [s for s in book.capital_steps if s.moment.type != "rights_issue"]
    scale = prod((s.factor for s in steps if s.moment.date > year_end), start=Fraction(1))
    small = base <= SMALL_HOLDING and book.company is not None and book.company.board != "neeq"
    part = scale if small else YEARLY_PART * scale
    terms = f"{base} × {100 if small else 25}%" + (f" × {figure(scale)}" if scale != 1 else "")
    working = f"{terms} = " + to_shares(base * part, times(base, part))
    if small:
        working += Text(" (1,000 shares or fewer)", "（不超过 1,000 股，可全部转让）")
    return times(base, part), working


def allowance(book: Book, person: Person, left_on: date | None) -> Allowance:
    base, until, said = _base(book, person), None, list[Text]()
    if left_on:
        said.append(Text(f"left office on {left_on}", f"{left_on} 离任"))
        barred_until = add_months(left_on, MONTHS_AFTER)
        if book.today <= barred_until:
            said.append(Text("no sale for six months", "离任后六个月内不得转让"))
            return Allowance("barred", barred_until, base, 0, SEMICOLON.join(said))
        if person.term_ends is None:
            said.append(
                Text(
                    "the limit's end is not known: record their term_ends",
                    "未录入原定任期届满日，无法确定限制何时解除",
                )
            )
        elif book.today > (until := add_months(person.term_ends, MONTHS_AFTER)):
            ended = max(until, barred_until)
            said.append(Text(f"the limits ended on {ended}", f"转让限制已于 {ended} 届满"))
            return Allowance("free", None, base, None, SEMICOLON.join(said))
    shares, working = _yearly(book, base)
    return Allowance("yearly", until, base, shares, SEMICOLON.join([*said, working]))


_LABELS = vocabulary.HOLDING_FIELDS
_NOTE = Text(
    "These shares are adjusted for bonus issues and the like, released ones too. The ledger "
    "has no sales or purchases: the allowance is the whole year's, and only unrestricted shares "
    "can fill it.",
    "数量（含已办理部分）均已按送转股等事项调整。本系统不记录买卖，所列为全年可转让额度，"
    "且仅无限售条件的股份可以转让。",
)


@row
class OfficerRow:
    """`held_back` is what a plan's `officer_hold` bars from sale until the term is appraised."""

    participant: columns.Participant
    name: Annotated[str | None, Column(columns.NAME.label)]
    title: Annotated[str | None, Column(Text("Title", "职务"), optional=True)]
    role: Annotated[str, Column(Text("Role", "身份"), words=vocabulary.ROLES, optional=True)]
    granted: Annotated[int, Column(_LABELS["granted"], "shares")]
    locked: Annotated[int, Column(_LABELS["locked"], "shares")]
    released: Annotated[int, Column(_LABELS["released"], "shares")]
    term_ends: Annotated[date | None, Column(Text("Term ends", "任期届满日"), optional=True)]
    left_on: Annotated[date | None, Column(Text("Left on", "离任日"), optional=True)]
    limit: Annotated[str, Column(Text("Limit", "转让限制"), words=LIMITS)]
    limit_until: Annotated[date | None, Column(Text("Until", "限制截止日"), optional=True)]
    base: Annotated[int | None, Column(Text("Base", "上年末持股"), "shares", summed=False)]
    allowance: Annotated[
        int | None, Column(Text("Allowance", "本年可转让额度"), "shares", summed=False)
    ]
    held_back: Annotated[int, Column(Text("Held back", "任期禁售"), "shares", optional=True)]
    formula: Annotated[Text, Column(Text("Formula", "计算过程"), "prose")]


def _holds(person: Person, held: dict[Holding, Standing]) -> Iterator[tuple[int, Text]]:
    for plan in dict.fromkeys(holding.batch.plan for holding in held):
        own_grants = [holding for holding in held if holding.batch.plan is plan]
        if not (part := plan.terms.officer_hold):
            continue
        if not (own := [held[one] for one in own_grants if not one.appraised]):
            yield 0, Text(f"{plan.key}: the term is appraised", f"{plan.key}：任期考核已完成")
            continue
        granted, kept = sum(s.granted for s in own), sum(s.locked + s.released for s in own)
        # A bar is rounded up, and cannot reach shares that were forfeited.
        shares = min(ceil(granted * part), kept)
        worked = f"{granted} × {percent(part)} = {figure(granted * part)}"
        worked += f" → {shares}" if shares != granted * part else ""
        yield (
            shares,
            Text(
                f"{plan.key} holds back {worked} until the term is appraised",
                f"{plan.key}：{worked} 股禁售至任期考核完成",
            ),
        )


def _row(book: Book, person: Person, tenure: Tenure, held: dict[Holding, Standing]) -> OfficerRow:
    allowed, holds = allowance(book, person, tenure.left_on), list(_holds(person, held))
    return OfficerRow(
        participant=person.id,
        name=person.name,
        title=person.title,
        role=tenure.role,
        granted=sum(one.granted for one in held.values()),
        locked=sum(one.locked for one in held.values()),
        released=sum(one.released for one in held.values()),
        held_back=sum(shares for shares, _ in holds),
        term_ends=person.term_ends,
        left_on=tenure.left_on,
        limit=allowed.limit,
        limit_until=allowed.until,
        base=allowed.base,
        allowance=allowed.shares,
        formula=SEMICOLON.join([allowed.working, *(working for _, working in holds)]),
    )


def officers_of(scope: Scope, book: Book) -> Report[OfficerRow]:
    served = tenures(
        event for _, event in brief(scope.reading.entries) if event.date <= scope.as_of
    )
    batches, rows = set(scope.batches(book)), []
    people = [book.people[who] for who in served if who in book.people]
    for person in sorted(people, key=naming.seniority):
        held = {one: standing(one) for one in person.holdings if one.batch in batches}
        if scope.participant in (None, person.id) and (held or not (scope.plan or scope.pool)):
            rows.append(_row(book, person, served[person.id], held))
    title = Text("Directors and officers", "董事、高级管理人员持股及转让限制")
    report = scope.report(title, OfficerRow, rows, [_NOTE])
    # A row names no pool, so its words are those of the pools that are held.
    granted = {(batch.plan.key, batch.pool.key) for batch in batches}
    return replace(report, pools={key: one for key, one in report.pools.items() if key in granted})


@collector_paused()
def officers(ledger: Ledger, **query: Unpack[Query]) -> Report[OfficerRow]:
    """A row for each person who holds or has held office."""
    scope = filing_scope(ledger, query, everyone=False)
    return officers_of(scope, scope.book())
