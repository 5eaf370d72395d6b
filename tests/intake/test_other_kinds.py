from datetime import date

import openpyxl
import pytest

from ledger.intake.templates import template_bytes
from tests.intake.samples import events, known, notes, refusal, saved, workbook

WHEN = {"date": "2025-04-20", "year": 2024}
GRADED = known(ratings={"A": 1, "B": "80%", "不合格": 0})
BANDED = known(score_bands=[{"at_least": 0, "ratio": 0}, {"at_least": 80, "ratio": 1}])


def bare(found, *common):
    return [{k: v for k, v in event.items() if k not in ("date", *common)} for event in found]


@pytest.mark.parametrize(
    ("text", "ledger", "mark"),
    [
        ("姓名,考核结果\n员工甲,ｂ", GRADED, {"grade": "B"}),
        ("工号,2024年度绩效等级\n00101,B（良好）", GRADED, {"grade": "B"}),
        ("工号,2023年考核结果,2024年考核结果\n00101,A,B", GRADED, {"grade": "B"}),
        ("工号,得分,等级,个人层面解除限售比例\n00101,75,B,80%", GRADED, {"grade": "B"}),
        ("工号,得分,等级\n00101,85.5分,B", BANDED, {"score": "85.5"}),
        ("工号,考核结果\n00101,85", BANDED, {"score": "85"}),
        ("工号,比例（%）\n00101,80", GRADED, {"ratio": "0.8"}),
        (
            "工号,考核年度,系数,部门系数\n00101,2024年度,0.8,90%",
            GRADED,
            {"ratio": "0.8", "unit_ratio": "0.9"},
        ),
    ],
)
def test_ratings(tmp_path, text, ledger, mark):
    found = events("ratings", saved(tmp_path, text), ledger, **WHEN)
    assert bare(found) == [{"type": "rating", "participant": "00101", "year": 2024, **mark}]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("工号,等级,比例\n00101,B,100%", "The plan gives 80% for “B”, not 100%"),
        ("工号,2023年考核结果\n00101,B", "for 2023, not 2024"),
        ("工号,比例（%）\n00101,0.8", "a ratio or a percentage"),
        ("工号,比例\n00101,80", "not from 0 to 1"),
        ("姓名,等级\n员工丙,B", "Nobody in the ledger"),
        ("工号,姓名,等级\n00101,员工甲,A\n00102,员工乙,", "row 3"),
    ],
)
def test_refused_ratings(tmp_path, text, said):
    assert said in refusal("ratings", saved(tmp_path, text), GRADED, **WHEN)


def test_a_cell_formatted_as_a_percentage(tmp_path):
    def dress(book, sheet):
        sheet.write("B2", 0.8, book.add_format({"num_format": "0%"}))

    path = workbook(tmp_path, [["工号", "比例（%）"], ["00101"], ["00102", 60]], dress)
    assert [event["ratio"] for event in events("ratings", path, **WHEN)] == ["0.8", "0.6"]


FORFEIT, KEEP = {"treatment": "forfeit"}, {"treatment": "keep"}
ALIKE = known(
    departures={"resignation": FORFEIT, "layoff": FORFEIT, "retirement": KEEP, "借调": KEEP}
)
UNLIKE = known(
    departures={
        "resignation": FORFEIT,
        "layoff": FORFEIT | {"price": "with_interest"},
        "death_on_duty": KEEP,
    }
)


def leaver(tmp_path, reason):
    return saved(tmp_path, f"工号,离职日期,离职原因\n00101,2025/3/1,{reason}")


@pytest.mark.parametrize(
    ("written", "reason"),
    [
        *(("主动辞职", "resignation"), ("离职", "resignation"), ("无过错辞退", "layoff")),
        *(("Retirement", "retirement"), ("退休后返聘", "rehired"), ("借调", "借调")),
        *(
            ("因公死亡", "death_on_duty"),
            ("非因工身故", "death"),
            ("身故（因工）", "death_on_duty"),
        ),
        *(("合同到期，公司不续签", "contract_ended"), ("非因工丧失劳动能力", "disability")),
    ],
)
def test_reasons(tmp_path, written, reason):
    assert events("departures", leaver(tmp_path, written), ALIKE) == [
        {"type": "departure", "date": "2025-03-01", "participant": "00101", "reason": reason}
    ]


@pytest.mark.parametrize(
    ("written", "said"), [("离职", "ambiguous"), ("身故", "ambiguous"), ("其他", "not a known")]
)
def test_refused_reasons(tmp_path, written, said):
    assert said in refusal("departures", leaver(tmp_path, written), UNLIKE)


def test_the_clearer_of_two_columns(tmp_path):
    path = saved(tmp_path, "工号,离职日期,离职类型,离职原因\n00101,2025/3/1,辞职,个人发展")
    assert events("departures", path, UNLIKE)[0]["reason"] == "resignation"


def cash(n, per="per_10"):
    return {"type": "dividend", per: n}


def bonus(n, source, per="per_10"):
    return {"type": "bonus_issue", per: n, "source": source}


@pytest.mark.parametrize(
    ("words", "actions"),
    [
        ("10派3元转4股", [cash("3"), bonus("4", "reserve")]),
        ("每10股送2股派1.5元（含税）", [bonus("2", "profit"), cash("1.5")]),
        ("10送3转4派0.5", [bonus("3", "profit"), bonus("4", "reserve"), cash("0.5")]),
        ("１０派１.５０元（含税，扣税后1.35元）", [cash("1.5")]),
        ("每十股派三元", [cash("3")]),
        (
            "每股派发现金红利0.25元，每股转增0.4股",
            [cash("0.25", "per_share"), bonus("0.4", "reserve", "per_share")],
        ),
        ("每10股派送红股1股，派送现金2元", [bonus("1", "profit"), cash("2")]),
        (
            "2024年度：以总股本407,000,000股为基数，向全体股东每10股派发现金红利3.00元（含税），"
            "合计派发现金红利122,100,000.00元，送红股0股，以资本公积金向全体股东每10股转增4股",
            [cash("3"), bonus("4", "reserve")],
        ),
        ("每10股派2元，不送红股，不以公积金转增股本", [cash("2")]),
        ("1拆2", [{"type": "split", "ratio": "2"}]),
        ("每3股合并为1股", [{"type": "consolidation", "ratio": "1/3"}]),
        ("不分配不转增", []),
    ],
)
def test_worded_distributions(tmp_path, words, actions):
    path = saved(tmp_path, f"股权登记日\t除权除息日\t分配方案\n2025-05-27\t2025-05-28\t{words}")
    found = events("actions", path)
    assert bare(found) == actions
    assert all(event["date"] == "2025-05-28" for event in found)


@pytest.mark.parametrize(
    "words",
    [
        "派3元",
        "10派3元5角",
        "10派2.7元（税后）",
        "10派3港元",
        "10派3派4",
        "10派3股",
        "10转4元",
        "见公告",
        "10派3转",
    ],
)
def test_unclear_distributions(tmp_path, words):
    assert "not clear" in refusal(
        "actions", saved(tmp_path, f"除权除息日,方案\n2025-05-28,{words}")
    )


@pytest.mark.parametrize(
    "text",
    [
        "除权除息日,每10股派息（含税）,每10股送股,每10股转增\n2025-05-28,3,0,4",
        "除权除息日,分红方案(每10股),,,进度\n,派息(税前)(元),送股(股),转增(股),\n"
        "2025-05-28,3,--,4,实施\n--,5,0,0,预案",
        "日期,类型,每10股\n2025-05-28,派息,3\n2025-05-28,转增,4",
        "date,type,per_10,source\n2025-05-28,dividend,3,\n2025-05-28,bonus_issue,4,reserve",
        "除权除息日,分配方案,每股派息\n2025-05-28,10派3转4,0.3",
        "除权除息日,每10股派息,每10股送转,每10股转增\n2025-05-28,3,4,4",
    ],
)
def test_distributions_in_columns(tmp_path, text):
    assert bare(events("actions", saved(tmp_path, text))) == [cash("3"), bonus("4", "reserve")]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("除权除息日,派息\n2025-05-28,3", "for how many shares"),
        ("除权除息日,分配方案,每股派息\n2025-05-28,10派3,3", "disagree"),
        ("除权除息日,每10股派息,另送\n2025-05-28,3,4", "C (另送) is not understood"),
        ("股权登记日,分配方案\n2025-05-27,10派3", "No column was found for date"),
        ("除权除息日,分配方案\n2025-05-28,10配3股", "field price: It is missing"),
    ],
)
def test_refused_actions(tmp_path, text, said):
    assert said in refusal("actions", saved(tmp_path, text))


def test_a_rights_issue(tmp_path):
    path = saved(tmp_path, "除权日,方案,股权登记日收盘价\n2025-05-28,10配3股，配股价5.5元/股,12")
    expected = {"type": "rights_issue", "per_10": "3", "price": "5.5", "close": "12"}
    assert bare(events("actions", path)) == [expected]


QUOTES = """交易日期,前收盘价,收盘价(元),均价
20250102,9,￥18.50,18.4321
20250103,18.5,0,0
20250106,18.5,停牌,--
数据来源：行情软件"""


def test_prices(tmp_path):
    path = saved(tmp_path, QUOTES)
    assert events("prices", path) == [
        {"type": "market_price", "date": "2025-01-02", "close": "18.5", "average": "18.4321"}
    ]
    assert "no price that day): rows 3-4" in notes("prices", path)
    assert "adjusted" in refusal("prices", saved(tmp_path, "日线 前复权\n" + QUOTES))


DAY = date(2025, 5, 28)
FILLED = {
    "grants": (["00101", "员工甲", None, 2, None, 500, DAY], {"role": "officer", "shares": 500}),
    "ratings": (["00101", None, 2024, "A", None, None, DAY], {"grade": "A", "year": 2024}),
    "departures": (
        ["00101", None, DAY, 1, 2, 2],
        {"reason": "resignation", "treatment": "forfeit", "price": "with_interest"},
    ),
    "actions": ([DAY, "10派3元"], {"type": "dividend", "per_10": "3"}),
    "prices": ([DAY, 18.5], {"close": "18.5"}),
}


@pytest.mark.parametrize("language", ["en", "zh"])
@pytest.mark.parametrize("kind", FILLED)
def test_a_filled_template_imports(tmp_path, kind, language):
    path = tmp_path / "template.xlsx"
    path.write_bytes(template_bytes(kind, language))
    assert "no rows" in refusal(kind, path)
    book = openpyxl.load_workbook(path)
    sheet, (cells, expected) = book.worksheets[0], FILLED[kind]
    sheet.append(cells)
    # Under a drop-down, a number stands for that choice.
    for rule in sheet.data_validations.dataValidation:
        cell = sheet[str(rule.sqref).partition(":")[0]]
        choices = book.worksheets[1][rule.formula1.partition("!")[2].replace("$", "")]
        cell.value = choices[cell.value - 1][0].value
    book.save(path)
    (event,) = events(kind, path)
    assert event.items() >= (expected | {"date": "2025-05-28"}).items()
    assert "not used" not in notes(kind, path)
    if "participant" in event:
        assert sheet.column_dimensions["A"].number_format == "@"
