"""What may be given as `--db`, and that no message shows a password."""

import socket
import sqlite3
import sys
import traceback
from pathlib import PureWindowsPath

import pytest

from ledger.store.database import Database
from ledger.store.failures import Failure
from ledger.store.sqlite import file_uri
from tests.store.support import append, records, refused

SECRET = "s3cr3t"


@pytest.fixture
def closed_port():
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        yield ours.getsockname()[1]


@pytest.mark.parametrize("name", ["股权 激励.db", "a#b.db", "100%25 %.db", "a?mode=ro", "file:a"])
def test_a_path_is_taken_as_it_is(tmp_path, monkeypatch, name):
    if sys.platform == "win32" and {"?", ":"} & set(name):
        pytest.skip("Windows allows no such name")
    monkeypatch.chdir(tmp_path)
    if sys.getfilesystemencoding() == "ascii" and not name.isascii():
        with refused(Failure.BAD_ADDRESS):
            append(name, 2)
        return
    append(name, 2)
    assert len(records(tmp_path / name)) == 2
    assert [path.name for path in tmp_path.iterdir()] == [name]


@pytest.mark.parametrize(
    ("path", "uri"),
    [
        (r"C:\plans\a #1.db", "file:///C:/plans/a%20%231.db?mode=rw"),
        (r"\\server\share\a.db", "file:////server/share/a.db?mode=rw"),
    ],
)
def test_windows_paths_are_files(path, uri):
    assert file_uri(PureWindowsPath(path), "rw") == uri
    assert Database(path).name == path


@pytest.mark.parametrize("path", ["C:/plans/a.db", "C://plans/a.db", "postgres.db"])
def test_a_drive_is_not_a_scheme(path):
    assert Database(path).backend.path.suffix == ".db"


@pytest.mark.parametrize(
    "url", ["sqlite:///{}", "sqlite+pysqlite:///{}", "sqlite:///file:{}?uri=true"]
)
def test_a_sqlite_url_names_the_same_file(tmp_path, url):
    append(url.format(tmp_path / "a.db"), 2)
    assert len(records(tmp_path / "a.db")) == 2


def test_a_sqlite_url_is_decoded_once_unless_only_the_undecoded_file_exists(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    append("sqlite:///a%20b.db", 1)
    append("sqlite:///file:c%2520d.db?uri=true", 2)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a b.db", "c%20d.db"]
    assert len(records("sqlite:///c%20d.db")) == 2
    append("c d.db", 1)
    with refused(Failure.TWO_FILES):
        records("sqlite:///c%20d.db")


def test_a_relative_path_does_not_move_with_the_program(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    database = Database("a.db")
    append("a.db", 1)
    monkeypatch.chdir(tmp_path.parent)
    assert database.exists()


@pytest.mark.parametrize("address", [":memory:", "sqlite://", "sqlite:///:memory:"])
@pytest.mark.parametrize("version", [(3, 34, 1), sqlite3.sqlite_version_info])
def test_a_ledger_in_memory_lasts_until_it_is_closed(address, version, monkeypatch):
    monkeypatch.setattr(sqlite3, "sqlite_version_info", version)
    database = Database(address)
    with database.writing("A"):
        pass
    assert database.exists()
    assert not Database(address).exists()
    database.close()
    assert not database.exists()


@pytest.mark.parametrize("scheme", ["postgresql", "postgres", "postgresql+psycopg2"])
def test_every_spelling_of_postgresql_uses_psycopg(postgres_url, scheme):
    append(postgres_url, 1)
    assert Database(postgres_url.replace("postgresql+psycopg", scheme)).exists()


def test_a_missing_driver_is_explained(monkeypatch, closed_port):
    monkeypatch.setitem(sys.modules, "psycopg", None)
    with refused(Failure.NO_DRIVER):
        Database(f"postgresql://127.0.0.1:{closed_port}/plans").exists()


@pytest.mark.parametrize(
    ("address", "failure"),
    [
        ("postgresql://u:{secret}@{host}/plans", Failure.CANNOT_CONNECT),
        ("postgresql://u:a%40{secret}@{host}/plans?unknown=1", Failure.CANNOT_CONNECT),
        ("postgresql://u@{host}/plans?password={secret}", Failure.CANNOT_CONNECT),
        ("postgresql://u:a@{secret}@{host}/plans", Failure.BAD_ADDRESS),
        ("postgresql://u:a@b/{secret}@{host}/plans", Failure.BAD_ADDRESS),
        ("postgresql://u:{secret}/plans", Failure.BAD_ADDRESS),
        ("postgresql:/u:{secret}@{host}/plans", Failure.BAD_ADDRESS),
        ("postgresql//u:{secret}@{host}/plans", Failure.BAD_ADDRESS),
        ("'postgresql://u:{secret}@{host}/plans'", Failure.BAD_ADDRESS),
        ("jdbc:postgresql://{host}/plans?password={secret}", Failure.BAD_ADDRESS),
        ("user=u password={secret} dbname=plans", Failure.BAD_ADDRESS),
        ("sqlite://u:{secret}@/a.db", Failure.BAD_ADDRESS),
        ("mysql://u:{secret}@{host}/plans", Failure.UNSUPPORTED),
        ("", Failure.BAD_ADDRESS),
    ],
)
def test_no_refusal_shows_a_password(address, failure, closed_port, tmp_path, monkeypatch, caplog):
    if failure is Failure.CANNOT_CONNECT:
        pytest.importorskip("psycopg")
    monkeypatch.chdir(tmp_path)
    caplog.set_level("DEBUG")
    with refused(failure) as caught:
        append(address.format(secret=SECRET, host=f"127.0.0.1:{closed_port}"), 1)
    assert SECRET not in "".join(traceback.format_exception(caught.value)) + caplog.text
    assert list(tmp_path.iterdir()) == []
