"""The awards of one batch, in the shares of its grant day, as its diary is read out to them."""

from collections import Counter, deque
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from itertools import accumulate

from tests.simulation.model.arithmetic import number, whole
from tests.simulation.model.evidence import Evidence, target
from tests.simulation.model.state import Grant, Part
from tests.simulation.model.valuing import unit_value


@dataclass(eq=False)
class Award:
    """One tranche of one grant. Once it is assessed, `held` has passed and `failed` has not."""

    among: "Awards"
    grant: Grant
    part: Part
    taken_up: int
    held: int
    forfeited: int = 0
    failed: int = 0
    # By day, what a departure took. Those shares are still held on that last day.
    left: Counter = field(default_factory=Counter)
    cancelled: int = 0
    vested: int = 0
    assessed: bool = False
    accelerated: bool = False
    # What an overdue release must undo: the shares held at expiry, and those that vested.
    expired: tuple = (0, 0)

    @cached_property
    def value(self):
        return unit_value(self.grant.batch, self.part.number - 1, self.grant.officer)

    def knows_company_ratio(self, terms, day):
        """An assessment under another target says nothing of this one."""
        if self.assessed and target(self.part.assessment.terms, self.part) != target(
            terms, self.part
        ):
            return False
        return self.among.evidence.company_is_known(terms, self.grant, self.part, day)

    def passing(self, shares, day, assessing=False, only_shown=False):
        """How many of these pass, under the terms that are best for the holder."""
        if self.assessed or not shares:
            return shares
        ratios, versions, waived_on = [], self.among.versions, self.part.rating_waived_on
        # A day's assessment comes before its departures.
        waived = waived_on < day if assessing else waived_on <= day
        for terms in versions:
            if only_shown and not self.among.evidence.shown(terms, self.grant, self.part, day):
                continue
            company, individual = self.among.evidence.ratios(terms, self.grant, self.part, day)
            if individual is None or (waived and self.part.stated is None):
                individual = 1
            unconditional = "condition" not in terms.tranches[self.part.number - 1]
            if company is not None or unconditional or terms is versions[-1]:
                ratios.append(individual if company is None else company * individual)
        if (best := max(ratios)) == 1 == ratios[-1]:
            return shares
        if best > ratios[-1]:
            self.among.met.add("expense: harder terms are ignored")
        if best == self.part.stated:
            return whole(shares * best, "half_up")
        return self.grant.batch.pool.portion_of(shares, best)


def _portions(terms):
    return list(accumulate(number(tranche["portion"]) for tranche in terms.tranches))


class Awards:
    """`read_to` passes each entry of the diary to the method of its name."""

    def __init__(self, world, batch):
        self.batch, self.evidence, self.met = batch, Evidence(world, batch), world.met
        self.versions, self.split_by = [batch.first_terms], batch.first_terms
        self.locks = [tranche["months"] for tranche in batch.first_terms.tranches]
        self._earlier_locks = []
        self.of, self.estimates, self.growth = {}, {}, Fraction(1)
        diary = [entry for entry in batch.diary if getattr(entry[1], "batch", batch) is batch]
        self._unread = deque(sorted(diary, key=lambda entry: entry[0]))

    def read_to(self, day):
        while self._unread and self._unread[0][0] <= day:
            happened, _, kind, *details = self._unread.popleft()
            getattr(self, kind)(happened, *details)
        return self.of.values()

    def locks_on(self, day):
        return next((locks for until, locks in self._earlier_locks if day < until), self.locks)

    def granted(self, day, grant, counts):
        for part, shares in zip(grant.parts, counts, strict=True):
            self.of[part] = Award(self, grant, part, shares, shares)

    def grown(self, day, factor):
        self.growth *= factor

    def estimated(self, day, event):
        for index in range(len(self.locks)):
            if event.get("tranche", index + 1) == index + 1:
                self.estimates[index] = event

    def amended(self, day, terms):
        self.versions.append(terms)
        months = [tranche["months"] for tranche in terms.tranches]
        if any(new < old for new, old in zip(months, self.locks, strict=True)):
            self.met.add("expense: a shorter lock")
        self._earlier_locks.append((day, self.locks))
        self.locks = list(map(min, months, self.locks))
        old, new = _portions(self.split_by), _portions(terms)
        if old != new and all(now >= before for before, now in zip(old, new, strict=True)):
            self.met.add("expense: earlier portions")
            self.split_by = terms

    def divided(self, day, parts):
        if self.split_by is self.versions[-1]:
            self._divide(day, [self.of[part] for part in parts], 0)

    def accelerated(self, day, part):
        self.of[part].accelerated = True

    def assessed(self, day, part):
        award = self.of[part]
        passed = award.passing(award.held, day, assessing=True)
        award.held, award.failed, award.assessed = passed, award.held - passed, True

    def _as_granted(self, shares):
        return whole(shares / self.growth, "half_up")

    def _fate(self, award, day, how):
        batch, number = self.batch, award.part.number
        if how in ("waiver", "withdrawal", "departure") and self._is_untaken(day, how):
            return "never taken up"
        if how in ("waiver", "withdrawal", "termination"):
            return "cancelled"
        ends = batch.opening(number, self.locks[number - 1])
        if ends is None or day < ends:
            return "forfeited"
        amended = day < batch.opening(number, self.versions[-1].tranches[number - 1]["months"])
        needs_no_board = batch.option or amended or how in ("expiry", "grace")
        shown = needs_no_board and any(
            self.evidence.shown(terms, award.grant, award.part, day) for terms in self.versions
        )
        return "vested" if award.assessed or shown else "forfeited"

    def _is_untaken(self, day, how):
        batch, registered = self.batch, self.batch.registered_on
        # On the day itself, a waiver comes before the registration and a departure after it.
        early = registered and (day < registered or (day == registered and how == "waiver"))
        return day == batch.granted_on or early or (batch.type1 and not registered)

    def _lose(self, day, award, shares, how):
        fate, vested = self._fate(award, day, how), 0
        if fate == "never taken up":
            award.taken_up -= shares
        elif fate == "forfeited":
            award.forfeited += shares
        elif fate == "cancelled":
            award.cancelled += award.passing(shares, day)
        else:
            vested = award.passing(shares, day, only_shown=True)
        award.held, award.vested = award.held - shares, award.vested + vested
        if shares:
            self.met.add(f"expense: {fate} on {how}")
        return vested

    def lost(self, day, part, kept, how):
        award = self.of[part]
        shares = award.held - whole(award.held * Fraction(kept))
        vested = self._lose(day, award, shares, how)
        award.left[day] += shares * (how in ("departure", "withdrawal"))
        if how == "expiry":
            award.expired = shares, vested

    def revived(self, day, part):
        award = self.of[part]
        (shares, vested), award.expired = award.expired, (0, 0)
        award.held, award.vested = award.held + shares, award.vested - vested

    def _divide(self, day, awards, waived):
        numbers = [award.part.number for award in awards]
        rest = sum(award.held for award in awards) - waived
        counts = self.batch.split(rest, numbers, self.split_by.tranches)
        for award, count in zip(awards, counts, strict=True):
            lost = min(max(award.held - count, 0), waived)
            waived -= lost
            self._lose(day, award, lost, "waiver")
            award.taken_up += count - award.held
            award.held = count

    def waived(self, day, parts, shares, everything):
        awards = [self.of[part] for part in parts]
        held = sum(award.held for award in awards)
        self._divide(day, awards, held if everything else min(self._as_granted(shares), held))

    def brought_back(self, day, part, shares):
        self.met.add("expense: more is released than qualified")
        award = self.of[part]
        shares = min(self._as_granted(shares), award.failed)
        award.held, award.failed = award.held + shares, award.failed - shares

    def drawn(self, day, part, later, shares, everything):
        held = self.of[later].held
        shares = held if everything else min(self._as_granted(shares), held)
        self.of[later].held -= shares
        self.of[later].taken_up -= shares
        self.of[part].held += shares
        self.of[part].taken_up += shares

    def released(self, day, part, shares, everything):
        award = self.of[part]
        shares = award.held if everything else min(self._as_granted(shares), award.held)
        award.held, award.vested = award.held - shares, award.vested + shares
