"""How an amendment changes terms."""

from dataclasses import MISSING, fields
from typing import Any, get_args, get_origin

from ledger.basics.problems import Problem, Refused
from ledger.basics.text import Text
from ledger.terms.plan import Terms
from ledger.values.codec import decoder, encode, field_types
from ledger.values.fields import described
from ledger.values.model import Model

# A scale is only right as a whole, so a new one replaces the old.
_SCALES = ("ratings", "rates", "reference_prices")


def _merged(hint: Any, old: Any, new: Any, path: tuple[str, ...]) -> Any:
    if isinstance(hint, type) and issubclass(hint, Model):
        types = field_types(hint)
        merged = dict(old or {})
        for name, value in new.items():
            merged[name] = _merged(types[name], merged.get(name), value, (*path, name))
        for field in fields(hint):
            if field.name not in merged and field.default is field.default_factory is MISSING:
                cause = Text("This part is new, and incomplete.", "该部分为新增内容，但不完整。")
                remedy = Text(
                    f"Add {field.name}.", f"请补充“{described(hint)[field.name].label.zh}”。"
                )
                raise Refused(Problem(cause, remedy, ".".join((*path, field.name))))
        return merged
    if get_origin(hint) is dict and path[-1] not in _SCALES:
        member, old = get_args(hint)[1], old or {}
        return old | {k: _merged(member, old.get(k), v, (*path, k)) for k, v in new.items()}
    return new


def amended(terms: Terms, changes: dict[str, Any]) -> Terms:
    """Mappings change key by key. Lists and scales are replaced whole."""
    stored = {name: value for name, value in encode(terms).items() if name in field_types(Terms)}
    return decoder(Terms)(_merged(Terms, stored, changes, ()))
