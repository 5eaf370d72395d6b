"""What a filing is about: a period, or one event."""

from collections.abc import Collection, Sequence
from datetime import date
from itertools import takewhile

from ledger.api import Ledger
from ledger.basics import vocabulary
from ledger.basics.problems import Problem, Refused
from ledger.basics.text import COMMA, Text
from ledger.history.reading import cite, event_named
from ledger.replay.entries import brief
from ledger.replay.fold import fold
from ledger.replay.state.book import Book
from ledger.replay.state.steps import Entry
from projections.query import Query, Scope

Day = date | str | None
EventName = int | str | None
DISTRIBUTION = ("dividend", "bonus_issue")
_COUNT = "share_capital"


def filing_scope(ledger: Ledger, query: Query, *, everyone: bool = True) -> Scope:
    """A notice is drafted ahead of its event, so an unstated date reaches to what is tried."""
    scope = Scope(ledger, query, everyone=everyone)
    if query.get("as_of") is None and query.get("with_events"):
        last = scope.head.seq
        tried = [event.date for seq, event in scope.reading.entries if seq > last]
        scope.as_of = max([scope.as_of, *tried])
    return scope


def period_note(first: date, last: date) -> Text:
    return Text(f"From {first} to {last}, both included.", f"期间：{first} 至 {last}（含首尾）。")


def at_most_one(**choices: object) -> None:
    given = [name for name, value in choices.items() if value is not None and value is not False]
    if len(given) > 1:
        names = COMMA.join(given)
        cause = Text(f"These exclude each other: {names.en}.", f"{names.zh} 不能同时使用。")
        raise Refused(Problem(cause, Text("Keep one.", "请只保留一项。"), given[-1]))


def find_event(scope: Scope, query: Query, name: int | str, types: Collection[str]) -> Entry:
    """An unstated date reaches to the event, and a stated one must not stop short of it."""
    entries, name = scope.reading.entries, str(name).strip()
    # Ratings are many, and are never what a filing is about.
    entry = None if name in ("last", "0", "#0") else event_named(brief(entries), name)
    entry = entry or event_named(entries, name)
    remedy = Text("`vestbook log` lists the events.", "可用 vestbook log 查看事件。")
    if entry is None:
        cause = Text(f"There is no event {name}, or it is voided.", f"事件 {name} 不存在或已撤销。")
    elif entry.event.type not in types:
        kinds, said = COMMA.join(types), cite(entry)
        cause = Text(f"This report cannot be about {said}.", f"本表不适用于 {said.zh}。")
        named = COMMA.join(vocabulary.word(vocabulary.EVENTS, kind) for kind in types).zh
        remedy = Text(f"Name an event of type {kinds}.", f"请指定以下类型的事件：{named}。")
    elif entry.event.date > scope.as_of and query.get("as_of") is not None:
        said = cite(entry)
        cause = Text(f"{scope.as_of} is before {said}.", f"{scope.as_of} 早于 {said.zh}。")
        remedy = Text("Leave out the as-of date.", "请去掉截止日期。")
    else:
        scope.as_of = max(scope.as_of, entry.event.date)
        return entry
    raise Refused(Problem(cause, remedy, "event"))


def recount(book: Book, day: date) -> int:
    """What the day's closing count added to the computed capital: changes that nobody recorded."""
    counts = (s for s in book.capital_steps if (s.moment.date, s.moment.type) == (day, _COUNT))
    return sum(step.change for step in counts)


def _agree(book: Book, closed: Book) -> None:
    """Makes a part of a day agree with its closing count, as a notice of that day does.

    Unrecorded changes are taken to come before the day's settlements, and with its last issue.
    """
    steps, day = book.capital_steps, book.today
    issues = [step for step in closed.capital_steps if step.factor != 1]
    if steps and len(issues) == sum(step.factor != 1 for step in steps):
        steps[-1] = steps[-1]._replace(total=steps[-1].total + recount(closed, day))


def book_at(scope: Scope, entry: Entry, *, after: bool = True) -> Book:
    """The book just after or just before an event, without the rest of that day."""
    entries, whole = brief(scope.reading.entries), scope.reading.whole
    place = next(index for index, other in enumerate(entries) if other.seq == entry.seq)
    day = entry.event.date
    rest = list(takewhile(lambda other: other.event.date == day, entries[place + 1 :]))

    def replay() -> Book:
        book = fold(entries[: place + after], day, whole=whole)
        if entry.event.type != "company" and any(e.type == _COUNT for _, e in rest):
            _agree(book, scope.book(as_of=day))
        return book

    return scope.kept(("book at", entry.seq, after), replay, 800)


def step_of(scope: Scope, entry: Entry) -> list[Entry]:
    """The events that apply as one with it: a day's dividends and bonus issues are one step."""
    if entry.event.type not in DISTRIBUTION:
        return [entry]
    today = [
        other for other in brief(scope.reading.entries) if other.event.date == entry.event.date
    ]
    return [other for other in today if other.event.type in DISTRIBUTION]


def around(scope: Scope, entries: Sequence[Entry]) -> tuple[Book, Book]:
    return book_at(scope, entries[0], after=False), book_at(scope, entries[-1])


def through_leaving(scope: Scope, resolution: Entry) -> Book | None:
    """The book of the last leaver's last day, for a resolution that was passed ahead of it."""
    if resolution.event.type != "repurchase_resolution":
        return None
    coming = scope.book(as_of=resolution.event.date).resolved_ahead
    days = [day for (_, day), quote in coming.items() if quote.resolution == resolution]
    return scope.book(as_of=max(days)) if days else None
