"""A whole ledger to JSON Lines and back, with its hashes intact."""

import os
from collections import deque
from collections.abc import Iterable, Iterator
from itertools import groupby
from operator import itemgetter
from pathlib import Path
from typing import BinaryIO

from ledger.basics.problems import Place, Problem, Refused, choose_from
from ledger.basics.text import Text
from ledger.store.database import Database
from ledger.store.export_file import header_line, read_export, record_line
from ledger.store.failures import Failure
from ledger.store.records import Record
from ledger.store.stream import Stream


def export_ledger(database: Database, company: str | None, out: BinaryIO) -> int:
    """Write one company, or all, as they stand at one moment. Gives the number of events."""
    count = 0
    with database.snapshot() as work:
        codes = work.companies()
        if company is not None:
            if company not in codes:
                cause = Text(f"The ledger has no company {company}.", f"台账中没有公司 {company}。")
                raise Refused(Problem(cause, choose_from(company, codes), "company"))
            codes = [company]
        streams = [Stream(work, code) for code in codes]
        out.write(header_line({stream.company: stream.head() for stream in streams}))
        for stream in streams:
            for record in stream.records():
                try:
                    line = record_line(stream.company, record)
                except (TypeError, ValueError):
                    where = f"{stream.company} #{record.seq!r}"
                    raise Failure.DAMAGED.at(database.name, where) from None
                out.write(line)
                count += 1
    return count


def restore_ledger(database: Database, path: Path) -> int:
    """Add the events of an export that the ledger lacks, all or none. Gives their number."""
    path = Path(os.path.expanduser(path))  # noqa: PTH111
    if not database.exists() and not path.is_fifo():
        # A bad export must not leave an empty file behind.
        deque(read_export(path), maxlen=0)
    added = 0
    with database.locked() as work:
        for company, lines in groupby(read_export(path), itemgetter(0)):
            stream = Stream(work, company)
            added += stream.adopt(_lacking(stream, map(itemgetter(1), lines), path))
    return added


def _lacking(stream: Stream, exported: Iterable[Record], path: Path) -> Iterator[Record]:
    """The exported events beyond the ledger's last. Those before it must be the ledger's own."""
    held = stream.records(stream.head().seq)
    for record in exported:
        own = next(held, None)
        if own is None:
            yield record
        elif own != record:
            company, seq = stream.company, record.seq
            cause = Text(
                f"The ledger has another history for company {company}, from event #{seq} on.",
                f"公司 {company} 自事件 #{seq} 起，台账中的记录与该文件不一致。",
            )
            remedy = Text(
                "Restore into a new ledger, and compare the two with `vestbook log`.",
                "请恢复到一个新台账，再用 `vestbook log` 比对两者。",
            )
            raise Refused(Problem(cause, remedy, place=Place(file=str(path))))
