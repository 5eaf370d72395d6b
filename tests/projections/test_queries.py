from datetime import UTC, datetime

import pytest

import projections
from ledger import Refused
from tests.small import GRANTED, REGISTERED, parse

TERMS = "{ratings: {A: 100%, B: 50%}, departures: {layoff: {treatment: grace}}}"
BONUS = "- {type: bonus_issue, date: 2022-06-15, per_10: 10}\n"
CHANGE = "field before after events"


def test_tried_events_change_the_answer_and_not_the_ledger(small):
    small.start()
    tried = projections.prices(small, with_events=parse(BONUS))
    assert (str(tried.rows[0].price), tried.known_at) == ("5.00", 5)
    assert small.table("prices", "price") == ["10.00"]


def test_known_at_takes_a_moment_in_china(small, monkeypatch):
    for hour, write in ((1, small.start), (17, lambda: small.then(BONUS))):
        monkeypatch.setattr(
            "ledger.basics.clock.now", lambda h=hour: datetime(2023, 1, 1, h, tzinfo=UTC)
        )
        write()
    moments = ("2023-01-01T08:59", "2023-01-01", "2023-01-02T01:00", "2023-01-01T17:00Z")
    assert [projections.log(small, known_at=moment).known_at for moment in moments] == [0, 5, 6, 6]


@pytest.mark.parametrize(
    ("query", "said"),
    [
        ({"participant": "员工甲"}, "Did you mean 007"),
        ({"participant": "7"}, "Did you mean 007"),
        ({"plan": "rs"}, "RS"),
        ({"pool": "frist"}, "Did you mean first"),
        ({"known_at": 99}, "last one is #6"),
        ({"as_of": "01/02/2023"}, "as_of"),
    ],
)
def test_a_misspelt_filter_is_refused(small, query, said):
    small.start(
        REGISTERED + "- {type: participant, date: 2022-01-04, participant: '007', name: 员工甲}"
    )
    with pytest.raises(Refused, match=said):
        projections.holdings(small, **query)


def test_a_pools_ungranted_rest_is_totalled_once(small):
    small.start(
        GRANTED + "- {type: grant, date: 2022-09-01, plan: RS, participant: E3, shares: 8000}"
    )
    assert projections.prices(small).total == {"ungranted": 80000}


def test_windows_follow_closures_and_show_what_blackouts_leave(small):
    small.start(GRANTED, pool="instrument: type2")
    small.then("""
    - {type: closure, date: 2023-04-03, until: 2023-04-04}
    - {type: disclosure, date: 2023-08-28, kind: half_year}
    """)
    # 5 April 2023 was 清明节, and the blackout runs from 29 July to 27 August.
    assert small.table("windows", "opens provisional free_days", "2023-01-01") == [
        "2023-04-06 False 2023-04-06/2023-07-28, 2023-08-28/2024-03-29",
        "2024-04-01 False None",
    ]


def test_a_far_window_is_provisional(small):
    small.start(pool="tranches: [{months: 240, portion: 1}]")
    assert small.table("windows", "provisional") == ["True"]


def test_the_agenda(small):
    condition = "condition: {metric: roe, above: 0}"
    first = f"{{months: 12, portion: 50%, year: 2022, {condition}}}"
    pool = f"tranches: [{first}, {{months: 24, portion: 50%}}]"
    small.start("- {type: approval, date: 2022-03-21, plan: RS}" + REGISTERED, TERMS, pool)
    small.then("""
    - {type: rating, date: 2023-03-31, participant: E2, year: 2022, grade: A}
    - {type: departure, date: 2023-04-21, participant: E2, reason: layoff}
    """)
    keys = "date item shares"
    assert small.table("agenda", keys, "2022-04-02") == [
        "2022-05-20 grant_deadline 88000",
        "2022-05-20 registration_due 12000",
    ]
    assert small.table("agenda", keys, "2023-05-01") == [
        "2023-04-20 results_missing 6000",
        "2023-04-20 ratings_missing 5000",
        "2023-04-20 window_opens 6000",
        "2023-04-21 resolution_due 1000",
        "2023-10-20 grace_ends 1000",
    ]
    assert "2024-04-19 window_closes 6000" in small.table("agenda", keys, "2023-05-01", months=12)


def test_diff_between_dates_names_the_events(small):
    small.start(REGISTERED + BONUS)
    assert small.table("diff", CHANGE, since="2022-06-14", participant="E2") == [
        "adjustment 0 2000 #6 bonus issue 2022-06-15",
        "locked 2000 4000 #6 bonus issue 2022-06-15",
        "price 10.00 5.00 #6 bonus issue 2022-06-15",
    ]


def test_diff_between_moments_names_the_correction_behind_a_changed_step(small):
    small.start(terms=TERMS)
    small.then("""
    - {type: rating, date: 2023-03-31, participant: E2, year: 2022, grade: A}
    - {type: unlock, date: 2023-04-20, plan: RS, tranche: 1, participants: [E2]}
    """)
    small.then(
        """
        - {type: void, event: 6, reason: slip}
        - {type: rating, date: 2023-03-31, participant: E2, year: 2022, grade: B}
        """,
        restate="slip",
    )
    assert small.table("diff", CHANGE, since_known_at=7)[0] == (
        "released 1000 500 #6 rating 2023-03-31 (voided), "
        "#9 rating 2023-03-31, #7 unlock 2023-04-20"
    )


def test_diff_prices_a_departure_that_is_only_tried(small):
    small.start(terms=TERMS)
    departure = parse("- {type: departure, date: 2022-06-01, participant: E2, reason: layoff}")
    assert (
        small.table("diff", CHANGE, with_events=departure)[-1]
        == "amount 0 20000.00 departure 2022-06-01 (tried)"
    )


def test_the_trail_shows_a_step_as_a_lawyer_reads_it(small):
    small.start(pool="price: 12.34")
    small.then("""
    - {type: dividend, date: 2022-06-15, per_10: 2.6, ref: 2022-031}
    - {type: bonus_issue, date: 2022-06-15, per_10: 4.5, ref: 2022-031}
    """)
    assert small.table("trail", "event field before after ref formula", participant="E2")[-3] == (
        "6 price 12.34 8.33 2022-031 (12.34 − 0.26) ÷ (1 + 0.45) = 8.331034… → 8.33 (events #6, #7)"
    )
