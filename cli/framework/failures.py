"""Every way that a run can fail, as problems with a remedy and no traceback."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import click

from cli.framework.command import usage_problem
from cli.framework.parameters import name_of
from cli.terminal.screen import warn
from ledger.basics.problems import Problem, Refused, choose_from
from ledger.basics.text import COLON, Text

_MOST_REPEATS = 5


def _misuse(error: click.UsageError) -> Refused:
    ctx, remedy = error.ctx, None
    options = {name: one for one in (ctx.command.params if ctx else ()) for name in one.opts}
    if isinstance(error, click.NoSuchOption):
        name = error.option_name
        cause = Text(f"There is no option {name}.", f"没有 {name} 这个选项。")
        remedy = choose_from(name, error.possibilities) if error.possibilities else None
    elif isinstance(error, click.BadOptionUsage):
        name = error.option_name
        cause = Text(f"{name} needs a value.", f"{name} 后面缺少取值。")
        if getattr(options.get(name), "is_flag", False):
            cause = Text(f"{name} takes no value.", f"{name} 不带取值。")
    elif isinstance(error, click.MissingParameter) and error.param:
        name = name_of(error.param)
        cause = Text(f"{name} is missing.", f"缺少 {name}。")
        if choices := getattr(error.param.type, "choices", ()):
            remedy = choose_from("", choices)
    elif isinstance(error, click.BadParameter) and error.param:
        name = name_of(error.param)
        cause = Text(f"{name}: {error.message}", f"{name} 的取值有误。")
    else:
        cause = Text(error.format_message(), f"命令用法有误（{error.format_message()}）。")
    return usage_problem(ctx, cause, remedy)


def _unexpected(error: Exception) -> Problem:
    """The error's own words are left out, because a driver's may hold a password."""
    spot, trace = "", error.__traceback__
    while trace:
        spot = f"{Path(trace.tb_frame.f_code.co_filename).name}:{trace.tb_lineno}"
        trace = trace.tb_next
    what = f"{type(error).__name__}, {spot}"
    return Problem(
        Text(f"vestbook met an unexpected error ({what}).", f"vestbook 遇到意外错误（{what}）。"),
        Text(
            "Check the ledger with `vestbook replay`. To report the error, run the command again "
            "with VESTBOOK_DEBUG=1.",
            "请用 vestbook replay 检查台账。如需反馈，请设置 VESTBOOK_DEBUG=1 后重新运行。",
        ),
    )


def problems_of(error: Exception) -> Sequence[Problem]:
    if isinstance(error, click.UsageError):
        error = _misuse(error)
    if isinstance(error, Refused):
        return error.problems
    if isinstance(error, MemoryError):
        remedy = Text("Narrow the query, or split the file.", "请缩小查询范围，或拆分文件。")
        return [Problem(Text("There is not enough memory.", "内存不足。"), remedy)]
    if isinstance(error, OSError) and error.strerror:
        from ledger.intake.files import why_failed

        why = (f"{error.filename}" + COLON if error.filename else "") + why_failed(error)
        cause = Text(f"Reading or writing failed ({why.en}).", f"读写失败（{why.zh}）。")
        return [Problem(cause, Text("Check the disk and the path.", "请检查磁盘空间和路径。"))]
    if os.environ.get("VESTBOOK_DEBUG"):
        raise error
    return [_unexpected(error)]


def _folded(problems: Sequence[Problem]) -> Iterator[tuple[Text, Problem]]:
    """Each problem with its place. One that many rows share is said once, with all of them."""
    alike: dict[Problem, list[Problem]] = {}
    for problem in problems:
        alike.setdefault(problem.at(replace(problem.place, row=None)), []).append(problem)
    for problem in problems:
        shared = problem.at(replace(problem.place, row=None))
        same = alike[shared]
        if problem.place.row is None or len(same) <= _MOST_REPEATS:
            yield problem.where(), problem
        elif problem is same[0]:
            from ledger.intake.tables.table import rows_named

            rows = sorted({one.place.row for one in same if one.place.row})
            parts = shared.where(), rows_named(rows, len(rows))
            yield Text(", ", "，").join(part for part in parts if part.en), problem


def show_problems(problems: Sequence[Problem]) -> None:
    count = len(problems)
    lines: list[Text | str] = [
        Text(f"Refused, for {count:,} problems:", f"未执行，共 {count:,} 处问题：")
        if count > 1
        else Text("Refused:", "未执行：")
    ]
    for where, problem in _folded(problems):
        lines.append("- " + (where + Text(": ", "：") if where.en else "") + problem.cause)
        lines.append("  " + problem.remedy)
    warn(*lines)
