"""The hash chain: each event's hash covers its every column and the hash before it."""

import re
from collections.abc import Iterable
from hashlib import sha256
from typing import NamedTuple

from ledger.basics.problems import Problem, Refused
from ledger.basics.text import Text
from ledger.store.records import Head, Record, Stored

GENESIS = "0" * 64
START = Head(0, GENESIS)

_HASH_OR_PREFIX = re.compile("[0-9a-f]{8,64}")


class Damage(NamedTuple):
    """Something that was done to a ledger behind its back."""

    seq: int | None
    kind: str
    message: Text


def link(previous: str, company: str, event: Stored | Record, at: str, by: str) -> str:
    """The hash of an event's canonical form. ValueError or TypeError if it has none."""
    seq, kind, version, date, participant, id, payload, totals = event[:8]
    row = (str(seq), kind, str(version), date, participant, id, payload, totals, at, by)
    form = "\n".join((previous, company, *row))
    # A line break would blur the columns' edges. A NUL could never move to PostgreSQL.
    if form.count("\n") != 11 or "\0" in form or type(seq) is not int or type(version) is not int:
        raise ValueError("the event has no canonical form")
    return sha256(form.encode()).hexdigest()


def break_after(last: Head | Record, company: str, record: Record) -> Damage | None:
    """Why `record` is not the event that follows `last`, if it is not."""
    due = last.seq + 1
    try:
        sound = link(last.hash, company, record, record.recorded_at, record.recorded_by)
        if record.hash == sound and record.seq == due:
            return None
    except (TypeError, ValueError):
        pass
    if not isinstance(record.seq, int) or record.seq > due:
        en, zh = f"Event #{due} is missing or was renumbered.", f"事件 #{due} 缺失或序号被改动。"
    elif record.seq < due:
        due = record.seq
        en, zh = f"An event numbered #{due} is out of sequence.", f"出现了多余的事件 #{due}。"
    else:
        en = f"Event #{due} does not match its hash: it was changed, moved or inserted."
        zh = f"事件 #{due} 与其校验码不符：该事件被修改、调换或插入过。"
    return Damage(due, "tampered", Text(en, zh))


def chain_damage(
    company: str, records: Iterable[Record], expect: str | None = None
) -> list[Damage]:
    """The first bad event, and whether the sound part of the chain lacks the head `expect`."""
    wanted = "" if expect is None else _expected(expect)
    damage = []
    head: Head | Record = START
    found = GENESIS.startswith(wanted)
    for record in records:
        if broken := break_after(head, company, record):
            damage.append(broken)
            break
        head = record
        found = found or record.hash.startswith(wanted)
    if not found:
        message = Text(
            f"None of the {head.seq} sound events has the hash {wanted}: "
            "the history was cut off or rewritten, or this is another ledger.",
            f"校验通过的 {head.seq} 个事件中没有校验码 {wanted}："
            "历史记录已被截断或改写，或者这不是同一个台账。",
        )
        damage.append(Damage(None, "head_not_found", message))
    return damage


def _expected(typed: str) -> str:
    # A hash copied from a printed report may come in capitals, or broken across lines.
    digits = "".join(typed.split()).lower()
    if not _HASH_OR_PREFIX.fullmatch(digits):
        cause = Text("This is not a hash.", "这不是有效的校验码。")
        remedy = Text(
            "Give the head printed on a report, or at least its first 8 hexadecimal digits.",
            "请填写报告上的校验码，或至少其前 8 位十六进制字符。",
        )
        raise Refused(Problem(cause, remedy, "expect"))
    return digits
