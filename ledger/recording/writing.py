"""Choosing the company, taking its write lock, and appending."""

import getpass
import json
import os
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from ledger.basics.collector import collector_paused
from ledger.basics.problems import Place, Problem, Refused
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
from ledger.values.parsing import parse_key, parse_text, parsed

Source = str | os.PathLike[str] | Mapping[str, Any]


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
                yield from read_documents(Path(source))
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
            cause = Text(f"This write is for company {company}.", f"本次登记的公司是 {company}。")
            remedy = Text("Record each company's events apart.", "不同公司的事件请分开登记。")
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


def write(
    archive: Archive,
    submission: Submission,
    *,
    dry_run: bool,
    restate: str | None,
    recorded_by: str | None,
) -> Receipt:
    database = archive.database
    restate = None if restate is None else parsed(parse_text, restate, "restate")
    recorded_by = parsed(parse_key, recorded_by or _user(), "recorded_by")
    exists = database.exists()
    company = company_for(archive, submission, exists=exists)
    # A first write is tried before the ledger is made, so that a refusal leaves no file behind.
    proposal = None if exists else propose(None, START, company, submission, restate)
    if proposal and dry_run:
        return _previewed(proposal)
    with (database.reading if dry_run else database.writing)(company) as stream:
        head = stream.head()
        if proposal is None or head.seq:
            proposal = propose(stream, head, company, submission, restate)
        if proposal.rows and not dry_run:
            head = stream.append(proposal.rows, recorded_by)
    return (
        _previewed(proposal)
        if dry_run
        else replace(proposal.receipt, dry_run=False, head=head.hash)
    )


@collector_paused()
def read_with(archive: Archive, known_at: KnownAt, tried: Source | Iterable[Source]) -> Reading:
    """The history as it would be with these events. Nothing is stored, so no reason is needed."""
    with archive.reading() as (company, stream):
        head = head_at(stream, known_at)
        proposal = propose(stream, head, company, submission_of(tried), restate="trial")
        return Reading(company, head, proposal.entries, True)
