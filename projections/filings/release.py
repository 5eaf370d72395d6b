"""The unlocking or vesting list (解除限售名单, 归属名单)."""

from collections import Counter
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import Annotated, Unpack

from ledger.api import Ledger
from ledger.basics.collector import collector_paused
from ledger.basics.text import Text
from ledger.history.reading import cite
from ledger.replay.state.holdings import Holding
from projections import columns
from projections.filings import naming
from projections.filings.figures import percentage, small_percentage, wan, wan_places
from projections.filings.naming import OFFICES, By, Line, headcount, lines, names_everyone
from projections.filings.period_or_event import EventName, filing_scope
from projections.filings.release_selection import Round, rounds
from projections.query import Query
from projections.report import Column, Report, row

_TITLES = {
    frozenset({"type1"}): Text("Unlocking list", "解除限售名单"),
    frozenset({"type2"}): Text("Vesting list", "归属名单"),
}


@row
class ReleaseRow:
    """granted = released before + released now + forfeited + remaining, in the shares of `date`."""

    plan: columns.Plan
    pool: columns.Pool
    granted_on: columns.GrantedOn
    tranche: Annotated[int, Column(columns.TRANCHE.label, "number", optional=True)]
    date: Annotated[date, Column(Text("Date", "日期"), optional=True)]
    participant: naming.Id
    name: naming.Who
    title: naming.Title
    people: Annotated[int | None, Column(Text("People", "人数"), "number", optional=True)]
    shares: Annotated[int, Column(Text("Now (shares)", "本次数量（股）"), "shares", optional=True)]
    granted_wan: Annotated[Decimal, Column(Text("Granted (10,000)", "获授数量（万股）"), "wan")]
    released_before_wan: Annotated[
        Decimal, Column(Text("Before (10,000)", "此前已解锁/归属（万股）"), "wan")
    ]
    released_wan: Annotated[Decimal, Column(Text("Now (10,000)", "本次解锁/归属（万股）"), "wan")]
    percent_of_grant: Annotated[Decimal, Column(Text("Of the grant", "占获授比例"), "percent")]
    forfeited_wan: Annotated[
        Decimal, Column(Text("Forfeited (10,000)", "回购或作废（万股）"), "wan", optional=True)
    ]
    remaining_wan: Annotated[Decimal, Column(Text("Remaining (10,000)", "剩余数量（万股）"), "wan")]


def _counts(one: Round, line: Line) -> dict[str, int]:
    counts = dict.fromkeys(("granted", "released_before", "released", "forfeited", "remaining"), 0)
    for holding in line.holdings:
        standing, (done, due) = one.restater.standing(holding), one.shares[holding]
        # With nothing released earlier, an odd share from restating belongs to this tranche.
        earlier = any(not one.includes(release) for release in holding.releases)
        before = max(standing.released - done, 0) if earlier else 0
        counts["granted"] += standing.granted
        counts["released_before"] += before
        counts["released"] += standing.released - before + due
        counts["forfeited"] += standing.forfeited
        counts["remaining"] += standing.locked - due
    return counts


def _notes(one: Round, shares: int) -> Iterator[Text]:
    batch, day, capital = one.batch, one.book.today, one.capital
    name = Text(
        f"{batch.plan.key}, {batch.pool.key}, granted {batch.granted_on}, tranche {one.tranche}",
        f"{batch.plan.key} {batch.pool.key}（{batch.granted_on} 授予）第 {one.tranche} 期",
    )
    part, people = small_percentage(shares, capital), naming.people(headcount(one.shares))
    yield name + Text(
        f": {shares:,} shares for {people}, {part}% of the capital of {capital:,}.",
        f"：共 {people.zh}、{shares:,} 股，占总股本 {capital:,} 股的 {part}%。",
    )
    if due := sum(part.due for part in one.shares.values()):
        yield Text(
            f"{due:,} of these have qualified, and are not released as of {day}.",
            f"其中 {due:,} 股已符合条件，截至 {day} 尚未办理。",
        )
    if one.passed_over:
        said = cite(one.passed_over)
        yield Text(
            f"This is the latest list: {said} has no shares to release.",
            f"此后的 {said.zh}没有可解除限售或归属的股份，故列示最近一次名单。",
        )
    if waiting := one.unassessed():
        yield Text(
            f"Not yet assessed, and left out: {naming.people(waiting)}.",
            f"另有 {waiting} 人尚未完成考核认定，未列入本表。",
        )


@collector_paused()
def release_list(
    ledger: Ledger,
    *,
    tranche: int | None = None,
    event: EventName = None,
    by: By = "group",
    **query: Unpack[Query],
) -> Report[ReleaseRow]:
    """Who receives what in a tranche, in one event, or else in the latest release or assessment.

    Directors and officers are named and the rest grouped, unless `by` is "participant".
    """
    each, scope = names_everyone(by), filing_scope(ledger, query)

    def named(holding: Holding) -> bool:
        return each or scope.participant is not None or holding.person.role in OFFICES

    chosen = sorted(rounds(scope, query, tranche, event), key=lambda one: one.batch.granted_on)
    parts = [(one, line, _counts(one, line)) for one in chosen for line in lines(one.shares, named)]
    places = wan_places(count for _, _, counts in parts for count in counts.values())
    rows = [
        ReleaseRow(
            plan=one.batch.plan.key,
            pool=one.batch.pool.key,
            granted_on=one.batch.granted_on,
            tranche=one.tranche,
            date=one.book.today,
            participant=line.participant,
            name=line.name,
            title=line.title,
            people=line.people,
            shares=counts["released"],
            percent_of_grant=percentage(counts["released"], counts["granted"]),
            **{f"{key}_wan": wan(count, places) for key, count in counts.items()},
        )
        for one, line, counts in parts
    ]
    notes: list[Text] = []
    for one in chosen:
        notes += _notes(one, sum(counts["released"] for of, _, counts in parts if of is one))
    if any(one.batch.factors for one in chosen):
        notes.append(
            Text(
                "Every column is adjusted for bonus issues and the like, earlier releases too.",
                "各栏数量（含此前已办理部分）均已按送转股等事项调整。",
            )
        )
    sums = Counter[str]()
    for _, _, counts in parts:
        sums.update(counts)
    total: dict[str, int | Decimal] = {
        "people": len({holding.person.id for one in chosen for holding in one.shares}),
        "percent_of_grant": percentage(sums["released"], sums["granted"]),
        **{f"{key}_wan": wan(count, places) for key, count in sums.items()},
    }
    kinds = frozenset(one.batch.pool.terms.instrument for one in chosen)
    title = _TITLES.get(kinds) or Text("Unlocking and vesting list", "解除限售与归属名单")
    return scope.report(title, ReleaseRow, rows, notes, total)
