"""Events as the office types them: in its own words, and without what goes without saying."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import replace
from datetime import date
from functools import cache
from typing import Any

from ledger.basics import clock
from ledger.basics.problems import Place, Problem, Refused, choose_from
from ledger.basics.text import COMMA, Text
from ledger.basics.vocabulary import REASONS, word
from ledger.events import EVENT_TYPES
from ledger.events.base import Event, PlanEvent
from ledger.history.archive import Archive
from ledger.history.reading import read
from ledger.intake.draft import Draft
from ledger.intake.importers.reasons import reason_called
from ledger.intake.ledger_names import LedgerNames, names_among
from ledger.intake.people import ids_by_name, name_key
from ledger.intake.validation import located
from ledger.values.chinese import with_type
from ledger.values.fields import described
from ledger.values.parsing import BadValue, quoted

# What the ledger holds of these people, or with None of everyone.
Known = Callable[[tuple[str, ...] | None], LedgerNames]


def _is_chinese(value: object) -> bool:
    return isinstance(value, str) and not value.isascii()


def _names_for_ids(event: Mapping[str, Any], known: Known) -> Iterator[Problem]:
    """A `participant` or a `grant` would otherwise make a second person of the name."""
    by_name = cache(lambda: ids_by_name(known(None).names))
    for field, about in described(EVENT_TYPES[event["type"]]).items():
        given: Any = event.get(field, ()) if about.names == "participant" else ()
        for who in filter(_is_chinese, given if isinstance(given, list | dict) else [given]):
            if who not in known((who,)).names and (found := by_name().get(name_key(who))):
                shown, ids = quoted(who), COMMA.join(found)
                cause = Text(f"{shown} is a name, not an id.", f"{shown}是姓名，不是工号。")
                remedy = Text(f"Did you mean {ids.en}?", f"是否应为工号 {ids.zh}？")
                yield Problem(cause, remedy, field)


def _only_plan(event: dict[str, Any], plans: Collection[str]) -> Iterator[Text]:
    if len(plans) > 1:
        cause = Text("The ledger has several plans.", "台账中有多个计划，须指明其一。")
        raise Refused(Problem(cause, choose_from("", plans), "plan"))
    for plan in plans:
        event["plan"] = plan
        yield Text(f"The plan is {plan}, the ledger's only one.", f"计划为台账中唯一的 {plan}。")


def _reason(event: dict[str, Any], known: LedgerNames) -> Iterator[Text]:
    written, plans = event["reason"], known.terms_for(event["participant"], event.get("plan"))
    try:
        reason = event["reason"] = reason_called(written, plans, treated="treatment" in event)
    except BadValue as error:
        raise Refused(replace(error.problem, field="reason")) from None
    if reason != written:
        shown, name = quoted(written), word(REASONS, reason).zh
        yield Text(f"{shown} is the reason {reason}.", f"原因{shown}记为{name}。")


def ahead_of(today: date, events: Iterable[Event]) -> Iterator[Text]:
    """A mistyped year would otherwise seem to vanish."""
    for day in sorted({event.date for event in events if event.date and event.date > today}):
        yield Text(
            f"{day} is after today, so queries count this only with --as-of {day} or later.",
            f"{day} 在今天之后，查询时须加 --as-of {day} 或更晚的日期才会计入。",
        )


def _understand(event: dict[str, Any], known: Known, drafted: Collection[str]) -> Iterator[Text]:
    kind = event.get("type")
    if not isinstance(kind, str) or kind not in EVENT_TYPES:
        return
    if problems := list(_names_for_ids(event, known)):
        raise Refused(*problems)
    if kind == "acknowledgement":
        event.setdefault("date", clock.today())
    if "plan" not in event and kind != "plan" and issubclass(EVENT_TYPES[kind], PlanEvent):
        yield from _only_plan(event, list(dict.fromkeys([*known(()).plans, *drafted])))
    if kind == "departure" and "participant" in event and _is_chinese(event.get("reason")):
        yield from _reason(event, known((str(event["participant"]),)))


def understood(
    typed: Iterable[Mapping[str, Any]], archive: Archive
) -> tuple[list[dict[str, Any]], list[Text]]:
    """The events, and notes on how they were read. One person's event reads nobody else's."""

    @cache
    def known(people: tuple[str, ...] | None) -> LedgerNames:
        return names_among(
            read(archive, people=people).entries if archive.database.exists() else []
        )

    events = [with_type(event) for event in typed]
    drafted = [str(e["plan"]) for e in events if e.get("type") == "plan" and "plan" in e]
    notes, problems = list[Text](), list[Problem]()
    for position, event in enumerate(events, 1):
        try:
            notes += _understand(event, known, drafted)
        except Refused as refusal:
            problems += located(Draft(event, Place(position=position)), refusal.problems)
    if problems:
        raise Refused(*problems)
    return events, list(dict.fromkeys(notes))
