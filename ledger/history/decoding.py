"""Stored rows as live events, in the one order that they apply."""

import json
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import compress, groupby
from operator import itemgetter
from typing import cast

from ledger.basics.problems import Place, Problem, Refused
from ledger.basics.text import Text
from ledger.basics.tuples import maker
from ledger.events import CORRECTIONS, DAY_ORDER, EVENT_TYPES
from ledger.events.base import Event
from ledger.events.corrections import Restatement, Totals, Void
from ledger.events.performance import Rating
from ledger.replay.entries import Entries, RatingList
from ledger.replay.state.steps import Entry
from ledger.store.records import Alike, Record, Stored
from ledger.store.stream import Stream
from ledger.values.codec import decoder

Row = Stored | Record

_RANKS = {kind.type: rank for rank, kind in enumerate(DAY_ORDER)}
_RANKS[RatingList.type] = _RANKS[Rating.type]
_entry = maker(Entry)
# By place, which is three times as quick as by name.
_DAY_AND_TYPE = itemgetter(*map(Stored._fields.index, ("date", "type")))
_CONTENT = itemgetter(*map(Stored._fields.index, ("participant", "payload", "id")))
_SPOILT = (ValueError, TypeError, LookupError, AttributeError, ArithmeticError)


def _unreadable(row: Row) -> Problem:
    kind = EVENT_TYPES.get(row.type)
    if kind is None or row.version != kind.version:
        cause = Text("This release does not know the event.", "当前版本无法识别该事件。")
        remedy = Text("Install a newer vestbook.", "请安装更新版本的 vestbook。")
    else:
        cause = Text("The stored event cannot be read.", "已存储的事件无法读取。")
        remedy = Text(
            "Run `vestbook replay`, and restore a backup.",
            "请运行 vestbook replay 检查，并从备份恢复。",
        )
    return Problem(cause, remedy, place=Place(seq=row.seq))


def decode(rows: Sequence[Row]) -> list[Event]:
    """Rows of one type are parsed as one array, which is quicker and shares the keys' memory."""
    if not rows:
        return []
    try:
        kind = EVENT_TYPES[rows[0].type]
        if {(row.type, row.version) for row in rows} != {(kind.type, kind.version)}:
            raise LookupError
        stored = json.loads(f"[{','.join([row.payload for row in rows])}]")
        for row, data in zip(rows, stored, strict=True):
            if row.id:
                data["id"] = row.id
        return list(map(decoder(kind), stored))
    except _SPOILT:
        if len(rows) > 1:
            return [event for row in rows for event in decode([row])]
        raise Refused(_unreadable(rows[0])) from None


def voids(rows: Iterable[Row]) -> dict[int, int]:
    """The seq of each voided event, to that of its void."""
    found = [row for row in rows if row.type == Void.type]
    return {
        int(event.event): row.seq
        for row, event in zip(found, decode(found), strict=True)
        if isinstance(event, Void)
    }


def _live_groups(rows: Sequence[Row]) -> Iterator[list[Row]]:
    """By date, type, participant and content: never by the order of recording."""
    voided, notes = voids(rows), {kind.type for kind in CORRECTIONS}
    groups = defaultdict[tuple[str, str], list[Row]](list)
    live = [row for row in rows if row.seq not in voided] if voided else rows
    for key, run in groupby(live, _DAY_AND_TYPE):
        groups[key] += run
    # An unknown type is kept, for `decode` to refuse.
    for day, type in sorted(groups, key=lambda key: (key[0], _RANKS.get(key[1], -1))):
        if type not in notes:
            yield sorted(groups[day, type], key=_CONTENT)


def live_seqs(rows: Sequence[Row]) -> list[int]:
    return [row.seq for group in _live_groups(rows) for row in group]


def live_entries(rows: Sequence[Row]) -> list[Entry]:
    entries: list[Entry] = []
    for group in _live_groups(rows):
        entries += map(_entry, zip([row.seq for row in group], decode(group), strict=True))
    return entries


def _rating_list(alike: Alike, voided: Collection[int]) -> RatingList:
    seqs, people = json.loads(f"[{alike.seqs}]"), alike.participants.split("\n")
    row = Stored(seqs[0], Rating.type, Rating.version, "", "", "", alike.payload, "")
    named = (line.partition(" ") for line in alike.ids.split("\n")) if alike.ids else ()
    if voided:
        live = [seq not in voided for seq in seqs]
        seqs, people = list(compress(seqs, live)), list(compress(people, live))
    ids = {int(seq): id for seq, _, id in named}
    return RatingList.of(cast(Rating, decode([row])[0]), people, seqs, ids)


def with_lists(entries: Iterable[Entry], lists: Iterable[RatingList]) -> Entries:
    """These events, which are in their order, and these lists of ratings in their places."""
    brief = [*entries, *(Entry(0, one) for one in lists if one.participants)]
    brief.sort(key=lambda entry: (entry.event.date, _RANKS[entry.event.type]))
    return Entries(brief)


def whole_history(stream: Stream, through: int) -> Entries:
    """What `live_entries` makes of every row, with no row and no object for each rating."""
    ratings, rows = stream.sifted(Rating.type, Rating.version, through)
    voided = voids(rows)
    return with_lists(live_entries(rows), (_rating_list(one, voided) for one in sorted(ratings)))


def _totals(row: Row) -> Totals:
    try:
        return decoder(Totals)(json.loads(row.totals))
    except _SPOILT:
        raise Refused(_unreadable(row)) from None


def recorded_totals(rows: Sequence[Row]) -> dict[int, Totals]:
    """What each settlement came to when it was recorded, or when it was last restated."""
    totals = {row.seq: _totals(row) for row in rows if row.totals}
    for event in decode([row for row in rows if row.type == Restatement.type]):
        if isinstance(event, Restatement):
            totals[int(event.event)] = event.new
    return totals


def rows_of(stream: Stream, through: int, people: Collection[str] | None) -> list[Stored]:
    """Everyone's rows, or just those that these people's figures rest on."""
    rows = stream.events(through, people)
    if people is not None and (pioneers := _first_grantees(stream, through, rows) - set(people)):
        return stream.events(through, {*people, *pioneers})
    return rows


def _first_grantees(stream: Stream, through: int, rows: list[Stored]) -> set[str]:
    """A schedule that counts from the plan's first grant depends on one other person."""
    terms = [row for row in rows if row.type in ("plan", "amendment")]
    waiting: dict[str, str] = {}
    plans = {json.loads(row.payload)["plan"] for row in terms if '"first_grant"' in row.payload}
    for row in terms if plans else ():
        if (plan := json.loads(row.payload)["plan"]) in plans:
            waiting[plan] = min(row.date, waiting.get(plan, row.date))
    people = set()
    voided = voids(stream.of_type(Void.type, through)) if waiting else {}
    for plan, since in waiting.items():
        for row in stream.of_type("grant", through, since):
            if row.seq not in voided and json.loads(row.payload)["plan"] == plan:
                people.add(row.participant)
                break
    return people
