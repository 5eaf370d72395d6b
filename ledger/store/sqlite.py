"""A ledger in one SQLite file. The rollback journal leaves no second file after a write."""

import os
import sqlite3
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import partial
from itertools import chain
from pathlib import Path, PurePath
from typing import ClassVar, cast
from urllib.parse import quote

from sqlalchemy import Connection, Engine, NullPool, create_engine

from ledger.store.backend import WAIT_SECONDS, Backend, Guard
from ledger.store.failures import Failure
from ledger.store.schema import COLUMNS, EVENTS

MEMORY = ":memory:"

_INSERT = f"INSERT INTO events ({', '.join(COLUMNS)}) VALUES "
_ROW = f"({','.join('?' * len(COLUMNS))})"
# Every build of SQLite allows this many parameters.
_ROWS_PER_STATEMENT = 999 // len(COLUMNS)
_FAILURES = {
    sqlite3.SQLITE_BUSY: Failure.LOCKED,
    sqlite3.SQLITE_LOCKED: Failure.LOCKED,
    sqlite3.SQLITE_FULL: Failure.FULL,
    sqlite3.SQLITE_IOERR: Failure.FULL,
    sqlite3.SQLITE_READONLY: Failure.READ_ONLY,
    sqlite3.SQLITE_READONLY_ROLLBACK: Failure.UNRECOVERED,
    sqlite3.SQLITE_PERM: Failure.CANNOT_OPEN,
    sqlite3.SQLITE_CANTOPEN: Failure.CANNOT_OPEN,
    sqlite3.SQLITE_NOTADB: Failure.NOT_A_LEDGER,
    sqlite3.SQLITE_CORRUPT: Failure.DAMAGED,
}
# REPLACE deletes without firing delete triggers, so an insert may collide with no key.
_NOT_NEXT = (
    "NEW.seq IS NOT 1 + coalesce((SELECT max(seq) FROM events WHERE company = NEW.company), 0)"
    " OR NEW.id <> '' AND EXISTS"
    " (SELECT 1 FROM events WHERE id = NEW.id AND company = NEW.company AND id <> '')"
)


def _guard(name: str, moment: str) -> tuple[str, Guard]:
    refusal = "SELECT RAISE(ABORT, 'vestbook: events are append-only')"
    definition = f"CREATE TRIGGER {name} BEFORE {moment} BEGIN {refusal}; END"
    return name, Guard(definition, (f"DROP TRIGGER IF EXISTS {name}", definition))


def _memory_uri() -> str:
    """Connections can share `memdb` from SQLite 3.36. A shared cache is older, and locks more."""
    how = "vfs=memdb" if sqlite3.sqlite_version_info >= (3, 36) else "mode=memory&cache=shared"
    return f"file:/vestbook-{os.urandom(8).hex()}?{how}"


def driver(connection: Connection) -> sqlite3.Connection:
    return cast(sqlite3.Connection, connection.connection.driver_connection)


class SQLite(Backend):
    guards: ClassVar = dict(
        [
            _guard("events_no_update", "UPDATE ON events"),
            _guard("events_no_delete", "DELETE ON events"),
            _guard("events_in_sequence", f"INSERT ON events WHEN {_NOT_NEXT}"),
        ]
    )

    def __init__(self, name: str, *, wait: float = WAIT_SECONDS, read_only: bool = False) -> None:
        self.name, self._wait, self._read_only = name, wait, read_only
        self.path = None if name == MEMORY else Path(name).expanduser().absolute()
        self._memory = _memory_uri()
        self._keeper: sqlite3.Connection | None = None
        self._engines: dict[bool, Engine] = {}

    def is_absent(self) -> bool:
        try:
            return self.path is not None and self.path.stat().st_size == 0 and self.path.is_file()
        except (FileNotFoundError, NotADirectoryError):
            return True
        except OSError as error:
            raise Failure.CANNOT_OPEN.at(self.name, error.strerror) from error

    def connect(self, *, create: bool) -> Connection:
        if self._is_one_byte():
            raise Failure.NOT_A_LEDGER.at(self.name)
        if create not in self._engines:
            opener = partial(self._open, create)
            self._engines[create] = create_engine("sqlite://", creator=opener, poolclass=NullPool)
        return self._engines[create].connect()

    def _is_one_byte(self) -> bool:
        """SQLite takes such a file for empty, and would overwrite it. Its own holds an S."""
        with suppress(OSError):
            if self.path and self.path.stat().st_size == 1:
                return self.path.read_bytes() != b"S"
        return False

    def _open(self, create: bool) -> sqlite3.Connection:
        if self.path is None:
            uri = self._memory
            # A database in memory lasts as long as some connection to it does.
            self._keeper = self._keeper or sqlite3.connect(uri, uri=True, check_same_thread=False)
        else:
            # A reader asks for rw too: it may have to undo a killed write. SQLite falls back to
            # reading only where the file is protected.
            uri = file_uri(self.path, "ro" if self._read_only else "rwc" if create else "rw")
        # The driver's own transactions would leave DDL outside, and take the lock too late.
        return sqlite3.connect(uri, uri=True, isolation_level=None, timeout=min(self._wait, 0.5))

    def begin_reading(self, connection: Connection) -> None:
        connection.begin()
        # A reader may have no folder to sort in.
        settings = ("PRAGMA query_only = ON", "PRAGMA temp_store = MEMORY")
        self._patiently(connection, *settings, "BEGIN", "PRAGMA schema_version")

    def begin_writing(self, connection: Connection, company: str | None) -> None:
        connection.begin()
        # EXTRA makes the commit itself outlast a power cut. With no spilling, readers are kept
        # out only while the commit is written. A statement's own journal needs no file.
        settings = ("synchronous = EXTRA", "cache_spill = OFF", "temp_store = MEMORY")
        self._patiently(connection, *(f"PRAGMA {one}" for one in settings), "BEGIN IMMEDIATE")

    def commit(self, connection: Connection) -> None:
        self._patiently(connection, "COMMIT")
        connection.commit()

    def _patiently(self, connection: Connection, *statements: str) -> None:
        """Wait for the lock in short spells, because Ctrl-C cannot reach into SQLite's own wait."""
        deadline = time.monotonic() + self._wait
        for statement in statements:
            while True:
                try:
                    driver(connection).execute(statement).fetchall()
                    break
                except sqlite3.OperationalError as error:
                    if self.diagnose(error) is not Failure.LOCKED or time.monotonic() > deadline:
                        raise
                    time.sleep(0.005)

    def tables(self, connection: Connection) -> list[str]:
        query = "SELECT name FROM sqlite_master WHERE type IN ('table', 'view')"
        return [n for n in connection.exec_driver_sql(query).scalars() if n[:7] != "sqlite_"]

    def indexed(self, connection: Connection, index: str) -> str:
        # Without statistics the planner takes the primary key, and reads the whole company.
        query = "SELECT 1 FROM sqlite_master WHERE type = 'index' AND name = ?"
        present = driver(connection).execute(query, (index,)).fetchall()
        return f"{EVENTS} INDEXED BY {index}" if present else EVENTS

    def insert(self, connection: Connection, rows: Sequence[tuple[object, ...]]) -> int:
        # A trigger that may abort makes each statement keep its own journal, so we use few.
        cursor, count = driver(connection).cursor(), 0
        for start in range(0, len(rows), _ROWS_PER_STATEMENT):
            some = rows[start : start + _ROWS_PER_STATEMENT]
            statement = _INSERT + ",".join([_ROW] * len(some))
            count += cursor.execute(statement, [*chain.from_iterable(some)]).rowcount
        return count

    def active_guards(self, connection: Connection) -> dict[str, str]:
        query = "SELECT name, sql FROM sqlite_master WHERE type = 'trigger'"
        return dict(driver(connection).execute(query))

    def diagnose(self, error: BaseException) -> Failure | None:
        if not isinstance(error, sqlite3.Error):
            return None
        code = getattr(error, "sqlite_errorcode", 0)
        if str(error).startswith(("Could not decode", "no such column")):
            return Failure.DAMAGED
        return _FAILURES.get(code) or _FAILURES.get(code & 0xFF, Failure.OTHER)

    @contextmanager
    def tolerating_bad_text(self, connection: Connection) -> Iterator[None]:
        raw = driver(connection)
        before = raw.text_factory
        raw.text_factory = lambda stored: stored.decode(errors="surrogateescape")
        try:
            yield
        finally:
            raw.text_factory = before

    def close(self) -> None:
        if self._keeper:
            self._keeper.close()
            self._keeper = None


def file_uri(path: PurePath, mode: str) -> str:
    """SQLite's URI for an absolute path. The host stays empty, even for a Windows share."""
    rooted = path.as_posix() if path.as_posix().startswith("/") else f"/{path.as_posix()}"
    return f"file://{quote(os.fsencode(rooted), '/:')}?mode={mode}"
