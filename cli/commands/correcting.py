"""`correct`, whose options are the fields of the event that it names."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

import click

from cli.framework import field_syntax
from cli.framework.command import usage_problem
from cli.framework.parameters import option, pairs
from cli.framework.writes import from_options, option_name, write_command
from ledger.basics.problems import choose_from
from ledger.basics.text import Text

if TYPE_CHECKING:
    from ledger import Ledger, Receipt


# What an option with no value stands for. No argument can hold this character.
_BARE = "\0"


def _misused(cause: Text, remedy: Text | None = None) -> Exception:
    return usage_problem(click.get_current_context(), cause, remedy)


def _typed(words: Sequence[str]) -> Iterator[tuple[str | None, str]]:
    """Each `--field value`, and each word that belongs to no field."""
    waiting = list(words)
    while waiting:
        word = waiting.pop(0)
        name, equals, value = word.removeprefix("--").partition("=")
        if not word.startswith("--"):
            yield None, word
        elif equals:
            yield name.replace("-", "_"), value
        elif waiting and not waiting[0].startswith("--"):
            yield name.replace("-", "_"), waiting.pop(0)
        else:
            yield name.replace("-", "_"), _BARE


def _fields(type: str, given: dict[str, list[str]]) -> dict[str, Any]:
    from ledger.intake.validation import input_form
    from ledger.values.chinese import part_at
    from ledger.values.codec import field_types

    fields: dict[str, Any] = {}
    for path, written in given.items():
        *within, last = steps = path.split(".")
        hint, name = part_at(input_form(type), steps).hint, option_name(path)
        if hint is None:
            cause = Text(f"The event has no field {path}.", f"该事件没有 {path} 这个字段。")
            known = map(option_name, field_types(input_form(type)))
            raise _misused(cause, choose_from(name, known))
        if written[1:] and not (field_syntax.is_list(hint) or field_syntax.is_mapping(hint)):
            raise _misused(Text(f"{name} is given twice.", f"{name} 重复出现。"))
        if _BARE in written and not field_syntax.is_flag(hint):
            raise _misused(Text(f"{name} needs a value.", f"{name} 后面缺少取值。"))
        written = ["true" if text == _BARE else text for text in written]
        part = fields
        for step in within:
            part = part.setdefault(step, {})
        part[last] = field_syntax.value_of(hint, written, name) if any(written) else None
    return fields


@write_command(
    Text(
        "Voids the event and records it again, as one write. Give each field that changes as "
        "`add` takes it. `vestbook log` shows each seq and id.",
        "撤销原事件并按更正后的内容重新录入，一步完成。需要更正的字段写法与 add 相同。"
        "事件序号和 id 可用 vestbook log 查看。",
    ),
    examples=[
        'correct 42 --per-10 3.5 --reason "mistyped"',
        'correct 57 --set reason=layoff --reason "HR\'s letter"',
        'correct 2 --set pools.first.price=8.60 --reason "mistyped" --wrong payment',
    ],
)
@click.argument("words", metavar="SEQ_OR_ID [--FIELD VALUE]", nargs=-1, required=True)
@option("--reason", required=True, help=Text("Why. Required.", "更正原因，必填。"))
@option(
    "--set",
    "settings",
    multiple=True,
    metavar="FIELD=VALUE",
    help=Text(
        "Change the event's own reason, or a part such as pools.first.price. "
        "An empty value removes the field.",
        "更正事件自身的 reason，或 pools.first.price 这样的下级字段。值留空表示删去该字段。",
    ),
)
def correct(
    ledger: Ledger, words: Sequence[str], settings: Sequence[str], **options: Any
) -> Receipt:
    typed, given = list(_typed(words)), dict[str, list[str]]()
    names = [value for field, value in typed if field is None]
    if len(names) != 1:
        raise _misused(Text("Name one event, by its seq or id.", "请指定一个事件的序号或 id。"))
    for field, value in [*typed, *pairs(settings, "--set", Text("FIELD=VALUE", "字段=值")).items()]:
        if field is not None:
            given.setdefault(field, []).append(value)
    fields = _fields(ledger.event(names[0])["type"], given)
    with from_options(fields.keys() - {"reason"}):
        return ledger.correct(names[0], fields, with_changes=True, **options)


correct.context_settings["ignore_unknown_options"] = True
