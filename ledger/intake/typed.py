"""One event as the office types it: in its own words, and without what goes without saying."""

from collections.abc import Callable, Iterator, Mapping
from datetime import date
from functools import cache
from typing import Any

from ledger.basics.problems import Place, Problem, Refused, choose_from
from ledger.basics.text import COMMA, Text
from ledger.events import EVENT_TYPES
from ledger.events.base import PlanEvent
from ledger.intake.importers.reasons import reason_called
from ledger.intake.ledger_names import LedgerNames, key_called
from ledger.intake.people import ids_by_name, name_key
from ledger.values.fields import described
from ledger.values.parsing import BadValue, parse_day, quoted

_HERE = Place(position=1)


def _is_chinese(value: object) -> bool:
    return isinstance(value, str) and not value.isascii()


def _names_for_ids(event: Mapping[str, Any], known: Callable[[], LedgerNames]) -> Iterator[Problem]:
    """A `participant` or a `grant` would otherwise make a second person of the name."""
    by_name = cache(lambda: ids_by_name(known().names))
    for field, about in described(EVENT_TYPES[event["type"]]).items():
        given = event.get(field, ()) if about.names == "participant" else ()
        for who in filter(_is_chinese, [given] if isinstance(given, str) else given or ()):
            if who not in known().names and (found := by_name().get(name_key(who))):
                shown, ids = quoted(who), COMMA.join(found)
                cause = Text(f"{shown} is a name, not an id.", f"{shown}是姓名，不是工号。")
                remedy = Text(f"Did you mean {ids.en}?", f"是否应为工号 {ids.zh}？")
                yield Problem(cause, remedy, field, _HERE)


def _only_plan(event: dict[str, Any], known: LedgerNames) -> Iterator[Text]:
    if len(known.plans) > 1:
        cause = Text("The ledger has several plans.", "台账中有多个计划，须指明其一。")
        raise Refused(Problem(cause, choose_from("", known.plans), "plan", _HERE))
    for plan in known.plans:
        event["plan"] = plan
        yield Text(f"The plan is {plan}, the ledger's only one.", f"计划为台账中唯一的 {plan}。")


def _reason(event: dict[str, Any], known: LedgerNames) -> Iterator[Text]:
    written, plans = event["reason"], known.terms_for(event["participant"], event.get("plan"))
    try:
        reason = event["reason"] = reason_called(written, plans, treated="treatment" in event)
    except BadValue as error:
        raise Refused(Problem(error.problem.cause, error.problem.remedy, "reason", _HERE)) from None
    if reason != written:
        shown = quoted(written)
        yield Text(f"{shown} is the reason {reason}.", f"原因{shown}记为 {reason}。")


def ahead_of(today: date, event: Mapping[str, Any]) -> Iterator[Text]:
    """For an event that has been accepted: a mistyped year would otherwise seem to vanish."""
    if "date" in event and (day := parse_day(event["date"])) > today:
        yield Text(
            f"{day} is after today, so queries count this only with --as-of {day} or later.",
            f"{day} 在今天之后，查询时须加 --as-of {day} 或更晚的日期才会计入。",
        )


def understood(
    typed: Mapping[str, Any], known: Callable[[], LedgerNames]
) -> tuple[dict[str, Any], list[Text]]:
    """The event, and notes on how it was read. `known` reads the whole ledger, so it is called
    only for an event that needs it."""
    event, known, notes = dict(typed), cache(known), list[Text]()
    kind = event["type"]
    for field, about in described(EVENT_TYPES[kind]).items():
        if about.choices and isinstance(event.get(field), str):
            event[field] = key_called(event[field], about.choices)
    if problems := list(_names_for_ids(event, known)):
        raise Refused(*problems)
    if "plan" not in event and kind != "plan" and issubclass(EVENT_TYPES[kind], PlanEvent):
        notes += _only_plan(event, known())
    if kind == "departure" and "participant" in event and _is_chinese(event.get("reason")):
        notes += _reason(event, known())
    return event, notes
