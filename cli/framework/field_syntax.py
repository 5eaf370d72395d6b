"""Lists and mappings on a command line. Every value stays text, for the ledger to check."""

import re
from collections.abc import Sequence
from typing import Annotated, Any, get_args, get_origin

from cli.framework.parameters import pairs
from ledger.basics.problems import Problem, Refused
from ledger.basics.text import Text
from ledger.values.codec import field_types
from ledger.values.model import Model

_BEFORE_NAME = re.compile(r"[,，、;；](?=[^,，、;；=＝]+[=＝])")
_SEPARATOR = re.compile(r"[,，、;；]")
_SURE_SEPARATOR = re.compile(r"[、;；]|[,，]\s")
_THOUSANDS = re.compile(r"(?<![\d.])\d{1,3}[,，]\d{3}(?!\d)")


def _bare(hint: Any) -> Any:
    return get_args(hint)[0] if get_origin(hint) is Annotated else hint


def is_list(hint: Any) -> bool:
    return get_origin(_bare(hint)) is tuple


def is_mapping(hint: Any) -> bool:
    return get_origin(hint) is dict or (isinstance(hint, type) and issubclass(hint, Model))


def is_flag(hint: Any) -> bool:
    return _bare(hint) is bool


def member(hint: Any, key: str = "") -> Any:
    if is_list(hint):
        return get_args(_bare(hint))[0]
    return get_args(hint)[1] if get_origin(hint) is dict else field_types(hint).get(key, str)


def is_nested(hint: Any) -> bool:
    """Too deep for `a,b` or `a=1`."""
    return (is_list(hint) or is_mapping(hint)) and is_mapping(member(hint))


def _yaml(text: str, name: str) -> Any:
    from ledger.intake.yaml_events import read_yaml

    drafts = read_yaml(f"value: {text}", name) or []
    data = drafts[0].data if len(drafts) == 1 else None
    return data["value"] if isinstance(data, dict) and len(data) == 1 else text


def _items(hint: Any, text: str, name: str) -> list[str]:
    separator = _SEPARATOR
    if _bare(member(hint)) is not str and _THOUSANDS.search(text):
        if not _SURE_SEPARATOR.search(text):
            cause = Text(
                f"In {name}, a comma of “{text}” may mark thousands.",
                f"{name} 的“{text}”中，逗号可能是千位分隔符。",
            )
            remedy = Text('Part the numbers like "100;200".', '请用分号隔开各数，如 "100;200"。')
            raise Refused(Problem(cause, remedy))
        separator = _SURE_SEPARATOR
    return [item.strip() for item in separator.split(text) if item.strip()]


def value_of(hint: Any, written: Sequence[str], name: str) -> Any:
    """The value of a field, from each time that its option `name` was given."""
    if not (is_list(hint) or is_mapping(hint)):
        return written[0]
    if any(text.lstrip()[:1] in ("{", "[") for text in written):
        if len(written) > 1:
            cause = Text(
                f"{name} is given in YAML, and again.", f"{name} 已用 YAML 填写，不能重复。"
            )
            raise Refused(Problem(cause, Text("Put it all in one.", "请合并为一项。")))
        return _yaml(written[0], name)
    if is_list(hint):
        return [item for text in written for item in _items(hint, text, name)]
    parts = [part for text in written for part in _BEFORE_NAME.split(text)]
    given = pairs(parts, name, Text("NAME=VALUE", "名称=值"))
    return {key: value_of(member(hint, key), [text], name) for key, text in given.items()}
