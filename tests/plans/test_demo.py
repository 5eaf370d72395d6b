import re
import shlex
import shutil
from pathlib import Path

import pytest

from cli.examples import NAMES, example
from cli.rendering.wrapping import width_of
from ledger import Ledger
from projections import trail


def without_hashes(text):
    return re.sub("[0-9a-f]{64}", "", text)


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize(("language", "mark"), [("en", "Made up: "), ("zh", "虚构内容：")])
def test_it_fits_two_screens_and_leaves_nothing(vestbook, name, language, mark):
    shown = vestbook(f"demo {name} --lang {language}")
    lines = shown.out.splitlines()
    assert len(lines) <= 90 and max(map(width_of, lines)) <= 100
    assert lines[2].startswith(mark)
    assert not re.search("No room|因宽度所限", shown.out)
    assert (shown.err, list(Path().iterdir())) == ("", [])


def test_it_shows_the_main_job(vestbook):
    shown = vestbook("demo").out
    assert re.search(r"Total +7,574,400 +3,029,760", shown)  # The published size, × 0.4
    assert "(8.82 − 0.30) ÷ (1 + 0.4) = 6.085714… → 6.09" in shown
    assert "53130 × 15 ÷ 24" in shown
    assert re.search(r"E006 .* retirement .* 127,794 +6.09 .* 778,265.46", shown)
    assert "The hash chain" in shown


@pytest.mark.parametrize("name", NAMES)
def test_each_telling_step_is_in_the_trail(built, name):
    chosen = example(name)
    with Ledger(built(name)) as ledger:
        rows = trail(ledger, as_of=chosen.as_of, participant=chosen.featured[0])
    assert set(chosen.telling) <= {f"{row.date} {row.field}" for row in rows}


def test_it_is_repeatable_and_touches_no_ledger(vestbook, built, monkeypatch):
    first = vestbook("demo zhengtong").out
    for name in ("vestbook.db", "mine.db"):
        shutil.copy(built("shudao"), name)
    monkeypatch.setenv("VESTBOOK_DB", "mine.db")
    monkeypatch.setenv("VESTBOOK_COMPANY", "300540")
    assert without_hashes(vestbook("demo zhengtong").out) == without_hashes(first)
    assert [path.read_bytes() for path in Path().iterdir()] == [built("shudao").read_bytes()] * 2


def test_what_it_suggests_works(vestbook):
    lines = vestbook("demo zhengtong").out.splitlines()
    for line in (line for line in lines if line.startswith("  vestbook ")):
        vestbook("", *shlex.split(line)[1:])
    assert {path.name for path in Path().iterdir()} == {"demo.db", "audit.html", "plan.yaml"}


def test_a_kept_ledger_can_be_shown_again_until_it_changes(vestbook, chinese_file_names):
    kept = Path("演示 1.db")
    first = vestbook("--db", kept, "demo", "zhengtong").out
    content = kept.read_bytes()
    assert '--db "演示 1.db"' in first
    assert vestbook("demo zhengtong --db", kept).out == first
    assert "not this demo's" in vestbook("demo shudao --db", kept, status=2).err
    assert kept.read_bytes() == content
    vestbook("add market_price --date 2026-12-01 --close 4 --db", kept)
    assert "not this demo's" in vestbook("demo zhengtong --db", kept, status=2).err


@pytest.mark.parametrize("content", [b"", b"not a ledger"])
def test_another_file_is_left_alone(vestbook, content):
    Path("other.db").write_bytes(content)
    refused = vestbook("demo zhengtong --db other.db", status=2)
    assert (refused.out, Path("other.db").read_bytes()) == ("", content)


@pytest.mark.parametrize("db", [".", "missing/demo.db", ":memory:"])
def test_it_is_kept_only_in_a_new_file(vestbook, db):
    assert vestbook("demo zhengtong --db", db, status=2).out == ""
    assert list(Path().iterdir()) == []


def test_an_unknown_example_is_refused_with_the_nearest(vestbook):
    assert "Did you mean beilu?" in vestbook("demo beilo", status=2).err
