"""What later entries did to a resolution: what it covered when it was recorded, against now."""

from collections import Counter
from collections.abc import Collection, Iterator
from fractions import Fraction

from ledger.basics.text import SEMICOLON, Text
from ledger.compliance.finding import Finding, key_of
from ledger.compliance.recorded import so_far
from ledger.compliance.words import called
from ledger.events.corrections import Void
from ledger.events.settlements import RepurchaseResolution
from ledger.history.decoding import Row, live_entries, rows_of, voids
from ledger.replay.fold import fold
from ledger.replay.state.book import Book
from ledger.store.stream import Stream
from ledger.values.spelling import figure

# The events that can change which shares are owed, or their price.
_FORFEITING = (
    *("dividend", "price_decision"),
    *("amendment", "assessment", "bonus_issue", "consolidation", "departure", "qualification"),
    *("rating", "registration", "repurchase_resolution", "results", "rights_issue"),
    *("share_correction", "split", "termination", "unlock", "waiver", "grant"),
)
_SHOWN = 5


def shares_resolved(book: Book, seq: int) -> Counter[str]:
    shares = Counter[str]()
    for row in book.resolved.get(seq, ()):
        shares[row.holding.person.id] += row.shares
    return shares


def money_resolved(book: Book, seq: int) -> dict[str, Fraction]:
    money: dict[str, Fraction] = {}
    for row in book.resolved.get(seq, ()):
        who = row.holding.person.id
        money[who] = money.get(who, 0) + row.amount
    return money


def _repriced(seq: int, event: RepurchaseResolution, change: Fraction) -> Finding:
    amount = figure(abs(change), 2)
    en, zh = ("raise", "增加") if change > 0 else ("lower", "减少")
    return Finding(
        rule="resolution_changed",
        severity="notice",
        date=event.date,
        plan=event.plan,
        pool=event.pool,
        message=Text(
            f"Events entered after the repurchase resolution of {event.date} (#{seq}) {en} its "
            f"amount by {amount}. Compare it with the board's notice. If the board kept the old "
            "price, correct the resolution to state that `price`.",
            f"{event.date} 的回购决议（事件 #{seq}）录入之后，"
            f"又有事件使其回购金额{zh} {amount} 元。"
            "请与董事会的公告核对；如董事会仍按原价格回购，请更正该决议并填写回购价格。",
        ),
        event=seq,
        key=key_of("resolution_changed", event.date, event.plan, amount),
    )


def _finding(
    book: Book, seq: int, event: RepurchaseResolution, then: Counter[str], people: list[str]
) -> Finding:
    now = shares_resolved(book, seq)
    changes = [(who, then[who], now[who]) for who in people]
    listed = SEMICOLON.join(
        called(book, who) + Text(" ", "") + f"{old} → {new}" for who, old, new in changes[:_SHOWN]
    )
    if len(changes) > _SHOWN:
        listed += Text(f"; {len(changes)} people in all", f"；共 {len(changes)} 人")
    joined = [who for who, old, _ in changes if not old]
    advice = Text(" Compare it with the board's notice.", "请与董事会的公告核对。")
    if joined:
        advice = Text(
            " If the board never resolved on those who were added, "
            "correct the resolution to exclude them, or correct the later event's date.",
            "如董事会并未就新增人员作出决议，请更正该决议、将其列为除外人员，或更正后录入事件的日期。",
        )
    return Finding(
        rule="resolution_changed",
        severity="notice",
        date=event.date,
        plan=event.plan,
        pool=event.pool,
        participant=people[0] if len(people) == 1 else None,
        message=Text(
            f"Events entered after the repurchase resolution of {event.date} (#{seq}) "
            f"change the shares that it covers: {listed.en}.",
            f"{event.date} 的回购决议（事件 #{seq}）录入之后，"
            f"又有事件改变了其涵盖的股数：{listed.zh}。",
        )
        + advice,
        event=seq,
        action={"excluding": [*(event.excluding or ()), *joined]} if joined else None,
        key=key_of("resolution_changed", event.date, event.plan, changes),
    )


def _touched(stream: Stream, head: int, book: Book, end: int, day: str) -> set[str]:
    """Whose events, dated by the day, were entered or voided after `end`. "" is everyone's."""
    later = [row for row in stream.of_type(Void.type, head) if row.seq > end]
    rows: list[Row] = [*stream.records(head, after=end, until=day, types=_FORFEITING)]
    rows += stream.find([seq for seq in voids(later) if seq <= end])
    touched = {row.participant for row in rows if row.date <= day and row.type in _FORFEITING}
    # Tried events follow the head.
    tried = (event for seq, event in book.outline if seq > head and str(event.date) <= day)
    return touched | {getattr(one, "participant", "") for one in tried if one.type in _FORFEITING}


def resolutions_changed(
    stream: Stream, head: int, book: Book, known: Collection[int] | None = None
) -> Iterator[Finding]:
    """Only a resolution that a later write touched is replayed, and only for those it touched.

    `known` are the seqs of the only ones to look at, for a write that knows what it changes.
    """
    for seq, event in so_far(book, RepurchaseResolution):
        if seq > head or not (known is None or seq in known):
            continue
        end = stream.end_of_write(seq)
        if known is None:
            people = _touched(stream, head, book, end, str(event.date))
        else:
            people = {""} if book.whole else set(book.people)
        if not people:
            continue
        few = None if "" in people else people
        entries = live_entries(rows_of(stream, end, few))
        recorded = fold(entries, book.today, whole=few is None)
        then = shares_resolved(recorded, seq)
        now, named = shares_resolved(book, seq), event.participants or ()
        # Someone whom the board named may have their departure entered afterwards.
        changed = [
            who
            for who in sorted(few or then.keys() | now.keys())
            if then[who] != now[who] and (then[who] or who not in named)
        ]
        if changed:
            yield _finding(book, seq, event, then, changed)
            continue
        old, new = money_resolved(recorded, seq), money_resolved(book, seq)
        if change := sum(new.get(who, 0) - amount for who, amount in old.items()):
            yield _repriced(seq, event, Fraction(change))
