"""A whole company's events, with its ratings held as lists until someone asks for each of them.

Four in five events are ratings, and most of a day's say the same thing about different people.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import fields
from functools import cached_property
from itertools import groupby
from operator import attrgetter
from typing import Any, Self, overload

from ledger.basics.tuples import maker
from ledger.events.base import Event
from ledger.events.performance import Rating
from ledger.replay.state.steps import Entry
from ledger.values.codec import canonical_text

# All that a rating says, but for whom it rates and its id.
_SAID = attrgetter(*(one.name for one in fields(Rating) if one.name not in ("id", "participant")))
_DAY_AND_TYPE = attrgetter("event.date", "event.type")
_entry = maker(Entry)


def given_to(who: str, rating: Rating, id: str | None = None) -> Rating:
    """The same rating of another person, at a tenth of the cost of `replace`."""
    other = object.__new__(Rating)
    object.__setattr__(other, "__dict__", {**vars(rating), "participant": who, "id": id})
    return other


class RatingList(Event):
    """One `rating` that many people were given. It names nobody, and is never stored.

    `seqs` are those of the events that rated each participant, and `ids` has their ids by seq.
    """

    type = "rating_list"
    rating: Rating
    participants: Sequence[str]
    seqs: Sequence[int]
    ids: Mapping[int, str]

    @classmethod
    def of(
        cls, rating: Rating, people: Sequence[str], seqs: Sequence[int], ids: Mapping[int, str]
    ) -> Self:
        nameless = given_to("", rating)
        return cls(date=rating.date, rating=nameless, participants=people, seqs=seqs, ids=ids)

    def entries(self) -> Iterator[Entry]:
        rating, ids = self.rating, self.ids
        for who, seq in zip(self.participants, self.seqs, strict=True):
            yield _entry((seq, given_to(who, rating, ids.get(seq))))


def each_rating(lists: Iterable[RatingList]) -> list[Entry]:
    """The events behind one day's lists, in the order that they apply."""
    lists = sorted(lists, key=lambda one: canonical_text(one.rating))
    ratings = (entry for one in lists for entry in one.entries())
    return sorted(ratings, key=attrgetter("event.participant"))


def lists_among(entries: Iterable[Entry]) -> list[RatingList]:
    return [event for _, event in entries if type(event) is RatingList]


def _as_lists(ratings: Iterable[Entry]) -> Iterator[Entry]:
    alike = defaultdict[Hashable, list[Any]](list)
    for entry in ratings:
        alike[_SAID(entry.event)].append(entry)
    for entries in alike.values():
        people, seqs = [one.participant for _, one in entries], [seq for seq, _ in entries]
        ids = {seq: one.id for seq, one in entries if one.id}
        yield Entry(0, RatingList.of(entries[0].event, people, seqs, ids))


def in_lists(entries: Iterable[Entry]) -> list[Entry]:
    """The same events, with each day's equal ratings as one list."""
    brief: list[Entry] = []
    for (_, type), run in groupby(entries, _DAY_AND_TYPE):
        if type == Rating.type:
            brief += _as_lists(run)
        else:
            brief += run
    return brief


class Entries(Sequence[Entry]):
    """Reads as the list of every live event. `brief` has rating lists in the ratings' place."""

    def __init__(self, brief: list[Entry]) -> None:
        self.brief = brief
        self._count = len(brief) + sum(len(one.participants) - 1 for one in lists_among(brief))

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
