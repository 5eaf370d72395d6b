"""A tour of an example ledger."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any

import click
from click.core import ParameterSource

import projections
from cli.commands.new import create, typed
from cli.examples import NAMES, USUAL, Example, example
from cli.framework.command import command
from cli.framework.parameters import Choice
from cli.framework.session import session
from cli.terminal.progress import progress
from cli.terminal.screen import Screen
from ledger.basics.problems import Place, Problem, Refused
from ledger.basics.text import COLON, COMMA, Text

if TYPE_CHECKING:
    from ledger import Ledger
    from projections import Report

_MOST_OWED = 6


def _file_to_keep() -> Path | None:
    """Only a `--db` on the command line counts: never the default, nor VESTBOOK_DB."""
    ctx = click.get_current_context()
    sources = (one.get_parameter_source("db") for one in (ctx, ctx.find_root()))
    if ParameterSource.COMMANDLINE not in sources:
        return None
    with session().open() as ledger:
        if ledger.file:
            return ledger.file
    cause = Text("The demo is kept only in a file of its own.", "演示台账只能保存为单独的文件。")
    raise Refused(Problem(cause, Text("Use --db demo.db.", "请使用 --db demo.db。"), "--db"))


def _events_in(path: Path) -> object:
    from ledger import Ledger

    with Ledger(path) as ledger:
        return [(e.date, e.type, e.participant, e.ref, e.details) for e in projections.log(ledger)]


def _keep(built: Path, path: Path) -> None:
    """Copies the demo's ledger to a new file, or finds the same events there already."""
    if not path.is_file():
        create(path, built.read_bytes())
        return
    try:
        if _events_in(path) == _events_in(built):
            return
    except Refused:
        pass
    cause = Text(
        "It exists and is not this demo's ledger, so it is left as it is.",
        "该文件已存在，且不是本演示的台账，未作改动。",
    )
    remedy = Text("Name a new file with --db.", "请用 --db 指定一个新文件。")
    raise Refused(Problem(cause, remedy, place=Place(file=str(path))))


def _excerpt(report: Report[Any], rows: list[Any], title: Text | None = None) -> Report[Any]:
    """Some of the rows, over the total of all of them."""
    title, counts = title or report.title, (len(rows), len(report))
    if len(rows) < len(report):
        part = Text(" ({} of {} rows".format(*counts), "（共 {1} 行，摘录 {0} 行".format(*counts))
        whole = Text("; the total is of all", "，合计为全部之和") if report.total else ""
        title += part + whole + Text(")", "）")
    return replace(report, title=title, rows=rows, exact_total=report.total)


def _tables(chosen: Example, ledger: Ledger) -> Iterator[Report[Any]]:
    day, featured = chosen.as_of, chosen.featured
    holdings = projections.holdings(ledger, as_of=day)
    yield _excerpt(holdings, [row for row in holdings if row.participant in featured])
    yield projections.prices(ledger, as_of=day)
    owed = projections.obligations(ledger, as_of=day)
    yield _excerpt(owed, [replace(row, resolution=None) for row in owed.rows[:_MOST_OWED]])
    trail = projections.trail(ledger, as_of=day, participant=featured[0])
    steps = [
        replace(row, participant=None, granted_on=None)
        for row in trail
        if f"{row.date} {row.field}" in chosen.telling
    ]
    yield _excerpt(trail, steps, trail.title + COLON + chosen.story)


def _suggestions(name: str, chosen: Example, kept: Path | None) -> Iterator[Text | str]:
    db = f"--db {typed(kept or Path('demo.db'))}"
    if kept:
        yield Text(f"The ledger is kept in {kept}. Try next:", f"台账已保存为 {kept}。接下来可以：")
    else:
        yield Text(
            "Nothing was saved. To keep it and ask more:", "演示台账未保存。如需保存并查询："
        )
        yield f"  vestbook demo {name} {db}"
    yield f"  vestbook trail {db} --participant {chosen.featured[0]}"
    yield f"  vestbook report audit {db} --output audit.html"
    yield Text("To start your own plan from these terms:", "以这些条款为底稿建立本公司的计划：")
    yield f"  vestbook new --like {name} plan.yaml"
    others = COMMA.join(other for other in NAMES if other != name)
    yield Text("Other demos: ", "其他示例：") + others


def _tour(chosen: Example, ledger: Ledger, screen: Screen) -> Iterator[str]:
    from cli.rendering.as_table import table_lines
    from cli.rendering.captions import head, subject

    replayed = projections.replay(ledger, as_of=chosen.as_of)
    yield from screen.paragraph(Text("Demo: ", "演示：") + subject(replayed))
    yield from screen.paragraph(Text("Published: ", "来自公告：") + chosen.published, "", "  ")
    yield from screen.paragraph(Text("Made up: ", "虚构内容：") + chosen.made_up, "", "  ")
    yield ""
    for report in _tables(chosen, ledger):
        yield from screen.paragraph(report.title)
        yield from filter(None, table_lines(replace(report, notes=()), screen))
        yield ""
    yield screen.plain(replayed.title)
    for words in (*(row.message for row in replayed), *replayed.notes, head(replayed)):
        yield from screen.paragraph(words)
    yield ""


@command(
    Text(
        f"The examples are {', '.join(NAMES)}. Each has a made-up history, and all but "
        f"`options` have a real plan's published terms. The default is {USUAL}. "
        "The ledger is built in a temporary "
        "folder, unless --db names a new file to keep it in. No existing ledger is touched.",
        f"示例有 {'、'.join(NAMES)}，默认为 {USUAL}。"
        "历史事件均为虚构；除 options 外，条款均取自真实计划。"
        "台账建在临时文件夹中；如需保存，可用 --db 指定一个新文件。不会改动任何已有台账。",
    ),
    examples=["demo", f"demo {NAMES[0]} --db demo.db"],
)
@click.argument("name", metavar="EXAMPLE", type=Choice(NAMES), default=USUAL)
def demo(name: str) -> None:
    from ledger import Ledger

    chosen, kept, screen = example(name), _file_to_keep(), Screen(sys.stdout)
    with TemporaryDirectory(prefix="vestbook-") as folder:
        built = Path(folder, "demo.db")
        with progress(Text("Building the example", "正在建立示例台账")):
            with Ledger(built, recorded_by="demo") as ledger:
                chosen.record_in(ledger)
            if kept:
                _keep(built, kept)
            with Ledger(kept or built) as ledger:
                lines = list(_tour(chosen, ledger, screen))
    screen.write([*lines, *map(screen.plain, _suggestions(name, chosen, kept))])
