"""One transaction on a ledger, in which every database error becomes a refusal."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from itertools import chain
from typing import Any

from sqlalchemy import (
    Connection,
    CursorResult,
    Select,
    TextClause,
    column,
    func,
    select,
    table,
    text,
)
from sqlalchemy.exc import DBAPIError

from ledger.store import schema
from ledger.store.backend import Backend
from ledger.store.failures import Failure
from ledger.store.records import Record
from ledger.store.schema import EVENTS, REVISION_PREFIX, VERSIONS

_FIRST_FETCH, _LARGEST_FETCH = 64, 4096


class Transaction:
    """What can be asked of a ledger as a whole, and the ways to read its rows."""

    def __init__(self, backend: Backend, connection: Connection) -> None:
        self.backend, self.connection, self.name = backend, connection, backend.name
        self._open: set[CursorResult[Any]] = set()

    def revision(self) -> str | None:
        """The ledger's format, or None where there is room for a new ledger."""
        tables = self.backend.tables(self.connection)
        if not tables:
            return None
        if VERSIONS in tables:
            marks = self._marks()
            mark = str(marks[0]) if len(marks) == 1 else ""
            if mark in schema.revisions():
                if EVENTS not in tables:
                    raise Failure.DAMAGED.at(self.name, "no such table: events")
                return mark
            if mark.startswith(REVISION_PREFIX) or (EVENTS in tables and self._has_columns()):
                raise Failure.NEWER.at(self.name, mark)
        raise Failure.NOT_A_LEDGER.at(self.name)

    def _marks(self) -> Sequence[object]:
        return self.connection.exec_driver_sql(f"SELECT * FROM {VERSIONS}").scalars().all()

    def _has_columns(self) -> bool:
        with self.connection.exec_driver_sql("SELECT * FROM events LIMIT 0") as result:
            return set(schema.COLUMNS) <= set(result.keys())

    def has_ledger(self) -> bool:
        """Whether there is a ledger. One that this release cannot use as it is, is refused."""
        revision = self.revision()
        if revision not in (None, schema.revisions()[-1]):
            raise Failure.OLDER.at(self.name, revision)
        return revision is not None

    def companies(self) -> list[str]:
        """The companies in order, by one hop along the primary key for each."""
        company = table(EVENTS, column("company")).c.company
        hops = select(func.min(company).label("code")).cte("hops", recursive=True)
        following = select(func.min(company)).where(company > hops.c.code).scalar_subquery()
        hops = hops.union_all(select(following).where(hops.c.code.is_not(None)))
        codes = self.fetch(select(hops.c.code), tolerant=True)
        return [str(code) for (code,) in codes if code is not None]

    def first_records(self, companies: Sequence[str]) -> dict[str, Record]:
        """Event #1 of each company that has one."""
        events = table(EVENTS, *map(column, schema.COLUMNS))
        query = select(events).where(events.c.seq == 1, events.c.company.in_(companies))
        return {row[0]: Record._make(row[1:]) for row in self.fetch(query, tolerant=True)}

    def table(self, index: str | None) -> TextClause:
        """The table of events, to be read through one of its indexes or else by primary key."""
        return text(self.backend.indexed(self.connection, index) if index else EVENTS)

    def fetch(self, query: Select[Any], *, tolerant: bool = False) -> Sequence[Any]:
        """All the rows, as the driver's own tuples."""
        with ExitStack() as stack:
            if tolerant:
                stack.enter_context(self.backend.tolerating_bad_text(self.connection))
            return stack.enter_context(self.connection.execute(query)).cursor.fetchall()

    def stream(self, query: Select[Any], *, tolerant: bool = False) -> Iterator[Any]:
        """The rows, fetched as they are needed."""
        return chain.from_iterable(self._pages(query, tolerant))

    def _pages(self, query: Select[Any], tolerant: bool) -> Iterator[Sequence[Any]]:
        done, size = 0, _FIRST_FETCH
        options = {"stream_results": True, "max_row_buffer": _LARGEST_FETCH}
        result = self.connection.execute(query, execution_options=options)
        self._open.add(result)
        while True:
            try:
                page = result.fetchmany(size)
            except DBAPIError as error:
                if not (tolerant and "Could not decode" in str(error.orig)):
                    raise
                # Tolerance costs a call for each value, so it starts only where it is needed.
                yield self.fetch(query.offset(done), tolerant=True)
                return
            if not page:
                self._open.discard(result)
                return
            yield page
            done, size = done + len(page), min(size * 4, _LARGEST_FETCH)

    def insert(self, rows: Sequence[tuple[object, ...]]) -> None:
        if self.backend.insert(self.connection, rows) != len(rows):
            raise Failure.DAMAGED.at(self.name, "a trigger discards new events")

    def missing_guards(self) -> list[str]:
        with self.backend.tolerating_bad_text(self.connection):
            active = self.backend.active_guards(self.connection)
        guards = self.backend.guards.items()
        return [name for name, guard in guards if active.get(name) != guard.definition]

    def install_guards(self) -> None:
        for name in self.missing_guards():
            for statement in self.backend.guards[name].install:
                self.connection.exec_driver_sql(statement)

    def close_cursors(self) -> None:
        """A cursor that its reader left unfinished would keep a SQLite file locked."""
        while self._open:
            self._open.pop().close()


@contextmanager
def transaction(backend: Backend, *, create: bool = False) -> Iterator[Transaction]:
    """A connection whose work is committed on exit, and rolled back on an exception."""
    try:
        connection = backend.connect(create=create)
        work = Transaction(backend, connection)
        try:
            yield work
            work.close_cursors()
            backend.commit(connection)
        finally:
            # Closing rolls back. On a lost connection it fails, which must not hide the cause.
            with suppress(Exception):
                work.close_cursors()
            with suppress(Exception):
                connection.close()
    except Exception as error:
        cause = (error.orig or error) if isinstance(error, DBAPIError) else error
        if failure := backend.diagnose(cause):
            raise failure.at(backend.name, cause) from cause
        raise
