"""How many of each award's shares are expected to vest, on the evidence about each date."""

from collections import Counter
from collections.abc import Iterator
from datetime import date
from functools import cache, partial
from typing import Literal, NamedTuple

from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding, Stake
from ledger.replay.state.plans import Batch
from ledger.rules.rounding import times
from ledger.values.spelling import Number
from projections.accounting.amendments import had_unlocked
from projections.accounting.awards import Awards, Change, rounding
from projections.accounting.evidence import Evidence, Holder

# Shares that are still held are `pending` or `failing` until they are assessed, and then
# `qualified`. An estimate is a portion of the `base`. `vested` and `cancelled` ones cost in full.
Stage = Literal["base", "pending", "failing", "qualified", "vested", "cancelled"]
Fate = Literal["never taken up", "cancelled", "vested", "forfeited"]


class Group(NamedTuple):
    """Shares that cost alike. `officer` ones bear the discount; `served` need no more service."""

    tranche: int
    officer: bool
    served: bool
    stage: Stage


class Step(NamedTuple):
    """What a day adds to an award's shares `held`, to their `base`, and to those costed in full."""

    day: date
    held: int
    base: int
    settled: int = 0
    cancelled: bool = False


# By how many grant-day shares each group grew on each day.
Movements = Counter[tuple[date, Group]]


class Expectation:
    """Of one batch. `discounted` says whether officers' shares have a value of their own."""

    def __init__(self, book: Book, batch: Batch, awards: Awards, *, discounted: bool) -> None:
        self._batch, self._awards, self._discounted = batch, awards, discounted
        self._had_unlocked = cache(partial(had_unlocked, batch))
        self.evidence = [
            Evidence(book, batch, index, awards.first_assessed.get((batch, index), date.max))
            for index in range(len(batch.tranches))
        ]
        # Losses that were reversed after the lock had ended: whose, which tranche, and when.
        self.unproven: list[tuple[str, int, date]] = []

    def is_officer(self, holding: Holding) -> bool:
        return self._discounted and holding.role in ("director", "officer")

    def _never_taken_up(self, loss: Change) -> bool:
        batch = self._batch
        to_register = batch.instrument.issued_at_grant or batch.registered_on is not None
        early = loss.day == batch.granted_on or (to_register and not loss.registered)
        return early and loss.way in ("withdrew", "left")

    def _fate(self, loss: Change, index: int, holder: Holder) -> tuple[Fate, Number]:
        """What became of the shares, and the part of them that keeps its cost."""
        evidence, day = self.evidence[index], loss.day
        if loss.way == "released":
            return "vested", 1
        if self._never_taken_up(loss):
            return "never taken up", 0
        if loss.way in ("withdrew", "cancelled"):
            return "cancelled", 1 if loss.assessed else evidence.passing(holder, day)[0]
        if not self._had_unlocked(index, day):
            return "forfeited", 0
        if loss.assessed:
            return "vested", 1
        # Stock needs its holder in post when the board assesses it. Options and expiries do not.
        extended = not self._batch.windows[index].lock_ended(day)
        excused = loss.way == "expired" or self._batch.instrument.exercised or extended
        if excused and (shown := evidence.shown(holder, day)) is not None:
            return "vested", shown
        self.unproven.append((holder.person.id, index + 1, day))
        return "forfeited", 0

    def _steps(self, holding: Holding, stake: Stake) -> Iterator[Step]:
        award = self._awards.of[stake]
        for change in award.changes:
            day, way, shares, _, _, until = change
            if way == "granted":
                yield Step(day, shares, shares)
            elif way == "failed":
                yield Step(day, -shares, 0)
            else:
                fate, part = self._fate(change, stake.tranche - 1, award.holder(holding, stake))
                base = 0 if fate == "forfeited" else shares
                settled = times(shares, part, rounding(holding, stake))
                yield Step(day, -shares, -base, settled, fate == "cancelled")
                if until < date.max:
                    yield Step(until, shares, base, -settled)

    def _expect(self, holding: Holding, stake: Stake, movements: Movements) -> None:
        """Works the award out afresh for each day on which anything about it can change."""
        award, index = self._awards.of[stake], stake.tranche - 1
        evidence, holder = self.evidence[index], award.holder(holding, stake)
        mode, officer = rounding(holding, stake), self.is_officer(holding)
        assessed_on = award.finding.day if award.finding else date.max
        steps = sorted(self._steps(holding, stake), reverse=True)
        days = {assessed_on, holder.rating_waived_on, award.served_on, *evidence.days}
        held = base = 0
        before: dict[Group, int] = {}
        for day in sorted({*days, *(step.day for step in steps)} - {date.min, date.max}):
            while steps and steps[-1].day <= day:
                step = steps.pop()
                held, base = held + step.held, base + step.base
                if step.settled:
                    stage: Stage = "cancelled" if step.cancelled else "vested"
                    movements[day, Group(index, officer, True, stage)] += step.settled
            counts: dict[Stage, int] = {"qualified": held}
            if day < assessed_on:
                best, in_force = evidence.passing(holder, day) if held else (0, 0)
                failing = held - times(held, in_force, mode)
                counts = {"base": base, "pending": times(held, best, mode), "failing": failing}
            served = award.served_on <= day
            after = {Group(index, officer, served, stage): n for stage, n in counts.items() if n}
            if after != before:
                for group in before.keys() | after.keys():
                    if change := after.get(group, 0) - before.get(group, 0):
                        movements[day, group] += change
                before = after

    def is_served(self, stake: Stake, day: date) -> bool:
        return self._awards.of[stake].served_on <= day

    def passing(self, holding: Holding, stake: Stake, shares: int, day: date) -> int:
        """How many of these unassessed shares will really pass, under the terms in force."""
        holder = self._awards.of[stake].holder(holding, stake)
        ratio = self.evidence[stake.tranche - 1].passing(holder, day)[1]
        return times(shares, ratio, rounding(holding, stake))

    def actual(self, holding: Holding) -> Movements:
        movements = Movements()
        for stake in holding.stakes:
            self._expect(holding, stake, movements)
        return movements

    def forecast(self, holding: Holding, cutoff: date) -> Movements:
        """As if all that was taken up by `cutoff` will vest."""
        movements, granted_on = Movements(), self._batch.granted_on
        for index, stake in enumerate(holding.stakes):
            key = granted_on, Group(index, self.is_officer(holding), False, "qualified")
            for change in self._awards.of[stake].changes:
                if change.day <= cutoff and change.way == "granted":
                    movements[key] += change.shares
                elif change.day <= cutoff and self._never_taken_up(change):
                    movements[key] -= change.shares
        return movements
