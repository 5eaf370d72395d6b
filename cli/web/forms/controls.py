"""A form's controls: a model's fields and a draft, as the template draws them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from fractions import Fraction
from typing import Any, Literal, get_args, get_origin

from cli.framework import field_syntax
from cli.rendering.captions import NO, YES
from cli.web.forms import drafts
from cli.web.forms.drafts import Draft, shape_of, within
from ledger.basics.problems import Problem
from ledger.basics.text import Language, Text, as_text
from ledger.values.codec import field_types
from ledger.values.fields import About, described
from ledger.values.model import Model
from ledger.values.spelling import exact, part
from ledger.values.types import Ratio
from projections.overview.names import Names

Kind = Literal[
    "text", "date", "select", "check", "checks", "person", "people", "file",
    "part", "absent", "rows", "cards", "row",
]  # fmt: skip
_NOTHING = Text("", "")
# These have no bearing on any figure.
_SELDOM = ("id", "note")
_FIRST = ("date", "plan")
_GROUPS = ("part", "absent", "rows", "cards")
# Past so many fields, those that are unused and unusual wait behind "more".
_LONG_PART, _LONG_FORM = 6, 18


@dataclass
class Control:
    """`choices` are the only values of a select, and suggestions for a text. A `row` is one member
    of `rows` or `cards`, and has a `key` where they are a mapping."""

    kind: Kind
    name: str
    label: Text
    help: Text = _NOTHING
    value: Any = ""
    required: bool = False
    choices: Mapping[str, Text] = field(default_factory=dict)
    placeholder: Text = _NOTHING
    problems: Sequence[Problem] = ()
    children: list["Control"] = field(default_factory=list)
    key: "Control | None" = None
    removable: bool = False
    tucked: bool = False

    def walk(self) -> Iterator["Control"]:
        yield self
        for child in [self.key] * bool(self.key) + [*self.children]:
            yield from child.walk() if child else ()

    @property
    def in_use(self) -> bool:
        return any(one.value or one.problems for one in self.walk())


def spell(hint: Any, value: Any) -> str:
    """A value as its input shows it: a stored ratio reads as a percentage."""
    if isinstance(value, bool):
        return str(value).lower()
    if hint == Ratio and "%" not in str(value):
        return part(Fraction(value))
    if isinstance(value, list | tuple):
        return "；".join(spell(hint, one) for one in value)
    return exact(value) if isinstance(value, Fraction) else str(value)


class Builder:
    """`problems` are by the name of their input."""

    def __init__(
        self, names: Names, problems: Mapping[str, Sequence[Problem]], language: Language
    ) -> None:
        self.names, self.problems, self.language = names, problems, language

    def fields(self, model: type[Model], draft: Draft, name: str = "") -> list[Control]:
        abouts, controls = described(model), {}
        long = len(abouts) > (_LONG_PART if name else _LONG_FORM)
        for key, hint in field_types(model).items():
            about, default = abouts[key], drafts.default_of(model, key)
            one = controls[key] = self._control(hint, about, draft[key], within(name, key), default)
            one.removable = one.kind == "part" and drafts.may_be_absent(model, key)
            # A pool's own terms are as seldom used as its plan's are usual.
            usual = about.usual and not (name and len(abouts) > _LONG_FORM and one.kind in _GROUPS)
            if not (about.required or one.in_use or usual):
                one.tucked = key in _SELDOM or long
            if one.kind == "person" and "name" not in abouts:
                one.label = Text("Participant", "激励对象")
        if any(controls[key].in_use for key in controls if controls[key].kind == "cards"):
            # A condition that is a group of others has no metric of its own.
            for one in controls.values():
                one.tucked |= "metric" in abouts and not one.in_use
        order = sorted(controls, key=lambda key: (key not in _FIRST, key in ("ref", *_SELDOM)))
        if name or long:
            order.sort(key=lambda key: controls[key].kind in _GROUPS)
        return [controls[key] for key in order]

    def _control(self, hint: Any, about: About, draft: Draft, name: str, default: Any) -> Control:
        base = Control("text", name, about.label, about.help, "", about.required)
        base.problems = self.problems.get(name, ())
        match shape_of(hint):
            case "value":
                return self._value(replace(base, value=draft), hint, about, default)
            case "values" if about.names == "participant":
                return replace(base, kind="people", value=[*map(self.names.person_shown, draft)])
            case "values" if choices := about.choices or self.names.called(about.names and "cause"):
                return replace(base, kind="checks", value=draft, choices=with_typed(choices, draft))
            case "values":
                several = Text("Part several with ;", "多个值用分号隔开")
                return replace(base, value="；".join(draft), placeholder=several)
            case "part" if draft is None:
                return replace(base, kind="absent")
            case "part":
                return replace(base, kind="part", children=self.fields(hint, draft, name))
        return self._rows(base, hint, about, draft)

    def _value(self, base: Control, hint: Any, about: About, default: Any) -> Control:
        if field_syntax.is_flag(hint):
            if default is False:
                return replace(base, kind="check", value=base.value.lower() not in ("", "false"))
            return replace(base, kind="select", choices={"true": YES, "false": NO})
        if default is not None:
            said = about.choices.get(default) or as_text(spell(hint, default))
            base.value = "" if base.value == default and about.choices else base.value
            base.placeholder = said + Text(" (default)", "（默认）")
        if about.names == "participant":
            return replace(base, kind="person", value=self.names.person_shown(base.value))
        if get_args(hint)[:1] == (date,):
            return replace(base, kind="date")
        choices = about.choices or self.names.called(about.names)
        # A field that also takes a figure, or a word of the plan's own, only suggests.
        closed = get_origin(hint) is Literal or about.names in ("plan", "pool", "reason")
        if choices and closed:
            only = next(iter(choices)) if about.required and len(choices) == 1 else ""
            value = base.value or only
            base.help = _NOTHING if about.required and about.names == "plan" else base.help
            others = {key: said for key, said in choices.items() if key != default}
            return replace(base, kind="select", value=value, choices=with_typed(others, [value]))
        shown = choices[base.value].of(self.language) if base.value in choices else base.value
        return replace(base, value=shown, choices=choices)

    def _rows(self, base: Control, hint: Any, about: About, draft: Draft) -> Control:
        member, keyed = drafts.member_of(hint), shape_of(hint) == "mapping"
        rows = list(draft) if keyed else [("", one) for one in draft]
        nested = drafts.is_model(member) and any(
            shape_of(one) not in ("value", "values") for one in field_types(member).values()
        )
        if not rows and (about.required or (about.usual and not drafts.is_model(member))):
            rows.append(("", drafts.from_data(member, None, spell)))
        for number, (key, value) in enumerate(rows):
            name = within(base.name, number)
            row = Control("row", name, base.label, problems=self.problems.get(name, ()))
            if keyed:
                asked = Control("text", base.name, about.columns[0], value=key)
                row.key = self._value(
                    asked, drafts.key_of(hint), replace(about, required=False), None
                )
            if drafts.is_model(member):
                row.children = self.fields(member, value, name)
            else:
                plain = replace(
                    about,
                    label=about.columns[1],
                    help=_NOTHING,
                    required=False,
                    choices={},
                    names=None,
                )
                row.children = [
                    replace(self._control(member, plain, value, name, None), problems=())
                ]
            base.children.append(row)
        return replace(base, kind="cards" if nested else "rows", placeholder=about.columns[1])


def with_typed(choices: Mapping[str, Text], values: Sequence[str]) -> dict[str, Text]:
    """What was typed is kept, even where it is no choice, so that the refusal can be read."""
    return {**choices, **{one: as_text(one) for one in values if one and one not in choices}}
