"""A ledger's database: a SQLite file or a PostgreSQL schema, with any number of companies."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ledger.store.address import backend_for
from ledger.store.failures import Failure
from ledger.store.misfiled import misfiled
from ledger.store.stream import UNSTORABLE, Stream
from ledger.store.transaction import Transaction, transaction


class Database:
    """Holds no connection between calls, so threads may share it."""

    def __init__(self, db: str | os.PathLike[str]) -> None:
        self.backend = backend_for(db)
        self.name = self.backend.name
        on_disk = getattr(self.backend, "path", None)
        self.file = Path(self.name).expanduser() if on_disk else None

    def exists(self) -> bool:
        """False where a ledger could be started. Anything else but a usable one is refused."""
        if self.backend.is_absent():
            return False
        with transaction(self.backend) as work:
            self.backend.begin_reading(work.connection)
            return work.has_ledger()

    def companies(self) -> list[str]:
        """The codes in order, less any that only an edit of the `company` column made."""
        with self.snapshot() as work:
            codes = work.companies()
            made_up = {code for code, _, _ in misfiled(work, codes)}
        return [code for code in codes if code not in made_up]

    @contextmanager
    def reading(self, company: str) -> Iterator[Stream]:
        """One consistent view of a company. Nothing is created or written."""
        with self.snapshot() as work:
            yield Stream(work, self._checked(company))

    @contextmanager
    def writing(self, company: str) -> Iterator[Stream]:
        """A company's turn to write. All is kept on exit, and nothing on an exception."""
        with self.locked(self._checked(company)) as work:
            yield Stream(work, company)

    @contextmanager
    def snapshot(self) -> Iterator[Transaction]:
        """One consistent view of every company."""
        if self.backend.is_absent():
            raise Failure.NO_LEDGER.at(self.name)
        with transaction(self.backend) as work:
            self.backend.begin_reading(work.connection)
            if not work.has_ledger():
                raise Failure.NO_LEDGER.at(self.name)
            yield work

    @contextmanager
    def locked(self, company: str | None = None) -> Iterator[Transaction]:
        """The write lock on one company or on all. A new ledger is made in the same transaction."""
        with transaction(self.backend, create=True) as work:
            self.backend.begin_writing(work.connection, company)
            if new := not work.has_ledger():
                from ledger.store.migrating import migrate

                migrate(work)
            yield work
            # Nobody sees a new table before its commit, and it loads much faster unguarded.
            if new:
                work.install_guards()

    def close(self) -> None:
        self.backend.close()

    def _checked(self, company: str) -> str:
        if UNSTORABLE.search(company):
            raise Failure.UNSTORABLE.at(self.name)
        return company
