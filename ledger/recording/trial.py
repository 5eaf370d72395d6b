"""The ledger replayed with a write and without it, for as few people as will do."""

from collections.abc import Iterator

from ledger.basics import vocabulary
from ledger.basics.problems import Place, Problem, Refused
from ledger.basics.text import Text
from ledger.basics.tuples import maker
from ledger.events.base import PersonalEvent
from ledger.events.corrections import Void
from ledger.events.grants import Grant
from ledger.history.archive import no_company
from ledger.history.decoding import live_entries, live_seqs, rows_of, with_lists
from ledger.intake.validation import located
from ledger.recording.admission import Admission, names_in
from ledger.recording.incoming import Submission
from ledger.recording.rating_runs import RatingRun, lists_of
from ledger.recording.wording import in_keys
from ledger.replay.entries import Entries, in_lists
from ledger.replay.fold import fold
from ledger.replay.settled_totals import by_grant, settlements
from ledger.replay.state.book import Book
from ledger.replay.state.steps import Entry
from ledger.store.records import Head, Stored
from ledger.store.stream import Stream

# Past this many people, reading everyone is as quick as reading each through the index.
_FEW = 200
# Company-wide events may use the people and the causes that these introduce.
_NAME_GIVERS = ("grant", "participant", "departure")
_entry = maker(Entry)


def _named_rows(
    stream: Stream, head: Head, submission: Submission
) -> tuple[list[Stored], set[str] | None]:
    """The stored rows that the events name, and the people concerned if it is only a few."""
    events = [event for _, event in submission.events]
    names = [names_in(event.event) for event in events if isinstance(event, Void)]
    seqs, ids = {seq for seq, _ in names if seq}, {key for _, key in names if key}
    runs = [event for event in events if isinstance(event, RatingRun)]
    personal = all(
        isinstance(one, Void | PersonalEvent | RatingRun) and not isinstance(one, Grant)
        for one in events
    )
    people = {event.participant for event in events if isinstance(event, PersonalEvent)}
    people.update(*(run.participants for run in runs))
    if not personal or len(people) > _FEW:
        return [], None
    named = stream.find(seqs, ids | {event.id for event in events if event.id})
    named = [row for row in named if row.seq <= head.seq]
    if any(row.type in _NAME_GIVERS or not row.participant for row in named):
        return [], None
    return named, people | {row.participant for row in named}


def _outcomes(book: Book) -> object:
    covered = {
        seq: {
            (holding.person.id, holding.batch.pool.key, holding.batch.granted_on)
            for holding in held
        }
        for seq, held in book.covered.items()
    }
    # One person's exercise is seen whole in their own events.
    shared = {
        seq: by_grant(lines)
        for seq, lines in settlements(book).items()
        if seq not in book.releases or not lines or book.releases[seq][0].moment.type != "exercise"
    }
    return covered, shared


class Trial:
    """The ledger replayed with the new events and without them."""

    def __init__(self, stored: list[Stored], admission: Admission, *, whole: bool) -> None:
        self.stored, self.admission = stored, admission
        old = live_entries(stored)
        events = dict(old) | {seq: source.event for seq, source in admission.sources.items()}
        seqs = live_seqs(stored + admission.singles())
        singles = in_lists([_entry((seq, events[seq])) for seq in seqs])
        self.entries = with_lists(singles, lists_of(admission.runs))
        if not any(entry.event.type == "company" for entry in singles):
            raise Refused(*admission.problems, no_company())
        last_day = max(entries[-1].event.date for entries in (old, self.entries.brief) if entries)
        self.before = fold(Entries(in_lists(old)), last_day, whole=whole, checking=True)
        self.after = fold(self.entries, last_day, whole=whole, checking=True)

    def faults(self) -> Iterator[tuple[Entry, Problem]]:
        """Only new faults count, so that a rule made later blocks no unrelated write."""
        standing = {(entry.seq, problem.cause) for entry, problem in self.before.faults}
        for entry, problem in sorted(dict.fromkeys(self.after.faults), key=lambda f: f.entry.seq):
            if draft := self.admission.draft_of(entry.seq):
                yield entry, next(located(draft, (problem,)))
            elif (entry.seq, problem.cause) not in standing:
                kind, day = vocabulary.EVENTS[entry.event.type], entry.event.date
                cause = Text(
                    f"The {kind} of {day} would become impossible. ",
                    f"{day} 的{kind.zh}将无法成立。",
                )
                remedy = Text(
                    "Check the new events, or void this one in the same file.",
                    "请核对本次录入；如该事件本身有误，请先更正或撤销它。",
                )
                yield entry, Problem(cause + problem.cause, remedy, place=Place(seq=entry.seq))


def trial_of(stream: Stream | None, head: Head, submission: Submission, *, whole: bool) -> Trial:
    named, people = _named_rows(stream, head, submission) if stream and not whole else ([], None)
    stored = rows_of(stream, head.seq, people) if stream else []
    events = in_keys(submission.events, stored)
    admission = Admission(stored + named if named else stored, head.seq, events)
    trial = Trial(stored, admission, whole=people is None)
    if people is not None and _outcomes(trial.before) != _outcomes(trial.after):
        return trial_of(stream, head, submission, whole=True)
    return trial
