"""A whole company's events, with its ratings held as lists until someone asks for each of them.

Four in five events are ratings, and most of a day's say the same thing about different people.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import fields
from functools import cached_property
from itertools import groupby
from operator import attrgetter
from typing import Any, Self, overload

from ledger.events.base import Event
from ledger.events.performance import Rating
from ledger.replay.state.steps import Entry

# All that a rating says, but for whom it rates and its id.
SAID = [one.name for one in fields(Rating) if one.name not in ("id", "participant")]
_said = attrgetter(*SAID)
_DAY_AND_TYPE = attrgetter("event.date", "event.type")


class RatingList(Event):
    """One `rating` that many people were given. It names nobody, and is never stored."""

    type = "rating_list"
    rating: Rating
    participants: Sequence[str]
    # The events that it stands for.
    entries: Callable[[], Iterable[Entry]]


def each_rating(lists: Iterable[RatingList]) -> list[Entry]:
    """The events behind one day's lists, in the order that they apply."""
    ratings = (entry for one in lists for entry in one.entries())
    return sorted(ratings, key=attrgetter("event.participant"))


def lists_among(entries: Iterable[Entry]) -> list[RatingList]:
    return [event for _, event in entries if type(event) is RatingList]


def _as_lists(ratings: Iterable[Entry]) -> Iterator[Entry]:
    alike = defaultdict[tuple[Any, ...], list[Entry]](list)
    for entry in ratings:
        alike[_said(entry.event)].append(entry)
    for said, entries in alike.items():
        rating = Rating(**dict(zip(SAID, said, strict=True)), participant="")
        people = list(map(attrgetter("event.participant"), entries))
        yield Entry(
            0,
            RatingList(date=rating.date, rating=rating, participants=people, entries=entries.copy),
        )


class Entries(Sequence[Entry]):
    """Reads as the list of every live event. `brief` has rating lists in the ratings' place."""

    def __init__(self, brief: list[Entry]) -> None:
        self.brief = brief
        self._count = len(brief) + sum(len(one.participants) - 1 for one in lists_among(brief))

    @classmethod
    def of(cls, each: list[Entry]) -> Self:
        brief: list[Entry] = []
        for (_, type), run in groupby(each, _DAY_AND_TYPE):
            if type == Rating.type:
                brief += _as_lists(run)
            else:
                brief += run
        (entries := cls(brief))._each = each
        return entries

    @cached_property
    def _each(self) -> list[Entry]:
        each: list[Entry] = []
        for (_, type), run in groupby(self.brief, _DAY_AND_TYPE):
            if type == RatingList.type:
                each += each_rating(lists_among(run))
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
