"""The events behind a book, whatever their dates, and the company as it was on a day."""

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Callable
from datetime import date
from itertools import groupby
from operator import attrgetter
from typing import Any, TypeVar
from weakref import WeakKeyDictionary

from ledger.events import EVENT_TYPES
from ledger.events.base import Event
from ledger.events.company import Company
from ledger.events.performance import Rating
from ledger.replay.entries import RatingList
from ledger.replay.state.book import Book
from ledger.replay.state.plans import Plan
from ledger.values.codec import canonical_text

E = TypeVar("E", bound=Event)

_RATED, _ALIKE = attrgetter("date", "year", "score", "ratio", "unit_ratio"), "ratings alike"
_WHEN_AND_WHO = attrgetter("event.date", "event.participant")
_BY_TYPE = WeakKeyDictionary[Book, dict[str, list[Any]]]()


def _of_type(book: Book, type: str) -> list[Any]:
    if (by_type := _BY_TYPE.get(book)) is None:
        by_type = defaultdict(list)
        for name, run in groupby(book.outline, attrgetter("event.type")):
            by_type[name] += run
        # Thousands of ratings say a few things, so each is judged once.
        runs = defaultdict[object, list[Any]](list)
        for entry in by_type[Rating.type]:
            runs[_RATED(entry.event)].append(entry)
        by_type[_ALIKE] = list(runs.values())
        _BY_TYPE[book] = by_type
    return by_type.get(type, [])


def recorded(book: Book, *kinds: type[E]) -> list[tuple[int, E]]:
    """The seq and the event of each live one of these kinds, the earliest first."""
    groups = [_of_type(book, name) for name, kind in EVENT_TYPES.items() if issubclass(kind, kinds)]
    if len(groups) == 1:
        return groups[0]
    return sorted((entry for group in groups for entry in group), key=lambda one: one.event.date)


def rated(book: Book, wanted: Callable[[Rating], object]) -> list[tuple[int, Rating]]:
    """`wanted` is asked once of ratings that have one date, year, score and ratio."""
    found = [one for alike in _of_type(book, _ALIKE) if wanted(alike[0].event) for one in alike]
    for _, listed in _of_type(book, RatingList.type):
        found += listed.entries() if wanted(listed.rating) else ()
    # Never by the order of recording, or a write and a check could name different ones.
    return sorted(found, key=lambda one: (*_WHEN_AND_WHO(one), canonical_text(one.event, "id")))


def rated_again(book: Book) -> list[tuple[int, Rating]]:
    """Every rating of those who have several for one year. Few do, so the lists stay unread."""
    people = defaultdict[int, list[str]](list)
    for _, rating in _of_type(book, Rating.type):
        people[rating.year].append(rating.participant)
    lists = [listed for _, listed in _of_type(book, RatingList.type)]
    for listed in lists:
        people[listed.rating.year] += listed.participants
    again = {
        year: {who for who, times in Counter(named).items() if times > 1}
        for year, named in people.items()
        if len(set(named)) < len(named)
    }
    found = rated(book, lambda one: one.year in again and one.date <= book.today) if again else []
    return [entry for entry in found if entry[1].participant in again[entry[1].year]]


def so_far(book: Book, *kinds: type[E]) -> list[tuple[int, E]]:
    """Those up to the book's day."""
    entries = recorded(book, *kinds)
    return entries[: bisect_right(entries, book.today, key=attrgetter("event.date"))]


def company_on(book: Book, day: date) -> Company:
    """A later move to another board, or a change of control, does not reach back."""
    companies = [company for _, company in recorded(book, Company)]
    return next((one for one in reversed(companies) if one.date <= day), companies[0])


def adopted_on(plan: Plan) -> date:
    """The day whose law and ownership judge the plan's terms."""
    return plan.approval.date if plan.approval else plan.announced_on


def capital_on(book: Book, day: date) -> int:
    return next((step.total for step in reversed(book.capital_steps) if step.moment.date <= day), 0)
