"""Withdrawing an event."""

from ledger.basics.text import Text
from ledger.history.reading import cite, event_named, read
from ledger.recording.receipt import Receipt
from ledger.recording.writing import Writer, submission_of


def void(writer: Writer, event: int | str, reason: str) -> Receipt:
    name = f"#{event}" if isinstance(event, int) else event
    # A mistyped seq is some other event, so the receipt says which one it was.
    entry = event_named(read(writer.archive).entries, str(name).strip())
    notes = []
    if entry:
        said = Text("To void: ", "撤销对象：") + cite(entry)
        if who := getattr(entry.event, "participant", None):
            said += Text(f", of {who}", f"，工号 {who}")
        notes.append(said + Text(".", "。"))
    return writer.write(submission_of({"type": "void", "event": name, "reason": reason}), notes)
