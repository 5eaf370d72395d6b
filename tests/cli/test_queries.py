"""The options and exit statuses of queries, and the commands that keep a ledger."""

import json
import os
import re
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from tests.cli.support import DAY, HISTORY, ROOT

QUERIES = ["holdings", "prices", "obligations", "windows", "trail", "log", "agenda", "clawbacks"]
QUERIES += ["check", "replay", "diff --from 2025-01-01"]
OTHER = "{type: company, date: 2024-01-02, code: '000002', name: 乙, board: main, share_capital: 9}"


@pytest.mark.parametrize("query", QUERIES)
def test_every_query_has_every_format(book, query):
    status = int(query == "check")
    answer = book.json(f"{query} {DAY}", status=status)
    assert list(answer) == ["as_of", "known_at", "head", "company", "rows", "total", "notes"]
    for name, start in (
        ("a.txt", b""),
        ("a.csv", b"\xef\xbb\xbf"),
        ("a.xlsx", b"PK"),
        ("a.html", b"<!D"),
    ):
        assert book(f"{query} {DAY} --lang zh --output {name}", status=status).out == ""
        assert Path(name).read_bytes().startswith(start)
    assert answer["head"] in Path("a.txt").read_text(encoding="utf-8")
    page = (ROOT / "docs" / "commands.md").read_text(encoding="utf-8")
    documented = re.search(rf"^\| `{query.split()[0]}` \|.*`([\w ]+)` \|$", page, re.MULTILINE)
    header = book(f"{query} {DAY} --format csv", status=status).out[1:].splitlines()[0]
    assert documented[1].split() == header.split(",")


def test_the_ledger_is_named_before_or_after_the_command(book, monkeypatch):
    book.record(OTHER)
    Path("vestbook.db").rename("two.db")
    assert "--company" in book("--db two.db log", status=2).err
    assert book.json("--db two.db --company 000001 log --company 000002")["known_at"] == 1
    monkeypatch.setenv("VESTBOOK_DB", "two.db")
    monkeypatch.setenv("VESTBOOK_COMPANY", "000002")
    assert book.json("log")["known_at"] == 1
    assert book.json("--company 000001 log")["known_at"] == 19


def test_with_may_repeat_and_stores_nothing(book):
    Path("a.yaml").write_text("{type: dividend, date: 2025-09-01, per_10: 3.3}", encoding="utf-8")
    Path("b.yaml").write_text("{type: split, date: 2025-10-09, ratio: 2}", encoding="utf-8")
    answer = book.json(f"prices {DAY} --pool first --with a.yaml --with b.yaml")
    assert (answer["rows"][0]["price"], answer["known_at"]) == ("4.00", 19)
    assert book.json(f"prices {DAY} --pool first")["rows"][0]["price"] == "8.33"


def test_diff_has_two_names_for_each_end(book):
    answer = book.json("diff --from 2025-06-15 --to 2025-06-16")
    assert answer == book.json("diff --since 2025-06-15 --as-of 2025-06-16")
    assert answer["as_of"] == "2025-06-16"
    assert {row["field"] for row in answer["rows"]} == {"adjustment", "locked", "price"}


def test_a_notice_is_no_breach(vestbook):
    history = HISTORY.read_text(encoding="utf-8").replace("12300000", "123000")
    vestbook.record(re.sub(r"  interest: .*\n", "", history))
    rows = vestbook.json(f"check {DAY}")["rows"]
    assert [(row["rule"], row["severity"]) for row in rows] == [("interest_assumed", "notice")]


def test_replay_says_in_one_line_what_it_verified(book):
    (line,) = book("replay").out.splitlines()
    assert "hash chain" in line
    assert book.json("log")["head"] in line
    book(f"replay --expect {'0a' * 32}", status=1)


def test_replay_finds_an_edit_and_upgrade_restores_the_guard(book):
    with closing(sqlite3.connect("vestbook.db", isolation_level=None)) as raw:
        raw.execute("DROP TRIGGER events_no_update")
        raw.execute("UPDATE events SET recorded_by = 'other' WHERE seq = 5")
    assert "tampered" in book("replay", status=1).out
    assert ".bak" in book("upgrade").out
    rows = book.json("replay", status=1)["rows"]
    assert [(row["explanation"], row["event"]) for row in rows] == [("tampered", 5)]


@pytest.mark.parametrize("name", ["own.csv", "own.xlsx"])
@pytest.mark.parametrize("language", ["en", "zh"])
def test_our_own_holdings_reconcile(book, name, language):
    book(f"holdings {DAY} --lang {language} --output {name}")
    assert book.json(f"replay {DAY} --against {name}")["rows"] == []
    assert book.json(f"replay --as-of 2025-06-01 --against {name}", status=1)["rows"]


def test_odd_shares_are_corrected_from_a_file(book):
    statement = "who,限售股数\n00101,10701000\nE002,250125\nE004,4134\n"
    Path("list.csv").write_text(statement, encoding="utf-8")
    line = f"replay {DAY} --against list.csv --column participant=who"
    assert "odd_share" in book(f"{line} --corrections odd.yaml", status=1).out
    book("record odd.yaml")
    assert "agrees with the ledger" in book(line).out


def test_export_and_restore(book):
    exported = book("export").data
    book("export --output all.jsonl")
    saved = Path("all.jsonl").read_bytes()
    if os.name == "nt":
        # There, standard output spells the same lines in ASCII.
        assert exported.isascii()
        saved, exported = (list(map(json.loads, one.splitlines())) for one in (saved, exported))
    assert saved == exported
    assert "19 events" in book("restore all.jsonl --db copy.db").out
    assert book.json("log --db copy.db") == book.json("log")
    assert "every company" in book("restore all.jsonl --company 000001", status=2).err
