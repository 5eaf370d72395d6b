"""Reports as CSV that Excel opens without changing a value, and that programs can read."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from decimal import Decimal
from functools import lru_cache
from typing import Any

from cli.rendering.captions import NO, YES
from cli.rendering.cells import Converter, converted, values_of, worded
from ledger.basics.text import Language, Text
from projections.long_rows import pieces
from projections.report import Column, Report

_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r\n]")
_KEPT_NUMBER = re.compile(r"0|[1-9][0-9]{0,10}|(19|20)\d\d-\d\d-\d\d")
_MONTH = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec"
# Excel would drop leading zeros, round long numbers, and read 1-2, 3E5 or MAR1 as something else.
_RETYPED = re.compile(
    rf"[\d.(][\d.,:/%() -]{{0,200}}|[\d.]{{1,99}}e[+-]?\d{{1,3}}|true|false"
    rf"|({_MONTH})[ -]?\d{{1,4}}|\d{{1,2}}[ -]?({_MONTH})",
    re.IGNORECASE,
)


@lru_cache(256)
def _guarded(text: str) -> str:
    if _FORMULA.match(text):
        return "'" + text
    return f'="{text}"' if _RETYPED.fullmatch(text) and not _KEPT_NUMBER.fullmatch(text) else text


def _cells(column: Column, values: Sequence[Any], language: Language) -> list[str]:
    chinese, word = language == "zh", worded(column, language)
    converters: dict[type, Converter[str]] = {
        type(None): lambda _: "",
        str: (lambda key: _guarded(word(key))) if chinese else _guarded,
        Text: lambda text: _guarded(text.of(language)),
        bool: lambda value: (YES if value else NO).zh if chinese else str(value).lower(),
        Decimal: "{:f}".format,
        datetime: "{:%Y-%m-%d %H:%M:%S}".format,
    }
    return converted(values, lambda kind: converters.get(kind, str))


def _lines(rows: Iterable[Iterable[str]]) -> str:
    csv.writer(out := io.StringIO(newline="")).writerows(rows)
    return out.getvalue()


def csv_chunks(report: Report[Any], language: Language) -> Iterator[str]:
    columns = report.columns
    header = [one.label.zh if language == "zh" else key for key, one in columns.items()]
    yield "\ufeff" + _lines([header])
    for piece in pieces(report):
        cells = [_cells(one, values_of(piece, key), language) for key, one in columns.items()]
        yield _lines(zip(*cells, strict=True))
