"""Rebuilding from the first event, and checking everything that was stored."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ledger.basics.collector import collector_paused
from ledger.basics.text import Text
from ledger.events.corrections import Totals
from ledger.history.archive import Archive, KnownAt, head_at
from ledger.history.decoding import live_entries, recorded_totals
from ledger.replay.entries import Entries, in_lists
from ledger.replay.fold import fold
from ledger.replay.settled_totals import settlements, shares_and_money, totals_of
from ledger.replay.state.book import Book
from ledger.store.chain import Damage, chain_damage
from ledger.store.misfiled import misfiled_damage
from ledger.store.records import Record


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


def _rebuild(records: list[Record]) -> tuple[str, list[Damage]]:
    entries = Entries(in_lists(live_entries(records)))
    if not entries:
        return "", []
    book = fold(entries, entries.brief[-1].event.date, checking=True)
    damages = [Damage(entry.seq, "impossible", problem.cause) for entry, problem in book.faults]
    damages += [*_drifts(book, recorded_totals(records)), *_imbalances(book)]
    return book.company.name if book.company else "", damages


@collector_paused()
def verify(archive: Archive, known_at: KnownAt, expect: str | None) -> Verification:
    with archive.reading() as (company, stream):
        records = list(stream.records(None if known_at is None else head_at(stream, known_at).seq))
        guards = stream.missing_guards()
        moved = misfiled_damage(stream) if known_at is None else []
    damages, name = chain_damage(company, records, expect) + moved, ""
    tampered = any(damage.kind == "tampered" for damage in damages)
    try:
        name, found = _rebuild(records)
        damages += found
    except Exception:
        # An edited row can hold anything. The broken chain is then the finding.
        if not tampered:
            raise
    for guard in guards:
        said = Text(
            f"The guard {guard} is missing or changed. `vestbook upgrade` restores it.",
            f"防篡改保护 {guard} 缺失或被改动，可用 vestbook upgrade 恢复。",
        )
        damages.append(Damage(None, "missing_guard", said))
    head = str(records[-1].hash) if records else ""
    return Verification(
        company=company, company_name=name, events=len(records), head=head, damages=damages
    )
