"""What each tranche gave each person, stated as facts on the days that the notices give."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import date
from fractions import Fraction
from itertools import groupby
from math import prod
from typing import NamedTuple

from ledger.adoption.register import GrantKey, Register
from ledger.basics.problems import Problem
from ledger.basics.text import Text
from ledger.events import DAY_ORDER
from ledger.events.performance import Assessment, Qualification
from ledger.events.settlements import Release
from ledger.intake.draft import Draft
from ledger.intake.validation import validate
from ledger.reconciliation.odd_shares import odd_slack
from ledger.reconciliation.what_if import in_order
from ledger.replay.fold import fold
from ledger.replay.selecting import holdings_of
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding, Stake
from ledger.replay.state.plans import Batch
from ledger.replay.state.steps import Entry
from ledger.rules.rounding import times

_AFTER = {kind.type for kind in DAY_ORDER[DAY_ORDER.index(Qualification) :]}
_TRIES = 3
# A tranche this many times the size of a gap was rounded otherwise, and not rated down.
_ODD_BELOW = 50
_NOTHING = Text(
    "A tranche gave nothing, and is forfeited as a shortfall", "某期数量为零，按个人层面未达标处理"
)
_MOVED = Text(
    "A tranche is rounded otherwise than the plan says, so the odd share moves to or from the last",
    "某期的取整与计划不同，零碎股在该期与最后一期之间调整",
)
_LEFT_BETWEEN = Text(
    "Left between the board's finding and the release, so taken to have qualified",
    "在董事会认定之后、办理之前离职，视为当时符合条件",
)
StakeKey = tuple[GrantKey, int]


class Facts(NamedTuple):
    """`entries` is the history with them. `doubts` refuse it, and `gaps` may explain a refusal."""

    drafts: list[Draft]
    entries: list[Entry]
    book: Book
    remarks: list[tuple[Text, int]]
    doubts: list[Problem]
    gaps: list[Problem]


def key_of(holding: Holding) -> GrantKey:
    batch = holding.batch
    return holding.person.id, batch.plan.key, batch.pool.key, batch.granted_on


def covers(event: Assessment | Release, batch: Batch) -> bool:
    named = (event.plan, event.pool or batch.pool.key, event.granted_on or batch.granted_on)
    if named != (batch.plan.key, batch.pool.key, batch.granted_on):
        return False
    if event.tranche > len(batch.tranches):
        return False
    return isinstance(event, Assessment) or batch.is_open(event.tranche, event.date)


class _Stating:
    """One pass through the history. `nudges` mend counts that an earlier pass rounded wrongly."""

    def __init__(
        self,
        register: Register,
        entries: Sequence[Entry],
        as_of: date,
        odd_shares: bool,
        nudges: Counter[StakeKey],
    ) -> None:
        self.odd_shares = odd_shares
        self.register, self.entries, self.as_of, self.nudges = (
            register,
            list(entries),
            as_of,
            nudges,
        )
        self.columns = register.table.columns
        self.outline = fold(self.entries, as_of)
        self.later = {key_of(h): h for b in self.outline.batches() for h in b.holdings.values()}
        self.triggers = [e for _, e in entries if isinstance(e, Assessment | Release)]
        self.drafts: list[Draft] = []
        self.remarks: list[tuple[Text, int]] = []
        self.doubts: list[Problem] = []
        self.gaps: dict[tuple[Batch, int], Problem] = {}
        # What a later release must come to, where the count was worked back from it.
        self.targets: dict[StakeKey, int] = {}
        self.from_total: dict[GrantKey, list[bool]] = {}

    def run(self) -> Facts:
        for day, events in groupby(self.triggers, lambda event: event.date):
            earlier = [e for e in self.entries if (e[1].date, e[1].type in _AFTER) < (day, True)]
            book, before, seen = fold(earlier, day), len(self.drafts), set[Stake]()
            for event in events:
                for batch in (batch for batch in book.batches() if covers(event, batch)):
                    self._state_batch(event, batch, seen)
            new = [Entry(0, validate(draft)) for draft in self.drafts[before:]]
            self.entries = in_order([*self.entries, *new])
        self._doubt_totals()
        book, gaps = fold(self.entries, self.as_of), list(self.gaps.values())
        return Facts(self.drafts, self.entries, book, self.remarks, self.doubts, gaps)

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
                self._state(event, holding, stake, ratio)

    def _release_of(self, since: date, holding: Holding, tranche: int) -> Release | None:
        who, batch = holding.person.id, self.later.get(key_of(holding), holding).batch
        for event in self.triggers:
            if isinstance(event, Release) and event.tranche == tranche:
                listed = who in (event.participants or [who]) and who not in (event.excluding or ())
                if since <= event.date <= self.as_of and listed and covers(event, batch):
                    return event
        return None

    def _qualified(self, day: date, holding: Holding, stake: Stake, ratio: Fraction) -> int | None:
        """In the shares of `day`. None where the register does not tell."""
        key, number = key_of(holding), stake.tranche
        row, later = self.register.rows[key], self.later.get(key, holding)
        if f"qualified_{number}" in self.columns and day <= self.as_of:
            return int(row.values.get(f"qualified_{number}", 0))
        passed = times(stake.locked, ratio, holding.batch.rules.rounding.tranches)
        by_tranche = f"released_{number}" in self.columns
        if by_tranche:
            released = int(row.values.get(f"released_{number}", 0))
        elif "released" in self.columns:
            released = int(row.values.get("released", 0)) - holding.count("released")
        else:
            return None
        if not (release := self._release_of(day, holding, number)):
            # Options that were all exercised had all qualified.
            whole = by_tranche and holding.batch.instrument.exercised and released == passed
            return passed if whole else None
        if not released and any(day <= one.date < release.date for one in later.person.departures):
            self.remarks.append((_LEFT_BETWEEN, row.number))
            return passed
        factor = prod(f for when, f in later.batch.factors if day < when <= release.date)
        shares = round(Fraction(released) / factor) + self.nudges[key, number]
        if not by_tranche:
            self.from_total.setdefault(key, []).append(shares < passed - odd_slack([later]))
            return max(min(shares, passed), 0)
        if release.date > day or holding.batch.rules.officer_hold:
            self.targets[key, number] = released
        return max(shares, 0)

    def _state(
        self, event: Assessment | Release, holding: Holding, stake: Stake, ratio: Fraction
    ) -> None:
        key, day, number = key_of(holding), event.date, stake.tranche
        row, locked = self.register.rows[key], stake.locked
        if (shares := self._qualified(day, holding, stake, ratio)) is None:
            self.gaps.setdefault((holding.batch, number), self._gap(holding.batch, number, day))
            return
        slack, last = 1 + odd_slack([holding]), holding.last_locked()
        if 0 < shares - locked <= slack or 0 < locked - shares <= min(slack, locked // _ODD_BELOW):
            if last and last is not stake and last.locked > slack:
                self._add(key, "share_correction", day, number, shares - locked)
                self._add(key, "share_correction", day, last.tranche, locked - shares)
                self.remarks.append((_MOVED, row.number))
                locked = shares
            elif holding.batch.factors and self.odd_shares:
                self._add(key, "share_correction", day, number, shares - locked)
                locked = shares
            elif holding.batch.factors:
                # It is left to show as the odd share that it is.
                shares = locked
        if not shares:
            self.remarks.append((_NOTHING, row.number))
            if re.search("暂缓|延期|延后|冻结", row.values.get("remark", "")):
                self.doubts.append(self._put_off(row.number, number))
        self._add(key, "qualification", day, number, min(shares, locked))

    def _add(self, key: GrantKey, type: str, day: date, tranche: int, shares: int) -> None:
        self.drafts.append(self.register.draft(key, type, date=day, tranche=tranche, shares=shares))

    def _problem(self, row: int, cause: Text, remedy: Text) -> Problem:
        return Problem(cause, remedy, place=self.register.table.place(row))

    def _gap(self, batch: Batch, number: int, day: date) -> Problem:
        release = batch.instrument.release.zh
        cause = Text(
            f"The register does not say what qualified in tranche {number} on {day}.",
            f"台账未注明第 {number} 期在 {day} 符合条件的数量。",
        )
        remedy = Text(
            f"Add a column qualified_{number}, or the notice of its release and released_{number}.",
            f"请增加“第{number}期可{release}数量”列；或补充该期{release}的公告及各人数量。",
        )
        return self._problem(self.register.table.header_row, cause, remedy)

    def _put_off(self, row: int, number: int) -> Problem:
        cause = Text(
            f"Tranche {number} gave nothing, and the remark says that it was put off.",
            f"第 {number} 期数量为零，而备注表明系暂缓办理。",
        )
        remedy = Text(
            "List the person under `excluding` in that release's notice.",
            "请在该期公告的“除外工号”中列明此人。",
        )
        return self._problem(row, cause, remedy)

    def _doubt_totals(self) -> None:
        cause = Text(
            "Several tranches were released, and the total does not say which fell short.",
            "已办理多期且数量不足额，仅凭合计无法确定差额属于哪一期。",
        )
        remedy = Text("Give a column for each tranche.", "请按期分列填写。")
        for key, short in self.from_total.items():
            values = self.register.rows[key].values
            if len(short) > 1 and values.get("released") and any(short):
                self.doubts.append(self._problem(self.register.rows[key].number, cause, remedy))

    def misses(self, book: Book) -> Iterator[tuple[StakeKey, int]]:
        held = {key_of(h): h for batch in book.batches() for h in batch.holdings.values()}
        for (key, number), target in self.targets.items():
            if gap := target - held[key].stakes[number - 1].released:
                factor = prod(f for _, f in held[key].batch.factors)
                holds = held[key].batch.rules.officer_hold
                yield (key, number), gap if holds else round(gap / factor) or gap // abs(gap)


def stated_facts(
    register: Register, entries: Sequence[Entry], as_of: date, odd_shares: bool
) -> Facts:
    nudges = Counter[StakeKey]()
    for _ in range(_TRIES):
        stating = _Stating(register, entries, as_of, odd_shares, nudges)
        facts = stating.run()
        if not (misses := dict(stating.misses(facts.book))):
            break
        nudges.update(misses)
    return facts
