"""What companies really do, on made-up figures."""

import pytest

from tests.small import GRANTED, REGISTERED

SHARES = "participant locked released to_repurchase repurchased"
LAYOFF = "departures: {layoff: {treatment: forfeit, price: with_interest}}\n"
LEFT = "- {type: departure, date: 2022-10-20, participant: E1, reason: layoff}\n"
RESOLVED = "- {type: repurchase_resolution, date: 2022-11-20, plan: RS%s}\n"


# 100,000 x 3.65% x days / 365 is 10 a day, from 2022-04-20.
@pytest.mark.parametrize(
    ("end", "until", "before_payment", "paid"),
    [
        ("resolution", "", 214, 214),
        ("departure", "", 183, 183),
        ("payment", "", 225, 244),
        ("payment", ", interest_until: 2022-11-30", 224, 224),
    ],
)
def test_the_day_that_interest_runs_to(small, end, until, before_payment, paid):
    terms = LAYOFF + f"interest: {{rates: {{0: 3.65%}}, form: separate, end: {end}}}"
    small.start(REGISTERED + LEFT + RESOLVED % until, terms)
    small.then("- {type: repurchase, date: 2023-01-10, plan: RS, paid_on: 2022-12-20}")
    assert small.table("obligations", "interest", "2022-12-01") == [f"{before_payment}0.00"]
    assert small.table("obligations", "interest", all=True) == [f"{paid}0.00"]


def test_counts_divide_a_lot_with_its_dividends_and_cover_others_in_full(small):
    small.start(REGISTERED + LEFT + LEFT.replace("E1", "E2"), LAYOFF + "dividends: withhold")
    small.then("- {type: dividend, date: 2022-06-15, per_10: 5}")
    assert "only 10000" in small.refused(RESOLVED % ", counts: {E1: 10001}")
    small.then(RESOLVED % ", counts: {E1: 7000}")
    small.then("- {type: repurchase, date: 2023-01-10, plan: RS, counts: {E1: 6000}}")
    assert small.table("obligations", "participant status shares", all=True) == [
        "E1 paid 6000",
        "E1 estimated 3000",
        "E1 resolved 1000",
        "E2 paid 2000",
    ]
    assert small.table("holdings", "dividends_withheld") == ["2000.00", "0.00"]


def test_a_resolution_reaches_forward_to_a_leaver_and_is_stored_with_their_id(small):
    later = LEFT.replace("2022-10-20", "2022-12-31")
    small.start(REGISTERED + later, LAYOFF + "interest: {rates: {0: 3.65%}, form: separate}")
    unnamed = {"type": "repurchase_resolution", "date": "2022-11-20", "plan": "RS"}
    assert small.record(unnamed, dry_run=True).preview[0]["participants"] == ["E1"]
    stays = later.replace("E1", "E2").replace("layoff", "retirement, treatment: keep")
    assert "covers nothing" in small.refused(stays + RESOLVED % ", participants: [E2]")
    small.then(
        RESOLVED % ", participants: [E1]" + "- {type: dividend, date: 2022-12-01, per_10: 5}"
    )
    assert small.table("holdings", SHARES, "2022-12-30")[0] == "E1 10000 0 0 0"
    small.then("- {type: repurchase, date: 2023-02-10, plan: RS}")
    # 95,000 x 3.65% x 214 / 365, to the board's day.
    for query in ({}, {"participant": "E1"}):
        assert small.table("obligations", "amount", all=True, **query) == ["97033.00"]


def test_giving_up_one_registered_tranche(small):
    small.start(terms="repurchase: {waiver: with_interest}")
    waiver = "- {type: waiver, date: 2023-05-10, plan: RS, participant: E1, shares: 5000%s}"
    assert "Name the `tranche`" in small.refused(waiver % "")
    small.then(waiver % ", tranche: 1")
    assert small.table("obligations", "cause basis shares") == ["waiver with_interest 5000"]
    assert small.table("holdings", SHARES)[0] == "E1 5000 0 5000 0"


def test_each_part_of_a_batch_counts_from_its_own_registration(small):
    small.start(
        GRANTED
        + """
- {type: registration, date: 2022-04-20, plan: RS, excluding: [E2]}
- {type: bonus_issue, date: 2022-06-15, per_10: 10}
- {type: registration, date: 2022-09-20, plan: RS}
- {type: unlock, date: 2023-04-20, plan: RS, tranche: 1}
"""
    )
    assert small.table("holdings", SHARES) == ["E1 10000 10000 0 0", "E2 4000 0 0 0"]
    assert small.book().capital == 100_010_000 * 2 + 4000
    small.then("- {type: unlock, date: 2023-09-20, plan: RS, tranche: 1, granted_on: 2022-04-01}")
    for who, row in (("E1", "E1 10000 10000 0 0"), ("E2", "E2 2000 2000 0 0")):
        assert small.table("holdings", SHARES, participant=who) == [row]
    assert set(small.table("prices", "granted_on")) <= {"2022-04-01", "None"}


def test_a_reserve_counts_from_the_first_registration_in_one_persons_query_too(small):
    terms = """
    pools:
      reserve: {instrument: type1, shares: 900, price: 10, reserve: true,
        counted_from: first_registration, tranches: [{months: 24, portion: 1}]}
    """
    small.start(REGISTERED.replace("RS", "RS, pool: first"), terms)
    small.then("""
    - {type: grant, date: 2022-11-01, plan: RS, pool: reserve, participant: E3, shares: 900}
    - {type: registration, date: 2022-11-20, plan: RS, pool: reserve}
    """)
    assert small.table("windows", "lock_ends", participant="E3") == ["2024-04-19"]


def test_a_pools_terms_take_the_plans_place_one_by_one(small):
    own = """
    rounding: {price_places: 2}
    departures: {retirement: {treatment: keep}}
    repurchase: {company: grant_price}
    """
    terms = """
    rounding: {price_places: 4, shares: half_up}
    departures: {retirement: {treatment: forfeit}, layoff: {treatment: forfeit}}
    repurchase: {company: with_interest, expiry: with_interest}
    """
    small.start(terms=terms, pool=own)
    small.then("""
    - {type: split, date: 2022-06-15, ratio: 4/3}
    - {type: departure, date: 2022-08-01, participant: E1, reason: layoff}
    - {type: departure, date: 2022-08-01, participant: E2, reason: retirement}
    - {type: amendment, date: 2022-09-01, plan: RS, pools: {first: {interest: {end: payment}}}}
    """)
    assert small.table("holdings", "locked to_repurchase price") == ["0 13333 7.50", "2667 0 7.50"]
    rules = small.book().plans["RS"].pools["first"].rules
    assert (rules.repurchase.company, rules.repurchase.expiry) == ("grant_price", "with_interest")
    assert (rules.interest.end, rules.rounding.price_places) == ("payment", 2)


HOLD = "officer_hold: 20%\nofficer_hold_locks: true"
OFFICER = REGISTERED.replace("shares: 10000", "shares: 10001, role: officer")
UNLOCKS = """
- {type: unlock, date: 2023-04-20, plan: RS, tranche: 1}
- {type: unlock, date: 2024-04-22, plan: RS, tranche: 2}
"""
APPRAISED = "- {type: participant, date: %s, participant: E1, term_appraised: true%s}\n"
LAST = "- {type: unlock, date: 2025-09-01, plan: RS, tranche: 2}\n"


def test_the_officers_hold_is_rounded_up_grows_and_outlasts_its_window(small):
    small.start(OFFICER + UNLOCKS + "- {type: bonus_issue, date: 2024-06-14, per_10: 5}", HOLD)
    assert small.table("holdings", SHARES, "2025-08-31") == ["E1 3001 8000 0 0", "E2 0 2000 0 0"]
    assert "term_appraised" in small.refused(LAST)
    small.then(APPRAISED % ("2025-08-01", "") + LAST)
    assert small.table("holdings", SHARES, "2025-12-31")[0] == "E1 0 11001 0 0"


@pytest.mark.parametrize("earlier", [("2022-01-10", ""), ("2022-06-01", ", term_ends: 2022-02-28")])
def test_an_earlier_terms_appraisal_frees_no_later_hold(small, earlier):
    small.start(OFFICER + APPRAISED % earlier + UNLOCKS, HOLD)
    assert small.table("holdings", "locked", "2024-12-31")[0] == "2001"


def test_shares_that_change_tranche_take_their_adjustment_with_them(small):
    small.start(REGISTERED + "- {type: bonus_issue, date: 2022-06-15, per_10: 10}")
    small.then("- {type: unlock, date: 2023-04-20, plan: RS, tranche: 1, actual: {E2: 3500}}")
    rows = small.table("holdings", "granted adjustment locked", by="tranche", participant="E2")
    assert rows == ["1750 1750 0", "250 250 500"]


def test_a_stated_count_needs_no_results_or_rating_and_splits_its_shortfall(small):
    condition = "condition: {metric: roe, above: 0}"
    tranches = f"tranches: [{{months: 12, portion: 1, year: 2022, {condition}}}]"
    small.start(terms="ratings: {A: 100%}", pool=tranches)
    stated = "- {type: qualification, date: 2023-04-10, plan: RS, tranche: 1, participant: %s}\n"
    assert "only 2000" in small.refused(stated % "E2, shares: 2001")
    small.then(
        stated % "E1, shares: 6400"
        + stated % "E2, shares: 1900"
        + "- {type: assessment, date: 2023-04-10, plan: RS, tranche: 1, company_ratio: 80%}"
    )
    assert small.table("obligations", "participant cause shares") == [
        "E1 company 2000",
        "E1 individual 1600",
        "E2 company 100",
    ]
    assert "6400 of 10000 qualify" in small.formulas()


def test_a_wrong_payment_stands_and_its_difference_is_owed(small):
    paid = "- {type: repurchase, date: 2023-01-10, plan: RS}"
    small.start(
        REGISTERED + LEFT + RESOLVED % "" + paid, "departures: {layoff: {treatment: forfeit}}"
    )
    payment = "- {type: payment, date: %s, plan: RS, participant: E1, of: %s, amount: %s}\n"

    def balance():
        return sum(one.amount for one in small.book().people["E1"].holdings[0].differences)

    assert "a part in 0 events" in small.refused(payment % ("2023-01-11", "repurchase", 1))
    missed = "- {type: dividend, date: 2022-06-15, per_10: 5}"
    small.then(payment % ("2023-01-10", "repurchase", 100000) + missed)
    assert small.table("obligations", "amount", all=True)[0] == "100000.00"
    assert balance() == -5000
    assert "owes 5000.00" in small.refused(payment % ("2023-03-01", "difference", 5001))
    small.then(payment % ("2023-03-01", "difference", 3000))
    assert balance() == -2000


@pytest.mark.parametrize(("flag", "vested"), [("", 1880), (", of_qualified: true", 1700)])
def test_a_waiver_before_or_after_the_assessment_of_its_day(small, flag, vested):
    small.start(GRANTED, "ratings: {B: 80%}", "instrument: type2")
    small.then(f"""
    - {{type: rating, date: 2023-03-31, participant: E1, year: 2022, grade: B}}
    - {{type: waiver, date: 2023-04-10, plan: RS, participant: E1, tranche: 1, shares: 300{flag}}}
    - {{type: assessment, date: 2023-04-10, plan: RS, tranche: 1, company_ratio: 50%,
        participants: [E1]}}
    - {{type: vest, date: 2023-05-10, plan: RS, tranche: 1, participants: [E1]}}
    """)
    assert small.table("holdings", "released")[0] == str(vested)


def test_the_gains_that_the_board_last_stated_are_all_that_is_owed(small):
    left = "- {type: departure, date: %s, participant: E1, reason: misconduct, %s}\n"
    small.start(terms="departures: {misconduct: {treatment: forfeit}}")
    small.then("- {type: unlock, date: 2023-04-20, plan: RS, tranche: 1}")
    small.then(left % ("2023-06-01", "gains: 9000") + left % ("2023-08-01", "gains: 7000"))
    assert small.table("clawbacks", "shares amount") == ["5000 7000.00"]
