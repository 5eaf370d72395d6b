"""Breaches really happen, so they are recorded and reported, not refused. So are likely slips."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import date

from ledger.compliance import caps, deadlines, design, eligibility, pricing, timing
from ledger.compliance.finding import Finding
from ledger.compliance.recorded import adopted_on, company_on, recorded
from ledger.compliance.slips import slips
from ledger.compliance.sources import MEASURES_FROM, source_of
from ledger.events.corrections import Acknowledgement
from ledger.replay.state.book import Book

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
    design.amendments,
    pricing.grant_price,
    pricing.repurchase_price,
)


def _cited(book: Book, finding: Finding) -> Finding:
    plan = book.plans.get(finding.plan or "")
    pool = plan.pools.get(finding.pool or "") if plan else None
    day = max(finding.date, adopted_on(plan)) if plan else finding.date
    company, option = company_on(book, day), bool(pool and pool.instrument.exercised)
    source = source_of(
        finding.rule, company.board, day, option=option, state_owned=company.state_owned
    )
    return replace(finding, source=source)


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
    found = [*(_cited(book, one) for one in _of_the_rules(book)), *slips(book, today), *others]
    reasons = {mark.finding.upper(): mark.reason for _, mark in recorded(book, Acknowledgement)}
    return sorted(
        (
            replace(one, intended=reasons[one.key]) if one.key in reasons else one
            for one in dict.fromkeys(found)
        ),
        key=lambda one: (one.date, one.rule, one.plan or "", one.participant or ""),
    )
