"""What the pages say, whatever shows them."""

import io
import re
import sqlite3
from contextlib import closing

import openpyxl
import pytest

import projections
from cli.examples import NAMES
from cli.rendering.pages.step_rows import clauses
from ledger import Ledger

HISTORY = """
- {type: participant, date: 2022-04-01, participant: E2, name: 员工乙, role: director}
- {type: unlock, date: 2023-04-20, plan: RS, tranche: 1, actual: {E2: 777}}
- {type: departure, date: 2023-05-04, participant: E2, reason: resignation, ref: 员工乙的通知}
- {type: repurchase_resolution, date: 2023-05-10, plan: RS, participants: [E2], ref: 员工乙的决议}
- {type: repurchase, date: 2023-06-01, plan: RS}
"""


@pytest.fixture
def db(small, tmp_path):
    small.start(terms="{departures: {resignation: {treatment: forfeit}}}")
    small.then(HISTORY)
    return tmp_path / "small.db"


def words(path):
    body = path.read_text(encoding="utf-8").partition("<body>")[2]
    return " ".join(re.sub("<[^>]+>", " ", body).split())


@pytest.mark.parametrize("trial", ["", "--with trial.yaml"])
def test_a_statement_shows_nothing_of_anyone_else(vestbook, page, db, tmp_path, trial):
    tried = "- {type: dividend, date: 2023-07-03, per_10: 1}"
    (tmp_path / "trial.yaml").write_text(tried, encoding="utf-8")
    line = f"statement --participant E1 --as-of 2023-12-31 {trial}"
    book = openpyxl.load_workbook(
        io.BytesIO(vestbook(f"report {line} --format xlsx --db", db).data)
    )
    cells = " ".join(str(cell) for sheet in book for row in sheet.values for cell in row)
    for text in (words(page(line, db)), cells):
        text = re.sub("[0-9a-f]{64}", "", text).replace(",", "")
        assert "5000" in text
        assert not re.search("E2|员工乙|777|1223|12000|resignation", text)
        assert ("A trial" in text) == bool(trial)


def test_the_audit_page_lists_settlements_restatements_and_voids(page, db, small):
    small.then("- {type: dividend, date: 2023-05-22, per_10: 5}", restate="missed dividend")
    small.add("market_price", date="2023-06-01", close=9)
    small.void(13, reason="mistyped")
    text = words(page("audit --as-of 2023-12-31", db))
    assert "Events replayed: 14." in text
    assert "7 2023-04-20 unlock 2 5,777 0.00 as recorded" in text
    assert "10 2023-06-01 repurchase 1 1,223 11,618.50 restated" in text
    assert "1223 shares for 12230.00 (1 person) → 1223 shares for 11618.50" in text
    assert "#13 2023-06-01 market price mistyped" in text
    assert "mistyped" not in words(page("audit --as-of 2023-12-31 --known-at 13", db))


def test_a_damaged_ledger_is_declared_at_the_top(page, db, small):
    small.close()
    with closing(sqlite3.connect(db)) as connection, connection:
        for (name,) in connection.execute(
            "SELECT name FROM sqlite_master WHERE type = 'trigger'"
        ).fetchall():
            connection.execute(f"DROP TRIGGER {name}")
        connection.execute(
            "UPDATE events SET payload = replace(payload, '10000', '12000') WHERE seq = 3"
        )
    text = words(page("audit --as-of 2023-12-31", db, status=1))
    assert text.index("fails verification") < text.index("Locked")
    assert "tampered" in text
    assert "unlock 2 6,777 0.00 differs" in text


@pytest.mark.parametrize("as_of", ["2021-01-01", "2022-03-01", "2022-04-01", "2035-01-01"])
def test_the_pages_hold_before_the_grant_before_registration_and_long_after(page, db, as_of):
    assert as_of in words(page(f"audit --as-of {as_of}", db))
    text = words(page(f"statement --participant E1 --as-of {as_of}", db))
    assert ("No grant by this date" in text) == (as_of < "2022-04-01")
    assert ("follow from the registration" in text) == (as_of == "2022-04-01")


@pytest.mark.parametrize("name", NAMES)
def test_the_steps_are_the_trails_and_add_up_to_the_holdings(example_db, name):
    dossier = projections.audit_report(Ledger(example_db(name)), as_of="2026-11-30")
    batches = dossier.steps()
    grants = [grant for batch in batches for grant in batch.grants]
    shown = {
        (g.participant, s.date, *change) for g in grants for s in g.steps for change in s.changes
    }
    moved = [row for row in dossier.table("trail") if row.participant and row.before != row.after]
    assert shown == {(r.participant, r.date, r.field, r.before, r.after) for r in moved}
    for key in ("granted", "adjustment", "locked", "released", "to_repurchase", "lapsed"):
        for tranche in range(1, 5):
            held = sum(getattr(r, key) for r in dossier.table("tranches") if r.tranche == tranche)
            assert sum(batch.counts[tranche, key] for batch in batches) == held


def test_the_timeline_hollows_a_tranche_that_is_wholly_forfeited(page, db):
    for who, expected in (("E1", ["", ""]), ("E2", ["", " gone"])):
        written = page(f"statement --participant {who} --as-of 2023-12-31", db)
        assert (
            re.findall(r'class="window(.*?)" x=.*<title>', written.read_text("utf-8")) == expected
        )


def test_a_formula_breaks_only_outside_brackets():
    assert list(clauses("a (b; c); d [e；f]；g")) == ["a (b; c);", " d [e；f]；", "g"]
