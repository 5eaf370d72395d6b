"""What only a server can do to a write: drop it, run out of room, or keep it waiting."""

import socket
from contextlib import contextmanager, suppress
from select import select
from threading import Thread

import pytest
from sqlalchemy import make_url

from ledger.basics.problems import Refused
from ledger.store.database import Database
from ledger.store.failures import Failure
from tests.store.postgres import connect, new_url, spelled, with_setting
from tests.store.support import append, damage, records, refused, row, sql


def end_other_sessions(url):
    sql(
        url,
        "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE pid <> pg_backend_pid() "
        "AND application_name = current_setting('application_name')",
    )


@contextmanager
def line_that_breaks(url, at, *, delivered):
    """A URL through a relay that hangs up on the client's first message containing `at`."""
    with connect(url) as connection:
        host, port = connection.info.host, connection.info.port

    def upstream():
        if not host.startswith("/"):
            return socket.create_connection((host, port))
        local = socket.socket(socket.AF_UNIX)
        local.connect(f"{host}/.s.PGSQL.{port}")
        return local

    def relay():
        with suppress(OSError), listener.accept()[0] as client, upstream() as server:
            while ready := select([client, server], [], [], 30)[0]:
                data = ready[0].recv(65536)
                if ready[0] is client and at in data:
                    if delivered:
                        server.sendall(data)
                        server.recv(65536)
                    return
                if not data:
                    return
                (server if ready[0] is client else client).sendall(data)

    with socket.create_server(("127.0.0.1", 0)) as listener:
        listener.settimeout(30)
        thread = Thread(target=relay)
        thread.start()
        query = {"host": "127.0.0.1", "port": str(listener.getsockname()[1]), "sslmode": "disable"}
        yield spelled(make_url(url).update_query_dict(query))
        thread.join()


@pytest.mark.parametrize(
    ("at", "delivered", "kept"),
    [
        (b"pg_advisory_xact_lock", True, 3),
        (b"COPY events", True, 3),
        (b"key-1500", False, 3),
        (b"COMMIT\0", False, 3),
        (b"COMMIT\0", True, 2003),
    ],
)
def test_a_dropped_connection_keeps_all_of_a_write_or_none(postgres_url, at, delivered, kept):
    append(postgres_url, 3)
    with line_that_breaks(postgres_url, at, delivered=delivered) as url, refused(Failure.DROPPED):
        append(url, 2000)
    assert append(postgres_url, 1).seq == kept + 1
    assert damage(postgres_url) == []


def test_a_session_ended_by_the_server_is_refused(postgres_url):
    append(postgres_url, 500)
    with refused(Failure.DROPPED), Database(postgres_url).writing("A") as stream:
        stream.append([row(501)], "clerk")
        end_other_sessions(postgres_url)
    with refused(Failure.DROPPED), Database(postgres_url).reading("A") as stream:
        rows = stream.records()
        next(rows)
        end_other_sessions(postgres_url)
        list(rows)
    assert len(records(postgres_url)) == 500


def test_a_server_that_reports_a_full_disk_keeps_none_of_the_write(postgres_url):
    append(postgres_url, 3)
    sql(
        postgres_url,
        "CREATE FUNCTION fill() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE disk_full; END'",
        "CREATE TRIGGER fill BEFORE INSERT ON events FOR EACH ROW WHEN (NEW.seq = 150) "
        "EXECUTE FUNCTION fill()",
    )
    with refused(Failure.FULL):
        append(postgres_url, 200)
    assert len(records(postgres_url)) == 3


def test_a_writer_holds_up_only_writers_of_the_same_company(postgres_url):
    append(postgres_url, 3)
    impatient = with_setting(postgres_url, "lock_timeout=50")
    with Database(postgres_url).writing("A") as stream:
        stream.append([row(4)], "clerk")
        assert len(records(impatient)) == 3
        assert append(postgres_url, 1, "B").seq == 1
        with refused(Failure.LOCKED):
            append(impatient, 1)


def test_writers_in_two_schemas_do_not_wait_for_each_other(postgres_url, request):
    other = with_setting(new_url(request.config), "lock_timeout=50")
    with Database(postgres_url).writing("A"):
        append(other, 1)
    with Database(postgres_url).writing("A"):
        assert append(other, 1).seq == 2


def test_the_schema_is_no_option_of_the_connection_which_a_pooler_would_refuse(postgres_url):
    url = make_url(postgres_url)
    append(postgres_url, 3)
    named = url.set(query={**url.query, "schema": url.query["application_name"]})
    for address in (url, named.difference_update_query(["options"])):
        with Database(spelled(address)).reading("A") as stream:
            assert stream.head().seq == 3
            assert stream.transaction.connection.connection.driver_connection.info.options == ""
    with refused(Failure.NO_SCHEMA):
        append(spelled(url.update_query_dict({"schema": 'no "such" one'})), 1)


def test_a_reader_keeps_its_snapshot(postgres_url):
    head = append(postgres_url, 3)
    with Database(postgres_url).reading("A") as stream:
        append(postgres_url, 3)
        assert (stream.head(), len(stream.events(6))) == (head, 3)


def test_a_standby_answers_and_refuses_writes(postgres_url):
    append(postgres_url, 3)
    standby = with_setting(postgres_url, "default_transaction_read_only=on")
    assert damage(standby) == []
    with refused(Failure.READ_ONLY):
        append(standby, 1)


def test_the_clients_encoding_does_not_matter(postgres_url, monkeypatch):
    monkeypatch.setenv("PGCLIENTENCODING", "LATIN1")
    append(postgres_url, 1, "公司")
    assert damage(postgres_url, "公司") == []


def test_a_database_that_is_not_there_is_named(postgres_url):
    absent = make_url(postgres_url).set(database="vestbook_test_absent")
    with pytest.raises(Refused, match=r"Cannot connect.*vestbook_test_absent"):
        Database(spelled(absent)).exists()
