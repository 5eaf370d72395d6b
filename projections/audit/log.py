"""The events as they were recorded, voided ones too. Nothing is replayed to list them."""

import json
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date, datetime
from functools import partial
from itertools import chain
from typing import Annotated, Any, Self, Unpack

from ledger.api import Ledger, archive_of
from ledger.basics.clock import CHINA
from ledger.basics.collector import collector_paused
from ledger.basics.problems import Place, Problem, Refused
from ledger.basics.text import COLON, Text
from ledger.events import EVENT_TYPES
from ledger.events.corrections import Restatement, Void
from ledger.history.decoding import Row, voids
from ledger.recording.admission import names_in, no_target
from ledger.recording.replacing import replaced_seq, replacement_id
from ledger.store.records import Record
from ledger.store.stream import Stream
from ledger.values.chinese import with_type
from ledger.values.codec import canonical
from projections import columns
from projections.event_words import fields_in_words
from projections.query import Query, Scope, day_of, one_of
from projections.report import Column, Report, beside, row

Wording = Callable[[Mapping[str, Any]], list[tuple[Text, Text]]]

_NAMING = ("grant", "participant")
_LISTING_PEOPLE = ("participants", "excluding", "actual", "counts", "responsible")
# Past this many people, reading every name is as quick as reading each through the index.
_FEW = 200


class Details(str):
    """JSON that can word itself, which is done only if a person is to read it."""

    __slots__ = ("type", "worded")
    type: str
    worded: Wording

    @classmethod
    def of(cls, type: str, fields: dict[str, Any], worded: Wording) -> Self:
        details = cls(canonical(fields))
        details.type, details.worded = type, worded
        return details

    def in_words(self) -> Text:
        pairs = self.worded({**json.loads(self), "type": self.type})
        return Text(", ", "；").join(label + COLON + value for label, value in pairs)


def _seq_column(en: str, zh: str) -> Column:
    return Column(Text(en, zh), "number", optional=True)


@row
class LogRow:
    """`details` holds the event's other fields as JSON, and a settlement's totals."""

    seq: Annotated[int, Column(Text("Seq", "序号"), "number")]
    date: columns.Date
    type: columns.EventType
    participant: Annotated[str | None, Column(columns.PARTICIPANT.label, optional=True)]
    id: Annotated[str | None, Column(Text("Id", "事件 id"), optional=True)]
    ref: columns.Ref
    details: Annotated[Details, Column(Text("Details", "内容"), "prose", readable=Details.in_words)]
    recorded_at: Annotated[datetime, Column(Text("Recorded at", "录入时间"), optional=True)]
    recorded_by: Annotated[str, Column(Text("Recorded by", "录入人"), optional=True)]
    voided: Annotated[bool, Column(Text("Voided", "已撤销"))]
    hash: Annotated[str, Column(Text("Hash", "校验码"), optional=True)]
    voided_by: Annotated[int | None, _seq_column("Voided by", "撤销事件")] = None
    replaced_by: Annotated[int | None, _seq_column("Replaced by", "更正为事件")] = None
    replaces: Annotated[int | None, _seq_column("Replaces", "更正前事件")] = None
    restated_by: Annotated[int | None, _seq_column("Restated by", "结果更正事件")] = None
    name: columns.Name = None

    @property
    def summary(self) -> Text:
        return self.details.in_words()


def _unreadable(seq: int) -> Refused:
    cause = Text("The stored event cannot be read.", "已存储的事件无法读取。")
    remedy = Text("Run `vestbook replay`.", "请运行 vestbook replay 检查。")
    return Refused(Problem(cause, remedy, place=Place(seq=seq)))


def _fields(stored: Row) -> dict[str, Any]:
    try:
        return {**json.loads(stored.payload)}
    except (ValueError, TypeError):
        raise _unreadable(stored.seq) from None


def _names(
    stream: Stream, head: int, people: Collection[str], voided: Collection[int]
) -> dict[str, str]:
    """Each one's latest name. A voided event's serves only where no other has one."""
    rows: Iterable[Row] = chain.from_iterable(stream.of_type(type, head) for type in _NAMING)
    if len(people) <= _FEW:
        rows = stream.events(head, people) if people else ()
    naming = [one for one in rows if one.type in _NAMING and '"name":' in one.payload]
    naming.sort(key=lambda one: (one.seq not in voided, one.date))
    return {one.participant: name for one in naming if (name := _fields(one).get("name"))}


def _seq_of(stream: Stream, head: int, event: int | str) -> int:
    reference = f"#{event}" if isinstance(event, int) else event.strip()
    seq, id = names_in(reference)
    found = [
        one for one in stream.find([seq] if seq else [], [id] if id else []) if one.seq <= head
    ]
    if len(found) != 1:
        raise no_target(reference, ambiguous=bool(found))
    return found[0].seq


def _rows(
    stream: Stream, report: Report[LogRow], chosen: list[tuple[Record, dict[str, Any]]]
) -> Iterator[LogRow]:
    head = report.known_at
    voided = voids(list(stream.of_type(Void.type, head)))
    restatements = sorted(stream.of_type(Restatement.type, head))
    restated = {_fields(one).get("event"): one.seq for one in restatements}
    ids = [replacement_id(one.id or one.type, one.seq) for one, _ in chosen if one.seq in voided]
    replaced = {replaced_seq(one.id): one.seq for one in stream.find(ids=ids) if one.seq <= head}
    people = {one.participant for one, _ in chosen if one.participant}
    for record, fields in chosen:
        for key in () if record.participant else _LISTING_PEOPLE:
            people.update(fields.get(key, ()))
    names = _names(stream, head, people, voided)
    worded = partial(fields_in_words, names=names, pools=report.pools)
    for record, fields in chosen:
        details = {k: v for k, v in fields.items() if k not in ("date", "participant", "ref")}
        try:
            if record.totals:
                details["totals"] = json.loads(record.totals)
            yield LogRow(
                seq=record.seq,
                date=date.fromisoformat(record.date),
                type=record.type,
                participant=record.participant or None,
                name=names.get(record.participant),
                id=record.id or None,
                ref=fields.get("ref"),
                details=Details.of(record.type, details, worded),
                recorded_at=datetime.fromisoformat(record.recorded_at).astimezone(CHINA),
                recorded_by=record.recorded_by,
                voided=record.seq in voided,
                hash=record.hash,
                voided_by=voided.get(record.seq),
                replaced_by=replaced.get(record.seq),
                replaces=replaced_seq(record.id) if record.id else None,
                restated_by=restated.get(str(record.seq)) if restated else None,
            )
        except (ValueError, TypeError):
            raise _unreadable(record.seq) from None


@collector_paused()
def log(
    ledger: Ledger,
    *,
    type: str | Sequence[str] | None = None,
    since: date | str | None = None,
    event: int | str | None = None,
    **query: Unpack[Query],
) -> Report[LogRow]:
    """A row for each stored event. Without `as_of`, those dated in the future are listed too.

    A filter by plan, pool or person leaves out what belongs to others, and keeps what bears on
    everyone. `event` is a seq or an id.
    """
    scope, dated = Scope(ledger, query), query.get("as_of") is not None
    asked = [type] if isinstance(type, str) else type or ()
    types = [one_of(with_type({"type": one})["type"], list(EVENT_TYPES), "type") for one in asked]
    first = scope.first_day(since) if since and dated else day_of(since, "since")
    filters, head = {"plan": scope.plan, "pool": scope.pool}, scope.head.seq
    report = scope.of().report(Text("Event log", "事件记录"), LogRow, [])
    with archive_of(ledger).reading() as (_, stream):
        only = None if event is None else _seq_of(stream, head, event)
        records = stream.records(
            only or head,
            after=only - 1 if only else 0,
            types=types,
            since=str(first or ""),
            until=str(scope.as_of) if dated else "",
            participant=scope.participant,
        )
        chosen = [
            (record, fields)
            for record in records
            for fields in [_fields(record)]
            if all(value in (None, fields.get(key, value)) for key, value in filters.items())
        ]
        rows = list(_rows(stream, report, chosen))
    return replace(report, rows=rows, printed=beside(LogRow, "name", "participant"))
