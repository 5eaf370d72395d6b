"""Event files: YAML, JSON or JSON Lines. Every number stays the text that was typed."""

import re
from pathlib import Path

from ledger.basics.collector import collector_paused
from ledger.basics.problems import Place, Refused
from ledger.basics.text import Text
from ledger.intake import limits
from ledger.intake.draft import Draft
from ledger.intake.files import decode, read_bytes, refusal
from ledger.intake.json_events import read_json

_JSON_SUFFIXES = (".json", ".jsonl", ".ndjson")
_SHEET_SUFFIXES = (".csv", ".tsv", ".xls", ".xlsx", ".xlsm", ".xlsb", ".ods", ".et", ".dbf")
_JSON_START = re.compile(r'\s*+(?:\[\s*+)?\{\s*+"')


def read_documents(path: Path) -> list[Draft]:
    """The events of a file, unchecked. A single mapping counts as a list of one."""
    file, suffix = str(path), path.suffix.lower()
    content = read_bytes(path)
    if suffix in _SHEET_SUFFIXES:
        cause = Text("This is a spreadsheet, not a file of events.", "这是表格，而非事件文件。")
        remedy = Text("Use vestbook import KIND FILE.", "请使用 vestbook import 类别 文件。")
        raise refusal(Place(file=file), cause, remedy)
    text = decode(content, file).text
    del content
    # Counted in the text, so that a file far past the limits costs no memory.
    limits.EVENTS.check(text.count("\n{") + text.count("\n- "), Place(file=file))
    limits.BRACKETS.check(text.count("{") + text.count("["), Place(file=file))
    with collector_paused():
        drafts = _parsed(text, file, suffix)
    if drafts is None:
        cause = Text("The file holds no events.", "文件中没有事件。")
        remedy = Text("Check that it was saved.", "请确认文件已保存。")
        raise refusal(Place(file=file), cause, remedy)
    return drafts


def _parsed(text: str, file: str, suffix: str) -> list[Draft] | None:
    if suffix in _JSON_SUFFIXES:
        return read_json(text, file)
    if _JSON_START.match(text):
        try:
            return read_json(text, file)
        except Refused:
            # YAML in flow style can begin as JSON does, but never has one mapping after another.
            if re.search(r"\}\n+\{", text):
                raise
    from ledger.intake.yaml_events import read_yaml

    return read_yaml(text, file)
