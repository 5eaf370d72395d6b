"""A ledger of each stored format, with the reports that its own release gave.

Each folder is named after its format, and holds a made-up history. Together they have every type of
event. None of their files may ever change.
"""

import json
import shutil
from pathlib import Path

import pytest

from ledger.events import EVENT_TYPES
from tests.store.postgres import db as db
from tests.store.postgres import postgres_url as postgres_url

HERE = Path(__file__).parent
FORMATS = sorted(path.parent for path in HERE.glob("*/ledger.sqlite"))
each_format = pytest.mark.parametrize("folder", FORMATS, ids=lambda folder: folder.name)


def check(vestbook, folder, db):
    reports = json.loads((folder / "reports.json").read_text(encoding="utf-8"))
    for command, frozen in reports.items():
        found = vestbook.json(command, "--db", db)
        assert found["head"] == frozen["head"]
        # A later release may add columns.
        rows = [
            {key: row[key] for key in old}
            for row, old in zip(found["rows"], frozen["rows"], strict=True)
        ]
        assert rows == frozen["rows"], command


@each_format
def test_the_file_opens_whole(vestbook, folder):
    shutil.copy(folder / "ledger.sqlite", "old.db")
    vestbook("upgrade --db old.db")
    check(vestbook, folder, "old.db")
    vestbook("add market_price --date 2025-01-02 --close 9 --db old.db")
    vestbook("replay --db old.db")


@each_format
def test_the_export_restores_whole(vestbook, folder, db):
    vestbook("restore", folder / "export.jsonl", "--db", db)
    check(vestbook, folder, db)


def test_every_format_and_every_type_of_event_is_frozen():
    revisions = (HERE.parents[1] / "migrations" / "versions").glob("*.py")
    numbers = {path.name[:4] for path in revisions if path.name != "__init__.py"}
    assert {folder.name[:4] for folder in FORMATS} == numbers
    exports = "".join((folder / "export.jsonl").read_text(encoding="utf-8") for folder in FORMATS)
    types = {json.loads(line).get("type") for line in exports.splitlines()}
    assert EVENT_TYPES.keys() <= types
