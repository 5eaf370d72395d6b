"""A row of the `events` table, at each stage. An absent value is an empty string, never NULL."""

from typing import NamedTuple


class Stored(NamedTuple):
    """The columns that give an event its meaning. `payload` and `totals` are canonical JSON."""

    seq: int
    type: str
    version: int
    date: str
    participant: str
    id: str
    payload: str
    totals: str


class Record(NamedTuple):
    """A whole row, with who recorded it and when, and its link in the hash chain."""

    seq: int
    type: str
    version: int
    date: str
    participant: str
    id: str
    payload: str
    totals: str
    recorded_at: str
    recorded_by: str
    hash: str


class Alike(NamedTuple):
    """Events of one type whose payloads are the same but for the participant, who is left out.

    `participants` has a line for each event, and `seqs` are parted by commas. `ids` has a line for
    each event that has one: its seq, a space and the id.
    """

    payload: str
    participants: str
    seqs: str
    ids: str | None


class Head(NamedTuple):
    """The last event known. Before the first, `seq` is 0."""

    seq: int
    hash: str
