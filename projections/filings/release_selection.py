"""Choosing what an unlocking or vesting list covers."""

from collections.abc import Iterator
from typing import NamedTuple

from ledger.basics.instruments import RELEASES
from ledger.basics.problems import Problem, Refused
from ledger.basics.text import Text
from ledger.events.performance import Assessment
from ledger.events.settlements import Release
from ledger.replay.entries import brief
from ledger.replay.officer_hold import hold_in
from ledger.replay.selecting import holdings_of
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding, Released, Stake
from ledger.replay.state.plans import Batch
from ledger.replay.state.steps import Entry
from projections.filings.period_or_event import EventName, at_most_one, book_at, find_event
from projections.filings.restated import restate_releases
from projections.query import Query, Scope


class Part(NamedTuple):
    """A grant's shares in a round: those released, and those that qualified and are not yet."""

    done: int
    due: int


def ready(holding: Holding, stake: Stake) -> int:
    """What has qualified and is not yet released, less an officer's hold."""
    if not (stake.assessed_on and stake.locked):
        return 0
    return stake.locked - (0 if holding.appraised else hold_in(holding, stake))


class Round:
    """One tranche of one batch, as `book` has it. `events` narrows it to those releases."""

    def __init__(self, book: Book, batch: Batch, tranche: int, events: set[int] | None) -> None:
        self.book, self.batch, self.tranche, self.events = book, batch, tranche, events
        self.shares: dict[Holding, Part] = {}
        # Everyone whom the round is about, with or without shares in it.
        self.considered: list[Holding] = []
        self.passed_over: Entry | None = None

    def includes(self, line: Released) -> bool:
        chosen = self.events is None or line.moment.entries[0].seq in self.events
        return chosen and line.tranche == self.tranche

    def gather(self, holdings: list[Holding], *, due: bool) -> "Round":
        self.considered = holdings
        for holding in holdings:
            stake = holding.stakes[self.tranche - 1]
            done = restate_releases(self.batch, filter(self.includes, holding.releases))
            if any(part := Part(done, ready(holding, stake) if due else 0)):
                self.shares[holding] = part
        return self

    @property
    def capital(self) -> int:
        """Before the day's vesting or exercise added to it."""
        today = [s for s in self.book.capital_steps if s.moment.date == self.book.today]
        return self.book.capital - sum(s.change for s in today if s.moment.type in RELEASES)

    def assessed(self) -> list[Stake]:
        stakes = [holding.stakes[self.tranche - 1] for holding in self.considered]
        return [stake for stake in stakes if stake.assessed_on]

    def unassessed(self) -> int:
        stakes = [holding.stakes[self.tranche - 1] for holding in self.batch.holdings.values()]
        return sum(1 for stake in stakes if stake.locked and not stake.assessed_on)


def _same(book: Book, batch: Batch) -> Batch:
    return book.plans[batch.plan.key].pools[batch.pool.key].batches[batch.key]


def _of_tranche(scope: Scope, book: Book, batch: Batch, tranche: int) -> Round:
    """Once all of it is released, a tranche stands as it did after the last release."""
    holdings = scope.holdings_in(batch)
    one = Round(book, batch, tranche, None).gather(holdings, due=True)
    moments = [line.moment for h in holdings for line in h.releases if one.includes(line)]
    if not moments or any(part.due for part in one.shares.values()):
        return one
    then = book_at(scope, max(moments, key=lambda m: m.order).entries[0])
    batch = _same(then, batch)
    return Round(then, batch, tranche, None).gather(scope.holdings_in(batch), due=False)


def covered_by(book: Book, entry: Entry) -> list[Holding]:
    if isinstance(entry.event, Release):
        return [line.holding for line in book.releases.get(entry.seq, ())]
    event, covered = entry.event, book.covered.get(entry.seq, [])
    if not isinstance(event, Assessment):
        return covered
    # Whoever exercised or waived ahead of the board's finding belongs on its list too.
    held = (
        h for batch in dict.fromkeys(h.batch for h in covered) for h in holdings_of(event, batch)
    )
    return covered + [one for one in held if one.stakes[event.tranche - 1].assessed_alone]


def _of_events(scope: Scope, book: Book, entries: list[Entry]) -> Iterator[Round]:
    covered: dict[int, set[Holding]] = {}
    for entry in entries:
        if isinstance(entry.event, Release | Assessment):
            covered.setdefault(entry.event.tranche, set()).update(covered_by(book, entry))
    seqs, due = {entry.seq for entry in entries}, isinstance(entries[0].event, Assessment)
    for batch in scope.batches(book):
        for tranche, reached in sorted(covered.items()):
            if holdings := [one for one in scope.holdings_in(batch) if one in reached]:
                yield Round(book, batch, tranche, seqs).gather(holdings, due=due)


def _latest(scope: Scope, book: Book, failed_too: bool) -> list[Round]:
    """What is being tried, or else the last day's releases, or later assessments that qualify
    any shares."""
    chosen = set(scope.holdings(book))
    entries = [
        entry
        for entry in brief(scope.reading.entries)
        if isinstance(entry.event, Release | Assessment)
        and not chosen.isdisjoint(covered_by(book, entry))
    ]
    entries = [entry for entry in entries if entry.seq > scope.reading.head.seq] or entries
    failed: Entry | None = None
    while entries:
        last = entries[-1].event
        kind = Release if isinstance(last, Release) else Assessment
        day = [e for e in entries if e.event.date == last.date and isinstance(e.event, kind)]
        # Someone may have left since an assessment, so its list is that of the as-of date.
        then = book_at(scope, entries[-1]) if kind is Release else book
        if found := [one for one in _of_events(scope, then, day) if one.shares or failed_too]:
            found[0].passed_over = failed
            return found
        failed, seqs = failed or entries[-1], {entry.seq for entry in day}
        entries = [entry for entry in entries if entry.seq not in seqs]
    return []


def _nothing(scope: Scope, field: str | None) -> Problem:
    return Problem(
        Text(
            f"No such shares have qualified or been released by {scope.as_of}.",
            f"截至 {scope.as_of}，所选范围内没有已符合条件或已办理的股份。",
        ),
        Text(
            "Check --tranche and --as-of. Record the `assessment`, `unlock` or `vest`, "
            "or try it with --with FILE.",
            "请核对期次和 --as-of，或先录入考核认定、解除限售或归属。",
        ),
        field,
    )


def rounds(
    scope: Scope, query: Query, tranche: int | None, event: EventName, *, failed: bool = False
) -> list[Round]:
    """By grant date. With `failed`, also those that were assessed and gave nobody any shares."""
    at_most_one(tranche=tranche, event=event)
    if event is not None:
        entry = find_event(scope, query, event, ("unlock", "vest", "group_exercise", "assessment"))
        found = list(_of_events(scope, book_at(scope, entry), [entry]))
    elif tranche is None:
        found = _latest(scope, scope.book(), failed)
    else:
        book = scope.book()
        batches = [batch for batch in scope.batches(book) if 0 < tranche <= len(batch.tranches)]
        found = [_of_tranche(scope, book, batch, tranche) for batch in batches]
    if not (found := [one for one in found if one.shares or (failed and one.assessed())]):
        raise Refused(_nothing(scope, "event" if event else "tranche" if tranche else None))
    return sorted(found, key=lambda one: one.batch.granted_on)
