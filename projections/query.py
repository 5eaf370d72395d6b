"""What every query takes, and the replay that answers it."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from copy import copy
from datetime import date
from decimal import Decimal
from functools import partial
from itertools import chain
from operator import attrgetter
from typing import TYPE_CHECKING, TypedDict, TypeVar

from ledger.api import Ledger, archive_of
from ledger.basics import clock
from ledger.basics.collector import collecting, collector_paused
from ledger.basics.problems import Problem, Refused, choose_from
from ledger.basics.text import COMMA, Text
from ledger.events.company import Company
from ledger.events.grants import Grant
from ledger.events.plans import Amendment, PlanDraft
from ledger.history.archive import KnownAt
from ledger.history.reading import Reading, read
from ledger.replay.entries import brief
from ledger.replay.fold import day_by_day, fold
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding
from ledger.replay.state.plans import Batch, Pool, Priced
from ledger.replay.state.steps import Step
from ledger.store.records import Head
from ledger.values.parsing import parse_day, parse_key, parsed
from ledger.values.spelling import Number, as_decimal
from projections.report import Report
from projections.wording import pool_names

if TYPE_CHECKING:
    from ledger.recording.writing import Source

R = TypeVar("R")


class Query(TypedDict, total=False):
    """`as_of` includes its day, and is today in China by default. `known_at` is a seq or a moment.
    `with_events` are tried on top of the ledger, and never stored."""

    as_of: date | str | None
    known_at: KnownAt
    with_events: Source | Iterable[Source] | None
    plan: str | None
    pool: str | None
    participant: str | None


def day_of(value: date | str | None, field: str) -> date | None:
    return None if value is None else parsed(parse_day, value, field)


def shown_price(price: Number, priced: Priced) -> Decimal:
    return as_decimal(price, priced.rules.rounding.price_places)


class Scope:
    """A query's events and filters. `everyone` is for figures that depend on other people."""

    def __init__(self, ledger: Ledger, query: Query, *, everyone: bool = False) -> None:
        if unknown := query.keys() - Query.__optional_keys__:
            raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
        self.as_of = day_of(query.get("as_of"), "as_of") or clock.today()
        self.plan, self.pool, self.participant = (
            None if query.get(name) is None else parsed(parse_key, query.get(name), name)
            for name in ("plan", "pool", "participant")
        )
        self._archive, known_at = archive_of(ledger), query.get("known_at")
        self._tried = bool(tried := query.get("with_events"))
        # Whose grants are chosen, and whose events are read. None is everyone.
        self.people: tuple[str, ...] | None = (self.participant,) if self.participant else None
        self._read_for: tuple[str, ...] | None = None if everyone else self.people
        self._reading: Reading | None = None
        if tried:
            from ledger.recording.writing import read_with

            self._reading = read_with(self._archive, known_at, tried)
        self.head: Head = self._reading.head if self._reading else self._archive.head(known_at)
        # An empty answer to a misspelt filter would read as "nothing held".
        if self.plan or self.pool or self.participant:
            # A name is right if it stood at that moment, or stands now.
            moments = [self.head.seq] if known_at is None else [self.head.seq, None]
            readings = (read(self._archive, one, self.people or ()) for one in moments)
            self._vet_filters([self.reading] if tried else readings)

    @property
    def reading(self) -> Reading:
        """Read when first needed, since an answer that comes in slices never needs the whole."""
        if self._reading is None:
            self._reading = read(self._archive, self.head.seq, self._read_for)
        return self._reading

    def _vet_filters(self, readings: Iterable[Reading]) -> None:
        pools: dict[str, set[str]] = {}
        known = False
        for _, event in chain.from_iterable(one.entries for one in readings):
            if isinstance(event, PlanDraft | Amendment):
                named = (
                    event.pools if isinstance(event, PlanDraft) else event.changes.get("pools", ())
                )
                pools.setdefault(event.plan, set()).update(named)
            known = known or getattr(event, "participant", "") == self.participant
        if self.plan and self.plan not in pools:
            cause = Text(f"There is no plan {self.plan}.", f"没有计划 {self.plan}。")
            raise Refused(Problem(cause, choose_from(self.plan, pools), "plan"))
        names = sorted(
            {name for plan in pools if self.plan in (None, plan) for name in pools[plan]}
        )
        if self.pool and self.pool not in names:
            cause = Text(f"There is no pool {self.pool}.", f"没有授予部分 {self.pool}。")
            raise Refused(Problem(cause, choose_from(self.pool, names), "pool"))
        if self.participant and not known:
            raise Refused(_no_participant(self.participant, read(self._archive)))

    def at(self, as_of: date, known_at: KnownAt) -> Scope:
        """The same filters at another point on the two time axes, with no tried events."""
        other = copy(self)
        other.as_of, other.head, other._tried = as_of, self._archive.head(known_at), False
        if self._tried or other.head != self.head:
            other._reading = None
        return other

    def of(self, *people: str) -> Scope:
        """The same query of these people alone. Their book is right for their own figures, and
        not for the company's, such as its capital or what a pool has left."""
        part = copy(self)
        part.people = part._read_for = people
        part.participant = people[0] if len(people) == 1 else None
        part._reading = self._reading and self._reading.of(people)
        return part

    def slices(self, size: int = 500, people: Sequence[str] | None = None) -> Iterator[Scope]:
        """The query of so many people at a time, so that memory does not grow with the people.

        By default they are all who have had a grant, in the order of their ids. Some of those may
        have none that the filters choose.
        """
        people = self._grantees() if people is None else people
        for start in collecting(range(0, len(people), size)):
            part = copy(self)
            part._reading = self._reading if self._tried else None
            part = part.of(*people[start : start + size])
            part._reading = part.reading
            yield part

    def _grantees(self) -> list[str]:
        if self.people is not None:
            return sorted(self.people)
        if self._tried:
            return sorted({grant.participant for grant in self.reading.events(Grant)})
        with self._archive.reading() as (_, stream):
            return stream.grantees(self.head.seq)

    def kept(self, key: Hashable, make: Callable[[], R], bytes_an_event: int = 600) -> R:
        """What `make` works out from the events alone, shared between the questions of a ledger
        that keeps things. `key` must hold all else that it rests on. Nothing may change it."""
        if self._tried:
            return make()
        # However few the people, a book has its plans, prices and windows.
        size = (len(self.reading.entries) + 100) * bytes_an_event
        return self._archive.kept.get((key, self.head, self._read_for), make, lambda _: size)

    @collector_paused()
    def book(self, *, explaining: bool | date = False, as_of: date | None = None) -> Book:
        """It may be shared with other questions and threads, and must not be changed."""
        day, (_, _, entries, whole) = as_of or self.as_of, self.reading
        replay = partial(fold, entries, day, whole=whole, explaining=explaining)
        return self.kept(("book", day, explaining), replay, 3000 if explaining else 800)

    def steps_by_day(self, since: date = date.min, *, checking: bool = False) -> Iterator[Book]:
        """One book of the caller's own, again after each day. It holds only the steps that were
        made since it last came, and none before `since`."""
        _, _, entries, whole = self.reading
        book = Book(whole=whole, explaining=True, checking=checking)
        for _ in day_by_day(book, entries, self.as_of, since):
            yield book
            book.steps.clear()

    def reaches_the_end(self) -> bool:
        """Whether its book is that of every stored event, and of no other."""
        _, _, entries, whole = self.reading
        later = any(event.date > self.as_of for _, event in brief(entries)[-1:])
        return whole and not (self._tried or later)

    def first_day(self, since: date | str | None, default: date | None = None) -> date:
        """The start of a period that ends on the as-of date: by default, that of its year."""
        day = day_of(since, "since") or default or date(self.as_of.year, 1, 1)
        if day > self.as_of:
            cause = Text(
                f"The period starts on {day}, after it ends on {self.as_of}.",
                f"起始日 {day} 晚于截止日 {self.as_of}。",
            )
            raise Refused(Problem(cause, Text("Check both dates.", "请核对两个日期。"), "since"))
        return day

    def pools(self, book: Book) -> Iterator[Pool]:
        for key, plan in book.plans.items():
            if self.plan in (None, key):
                yield from (pool for pool in plan.pools.values() if self.pool in (None, pool.key))

    def batches(self, book: Book) -> Iterator[Batch]:
        for pool in self.pools(book):
            for batch in pool.batches.values():
                if self.people is None or any(who in batch.holdings for who in self.people):
                    yield batch

    def holdings_in(self, batch: Batch) -> list[Holding]:
        if self.people is not None:
            return [batch.holdings[who] for who in self.people if who in batch.holdings]
        return sorted(batch.holdings.values(), key=attrgetter("person.id"))

    def holdings(self, book: Book) -> Iterator[Holding]:
        """By plan, pool, grant date and participant."""
        for batch in self.batches(book):
            yield from self.holdings_in(batch)

    def steps(self, book: Book) -> Sequence[Step]:
        """Those of the chosen grants."""
        if not (self.plan or self.pool or self.people is not None):
            return book.steps
        batches, people = set(self.batches(book)), self.people and set(self.people)
        return [
            step
            for step in book.steps
            if step.holding.batch in batches and (not people or step.holding.person.id in people)
        ]

    def report(
        self,
        title: Text,
        row_type: type[R],
        rows: Sequence[R],
        notes: Sequence[Text] = (),
        exact_total: Mapping[str, int | Decimal] | None = None,
    ) -> Report[R]:
        company, head, _, _ = self.reading
        entries = self.reading.of_type(Company, PlanDraft, Amendment)
        companies = [event for _, event in entries if type(event) is Company]
        named = [event for event in companies if event.date <= self.as_of] or companies[:1]
        if self._tried:
            notes = [
                Text(
                    "A trial: it includes events that are not recorded.",
                    "试算结果：包含尚未录入的事件。",
                ),
                *notes,
            ]
        return Report(
            title=title,
            company=named[-1].code if named else company,
            company_name=named[-1].name if named else "",
            as_of=self.as_of,
            known_at=head.seq,
            head=head.hash,
            row_type=row_type,
            rows=rows,
            notes=notes,
            exact_total=exact_total,
            pools=pool_names(entries, self.plan, self.pool),
        )


def _no_participant(asked: str, reading: Reading) -> Problem:
    meant = {
        who
        for _, event in reading.entries
        if (who := getattr(event, "participant", None))
        and (getattr(event, "name", None) == asked or who.lstrip("0") == asked.lstrip("0"))
    }
    remedy = Text("`vestbook holdings` lists the ids.", "可用 vestbook holdings 查看工号。")
    if meant:
        ids = COMMA.join(sorted(meant))
        remedy = Text(f"Did you mean {ids.en}?", f"是否应为工号 {ids.zh}？")
    return Problem(
        Text(f"There is no participant {asked}.", f"没有激励对象 {asked}。"), remedy, "participant"
    )


def one_of(value: str, choices: Sequence[str], field: str) -> str:
    if value not in choices:
        cause = Text(f"{value} is not a choice here.", f"{value} 不是可选值。")
        raise Refused(Problem(cause, choose_from(value, choices), field))
    return value
