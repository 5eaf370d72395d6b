"""Running events through their handlers, a day at a time."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import date
from heapq import heappop
from itertools import groupby
from operator import attrgetter
from typing import Any

from ledger.basics.problems import Problem, Refused
from ledger.basics.text import Text
from ledger.events.base import PersonalEvent
from ledger.events.company import Closure, Company, Disclosure, ShareCapital
from ledger.replay.entries import RatingList, brief, each_rating, lists_among
from ledger.replay.handlers import HANDLERS
from ledger.replay.handlers.people import doubtful, rate_all
from ledger.replay.state.book import Book, Fault
from ledger.replay.state.steps import Entry
from ledger.replay.state.watcher import Watcher

Groups = dict[str, tuple[Entry, ...]]

_INTRODUCING = ("grant", "participant")
_HANDLERS: dict[str, Callable[[Book, Any], None]] = {**HANDLERS, RatingList.type: rate_all}


def _strangers(book: Book) -> Iterator[Fault]:
    """Someone is known if any event introduces them, even a later one: HR rates before granting."""
    outline = book.outline
    known = {e.participant for _, e in outline if e.type in _INTRODUCING}  # type: ignore[attr-defined]
    lists_known = all(known.issuperset(one.participants) for one in lists_among(outline))
    for entry in outline if lists_known else book.entries:
        for field, who in entry.event.named():
            if who not in known and (book.whole or isinstance(entry.event, PersonalEvent)):
                cause = Text(f"There is no participant {who}.", f"没有激励对象 {who}。")
                remedy = Text(
                    "Check the id and its leading zeros, or record their grant first.",
                    "请核对工号（包括开头的 0），或先录入其授予。",
                )
                yield Fault(entry, Problem(cause, remedy, field))


def _close_day(book: Book) -> None:
    for run in book.at_close:
        run()
    book.at_close.clear()


def _advance(book: Book, day: date, explained_from: date) -> None:
    while book.timers and book.timers[0][0] <= day:
        due, _, _, run = heappop(book.timers)
        book.turn_to(due)
        book.explaining = due >= explained_from
        run()
    book.turn_to(day)
    book.explaining = day >= explained_from


def _apply(book: Book, type: str, moments: Iterable[tuple[Entry, ...]]) -> None:
    handle = _HANDLERS[type]
    for entries in moments:
        event = entries[0].event
        book.begin(type, entries)
        try:
            if book.contested:
                for subject in event.claims():
                    book.claim(subject)
            handle(book, event)
        except Refused as refusal:
            book.fault(*refusal.problems)


def _note_calendar(book: Book, entries: Iterable[Entry]) -> None:
    """These are known ahead of their dates."""
    for _, event in entries:
        if isinstance(event, Disclosure):
            book.disclosures.append(event)
        elif isinstance(event, Closure):
            book.closures.append(event)
        elif isinstance(event, Company):
            book.company = book.company or event


def _opening_count_first(book: Book, groups: Groups) -> Groups:
    """The registrar's count closes its day, unless it equals the count that the day opens with."""
    count, company = groups["share_capital"][0].event, groups.get("company", ())
    opening = next((e.share_capital for _, e in company if isinstance(e, Company)), book.capital)
    if not (isinstance(count, ShareCapital) and count.total == opening):
        return groups
    return {type: groups[type] for type in ("company", "share_capital") if type in groups} | groups


def _vet_ratings(book: Book, lists: list[RatingList]) -> None:
    """Only where something is in doubt are they applied one by one, to find whose it is."""
    in_doubt, singly = doubtful(book, lists), []
    for one in lists:
        if (one.rating.year, one.rating.plan) in in_doubt:
            singly.append(one)
        else:
            rate_all(book, one)
    # One list may hold a person twice.
    book.contested = True
    _apply(book, "rating", zip(each_rating(singly)))


def _apply_day(book: Book, entries: Iterable[Entry]) -> None:
    groups = {type: tuple(group) for type, group in groupby(entries, attrgetter("event.type"))}
    if "share_capital" in groups:
        groups = _opening_count_first(book, groups)
    for type, group in groups.items():
        book.contested = book.checking and len(group) > 1
        if type in ("disclosure", "closure"):
            _note_calendar(book, group)
        elif type == RatingList.type and book.checking:
            _vet_ratings(book, lists_among(group))
        elif type == "dividend":
            # A day's dividends and bonus issues are one step.
            _apply(book, type, [group + groups.get("bonus_issue", ())])
        elif type != "bonus_issue":
            _apply(book, type, zip(group))
        elif "dividend" not in groups:
            _apply(book, type, [group])


def day_by_day(
    book: Book, entries: Sequence[Entry], as_of: date, explained_from: date = date.min
) -> Iterator[None]:
    """Fills a new book, and pauses after each day with events and at the end. A long answer takes
    the steps out at each pause, and so never holds them all."""
    book.entries, book.outline = entries, brief(entries)
    explained_from = explained_from if book.explaining else date.max
    for day, of_the_day in groupby(book.outline, attrgetter("event.date")):
        if day > as_of:
            _note_calendar(book, of_the_day)
        else:
            _advance(book, day, explained_from)
            _apply_day(book, of_the_day)
            _close_day(book)
            yield
    _advance(book, as_of, explained_from)
    if book.checking and (strangers := list(_strangers(book))):
        unknown = {fault.entry.seq for fault in strangers}
        book.faults = strangers + [fault for fault in book.faults if fault.entry.seq not in unknown]
    yield


def fold(
    entries: Sequence[Entry],
    as_of: date,
    *,
    whole: bool = True,
    explaining: bool | date = False,
    checking: bool = False,
    watchers: tuple[Watcher, ...] = (),
) -> Book:
    """The book at the end of `as_of`, from live events in their order. Where `explaining` is a
    day, steps are kept from that day on.

    It never raises: what cannot be applied is left out and listed in `faults`. A write is refused
    on those, so that whatever was once stored still opens.
    """
    book = Book(whole=whole, explaining=bool(explaining), checking=checking)
    book.watchers = watchers
    for watcher in watchers:
        watcher.watch(book)
    since = explaining if isinstance(explaining, date) else date.min
    for _ in day_by_day(book, entries, as_of, since):
        pass
    return book
