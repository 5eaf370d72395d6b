"""The board's list, the payments, exercises, lapses, and the words and columns of each."""

import openpyxl
import pytest

import projections
from cli.rendering.cells import values_of
from tests.filings.examples import notes, shown
from tests.small import GRANTED, POOL, parse

TERMS = """
ratings: {A: 100%, B: 80%, C: 0%}
dividends: withhold
departures: {layoff: {treatment: forfeit, price: with_interest}}
interest: {rates: {0: 3.65%}}
"""
RATED = """
- {type: grant, date: 2022-04-01, plan: RS, participant: E3, shares: 1000}
- {type: grant, date: 2022-04-01, plan: RS, participant: E4, shares: 600, name: 员工丁}
- {type: dividend, date: 2022-06-01, per_10: 5}
- {type: departure, date: 2022-10-10, participant: E4, reason: layoff}
- {type: rating, date: 2023-03-31, participant: E1, year: 2022, grade: B}
- {type: rating, date: 2023-03-31, participant: E2, year: 2022, grade: A}
- {type: rating, date: 2023-03-31, participant: E3, year: 2022, grade: C}
- {type: assessment, date: 2023-04-20, plan: RS, tranche: 1, company_ratio: 90%, id: a}
"""
BOARD = "participant planned rating company_ratio individual_ratio shares forfeited"


@pytest.fixture
def stock(small):
    small.start(GRANTED + RATED + "- {type: registration, date: 2022-04-20, plan: RS}", TERMS)
    return small


@pytest.fixture
def options(small):
    small.start(GRANTED + RATED, TERMS, "instrument: option")
    small.then("""
    - {type: exercise, date: 2023-05-08, plan: RS, participant: E1, shares: 1600}
    - {type: bonus_issue, date: 2023-06-01, per_10: 10}
    - {type: exercise, date: 2023-07-10, plan: RS, participant: E1, shares: 1000}
    - {type: cancellation, date: 2023-07-31, plan: RS, causes: [layoff], id: c}
    """)
    return small


def headings(report):
    return [column.label.zh for column in report.for_people().columns.values()]


def test_the_board_sees_those_who_get_nothing_too(stock):
    report = projections.board_list(stock, event="a")
    assert shown(report, BOARD + " dividends_paid") == [
        "E1 5000 B 90.00 80.00 3600 1400 1800.00",
        "E2 1000 A 90.00 100.00 900 100 450.00",
        "E3 500 C 90.00 0.00 0 500 0.00",
        "E4 300 None None None 0 300 0.00",
    ]
    assert str(report.rows[3].remark) == "2022-10-10 layoff, 300 forfeited"
    assert "3 people forfeited 2,000" in notes(report)
    assert "应缴款（元）" not in headings(report)
    stock.add("unlock", date="2023-04-25", plan="RS", tranche=1, excluding=["E2"])
    assert shown(projections.board_list(stock, as_of="2023-12-31"), "shares others")[:2] == [
        "3600 0",
        "0 900",
    ]


def test_type_two_shows_what_each_pays_in_after_a_waiver(small):
    small.start(GRANTED + RATED, TERMS, "instrument: type2")
    small.add("waiver", date="2023-04-24", plan="RS", participant="E1", tranche=1, shares=600)
    report = projections.board_list(small, tranche=1, as_of="2023-04-30")
    assert shown(report, "planned shares price payable")[:2] == [
        "5000 3000 9.50 28500.00",
        "1000 900 9.50 8550.00",
    ]
    assert {"可归属（股）", "授予价格（元）", "应缴款（元）"} <= set(headings(report))


def test_what_to_pay_each_person(stock):
    stock.add("repurchase_resolution", date="2023-05-25", plan="RS", id="r")
    report = projections.repurchase_list(stock, event="r", by="participant")
    # 400 days at 3.65% are 4%. The company held 0.50 on each share.
    assert shown(
        report, "participant shares price principal interest amount dividends_withheld"
    ) == [
        "E1 1400 10.00 14000.00 0.00 14000.00 700.00",
        "E2 100 10.00 1000.00 0.00 1000.00 50.00",
        "E3 500 10.00 5000.00 0.00 5000.00 250.00",
        "E4 600 10.40 6000.00 240.00 6240.00 300.00",
    ]
    assert report.total["amount"] == projections.repurchase_list(stock, event="r").total["amount"]
    assert "stay with the company" in notes(report)


def test_exercises_are_counted_as_on_their_days(options):
    report = projections.exercises(options, since="2023-07-01", as_of="2023-09-30")
    # E1: 1,600 + 2,000 × 2. E2: 900 × 2. The price is 9.50 ÷ 2.
    keys = "tranche qualified exercised percent cumulative cumulative_percent people amount"
    assert shown(report, keys) == ["1 7400 1000 13.51 2600 35.14 1 4750.00"]
    each = projections.exercises(options, as_of="2024-12-31", by="participant")
    assert shown(each, "participant qualified exercised cumulative") == [
        "E1 5600 0 2600",
        "E2 1800 0 0",
    ]
    assert "left out for want of results or a rating: 3 people" in notes(each)


def test_lapses_by_period_by_event_and_by_person(options):
    def lapses(keys="cause people shares", **choice):
        return shown(projections.lapses(options, **choice), keys)

    assert lapses(as_of="2023-12-31") == ["company 3 650", "individual 2 1350"]
    assert lapses(event="a") == lapses(as_of="2023-12-31")
    assert lapses(event="c") == ["layoff 1 600"]
    assert lapses("participant date shares", as_of="2024-12-31", by="participant") == [
        "E1 2024-04-01 3000",
        "E2 2024-04-01 1800",
    ]


def test_shares_that_become_officers_stock(stock):
    stock.add("unlock", date="2023-04-25", plan="RS", tranche=1, officer_locked=2700, id="u")
    report = projections.capital_change(stock, event="u")
    assert shown(report, "category change") == ["restricted -4500", "officers 2700", "other 1800"]


def test_words_follow_the_rows_and_keys_do_not(vestbook, small):
    pools = {"pools": {"opt": parse(POOL) | {"instrument": "option"}}}
    small.start(GRANTED.replace("plan: RS", "plan: RS, pool: first"), str(pools))
    small.add("grant", date="2022-04-01", plan="RS", pool="opt", participant="E3", shares=100)

    def holdings(**query):
        return projections.holdings(small, as_of="2022-12-31", **query)

    assert "未解除限售/行权" in headings(holdings())
    assert "未解除限售" in headings(holdings(participant="E1"))
    assert {"未行权", "已注销"} <= set(headings(holdings(participant="E3")))
    assert "待回购" not in headings(holdings(pool="opt"))
    assert [name.zh for name in values_of(holdings(pool="opt"), "pool")] == ["股票期权首次授予"]
    row = vestbook.json("holdings --db small.db --pool opt --as-of 2022-12-31 --lang zh")["rows"][0]
    assert (row["pool"], row["to_repurchase"]) == ("opt", 0)


def test_a_filings_workbook_has_only_the_columns_that_filings_print(vestbook, stock):
    line = "report release --db small.db --event a --lang zh"
    vestbook(f"{line} --output a.xlsx")
    rows = list(openpyxl.load_workbook("a.xlsx").active.values)
    assert rows[2][0] == "RS 激励计划首次授予部分第一个解除限售期"
    assert rows[3] == (
        *("姓名", "职务", "获授数量（万股）", "本次解除限售数量（万股）"),
        *("占获授比例", "剩余数量（万股）"),
    )
    assert "校验码" in rows[-1][0]
    assert len(vestbook.json(line)["rows"][0]) == 16
