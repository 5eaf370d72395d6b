"""A write that is looked at first, and confirmed afterwards."""

import pytest

import projections
from ledger import Outdated, Refused
from tests.small import COMPANY, REGISTERED, parse, plan

DIVIDEND = {"type": "dividend", "date": "2022-06-15", "per_10": 5}


def listed(receipt):
    return [f"{c.participant} {c.field} {c.before} {c.after}" for c in receipt.changes]


def test_a_write_is_refused_once_the_previewed_head_has_moved(small):
    small.start()
    seen = small.record(DIVIDEND, dry_run=True).head
    small.add("dividend", date="2022-09-15", per_10=1, expect_head=seen)
    for write in (
        lambda: small.record(DIVIDEND, expect_head=seen),
        lambda: small.enter(DIVIDEND, expect_head=seen),
        lambda: small.void(6, reason="slip", expect_head=seen),
    ):
        with pytest.raises(Outdated):
            write()
    assert small.head().seq == 6


def test_the_first_write_can_be_previewed_and_confirmed(small):
    events = [COMPANY, plan(), *parse(REGISTERED)]
    preview = small.record(events, dry_run=True, with_changes=True)
    assert "E1 locked None 10000" in listed(preview)
    with pytest.raises(Outdated):
        small.record(events, expect_head="f" * 64)
    assert not small.file.exists()
    assert small.record(events, expect_head=preview.head).recorded == 5


def test_a_void_shows_what_it_would_change_and_can_be_tried_in_any_question(small):
    small.start()
    small.record(DIVIDEND)
    preview = small.void(6, reason="slip", dry_run=True, with_changes=True)
    assert listed(preview) == ["E1 price 9.50 10.00", "E2 price 9.50 10.00"]
    assert small.table("prices", "price", with_events=preview.events) == ["10.00"]


def test_a_previewed_amendment_can_be_recorded_as_it_is(small):
    small.start()
    preview = small.add("amendment", date="2022-05-05", plan="RS", life_months=60, dry_run=True)
    assert small.record(preview.events, dry_run=True).preview == preview.preview


def test_several_events_are_entered_as_one_write(small):
    small.start(terms="{departures: {resignation: {treatment: forfeit}}}")
    leaver = {"type": "离职", "date": "2022-08-01", "participant": "E2", "reason": "主动辞职"}
    with pytest.raises(Refused, match="event 2"):
        small.enter([leaver, {"type": "回购注销", "date": "2022-09-01"}])
    assert small.enter([leaver, {"type": "回购决议", "date": "2022-09-01"}]).recorded == 2
    assert [row.status for row in projections.obligations(small, as_of="2022-12-31")] == [
        "resolved"
    ]
