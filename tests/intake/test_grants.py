import pytest

from ledger.intake.importers.roles import role_of_title
from tests.intake.samples import POOL, events, known, notes, refusal, saved, workbook

DAY = {"date": "2024-07-18"}
POOLS = {"first": POOL, "later": POOL | {"reserve": True}}


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (
            "姓名,获授数量（万股）\n员工甲,23\n核心员工（7人）,39.43",
            "row 3, column A (姓名), field name: The row “核心员工（7人）” stands for 7",
        ),
        ("姓名,股数\n中层管理人员及核心骨干,5000", "several people"),
        ("姓名,股数\n二、核心员工,5000", "several people"),
        ("序号,姓名,股数\n其他激励对象（共12人）,,5000", "12 people"),
        ("姓名,人数,股数\n研发一组,3,5000", "3 people"),
        (
            "工号,获授数量\n00101,17.25",
            "row 2, column B (获授数量), field shares: “17.25” is not whole",
        ),
        ("工号,获授数量\n00101,23\n00102,17", "may be 万股"),
        ("单位：万股\n工号,获授数量（股）\n00101,230", "several units"),
        ("姓名,股数\n员工丙,230000\n员工丙,5000", "also in row 2"),
        ("工号,股数\n00101,230000\n合计,402500", "total is 402500, but its rows add up to 230000"),
        ("工号,股数\n00101,100\n小计,100\n00102,200\n小计,201\n合计,300", "row 5"),
        ("工号,股数\n00101,100\n二、其他\n00102,200\n合计,200", "add up to 300"),
        ("工号,股数\n00101,100\n合计（2人）,100", "counts 2 people"),
        ("工号,股数\n00101,100\n,70", "row 3, column A (工号), field participant: It is empty"),
        ("工号,股数\n00101,100\n00102,", "row 3, column B (股数), field shares: It is missing"),
        ("姓名,股数\n员工甲,100\n员工丙", "row 3, column B (股数), field shares: It is missing"),
        ("工号,股数\n00101,230,000", "more cells"),
        ("工号,股数,备注\n00101,230,000", "more cells"),
        ("工号;股数\n00101;230.000", "decimal point or a thousands separator"),
        ("工号;股数（万股）\n00101;1,378", "decimal point or a thousands separator"),
        ('工号,股数\n00101,"230,00"', "not a number"),
        ("工号,股数\n00101,2.30E+05", "lost digits"),
        ("工号,股数\n00101,50%", "not a number"),
        ("工号,股数\n00101,23 17", "not a number"),
        ("工号,股数\n00101,#REF!", "shows #REF!"),
        ("工号,股数\n1.10101E+17,100", "rounded the id"),
        ("工号,股数,授予日\n00101,100,01/02/2024", "day and month"),
        ("工号,姓名,股数\n00101,员工乙,100", "“员工甲” in the ledger"),
        ("工号,姓名,股数\nA1,员工丙,100\nA1,员工丁,200", "“员工丙” in row 2"),
        ("工号,股数\n101,100", "has “00101”"),
        ("工号,姓名,股数\n777,员工丙,100", "lost its leading zeros"),
        ("工号,姓名,股数\nA1,员工丙,100\n,员工丁,200", "has no id"),
        ("工号,获授数量（调整前）,获授数量（调整后）\n00101,100,135", "Several columns"),
        ("工号,占比\n00101,100", "No column was found for shares"),
        ('工号,股数\n"00101,100\n00102,200', "row 2: A quotation mark"),
        ("工号,获授数量\n00101,23万\n00102,17", "“17” has no unit"),
        ("单位：手\n工号,获授数量\n00101,230", "another kind"),
        ("id,shares (x100)\n00101,230", "No column was found for shares"),
        ("工号,股数\n00101,230\n已放弃人员\n00102,170", "may be no grant"),
        ("单位：万股\n工号,获授数量\n00101,230000", "the whole plan has 1,000,000"),
        ("工号,股数\n", "no rows"),
        ("", "no table"),
    ],
)
def test_refusals(tmp_path, text, said):
    assert said in refusal("grants", saved(tmp_path, text), **DAY)


def test_every_problem_is_listed(tmp_path):
    path = saved(tmp_path, "工号,股数\n00101,x\n00102,-5\n101,7")
    assert [line.split(", ")[1] for line in refusal("grants", path, **DAY).splitlines()] == [
        *("row 2", "row 3", "row 4")
    ]


def test_a_date_is_needed(tmp_path):
    assert "--date" in refusal("grants", saved(tmp_path, "工号,股数\n00101,100"))


def test_formula_errors_in_a_workbook(tmp_path):
    def dress(book, sheet):
        sheet.write_formula("C2", "=VLOOKUP(A2,X:Y,2)", None, "#N/A")

    path = workbook(tmp_path, [["工号", "股数", "授予日"], ["00101", 100]], dress)
    assert "sheet 名单, row 2, column C (授予日), field date: The cell shows #N/A" in refusal(
        "grants", path, **DAY
    )


def test_two_fitting_sheets(tmp_path):
    table = [["工号", "股数"], ["00101", 100]]
    path = workbook(tmp_path, {"首次": table, "预留": table})
    assert "--sheet" in refusal("grants", path, **DAY)
    assert "Use one of: 首次, 预留" in refusal("grants", path, sheet="其他", **DAY)


def test_names_identify_people(tmp_path):
    path = saved(tmp_path, "姓名,股数\n员工 甲,100\n员工丙,200")
    assert [e["participant"] for e in events("grants", path, **DAY)] == ["00101", "员工丙"]
    namesakes = known({"A1": "员工甲", "A2": "员工甲"})
    assert "any of A1, A2" in refusal("grants", path, namesakes, **DAY)


def test_a_name_that_ends_like_a_total(tmp_path):
    path = saved(tmp_path, "工号,姓名,股数\nA1,员工丙,100\nA2,员工小计,100")
    assert len(events("grants", path, **DAY)) == 2


def test_accents_are_joined_to_their_letters(tmp_path):
    path = saved(tmp_path, "工号,姓名,股数\nA1,Employe\u0301,100")
    assert events("grants", path, **DAY)[0]["name"] == "Employ\u00e9"


def test_captions_that_state_no_unit(tmp_path):
    text = "单位：万事示例公司\n工号,获授数量,备注\n00101,230,已放弃\n注：本次共授予0.023万股。"
    assert "row 3: The remark “已放弃”" in refusal("grants", saved(tmp_path, text), **DAY)
    assert events("grants", saved(tmp_path, text), keep_rows=[3], **DAY)[0]["shares"] == 230


def test_a_name_restores_lost_zeros(tmp_path):
    path = saved(tmp_path, "工号,姓名,股数\n101,员工甲,100")
    assert events("grants", path, **DAY)[0]["participant"] == "00101"
    assert "101 → 00101" in notes("grants", path, **DAY)


def test_a_serial_number_is_no_id(tmp_path):
    path = saved(tmp_path, "编号,姓名,股数\n1,员工甲,100\n2,员工丙,200")
    assert [e["participant"] for e in events("grants", path, **DAY)] == ["00101", "员工丙"]


@pytest.mark.parametrize(
    "text",
    [
        "工号,股数,授予批次\n00101,100,首次授予\n00102,200,预留授予",
        "工号,股数\n一、首次授予部分\n00101,100\n二、预留授予部分\n00102,200",
    ],
)
def test_pools_by_their_usual_names(tmp_path, text):
    found = events("grants", saved(tmp_path, text), known(pools=POOLS), **DAY)
    assert [event["pool"] for event in found] == ["first", "later"]


def test_a_heading_that_contradicts_the_pool(tmp_path):
    path = saved(tmp_path, "工号,股数\n00101,100\n预留授予部分\n00102,200")
    assert "row 4" in refusal("grants", path, known(pools=POOLS), pool="first", **DAY)


@pytest.mark.parametrize(
    ("title", "role"),
    [
        *(
            ("董事长", "director"),
            ("董事、副总经理", "director"),
            ("副总经理兼财务总监", "officer"),
        ),
        *(("董事会秘书", "officer"), ("独立董事", "independent_director")),
        *(("职工代表监事", "supervisor"), ("核心技术（业务）人员", "staff"), ("董事长助理", None)),
        *(("子公司总经理", None), ("子公司董事、总经理", None), ("副总经理（已离任）", None)),
        *(("事业部总经理", None), ("董事、高级管理人员", None), ("技术总监", None)),
    ],
)
def test_roles(title, role):
    assert role_of_title(title) == role


def test_a_role_column_outranks_the_title(tmp_path):
    path = saved(
        tmp_path, "工号,职务,身份,部门,股数\n00101,总经理,董事,总部,100\n00102,总经理,,,200"
    )
    first, second = events("grants", path, **DAY)
    assert (first["role"], first["unit"], second["role"]) == ("director", "总部", "officer")
    assert "Role officer, from the title: row 3" in notes("grants", path, **DAY)
