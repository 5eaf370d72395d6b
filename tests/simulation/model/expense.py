"""The actual expense: grant-day value × shares expected to vest × the part of the service given."""

from collections import Counter
from datetime import date

from tests.simulation.model.arithmetic import DAY, months_after, number
from tests.simulation.model.awards import Awards
from tests.simulation.model.valuing import service_given


def month_ends(first, last):
    """Each balance-sheet date. The last day ends its month early."""
    day = first.replace(day=1)
    while day <= last:
        day = months_after(day, 1)
        yield min(day - DAY, last)


class Costing:
    """One grant day of one pool, taken forward from one balance-sheet date to the next."""

    def __init__(self, world, parts):
        """The world is at the end of the record, since later results are evidence too."""
        self.parts, self.met = [Awards(world, batch) for batch in parts], world.met
        self.batch, self._first = parts[0], self.parts[0]
        results = sorted((e["date"], e["year"]) for e in world.known if e["type"] == "results")
        self._published = {year: day for day, year in results}

    def awards(self, day):
        return [award for part in self.parts for award in part.read_to(day)]

    def service_given(self, day):
        """By tranche, under the terms that have been read so far."""
        return service_given(self.batch, self._first.locks, day)

    def _stated_on(self, index, tranche):
        """When the board gave a ratio for this target, though it may have met nobody."""
        stated = [
            part.batch.first_stated[index]
            for part in self.parts
            if index in part.batch.first_stated
        ]
        return min(
            (
                day
                for day, terms in stated
                if all(
                    terms.tranches[index].get(key) == tranche.get(key)
                    for key in ("condition", "year")
                )
            ),
            default=date.max,
        )

    def _is_overtaken(self, estimate, index, awards, day, has_run):
        terms, hopeless = self._first.versions[-1], not number(estimate["expected"])
        tranche = terms.tranches[index]
        stated_on = self._stated_on(index, tranche)
        if stated_on <= day or any(award.knows_company_ratio(terms, day) for award in awards):
            year = tranche.get("year")
            days = [award.part.assessment.day for award in awards if award.part.assessed]
            news = min([*days, stated_on, self._published.get(year, date.max)])
            early = year and estimate["date"] < date(year, 12, 31)
            of_the_target = "tranche" in estimate or hopeless
            if early or has_run or (of_the_target and estimate["date"] < news):
                return True
        if "condition" in tranche or hopeless or not has_run:
            return False
        return (
            service_given(self.batch, self._first.locks_on(estimate["date"]), estimate["date"])[
                index
            ]
            < 1
        )

    def _expected(self, index, awards, day, given):
        """By award, the shares of a tranche that are still held and are expected to vest."""
        shares = {award: award.passing(award.held, day) for award in awards}
        unassessed = [award for award in awards if not award.assessed]
        estimate = self._first.estimates.get(index)
        if estimate and (passing := sum(shares[award] for award in unassessed)):
            base = sum(award.held + award.forfeited for award in unassessed)
            cut = number(estimate["expected"]) * base / passing
            if cut < 1 and self._is_overtaken(estimate, index, awards, day, given == 1):
                self.met.add("expense: an estimate is overtaken")
            elif cut < 1:
                self.met.add("expense: an estimate binds")
                shares |= {award: shares[award] * cut for award in unassessed}
        return shares

    def outlook(self, day):
        """Each award, its shares that are expected to vest, and the part of its service given."""
        awards = self.awards(day)
        for index, given in enumerate(self.service_given(day)):
            of_tranche = [award for award in awards if award.part.number == index + 1]
            for award, shares in self._expected(index, of_tranche, day, given).items():
                if award.accelerated and shares and given < 1:
                    self.met.add("expense: accelerated")
                yield award, shares, 1 if award.accelerated else given

    def cumulative(self, day):
        """For each part of the batch, its cost by person, unrounded."""
        costs = {part: Counter() for part in self.parts}
        for award, shares, given in self.outlook(day):
            unserved, counted = shares, award.cancelled + award.vested
            if self.batch.valuation.get("method") == "straight_line":
                unserved, counted = shares + award.vested, award.cancelled
            if counted := counted + (unserved and unserved * given):
                costs[award.among][award.grant.who] += award.value * counted
        return list(costs.values())
