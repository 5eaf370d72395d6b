"""Explanations that are found by replaying: without one event, or to another date."""

from collections import Counter
from collections.abc import Iterable, Sequence
from datetime import date

from ledger.basics import vocabulary
from ledger.basics.text import Text
from ledger.reconciliation.columns import KINDS
from ledger.reconciliation.differences import Difference
from ledger.reconciliation.what_if import Trials
from ledger.replay.state.book import Book
from ledger.replay.state.steps import Entry

# The events that move a figure themselves. Without any other, such as a rating or a registration,
# later events would fail, and the match would be blamed on the wrong one.
_MOVING = {
    *("bonus_issue", "split", "consolidation", "rights_issue", "amendment"),
    *("assessment", "unlock", "vest", "termination", "repurchase_resolution", "repurchase"),
    *("grant", "waiver", "share_correction", "departure", "exercise", "group_exercise"),
}
_PRICING = {"dividend", "price_decision"}
_SAMPLE = 50


def _open(differences: Iterable[Difference]) -> list[Difference]:
    return [difference for difference in differences if not difference.explanation]


def _people(differences: Iterable[Difference]) -> set[str]:
    return {difference.participant for difference in differences}


def _latest_first(entries: list[Entry], pending: Sequence[Difference] = ()) -> list[Entry]:
    priced = any(KINDS[difference.fields[0]] != "shares" for difference in pending)
    kinds = _MOVING | _PRICING if priced else _MOVING
    return [entry for entry in reversed(entries) if entry.event.type in kinds]


def _missed(trials: Trials, difference: Difference, entry: Entry) -> None:
    seq, event = entry
    name, ref = vocabulary.EVENTS[event.type], f" ({event.ref})" if event.ref else ""
    # An event that is only tried has no number yet.
    recorded = 0 < seq <= trials.view.extent.head
    cited = Text(f"#{seq}, ", f"事件 #{seq}：") if recorded else Text("", " ")
    said = Text(
        f"The statement equals the ledger without {cited.en}the {name.en} of {event.date}{ref}.",
        f"对方未计入{cited.zh}{event.date} 的{name.zh}{ref}。",
    )
    difference.explain("missed_event", said, seq if recorded else None)


def _missed_common(trials: Trials, pending: list[Difference], candidates: list[Entry]) -> None:
    for entry in candidates:
        if not (pending := _open(pending)):
            return
        lines = trials.figures(_people(pending), without={entry.seq})
        for difference in pending:
            if difference.fits(lines):
                _missed(trials, difference, entry)


def explain_missed(trials: Trials, differences: Iterable[Difference]) -> None:
    pending, as_of = _open(differences), trials.view.extent.as_of
    candidates = [e for e in _latest_first(trials.common(), pending) if e.event.date <= as_of]
    if len(pending) > _SAMPLE:
        # Many differences usually have one cause, which a few of them will show.
        sample = pending[:: len(pending) // _SAMPLE]
        _missed_common(trials, sample, candidates)
        found = Counter(difference.event for difference in sample)
        candidates.sort(key=lambda entry: -found[entry.seq])
    _missed_common(trials, pending, candidates)
    own = {
        who: [entry for entry in _latest_first(trials.own(who)) if entry.event.date <= as_of]
        for who in _people(_open(pending))
    }
    # One replay tries an event of each person at once.
    for turn in range(max(map(len, own.values()), default=0)):
        pending = [one for one in _open(pending) if turn < len(own[one.participant])]
        dropped = {who: own[who][turn] for who in _people(pending)}
        lines = trials.figures(dropped, without={entry.seq for entry in dropped.values()})
        for difference in pending:
            if difference.fits(lines):
                _missed(trials, difference, dropped[difference.participant])


def _days_of_change(trials: Trials, book: Book, pending: list[Difference]) -> set[date]:
    common = trials.common()
    days = {entry.event.date for entry in _latest_first(common, pending)}
    last = max(trials.entries[-1].event.date, book.today)
    expiries = (window.expires_on for batch in book.batches() for window in batch.windows)
    return days | {day for day in expiries if day and day <= last}


def explain_timing(trials: Trials, book: Book, differences: Iterable[Difference]) -> None:
    """Figures stand still between the days on which something happens, so those are tried."""
    pending, as_of = _open(differences), trials.view.extent.as_of
    if not pending:
        return
    for_all = _days_of_change(trials, book, pending)
    for_some: dict[date, list[Difference]] = {}
    for difference in pending:
        for day in {
            entry.event.date for entry in _latest_first(trials.own(difference.participant))
        }:
            for_some.setdefault(day, []).append(difference)
    for day in sorted(for_all | for_some.keys(), key=lambda day: (abs(day - as_of), day)):
        if day in for_all:
            pending = _open(pending)
        if tried := pending if day in for_all else _open(for_some[day]):
            lines = trials.figures(_people(tried), on=day)
            said = Text(
                f"The statement equals the ledger as of {day}.",
                f"对方的数字与本系统 {day} 的一致。",
            )
            for difference in tried:
                if difference.key in lines and difference.fits(lines):
                    difference.explain("timing", said)
