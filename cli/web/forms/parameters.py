"""A question's or an import's parameters: as controls, and as a request gives them."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from werkzeug.datastructures import MultiDict

from cli.framework.parameters import pairs
from cli.web.forms.controls import Control, with_typed
from cli.web.site import site
from ledger.basics.problems import Problem, Refused, choose_from
from ledger.basics.text import Text, as_text
from ledger.values.parsing import parse_flag, parse_whole, parsed
from projections.overview.names import Names
from projections.question import Parameter

_MOST_BOXES = 8
Sent = MultiDict[str, str]


def spellings(one: Parameter) -> list[str]:
    """An address may spell a parameter as Python does, or as any of its options."""
    names = [one.name, *(spelling.lstrip("-") for spelling in one.spellings)]
    return list(dict.fromkeys([*names, *(name.replace("_", "-") for name in names)]))


def given(one: Parameter, sent: Sent) -> list[str]:
    values = [value.strip() for name in spellings(one) for value in sent.getlist(name)]
    return (
        ["true"] if values and one.kind == "flag" and not any(values) else [*filter(None, values)]
    )


def _value(one: Parameter, text: str) -> Any:
    if one.kind == "output":
        cause = Text("A page cannot name a file on this machine.", "网页不能指定本机的文件。")
        raise Refused(Problem(cause, Text("Download it instead.", "请改用下载。"), one.name))
    if one.kind == "input":
        return site().uploads.path(text, one.name)
    if one.choices and text not in one.choices:
        cause = Text(f"“{text}” is not a choice here.", f"“{text}”不是可选值。")
        raise Refused(Problem(cause, choose_from(text, one.choices), one.name))
    parse: Any = {"flag": parse_flag, "whole": parse_whole}.get(one.kind)
    return parsed(parse, text, one.name) if parse else text


def options_of(parameters: Iterable[Parameter], sent: Sent) -> dict[str, Any]:
    """The keywords for the function. What is not given is left to its default."""
    options: dict[str, Any] = {}
    for one in parameters:
        if not (texts := given(one, sent)):
            continue
        if one.kind == "pairs":
            options[one.name] = pairs(texts, one.label.zh, Text("FIELD=HEADER", "字段=表头"))
        elif one.multiple:
            options[one.name] = [_value(one, text) for text in texts]
        elif len(set(texts)) > 1:
            cause = Text("It is given twice.", "重复填写。")
            raise Refused(Problem(cause, Text("Keep one.", "请只保留一个。"), one.name))
        else:
            options[one.name] = _value(one, texts[0])
    return options


def control_for(
    one: Parameter, sent: Sent, names: Names, problems: Mapping[str, Sequence[Problem]]
) -> Control:
    texts = given(one, sent)
    value = texts[0] if texts else ""
    control = Control("text", one.name, one.label, one.help, value)
    control.problems = problems.get(one.name, ())
    if one.kind in ("plan", "pool"):
        control.kind, control.choices = "select", with_typed(names.called(one.kind), texts)
    elif one.choices:
        several = one.multiple and (len(one.choices) <= _MOST_BOXES or len(texts) > 1)
        control.kind, control.choices = ("checks" if several else "select"), one.choices
        control.value = texts if several else value or one.default or ""
        control.required = bool(one.default)
    elif one.kind == "flag":
        control.kind, control.value = "check", value not in ("", "false", "0")
    elif one.kind == "participant":
        control.kind, control.value = "person", names.person_shown(value)
    elif one.kind == "date":
        control.kind = "date"
    elif one.kind == "input":
        name = site().uploads.name_of(value) or ""
        control.kind, control.value, control.placeholder = "file", value * bool(name), as_text(name)
    elif one.default:
        control.placeholder = as_text(one.default)
    return control
