"""What the store promises, on SQLite and on PostgreSQL alike."""

from datetime import UTC, datetime, timedelta

import pytest

from ledger.basics import clock
from ledger.basics.problems import Refused
from ledger.store.chain import GENESIS
from ledger.store.database import Database
from ledger.store.failures import Failure
from ledger.store.records import Head, Record
from tests.store.support import append, damage, records, refused, row, sql

NOON = datetime(2025, 3, 1, 4, tzinfo=UTC)
HOUR, TICK = timedelta(hours=1), timedelta(microseconds=1)


def test_a_ledger_exists_from_its_first_write(db):
    database = Database(db)
    assert not database.exists()
    with refused(Failure.NO_LEDGER):
        database.companies()
    with refused(Failure.NO_LEDGER), database.reading("A"):
        pass
    assert not database.exists()
    append(db, 1)
    assert database.exists()


def test_rows_come_back_as_they_went_in(db):
    append(db, 200)
    head = append(db, 100)
    with Database(db).reading("A") as stream:
        assert stream.head() == head == Head(300, records(db)[-1].hash)
        assert stream.events(300) == [row(seq) for seq in range(1, 301)]
        assert stream.events(2) == [row(1), row(2)]
        assert [record[:8] for record in stream.records(250)] == stream.events(250)
    assert damage(db) == []


@pytest.mark.parametrize(
    "text",
    [
        "'); DROP TABLE events; --",
        "%s %(a)s :b ?",
        "\\N",
        "\\.",
        "a\tb\\n\r",
        "𠮷\u2028",
        "007",
        " ",
    ],
)
def test_text_stays_text(db, text):
    event = row(1, participant=text, id=text, payload=text, totals=text)
    with Database(db).writing(text) as stream:
        stream.append([event], "clerk")
    with Database(db).reading(text) as stream:
        assert stream.events(1, [text]) == stream.find(ids=[text]) == [event]
    assert Database(db).companies() == [text]
    assert damage(db, text) == []


def test_each_company_has_its_own_numbers_ids_and_chain(db):
    codes = ["000333", "B", "a", "公司"]
    for count, code in enumerate(reversed(codes), 2):
        append(db, count, code)
    assert Database(db).companies() == codes
    assert [len(records(db, code)) for code in codes] == [5, 4, 3, 2]
    assert [damage(db, code) for code in codes] == [[]] * 4
    with Database(db).reading("unknown") as stream:
        assert stream.head() == Head(0, GENESIS)
        assert stream.events(9) == stream.find([1], ["key-2"]) == []


def test_a_person_reads_their_own_events_and_the_companys(db):
    append(db, 12)
    append(db, 12, "B")
    crowd = [f"nobody{n}" for n in range(2500)]
    with Database(db).reading("A") as stream:
        assert [e.seq for e in stream.events(12, ["E1"])] == [1, 4, 5, 7, 10]
        assert [e.seq for e in stream.events(6, ["E1", "E0", "E1", *crowd])] == [1, 3, 4, 5, 6]
        assert [e.seq for e in stream.events(12, [])] == [5, 10]
        assert [e.seq for e in stream.events(12, ["\0", "\udcff"])] == [5, 10]


def test_events_are_found_by_number_or_id(db):
    append(db, 6)
    with Database(db).reading("A") as stream:
        assert stream.find([5, 2, 99, -1, 10**30], ["key-2", "key-4", "", "\0"]) == [
            row(2),
            row(4),
            row(5),
        ]
        assert stream.find() == []


def test_events_of_a_type_come_by_date_and_then_number(db):
    append(db, 600)
    ratings = [row(n) for n in range(1, 501) if n % 5 and row(n).date >= "2024-03-01"]
    with Database(db).reading("A") as stream:
        found = list(stream.of_type("rating", 500, "2024-03-01"))
    assert found == sorted(ratings, key=lambda event: (event.date, event.seq))


def test_an_unfinished_read_holds_up_nobody(db):
    append(db, 500)
    with Database(db).reading("A") as stream:
        unfinished = [stream.of_type("rating", 500), stream.records()]
        assert [next(rows).seq for rows in unfinished] == [11, 1]
    with Database(db).writing("A") as stream:
        unfinished.append(stream.records())
        next(unfinished[-1])
        stream.append([row(501)], "clerk")
    assert append(db, 1).seq == 502


def test_the_head_is_known_by_number_or_moment(db, monkeypatch):
    for hours in range(3):
        monkeypatch.setattr(clock, "now", lambda hours=hours: NOON + hours * HOUR)
        append(db, 3)
    moments = [NOON - TICK, NOON, NOON + HOUR - TICK, (NOON + HOUR).astimezone(clock.CHINA)]
    extremes = [datetime.min.replace(tzinfo=clock.CHINA), datetime.max.replace(tzinfo=UTC)]
    with Database(db).reading("A") as stream:
        assert [stream.head(moment).seq for moment in moments + extremes] == [0, 3, 3, 6, 0, 9]
        assert [stream.head(seq).seq for seq in (-1, 0, 4, 99, 10**30)] == [0, 0, 4, 9, 9]
        assert stream.head(4).hash == records(db)[3].hash


def test_a_clock_set_back_does_not_reorder_knowledge(db, monkeypatch):
    for moment in (NOON, NOON - HOUR, NOON + HOUR):
        monkeypatch.setattr(clock, "now", lambda moment=moment: moment)
        append(db, 1)
    assert [record.recorded_at for record in records(db)] == [
        "2025-03-01T04:00:00.000000Z",
        "2025-03-01T04:00:00.000000Z",
        "2025-03-01T05:00:00.000000Z",
    ]


def test_a_recorders_name_is_made_storable(db):
    with Database(db).writing("A") as stream:
        stream.append([row(1)], "证券部\r\n甲\0\udcff")
    assert records(db)[0].recorded_by == "证券部 甲\ufffd\ufffd"
    assert damage(db) == []


@pytest.mark.parametrize("text", ["a\nb", "a\0", "\udcff"])
def test_what_has_no_canonical_form_is_refused(db, text):
    with refused(Failure.UNSTORABLE), Database(db).writing("A") as stream:
        stream.append([row(1), row(2, participant=text)], "clerk")
    with refused(Failure.UNSTORABLE):
        append(db, 1, text)
    assert not Database(db).exists()


@pytest.mark.parametrize("before", [0, 3])
@pytest.mark.parametrize("interruption", [KeyError, KeyboardInterrupt])
def test_an_exception_undoes_the_write(db, before, interruption):
    if before:
        append(db, before)
    with pytest.raises(interruption), Database(db).writing("A") as stream:
        stream.append([row(before + 1)], "clerk")
        assert stream.head().seq == before + 1
        raise interruption
    assert Database(db).exists() == bool(before)
    assert append(db, 1).seq == before + 1


@pytest.mark.parametrize(
    "events", [[row(3)], [row(5)], [row(4), row(6)], [row(0)], [row(4, id="key-2")]]
)
def test_the_database_refuses_a_gap_or_a_repeat(db, events):
    append(db, 3)
    with pytest.raises(Refused), Database(db).writing("A") as stream:
        stream.adopt(Record(*event, "stamp", "clerk", "hash") for event in events)
    assert len(records(db)) == 3


@pytest.mark.parametrize(
    "events", [[row(2)], [row(1), row(3)], [row(1), row(1)], [row(1, id="key-2"), row(2)]]
)
def test_a_first_write_with_a_gap_or_a_repeat_makes_no_ledger(db, events):
    with pytest.raises(Refused), Database(db).writing("A") as stream:
        stream.append(events, "clerk")
    assert not Database(db).exists()


def test_a_reader_cannot_write(db):
    append(db, 1)
    with refused(Failure.READ_ONLY), Database(db).reading("A") as stream:
        stream.append([row(2)], "clerk")
    assert len(records(db)) == 1


@pytest.mark.parametrize(
    "theirs",
    [
        ["CREATE TABLE events (id integer, title text)"],
        ["CREATE TABLE alembic_version (version_num text)"],
        ["CREATE TABLE alembic_version (other integer)", "CREATE TABLE events (id integer)"],
        [
            "CREATE TABLE events (id integer)",
            "CREATE TABLE alembic_version (version_num text)",
            "INSERT INTO alembic_version VALUES ('0001')",
        ],
    ],
)
def test_someone_elses_database_is_left_alone(db, theirs):
    sql(db, *theirs)
    with refused(Failure.NOT_A_LEDGER):
        Database(db).exists()
    with refused(Failure.NOT_A_LEDGER):
        append(db, 1)


@pytest.mark.parametrize(
    ("change", "failure"),
    [
        ("UPDATE alembic_version SET version_num = 'vestbook_9999'", Failure.NEWER),
        ("UPDATE alembic_version SET version_num = 'another scheme'", Failure.NEWER),
        ("DROP TABLE events", Failure.DAMAGED),
        ("ALTER TABLE events RENAME COLUMN hash TO other", Failure.DAMAGED),
    ],
)
def test_a_ledger_that_this_release_cannot_read_is_refused(db, change, failure):
    append(db, 1)
    sql(db, change)
    with refused(failure):
        records(db)
    with refused(failure):
        append(db, 1)
