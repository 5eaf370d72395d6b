"""The Word file that a document starts from: an empty A4 page, or the company's own."""

from io import BytesIO
from typing import NamedTuple
from zipfile import BadZipFile, ZipFile

import docx
from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH as Align
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Cm, Pt

from ledger.basics.problems import Place, Problem, Refused
from ledger.basics.text import Text
from projections.document import Styles

_MOST_BYTES = 50 * 2**20
# What an earlier notice's body may have brought with it.
_OF_THE_BODY = ("image", "hyperlink", "comments", "oleObject", "package", "chart")
_BOX = "".join(
    f'<w:{side} w:val="single" w:sz="4" w:space="4" w:color="auto"/>'
    for side in ("top", "left", "bottom", "right")
)


class Look(NamedTuple):
    """Sizes and spaces are in points. With no `size`, it is that of the file's Normal style."""

    name: str
    align: Align = Align.JUSTIFY
    size: float | None = None
    bold: bool = False
    indented: bool = False
    lines: float = 1.5
    before: float = 0
    after: float = 0


LOOKS = {
    "draft": Look("草稿说明", Align.LEFT, 9, lines=1, after=6),
    "masthead": Look("公告信息", Align.LEFT, 10.5, after=12),
    "title": Look("Title", Align.CENTER, 16, bold=True, lines=1.25, after=10),
    "assurance": Look("公告声明", indented=True, before=6, after=12),
    "lead": Look("公告提示", bold=True),
    "point": Look("公告要点", Align.LEFT, indented=True),
    "heading": Look("Heading 1", bold=True, indented=True, before=10, after=2),
    "subheading": Look("Heading 2", bold=True, indented=True, before=4),
    "body": Look("公告正文", indented=True),
    "note": Look("公告注释", size=9, lines=1.15, before=3, after=3),
    "closing": Look("公告结语", indented=True, before=10),
    "signature": Look("公告落款", Align.RIGHT),
    "cell": Look("公告表格", Align.CENTER, 9, lines=1, before=2, after=2),
    "margin": Look("公告页眉页脚", Align.CENTER, 7.5, lines=1),
}


def _empty() -> Document:
    document = docx.Document()
    page, normal = document.sections[0], document.styles["Normal"]
    page.page_width, page.page_height = Cm(21), Cm(29.7)
    page.left_margin = page.right_margin = Cm(2.6)
    page.top_margin = page.bottom_margin = Cm(2.54)
    normal.font.name, normal.font.size = "Times New Roman", Pt(12)
    normal.element.rPr.rFonts.set(qn("w:eastAsia"), "宋体")
    # Otherwise Word sets quotation marks in the Latin font, and breaks lines by English rules.
    normal.element.rPr.append(parse_xml(f'<w:lang {nsdecls("w")} w:eastAsia="zh-CN"/>'))
    for look in LOOKS.values():
        if look.name in document.styles:
            document.styles[look.name].delete()
    return document


def _companys(styles: Styles) -> Document:
    try:
        with ZipFile(BytesIO(styles.content)) as package:
            if sum(one.file_size for one in package.infolist()) > _MOST_BYTES:
                raise BadZipFile
        document = docx.Document(BytesIO(styles.content))
        document.sections[-1]
    except (BadZipFile, KeyError, IndexError, ValueError, SyntaxError, AttributeError):
        cause = Text(
            "This is not a Word file (.docx) of ordinary size.",
            "这不是正常大小的 Word 文件（.docx）。",
        )
        remedy = Text("Open it in Word, and save it as .docx.", "请用 Word 打开，另存为 .docx。")
        raise Refused(Problem(cause, remedy, "styles", Place(file=styles.name))) from None
    document.element.body.clear_content()
    for key, related in list(document.part.rels.items()):
        if related.reltype.rpartition("/")[2].startswith(_OF_THE_BODY):
            del document.part.rels[key]
    return document


def _define(document: Document, key: str, look: Look) -> None:
    style = document.styles.add_style(look.name, WD_STYLE_TYPE.PARAGRAPH, look.name.isascii())
    style.base_style = normal = document.styles.default(WD_STYLE_TYPE.PARAGRAPH)
    style.quick_style, style.font.bold = True, look.bold
    style.font.size = Pt(look.size) if look.size else None
    properties, shape = style.element.get_or_add_pPr(), style.paragraph_format
    if key == "assurance":
        properties.append(parse_xml(f"<w:pBdr {nsdecls('w')}>{_BOX}</w:pBdr>"))
        properties.append(parse_xml(f'<w:overflowPunct {nsdecls("w")} w:val="0"/>'))
    size = (normal and normal.font.size) or Pt(12)
    shape.alignment, shape.line_spacing = look.align, look.lines
    shape.first_line_indent = 2 * size if look.indented else 0
    shape.space_before, shape.space_after = Pt(look.before), Pt(look.after)
    shape.keep_with_next = look.bold
    if look.name.startswith("Heading"):
        level = int(look.name[-1]) - 1
        properties.append(parse_xml(f'<w:outlineLvl {nsdecls("w")} w:val="{level}"/>'))


def starting_from(styles: Styles | None) -> Document:
    """The company's file keeps its page, header, footer and styles, and gains any that it lacks."""
    document = _companys(styles) if styles else _empty()
    for key, look in LOOKS.items():
        if look.name not in document.styles:
            _define(document, key, look)
    return document
