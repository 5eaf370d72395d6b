"""A statement against the ledger, from the file to its explained differences."""

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from ledger.basics.text import COMMA, Text
from ledger.basics.vocabulary import word
from ledger.events.grants import Grant
from ledger.events.people import Participant
from ledger.intake.ledger_names import LedgerNames
from ledger.intake.statement import read_statement
from ledger.replay.state.book import Book
from projections.query import Scope
from projections.reconciliation import odd_shares
from projections.reconciliation.differences import Difference, differences
from projections.reconciliation.discrepancy import FIELDS
from projections.reconciliation.explaining import explain_missed, explain_timing
from projections.reconciliation.figures import View
from projections.reconciliation.what_if import Trials

_NOT_IN_LEDGER = Text("The ledger has no such line.", "台账中没有对应记录。")
_UNEXPLAINED = Text(
    "No one event, date or unit accounts for it. See `vestbook trail`.",
    "无法用单个事件、时点或单位解释，请查看 vestbook trail。",
)


class Comparison(NamedTuple):
    """`parts` name what follows the participant in each difference's key."""

    differences: list[Difference]
    parts: tuple[str, ...]
    names: Mapping[str, str | None]
    notes: list[Text]


def _known(scope: Scope, book: Book) -> LedgerNames:
    """People who join after the day are known too, since the statement may be of a later one."""
    names = {who: person.name for who, person in book.people.items()}
    for _, event in scope.reading.entries:
        if isinstance(event, Grant | Participant) and not names.get(event.participant):
            names[event.participant] = event.name
    return LedgerNames(
        names=names, plans={k: plan.terms for k, plan in book.plans.items()}, plans_of={}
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


def _corrected(trials: Trials, book: Book, odd: list[Difference], path: Path) -> list[Text]:
    events = odd_shares.corrections(trials, book, odd)
    odd_shares.write_corrections(path, events)
    notes = [
        Text(
            f"Corrections written to {path}: {len(events)}. Review them, then record the file.",
            f"已将 {len(events)} 项零碎股更正写入 {path}，请复核后再登记。",
        )
    ]
    if left := len(odd) - len(events):
        notes.append(
            Text(
                f"Odd shares that no correction of this date can mend: {left}.",
                f"另有 {left} 项零碎股差异无法通过当日的更正事件消除。",
            )
        )
    return notes


def compare(
    scope: Scope,
    path: Path,
    sheet: str | None,
    columns: Mapping[str, str] | None,
    corrections: Path | None,
) -> Comparison:
    if corrections:
        odd_shares.check_path(corrections)
    book = scope.book()
    known = _known(scope, book)
    statement = read_statement(path, known, sheet, columns)
    view = View(scope, statement)
    stated, held = view.stated(), view.held(book)
    found = differences(stated, held, statement.figures, statement.scales)
    ours = [one for one in found if not one.explanation and one.participant in known.names]
    trials = Trials(view, {one.participant for one in ours})
    odd = _explain(trials, book, ours)
    for one in found:
        if not one.explanation and one.key in held:
            one.explain("unexplained", _UNEXPLAINED)
        elif not one.explanation:
            one.explain("not_in_ledger", _NOT_IN_LEDGER)
    fields = COMMA.join(word(FIELDS, figure) for figure in statement.figures)
    compared = Text(
        f"Lines compared: {len(stated):,}, on {fields.en}.",
        f"已核对 {len(stated):,} 行，核对项目：{fields.zh}。",
    )
    notes = [*statement.notes, compared]
    if corrections:
        notes += _corrected(trials, book, odd, corrections)
    names = {who: values.get("name") for who, values in statement.lines} | dict(known.names)
    return Comparison(found, statement.parts, names, notes)
