"""Taking the measure of the live plans against the capital, for the caps."""

from fractions import Fraction
from functools import partial

from ledger.replay.state.book import Book
from ledger.replay.state.plans import Measure, Plan
from ledger.rules.rounding import times
from ledger.rules.windows import add_months


def _is_live(book: Book, plan: Plan) -> bool:
    if plan.terminated:
        return False
    approved_on = plan.approval.date if plan.approval else plan.announced_on
    if plan.first_grant is None or book.today <= add_months(approved_on, 12):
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
        key: sum(pool.size for pool in other.pools.values())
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
