"""Files past the limits are refused, on Linux in a process that has little memory and time."""

import subprocess
import sys
import zipfile

import pytest

from ledger.intake import limits
from tests.intake.samples import saved, workbook

CAPPED = """
import sys
from pathlib import Path

if sys.platform == "linux":
    import resource

    resource.setrlimit(resource.RLIMIT_AS, (600 << 20, 600 << 20))
    resource.setrlimit(resource.RLIMIT_CPU, (20, 20))
from ledger.intake.documents import read_documents
from ledger.intake.importing import LedgerNames, read_import
from ledger.intake.validation import validate
from ledger.basics.problems import Refused

path, known = Path(sys.argv[1]), LedgerNames(names={}, plans={}, plans_of={})
try:
    if path.suffix in (".yaml", ".json", ".jsonl"):
        drafts = read_documents(path)
    else:
        drafts = read_import("grants", path, known, plan="RS", date="2024-07-18").drafts
    for draft in drafts:
        validate(draft)
except Refused as refusal:
    sys.stdout.buffer.write(str(refusal).encode())
"""
ROSTER = [["工号", "股数"], ["00101", 100]]
SHEET = "xl/worksheets/sheet1.xml"
DIVIDEND = '{"type": "dividend", "date": "2024-07-05", "per_10": %s}'


def refusal(path):
    done = subprocess.run([sys.executable, "-c", CAPPED, path], capture_output=True, check=True)
    return done.stdout.decode("utf-8")


def laughs(repeat):
    lines = [f"- &a{n + 1} {repeat.format(', '.join([f'*a{n}'] * 9))}\n" for n in range(30)]
    return "- &a0 {a: b}\n" + "".join(lines)


CASES = {
    "exponent.yaml": (lambda: DIVIDEND % "1e999999999", "is not a number"),
    "digits.json": (lambda: DIVIDEND % ("9" * 100_000), "limits on numbers"),
    "exponent.csv": (lambda: "工号,股数\nA1,1e999999999", "column B"),
    "aliases.yaml": (lambda: laughs("[{}]"), "repeated by aliases"),
    "merges.yaml": (lambda: laughs("{{<<: [{}]}}"), "repeated by aliases"),
    "chain.yaml": (lambda: "- &a [x]\n" + "- &a [*a]\n" * 100, "nesting"),
    "deep.yaml": (lambda: "- " * 100_000 + "x", "nesting"),
    "flow.yaml": (lambda: "[" * 1_000_000, "nesting"),
    "deep.json": (lambda: "[" * 1_000_000, "nesting"),
    "deep.jsonl": (lambda: '{"a":' * 50 + "1" + "}" * 50, "nesting"),
    "wide.json": (lambda: '{"a": [' + "1," * 20_000_000 + "1]}", "values in one event"),
    "values.json": (lambda: '{"a": [' + "1," * 1_000_000 + "1]}", "values in one event"),
    "lists.json": (lambda: "[" + "[[],[]]," * 2_000_000, "brackets"),
    "events.jsonl": (lambda: "{}\n" * 3_000_000, "2,000,000 events"),
    "events.yaml": (lambda: "- a\n" * 3_000_000, "2,000,000 events"),
    "rows.csv": (lambda: "工号,股数\n" + "\n" * 30_000_000, "rows"),
    "cells.csv": (lambda: "工号,股数\n" + "," * 30_000_000, "cells"),
    "cell.csv": (lambda: "工号,股数\nA1," + "9" * 30_000_000, "characters in one cell"),
    "faults.csv": (lambda: "工号,股数\n" + "A1,x\n" * 50_000, "Reading stopped"),
    "span.xls": (lambda: "<table><tr><td colspan=999999999>", "columns"),
    "index.xls": (lambda: '<Workbook><Table><Row ss:Index="999999999">', "rows"),
    "comments.xls": (lambda: "<html>" + "<!--<script>" * 500_000, "no table"),
}


@pytest.mark.parametrize("name", CASES)
def test_text(tmp_path, name):
    content, said = CASES[name]
    assert said in refusal(saved(tmp_path, content(), name))


def test_file_size(tmp_path):
    with (tmp_path / "large.jsonl").open("wb") as file:
        file.truncate(limits.FILE_BYTES.most + 1)
    assert "268,435,456 bytes" in refusal(tmp_path / "large.jsonl")


def rewritten(tmp_path, blocks):
    path = tmp_path / "rewritten.xlsx"
    with (
        zipfile.ZipFile(workbook(tmp_path, ROSTER)) as source,
        zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as target,
    ):
        for name in source.namelist():
            with target.open(name, "w") as part:
                for block in blocks(source.read(name)) if name == SHEET else [source.read(name)]:
                    part.write(block)
    return path


def test_zip_bomb(tmp_path):
    path = rewritten(tmp_path, lambda xml: [xml, *[b" " * limits.MIB] * 40])
    assert "when unzipped" in refusal(path)


@pytest.mark.parametrize(
    ("cell", "said"),
    [
        (b'r="XFD1048576"', "row 2, column B (股数), field shares: It is missing"),
        (b"r='XFE2'", "row 2, column XFE: The file exceeds the limit of 16,384 columns"),
        (b'r="B4000000000"', "row 4000000000, column B: The file exceeds the limit"),
    ],
)
def test_a_cell_far_away(tmp_path, cell, said):
    assert said in refusal(rewritten(tmp_path, lambda xml: [xml.replace(b'r="B2"', cell)]))


def test_a_claimed_size_is_harmless(tmp_path):
    path = rewritten(tmp_path, lambda xml: [xml.replace(b"A1:B2", b"A1:XFD1048576")])
    assert refusal(path) == ""
