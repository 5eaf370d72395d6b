"""A ledger with some history, and small reports to render."""

import os
import subprocess
import sys
import unicodedata
from datetime import date
from pathlib import Path
from shutil import copy

import pytest

from ledger import Ledger
from ledger.basics.text import Text
from projections import Report

ROOT = Path(__file__).parents[2]
HISTORY = Path(__file__).with_name("history.yaml")
DAY = "--as-of 2025-12-31"


@pytest.fixture(scope="session")
def history_file(tmp_path_factory):
    path = tmp_path_factory.mktemp("history") / "vestbook.db"
    with Ledger(path, recorded_by="office") as ledger:
        ledger.record(HISTORY)
    return path


@pytest.fixture
def book(vestbook, history_file):
    """The command, beside a ledger of `history.yaml`."""
    copy(history_file, "vestbook.db")
    return vestbook


def report_of(row_type, rows, **more):
    heading = {"title": Text("Sample", "样表"), "company": "000001", "company_name": "示例公司"}
    moment = {"as_of": date(2025, 12, 31), "known_at": 7, "head": "ab" * 32}
    return Report(row_type=row_type, rows=rows, **heading | moment | more)


def cells(line):
    """The width on a terminal, worked out apart from the product."""
    return sum(2 if unicodedata.east_asian_width(one) in "WF" else 1 for one in line)


def process(*words, python=(), **settings):
    """The command as a real process."""
    environment = os.environ | {"PYTHONPATH": str(ROOT)} | settings.pop("env", {})
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    command = [sys.executable, *python, "-m", "cli", *words]
    return subprocess.run(command, env=environment, timeout=120, **streams | settings)


def files():
    return sorted(path.name for path in Path().iterdir())
