"""PowerShell 5.1 leaves `~` as it is, and its `>` reads a code page and writes UTF-16."""

import os
import sys
from pathlib import Path

import pytest

from cli.main import run
from tests.cli.support import files
from tests.conftest import Stream


def redirect(output, code_page, name):
    text = output.data.decode(code_page, "replace")
    Path(name).write_text(text, encoding="utf-16", newline="\r\n")


@pytest.mark.parametrize("language", ["zh", "en"])
@pytest.mark.parametrize("code_page", ["cp936", "cp437", "cp850"])
def test_a_new_plan_is_recorded_as_it_was_written_or_refused(vestbook, code_page, language):
    plan = vestbook(f"new --lang {language}")
    redirect(plan, code_page, "plan.yaml")
    if code_page != "cp936":
        vestbook("record plan.yaml")
        vestbook.record(plan.out)
        assert len(vestbook.json("log")["rows"]) == 2
    else:
        assert "PowerShell" in vestbook("record plan.yaml", status=2).err
        assert files() == ["plan.yaml"]


@pytest.mark.parametrize("code_page", ["cp936", "cp437"])
def test_a_redirected_workbook_is_refused_by_its_cause(book, code_page):
    redirect(book("holdings --format xlsx"), code_page, "held.xlsx")
    assert "PowerShell" in book("replay --against held.xlsx", status=2).err


@pytest.mark.skipif(os.name != "nt", reason="no other system's shell recodes a pipe")
def test_a_person_is_warned_at_once(book, monkeypatch):
    def warned(*words, terminal=True):
        reader, writer = os.pipe()
        with os.fdopen(reader, "rb"), os.fdopen(writer, "w", encoding="cp936") as pipe:
            monkeypatch.setattr(sys, "stdout", pipe)
            monkeypatch.setattr(sys, "stderr", errors := Stream("utf-8", terminal))
            assert run([*words, "--as-of", "2024-01-02"]) == 0
        return b"PowerShell" in errors.content()

    assert warned("holdings", "--format", "csv")
    assert not warned("holdings", "--format", "csv", terminal=False)
    assert not warned("holdings", "--format", "json")


def test_a_tilde_is_the_home_folder_in_every_path(book, monkeypatch, tmp_path):
    (home := tmp_path / "home").mkdir()
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(home))
    for line in (
        "new ~/plan.yaml",
        "record ~/*.yaml --db ~/new.db",
        "demo --db ~/demo.db",
        "export -o ~/all.jsonl",
        "restore ~/all.jsonl --db sqlite:///~/copy.db",
        "holdings -o ~/held.xlsx",
        "replay --against ~/held.xlsx --db ~/copy.db",
        "template grants -o ~/grants.xlsx",
        "schema -o ~/schema.json",
    ):
        book("", *(word.replace("~/", "~" + os.sep) for word in line.split()))
    assert len(list(home.iterdir())) == 8
    assert files() == ["home", "vestbook.db"]
    assert "overwrite" in book("export --db ~/new.db -o ~/new.db", status=2).err
