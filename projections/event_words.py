"""A stored event's fields in Chinese: each by its label, each choice by its word."""

import re
from collections.abc import Iterator, Mapping
from decimal import Decimal
from fractions import Fraction
from functools import cache
from typing import Any, get_args, get_origin

from ledger.basics import vocabulary
from ledger.basics.text import Text
from ledger.events import EVENT_TYPES
from ledger.events.corrections import Totals
from ledger.terms.plan import Terms
from ledger.values.codec import field_types
from ledger.values.fields import About, described
from ledger.values.model import Model
from ledger.values.spelling import part, spelt
from ledger.values.types import Money, Quantity, Ratio, Shares, SharesOrZero
from projections.wording import PoolName

# A field that an event's model types loosely, or that the row adds to it.
_PARTS: dict[str, tuple[str, type[Model]]] = {
    "changes": ("变更的条款", Terms),
    "totals": ("办理结果", Totals),
}
# Figures that are percentages: always, or as the bounds of a growth or an achievement rate.
_RATES, _RATE_BOUNDS = ("volatility", "cap"), ("at_least", "above", "trigger", "target", "steps")
_MEASURED_AS_RATES = ("growth_over", "cagr_over", "achievement")

# Long figures get separators, so that a zero too many shows.
_LONG_FIGURE = re.compile(r"-?\d{4,}(\.\d+)?")
_AMOUNTS = (Money, Quantity, Shares, SharesOrZero)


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
    if words := about.choices.get(said) or vocabulary.NAMED.get(about.names or "", {}).get(said):
        return words.zh
    if about.names == "participant" and said in names:
        return f"{said}（{names[said]}）"
    if about.names == "event":
        return f"#{said}" if said.isdigit() else said
    if said.startswith("peer_p") and said[6:].isdigit():
        return f"对标企业 {said[6:]} 分位值"
    return said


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
    if hint in _AMOUNTS and _LONG_FIGURE.fullmatch(str(value)):
        return f"{Decimal(value):,}"
    return part(Fraction(value)) if hint == Ratio else _word(value, about, names)


def _joined(said: str) -> str:
    return said if said.startswith("（") else f"：{said}"


def _as_percent(value: Any) -> Any:
    if isinstance(value, list):
        return list(map(_as_percent, value))
    if isinstance(value, dict):
        return value | {"at_least": _as_percent(value["at_least"])}
    return part(Fraction(value)) if str(value)[-1].isdigit() and "_" not in str(value) else value


def _labelled(
    stored: Mapping[str, Any], model: Any, names: Mapping[str, str]
) -> Iterator[tuple[str, str, str]]:
    """In the model's order. What this release does not know stands as it is stored, at the end."""
    known = _fields(model)
    for name in dict.fromkeys([*(name for name in known if name in stored), *stored]):
        label, hint, about = name, None, None
        if name in _PARTS:
            label, hint = _PARTS[name]
        elif name in known:
            hint, about = known[name]
            label = about.label.zh
        value = stored[name]
        if name in _RATES or (name in _RATE_BOUNDS and stored.keys() & _MEASURED_AS_RATES):
            value = _as_percent(value)
        yield name, label, _value(value, hint, about, names)


def _of_model(stored: Mapping[str, Any], model: Any, names: Mapping[str, str]) -> str:
    return "；".join(f"{label}：{said}" for _, label, said in _labelled(stored, model, names))


def fields_in_words(
    event: Mapping[str, Any],
    names: Mapping[str, str] | None = None,
    pools: Mapping[tuple[str, str], PoolName] | None = None,
) -> list[tuple[Text, Text]]:
    """Each field's label and value, from an event's `type` and its fields in their stored form.

    `names` are the participants' by id, and `pools` are a report's.
    English keeps the keys, which are what its readers type.
    """
    fields = {name: value for name, value in event.items() if name not in ("type", "seq")}
    model = EVENT_TYPES.get(event["type"], Model)
    if event["type"] == "amendment" and "changes" not in fields:
        model = EVENT_TYPES["plan"]
    pool = (pools or {}).get((fields.get("plan", ""), fields.get("pool", "")))
    named = fields | {"pool": pool.name.zh} if pool else fields
    return [
        (Text(name, label), Text(spelt(fields[name]), said))
        for name, label, said in _labelled(named, model, names or {})
    ]
