"""A notice, or any report, as a Word document."""

import re
from datetime import UTC, datetime
from io import BytesIO
from typing import Any

from docx.enum.section import WD_ORIENT
from docx.enum.table import WD_CELL_VERTICAL_ALIGNMENT, WD_TABLE_ALIGNMENT
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_COLOR_INDEX, WD_TAB_ALIGNMENT
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Cm, Emu, Pt

from cli.rendering import captions
from cli.rendering.blocks import blocks_of
from cli.rendering.canvas import inert
from cli.rendering.word_styles import LOOKS, starting_from
from cli.rendering.wrapping import width_of
from ledger.basics.text import Language
from projections.document import Grid, Notice, Paragraph, plain, spans
from projections.report import Report

_DRAFT = "草稿，不得对外披露"
_PORTRAIT_COLUMNS, _ROWS_KEPT_TOGETHER = 8, 12
# A digit of a table's type with room to spare, a cell's two margins, and the space below a table.
_DIGIT, _MARGINS, _BELOW = Pt(5.6), Pt(9), Pt(8)
# In digits: the least that a heading folds to, the widest cell kept whole, and where prose starts.
_NARROWEST, _SHORT, _LONG = 8, 20, 44
_RULES = "".join(
    f'<w:{side} w:val="single" w:sz="4" w:space="0" w:color="auto"/>'
    for side in ("top", "left", "bottom", "right", "insideH", "insideV")
)
_CELL_MARGINS = '<w:left w:w="80" w:type="dxa"/><w:right w:w="80" w:type="dxa"/>'


def _element(name: str, attributes: str = "", inside: str = "") -> Any:
    return parse_xml(f"<w:{name} {nsdecls('w')} {attributes}>{inside}</w:{name}>")


def _widths(grid: Grid, room: int) -> list[int]:
    """A figure is never broken, short words stay whole if they can, and prose takes the rest."""
    least, wanted = [], []
    for place, label in enumerate(grid.header):
        widest = max(map(width_of, {plain(row[place]) for row in grid.rows}))
        heading, whole = (
            min(width_of(label), _NARROWEST),
            bool(grid.numeric and grid.numeric[place]),
        )
        whole = whole or (not grid.numeric and widest <= _SHORT)
        least.append(max(widest if whole else min(widest, _NARROWEST), heading) * _DIGIT + _MARGINS)
        wanted.append(max(min(widest, 2 * _LONG), width_of(label) * 0.7) * _DIGIT + _MARGINS)
    more = [max(want - need, 0) for need, want in zip(least, wanted, strict=True)]
    part = max(min((room - sum(least)) / (sum(more) or 1), 1), 0)
    widths = [need + part * extra for need, extra in zip(least, more, strict=True)]
    return [int(room * width / sum(widths)) for width in widths]


class Writer:
    def __init__(self, report: Report[Any]) -> None:
        notice = report if isinstance(report, Notice) else None
        self.document: Any = starting_from(notice.styles if notice else None)
        self.page = page = self.document.sections[-1]
        if not notice and len(report.columns) > _PORTRAIT_COLUMNS:
            page.orientation = WD_ORIENT.LANDSCAPE
            page.page_width, page.page_height = page.page_height, page.page_width
        margins = (page.left_margin or 0) + (page.right_margin or 0)
        self.width = (page.page_width or Cm(21)) - margins
        # Looking a style up by name for each cell would take most of the time.
        self.styles = {key: self.document.styles[one.name].style_id for key, one in LOOKS.items()}

    def write(self, paragraph: Any, style: str, words: str, *, bold: bool = False) -> Any:
        paragraph._p.style = self.styles[style]
        for part, is_blank in spans(words):
            pieces = re.split("([\t\n])", re.sub("[\ufffe\uffff]", "", part))
            run = paragraph.add_run("".join(p if p in "\t\n" else inert(p) for p in pieces))
            if re.search("[“”…]", part):
                run._r.get_or_add_rPr().get_or_add_rFonts().set(qn("w:hint"), "eastAsia")
            if bold:
                run.bold = True
            if is_blank:
                run.font.highlight_color = WD_COLOR_INDEX.YELLOW
        return paragraph

    def paragraph(self, block: Paragraph, *, leads: bool, follows: bool) -> None:
        words = "● " + block.words if block.style == "point" else block.words
        shape = self.write(self.document.add_paragraph(), block.style, words).paragraph_format
        if follows and block.style != "note":
            shape.space_before = _BELOW
        if leads:
            shape.keep_with_next = True
        if block.style == "masthead":
            shape.tab_stops.add_tab_stop(Emu(self.width // 2), WD_TAB_ALIGNMENT.CENTER)
            shape.tab_stops.add_tab_stop(Emu(self.width), WD_TAB_ALIGNMENT.RIGHT)

    def table(self, grid: Grid, *, noted: bool) -> None:
        table = self.document.add_table(0, len(grid.header))
        table.alignment, table.autofit = WD_TABLE_ALIGNMENT.CENTER, False
        layout = table._tbl.tblPr.find(qn("w:tblLayout"))
        layout.addprevious(_element("tblBorders", inside=_RULES))
        layout.addnext(_element("tblCellMar", inside=_CELL_MARGINS))
        for column, width in zip(table.columns, _widths(grid, self.width), strict=True):
            column.width = Emu(width)
        columns = zip(*grid.rows, strict=True)
        long = [max(map(width_of, cells)) > _LONG for cells in columns]
        # A heading folds before its unit, and never within it.
        header = [
            re.sub("(?=（[^（）]*）$)", "\n", one) if grid.numeric else one for one in grid.header
        ]
        for number, cells in enumerate([header, *grid.rows]):
            row, last = table.add_row(), number == len(grid.rows)
            marks = ("cantSplit", "tblHeader") if number == 0 else ("cantSplit",)
            row._tr.get_or_add_trPr().extend(map(_element, marks))
            bold = number == 0 or (last and grid.totalled)
            together = len(grid.rows) <= _ROWS_KEPT_TOGETHER and sum(long) < 2
            for place, (cell, words) in enumerate(zip(row.cells, cells, strict=True)):
                cell.vertical_alignment = WD_CELL_VERTICAL_ALIGNMENT.CENTER
                paragraph = self.write(cell.paragraphs[0], "cell", words, bold=bold)
                if number == 0 or (together and (noted or not last)):
                    paragraph.paragraph_format.keep_with_next = True
                if number and grid.numeric and grid.numeric[place]:
                    paragraph.alignment = WD_ALIGN_PARAGRAPH.RIGHT
                elif number and long[place]:
                    paragraph.alignment = WD_ALIGN_PARAGRAPH.LEFT

    def margins(self, header: str | None, footer: str) -> None:
        """Beside whatever the company's own header and footer say."""
        page = self.page
        pairs = [(page.header, page.footer)]
        if page.different_first_page_header_footer:
            pairs.append((page.first_page_header, page.first_page_footer))
        if self.document.settings.odd_and_even_pages_header_footer:
            pairs.append((page.even_page_header, page.even_page_footer))
        for top, foot in pairs:
            if header:
                said = self.write(top.add_paragraph(), "margin", header)
                said.runs[0].font.highlight_color = WD_COLOR_INDEX.YELLOW
            if foot.is_linked_to_previous:
                number = self.write(foot.paragraphs[0], "margin", "")
                number._p.append(_element("fldSimple", 'w:instr="PAGE"', "<w:r><w:t>1</w:t></w:r>"))
            self.write(foot.add_paragraph(), "margin", footer)


def document_of(report: Report[Any], language: Language) -> bytes:
    drafted = isinstance(report, Notice)
    language = "zh" if drafted else language
    writer, blocks = Writer(report), list(blocks_of(report, language))
    for previous, block, following in zip(
        [None, *blocks], blocks, [*blocks[1:], None], strict=False
    ):
        if isinstance(block, Grid):
            writer.table(block, noted=getattr(following, "style", None) == "note")
        else:
            # A signature never stands alone on its page.
            closing = isinstance(following, Paragraph) and following.style in (
                "closing",
                "signature",
            )
            leads = closing or isinstance(following, Grid)
            writer.paragraph(block, leads=leads, follows=isinstance(previous, Grid))
    writer.margins(_DRAFT if drafted else None, captions.head(report).of(language))
    about = writer.document.core_properties
    about.title = re.sub("[\ufffe\uffff]", "", inert(report.title.of(language)))[:255]
    about.author = about.last_modified_by = about.comments = ""
    about.created = about.modified = datetime.now(UTC)
    writer.document.save(content := BytesIO())
    return content.getvalue()
