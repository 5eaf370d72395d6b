"""A stored event's fields in Chinese: each by its label, each choice by its word."""

from collections.abc import Mapping
from fractions import Fraction
from functools import cache
from typing import Any, get_args, get_origin

from ledger.basics import vocabulary
from ledger.events import EVENT_TYPES
from ledger.events.corrections import Totals
from ledger.terms.plan import Terms
from ledger.values.codec import field_types
from ledger.values.fields import About, described
from ledger.values.model import Model
from ledger.values.spelling import part
from ledger.values.types import Ratio

# A field that an event's model types loosely, or that the row adds to it.
_PARTS: dict[str, tuple[str, type[Model]]] = {
    "changes": ("变更的条款", Terms),
    "totals": ("办理结果", Totals),
}
_BOUNDS = {"industry_average": "行业均值"}


@cache
def _fields(model: Any) -> dict[str, tuple[Any, About]]:
    hints = field_types(model)
    return {name: (hints[name], about) for name, about in described(model).items()}


def _word(value: Any, about: About | None, names: Mapping[str, str]) -> str:
    if isinstance(value, bool):
        return "是" if value else "否"
    said = str(value)
    if about is None:
        return said
    if words := about.choices.get(said) or (
        about.names == "reason" and vocabulary.CAUSES.get(said)
    ):
        return words.zh
    if about.names == "participant" and said in names:
        return f"{said}（{names[said]}）"
    if about.names == "event":
        return f"#{said}" if said.isdigit() else said
    if said.startswith("peer_p") and said[6:].isdigit():
        return f"对标企业 {said[6:]} 分位值"
    return _BOUNDS.get(said, said)


def _value(value: Any, hint: Any, about: About | None, names: Mapping[str, str]) -> str:
    """Keys and members are worded by the field that holds them."""
    if isinstance(value, dict) and isinstance(hint, type) and issubclass(hint, Model):
        return f"（{_of_model(value, hint, names)}）"
    members = get_args(hint) if get_origin(hint) in (dict, tuple) else (None, None)
    if isinstance(value, dict):
        pairs = (
            _word(key, about, names) + _joined(_value(one, members[1], None, names))
            for key, one in value.items()
        )
        return "、".join(pairs)
    if isinstance(value, list):
        return "、".join(_value(one, members[0], about, names) for one in value)
    return part(Fraction(value)) if hint == Ratio else _word(value, about, names)


def _joined(said: str) -> str:
    return said if said.startswith("（") else f" {said}"


def _of_model(stored: dict[str, Any], model: Any, names: Mapping[str, str]) -> str:
    known, said = _fields(model), []
    for name in (
        *(name for name in known if name in stored),
        *(n for n in stored if n not in known),
    ):
        label, hint, about = name, None, None
        if name in _PARTS:
            label, hint = _PARTS[name]
        elif name in known:
            hint, about = known[name]
            label = about.label.zh
        said.append(f"{label}：{_value(stored[name], hint, about, names)}")
    return "；".join(said)


def spelt_out(type: str, stored: dict[str, Any], names: Mapping[str, str]) -> str:
    """`names` are the participants' by id. What this release does not know stands as stored."""
    return _of_model(stored, EVENT_TYPES.get(type, Model), names)
