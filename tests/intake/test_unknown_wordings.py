"""A column is doubted by what it holds, and a row by what is said of it, in any kind of list."""

import pytest

from tests.intake.samples import events, known, refusal, saved, workbook

KINDS = {
    "grants": ("工号,姓名,获授数量", "A1,员工甲,5000", "A2,员工乙,3000"),
    "ratings": ("工号,考核等级", "00101,A", "00102,B"),
    "departures": ("工号,离职日期,离职原因", "00101,2025/3/31,辞职", "00102,2025/4/30,辞职"),
    "actions": ("除权除息日,每10股派息", "2024/5/28,3", "2025/5/28,2"),
    "prices": ("日期,收盘价", "2025/5/27,15.2", "2025/5/28,15.4"),
}
OPTIONS = {"grants": {"date": "2024-07-18"}, "ratings": {"date": "2025-04-18", "year": 2024}}


def beside(folder, kind, column):
    return saved(folder, "\n".join(map(",".join, zip(KINDS[kind], column.split(","), strict=True))))


def read(how, kind, path, **options):
    ledger = known({}) if kind == "grants" else known(ratings={"A": 1, "B": "80%", "C": 0})
    return how(kind, path, ledger, **OPTIONS.get(kind, {}), **options)


@pytest.mark.parametrize(
    ("kind", "column"),
    [
        ("grants", "终版,4800,2800"),
        ("grants", ",4800,2800"),
        ("grants", "SJSL,4000,0"),
        ("grants", "缴款股数,4000,1000"),
        ("grants", "放弃数量,,3000"),
        ("grants", "增减,0,-500"),
        ("grants", "是否参与,是,否"),
        ("grants", "审批结果,通过,未通过"),
        ("grants", "备注,,实授2000股"),
        ("grants", "备注,,暂缓授予"),
        ("ratings", "薪酬委员会意见,B,C"),
        ("ratings", "申诉后,,A"),
        ("ratings", "经营单元K值,0.8,1"),
        ("ratings", "组织绩效,80%,100%"),
        ("ratings", "绩效周期,2023年度,2023年度"),
        ("ratings", "一票否决,,是"),
        ("departures", "实际离岗,2025/5/31,"),
        ("departures", "流程状态,已通过,审批中"),
        ("departures", "是否返聘,否,是"),
        ("actions", "红股,2,"),
        ("actions", "备注,,股东会未通过"),
        ("prices", "复权方式,前复权,前复权"),
    ],
)
def test_doubted_until_the_column_is_ignored(tmp_path, kind, column):
    path = beside(tmp_path, kind, column)
    assert read(refusal, kind, path)
    letter = "ABCD"[KINDS[kind][0].count(",") + 1]
    assert len(read(events, kind, path, ignore_columns=[letter])) == 2


@pytest.mark.parametrize(
    ("kind", "column"),
    [
        ("grants", "月薪,9000,8000"),
        ("grants", "分机,8001,8107"),
        ("grants", "出资额,45600,27360"),
        ("grants", "是否外籍,否,是"),
        ("grants", "Payable,45600,27360"),
        ("grants", "首期,2500,1500"),
        ("grants", "折合万股,0.5,0.3"),
        ("grants", "是否已缴款,否,否"),
        ("grants", "备注,已认购5000股,"),
        ("ratings", "对应描述,优秀,良好"),
        ("ratings", "对应系数,1,0.8"),
        ("departures", "备注,因公司搬迁,未归属部分作废"),
        ("grants", "备注,未参与其他计划,新晋升"),
        ("ratings", "出勤率,99%,98%"),
        ("ratings", "绩效周期,2024年度,2024年度"),
        ("ratings", "是否违纪,否,否"),
        ("ratings", "备注,无重大违纪,有待提高"),
        ("departures", "申请日期,2025/3/1,2025/4/1"),
        ("actions", "每股收益,0.8,0.9"),
    ],
)
def test_harmless(tmp_path, kind, column):
    assert len(read(events, kind, beside(tmp_path, kind, column))) == 2


@pytest.mark.parametrize(
    ("kind", "title"),
    [
        ("grants", "股票增值权授予名单"),
        ("ratings", "23年度考核结果"),
        ("ratings", "2024年上半年考核"),
        ("departures", "拟离职人员名单"),
    ],
)
def test_a_title_of_something_else(tmp_path, kind, title):
    path = saved(tmp_path, "\n".join((title, *KINDS[kind])))
    assert title in read(refusal, kind, path)
    assert len(read(events, kind, path, ignore_titles=True)) == 2


def test_a_comment_and_a_value_under_a_merge(tmp_path):
    rows = [["工号", "获授数量"], ["A1", 5000], ["A2", 3000]]
    path = workbook(tmp_path, rows, lambda book, sheet: sheet.write_comment("B3", "已改为2000股"))
    assert "已改为2000股" in read(refusal, "grants", path)
    path = workbook(tmp_path, rows, lambda book, sheet: sheet.merge_range("B2:B3", 5000))
    assert "row 3" in read(refusal, "grants", path)


@pytest.mark.parametrize(
    "text",
    [
        "工号,获授数量\nA1,120\nA2,350\n本次共授予470万股",
        "工号,获授数量,认购金额\nA1,120,10944000\nA2,350,31920000",
    ],
)
def test_other_figures_show_the_unit(tmp_path, text):
    assert "--unit" in read(refusal, "grants", saved(tmp_path, text))


@pytest.mark.parametrize("title", ['"Unit: 10,000 shares"', "Unit: 10,000 shares"])
def test_ten_thousand_with_a_comma(tmp_path, title):
    path = saved(tmp_path, f"{title}\nID,Shares\nA1,12")
    assert read(events, "grants", path)[0]["shares"] == 120000


def test_a_row_that_a_rule_strikes_through(tmp_path):
    def dress(book, sheet):
        rule = {"type": "formula", "criteria": '=$C2="x"'}
        sheet.conditional_format("A2:B3", rule | {"format": book.add_format({"font_strikeout": 1})})

    path = workbook(
        tmp_path, [["工号", "获授数量", "标记"], ["A1", 5000], ["A2", 3000, "x"]], dress
    )
    assert "row 3" in read(refusal, "grants", path)
    assert [one["shares"] for one in read(events, "grants", path, skip_struck=True)] == [5000]


def test_a_label_that_no_list_has(tmp_path):
    text = "姓名,职务,获授数量\n张某,董事,5000\n李某,经理,3000\n储备份额,,2000"
    assert "row 4" in read(refusal, "grants", saved(tmp_path, text))
