"""How many of each award's shares are expected to vest, on the evidence about each date."""

from collections import Counter
from datetime import date
from functools import cache, partial
from typing import Literal, NamedTuple

from ledger.events.accounting import Valuation
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding, Stake
from ledger.replay.state.plans import Batch
from ledger.rules.rounding import times
from ledger.values.spelling import Number
from projections.accounting.amendments import unlocked
from projections.accounting.awards import Awards, Change, rounding
from projections.accounting.evidence import Appraisal, Evidence

# Shares that are still held are `pending` or `failing` until they are assessed, and then
# `qualified`. An estimate is a portion of the `base`. The others are `vested` or `cancelled`.
Stage = Literal["base", "pending", "failing", "qualified", "vested", "cancelled"]
# Shares are `unproven` when they are forfeited after the lock, for want of evidence.
Fate = Literal["never taken up", "cancelled", "vested", "forfeited", "unproven"]


class Group(NamedTuple):
    """Shares that cost alike. `officer` ones bear the discount; `served` need no more service."""

    tranche: int
    officer: bool
    served: bool
    stage: Stage


class Facts(NamedTuple):
    """All that the cost of an award rests on. Many people's are alike."""

    tranche: int
    officer: bool
    changes: tuple[Change, ...]
    appraisal: Appraisal
    served_on: date
    stated: bool


# By how many grant-day shares each group grew on each day.
Movements = Counter[tuple[date, Group]]


class Expectation:
    """Of one batch."""

    def __init__(self, book: Book, batch: Batch, awards: Awards, valuation: Valuation) -> None:
        self._batch, self._awards, self._valuation = batch, awards, valuation
        self._unlocked = cache(partial(unlocked, batch))
        self._histories = cache(self._history)
        self.evidence = [
            Evidence(book, batch, index, awards.first_assessed.get((batch, index), date.max))
            for index in range(len(batch.tranches))
        ]
        # Losses that were reversed after the lock had ended: whose, which tranche, and when.
        self.unproven: list[tuple[str, int, date]] = []

    def is_officer(self, holding: Holding) -> bool:
        return bool(self._valuation.officer_discount) and holding.role in ("director", "officer")

    def _never_taken_up(self, loss: Change) -> bool:
        batch = self._batch
        to_register = batch.instrument.issued_at_grant or batch.registered_on is not None
        early = loss.day == batch.granted_on or (to_register and not loss.registered)
        return early and loss.way in ("withdrew", "left")

    def _fate(self, loss: Change, facts: Facts) -> tuple[Fate, Number]:
        """What became of the shares, and the part of them that keeps its cost."""
        index, day, evidence = facts.tranche, loss.day, self.evidence[facts.tranche]
        if loss.way == "released":
            return "vested", 1
        if self._never_taken_up(loss):
            return "never taken up", 0
        if loss.way in ("withdrew", "cancelled"):
            return "cancelled", 1 if loss.assessed else evidence.passing(facts.appraisal, day)[0]
        if not any(self._unlocked(index, day)):
            return "forfeited", 0
        if loss.assessed:
            return "vested", 1
        # Stock needs its holder in post when the board assesses it. Options and expiries do not.
        extended = not self._unlocked(index, day)[-1]
        excused = loss.way == "expired" or self._batch.instrument.exercised or extended
        shown = evidence.shown(facts.appraisal, day) if excused else None
        return ("unproven", 0) if shown is None else ("vested", shown)

    def whole(self, facts: Facts, shares: int, ratio: Number, day: date) -> int:
        terms = self.evidence[facts.tranche].in_force(day).terms
        return times(shares, ratio, rounding(terms, stated=facts.stated))

    def _standing(self, facts: Facts, day: date) -> Counter[Group]:
        """The award's shares on a balance-sheet date."""
        index, officer, changes, appraisal, served_on, _ = facts
        graded = self._valuation.method == "graded"
        shares, held, base = Counter[Group](), 0, 0
        for change in (one for one in changes if one.day <= day < one.until):
            held += change.shares if change.way == "granted" else -change.shares
            if change.way == "granted":
                base += change.shares
            elif change.way != "failed":
                fate, part = self._fate(change, facts)
                base -= 0 if fate in ("forfeited", "unproven") else change.shares
                if fate == "vested" or fate == "cancelled":
                    served = fate == "cancelled" or served_on <= day or graded
                    shares[Group(index, officer, served, fate)] += self.whole(
                        facts, change.shares, part, change.day
                    )
        group = partial(Group, index, officer, served_on <= day)
        if appraisal.finding and appraisal.finding.day <= day:
            shares[group("qualified")] = held
        else:
            best, in_force = self.evidence[index].passing(appraisal, day)
            shares[group("base")], shares[group("pending")] = (
                base,
                self.whole(facts, held, best, day),
            )
            shares[group("failing")] = held - self.whole(facts, held, in_force, day)
        return shares

    def _history(self, facts: Facts) -> tuple[Movements, list[date]]:
        """Its standing is taken on each day that can change it. With the unproven losses' days."""
        _, finding, waived_on = facts.appraisal
        days = {waived_on, facts.served_on, *self.evidence[facts.tranche].days}
        days |= {day for one in facts.changes for day in (one.day, one.until)}
        movements, before = Movements(), Counter[Group]()
        for day in sorted({*days, finding.day if finding else date.max} - {date.min, date.max}):
            after = self._standing(facts, day)
            for group in before.keys() | after.keys():
                if change := after[group] - before[group]:
                    movements[day, group] = change
            before = after
        losses = (one for one in facts.changes if one.way not in ("granted", "failed"))
        return movements, [one.day for one in losses if self._fate(one, facts)[0] == "unproven"]

    def facts(self, holding: Holding, stake: Stake) -> Facts:
        award, index = self._awards.of[stake], stake.tranche - 1
        appraisal = award.appraisal(self.evidence[index], holding, stake)
        officer, stated = self.is_officer(holding), stake.stated is not None
        return Facts(index, officer, tuple(award.changes), appraisal, award.served_on, stated)

    def actual(self, holding: Holding) -> Movements:
        movements = Movements()
        for stake in holding.stakes:
            moved, unproven = self._histories(self.facts(holding, stake))
            movements.update(moved)
            self.unproven += [(holding.person.id, stake.tranche, day) for day in unproven]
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
