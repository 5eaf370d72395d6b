"""How many of each award's shares are expected to vest, on the evidence about each date."""

from collections import Counter
from collections.abc import Callable, Iterator
from datetime import date
from functools import cache, partial
from typing import Literal, NamedTuple, get_args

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


class Loss(NamedTuple):
    """Shares that left an award, of which so many stay `costed`."""

    change: Change
    fate: Fate
    costed: int


# By how many grant-day shares each group grew on each day.
Movements = Counter[tuple[date, Group]]
# The ratio that bears cost on a day, and that of the terms in force.
Passing = Callable[[date], tuple[Number, Number]]


@cache
def _groups(tranche: int, officer: bool, served: bool, graded: bool) -> dict[Stage, Group]:
    """Cancelled shares need no more service. Nor do vested ones, if each tranche is by itself."""
    done = {"vested": served or graded, "cancelled": True}
    return {one: Group(tranche, officer, done.get(one, served), one) for one in get_args(Stage)}


class Expectation:
    """Of one batch."""

    def __init__(self, book: Book, batch: Batch, awards: Awards, valuation: Valuation) -> None:
        self._batch, self._awards, self._valuation = batch, awards, valuation
        self._unlocked = cache(partial(unlocked, batch))
        # Awards that differ in their shares mostly have the same evidence.
        self._histories, self._passing = cache(self._history), cache(self._passing_by_day)
        # A grant that was registered in parts has one target and one estimate.
        parts, assessed = batch.pool.granted(batch.granted_on), awards.first_assessed
        self.evidence = [
            Evidence(
                book,
                book.results,
                batch,
                index,
                min(assessed.get((one, index), date.max) for one in parts),
            )
            for index in range(len(batch.tranches))
        ]
        # What was lost after the lock with no assessment: whose, and from which tranche.
        self.unassessed: list[tuple[str, int, Loss]] = []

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
        if not any(ended := self._unlocked(index, day, loss.terms_of)):
            return "forfeited", 0
        if loss.assessed:
            return "vested", 1
        # Stock needs its holder in post when the board assesses it. Options and expiries do not.
        extended = not ended[-1]
        excused = loss.way == "expired" or self._batch.instrument.exercised or extended
        shown = evidence.shown(facts.appraisal, day, loss.terms_of) if excused else None
        return ("unproven", 0) if shown is None else ("vested", shown)

    def whole(self, facts: Facts, shares: int, ratio: Number, day: date) -> int:
        if ratio == 1:
            return shares
        terms = self.evidence[facts.tranche].in_force(day).terms
        return times(shares, ratio, rounding(terms, stated=facts.stated))

    def _losses(self, facts: Facts) -> Iterator[Loss]:
        for change in facts.changes:
            if change.way not in ("granted", "failed"):
                fate, part = self._fate(change, facts)
                yield Loss(change, fate, self.whole(facts, change.shares, part, change.day))

    def _passing_by_day(self, index: int, appraisal: Appraisal) -> Passing:
        return cache(partial(self.evidence[index].passing, appraisal))

    def _standing(
        self, facts: Facts, losses: list[Loss], passing: Passing, day: date
    ) -> dict[Group, int]:
        """The award's shares on a balance-sheet date."""
        index, officer, changes, appraisal, served_on, _ = facts
        granted = left = gone = vested = cancelled = 0
        for since, way, shares, _, _, _, until in changes:
            if since <= day < until and way == "granted":
                granted += shares
            elif since <= day < until:
                left += shares
        for change, fate, costed in losses:
            if change.day <= day < change.until and fate not in ("forfeited", "unproven"):
                gone += change.shares
                vested += costed * (fate == "vested")
                cancelled += costed * (fate == "cancelled")
        held, served = granted - left, served_on <= day
        group = _groups(index, officer, served, self._valuation.method == "graded")
        ended = {group["vested"]: vested, group["cancelled"]: cancelled}
        if appraisal.finding and appraisal.finding.day <= day:
            return {group["qualified"]: held, **ended}
        best, in_force = passing(day)
        return {
            group["base"]: granted - gone,
            group["pending"]: self.whole(facts, held, best, day),
            group["failing"]: held - self.whole(facts, held, in_force, day),
            **ended,
        }

    def _history(self, facts: Facts) -> tuple[dict[tuple[date, Group], int], list[Loss]]:
        """Its standing is taken on each day that can change it. With its unassessed losses."""
        (_, finding, waived_on), losses = facts.appraisal, list(self._losses(facts))
        days = {waived_on, facts.served_on, *self.evidence[facts.tranche].days}
        days |= {day for one in facts.changes for day in (one.day, one.until)}
        passing = self._passing(facts.tranche, facts.appraisal)
        movements, before = {}, dict[Group, int]()
        for day in sorted({*days, finding.day if finding else date.max} - {date.min, date.max}):
            after = self._standing(facts, losses, passing, day)
            for group in before | after:
                if change := after.get(group, 0) - before.get(group, 0):
                    movements[day, group] = change
            before = after
        assumed = [one for one in losses if one.fate == "vested" and one.costed and not finding]
        return movements, assumed + [one for one in losses if one.fate == "unproven"]

    def facts(self, holding: Holding, stake: Stake) -> Facts:
        award, index = self._awards.of[stake], stake.tranche - 1
        appraisal = award.appraisal(self.evidence[index], holding, stake)
        officer, stated = self.is_officer(holding), stake.stated is not None
        return Facts(index, officer, tuple(award.changes), appraisal, award.served_on, stated)

    def actual(self, holding: Holding) -> Movements:
        # No two tranches have a group in common.
        movements: dict[tuple[date, Group], int] = {}
        for stake in holding.stakes:
            moved, noted = self._histories(self.facts(holding, stake))
            movements |= moved
            self.unassessed += [(holding.person.id, stake.tranche, loss) for loss in noted]
        return Movements(movements)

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
