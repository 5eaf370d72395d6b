"""Reading a notice back from its Word file."""

import io
import re
from decimal import Decimal

import docx

from cli.rendering.blocks import blocks_of
from cli.rendering.formats import render
from projections.document import Grid, plain


def opened(notice):
    return docx.Document(io.BytesIO(b"".join(render(notice, "docx", "en"))))


def paragraphs(document):
    for block in document.iter_inner_content():
        if hasattr(block, "rows"):
            yield from (p for row in block.rows for cell in row.cells for p in cell.paragraphs)
        else:
            yield block


def text_of(document):
    """A line for each paragraph, and for each row of a table with `|` between its cells."""
    lines = []
    for block in document.iter_inner_content():
        rows = [[cell.text for cell in row.cells] for row in getattr(block, "rows", ())]
        lines += ["|".join(cells).replace("\n", "") for cells in rows] or [block.text]
    return "\n".join(lines)


def said(notice):
    """The same lines, without the time that writing and reading the file takes."""
    lines = []
    for block in blocks_of(notice, "zh"):
        if isinstance(block, Grid):
            lines += ["|".join(row).replace("\n", "") for row in (block.header, *block.rows)]
        else:
            lines.append("● " * (block.style == "point") + block.words)
    return plain("\n".join(lines))


def blanks(document):
    return [run.text for p in paragraphs(document) for run in p.runs if run.font.highlight_color]


def numbers(text):
    return {Decimal(one.replace(",", "")) for one in re.findall(r"\d+(?:,\d{3})*(?:\.\d+)?", text)}
