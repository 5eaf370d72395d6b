"""Tax paid, due and to come, and gains repaid."""

from datetime import date
from fractions import Fraction

import projections
from projections.accounting.liabilities import dues
from projections.accounting.tax import tax_to_come
from projections.query import Scope
from tests.small import REGISTERED

# E1's income is (20 + 30) ÷ 2 × 5,000 − 50,000 = 75,000, and the tax on it 4,980.
UNLOCKED = """
- {type: market_price, date: 2022-04-20, close: 20}
- {type: market_price, date: 2023-05-10, close: 30}
- {type: unlock, date: 2023-05-10, plan: RS, tranche: 1}
"""
DEFERRED = "{tax: {deferral_months: 36}, departures: {resignation: {treatment: forfeit}}}"
LEAVES = "- {type: departure, date: 2023-10-31, participant: E1, reason: resignation}\n"


def paid(amount, fields=""):
    return (
        f"- {{type: tax_payment, date: 2023-06-12, participant: E1, amount: {amount}, {fields}}}\n"
    )


def due(ledger, as_of):
    book = Scope(ledger, {"as_of": as_of}).book()
    return [(one.day, one.amount, one.deferred) for one in dues(book, book.people["E1"])]


def test_a_leaver_owes_what_is_not_yet_paid(small):
    small.start(REGISTERED + UNLOCKED + LEAVES + paid(1000), DEFERRED)
    keys = "tax paid unpaid before_leaving"
    assert small.table("tax", keys) == ["4980.00 1000.00 3980.00 3980.00", "450.00 0.00 None 0.00"]
    assert due(small, "2023-09-30") == [(date(2026, 5, 10), 3980, True)]


def test_overdue_tax_is_known_only_where_payments_are_recorded(small):
    small.start(REGISTERED + UNLOCKED + LEAVES, "{departures: {resignation: {treatment: forfeit}}}")
    assert due(small, "2023-06-15") == [(date(2023, 6, 15), 4980, False)]
    assert due(small, "2023-06-16") == []
    small.then(paid(4000))
    assert due(small, "2023-12-31") == [(date(2023, 6, 15), 980, False)]
    assert small.table("tax", "before_leaving", participant="E1") == ["980.00"]


def test_a_payment_that_meets_no_tax_is_noted(small):
    small.start(REGISTERED + UNLOCKED + paid(4980, "year: 2022"))
    (note,) = projections.tax(small, as_of="2023-12-31").notes
    assert note.en.startswith("4980.00 of what E1 paid")


def test_a_missing_close_leaves_the_day_but_no_amount(small):
    small.start(REGISTERED + "- {type: unlock, date: 2023-05-10, plan: RS, tranche: 1}")
    assert due(small, "2023-05-31") == [(date(2023, 6, 15), None, False)]


def test_tax_to_come_joins_the_years_income(small):
    small.start(REGISTERED + UNLOCKED.replace("2023-05-10", "2024-01-10"))
    book = Scope(small, {"as_of": "2024-02-01"}).book()
    (row,) = tax_to_come(book, book.people["E1"], Fraction(40))
    # 175,000 × 20% − 16,920 − 4,980.
    assert (row.date, row.income, row.tax) == (date(2024, 4, 20), 100000, 13100)


def test_a_registered_option_is_taxed_on_its_exercise_alone(small):
    exercise = "type: exercise, participant: E1, shares: 1000"
    small.start(
        REGISTERED + UNLOCKED.replace("type: unlock", exercise), pool="{instrument: option}"
    )
    assert small.table("tax", "income tax") == ["20000.00 600.00"]


def test_gains_are_owed_until_they_are_repaid(small):
    repaid = "- {type: clawback_repayment, date: 2023-11-30, participant: E1, amount: 30000}"
    small.start(REGISTERED + UNLOCKED, DEFERRED)
    assert "owes no gains" in small.refused(repaid)
    small.then(LEAVES.replace("}", ", clawback: true}") + repaid)
    assert small.table("clawbacks", "amount repaid outstanding") == ["100000.00 30000.00 70000.00"]
