"""Made-up rows, and ways to go behind a ledger's back."""

import re
import sqlite3
from contextlib import closing, contextmanager
from pathlib import Path

import pytest

from ledger.basics.problems import Refused
from ledger.store.chain import chain_damage
from ledger.store.database import Database
from ledger.store.records import Stored
from tests.store.postgres import connect


def is_postgres(db):
    return str(db).startswith("postgresql")


def row(seq, **columns):
    """Every fifth row is company-wide, and every second has an id."""
    usual = Stored(
        seq=seq,
        type="rating" if seq % 5 else "dividend",
        version=1,
        date=f"2024-{12 - seq % 12:02}-01",
        participant=f"E{seq % 3}" if seq % 5 else "",
        id="" if seq % 2 else f"key-{seq}",
        payload=f'{{"note":"第{seq}条"}}',
        totals="",
    )
    return usual._replace(**columns)


def append(db, count, company="A"):
    with Database(db).writing(company) as stream:
        last = stream.head().seq
        return stream.append([row(last + 1 + n) for n in range(count)], "clerk")


def records(db, company="A"):
    with Database(db).reading(company) as stream:
        return list(stream.records())


def damage(db, company="A", expect=None):
    return [(d.seq, d.kind) for d in chain_damage(company, records(db, company), expect)]


def missing_guards(db):
    with Database(db).reading("A") as stream:
        return stream.missing_guards()


def direct(db):
    return connect(db) if is_postgres(db) else closing(sqlite3.connect(db, isolation_level=None))


def sql(db, *statements):
    """Runs statements outside the product, and gives the rows of the last."""
    with direct(db) as connection:
        for statement in statements:
            cursor = connection.execute(statement)
        return cursor.fetchall() if cursor.description else None


def drop_guard(db, name):
    sql(db, f"DROP TRIGGER {name}" + (" ON events" if is_postgres(db) else ""))


def tamper(db, *statements):
    """Changes the table as its owner could, and puts the guards back to cover the tracks."""
    guards = Database(db).backend.guards
    for name in guards:
        drop_guard(db, name)
    sql(db, *statements, *(step for guard in guards.values() for step in guard.install))


@contextmanager
def refused(failure):
    """Expects one problem, of the kind `failure`, said in both languages."""
    with pytest.raises(Refused) as caught:
        yield caught
    (problem,) = caught.value.problems
    cause, remedy = failure.value
    assert problem.cause.en.startswith(cause.en)
    assert problem.cause.zh.startswith(cause.zh)
    assert problem.remedy == remedy


def documented(language):
    """The code blocks of the operations page."""
    page = Path(__file__).parents[2] / "docs" / "operations.md"
    return re.findall(rf"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)
