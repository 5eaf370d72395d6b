"""Commands that append events: the options that all of them take, and their receipts."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterator, Sequence
from contextlib import contextmanager
from functools import wraps
from typing import TYPE_CHECKING, Any

import click

from cli.framework.command import Command, command
from cli.framework.parameters import Choice, Option
from cli.framework.session import session
from cli.terminal.progress import progress
from ledger.basics.problems import NOWHERE, Place, Problem, Refused
from ledger.basics.text import Text

if TYPE_CHECKING:
    from ledger import Receipt

WRITE_OPTIONS = (
    Option(
        ["--dry-run"],
        is_flag=True,
        last_wins=True,
        help=Text("Show what would be recorded, and store nothing.", "仅预览，不写入台账。"),
    ),
    Option(
        ["--restate"],
        metavar="REASON",
        help=Text(
            "Allow a change to a recorded unlock, vesting or repurchase, for this reason.",
            "允许改变已录入的解除限售、归属或回购结果，并记录更正原因。",
        ),
    ),
    Option(
        ["--wrong"],
        type=Choice(("ledger", "payment"), {"ledger": "台账", "payment": "付款"}),
        help=Text(
            "Where money already paid would change: whether the ledger or the payment was wrong.",
            "已收付的款项因此改变时，说明是台账记错（ledger）还是款项付错（payment）。",
        ),
    ),
    Option(
        ["--by"],
        metavar="NAME",
        help=Text(
            "Who records this. Default: VESTBOOK_USER, else the login name.",
            "录入人。默认取 VESTBOOK_USER，否则为系统用户名。",
        ),
    ),
    Option(
        ["--format"],
        type=Choice(("table", "json")),
        last_wins=True,
        help=Text("The format of the receipt.", "回执的格式。"),
    ),
)


def option_name(field: str) -> str:
    return "--" + field.replace("_", "-")


@contextmanager
def from_options(fields: Container[str]) -> Iterator[None]:
    """Lays the problems of an event that was typed as options to those options."""

    def placed(problem: Problem) -> Problem:
        if problem.place.position is None:
            return problem
        field = (problem.field or "").partition(".")[0]
        if field not in fields:
            return problem.at(NOWHERE)
        name = option_name(field)
        finer = None if problem.field == field else problem.field
        return Problem(problem.cause, problem.remedy, finer, Place(file=name), problem.label)

    try:
        yield
    except Refused as refusal:
        raise Refused(*map(placed, refusal.problems)) from None


def write_command(
    details: Text | None = None, *, examples: Sequence[str] = ()
) -> Callable[[Callable[..., Receipt]], Command]:
    """Makes a command of `function(ledger, dry_run=…, restate=…, **its own options)`."""

    def decorate(function: Callable[..., Receipt]) -> Command:
        @wraps(function)
        def run(**options: Any) -> None:
            from cli.terminal.receipt import show_receipt

            # `add --dry-run dividend …` gives them to the group.
            group = click.get_current_context().parent
            for name, value in group.params.items() if group else ():
                if options[name] in (None, False):
                    options[name] = value
            by, format = options.pop("by"), options.pop("format")
            with session().open(by) as ledger, progress(Text("Checking events", "正在校验事件")):
                receipt = function(ledger, **options)
            show_receipt(receipt, as_json=format == "json")

        made = command(details, examples=examples)(run)
        made.params += WRITE_OPTIONS
        return made

    return decorate
