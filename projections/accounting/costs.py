"""One batch's cumulative cost on any day."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from fractions import Fraction
from functools import cache
from math import ceil, lcm
from typing import NamedTuple

from ledger.basics.text import COLON, SEMICOLON, Text
from ledger.events.accounting import Estimate, Valuation
from ledger.replay.state.plans import Batch
from ledger.rules.attribution import months_served, part_expected, part_served, waiting_months
from ledger.rules.rounding import whole_shares
from ledger.rules.valuation import unit_values
from ledger.rules.windows import add_months
from ledger.values.spelling import Number, figure, percent
from projections.accounting.tracks import Tracks, standing_on, together


class Rate(NamedTuple):
    """How a tranche is charged on one day."""

    value: Fraction
    served: Fraction
    months: Number
    estimate: Fraction | None
    expected: Fraction


class Weights(NamedTuple):
    """The cost of a pending, a qualified and a cancelled share of each tranche, over `bottom`.

    Whole numbers, since they are applied to every holder in every period.
    """

    bottom: int
    tops: list[tuple[int, ...]]


def _schedules(batch: Batch, cutoff: date) -> list[tuple[date, list[Number]]]:
    """The waiting months from each day on. An amendment can shorten them, but never lengthen."""
    plan, granted_on = batch.plan, batch.granted_on
    revisions = [revision for revision in plan.revisions if revision.date > granted_on]
    versions = [(granted_on, revisions[0].before if revisions else plan.terms)]
    versions += [(revision.date, revision.after) for revision in revisions]
    schedules: list[tuple[date, list[Number]]] = []
    months: list[Number] = []
    for day, terms in versions:
        new = waiting_months(terms.pools[batch.pool.key], granted_on, plan.first_grant or day)
        months = [min(pair) for pair in zip(months, new, strict=False)] + new[len(months) :]
        schedules.append((day, months))
    return [(day, months) for day, months in schedules if day <= max(cutoff, granted_on)]


class Costs:
    """`grants` holds each participant's tracks, in the order of their ids."""

    def __init__(
        self,
        batch: Batch,
        valuation: Valuation,
        grants: dict[str, Tracks],
        estimates: Sequence[Estimate],
        cutoff: date,
    ) -> None:
        self.batch, self.valuation, self.grants = batch, valuation, grants
        self._estimates, self._schedules = estimates, _schedules(batch, cutoff)
        self.everyone = together(grants.values())
        self.terms = self._schedules[0][1]
        added = [self.terms[-1]] * (len(batch.tranches) - len(self.terms))
        self.values = unit_values(valuation, batch.grant_price, self.terms + added)
        self.rates, self._weights = cache(self._rates), cache(self._weigh)

    @property
    def last_change(self) -> date:
        longest = ceil(max(self._schedules[-1][1] + self.terms))
        days = [track[-1].day for track in self.everyone if track]
        days += [estimate.date for estimate in self._estimates]
        return max([add_months(self.batch.granted_on, longest + 1), *days])

    def _rates(self, day: date) -> list[Rate]:
        served = months_served(self.batch.granted_on, day, self.valuation.first_month)
        months = next((m for since, m in reversed(self._schedules) if since <= day), self.terms)
        if self.valuation.method == "straight_line":
            months = [max(months)] * len(months)
        rates = []
        for index, waiting in enumerate(months):
            estimate = None
            for one in self._estimates:
                if one.date <= day and one.tranche in (None, index + 1):
                    estimate = one.expected
            standing = standing_on(self.everyone[index], day)
            expected = part_expected(estimate, standing.basis, standing.pending)
            rates.append(Rate(self.values[index].value, served, waiting, estimate, expected))
        return rates

    def _weigh(self, day: date) -> Weights:
        each = []
        for value, served, months, _, expected in self.rates(day):
            so_far = value * part_served(served, months)
            each.append((so_far * expected, so_far, value))
        bottom = lcm(*(cost.denominator for costs in each for cost in costs))
        return Weights(bottom, [tuple(int(cost * bottom) for cost in costs) for costs in each])

    def _top(self, tracks: Tracks, day: date, weights: Weights) -> int:
        top = 0
        for track, (if_pending, if_qualified, if_cancelled) in zip(
            tracks, weights.tops, strict=False
        ):
            _, _, pending, qualified, cancelled, _ = standing_on(track, day)
            top += pending * if_pending + qualified * if_qualified + cancelled * if_cancelled
        return top

    def exact(self, tracks: Tracks, day: date) -> Fraction:
        weights = self._weights(day)
        return Fraction(self._top(tracks, day, weights), weights.bottom)

    def shared(self, groups: Iterable[Tracks], days: Sequence[date]) -> Iterator[list[int]]:
        """Each group's cumulative fen on each day. It is the running sum over the groups that is
        rounded, so each is within a fen of exact, and together they come to the batch's figure."""
        weighed = [(day, self._weights(day)) for day in days]
        tops, given = [0] * len(days), [0] * len(days)
        for tracks in groups:
            fen = []
            for index, (day, weights) in enumerate(weighed):
                tops[index] += self._top(tracks, day, weights)
                so_far = whole_shares(tops[index] * 100, weights.bottom, "half_up")
                fen.append(so_far - given[index])
                given[index] = so_far
            yield fen

    def groups_for(self, participant: str | None) -> list[Tracks]:
        """The groups whose last one is the participant, or everyone."""
        if participant is None:
            return [self.everyone]
        before = together(tracks for who, tracks in self.grants.items() if who < participant)
        return [before, self.grants[participant]]

    def doubtful(self, tracks: Tracks, day: date) -> Number:
        """The grant-day shares that are still locked, but not expected to unlock."""
        standings = (standing_on(track, day) for track in tracks)
        pairs = zip(standings, self.rates(day), strict=False)
        return sum(one.failing + one.pending * (1 - rate.expected) for one, rate in pairs)

    def working(self, tracks: Tracks, day: date) -> Text:
        """The cumulative cost, tranche by tranche."""
        parts = []
        for index, (track, rate) in enumerate(zip(tracks, self.rates(day), strict=False)):
            standing, value = standing_on(track, day), figure(rate.value, 2)
            shares = standing.qualified + standing.pending * rate.expected
            served = f"{figure(min(rate.served, rate.months))} ÷ {figure(rate.months)}"
            worked = Text(f"tranche {index + 1}", f"第 {index + 1} 期") + COLON + figure(shares)
            if standing.pending and rate.estimate is not None and rate.expected < 1:
                estimate = percent(rate.estimate)
                worked += Text(f" (estimate {estimate})", f"（预计可行权 {estimate}）")
            if standing.failing:
                failing = standing.failing
                worked += Text(f" ({failing} more failed)", f"（另有 {failing} 股未达标）")
            worked += f" × {value}" + (f" × {served}" if rate.months else "")
            if standing.cancelled:
                worked += f" + {standing.cancelled}" + Text(" (cancelled)", "（取消，加速确认）")
                worked += f" × {value}"
            parts.append(worked)
        total = figure(self.exact(tracks, day), 2)
        return SEMICOLON.join([*parts, Text(f"to {day}: {total}", f"截至 {day} 累计 {total}")])
