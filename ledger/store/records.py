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


class Head(NamedTuple):
    """The last event known. Before the first, `seq` is 0."""

    seq: int
    hash: str
