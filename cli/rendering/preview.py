"""The events of a write as tables, for people to check before they are stored."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import make_dataclass
from datetime import date
from typing import Annotated, Any

from cli.rendering.as_table import table_lines
from cli.rendering.canvas import Canvas
from ledger.basics.text import Text
from ledger.basics.vocabulary import EVENTS, REASONS, word
from ledger.events import EVENT_TYPES
from ledger.values.fields import described
from ledger.values.spelling import spelt
from projections.report import Column, Report

_MOST_PREVIEWED = 1000
_FIRST = ("seq", "date", "plan", "pool", "participant", "name")
_COUNTS = ("year", "tranche")


def _column(type: str, key: str, values: Sequence[Any]) -> Column:
    kinds = {value.__class__ for value in values if value is not None}
    if key == "seq":
        return Column(Text("seq", "序号"), "number")
    about = described(EVENT_TYPES[type])[key]
    label = Text(key, about.label.zh.partition("（")[0])
    if key in _COUNTS:
        return Column(label, "number")
    if kinds == {int}:
        return Column(label, "shares", summed=key == "shares")
    if kinds & {dict, list} or key == "note":
        return Column(label, "prose", optional=True)
    words = REASONS if about.names == "reason" else about.choices
    return Column(label, words=words, optional=key not in ("date", "participant"))


def _preview(type: str, events: Sequence[Mapping[str, Any]]) -> Report[Any]:
    found = dict.fromkeys(key for event in events for key in event if key != "type")
    keys = [*(key for key in _FIRST if key in found), *(key for key in found if key not in _FIRST)]
    columns = [(k, Annotated[Any, _column(type, k, [e.get(k) for e in events])]) for k in keys]
    row = make_dataclass("Previewed", columns)
    rows = [
        row(*(spelt(v) if isinstance(v, dict | list | bool) else v for v in map(event.get, keys)))
        for event in events
    ]
    title = word(EVENTS, type)
    return Report(
        title=title,
        company="",
        company_name="",
        as_of=date.min,
        known_at=0,
        head="",
        row_type=row,
        rows=rows,
    )


def preview_lines(events: Sequence[Mapping[str, Any]], screen: Canvas) -> Iterator[str]:
    """A table for each type of event."""
    by_type: dict[str, list[Mapping[str, Any]]] = {}
    for event in events:
        by_type.setdefault(event["type"], []).append(event)
    for type, chosen in by_type.items():
        report = _preview(type, chosen[:_MOST_PREVIEWED])
        title = Text("Preview: ", "预览：") + report.title
        if len(chosen) > _MOST_PREVIEWED:
            title += Text(
                f", the first {len(report):,} of {len(chosen):,} (--format json lists all)",
                f"，共 {len(chosen):,} 条，仅列出前 {len(report):,} 条（--format json 可列出全部）",
            )
        yield screen.plain(title)
        yield from table_lines(report, screen)
