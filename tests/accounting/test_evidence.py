"""Histories worked by hand from CAS 11, on the small plan of `support`."""

import pytest

import projections
from tests.accounting.support import END, LEAVING, TYPE1, TYPE2, VALUED, VESTING, cost, total
from tests.small import GRANTED

OPTIONS = "{instrument: option}"
RATED = "{ratings: {A: 100%, B: 80%}, departures: {resignation: {treatment: forfeit}}}"


def schedule(target=100, months=(12, 24), year=2022):
    first = f"{{months: {months[0]}, portion: 50%, year: {year}"
    first += f", condition: {{metric: profit, at_least: {target}}}}}" if target else "}"
    return f"{{tranches: [{first}, {{months: {months[1]}, portion: 50%, year: 2023}}]}}"


def amended(day, **changes):
    return (
        f"- {{type: amendment, date: {day}, plan: RS, pools: {{first: {schedule(**changes)}}}}}\n"
    )


def profit(amount, year=2022):
    metrics = f"metrics: {{profit: {amount}}}"
    return f"- {{type: results, date: {year + 1}-03-30, year: {year}, {metrics}}}\n"


def resigns(day, fields="reason: resignation"):
    return f"- {{type: departure, date: {day}, participant: E2, {fields}}}\n"


def estimate(day, expected, fields=""):
    return f"- {{type: estimate, date: {day}, plan: RS, expected: {expected}, {fields}}}\n"


def assessed(day, tranche=1):
    return f"- {{type: assessment, date: {day}, plan: RS, tranche: {tranche}}}\n"


@pytest.mark.parametrize(("day", "shares"), [("2023-04-19", 0), ("2023-08-01", 1000)])
def test_a_leaver_who_served_the_original_wait_keeps_its_cost(small, day, shares):
    small.start(TYPE1 + amended("2022-10-01", target=0, months=(24, 36)) + resigns(day), LEAVING)
    assert total(small, participant="E2") == shares * 6


def test_shares_lost_to_a_harder_target_must_still_be_served_for(small):
    history = amended("2022-06-01", target=150) + profit(110) + assessed("2023-03-31")
    small.start(TYPE1 + history + resigns("2023-04-10"), LEAVING, schedule())
    assert small.table("holdings", "locked") == ["5000", "0"]
    assert cost(small, "2023-12-31", participant="E1") == {"2022": 33750, "2023": 22500}
    assert cost(small, "2023-12-31", participant="E2") == {"2022": 6750, "2023": -6750}


def test_an_easier_target_counts_from_its_own_day(small):
    history = profit(99) + amended("2023-04-10", target=90) + assessed("2023-04-25")
    small.start(TYPE1 + history, pool=schedule())
    assert cost(small, "2023-12-31") == {"2022": 13500, "2023": 67500 - 13500}
    assert total(small, "2023-04-09") == 36000 * (12 + 9 / 30) / 24


def test_a_year_that_is_put_off_gives_a_second_chance_and_takes_none_away(small):
    small.start(TYPE1 + amended("2022-09-01", year=2023) + profit(99), pool=schedule())
    assert cost(small, "2022-12-31") == {"2022": 40500}
    small.then(profit(99, 2023))
    assert cost(small, "2023-12-31") == {"2022": 40500, "2023": 31500 - 40500}


def test_a_harsher_rating_scale_is_ignored(small):
    history = """
- {type: amendment, date: 2022-09-01, plan: RS, ratings: {A: 100%, B: 50%}}
- {type: rating, date: 2023-01-10, participant: E1, year: 2022, grade: A}
- {type: rating, date: 2023-01-10, participant: E2, year: 2022, grade: B}
- {type: unlock, date: 2023-05-10, plan: RS, tranche: 1, shares: 5500}
"""
    small.start(TYPE1 + history, RATED)
    # 800 × 6 × 9 ÷ 12 + 1000 × 6 × 9 ÷ 24, and a year later 800 × 6 + 1000 × 6 × 21 ÷ 24.
    assert cost(small, "2023-12-31", participant="E2") == {"2022": 5850, "2023": 10050 - 5850}


def test_a_pools_own_scale_counts(small):
    rating = "- {type: rating, date: 2023-01-10, participant: E2, year: 2022, grade: B}"
    small.start(TYPE1 + rating, RATED, "{ratings: {A: 100%, B: 60%}}")
    assert total(small, "2022-12-31", participant="E2") == 2700 + 2250


@pytest.mark.parametrize(
    ("made", "shares"),
    [
        (("2022-06-30", "50%"), 12000),
        (("2022-12-31", "0"), 12000),
        (("2022-12-31", "80%", "tranche: 1"), 12000),
        (("2022-12-31", "90%"), 10800),
    ],
)
def test_results_end_an_estimate_unless_it_is_about_leavers(small, made, shares):
    target = "condition: {metric: profit, at_least: 100}"
    pool = f"{{tranches: [{{months: 12, portion: 1, year: 2022, {target}}}]}}"
    small.start(TYPE1 + estimate(*made) + profit(100), pool=pool)
    assert total(small, "2022-12-31") == shares * 6 * 9 / 12
    assert total(small, "2023-03-31") == 72000


def test_an_estimate_made_after_the_results_counts(small):
    history = profit(100).replace("03-30", "01-20") + estimate("2023-01-31", "80%", "tranche: 1")
    small.start(TYPE1 + history, pool=schedule())
    assert total(small, "2023-01-31") == 24000 + 15000


def test_a_later_extension_does_not_reach_back_to_a_leaver(small):
    history = resigns("2023-05-31") + amended("2023-08-01", target=0, months=(24, 36))
    small.start(TYPE1 + history, LEAVING)
    assert total(small, "2023-06-30", participant="E2") == 0


def test_ratings_that_an_amendment_brings_in_are_ignored(small):
    history = """
- {type: amendment, date: 2022-09-01, plan: RS, ratings: {A: 100%, B: 50%}}
- {type: rating, date: 2023-01-10, participant: E1, year: 2022, grade: B}
- {type: rating, date: 2023-01-10, participant: E2, year: 2022, grade: B}
- {type: unlock, date: 2023-05-10, plan: RS, tranche: 1, shares: 3000}
"""
    small.start(TYPE1 + history)
    assert cost(small, "2023-12-31") == {"2022": 40500, "2023": 27000}


def test_an_estimate_lasts_while_the_results_are_awaited(small):
    small.start(TYPE1 + estimate("2022-06-30", "50%", "tranche: 1"), pool=schedule())
    assert total(small, "2023-03-31") == 18000 + 18000


def test_an_estimate_of_leavers_ends_with_the_service(small):
    small.start(TYPE1 + estimate("2022-12-31", "90%"))
    assert total(small, "2023-03-31") == 36000 + 16200


def test_an_estimate_is_of_the_whole_batch_though_registered_in_parts(small):
    history = """
- {type: registration, date: 2022-04-20, plan: RS, excluding: E2}
- {type: registration, date: 2022-06-20, plan: RS}
"""
    history += resigns("2022-09-01") + estimate("2022-12-31", "90%")
    small.start(GRANTED + VALUED + history, LEAVING)
    # E1's 10,000 are already under 90% of the 12,000.
    assert total(small, "2022-12-31") == 33750
    assert small.table("share_based_payment", "granted lapsed outstanding", "2022-12-31") == [
        "10000 0 10000",
        "2000 2000 0",
    ]


@pytest.mark.parametrize("pool", ["{}", OPTIONS])
def test_a_withdrawal_before_the_registration_is_no_cancellation(small, pool):
    small.start(TYPE1 + resigns("2022-04-10", "reason: withdrawal, treatment: forfeit"), pool=pool)
    assert total(small, "2022-12-31") == 33750
    assert projections.valuation(small).total["amount"] == 60000


def test_what_was_never_taken_up_is_no_part_of_an_estimate(small):
    small.start(TYPE1 + resigns("2022-04-10") + estimate("2022-12-31", "90%"), LEAVING)
    assert total(small, "2022-12-31") == 33750 * 9 / 10


@pytest.mark.parametrize(("pool", "shares"), [(OPTIONS, 800), (VESTING, 0)])
def test_an_option_vests_without_the_board_and_stock_does_not(small, pool, shares):
    rating = "- {type: rating, date: 2023-01-10, participant: E2, year: 2022, grade: B}\n"
    small.start(TYPE2 + rating + resigns("2023-06-30"), RATED, pool)
    report = projections.expense(small, as_of="2023-12-31", participant="E2")
    assert (report.total["amount"], "reversed" in report.notes[0].en) == (shares * 6, not shares)


def test_acceleration_leaves_the_conditions_standing(small):
    terms = "{departures: {retirement: {treatment: keep, accelerate: true}}}"
    history = resigns("2022-06-30", "reason: retirement") + profit(99)
    small.start(TYPE1 + history, terms, schedule())
    assert total(small, "2022-06-30", participant="E2") == 12000
    assert cost(small, END, participant="E2") == {"2022": 6000}


def test_giving_up_a_registered_tranche_books_it_at_once(small):
    waiver = (
        "- {type: waiver, date: 2022-10-10, plan: RS, participant: E2, tranche: 2, shares: 600}"
    )
    small.start(TYPE1 + "- {type: bonus_issue, date: 2022-06-01, per_10: 5}\n" + waiver)
    assert total(small, "2022-12-31", participant="E2") == 4500 + 400 * 6 + 600 * 6 * 9 / 24


def test_a_stated_release_needs_no_results_or_ratings(small):
    history = """
- {type: grant, date: 2022-04-01, plan: RS, participant: E1, shares: 666}
- {type: registration, date: 2022-04-20, plan: RS}
- {type: bonus_issue, date: 2022-06-01, per_10: 4.5}
- {type: qualification, date: 2023-05-10, plan: RS, participant: E1, tranche: 1, shares: 385}
- {type: unlock, date: 2023-05-10, plan: RS, tranche: 1}
"""
    small.start(history + VALUED, RATED, schedule())
    # 385 of 482 is 80%, which of the grant day's 333 is 266.
    assert total(small, "2022-12-31") == 266 * 6 * 9 / 12 + 333 * 6 * 9 / 24
    assert total(small, "2023-12-31") == 266 * 6 + 333 * 6 * 21 / 24


@pytest.mark.parametrize("year", [2022, 2023])
def test_a_stated_ratio_counts_with_or_without_a_scale(small, year):
    history = f"""
- {{type: amendment, date: 2022-09-01, plan: RS, ratings: {{A: 100%}}}}
- {{type: rating, date: 2023-01-10, participant: E2, year: {year}, ratio: 75%}}
- {{type: unlock, date: 2023-05-10, plan: RS, tranche: 1, participants: E2}}
"""
    small.start(TYPE1 + history, pool=schedule(target=0, year=year))
    assert total(small, "2023-06-30", participant="E2") == 750 * 6 + 1000 * 6 * 15 / 24


def test_a_reserve_has_the_months_left_from_the_later_of_its_starts(small):
    history = """
- {type: grant, date: 2022-03-31, plan: RS, participant: E1, shares: 1200}
- {type: valuation, date: 2022-03-31, plan: RS, unit_value: 6}
- {type: registration, date: 2022-05-31, plan: RS}
- {type: grant, date: 2022-09-30, plan: RS, participant: E2, shares: 1200}
- {type: valuation, date: 2022-09-30, plan: RS, unit_value: 6}
"""
    small.start(history, pool="{counted_from: first_registration, lock_from: first_grant}")
    assert total(small, "2022-12-31", participant="E2") == 3600 * 3 / 8 + 3600 * 3 / 20


def test_a_stated_count_is_evidence_though_never_assessed(small):
    stated = "- {type: qualification, date: 2023-05-10, plan: RS, participant: E2, "
    small.start(TYPE2 + stated + "tranche: 1, shares: 0}", pool=OPTIONS)
    assert cost(small, END, participant="E2") == {"2022": 2250, "2023": 3000, "2024": 750}


def test_a_finding_that_met_nobody_stays_with_its_own_target(small):
    found = assessed("2023-03-01").replace("}", ", excluding: [E1, E2], company_ratio: 0}")
    small.start(TYPE1 + found + amended("2023-03-15"))
    assert cost(small, "2022-12-31") == {"2022": 13500}


def test_a_straight_line_runs_on_past_a_release(small):
    unlock = "- {type: unlock, date: 2023-05-10, plan: RS, tranche: 1}"
    small.start(TYPE1.replace("whole", "whole, method: straight_line") + unlock)
    assert cost(small) == {"2022": 27000, "2023": 36000, "2024": 9000}


def test_a_period_may_start_on_any_day(small):
    small.start(TYPE1)
    assert cost(small, "2023-03-31", since="2022-10-01") == {"2022": 13500, "2023": 13500}
    assert cost(small, forecast=True, since="2024-01-01") == {"2024": 4500}
