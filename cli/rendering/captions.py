"""What every format says around its rows."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ledger.basics.text import Text

if TYPE_CHECKING:
    from projections import Report

TOTAL = Text("Total", "合计")
NO_ROWS = Text("Nothing to list.", "无记录。")
YES, NO = Text("yes", "是"), Text("no", "否")

# These columns hold for a run of rows, and so can stand once above it.
CONTEXT = ("plan", "pool", "granted_on", "recorded_at", "recorded_by")


def events(count: int) -> Text:
    return Text(f"{count:,} event{'' if count == 1 else 's'}", f"{count:,} 个事件")


def subject(report: Report[Any]) -> Text:
    name, code, day = report.company_name, report.company, report.as_of
    whose = Text(f"{name} ({code})", f"{name}（{code}）") if name else code
    return whose + Text(f", as of {day}", f"，截至 {day}")


def head(report: Report[Any]) -> Text:
    seq = report.known_at
    return Text(f"Known at #{seq}, head ", f"截至事件 #{seq}，校验码 ") + report.head


def provenance(report: Report[Any]) -> list[Text]:
    return [report.title + Text(": ", "：") + subject(report), head(report)]
