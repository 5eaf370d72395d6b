"""An answer in any format. Each format's library is imported only when it is asked for."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from io import BytesIO
from typing import Any

from cli.rendering.canvas import Canvas
from ledger.basics.decimals import own_decimals
from ledger.basics.problems import Problem, Refused
from ledger.basics.text import COMMA, Language, Text
from projections.document import Notice
from projections.report import Dossier, Report, Statements

_OF_ANY_REPORT = ("table", "json", "csv", "xlsx", "html", "docx")


def formats_of(report: Report[Any]) -> tuple[str, ...]:
    if isinstance(report, Statements):
        return ("zip",)
    audit = isinstance(report, Dossier) and report.cover.since is not None
    return (*_OF_ANY_REPORT, "zip") if audit else _OF_ANY_REPORT


def usual_format(report: Report[Any]) -> str | None:
    """The only one that the answer comes in, if there is no choice."""
    first, *others = formats_of(report)
    return None if others else first


def _vet(report: Report[Any], format: str) -> None:
    if format not in (formats := formats_of(report)):
        names = COMMA.join(formats)
        cause = Text(f"This answer does not come as {format}.", f"本项结果不能输出为 {format}。")
        raise Refused(Problem(cause, Text(f"Use {names}.", f"可用格式：{names.zh}。"), "format"))


def _sheets(report: Report[Any]) -> list[Report[Any]]:
    if isinstance(report, Dossier):
        return list(map(report.table, report.table_names))
    return list(report.sources.values()) if isinstance(report, Notice) else [report]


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

    _vet(report, "table")
    return report_lines(readable(report), canvas)


def encoded(chunks: Iterable[str]) -> Iterator[bytes]:
    return (chunk.encode(errors="backslashreplace") for chunk in chunks)


@own_decimals
def render(
    report: Report[Any], format: str, language: Language, *, only_ascii: bool = False
) -> Iterable[bytes]:
    """The content of a file. `only_ascii` is for JSON that a console will recode."""
    _vet(report, format)
    match format:
        case "json":
            from cli.rendering.as_json import json_chunks

            return encoded(json_chunks(report, language, only_ascii=only_ascii))
        case "csv":
            from cli.rendering.as_csv import csv_chunks

            return encoded(csv_chunks(report, language))
        case "xlsx":
            from cli.rendering.as_xlsx import write_workbook

            write_workbook(list(map(readable, _sheets(report))), language, content := BytesIO())
            return [content.getvalue()]
        case "docx":
            from cli.rendering.as_docx import document_of

            return [document_of(readable(report), language)]
        case "zip" if isinstance(report, Statements):
            from cli.rendering.as_zip import zipped
            from cli.rendering.pages.statement import statement_files

            return zipped(statement_files(report, language))
        case "zip" if isinstance(report, Dossier):
            from cli.rendering.pages.page import dossier_archive

            return dossier_archive(report, language)
        case "html" if isinstance(report, Notice):
            from cli.rendering.as_html import notice_page

            return encoded([notice_page(report)])
        case "html" if isinstance(report, Dossier) and report.cover.since is None:
            from cli.rendering.pages.statement import statement_page

            return encoded([statement_page(report, language)])
        case "html" if isinstance(report, Dossier):
            from cli.rendering.pages.page import dossier_page

            return encoded([dossier_page(report, language)])
        case "html":
            from cli.rendering.as_html import page_of

            return encoded([page_of(readable(report), language)])
    return encoded(line + "\n" for line in lines_of(report, Canvas(language)))
