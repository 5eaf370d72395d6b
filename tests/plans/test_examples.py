"""The whole examples: their published figures, and that every command works on them."""

import pytest

import projections
from cli.examples import NAMES, example
from ledger import Ledger
from tests.plans.support import forecast_in_wan

DAY = "2026-11-30"
QUESTIONS = (
    *("holdings", "prices", "obligations", "clawbacks", "windows", "agenda", "log", "replay"),
    *("trail --participant E001", "diff --from 2025-01-01", "check"),
    *("valuation", "expense", "journal", "tax"),
    *(f"report {kind}" for kind in ("allocation", "release", "repurchase", "capital", "officers")),
    *("report roll-forward", "report share-based-payment"),
    *("report statement --participant E001", "report audit"),
)


def test_there_are_six():
    assert NAMES == ("beilu", "options", "shudao", "tianyima", "tongxingbao", "zhengtong")


@pytest.mark.parametrize(
    ("name", "pool", "officers", "staff", "their_shares"),
    [
        ("tongxingbao", "first", [230000, 230000, 184000, 172500, 172500], 120, 6585400),
        ("zhengtong", "first", [200000, 110000], 12, 1190000),
        ("tianyima", "type1", [640000, 640000], 0, 0),
        ("tianyima", "type2-a", [80000, 137800, 56000], 7, 394300),
        ("tianyima", "type2-b", [85000, 85000, 389000], 6, 834100),
        ("beilu", "first", [50000, 60000, 70000, 60000, 60000, 45000, 60000, 35000], 145, 950000),
    ],
)
def test_the_roster_has_the_published_sizes(built, name, pool, officers, staff, their_shares):
    with Ledger(built(name)) as ledger:
        in_office = {row.participant for row in projections.officers(ledger, as_of=DAY)}
        rows = projections.holdings(ledger, as_of=DAY, pool=pool).rows
        day = rows[0].granted_on
        assert projections.prices(ledger, as_of=day, pool=pool).total["ungranted"] == 0
    assert [row.granted for row in rows if row.participant in in_office] == officers
    others = [row.granted for row in rows if row.participant not in in_office]
    assert (len(others), sum(others)) == (staff, their_shares)


@pytest.mark.parametrize(
    ("name", "pool", "printed"),
    [
        ("tongxingbao", "first", "6809.39 1225.69 2451.38 1889.60 953.31 289.40"),
        ("tianyima", "type1", "1952.00 195.20 732.00 536.80 341.60 146.40"),
        ("tianyima", "type2-a", "1101.75 108.45 407.94 303.76 196.42 85.18"),
        ("tianyima", "type2-b", "2249.74 264.99 1006.04 719.55 259.15"),
        ("beilu", "first", "6090.84 2473.25 2423.63 962.32 231.65"),
    ],
)
def test_the_printed_expense_tables(built, name, pool, printed):
    with Ledger(built(name)) as ledger:
        assert forecast_in_wan(ledger, pool) == printed


@pytest.mark.parametrize("name", NAMES)
def test_every_question_is_answered_and_nothing_is_breached(built, vestbook, name):
    for question in QUESTIONS:
        assert vestbook(f"{question} --as-of {DAY}", "--db", built(name)).out


@pytest.mark.parametrize("name", NAMES)
def test_nothing_is_questioned_at_any_year_end(built, name):
    with Ledger(built(name)) as ledger:
        for day in ("2023-12-31", "2024-12-31", "2025-12-31", DAY):
            assert projections.check(ledger, as_of=day).rows == []
        marked = {row.rule for row in projections.check(ledger, as_of=DAY, all=True)}
    assert marked <= {"interest_assumed", "reserve_deadline"}


def test_the_options_example_gives_every_report_and_notice(built, vestbook):
    db = built("options")
    with Ledger(db) as ledger:
        seqs = {row.type: row.seq for row in projections.log(ledger)}
        (held,) = projections.holdings(ledger, as_of=DAY, participant="E004")
    # 30,000 + 20,000, then 45,000 x 1.3 x 90%, then 30,000. 13,000 expire and 5,850 fail.
    assert (held.released, held.lapsed, held.exercisable) == (132_650, 18_850, 28_500)
    for question in (
        *("report exercises", "report lapses", "report deferred-tax --rate 25%"),
        "report eps --profit 300000000 --shares 520000000 --average-price 24",
    ):
        assert vestbook.json(f"{question} --as-of {DAY} --db", db)["rows"]
    for kind, about in (
        ("grant", f"--event {seqs['grant']}"),
        ("adjustment", f"--event {seqs['dividend']}"),
        ("release", f"--event {seqs['unlock']}"),
        ("repurchase", f"--event {seqs['repurchase']}"),
        ("lapse", f"--event {seqs['cancellation']}"),
        ("exercises", "--from 2026-07-01 --to 2026-09-30"),
    ):
        vestbook(f"notice {kind} {about} --output {kind}.docx --db", db)


@pytest.mark.parametrize("name", NAMES)
def test_the_history_is_over_by_the_day_of_the_demo(built, name):
    with Ledger(built(name)) as ledger:
        last = max(row.date for row in projections.log(ledger, as_of="2100-01-01"))
    assert str(last) <= example(name).as_of == DAY


@pytest.mark.parametrize("name", NAMES)
def test_what_is_made_up_says_so(name):
    folder = example(name).folder
    for path in (folder / "history.yaml", *folder.glob("*.csv")):
        opening = path.read_text(encoding="utf-8")[:150].lower().replace("-", " ")
        assert "made up" in opening and "虚构" in opening, path
