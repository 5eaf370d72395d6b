"""A commented plan file to start from."""

import sys
from pathlib import Path

import click

from cli.examples import NAMES, STARTER, commented_in, example
from cli.framework.command import command, usage_problem
from cli.framework.parameters import OUTPUT, Choice, option
from cli.language import language
from cli.terminal.destination import Destination
from cli.terminal.files import unused_name
from cli.terminal.screen import warn
from ledger.basics.problems import Place
from ledger.basics.text import Text
from ledger.intake.files import refusal, writing

_LIKE = Text(
    "# Change the company, the dates and the terms to your own before you record this file.\n",
    "# 录入本文件之前，请将公司信息、日期和条款改为本公司的实际内容。\n",
)


def create(path: Path, content: bytes) -> None:
    """Writes a file that must not exist yet."""
    with writing(path):
        try:
            file = path.open("xb")
        except FileExistsError:
            cause = Text("It exists already, and is left as it is.", "文件已存在，未作改动。")
            remedy = Text("Name a new file.", "请换一个文件名。")
            raise refusal(Place(file=str(path)), cause, remedy) from None
        try:
            with file:
                file.write(content)
        except BaseException:
            path.unlink()
            raise


def typed(path: Path) -> str:
    """The path as a word of a command."""
    return f'"{path}"' if any(sign in str(path) for sign in " &()'") else str(path)


@command(
    Text(
        "It holds the company and the plan's terms, with no history, and `record` accepts it as "
        "it is. With no FILE it goes to plan.yaml, or to standard output if that is redirected. "
        "No file is ever overwritten.",
        "文件只含公司信息和计划条款，不含历史事件，可直接用 record 录入。"
        "不指定 FILE 时写入 plan.yaml；标准输出被重定向时则写到标准输出。不会覆盖已有文件。",
    ),
    examples=["new plan.yaml", f"new --like {NAMES[0]} plan.yaml"],
)
@click.argument("file", metavar="FILE", type=OUTPUT, required=False)
@option(
    "--like",
    type=Choice(NAMES),
    metavar="NAME",
    help=Text("Start from an example's terms: ", "以示例计划的条款为底稿：")
    + Text(", ", "、").join(NAMES),
)
@option("-o", "--output", type=OUTPUT, help=Text("The same as FILE.", "同 FILE。"))
def new(file: Path | None, like: str | None, output: Path | None) -> None:
    if file and output:
        cause = Text("FILE and --output exclude each other.", "FILE 与 --output 不能同时指定。")
        raise usage_problem(click.get_current_context(), cause)
    text = commented_in(language(), example(like).plan_file if like else STARTER)
    text = _LIKE.of(language()) + text if like else text
    path = file or output or (unused_name("plan", ".yaml") if sys.stdout.isatty() else Path("-"))
    if path == Path("-"):
        Destination().text([text])
        return
    if path.suffix.lower() not in (".yaml", ".yml"):
        cause = Text("A plan file is YAML.", "计划文件为 YAML 格式。")
        remedy = Text("End the name with .yaml.", "文件名请以 .yaml 结尾。")
        if str(path) in NAMES:
            remedy = Text(f"Did you mean --like {path}?", f"是否应为 --like {path}？")
        raise refusal(Place(file=str(path)), cause, remedy)
    create(path, text.encode())
    warn(
        Text(f"Wrote {path}. Edit it, and then run:", f"已写入 {path}。修改后运行："),
        f"  vestbook record {typed(path)}",
    )
