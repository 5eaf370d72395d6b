"""Any answer as the paragraphs and tables of a document."""

from collections.abc import Iterator
from typing import Any

from cli.rendering import captions
from cli.rendering.cells import is_numeric, shown, shown_total, values_of
from ledger.basics.text import Language
from projections.document import Grid, Notice, Paragraph
from projections.report import Report


def _grid(report: Report[Any], language: Language) -> Grid:
    columns, totals = report.columns, shown_total(report, language)
    cells = [shown(one, values_of(report, key), language) for key, one in columns.items()]
    rows: list[Any] = list(zip(*cells, strict=True))
    if totalled := bool(totals) and len(rows) > 1:
        first, *rest = (totals.get(key, "") for key in columns)
        rows.append([first or captions.TOTAL.of(language), *rest])
    header = [one.label.of(language) for one in columns.values()]
    return Grid(header, rows, list(map(is_numeric, columns.values())), totalled)


def _table(report: Report[Any], language: Language) -> Iterator[Paragraph | Grid]:
    if report.rows:
        yield _grid(report.for_people(), language)
    else:
        yield Paragraph("body", captions.NO_ROWS.of(language))
    for number, note in enumerate(report.notes, 1):
        mark = ("注：" if len(report.notes) == 1 else f"注 {number}：") if language == "zh" else ""
        yield Paragraph("note", mark + note.of(language))


def blocks_of(report: Report[Any], language: Language) -> Iterator[Paragraph | Grid]:
    """A notice is in Chinese, whatever the language."""
    if isinstance(report, Notice):
        for block in report.blocks:
            yield from _table(block, "zh") if isinstance(block, Report) else [block]
        return
    yield Paragraph("title", report.title.of(language))
    for words in filter(None, (captions.subject(report), report.caption)):
        yield Paragraph("note", words.of(language))
    yield from _table(report, language)
