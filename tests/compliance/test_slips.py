"""Made-up slips, each with the rule that questions it, and ordinary events that raise nothing."""

# ruff: noqa: E501

import shutil

import pytest

import projections
from tests.small import COMPANY, Small, parse, plan

TERMS = """
score_bands: [{at_least: 80, ratio: 100%}, {at_least: 0, ratio: 0%}]
departures: {resignation: {treatment: forfeit}, role_change: {treatment: keep}}
pools:
  later:
    instrument: type2
    shares: 20000
    price: 10
    reserve: true
    tranches: [{months: 12, portion: 50%, year: 2022}, {months: 24, portion: 50%, year: 2023}]
    late:
      granted_after: 2022-10-31
      tranches: [{months: 12, portion: 50%, year: 2023}, {months: 24, portion: 50%, year: 2024}]
"""
POOL = """
tranches:
- months: 12
  portion: 50%
  year: 2022
  condition:
    all:
    - {metric: roe, at_least: 7.74%}
    - {metric: roe, at_least: industry_average}
    - {metric: profit, at_least: 5000}
- {months: 24, portion: 50%, year: 2023, condition: {metric: sales, growth_over: 2021, at_least: 20%}}
"""
FIRST, LATER = "plan: RS, pool: first", "plan: RS, pool: later"
HISTORY = f"""
- {{type: results, date: 2022-03-01, year: 2021, metrics: {{sales: 800000000}}}}
- {{type: grant, date: 2022-04-01, {FIRST}, participant: E1, shares: 10000}}
- {{type: grant, date: 2022-04-01, {FIRST}, participant: E2, shares: 2000, name: 员工乙}}
- {{type: registration, date: 2022-04-20, {FIRST}}}
- {{type: market_price, date: 2022-04-20, close: 21}}
- {{type: grant, date: 2022-09-01, {LATER}, participant: "007", shares: 4000}}
"""
RATED = (
    "rating 2023-03-01 participant: E1, year: 2022, score: 90;"
    "rating 2023-03-01 participant: E2, year: 2022, score: 90;"
    f"assessment 2023-04-20 {FIRST}, tranche: 1, company_ratio: 100%;"
)
LEFT = "departure 2022-08-01 participant: E2, reason: resignation;"
RESOLVED = LEFT + "repurchase_resolution 2022-08-25 plan: RS;"


def events(line):
    """`type date fields; …`"""
    parts = [[*one.split(None, 2), ""] for one in line.split(";") if one]
    return "\n".join(f"- {{type: {type}, date: {day}, {rest}}}" for type, day, rest, *_ in parts)


@pytest.fixture(scope="module")
def started(tmp_path_factory):
    with Small(tmp_path_factory.mktemp("slips") / "started.db") as ledger:
        assert ledger.start(HISTORY, TERMS, POOL).warnings == []
        return ledger.file


@pytest.fixture
def book(started, tmp_path):
    with Small(shutil.copy(started, tmp_path)) as ledger:
        yield ledger


def notices(findings):
    return [one for one in findings if one.severity == "notice"]


def standing(book, **query):
    return notices(projections.check(book, as_of="2024-12-31", **query))


SLIPS = """
wrong_scale | 6.2% was | results 2023-04-20 year: 2022, metrics: {roe: 6.2}
wrong_scale | -3.1% was | results 2023-04-20 year: 2022, metrics: {roe: -3.1}
wrong_scale | 5.1% was | results 2023-04-20 year: 2022, industry: {roe: 5.1}
wrong_scale | 4800 was | results 2023-04-20 year: 2022, metrics: {profit: 48000000}
wrong_scale | 5200 was | results 2023-04-20 year: 2022, metrics: {profit: 0.52}
wrong_scale | 950000000 was | results 2024-04-20 year: 2023, metrics: {sales: 95000}
wrong_scale | per_10: 3 was | dividend 2022-06-15 per_share: 3
wrong_scale | per_10: 4 was | bonus_issue 2022-06-15 per_share: 4
wrong_scale | per_share: 0.4 was | bonus_issue 2022-06-15 per_10: 0.4
wrong_scale | per_10: 3 was | rights_issue 2022-06-15 per_share: 3, price: 8, close: 20
wrong_scale | 21.5 was | market_price 2022-06-15 close: 215
wrong_scale | 9.5 was | price_decision 2022-06-15 FIRST, price: 0.95
wrong_scale | 万股 | share_capital 2022-06-30 total: 10001
wrong_scale | 100012000 was | share_capital 2022-06-30 total: 1000120000
wrong_scale | 万股 | grant 2022-09-01 LATER, participant: E3, shares: 2
wrong_scale | 80% was | estimate 2022-12-31 FIRST, expected: 0.8%
wrong_scale | 80% was | rating 2023-03-01 participant: E1, year: 2022, ratio: 0.8%
wrong_scale | another scale | rating 2023-03-01 participant: E1, year: 2022, score: 0.85
wrong_scale | 0.78% was | valuation 2022-09-01 LATER, black_scholes: {spot: 20, volatility: [20%, 20%], rate: [2%, 2%], dividend_yield: 0.78}
wrong_scale | 11 was | valuation 2022-04-01 FIRST, unit_value: 110000
wrong_scale | 20000 was | RESOLVED repurchase 2022-10-10 plan: RS, actual: {E2: 2}
repeated_action | repeats | dividend 2022-06-14 per_10: 5; dividend 2022-06-15 per_share: 0.5
repeated_action | repeats | dividend 2022-06-15 per_10: 5, ref: A; dividend 2022-06-15 per_10: 5, ref: B
repeated_action | repeats | bonus_issue 2022-05-20 per_10: 4; bonus_issue 2022-06-15 per_10: 4
repeated_action | repeats | bonus_issue 2022-06-15 per_10: 10; split 2022-06-16 ratio: 2
repeated_action | repeats | dividend 2022-05-20 per_10: 5; dividend 2022-06-15 per_10: 4.5
repeated_event | repeats | disclosure 2023-03-30 kind: annual; disclosure 2023-04-20 kind: annual
wrong_scale | unusually large | bonus_issue 2022-06-15 per_10: 40
wrong_scale | a little less | rights_issue 2022-06-15 per_10: 3, price: 20, close: 8
unlikely_date | first day | market_price 2012-06-15 close: 20
unlikely_date | 2024 was | RATED assessment 2042-04-20 FIRST, tranche: 2, company_ratio: 0
unlikely_year | no tranche | rating 2023-03-01 participant: E1, year: 2021, score: 90
repeated_action | repeats | new_issue 2022-06-15 shares: 500000; new_issue 2022-06-28 shares: 500000
repeated_event | repeats | grant 2022-09-05 LATER, participant: "007", shares: 4000
repeated_event | repeats | grant 2022-09-01 LATER, participant: "7", shares: 4000
repeated_event | repeats | waiver 2022-09-02 LATER, participant: "007", shares: 500; waiver 2022-09-05 LATER, participant: "007", shares: 500, ref: B
repeated_event | repeats | LEFT departure 2022-08-15 participant: E2, reason: resignation
repeated_event | repeats | share_correction 2022-06-15 FIRST, participant: E1, shares: 1; share_correction 2022-06-16 FIRST, participant: E1, shares: 1
unlikely_date | 2023 was | departure 2032-03-01 participant: E2, reason: resignation
unlikely_date | year is probably | dividend 2052-06-15 per_10: 1
unlikely_date | adjusts no grant | dividend 2012-06-15 per_10: 1
unlikely_date | that month | disclosure 2022-10-25 kind: annual
unlikely_date | 12 months after | disclosure 2023-04-28 kind: annual, scheduled: 2022-04-20
unlikely_date | before the resolution | RESOLVED repurchase 2022-10-10 plan: RS, paid_on: 2022-08-10
unlikely_date | after the draft | approval 2024-03-21 plan: RS
unlikely_year | 2022 was | results 2023-04-20 year: 2023, metrics: {sales: 900000000}
unlikely_year | 2022 was | rating 2023-03-01 participant: E1, year: 2023, score: 90
unlikely_year | 2022 was | rating 2023-03-01 participant: E1, year: 2012, score: 90
unlikely_year | 2023 was | rating 2023-03-01 participant: E1, year: 2022, score: 90; rating 2024-03-01 participant: E1, year: 2022, score: 70
unlikely_year | 2023 was | results 2023-04-20 year: 2022, metrics: {roe: 8%}; results 2024-04-20 year: 2022, metrics: {roe: 9%}
price_nets_dividend | 2022-06-15 | price_decision 2022-05-10 FIRST, price: 9.5; dividend 2022-06-15 per_10: 5
price_nets_dividend | 2022-06-15 | price_decision 2022-05-10 FIRST, price: 6.79; dividend 2022-06-15 per_10: 5; bonus_issue 2022-06-15 per_10: 4
price_nets_dividend | 2022-09-15 | LEFT repurchase_resolution 2022-08-25 plan: RS, price: 9.7; dividend 2022-09-15 per_10: 3
price_nets_dividend | leave the price out | amendment 2022-06-15 plan: RS, pools: {later: {price: 9.5}}; dividend 2022-06-15 per_10: 5
capital_adjusted | about 71428571 | bonus_issue 2022-06-15 per_10: 4; share_capital 2022-12-31 total: 100016800
capital_adjusted | about 100012000 | share_capital 2022-06-14 total: 140016800; bonus_issue 2022-06-15 per_10: 4
granted_after_leaving | no effect | LEFT grant 2022-09-01 LATER, participant: E2, shares: 500
other_tranche | 5000 from tranche 2 | RATED unlock 2023-04-25 FIRST, tranche: 1, actual: {E1: 10000}
other_tranche | Tranche 1, which | waiver 2023-09-05 LATER, participant: "007", shares: 2000
other_year | 2022-09-01 was | grant 2022-12-01 LATER, participant: E3, shares: 1000; assessment 2023-04-20 LATER, tranche: 1, company_ratio: 0
other_year | not over | assessment 2023-04-20 FIRST, tranche: 2, company_ratio: 0
unused_result | profit was | results 2023-04-20 year: 2022, metrics: {roe: 8%, profits: 6000}
unused_result | used for 2021, 2023 | results 2023-04-20 year: 2022, metrics: {sales: 900000000}
"""
ORDINARY = """
results 2023-04-20 year: 2022, metrics: {roe: 0.1%, profit: -300, sales: 1}, industry: {roe: 35%}
results 2023-04-20 year: 2022, metrics: {roe: 62%, profit: 12}
results 2022-12-31 year: 2022, metrics: {roe: 8%}; results 2023-08-25 year: 2022, metrics: {roe: 7%}
results 2024-04-20 year: 2023, metrics: {sales: 9000000000}
dividend 2022-06-15 per_share: 1.2; dividend 2022-09-15 per_share: 1.2
dividend 2022-06-15 per_10: 5; dividend 2022-06-15 per_10: 2
dividend 2021-06-15 per_10: 5; dividend 2022-02-15 per_10: 5
bonus_issue 2022-06-15 per_10: 2, source: profit; bonus_issue 2022-06-15 per_10: 2, source: reserve
bonus_issue 2022-06-15 per_10: 0.5, source: profit; bonus_issue 2022-06-15 per_10: 4.5
bonus_issue 2022-06-15 per_10: 4; share_capital 2022-12-31 total: 140016800
bonus_issue 2022-06-15 per_share: 1; share_capital 2022-06-15 total: 200024000
share_capital 2022-06-15 total: 100012000; bonus_issue 2022-06-15 per_10: 4
rights_issue 2022-06-15 per_10: 3, price: 8, close: 20; share_capital 2022-06-30 total: 128000000
split 2022-06-15 ratio: 10; market_price 2022-06-16 close: 2.1
market_price 2023-06-15 close: 80; market_price 2024-06-14 close: 300
price_decision 2022-05-10 FIRST, price: 9.5, adjusted_through: 2022-06-15; dividend 2022-06-15 per_10: 5
dividend 2022-06-15 per_10: 5; price_decision 2022-07-10 FIRST, price: 9.5; dividend 2023-06-15 per_10: 5
LEFT repurchase_resolution 2022-08-25 plan: RS, price: 9.7; repurchase 2022-09-05 plan: RS; dividend 2022-09-15 per_10: 3
departure 2022-08-01 participant: E2, reason: role_change; grant 2022-09-01 LATER, participant: E2, shares: 500
LEFT departure 2022-08-20 participant: E2, reason: rehired; grant 2022-09-01 LATER, participant: E2, shares: 500
grant 2022-04-01 LATER, participant: E1, shares: 10000
waiver 2022-09-02 LATER, participant: "007", shares: 500
waiver 2023-09-05 LATER, participant: "007", shares: 2000, tranche: 1
waiver 2023-09-05 LATER, participant: "007", shares: 4000
RATED unlock 2023-04-25 FIRST, tranche: 1, actual: {E1: 5001}
rating 2022-12-20 participant: E1, year: 2022, score: 45; rating 2023-04-01 participant: E1, year: 2022, score: 85
rating 2024-03-01 participant: E1, year: 2022, score: 90; rating 2024-03-01 participant: E1, year: 2023, score: 0
disclosure 2023-04-28 kind: annual, scheduled: 2023-03-20
RESOLVED repurchase 2024-10-10 plan: RS, paid_on: 2022-09-20
"""


def written(line):
    for name in ("RESOLVED", "LEFT", "RATED", "FIRST", "LATER"):
        line = line.replace(name, globals()[name])
    return events(line)


@pytest.mark.parametrize("case", SLIPS.strip().splitlines())
def test_a_slip_is_stored_and_questioned_alike_everywhere(book, case):
    rule, words, line = case.split(" | ")
    (notice,) = notices(book.then(written(line)).warnings)
    assert notice.rule == rule and words in notice.message.en
    assert [(row.key, row.message) for row in standing(book)] == [(notice.key, notice.message)]


@pytest.mark.parametrize("line", ORDINARY.strip().splitlines())
def test_what_is_ordinary_raises_nothing(book, line):
    assert notices(book.then(written(line), dry_run=True).warnings) == []


@pytest.mark.parametrize(
    ("company", "pool", "more", "rule"),
    [
        ("share_capital: 140000000", "{}", "bonus_issue 2022-06-15 per_10: 4", "capital_adjusted"),
        ("share_capital: 90000000", "{}", "bonus_issue 2022-06-15 per_10: 5", None),
        ("{}", "shares: 320", "", "wrong_scale"),
        ("{}", POOL.replace("at_least: 20%", "at_least: 20"), "", "wrong_scale"),
        ("{}", POOL.replace("year: 2023", "year: 2022"), "", "unlikely_year"),
        ("{}", POOL.replace("year: 2023", "year: 2032"), "", "unlikely_year"),
    ],
)
def test_slips_in_a_plan_file(small, company, pool, more, rule):
    found = notices(small.start(events(more), pool=pool, company=company).warnings)
    assert [one.rule for one in found] == [rule] * bool(rule)


def test_a_sheet_with_the_wrong_year_makes_one_notice(book):
    rated = events(RATED.replace("year: 2022", "year: 2023").rpartition("assessment")[0])
    (notice,) = book.then(rated).warnings
    assert "and 1 more, E1, E2 (员工乙)" in notice.message.en
    assert [row.key for row in standing(book)] == [notice.key]


@pytest.mark.parametrize(
    ("line", "price"),
    [
        ("price_decision 2022-05-10 FIRST, price: 9.5; dividend 2022-06-15 per_10: 5", "9.50"),
        ("price_decision 2022-05-10 FIRST, price: 0.95", "9.50"),
        ("dividend 2022-06-15 per_share: 3", "9.70"),
        ("results 2023-04-20 year: 2022, metrics: {roe: 6.2, profit: 6000}", "10.00"),
    ],
)
def test_what_was_probably_meant_corrects_it(book, line, price):
    (notice,) = book.then(written(line)).warnings
    assert book.correct(notice.event, notice.action, reason="笔误").warnings == []
    assert standing(book) == []
    assert book.table("prices", "price", pool="first") == [price]


def test_a_notice_is_marked_as_intended_until_its_figure_changes(book):
    (notice,) = book.then(events("dividend 2022-06-15 per_share: 3")).warnings
    mark = f"acknowledgement 2026-09-01 finding: {notice.key.lower()}, reason: 特别分红"
    assert book.then(events(mark)).warnings == standing(book) == []
    audited = projections.audit_report(book, as_of="2022-12-31").table("findings")
    assert [row.intended for row in audited] == ["特别分红"]
    assert "no `approval`" in audited.notes[1].en
    (again,) = book.correct(notice.event, {"per_share": 4}, reason="笔误").warnings
    assert again.key != notice.key


def test_a_key_that_matches_no_notice_is_refused(book):
    said = book.refused(events("acknowledgement 2022-09-01 finding: N-00000000, reason: 无误"))
    assert "No notice has the key" in said


LATE = "departure 2022-08-10 participant: E1, reason: resignation"


def test_a_late_departure_changes_a_resolution_until_it_is_left_out(book):
    book.then(events(RESOLVED))
    (tried,) = standing(book, with_events=parse(events(LATE)))
    (notice,) = book.then(events(LATE)).warnings
    assert "E1 0 → 10000" in notice.message.en
    assert [row.key for row in standing(book)] == [notice.key] == [tried.key]
    assert book.correct(notice.event, notice.action, reason="未列入决议").warnings == []
    assert standing(book) == []


def test_a_void_can_take_someone_out_of_a_resolution(book):
    seqs = book.then(events(RESOLVED + LATE)).seqs
    assert standing(book) == []
    (notice,) = book.void(seqs[-1], reason="并未离职").warnings
    assert "E1 10000 → 0" in notice.message.en
    assert [row.key for row in standing(book)] == [notice.key]


def test_a_correction_that_covers_the_same_shares_raises_nothing(book):
    seqs = book.then(events(RESOLVED)).seqs
    assert book.correct(seqs[0], {"date": "2022-08-02"}, reason="日期有误").warnings == []
    assert standing(book) == []


def test_a_second_company_is_questioned_until_it_has_a_plan(book):
    (notice,) = book.record(COMPANY | {"code": "920001"}).warnings
    with Small(book.file, company="920001") as other:
        assert [row.key for row in standing(other)] == [notice.key]
        other.record(plan())
        assert standing(other) == []
