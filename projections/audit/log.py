"""The events as they were recorded, voided ones too."""

import json
from collections.abc import Iterator, Sequence
from datetime import date, datetime
from typing import Annotated, Any, Unpack

from ledger.api import Ledger, archive_of
from ledger.basics.clock import CHINA
from ledger.basics.collector import collector_paused
from ledger.basics.problems import Place, Problem, Refused
from ledger.basics.text import Text
from ledger.history.decoding import voids
from ledger.store.records import Record
from ledger.values.codec import canonical
from ledger.values.spelling import spelt
from projections import columns
from projections.query import Query, Scope
from projections.report import Column, Report, row


def _plain(details: str) -> str:
    return spelt(json.loads(details), bare=True)


@row
class LogRow:
    """`details` holds the event's other fields as JSON, and a settlement's totals."""

    seq: Annotated[int, Column(Text("Seq", "序号"), "number")]
    date: columns.Date
    type: columns.EventType
    participant: Annotated[str | None, Column(columns.PARTICIPANT.label, optional=True)]
    id: Annotated[str | None, Column(Text("Id", "事件 id"), optional=True)]
    ref: columns.Ref
    details: Annotated[str, Column(Text("Details", "内容"), "prose", readable=_plain)]
    recorded_at: Annotated[datetime, Column(Text("Recorded at", "登记时间"), optional=True)]
    recorded_by: Annotated[str, Column(Text("Recorded by", "登记人"), optional=True)]
    voided: Annotated[bool, Column(Text("Voided", "已撤销"))]
    hash: Annotated[str, Column(Text("Hash", "哈希值"), optional=True)]


def _row(record: Record, fields: dict[str, Any], voided: bool) -> LogRow:
    details = {k: v for k, v in fields.items() if k not in ("date", "participant", "ref")}
    if record.totals:
        details["totals"] = json.loads(record.totals)
    return LogRow(
        seq=record.seq,
        date=date.fromisoformat(record.date),
        type=record.type,
        participant=record.participant or None,
        id=record.id or None,
        ref=fields.get("ref"),
        details=canonical(details),
        recorded_at=datetime.fromisoformat(record.recorded_at).astimezone(CHINA),
        recorded_by=record.recorded_by,
        voided=voided,
        hash=record.hash,
    )


def log_rows(scope: Scope, records: Sequence[Record], through: date) -> Iterator[LogRow]:
    """A filter leaves out what belongs to others, and keeps what bears on everyone."""
    voided, filters = voids(records), {"plan": scope.plan, "pool": scope.pool}
    for record in records:
        if scope.participant is None or record.participant in ("", scope.participant):
            try:
                fields = json.loads(record.payload)
                one = _row(record, fields, record.seq in voided)
            except (ValueError, TypeError, AttributeError):
                cause = Text("The stored event cannot be read.", "已存储的事件无法读取。")
                remedy = Text("Run `vestbook replay`.", "请运行 vestbook replay 检查。")
                raise Refused(Problem(cause, remedy, place=Place(seq=record.seq))) from None
            if one.date <= through and all(
                v in (None, fields.get(k, v)) for k, v in filters.items()
            ):
                yield one


@collector_paused()
def log(ledger: Ledger, **query: Unpack[Query]) -> Report[LogRow]:
    """A row for each stored event. Without `as_of`, those dated in the future are listed too."""
    scope = Scope(ledger, query)
    with archive_of(ledger).reading() as (_, stream):
        records = list(stream.records(scope.reading.head.seq))
    through = scope.as_of if query.get("as_of") else date.max
    return scope.report(
        Text("Event log", "事件记录"), LogRow, list(log_rows(scope, records, through))
    )
