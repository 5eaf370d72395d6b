"""A ledger in a PostgreSQL schema, which many people and companies share."""

import os
import re
from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, cast
from zlib import crc32

from sqlalchemy import URL, Connection, Engine, NullPool, create_engine
from sqlalchemy.exc import ArgumentError, DBAPIError

from ledger.store.backend import WAIT_SECONDS, Backend, Guard
from ledger.store.failures import Failure
from ledger.store.schema import COLUMNS

if TYPE_CHECKING:
    import psycopg

# The first halves of our advisory locks' keys: "vest" and "book" in ASCII.
_LEDGER_LOCK, _COMPANY_LOCK = 0x76657374, 0x626F6F6B
# Every query asks for the order of the index that suits it. With sorting ruled out, that index is
# used even when the statistics date from before a company was loaded.
_SETTINGS = (
    "SET LOCAL enable_sort = off; SET LOCAL enable_incremental_sort = off; SET LOCAL jit = off; "
    f"SELECT set_config('lock_timeout', '{WAIT_SECONDS}s', true) "
    "WHERE current_setting('lock_timeout') = '0'"
)
_TABLES = """
    SELECT relname FROM pg_class JOIN pg_namespace n ON n.oid = relnamespace
    WHERE relname IN ('events', 'alembic_version') AND nspname = ANY (current_schemas(false))"""
# The search path as it was set. PostgreSQL itself passes over a schema that the role may not use.
_PATH = r"""
    SELECT place, nspname, has_schema_privilege(n.oid, 'USAGE'),
        EXISTS (SELECT FROM pg_class WHERE relnamespace = n.oid AND relname = 'events')
    FROM regexp_matches(current_setting('search_path'), '"((?:[^"]|"")*)"|([^,\s]+)', 'g')
        WITH ORDINALITY AS path (name, place)
    JOIN pg_namespace n ON nspname = replace(
        coalesce(replace(name[1], '""', '"'), lower(name[2])), '$user', current_user)"""
_PATH_OPTION = re.compile(r"(?:^|\s)(?:-c\s*|--)search_path=((?:\\.|\S)*)")
# `A` is a trigger that fires always, even in a session that poses as a replica.
_GUARDS = """
    SELECT tgname, concat_ws(' ', tgtype, nullif(tgattr::text, ''), tgqual, prosrc)
    FROM pg_trigger JOIN pg_proc p ON p.oid = tgfoid
    WHERE tgrelid = 'events'::regclass AND tgenabled = 'A'"""
# By SQLSTATE, or by its first two characters.
_FAILURES = {
    "08": Failure.DROPPED,
    "25006": Failure.READ_ONLY,
    "25P03": Failure.DROPPED,
    "3F000": Failure.FORBIDDEN,
    "40P01": Failure.LOCKED,
    "42501": Failure.FORBIDDEN,
    "42703": Failure.DAMAGED,
    "53100": Failure.FULL,
    "55P03": Failure.LOCKED,
    "57P01": Failure.DROPPED,
    "57P02": Failure.DROPPED,
    "58": Failure.FULL,
    "XX001": Failure.DAMAGED,
    "XX002": Failure.DAMAGED,
}
_RAISE = "RAISE EXCEPTION 'vestbook: events are append-only';"
_RAISE_ON_GAP = f"""DECLARE gap boolean; BEGIN
    EXECUTE 'SELECT EXISTS (
        SELECT FROM (SELECT company, min(seq), max(seq), count(*) FROM added GROUP BY company) run
        WHERE max - min + 1 <> count OR min - 1 <> coalesce((
            SELECT seq FROM ' || TG_RELID::regclass || ' e
            WHERE e.company = run.company AND seq < run.min ORDER BY seq DESC LIMIT 1), 0)
        OR min < 1)' INTO gap;
    IF gap THEN {_RAISE} END IF;
    RETURN NULL;
END"""


def _guard(name: str, moment: str, tgtype: int, body: str) -> tuple[str, Guard]:
    """`tgtype` is how the catalogue spells `moment`."""
    install = (
        f"CREATE OR REPLACE FUNCTION {name}() RETURNS trigger LANGUAGE plpgsql AS $${body}$$",
        f"DROP TRIGGER IF EXISTS {name} ON events",
        f"CREATE TRIGGER {name} {moment} FOR EACH STATEMENT EXECUTE FUNCTION {name}()",
        f"ALTER TABLE events ENABLE ALWAYS TRIGGER {name}",
    )
    return name, Guard(f"{tgtype} {body}", install)


class PostgreSQL(Backend):
    guards: ClassVar = dict(
        [
            _guard("events_no_update", "BEFORE UPDATE ON events", 18, f"BEGIN {_RAISE} END"),
            _guard("events_no_delete", "BEFORE DELETE ON events", 10, f"BEGIN {_RAISE} END"),
            _guard("events_no_truncate", "BEFORE TRUNCATE ON events", 34, f"BEGIN {_RAISE} END"),
            _guard(
                "events_in_sequence",
                "AFTER INSERT ON events REFERENCING NEW TABLE AS added",
                4,
                _RAISE_ON_GAP,
            ),
        ]
    )

    def __init__(self, url: URL) -> None:
        # The query is left out of the name, since it can carry a password too.
        self.name = url.set(query={}).render_as_string(hide_password=True)
        defaults = {
            "application_name": "vestbook",
            "connect_timeout": os.environ.get("PGCONNECT_TIMEOUT", "15"),
        }
        given = {key: values[-1] for key, values in url.normalized_query.items()}
        query = {**defaults, **url.query, "client_encoding": "utf8"}
        # The path is set in each transaction, since a pooler refuses it as a connection's option.
        self._path = None
        if paths := _PATH_OPTION.findall(options := given.get("options", "")):
            self._path = re.sub(r"\\(.)", r"\1", paths[-1])
            query["options"] = _PATH_OPTION.sub("", options).strip()
            if not query["options"]:
                del query["options"]
        if query.pop("schema", None):
            self._path = '"' + given["schema"].replace('"', '""') + '"'
        self._url = url.set(drivername="postgresql+psycopg", query=query)

    @cached_property
    def _engine(self) -> Engine:
        try:
            return create_engine(self._url, poolclass=NullPool, use_native_hstore=False)
        except ImportError as error:
            raise Failure.NO_DRIVER.at(self.name) from error
        except ArgumentError:
            raise Failure.BAD_ADDRESS.at(self.name) from None

    def connect(self, *, create: bool) -> Connection:
        try:
            connection = self._engine.connect()
        except (DBAPIError, UnicodeError) as error:
            raise Failure.CANNOT_CONNECT.at(self.name, getattr(error, "orig", error)) from None
        # A prepared statement would outlive our turn on a pooler's connection.
        _driver(connection).prepare_threshold = None
        return connection

    def begin_reading(self, connection: Connection) -> None:
        self._begin(connection, "REPEATABLE READ, READ ONLY")

    def begin_writing(self, connection: Connection, company: str | None) -> None:
        # Whatever the server's default, a writer must see what was committed while it waited.
        schema = self._begin(connection, "READ COMMITTED")
        # The usual schema keeps the keys of the first release, which may be writing beside us.
        own = 0 if schema == "public" else crc32(schema.encode())
        if company is None or not self.tables(connection):
            connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({_LEDGER_LOCK}, {own >> 1})")
        else:
            key = crc32(company.encode(), own) >> 1
            connection.exec_driver_sql(
                f"SELECT pg_advisory_xact_lock_shared({_LEDGER_LOCK}, {own >> 1}); "
                f"SELECT pg_advisory_xact_lock({_COMPANY_LOCK}, {key})"
            )

    def _begin(self, connection: Connection, isolation: str) -> str:
        """Gives the schema that holds the ledger, or would hold a new one."""
        connection.exec_driver_sql(f"SET TRANSACTION ISOLATION LEVEL {isolation}; {_SETTINGS}")
        driver = _driver(connection)
        if self._path is not None:
            driver.execute("SELECT set_config('search_path', %s, true)", [self._path])
        if not (schemas := sorted(driver.execute(_PATH).fetchall())):
            raise Failure.NO_SCHEMA.at(
                self.name, driver.execute("SHOW search_path").fetchall()[0][0]
            )
        home = next((one for one in schemas if one[3]), schemas[0])
        for _, name, usable, _ in (schemas[0], home):
            if not usable:
                raise Failure.SCHEMA_BARRED.at(self.name, name)
        return str(home[1])

    def tables(self, connection: Connection) -> Sequence[str]:
        return connection.exec_driver_sql(_TABLES).scalars().all()

    def insert(self, connection: Connection, rows: Sequence[tuple[object, ...]]) -> int:
        with _driver(connection).cursor() as cursor:
            with cursor.copy(f"COPY events ({', '.join(COLUMNS)}) FROM STDIN") as copy:
                for row in rows:
                    copy.write_row(row)
            return cursor.rowcount

    def active_guards(self, connection: Connection) -> dict[str, str]:
        return dict(_driver(connection).execute(_GUARDS).fetchall())

    def diagnose(self, error: BaseException) -> Failure | None:
        if not type(error).__module__.startswith("psycopg"):
            return None
        import psycopg

        if state := getattr(error, "sqlstate", None):
            return _FAILURES.get(state) or _FAILURES.get(state[:2], Failure.OTHER)
        return Failure.DROPPED if isinstance(error, psycopg.OperationalError) else Failure.OTHER


def _driver(connection: Connection) -> "psycopg.Connection[Any]":
    return cast("psycopg.Connection[Any]", connection.connection.driver_connection)
