"""The ledger as programs use it. What only a write needs is imported only by a write."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO, Self

from ledger.basics.clock import today
from ledger.basics.collector import collector_paused
from ledger.basics.text import Text
from ledger.history.archive import Archive, KnownAt

if TYPE_CHECKING:
    from datetime import date as Date

    from ledger.history.verifying import Verification
    from ledger.recording.receipt import Receipt
    from ledger.recording.writing import Source
    from ledger.store.upgrading import Upgrade


class Ledger:
    """One company's ledger, in a SQLite file or at a SQLAlchemy URL.

    `company` is needed only where the database holds several. The first write creates the ledger.
    A method either does all of its work or raises `Refused`.
    """

    def __init__(
        self,
        db: str | os.PathLike[str] = "vestbook.db",
        *,
        company: str | None = None,
        recorded_by: str | None = None,
    ) -> None:
        self._archive, self._recorded_by = Archive(db, company), recorded_by

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._archive.database.close()

    @property
    def file(self) -> Path | None:
        """Where the ledger lies, unless it is on a server or in memory."""
        return self._archive.database.file

    def companies(self) -> list[str]:
        """The codes of all the companies in the database."""
        return self._archive.database.companies()

    def record(
        self,
        events: Source | Iterable[Source],
        *,
        dry_run: bool = False,
        restate: str | None = None,
    ) -> Receipt:
        """Appends events, given as mappings or as paths of YAML, JSON or JSON Lines files."""
        from ledger.recording.writing import submission_of, write

        with collector_paused():
            submission = submission_of(events)
            return write(
                self._archive,
                submission,
                dry_run=dry_run,
                restate=restate,
                recorded_by=self._recorded_by,
            )

    def add(
        self, type: str, /, *, dry_run: bool = False, restate: str | None = None, **fields: Any
    ) -> Receipt:
        """Appends one event: `add("dividend", date="2025-06-16", per_10="0.5")`."""
        return self.record({**fields, "type": type}, dry_run=dry_run, restate=restate)

    def enter(
        self, event: Mapping[str, Any], *, dry_run: bool = False, restate: str | None = None
    ) -> Receipt:
        """Appends one event as an office types it: in Chinese words, and without the only plan."""
        from ledger.intake.ledger_names import names_in_ledger
        from ledger.intake.typed import ahead_of, understood

        event, notes = understood(event, lambda: names_in_ledger(self._archive))
        receipt = self.record(event, dry_run=dry_run, restate=restate)
        return replace(receipt, notes=[*notes, *receipt.notes, *ahead_of(today(), event)])

    def void(
        self, event: int | str, *, reason: str, dry_run: bool = False, restate: str | None = None
    ) -> Receipt:
        """Withdraws the event with this seq or id."""
        from ledger.history.reading import cite, event_named, read

        name = f"#{event}" if isinstance(event, int) else event
        # A mistyped seq is some other event, so the receipt says which one it was.
        entry = event_named(read(self._archive).entries, str(name).strip())
        receipt = self.add("void", event=name, reason=reason, dry_run=dry_run, restate=restate)
        if entry is None:
            return receipt
        said = Text("To void: ", "撤销对象：") + cite(entry)
        if who := getattr(entry.event, "participant", None):
            said += Text(f", of {who}", f"，工号 {who}")
        return replace(receipt, notes=[said + Text(".", "。"), *receipt.notes])

    def import_file(
        self,
        kind: str,
        file: str | os.PathLike[str],
        *,
        plan: str | None = None,
        pool: str | None = None,
        date: Date | str | None = None,
        year: int | str | None = None,
        sheet: str | None = None,
        columns: Mapping[str, str] | None = None,
        dry_run: bool = False,
        restate: str | None = None,
    ) -> Receipt:
        """Appends the rows of a spreadsheet. `columns` maps a field to the file's header for it."""
        from ledger.intake.importing import read_import
        from ledger.intake.ledger_names import names_in_ledger
        from ledger.recording.incoming import submit
        from ledger.recording.writing import write

        with collector_paused():
            known = names_in_ledger(self._archive)
            drafts, notes = read_import(
                kind,
                Path(file),
                known,
                plan=plan,
                pool=pool,
                date=date,
                year=year,
                sheet=sheet,
                columns=columns,
            )
            receipt = write(
                self._archive,
                submit(drafts),
                dry_run=dry_run,
                restate=restate,
                recorded_by=self._recorded_by,
            )
        return replace(receipt, notes=notes)

    def replay(self, *, expect: str | None = None, known_at: KnownAt = None) -> Verification:
        """Rebuilds from the first event, checking the hash chain, the guards, the share balance
        and each settlement. `expect` is a head that the chain must still hold."""
        from ledger.history.verifying import verify

        return verify(self._archive, known_at, expect)

    def export(self, out: BinaryIO) -> int:
        """Writes JSON Lines of the company, or of all if none was chosen. Returns the count."""
        from ledger.store.transfer import export_ledger

        return export_ledger(self._archive.database, self._archive.chosen, out)

    def restore(self, file: str | os.PathLike[str]) -> int:
        """Reads an export back, hashes intact. Returns the count of events."""
        from ledger.store.transfer import restore_ledger

        return restore_ledger(self._archive.database, Path(file))

    def upgrade(self) -> Upgrade:
        """Brings the stored format up to this release's."""
        from ledger.store.upgrading import upgrade_ledger

        return upgrade_ledger(self._archive.database)


def archive_of(ledger: Ledger) -> Archive:
    """The projections' way in, which is no part of the public API."""
    return ledger._archive
