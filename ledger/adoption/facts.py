"""What each tranche gave each person, stated as facts on the days that the notices give."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from datetime import date
from fractions import Fraction
from itertools import groupby
from typing import NamedTuple

from ledger.adoption.counts import Counts, StakeKey, covers
from ledger.adoption.register import Register, key_of
from ledger.basics.problems import Problem
from ledger.basics.text import Text
from ledger.events import DAY_ORDER
from ledger.events.performance import Assessment, Qualification
from ledger.events.settlements import Release
from ledger.intake.draft import Draft
from ledger.intake.tables.table import Row
from ledger.intake.validation import validate
from ledger.reconciliation.odd_shares import odd_slack
from ledger.reconciliation.what_if import in_order
from ledger.replay.fold import fold
from ledger.replay.selecting import holdings_of
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding, Stake
from ledger.replay.state.plans import Batch
from ledger.replay.state.steps import Entry

_AFTER = {kind.type for kind in DAY_ORDER[DAY_ORDER.index(Qualification) :]}
_TRIES = 4
# A tranche this many times the size of a gap was rounded otherwise, and not rated down.
_ODD_BELOW = 50
# Two places of 万股.
_WAN_STEP = 100
_NOTHING = Text(
    "A tranche gave nothing, and is forfeited as a shortfall", "某期数量为零，按个人层面未达标处理"
)
_MOVED = Text(
    "A tranche is rounded otherwise than the plan says, so the odd share moves to or from the last",
    "某期的取整与计划不同，零碎股在该期与最后一期之间调整",
)
_PUT_OFF = re.compile("暂缓|延期|延后|冻结")


class Facts(NamedTuple):
    """`entries` is the history with them, and `book` what it comes to. `doubts` refuse it."""

    drafts: list[Draft]
    entries: list[Entry]
    book: Book
    remarks: list[tuple[Text, int]]
    doubts: list[Problem]


class _Stating:
    """One pass through the history, which stops before each day that assesses anyone."""

    def __init__(self, counts: Counts, odd_shares: bool) -> None:
        self.counts, self.register, self.odd_shares = counts, counts.register, odd_shares
        self.drafts: list[Draft] = []
        self.doubts: list[Problem] = []

    def run(self, entries: list[Entry]) -> list[Entry]:
        assessing = [event for _, event in entries if isinstance(event, Assessment | Release)]
        for day, events in groupby(assessing, lambda event: event.date):
            earlier = [e for e in entries if (e.event.date, e.event.type in _AFTER) < (day, True)]
            book, before, seen = fold(earlier, day), len(self.drafts), set[Stake]()
            for event in events:
                for batch in (batch for batch in book.batches() if covers(event, batch)):
                    self._state_batch(event, batch, seen)
            entries = with_drafts(entries, self.drafts[before:])
        return entries

    def _state_batch(self, event: Assessment | Release, batch: Batch, seen: set[Stake]) -> None:
        if (ratio := getattr(event, "company_ratio", None)) is not None:
            batch.findings[event.tranche] = ratio
        if not (ratio := batch.findings.get(event.tranche, Fraction(1))):
            return
        for holding in holdings_of(event, batch):
            stake = holding.stakes[event.tranche - 1]
            due = stake.locked and not stake.assessed_on and stake.stated is None
            if due and stake not in seen and key_of(holding) in self.register.rows:
                seen.add(stake)
                shares = self.counts.qualified(event.date, holding, stake, ratio)
                if shares is not None:
                    self._state(event.date, holding, stake, max(shares, 0))

    def _add(self, holding: Holding, type: str, day: date, stake: Stake, shares: int) -> None:
        fields = {"date": day, "tranche": stake.tranche, "shares": shares}
        self.drafts.append(self.register.draft(key_of(holding), type, **fields))

    def _doubt(self, row: Row, cause: Text, remedy: Text) -> None:
        self.doubts.append(Problem(cause, remedy, place=self.register.table.place(row.number)))

    def _state(self, day: date, holding: Holding, stake: Stake, shares: int) -> None:
        row, locked = self.register.rows[key_of(holding)], stake.locked
        slack, last, gap = 1 + odd_slack([holding]), holding.last_locked(), shares - locked
        if gap and -min(slack, locked // _ODD_BELOW) <= gap <= slack:
            if last and last is not stake and last.locked > slack:
                self._add(holding, "share_correction", day, stake, gap)
                self._add(holding, "share_correction", day, last, -gap)
                self.counts.remarks.append((_MOVED, row.number))
                locked = shares
            elif holding.batch.factors and self.odd_shares:
                self._add(holding, "share_correction", day, stake, gap)
                locked = shares
            elif holding.batch.factors:
                # It is left to show as the odd share that it is.
                shares = locked
        in_wan = any(unit.scale > 1 for unit in self.register.table.units.values())
        if in_wan and shares % _WAN_STEP == 0 and 0 < locked - shares < _WAN_STEP:
            cause = Text(
                f"Tranche {stake.tranche} has {locked} shares, so {shares} may be rounded in 万股.",
                f"第 {stake.tranche} 期应为 {locked} 股，{shares} 股可能是按万股四舍五入的结果。",
            )
            self._doubt(row, cause, Text("Give the exact count.", "请填写准确的股数。"))
        if not shares:
            self.counts.remarks.append((_NOTHING, row.number))
        if not shares and _PUT_OFF.search(row.values.get("remark", "")):
            cause = Text(
                f"Tranche {stake.tranche} gave nothing, and the remark says that it was put off.",
                f"第 {stake.tranche} 期数量为零，而备注表明系暂缓办理。",
            )
            remedy = Text(
                "List the person under `excluding` in that release's notice.",
                "请在该期公告的“除外工号”中列明此人。",
            )
            self._doubt(row, cause, remedy)
        self._add(holding, "qualification", day, stake, min(shares, locked))


def with_drafts(entries: Sequence[Entry], drafts: Iterable[Draft]) -> list[Entry]:
    return in_order([*entries, *(Entry(0, validate(draft)) for draft in drafts)])


def stated_facts(register: Register, entries: list[Entry], as_of: date, odd_shares: bool) -> Facts:
    outline, nudges = fold(entries, as_of), Counter[StakeKey]()
    releases = [event for _, event in entries if isinstance(event, Release)]
    for _ in range(_TRIES):
        counts = Counts(register, outline, releases, nudges)
        stating = _Stating(counts, odd_shares)
        stated = stating.run(entries)
        book = fold(stated, as_of)
        if not (misses := dict(counts.misses(book))):
            break
        nudges.update(misses)
    doubts = [*stating.doubts, *counts.doubts(book)]
    return Facts(stating.drafts, stated, book, counts.remarks, doubts)
