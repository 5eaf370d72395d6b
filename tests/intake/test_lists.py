"""The imports that rest on what the ledger holds. The figures are made up."""

import openpyxl
import pytest

from ledger import Ledger, Refused
from ledger.api import archive_of
from ledger.intake.joining import read_joined
from ledger.intake.ledger_names import names_in_ledger
from ledger.intake.templates import template_bytes
from projections import holdings
from tests.intake.samples import COMPANY, POOL, events, known, notes, saved, workbook

DAY = {"date": "2024-07-18"}
YEARS = [
    {"months": 12, "portion": "50%", "year": 2024},
    {"months": 24, "portion": "50%", "year": 2025},
]
OPTIONS = POOL | {"instrument": "option", "price": "18.24"}
BOTH = known({}, pools={"stock": POOL, "opt": OPTIONS})


def grants(tmp_path, text, ledger=BOTH, **options):
    found = events("grants", saved(tmp_path, text), ledger, **DAY, **options)
    return sorted((e["participant"], e.get("pool"), e["shares"]) for e in found)


@pytest.mark.parametrize(
    "text",
    [
        "姓名,获授的股票期权数量（万份）,获授的限制性股票数量（万股）\n员工甲,10,23\n员工乙,5,-\n合计,15,23",
        "姓名,股票期权,,限制性股票,\n,数量（万份）,占比,数量（万股）,占比\n员工甲,10,1%,23,1%\n员工乙,5,1%,0,0",
        "单位：万份/万股\n姓名,股票期权,限制性股票\n员工甲,10,23\n员工乙,5,",
        "姓名,获授数量（万份）,获授数量（万股）\n员工甲,10,23\n员工乙,5,/",
        "一、限制性股票\n姓名,获授数量（万股）\n员工甲,23\n二、股票期权\n姓名,获授数量（万份）\n员工甲,10\n员工乙,5",
        "姓名,获授数量\n一、股票期权\n（一）董事\n员工甲,100000\n员工乙,50000\n二、限制性股票\n员工甲,230000",
        "姓名,激励工具,获授数量\n员工甲,股票期权,100000\n员工甲,限制性股票,230000\n员工乙,期权,50000",
    ],
)
def test_options_beside_stock(tmp_path, text):
    assert grants(tmp_path, text) == [
        ("员工乙", "opt", 50000),
        ("员工甲", "opt", 100000),
        ("员工甲", "stock", 230000),
    ]


@pytest.mark.parametrize(
    "header", ["获授的股票期权数量（万份）", "获授数量（万份）", "授予数量（万股）"]
)
def test_options_alone(tmp_path, header):
    ledger = known({}, pools={"opt": OPTIONS})
    assert grants(tmp_path, f"工号,{header}\nA1,1.5", ledger) == [("A1", None, 15000)]


def test_each_instrument_has_its_own_price_and_reserve(tmp_path):
    reserves = {"stock2": POOL | {"reserve": True}, "opt2": OPTIONS | {"reserve": True}}
    ledger = known({}, pools={"stock": POOL, "opt": OPTIONS, **reserves})
    text = "工号,期权数量,行权价格,限制性股票数量,授予价格\nA1,700,18.24,500,9.12"
    found = events("grants", saved(tmp_path, text), ledger, pool="预留授予", **DAY)
    assert [(e["pool"], e["price"]) for e in found] == [("stock2", "9.12"), ("opt2", "18.24")]
    assert grants(tmp_path, text, ledger, pool="opt") == [("A1", "opt", 700)]
    assert "left out" in notes("grants", saved(tmp_path, text), ledger, pool="opt", **DAY)


def test_both_types_of_stock(tmp_path):
    ledger = known({}, pools={"one": POOL, "two": POOL | {"instrument": "type2"}})
    text = "工号,获授的第一类限制性股票数量（万股）,获授的第二类限制性股票数量（万股）\nA1,2,3"
    assert grants(tmp_path, text, ledger) == [("A1", "one", 20000), ("A1", "two", 30000)]


def opened(instrument, rated=("A", "B", "A")):
    """Three people with 10,000 in each of two tranches, at 10 yuan."""
    pool = {"instrument": instrument, "shares": 100000, "price": 10, "tranches": YEARS}
    plan = {"type": "plan", "date": "2024-03-29", "plan": "P", "pools": {"first": pool}}
    history = [COMPANY, plan | {"ratings": {"A": 1, "B": "80%"}}]
    for n, name in enumerate("甲乙丙", 1):
        grant = {"type": "grant", "plan": "P", "shares": 20000, "name": f"员工{name}"}
        history.append(grant | DAY | {"participant": f"E{n}"})
    for n, grade in enumerate(rated, 1):
        rating = {"type": "rating", "date": "2025-04-18", "year": 2024, "grade": grade}
        history.append(rating | {"participant": f"E{n}"})
    ledger = Ledger(":memory:")
    ledger.record(history)
    return ledger


def held(ledger, key):
    return [getattr(row, key) for row in holdings(ledger, as_of="2025-12-31").rows]


def test_equal_exercises_are_real_and_are_recorded_once(tmp_path):
    ledger = opened("option")
    first = "姓名,行权日期,行权数量,行权价格\n员工甲,20250801,1000,10\n员工甲,20250801,1000,10"
    ledger.add("exercise", date="2025-08-01", plan="P", participant="E1", shares=1000)
    for _ in range(2):
        receipt = ledger.import_file("exercises", saved(tmp_path, first))
        assert [one for one in receipt.warnings if one.rule == "repeated_event"] == []
        assert held(ledger, "released") == [2000, 0, 0]
    overlapping = (
        "工号,成交日期,成交数量（万份）,状态\nE2,2025/8/4,0.05,已成交\nE3,2025/8/4,0.05,已撤单"
    )
    for _ in range(2):
        ledger.import_file("exercises", saved(tmp_path, overlapping + "\nE1,2025/8/1,0.1,成功" * 3))
        assert held(ledger, "released") == [3000, 500, 0]


def test_a_day_that_another_list_has_summed(tmp_path):
    ledger, head = opened("option"), "工号,行权日期,行权数量\n"
    ledger.import_file("exercises", saved(tmp_path, head + "E1,20250801,1000\nE1,20250801,500"))
    summed = saved(tmp_path, head + "E1,20250801,1500")
    with pytest.raises(Refused, match="--keep-row 2"):
        ledger.import_file("exercises", summed)
    ledger.import_file("exercises", summed, keep_rows=[2])
    assert held(ledger, "released")[0] == 3000


def test_trade_numbers_tell_equal_exercises_apart(tmp_path):
    ledger = opened("option")
    for number in (71, 72, 71):
        text = f"工号,行权日期,行权数量,成交编号\nE1,20250801,1000,{number}"
        ledger.import_file("exercises", saved(tmp_path, text))
    assert held(ledger, "released")[0] == 2000


def test_the_price_of_an_exercise_is_checked(tmp_path):
    with pytest.raises(Refused, match=r"row 2.*9\.5"):
        text = "工号,行权日期,行权数量,行权价格\nE1,20250801,1000,9.5"
        opened("option").import_file("exercises", saved(tmp_path, text))


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("姓名,放弃数量\n员工乙,3000\n员工丙,10000", {"tranche": 1}),
        ("第一个归属期缴款名单\n姓名,缴款股数\n员工甲,10000\n员工乙,5000\n员工丙,0", {}),
        ("工号,实缴金额（元）\nE1,100000\nE2,50000", {"unlisted": "waived"}),
        ("工号,实际认购数量（万股）\nE2,0.5\nE3,0", {"unlisted": "已足额缴款"}),
        ("工号,可归属数量,放弃数量\nE1,10000,\nE2,8000,3000\nE3,10000,10000", {}),
        ("工号,是否缴款,缴款股数\nE1,是,\nE2,部分缴款,5000\nE3,否,", {}),
    ],
)
def test_the_vesting_follows_who_paid(tmp_path, text, options):
    """员工乙 qualifies for 80% of 10,000, and pays for 5,000 of those 8,000."""
    ledger, path = opened("type2"), saved(tmp_path, text)
    ledger.import_file("waivers", path, date="2025-08-01", **options)
    ledger.add("vest", date="2025-08-01", plan="P", tranche=1)
    ledger.import_file("waivers", path, date="2025-08-01", **options)
    assert held(ledger, "released") == [10000, 5000, 0]
    assert held(ledger, "locked") == [10000] * 3


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("工号,缴款股数\nE1,10000\nE2,8000", "lacks E3 员工丙"),
        ("工号,缴款股数\nE2,9000", "more than the 8,000 due"),
        ("工号,缴款股数\nE2,", "Write 0 for none"),
        ("工号,缴款金额\nE2,50005", "no whole number of shares at 10.00"),
        ("工号,缴款股数,放弃数量\nE2,5000,5000", "disagree"),
        ("工号,可归属数量,放弃数量\nE2,10000,500", "the ledger 8,000"),
        ("工号,放弃数量\nE2,500\nE2,500", "also in row 2"),
    ],
)
def test_refused_waivers(tmp_path, text, said):
    with pytest.raises(Refused, match=said):
        opened("type2").import_file("waivers", saved(tmp_path, text), date="2025-08-01")


def test_paying_for_type1_stock_before_its_registration(tmp_path):
    ledger = opened("type1", ())
    text = "工号,获授数量,实际认购数量\nE1,20000,20000\nE2,20000,12000\nE3,20000,0"
    ledger.import_file("waivers", saved(tmp_path, text), date="2024-07-25")
    ledger.add("registration", date="2024-07-30", plan="P")
    assert held(ledger, "locked") == [20000, 12000, 0]


def test_one_grade_for_everyone_unlisted(tmp_path):
    ledger = opened("type2", ())
    ledger.add(
        "departure", date="2025-01-10", participant="E3", reason="resignation", treatment="forfeit"
    )
    path = saved(tmp_path, "2024年度考核结果\n姓名,等级\n员工乙,B\n路人,C")
    options = {"date": "2025-04-18", "skip_outsiders": True, "default_grade": "a"}
    said = "\n".join(map(str, ledger.import_file("ratings", path, **options).notes))
    assert "given a (1): E1 员工甲." in said and "“路人”" in said
    ledger.add("vest", date="2025-08-01", plan="P", tranche=1)
    assert held(ledger, "released") == [10000, 8000, 0]


@pytest.mark.parametrize("language", ["en", "zh"])
@pytest.mark.parametrize(
    ("kind", "cells", "key"),
    [
        ("exercises", ["2025-08-01", 700], "released"),
        ("waivers", [700, None, "2025-08-01"], "lapsed"),
    ],
)
def test_a_filled_template_imports(tmp_path, kind, cells, key, language):
    ledger, path = opened("option"), tmp_path / "template.xlsx"
    path.write_bytes(template_bytes(kind, language))
    book = openpyxl.load_workbook(path)
    book.worksheets[0].append(["E1", "员工甲", *cells])
    book.save(path)
    assert "not used" not in str(ledger.import_file(kind, path).notes)
    assert held(ledger, key) == [700, 0, 0]


def test_a_sheet_to_join(tmp_path):
    people = names_in_ledger(archive_of(opened("type2")))
    rows = [["账户信息"], ["序号", "姓名", "证券账户", "银行卡号", "开户行"]]
    rows += [[1, "员工甲", "0100000001", "6200000000000000001", "某银行"], [2, "路人", 5, 6.2e18]]
    rows += [[3, "员工乙", None, 620000000000002]]
    joined = read_joined(workbook(tmp_path, rows), people)
    assert joined.headers == ["证券账户", "银行卡号", "开户行"]
    assert joined.cells == {"E1": rows[2][2:], "E2": ["", "620000000000002", ""]}
    for row, said in (([4, "员工丙", 1, 6.2e18], "rounded"), ([4, "员工甲", 1], "also in row 3")):
        with pytest.raises(Refused, match=said):
            read_joined(workbook(tmp_path, [*rows, row]), people)
