"""The made-up company has 100,000,000 shares, and registers 12,000 more."""

import pytest

from tests.small import GRANTED, REGISTERED

OWED = """
- {type: departure, date: 2022-05-10, participant: E2, reason: layoff, treatment: forfeit}
- {type: repurchase_resolution, date: 2022-05-20, plan: RS}
"""
BONUS = "- {type: bonus_issue, date: 2022-06-15, per_10: 5%s}\n"
COUNT = "- {type: share_capital, date: 2022-%s, total: %s}\n"
REPURCHASE = "- {type: repurchase, date: 2022-06-15, plan: RS}\n"


@pytest.mark.parametrize(
    ("history", "capital"),
    [
        (BONUS % "" + COUNT % ("06-15", 150_018_000), 150_018_000),
        (BONUS % "" + COUNT % ("06-15", 150_017_990), 150_017_990),
        (BONUS % "" + COUNT % ("06-15", 100_012_000), 150_018_000),
        (OWED + REPURCHASE + COUNT % ("06-15", 100_010_000), 100_010_000),
        (OWED + REPURCHASE + COUNT % ("06-15", 100_012_000), 100_010_000),
        (BONUS % "" + COUNT % ("05-31", "100012000, treasury: 2012000"), 149_012_000),
        (BONUS % "" + COUNT % ("06-15", "100012000, treasury: 2012000"), 149_012_000),
        (OWED + BONUS % ", excludes_pending: true", 150_017_000),
        (BONUS % ", participating_shares: 90000000, total_shares: 100012000", 145_012_000),
    ],
)
def test_each_change_counts_once_and_only_for_shares_that_take_part(small, history, capital):
    small.start(REGISTERED + history)
    assert small.book().capital == capital


def test_treasury_shares_that_a_plan_delivers_take_part_again(small):
    small.start(GRANTED + COUNT % ("03-31", "100000000, treasury: 10000"))
    registration = "- {type: registration, date: 2022-04-20, plan: RS, from_treasury: %s}\n"
    assert "only 12000" in small.refused(registration % 12001)
    small.then(registration % 8000 + BONUS % "")
    assert small.book().capital == 100_004_000 + (100_004_000 - 2000) // 2


def test_an_opening_count_of_treasury_shares_is_followed_through_its_day(small):
    small.start(
        REGISTERED + COUNT % ("04-20", "100000000, treasury: 20000"), pool="source: treasury"
    )
    assert (small.book().capital, small.book().treasury) == (100_000_000, 8000)
