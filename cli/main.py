"""The `vestbook` command, and the table of the subcommands that are no questions."""

# The table keeps each command on one line.
# ruff: noqa: E501

import gc
import os
import sys
from collections.abc import Iterator, Sequence
from contextvars import copy_context
from importlib import import_module
from typing import NamedTuple

import click

from cli.framework.command import Command, Group, Section
from cli.framework.parameters import Option
from cli.language import choose_language
from ledger.basics.text import Text
from projections.catalogue import CATALOGUE
from projections.question import ASKING, CHECKING, FINANCE

START = Text("Getting started", "入门")
WRITE = Text("Recording", "录入")
KEEP = Text("Upkeep", "维护")


class Listed(NamedTuple):
    """`home` is `module:name` within `cli.commands`, imported only when the command runs."""

    section: Text
    home: str
    en: str
    zh: str


# fmt: off
COMMANDS = {
    "serve": Listed(START, "serve:serve", "Open the ledger in a browser.", "在浏览器中打开台账。"),
    "shortcut": Listed(START, "shortcut:shortcut", "Put a shortcut to the ledger on the desktop.", "在桌面上建立打开台账的快捷方式。"),
    "demo": Listed(START, "demo:demo", "Build an example ledger, and show the main job.", "建立示例台账并演示主要功能。"),
    "new": Listed(START, "new:new", "Write a commented plan file to start from.", "生成带注释的计划文件作为底稿。"),
    "adopt": Listed(START, "adopting:adopt", "Take over a running plan from your own register.", "从现有台账接续一个实施中的计划。"),
    "schema": Listed(START, "schema:schema", "Print the JSON Schema of event files, for editors.", "输出事件文件的 JSON Schema，供编辑器使用。"),
    "record": Listed(WRITE, "recording:record", "Append the events of YAML or JSON files.", "录入 YAML 或 JSON 文件中的事件。"),
    "add": Listed(WRITE, "add:add", "Append one event, given as options.", "用命令行选项录入一个事件。"),
    "import": Listed(WRITE, "spreadsheets:import_", "Append the rows of a spreadsheet.", "从 Excel 或 CSV 表格导入。"),
    "template": Listed(WRITE, "spreadsheets:template", "Write a blank workbook to fill in and import.", "生成供填写后导入的空白工作簿。"),
    "void": Listed(WRITE, "recording:void", "Withdraw an event.", "撤销一个事件。"),
    "correct": Listed(WRITE, "correcting:correct", "Replace an event with a corrected one.", "更正一个已录入的事件。"),
    "report": Listed(FINANCE, "questions:report", "Tables for filings, statements, and the report for audit.", "公告用表、个人对账单及供审计的核查报告。"),
    "notice": Listed(FINANCE, "questions:notice", "Draft a notice in Word.", "起草公告（Word）。"),
    "export": Listed(KEEP, "upkeep:export", "Write the whole ledger as JSON Lines.", "把整个台账导出为 JSON Lines。"),
    "restore": Listed(KEEP, "upkeep:restore", "Read an export back.", "从导出文件恢复台账。"),
    "upgrade": Listed(KEEP, "upkeep:upgrade", "Bring the ledger to this release's format.", "把台账升级到当前版本的格式。"),
    "completion": Listed(KEEP, "completion:completion", "Turn on Tab completion in your shell.", "启用命令行的 Tab 补全。"),
}
# fmt: on
_QUESTIONS = {name: one for name, one in CATALOGUE.items() if " " not in name}


class Vestbook(Group):
    def sections(self) -> Iterator[Section]:
        listed = [(one.section, name, one.summary) for name, one in _QUESTIONS.items()]
        listed += [(one.section, name, Text(one.en, one.zh)) for name, one in COMMANDS.items()]
        for section in (START, WRITE, ASKING, CHECKING, FINANCE, KEEP):
            yield (
                section,
                [(name, summary) for within, name, summary in listed if within == section],
            )

    def get_command(self, ctx: click.Context, cmd_name: str) -> Command | None:
        if cmd_name in _QUESTIONS:
            from cli.commands.questions import command_for

            return command_for(_QUESTIONS[cmd_name])
        if (listed := COMMANDS.get(cmd_name)) is None:
            return None
        module, _, name = listed.home.partition(":")
        found: Command = getattr(import_module(f"cli.commands.{module}"), name)
        found.name, found.summary = cmd_name, Text(listed.en, listed.zh)
        return found


def _show_version(ctx: click.Context, parameter: click.Parameter, asked: bool) -> None:
    if asked and not ctx.resilient_parsing:
        from importlib.metadata import version

        click.echo(f"vestbook {version('vestbook')}")
        ctx.exit()


vestbook = Vestbook(
    "vestbook",
    subcommand_metavar="COMMAND",
    details=Text(
        "Begin with `vestbook serve`, which opens the ledger in a browser, or with `vestbook "
        "demo`. Each command has its own --help. The exit status is 0 when done, 1 when a breach, "
        "difference or damage is found, and 2 when refused.",
        "初次使用可运行 vestbook serve 在浏览器中打开台账，或运行 vestbook demo 查看示例。"
        "各命令均有 --help。"
        "退出码：0 完成，1 发现违规、差异或损坏，2 未执行。",
    ),
    params=[
        Option(
            ["--version"],
            is_flag=True,
            is_eager=True,
            expose_value=False,
            callback=_show_version,
            help=Text("Show the version.", "显示版本号。"),
        )
    ],
)
vestbook.summary = Text("The ledger of a company's equity incentive plans.", "股权激励计划台账。")


def _run(arguments: Sequence[str]) -> int:
    choose_language(arguments)
    try:
        with vestbook.make_context("vestbook", list(arguments)) as ctx:
            return int(vestbook.invoke(ctx) or 0)
    except click.exceptions.Exit as stop:
        return stop.exit_code
    except (KeyboardInterrupt, click.Abort):
        from cli.terminal.screen import warn

        warn(
            "",
            Text(
                "Interrupted. A write is stored whole or not at all, and is safe to repeat.",
                "已中断。每次录入要么全部写入，要么完全不写入，可放心重试。",
            ),
        )
        return 130
    except Exception as error:
        from cli.framework.failures import problems_of, show_problems

        show_problems(problems_of(error))
        return 2


def run(arguments: Sequence[str]) -> int:
    """Runs one command line, and gives its exit status. Its language ends with it."""
    return copy_context().run(_run, arguments)


def main() -> None:
    # One command makes little garbage, and looking for it would take much of its time.
    gc.disable()
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:
            setattr(sys, name, open(os.devnull, "w", encoding="utf-8"))  # noqa: PTH123, SIM115
    if os.environ.get("_VESTBOOK_COMPLETE"):
        choose_language(())
        vestbook.main(prog_name="vestbook")
    status = run(sys.argv[1:])
    # Python collects once more on its way out, whether or not the collector is on.
    gc.freeze()
    sys.exit(status)
