"""Deferred tax and earnings per share, worked by hand on the small plan of `support`."""

from decimal import Decimal

import pytest

import projections
from ledger import Refused
from tests.accounting.support import LEAVING, TYPE1, TYPE2, VESTING

DEFERRED = "shares cost deductible asset to_profit to_equity"
UNLOCKED = "- {type: unlock, date: 2023-05-10, plan: RS, tranche: 1}\n"
TARGETS = """{tranches: [
    {months: 12, portion: 50%, year: 2022, condition: {metric: profit, at_least: 100}},
    {months: 24, portion: 50%, year: 2023, condition: {metric: profit, at_least: 200}}]}"""


def close(day, price):
    return f"- {{type: market_price, date: {day}, close: {price}}}\n"


def profit(amount):
    return f"- {{type: results, date: 2023-03-30, year: 2022, metrics: {{profit: {amount}}}}}\n"


def eps(ledger, as_of="2022-12-31", **given):
    given = {"profit": 100000, "shares": 50000, "average_price": 20} | given
    (row,) = projections.eps(ledger, as_of=as_of, **given)
    return row


@pytest.mark.parametrize(
    ("price", "row"),
    [
        # The shares served for are 6,000 × 9/12 + 6,000 × 9/24 = 6,750.
        (20, "12000 40500.00 67500.00 16875.00 10125.00 6750.00"),
        (14, "12000 40500.00 27000.00 6750.00 6750.00 0.00"),
        (9, "12000 40500.00 0.00 0.00 0.00 0.00"),
    ],
)
def test_only_the_excess_over_the_cost_goes_to_equity(small, price, row):
    small.start(TYPE1 + close("2022-12-30", price) + close("2023-01-03", 50))
    assert small.table("deferred_tax", DEFERRED, "2022-12-31", rate="25%") == [row]


@pytest.mark.parametrize(
    ("start", "pool", "deductible"), [(TYPE1, "{}", 52500), (TYPE2, VESTING, 57750)]
)
def test_released_shares_are_left_out_and_the_rest_restated(small, start, pool, deductible):
    history = """
- {type: dividend, date: 2023-06-01, per_share: 1}
- {type: bonus_issue, date: 2023-06-01, per_10: 10}
- {type: bonus_issue, date: 2024-02-01, per_10: 10}
"""
    release = UNLOCKED.replace("unlock", "vest") if start is TYPE2 else UNLOCKED
    small.start(start + release + history + close("2023-12-29", 10), pool=pool)
    # 12,000 × 21/24 × (10 − 5 paid), or for type II × (10 − 4.50 to pay).
    (row,) = projections.deferred_tax(small, as_of="2023-12-31", rate="15%")
    assert (row.shares, row.cost, row.deductible) == (12000, 31500, deductible)


def test_only_shares_that_are_expected_count(small):
    estimate = "- {type: estimate, date: 2022-12-31, plan: RS, expected: 90%}\n"
    small.start(TYPE1 + profit(99) + estimate + close("2022-12-30", 20), pool=TARGETS)
    assert small.table("deferred_tax", "shares cost deductible", "2022-12-31", rate="25%") == [
        "5400 12150.00 20250.00"
    ]


@pytest.mark.parametrize(
    ("history", "first"),
    [
        (close("2022-12-20", 20), "2022-12-21"),
        (close("2022-12-27", 20) + "- {type: split, date: 2022-12-28, ratio: 2}", "2022-12-28"),
    ],
)
def test_a_stale_close_is_refused(small, history, first):
    small.start(TYPE1 + history)
    with pytest.raises(Refused, match=f"from {first} to 2022-12-31"):
        projections.deferred_tax(small, as_of="2022-12-31", rate="25%")


def test_every_missing_figure_is_named(small):
    small.start(TYPE1)
    with pytest.raises(Refused) as refusal:
        projections.eps(small, shares=1)
    assert [one.field for one in refusal.value.problems] == ["profit", "average_price"]
    with pytest.raises(Refused, match="field rate"):
        projections.deferred_tax(small, rate=25)


def test_shares_are_weighted_from_their_grant(small):
    small.start(TYPE1)
    # X is 11.50 and 13.75, so 6,000 × 275/365 × (0.425 + 0.3125) are added.
    row = eps(small)
    assert (row.incremental, row.basic, row.diluted) == (Decimal("3333.90"), 2, Decimal("1.8750"))
    assert eps(small, average_price=13).incremental == Decimal("521.60")


def test_a_loss_is_not_diluted(small):
    small.start(TYPE1)
    row = eps(small, profit=-100000)
    assert row.basic == row.diluted == -2


@pytest.mark.parametrize(("amount", "added"), [(99, "0"), (150, "1921.23"), (200, "3333.90")])
def test_each_tranche_is_judged_on_this_years_results(small, amount, added):
    small.start(TYPE1 + profit(amount), pool=TARGETS)
    assert eps(small).incremental == Decimal(added)


def test_a_year_cannot_be_closed_without_its_results(small):
    small.start(TYPE1, pool=TARGETS)
    with pytest.raises(Refused, match="2022 profit"):
        eps(small)
    assert eps(small, "2022-06-30").incremental > 0


def test_a_year_with_a_release_a_leaver_and_a_distribution(small):
    history = """
- {type: dividend, date: 2023-03-01, per_share: 0.5}
- {type: bonus_issue, date: 2023-06-01, per_10: 10}
- {type: departure, date: 2023-09-30, participant: E2, reason: resignation}
"""
    small.start(TYPE1 + UNLOCKED + history, LEAVING)
    row = eps(small, "2023-12-31", average_price=10)
    # The dividend on all but E2's second tranche. In the year end's shares, 12,000 count for 129
    # days at X = 5, and 10,000 for 365 and 2,000 for 273 at X = 5 + 3 × 3/24.
    assert (row.dividends, row.basic) == (5500, Decimal("1.89"))
    assert row.incremental == Decimal("7437.40")
