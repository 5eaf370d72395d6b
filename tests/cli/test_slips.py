"""What an office types in place of what the manual says."""

import errno
import os
from pathlib import Path

import pytest

from ledger.intake.files import why_failed
from tests.cli.support import cells
from tests.small import plan

LEAVING = "add 个人异动 --date 2025-09-30 --participant E004"


def stored(book, line):
    return book.json(line + " --dry-run")["preview"][0]


def test_a_reason_in_chinese_is_stored_as_the_plans_key(book):
    assert "“主动辞职” is the reason resignation" in book(f"{LEAVING} --reason 主动辞职").out
    assert book.json(f"{LEAVING} --reason resignation")["skipped"] == 1


def test_a_reason_that_could_change_the_price_is_refused(book):
    said = book(f"{LEAVING} --reason 离职 --lang zh", status=2).err
    assert "--reason：“离职”含义不明确" in said


def test_choices_in_chinese(book):
    event = stored(book, f"{LEAVING} --reason 其他 --treatment 全部失效 --price 授予价格加利息")
    assert (event["treatment"], event["price"]) == ("forfeit", "with_interest")
    bonus = "add bonus_issue --date 2025-09-30 --per-10 3 --source"
    assert stored(book, f"{bonus} 送股")["source"] == "profit"


@pytest.mark.parametrize(
    "line",
    [
        "departure --reason layoff --participant",
        "participant --total-holding 9000 --participant",
        "repurchase_resolution --excluding",
    ],
)
def test_a_name_for_an_id_is_refused_with_the_id(book, line):
    said = book(f"add {line} 员工丁 --date 2025-09-30", status=2).err
    assert "is a name, not an id" in said
    assert "Did you mean E004?" in said


def test_the_only_plan_goes_without_saying_and_one_of_two_does_not(book):
    line = "add repurchase_resolution --date 2025-09-30 --market-price 20"
    assert stored(book, line)["plan"] == "2024-RS"
    book.record([plan(key="2025-RS", date="2025-09-01")])
    said = book(line, status=2).err
    assert "--plan: The ledger has several plans" in said
    assert "2024-RS, 2025-RS" in said


def test_an_event_in_the_future_says_so(book):
    assert "after today" in book("add dividend --date 2095-09-15 --per-10 1").out
    assert "after today" not in book("add dividend --date 2025-09-15 --per-10 1").out


@pytest.mark.parametrize("option", ["", "--dry-run"])
def test_a_void_says_what_it_withdraws(book, option):
    seq = book.json(f"{LEAVING} --reason layoff")["first_seq"]
    said = book(f"void {seq} --reason slip {option}").out
    assert f"the departure of 2025-09-30 (#{seq}), of E004" in said


def test_a_fault_in_many_rows_is_said_once_with_all_of_them(book):
    rows = [f"N{n},{'100' if n % 2 else '1.5'},2025-09-01" for n in range(200)]
    Path("r.csv").write_text(
        "\n".join(["工号,获授数量,授予日", *rows, "X,abc,2025-09-01"]), "utf-8"
    )
    said = book("import 授予名单 r.csv --pool first", status=2).err
    assert "101 problems" in said
    assert said.count("“1.5”") == 1
    assert "rows " + ", ".join(map(str, range(2, 201, 2))) in " ".join(said.split())
    assert "row 202" in said


def test_the_systems_errors_are_in_chinese_too(book):
    said = book("holdings --lang zh --output absent/a.csv", status=2).err
    assert "无法写入文件（文件或文件夹不存在）" in said
    assert why_failed(OSError(errno.EMFILE, os.strerror(errno.EMFILE))).zh == "系统错误 EMFILE"


@pytest.mark.parametrize("heading", ["{}年考核结果", "{}年度", "{}"])
def test_a_column_for_each_year_may_be_empty_for_a_leaver(book, heading):
    header = ",".join(["工号", *map(heading.format, (2024, 2025, 2026))])
    Path("r.csv").write_text(f"{header}\n00101,C,A,\nE003,A,,\nE004,A,C,", "utf-8")
    line = "import ratings r.csv --date 2026-03-02 --dry-run --year"
    receipt = book.json(line, 2025)
    assert {one["participant"]: one["grade"] for one in receipt["preview"]} == {
        "00101": "A",
        "E004": "C",
    }
    assert "Skipped (no rating for the year): row 3, “E003”." in receipt["notes"]
    book(line, 2026, status=2)


def test_an_empty_rating_in_a_sheet_for_one_year_is_refused(book):
    Path("r.csv").write_text("工号,2025年考核结果\n00101,A\nE004,", "utf-8")
    assert "row 3" in book("import ratings r.csv --date 2026-03-02", status=2).err


def test_each_persons_statement_gets_its_own_file(book):
    book("report statement --participant E004 --as-of 2025-12-31", terminal=True)
    assert Path("statement-E004-2025-12-31.html").exists()
    assert "else html" in " ".join(book("report statement --help").out.split())


def test_odd_shares_say_how_to_adopt_them(book):
    # 172,500 × 1.45 × 1.1 = 275,137.5, which the ledger rounds down.
    book("add bonus_issue --date 2025-09-01 --per-10 1")
    Path("s.csv").write_text("工号,待回购\nE002,275138", "utf-8")
    outcome = book("replay --against s.csv --participant E002 --lang zh", status=1)
    assert "--corrections" in outcome.err
    assert "核对项目：待回购" in outcome.out


def test_the_demos_filings_keep_their_figures_in_columns_and_have_a_base(vestbook):
    vestbook("demo --db vestbook.db")
    lines = vestbook("report release --as-of 2026-11-30 --lang zh").out.splitlines()
    assert max(map(cells, lines)) <= 100
    assert any("本次解除限售" in line and "剩余数量" in line for line in lines)
    assert any("财务负责人、" in line for line in lines)
    chair = vestbook.json("report officers --as-of 2026-11-30")["rows"][0]
    assert (chair["base"], chair["allowance"]) == (322_000, 80_500)
