"""How `replay` answers: a sound ledger takes one sentence, and no table."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from cli.rendering.captions import head
from cli.terminal.destination import Destination
from cli.terminal.screen import say, warn
from ledger.basics.text import Text

if TYPE_CHECKING:
    from projections import Report

_ODD_SHARES = Text(
    "To adopt the statement's odd shares, add --corrections odd.yaml, review it, and record it.",
    "如需按对方的表格调整零碎股，请加上 --corrections 零碎股.yaml，审核后用 vestbook record 录入。",
)


def send_verdict(report: Report[Any], destination: Destination, options: Mapping[str, Any]) -> None:
    if report.rows or destination.path or destination.format not in (None, "table"):
        destination.send(report)
        if not options["corrections"] and any(
            row.explanation == "odd_share" for row in report.rows
        ):
            warn(_ODD_SHARES)
    elif options["against"]:
        say(*report.notes, head(report))
    else:
        held = Text("The expected head is in the chain.", "指定的校验码仍在链中。")
        say(Text(" ", "").join([*report.notes, *[held] * bool(options["expect"]), head(report)]))
