"""Choosing the company, taking its write lock, and appending."""

import getpass
import json
import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from ledger.basics.collector import collector_paused
from ledger.basics.problems import Outdated, Place, Problem, Refused, choose_from
from ledger.basics.text import Text
from ledger.history.archive import Archive, KnownAt, head_at
from ledger.history.reading import Reading
from ledger.intake.documents import read_documents
from ledger.intake.draft import Draft
from ledger.recording.changes import names_in
from ledger.recording.companies import company_for
from ledger.recording.incoming import Submission, submit
from ledger.recording.proposal import Proposal, propose
from ledger.recording.receipt import Receipt
from ledger.recording.trial import trial_of
from ledger.replay.state.steps import Entry
from ledger.store.chain import START
from ledger.store.records import Head
from ledger.store.stream import Stream
from ledger.values.parsing import parse_key, parse_text, parsed, quoted

Source = str | os.PathLike[str] | Mapping[str, Any]
WRONG = ("ledger", "payment")


def each(sources: Source | Iterable[Source]) -> Iterable[Source]:
    return [sources] if isinstance(sources, str | os.PathLike | Mapping) else sources


def drafts_of(sources: Iterable[Source], unread: list[Problem]) -> Iterator[Draft]:
    """What is wrong with a file that cannot be read is added to `unread`."""
    for position, source in enumerate(sources, 1):
        if not isinstance(source, str | os.PathLike):
            yield Draft(source, Place(position=position))
            continue
        try:
            yield from read_documents(Path(source))
        except Refused as refusal:
            unread.extend(refusal.problems)


def submission_of(sources: Source | Iterable[Source]) -> Submission:
    """Files and mappings, in any mix. Every file is read before any is refused."""
    unread: list[Problem] = []
    submission = submit(drafts_of(each(sources), unread))
    if unread:
        raise Refused(*unread, *submission.problems)
    return submission


def _user() -> str:
    try:
        return os.environ.get("VESTBOOK_USER") or getpass.getuser()
    except (OSError, KeyError, ImportError):
        return "unknown"


def _previewed(proposal: Proposal) -> Receipt:
    preview = [
        {
            "seq": row.seq,
            "type": row.type,
            **({"id": row.id} if row.id else {}),
            **json.loads(row.payload),
        }
        for row in proposal.rows
    ]
    return replace(proposal.receipt, preview=preview)


def _expect(expected: str | None, head: Head) -> None:
    if expected is not None and expected != head.hash:
        cause = Text("The ledger has changed since it was read.", "读取之后，台账已有新的录入。")
        remedy = Text("Look at it again, then repeat the write.", "请重新预览，核对后再提交。")
        raise Outdated(Problem(cause, remedy))


@dataclass(frozen=True)
class Writer:
    """Where a write goes, and the options that every kind of write takes."""

    archive: Archive
    recorded_by: str | None
    dry_run: bool = False
    restate: str | None = None
    wrong: str | None = None
    expect_head: str | None = None
    with_changes: bool = False

    @contextmanager
    def _looking(self, submission: Submission) -> Iterator[tuple[Stream | None, Head]]:
        exists = self.archive.database.exists()
        company = company_for(self.archive, submission, exists=exists)
        with self.archive.database.reading(company) if exists else nullcontext() as stream:
            _expect(self.expect_head, head := stream.head() if stream else START)
            yield stream, head

    def head(self, submission: Submission) -> Head:
        """That of the company which these events would be written to."""
        with self._looking(submission) as (_, head):
            return head

    def tried(self, submission: Submission) -> list[Entry]:
        """The history with these events, which must be well formed but need not yet be possible."""
        if submission.problems:
            raise Refused(*submission.problems)
        with self._looking(submission) as (stream, head):
            trial = trial_of(stream, head, submission, whole=True)
        if trial.admission.problems:
            raise Refused(*trial.admission.problems)
        return list(trial.entries)

    @collector_paused()
    def write(self, submission: Submission, notes: Sequence[Text] = ()) -> Receipt:
        database, dry_run = self.archive.database, self.dry_run
        restate = None if self.restate is None else parsed(parse_text, self.restate, "restate")
        recorded_by = parsed(parse_key, self.recorded_by or _user(), "recorded_by")
        if self.wrong not in (None, *WRONG):
            cause = Text(
                f"{quoted(self.wrong)} is not a choice.", f"{quoted(self.wrong)}不是可选值。"
            )
            raise Refused(Problem(cause, choose_from(str(self.wrong), WRONG), "wrong"))
        exists = database.exists()
        company = company_for(self.archive, submission, exists=exists)

        def proposed(stream: Stream | None, head: Head) -> Proposal:
            return propose(
                stream,
                head,
                company,
                submission,
                restate,
                wrong=self.wrong,
                with_changes=self.with_changes,
            )

        # A first write is tried before the ledger is made, so that a refusal leaves no file behind.
        proposal, head = None, START
        if not exists:
            _expect(self.expect_head, head)
            proposal = proposed(None, head)
        if proposal is None or not dry_run:
            with (database.reading if dry_run else database.writing)(company) as stream:
                _expect(self.expect_head, head := stream.head())
                if proposal is None or head.seq:
                    proposal = proposed(stream, head)
                if proposal.rows and not dry_run:
                    head = stream.append(proposal.rows, recorded_by)
        receipt = _previewed(proposal) if dry_run else proposal.receipt
        if dry_run or self.with_changes:
            receipt = replace(receipt, names=names_in(proposal.book))
        return replace(receipt, dry_run=dry_run, head=head.hash, notes=[*notes, *receipt.notes])


@collector_paused()
def read_with(archive: Archive, known_at: KnownAt, tried: Source | Iterable[Source]) -> Reading:
    """The history as it would be with these events. Nothing is stored, so no reason is needed."""
    with archive.reading() as (company, stream):
        head = head_at(stream, known_at)
        proposal = propose(stream, head, company, submission_of(tried), restate="trial")
        return Reading(company, head, proposal.entries, True)
