import pytest

from ledger.replay.fold import fold
from tests.small import GRANTED

OPTIONS = "instrument: option"
SHARES = "participant locked released lapsed"
RULES = "departures: {resignation: {treatment: forfeit}, retirement: {treatment: grace}}"
OVERLAPPING = """
instrument: option
tranches: [{months: 12, until: 48, portion: 50%}, {months: 24, until: 48, portion: 50%}]
"""


def exercise(day, shares, more="", who="E1"):
    return (
        f"- {{type: exercise, date: {day}, plan: RS, participant: {who}, shares: {shares}{more}}}\n"
    )


def test_an_exercise_assesses_its_holder_alone_and_pays_the_days_price(small):
    small.start(GRANTED, "ratings: {A: 100%, B: 70%}", OPTIONS)
    small.then("""
    - {type: rating, date: 2023-03-31, participant: E1, year: 2022, grade: B}
    - {type: dividend, date: 2023-06-15, per_10: 5}
    """)
    receipts = [small.then(exercise(day, 1000)) for day in ("2023-06-14", "2023-06-15")]
    assert [str(one.settled[0].amount) for one in receipts] == ["10000.00", "9500.00"]
    assert small.table("holdings", SHARES) == ["E1 6500 2000 1500", "E2 2000 0 0"]
    assert "No 2022 rating" in small.refused(exercise("2023-07-03", 1, who="E2"))
    assert "is 9.50, not 10.00" in small.refused(exercise("2023-07-03", 1, ", price: 10"))


@pytest.mark.parametrize(
    ("day", "shares", "said"),
    [
        ("2023-03-31", 1, "can exercise 0 options"),
        ("2023-04-01", 5001, "can exercise 5000 options"),
        ("2024-04-01", "1, tranche: 1", "has 0 left"),
    ],
)
def test_a_refusal_gives_the_balance_and_the_dates(small, day, shares, said):
    small.start(GRANTED, pool=OPTIONS)
    refusal = small.refused(exercise(day, shares))
    assert said in refusal
    assert "2023-04-01 to 2024-03-31" in refusal


def test_a_back_dated_exercise_may_not_overdraw_a_later_one(small):
    small.start(GRANTED + exercise("2023-09-01", 4000), pool=OPTIONS)
    assert "would become impossible" in small.refused(exercise("2023-05-04", 1001))


def test_two_equal_exercises_on_one_day(small):
    twice = exercise("2023-05-04", 100, ", id: a") + exercise("2023-05-04", 100, ", id: b")
    small.start(GRANTED + twice, pool=OPTIONS)
    assert small.table("holdings", SHARES)[0] == "E1 9800 200 0"


def test_two_open_windows_need_a_tranche_until_one_is_used_up(small):
    small.start(GRANTED, pool=OVERLAPPING)
    assert "several windows" in small.refused(exercise("2024-05-06", 100))
    small.then(exercise("2024-05-06", 5000, ", tranche: 1") + exercise("2024-05-07", 100))
    assert small.table("holdings", "released", "2024-12-31", by="tranche")[:2] == ["5000", "100"]


def test_grace_leaves_vested_options_for_its_months_and_forfeit_does_not(small):
    small.start(GRANTED, RULES, OPTIONS)
    small.then("""
    - {type: assessment, date: 2023-04-10, plan: RS, tranche: 1}
    - {type: departure, date: 2023-05-10, participant: E1, reason: retirement}
    - {type: departure, date: 2023-05-10, participant: E2, reason: resignation}
    """)
    small.then(exercise("2023-11-09", 2000) + exercise("2023-05-10", 300, who="E2"))
    assert "to 2023-11-09" in small.refused(exercise("2023-11-10", 1))
    assert small.table("holdings", SHARES) == ["E1 0 2000 8000", "E2 0 300 1700"]


def test_a_group_exercises_in_one_event_and_who_takes_less_keeps_the_rest(small):
    small.start(GRANTED, pool=OPTIONS)
    group = "- {type: group_exercise, date: 2023-05-10, plan: RS, tranche: 1, %s}"
    assert "at most 1000" in small.refused(group % "actual: {E2: 1001}")
    receipt = small.then(group % "actual: {E2: 400}, from_treasury: 1500")
    assert str(receipt.settled[0].amount) == "54000.00"
    assert small.table("holdings", SHARES) == ["E1 5000 5000 0", "E2 1600 400 0"]
    assert small.book().capital == 100_003_900
    small.then("- {type: termination, date: 2023-08-01, plan: RS}")
    assert small.table("holdings", SHARES) == ["E1 0 5000 5000", "E2 0 400 1600"]


def test_registered_options_count_from_that_day_and_are_still_no_shares(small):
    small.start(GRANTED, RULES + "\ndividends: withhold", OPTIONS + "\ncounted_from: registration")
    assert "not registered" in small.refused(exercise("2023-05-04", 1))
    small.then("""
    - {type: registration, date: 2022-05-20, plan: RS}
    - {type: dividend, date: 2022-06-15, per_10: 5}
    - {type: departure, date: 2022-08-01, participant: E2, reason: resignation}
    """)
    assert "2023-05-20 to" in small.refused(exercise("2023-05-04", 1))
    assert small.table("holdings", SHARES + " price") == ["E1 10000 0 0 9.50", "E2 0 0 2000 9.50"]
    assert small.book().capital == 100_000_000


def test_each_instrument_has_its_own_release(small):
    small.start(GRANTED, pool=OPTIONS)
    assert "`exercise`" in small.refused("- {type: vest, date: 2023-05-10, plan: RS, tranche: 1}")


def test_an_exercise_needs_no_pool_beside_stock(small):
    stock = "pools: {stock: {instrument: type1, shares: 9, price: 5, tranches: [{months: 12, portion: 1}]}}"  # noqa: E501
    small.start(GRANTED.replace("RS", "RS, pool: first"), stock, OPTIONS)
    assert "`unlock`" in small.refused(exercise("2023-05-04", 7, ", pool: stock"))
    small.then(exercise("2023-05-04", 7))
    names = [pool.name.zh for pool in small.book().plans["RS"].pools.values()]
    assert names == ["股票期权首次授予", "限制性股票首次授予"]


def test_a_cancellation_covers_what_no_earlier_one_did(small):
    small.start(GRANTED, RULES, OPTIONS)
    assert "covers nothing" in small.refused("- {type: cancellation, date: 2022-07-01, plan: RS}")
    small.then("""
    - {type: departure, date: 2022-08-01, participant: E2, reason: resignation}
    - {type: cancellation, date: 2022-08-01, plan: RS}
    - {type: cancellation, date: 2022-08-20, plan: RS}
    - {type: cancellation, date: 2024-04-20, plan: RS}
    """)
    notices = small.book("2024-12-31").cancellations.values()
    assert [[(one.cause, one.shares) for one in lapses] for lapses in notices] == [
        [("resignation", 1000), ("resignation", 1000)],
        [],
        [("expiry", 5000)],
    ]
    late = "- {type: group_exercise, date: 2024-05-10, plan: RS, tranche: 1, overdue: late}"
    assert "Nobody has" in small.refused(late)


def test_one_persons_exercise_replays_nobody_else(small, monkeypatch):
    small.start(GRANTED + exercise("2023-05-04", 100, who="E2"), pool=OPTIONS)
    seen = set()

    def watched(entries, *args, **options):
        seen.update(getattr(event, "participant", None) for _, event in entries)
        return fold(entries, *args, **options)

    monkeypatch.setattr("ledger.recording.trial.fold", watched)
    small.then(exercise("2023-05-05", 100))
    assert seen == {None, "E1"}


def test_the_boards_ratio_does_not_pass_over_someone_who_exercised_before_it(small):
    small.start(GRANTED + exercise("2023-05-04", 100), pool=OPTIONS)
    finding = "- {type: assessment, date: 2023-05-10, plan: RS, tranche: 1, company_ratio: %s}"
    assert "E1 was assessed at 100%" in small.refused(finding % "80%")
    small.then(finding % "100%, participants: [E1]")
