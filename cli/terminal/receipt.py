"""What a write says about itself."""

import sys

from cli.language import language
from cli.rendering.receipts import receipt_lines, warning_lines
from cli.terminal.screen import Screen, say, warn
from ledger import Receipt
from ledger.basics.text import Text

_WHAT_TO_DO = Text(
    "To correct: vestbook correct SEQ --FIELD VALUE --reason TEXT. "
    "If it is intended: vestbook add acknowledgement --finding KEY --reason TEXT.",
    "如需更正：vestbook correct 序号 --字段 值 --reason 原因。"
    "如确认无误：vestbook add acknowledgement --finding 提示编号 --reason 理由。",
)


def _as_json(receipt: Receipt) -> str:
    from cli.rendering.as_json import to_json

    seqs = receipt.seqs
    data = {
        name: value for name, value in vars(receipt).items() if name not in ("seqs", "names")
    } | {
        "recorded": receipt.recorded,
        "first_seq": seqs[0] if seqs else None,
        "last_seq": seqs[-1] if seqs else None,
    }
    return to_json(data, language(), only_ascii=Screen(sys.stdout).encoding != "utf-8")


def show_receipt(receipt: Receipt, *, as_json: bool = False) -> None:
    try:
        if as_json:
            Screen(sys.stdout).write([_as_json(receipt)])
        else:
            say(*receipt.notes)
            if receipt.preview or receipt.changes:
                from cli.rendering.preview import preview_lines

                screen = Screen(sys.stdout)
                screen.write([*[""] * bool(receipt.notes), *preview_lines(receipt, screen)])
            say(*receipt_lines(receipt))
    except OSError:
        # The events are stored by now, so a receipt that cannot be printed is no refusal.
        warn(*receipt_lines(receipt))
    warn(*warning_lines(receipt), *[_WHAT_TO_DO] * any(one.key for one in receipt.warnings))
