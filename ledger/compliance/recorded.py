"""The events behind a book, whatever their dates, and the company as it was on a day."""

from collections import defaultdict
from collections.abc import Callable
from datetime import date
from typing import Any, TypeVar
from weakref import WeakKeyDictionary

from ledger.events import EVENT_TYPES
from ledger.events.base import Event
from ledger.events.company import Company
from ledger.events.performance import Rating
from ledger.replay.entries import RatingList
from ledger.replay.state.book import Book
from ledger.replay.state.plans import Plan

E = TypeVar("E", bound=Event)

_BY_TYPE = WeakKeyDictionary[Book, dict[str, list[Any]]]()


def _of_type(book: Book, type: str) -> list[Any]:
    if (by_type := _BY_TYPE.get(book)) is None:
        by_type = defaultdict(list)
        for entry in book.outline:
            by_type[entry.event.type].append(entry)
        _BY_TYPE[book] = by_type
    return by_type.get(type, [])


def recorded(book: Book, *kinds: type[E]) -> list[tuple[int, E]]:
    """The seq and the event of each live one of these kinds, the earliest first."""
    groups = [_of_type(book, name) for name, kind in EVENT_TYPES.items() if issubclass(kind, kinds)]
    if len(groups) == 1:
        return groups[0]
    return sorted((entry for group in groups for entry in group), key=lambda one: one.event.date)


def rated(book: Book, wanted: Callable[[Rating], object]) -> list[tuple[int, Rating]]:
    """Ratings may be held as lists of equal ones, of which only the wanted are spelt out."""
    found = [entry for entry in _of_type(book, Rating.type) if wanted(entry.event)]
    for _, listed in _of_type(book, RatingList.type):
        found += listed.entries() if wanted(listed.rating) else ()
    return sorted(found, key=lambda entry: (entry.event.date, entry.event.participant))


def so_far(book: Book, *kinds: type[E]) -> list[tuple[int, E]]:
    """Those up to the book's day."""
    return [entry for entry in recorded(book, *kinds) if entry[1].date <= book.today]


def company_on(book: Book, day: date) -> Company:
    """A later move to another board, or a change of control, does not reach back."""
    companies = [company for _, company in recorded(book, Company)]
    return next((one for one in reversed(companies) if one.date <= day), companies[0])


def adopted_on(plan: Plan) -> date:
    """The day whose law and ownership judge the plan's terms."""
    return plan.approval.date if plan.approval else plan.announced_on


def capital_on(book: Book, day: date) -> int:
    return next((step.total for step in reversed(book.capital_steps) if step.moment.date <= day), 0)
