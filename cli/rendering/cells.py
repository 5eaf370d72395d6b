"""A report's values, a column at a time, as people read them."""

from collections.abc import Callable, Sequence
from datetime import datetime
from decimal import Decimal
from operator import attrgetter
from typing import Any, TypeVar

from cli.rendering.captions import NO, YES
from ledger.basics.text import Language, Text
from projections.report import Column, Report

T = TypeVar("T")
Converter = Callable[[Any], T]


def is_numeric(column: Column) -> bool:
    return column.kind not in ("text", "prose")


def values_of(report: Report[Any], key: str) -> list[Any]:
    """A pool comes as its name, which depends on its plan too."""
    if key == "pool" and report.pools and hasattr(report.row_type, "plan"):
        names = {place: pool.name for place, pool in report.pools.items()}
        return [names.get((row.plan, row.pool), row.pool) for row in report.rows]
    return list(map(attrgetter(key), report.rows))


def converted(values: Sequence[Any], choose: Callable[[type], Converter[T]]) -> list[T]:
    """`choose` is asked once for each type in the column, rather than for each cell."""
    converters = {kind: choose(kind) for kind in set(map(type, values))}
    if len(converters) == 1:
        return list(map(converters[type(values[0])], values))
    return [converters[type(value)](value) for value in values]


def worded(column: Column, language: Language) -> Converter[str]:
    """A key that the column has no word for, such as a plan's own reason, stands as typed."""
    words = {key: said.of(language) for key, said in (column.words or {}).items()}

    def word(key: str) -> str:
        return words.get(key, key)

    return word if words else str


def shown(column: Column, values: Sequence[Any], language: Language) -> list[str]:
    grouping = "" if column.kind == "number" or not is_numeric(column) else ","
    sign = "%" if column.kind == "percent" else ""
    converters: dict[type, Converter[str]] = {
        type(None): lambda _: "",
        str: worded(column, language),
        Text: attrgetter(language),
        bool: lambda value: (YES if value else NO).of(language),
        int: f"{{:{grouping}}}{sign}".format,
        Decimal: f"{{:{grouping}f}}{sign}".format,
        datetime: "{:%Y-%m-%d %H:%M:%S}".format,
    }
    return converted(values, lambda kind: converters.get(kind, str))


def shown_total(report: Report[Any], language: Language) -> dict[str, str]:
    columns = report.columns
    return {
        key: shown(columns[key], [value], language)[0]
        for key, value in report.total.items()
        if key in columns
    }
