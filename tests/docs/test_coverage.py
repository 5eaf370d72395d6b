"""Nothing public goes undocumented. Commands and options are checked in tests/cli/test_help.py."""

import re
from pathlib import Path

import ledger
import projections
from ledger.compliance.sources import SOURCES
from ledger.rules.departures import TREATMENTS
from tests.public.surface import input_lines, output_lines

DOCS = Path(__file__).parents[2] / "docs"


def missing(names, *pages):
    text = "".join((DOCS / page).read_text(encoding="utf-8") for page in pages)
    spans = re.findall(r"`([^`\n]+)`", text)
    return sorted(set(names) - {word for span in spans for word in re.findall(r"\w+", span)})


def test_every_event_field_term_and_choice():
    names = {word for line in input_lines() for word in re.findall(r"\w+", line.split(" (")[0])[1:]}
    assert missing(names, "events.md", "terms.md") == []


def test_every_output_key():
    keys = {line.split()[-1] for line in output_lines()}
    assert missing(keys, "commands.md", "accounting.md", "reports.md", "checks.md") == []


def test_every_rule_and_treatment():
    assert missing(TREATMENTS, "rules.md") == []
    assert missing(SOURCES, "checks.md") == []


def test_every_python_name():
    methods = [name for name in vars(ledger.Ledger) if not name.startswith("_")]
    assert missing([*ledger.__all__, *projections.__all__, *methods], "python.md") == []


def test_the_readmes_list_every_page():
    for readme in DOCS.parent.glob("README*.md"):
        text = readme.read_text(encoding="utf-8")
        assert [page.name for page in DOCS.glob("*.md") if f"docs/{page.name}" not in text] == []
