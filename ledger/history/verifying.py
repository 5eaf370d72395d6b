"""Rebuilding from the first event, and checking everything that was stored."""

from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import nullcontext, suppress
from dataclasses import dataclass

from ledger.basics.collector import collector_paused
from ledger.basics.text import Text
from ledger.events.corrections import Restatement, Totals
from ledger.history.archive import Archive, KnownAt, head_at
from ledger.history.decoding import live_entries, recorded_totals, whole_history
from ledger.replay.entries import Entries, in_lists
from ledger.replay.fold import fold
from ledger.replay.settled_totals import settlements, shares_and_money, totals_of
from ledger.replay.state.book import Book
from ledger.store.chain import Damage, chain_damage
from ledger.store.misfiled import misfiled_damage
from ledger.store.records import Record
from ledger.store.schema import LAST_SEQ


@dataclass(frozen=True, kw_only=True)
class Verification:
    """The ledger is sound if `damages` is empty."""

    company: str
    company_name: str
    events: int
    head: str
    damages: Sequence[Damage]


def _imbalances(book: Book) -> Iterator[Damage]:
    for batch in book.batches():
        for who, holding in batch.holdings.items():
            granted = 0
            sound = True
            for s in holding.stakes:
                granted += s.granted
                held = (s.locked, s.released, s.to_repurchase, s.repurchased, s.lapsed)
                owed = sum([lot.shares for lot in s.lots]) if s.lots else 0
                if (
                    min(held) < 0
                    or sum(held) != s.granted + s.adjustment
                    or owed != s.to_repurchase
                ):
                    sound = False
            if not sound or granted != holding.grant.shares:
                day = batch.granted_on
                said = Text(
                    f"{who}'s shares of {day} do not balance.", f"{who} 于 {day} 获授的股份不平衡。"
                )
                yield Damage(None, "imbalance", said)


def _drifts(book: Book, recorded: dict[int, Totals]) -> Iterator[Damage]:
    for seq, lines in settlements(book).items():
        stored, computed = recorded.get(seq) or totals_of(()), totals_of(lines)
        if stored != computed:
            old, new = (shares_and_money(t.shares, t.amount) for t in (stored, computed))
            was, now = stored.participants, computed.participants
            said = Text(
                f"Event #{seq} was recorded as {old.en} ({was} people), "
                f"and replays as {new.en} ({now}).",
                f"事件 #{seq} 录入时为 {old.zh}（{was} 人），重算结果为 {new.zh}（{now} 人）。",
            )
            yield Damage(seq, "settlement_differs", said)


def _damages_in(book: Book, totalled: Sequence[Record]) -> Iterator[Damage]:
    yield from (Damage(entry.seq, "impossible", problem.cause) for entry, problem in book.faults)
    yield from _drifts(book, recorded_totals(totalled))
    yield from _imbalances(book)


class _Records:
    """The rows, which pass by once and are never held together."""

    def __init__(self, records: Iterator[Record]) -> None:
        self._records, self.count, self.head = records, 0, ""
        self.totalled: list[Record] = []

    def __iter__(self) -> Iterator[Record]:
        for record in self._records:
            self.count, self.head = self.count + 1, record.hash
            if record.totals or record.type == Restatement.type:
                self.totalled.append(record)
            yield record


@collector_paused()
def verify(
    archive: Archive, known_at: KnownAt, expect: str | None, book: Book | None = None
) -> Verification:
    """A caller that has just replayed and vetted every event through `known_at` gives its book."""
    with archive.reading() as (company, stream):
        through = None if known_at is None else head_at(stream, known_at).seq
        records = _Records(stream.records(through))
        damages = chain_damage(company, records, expect)
        # The check of the chain stops at the first bad row.
        deque(records, maxlen=0)
        damages += misfiled_damage(stream) if known_at is None else []
        guards, name = stream.missing_guards(), ""
        entries, edited = Entries([]), list[Record]()
        if any(damage.kind == "tampered" for damage in damages):
            # The quick way to read takes it that a row's columns agree with its payload.
            book, edited = None, list(stream.records(through))
        elif book is None:
            entries = whole_history(stream, LAST_SEQ if through is None else through)
    # An edited row can hold anything. The broken chain is then the finding.
    with suppress(Exception) if edited else nullcontext():
        if entries := entries or Entries(in_lists(live_entries(edited))):
            book = fold(entries, entries.brief[-1].event.date, checking=True)
        if book:
            damages += list(_damages_in(book, records.totalled))
            name = book.company.name if book.company else ""
    for guard in guards:
        said = Text(
            f"The guard {guard} is missing or changed. `vestbook upgrade` restores it.",
            f"防篡改保护 {guard} 缺失或被改动，可用 vestbook upgrade 恢复。",
        )
        damages.append(Damage(None, "missing_guard", said))
    head = str(records.head)
    return Verification(
        company=company, company_name=name, events=records.count, head=head, damages=damages
    )
