import json
from dataclasses import FrozenInstanceError
from pathlib import Path

import pytest

from ledger.basics.problems import NOWHERE
from ledger.intake.draft import Draft
from ledger.intake.validation import validate
from ledger.values.codec import canonical, canonical_text, decoder, encode
from tests.small import COMPANY, parse

AWKWARD = {**COMPANY, "name": '𠮷 "a"\\\n\t\u2028</b>', "state_owned": True, "par": "0.10"}


def events():
    files = (Path(__file__).parents[1] / "cases").glob("*.yaml")
    cases = [case for file in files for case in parse(file.read_text(encoding="utf-8"))]
    written = [AWKWARD, *(event for case in cases for event in case["events"])]
    return [validate(Draft(event, NOWHERE)) for event in written]


def test_the_quick_spelling_is_the_canonical_one_and_reads_back_as_the_same_event():
    for event in events():
        text = canonical_text(event)
        assert text == canonical(encode(event))
        assert decoder(type(event))(json.loads(text)) == event


def test_an_event_cannot_be_changed():
    with pytest.raises(FrozenInstanceError):
        validate(Draft(COMPANY, NOWHERE)).name = "other"
