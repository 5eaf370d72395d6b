"""Export and restore keep every hash, and restore takes a whole, sound file or nothing."""

import json
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from random import Random

import pytest

from ledger.basics.problems import Refused
from ledger.store.database import Database
from ledger.store.failures import Failure
from ledger.store.transfer import export_ledger, restore_ledger
from tests.small import COMPANY
from tests.store.support import (
    append,
    damage,
    documented,
    missing_guards,
    records,
    refused,
    row,
    tamper,
)


def export(db, path, company=None):
    with path.open("wb") as out:
        export_ledger(Database(db), company, out)
    return path


def restore(db, path):
    return restore_ledger(Database(db), path)


@pytest.fixture
def source(tmp_path):
    path = tmp_path / "source.db"
    append(path, 4)
    with Database(path).writing("公司") as stream:
        stream.append([row(1, payload='{"note":"\u2028\\n\\"𠮷"}'), row(2)], "证券部")
    return path


@pytest.fixture
def exported(source, tmp_path):
    return export(source, tmp_path / "ledger.jsonl")


def test_a_ledger_moves_there_and_back_with_its_hashes(source, exported, db, tmp_path):
    assert restore(db, exported) == 6
    assert [records(db, code) for code in ("A", "公司")] == [
        records(source, c) for c in ("A", "公司")
    ]
    assert export(db, tmp_path / "again.jsonl").read_bytes() == exported.read_bytes()
    assert len(exported.read_text(encoding="utf-8").splitlines()) == 7
    append(db, 1)
    assert damage(db) == missing_guards(db) == []


def test_one_company_can_be_exported(source, db, tmp_path):
    assert restore(db, export(source, tmp_path / "one.jsonl", "公司")) == 2
    assert Database(db).companies() == ["公司"]
    with pytest.raises(Refused, match="no company B"):
        export(source, tmp_path / "none.jsonl", "B")


def test_restoring_adds_only_what_the_ledger_lacks(source, exported, db, tmp_path):
    append(db, 1, "B")
    assert [restore(db, exported), restore(db, exported)] == [6, 0]
    append(source, 300)
    assert restore(db, export(source, tmp_path / "later.jsonl")) == 300
    assert restore(db, exported) == 0
    assert records(db) == records(source)


def test_a_diverging_ledger_is_refused_whole(exported, db):
    append(db, 1, "公司")
    with pytest.raises(Refused, match="another history for company 公司, from event #1"):
        restore(db, exported)
    assert Database(db).companies() == ["公司"]


def test_a_file_cut_off_anywhere_is_refused(exported, tmp_path):
    whole = exported.read_bytes()
    ends = [n + 1 for n, byte in enumerate(whole[:-1]) if byte == 10]
    for size in {*ends, *range(0, len(whole) - 1, 37)}:
        exported.write_bytes(whole[:size])
        with pytest.raises(Refused):
            restore(tmp_path / "new.db", exported)
    assert not (tmp_path / "new.db").exists()


@pytest.mark.parametrize(
    ("order", "message"),
    [
        ([0, 1, 3, 4, 5, 6], "line 3: Event #2 is missing"),
        ([0, 1, 2, 2, 3, 4, 5, 6], "line 4: An event numbered #2"),
        ([0, 1, 2, 3, 5, 4, 6], "line 6: The companies' events are mixed up"),
        ([0, 5, 6], "company A ends at event #0"),
        ([0, 1, 2, 3, 4, 5], "company 公司 ends at event #1"),
        ([1, 2, 3, 4, 5, 6], "not an export"),
    ],
)
def test_missing_or_moved_lines_are_named_and_nothing_is_kept(exported, db, order, message):
    append(db, 1, "B")
    lines = exported.read_bytes().splitlines(keepends=True)
    exported.write_bytes(b"".join(lines[n] for n in order))
    with pytest.raises(Refused, match=message):
        restore(db, exported)
    assert Database(db).companies() == ["B"]


def test_any_changed_value_is_refused(exported, tmp_path):
    header, first, *rest = exported.read_bytes().splitlines()
    fields = json.loads(first)
    for name, value in [*fields.items(), ("extra", "")]:
        for other in (f"{value} ", None, True, 1.0, [], {}, "\ud800", *(["1"] * (value == 1))):
            line = json.dumps(fields | {name: other}).encode()
            exported.write_bytes(b"\n".join([header, line, *rest]))
            with pytest.raises(Refused, match="line 2"):
                restore(tmp_path / "new.db", exported)


def test_random_damage_is_refused_or_harmless(source, exported):
    whole, random = exported.read_bytes(), Random(1)
    for _ in range(300):
        at = random.randrange(len(whole))
        noise = random.choice([random.randbytes(1), b"[" * 5000, b"9" * 5000, b"\n", b" ", b""])
        exported.write_bytes(whole[:at] + noise + whole[at + random.randrange(2) :])
        with suppress(Refused):
            assert restore(source, exported) == 0


def test_a_file_that_passed_through_windows_is_restored(source, exported, db):
    exported.write_bytes(b"\xef\xbb\xbf" + exported.read_bytes().replace(b"\n", b"\r\n") + b"\r\n")
    restore(db, exported)
    assert records(db) == records(source)


@pytest.mark.parametrize("code_page", ["gbk", "cp437"])
def test_what_powershell_redirects_is_restored_or_refused_by_its_cause(vestbook, code_page):
    def redirected(data):
        text = data.decode(code_page, "replace").replace("\n", "\r\n")
        Path("out.jsonl").write_bytes(text.encode("utf-16"))

    vestbook.record([COMPANY | {"name": "示例公司𠮷"}])
    vestbook("export --output whole.jsonl")
    redirected(Path("whole.jsonl").read_bytes())
    assert "garbled" in vestbook("restore out.jsonl --db copy.db", status=2).err
    redirected(vestbook("export", encoding=code_page).data)
    vestbook("restore out.jsonl --db copy.db")
    assert records("copy.db", "000001") == records("vestbook.db", "000001")


def test_a_tilde_is_the_home_folder(source, exported, monkeypatch):
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(exported.parent))
    assert restore("~/copy.db", Path("~", exported.name)) == 6
    assert records(exported.parent / "copy.db") == records(source)


def test_a_missing_or_newer_file_is_refused(db, tmp_path):
    path = tmp_path / "ledger.jsonl"
    with refused(Failure.CANNOT_OPEN):
        restore(db, path)
    path.write_bytes(b'{"vestbook_export":2}')
    with refused(Failure.NEWER):
        restore(db, path)


def test_an_edited_ledger_is_exported_as_evidence_but_not_restored(source, tmp_path):
    tamper(source, "UPDATE events SET payload = '{}' WHERE seq = 3")
    evidence = export(source, tmp_path / "evidence.jsonl")
    with pytest.raises(Refused, match="Event #3 does not match its hash"):
        restore(tmp_path / "new.db", evidence)
    tamper(source, "UPDATE events SET payload = x'ff' WHERE seq = 3")
    with refused(Failure.DAMAGED):
        export(source, evidence)


def test_the_documented_check_verifies_an_export_without_the_product(source, exported):
    program = documented("python")[-1]

    def check():
        command = [sys.executable, "-I", "-S", "-X", "utf8", "-c", program]
        return subprocess.run(command, cwd=exported.parent, capture_output=True, encoding="utf-8")

    whole = exported.read_bytes()
    assert records(source, "公司")[-1].hash in check().stdout
    exported.write_bytes(whole.replace("第3条".encode(), "第8条".encode()))
    assert check().stderr.strip() == "A: event 3 is bad"
    exported.write_bytes(b"".join(whole.splitlines(keepends=True)[:-1]))
    assert check().stderr.strip() == "the file is not whole"
