"""Tables on screens of any width and encoding."""

import io
import re
import time
from contextlib import redirect_stderr
from pathlib import Path
from typing import Annotated

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cli.rendering.as_table import report_lines
from cli.rendering.wrapping import wrap
from cli.terminal import progress
from cli.terminal.screen import Screen
from ledger.basics.text import Text
from projections.report import Column, row
from tests.cli.support import DAY, cells, report_of
from tests.conftest import Stream

FORMULA = "(12.34 − 0.26) ÷ (1 + 0.45) = 8.331034… → 8.33"
QUERIES = ["holdings", "holdings --by tranche", "obligations --all", "trail", "log", "check"]


@row
class Named:
    name: Annotated[str, Column(Text("Name", "姓名"))]
    shares: Annotated[int, Column(Text("Shares", "股数"), "shares")] = 1


@pytest.mark.parametrize("query", QUERIES)
@pytest.mark.parametrize("language", ["en", "zh"])
@pytest.mark.parametrize("width", [66, 80, 100, 200])
def test_a_table_fits_and_keeps_every_figure(book, monkeypatch, query, language, width):
    monkeypatch.setenv("COLUMNS", str(width))
    table = book(f"{query} {DAY} --lang {language}", status=None).out
    assert max(map(cells, table.splitlines())) <= width
    numbers = set(re.findall(r"\d[\d,]*(?:\.\d+)?", table))
    for one in book.json(f"{query} {DAY}", status=None)["rows"]:
        # In Chinese a pool goes by its name.
        keys = ("participant", "name", *["pool"] * (language == "en"))
        assert all(one[key] in table for key in keys if one.get(key))
        for key in one.keys() & {"granted", "locked", "released", "lapsed", "shares", "after"}:
            assert not one[key] or isinstance(one[key], str) or f"{one[key]:,}" in numbers
        assert not one.get("price") or one["price"] in numbers


def test_columns_line_up_with_chinese(book):
    lines = book(f"holdings {DAY} --lang zh --pool first").out.splitlines()
    rows = [line for line in lines if re.match(r"00101|E00|工号|-", line)]
    assert len(rows) == 7
    assert len(set(map(cells, rows))) == 1
    assert lines[1].startswith(
        "计划：2024-RS；授予部分：第一类限制性股票首次授予；授予日：2024-07-18"
    )


def test_a_step_shows_its_formula_once_and_whole(book):
    table = book(f"trail {DAY} --participant 00101").out
    assert FORMULA in table
    assert table.count("12300000 × (1 + 0.45) = 17835000") == 1
    assert table.count("第三届董事会第五次会议决议（公告编号 2024-031）") == 1


def test_a_column_that_is_left_out_is_named(book):
    assert "No room for: Hash" in book("log").out
    assert "Dividends withheld" not in book("holdings").out


def test_a_gbk_console(book):
    table = book(f"holdings {DAY} --lang zh --pool first", encoding="gbk").out
    assert "员工<U+20BB7>" in table
    assert len({cells(line) for line in table.splitlines() if line.startswith("E00")}) == 1
    assert FORMULA.replace("−", "-") in book("trail --lang zh", encoding="gbk").out


def test_an_ascii_console_gets_english(book):
    table = book("trail --lang zh", encoding="ascii").out
    assert table.startswith("Audit trail")
    assert "(12.34 - 0.26) / (1 + 0.45) = 8.331034... -> 8.33" in table
    assert "<U+5458>" in book("log --participant 员", encoding="ascii", status=2).err


@pytest.mark.parametrize("encoding", ["gbk", "ascii", "cp1252"])
def test_data_does_not_depend_on_the_console(book, encoding):
    assert book("holdings --format json", encoding=encoding).json == book.json("holdings")
    assert (
        book("holdings --format csv", encoding=encoding).data == book("holdings --format csv").data
    )
    book("holdings --lang zh -o a.txt", encoding=encoding)
    assert "员工𠮷" in Path("a.txt").read_text(encoding="utf-8")


def test_text_stays_inert(vestbook):
    report = report_of(Named, [Named(name="\x1b[2J[red]\u202ea\nb\x9b")], company_name="\x07")
    lines = list(report_lines(report, Screen(io.StringIO())))
    assert all(line.isprintable() for line in lines)
    assert "<U+001B>[2J[red]<U+202E>a b<U+009B>       1" in lines
    assert "\x1b" not in vestbook("record", "\x1b[2J.yaml", status=2).err


def test_a_long_name_wraps_in_its_column(vestbook):
    lines = list(report_lines(report_of(Named, [Named(name="员" * 80)]), Screen(io.StringIO())))
    assert max(map(cells, lines)) <= 100
    assert "".join(lines).count("员") == 80


@settings(derandomize=True, deadline=None)
@given(st.text("ab 员𠮷；。，（）();.→", max_size=120), st.integers(12, 40))
def test_wrapping_loses_nothing(text, room):
    lines = wrap(text, room)
    assert max(map(cells, lines)) <= room
    assert "".join(lines).replace(" ", "") == text.replace(" ", "")


@pytest.mark.parametrize("terminal", [False, True])
def test_progress_shows_on_a_terminal_only(monkeypatch, terminal):
    monkeypatch.setattr(progress, "PATIENCE_SECONDS", 0)
    stream, deadline = Stream("utf-8", terminal), time.monotonic() + (30 if terminal else 0.1)
    with redirect_stderr(stream), progress.progress(Text("Working", "Working")):
        while not stream.content() and time.monotonic() < deadline:
            time.sleep(0.01)
    assert (b"Working" in stream.content()) == stream.content().endswith(b" \r") == terminal
