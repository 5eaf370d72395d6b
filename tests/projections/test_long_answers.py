"""The quick ways to read and to answer give what the plain ways give."""

import copy
import json
from datetime import date

import pytest

import projections
from cli.rendering.formats import render
from ledger import Ledger, Refused
from ledger.api import archive_of
from ledger.history.decoding import live_entries
from ledger.history.reading import read
from projections.audit.trail import trail_rows
from projections.positions.holdings import holding_rows
from projections.query import Query, Scope
from tests.benchmarks import workload
from tests.small import REGISTERED, parse
from tests.store.postgres import db as db

AS_OF = workload.AFTER_THE_LAST_EVENT
ODD = 'E"3\\'


@pytest.fixture(scope="module")
def ledger(tmp_path_factory):
    made = Ledger(tmp_path_factory.mktemp("long") / "ledger.db")
    made.record(workload.history(90))
    return made


def test_ratings_read_as_lists_are_the_stored_events(db):
    ledger, rating = Ledger(db), {"type": "rating", "date": "2025-01-06", "year": 2024}
    ledger.record(workload.history(12))
    ledger.add("participant", date="2025-01-06", participant=ODD)
    ratings = [
        rating | {"participant": "E000002", "grade": "A", "id": "with a space"},
        rating | {"participant": "E000001", "grade": "A"},
        rating | {"participant": "E000001", "grade": "B", "plan": "RS"},
        rating | {"participant": "E000003", "ratio": "35%", "note": '"participant":"E000003",'},
        rating | {"participant": ODD, "grade": "A"},
    ]
    seqs = ledger.record(ratings).seqs
    for voided in (None, seqs[1], seqs[2]):
        if voided:
            ledger.void(voided, reason="wrong")
        with archive_of(ledger).reading() as (_, stream):
            plain = live_entries(stream.events(stream.head().seq))
        entries = read(archive_of(ledger)).entries
        assert (len(entries), list(entries)) == (len(plain), plain)


def test_a_trail_made_day_by_day_is_that_of_the_finished_book(ledger):
    scope = Scope(ledger, Query(as_of=AS_OF))
    whole = list(trail_rows(scope, scope.book(explaining=True)))
    report = projections.trail(ledger, as_of=AS_OF)
    streamed = [b"".join(render(report, format, "zh")) for format in ("json", "csv")]
    assert "_rows" not in vars(report.rows)
    assert len(report) == len(json.loads(streamed[0])["rows"]) == len(whole) > 2000
    assert (report.rows, report.rows[-1], copy.copy(report.rows)) == (whole, whole[-1], whole)
    assert streamed == [b"".join(render(report, format, "zh")) for format in ("json", "csv")]


@pytest.mark.parametrize(
    ("question", "query"),
    [("trail", {}), ("diff", {"since": "2021-12-31"}), ("diff", {"since_known_at": 200})],
)
def test_everyones_answer_holds_each_persons_own(ledger, question, query):
    ask = getattr(projections, question)
    everyone = ask(ledger, as_of=AS_OF, **query)
    for who in map(workload.participant, (1, 10, 40)):
        own = [row for row in everyone if row.participant in (None, who)]
        assert own and own == ask(ledger, as_of=AS_OF, participant=who, **query).rows


def test_steps_can_be_kept_from_a_day_on(ledger):
    scope, day = Scope(ledger, Query(as_of=AS_OF)), date(2023, 4, 26)
    every, late = (scope.book(explaining=since).steps for since in (True, day))
    said = [step.formula() for step in every if step.moment.date >= day]
    assert [step.formula() for step in late] == said != []


@pytest.mark.parametrize(
    "tried", [None, parse("[{type: bonus_issue, date: 2022-09-01, per_10: 3}]")]
)
def test_slices_give_each_person_once_even_where_another_starts_their_clock(small, tried):
    later = "- {type: grant, date: 2022-11-01, plan: RS, participant: A3, shares: 700}\n"
    small.start(REGISTERED + later, pool="{counted_from: first_grant}")
    scope = Scope(small, Query(as_of="2024-06-30", with_events=tried))
    sliced = [row for part in scope.slices(1) for row in holding_rows(part, part.book())]
    whole = sorted(holding_rows(scope, scope.book()), key=lambda row: row.participant)
    assert sliced == whole
    assert (sliced[0].participant, sliced[0].lapsed > 0) == ("A3", True)


def test_a_rating_like_an_earlier_one_is_checked_and_stored_as_if_alone(small):
    small.start(terms="{ratings: {A: 100%}}")
    rating = {"type": "rating", "date": "2023/3/1", "year": 2022, "ratio": 1, "note": 'a "b"'}
    first = rating | {"participant": "E1"}
    for wrong in ({"participant": "a\nb"}, {"participant": None}, {"ratio": True}, {"note": []}):
        with pytest.raises(Refused) as refusal:
            small.record([first, rating | {"participant": "E2"} | wrong])
        assert [(p.place.position, p.field) for p in refusal.value.problems] == [(2, *wrong)]
    small.record([first, rating | {"participant": " E2 "}])
    with archive_of(small).reading() as (_, stream):
        assert stream.events(7)[-1].payload == (
            '{"date":"2023-03-01","note":"a \\"b\\"","participant":"E2","ratio":"1","year":2022}'
        )
