"""A statement against the ledger, from the file to its explained differences."""

from collections.abc import Iterable, Mapping
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from ledger.basics.text import COMMA, Text
from ledger.events.grants import ShareCorrection
from ledger.intake.ledger_names import names_among
from ledger.reconciliation import odd_shares
from ledger.reconciliation.columns import figure_name
from ledger.reconciliation.differences import Difference, differences
from ledger.reconciliation.explaining import explain_missed, explain_timing
from ledger.reconciliation.figures import Extent, View
from ledger.reconciliation.statement import Statement, read_statement
from ledger.reconciliation.what_if import Trials
from ledger.replay.state.book import Book

_NOT_IN_LEDGER = Text("The ledger has no such line.", "本系统没有对应记录。")
_UNEXPLAINED = Text(
    "No one event, date or unit accounts for it. See `vestbook trail`.",
    "无法用单个事件、时点或单位解释，请查看 vestbook trail。",
)


def _explain(trials: Trials, book: Book, found: list[Difference]) -> list[Difference]:
    """Returns the odd shares. One that the ledger has already corrected was missed instead."""
    odd = [
        one for one in found if not one.explanation and odd_shares.is_odd(trials.view, book, one)
    ]
    corrected = [
        one
        for one in odd
        if any(entry.event.type == "share_correction" for entry in trials.own(one.participant))
    ]
    explain_missed(trials, corrected)
    odd = [one for one in odd if not one.explanation]
    odd_shares.explain_odd(odd, found)
    explain_missed(trials, found)
    explain_timing(trials, book, found)
    return odd


class Comparison:
    """The differences between a statement and the ledger, each explained."""

    def __init__(self, extent: Extent, statement: Statement) -> None:
        self.statement, view = statement, View(extent, statement)
        self.book = view.book(extent.entries, extent.as_of)
        self.stated, self.held = view.stated(), view.held(self.book)
        self.differences = differences(self.stated, self.held, statement.figures, statement.scales)
        people = {getattr(event, "participant", None) for _, event in extent.entries}
        ours = [
            one for one in self.differences if not one.explanation and one.participant in people
        ]
        self._trials = Trials(view, {one.participant for one in ours})
        self.odd = _explain(self._trials, self.book, ours)
        for one in self.differences:
            if not one.explanation and one.key in self.held:
                one.explain("unexplained", _UNEXPLAINED)
            elif not one.explanation:
                one.explain("not_in_ledger", _NOT_IN_LEDGER)

    @cached_property
    def corrections(self) -> list[ShareCorrection]:
        return odd_shares.corrections(self._trials, self.book, self.odd) if self.odd else []

    def compared(self) -> Text:
        count, fields = len(self.stated), COMMA.join(map(figure_name, self.statement.figures))
        return Text(
            f"Lines compared: {count:,}, on {fields.en}.",
            f"已核对 {count:,} 行，核对项目：{fields.zh}。",
        )

    def verdict(self, ignored: Iterable[str] = ()) -> list[Text]:
        """It never says that a sheet agrees without naming the figures that it did not compare."""
        left = COMMA.join([*self.statement.left_out, *ignored])
        if not left.en:
            agrees = Text("The statement agrees with the ledger.", "对方的表格与本系统一致。")
            return [] if self.differences else [agrees]
        said = Text(
            f"These columns may hold shares or money, and were NOT compared: {left.en}. "
            "Give each a field with --column FIELD=HEADER.",
            f"以下各列可能是股数或金额，但未核对：{left.zh}。请用 --column 字段=表头 指明其含义。",
        )
        partly = Text("Only a part is confirmed. ", "仅已核对的各列没有差异。")
        return [said if self.differences else partly + said]


class Reconciliation(NamedTuple):
    comparison: Comparison
    names: Mapping[str, str | None]
    notes: list[Text]


def _corrected(comparison: Comparison, path: Path) -> list[Text]:
    events = comparison.corrections
    odd_shares.write_corrections(path, events)
    notes = [
        Text(
            f"Corrections written to {path}: {len(events)}. Review them, then record the file.",
            f"已将 {len(events)} 项零碎股更正写入 {path}，请复核后再录入。",
        )
    ]
    if left := len(comparison.odd) - len(events):
        notes.append(
            Text(
                f"Odd shares that no correction of this date can mend: {left}.",
                f"另有 {left} 项零碎股差异无法通过当日的更正事件消除。",
            )
        )
    return notes


def other_day(statement: Statement, extent: Extent) -> list[Text]:
    if statement.dated in (None, extent.as_of):
        return []
    return [
        Text(
            f"The sheet is dated {statement.dated}, and is compared as of {extent.as_of}.",
            f"表中注明截至 {statement.dated}，而核对的截止日为 {extent.as_of}。",
        )
    ]


def reconcile(
    extent: Extent, path: Path, reading: Mapping[str, Any], corrections: Path | None
) -> Reconciliation:
    if corrections:
        odd_shares.check_path(corrections)
    # People who join after the day are known too, since the statement may be of a later one.
    known = names_among(extent.entries)
    statement = read_statement(path, known, reading)
    comparison = Comparison(extent, statement)
    notes = [*statement.notes, *other_day(statement, extent), comparison.compared()]
    if corrections:
        notes += _corrected(comparison, corrections)
    notes += comparison.verdict(reading.get("ignore_columns") or ())
    names = {who: values.get("name") for who, values in statement.lines} | dict(known.names)
    return Reconciliation(comparison, names, notes)
