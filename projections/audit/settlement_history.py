"""What was settled, and every void and restatement since."""

from datetime import datetime
from decimal import Decimal
from operator import attrgetter
from typing import Annotated

from ledger.api import Ledger, archive_of
from ledger.basics import vocabulary
from ledger.basics.clock import CHINA
from ledger.basics.instruments import RELEASES
from ledger.basics.text import COLON, Text
from ledger.events.base import Event
from ledger.events.corrections import Restatement, Totals, Void
from ledger.events.settlements import Exercise
from ledger.history.decoding import decode, recorded_totals
from ledger.replay.settled_totals import Lines, settlements, shares_and_money, totals_of
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Obligation, Released
from ledger.rules.rounding import rounded
from projections import columns
from projections.filings import naming
from projections.query import Scope
from projections.report import Column, Report, row
from projections.wording import phrase

_AGREEMENT = {
    "agrees": Text("as recorded", "与录入时一致"),
    "restated": Text("restated", "已更正"),
    "differs": Text("differs", "与录入时不符"),
    "tried": Text("not recorded", "未录入"),
}
_AMOUNTS = Text(
    "The amount is what a repurchase paid, what was paid in on vesting or exercise, "
    "or the withheld dividends paid out on unlocking.",
    "金额指回购支付的款项、归属或行权时缴纳的款项，或解除限售时发放的代管股利。",
)
_BY_MONTH = Text(
    "Each exercise was checked. Those that stand as recorded are summed by month.",
    "每笔行权均已核对，与录入时一致的按月汇总列示。",
)


@row
class SettlementRow:
    """`amount` is paid for a repurchase, paid in on vesting or exercise, or withheld dividends on
    unlocking. A row with no `event` sums a month's exercises, and has the day of the last."""

    event: Annotated[int | None, columns.EVENT]
    date: columns.Date
    type: columns.EventType
    plan: columns.Plan
    people: naming.People
    shares: Annotated[int, Column(phrase("Shares", "数量（{unit}）"), "shares", summed=False)]
    amount: Annotated[Decimal, Column(Text("Amount", "金额（元）"), "money", summed=False)]
    status: Annotated[str, Column(Text("Replayed", "重算结果"), words=_AGREEMENT)]
    ref: columns.Ref


@row
class CorrectionRow:
    event: Annotated[int, columns.EVENT]
    type: columns.EventType
    recorded_at: Annotated[datetime, Column(Text("Recorded at", "录入时间"))]
    recorded_by: Annotated[str, Column(Text("Recorded by", "录入人"))]
    subject: Annotated[Text, Column(Text("Concerns", "涉及事件"), "prose")]
    reason: Annotated[str, Column(Text("Reason", "原因"), "prose")]


def _came_to(totals: Totals) -> Text:
    people = naming.people(totals.participants)
    said = Text(f" ({people})", f"（{people.zh}）")
    return shares_and_money(totals.shares, totals.amount) + said


def _row(event: Event, seq: int | None, lines: Lines, status: str) -> SettlementRow:
    totals = totals_of(lines)
    return SettlementRow(
        event=seq,
        date=event.date,
        type=event.type,
        plan=lines[0].holding.batch.plan.key,
        people=totals.participants,
        shares=totals.shares,
        amount=rounded(totals.amount),
        status=status,
        ref=event.ref if seq else None,
    )


class SettlementHistory:
    def __init__(self, ledger: Ledger, scope: Scope) -> None:
        self._scope, notes = scope, (Void.type, Restatement.type)
        with archive_of(ledger).reading() as (_, stream):
            records = list(stream.records(scope.head.seq, types=(*notes, *RELEASES, "repurchase")))
            self._recorded = recorded_totals(records)
            records = [record for record in records if record.type in notes]
            self._corrections = [
                (record, event)
                for record, event in zip(records, decode(records), strict=True)
                if isinstance(event, Void | Restatement)
            ]
            targets = stream.find([int(event.event) for _, event in self._corrections])
        self._targets = {target.seq: target for target in targets}

    def settlements(self, book: Book) -> Report[SettlementRow]:
        """Each settlement that reaches a chosen grant, whole, against its recorded totals."""
        scope, settled, rows = self._scope, settlements(book), []
        chosen = set(scope.holdings(book))
        restated = {int(e.event) for _, e in self._corrections if isinstance(e, Restatement)}
        months: dict[tuple[str, int, int], tuple[Event, list[Released | Obligation]]] = {}
        for seq, event in book.outline:
            if any(line.holding in chosen for line in settled.get(seq, ())):
                lines, status = settled[seq], "restated" if seq in restated else "agrees"
                if self._recorded.get(seq) != totals_of(lines):
                    status = "tried" if seq > scope.head.seq else "differs"
                if isinstance(event, Exercise) and status == "agrees":
                    month = (event.plan, event.date.year, event.date.month)
                    _, summed = months[month] = (event, months.get(month, (event, []))[1])
                    summed += lines
                else:
                    rows.append(_row(event, seq, lines, status))
        rows += [_row(last, None, lines, "agrees") for last, lines in months.values()]
        notes = [_AMOUNTS] * bool(rows) + [_BY_MONTH] * bool(months)
        return scope.report(
            Text("Settlements", "办理结果"),
            SettlementRow,
            sorted(rows, key=attrgetter("date")),
            notes,
        )

    def corrections(self) -> Report[CorrectionRow]:
        """All that are known, whatever the date and the filters: any may bear on the page."""
        rows = []
        for record, event in self._corrections:
            subject = Text(f"#{event.event}", f"#{event.event}")
            if target := self._targets.get(int(event.event)):
                kind = vocabulary.word(vocabulary.EVENTS, target.type)
                subject = Text(" ", " ").join(
                    filter(None, [subject, target.date, kind, target.participant])
                )
            if isinstance(event, Restatement):
                subject += COLON + _came_to(event.old) + " → " + _came_to(event.new)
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
        return self._scope.report(Text("Voids and restatements", "撤销与更正"), CorrectionRow, rows)
