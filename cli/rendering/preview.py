"""The events of a write as tables, for people to check before they are stored."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import make_dataclass, replace
from datetime import date
from decimal import Decimal
from typing import Annotated, Any

from cli.rendering.as_table import table_lines
from cli.rendering.canvas import Canvas
from ledger import Receipt
from ledger.basics.text import COMMA, Text
from ledger.basics.vocabulary import EVENTS, REASONS, word
from ledger.events import EVENT_TYPES
from ledger.values.fields import described
from ledger.values.spelling import spelt
from projections import columns
from projections.event_words import fields_in_words
from projections.report import Column, Report, row

_MOST_PREVIEWED = 1000
_MOST_CHANGES = 40
_FIRST = ("seq", "date", "plan", "pool", "participant", "name")
_COUNTS = ("year", "tranche")


def _column(type: str, key: str, values: Sequence[Any]) -> Column:
    kinds = {value.__class__ for value in values if value is not None}
    if key == "seq":
        return Column(Text("seq", "序号"), "number")
    if key == "name" and key not in described(EVENT_TYPES[type]):
        return Column(Text("name", "姓名"), optional=True)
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


def _named(event: Mapping[str, Any], names: Mapping[str, Text]) -> Mapping[str, Any]:
    """With the person's name beside their id, and the pool by its name."""
    shown = dict(event)
    if name := names.get(event.get("participant", "")):
        shown.setdefault("name", name.zh)
    if pool := names.get(f"{event.get('plan')} {event.get('pool')}"):
        shown["pool"] = pool
    return shown


def _worded(type: str, key: str, value: Any) -> Any:
    if not isinstance(value, dict | list | bool) and (key != "amount" or value is None):
        return value
    said = COMMA.join(words for _, words in fields_in_words({"type": type, key: value}))
    return Text(spelt(value), said.zh)


def _preview(type: str, events: Sequence[Mapping[str, Any]]) -> Report[Any]:
    found = dict.fromkeys(key for event in events for key in event if key != "type")
    keys = [*(key for key in _FIRST if key in found), *(key for key in found if key not in _FIRST)]
    declared = [(k, Annotated[Any, _column(type, k, [e.get(k) for e in events])]) for k in keys]
    kind = make_dataclass("Previewed", declared)
    rows = [kind(*(_worded(type, key, event.get(key)) for key in keys)) for event in events]
    return _report(word(EVENTS, type), kind, rows)


def _report(title: Text, row_type: type[Any], rows: Sequence[Any]) -> Report[Any]:
    return Report(
        title=title,
        company="",
        company_name="",
        as_of=date.min,
        known_at=0,
        head="",
        row_type=row_type,
        rows=rows,
    )


@row
class _ChangeRow:
    participant: columns.Participant
    name: columns.Name
    plan: columns.Plan
    pool: Annotated[Text | str, Column(Text("Pool", "授予部分"), optional=True)]
    granted_on: columns.GrantedOn
    field: Annotated[Text, Column(Text("Field", "项目"))]
    before: Annotated[int | Decimal | None, Column(Text("Before", "变动前"), "figure")]
    after: Annotated[int | Decimal | None, Column(Text("After", "变动后"), "figure")]


def changes_report(receipt: Receipt) -> Report[Any]:
    """Whose figures the write changes."""
    rows = [
        _ChangeRow(
            participant=one.participant,
            name=one.name,
            plan=one.plan,
            pool=receipt.names.get(f"{one.plan} {one.pool}", one.pool),
            granted_on=one.granted_on,
            field=one.label,
            before=one.before,
            after=one.after,
        )
        for one in receipt.changes
    ]
    return _report(Text("Figures that change", "变动的数字"), _ChangeRow, rows)


def _titled(report: Report[Any], title: Text, count: int) -> Report[Any]:
    if count > len(report):
        title += Text(
            f", the first {len(report):,} of {count:,} (--format json lists all)",
            f"，共 {count:,} 条，仅列出前 {len(report):,} 条（--format json 可列出全部）",
        )
    return replace(report, title=title)


def preview_reports(receipt: Receipt) -> list[Report[Any]]:
    """A table for each type of event that a dry run would store."""
    by_type: dict[str, list[Mapping[str, Any]]] = {}
    for event in receipt.preview:
        by_type.setdefault(event["type"], []).append(event)
    reports = []
    for type, events in by_type.items():
        shown = [_named(event, receipt.names) for event in events[:_MOST_PREVIEWED]]
        report = _preview(type, shown)
        reports.append(_titled(report, Text("To record: ", "将录入：") + report.title, len(events)))
    return reports


def preview_lines(receipt: Receipt, screen: Canvas) -> Iterator[str]:
    reports = preview_reports(receipt)
    if receipt.changes:
        report = changes_report(replace(receipt, changes=receipt.changes[:_MOST_CHANGES]))
        reports.append(_titled(report, report.title, len(receipt.changes)))
    for report in reports:
        yield screen.plain(report.title)
        yield from table_lines(report, screen)
