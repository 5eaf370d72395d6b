"""The ledger as programs use it. What only a write needs is imported only by a write."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO, Self, TypedDict, Unpack, cast

from ledger.basics.clock import today
from ledger.basics.collector import collector_paused
from ledger.basics.decimals import own_decimals
from ledger.history.archive import Archive, KnownAt

if TYPE_CHECKING:
    from datetime import date as Date

    from ledger.history.verifying import Verification
    from ledger.intake.tables.view import SheetView
    from ledger.recording.receipt import Receipt
    from ledger.recording.writing import Source, Writer
    from ledger.store.records import Head
    from ledger.store.upgrading import Upgrade


class WriteOptions(TypedDict, total=False):
    """`expect_head` refuses the write with `Outdated` unless the ledger's head is still that one.
    `with_changes` lists on the receipt whose figures the write changes. Where it changes money
    that was paid, `wrong` says whether the "ledger" or the "payment" was wrong."""

    wrong: str | None
    expect_head: str | None
    with_changes: bool


def _taken_from(keywords: dict[str, Any]) -> WriteOptions:
    """Removes the options of the write from among a method's other keywords."""
    names = WriteOptions.__optional_keys__ & keywords.keys()
    return cast(WriteOptions, {name: keywords.pop(name) for name in names})


class Ledger:
    """One company's ledger, in a SQLite file or at a SQLAlchemy URL.

    `company` is needed only where the database holds several. The first write creates the ledger.
    A method either does all of its work or raises `Refused`.

    `keep` is how many MiB of readings and replayed books a long-running program keeps between
    questions. They are kept under the head hash, so they are never stale.
    """

    def __init__(
        self,
        db: str | os.PathLike[str] = "vestbook.db",
        *,
        company: str | None = None,
        recorded_by: str | None = None,
        keep: int = 0,
    ) -> None:
        self._archive, self._recorded_by = Archive(db, company, keep), recorded_by

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._archive.close()

    @property
    def file(self) -> Path | None:
        """Where the ledger lies, unless it is on a server or in memory."""
        return self._archive.database.file

    def companies(self) -> list[str]:
        """The codes of all the companies in the database."""
        return self._archive.database.companies()

    def exists(self) -> bool:
        """False where a first write would start the company's ledger."""
        if (chosen := self._archive.chosen) is not None:
            return self._archive.chain_of(chosen) is not None
        return self._archive.database.exists() and bool(self.companies())

    def keep_to_company(self) -> None:
        """Stays with the only company from now on, even if another joins the database."""
        self._archive.chosen = self._archive.chosen or self._archive.company()

    def head(self, known_at: KnownAt = None) -> Head:
        """The last event's seq and hash, at the cost of one small query."""
        return self._archive.head(known_at)

    def _writer(self, dry_run: bool, restate: str | None, options: WriteOptions) -> Writer:
        from ledger.recording.writing import Writer

        return Writer(self._archive, self._recorded_by, dry_run, restate, **options)

    @own_decimals
    @collector_paused()
    def record(
        self,
        events: Source | Iterable[Source],
        *,
        dry_run: bool = False,
        restate: str | None = None,
        **options: Unpack[WriteOptions],
    ) -> Receipt:
        """Appends events, given as mappings or as paths of YAML, JSON or JSON Lines files."""
        from ledger.recording.writing import submission_of

        return self._writer(dry_run, restate, options).write(submission_of(events))

    def add(
        self,
        type: str,
        /,
        *,
        dry_run: bool = False,
        restate: str | None = None,
        **fields: Any,
    ) -> Receipt:
        """Appends one event: `add("dividend", date="2025-06-16", per_10="0.5")`."""
        options = _taken_from(fields)
        return self.record({**fields, "type": type}, dry_run=dry_run, restate=restate, **options)

    @own_decimals
    def enter(
        self,
        event: Mapping[str, Any] | Iterable[Mapping[str, Any]],
        *,
        dry_run: bool = False,
        restate: str | None = None,
        **options: Unpack[WriteOptions],
    ) -> Receipt:
        """Appends one event or several as an office types them: without the only plan."""
        from ledger.intake.typed import ahead_of, understood
        from ledger.recording.writing import submission_of

        typed = [event] if isinstance(event, Mapping) else event
        events, notes = understood(typed, self._archive)
        submission = submission_of(events)
        notes += ahead_of(today(), [event for _, event in submission.events])
        return self._writer(dry_run, restate, options).write(submission, notes)

    @own_decimals
    def void(
        self,
        event: int | str,
        *,
        reason: str,
        dry_run: bool = False,
        restate: str | None = None,
        **options: Unpack[WriteOptions],
    ) -> Receipt:
        """Withdraws the event with this seq or id."""
        from ledger.recording.correcting import void

        return void(self._writer(dry_run, restate, options), event, reason)

    def event(self, event: int | str) -> dict[str, Any]:
        """The event with this seq or id, as a user would write it."""
        from ledger.recording.correcting import stored_event

        return stored_event(self._archive, event)

    @own_decimals
    def correct(
        self,
        event: int | str,
        fields: Mapping[str, Any],
        *,
        reason: str,
        dry_run: bool = False,
        restate: str | None = None,
        **options: Unpack[WriteOptions],
    ) -> Receipt:
        """Voids an event and records it again with these fields changed. None removes a field, and
        a mapping changes only the members that it names."""
        from ledger.recording.correcting import correct

        return correct(self._writer(dry_run, restate, options), event, fields, reason)

    @own_decimals
    @collector_paused()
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
        **reading: Any,
    ) -> Receipt:
        """Appends the rows of a spreadsheet. `columns` maps a field to the file's header for it."""
        from ledger.intake.importing import read_import
        from ledger.intake.ledger_names import names_in_ledger
        from ledger.recording.incoming import submit

        writer = self._writer(dry_run, restate, _taken_from(reading))
        drafts, notes = read_import(
            kind,
            Path(file),
            names_in_ledger(self._archive),
            plan=plan,
            pool=pool,
            date=date,
            year=year,
            sheet=sheet,
            columns=columns,
            **reading,
        )
        return writer.write(submit(drafts), notes)

    @own_decimals
    def view_sheet(self, kind: str, file: str | os.PathLike[str], **options: Any) -> SheetView:
        """A sheet as it is read, with each column's field and each row's fate. Nothing is stored.

        `kind` is a kind of import, or "register", "notices" or "statement".
        """
        from ledger.adoption.viewing import view_sheet
        from ledger.intake.ledger_names import names_in_ledger

        return view_sheet(kind, Path(file), names_in_ledger(self._archive), options)

    @own_decimals
    @collector_paused()
    def adopt(
        self,
        register: str | os.PathLike[str],
        notices: Source | Iterable[Source] = (),
        *,
        as_of: Date | str | None = None,
        exercises: str | os.PathLike[str] | None = None,
        odd_shares: bool = False,
        dry_run: bool = False,
        restate: str | None = None,
        **options: Any,
    ) -> Receipt:
        """Builds a running plan's history from the office's register, and stores it if they agree.

        `notices` are the terms and the notices' dates: event files, sheets or mappings. The other
        `options` are those of `import_file`.
        """
        from ledger.adoption.adopting import adopt

        writer = self._writer(dry_run, restate, _taken_from(options))
        return adopt(
            writer,
            register,
            notices,
            as_of=as_of,
            exercises=exercises,
            odd_shares=odd_shares,
            options=options,
        )

    def replay(self, *, expect: str | None = None, known_at: KnownAt = None) -> Verification:
        """Rebuilds from the first event, checking the hash chain, the guards, the share balance
        and each settlement. `expect` is a head that the chain must still hold."""
        from ledger.history.verifying import verify

        return verify(self._archive, known_at, expect)

    def export(self, out: BinaryIO) -> int:
        """Writes JSON Lines of the company, or of all if none was chosen. Returns the count."""
        from ledger.store.transfer import export_ledger

        company = self._archive.chosen and self._archive.company()
        return export_ledger(self._archive.database, company, out)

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
