"""The unlocking and vesting list."""

import datetime
import json

import pytest

from cli.examples import NAMES
from ledger import Ledger, Refused
from projections import log, release_list
from tests.filings.examples import notes, shown
from tests.small import GRANTED, parse

FIGURES = (
    "name granted_wan released_before_wan released_wan percent_of_grant forfeited_wan remaining_wan"
)
THIRDS = """
tranches: [{months: 12, portion: 30%, year: 2022}, {months: 24, portion: 30%, year: 2023},
           {months: 36, portion: 40%, year: 2024}]
"""
SECOND = "- {type: unlock, date: 2024-04-22, plan: RS, tranche: 2, id: second}"


@pytest.fixture
def ledger(small):
    small.start(terms="{departures: {resignation: {treatment: forfeit}}}", pool=THIRDS)
    small.then("""
    - {type: participant, date: 2022-04-01, participant: E1, role: director, name: 员工甲}
    - {type: unlock, date: 2023-04-20, plan: RS, tranche: 1, id: first}
    - {type: bonus_issue, date: 2023-06-01, per_10: 5}
    """)
    return small


def rows(ledger, as_of="2024-12-31", **options):
    return ledger.table("release_list", FIGURES, as_of, **options)


def test_earlier_releases_are_adjusted_so_that_the_tranche_keeps_its_percentage(ledger):
    ledger.then(SECOND)
    expected = [
        "员工甲 1.50 0.45 0.45 30.00 0.00 0.60",
        "Other participants (1) 0.30 0.09 0.09 30.00 0.00 0.12",
    ]
    assert rows(ledger) == rows(ledger, tranche=2) == rows(ledger, event="second") == expected


def test_a_past_list_stands_as_it_was_published(ledger):
    ledger.then("- {type: departure, date: 2023-04-20, participant: E2, reason: resignation}")
    expected = [
        "员工甲 1.00 0.00 0.30 30.00 0.00 0.70",
        "Other participants (1) 0.20 0.00 0.06 30.00 0.00 0.14",
    ]
    assert rows(ledger) == rows(ledger, tranche=1) == rows(ledger, event="first") == expected


def test_an_odd_share_is_neither_lost_nor_shown_as_forfeited(ledger):
    ledger.then(SECOND + "\n- {type: bonus_issue, date: 2023-07-03, per_share: 0.1234}")
    # 15000 × 1.1234 = 16851; 4500 × 1.1234 = 5055.3; 10500 × 1.1234 = 11795.7.
    assert rows(ledger)[0] == "员工甲 1.6851 0.5056 0.5055 30.00 0.0000 0.6740"


def test_a_tried_event_is_listed_even_if_it_is_yet_to_come(ledger, monkeypatch):
    monkeypatch.setattr("ledger.basics.clock.today", lambda: datetime.date(2024, 4, 1))
    report = release_list(ledger, with_events=parse(SECOND))
    assert (str(report.as_of), report.total["shares"]) == ("2024-04-22", 5400)
    assert "A trial" in notes(report)


def test_an_assessment_serves_before_the_release(ledger):
    ledger.then("""
    - {type: assessment, date: 2024-04-01, plan: RS, tranche: 2, company_ratio: 80%, id: board}
    - {type: departure, date: 2024-04-10, participant: E2, reason: resignation}
    """)
    assert rows(ledger) == rows(ledger, tranche=2) == ["员工甲 1.50 0.45 0.36 24.00 0.09 0.60"]
    assert "3,600 of these have qualified" in notes(release_list(ledger, as_of="2024-12-31"))
    assert len(rows(ledger, event="board")) == 2


def test_a_tranche_in_two_goes(ledger):
    ledger.then("""
    - {type: unlock, date: 2024-04-22, plan: RS, tranche: 2, actual: {E1: 4000}, excluding: [E2]}
    - {type: unlock, date: 2024-09-02, plan: RS, tranche: 2}
    """)
    assert rows(ledger)[0] == "员工甲 1.50 0.85 0.05 3.33 0.00 0.60"
    assert rows(ledger, tranche=2)[0] == "员工甲 1.50 0.45 0.45 30.00 0.00 0.60"
    early = release_list(ledger, tranche=2, as_of="2024-05-01")
    assert "left out: 1 person" in notes(early)


def test_a_release_is_found_after_a_consolidation_leaves_nothing_of_it(small):
    small.start()
    small.then("""
    - {type: unlock, date: 2023-04-20, plan: RS, tranche: 1}
    - {type: consolidation, date: 2023-06-01, ratio: 0.0001}
    """)
    assert small.table("release_list", "shares", tranche=1) == ["6000"]


def test_vesting_is_measured_against_the_capital_before_it(small):
    small.start(GRANTED, pool="{instrument: type2}")
    small.then("- {type: vest, date: 2023-04-20, plan: RS, tranche: 1}")
    report = release_list(small, as_of="2023-12-31", by="participant")
    assert (report.title.zh, shown(report, "name shares")) == ("归属名单", ["E1 5000", "E2 1000"])
    assert "0.0060% of the capital of 100,000,000" in notes(report)


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"tranche": 2}, "No such shares have qualified"),
        ({"tranche": 0}, "No such shares have qualified"),
        ({"tranche": 9}, "No such shares have qualified"),
        ({"event": 99}, "There is no event 99"),
        ({"event": "#1"}, "cannot be about the company"),
        ({"event": "first", "as_of": "2023-01-01"}, "2023-01-01 is before the unlock"),
        ({"event": "first", "tranche": 1}, "exclude each other"),
        ({"by": "unit"}, "not a choice"),
    ],
)
def test_refusals(ledger, options, said):
    with pytest.raises(Refused, match=said):
        release_list(ledger, **{"as_of": "2024-12-31"} | options)


@pytest.mark.parametrize("name", NAMES)
def test_every_example_ties_to_its_recorded_totals(example_db, name):
    ledger = Ledger(example_db(name))
    events = [row for row in log(ledger) if row.type in ("unlock", "vest")]
    assert events
    for event in events:
        report, totals = release_list(ledger, event=event.seq), json.loads(event.details)["totals"]
        assert report.total["released_wan"] * 10_000 == int(totals["shares"])
        assert report.total["people"] == int(totals["participants"])
        for row in report:
            parts = row.released_before_wan, row.released_wan, row.forfeited_wan, row.remaining_wan
            assert min(parts) >= 0
            assert sum(parts) == row.granted_wan


def test_an_assessment_that_qualifies_nobody_gives_way_to_the_last_release(ledger):
    first = rows(ledger)
    failed = "- {type: assessment, date: 2024-04-22, plan: RS, tranche: 2, company_ratio: 0}"
    with pytest.raises(Refused, match="No such shares"):
        release_list(ledger, as_of="2024-12-31", with_events=parse(failed))
    ledger.then(failed)
    assert rows(ledger) == first
    said = " ".join(map(str, release_list(ledger, as_of="2024-12-31").notes))
    assert "the assessment of 2024-04-22 (#9) has no shares to release" in said
