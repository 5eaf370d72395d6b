"""The store as the public API uses it, on both databases."""

from datetime import UTC, datetime

import pytest

import projections
from ledger import Ledger
from ledger.basics import clock
from ledger.store.schema import COLUMNS
from tests.store.history import history, record
from tests.store.support import drop_guard, tamper

QUERIES = ("holdings", "prices", "obligations", "windows", "trail", "log", "check")


def answers(db, company=None):
    ledger = Ledger(db, company=company)
    asked = [{"as_of": "2025-06-30"}, {"as_of": "2025-12-31", "participant": "E002"}]
    asked.append({"as_of": "2025-12-31", "known_at": 7})
    return [getattr(projections, name)(ledger, **query) for name in QUERIES for query in asked]


def findings(db, **options):
    return [(damage.seq, damage.kind) for damage in Ledger(db).replay(**options).damages]


def test_both_databases_give_the_same_answers_for_each_company(postgres_url, tmp_path, monkeypatch):
    monkeypatch.setattr(clock, "now", lambda: datetime(2026, 1, 5, tzinfo=UTC))
    sizes = {"000001": 3, "300002": 5, "688003": 8}
    for code, people in sizes.items():
        for db in (tmp_path / "all.db", tmp_path / f"{code}.db", postgres_url):
            record(db, history(code, people))
    for code, people in sizes.items():
        alone = answers(tmp_path / f"{code}.db")
        assert alone == answers(tmp_path / "all.db", code) == answers(postgres_url, code)
        # Each 1,000 shares became 1,400, and all but the leaver unlocked half.
        assert sum(row.released for row in alone[0].rows) == 700 * (people - 1)


def test_a_restored_ledger_answers_as_the_original(db, tmp_path):
    original, export = tmp_path / "original.db", tmp_path / "ledger.jsonl"
    record(original, history())
    with export.open("wb") as out:
        Ledger(original).export(out)
    assert Ledger(db).restore(export) == len(history())
    assert answers(db) == answers(original)
    assert record(db, history()).recorded == 0
    assert findings(db, expect=Ledger(original).replay().head) == []


@pytest.mark.parametrize("column", COLUMNS)
def test_replay_names_an_event_edited_in_any_column(db, column):
    record(db, history())
    changed = "99" if column in ("seq", "version") else "'x'"
    tamper(db, f"UPDATE events SET {column} = {changed} WHERE seq = 4")
    assert findings(db)[0] == (4, "tampered")


def test_replay_names_a_last_event_that_was_moved_to_another_code(db):
    last = record(db, history()).seqs[-1]
    tamper(db, f"UPDATE events SET company = 'x' WHERE seq = {last}")
    assert findings(db) == [(last, "tampered")]


def test_replay_reports_a_missing_guard_and_a_cut_off_tail(db):
    head = record(db, history()).head
    tamper(db, f"DELETE FROM events WHERE seq = {len(history())}")
    drop_guard(db, "events_no_delete")
    assert findings(db, expect=head) == [(None, "head_not_found"), (None, "missing_guard")]
