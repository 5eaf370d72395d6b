from decimal import Decimal

import pytest

import projections
from ledger import Refused
from tests.accounting.support import END, LEAVING, TYPE1, TYPE2, VALUED, VESTING, cost, total
from tests.small import GRANTED, REGISTERED, parse

IN_FULL = {"2022": 40500, "2023": 27000, "2024": 4500}
CONDITION = """{tranches: [
    {months: 12, portion: 50%, year: 2022, condition: {metric: profit, at_least: 100}},
    {months: 24, portion: 50%, year: 2023}]}"""
FAILED = "- {type: results, date: 2023-03-30, year: 2022, metrics: {profit: 99}}\n"
ASSESSED = "- {type: assessment, date: 2023-04-25, plan: RS, tranche: 1}\n"


def qualified(*days):
    event = "- {{type: assessment, date: {}, plan: RS, tranche: {}}}\n"
    return "".join(event.format(day, number) for number, day in enumerate(days, 1))


BOTH = qualified("2023-04-25", "2024-04-25")


def test_by_year_quarter_and_month(small):
    small.start(TYPE1)
    assert cost(small) == cost(small, forecast=True) == IN_FULL
    assert cost(small, "2022-09-30", by="quarter") == {"2022-Q2": 13500, "2022-Q3": 13500}
    assert cost(small, "2022-05-31", by="month") == {"2022-04": 4500, "2022-05": 4500}


def test_an_as_of_date_ends_its_period(small):
    small.start(TYPE1)
    assert cost(small, "2022-06-10") == {"2022": 4500 * 2 + 1500}
    assert cost(small, "2022-03-31") == {}


def test_the_years_result_is_booked_in_that_year(small):
    known = small.start(TYPE1, pool=CONDITION) and projections.log(small).known_at
    small.then(FAILED)
    assert cost(small, "2022-12-31") == {"2022": 13500}
    small.then(ASSESSED)
    assert cost(small, "2022-12-31") == {"2022": 13500}
    assert cost(small) == {"2022": 13500, "2023": 18000, "2024": 4500}
    assert cost(small, "2022-12-31", by="quarter") == {
        "2022-Q2": 13500,
        "2022-Q3": 13500,
        "2022-Q4": -13500,
    }
    assert cost(small, "2022-12-31", known_at=known) == {"2022": 40500}
    assert cost(small, forecast=True) == IN_FULL


def test_a_rating_counts_before_the_board_meets(small):
    ratings = """
- {type: rating, date: 2023-02-01, participant: E1, year: 2022, grade: B}
- {type: rating, date: 2023-02-01, participant: E2, year: 2022, grade: A}
"""
    small.start(TYPE1 + ratings, "{ratings: {A: 100%, B: 80%}}")
    expected = {"2022": 40500 - 1000 * 6 * 9 // 12}
    assert cost(small, "2022-12-31") == expected
    small.then(ASSESSED)
    assert cost(small, "2022-12-31") == expected


@pytest.mark.parametrize("assessed", ["", ASSESSED])
def test_a_rating_counts_until_the_departure_that_waives_it(small, assessed):
    history = """
- {type: rating, date: 2023-01-10, participant: E1, year: 2022, grade: A}
- {type: rating, date: 2023-01-10, participant: E2, year: 2022, grade: B}
- {type: departure, date: 2023-02-01, participant: E2, reason: retirement, waive_rating: true}
"""
    terms = "{ratings: {A: 100%, B: 80%}, departures: {retirement: {treatment: keep}}}"
    small.start(TYPE1 + history + assessed, terms)
    # 800 × 6 × 9 ÷ 12 + 1000 × 6 × 9 ÷ 24, and a year later 1000 × 6 + 1000 × 6 × 21 ÷ 24.
    assert cost(small, "2022-12-31", participant="E2") == {"2022": 5850}
    assert cost(small, "2023-12-31", participant="E2") == {"2022": 5850, "2023": 11250 - 5850}


def test_the_boards_ratio_also_covers_someone_who_left_after_the_year(small):
    history = """
- {type: departure, date: 2023-02-01, participant: E2, reason: resignation}
- {type: assessment, date: 2023-04-25, plan: RS, tranche: 1, company_ratio: 0}
"""
    small.start(TYPE1 + history, LEAVING)
    assert cost(small, "2022-12-31") == {"2022": 13500}


def test_a_leaver_is_reversed_when_they_leave(small):
    leaves = "- {type: departure, date: 2023-02-01, participant: E2, reason: resignation}"
    small.start(TYPE1 + leaves, LEAVING)
    assert cost(small) == {"2022": 40500, "2023": 30000 + 26250 - 40500, "2024": 3750}
    assert cost(small, participant="E2") == {"2022": 6750, "2023": -6750}


@pytest.mark.parametrize(
    ("fields", "shares"),
    [
        ("treatment: keep", 2000),
        ("treatment: pro_rata", 500),
        ("treatment: reduce, keep: 1/3", 666),
        ("treatment: current_year", 1000),
    ],
)
def test_a_leaver_costs_what_they_keep(small, fields, shares):
    leaves = f"- {{type: departure, date: 2022-10-15, participant: E2, reason: layoff, {fields}}}\n"
    small.start(TYPE1 + leaves + BOTH)
    assert total(small, participant="E2") == shares * 6


@pytest.mark.parametrize(("day", "shares"), [("2023-04-19", 0), ("2023-04-20", 1000)])
def test_leaving_changes_nothing_once_qualified_and_out_of_lock(small, day, shares):
    leaves = f"- {{type: departure, date: {day}, participant: E2, reason: resignation}}\n"
    small.start(TYPE1 + qualified("2023-04-10") + leaves, LEAVING)
    assert total(small, participant="E2") == shares * 6


def test_what_met_every_condition_and_expired_stands(small):
    small.start(TYPE2, pool=VESTING)
    assert cost(small, END) == IN_FULL
    assert ["cost stands" in one.en for one in projections.expense(small, as_of=END).notes] == [
        True
    ] * 2
    small.then(BOTH.replace("04-25", "04-15"))
    assert not projections.expense(small, as_of=END).notes


def test_an_expiry_with_no_results_is_reversed_and_noted(small):
    small.start(TYPE2, pool=CONDITION.replace("{", "{instrument: type2, ", 1))
    assert not projections.expense(small, as_of="2024-03-15").notes
    (note,) = projections.expense(small, as_of="2024-12-31").notes
    assert note.en.startswith("Tranche 1 of the 2022-04-01 grant") and "reversed" in note.en
    assert note not in projections.expense(small, as_of="2024-12-31", forecast=True).notes
    assert cost(small, END) == IN_FULL | {"2024": 4500 - 36000}
    small.then(FAILED.replace("99", "100"))
    assert cost(small, END) == IN_FULL


@pytest.mark.parametrize(("day", "in_2024"), [("2024-03-31", 4500), ("2024-04-01", 4500 - 36000)])
def test_a_target_that_is_dropped_on_the_day_of_expiry_is_dropped_too_late(small, day, in_2024):
    small.start(TYPE2, pool=CONDITION.replace("{", "{instrument: type2, ", 1))
    easier = "[{months: 12, portion: 50%, year: 2022}, {months: 24, portion: 50%, year: 2023}]"
    pools = parse(f"{{first: {{tranches: {easier}}}}}")
    small.record({"type": "amendment", "date": day, "plan": "RS", "pools": pools})
    assert cost(small, END) == IN_FULL | {"2024": in_2024}


def test_an_overdue_release_shows_that_the_expired_shares_had_qualified(small):
    late = """
- {type: rating, date: 2025-01-05, participant: E1, year: 2022, grade: A}
- {type: rating, date: 2025-01-05, participant: E2, year: 2022, grade: B}
- {type: vest, date: 2025-01-10, plan: RS, tranche: 1, overdue: 窗口期顺延}
"""
    small.start(TYPE2 + late, "{ratings: {A: 100%, B: 80%}}", VESTING)
    # E2's 200 failed shares are worth 1,200, of which 9/12 would have fallen in 2022.
    assert cost(small, "2025-02-01") == {"2022": 40500 - 900, "2023": 27000 - 300, "2024": 4500}


def test_shares_waived_before_registration_were_never_an_award(small):
    waiver = "- {type: waiver, date: 2022-04-10, plan: RS, participant: E1, shares: 4000}\n"
    small.start(TYPE1 + waiver)
    assert cost(small) == cost(small, forecast=True) == {"2022": 27000, "2023": 18000, "2024": 3000}
    assert cost(small, "2022-04-01", forecast=True) == IN_FULL


@pytest.mark.parametrize(
    ("start", "pool", "event"),
    [
        (TYPE2, VESTING, "type: waiver, plan: RS, shares: 2000"),
        (TYPE1, "{}", "type: departure, reason: withdrawal, treatment: forfeit"),
    ],
)
def test_a_withdrawal_is_booked_at_once(small, start, pool, event):
    small.start(start + f"- {{{event}, date: 2022-10-10, participant: E2}}", pool=pool)
    assert cost(small, END, participant="E2") == {"2022": 12000}


@pytest.mark.parametrize(("how", "later"), [("cancellation", 31500), ("forfeiture", -40500)])
def test_a_termination(small, how, later):
    small.start(TYPE1 + f"- {{type: termination, date: 2023-02-01, plan: RS, accounting: {how}}}")
    assert cost(small, END) == {"2022": 40500, "2023": later}


def test_a_cancellation_spares_the_tranche_that_had_failed(small):
    ends = "- {type: termination, date: 2023-04-01, plan: RS}"
    small.start(TYPE1 + FAILED + ends, pool=CONDITION)
    assert cost(small, END) == {"2022": 13500, "2023": 22500}


def test_the_estimate_is_compared_per_batch_and_shared(small):
    history = """
- {type: departure, date: 2022-06-01, participant: E2, reason: resignation}
- {type: estimate, date: 2022-06-30, plan: RS, expected: 90%}
- {type: estimate, date: 2022-12-31, plan: RS, expected: 75%}
"""
    small.start(TYPE1 + history + BOTH, LEAVING)
    assert total(small, "2022-06-30") == 5000 * 6 * (3 / 12 + 3 / 24)
    assert total(small, "2022-12-31", participant="E1") == 4500 * 6 * (9 / 12 + 9 / 24)
    assert total(small) == 60000


def test_what_was_actually_released_is_what_costs(small):
    history = """
- {type: bonus_issue, date: 2022-06-01, per_10: 10}
- {type: share_correction, date: 2022-06-02, plan: RS, participant: E1, shares: 1}
- {type: assessment, date: 2023-04-25, plan: RS, tranche: 1, company_ratio: 50%}
- {type: unlock, date: 2023-05-10, plan: RS, tranche: 1, actual: {E2: 2200}}
- {type: assessment, date: 2024-04-25, plan: RS, tranche: 2, company_ratio: 0}
"""
    small.start(TYPE1 + history)
    assert total(small, participant="E1") == 2500 * 6
    assert total(small, participant="E2") == 1100 * 6


def test_an_amendment_can_shorten_the_wait_but_not_lengthen_it(small):
    amendment = """- {{type: amendment, date: 2023-01-05, plan: RS, pools: {{first: {{tranches:
        [{{months: 12, portion: 50%}}, {{months: {}, portion: 50%}}]}}}}}}"""
    small.start(TYPE1)
    assert cost(small, with_events=parse(amendment.format(36))) == IN_FULL
    assert cost(small, with_events=parse(amendment.format(18))) == {"2022": 40500, "2023": 31500}


def test_shares_that_are_put_off_to_an_added_tranche_cost_as_before(small):
    amendment = """- {type: amendment, date: 2023-01-05, plan: RS, pools: {first: {tranches:
        [{months: 12, portion: 50%}, {months: 24, portion: 25%}, {months: 36, portion: 25%}]}}}"""
    small.start(TYPE1 + "- {type: bonus_issue, date: 2022-06-01, per_10: 3}\n" + amendment)
    assert cost(small, "2025-04-10", with_events=parse(BOTH)) == IN_FULL
    assert small.table("valuation", "shares", "2023-12-31") == ["6000", "6000"]


def test_cost_follows_shares_that_are_brought_forward(small):
    amendment = """- {type: amendment, date: 2023-01-05, plan: RS, pools: {first: {tranches:
        [{months: 12, portion: 75%}, {months: 24, portion: 25%}]}}}"""
    small.start(TYPE1 + amendment)
    assert cost(small) == {"2022": 40500, "2023": 54000 + 15750 - 40500, "2024": 2250}
    assert small.table("valuation", "shares", "2022-12-31") == ["6000", "6000"]
    assert small.table("valuation", "shares", "2023-12-31") == ["9000", "3000"]


def test_a_partial_withdrawal_is_counted_in_grant_day_shares(small):
    history = """
- {type: bonus_issue, date: 2022-06-01, per_10: 5}
- {type: waiver, date: 2022-10-10, plan: RS, participant: E2, shares: 1200}
"""
    small.start(TYPE2 + history, pool=VESTING)
    assert cost(small, "2022-12-31", participant="E2") == {"2022": 800 * 6 + 2700 + 1350}


def test_a_lowered_price_is_noted(small):
    lowered = "- {type: amendment, date: 2022-09-01, plan: RS, pools: {first: {price: 8}}}"
    small.start(TYPE2 + lowered, pool=VESTING)
    assert not projections.expense(small, as_of="2022-08-31").notes
    assert "lowered its price" in projections.expense(small, as_of="2022-09-01").notes[0].en


def test_a_schedule_that_counts_from_the_first_grant(small):
    later = """
- {type: grant, date: 2022-09-30, plan: RS, participant: E3, shares: 1200}
- {type: valuation, date: 2022-09-30, plan: RS, unit_value: 6}
"""
    start = TYPE2.replace("04-01", "03-31")
    small.start(start + later, pool="{instrument: type2, counted_from: first_grant}")
    assert cost(small, "2022-12-31", participant="E3") == {"2022": 1800 + 600}


def test_people_add_up_to_the_fen(small):
    grant = "- {{type: grant, date: 2022-04-01, plan: RS, participant: E{}, shares: 101}}\n"
    valued = "- {type: valuation, date: 2022-04-01, plan: RS, unit_value: 1.01}"
    small.start("".join(map(grant.format, range(7))) + valued)
    rows = projections.expense(small, as_of="2022-12-31", by=["month", "participant"]).rows
    for period, amount in cost(small, "2022-12-31", by="month").items():
        assert sum(row.amount for row in rows if row.period == period) == amount
    alone = cost(small, "2022-12-31", by="month", participant="E4")
    assert alone == {row.period: row.amount for row in rows if row.participant == "E4"}


def test_a_transfer_leaves_the_cost_so_far_with_the_old_unit(small):
    units = """
- {type: participant, date: 2022-05-01, participant: E2, unit: 研发}
- {type: participant, date: 2022-08-01, participant: E2, unit: 销售}
"""
    small.start(TYPE1 + units)
    assert small.table("expense", "period unit amount", "2022-12-31", by="unit") == [
        "2022 None 33750.00",
        "2022 研发 3000.00",
        "2022 销售 3750.00",
    ]


def test_wan_is_not_rounded_twice(small):
    grant = "- {type: grant, date: 2022-04-01, plan: RS, participant: E1, shares: 1}\n"
    valued = "- {type: valuation, date: 2022-04-01, plan: RS, unit_value: 149.996}"
    small.start(grant + valued)
    assert projections.expense(small, forecast=True).total == {
        "amount": Decimal("150.00"),
        "amount_wan": Decimal("0.01"),
    }


def test_a_draft_is_forecast_before_its_grant(small):
    small.start("")
    assert cost(small, "2022-03-01", forecast=True, with_events=parse(GRANTED + VALUED)) == IN_FULL


def test_the_working_has_the_numbers_in_place(small):
    small.start(REGISTERED + VALUED)
    assert small.table("expense", "formula", "2023-12-31", explain=True)[1] == (
        "tranche 1: 6000 × 6.00 × 12 ÷ 12; tranche 2: 6000 × 6.00 × 21 ÷ 24; "
        "to 2023-12-31: 67500.00; 67500.00 − 40500.00 = 27000.00"
    )


@pytest.mark.parametrize("by", ["week", ["year", "month"], ["plan", "unit"]])
def test_one_period_and_one_grouping(small, by):
    small.start(TYPE1)
    with pytest.raises(Refused, match="field by"):
        projections.expense(small, by=by)


def test_the_note_rolls_forward(small):
    history = """
- {type: departure, date: 2023-02-01, participant: E2, reason: resignation}
- {type: unlock, date: 2023-05-10, plan: RS, tranche: 1}
- {type: bonus_issue, date: 2023-06-01, per_10: 10}
"""
    small.start(TYPE1 + history, LEAVING)
    keys = "opening granted adjustment released lapsed outstanding price expense cumulative"
    assert small.table("share_based_payment", keys, "2022-12-31") == [
        "0 12000 0 0 0 12000 10.00 40500.00 40500.00"
    ]
    assert small.table("share_based_payment", keys, "2023-12-31") == [
        "12000 0 5000 5000 2000 10000 5.00 15750.00 56250.00"
    ]
    assert small.table("share_based_payment", keys, "2023-12-31", since="2023-07-01") == [
        "10000 0 0 0 0 10000 5.00 7500.00 56250.00"
    ]
