"""What was settled, and every void and restatement since."""

from collections.abc import Iterator, Sequence
from datetime import datetime
from decimal import Decimal
from typing import Annotated

from ledger.basics import vocabulary
from ledger.basics.clock import CHINA
from ledger.basics.text import Text
from ledger.events.corrections import Restatement, Totals, Void
from ledger.history.decoding import decode, recorded_totals
from ledger.replay.settled_totals import settlements, shares_and_money, totals_of
from ledger.replay.state.book import Book
from ledger.rules.rounding import rounded
from ledger.store.records import Record
from projections import columns
from projections.filings import naming
from projections.query import Scope
from projections.report import Column, Report, row

_AGREEMENT = {
    "agrees": Text("as recorded", "与登记时一致"),
    "restated": Text("restated", "已重述"),
    "differs": Text("differs", "与登记时不符"),
    "tried": Text("not recorded", "未登记"),
}


@row
class SettlementRow:
    """`amount` is paid for a repurchase, paid in on vesting, or withheld dividends on unlocking."""

    event: Annotated[int, columns.EVENT]
    date: columns.Date
    type: columns.EventType
    plan: columns.Plan
    people: naming.People
    shares: Annotated[int, Column(Text("Shares", "股数"), "shares", summed=False)]
    amount: Annotated[Decimal, Column(Text("Amount", "金额（元）"), "money", summed=False)]
    status: Annotated[str, Column(Text("Replayed", "重算结果"), words=_AGREEMENT)]
    ref: columns.Ref


@row
class CorrectionRow:
    event: Annotated[int, columns.EVENT]
    type: columns.EventType
    recorded_at: Annotated[datetime, Column(Text("Recorded at", "登记时间"))]
    recorded_by: Annotated[str, Column(Text("Recorded by", "登记人"))]
    subject: Annotated[Text, Column(Text("Concerns", "涉及事件"), "prose")]
    reason: Annotated[str, Column(Text("Reason", "原因"), "prose")]


def _corrections(records: Sequence[Record]) -> Iterator[tuple[Record, Void | Restatement]]:
    found = [record for record in records if record.type in (Void.type, Restatement.type)]
    for record, event in zip(found, decode(found), strict=True):
        if isinstance(event, Void | Restatement):
            yield record, event


def settlements_of(scope: Scope, book: Book, records: Sequence[Record]) -> Report[SettlementRow]:
    """Each settlement that reaches a chosen grant, whole, against its recorded totals."""
    recorded, settled, chosen = (
        recorded_totals(records),
        settlements(book),
        set(scope.holdings(book)),
    )
    restated = {int(e.event) for _, e in _corrections(records) if isinstance(e, Restatement)}
    rows = []
    for seq, event in scope.reading.entries:
        if lines := [line for line in settled.get(seq, ()) if line.holding in chosen]:
            totals, status = totals_of(settled[seq]), "restated" if seq in restated else "agrees"
            if recorded.get(seq) != totals:
                status = "tried" if seq > scope.reading.head.seq else "differs"
            rows.append(
                SettlementRow(
                    event=seq,
                    date=event.date,
                    type=event.type,
                    plan=lines[0].holding.batch.plan.key,
                    people=totals.participants,
                    shares=totals.shares,
                    amount=rounded(totals.amount),
                    status=status,
                    ref=event.ref,
                )
            )
    note = Text(
        "The amount is what a repurchase paid, what was paid in on vesting, "
        "or the withheld dividends paid out on unlocking.",
        "金额指回购支付的款项、归属时缴纳的认购款，或解除限售时发放的代管股利。",
    )
    title = Text("Settlements", "解除限售、归属与回购注销")
    return scope.report(title, SettlementRow, rows, [note] if rows else [])


def _came_to(totals: Totals) -> Text:
    people = naming.people(totals.participants)
    said = Text(f" ({people})", f"（{people.zh}）")
    return shares_and_money(totals.shares, totals.amount) + said


def corrections_of(scope: Scope, records: Sequence[Record]) -> Report[CorrectionRow]:
    """All that are known, whatever the date and the filters: any of them may bear on the page."""
    by_seq, rows = {record.seq: record for record in records}, []
    for record, event in _corrections(records):
        subject = Text(f"#{event.event}", f"#{event.event}")
        if target := by_seq.get(int(event.event)):
            kind = vocabulary.word(vocabulary.EVENTS, target.type)
            subject = Text(" ", " ").join(
                filter(None, [subject, target.date, kind, target.participant])
            )
        if isinstance(event, Restatement):
            subject += Text(": ", "：") + _came_to(event.old) + " → " + _came_to(event.new)
        rows.append(
            CorrectionRow(
                event=record.seq,
                type=record.type,
                recorded_at=datetime.fromisoformat(record.recorded_at).astimezone(CHINA),
                recorded_by=record.recorded_by,
                subject=subject,
                reason=event.reason,
            )
        )
    return scope.report(Text("Voids and restatements", "撤销与重述"), CorrectionRow, rows)
