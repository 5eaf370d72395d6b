"""The pages on plans, events and terms say what the code and the tests do."""

import re
from pathlib import Path

import pytest

from cli.examples import NAMES
from ledger.events import DAY_ORDER
from ledger.intake.schema import event_file_schema

HERE = Path(__file__).parent


def page(name):
    return (HERE.parents[1] / "docs" / f"{name}.md").read_text(encoding="utf-8")


def section(name, heading):
    return page(name).partition(f"\n## {heading}\n")[2].partition("\n## ")[0]


def defined_in(name):
    source = (HERE / f"test_{name}.py").read_text(encoding="utf-8")
    return set(re.findall(r"^def (test_\w+)", source, re.MULTILINE))


@pytest.mark.parametrize("name", sorted(set(NAMES) - {"options"}))
def test_the_page_names_exactly_the_tests_of_each_plan(name):
    named = re.findall(r"`(test_\w+)`( \*)?", section("plans", name))
    assert {test for test, starred in named if not starred} == defined_in(name)
    assert {test for test, starred in named if starred} <= defined_in("examples")


def test_every_field_and_choice_is_in_the_reference():
    words = set()
    for form in event_file_schema()["$defs"].values():
        for name, field in form["properties"].items():
            # The schema lists each choice's Chinese beside its key.
            keys = (one for one in field.get("enum", ()) if isinstance(one, str) and one.isascii())
            words |= {name, *keys}
    assert words - set(re.findall(r"`(\w+)`", page("events") + page("terms"))) == set()


def test_the_order_within_a_day_is_that_of_the_code():
    listed = section("events", "Order within a day").split("\n\n")[1]
    assert re.findall(r"`(\w+)`", listed) == [kind.type for kind in DAY_ORDER]
