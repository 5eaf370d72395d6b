"""click's options and arguments, described in both languages."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeVar

import click

from cli.framework.session import session
from cli.language import language
from ledger.basics.problems import Problem, Refused, choose_from
from ledger.basics.text import Text
from projections.question import Parameter

F = TypeVar("F", bound=Callable[..., Any])


class Option(click.Option):
    """Given twice, it is refused rather than half ignored, unless the `last_wins`."""

    def __init__(
        self, names: Sequence[str], *, help: Text, last_wins: bool = False, **settings: Any
    ) -> None:
        super().__init__(names, help=help.of(language()), **settings)
        self.words, self.last_wins = help, last_wins


def option(*names: str, help: Text, **settings: Any) -> Callable[[F], F]:
    """`click.option`, with its help in both languages."""
    return click.option(*names, cls=Option, help=help, **settings)


def flag(*names: str, help: Text) -> Callable[[F], F]:
    return option(*names, help=help, is_flag=True, last_wins=True)


def name_of(parameter: click.Parameter) -> str:
    if isinstance(parameter, click.Option):
        return next((name for name in parameter.opts if name[:2] == "--"), parameter.opts[0])
    return parameter.human_readable_name


class Choice(click.Choice[str]):
    """`aliases` maps a choice to its Chinese name, which does as well."""

    def __init__(self, choices: Sequence[str], aliases: Mapping[str, str] | None = None) -> None:
        super().__init__(choices)
        self._aliases = aliases or {}

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> str:
        for choice in self.choices:
            if str(value).lower() in (choice.lower(), self._aliases.get(choice)):
                return choice
        name = name_of(param) if param else ""
        words = {one: Text(one, self._aliases.get(one, one)) for one in self.choices}
        cause = Text(f"{name} cannot be “{value}”.", f"{name} 不能为“{value}”。")
        raise Refused(Problem(cause, choose_from(str(value), words)))


class File(click.Path):
    """A file's name. A file that the command `reads` is safe from its output."""

    def __init__(self, *, reads: bool) -> None:
        super().__init__(dir_okay=False)
        self._reads = reads

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        # Excel's lock files begin with ~ too.
        path = Path(value).expanduser() if Path(value).parts[:1] == ("~",) else Path(value)
        if self._reads:
            session().inputs.append(path)
        return path


INPUT, OUTPUT = File(reads=True), File(reads=False)


def pairs(
    written: Sequence[str], name: str, example: Text, *, adding: bool = False
) -> dict[str, str]:
    """Reads the `NAME=VALUE` of an option that may repeat. With `adding`, so may a name."""
    found: dict[str, str] = {}
    for one in written:
        key, equals, value = (part.strip() for part in one.replace("＝", "=").partition("="))
        if not (key and equals):
            cause = Text(f"{name} cannot read “{one}”.", f"{name} 无法识别“{one}”。")
            raise Refused(
                Problem(cause, Text("Write it like ", "请写成 ") + example + Text(".", "。"))
            )
        if key in found and adding:
            value = f"{found[key]}+{value}"
        elif key in found:
            cause = Text(f"{name} gives {key} twice.", f"{name} 重复指定了 {key}。")
            raise Refused(Problem(cause, Text("Keep one.", "请只保留一项。")))
        found[key] = value
    return found


_METAVARS = {
    "date": "DATE",
    "whole": "N",
    "moment": "SEQ|TIME",
    "event": "SEQ|ID",
    "participant": "ID",
    "pairs": "FIELD=HEADER",
}
_MOST_LISTED = 8
_TYPES: dict[str, Any] = {"whole": int, "input": INPUT, "output": OUTPUT}


def option_for(one: Parameter, *more: str) -> Option:
    """The option that stands for a parameter of the catalogue, with `more` spellings."""
    names = [*(one.spellings or ["--" + one.name.replace("_", "-")]), *more]
    settings: dict[str, Any] = {"multiple": one.multiple, "type": _TYPES.get(one.kind)}
    if one.default:
        settings["default"] = one.default
    if one.kind == "flag":
        settings = {"is_flag": True, "last_wins": True}
    elif one.choices:
        settings["type"] = Choice(list(one.choices), {k: v.zh for k, v in one.choices.items()})
        if len(one.choices) > _MOST_LISTED:
            settings["metavar"] = one.name.upper()
    elif one.kind not in ("input", "output"):
        settings["metavar"] = _METAVARS.get(one.kind, one.name.upper())
    if one.kind == "pairs":
        example = Text(_METAVARS[one.kind], "字段=表头")
        settings["callback"] = lambda ctx, _, written: (
            pairs(written, names[0], example, adding=True) or None
        )
    return Option([one.name, *names], help=one.help, **settings)
