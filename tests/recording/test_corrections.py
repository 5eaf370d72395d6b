"""Replacing an event in one step."""

import pytest

import projections
from ledger import Refused
from tests.small import COMPANY, GRANTED, REGISTERED, parse, plan

TERMS = "{departures: {resignation: {treatment: forfeit}, layoff: {treatment: forfeit}}}"
REPURCHASED = (
    REGISTERED
    + """
- {type: dividend, date: 2022-06-15, per_10: 3, id: d, ref: 2022-028}
- {type: departure, date: 2022-08-31, participant: E2, reason: resignation, id: left}
- {type: repurchase_resolution, date: 2022-10-25, plan: RS, id: board}
- {type: repurchase, date: 2022-12-28, plan: RS, resolution: board, id: paid}
"""
)


def amounts(small):
    return small.table("obligations", "shares amount", all=True)


def test_one_restatement_goes_from_the_old_figure_to_the_right_one(small):
    small.start(REPURCHASED, TERMS)
    receipt = small.correct("d", {"per_10": "3.5"}, reason="mistyped", wrong="ledger")
    assert dict(receipt.types) == {"void": 1, "dividend": 1, "restatement": 1}
    assert "每 10 股派息（元，含税） 3 → 3.5" in receipt.notes[0].zh
    assert amounts(small) == ["2000 19300.00"]
    assert small.event("d")["ref"] == "2022-028"
    assert not small.replay().damages


def test_a_change_to_money_that_was_paid_asks_which_was_wrong(small):
    small.start(REPURCHASED, TERMS)
    with pytest.raises(Refused, match="--wrong payment") as refusal:
        small.correct("d", {"per_10": "3.5"}, reason="mistyped")
    assert [problem.field for problem in refusal.value.problems] == ["wrong"]


def test_moving_a_repurchase_across_a_dividend_asks_too(small):
    small.start(REPURCHASED + "- {type: dividend, date: 2023-01-10, per_10: 1}", TERMS)
    with pytest.raises(Refused, match=r"19400.00 .* 19200.00"):
        small.correct("paid", {"date": "2023-01-28"}, reason="mistyped")
    assert small.correct("paid", {"date": "2022-12-29"}, reason="mistyped").recorded == 2


def test_a_correction_can_be_corrected_back_under_the_same_id(small):
    small.start(REGISTERED + "- {type: dividend, date: 2022-06-15, per_10: 3, id: d}")
    small.correct("d", {"per_share": "0.5"}, reason="mistyped")
    assert small.table("prices", "price") == ["9.50"]
    small.correct("d", {"per_10": 3}, reason="it was right")
    assert small.table("prices", "price") == ["9.70"]
    small.void("d", reason="never paid")
    assert small.table("prices", "price") == ["10.00"]


@pytest.mark.parametrize("id", ["", ", id: d"])
def test_neither_the_old_file_nor_the_mended_one_records_it_again(small, id):
    line = "- {type: dividend, date: 2022-06-15, per_10: %s" + id + "}"
    small.start(REGISTERED + line % 3)
    small.correct(6, {"per_10": 5}, reason="mistyped")
    assert small.then(line % 3).recorded == small.then(line % 5).recorded == 0
    assert small.table("prices", "price") == ["9.50"]


def test_a_repurchase_follows_its_corrected_resolution(small):
    small.start(REPURCHASED, TERMS)
    small.correct("board", {"date": "2022-10-26"}, reason="mistyped")
    assert amounts(small) == ["2000 19400.00"]
    assert not small.replay().damages


def test_a_correction_that_changes_nothing_is_refused(small):
    small.start(REPURCHASED, TERMS)
    with pytest.raises(Refused, match="changes nothing"):
        small.correct("d", {"per_10": "3.00"}, reason="again")


def test_the_command_takes_fields_parts_and_the_events_own_reason(vestbook):
    vestbook.record([COMPANY, plan(TERMS), *parse(REPURCHASED)[:5]])
    said = vestbook("correct left --set reason=裁员 --date 2022-09-30 --reason letter").out
    assert "date 2022-08-31 → 2022-09-30" in said
    vestbook("correct --ref '' d --reason unknown")
    vestbook(
        "correct 2 --set pools.first.price=9 --set pools.first.tranches.2.months=30 --reason x"
    )
    (owed,) = vestbook.json("obligations --as-of 2022-12-31")["rows"]
    assert (owed["cause"], owed["price"]) == ("layoff", "8.70")
    assert "--per-10" in vestbook("correct d --per10 4 --reason x", status=2).err
    assert "needs a value" in vestbook("correct d --per-10 --reason x", status=2).err
    assert "no event 99" in vestbook("correct 99 --per-10 4 --reason x", status=2).err


def test_a_dry_run_of_a_correction_can_be_tried_in_any_question(small):
    small.start(REPURCHASED, TERMS)
    preview = small.correct("d", {"per_10": 5}, reason="x", wrong="ledger", dry_run=True)
    changed = projections.diff(small, as_of="2022-12-31", with_events=preview.events)
    assert {row.field: str(row.after) for row in changed} == {"price": "9.50", "amount": "19000.00"}


def test_a_wrong_payment_stands_and_its_difference_is_owed(small):
    small.start(REPURCHASED, TERMS)
    receipt = small.correct(
        "d", {"per_10": "2.5"}, reason="mistyped", wrong="payment", with_changes=True
    )
    assert dict(receipt.types) == {"void": 1, "dividend": 1, "payment": 1}
    # 2,000 shares were paid at 9.70, and were due at 9.75.
    changes = {(c.participant, c.field): str(c.after) for c in receipt.changes}
    assert changes == {
        ("E1", "price"): "9.75",
        ("E2", "price"): "9.75",
        ("E2", "difference"): "100.00",
    }
    assert amounts(small)[0] == "2000 19400.00"
    assert not small.replay().damages


def test_a_missed_dividend_can_leave_a_vestings_payment_standing(small):
    vested = "- {type: vest, date: 2023-04-20, plan: RS, tranche: 1}"
    small.start(GRANTED + vested, pool="{instrument: type2}")
    late = "- {type: dividend, date: 2022-06-15, per_10: 3}"
    assert "--wrong payment" in small.refused(late)
    receipt = small.then(late, wrong="payment", with_changes=True)
    owed = {c.participant: str(c.after) for c in receipt.changes if c.field == "difference"}
    assert owed == {"E1": "1500.00", "E2": "300.00"}
