"""One write of a plan's whole history, stored only if it agrees with the register."""

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Any, NamedTuple

from ledger.adoption import disagreeing
from ledger.adoption.dated_columns import dated_releases
from ledger.adoption.facts import Facts, stated_facts, with_drafts
from ledger.adoption.findings import undated_findings
from ledger.adoption.gathering import gather
from ledger.adoption.leavers import Leaver, leavers
from ledger.adoption.register import Register, waivers
from ledger.basics.problems import NOWHERE, Problem, Refused
from ledger.basics.text import Text
from ledger.events.people import Departure
from ledger.events.performance import Assessment
from ledger.intake.draft import Draft
from ledger.intake.importing import Imported, read_import
from ledger.intake.ledger_names import names_among
from ledger.intake.validation import validate
from ledger.reconciliation.comparing import Comparison, other_day
from ledger.reconciliation.figures import Extent
from ledger.reconciliation.headings import own_date
from ledger.recording.incoming import submit
from ledger.recording.receipt import Receipt
from ledger.recording.writing import Source, Writer
from ledger.replay.state.book import Book
from ledger.replay.state.steps import Entry
from ledger.values.codec import encode
from ledger.values.parsing import parse_day, parsed
from ledger.values.spelling import figure


class _Attempt(NamedTuple):
    drafts: list[Draft]
    facts: Facts
    comparison: Comparison
    notes: list[Text]

    @property
    def failures(self) -> int:
        return len(self.comparison.differences) + len(self.facts.book.faults)


def _as_of(register: Register, given: date | str | None) -> date:
    if day := own_date(register.table) if given is None else parsed(parse_day, given, "as_of"):
        return day
    cause = Text("The register does not say which day it is of.", "台账未注明截止日。")
    remedy = Text("Give the day with --as-of.", "请用 --as-of 指定。")
    raise Refused(Problem(cause, remedy, "as_of", label="截止日"))


class _Adoption:
    def __init__(self, register: Register, head: int, as_of: date, odd_shares: bool) -> None:
        self.register, self.as_of, self.odd_shares = register, as_of, odd_shares
        self.batches = {key[1:] for key in register.rows}
        self.extent = Extent([], head, as_of, batches=self.batches)
        self.statement = register.statement()

    def _compared(self, entries: Sequence[Entry]) -> Comparison:
        return Comparison(self.extent._replace(entries=entries), self.statement)

    def _attempt(self, entries: Sequence[Entry], found: Sequence[tuple[Draft, Text]]) -> _Attempt:
        drafts, notes = [draft for draft, _ in found], [note for _, note in found]
        facts = stated_facts(
            self.register, with_drafts(entries, drafts), self.as_of, self.odd_shares
        )
        comparison = self._compared(facts.entries)
        if self.odd_shares and (events := comparison.corrections):
            odd = [Draft({"type": event.type, **encode(event)}, NOWHERE) for event in events]
            comparison = self._compared(with_drafts(facts.entries, odd))
            drafts += odd
        return _Attempt(drafts, facts, comparison, notes)

    def best(self, entries: Sequence[Entry]) -> _Attempt:
        plain = self._attempt(entries, [])
        if plain.failures and (found := undated_findings(entries, plain.facts.book, self.batches)):
            return min(plain, self._attempt(entries, found), key=lambda attempt: attempt.failures)
        return plain

    def days_needed(
        self, entries: Sequence[Entry], attempt: _Attempt, left: Sequence[Leaver]
    ) -> list[Problem]:
        if not (vague := [one for one in left if one.first < one.last]):
            return []
        firsts = {(one.participant, one.last): one.first for one in vague}
        moved = [
            Entry(seq, replace(event, date=firsts.get((event.participant, event.date), event.date)))
            if isinstance(event, Departure)
            else Entry(seq, event)
            for seq, event in entries
        ]
        found = [d for d in attempt.drafts if isinstance(validate(d), Assessment)]
        at_first = stated_facts(
            self.register, with_drafts(moved, found), self.as_of, self.odd_shares
        )
        return list(disagreeing.days_needed(vague, at_first, attempt.facts))


def _unchecked(adoption: _Adoption, book: Book) -> Iterator[Text]:
    """What the register could not confirm. A missing dividend moves no share."""
    priced = {"price", "repurchase_price"} & set(adoption.statement.figures)
    batches = {(b.plan.key, b.pool.key, b.granted_on): b for b in book.batches()}
    for batch in (batch for key, batch in batches.items() if key in adoption.batches):
        day, price = batch.granted_on, figure(batch.shown_price, 2)
        if not priced:
            yield Text(
                f"The price of the {day} grant comes to {price}. Check it against the last notice.",
                f"{day} 授予批次的价格推算为 {price} 元，请与最近一次调整公告核对。",
            )
        if not batch.valuation:
            yield Text(
                f"The expense of the {day} grant needs its `valuation`.",
                f"如需计算 {day} 授予批次的股份支付费用，请补录其公允价值。",
            )


def adopt(
    writer: Writer,
    sheet: str | os.PathLike[str],
    notices: Source | Iterable[Source],
    *,
    as_of: date | str | None,
    exercises: str | os.PathLike[str] | None,
    odd_shares: bool,
    options: Mapping[str, Any],
) -> Receipt:
    gathered = gather(writer, Path(sheet), notices, options)
    register, known, writer = gathered.register, gathered.known, gathered.writer
    day, drafts = _as_of(register, as_of), [*gathered.drafts, *register.grants, *waivers(register)]
    entries = writer.tried(submit(drafts))
    left, listed = leavers(register, known, entries), Imported([], [])
    if exercises:
        listed = read_import("exercises", Path(exercises), names_among(entries))
    released = [
        *listed.drafts,
        *dated_releases(register, known, with_drafts(entries, listed.drafts)),
    ]
    more = [*(one.draft for one in left), *released]
    entries = writer.tried(submit(drafts := drafts + more)) if more else entries

    adoption = _Adoption(register, gathered.head, day, odd_shares)
    attempt = adoption.best(entries)
    facts, comparison = attempt.facts, attempt.comparison
    doubts = [*disagreeing.unregistered(register, facts.book, day), *facts.doubts]
    if doubts := doubts or adoption.days_needed(entries, attempt, left):
        raise Refused(*doubts)

    for what, row in facts.remarks:
        register.table.remark(what, row)
    agrees = Text(
        f"As of {day}, the history agrees with the register.", f"截至 {day}，推算结果与台账一致。"
    )
    # What needs a look comes before the account of what was read.
    notes = [agrees, *_unchecked(adoption, facts.book), *attempt.notes]
    notes += [*other_day(adoption.statement, adoption.extent), comparison.compared()]
    notes += [*gathered.notes(), *listed.notes]
    submission = submit([*drafts, *attempt.drafts, *facts.drafts])
    if not comparison.differences:
        return writer.write(submission, notes)
    problems = disagreeing.disagreements(register, comparison)
    try:
        replace(writer, dry_run=True).write(submission)
    except Refused as refusal:
        raise Refused(*problems, *refusal.problems) from None
    raise Refused(*problems)
