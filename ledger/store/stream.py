"""One company's events, inside one transaction.

Each query asks for the order of the index that suits it, which settles the plan on both databases.
"""

import re
from bisect import bisect_right
from collections.abc import Collection, Iterable, Iterator, Sequence
from datetime import UTC, datetime
from itertools import islice
from operator import itemgetter
from types import SimpleNamespace
from typing import Any

from sqlalchemy import (
    BigInteger,
    ColumnElement,
    Select,
    Text,
    cast,
    column,
    func,
    literal_column,
    select,
)

from ledger.basics import clock
from ledger.basics.tuples import maker
from ledger.store.chain import START, link
from ledger.store.failures import Failure
from ledger.store.records import Alike, Head, Record, Stored
from ledger.store.schema import COLUMNS, LAST_SEQ
from ledger.store.transaction import Transaction

UNSTORABLE = re.compile("[\0\n\ud800-\udfff]")

_E = SimpleNamespace(**{n: column(n, BigInteger() if n == "seq" else None) for n in COLUMNS})
_KEYS_PER_QUERY = 900
_ROWS_PER_INSERT = 20_000
_STAMP = re.compile(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{6}Z", re.ASCII)
_stored, _record = maker(Stored), maker(Record)


def stamp(moment: datetime) -> str:
    """A moment in UTC at a fixed width, so that the order of the text is the order in time."""
    return moment.astimezone(UTC).isoformat(timespec="microseconds").replace("+00:00", "Z")


class Stream:
    """Valid only inside the `with` block that gave it."""

    def __init__(self, transaction: Transaction, company: str) -> None:
        self.company = company
        self.transaction = transaction

    def head(self, known_at: int | datetime | None = None) -> Head:
        """The last event at or before a seq or an aware moment."""
        if isinstance(known_at, datetime):
            known_at = self._seq_at(known_at)
        return self._last(LAST_SEQ if known_at is None else known_at)[0]

    def events(self, through: int, participants: Collection[str] | None = None) -> list[Stored]:
        """Events in seq order: all, or the company-wide ones and those of `participants`."""
        if participants is None:
            query = self._select(Stored._fields, through).order_by(_E.seq)
            return list(map(_stored, self.transaction.fetch(query)))
        query = self._select(Stored._fields, through, "events_by_participant")
        keys = {"", *_storable(participants)}
        return _in_order(self._among(query.order_by(_E.participant, _E.seq), _E.participant, keys))

    def sifted(self, type: str, version: int, through: int) -> tuple[list[Alike], list[Stored]]:
        """The events of one type and version, joined by the database so that few rows reach
        Python, and then all the others in seq order."""
        chosen = (_E.type == type) & (_E.version == version)
        named = literal_column("""'"participant":"' || participant || '",'""", Text)
        shared = func.replace(_E.payload, named, literal_column("''"))
        ids = literal_column("CASE WHEN id <> '' THEN seq || ' ' || id END", Text)
        lines = ((_E.participant, "\n"), (cast(_E.seq, Text), ","), (ids, "\n"))
        joined = [func.aggregate_strings(*line) for line in lines]
        alike = (
            self._select((), through).where(chosen).add_columns(shared, *joined).group_by(shared)
        )
        others = self._select(Stored._fields, through).where(~chosen).order_by(_E.seq)
        fetch = self.transaction.fetch
        return list(map(Alike._make, fetch(alike))), list(map(_stored, fetch(others)))

    def find(self, seqs: Collection[int] = (), ids: Collection[str] = ()) -> list[Stored]:
        """The events that have any of these numbers or ids, in seq order."""
        numbered = self._select(Stored._fields).order_by(_E.seq)
        found = set(self._among(numbered, _E.seq, {seq for seq in seqs if 0 < seq <= LAST_SEQ}))
        if ids:
            # The index leaves out empty ids, and serves only a query that visibly does too.
            named = self._select(Stored._fields, index="events_by_id").order_by(_E.id)
            named = named.where(_E.id != literal_column("''"))
            found.update(self._among(named, _E.id, set(_storable(ids))))
        return _in_order(found)

    def of_type(self, type: str, through: int, since: str = "") -> Iterator[Stored]:
        """Events of one type from the date `since`, lazily, by date and then seq."""
        query = self._select(Stored._fields, through, "events_by_type")
        query = query.where(_E.type == type, _E.date >= since).order_by(_E.date, _E.seq)
        return map(_stored, self.transaction.stream(query))

    def grantees(self, through: int) -> list[str]:
        """Everyone who has a grant, live or voided, in order."""
        query = self._select(["participant"], through, "events_by_type").where(_E.type == "grant")
        return sorted({who for (who,) in self.transaction.stream(query)})

    def records(
        self,
        through: int | None = None,
        *,
        after: int = 0,
        types: Collection[str] = (),
        since: str = "",
        until: str = "",
        participant: str | None = None,
    ) -> Iterator[Record]:
        """Whole rows in seq order, lazily, with whatever their columns hold. A `participant`
        leaves theirs and the company-wide ones."""
        query = self._select(Record._fields, through).order_by(_E.seq)
        if after:
            query = query.where(_E.seq > after)
        if types:
            query = query.where(_E.type.in_(sorted(_storable(types))))
        if since:
            query = query.where(_E.date >= since)
        if until:
            query = query.where(_E.date <= until)
        if participant is not None:
            query = query.where(_E.participant.in_(["", *_storable([participant])]))
        return map(_record, self.transaction.stream(query, tolerant=True))

    def end_of_write(self, seq: int) -> int:
        """The last event that was stored together with this one."""
        return max(seq, self._seq_stamped(self._last(seq)[1]))

    def append(self, events: Sequence[Stored], recorded_by: str) -> Head:
        """Store events whose numbers continue from the head, as recorded at one moment."""
        head, before = self._last(LAST_SEQ)
        if not events:
            return head
        # A guard sees to this too, but not in a ledger's first write.
        if any(event.seq != seq for seq, event in enumerate(events, head.seq + 1)):
            raise Failure.OTHER.at(self.transaction.name, "the events are out of sequence")
        # A clock that was set back must not disturb the order of knowledge.
        at = max(stamp(clock.now()), before if _STAMP.fullmatch(before) else "")
        by = UNSTORABLE.sub("\ufffd", " ".join(recorded_by.split()))
        company, previous = self.company, head.hash
        for start in range(0, len(events), _ROWS_PER_INSERT):
            rows = []
            for event in events[start : start + _ROWS_PER_INSERT]:
                try:
                    previous = link(previous, company, event, at, by)
                except ValueError as error:
                    raise Failure.UNSTORABLE.at(self.transaction.name) from error
                rows.append((company, *event, at, by, previous))
            self.transaction.insert(rows)
        return Head(events[-1].seq, previous)

    def adopt(self, records: Iterable[Record]) -> int:
        """Store rows that already have their stamps and hashes, and count them."""
        rows, count = ((self.company, *record) for record in records), 0
        while batch := list(islice(rows, _ROWS_PER_INSERT)):
            self.transaction.insert(batch)
            count += len(batch)
        return count

    def missing_guards(self) -> list[str]:
        """The guards that are dropped, disabled or altered."""
        return self.transaction.missing_guards()

    def _select(
        self, names: Iterable[str], through: int | None = None, index: str | None = None
    ) -> Select[Any]:
        query = select(*(getattr(_E, name) for name in names))
        query = query.select_from(self.transaction.table(index)).where(_E.company == self.company)
        return query if through is None else query.where(_E.seq <= max(0, min(through, LAST_SEQ)))

    def _among(
        self, query: Select[Any], key: ColumnElement[Any], keys: Collection[Any]
    ) -> Iterator[Stored]:
        ordered = sorted(keys)
        for start in range(0, len(ordered), _KEYS_PER_QUERY):
            some = key.in_(ordered[start : start + _KEYS_PER_QUERY])
            yield from map(_stored, self.transaction.fetch(query.where(some)))

    def _last(self, through: int) -> tuple[Head, str]:
        """The head at `through` and its stamp. A damaged row is left for the chain to expose."""
        query = self._select(("seq", "hash", "recorded_at"), through)
        newest = query.order_by(_E.seq.desc()).limit(1)
        for seq, hash, at in self.transaction.fetch(newest, tolerant=True):
            return Head(int(seq), UNSTORABLE.sub("\ufffd", str(hash))), str(at)
        return START, ""

    def _seq_at(self, moment: datetime) -> int:
        try:
            return self._seq_stamped(stamp(moment))
        except OverflowError:
            return 0 if moment.year == 1 else LAST_SEQ

    def _seq_stamped(self, limit: str) -> int:
        """Stamps never decrease, so halving finds the last one without an index."""
        head, latest = self._last(LAST_SEQ)
        if latest <= limit:
            return head.seq
        return bisect_right(range(1, head.seq + 1), limit, key=lambda seq: self._last(seq)[1])


def _storable(keys: Iterable[str]) -> Iterator[str]:
    """A key that cannot be stored matches nothing, and would upset the driver."""
    return (key for key in keys if not UNSTORABLE.search(key))


def _in_order(events: Iterable[Stored]) -> list[Stored]:
    return sorted(events, key=itemgetter(0))
