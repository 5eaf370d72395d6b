"""Moving a whole ledger, and keeping its format current."""

import codecs
import io
import json
import os
import re
import sys
from pathlib import Path
from typing import Any, BinaryIO

import click

from cli.framework.command import command
from cli.framework.parameters import INPUT, OUTPUT, option
from cli.framework.session import session
from cli.rendering.captions import events
from cli.terminal.files import replacing, unused_name
from cli.terminal.progress import progress
from cli.terminal.screen import say, silence, warn
from ledger.basics.problems import Problem, Refused
from ledger.basics.text import Text


class _Escaping(io.BytesIO):
    """Passes lines of JSON on to standard output in ASCII, which no recoding can garble."""

    def write(self, line: Any) -> int:
        escaped = re.sub("[^\0-\x7f]+", lambda run: json.dumps(run[0])[1:-1], line.decode())
        return sys.stdout.buffer.write(escaped.encode())


def _standard_output() -> BinaryIO:
    """Windows PowerShell reads what `>` redirects in the console's code page, and rewrites it."""
    recoded = os.name == "nt" or codecs.lookup(sys.stdout.encoding).name != "utf-8"
    return _Escaping() if recoded else sys.stdout.buffer


@command(
    Text(
        "Without --company it holds every company. It goes to standard output, or from a terminal "
        "to a new file.",
        "不指定 --company 时导出全部公司。默认写到标准输出，在终端中则写入一个新文件。",
    ),
    examples=["export --output backup.jsonl"],
)
@option("-o", "--output", type=OUTPUT, help=Text("Write to this file.", "写入该文件。"))
def export(output: Path | None) -> None:
    path = None if output == Path("-") else output
    if path is None and sys.stdout.isatty():
        path = unused_name("vestbook-export", ".jsonl")
    with session().open() as ledger, progress(Text("Exporting", "正在导出")):
        if path:
            with replacing(path) as file:
                count = ledger.export(file)
        else:
            try:
                count = ledger.export(_standard_output())
                sys.stdout.flush()
            except OSError:
                # Unlike a report, half an export is a failure, even if the reader left.
                silence(sys.stdout)
                raise
    to = Text(f" to {path}.", f"，写入 {path}。") if path else Text(".", "。")
    warn(Text("Exported ", "已导出 ") + events(count) + to)


@command(
    Text(
        "The hashes stay as they were. Events that the ledger already holds are skipped, and "
        "another history is refused.",
        "校验码保持不变。台账中已有的事件会被跳过；两者历史不一致时不予恢复。",
    ),
    examples=["restore backup.jsonl --db copy.db"],
)
@click.argument("file", metavar="FILE", type=INPUT)
def restore(file: Path) -> None:
    if "company" in session().typed:
        cause = Text("restore takes every company in the file.", "restore 会恢复文件中的全部公司。")
        remedy = Text("Give --company to export instead.", "请改在 export 时指定 --company。")
        raise Refused(Problem(cause, remedy))
    with session().open() as ledger, progress(Text("Restoring", "正在恢复")):
        count = ledger.restore(file)
    held = Text(
        "The ledger already holds all of the file's events.", "台账已包含文件中的全部事件。"
    )
    say(Text("Restored ", "已恢复 ") + events(count) + Text(".", "。") if count else held)


@command(
    Text(
        "A SQLite file is backed up first. Missing guards against edits are put back.",
        "SQLite 台账会先行备份。缺失的防篡改保护会一并恢复。",
    )
)
def upgrade() -> None:
    with session().open() as ledger, progress(Text("Upgrading", "正在升级")):
        before, after, backup = ledger.upgrade()
    if before == after:
        say(
            Text(
                f"The ledger has the current format, {after}, and all of its guards.",
                f"台账为最新格式 {after}，防篡改保护齐全。",
            )
        )
    else:
        say(
            Text(
                f"Upgraded from format {before} to {after}.", f"已从格式 {before} 升级到 {after}。"
            )
        )
    if backup:
        say(Text(f"The ledger as it was is in {backup}", f"原台账已备份至 {backup}"))
