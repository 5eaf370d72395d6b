"""The ratings of a write, which are admitted and tried in bulk unless something is in doubt.

Four in five events are ratings, and a day's differ in little but the person.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import count, repeat
from json.encoder import encode_basestring

from ledger.basics.tuples import maker
from ledger.events.base import Event
from ledger.events.performance import Rating
from ledger.intake.draft import Draft
from ledger.replay.entries import RatingList, given_to
from ledger.store.records import Stored
from ledger.values.codec import canonical_text, day_text

_stored = maker(Stored)
# No user's text holds it.
_MARKER = "\0"


class RatingRun(Event):
    """Ratings of one day that follow each other in a write, and have no ids. It is never stored.

    It has a draft, a participant and a rating for each. Equal ratings are mostly one object.
    """

    type = "rating_run"
    drafts: list[Draft]
    participants: list[str]
    ratings: list[Rating]

    def events(self) -> Iterator[Rating]:
        return map(given_to, self.participants, self.ratings)

    def payloads(self) -> list[str]:
        around = {
            key: canonical_text(given_to(_MARKER, one)).split(encode_basestring(_MARKER))
            for key, one in dict(zip(map(id, self.ratings), self.ratings, strict=True)).items()
        }
        quoted = map(encode_basestring, self.participants)
        return list(map(str.join, quoted, map(around.__getitem__, map(id, self.ratings))))

    def rows(self, first: int, payloads: list[str]) -> Iterator[Stored]:
        kind = map(repeat, (Rating.type, Rating.version, day_text(self.date)))
        columns = (count(first), *kind, self.participants, repeat(""), payloads, repeat(""))
        return map(_stored, zip(*columns, strict=False))


def lists_of(runs: Iterable[tuple[int, RatingRun]]) -> Iterator[RatingList]:
    """Each run comes after the seq of its first rating."""
    ratings: dict[int, Rating] = {}
    seqs, people = defaultdict[int, list[int]](list), defaultdict[int, list[str]](list)
    for first, run in runs:
        ratings.update(zip(map(id, run.ratings), run.ratings, strict=True))
        for seq, key, who in zip(count(first), map(id, run.ratings), run.participants):
            seqs[key].append(seq)
            people[key].append(who)
    return (RatingList.of(one, people[key], seqs[key], {}) for key, one in ratings.items())
