"""`add TYPE`, whose options are made from the fields of that type of event."""

from __future__ import annotations

import re
from collections.abc import Iterator
from datetime import date
from typing import TYPE_CHECKING, Any, Literal, get_args, get_origin

import click

from cli.framework import field_syntax
from cli.framework.command import Command, Group, Section, usage_problem
from cli.framework.parameters import option
from cli.framework.writes import WRITE_OPTIONS, from_options, option_name, write_command
from ledger.basics.problems import choose_from
from ledger.basics.text import COMMA, Text
from ledger.basics.vocabulary import EVENTS, word
from ledger.events import EVENT_TYPES
from ledger.events.corrections import Restatement
from ledger.values.codec import field_types
from ledger.values.fields import About, described

if TYPE_CHECKING:
    from ledger import Ledger, Receipt

TYPES = [name for name in EVENT_TYPES if name != Restatement.type]
_LAST = ("id", "ref", "note")


def _settings(hint: Any) -> dict[str, Any]:
    if field_syntax.is_flag(hint):
        return {"is_flag": False, "flag_value": "true", "metavar": "[true|false]"}
    if field_syntax.is_nested(hint):
        return {"multiple": True, "metavar": "YAML"}
    if field_syntax.is_list(hint) or field_syntax.is_mapping(hint):
        return {"multiple": True, "metavar": "A,B" if field_syntax.is_list(hint) else "NAME=VALUE"}
    return {"metavar": "DATE" if get_args(hint)[:1] == (date,) else "VALUE"}


def _help(about: About, hint: Any) -> Text:
    said = about.description
    if get_origin(hint) is Literal:
        said += Text(": ", "：") + COMMA.join(
            Text(k, word(dict(about.choices), k).zh) for k in get_args(hint)
        )
    said += Text(".", "。")
    if about.required and about.names == "plan":
        return said + Text(" Required if there are several.", "有多个计划时必填。")
    return said + (Text(" Required.", "必填。") if about.required else "")


def _command_for(type: str, spelling: str) -> Command:
    """`spelling` may say more than the type does, as 转增 gives a bonus issue's source."""
    from ledger.intake.validation import input_form

    hints, abouts = field_types(input_form(type)), described(input_form(type))

    def add_one(ledger: Ledger, **given: Any) -> Receipt:
        event = {"type": spelling}
        for field, hint in hints.items():
            if (written := given.pop(f"field_{field}")) not in (None, ()):
                written = [written] if isinstance(written, str) else written
                event[field] = field_syntax.value_of(hint, written, option_name(field))
        with from_options(hints):
            return ledger.enter(event, **given)

    ordered = sorted(hints, key=lambda field: (not abouts[field].required, field in _LAST))
    for field in reversed(ordered):
        said = _help(abouts[field], hints[field])
        option(f"field_{field}", option_name(field), help=said, **_settings(hints[field]))(add_one)
    made = write_command()(add_one)
    made.name = type
    made.summary = Text(f"{_summary(type).en}.", f"录入一个事件：{word(EVENTS, type).zh}。")
    # A field may be spelt as in a file, too.
    made.context_settings["token_normalize_func"] = lambda name: name.replace("_", "-")
    return made


def _summary(type: str) -> Text:
    """In English, the first sentence of the event's own docstring says more than its name."""
    kind = word(EVENTS, type)
    said = (EVENT_TYPES[type].__doc__ or kind.en).split(". ")[0].rstrip(".")
    english = (
        said if said[0].isascii() else re.sub(r"^\w+", rf"{kind.en.capitalize()} (\g<0>)", said)
    )
    return Text(english, kind.zh)


class Add(Group):
    def sections(self) -> Iterator[Section]:
        yield Text("Types", "事件类型"), [(name, _summary(name)) for name in TYPES]

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        found = self.get_command(ctx, name := args[0])
        if found is None and not ctx.resilient_parsing:
            cause = Text(f"“{name}” is not a type of event.", f"“{name}”不是事件类型。")
            raise usage_problem(ctx, cause, choose_from(name, {t: word(EVENTS, t) for t in TYPES}))
        return name, found, args[1:]

    def get_command(self, ctx: click.Context, cmd_name: str) -> Command | None:
        from ledger.values.chinese import with_type

        name = with_type({"type": cmd_name.replace("-", "_")})["type"]
        return _command_for(name, cmd_name.replace("-", "_")) if name in TYPES else None


add = Add(
    subcommand_metavar="TYPE",
    params=list(WRITE_OPTIONS),
    details=Text(
        "`vestbook add TYPE --help` lists a type's fields. Write a list as A,B and a mapping as "
        "NAME=VALUE; such options may repeat, or hold YAML in braces.",
        "类型也可写中文名称。各类型的字段见 vestbook add 类型 --help。"
        "列表写成 A,B，对应关系写成 名称=值；"
        "这两类选项可多次指定，也可直接填写带括号的 YAML。",
    ),
    examples=[
        "add dividend --date 2025-06-16 --per-10 0.5",
        "add results --date 2025-04-20 --year 2024 --metrics revenue=1200,profit=-35",
        "add unlock --date 2025-08-01 --plan RS --tranche 1 --excluding E001,E002",
    ],
)
