"""One batch's cumulative cost on any day: value × shares expected × service given."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from fractions import Fraction
from functools import cache
from math import lcm

from ledger.basics.text import COLON, SEMICOLON, Text
from ledger.events.accounting import Estimate, Valuation
from ledger.replay.state.plans import Batch
from ledger.rules.attribution import Service, Wait, service
from ledger.rules.rounding import whole_shares
from ledger.rules.valuation import UnitValue, of_tranche, unit_value
from ledger.rules.windows import add_months
from ledger.values.spelling import Number, figure, percent
from projections.accounting.amendments import locks
from projections.accounting.expectation import Expectation, Group, Movements


def together(grants: Iterable[Movements]) -> Movements:
    total = Movements()
    for movements in grants:
        for key, shares in movements.items():
            total[key] += shares
    return total


def balances(movements: Movements, day: date) -> Counter[Group]:
    found = Counter[Group]()
    for (since, group), shares in movements.items():
        if since <= day:
            found[group] += shares
    return found


class Costs:
    """`grants` holds each participant's shares, in the order of their ids. No amendment after
    `cutoff` counts."""

    def __init__(
        self,
        batch: Batch,
        valuation: Valuation,
        expectation: Expectation,
        grants: dict[str, Movements],
        cutoff: date,
    ) -> None:
        self.batch, self.valuation, self.expectation = batch, valuation, expectation
        self.grants, self.everyone, self._cutoff = grants, together(grants.values()), cutoff
        self.whole_batch = [self.everyone]
        self._estimates = [event for _, event in batch.estimates if isinstance(event, Estimate)]
        self._locks = [locks(batch, index) for index in range(len(batch.tranches))]
        # Any others were added by an amendment.
        self.valued = sum(one[0][0] == batch.granted_on for one in self._locks)
        self.value, self.service = cache(self._value), cache(self._service)
        self.expected, self._weights = cache(self._expected), cache(self._weigh)

    def _value(self, index: int, officer: bool) -> UnitValue:
        batch, lock = self.batch, self._locks[min(index, self.valued - 1)][0][1]
        months = lock.months_from(batch.granted_on)
        return unit_value(self.valuation, index, batch.grant_price, months, officer=officer)

    def _wait(self, index: int, day: date) -> Wait:
        (_, granted), *shorter = self._locks[index]
        lock = next(
            (one for since, one in shorter[::-1] if since <= min(day, self._cutoff)), granted
        )
        if not self.valuation.months:
            return lock
        months = of_tranche(self.valuation.months, index) - (granted.months - lock.months)
        return Wait(self.batch.granted_on, months)

    def _service(self, index: int, day: date) -> Service:
        indexes = range(self.valued) if self.valuation.method == "straight_line" else ()
        waits = [self._wait(one, day) for one in (index, *indexes)]
        each = (service(self.valuation, self.batch.granted_on, wait, day) for wait in waits)
        return max(each, key=lambda one: one.period)

    @property
    def last_change(self) -> date:
        waits = [self._wait(index, date.min) for index in range(len(self._locks))]
        days = [add_months(wait.ends_on, 2) for wait in waits] + [
            day for part in self.whole_batch for day, _ in part
        ]
        days += [day for one in self.expectation.evidence for day in one.days if day < date.max]
        return max(days + [estimate.date for estimate in self._estimates])

    def _estimate(self, index: int, day: date) -> Fraction | None:
        made = [
            one for one in self._estimates if one.date <= day and one.tranche in (None, index + 1)
        ]
        if not made:
            return None
        latest, evidence = made[-1], self.expectation.evidence[index]
        served, was_served = (self.service(index, one).part == 1 for one in (day, latest.date))
        return None if evidence.overtakes(latest, day, served, was_served) else latest.expected

    def _expected(self, index: int, day: date) -> Fraction:
        """The part of the tranche's pending shares that counts: an estimate caps them."""
        if (estimate := self._estimate(index, day)) is None:
            return Fraction(1)
        stages = Counter[str]()
        for group, shares in balances(together(self.whole_batch), day).items():
            stages[group.stage] += shares * (group.tranche == index)
        most = estimate * stages["base"]
        return most / stages["pending"] if most < stages["pending"] else Fraction(1)

    def _counted(self, group: Group, day: date) -> Number:
        if group.stage == "pending":
            return self.expected(group.tranche, day)
        return group.stage not in ("base", "failing")

    def _weigh(self, day: date) -> tuple[int, dict[Group, int]]:
        """What a share of each group costs, as whole numbers over one denominator, since they are
        applied to every holder in every period."""
        each = {}
        for group in {group for _, group in self.everyone}:
            part = 1 if group.served else self.service(group.tranche, day).part
            value = self.value(group.tranche, group.officer).value
            each[group] = value * self._counted(group, day) * part
        bottom = lcm(*(cost.denominator for cost in each.values()))
        return bottom, {group: int(cost * bottom) for group, cost in each.items()}

    def exact(self, movements: Movements, day: date) -> Fraction:
        bottom, tops = self._weights(day)
        return Fraction(
            sum(n * tops[group] for group, n in balances(movements, day).items()), bottom
        )

    def shared(self, parts: Iterable[Movements], days: Sequence[date]) -> Iterator[list[int]]:
        """Each part's cumulative fen on each day. It is the running sum over the parts that is
        rounded, so each is within a fen of exact, and together they come to the batch's figure."""
        weights = [self._weights(day) for day in days]
        running, given = [0] * len(days), [0] * len(days)
        for movements in parts:
            for (since, group), shares in movements.items():
                if group.stage not in ("base", "failing"):
                    for at in range(bisect_left(days, since), len(days)):
                        running[at] += shares * weights[at][1][group]
            so_far = [
                whole_shares(top * 100, bottom, "half_up")
                for top, (bottom, _) in zip(running, weights, strict=True)
            ]
            yield [now - before for now, before in zip(so_far, given, strict=True)]
            given = so_far

    def parts_to(self, participant: str | None) -> list[Movements]:
        """The parts whose last one is the participant, or everyone."""
        if participant is None:
            return [self.everyone]
        before = together(one for who, one in self.grants.items() if who < participant)
        return [before, self.grants[participant]]

    def doubtful(self, movements: Movements, day: date) -> Number:
        """The grant-day shares that are still locked, but not expected to unlock."""
        held = balances(movements, day).items()
        return sum(n * (1 - self._counted(one, day)) for one, n in held if one.stage != "base")

    def _term(self, group: Group, shares: Number, day: date) -> Text:
        given, period = self.service(group.tranche, day)
        term = Text("", "") + figure(shares)
        if group.stage == "cancelled":
            term += Text(" (cancelled)", "（取消，加速确认）")
        elif group.served:
            term += Text(" (no service left)", "（无剩余服务期）")
        term += f" × {figure(self.value(group.tranche, group.officer).value, 2)}"
        return (
            term if group.served or not period else term + f" × {figure(given)} ÷ {figure(period)}"
        )

    def _tranche_working(self, index: int, held: Counter[Group], day: date) -> Text:
        terms: dict[Group, Number] = {}
        failing, remarks = 0, Text("", "")
        for group, shares in sorted(held.items()):
            if group.tranche == index and shares:
                failing += shares * (group.stage == "failing")
                if group.stage == "pending" and self.expected(index, day) < 1:
                    estimate = percent(self._estimate(index, day) or 0)
                    remarks = Text(f" (estimate {estimate})", f"（预计可行权比例 {estimate}）")
                served = group.served and self.service(index, day).part < 1
                alike = (
                    group
                    if group.stage == "cancelled"
                    else Group(index, group.officer, served, "vested")
                )
                terms[alike] = terms.get(alike, 0) + shares * self._counted(group, day)
        if failing:
            remarks += Text(f" ({failing} more failed)", f"（另有 {failing} 未达标）")
        worked = [self._term(group, shares, day) for group, shares in terms.items() if shares]
        name = Text(f"tranche {index + 1}", f"第 {index + 1} 期")
        return name + COLON + Text(" + ", " + ").join(worked or ["0"]) + remarks

    def working(self, movements: Movements, day: date) -> Text:
        """The cumulative cost, tranche by tranche."""
        held, total = balances(movements, day), figure(self.exact(movements, day), 2)
        indexes = sorted({*range(self.valued), *(group.tranche for group in held)})
        parts = [self._tranche_working(index, held, day) for index in indexes]
        return SEMICOLON.join([*parts, Text(f"to {day}: {total}", f"截至 {day} 累计 {total}")])
