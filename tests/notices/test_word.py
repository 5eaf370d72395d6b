"""The Word file: its blanks, the company's styles, and what users typed."""

import zipfile

import docx
import openpyxl
import pytest
from docx.shared import Cm, Pt

import projections
from cli.rendering.as_html import notice_body
from tests.notices.support import blanks, opened, text_of
from tests.small import COMPANY, plan

TYPED = '</w:t><w:fldSimple w:instr="DATE"/>{release}【甲】&<b>'


@pytest.fixture
def draft(vestbook, small, tmp_path):
    small.start()

    def run(line="--output a.docx", **settings):
        return vestbook(f"notice grant {line} --db", tmp_path / "small.db", **settings)

    return run


def test_it_is_marked_as_a_draft_and_what_is_unknown_is_highlighted(draft):
    head = draft("--format json").json["head"]
    draft()
    document = docx.Document("a.docx")
    assert "草稿" in document.paragraphs[0].text
    assert "草稿" in document.sections[0].header.paragraphs[-1].text
    assert document.sections[0].footer.paragraphs[-1].text.endswith(f"校验码 {head}")
    found = blanks(document)
    assert {"【编号】", "【简称】", "【会议日期】", "【核查意见】", "【结论性意见】"} <= set(found)
    assert text_of(document).count("【") == len(found)
    assert "尚未录入公允价值" in "".join(found)
    # No approval is recorded.
    assert "股东会批准" not in text_of(document)


def test_the_companys_file_gives_its_page_and_styles_and_none_of_its_words(draft):
    own = docx.Document()
    own.styles["Normal"].font.name, own.styles["Title"].font.size = "仿宋", Pt(22)
    own.sections[0].left_margin = Cm(4)
    own.sections[0].header.paragraphs[0].text = "公司页眉"
    own.add_paragraph("旧公告的正文")
    own.save("own.docx")
    draft("--styles own.docx --output a.docx")
    document = docx.Document("a.docx")
    assert document.styles["Normal"].font.name == "仿宋"
    assert document.styles["Title"].font.size == Pt(22)
    assert round(document.sections[0].left_margin.cm) == 4
    assert [p.text[:4] for p in document.sections[0].header.paragraphs] == ["公司页眉", "草稿，不"]
    assert "旧公告" not in text_of(document)
    assert "overwrite an input" in draft("--styles own.docx --output own.docx", status=2).err


@pytest.mark.parametrize("name", ["text.docx", "book.docx", "absent.docx"])
def test_a_file_that_is_no_word_file_is_refused_by_name(draft, tmp_path, name):
    (tmp_path / "text.docx").write_text("not a package", encoding="utf-8")
    openpyxl.Workbook().save("book.docx")
    assert name in draft(f"--styles {name} --output a.docx", status=2).err
    assert not (tmp_path / "a.docx").exists()


def test_typed_text_stays_text(small):
    person = {"participant": "E1", "name": TYPED, "title": TYPED, "role": "director"}
    grant = {"type": "grant", "date": "2022-04-01", "plan": "RS", "shares": 100} | person
    small.record([COMPANY | {"name": TYPED}, plan() | {"name": TYPED}, grant])
    notice = projections.grant_notice(small)
    document = opened(notice)
    assert f"{TYPED}|{TYPED}|0.01" in text_of(document)
    assert f"证券简称：{TYPED}" in text_of(document)
    assert f"《{TYPED}（草案）》" in text_of(document)
    assert not document.element.xpath("//w:fldSimple")
    assert "甲" not in "".join(blanks(document))
    assert "<b>" not in notice_body(notice)


def test_a_workbook_has_the_reports_behind_it_and_any_list_can_be_a_document(draft, vestbook):
    draft("--output a.xlsx")
    assert openpyxl.load_workbook("a.xlsx").sheetnames == ["Allocation"]
    vestbook("holdings --db small.db --as-of 2022-12-31 --lang zh --output h.docx")
    assert "E1||RS|首次授予|2022-04-01|10,000" in text_of(docx.Document("h.docx"))
    assert "does not come as zip" in draft("--output a.zip", status=2).err
    assert not zipfile.is_zipfile("a.zip")
