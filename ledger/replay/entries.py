"""A whole company's events, with its ratings held as lists until someone asks for each of them.

Four in five events are ratings, and most of a day's say the same thing about different people.
"""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import groupby
from operator import attrgetter
from typing import Any, overload

from ledger.basics.tuples import maker
from ledger.events.base import Event
from ledger.events.performance import Rating
from ledger.replay.state.book import Book
from ledger.replay.state.steps import Entry

_entry = maker(Entry)


class RatingList(Event):
    """One `rating` that many people were given. It names nobody, and is never stored.

    Each of `marks` is a seq, a space and the id of the event that rated that participant.
    """

    type = "rating_list"
    rating: Rating
    participants: Sequence[str]
    marks: str

    def entries(self) -> Iterator[Entry]:
        shared, new, assign = vars(self.rating), object.__new__, object.__setattr__
        for who, mark in zip(self.participants, self.marks.split("\n"), strict=True):
            seq, _, id = mark.partition(" ")
            assign(rating := new(Rating), "__dict__", own := shared.copy())
            own["participant"] = who
            if id:
                own["id"] = id
            yield _entry((int(seq), rating))


def rate_all(book: Book, event: RatingList) -> None:
    rating, people = event.rating, book.people
    key = (rating.year, rating.plan) if rating.plan else rating.year
    for who in event.participants:
        (people.get(who) or book.person(who)).ratings[key] = rating


class Entries(Sequence[Entry]):
    """Reads as the list of every live event. `brief` has rating lists in the ratings' place."""

    def __init__(self, brief: list[Entry]) -> None:
        self.brief = brief
        lists = [event for _, event in brief if type(event) is RatingList]
        self._count = len(brief) + sum(len(one.participants) - 1 for one in lists)

    @cached_property
    def _each(self) -> list[Entry]:
        each: list[Entry] = []
        for (_, type), run in groupby(self.brief, attrgetter("event.date", "event.type")):
            if type == RatingList.type:
                lists = (event for _, event in run if isinstance(event, RatingList))
                ratings = (entry for one in lists for entry in one.entries())
                each += sorted(ratings, key=attrgetter("event.participant"))
            else:
                each += run
        return each

    def __len__(self) -> int:
        return self._count

    def __iter__(self) -> Iterator[Entry]:
        return iter(self._each)

    @overload
    def __getitem__(self, at: int) -> Entry: ...
    @overload
    def __getitem__(self, at: slice) -> list[Entry]: ...
    def __getitem__(self, at: Any) -> Any:
        return self._each[at]


def brief(entries: Sequence[Entry]) -> Sequence[Entry]:
    """The same history for the fold, or for whoever has no use for the ratings."""
    return entries.brief if isinstance(entries, Entries) else entries
