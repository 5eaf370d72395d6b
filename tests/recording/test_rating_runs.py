"""Ratings that are admitted in bulk are stored, skipped and refused as they are one by one."""

import json

import pytest

import projections
from ledger import Refused
from ledger.api import archive_of
from tests.small import Small
from tests.small import small as small

SCALE = "{ratings: {A: 100%, B: 50%}}"


def rating(who, **fields):
    said = {"type": "rating", "date": "2023-03-31", "year": 2022, "grade": "A"}
    return said | {"participant": who} | fields


def stored(ledger):
    with archive_of(ledger).reading() as (_, stream):
        return stream.events(stream.head().seq)


def test_they_are_stored_in_the_order_given_as_if_each_came_alone(small, tmp_path):
    ratings = [
        rating("E2", grade="B"),
        rating("E1", note='50% "of" it'),
        rating("E1", year=2023, id="own"),
        rating("E2", year=2023, plan="RS"),
        rating("E2", date="2023-03-30"),
    ]
    alone = Small(tmp_path / "alone.db")
    for ledger, writes in ((small, [ratings]), (alone, ratings)):
        ledger.start(terms=SCALE)
        for write in writes:
            ledger.record(write)
        ledger.then("[{type: unlock, date: 2023-04-25, plan: RS, tranche: 1}]")
    assert stored(small) == stored(alone)
    assert small.table("holdings", "participant released") == ["E1 5000", "E2 500"]


def test_a_retry_stores_only_what_is_new(small):
    small.start(terms=SCALE)
    small.record(rating("E1"))
    receipt = small.record([rating("E1"), rating("E2")])
    assert (receipt.skipped, list(receipt.seqs), stored(small)[-1].participant) == (1, [7], "E2")


@pytest.mark.parametrize(
    ("wrong", "said"),
    [
        (rating("E1"), "The same rating (E1) is given twice"),
        (rating("E1", grade="B"), "covers the same thing"),
        (rating("E9"), "There is no participant E9"),
        (rating("E1", year=2023, grade="C"), "E1's 2023 rating, C, is not on the scale"),
        (rating("E1", plan="XS"), "No plan XS"),
    ],
)
def test_a_refusal_names_the_line_at_fault(small, tmp_path, wrong, said):
    small.start(terms=SCALE)
    lines = [rating("E1"), rating("E2"), wrong, rating("E2", year=2023)]
    file = tmp_path / "ratings.jsonl"
    file.write_text("".join(json.dumps(line) + "\n" for line in lines))
    with pytest.raises(Refused) as refusal:
        small.record(file)
    (problem,) = refusal.value.problems
    assert (problem.place.line, problem.place.position, said in problem.cause.en) == (3, 3, True)
    assert len(stored(small)) == 5


def test_a_void_may_name_a_rating_of_its_own_write(small):
    small.start(terms=SCALE)
    void = {"type": "void", "event": "#7", "reason": "wrong"}
    small.record([rating("E1"), rating("E2", grade="B"), void, rating("E2")])
    small.then("[{type: unlock, date: 2023-04-25, plan: RS, tranche: 1}]")
    assert small.table("holdings", "participant released") == ["E1 5000", "E2 1000"]


@pytest.mark.parametrize("order", [1, -1])
def test_a_write_questions_them_under_the_key_that_the_check_gives(small, order):
    small.start(terms=SCALE)
    unlikely = [rating("E1", year=2019, grade="B", plan="RS"), rating("E1", year=2019)]
    warned = [(one.key, one.event) for one in small.record(unlikely[::order]).warnings]
    checked = projections.check(small, as_of="2023-03-31")
    assert warned and set(warned) <= {(row.key, row.event) for row in checked}
