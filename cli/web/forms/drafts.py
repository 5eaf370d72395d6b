"""What has been typed into a form, in the shape of its model. Every value stays text.

An input is named by its field, and a part's by the path to it: `pools.0.tranches.1.months`. The
keys of a mapping, and the members of a list, repeat the field's name.
"""

import re
from collections.abc import Callable, Mapping
from dataclasses import MISSING, dataclass, field, fields
from typing import Any, Literal, get_args, get_origin

from werkzeug.datastructures import MultiDict

from cli.framework import field_syntax
from ledger.basics.problems import Problem, Refused
from ledger.basics.text import Text
from ledger.values.codec import field_types
from ledger.values.fields import About, described
from ledger.values.model import Model

Shape = Literal["value", "values", "mapping", "parts", "part"]
# By shape: a str; a list of them; a list of (key, draft); a list of drafts; a dict or None.
Draft = Any
_DEEPEST = 24
_SEPARATORS = re.compile(r"[,，、;；]")


def is_model(hint: Any) -> bool:
    return isinstance(hint, type) and issubclass(hint, Model)


def shape_of(hint: Any) -> Shape:
    if is_model(hint):
        return "part"
    if get_origin(hint) is dict:
        return "mapping"
    if field_syntax.is_list(hint):
        return "parts" if is_model(member_of(hint)) else "values"
    return "value"


def member_of(hint: Any) -> Any:
    return field_syntax.member(hint)


def key_of(hint: Any) -> Any:
    return get_args(hint)[0]


def within(name: str, step: object) -> str:
    return f"{name}.{step}" if name else str(step)


def may_be_absent(model: type[Model], name: str) -> bool:
    return next(one for one in fields(model) if one.name == name).default is None


def default_of(model: type[Model], name: str) -> Any:
    default = next(one for one in fields(model) if one.name == name).default
    return None if default is MISSING else default


def from_form(hint: Any, sent: "MultiDict[str, str]", name: str = "") -> Draft:
    """`_edit` is a button that adds a row or a part (`+name`), or removes one (`-name`)."""
    edit, shape = sent.get("_edit", ""), shape_of(hint)
    if shape == "value":
        return sent.get(name, "").strip()
    if shape == "values":
        return [value.strip() for value in sent.getlist(name) if value.strip()]
    if shape == "part":
        draft = {}
        for key, member in field_types(hint).items():
            path = within(name, key)
            optional = is_model(member) and may_be_absent(hint, key)
            present = (path in sent or edit == f"+{path}") and edit != f"-{path}"
            draft[key] = from_form(member, sent, path) if present or not optional else None
        group = next((key for key in draft if edit == f"+{within(name, key)}"), None)
        return _regrouped(hint, draft, group) if group else draft
    keys = sent.getlist(name) + [""] * (edit == f"+{name}") if name.count(".") < _DEEPEST else []
    rows = [
        (key.strip(), from_form(member_of(hint), sent, within(name, number)))
        for number, key in enumerate(keys)
        if edit != f"-{within(name, number)}"
    ]
    return rows if shape == "mapping" else [draft for _, draft in rows]


def _regrouped(model: type[Model], draft: Draft, group: str) -> Draft:
    """A condition that becomes a group of conditions is itself the first of them."""
    hint = field_types(model)[group]
    if shape_of(hint) != "parts" or member_of(hint) is not model or len(draft[group]) > 1:
        return draft
    blank = from_form(model, MultiDict())
    return blank | {group: [draft | {group: []}, *draft[group]]}


def from_data(hint: Any, data: Any, spell: Callable[[Any, Any], str]) -> Draft:
    """An event as a file or the log has it. `spell` words one value, given its type."""
    match shape_of(hint):
        case "value":
            return "" if data is None else spell(hint, data)
        case "values":
            values = data if isinstance(data, list | tuple) else [] if data is None else [data]
            return [spell(member_of(hint), one) for one in values]
        case "parts":
            return [from_data(member_of(hint), one, spell) for one in data or ()]
        case "mapping":
            return [(str(k), from_data(member_of(hint), v, spell)) for k, v in (data or {}).items()]
    given = data or {}
    return {
        key: None
        if is_model(member) and may_be_absent(hint, key) and key not in given
        else from_data(member, given.get(key), spell)
        for key, member in field_types(hint).items()
    }


@dataclass
class Reading:
    """Turns a draft into data for the ledger. `inputs` has the input behind each field's path.

    `meant` gives the id or the key that a field's words stand for.
    """

    meant: Callable[[About, str], str]
    inputs: dict[str, str] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)

    def input_of(self, path: str | None) -> str | None:
        """The input nearest to a problem's field."""
        while path and path not in self.inputs:
            path = path.rpartition(".")[0]
        return self.inputs.get(path or "")

    def data(self, model: type[Model], draft: Draft) -> dict[str, Any]:
        found = self._read(model, None, draft, "", "")
        if self.problems:
            raise Refused(*self.problems)
        return found or {}

    def _read(self, hint: Any, about: About | None, draft: Draft, name: str, path: str) -> Any:
        """None for what was left blank."""
        self.inputs[path] = name
        people = about is not None and about.names == "participant"
        try:
            match shape_of(hint):
                case _ if not draft:
                    return None
                case "value":
                    return self.meant(about, draft) if about else draft
                case "values" if about and people:
                    typed = [part.strip() for one in draft for part in _SEPARATORS.split(one)]
                    return [self.meant(about, one) for one in typed if one]
                case "values":
                    return field_syntax.value_of(hint, draft, about.label.zh if about else name)
                case "mapping":
                    return self._mapping(hint, about, draft, name, path)
                case "parts":
                    return [
                        self._read(member_of(hint), None, one, within(name, n), within(path, n + 1))
                        or {}
                        for n, one in enumerate(draft)
                    ]
        except Refused as refusal:
            self.problems += [Problem(one.cause, one.remedy, path) for one in refusal.problems]
            return None
        abouts = described(hint)
        found = {
            key: self._read(member, abouts[key], draft[key], within(name, key), within(path, key))
            for key, member in field_types(hint).items()
        }
        return {key: value for key, value in found.items() if value is not None} or None

    def _mapping(self, hint: Any, about: About | None, rows: Draft, name: str, path: str) -> Any:
        found: dict[str, Any] = {}
        for number, (key, draft) in enumerate(rows):
            if not draft and "=" in key:
                found |= field_syntax.value_of(hint, [key], name)
                continue
            key, row = self.meant(about, key) if about and key else key, within(name, number)
            value = self._read(member_of(hint), None, draft, row, within(path, key or f"#{number}"))
            if value is None and not (key and is_model(member_of(hint))):
                continue
            if not key or key in found:
                self.inputs[at := within(path, f"#{number}")] = row
                cause = Text(
                    "This row has no name, or that of another.", "该行缺少名称，或与其他行重名。"
                )
                self.problems.append(Problem(cause, Text("Give it its own.", "请分别填写。"), at))
            found[key] = {} if value is None else value
        return found or None


def flattened(data: Mapping[str, Any]) -> list[tuple[str, str]]:
    """Simple fields as a form's address gives them, to fill it in ahead."""
    pairs: list[tuple[str, str]] = []
    for name, value in data.items():
        if isinstance(value, Mapping):
            for number, (key, member) in enumerate(value.items()):
                pairs += [(name, str(key)), (within(name, number), str(member or ""))]
        elif isinstance(value, list | tuple):
            pairs += [(name, str(member)) for member in value]
        elif value is not None:
            pairs.append((name, str(value).lower() if isinstance(value, bool) else str(value)))
    return pairs
