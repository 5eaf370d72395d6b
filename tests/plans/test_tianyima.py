"""天亿马's 2023 plan, clause by clause. The grant price is 15.91.

E001 has 100,000 shares of type I, and E002 as many of type II.
"""

import pytest

from tests.plans.support import BONUS, CONSOLIDATION, DIVIDEND, NEW_ISSUE, RIGHTS, SPLIT

EXAMPLE = "tianyima"

TYPE_1 = """
- {type: grant, date: 2023-09-19, plan: 2023-RS, pool: type1, participant: E001, shares: 100000}
- {type: registration, date: 2023-11-06, plan: 2023-RS, pool: type1}
"""
TYPE_2 = """
- {type: grant, date: 2023-09-19, plan: 2023-RS, pool: type2-a, participant: E002, shares: 100000}
"""
TARGET_MET = """
- {type: results, date: 2024-04-26, year: 2022, metrics: {net_profit: 100, revenue: 100}}
- {type: results, date: 2024-04-26, year: 2023, metrics: {net_profit: 110, revenue: 107}}
"""
UNLOCKED = "- {type: unlock, date: 2024-11-06, plan: 2023-RS, pool: type1, tranche: 1}"
ASSESSED = """
- {type: assessment, date: 2024-11-06, plan: 2023-RS, pool: type1, tranche: 1}
- {type: assessment, date: 2024-11-06, plan: 2023-RS, pool: type2-a, tranche: 1}
"""


def rated(grade, who="E001"):
    return f"- {{type: rating, date: 2024-04-26, participant: {who}, year: 2023, grade: {grade}}}"


def left(reason):
    return f"- {{type: departure, date: 2024-05-06, participant: E001, reason: {reason}}}"


def granted(pool, day="2023-09-19"):
    fields = f"date: {day}, plan: 2023-RS, pool: {pool}, participant: E003, shares: 100000"
    return f"- {{type: grant, {fields}}}"


@pytest.mark.parametrize(
    ("pool", "size", "tranches"),
    [
        ("type1", 1280000, [10000, 20000, 30000, 40000]),
        ("type2-a", 668100, [10000, 20000, 30000, 40000]),
        ("type2-b", 1393100, [10000, 45000, 45000]),
        ("reserve", 600000, [20000, 30000, 50000]),
    ],
)
def test_four_pools(books, pool, size, tranches):
    books.record(granted(pool))
    assert books.ungranted("2023-09-18", pool) == size
    assert books.tranches("2023-09-19", "E003") == tranches


def test_type_1_locks_from_registration_and_counts_windows_from_the_grant(books):
    books.record(TYPE_1, TYPE_2)
    assert books.windows("2023-11-06", "type1")[0] == ("2024-11-06", "2025-09-18")
    assert books.windows("2023-11-06", "type2-a")[0] == ("2024-09-19", "2025-09-18")


@pytest.mark.parametrize(
    ("pool", "tranche", "year", "base", "profit", "revenue"),
    [
        *((pool, 1, 2023, 2022, 1100, 1070) for pool in ("type1", "type2-a", "type2-b")),
        *((pool, 2, 2024, 2023, 1100, 1070) for pool in ("type1", "type2-a", "type2-b")),
        *((pool, 3, 2025, 2023, 1200, 1120) for pool in ("type1", "type2-a", "type2-b")),
        *((pool, 4, 2026, 2023, 1300, 1180) for pool in ("type1", "type2-a")),
        ("reserve", 1, 2024, 2023, 1100, 1070),
        ("reserve", 2, 2025, 2023, 1200, 1120),
        ("reserve", 3, 2026, 2023, 1300, 1180),
    ],
)
def test_profit_and_revenue_must_both_grow(books, pool, tranche, year, base, profit, revenue):
    day = f"{year + 1}-04-26"
    books.record(
        granted(pool),
        f"""
        - {{type: results, date: {day}, year: {base}, metrics: {{net_profit: 1000, revenue: 1000}}}}
        - {{type: rating, date: {day}, participant: E003, year: {year}, grade: 合格}}
        """,
    )

    def qualifies(profit, revenue):
        figures = f"{{net_profit: {profit}, revenue: {revenue}}}"
        tried = f"""
        - {{type: results, date: {day}, year: {year}, metrics: {figures}}}
        - {{type: assessment, date: {day}, plan: 2023-RS, pool: {pool}, tranche: {tranche}}}
        """
        return books.tranches(day, "E003", tried)[tranche - 1] > 0

    assert qualifies(profit, revenue)
    assert not qualifies(profit - 1, revenue)
    assert not qualifies(profit, revenue - 1)


def test_a_missed_target_earns_interest_or_lapses(books):
    books.record(TYPE_1, TYPE_2, TARGET_MET.replace("107", "106"), ASSESSED)
    # 15.91 + 15.91 × 1.5% × 366 ÷ 365 = 16.1493
    assert books.owed("2024-11-06") == [("company", 10000, "16.15")]
    assert books.held("2024-11-06", "E002") == {"locked": 90000, "lapsed": 10000}


def test_a_failed_rating_earns_none_or_lapses(books):
    books.record(TYPE_1, TYPE_2, TARGET_MET, rated("不合格"), rated("不合格", "E002"), ASSESSED)
    assert books.owed("2024-11-06") == [("individual", 10000, "15.91")]
    assert books.held("2024-11-06", "E002") == {"locked": 90000, "lapsed": 10000}


@pytest.mark.parametrize(
    ("action", "shares", "price"),
    [
        (BONUS, 140000, "11.36"),  # 15.91 ÷ 1.4 = 11.364
        (SPLIT, 200000, "7.96"),
        (CONSOLIDATION, 50000, "31.82"),
        (DIVIDEND, 100000, "15.61"),
        (NEW_ISSUE, 100000, "15.91"),
    ],
)
def test_actions_adjust_both_types_alike(books, action, shares, price):
    books.record(TYPE_1, TYPE_2, f"- {{date: 2024-07-12, {action}}}")
    for who, pool in (("E001", "type1"), ("E002", "type2-a")):
        assert books.held("2024-07-12", who) == {"locked": shares}
        assert books.price("2024-07-12", pool) == price


@pytest.mark.parametrize(
    ("day", "shares", "price"),
    [
        ("2023-10-16", 106666, "14.92"),  # 15.91 × 18 ÷ 19.2 = 14.9156
        ("2024-07-12", 120000, "14.93"),  # (15.91 + 10 × 0.2) ÷ 1.2 = 14.925
    ],
)
def test_only_registered_shares_subscribe_to_a_rights_issue(books, day, shares, price):
    books.record(TYPE_1, TYPE_2, f"- {{date: {day}, {RIGHTS}}}")
    assert (books.held(day), books.price(day, "type1")) == ({"locked": shares}, price)
    assert (books.held(day, "E002"), books.price(day, "type2-a")) == ({"locked": 106666}, "14.92")


def test_dividends_that_the_company_collects_leave_the_price(books):
    books.record(
        TYPE_1,
        TYPE_2,
        "- {type: amendment, date: 2024-07-01, plan: 2023-RS, dividends: withhold}",
        f"- {{date: 2024-07-12, {DIVIDEND}}}",
        *(TARGET_MET, rated("合格"), UNLOCKED),
    )
    assert books.price("2024-07-12", "type1") == "15.91"
    assert books.price("2024-07-12", "type2-a") == "15.61"
    assert books.withheld("2024-07-12") == "30000.00"  # 100,000 × 0.30
    assert books.withheld("2024-11-06") == "27000.00"  # The first 10% is paid out.


def test_shares_that_are_not_paid_for_are_waived(books):
    books.record(
        TYPE_2,
        TARGET_MET,
        rated("合格", "E002"),
        """
        - {type: waiver, date: 2024-09-20, plan: 2023-RS, pool: type2-a, participant: E002,
           tranche: 1, shares: 4000}
        - {type: vest, date: 2024-09-23, plan: 2023-RS, pool: type2-a, tranche: 1}
        """,
    )
    assert books.held("2024-09-23", "E002") == {"locked": 90000, "released": 6000, "lapsed": 4000}


@pytest.mark.parametrize(
    ("reasons", "price"),
    [
        ("resignation contract_declined contract_ended dismissal misconduct disqualified", "15.91"),
        ("ineligible_role layoff retirement disability death subsidiary_sold", "16.15"),
    ],
)
def test_leavers_who_forfeit(books, reasons, price):
    books.leave_for_each(reasons, TYPE_1 + TYPE_2.replace("E002", "E001"), "2024-11-06")
    for reason in reasons.split():
        assert books.owed("2024-11-06", reason) == [(reason, 100000, price)]
        assert books.held("2024-11-06", reason) == {"to_repurchase": 100000, "lapsed": 100000}


@pytest.mark.parametrize(("reason", "locked"), [("role_change", 90000), ("rehired", 100000)])
def test_those_who_keep_their_shares(books, reason, locked):
    # The failed rating costs the first tranche, unless it is waived.
    books.record(TYPE_1, TYPE_2, TARGET_MET, rated("不合格"), rated("合格", "E002"))
    books.record(left(reason), ASSESSED)
    assert books.held("2024-11-06")["locked"] == locked


@pytest.mark.parametrize("reason", ["disability_on_duty", "death_on_duty"])
def test_the_committee_decides_on_harm_on_duty(books, reason):
    books.record(TYPE_1, TARGET_MET)
    assert "treatment" in books.refusal(left(reason))
    forfeited = left(f"{reason}, treatment: forfeit")
    assert books.owed("2024-11-06", tried=forfeited) == [(reason, 100000, "16.15")]
    books.record(left(f"{reason}, treatment: keep"), UNLOCKED)
    assert books.held("2024-11-06") == {"locked": 90000, "released": 10000}


@pytest.mark.parametrize(
    ("fields", "price", "gains"),
    [
        ("", "16.15", {}),
        (", reason: company_disqualified", "16.15", {}),
        (", reason: company_disqualified, responsible: [E001]", "15.91", {}),
        (", reason: misstatement", "15.91", {"E001": "100000.00"}),  # 10.00 × 10,000
    ],
)
def test_termination(books, fields, price, gains):
    books.record(
        *(TYPE_1, TYPE_2, TARGET_MET, rated("合格"), UNLOCKED),
        "- {type: market_price, date: 2024-11-06, close: 25.91}",
        f"- {{type: termination, date: 2024-11-06, plan: 2023-RS{fields}}}",
    )
    assert books.owed("2024-11-06") == [("termination", 90000, price)]
    assert books.held("2024-11-06", "E002") == {"lapsed": 100000}
    assert books.gains_owed("2024-11-06") == gains


def test_the_reserve_lapses_after_twelve_months(books):
    books.record("- {type: approval, date: 2023-09-11, plan: 2023-RS}", TYPE_2)
    assert books.ungranted("2024-09-11", "reserve") == 600000
    assert books.ungranted("2024-09-12", "reserve") == 0
    books.record(granted("reserve", "2024-09-12"))
    assert books.breaches("2024-09-12") == {"reserve_deadline"}


@pytest.mark.parametrize(("pool", "breaches"), [("type1", {"blackout"}), ("type2-a", set())])
def test_a_blackout_bars_type_1_grants_only(books, pool, breaches):
    books.record(granted(pool, "2023-10-16"))
    books.record("- {type: disclosure, date: 2023-10-26, kind: quarterly}")
    assert books.breaches("2023-10-16") == breaches


@pytest.mark.parametrize(("day", "breaches"), [("2024-10-18", set()), ("2024-10-21", {"blackout"})])
def test_blackouts_follow_the_law(books, day, breaches):
    # The text says ten days before a quarterly report, and the law of 2024 five.
    books.record(granted("type1", day), "- {type: disclosure, date: 2024-10-26, kind: quarterly}")
    assert books.breaches(day) - {"grant_deadline"} == breaches


@pytest.mark.parametrize(("over", "breaches"), [(0, set()), (1, {"total_cap", "person_cap"})])
def test_caps(books, over, breaches):
    # 20% of 65,956,800, less this plan's 3,941,200. 1% is 659,568, over both types together.
    books.record(
        TYPE_1,
        TYPE_2.replace("E002", "E001").replace("100000", str(559568 + over)),
        f"""
        - {{type: share_capital, date: 2023-09-01, total: 65956800, other_plans: {9250160 + over}}}
        - {{type: approval, date: 2023-09-11, plan: 2023-RS}}
        """,
    )
    assert books.breaches("2023-11-06") == breaches


def test_the_price_is_the_least_allowed(books):
    assert books.breaches("2023-08-03") == set()  # 31.82 ÷ 2 = 15.91
    books.record("""
    - {type: amendment, date: 2023-08-10, plan: 2023-RS, pools: {type1: {price: 15.90}}}
    """)
    assert books.breaches("2023-08-10") == {"grant_price"}
