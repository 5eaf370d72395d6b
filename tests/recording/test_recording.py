import pytest

import projections
from ledger import Ledger, Refused
from ledger.store.stream import Stream
from tests.small import COMPANY, REGISTERED, parse, plan

DIVIDEND = "- {type: dividend, date: 2022-06-15, per_10: 5}\n"
NAMED = "- {type: dividend, date: 2022-06-15, per_10: 5, id: d}\n"
SCALE = "{ratings: {A: 100%, B: 50%}, departures: {resignation: {treatment: forfeit}}}"
UNLOCKED = (
    REGISTERED
    + """
- {type: rating, date: 2023-03-31, participant: E1, year: 2022, grade: A, id: r1}
- {type: rating, date: 2023-03-31, participant: E2, year: 2022, grade: A}
- {type: unlock, date: 2023-04-20, plan: RS, tranche: 1, shares: 6000}
"""
)


def test_another_spelling_is_the_same_event(small):
    small.start(REGISTERED + DIVIDEND)
    receipt = small.then("- {type: dividend, date: 2022年6月15日, per_10: '5.00'}")
    assert (receipt.recorded, receipt.skipped) == (0, 1)


def test_adding_an_id_does_not_record_an_event_twice(small):
    small.start(REGISTERED + DIVIDEND)
    assert small.then(NAMED).recorded == 0


def test_twins_in_one_file_need_their_own_ids(small):
    small.start()
    assert "twice" in small.refused(DIVIDEND * 2)
    assert "twice" in small.refused(DIVIDEND + NAMED)
    receipt = small.then(NAMED + NAMED.replace("id: d", "id: e"))
    assert [finding.rule for finding in receipt.warnings] == ["repeated_action"]


@pytest.mark.parametrize(("source", "warnings"), [("", 1), (", source: profit", 0)])
def test_an_issue_that_may_be_recorded_twice_is_warned_of(small, source, warnings):
    small.start(REGISTERED + f"- {{type: bonus_issue, date: 2022-06-15, per_share: 0.4{source}}}")
    receipt = small.then("- {type: bonus_issue, date: 2022-06-15, per_10: 4, source: reserve}")
    assert len(receipt.warnings) == warnings


def test_problems_are_listed_in_the_order_of_the_file(small):
    small.start()
    said = small.refused("""
    - {type: registration, date: 2022-06-01, plan: X}
    - {type: registration, date: 2022-05-01, plan: X}
    """)
    assert [line[:7] for line in said.splitlines()] == ["event 1", "event 2"]


def test_a_voided_event_needs_a_new_id_to_return(small):
    small.start(REGISTERED + DIVIDEND)
    small.void(6, reason="slip")
    assert small.then(DIVIDEND).skipped_voided == [6]
    assert small.table("prices", "price") == ["10.00"]
    small.then(NAMED)
    assert small.table("prices", "price") == ["9.50"]


def test_a_correction_can_be_recorded_twice_in_either_order(small):
    small.start(REGISTERED + DIVIDEND)
    correction = NAMED + "- {type: void, event: 6, reason: add an id}"
    assert [small.then(correction).recorded for _ in range(2)] == [2, 0]
    assert small.table("prices", "price") == ["9.50"]


def test_what_a_void_may_not_name(small):
    small.start(REGISTERED + DIVIDEND + "- {type: new_issue, date: 2022-07-01, shares: 5, id: '6'}")
    assert "no event 99" in small.refused("- {type: void, event: 99, reason: x}")
    assert "id:6" in small.refused("- {type: void, event: 6, reason: x}")
    small.void(6, reason="slip")
    assert "already voided" in small.refused("- {type: void, event: '#6', reason: again}")
    assert "cannot be voided" in small.refused("- {type: void, event: 8, reason: x}")
    assert "no company" in small.refused("- {type: void, event: 1, reason: x}")


def test_a_void_may_not_leave_a_later_event_impossible(small):
    small.start(UNLOCKED, SCALE)
    said = small.refused("- {type: void, event: r1, reason: x}", restate="even so")
    assert "recorded event #8: The unlock of 2023-04-20 would become impossible" in said


def test_one_persons_back_dated_event_needs_a_restatement(small):
    small.start(UNLOCKED, SCALE)
    departure = "- {type: departure, date: 2023-01-04, participant: E2, reason: resignation}"
    assert "from 6000 shares to 5000 shares (E2 1000 shares → 0 shares)" in small.refused(departure)
    assert [one.shares for one in small.then(departure, restate="told late").restated] == [5000]
    assert small.replay().damages == []
    # The restatement supersedes the stated total, so later writes pass.
    assert small.then(DIVIDEND).recorded == 1


def test_changes_that_cancel_out_in_the_total_are_still_changes(small):
    small.start(UNLOCKED, SCALE)
    assert "--restate" in small.refused("""
    - {type: share_correction, date: 2022-06-01, plan: RS, participant: E1, tranche: 1, shares: 1}
    - {type: share_correction, date: 2022-06-01, plan: RS, participant: E2, tranche: 1, shares: -1}
    """)


def test_one_persons_write_and_query_read_nobody_else(small, monkeypatch):
    small.start(UNLOCKED, SCALE)
    asked, events = [], Stream.events
    monkeypatch.setattr(Stream, "events", lambda *a: asked.append(a[2]) or events(*a))
    small.enter({"type": "离职", "date": "2023-06-01", "participant": "E2", "reason": "辞职"})
    projections.holdings(small, participant="E2")
    assert {tuple(people) for people in asked} == {("E2",)}


def test_two_ratings_of_one_day_are_refused_and_a_later_one_replaces(small):
    small.start(terms=SCALE)
    rating = "- {{type: rating, date: {}, participant: E1, year: 2022, grade: {}}}"
    small.then(rating.format("2023-03-31", "A"))
    assert "order would matter" in small.refused(rating.format("2023-03-31", "B"))
    small.then(rating.format("2023-04-01", "B"))
    receipt = small.then(
        "- {type: unlock, date: 2023-04-20, plan: RS, tranche: 1, participants: E1}"
    )
    assert receipt.settled[0].shares == 2500


def test_problems_of_form_and_of_meaning_are_listed_together(small):
    small.start()
    said = small.refused("""
    - {type: dividend, date: 2022-13-01, per10: 1}
    - {type: grant, date: 2022-05-05, plan: RS, participant: E3, shares: 1.5}
    - {type: rating, date: 2023-03-31, participant: E3, year: 2022, grade: A}
    - {type: rating, date: 2023-03-31, participant: E9, year: 2022, grade: A}
    """)
    assert [line.split(":")[0] for line in said.splitlines()] == [
        "event 1, field date",
        "event 1, field per10",
        "event 2, field shares",
        "event 4, field participant",
    ]
    assert "Did you mean per_10?" in said


def test_a_refused_or_dry_first_write_leaves_no_file(tmp_path):
    ledger = Ledger(tmp_path / "new.db")
    with pytest.raises(Refused, match="company"):
        ledger.record(plan())
    with pytest.raises(Refused, match="No plan RS"):
        ledger.record([COMPANY, *parse(REGISTERED)])
    assert ledger.record([COMPANY, plan()], dry_run=True).recorded == 2
    assert list(tmp_path.iterdir()) == []


def test_a_database_of_two_companies_needs_a_choice(small, tmp_path):
    small.start()
    small.record([COMPANY | {"code": "000002"}, plan(pool="price: 7")])
    with pytest.raises(Refused, match="--company"):
        small.then(DIVIDEND)
    other = Ledger(tmp_path / "small.db", company="000002")
    assert [str(row.price) for row in projections.prices(other)] == ["7.00"]
    with pytest.raises(Refused, match="company 000002"):
        other.record(COMPANY)


def test_replay_reports_totals_that_the_code_no_longer_gives(small, monkeypatch):
    small.start(UNLOCKED, SCALE)
    monkeypatch.setattr("ledger.rules.tranches.Split.of", lambda _, n: [n // 2 - 1, n // 2 + 1])
    assert [(damage.seq, damage.kind) for damage in small.replay().damages] == [
        (8, "settlement_differs")
    ]
    assert small.then(DIVIDEND).recorded == 1
    small.record([], restate="corrected rounding")
    assert small.replay().damages == []


def test_replay_reports_shares_that_do_not_balance(small, monkeypatch):
    small.start()
    monkeypatch.setattr("ledger.rules.tranches.Split.of", lambda _, n: [n, n])
    assert {damage.kind for damage in small.replay().damages} == {"imbalance"}
