"""A command for each question of the catalogue."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import click

from cli.commands.replay import send_verdict
from cli.framework.command import Command, Group, Section
from cli.framework.parameters import OUTPUT, Choice, Option, option_for
from cli.framework.session import session
from cli.terminal.destination import FORMATS, Destination
from cli.terminal.files import vet_output
from cli.terminal.progress import progress
from cli.terminal.screen import warn
from ledger.basics.text import COMMA, Text
from projections.catalogue import CATALOGUE
from projections.question import COMMON, Question

_DAMAGED = Text(
    "The ledger is damaged: run `vestbook replay`.", "台账已损坏，请运行 vestbook replay。"
)


def _answer(question: Question, format: str | None, output: Path | None, **options: Any) -> int:
    for one in question.parameters:
        if one.kind == "output" and (path := options[one.name]):
            vet_output(path)
            session().inputs.append(path)
    name = question.name.removeprefix("report ").replace(" ", "-")
    if question.usual_format == "html" and (who := options["participant"]):
        name += "-" + re.sub(r"[^\w-]", "_", who)[:40]
    destination = Destination(format, output, name)
    # A long answer is read from the ledger as it is written.
    with session().open() as ledger:
        with progress(Text("Replaying the ledger", "正在重算台账")):
            answer = question.ask(ledger, **options)
        if question.name == "replay":
            destination.format = destination.format or question.usual_format
            send_verdict(answer, destination, options)
        else:
            destination.send(answer, question.usual_format)
    if (found := question.finds(answer)) and question.name == "report audit":
        warn(_DAMAGED)
    return int(found)


def command_for(question: Question) -> Command:
    usual = question.usual_format
    formats = Text(
        f"Default: by the ending of --output, else {usual}.",
        f"输出格式。默认按 --output 的扩展名，否则为 {usual}。",
    )
    options: list[click.Parameter] = [
        option_for(one, *["--to"] * (question.period and one.name == "as_of"))
        for one in (*question.parameters, *COMMON)
    ]
    options += [
        Option(["--format"], type=Choice(FORMATS), last_wins=True, help=formats),
        Option(["-o", "--output"], type=OUTPUT, help=Text("Write to this file.", "写入该文件。")),
    ]
    made = Command(
        question.name.split()[-1],
        callback=lambda **given: _answer(question, **given),
        params=options,
        details=question.details,
        examples=question.examples,
    )
    made.summary = question.summary
    if question.aliases:
        made.summary += Text(" Also: ", "也可写作：") + COMMA.join(question.aliases)
    return made


class Kinds(Group):
    """The questions whose names begin with the group's, as `report release` does."""

    def _kinds(self) -> dict[str, Question]:
        names = (name.partition(" ") for name in CATALOGUE)
        return {
            kind: CATALOGUE[f"{group} {kind}"] for group, _, kind in names if group == self.name
        }

    def sections(self) -> Iterator[Section]:
        yield Text("Kinds", "种类"), [(name, one.summary) for name, one in self._kinds().items()]

    def unknown(self, name: str) -> Text:
        return Text(f"There is no {self.name} “{name}”.", f"没有“{name}”这一种类。")

    def get_command(self, ctx: click.Context, cmd_name: str) -> Command | None:
        for name, question in self._kinds().items():
            if cmd_name.replace("_", "-") in (name, question.title.zh, *question.aliases):
                return command_for(question)
        return None


report, notice = (Kinds(name, subcommand_metavar="KIND") for name in ("report", "notice"))
