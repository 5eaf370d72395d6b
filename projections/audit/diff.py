"""What changed between two dates, or two moments of knowledge, and through which events."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from datetime import date
from decimal import Decimal
from functools import cache, lru_cache
from itertools import groupby
from operator import attrgetter, itemgetter
from typing import Annotated, NamedTuple, Unpack

from ledger.api import Ledger
from ledger.basics import vocabulary
from ledger.basics.collector import collector_paused
from ledger.basics.problems import Problem, Refused
from ledger.basics.text import COMMA, Text
from ledger.events.base import PersonalEvent
from ledger.history.archive import KnownAt
from ledger.replay.state.holdings import Holding
from ledger.replay.state.plans import Batch
from ledger.replay.state.steps import Entry, Moment
from ledger.rules.rounding import rounded
from ledger.rules.windows import DAY
from projections import columns
from projections.long_rows import LongRows, Values
from projections.positions.holdings import holding_rows
from projections.positions.obligations import owed
from projections.query import Query, Scope, day_of
from projections.report import Column, Report, row

FIELDS = vocabulary.HOLDING_FIELDS | {
    "exercisable": Text("Exercisable", "可行权"),
    "amount": Text("Repurchase amount", "回购金额"),
}
# These move no share themselves, and change what an assessment or a departure does.
_GROUNDS = ("plan", "amendment", "results", "rating", "qualification")
_PRICED, _WITHHELD = frozenset({"price", "amount"}), frozenset({"dividends_withheld"})
_FIGURES = attrgetter(*list(FIELDS)[:-1])
# A movement's source and target.
_ACCOUNTS = itemgetter(1, 2)
# What changes a figure with no event.
_INTEREST = Text("interest", "利息随时间增加")
_OPENED = Text("the window opened, or the conditions were met", "进入行权期或行权条件成就")
_NO_MONEY = Decimal("0.00")

Key = tuple[str, str, date, str]
Figure = int | Decimal


@row
class DiffRow:
    """`amount` is what the company owes and has paid for the grant's repurchases."""

    participant: columns.Participant
    name: columns.Name
    plan: columns.Plan
    pool: columns.Pool
    granted_on: columns.GrantedOn
    field: Annotated[str, Column(Text("Field", "项目"), words=FIELDS)]
    before: Annotated[Figure | None, Column(Text("Before", "变动前"), "figure")]
    after: Annotated[Figure | None, Column(Text("After", "变动后"), "figure")]
    change: Annotated[Figure | None, Column(Text("Change", "变动"), "figure")]
    events: Annotated[Text, Column(Text("Through", "相关事件"), "prose")]


class Cause(NamedTuple):
    day: date
    type: str
    seq: int | None


class Mark(NamedTuple):
    """A step, as far as a comparison needs it: the figures that it bears on, and what it did."""

    causes: tuple[Cause, ...]
    fields: frozenset[str]
    effect: Hashable


def _causes(moment: Moment) -> tuple[Cause, ...]:
    _, day, kind, entries = moment
    causes = (Cause(day, event.type if len(entries) > 1 else kind, seq) for seq, event in entries)
    return tuple(causes) or (Cause(day, kind, None),)


@cache
def _fields(accounts: tuple[tuple[str, str], ...], explained: str) -> frozenset[str]:
    fields = {side for pair in accounts for side in pair}
    if "to_repurchase" in fields or explained == "to_repurchase":
        fields.add("amount")
    if fields & {"released", "repurchased"}:
        fields.add("dividends_withheld")
    if "locked" in fields or (explained == "locked" and not fields):
        fields.add("exercisable")
    return frozenset(fields)


def _price_marks(batch: Batch) -> list[Mark]:
    inherited = [step for step in batch.pool.price_steps if step.moment.date <= batch.granted_on]
    return [
        Mark(_causes(moment), _PRICED if before != after else _WITHHELD, after.as_integer_ratio())
        for moment, before, after, _ in inherited + batch.price_steps
    ]


Marks = tuple[Mark, ...]


class Grant(NamedTuple):
    """`figures` are in the order of `FIELDS`."""

    name: str | None
    figures: Sequence[Figure | None]
    prices: Sequence[Mark]
    steps: Sequence[Mark]

    def marks(self, field: str) -> Marks:
        steps = (*self.prices, *self.steps) if field in _PRICED | _WITHHELD else self.steps
        return tuple([mark for mark in steps if field in mark.fields])


_NONE = Grant(None, [None] * len(FIELDS), (), ())


class Side:
    """One end of the comparison: each grant's figures, and its steps from the day `start`."""

    def __init__(self, scope: Scope, start: date, *, effects: bool) -> None:
        marks: dict[Holding, list[Mark]] = defaultdict(list)
        # Grants mostly meet the same steps, and then share one mark for each.
        shared: dict[Mark, Mark] = {}
        for book in scope.steps_by_day(start):
            for moment, steps in groupby(scope.steps(book), attrgetter("moment")):
                causes = _causes(moment)
                for _, holding, movements, explained, _, _ in steps:
                    fields = _fields(tuple(map(_ACCOUNTS, movements)), explained)
                    mark = Mark(causes, fields, movements if effects else None)
                    marks[holding].append(mark if effects else shared.setdefault(mark, mark))
        amounts: dict[Holding, Decimal] = defaultdict(lambda: _NO_MONEY)
        for obligation in owed(scope, book, paid=True):
            amounts[obligation.holding] += rounded(obligation.amount)
        prices = {batch: _price_marks(batch) for batch in scope.batches(book)}
        self.grants: dict[Key, Grant] = {}
        for holding, held in zip(scope.holdings(book), holding_rows(scope, book), strict=True):
            key = (held.plan, held.pool, held.granted_on, held.participant)
            figures = (*_FIGURES(held), amounts[holding])
            self.grants[key] = Grant(held.name, figures, prices[holding.batch], marks[holding])


def _unshared(old: Scope, new: Scope) -> list[Entry]:
    """The events that only one side knows."""
    if old.reading is new.reading:
        return []
    was, now = dict(old.reading.entries), dict(new.reading.entries)
    # A tried event may have the seq of one that was recorded later.
    return [
        Entry(seq, event)
        for own, other in ((was, now), (now, was))
        for seq, event in own.items()
        if seq not in other or (seq > new.head.seq and other[seq] != event)
    ]


class Comparison:
    def __init__(self, old: Scope, new: Scope) -> None:
        self._old, self._new, self._head = old, new, new.head.seq
        self._unshared = _unshared(old, new)
        self._grounds: dict[str | None, list[Cause]] = defaultdict(list)
        for seq, event in self._unshared:
            if event.type in _GROUNDS:
                who = event.participant if isinstance(event, PersonalEvent) else None
                self._grounds[who].append(Cause(event.date, event.type, seq))
        self._gone = {seq for seq, _ in self._unshared}
        if self._gone:
            self._gone -= {seq for seq, _ in new.reading.entries}

    def _cite(self, cause: Cause) -> Text:
        said = vocabulary.EVENTS[cause.type] + f" {cause.day}"
        if cause.seq is None:
            return said
        if cause.seq in self._gone:
            return f"#{cause.seq} " + said + Text(" (voided)", "（已撤销）")
        if cause.seq > self._head:
            return said + Text(" (tried)", "（试算）")
        return f"#{cause.seq} " + said

    def _cited(self, causes: frozenset[Cause]) -> Text:
        ordered = sorted(causes, key=lambda cause: (cause.day, cause.seq or 0))
        return COMMA.join(map(self._cite, ordered))

    def _through(self, was: Marks, now: Marks, grounds: Sequence[Cause]) -> Text:
        old, new = (
            {(cause, one.effect) for one in marks for cause in one.causes} for marks in (was, now)
        )
        causes = {cause for cause, _ in old ^ new}
        # A step that both sides have, and that came out differently, had other grounds.
        if causes & {cause for cause, _ in old} & {cause for cause, _ in new}:
            causes.update(grounds, self._grounds.get(None, ()))
        return self._cited(frozenset(causes))

    def rows(self) -> Iterator[Values]:
        # Until this day, both sides take the same steps.
        after_the_earlier = min(self._old.as_of, self._new.as_of) + DAY
        start = min([after_the_earlier, *(event.date for _, event in self._unshared)])
        old, new = (
            Side(scope, start, effects=bool(self._unshared)).grants
            for scope in (self._old, self._new)
        )
        through = lru_cache(4096)(self._through)
        for key in sorted(old.keys() | new.keys()):
            plan, pool, granted_on, who = key
            was, now, grounds = old.get(key, _NONE), new.get(key, _NONE), self._grounds.get(who, ())
            for field, before, after in zip(FIELDS, was.figures, now.figures, strict=True):
                if (before or 0) == (after or 0):
                    continue
                if field != "price":
                    before, after = before or 0, after or 0
                change = None if before is None or after is None else after - before
                said = through(was.marks(field), now.marks(field), tuple(grounds))
                if not said.en:
                    said = _OPENED if field == "exercisable" else _INTEREST
                name = now.name if key in new else was.name
                yield who, name, plan, pool, granted_on, field, before, after, change, said


@collector_paused()
def diff(
    ledger: Ledger,
    *,
    since: date | str | None = None,
    since_known_at: KnownAt = None,
    **query: Unpack[Query],
) -> Report[DiffRow]:
    """A row for each figure of a grant that differs from the end of the day `since`, or from what
    was known at `since_known_at`. With `with_events` alone, it shows what they would change."""
    if since is None and since_known_at is None and not query.get("with_events"):
        cause = Text("There is nothing to compare with.", "未指定比较的起点。")
        remedy = Text(
            "Give --since, --since-known-at or --with.",
            "请指定 --since、--since-known-at 或 --with。",
        )
        raise Refused(Problem(cause, remedy, "since"))
    scope = Scope(ledger, query)
    head = scope.reading.head.seq
    earlier = scope.at(
        day_of(since, "since") or scope.as_of, head if since_known_at is None else since_known_at
    )
    start, seq = earlier.as_of, earlier.reading.head.seq
    note = Text(
        f"Against the end of {start}, as known at #{seq}.",
        f"比较基准：{start} 日终，截至事件 #{seq}。",
    )
    rows: Sequence[DiffRow] = LongRows(DiffRow, Comparison(earlier, scope).rows)
    rows = rows if scope.people is None else list(rows)
    return scope.report(Text("Changes", "变动对比"), DiffRow, rows, [note])
