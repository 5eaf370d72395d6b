"""Every history in `cases/`, recorded and queried through the command.

A case has `events` and a list of steps to `expect`. A step is one of:

    run: a query, with the `rows`, `no_rows`, `count`, `total` and `status` that it must give
    record: more events, with the command's `options`
    refuse: events that must be refused, in words that hold each of `naming`
    doubt: events that must be stored, with a notice on their receipt
    do: a command that must succeed
    read: a dry run that `gives` each field's values and has notes with the words of `noting`,
        or is `refused` with these words. Where a step has both, either is right

A word of a command may name a file of `cases/sheets`.
A row is matched on the keys that it gives. A key that ends in `_wan` is in units of 10,000.
"""

import re
import shlex
from decimal import ROUND_HALF_UP, Decimal
from pathlib import Path

import pytest
import yaml

LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
CASES = [
    pytest.param(case, id=f"{path.stem}: {case['name']}")
    for path in sorted(Path(__file__).with_name("cases").glob("*.yaml"))
    for case in yaml.load(path.read_text(encoding="utf-8"), LOADER)
]
STEP_KEYS = {"run", "rows", "no_rows", "count", "total", "status"}
STEP_KEYS |= {"record", "options", "refuse", "naming"}
STEP_KEYS |= {"doubt", "do", "read", "gives", "noting", "refused"}
SHEETS = Path(__file__).with_name("cases") / "sheets"
CONSTANTS = {"null": None, "true": True, "false": False}


def is_number(value):
    return type(value) in (int, str) and re.fullmatch(r"-?\d+(\.\d+)?", str(value))


def agrees(key, expected, row):
    found = row.get(key.removesuffix("_wan"), ...)
    if expected in CONSTANTS:
        return found is CONSTANTS[expected]
    if key == "participant" or not (is_number(expected) and is_number(found)):
        return found == expected
    if key.endswith("_wan"):
        found = Decimal(found).scaleb(-4).quantize(Decimal("0.01"), ROUND_HALF_UP)
    return Decimal(found) == Decimal(expected)


def matching(expected, rows):
    return [row for row in rows if all(agrees(*pair, row) for pair in expected.items())]


def words(line):
    return [SHEETS / word if (SHEETS / word).is_file() else word for word in shlex.split(line)]


def run_query(vestbook, step):
    answer = vestbook.json("", *words(step["run"]), status=int(step.get("status", 0)))
    rows = answer["rows"]
    for expected in step.get("rows", ()):
        assert matching(expected, rows), f"{step['run']}: no {expected} in {rows}"
    for unwanted in step.get("no_rows", ()):
        assert matching(unwanted, rows) == [], step["run"]
    if "count" in step:
        assert len(rows) == int(step["count"]), step["run"]
    if "total" in step:
        assert matching(step["total"], [answer["total"]]), f"{step['run']}: {answer['total']}"


def run_refusal(vestbook, step):
    head = vestbook.json("log")["head"]
    said = vestbook.record(step["refuse"], status=2).err
    assert [word for word in step.get("naming", ()) if word not in said] == [], said
    assert vestbook.json("log")["head"] == head


def run_reading(vestbook, step):
    line = words(step["read"])
    file = next(word for word in line if isinstance(word, Path))
    done = vestbook("", *line, *["--dry-run"] * (line[0] == "import"), "--format=json", status=None)

    def lacking(said, wanted):
        said = " ".join(said.replace(str(file), "").replace(file.name, "").lower().split())
        return [word for word in wanted if word.lower() not in said]

    assert ("refused" if done.status == 2 else "gives") in step, done.err or done.out
    if done.status == 2:
        assert lacking(done.err, step["refused"]) == [], done.err
        return
    for key, values in step["gives"].items():
        events = [{key: event.get(key)} for event in done.json["preview"]]
        assert len(events) == len(values), events
        assert all(map(agrees, [key] * len(values), values, events)), events
    assert lacking(" ".join(done.json["notes"]), step.get("noting", ())) == []


@pytest.mark.parametrize("case", CASES)
def test_case(vestbook, case):
    if case["events"]:
        vestbook.record(case["events"])
    assert case["expect"]
    for step in case["expect"]:
        assert step.keys() <= STEP_KEYS
        if "run" in step:
            run_query(vestbook, step)
        elif "refuse" in step:
            run_refusal(vestbook, step)
        elif "read" in step:
            run_reading(vestbook, step)
        elif "doubt" in step:
            warnings = vestbook.record(step["doubt"], "--format json").json["warnings"]
            assert "notice" in {warning["severity"] for warning in warnings}
        elif "do" in step:
            vestbook("", *words(step["do"]))
        else:
            vestbook.record(step["record"], step.get("options", ""))
