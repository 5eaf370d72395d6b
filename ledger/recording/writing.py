"""Choosing the company, taking its write lock, and appending."""

import getpass
import json
import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from ledger.basics.collector import collector_paused
from ledger.basics.problems import Outdated, Place, Problem, Refused, choose_from
from ledger.basics.text import Text
from ledger.events.company import Company
from ledger.history.archive import Archive, KnownAt, head_at, no_company
from ledger.history.reading import Reading
from ledger.intake.documents import read_documents
from ledger.intake.draft import Draft
from ledger.intake.validation import located
from ledger.recording.incoming import Submission, submit
from ledger.recording.proposal import Proposal, propose
from ledger.recording.receipt import Receipt
from ledger.store.chain import START
from ledger.store.records import Head
from ledger.store.stream import Stream
from ledger.values.parsing import parse_key, parse_text, parsed, quoted

Source = str | os.PathLike[str] | Mapping[str, Any]
WRONG = ("ledger", "payment")


def _each(sources: Source | Iterable[Source]) -> Iterable[Source]:
    return [sources] if isinstance(sources, str | os.PathLike | Mapping) else sources


def submission_of(sources: Source | Iterable[Source]) -> Submission:
    """Files and mappings, in any mix. Every file is read before any is refused."""
    unread: list[Problem] = []

    def drafts() -> Iterator[Draft]:
        for position, source in enumerate(_each(sources), 1):
            if not isinstance(source, str | os.PathLike):
                yield Draft(source, Place(position=position))
                continue
            try:
                yield from read_documents(Path(source).expanduser())
            except Refused as refusal:
                unread.extend(refusal.problems)

    submission = submit(drafts())
    if unread:
        raise Refused(*unread, *submission.problems)
    return submission


def company_for(archive: Archive, submission: Submission, *, exists: bool) -> str:
    named = [(draft, event) for draft, event in submission.events if isinstance(event, Company)]
    if archive.chosen is None and not named:
        if submission.problems and (not exists or submission.doubted is None):
            raise Refused(*submission.problems)
        if not exists:
            raise Refused(no_company())
        return archive.company()
    company = archive.chosen or named[0][1].code
    for draft, event in named:
        if event.code != company:
            cause = Text(f"This write is for company {company}.", f"本次录入的公司是 {company}。")
            remedy = Text("Record each company's events apart.", "不同公司的事件请分开录入。")
            raise Refused(*located(draft, (Problem(cause, remedy, "code"),)))
    return company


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
        return replace(receipt, dry_run=dry_run, head=head.hash, notes=[*notes, *receipt.notes])


@collector_paused()
def read_with(archive: Archive, known_at: KnownAt, tried: Source | Iterable[Source]) -> Reading:
    """The history as it would be with these events. Nothing is stored, so no reason is needed."""
    with archive.reading() as (company, stream):
        head = head_at(stream, known_at)
        proposal = propose(stream, head, company, submission_of(tried), restate="trial")
        return Reading(company, head, proposal.entries, True)
