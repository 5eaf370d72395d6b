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
from docx.shared import Cm, Emu

from cli.rendering import captions
from cli.rendering.blocks import blocks_of
from cli.rendering.canvas import inert
from cli.rendering.word_styles import LOOKS, starting_from
from cli.rendering.wrapping import width_of
from ledger.basics.text import Language
from projections.document import DRAFT, Grid, Notice, Paragraph, plain, spans
from projections.report import Report

_PORTRAIT_COLUMNS, _ROWS_KEPT_TOGETHER = 8, 12
# In the widths of a digit: a cell's margins, and the least and most that words ask for.
_GUTTER, _NARROWEST, _WIDEST = 3, 8, 44
_RULES = "".join(
    f'<w:{side} w:val="single" w:sz="4" w:space="0" w:color="auto"/>'
    for side in ("top", "left", "bottom", "right", "insideH", "insideV")
)


def _element(name: str, attributes: str = "", inside: str = "") -> Any:
    return parse_xml(f"<w:{name} {nsdecls('w')} {attributes}>{inside}</w:{name}>")


def _shares_of_width(grid: Grid) -> list[float]:
    """A figure gets the room that it needs, and words wrap in what is left."""
    wanted = []
    for place, label in enumerate(grid.header):
        widest = max(map(width_of, {plain(row[place]) for row in grid.rows}))
        if not (grid.numeric and grid.numeric[place]):
            widest = min(widest, _WIDEST if not grid.numeric else _WIDEST // 2)
        wanted.append(max(widest, min(width_of(label), _NARROWEST + 2)) + _GUTTER)
    return [width / sum(wanted) for width in wanted]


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

    def paragraph(self, block: Paragraph, *, leads: bool) -> None:
        words = "● " + block.words if block.style == "point" else block.words
        shape = self.write(self.document.add_paragraph(), block.style, words).paragraph_format
        if leads:
            shape.keep_with_next = True
        if block.style == "masthead":
            shape.tab_stops.add_tab_stop(Emu(self.width // 2), WD_TAB_ALIGNMENT.CENTER)
            shape.tab_stops.add_tab_stop(Emu(self.width), WD_TAB_ALIGNMENT.RIGHT)

    def table(self, grid: Grid) -> None:
        table = self.document.add_table(0, len(grid.header))
        table.alignment, table.autofit = WD_TABLE_ALIGNMENT.CENTER, False
        table._tbl.tblPr.find(qn("w:tblLayout")).addprevious(_element("tblBorders", inside=_RULES))
        for column, share in zip(table.columns, _shares_of_width(grid), strict=True):
            column.width = Emu(int(self.width * share))
        columns = zip(*grid.rows, strict=True)
        long = [max(map(width_of, cells)) > _WIDEST for cells in columns]
        for number, cells in enumerate([grid.header, *grid.rows]):
            row, last = table.add_row(), number == len(grid.rows)
            marks = ("cantSplit", "tblHeader") if number == 0 else ("cantSplit",)
            row._tr.get_or_add_trPr().extend(map(_element, marks))
            bold = number == 0 or (last and grid.totalled)
            together = not any(long) and len(grid.rows) <= _ROWS_KEPT_TOGETHER
            for place, (cell, words) in enumerate(zip(row.cells, cells, strict=True)):
                cell.vertical_alignment = WD_CELL_VERTICAL_ALIGNMENT.CENTER
                paragraph = self.write(cell.paragraphs[0], "cell", words, bold=bold)
                if number == 0 or (together and not last):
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
    for block, following in zip(blocks, [*blocks[1:], None], strict=True):
        if isinstance(block, Grid):
            writer.table(block)
        else:
            signed = isinstance(following, Paragraph) and following.style == "signature"
            writer.paragraph(block, leads=signed or isinstance(following, Grid))
    writer.margins(DRAFT if drafted else None, captions.head(report).of(language))
    about = writer.document.core_properties
    about.title = re.sub("[\ufffe\uffff]", "", inert(report.title.of(language)))[:255]
    about.author = about.last_modified_by = about.comments = ""
    about.created = about.modified = datetime.now(UTC)
    writer.document.save(content := BytesIO())
    return content.getvalue()
