"""Drafts into events, with every problem of form found in one pass."""

from collections.abc import Hashable, Iterator, Mapping
from dataclasses import field, fields, replace
from functools import cache
from typing import Any, get_args, get_origin

from pydantic import TypeAdapter, ValidationError
from pydantic_core import ErrorDetails, SchemaValidator

from ledger.basics.problems import Problem, Refused, choose_from
from ledger.basics.text import Text
from ledger.basics.vocabulary import EVENTS, word
from ledger.events import EVENT_TYPES
from ledger.events.base import Event, PlanEvent
from ledger.events.corrections import Restatement
from ledger.events.performance import Rating
from ledger.events.plans import Amendment
from ledger.intake.draft import Draft
from ledger.terms.plan import Terms
from ledger.values.chinese import Translator, choices_at, part_at, translator, with_type
from ledger.values.codec import encode, field_types
from ledger.values.model import Model
from ledger.values.parsing import BadValue, parse_key, quoted

_WRITABLE = {name: word(EVENTS, name) for name in EVENT_TYPES if name != Restatement.type}
# A plain dict comes first, because the abstract test is slow.
_MAPPINGS = (dict, Mapping)


def _partial(hint: Any) -> Any:
    """The same shape with every field optional, as an amendment writes it."""
    if get_origin(hint) is dict:
        key, member = get_args(hint)
        return dict[key, _partial(member)]  # type: ignore[valid-type,misc]
    if isinstance(hint, type) and issubclass(hint, Model):
        return _optional_fields(hint, Model)
    return hint


def _optional_fields(kind: type[Model], base: type[Model]) -> type[Model]:
    types = {name: _partial(hint) | None for name, hint in field_types(kind).items()}
    body = {"__annotations__": types, "__doc__": kind.__doc__, "__module__": __name__}
    unset = {one.name: field(default=None, metadata=one.metadata) for one in fields(kind)}
    return type(f"{kind.__name__}Change", (base,), body | unset)


@cache
def input_form(name: str) -> type[Model]:
    """The fields that a user writes for a type of event."""
    return _optional_fields(Terms, PlanEvent) if name == Amendment.type else EVENT_TYPES[name]


@cache
def _validator(name: str) -> tuple[SchemaValidator, Translator | None]:
    validator: SchemaValidator = TypeAdapter(input_form(name)).validator  # type: ignore[assignment]
    return validator, translator(input_form(name))


def _problem(form: type[Model], error: ErrorDetails) -> Problem:
    location, value = error["loc"], error["input"]
    steps = [str(s + 1) if isinstance(s, int) else s for s in location if s != "[key]"]
    path = ".".join(quoted(step)[1:-1] for step in steps)
    bad = error.get("ctx", {}).get("error")
    if isinstance(bad, BadValue):
        return replace(bad.problem, field=path)
    match error["type"]:
        case "missing":
            cause, remedy = Text("It is missing.", "缺少此项。"), Text("Add it.", "请补充。")
        case "unexpected_keyword_argument":
            cause = Text("There is no such field.", "没有这个字段。")
            remedy = choose_from(str(location[-1]), field_types(part_at(form, steps[:-1]).hint))
        case "literal_error":
            cause = Text(f"{quoted(value)} is not a choice here.", f"{quoted(value)}不是可选值。")
            remedy = choose_from(quoted(value)[1:-1], choices_at(form, steps))
        case "tuple_type":
            cause = Text(f"{quoted(value)} is not a list.", f"{quoted(value)}不是列表。")
            remedy = Text("Write it like [a, b].", "请写成 [a, b] 的形式。")
        case _:
            cause = Text(f"{quoted(value)} has the wrong form.", f"{quoted(value)}的格式有误。")
            remedy = Text("Write it like {name: value}.", "请写成 {名称: 值} 的形式。")
    return Problem(cause, remedy, path or None)


def _amendment(written: Any) -> Amendment:
    common = {name: getattr(written, name) for name in field_types(PlanEvent)}
    changes = {name: value for name, value in encode(written).items() if name not in common}
    return Amendment(**common, changes=changes)


def _type_problem(name: object) -> Problem:
    if name == Restatement.type:
        cause = Text("A restatement is not written by hand.", "结果更正记录不能手工录入。")
        return Problem(cause, Text("Use --restate REASON.", "请使用 --restate 原因。"), "type")
    cause = Text(f"{quoted(name)} is not a type of event.", f"{quoted(name)}不是事件类型。")
    if name is None:
        cause = Text("The event has no type.", "事件缺少类型。")
    return Problem(cause, choose_from(quoted(name)[1:-1], _WRITABLE), "type")


def _checked(data: object) -> Event:
    if not isinstance(data, _MAPPINGS):
        cause = Text(f"{quoted(data)} is not an event.", f"{quoted(data)}不是事件。")
        example = "{type: dividend, date: 2025-06-16, per_10: 3}"
        raise Refused(Problem(cause, Text(f"Write it like {example}.", f"请写成 {example}。")))
    given = {name: value for name, value in data.items() if value is not None}
    name = given.pop("type", None)
    if not isinstance(name, str) or name not in _WRITABLE:
        given = with_type({**given, "type": name})
        if not isinstance(name := given.pop("type"), str) or name not in _WRITABLE:
            raise Refused(_type_problem(name))
    validator, in_keys = _validator(name)
    try:
        event: Event = validator.validate_python(in_keys(given) if in_keys else given)
    except ValidationError as error:
        raise Refused(*(_problem(input_form(name), one) for one in error.errors())) from None
    if name == Amendment.type:
        event = _amendment(event)
    if problems := list(event.problems()):
        raise Refused(*problems)
    return event


def _label(data: Mapping[str, Any], path: str) -> str | None:
    name = with_type(data).get("type")
    if path == "type":
        return "事件类型"
    if not isinstance(name, str) or name not in _WRITABLE:
        return None
    part = part_at(input_form(name), path.split("."))
    return part.about.label.zh if part.about and part.hint else None


def located(draft: Draft, problems: tuple[Problem, ...]) -> Iterator[Problem]:
    for problem in problems:
        if problem.field and isinstance(draft.data, Mapping):
            problem = replace(problem, label=_label(draft.data, problem.field))
        column = (draft.columns or {}).get(problem.field or "")
        yield problem.at(replace(draft.place, column=column) if column else draft.place)


def validate(draft: Draft) -> Event:
    try:
        return _checked(draft.data)
    except Refused as refusal:
        raise Refused(*located(draft, refusal.problems)) from None


class SharedRatings:
    """Most ratings repeat an earlier one about another person, so only the person is checked."""

    def __init__(self) -> None:
        self._checked: dict[Hashable, Rating] = {}

    def split(self, draft: Draft) -> tuple[str, Rating] | None:
        """Whom it rates, and a rating that names nobody. None for all that needs `validate`."""
        data = draft.data
        if type(data) is not dict or data.get("type") != Rating.type or "id" in data:
            return None
        said = data.copy()
        try:
            who, values = parse_key(said.pop("participant")), said.values()
            # With their types, since 1, 1.0 and True are equal and are not read alike.
            if (rating := self._checked.get(key := (*said, *values, *map(type, values)))) is None:
                event = validate(draft)
                if not isinstance(event, Rating) or event.id:
                    return None
                rating = self._checked[key] = replace(event, participant="")
        except (KeyError, BadValue, TypeError, Refused):
            return None
        return who, rating
