"""Failures are explained, and lose nothing."""

import os
import re
import sys
from pathlib import Path

import pytest

from cli.rendering import as_json
from projections.query import Scope
from tests.cli.support import files, process


def failing(error):
    def fail(*_, **__):
        raise error

    return fail


@pytest.mark.parametrize(
    ("line", "english", "chinese"),
    [
        ("holding", "Did you mean holdings?", "是否应为 holdings？"),
        ("holdings --asof 1", "Did you mean --as-of?", "没有 --asof 这个选项"),
        ("holdings --plan", "--plan needs a value", "--plan 后面缺少取值"),
        ("obligations --all=1", "--all takes no value", "--all 不带取值"),
        ("holdings --format pdf", "table, json, csv", "table、json、csv"),
        ("holdings --lang fr", "--lang cannot be", "--lang 不能为"),
        ("holdings E001", "not expected", "多余的参数"),
        ("log --participant A --participant B", "given 2 times", "出现了 2 次"),
        ("void 3", "--reason is missing", "缺少 --reason"),
        ("import", "KIND is missing", "缺少 KIND"),
        ("add", "TYPE is missing", "缺少 TYPE"),
        ("add restatement", "not a type of event", "不是事件类型"),
        ("record absent.yaml", "no such file", "文件不存在"),
        ("holdings", "no ledger", "没有台账"),
        ("holdings -o a.xls", ".xlsx", "不支持生成 .xls"),
        ("holdings -o a.xlsx --format csv", "does not suit", "不符"),
    ],
)
def test_misuse_is_explained_in_either_language(vestbook, line, english, chinese):
    assert english in vestbook(line, status=2).err
    done = vestbook(f"--lang zh {line}", status=2)
    assert chinese in done.err
    assert not re.search("Usage|Error|Try", done.err)
    assert (done.out, files()) == ("", [])


def test_every_problem_has_its_place_and_remedy(book):
    events = "- {type: dividend, date: 2025-09-01, per10: 1}\n- {type: split, date: soon, ratio: 2}"
    lines = book.record(events, status=2).err.splitlines()
    assert lines[0] == "Refused, for 2 problems:"
    assert re.match(r"- events.yaml, line 1, .*field per10: There is no such field", lines[1])
    assert lines[2] == "  Did you mean per_10?"
    assert re.match(r"- events.yaml, line 2, .*field date", lines[3])


def test_a_misplaced_password_is_not_repeated(vestbook):
    for line in ("", "log"):
        assert "secret" not in vestbook(f"{line} postgresql://u:secret@host/db", status=2).err


@pytest.mark.parametrize(
    "line",
    [
        "holdings -o vestbook.db",
        "holdings -o ./link.csv",
        "holdings --db sqlite:///vestbook.db -o vestbook.db",
        "holdings -o vestbook.db-journal",
        "export -o vestbook.db",
        "holdings --with try.json -o try.json",
        "replay --against list.csv -o list.csv",
        "replay --against list.csv --with try.json --corrections try.json",
        "replay --against list.csv --corrections new.json -o new.json",
    ],
)
def test_output_never_overwrites_a_ledger_or_an_input(book, line):
    os.link("vestbook.db", "link.csv")
    Path("try.json").write_text("[]", encoding="utf-8")
    Path("list.csv").write_text("participant,locked\nE004,1\n", encoding="utf-8")
    before = {path: path.read_bytes() for path in Path().iterdir()}
    assert "would overwrite" in book(line, status=2).err
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


def test_a_failure_leaves_an_earlier_output_as_it_was(book, monkeypatch):
    Path("old.json").write_bytes(b"old")
    book("holdings --plan absent -o old.json", status=2)
    book("export --company absent -o old.json", status=2)
    with monkeypatch.context() as patch:
        patch.setattr(as_json, "converted", failing(OSError(28, "No space left on device")))
        assert "No space" in book("holdings -o old.json", status=2).err
    # As Windows answers while the file is open in Excel.
    monkeypatch.setattr(Path, "replace", failing(PermissionError(13, "Access is denied")))
    assert "close it in other programs" in book("holdings -o old.json", status=2).err
    assert Path("old.json").read_bytes() == b"old"
    assert files() == ["old.json", "vestbook.db"]


@pytest.mark.parametrize(
    ("error", "status", "said"),
    [
        (KeyboardInterrupt(), 130, "Interrupted"),
        (MemoryError(), 2, "memory"),
        (KeyError("secret"), 2, "unexpected error (KeyError"),
    ],
)
def test_nothing_shows_a_traceback(book, monkeypatch, error, status, said):
    monkeypatch.delenv("VESTBOOK_DEBUG")
    monkeypatch.setattr(Scope, "book", failing(error))
    done = book("holdings", status=status)
    assert said in done.err
    assert not re.search("Traceback|secret", done.err)


@pytest.mark.parametrize(("line", "status"), [("trail", 0), ("check --format json", 1)])
def test_a_closed_pipe_is_no_failure(book, line, status):
    reader, writer = os.pipe()
    os.close(reader)
    with os.fdopen(writer, "wb") as pipe:
        done = process(*line.split(), stdout=pipe)
    assert (done.returncode, done.stderr) == (status, b"")


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's /dev/full")
def test_a_stored_write_succeeds_even_if_its_receipt_is_lost(book):
    with Path("/dev/full").open("wb") as full:
        assert process("holdings", stdout=full).returncode == 2
        done = process("add", "market_price", "--date", "2025-09-01", "--close", "9", stdout=full)
    assert done.returncode == 0
    assert b"Recorded 1 event (#20)" in done.stderr
