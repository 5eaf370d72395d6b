"""Breaches really happen, so they are recorded and reported, not refused. So are likely slips."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from datetime import date
from functools import cache

from ledger.basics.instruments import RELEASES
from ledger.compliance import amendments, caps, deadlines, design, eligibility, pricing, timing
from ledger.compliance.finding import Finding
from ledger.compliance.recorded import adopted_on, company_on, recorded
from ledger.compliance.slips import slips
from ledger.compliance.sources import MEASURES_FROM, source_of
from ledger.events.corrections import Acknowledgement
from ledger.replay.state.book import Book
from ledger.replay.state.steps import Entry

_OF_PEOPLE = (eligibility.ineligible, eligibility.large_holders, timing.exercises)
_OF_EACH_PLAN = (
    caps.pool_exceeded,
    caps.total_cap,
    caps.person_cap,
    deadlines.before_approval,
    design.instruments,
    design.first_lock,
    design.plan_life,
    pricing.interest_assumed,
    pricing.price_floor,
    timing.grants_and_vestings,
    timing.overdue_releases,
)
# The trial measures, which held before, had other limits on these or none.
_SINCE_THE_MEASURES = (
    caps.reserve_cap,
    deadlines.grant_deadline,
    deadlines.reserve_deadline,
    deadlines.plan_wait,
    design.tranches,
    amendments.after_approval,
    pricing.grant_price,
    pricing.repurchase_price,
)


# The types of event that a rule's finding may be a mistake in, where one of its day is.
_TERMS, _ACTS = ("plan", "amendment"), ("grant", "registration", *RELEASES)
_AT_FAULT = dict.fromkeys(
    (
        "amendment",
        "first_lock",
        "grant_price",
        "instrument",
        "plan_life",
        "reserve_cap",
        "tranche_size",
        "window_length",
    ),
    _TERMS,
) | dict.fromkeys(
    (
        "blackout",
        "grant_deadline",
        "ineligible",
        "overdue_release",
        "reserve_deadline",
        "trading_day",
    ),
    _ACTS,
)


def _at_fault(book: Book) -> Callable[[Finding], int | None]:
    """Finds the one event that a finding rests on. A batch of many grants has none."""

    @cache
    def of_the_day(
        day: date, plan: str | None, types: tuple[str, ...]
    ) -> dict[object, list[Entry]]:
        found: dict[object, list[Entry]] = {}
        for entry in book.entries_of(day):
            if entry.event.type in types and vars(entry.event)["plan"] == plan:
                for who in {None, getattr(entry.event, "participant", None)}:
                    found.setdefault(who, []).append(entry)
        return found

    def seq_of(one: Finding) -> int | None:
        entries = of_the_day(one.date, one.plan, _AT_FAULT.get(one.rule, ())).get(
            one.participant, ()
        )
        seqs = [seq for seq, event in entries if getattr(event, "pool", None) in (None, one.pool)]
        return seqs[0] if len(seqs) == 1 else None

    return seq_of


def _cited(book: Book, finding: Finding, event: int | None) -> Finding:
    plan = book.plans.get(finding.plan or "")
    pool = plan.pools.get(finding.pool or "") if plan else None
    day = max(finding.date, adopted_on(plan)) if plan else finding.date
    company, option = company_on(book, day), bool(pool and pool.instrument.exercised)
    source = source_of(
        finding.rule, company.board, day, option=option, state_owned=company.state_owned
    )
    return replace(finding, source=source, event=event)


def _of_the_rules(book: Book) -> Iterator[Finding]:
    for of_people in _OF_PEOPLE:
        yield from of_people(book)
    for plan in book.plans.values() if book.whole else ():
        later = _SINCE_THE_MEASURES if adopted_on(plan) >= MEASURES_FROM else ()
        for rule in (*_OF_EACH_PLAN, *later):
            yield from rule(book, plan)


def findings(book: Book, today: date = date.max, others: Iterable[Finding] = ()) -> list[Finding]:
    """As of the book's day. A book of a few people gives only what concerns them alone.

    `today` is the real one, and `others` were found from the order of recording, which no book has.
    """
    if book.company is None:
        return []
    seq_of = _at_fault(book)
    found = [
        _cited(book, one, one.event or (None if one.action else seq_of(one)))
        for one in _of_the_rules(book)
    ]
    found += [*slips(book, today), *others]
    reasons = {mark.finding.upper(): mark.reason for _, mark in recorded(book, Acknowledgement)}
    return sorted(
        (
            replace(one, intended=reasons[one.key]) if one.key in reasons else one
            for one in dict.fromkeys(found)
        ),
        key=lambda one: (one.date, one.rule, one.plan or "", one.participant or ""),
    )
