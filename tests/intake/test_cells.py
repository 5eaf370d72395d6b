"""A cell arrives with what it shows, alike in every format."""

import codecs
import struct
import sys
import zipfile
from concurrent.futures import ThreadPoolExecutor

import pytest
import xlwt

from ledger.basics.problems import Refused
from ledger.intake.documents import read_documents
from ledger.intake.importing import view_import
from ledger.intake.sheets.formats import Style, number_cell
from ledger.intake.sheets.opening import open_book
from ledger.reconciliation.statement import read_statement
from tests.intake.samples import events, known, notes, refusal, saved, workbook

DAY = {"date": "2024-07-18"}
NEW = known({})
HEADER = ["工号", "姓名", "获授数量（万股）"]


@pytest.mark.parametrize(
    ("number", "code", "shown", "scale"),
    [
        (101, "00000", "00101", 1),
        (101, '"HR24"0000', "HR240101", 1),
        (101, r"\A\-000_ ", "A-101", 1),
        (12345, "00-0000", "01-2345", 1),
        (0.8, "0.0%", "80.0%", 1),
        (80, '0"%"', "80%", 1),
        (1234.565, "#,##0.00_);[Red](#,##0.00)", "1,234.57", 1),
        (-5, "0;(0)", "-5", 1),
        (12, 'General"万股"', "12万股", 1),
        (230000, r"0\.0000", "23.0000", 10000),
        (230000, '0!.0,"万"', "23.0万", 10000),
        (230000, "#,##0,", "230", 1000),
        (9000, '[>=10000]0\\.0,"万";0', "9000", 1),
        (45491, 'yyyy"年"m"月"d"日"', "2024-07-18", 1),
        (45491, "[$-F800]dddd, mmmm dd, yyyy", "2024-07-18", 1),
        (45200, 'yyyy"年"m"月"', "2023-10", 1),
        (230400, "0.00E+00", "230400", 1),
        (9.12, '_ [$¥-804]* #,##0.00_ ;_ * "-"??_ ', "9.12", 1),
    ],
)
def test_formats(number, code, shown, scale):
    assert number_cell(float(number), Style(code))[1:3] == (shown, scale)


def as_xlsx(folder):
    def dress(book, sheet):
        struck, raised = (book.add_format(f) for f in ({"font_strikeout": 1}, {"font_script": 1}))
        sheet.write("A1", 101, book.add_format({"num_format": "00000"}))
        sheet.write("B1", 1.378, book.add_format({"num_format": "0.00"}))
        sheet.write_formula("C1", "=NA()", None, "#N/A")
        sheet.write("D1", 500, struck)
        sheet.write_rich_string("E1", struck, "5", "3")
        sheet.write_rich_string("F1", "5", raised, "1")
        sheet.write_formula("G1", "=A1*2")
        sheet.write("A2", "x")
        sheet.set_row(1, options={"hidden": True})

    return workbook(folder, [], dress)


def as_xls(folder):
    book = xlwt.Workbook()
    sheet = book.add_sheet("名单")
    sheet.write(0, 0, 101, xlwt.easyxf(num_format_str="00000"))
    sheet.write(0, 1, 1.378, xlwt.easyxf(num_format_str="0.00"))
    sheet.row(0).set_cell_error(2, 0x2A)
    sheet.write(0, 3, 500, xlwt.easyxf("font: struck_out on"))
    plain = xlwt.easyfont("")
    sheet.write_rich_text(0, 4, [("5", xlwt.easyfont("struck_out on")), ("3", plain)])
    sheet.write_rich_text(0, 5, ["5", ("1", xlwt.easyfont("escapement superscript"))])
    sheet.write(0, 6, xlwt.Formula("A1*2"))
    sheet.write(1, 0, "x")
    sheet.row(1).hidden = True
    book.save(folder / "file.xls")
    return folder / "file.xls"


def as_html(folder):
    page = """<style><!-- .a {mso-number-format:"00000"} td.s {text-decoration: line-through} -->
    </style><table><tr><td class=a>101<td x:num="1.378">1.38<td>#N/A<td class="s">500
    <td><del>5</del>3<td>5<sup>1</sup><td x:fmla="=A1*2"><tr style="DISPLAY: none"><td>x</table>"""
    return saved(folder, page, "file.xls")


def as_xml(folder):
    def cell(data, kind="String", style=""):
        return f'<Cell ss:StyleID="{style}"><Data ss:Type="{kind}">{data}</Data></Cell>'

    styles = '<Style ss:ID="s"><Font ss:StrikeThrough="1"/></Style>' + "".join(
        f'<Style ss:ID="{code}"><NumberFormat ss:Format="{code}"/></Style>'
        for code in ("00000", "Fixed")
    )
    first = cell(101, "Number", "00000") + cell(1.378, "Number", "Fixed") + cell("#N/A", "Error")
    first += cell(500, "Number", "s") + cell("<S>5</S>3") + cell("5<Sup>1</Sup>")
    rows = f'<Row>{first}<Cell ss:Formula="=RC1*2"/></Row><Row ss:Hidden="1">{cell("x")}</Row>'
    text = f"<Workbook><Styles>{styles}</Styles><Worksheet><Table>{rows}</Table></Worksheet>"
    return saved(folder, text, "file.xls")


def zipped(folder, parts):
    with zipfile.ZipFile(folder / "file.zip", "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return folder / "file.zip"


def as_ods(folder):
    def cell(text, more=""):
        return f"<t:table-cell {more}><x:p>{text}</x:p></t:table-cell>"

    styles = '<s:style s:name="s"><s:text-properties s:text-line-through-style="solid"/></s:style>'
    styles += '<s:style s:name="u"><s:text-properties s:text-position="super 58%"/></s:style>'
    first = cell("00101", 'o:value="101"') + cell("1.38", 'o:value="1.378"') + cell("#N/A")
    first += cell(500, 'o:value="500" t:style-name="s"')
    first += cell('<x:span x:style-name="s">5</x:span>3') + cell(
        '5<x:span x:style-name="u">1</x:span>'
    )
    first += '<t:table-cell t:formula="of:=[.A1]*2"/>'
    rows = f'<t:table-row>{first}</t:table-row><t:table-row t:visibility="collapse">{cell("x")}'
    content = f'<d>{styles}<t:table t:name="名单">{rows}</t:table-row></t:table></d>'
    return zipped(folder, {"mimetype": "opendocument.spreadsheet", "content.xml": content})


def as_xlsb(folder):
    def record(kind, data=b""):
        return (
            bytes([kind] if kind < 128 else [kind & 127 | 128, kind >> 7])
            + bytes([len(data)])
            + data
        )

    def wide(text):
        return struct.pack("<I", len(text)) + text.encode("utf-16-le")

    def cell(kind, column, style, data):
        return record(kind, struct.pack("<II", column, style) + data)

    def links(*targets):
        each = (
            f'<Relationship Id="r{n}" Type="/{kind}" Target="{to}"/>'
            for n, (kind, to) in enumerate(targets)
        )
        return f"<Relationships>{''.join(each)}</Relationships>"

    fonts = (
        record(43, struct.pack("<4H", 220, bits, 400, raised))
        for bits, raised in ((0, 0), (8, 0), (0, 1))
    )
    styles = record(44, struct.pack("<H", 164) + wide("00000")) + b"".join(fonts)
    styles += record(617, struct.pack("<I", 4))
    for code, font in ((0, 0), (164, 0), (2, 0), (0, 1)):
        styles += record(47, struct.pack("<3H10x", 0, code, font))
    strings = record(19, b"\1" + wide("53") + struct.pack("<I4H", 2, 0, 1, 1, 0))
    strings += record(19, b"\1" + wide("51") + struct.pack("<I2H", 1, 1, 2))
    sheet = record(0, struct.pack("<IIHBB", 0, 0, 300, 0, 0)) + cell(
        2, 0, 1, struct.pack("<I", 101 << 2 | 2)
    )
    sheet += cell(5, 1, 2, struct.pack("<d", 1.378)) + cell(3, 2, 0, b"\x2a")
    sheet += cell(5, 3, 3, struct.pack("<d", 500))
    sheet += cell(7, 4, 0, struct.pack("<I", 0)) + cell(7, 5, 0, struct.pack("<I", 1))
    sheet += record(0, struct.pack("<IIHBB", 1, 0, 300, 0, 0x10)) + cell(6, 0, 0, wide("x"))
    parts = {"xl/workbook.bin": record(156, bytes(8) + wide("r0") + wide("名单"))}
    parts["xl/_rels/workbook.bin.rels"] = links(("worksheet", "worksheets/sheet1.bin"))
    parts |= {"xl/styles.bin": styles, "xl/sharedStrings.bin": strings}
    return zipped(folder, parts | {"xl/worksheets/sheet1.bin": sheet})


@pytest.mark.parametrize("save", [as_xlsx, as_xls, as_html, as_xml, as_ods, as_xlsb])
def test_every_format_gives_the_same_cells(tmp_path, save):
    (tab,) = open_book(save(tmp_path), "file", lambda row: 0).tabs
    (padded, rounded, error, struck, amended, noted, *formula), (hidden,) = tab.read().rows
    assert [padded[:2], rounded[:2]] == [(101, "00101"), (1.378, "1.38")]
    assert (error.shown, error.error) == ("#N/A", True)
    assert [(cell.shown, cell.struck) for cell in (struck, amended)] == [("500", True), ("3", True)]
    assert (noted.shown, noted.footnote, noted.struck) == ("5", "1", False)
    # Only Excel writes xlsb, and it saves every result.
    assert [cell.uncalculated for cell in formula] == [True] * (save is not as_xlsb)
    assert (hidden.hidden, padded.hidden) == (True, False)


def shares(path, **options):
    return [event["shares"] for event in events("grants", path, NEW, **DAY, **options)]


def dressed(folder):
    def dress(book, sheet):
        sheet.write_row(2, 0, ["A2", "员工乙", 5], book.add_format({"font_strikeout": True}))
        sheet.set_row(3, options={"hidden": True})

    rows = [HEADER, ["A1", "员工甲", 23], [], ["A3", "员工丙", 1], ["合计", None, 29]]
    return workbook(folder, {"说明": [["见下表"]], "名单": rows}, dress)


def test_struck_and_hidden_rows(tmp_path):
    path = dressed(tmp_path)
    assert "--skip-row 3 or --skip-struck" in refusal("grants", path, NEW, **DAY)
    assert shares(path, keep_rows=[3]) == [230000, 50000, 10000]
    assert shares(path, skip_struck=True, skip_hidden=True) == [230000]
    said = notes("grants", path, NEW, skip_struck=True, name="名单.xlsx", **DAY)
    assert "“A2 员工乙”" in said and "名单.xlsx" in said and str(tmp_path) not in said


def test_the_view_of_a_refused_sheet(tmp_path):
    view = view_import("grants", dressed(tmp_path), NEW, **DAY)
    assert (view.sheets, view.sheet, view.header_row) == (["说明", "名单"], "名单", 1)
    assert [row.fate for row in view.rows] == ["header", "record", "refused", "record", "total"]
    assert [column.field for column in view.columns] == ["participant", "name", "shares"]
    assert view.fields["shares"].zh == "获授数量"
    view = view_import(
        "grants", saved(tmp_path, "工号,股数,最终股数,性别\nA1,500,400,女"), NEW, **DAY
    )
    assert [column.state for column in view.columns] == ["used", "used", "doubtful", "ignored"]
    view = view_import("grants", saved(tmp_path, "卡号,甲类\nA1,500"), NEW, **DAY)
    assert [column.header for column in view.columns] == ["卡号", "甲类"] and view.problems
    assert view_import("grants", saved(tmp_path, "%PDF-1.7"), NEW).rows == []


@pytest.mark.parametrize(
    ("header", "code", "value", "expected"),
    [
        ("获授数量（万股）", r"0\.0000", 230000, 230000),
        ("获授数量", '0!.0,"万股"', 230400, 230400),
        ("获授数量", '0.00"万股"', 1.378, 13780),
        ("获授数量（股）", "#,##0,", 230400, 230400),
        ("获授数量（万股）", "0", 1.378, 13780),
        ("获授数量（万股）", "#,##0,", 230400, "--unit"),
        ("获授数量", '0"手"', 500, "not a number"),
        ("获授数量", "yyyy/m/d", 45000, "not a number"),
    ],
)
def test_a_format_and_a_unit(tmp_path, header, code, value, expected):
    def dress(book, sheet):
        sheet.write("B2", value, book.add_format({"num_format": code}))

    path = workbook(tmp_path, [["工号", header], ["A1"]], dress)
    if isinstance(expected, str):
        assert expected in refusal("grants", path, NEW, **DAY)
    else:
        assert shares(path) == [expected]


def test_a_format_that_adds_to_text(tmp_path):
    def dress(book, sheet):
        sheet.write_string("A2", "0101", book.add_format({"num_format": '"HR"@'}))

    path = workbook(tmp_path, [["工号", "股数"], [None, 500]], dress)
    assert events("grants", path, NEW, **DAY)[0]["participant"] == "HR0101"


def test_a_zero_among_real_results_is_one(tmp_path):
    def dress(book, sheet):
        sheet.write_formula("B2", "=X2", None, 0.8)
        sheet.write_formula("B3", "=X3", None, 0)

    path = workbook(tmp_path, [["工号", "比例"], ["00101"], ["00102"]], dress)
    assert [e["ratio"] for e in events("ratings", path, year=2024, **DAY)] == ["0.8", "0"]


def dbf(fields, records):
    size = 1 + sum(width for _, _, width in fields)
    head = struct.pack("<4BIHH20x", 3, 125, 6, 30, len(records), 33 + 32 * len(fields), size)
    for name, kind, width in fields:
        head += struct.pack("<11sc4xB15x", name.encode("gbk"), kind.encode(), width)
    rows = (
        mark.encode()
        + b"".join(str(v).encode("gbk").ljust(f[2]) for v, f in zip(values, fields, strict=True))
        for mark, *values in records
    )
    return head + b"\r" + b"".join(rows) + b"\x1a"


def test_dbf(tmp_path):
    fields = [("工号", "C", 8), ("姓名", "C", 10), ("获授数量", "N", 12), ("授予日", "D", 8)]
    rows = [(" ", "00101", "员工甲", "230000.00", 20240718), ("*", "00102", "员工乙", 5, 20240718)]
    (grant,) = events("grants", saved(tmp_path, dbf(fields, rows)), NEW)
    assert (grant["participant"], grant["shares"], grant["date"]) == ("00101", 230000, "2024-07-18")
    assert "cut short" in refusal("grants", saved(tmp_path, dbf(fields, rows)[:-9]), NEW)
    fields = [("ZQZH", "C", 10), ("CYRMC", "C", 20), ("GFXZ", "C", 2), ("CYSL", "N", 12)]
    rows = [(" ", "0100000001", "员工甲", "04", 700), (" ", "0100000001", "员工甲", "00", 9)]
    ((who, line),) = read_statement(saved(tmp_path, dbf(fields, rows)), known(), {}).lines
    assert (who, line["restricted"]) == ("00101", 700)


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (b"{\\rtf1 table}", "Word"),
        (b"\x89PNG\r\n\x1a\n", "picture"),
        (b"# plan\n- {type: company}", "vestbook record"),
        (b"Rar!\x1a\x07", "archive"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"\x05Admin" + b" " * 159, "lock file"),
        (b"<!DOCTYPE html><form><input name=user></form>", "web page"),
        (b"<html><frameset><frame src='a.files/sheet001.htm'>", "folder beside it"),
        (bytes(range(256)) * 9, "encrypted"),
    ],
)
def test_a_wrong_file_is_told_by_its_cause(tmp_path, content, said):
    assert said in refusal("grants", saved(tmp_path, content, "a.xlsx"), NEW, **DAY)


def test_a_zip_of_a_workbook(tmp_path):
    path = zipped(tmp_path, {"a.xlsx": workbook(tmp_path, [HEADER]).read_bytes()})
    assert "Unpack it" in refusal("grants", path, NEW, **DAY)


def test_threads_need_no_python_to_run(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "executable", "")
    path = dressed(tmp_path)
    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(lambda _: shares(path, skip_struck=True), range(8)))
    assert found == [[230000, 10000]] * 8


def through_powershell(text, code_page):
    return codecs.BOM_UTF16_LE + text.encode().decode(code_page, "replace").encode("utf-16-le")


@pytest.mark.parametrize("code_page", ["utf-8", "gb18030", "cp437"])
def test_what_powershell_redirected_survives(tmp_path, code_page):
    path = saved(tmp_path, through_powershell("name: 示例公司\r\n", code_page), "a.yaml")
    assert read_documents(path)[0].data == {"name": "示例公司"}


def test_what_powershell_lost_is_refused(tmp_path):
    path = saved(tmp_path, through_powershell("name: 员工甲\nshares: 5", "gbk"), "a.yaml")
    with pytest.raises(Refused, match="PowerShell"):
        read_documents(path)


def test_a_path_from_home(tmp_path, monkeypatch):
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(tmp_path))
    path = saved(tmp_path, "工号,股数\nA1,500")
    assert shares(type(path)("~", path.name)) == [500]
