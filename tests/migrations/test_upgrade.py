"""An upgrade backs up first, is atomic, and keeps every row and guard."""

import shutil
from pathlib import Path

import pytest
from alembic.script import ScriptDirectory

from ledger.basics.problems import Refused
from ledger.store import schema
from ledger.store.database import Database
from ledger.store.failures import Failure
from ledger.store.upgrading import Upgrade, upgrade_ledger
from tests.migrations.future import next_release
from tests.store.processes import at_once
from tests.store.support import append, is_postgres, missing_guards, records, refused, sql
from tests.store.test_guards import assert_guarded

CURRENT = schema.revisions()[-1]


def upgrade(db, scripts=None):
    schema.SCRIPTS = scripts or schema.SCRIPTS
    return upgrade_ledger(Database(db))


@pytest.fixture
def release(tmp_path, monkeypatch):
    """Installs the next release. `monkeypatch.undo()` goes back to this one."""
    return lambda *then: monkeypatch.setattr(schema, "SCRIPTS", next_release(tmp_path, *then))


def test_the_file_names_tell_the_revisions_as_alembic_does():
    walked = ScriptDirectory(str(schema.SCRIPTS)).walk_revisions()
    assert [script.revision for script in walked] == schema.revisions()[::-1]


def test_both_databases_get_the_columns_that_the_store_reads(db):
    append(db, 1)
    with Database(db).snapshot() as work:
        assert (
            tuple(work.connection.exec_driver_sql("SELECT * FROM events").keys()) == schema.COLUMNS
        )


def test_there_must_be_a_ledger_to_upgrade(db, tmp_path):
    with refused(Failure.NO_LEDGER):
        upgrade(db)
    assert list(tmp_path.iterdir()) == []


def test_a_current_ledger_is_left_alone(db, tmp_path):
    append(db, 3)
    assert upgrade(db) == Upgrade(CURRENT, CURRENT, None)
    assert list(tmp_path.glob("*.bak")) == []


def test_an_upgrade_keeps_the_rows_and_the_guards(db, release, monkeypatch):
    append(db, 3)
    before = records(db)
    release()
    with refused(Failure.OLDER):
        records(db)
    with refused(Failure.OLDER):
        append(db, 1)
    done = upgrade(db)
    assert (done.before, done.after) == (CURRENT, schema.revisions()[-1])
    assert (records(db), missing_guards(db)) == (before, [])
    assert_guarded(db)
    assert append(db, 3).seq == 6

    monkeypatch.undo()
    with refused(Failure.NEWER):
        upgrade(db)
    if not is_postgres(db):
        assert done.backup == Path(f"{db}.{CURRENT}.bak")
        assert (records(done.backup), missing_guards(done.backup)) == (before, [])


def test_the_guards_stand_after_each_migration_in_turn(db, tmp_path, monkeypatch):
    scripts = next_release(tmp_path)
    names = sorted(script.name for script in (scripts / "versions").glob("*.py"))
    for count, name in enumerate(names, 1):
        later = shutil.ignore_patterns(*names[count:])
        installed = shutil.copytree(scripts, tmp_path / str(count), ignore=later)
        monkeypatch.setattr(schema, "SCRIPTS", installed)
        if count == 1:
            append(db, 3)
        else:
            assert upgrade(db).after == schema.REVISION_PREFIX + name[:4]
        assert_guarded(db)


def test_a_migration_that_fails_changes_nothing(db, release, monkeypatch):
    append(db, 3)
    before = records(db)
    release("op.execute('SELECT no_such_function()')")
    with refused(Failure.OTHER):
        upgrade(db)
    monkeypatch.undo()
    assert (records(db), missing_guards(db)) == (before, [])
    with pytest.raises(Exception, match="notes"):
        sql(db, "SELECT * FROM notes")


def test_an_earlier_backup_is_not_overwritten(tmp_path, release):
    path, earlier = tmp_path / "a.db", tmp_path / f"a.db.{CURRENT}.bak"
    append(path, 1)
    path.chmod(0o640)
    earlier.write_bytes(b"earlier")
    release()
    backup = upgrade(path).backup
    assert (backup.name, earlier.read_bytes()) == (f"a.db.{CURRENT}-2.bak", b"earlier")
    assert backup.stat().st_mode == path.stat().st_mode


def test_without_a_backup_there_is_no_upgrade(tmp_path, release, monkeypatch):
    append(tmp_path / "a.db", 1)
    (tmp_path / f"a.db.{CURRENT}.partial").mkdir()
    release()
    with pytest.raises(Refused, match="backup cannot be written"):
        upgrade(tmp_path / "a.db")
    monkeypatch.undo()
    assert len(records(tmp_path / "a.db")) == 1


def test_of_simultaneous_upgrades_one_does_the_work(db, tmp_path):
    append(db, 3)
    results = at_once(*[(upgrade, db, next_release(tmp_path))] * 3)
    assert sorted(done.before == CURRENT for done in results) == [False, False, True]
