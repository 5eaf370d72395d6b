"""JSON, CSV, workbooks and pages."""

import csv
import io
import json
from datetime import datetime
from decimal import Decimal
from typing import Annotated

import openpyxl
import pytest

from cli.rendering import as_xlsx
from cli.rendering.as_csv import csv_chunks
from cli.rendering.as_html import page_of
from cli.rendering.as_json import json_chunks
from ledger.basics.text import Text
from projections.report import Column, row
from tests.cli.support import DAY, files, report_of

HOSTILE = ["=1+1", "+1", "-1", "@A1", " =1", "<script>", "<r>x</r>", "{=1}", "http://a.example"]


@row
class Sample:
    name: Annotated[str, Column(Text("Name", "姓名"))] = "甲"
    price: Annotated[Decimal | None, Column(Text("Price", "价格"), "price")] = None
    wan: Annotated[Decimal | None, Column(Text("Wan", "万股"), "wan")] = None
    part: Annotated[Decimal | None, Column(Text("Part", "比例"), "percent")] = None


def named(names):
    return report_of(Sample, [Sample(name=name) for name in names])


def as_json(answer, only_ascii=False):
    return "".join(json_chunks(answer, "en", only_ascii=only_ascii))


def csv_rows(text):
    assert text.startswith("\ufeff")
    return list(csv.reader(io.StringIO(text[1:], newline="")))


def workbook(*reports, **settings):
    content = io.BytesIO()
    as_xlsx.write_workbook(reports, "zh", content)
    return openpyxl.load_workbook(content, **settings)


def test_json_has_the_same_keys_and_values_in_either_language(book):
    answer = book.json(f"obligations {DAY} --participant E002 --lang zh")
    assert answer == book.json(f"obligations {DAY} --participant E002")
    # 8.33 × (1 + 1.5% × 519 ÷ 365) = 8.51, on 172,500 × 1.45 shares.
    assert answer["total"] == {"shares": 250125, "interest": "45022.50", "amount": "2128563.75"}
    assert (answer["rows"][0]["cause"], answer["rows"][0]["resolution"]) == ("layoff", None)
    assert book.json("trail --lang zh")["rows"][0]["formula"] == "计划确定的授予价格"


def test_no_format_has_an_exponent():
    report = report_of(Sample, [Sample(price=Decimal(one)) for one in ("1E+3", "0E-8", "1E-7")])
    expected = ["1000", "0.00000000", "0.0000001"]
    assert [one["price"] for one in json.loads(as_json(report))["rows"]] == expected
    assert [one[1] for one in csv_rows("".join(csv_chunks(report, "en")))[1:]] == expected


@pytest.mark.parametrize("name", ["100%", "%s %d", 'a "b"', "a\\b", "甲\u202e", "\x1b[2J"])
@pytest.mark.parametrize("beside", [None, "乙"])
def test_json_spells_a_column_alike_whether_or_not_it_varies(name, beside):
    names, prices = [name, beside or name, name], map(Decimal, ("1.0", "1.00", "1"))
    rows = [Sample(name=one, price=price) for one, price in zip(names, prices, strict=True)]
    text = as_json(report_of(Sample, rows))
    read = [(one["name"], one["price"]) for one in json.loads(text)["rows"]]
    assert read == list(zip(names, ["1.0", "1.00", "1"], strict=True))
    assert text.replace("\n", "").isprintable()


@pytest.mark.parametrize("only_ascii", [False, True])
def test_json_is_lossless_and_inert_at_any_length(only_ascii):
    names = ['𠮷"\\%s', "a\u202eb\x9b\x1b\udc80", *map(str, range(4500))]
    text = as_json(named(names), only_ascii)
    assert [one["name"] for one in json.loads(text.encode())["rows"]] == names
    assert text.replace("\n", "").isprintable()
    assert text.isascii() == only_ascii


def test_csv_holds_only_the_header_and_the_rows(book):
    english, chinese = (book(f"obligations {DAY} --format csv --lang {x}") for x in ("en", "zh"))
    assert english.out.count("\r\n") == english.out.count("\n") == 3
    assert csv_rows(english.out)[1][:6:5] == ['="00101"', "individual"]
    assert [line[:6:5] for line in csv_rows(chinese.out)[::2]] == [
        ["工号", "回购原因"],
        ["E002", "裁员"],
    ]
    assert book.json("log")["head"] in english.err


def test_csv_keeps_text_as_text():
    formulas = ["=1+1", "+1", "-1", "@A1", " =1", "\t1"]
    numbers = ["007", "110101199001011234", "1-2", "3E5", "1.10", "MAR1", "2025-01", "TRUE"]
    plain = ["E001", "1001", "2024-RS", 'a,"b"', "2025-01-31"]
    text = "".join(csv_chunks(named(formulas + numbers + plain), "en"))
    expected = [f"'{one}" for one in formulas] + [f'="{one}"' for one in numbers] + plain
    assert [line[0] for line in csv_rows(text)[1:]] == expected


def test_a_workbook_has_real_values_and_is_ready_to_use(book):
    book(f"holdings {DAY} --lang zh --output a.xlsx")
    sheet = openpyxl.load_workbook("a.xlsx").active
    assert (sheet.title, sheet["A2"].value) == ("持有情况", "示例公司（000001），截至 2025-12-31")
    assert book.json("log")["head"] in sheet.cell(sheet.max_row, 1).value
    first = [
        "00101",
        "员工甲",
        "2024-RS",
        "第一类限制性股票首次授予",
        datetime(2024, 7, 18),
        12_300_000,
    ]
    assert [cell.value for cell in sheet[5][:6]] == first
    assert (sheet["F5"].number_format, sheet["M5"].value) == ("#,##0", 8.33)
    assert (sheet.freeze_panes, sheet.auto_filter.ref) == ("A5", "A4:N9")
    assert sheet.print_title_rows == "$4:$4"
    assert sheet.column_dimensions["B"].width > 8
    assert sheet["F10"].value == "=SUBTOTAL(109,F5:F9)"
    assert openpyxl.load_workbook("a.xlsx", data_only=True).active["F10"].value == 12_551_980


@pytest.mark.parametrize("rows_in_memory", [0, 100])
def test_a_workbook_keeps_text_as_text(monkeypatch, rows_in_memory):
    monkeypatch.setattr(as_xlsx, "_ROWS_IN_MEMORY", rows_in_memory)
    column = workbook(named(HOSTILE)).active["A"][4 : 4 + len(HOSTILE)]
    assert [(c.value, c.data_type, c.hyperlink) for c in column] == [
        (n, "s", None) for n in HOSTILE
    ]


def test_a_workbook_keeps_places_percentages_and_an_exact_total():
    rows = [Sample(price=Decimal("8.3310"), wan=Decimal("0.33"), part=Decimal("3.04"))] * 3
    sheet = workbook(report_of(Sample, rows, exact_total={"wan": Decimal("1.00")})).active
    assert (sheet["B5"].value, sheet["B5"].number_format) == (8.331, "#,##0.0000")
    assert (sheet["D5"].value, sheet["D5"].number_format) == (0.0304, "#,##0.00%")
    assert sheet["C8"].value == 1


def test_several_reports_share_one_file():
    title, note = Text("A/B", "甲/乙"), Text("A note.", "附注。")
    reports = [report_of(Sample, rows, title=title, notes=[note]) for rows in ([Sample()], [])]
    sheets = workbook(*reports)
    assert sheets.sheetnames == ["甲 乙", "甲 乙 2"]
    assert all((note.zh, None, None, None) in sheet.values for sheet in sheets)
    assert note.zh in page_of(reports[0], "zh")
    assert [len(json.loads(as_json(one))["rows"]) for one in reports] == [1, 0]


def test_a_page_escapes_everything_and_stands_alone():
    report = report_of(Sample, [Sample(name="<script>\u202e")], company_name="</title><img>")
    page = page_of(report, "en")
    assert "&lt;script&gt;&lt;U+202E&gt;" in page
    assert not [
        part for part in ("<script", "<img", "<link", "url(", "http:", "https:") if part in page
    ]
    assert report.head in page
    assert "2025-12-31" in page


def test_a_terminal_gets_a_new_file_instead_of_a_workbook(book):
    for _ in range(2):
        assert book(f"prices {DAY} --format xlsx", terminal=True).data == b""
    names = {"prices-2025-12-31.xlsx", "prices-2025-12-31-2.xlsx", "vestbook.db"}
    assert files() == sorted(names)
    assert book("prices --format xlsx").data.startswith(b"PK")
