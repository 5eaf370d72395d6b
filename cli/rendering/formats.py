"""An answer in any format. Each format's library is imported only when it is asked for."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from io import BytesIO
from typing import Any

from cli.rendering.canvas import Canvas
from ledger.basics.text import Language
from projections.report import Dossier, Report


def readable(report: Report[Any]) -> Report[Any]:
    """With the columns that people see, and the values that programs read reworded for them."""
    report = report.for_people()
    for key, column in report.columns.items():
        if reword := column.readable:
            rows = [replace(row, **{key: reword(getattr(row, key))}) for row in report]
            report = replace(report, rows=rows)
    return report


def lines_of(report: Report[Any], canvas: Canvas) -> Iterator[str]:
    from cli.rendering.as_table import report_lines

    return report_lines(readable(report), canvas)


def encoded(chunks: Iterable[str]) -> Iterator[bytes]:
    return (chunk.encode(errors="backslashreplace") for chunk in chunks)


def render(
    report: Report[Any], format: str, language: Language, *, only_ascii: bool = False
) -> Iterable[bytes]:
    """The content of a file. `only_ascii` is for JSON that a console will recode."""
    match format:
        case "json":
            from cli.rendering.as_json import json_chunks

            return encoded(json_chunks(report, language, only_ascii=only_ascii))
        case "csv":
            from cli.rendering.as_csv import csv_chunks

            return encoded(csv_chunks(report, language))
        case "xlsx":
            from cli.rendering.as_xlsx import write_workbook

            several = report if isinstance(report, Dossier) else None
            sheets = [report] if several is None else list(map(several.table, several.table_names))
            write_workbook(list(map(readable, sheets)), language, content := BytesIO())
            return [content.getvalue()]
        case "html" if isinstance(report, Dossier):
            from cli.rendering.pages.page import dossier_page

            return encoded([dossier_page(report, language)])
        case "html":
            from cli.rendering.as_html import page_of

            return encoded([page_of(readable(report), language)])
    return encoded(line + "\n" for line in lines_of(report, Canvas(language)))
