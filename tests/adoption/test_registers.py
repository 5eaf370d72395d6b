"""E1 has 10,000 shares and passes. E2 has 20,000, and is rated 80% and then leaves.

The first half is released in April 2023. A 5-for-10 issue follows, so E1's second half is 7,500,
and E2's 2,000 and 10,000 are bought back as 3,000 and 15,000.
"""

import io

import openpyxl
import pytest

import projections
from ledger import Refused
from ledger.adoption.template import register_template
from tests.adoption.conftest import TERMS
from tests.small import COMPANY, plan

NOTICES = """
    事项,日期,董事会审议日,期次,分配方案,公告股数,公告金额,收盘价
    首次授予,2022-04-01,,,,,,18
    授予登记完成,2022-04-20,,,,,,
    第一个解除限售期上市流通,2023-04-25,,,,13000,,
    2022年度权益分派,2023-06-15,,,10派1元转5股,,,
    回购注销,2023-12-20,2023-10-20,,,18000,118800,
    解除限售,2024-04-25,,第二期,,,,
"""
HELD = ["E1 0 12500 0 0 0", "E2 0 8000 0 18000 0"]
PLAIN = """
    工号,姓名,获授数量,第一期,第二期,已回购注销,剩余,备注
    E1,员工甲,10000,5000,7500,,0,
    E2,员工乙,20000,8000,,18000,0,2023.8辞职
"""
REGISTERS = {
    "plain": PLAIN,
    "万股, with a total": """
        激励计划台账,,,,,,单位：万股
        工号,姓名,获授数量,第一次解锁,第二次解锁,回购注销数量,备注
        E1,员工甲,1,0.5,0.75,-,在职
        E2,员工乙,2,0.8,-,1.8,已于2023年8月15日主动辞职，2023年12月回购
        合计,,3,1.3,0.75,1.8,
    """,
    "a group of columns for each tranche": """
        工号,姓名,授予股数,授予价格,第一个解除限售期,,,,第二个解除限售期,,,,离职日期,离职原因
        ,,,,考核结果,计划解除限售数量,实际解除限售数量,回购数量,考核结果,计划解除限售数量,实际解除限售数量,回购数量,,
        E1,员工甲,10000,10,A,5000,5000,0,A,7500,7500,0,,
        E2,员工乙,20000,10,B,10000,8000,3000,,15000,0,15000,2023/8/15,个人原因辞职
    """,
    "a row for each tranche": """
        工号,姓名,获授数量,期次,计划解除限售数量,本期解除限售数量,回购数量,备注
        E1,员工甲,10000,第一期,5000,5000,,
        E1,员工甲,,第二期,7500,7500,,
        E2,员工乙,20000,第一期,10000,8000,3000,
        E2,员工乙,20000,第二期,15000,,15000,2023.8辞职
    """,
    "portions in the headers, and a leaver under any header": """
        工号,授予总数,第一期50%,解锁2,回购,余额,其他
        E1,10000,5000,7500,,0,
        E2,20000,8000,,18000,0,2023.8辞职
    """,
    "totals beside their parts": """
        工号,获授数量,转增后数量,第1期解锁(50%),第2期解锁(50%),累计已解锁,第一次回购,第二次回购,回购价格,回购金额,状态,离职时间
        E1,10000,15000,5000,7500,12500,,,,,在职,
        E2,20000,30000,8000,0,8000,3000,15000,6.60,"118,800.00",已辞职,2023年8月
    """,
    "repurchases by cause, and the money paid in": """
        工号,授予股数,认购金额,首期解锁,二期解锁,考核回购,离职回购,是否在职,离职时间,离职原因
        E1,10000,100000,5000,7500,,,是,无,无
        E2,20000,200000,8000,,3000,15000,否,45143,个人原因
    """,
    "the schedule, with only a total released": """
        工号,获授数量,第一期,第二期,累计已解除限售,注销股数,备注
        E1,10000,5000,7500,12500,,
        E2,20000,10000,15000,8000,18000,辞职（2023.8.5）
    """,
    "in English": """
        id,name,granted,Tranche 1,Tranche 2,repurchased,remaining,remarks
        E1,A,10000,5000,7500,0,0,
        E2,B,20000,8000,0,18000,0,resigned 2023-08-15
    """,
}


@pytest.mark.parametrize("name", REGISTERS)
def test_every_layout_gives_the_one_history(office, name):
    office.take_over(REGISTERS[name], NOTICES)
    assert office.held() == HELD
    assert office.held("2023-05-31") == ["E1 5000 5000 0 0 0", "E2 10000 8000 2000 0 0"]
    owed = office.table("obligations", "cause shares price", all=True)
    assert owed == ["individual 3000 6.60", "resignation 15000 6.60"]
    assert not projections.replay(
        office, against=office.file.with_name("register.csv"), as_of="2024-12-31"
    ).rows


def test_the_expense_and_the_trail_need_no_ratings(office):
    receipt = office.take_over(PLAIN, NOTICES)
    assert "2023-08-31" in " ".join(map(str, receipt.notes))
    # At 8.00 a share, 13,000 shares of the first half and 5,000 of the second have vested.
    expense = projections.expense(office, as_of="2024-12-31")
    assert expense.total["amount"] == 144_000
    # 2022 has 8 29/30 months: of the 12 for 13,000 shares, and of the 24 for 15,000.
    assert [str(row.amount) for row in expense] == ["122544.44", "16400.00", "5055.56"]
    assert "comes to 6.60" in " ".join(map(str, receipt.notes))
    assert "8000 of 10000" in office.formulas(participant="E2")
    assert not {row.type for row in projections.log(office)} & {"rating", "results"}


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        (
            ",,18000,0,",
            ",,18000,100,",
            "row 3: E2 (员工乙): remaining is 100 in the register, and 0",
        ),
        ("2023.8辞职", "2023.10辞职", "the day would change"),
        (",备注", ",是否离职", "remaining is 0 in the register, and 15000"),
        ("2023.8辞职", "已辞职", "does not say when"),
        ("2023.8辞职", "2023.8调动", "leaves transfer to the board"),
        ("5000,7500,,0,", "5000,,,7500,第二期暂缓解锁", "`excluding`"),
        ("已回购注销", "其他减少股数", "--ignore-column F"),
        ("E2,员工乙", "E1,员工甲", "the same grant"),
    ],
)
def test_a_register_that_does_not_fit_stores_nothing(office, old, new, said):
    assert said in office.turned_down(PLAIN.replace(old, new), NOTICES)


@pytest.mark.parametrize(
    ("missing", "said"),
    [
        ("解除限售,2024", "column E (第二期): The column has shares, and no notice"),
        ("回购注销,", "column F (已回购注销): The column has shares, and no notice"),
        ("授予登记", "No notice registers the grant of 2022-04-01"),
        ("权益分派", "released_2 is 7500 in the register, and 5000 by the notices"),
    ],
)
def test_a_missing_notice_is_named(office, missing, said):
    notices = "\n".join(line for line in NOTICES.splitlines() if missing not in line)
    assert said in office.turned_down(PLAIN, notices)


def test_the_register_must_have_a_day(office):
    assert "--as-of" in office.turned_down(PLAIN, NOTICES, as_of=None)
    office.take_over("统计日期：2024年12月31日" + PLAIN, NOTICES, as_of=None)


def test_columns_by_year_are_named_in_chinese_and_added_up(office):
    register = PLAIN.replace("第一期,第二期,已回购注销", "甲列,乙列,丙列,丁列")
    register = register.replace(",,0,\n", ",,,0,\n").replace("18000", "3000,15000")
    columns = {"第一期": "甲列", "第二期解除限售": "E", "已回购": "F+丁列"}
    office.take_over(register, NOTICES, columns=columns)
    assert office.held() == HELD


def test_a_total_does_for_the_tranches_only_where_it_can_mean_one_thing(office):
    register = "工号,获授数量,已解除限售,备注\nE1,10000,12500,\nE2,20000,8000,2023-08-15辞职"
    assert "which fell short" in office.turned_down(register.replace("12500", "11500"), NOTICES)
    office.take_over(register, NOTICES)
    assert office.held() == HELD


def test_a_resolution_just_before_a_release_found_its_shortfall(office):
    notices = """
        - {type: registration, date: 2022-04-20}
        - {type: repurchase_resolution, date: 2023-04-10}
        - {type: unlock, date: 2023-04-25, tranche: 1}
        - {type: repurchase, date: 2023-07-01}
    """
    register = "工号,授予日,获授数量,第一期,已回购\nE2,2022-04-01,20000,8000,2000"
    receipt = office.take_over(register, notices, as_of="2023-12-31")
    assert "found on 2023-04-10" in " ".join(map(str, receipt.notes))
    assert office.held("2023-04-10") == ["E2 18000 0 2000 0 0"]


def test_the_shortfall_is_the_companys_as_far_as_its_ratio_goes(office):
    notices = """
        事项,日期,期次,公司层面比例
        授予登记,2022-04-20,,
        解除限售,2023-04-25,1,90%
        第二期业绩考核未达标,2024-04-22,,
    """
    office.take_over("工号,授予日,获授数量,第一期\nE2,2022-04-01,20000,7200", notices)
    owed = office.table("obligations", "cause shares", "2024-12-31")
    assert owed == ["company 11000", "individual 1800"]


def test_a_tranche_that_is_rounded_otherwise_forfeits_nothing(office):
    notices = "事项,日期\n授予登记,2022-04-20\n第一期解锁,2023-04-25"
    register = """
        工号,授予日,获授数量,第一期,剩余
        E1,2022-04-01,10001,5001,5000
        E2,2022-04-01,9000,4499,4501
    """
    office.take_over(register, notices, as_of="2023-12-31")
    assert office.held("2023-12-31") == ["E1 5000 5001 0 0 0", "E2 4501 4499 0 0 0"]


def test_the_registrars_odd_share_is_taken_only_when_asked(office):
    notices = "事项,日期\n授予登记,2022-04-20\n10转3股,2022-06-15"
    register = "工号,授予日,获授数量,剩余\nE1,2022-04-01,1005,1307"
    assert "--odd-shares" in office.turned_down(register, notices, as_of="2022-12-31")
    office.take_over(register, notices, as_of="2022-12-31", odd_shares=True)
    assert office.held("2022-12-31") == ["E1 1307 0 0 0 0"]


def test_a_reserve_a_waiver_and_a_release_that_was_put_off(office):
    notices = """
        事项,日期
        首次授予,2022-04-01
        预留授予,2022-09-01
        首次授予登记,2022-04-20
        预留授予登记,2022-09-20
    """
    register = """
        工号,姓名,职务,获授数量,放弃认购,第一期解除限售数量,第一期解除限售日期,剩余
        一、首次授予,,,,,,,
        E1,员工甲,董事长,10000,,5000,2023-07-03,5000
        E2,员工乙,工程师,20000,4000,8000,2023-04-25,8000
        小计,,,30000,4000,13000,,13000
        二、预留授予,,,,,,,
        E2,员工乙,工程师,3000,,3000,2023-09-25,0
    """
    office.take_over(register, notices, as_of="2023-12-31")
    assert office.held("2023-06-30") == [
        "E1 10000 0 0 0 0",
        "E2 8000 8000 0 0 4000",
        "E2 3000 0 0 0 0",
    ]
    assert office.held("2023-12-31") == [
        "E1 5000 5000 0 0 0",
        "E2 8000 8000 0 0 4000",
        "E2 0 3000 0 0 0",
    ]


def test_type_two_stock_lapses(office):
    register = """
        工号,授予日,获授数量,第一个归属期,已作废,尚未归属,备注
        E1,2022-04-01,10000,4000,1000,5000,2022.12退休返聘
        E2,2022-04-01,20000,0,20000,0,2022年11月离职
    """
    office.take_over(register, "事项,日期,期次\n归属,2023-04-25,1", "type2", as_of="2023-12-31")
    assert office.held("2023-12-31") == ["E1 5000 4000 0 0 1000", "E2 0 0 0 0 20000"]


OPTIONS = """
    工号,授予日,获授期权数量（份）,第一期可行权数量,第一期已行权数量,已注销,未行权
    E1,2022-04-01,10000,4000,3000,1000,6000
"""
QUALIFIED = "事项,日期\n授予登记,2022-04-20\n第一个行权期行权条件成就,2023-04-10"


def test_options_take_their_exercises_from_the_brokers_list(office):
    assert "--exercises" in office.turned_down(OPTIONS, QUALIFIED, "option", as_of="2023-12-31")
    listed = office.saved(
        "broker", "工号,行权日期,行权数量\nE1,2023-05-08,1500\nE1,2023-05-08,1500"
    )
    office.take_over(OPTIONS, QUALIFIED, "option", as_of="2023-12-31", exercises=listed)
    assert office.table("holdings", "exercisable released lapsed") == ["1000 3000 1000"]
    assert office.held("2023-05-07") == ["E1 9000 0 0 0 1000"]


def test_what_qualified_is_told_by_what_is_left_until_the_window_closes(office):
    register = "工号,授予日,获授数量,第一期已行权,第一期行权日期,未行权"
    register += "\nE1,2022-04-01,10000,3000,2023-05-08,"
    registered = "事项,日期\n授予登记,2022-04-20"
    assert "qualified_1" in office.turned_down(register + "5000", QUALIFIED, "option")
    receipt = office.take_over(register + "6000", registered, "option", as_of="2023-12-31")
    assert "found on 2023-05-08" in " ".join(map(str, receipt.notes))
    assert office.table("holdings", "exercisable released lapsed") == ["1000 3000 1000"]


def test_a_tranche_that_is_assessed_and_not_yet_released(office):
    notices = "事项,日期\n授予登记,2022-04-20\n第一期解除限售条件成就,2023-04-10"
    register = "工号,授予日,获授数量,第一期,剩余,其他\nE2,2022-04-01,20000,,20000,"
    assert "qualified_1" in office.turned_down(register, notices, as_of="2023-04-15")
    office.take_over(register.replace("其他", "待回购") + "2000", notices, as_of="2023-04-15")
    assert office.held("2023-04-15") == ["E2 18000 0 2000 0 0"]


def test_an_officers_hold_is_not_taken_for_a_shortfall(office):
    terms = plan("{officer_hold: 20%, officer_hold_locks: true, ratings: {A: 100%}}")
    register = "工号,职务,授予日,获授数量,第一期,第二期,未解除限售"
    register += "\nE1,董事长,2022-04-01,10000,5000,3000,2000"
    notices = "事项,日期\n授予登记,2022-04-20\n第一期解锁,2023-04-25\n第二期解锁,2024-04-25"
    given = [COMPANY, terms, office.saved("notices", notices)]
    office.adopt(office.saved("register", register), given, as_of="2024-12-31")
    assert office.held() == ["E1 2000 8000 0 0 0"]


@pytest.mark.parametrize("language", ["zh", "en"])
def test_the_template_is_adopted_once_it_is_filled_in(office, tmp_path, language):
    book = openpyxl.load_workbook(io.BytesIO(register_template(language)))
    register, notices, _ = book.worksheets
    register.append(
        ["E1", "员工甲", None, None, "2022-04-01", 10000, 4000, *[None] * 3, 1000, None, 5000]
    )
    items = {
        "zh": ("授予登记", "解除限售", "回购注销"),
        "en": ("registration", "unlock", "repurchase"),
    }
    notices.append([items[language][0], "2022-04-20"])
    notices.append([items[language][1], "2023-04-25", "2023-04-10", None, 1])
    notices.append([items[language][2], "2023-07-01", "2023-04-10", *[None] * 4, 1000, 10000])
    book.save(path := tmp_path / "filled.xlsx")
    office.record([COMPANY, plan(TERMS)])
    office.adopt(path, as_of="2023-12-31")
    assert office.held("2023-12-31") == ["E1 5000 4000 0 1000 0"]


def test_a_register_can_be_looked_at_before_there_is_a_ledger(office):
    view = office.view_sheet(
        "register", office.saved("register", PLAIN.replace("已回购注销", "其他股数"))
    )
    assert [problem.place.column for problem in view.problems] == ["F (其他股数)"]
    assert [column.field for column in view.columns][2:5] == ["granted", "released_1", "released_2"]


def test_someone_who_left_while_waiting_for_the_release_lost_it_by_leaving(office):
    notices = "事项,日期,董事会审议日\n授予登记,2022-04-20,\n第一期解锁,2023-05-25,2023-04-10"
    register = PLAIN.replace("7500,,0", ",,5000").replace(
        "8000,,18000,0,2023.8", ",,,20000,2023.5.8"
    )
    office.take_over(register, notices, date="2022-04-01", as_of="2023-12-31")
    assert office.table("obligations", "cause shares") == ["resignation 20000"]


def test_a_count_that_is_rounded_in_wan_is_not_taken_for_a_shortfall(office):
    register = "工号,授予日,获授数量（股）,第一期（万股）\nE1,2022-04-01,26666,1.33"
    notices = "事项,日期\n授予登记,2022-04-20\n第一期解锁,2023-04-25"
    assert "rounded in 万股" in office.turned_down(register, notices, as_of="2023-12-31")


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("7500,,0,", "7500,,0,2024.9已走", "--keep-row 2"),
        ("2023.8辞职", "2023年三季度辞职", "does not say when"),
        (
            "剩余,备注\n    E1,员工甲,10000,5000,7500,,0",
            "划转,备注\nE1,员工甲,10000,5000,7500,,900",
            "划转",
        ),
    ],
)
def test_what_is_not_understood_is_not_passed_over(office, old, new, said):
    assert said in office.turned_down(PLAIN.replace(old, new), NOTICES)


def test_the_rows_of_one_grant_agree_on_it(office):
    register = REGISTERS["a row for each tranche"].replace("员工甲,,", "员工甲,7500,")
    assert "differs between the rows" in office.turned_down(register, NOTICES)


def test_a_refusal_of_the_notices_offers_no_option(office):
    said = office.turned_down(PLAIN, NOTICES.replace("事项", "名目").replace("日期", "何时", 1))
    assert "notices.csv" in said and "--column" not in said


@pytest.mark.parametrize("header", ["已兑现", "2023年度", ""])
def test_counts_under_any_header_keep_a_statement_from_agreeing(office, header):
    office.take_over(PLAIN, NOTICES)
    path = office.saved("statement", f"工号,获授数量,{header}\nE1,10000,3000\nE2,20000,6400")
    report = projections.replay(office, against=path, as_of="2024-12-31")
    assert any("Only a part is confirmed" in note.en for note in report.notes)


def test_the_quotes_of_another_company_are_refused(office):
    office.take_over(PLAIN, NOTICES)
    quotes = "日期,代码,收盘价\n2024-05-27,{}.SZ,15"
    office.import_file("prices", office.saved("ours", quotes.format(COMPANY["code"])))
    with pytest.raises(Refused, match="another company"):
        office.import_file("prices", office.saved("theirs", quotes.format("300999")))
