"""Options, and wrong payments, in the answers about who holds and owes what."""

import projections
from tests.small import GRANTED, REGISTERED

OPTIONS = "{instrument: option, counted_from: grant}"
YEAR = """
- {type: assessment, date: 2023-03-20, plan: RS, tranche: 1}
- {type: exercise, date: 2023-05-08, plan: RS, participant: E1, shares: 1200}
- {type: exercise, date: 2023-05-22, plan: RS, participant: E2, shares: 300}
- {type: exercise, date: 2023-06-05, plan: RS, participant: E1, shares: 100}
"""


def test_options_are_exercisable_once_qualified_and_until_the_window_closes(small):
    small.start(GRANTED + YEAR, pool=OPTIONS)
    keys, days = "locked exercisable released lapsed", ("2023-03-31", "2023-05-08", "2024-04-01")
    assert [small.table("holdings", keys, day, participant="E1") for day in days] == [
        ["10000 0 0 0"],
        ["8800 3800 1200 0"],
        ["5000 5000 1300 3700"],
    ]


def test_a_diff_says_why_options_became_exercisable(small):
    small.start(GRANTED + YEAR, pool=OPTIONS)
    keys, query = "field after events", {"participant": "E1", "since": "2023-03-31"}
    assert small.table("diff", keys, "2023-04-30", **query) == [
        "exercisable 5000 the window opened, or the conditions were met"
    ]
    assert "released 1200 #6 exercise 2023-05-08" in small.table(
        "diff", keys, "2023-05-31", **query
    )


def test_options_are_called_by_their_own_words(small, vestbook):
    small.start(
        GRANTED + YEAR + "- {type: bonus_issue, date: 2023-07-03, per_10: 0.015}", pool=OPTIONS
    )
    for line in ("holdings", "prices", "trail", "diff --since 2023-01-01"):
        said = vestbook(f"{line} --as-of 2024-06-30 --lang zh --db", small.file).out
        assert "行权" in said
        assert not [word for word in ("解除限售", "归属", "作废", "回购", " 股") if word in said], (
            line
        )


def test_the_audit_sums_a_months_exercises(small):
    small.start(GRANTED + YEAR, pool=OPTIONS)
    rows = projections.audit_report(small, as_of="2023-12-31").table("settlements").rows
    assert [(str(row.date), row.people, row.shares, row.amount) for row in rows] == [
        ("2023-05-22", 2, 1500, 15000),
        ("2023-06-05", 1, 100, 1000),
    ]


def test_a_wrong_payment_is_owed_until_it_is_made_good(small):
    small.start(
        REGISTERED
        + """
- {type: departure, date: 2022-09-01, participant: E2, reason: resignation}
- {type: repurchase_resolution, date: 2022-09-20, plan: RS}
- {type: repurchase, date: 2022-11-01, plan: RS}
- {type: payment, date: 2022-11-01, plan: RS, participant: E2, of: repurchase, amount: 18500}
- {type: payment, date: 2022-12-01, plan: RS, participant: E2, of: difference, amount: 1500}
""",
        "{departures: {resignation: {treatment: forfeit, price: grant_price}}}",
    )
    (note,) = projections.obligations(small, as_of="2022-11-30").notes
    assert note.en.startswith("The company owes E2 1,500.00")
    assert projections.obligations(small, as_of="2022-12-01").notes == []


def test_a_batch_that_is_registered_in_parts_takes_each_dividend_once(small):
    small.start(
        GRANTED
        + """
- {type: dividend, date: 2022-04-08, per_10: 1}
- {type: registration, date: 2022-04-20, plan: RS, excluding: [E2]}
- {type: registration, date: 2022-05-20, plan: RS}
- {type: dividend, date: 2022-06-15, per_10: 2}
"""
    )
    rows = small.table("trail", "field after", "2022-12-31")
    assert [row for row in rows if "price" in row] == ["price 10.00", "price 9.90", "price 9.70"]
    assert small.table("prices", "price", "2022-12-31") == ["9.70"]
