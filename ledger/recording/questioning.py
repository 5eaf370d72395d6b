"""The breaches and notices that a write brings, for its receipt."""

from collections.abc import Iterator

from ledger.basics import clock
from ledger.basics.problems import Problem, Refused
from ledger.basics.text import Text
from ledger.compliance import findings
from ledger.compliance.finding import Finding
from ledger.compliance.slips.companies import second_company
from ledger.events.corrections import Acknowledgement
from ledger.history.hindsight import money_resolved, resolutions_changed, shares_resolved
from ledger.intake.validation import located
from ledger.recording.trial import Trial
from ledger.replay.fold import fold
from ledger.store.stream import Stream


def _others(stream: Stream | None) -> list[str]:
    return (
        [code for code in stream.transaction.companies() if code != stream.company]
        if stream
        else []
    )


def _unmatched(stream: Stream | None, head: int, trial: Trial) -> Iterator[Problem]:
    """A mistyped key would leave its notice standing, with nothing to say why."""
    sources = trial.admission.sources.values()
    marks = [(draft, event) for draft, event in sources if isinstance(event, Acknowledgement)]
    keys: set[str | None] = set()
    # Some notices come with the passing of time, so the day of the review counts too.
    for day in {trial.after.today, clock.today()} if marks else ():
        book = trial.after if day == trial.after.today else fold(trial.entries, day)
        changed = resolutions_changed(stream, head, book) if stream else ()
        found = findings(book, clock.today(), [*changed, *second_company(book, _others(stream))])
        keys |= {one.key for one in found}
    for draft, mark in marks:
        if mark.finding.upper() not in keys:
            cause = Text(
                f"No notice has the key {mark.finding}.", f"没有编号为 {mark.finding} 的提示。"
            )
            remedy = Text(
                "`vestbook check` shows the keys. A breach has none, and cannot be marked.",
                "请在合规检查中查看提示编号。违规事项没有编号，不能确认为无误。",
            )
            yield from located(draft, (Problem(cause, remedy, "finding"),))


def warnings_of(stream: Stream | None, head: int, trial: Trial) -> list[Finding]:
    """What there is with the write and was not without it, less what is marked as intended."""
    if problems := list(_unmatched(stream, head, trial)):
        raise Refused(*problems)
    before, after, today = trial.before, trial.after, clock.today()
    moved = [
        seq
        for seq in before.resolved
        if shares_resolved(before, seq) != shares_resolved(after, seq)
        or money_resolved(before, seq) != money_resolved(after, seq)
    ]
    of_the_write = [
        *(resolutions_changed(stream, head, after, moved) if stream and moved else ()),
        *second_company(after, () if head else _others(stream)),
    ]
    known = set(findings(before, today))
    return [
        one for one in findings(after, today, of_the_write) if not (one in known or one.intended)
    ]
