"""Changes made behind the ledger's back are found, and the first bad event is named."""

from hashlib import sha256

import pytest

from ledger.basics.problems import Refused
from ledger.store.chain import GENESIS, chain_damage, link
from ledger.store.database import Database
from ledger.store.misfiled import misfiled_damage
from ledger.store.records import Record
from ledger.store.schema import COLUMNS
from tests.store.support import append, damage, missing_guards, records, row, sql, tamper

RENUMBER = "UPDATE events SET seq = {} WHERE seq = {}".format


def copy_of(seq, new_seq):
    columns = {"seq": str(new_seq), "id": "''"}
    listed = ", ".join(columns.get(name, name) for name in COLUMNS)
    return f"INSERT INTO events SELECT {listed} FROM events WHERE seq = {seq}"


def test_the_canonical_form_is_the_documented_one():
    form = "0" * 64 + '\n301339\n2\nrating\n1\n2024-10-01\nE2\nkey-2\n{"note":"第2条"}\n\nT\n甲'
    assert link(GENESIS, "301339", row(2), "T", "甲") == sha256(form.encode()).hexdigest()


@pytest.mark.parametrize("column", COLUMNS)
def test_an_edit_of_any_column_is_found(db, column):
    append(db, 6)
    changed = f"{column} + 10" if column in ("seq", "version") else f"{column} || ' '"
    tamper(db, f"UPDATE events SET {column} = {changed} WHERE seq = 4")
    assert missing_guards(db) == []
    assert damage(db) == [(4, "tampered")]


@pytest.mark.parametrize(
    ("changes", "first_bad"),
    [
        (["DELETE FROM events WHERE seq = 1"], 1),
        (["DELETE FROM events WHERE seq IN (3, 5)"], 3),
        (["DELETE FROM events WHERE seq = 5", RENUMBER(5, 6)], 5),
        ([RENUMBER(99, 2), RENUMBER(2, 3), RENUMBER(3, 99)], 2),
        ([RENUMBER(7, 6), copy_of(5, 6)], 6),
        ([copy_of(6, 7)], 7),
        ([copy_of(1, 0)], 0),
        (["UPDATE events SET participant = 'E1key', id = '-4' WHERE seq = 4"], 4),
    ],
)
def test_deletion_insertion_and_reordering_are_found(db, changes, first_bad):
    append(db, 6)
    tamper(db, *changes)
    assert damage(db) == [(first_bad, "tampered")]


def test_an_edit_with_its_own_hash_mended_breaks_the_next_link(db):
    append(db, 4)
    first, second = records(db)[:2]
    mended = link(first.hash, "A", second._replace(payload="{}"), *second[8:10])
    tamper(db, f"UPDATE events SET payload = '{{}}', hash = '{mended}' WHERE seq = 2")
    assert damage(db) == [(3, "tampered")]


def test_a_history_cannot_pass_for_another_companys(db):
    append(db, 2)
    tamper(db, "UPDATE events SET company = 'B'")
    assert damage(db, "B") == [(1, "tampered")]


@pytest.mark.parametrize("seq", [1, 3, 4])
def test_an_event_moved_to_another_code_is_damage_and_no_company(db, seq):
    append(db, 4)
    append(db, 2, "B")
    tamper(db, f"UPDATE events SET company = 'X' WHERE company = 'A' AND seq = {seq}")
    assert Database(db).companies() == ["A", "B"]
    for company, expected in (("A", [seq]), ("B", [])):
        with Database(db).reading(company) as stream:
            found = chain_damage(company, stream.records()) + misfiled_damage(stream)
        assert [damage.seq for damage in found] == expected


def test_a_company_that_lost_its_first_event_is_still_listed(db):
    append(db, 2)
    append(db, 2, "B")
    tamper(db, "DELETE FROM events WHERE company = 'B' AND seq = 1")
    assert Database(db).companies() == ["A", "B"]


def test_only_an_earlier_head_exposes_a_cut_or_rewritten_tail(db):
    early, late = append(db, 3).hash, append(db, 3).hash
    for printed in (early, late, late[:8].upper(), f" {late[:32]}\n{late[32:]}", GENESIS):
        assert damage(db, expect=printed) == []
    tamper(db, "DELETE FROM events WHERE seq > 4")
    assert damage(db) == damage(db, expect=early) == []
    assert damage(db, expect=late) == [(None, "head_not_found")]
    append(db, 2)
    assert damage(db, expect=late) == [(None, "head_not_found")]


def test_a_head_beyond_a_broken_link_proves_nothing(db):
    head = append(db, 3)
    tamper(db, "UPDATE events SET payload = '{}' WHERE seq = 2")
    assert damage(db, expect=head.hash) == [(2, "tampered"), (None, "head_not_found")]


@pytest.mark.parametrize("typed", ["", "abcdef0", "not a hash", "a" * 65])
def test_an_expected_head_must_look_like_a_hash(typed):
    with pytest.raises(Refused, match="not a hash"):
        chain_damage("A", [], typed)


@pytest.mark.parametrize("column", Record._fields)
@pytest.mark.parametrize("value", ["x'ff00'", "CAST(x'e4ff' AS TEXT)", "150.5", "'a' || char(10)"])
def test_sqlite_columns_may_hold_anything(tmp_path, column, value):
    db = tmp_path / "ledger.db"
    append(db, 150)
    tamper(db, f"UPDATE events SET {column} = {value} WHERE seq = 150")
    assert damage(db) == [(150, "tampered")]
    with Database(db).reading("A") as stream:
        assert stream.head().seq in (149, 150)


def test_a_table_rebuilt_without_its_constraints_is_still_checked(tmp_path):
    db = tmp_path / "ledger.db"
    append(db, 5)
    sql(db, "CREATE TABLE loose AS SELECT * FROM events", "DROP TABLE events")
    sql(db, "ALTER TABLE loose RENAME TO events", "UPDATE events SET totals = NULL WHERE seq = 4")
    assert damage(db) == [(4, "tampered")]
    sql(db, "INSERT INTO events SELECT * FROM events WHERE seq = 2")
    assert damage(db) == [(2, "tampered")]
    assert len(missing_guards(db)) == 3
    with Database(db).reading("A") as stream:
        assert [event.seq for event in stream.events(5, ["E1"])] == [1, 4, 5]
