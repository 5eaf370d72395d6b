from decimal import Decimal

import pytest

import projections
from ledger import Refused
from tests.accounting.support import TYPE1, VESTING
from tests.small import GRANTED


def test_the_close_less_the_price(small):
    small.start(TYPE1)
    assert small.table("valuation", "tranche shares unit_value amount formula") == [
        "1 6000 6.00 36000.00 16.00 − 10.00 = 6.00",
        "2 6000 6.00 36000.00 16.00 − 10.00 = 6.00",
    ]


def test_a_close_under_the_price_is_worth_nothing(small):
    small.start(GRANTED + "- {type: valuation, date: 2022-04-01, plan: RS, close: 9}")
    assert small.table("valuation", "unit_value") == ["0.00", "0.00"]


def test_black_scholes_gives_the_textbook_call(small):
    # At the money for a year, at 20% and 5%, a call on 100 is worth 10.4506.
    small.start(
        GRANTED + "- {type: valuation, date: 2022-04-01, plan: RS, unit_places: 4, "
        "black_scholes: {spot: 100, volatility: [20%, 20%], rate: [5%, 5%]}}",
        pool="{instrument: type2, price: 100}",
    )
    first, second = projections.valuation(small)
    assert first.unit_value == Decimal("10.4506") < second.unit_value
    assert "d₁ = 0.350000, d₂ = 0.150000" in first.formula.en


def test_the_price_is_that_of_the_grant_day(small):
    dividends = """
- {type: dividend, date: 2022-03-15, per_share: 1}
- {type: dividend, date: 2022-06-15, per_share: 2}
"""
    small.start(TYPE1 + dividends, pool="{}")
    assert small.table("valuation", "price unit_value") == ["9.00 7.00"] * 2


@pytest.mark.parametrize("question", ["valuation", "expense", "journal", "share_based_payment"])
def test_every_missing_valuation_is_named(small, question):
    later = "- {type: grant, date: 2022-09-01, plan: RS, participant: E3, shares: 100}"
    small.start(GRANTED + later, pool=VESTING)
    with pytest.raises(Refused) as refusal:
        getattr(projections, question)(small, as_of="2022-12-31")
    first, second = refusal.value.problems
    assert "2022-04-01" in first.remedy.en and "2022-09-01" in second.remedy.zh


def valued(small, fields, pool=VESTING, role="staff"):
    grants = GRANTED.replace("shares: 2000", f"shares: 2000, role: {role}")
    small.start(grants + f"- {{type: valuation, date: 2022-04-01, plan: RS, {fields}}}", pool=pool)


def test_one_term_serves_every_tranche(small):
    model = "black_scholes: {spot: 100, volatility: 20%, rate: 5%, years: 1}, unit_places: 4"
    valued(small, model, "{instrument: option, price: 100}")
    assert small.table("valuation", "unit_value") == ["10.4506"] * 2


@pytest.mark.parametrize(
    "discount",
    ["5.5735", "{years: 1, volatility: 20%, rate: 5%}", "years=1; volatility=20%; rate=5%"],
)
def test_officers_bear_the_discount(small, discount):
    # By put-call parity, the textbook call's put is 10.4506 − 100 + 95.1229.
    valued(small, f"close: 100, unit_places: 4, officer_discount: {discount}", role="director")
    assert small.table("valuation", "tranche officers shares unit_value")[:2] == [
        "1 False 5000 90.00",
        "1 True 1000 84.4265",
    ]
    report = projections.expense(small, forecast=True, participant="E2")
    assert report.total["amount"] == 168853


def test_the_service_period_moves_no_value_and_ends_on_release(small):
    valued(small, "unit_value: '6; 3', months: [18, 24], first_month: whole")
    small.then("- {type: vest, date: 2023-05-10, plan: RS, tranche: 1}")
    assert small.table("expense", "amount", "2023-05-31") == ["24750.00", "21750.00"]


@pytest.mark.parametrize(
    ("fields", "field"),
    [
        ("unit_value: [1, 2, 3]", "unit_value"),
        ("unit_value: [6]", "unit_value"),
        ("close: 16, months: [12]", "months"),
        ("close: 16, count: days, first_month: whole", "first_month"),
        ("black_scholes: {spot: 9, volatility: [20%], rate: [2%, 2%]}", "volatility"),
        ("black_scholes: {spot: 9, volatility: 20%, rate: 2%, years: 36}", "years"),
        ("black_scholes: {spot: 9, volatility: 20, rate: 2%, years: 3}", "volatility"),
        ("unit_value: 6, officer_discount: {years: 4, volatility: 30%, rate: 2%}", "spot"),
        ("close: 16, officer_discount: {term: 4, volatility: 30%, rate: 2%}", "term"),
    ],
)
def test_inputs_that_do_not_fit_are_refused(small, fields, field):
    small.start(GRANTED)
    assert field in small.refused(f"- {{type: valuation, date: 2022-04-01, plan: RS, {fields}}}")
