"""Appending events from files, and withdrawing one."""

from __future__ import annotations

import glob
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from cli.framework.parameters import INPUT, option
from cli.framework.writes import from_options, write_command
from ledger.basics.text import Text

if TYPE_CHECKING:
    from ledger import Ledger, Receipt


def matching(path: Path) -> list[Path]:
    """A Windows shell leaves `*.yaml` for the program to expand."""
    found = glob.glob(str(path)) if "*" in str(path) else []  # noqa: PTH207
    return [path] if not found or str(path) in found else sorted(map(Path, found))


@write_command(
    Text(
        "All of the events are stored, or none. Those already recorded are skipped, so a file "
        "can be recorded twice. The first write creates the ledger.",
        "所有事件要么全部写入，要么全部不写入。已录入的事件会被跳过，因此同一文件可以重复录入。"
        "首次录入时自动建立台账。",
    ),
    examples=["record plan.yaml", "record --dry-run 2025.yaml"],
)
@click.argument("files", metavar="FILE", type=INPUT, nargs=-1, required=True)
def record(ledger: Ledger, files: Sequence[Path], **options: Any) -> Receipt:
    return ledger.record([path for given in files for path in matching(given)], **options)


@write_command(
    Text(
        "The event stays in the log, and no longer counts. `vestbook log` shows each seq and id.",
        "被撤销的事件仍留在记录中，但不再生效。事件序号和 id 可用 vestbook log 查看。",
    ),
    examples=['void 42 --reason "wrong ex-date"'],
)
@click.argument("event", metavar="SEQ_OR_ID")
@option("--reason", required=True, help=Text("Why. Required.", "撤销原因，必填。"))
def void(ledger: Ledger, event: str, **options: Any) -> Receipt:
    with from_options(["reason"]):
        return ledger.void(event, with_changes=options["dry_run"], **options)
