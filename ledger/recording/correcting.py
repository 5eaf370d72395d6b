"""Withdrawing an event, and replacing one in the same write."""

import json
from collections.abc import Iterator, Mapping
from typing import Any

from ledger.basics.problems import Place, Problem, Refused
from ledger.basics.text import COLON, SEMICOLON, Text
from ledger.basics.vocabulary import EVENTS, word
from ledger.events.corrections import Void
from ledger.history.archive import Archive
from ledger.history.decoding import voids
from ledger.intake.draft import Draft
from ledger.intake.validation import input_form, located, validate
from ledger.recording.admission import names_in, no_target
from ledger.recording.incoming import row_of, submit
from ledger.recording.receipt import Receipt, as_written
from ledger.recording.replacing import replacement_id
from ledger.recording.writing import Writer, submission_of
from ledger.store.records import Stored
from ledger.store.stream import Stream
from ledger.values.fields import described
from ledger.values.spelling import spelt

_HERE = Place(position=1)
# Ways to say one thing. Giving one of them clears the others.
_ALTERNATIVES = (
    ("per_10", "per_share"),
    ("grade", "score", "ratio"),
    ("participants", "excluding"),
)


def _reference(event: int | str) -> str:
    return f"#{event}" if isinstance(event, int) else str(event).strip()


def _named(stream: Stream, reference: str) -> list[Stored]:
    seq, id = names_in(reference)
    return stream.find([seq] if seq else [], [id] if id else [])


def _replacement(stream: Stream, row: Stored) -> Stored | None:
    return next(iter(stream.find(ids=[replacement_id(row.id or row.type, row.seq)])), None)


def _standing(stream: Stream, reference: str) -> Stored:
    """An id follows its event through corrections. A seq names one version."""
    found = _named(stream, reference)
    if len(found) != 1:
        raise no_target(reference, ambiguous=bool(found))
    row = found[0]
    while names_in(reference)[0] != found[0].seq and (later := _replacement(stream, row)):
        row = later
    return row


def _written(row: Stored) -> dict[str, Any]:
    id = {"id": row.id} if row.id else {}
    return as_written({"type": row.type, **id, **json.loads(row.payload)})


def stored_event(archive: Archive, event: int | str) -> dict[str, Any]:
    with archive.reading() as (_, stream):
        return _written(_standing(stream, _reference(event)))


def _cited(stream: Stream, row: Stored) -> Text:
    kind = word(EVENTS, row.type)
    said = Text(
        f"the {kind} of {row.date} (#{row.seq})", f"{row.date} {kind.zh}（事件 #{row.seq}）"
    )
    if who := row.participant:
        own = (one for one in stream.events(stream.head().seq, [who]) if one.participant == who)
        names = [name for one in own if (name := json.loads(one.payload).get("name"))]
        who = " ".join([who, *names[-1:]])
        said += Text(f", of {who}", f"，工号 {who}")
    return said


def void(writer: Writer, event: int | str, reason: str) -> Receipt:
    reference, notes = _reference(event), []
    with writer.archive.reading() as (_, stream):
        # A mistyped seq is some other event, so the receipt says which one it was.
        if len(_named(stream, reference)) == 1:
            row = _standing(stream, reference)
            reference = f"#{row.seq}"
            notes.append(Text("To void: ", "撤销对象：") + _cited(stream, row) + Text(".", "。"))
    voiding = {"type": "void", "event": reference, "reason": reason}
    return writer.write(submission_of(voiding), notes)


def _merged(old: Any, change: Any) -> Any:
    """A mapping changes only the members that it names, and counts a list's from 1."""
    if not isinstance(change, Mapping):
        return change
    if isinstance(old, list):
        members = _merged({str(at): member for at, member in enumerate(old, 1)}, change)
        return list(members.values()) if all(map(str.isdigit, members)) else members
    merged = dict(old) if isinstance(old, Mapping) else {}
    for name, value in change.items():
        merged[str(name)] = _merged(merged.get(str(name)), value)
    return {name: value for name, value in merged.items() if value is not None}


def _corrected(row: Stored, fields: Mapping[str, Any]) -> dict[str, Any]:
    event = _written(row)
    for names in _ALTERNATIVES:
        if any(fields.get(name) is not None for name in names):
            event = {name: value for name, value in event.items() if name not in names}
    # The id is what ties the replacement to its original.
    if fields.get("id") not in (None, row.id):
        cause = Text("A correction keeps the event's id.", "更正不能改变事件的 id。")
        raise Refused(Problem(cause, Text("Leave it out.", "请删去此项。"), "id", _HERE))
    changed: dict[str, Any] = _merged(event, fields)
    return changed | {"id": replacement_id(row.id or row.type, row.seq)}


def _differences(old: Any, new: Any, path: str = "") -> Iterator[tuple[str, Any, Any]]:
    if isinstance(old, list) and isinstance(new, list) and old[:1] and isinstance(old[0], dict):
        old, new = ({str(at): one for at, one in enumerate(side, 1)} for side in (old, new))
    if isinstance(old, dict) and isinstance(new, dict):
        for name in {**old, **new}:
            yield from _differences(old.get(name), new.get(name), f"{path}.{name}".lstrip("."))
    elif old != new:
        yield path, old, new


def _account(row: Stored, draft: Draft) -> Text:
    """What the correction changes, read from the two events as they are stored."""
    old, new = _written(row._replace(id="")), _written(row_of(0, validate(draft))._replace(id=""))
    about, parts = described(input_form(new["type"])), []
    for path, *values in _differences(old, new):
        name, dot, rest = path.partition(".")
        label = Text(path, (about[name].label.zh if name in about else name) + dot + rest)
        words = dict(about[name].choices) if name in about else {}
        was, now = (
            Text("none", "无") if v is None else Text(spelt(v), word(words, spelt(v)).zh)
            for v in values
        )
        parts.append(label + " " + was + " → " + now)
    if not parts:
        cause = Text("The correction changes nothing.", "更正后的内容与原事件相同。")
        remedy = Text("Give a field and its right value.", "请填写需要更正的字段及其正确的值。")
        raise Refused(*located(draft, (Problem(cause, remedy),)))
    return SEMICOLON.join(parts)


def _following(stream: Stream, resolution: Stored, id: str, reason: str) -> Iterator[Draft]:
    """A repurchase that names the corrected resolution must name its replacement."""
    head = stream.head().seq
    voided = voids(list(stream.of_type(Void.type, head)))
    for row in list(stream.of_type("repurchase", head)):
        seq, key = names_in(json.loads(row.payload).get("resolution", ""))
        if row.seq not in voided and (seq == resolution.seq or (key and key == resolution.id)):
            place = Place(seq=row.seq)
            yield Draft({"type": "void", "event": f"#{row.seq}", "reason": reason}, place)
            yield Draft(_corrected(row, {"resolution": id}), place)


def correct(writer: Writer, event: int | str, fields: Mapping[str, Any], reason: str) -> Receipt:
    with writer.archive.reading() as (_, stream):
        row = _standing(stream, _reference(event))
        cited, replacement = _cited(stream, row), _corrected(row, fields)
        voiding = {"type": "void", "event": f"#{row.seq}", "reason": reason}
        drafts = [Draft(voiding, Place(seq=row.seq))]
        if row.type in ("void", "restatement"):
            return writer.write(submit(drafts))
        drafts.append(Draft(replacement, _HERE))
        if row.type == "repurchase_resolution":
            drafts += _following(stream, row, replacement["id"], reason)
    said = Text("To correct: ", "更正对象：") + cited + COLON + _account(row, drafts[1])
    return writer.write(submit(drafts), [said + Text(".", "。")])
