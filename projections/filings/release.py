"""The unlocking or vesting list (解除限售名单, 归属名单)."""

from collections import Counter
from collections.abc import Iterable, Iterator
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
from projections.filings.printing import as_filed
from projections.filings.release_selection import Round, rounds
from projections.filings.restated import standing
from projections.query import Query, Scope
from projections.report import Column, Report, row
from projections.wording import phrase

_PRINTED = "name title granted_wan released_before_wan? released_wan percent_of_grant remaining_wan"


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
    shares: Annotated[
        int, Column(phrase("Now (shares)", "本次数量（{unit}）"), "shares", optional=True)
    ]
    granted_wan: Annotated[
        Decimal, Column(phrase("Granted (10,000)", "获授数量（万{unit}）"), "wan")
    ]
    released_before_wan: Annotated[
        Decimal, Column(phrase("Before (10,000)", "此前已{release}（万{unit}）"), "wan")
    ]
    released_wan: Annotated[
        Decimal, Column(phrase("Now (10,000)", "本次{release}数量（万{unit}）"), "wan")
    ]
    percent_of_grant: Annotated[Decimal, Column(Text("Of the grant", "占获授比例"), "percent")]
    forfeited_wan: Annotated[
        Decimal, Column(phrase("Forfeited (10,000)", "已失效（万{unit}）"), "wan", optional=True)
    ]
    remaining_wan: Annotated[
        Decimal, Column(phrase("Remaining (10,000)", "剩余数量（万{unit}）"), "wan")
    ]


def _counts(one: Round, line: Line) -> dict[str, int]:
    counts = dict.fromkeys(("granted", "released_before", "released", "forfeited", "remaining"), 0)
    for holding in line.holdings:
        whole, (done, due) = standing(holding), one.shares[holding]
        # With nothing released earlier, an odd share from restating belongs to this tranche.
        earlier = any(not one.includes(release) for release in holding.releases)
        before = max(whole.released - done, 0) if earlier else 0
        counts["granted"] += whole.granted
        counts["released_before"] += before
        counts["released"] += whole.released - before + due
        counts["forfeited"] += whole.forfeited
        counts["remaining"] += whole.locked - due
    return counts


def _notes(one: Round, counts: Counter[str]) -> Iterator[Text]:
    day, capital, shares = one.book.today, one.capital, counts["released"]
    unit, release = one.batch.instrument.unit.zh, one.batch.instrument.release.zh
    part, people = small_percentage(shares, capital), naming.people(headcount(one.shares))
    yield naming.tranche_title(one.batch, one.tranche) + Text(
        f": {shares:,} shares for {people}, {part}% of the capital of {capital:,}.",
        f"：共 {people.zh}、{shares:,} {unit}，占总股本 {capital:,} 股的 {part}%。",
    )
    if lost := counts["forfeited"]:
        yield Text(
            f"These people have forfeited {lost:,}, which do not count as remaining.",
            f"上述人员另有 {lost:,} {unit}已不得{release}，未计入剩余数量。",
        )
    if due := sum(part.due for part in one.shares.values()):
        yield Text(
            f"{due:,} of these have qualified, and are not released as of {day}.",
            f"其中 {due:,} {unit}已符合条件，截至 {day} 尚未{release}。",
        )
    if one.passed_over:
        said = cite(one.passed_over)
        yield Text(
            f"This is the latest list: {said} has no shares to release.",
            f"此后的 {said.zh}没有符合条件的部分，故列示最近一次名单。",
        )
    if waiting := one.unassessed():
        yield Text(
            f"Not yet assessed, and left out: {naming.people(waiting)}.",
            f"另有 {waiting} 人尚未完成考核认定，未列入本表。",
        )


def titles(chosen: Iterable[Round]) -> list[Text]:
    return naming.covering((r.batch, naming.tranche_title(r.batch, r.tranche)) for r in chosen)


def release_of(scope: Scope, chosen: list[Round], *, each: bool = False) -> Report[ReleaseRow]:
    def named(holding: Holding) -> bool:
        return each or scope.participant is not None or holding.person.role in OFFICES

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
    by_round = {one: Counter[str]() for one in chosen}
    for one, _, counts in parts:
        by_round[one].update(counts)
    notes = [note for one, counts in by_round.items() for note in _notes(one, counts)]
    if any(one.batch.factors for one in chosen):
        notes.append(
            Text(
                "Every column is adjusted for bonus issues and the like, earlier releases too.",
                "各栏数量（含此前已办理部分）均已按送转股等事项调整。",
            )
        )
    sums = Counter[str]()
    for counts in by_round.values():
        sums.update(counts)
    total: dict[str, int | Decimal] = {
        "people": len({holding.person.id for one in chosen for holding in one.shares}),
        "percent_of_grant": percentage(sums["released"], sums["granted"]),
        **{f"{key}_wan": wan(count, places) for key, count in sums.items()},
    }
    return as_filed(
        scope.report(phrase("Release list", "{release}名单"), ReleaseRow, rows, notes, total),
        "participant " * each + _PRINTED,
        titles(chosen),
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
    return release_of(scope, rounds(scope, query, tranche, event), each=each)
