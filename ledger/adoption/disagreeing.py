"""Why a history that was built from a register is not stored."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta

from ledger.adoption.facts import Facts
from ledger.adoption.leavers import Leaver
from ledger.adoption.register import Register, key_of
from ledger.basics.problems import Problem
from ledger.basics.text import Text
from ledger.reconciliation.columns import BY_TRANCHE, figure_name
from ledger.reconciliation.comparing import Comparison
from ledger.reconciliation.differences import Difference
from ledger.recording.changes import changes
from ledger.replay.settled_totals import by_grant, settlements
from ledger.replay.state.book import Book
from ledger.values.spelling import exact

_MOST = 200
# A grant must be registered within 60 days of its approval, barred days apart.
_REGISTERED_WITHIN = timedelta(days=150)
_CHECK = Text(
    "Look for a notice that is missing or misdated, such as the assessment of a failed tranche; "
    "a departure that the row does not mention; or a slip in the row.",
    "请检查是否遗漏公告（如某期未达标的考核认定）或日期有误、该行是否漏注离职，或数字是否有误。",
)
_REMEDIES = {
    "odd_share": Text(
        "To take the register's odd shares, repeat with --odd-shares.",
        "如以台账的零碎股为准，请加上 --odd-shares。",
    ),
    "timing": Text(
        "Check --as-of, or bring the row up to that day.", "请核对 --as-of，或把该行更新至该日。"
    ),
    "not_in_statement": Text("Add its row, or void the grant.", "请补上该行，或撤销该笔授予。"),
}


def _settled(book: Book) -> set[tuple[object, ...]]:
    return {
        (grant[0], seq, grant, figures)
        for seq, lines in settlements(book).items()
        for grant, figures in by_grant(lines).items()
    }


def days_needed(vague: Sequence[Leaver], at_first: Facts, at_last: Facts) -> Iterator[Problem]:
    """Each leaver whose figures differ between the first day of their month and the last."""
    moved = {change.participant for change in changes(at_first.book, at_last.book)}
    moved |= {str(line[0]) for line in _settled(at_first.book) ^ _settled(at_last.book)}
    for leaver in (leaver for leaver in vague if leaver.participant in moved):
        who, month = at_last.book.called(leaver.participant), f"{leaver.last:%Y-%m}"
        cause = Text(
            f"{who} left in {month}, and the day would change their shares or money.",
            f"{who} 只注明于 {month} 离职，而具体日期会影响其股数或金额。",
        )
        remedy = Text(
            f"Write the last day of service, like {month}-15.", f"请写明最后在职日，如 {month}-15。"
        )
        yield Problem(cause, remedy, place=leaver.draft.place)


def unregistered(register: Register, book: Book, as_of: date) -> Iterator[Problem]:
    """Without it, a leaver's shares would lapse where they must be bought back."""
    for batch in book.batches():
        listed = any(
            key_of(h) in register.rows and h.count("locked") for h in batch.holdings.values()
        )
        waiting = batch.instrument.issued_at_grant and not batch.issued
        if listed and waiting and as_of - batch.granted_on > _REGISTERED_WITHIN:
            day = batch.granted_on
            cause = Text(
                f"No notice registers the grant of {day}.", f"缺少 {day} 授予批次的登记完成日。"
            )
            yield Problem(cause, Text("Add its registration.", "请在公告中补充授予登记。"))


def _unnoticed(register: Register, comparison: Comparison) -> dict[str, Problem]:
    """Columns that have shares where the whole history has none: a notice is missing."""
    found = {}
    for name in {name for one in comparison.differences for name in one.fields}:
        figure, _ = BY_TRANCHE.get(name, (name, None))
        if figure in ("released", "repurchased") and not any(
            line.get(name) for line in comparison.held.values()
        ):
            cause = Text(
                "The column has shares, and no notice gives the day.",
                "该列有数量，但没有对应的公告日期。",
            )
            remedy = Text(
                "Add the notice. Exercises come with --exercises FILE.",
                "请在公告中补充该事项；自主行权的明细用 --exercises 文件 提供。",
            )
            place = register.table.place(register.table.header_row, name)
            found[name] = Problem(cause, remedy, place=place)
    return found


def _problem(register: Register, book: Book, one: Difference) -> Problem:
    parts = []
    for name in one.fields:
        held, stated = ("—" if figure is None else exact(figure) for figure in one.pair(name))
        called = figure_name(name)
        parts.append(
            Text(
                f"{called.en} is {stated} in the register, and {held} by the notices",
                f"{called.zh}：台账为 {stated}，按公告推算为 {held}",
            )
        )
    cause = book.called(one.participant) + Text(": ", " ") + Text("; ", "；").join(parts)
    cause += Text(". ", "。") + ((one.explanation != "unexplained" and one.message) or "")
    row = register.rows.get(one.key)
    place = register.table.place(row.number if row else register.table.header_row)
    return Problem(cause, _REMEDIES.get(one.explanation or "", _CHECK), place=place)


def disagreements(register: Register, comparison: Comparison) -> list[Problem]:
    """A missing notice puts every row wrong, so it is then reported alone."""
    if unnoticed := _unnoticed(register, comparison):
        return sorted(unnoticed.values(), key=lambda problem: problem.place.column or "")
    problems = [_problem(register, comparison.book, one) for one in comparison.differences]
    problems.sort(key=lambda problem: problem.place.row or 0)
    if (more := len(problems) - _MOST) > 0:
        cause = Text(f"{more} more lines differ.", f"另有 {more} 行不一致。")
        return [*problems[:_MOST], Problem(cause, Text("Mend these first.", "请先处理以上各行。"))]
    return problems
