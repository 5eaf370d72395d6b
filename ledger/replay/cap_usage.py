"""What is still live of each plan, and its measure against the capital, for the caps."""

from datetime import date
from fractions import Fraction
from functools import partial

from ledger.replay.state.book import Book
from ledger.replay.state.plans import Measure, Plan, Pool
from ledger.rules.blackouts import Blackouts
from ledger.rules.calendar import Calendar
from ledger.rules.rounding import times
from ledger.rules.windows import add_months

_GRANT_DAYS, _RESERVE_MONTHS = 60, 12


def blackouts_of(book: Book, plan: Plan) -> Blackouts:
    return Blackouts(book.disclosures, plan.terms, Calendar(book.closures))


def last_day_to_grant(book: Book, pool: Pool) -> date | None:
    """None until the plan's approval is recorded."""
    if (approval := pool.plan.approval) is None:
        return None
    if pool.terms.reserve:
        return add_months(approval.date, _RESERVE_MONTHS)
    start = max(approval.date, approval.conditions_met or approval.date)
    return blackouts_of(book, pool.plan).count_days(start, _GRANT_DAYS)


def has_lapsed(book: Book, pool: Pool) -> bool:
    """Whether what is ungranted of it can no longer be granted."""
    last_day = last_day_to_grant(book, pool)
    return bool(pool.plan.terminated or (last_day and book.today > last_day))


def _live_shares(book: Book, plan: Plan, measured: Plan) -> int:
    """The plan that is being measured counts whole, as its shareholders saw it."""
    return sum(
        pool.size
        - (max(pool.ungranted, 0) if plan is not measured and has_lapsed(book, pool) else 0)
        for pool in plan.pools.values()
    )


def _is_live(book: Book, plan: Plan) -> bool:
    if plan.terminated:
        return False
    if plan.first_grant is None and plan.approval:
        return not any(has_lapsed(book, pool) for pool in plan.pools.values())
    approved_on = plan.approval.date if plan.approval else plan.announced_on
    if book.today <= add_months(approved_on, _RESERVE_MONTHS):
        return True
    return any(h.last_locked() for batch in plan.batches() for h in batch.holdings.values())


def _other_plans(book: Book) -> int:
    for stated in reversed(book.stated_capital):
        if stated.other_plans is not None:
            return times(stated.other_plans, book.scale(stated.date))
    return 0


def _take(book: Book, plan: Plan, afresh: bool) -> None:
    capital, scale = Fraction(book.capital), book.scale()
    if afresh:
        plan.measures.clear()
    elif plan.measures:
        capital = plan.measures[0].capital * scale / plan.measures[0].scale
    live = {
        key: _live_shares(book, other, plan)
        for key, other in book.plans.items()
        if _is_live(book, other)
    }
    plan.measures.append(Measure(book.today, capital, scale, live, _other_plans(book)))


def measure(book: Book, plan: Plan) -> None:
    """On announcement, and afresh on approval, once the day's other events are in."""
    book.at_close.append(partial(_take, book, plan, True))


def measure_again(book: Book, plan: Plan) -> None:
    """After a change in the plans' sizes, against the same capital."""
    book.at_close.append(partial(_take, book, plan, False))
