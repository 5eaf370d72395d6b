"""What a write would store, or why it is refused."""

from collections import Counter
from collections.abc import Sequence
from operator import attrgetter
from typing import NamedTuple

from ledger.basics.problems import Refused
from ledger.events.corrections import Void
from ledger.events.grants import Grant
from ledger.recording.changes import changes
from ledger.recording.incoming import Submission, submit
from ledger.recording.leavers import notes_on_leavers, with_leavers_named
from ledger.recording.questioning import warnings_of
from ledger.recording.receipt import Receipt
from ledger.recording.restating import Settled, standing_payments
from ledger.recording.trial import Trial, trial_of
from ledger.recording.wording import in_keys
from ledger.replay.state.book import Book
from ledger.replay.state.steps import Entry
from ledger.store.records import Head, Stored
from ledger.store.stream import Stream

# These faults hold whatever the malformed events were meant to say.
_SURE_FIELDS = ("plan", "pool", "participant", "participants", "excluding", "grade")


class Proposal(NamedTuple):
    rows: list[Stored]
    entries: Sequence[Entry]
    receipt: Receipt
    book: Book


def _refuse_malformed(stream: Stream | None, head: Head, submission: Submission) -> Refused:
    """Lists what else is wrong too, as far as that is sure without the malformed events."""
    problems = list(submission.problems)
    if submission.doubted is not None and submission.events:
        try:
            trial = trial_of(stream, head, submission, whole=False)
        except Refused:
            return Refused(*problems)
        problems += trial.admission.problems
        for (_, event), problem in trial.faults():
            doubted = any(who in submission.doubted for _, who in event.named())
            if problem.field in _SURE_FIELDS and not doubted:
                problems.append(problem)
    return Refused(*problems)


def _sound_trial(
    stream: Stream | None, head: Head, submission: Submission, *, whole: bool
) -> Trial:
    trial = trial_of(stream, head, submission, whole=whole)
    if problems := trial.admission.problems + [problem for _, problem in trial.faults()]:
        events = with_leavers_named(in_keys(submission.events, trial.stored), trial)
        if not events:
            raise Refused(*problems)
        return _sound_trial(stream, head, submission._replace(events=events), whole=whole)
    return trial


def propose(
    stream: Stream | None,
    head: Head,
    company: str,
    submission: Submission,
    restate: str | None,
    *,
    wrong: str | None = None,
    with_changes: bool = False,
) -> Proposal:
    """What the write would store, or a refusal. `stream` is None for a ledger yet to be made."""
    if submission.problems:
        raise _refuse_malformed(stream, head, submission)
    if wrong and restate is None:
        restate = next((e.reason for _, e in submission.events if isinstance(e, Void)), None)
    trial = _sound_trial(stream, head, submission, whole=bool(restate or wrong))
    if wrong == "payment" and (standing := submit(standing_payments(trial, head.seq)).events):
        submission = submission._replace(events=submission.events + standing)
        trial = _sound_trial(stream, head, submission, whole=True)
    admission = trial.admission
    settled = Settled(trial, head.seq, restate)
    rows = settled.rows
    new_events = [source.event for source in admission.sources.values()]
    receipt = Receipt(
        company=company,
        dry_run=True,
        seqs=range(head.seq + 1, head.seq + 1 + len(rows)),
        head=head.hash,
        types=Counter(map(attrgetter("type"), rows)),
        granted=sum(event.shares for event in new_events if isinstance(event, Grant)),
        skipped=len(admission.repeats),
        skipped_voided=[row.seq for row in admission.repeats if row.seq in admission.voided],
        settled=settled.new,
        restated=settled.restated,
        notes=list(notes_on_leavers(submission.events, trial)),
        warnings=warnings_of(stream, head.seq, trial),
        changes=list(changes(trial.before, trial.after)) if with_changes else (),
    )
    return Proposal(rows, trial.entries, receipt, trial.after)
