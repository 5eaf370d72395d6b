"""Whatever could change a figure is used or refused, and the option that is named settles it."""

import pytest

from tests.intake.samples import POOL, events, known, notes, refusal, saved, workbook

DAY = {"date": "2024-07-18"}
WHEN = {"date": "2025-04-18", "year": 2024}
NEW = known({})
GRADED = known(ratings={"A": 1, "B": "80%", "C": 0})
HEAD = "工号,姓名,获授数量"
TWO = "A1,员工甲,5000\nA2,员工乙,3000"
NAMED = "姓名,职务,获授数量\n员工甲,董事,5000\n员工乙,核心员工,3000"


def shares(path, **options):
    return [event["shares"] for event in events("grants", path, NEW, **DAY | options)]


def beside(header, first, second):
    return f"{HEAD},{header}\nA1,员工甲,5000,{first}\nA2,员工乙,3000,{second}"


@pytest.mark.parametrize(
    "text",
    [
        beside("占授予总量的比例", "62.5%", "37.5%"),
        beside("认购金额（元）", "45600", "27360"),
        beside("应缴款", "45600", "27360"),
        beside("手机号", "13900000001", "13900000002"),
        beside("社保基数", "9000", "8000"),
        beside("2021年计划获授数量", "100", "200"),
        f"批准日：2024年5月1日 授予日：2024年7月18日\n{HEAD}\n{TWO}\n联系人 李某 13900000000",
        "姓名,获授数量\n李平均,5000\nSAMPLE POOL,3000",
        beside("司龄", "3", "12"),
        beside("现持股数量", "100", "0"),
        beside("第一期解除限售数量", "2500", "1500"),
        beside("实际认购数量", "5000", '"3,000"'),
        beside("放弃数量", "0", "-"),
        beside("是否放弃", "否", "否"),
        beside("备注", "未放弃", "2023年入职"),
        beside("股东账户", "0100000001", "0100000002"),
        beside("签字", "", ""),
        beside("核对", "#N/A", "#REF!"),
        f"2023年限制性股票激励计划首次授予激励对象名单（授予日）\n制表日期：2024年7月20日\n{HEAD}\n{TWO}",
        f"2024年股票期权与限制性股票激励计划\n{HEAD}\n{TWO}",
        f"授予日,2024-07-18\n{HEAD}\n{TWO}",
        f"{HEAD}\n{TWO}\n注：本计划另授予股票期权100万份。\n经办人：,张某,负责人：\n日期：,2024/7/19",
        f"{HEAD}\n{TWO}\n\n,示例股份有限公司,\n,董事会,\n,二〇二四年七月十八日,",
        f"{HEAD}\n{TWO}\n,,示例公司（盖章）\n,,2024-07-18",
        f"{HEAD}\n{TWO}\n制表,甲,审核\n第 1 页\n联系电话 010 12345678",
        f"{HEAD}\n{TWO}\n,,0\n0,0,0\n-,-,0.00",
        f"{HEAD}\n一类人员\nA1,员工甲,5000\n二类人员\nA2,员工乙,3000",
        *(
            f"{NAMED}\n{total},,8000"
            for total in (
                "总和",
                "總計",
                "总额",
                "合　计：",
                "全部",
                "Total",
                "共2人合计",
                "授予总量",
            )
        ),
        *(
            f"{NAMED}\n{part},,900\n合计,,8900"
            for part in ("预留权益", "未分配", "（待定）", "机动股")
        ),
        f"{NAMED}\n,预留,900",
        "编号,姓名,获授数量\n1,员工甲,5000\n2,员工乙,3000\n3,预留,900",
        f"{HEAD}\nA1,员工甲①,5000*\nA2²,员工乙[1],3000（注2）",
        f"{HEAD},备注\nA1,员工甲,5000,董事\nA2,员工乙,3000",
        "姓名,获授数量\n计小红,5000\n阿依古丽·艾力,3000",
    ],
)
def test_harmless(tmp_path, text):
    assert shares(saved(tmp_path, text)) == [5000, 3000]


IGNORE, SKIP, KEEP = {"ignore_columns": ["D"]}, {"skip_rows": ["4"]}, {"keep_rows": [3]}
TITLES = {"ignore_titles": True}


@pytest.mark.parametrize(
    ("text", "said", "options", "expected"),
    [
        *(
            (
                beside(header, 5000, 2000),
                f"D ({header})",
                {"columns": {"获授数量": "D"}},
                [5000, 2000],
            )
            for header in (
                "实际认购数量",
                "调整后",
                "最终股数",
                "登记数量",
                "核定额度",
                "Final shares",
            )
        ),
        (beside("董事会意见", 5000, 2000), "--ignore-column D", IGNORE, [5000, 3000]),
        (beside("", 5000, 2000), "--column shares=D", {"columns": {"shares": "D"}}, [5000, 2000]),
        (beside("", 5000, 2000), "--ignore-column D", IGNORE, [5000, 3000]),
        ("工号,股数\nA1,5000\nA2,3000\n平均,4000", "may be a label", SKIP, [5000, 3000]),
        (f"{HEAD}\n{TWO}\n暂无,员工丙,700", "--skip-row 4", SKIP, [5000, 3000]),
        (beside("放弃股数", "", 1000), "--ignore-column D", IGNORE, [5000, 3000]),
        (beside("实缴股数", 5000, 0), "--column shares=D", IGNORE, [5000, 3000]),
        (beside("追加", "#N/A", ""), "追加", {"ignore_columns": "追加"}, [5000, 3000]),
        (beside("是否放弃", "否", "是"), "--skip-row 3", {"skip_rows": 3}, [5000]),
        (beside("备注", "", "调整为2000股"), "--keep-row 3", KEEP, [5000, 3000]),
        (beside("备注", "", "期权"), "期权", {"skip_rows": 3}, [5000]),
        (beside("激励工具", "第一类限制性股票", "股票期权"), "股票期权", {"skip_rows": 3}, [5000]),
        (beside("备注", "", "2024年9月10日授予"), "2024-09-10", TITLES, [5000, 3000]),
        (f"股票期权授予名单\n{HEAD}\n{TWO}", "--ignore-titles", TITLES, [5000, 3000]),
        (f"第二类限制性股票激励对象名单\n{HEAD}\n{TWO}", "第二类", TITLES, [5000, 3000]),
        (f"{HEAD}（份）\n{TWO}", "--column shares=C", {"columns": {"shares": "C"}}, [5000, 3000]),
        (f"授予日期：,2024/9/10\n{HEAD}\n{TWO}", "2024-09-10", {"date": None}, [5000, 3000]),
        (f"{HEAD}\n{TWO}\n注：授予日为2024年9月10日。", "2024-09-10", TITLES, [5000, 3000]),
        (
            f"{HEAD}\n{TWO}\n第二批（2024年9月10日）\nA3,员工丙,700",
            "row 5",
            TITLES,
            [5000, 3000, 700],
        ),
        (
            f"{HEAD}\n{TWO}\n暂缓授予人员\nA3,员工丙,700",
            "row 5",
            {"skip_rows": "4-5"},
            [5000, 3000],
        ),
        (f"{HEAD}\n{TWO}\nA3 员工丙 700", "--skip-row 4", SKIP, [5000, 3000]),
        (f"{HEAD}\n{TWO}\n合计,,9000", "--skip-row 4", SKIP, [5000, 3000]),
        (f"{HEAD}\n{TWO}\nA3,员工丙,x\n合计,,8000", "row 4", SKIP, [5000, 3000]),
        *(
            (f"{NAMED}\n{label},,4000", "--skip-row 4", SKIP, [5000, 3000])
            for label in ("平均", "暂缓", "研发中心", "中层干部", "空缺", "剩余额度", "高管", "？")
        ),
        (
            f"{NAMED}\n员工丙,,100\n一并,,8100",
            "may be a label",
            {"skip_rows": 5},
            [5000, 3000, 100],
        ),
        (f"{NAMED}\n张等,,400", "--keep-row 4", {"keep_rows": 4}, [5000, 3000, 400]),
        (
            "序号,姓名,职务,获授数量,占比\n1,员工甲,董事,5000,62\n2,员工乙,3000,38",
            "--skip-row 3",
            {"skip_rows": 3},
            [5000],
        ),
        (f"{HEAD}\nA1,员工甲,23\nA2,员工乙,5", "--unit wan", {"unit": "万股"}, [230000, 50000]),
        (f"单位：万股\n{HEAD}（股）\n{TWO}", "--unit shares", {"unit": "shares"}, [5000, 3000]),
        (
            f"{HEAD}\nA1,员工甲,120\nA2,员工乙,35\n合计（万股）,,155",
            "万股",
            {"unit": "wan"},
            [1200000, 350000],
        ),
    ],
)
def test_refused_until_settled(tmp_path, text, said, options, expected):
    path = saved(tmp_path, text)
    assert said in refusal("grants", path, NEW, **DAY)
    assert shares(path, **options) == expected


@pytest.mark.parametrize(
    "text",
    [
        f"{HEAD},,（万股）\nA1,员工甲,120\nA2,员工乙,35",
        f"{HEAD},备注\nA1,员工甲,120,单位：万股\nA2,员工乙,35,",
        f"{HEAD},\nA1,员工甲,120,万股\nA2,员工乙,35,万股",
        f"{HEAD},计量单位\nA1,员工甲,120,万股\nA2,员工乙,350000,股",
        f"單位：萬股\n{HEAD}\nA1,员工甲,120\nA2,员工乙,35",
        f"单位,万股\n{HEAD}\nA1,员工甲,120\nA2,员工乙,35",
        f"{HEAD}\nA1,员工甲,120\nA2,员工乙,35\n,,万股",
        f"{HEAD}\nA1,员工甲,120\nA2,员工乙,35\n（以上单位均为万股）",
    ],
)
def test_a_unit_counts_wherever_it_is_stated(tmp_path, text):
    assert shares(saved(tmp_path, text)) == [1200000, 350000]


SMALL = [HEAD.split(","), ["A1", "员工甲", 120], ["A2", "员工乙", 35]]


@pytest.mark.parametrize(
    "dress",
    [
        lambda book, sheet: sheet.write_comment("C1", "单位：万股"),
        lambda book, sheet: sheet.set_header("&R&9单位：万股"),
        lambda book, sheet: sheet.insert_textbox("E1", "单位：万股"),
    ],
)
def test_a_unit_outside_the_cells(tmp_path, dress):
    assert shares(workbook(tmp_path, SMALL, dress)) == [1200000, 350000]


def test_a_unit_far_from_the_table(tmp_path, chinese_file_names):
    assert shares(workbook(tmp_path, {"名单（万股）": SMALL})) == [1200000, 350000]
    path = workbook(tmp_path, {"说明": [["数量单位：万股"]], "名单": SMALL})
    assert "--unit" in refusal("grants", path, NEW, **DAY)
    path = workbook(tmp_path, SMALL).rename(tmp_path / "名单（万股）.xlsx")
    assert "--unit" in refusal("grants", path, NEW, **DAY)


def test_a_table_that_goes_on_in_another_sheet(tmp_path):
    path = workbook(tmp_path, {"一": SMALL, "二": [["A3", "员工丙", 700]]})
    assert "may go on" in refusal("grants", path, NEW, **DAY)
    assert shares(path, sheet="一") == [120, 35]


def test_a_total_may_count_the_rows_that_are_left_out(tmp_path):
    for total in (8000, 5000):
        assert shares(saved(tmp_path, f"{HEAD}\n{TWO}\n合计,,{total}"), skip_rows=3) == [5000]


def test_each_section_has_its_own_date(tmp_path):
    text = f"授予日：2024年7月18日\n{HEAD}\n{TWO}\n2024年9月10日授予\nA3,员工丙,700"
    found = events("grants", saved(tmp_path, text), NEW)
    assert [event["date"] for event in found] == ["2024-07-18", "2024-07-18", "2024-09-10"]


def test_a_title_names_the_pool(tmp_path):
    ledger = known({}, pools={"first": POOL, "later": POOL | {"reserve": True}})
    path = saved(tmp_path, f"预留授予激励对象名单\n{HEAD}\n{TWO}")
    assert {event["pool"] for event in events("grants", path, ledger, **DAY)} == {"later"}
    assert "--pool" in refusal("grants", path, ledger, pool="first", **DAY)


def test_ditto(tmp_path):
    path = saved(tmp_path, f"{HEAD},部门\nA1,员工甲,5000,研发部\nA2,员工乙,同上,〃")
    assert [(e["shares"], e["unit"]) for e in events("grants", path, NEW, **DAY)] == [
        (5000, "研发部")
    ] * 2
    assert "row 2" in refusal("grants", saved(tmp_path, f"{HEAD}\nA1,员工甲,同上"), NEW, **DAY)


@pytest.mark.parametrize("cell", ["5①0", "5½", '"500\n300"', "5→3", "5（原3）", "5/3", "约5"])
def test_a_cell_that_is_not_one_number(tmp_path, cell):
    path = saved(tmp_path, f"{HEAD}（万股）\nA1,员工甲,{cell}")
    assert "not a number" in refusal("grants", path, NEW, **DAY)


def test_two_people_in_one_cell(tmp_path):
    path = saved(tmp_path, '姓名,股数\n"张某\n李某",500\n"欧阳\n员工",300')
    assert [line.split(", ")[1] for line in refusal("grants", path, NEW, **DAY).splitlines()] == [
        "row 2"
    ]


@pytest.mark.parametrize(
    ("text", "mark"),
    [
        ("2023年限制性股票激励计划2024年度个人考核结果\n工号,等级\n00101,B", {}),
        ("2023年限制性股票激励计划第二个解除限售期\n制表：2025年4月\n工号,等级\n00101,B", {}),
        ("工号,上半年等级,自评等级,职级,岗位等级,等级\n00101,A,A,P7,3,B", {}),
        ("工号,2023年考核得分,2023年部门系数,2024年考核等级\n00101,50,0.5,B", {}),
        ("2022年员工激励方案考核表\n工号,等级,审批结果,本期归属比例\n00101,B,通过,40%", {}),
        ("工号,2023,2024\n00101,C,B", {}),
        ("工号,等级,公司层面比例,权重\n00101,B,90%,0.3", {}),
        ("工号,等级,最终等级\n00101,B,B", {}),
        (
            ",2023年度,,2024年度,\n工号,等级,部门系数,等级,部门系数\n00101,C,1,B,0.7",
            {"unit_ratio": "0.7"},
        ),
        *(
            (f"工号,等级,{h}\n00101,B,70%", {"unit_ratio": "0.7"})
            for h in ("所在部门考核系数", "组织绩效系数", "事业部系数（2024）")
        ),
    ],
)
def test_ratings(tmp_path, text, mark):
    (event,) = events("ratings", saved(tmp_path, text), GRADED, **WHEN)
    assert event == {"type": "rating", "participant": "00101", "grade": "B"} | WHEN | mark


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("工号,等级,调整后等级\n00101,B,A", "--column grade=C"),
        ("工号,考核等级,复核结果\n00101,B,C", "复核结果"),
        ("工号,等级,项目系数\n00101,B,0.5", "--column unit_ratio=C"),
        ("工号,等级,部门考核等级\n00101,B,C", "部门考核等级"),
        ("工号,等级,2023年部门系数\n00101,B,0.5", "2023"),
        ("工号,等级,部门系数\n00101,B,0.5\n00102,A", "row 3"),
        ("工号,等级,备注\n00101,B,申诉后改为A", "--keep-row 2"),
        ("考核年度：2023\n工号,等级\n00101,B", "2023"),
        ("考核期间：2023年1月1日至2023年12月31日\n工号,等级\n00101,B", "2023"),
        ("FY2023 ratings\nid,grade\n00101,B", "2023"),
        ("二〇二三年度考核表\n工号,等级\n00101,B", "2023"),
        ("2024年度\n工号,等级\n00101,B\n2023年度\n00102,A", "row 5"),
    ],
)
def test_refused_ratings(tmp_path, text, said):
    assert said in refusal("ratings", saved(tmp_path, text), GRADED, **WHEN)


def test_a_sheet_is_named_for_its_year(tmp_path):
    path = workbook(tmp_path, {"2023年": [["工号", "等级"], ["00101", "B"]]})
    assert "2023" in refusal("ratings", path, GRADED, **WHEN)
    assert events("ratings", path, GRADED, date="2024-04-18")[0]["year"] == 2023


def test_a_first_column_that_reads_like_a_sign_off(tmp_path):
    path = saved(tmp_path, "岗位,姓名,等级\n审核部,员工甲,A\n负责人,员工乙,B")
    assert [event["grade"] for event in events("ratings", path, GRADED, **WHEN)] == ["A", "B"]


def test_outsiders_are_skipped_and_named(tmp_path):
    others = "".join(f"\n0090{n},路人{n},#N/A" for n in range(10))
    path = saved(tmp_path, f"工号,姓名,等级\n00101,员工甲,A\n102,员工乙,B\n00777,员工甲,C{others}")
    assert "--skip-outsiders" in refusal("ratings", path, GRADED, **WHEN)
    found = events("ratings", path, GRADED, skip_outsiders=True, **WHEN)
    assert [(e["participant"], e["grade"]) for e in found] == [("00101", "A"), ("00102", "B")]
    assert "“00909路人9”" in notes("ratings", path, GRADED, skip_outsiders=True, **WHEN).replace(
        " ", ""
    )


def test_a_mistyped_id_is_no_outsider(tmp_path):
    path = saved(tmp_path, "工号,姓名,等级\n00101,员工甲,A\n00120,员工乙,C")
    assert "row 3" in refusal("ratings", path, GRADED, skip_outsiders=True, **WHEN)
