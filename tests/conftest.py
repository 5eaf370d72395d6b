"""Fixtures for every test."""

import io
import json
import os
import shlex
import sys
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import dataclass
from pathlib import Path

import pytest

from cli.main import run
from tests.small import small as small


def pytest_collection_modifyitems(items):
    """Started last, the longest test would keep one worker busy while the others had finished."""
    items.sort(key=lambda item: item.path.name != "test_year.py")


class Stream(io.TextIOWrapper):
    def __init__(self, encoding, terminal):
        super().__init__(io.BytesIO(), encoding=encoding, newline="")
        self.terminal = terminal

    def isatty(self):
        return self.terminal

    def content(self):
        self.flush()
        return self.buffer.getvalue()


@dataclass
class Outcome:
    status: int
    data: bytes
    err: str
    encoding: str

    @property
    def out(self):
        return self.data.decode(self.encoding)

    @property
    def json(self):
        return json.loads(self.data)


class Vestbook:
    """Runs the command in this process: `vestbook("holdings --by tranche", "--output", path)`.

    The first argument is split as a shell would. The exit status must be `status`, unless that
    is None.
    """

    def __call__(self, line="", *words, status=0, encoding="utf-8", terminal=False):
        arguments = [*shlex.split(line), *map(str, words)]
        out, err = Stream(encoding, terminal), Stream(encoding, terminal)
        with redirect_stdout(out), redirect_stderr(err):
            found = run(arguments)
        outcome = Outcome(found, out.content(), err.content().decode(encoding), encoding)
        assert status in (None, found), f"{arguments} exited {found}: {outcome.err}"
        return outcome

    def json(self, line, *words, status=0):
        return self(line, *words, "--format", "json", status=status).json

    def record(self, events, options="", status=0):
        """Records a list of mappings, or the text of a YAML file."""
        path = Path("events.yaml" if isinstance(events, str) else "events.json")
        text = events if isinstance(events, str) else json.dumps(events, default=str)
        path.write_text(text, encoding="utf-8")
        return self(f"record {path} {options}", status=status)


@pytest.fixture
def chinese_file_names():
    if sys.getfilesystemencoding() == "ascii":
        pytest.skip("in this locale, Python cannot spell a Chinese file name")


@pytest.fixture
def vestbook(tmp_path, monkeypatch):
    """The command, in English, in an empty folder. An unexpected error is raised."""
    monkeypatch.chdir(tmp_path)
    for name in list(os.environ):
        if name.startswith("VESTBOOK_") and not name.startswith(
            ("VESTBOOK_TEST_", "VESTBOOK_REQUIRE_")
        ):
            monkeypatch.delenv(name)
    monkeypatch.delenv("COLUMNS", raising=False)
    monkeypatch.setenv("VESTBOOK_LANG", "en")
    monkeypatch.setenv("VESTBOOK_DEBUG", "1")
    return Vestbook()
