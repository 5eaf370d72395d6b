"""The one shape of a slip's notice: what was entered, what was probably meant, and what to do."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, TypeVar

from ledger.basics import vocabulary
from ledger.basics.text import Text
from ledger.compliance.finding import Finding, key_of
from ledger.compliance.words import called
from ledger.events.base import Event
from ledger.replay.state.book import Book
from ledger.values.fields import described

E = TypeVar("E", bound=Event)
# A slip in a sheet of these is made once, and is questioned once.
_LISTED = ("grant", "rating", "participant")
CORRECT = Text("correct it", "请更正该事件")


def label(event: Event, field: str) -> Text:
    return Text(field, described(type(event))[field].label.zh.partition("（")[0])


def probably(meant: object) -> Text:
    return Text(f" {meant} was probably meant.", f"可能应为 {meant}。")


def slip(
    book: Book,
    rule: str,
    entries: list[tuple[int, E]] | tuple[int, E],
    said: Text,
    subject: object,
    *,
    remedy: Text = CORRECT,
    meant: Mapping[str, Any] | None = None,
) -> Finding:
    """`entries` may be a list of like events of one day, which make one notice.

    `subject` is what is questioned in them. It goes into the key, so that another figure is
    questioned afresh.
    """
    alike = entries if isinstance(entries, list) else [entries]
    seq, event = alike[0]
    people = [who for _, one in alike if (who := getattr(one, "participant", None))]
    kind, more = vocabulary.EVENTS[event.type], len(alike) - 1
    about = Text(f"The {kind.en} of {event.date} (#{seq}", f"{event.date} 的{kind.zh}（事件 #{seq}")
    if more:
        about += Text(f" and {more} more", f" 等 {len(alike)} 条")
    if people:
        about += Text(", ", "，") + called(book, *people, spaced=False)
    plan, pool = getattr(event, "plan", None), getattr(event, "pool", None)
    who = people[0] if len(set(people)) == 1 else None
    advice = Text(f" If it is a slip, {remedy.en}.", f"如系误录，{remedy.zh}。")
    return Finding(
        rule=rule,
        severity="notice",
        date=event.date,
        plan=plan,
        pool=pool,
        participant=who,
        message=about + Text("): ", "）：") + said + advice,
        event=seq,
        action=meant,
        key=key_of(rule, event.type, event.date, plan, pool, event.type in _LISTED or who, subject),
    )


def by_day(
    entries: Iterable[tuple[int, E]], alike: Callable[[E], object] = lambda event: None
) -> Iterator[list[tuple[int, E]]]:
    """The events that make one notice."""
    groups: dict[object, list[tuple[int, E]]] = {}
    for seq, event in entries:
        group = (event.date, event.type, alike(event)) if event.type in _LISTED else seq
        groups.setdefault(group, []).append((seq, event))
    return iter(groups.values())
