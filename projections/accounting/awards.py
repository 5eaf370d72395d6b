"""Which awards exist: what befell each tranche of each grant, in the shares of its grant day.

The ledger's ratios are taken of those shares, so no bonus issue or odd share can move a cost.
"""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date
from fractions import Fraction
from functools import lru_cache
from math import prod
from typing import Literal, NamedTuple

from ledger.basics.tuples import maker
from ledger.events.plans import Termination
from ledger.replay.state.holdings import Holding, Released, Stake
from ledger.replay.state.plans import Batch
from ledger.replay.state.watcher import Watcher
from ledger.rules.conditions import Figures
from ledger.rules.rounding import times
from ledger.rules.tranches import Split
from ledger.rules.windows import DAY
from ledger.terms.clauses import DepartureRule, ShareRounding
from ledger.terms.plan import Terms
from projections.accounting import amendments
from projections.accounting.evidence import Appraisal, Evidence, Finding

# The reasons for a departure that is no leaving: the holder stays, and gives up the shares.
WITHDRAWALS = ("waiver", "withdrawal")
_TIMED = ("expiry", "grace_end")

# A plan is `cancelled` or `aborted`, as its termination's accounting says.
Way = Literal[
    "granted", "failed", "released", "withdrew", "left", "expired", "cancelled", "aborted"
]


class Change(NamedTuple):
    """Shares that came into an award, or left it in another `way`, and how it then stood."""

    day: date
    way: Way
    shares: int
    assessed: bool
    registered: bool
    # A period runs out as its day begins, ahead of any amendment of that day.
    terms_of: date
    # An overdue release may take an expiry back.
    until: date = date.max


_change = maker(Change)


class Award:
    """One tranche of one grant."""

    __slots__ = ("changes", "finding", "held", "rated_until", "ratings", "served_on")

    def __init__(self) -> None:
        self.changes: list[Change] = []
        self.held = 0
        self.finding: Finding | None = None
        # What the rating of the assessment's day earned under each amended version of the terms.
        self.ratings: tuple[Fraction | None, ...] = ()
        # If the rating is waived, this is the day.
        self.rated_until = date.min
        # From this day, no service is left to give.
        self.served_on = date.max

    def appraisal(self, evidence: Evidence, holding: Holding, stake: Stake) -> Appraisal:
        """A stated count owes nothing to a rating, so waiving one does not touch it."""
        waived_on = self.rated_until if stake.rating_waived and stake.stated is None else date.max
        ratings = self.ratings + evidence.ratings(holding.person)[len(self.ratings) :]
        if self.finding is None and stake.stated is not None:
            # It is evidence even if no event ever assesses it.
            return Appraisal(ratings, Finding(date.max, Fraction(1), stake.stated), waived_on)
        return Appraisal(ratings, self.finding, waived_on)


def growth(batch: Batch, through: date) -> Fraction:
    """What a share of the grant day had become."""
    return prod((factor for day, factor in batch.factors if day <= through), start=Fraction(1))


def rounding(terms: Terms, *, stated: bool) -> ShareRounding:
    """A stated count was rounded once already, and perhaps in the shares of a later day."""
    return "half_up" if stated else terms.rounding.tranches


def _ending(event: Termination) -> Way:
    return "cancelled" if event.accounting == "cancellation" else "aborted"


class Awards(Watcher):
    """Writes down what the fold does to each award, and judges none of it.

    `results` are all that are known, since they are evidence even of what was assessed before them.
    """

    def __init__(self, results: Figures) -> None:
        self.of: defaultdict[Stake, Award] = defaultdict(Award)
        self.first_assessed: dict[tuple[Batch, int], date] = {}
        # One event assesses many people on the same evidence.
        self._evidence = lru_cache(1)(
            lambda batch, index, first, _: Evidence(self.book, results, batch, index, first)
        )
        # The grant-day shares that each release took, by its moment's order.
        self.as_granted: dict[tuple[Holding, int], int] = {}

    def _note(
        self, holding: Holding, stake: Stake, way: Way, shares: int, day: date | None = None
    ) -> None:
        if shares:
            award, registered = self.of[stake], holding.batch.registered_on is not None
            award.held += shares if way == "granted" else -shares
            assessed = award.finding is not None
            day = day or self.book.today
            terms_of = day - DAY if way == "expired" and self.book.now.type in _TIMED else day
            change = (day, way, shares, assessed, registered, terms_of, date.max)
            award.changes.append(_change(change))

    def _restated(self, holding: Holding, shares: int, most: int) -> int:
        return min(times(shares, 1 / growth(holding.batch, self.book.today), "half_up"), most)

    def _way(self, cause: str) -> Way:
        now = self.book.now
        if cause == "expiry" or now.type == "grace_end":
            return "expired"
        if isinstance(event := now.entries[0].event, Termination):
            return _ending(event)
        return "withdrew" if cause in WITHDRAWALS else "left"

    def granted(self, holding: Holding) -> None:
        for stake in holding.stakes:
            self._note(holding, stake, "granted", stake.locked)

    def splitting(
        self, holding: Holding, stakes: Sequence[Stake], portions: Sequence[Fraction], waived: int
    ) -> None:
        batch, planned = holding.batch, amendments.portions(holding.batch)
        if not waived and planned != batch.portions:
            return
        everything = waived == sum(stake.locked for stake in stakes)
        stakes = [stake for stake in stakes if stake.tranche <= len(planned)]
        held = sum(self.of[stake].held for stake in stakes)
        excess = held if everything else self._restated(holding, waived, held)
        counts = Split([stake.tranche for stake in stakes], planned, batch.rules).of(held - excess)
        for stake, count in zip(stakes, counts, strict=False):
            lapsing = min(max(self.of[stake].held - count, 0), excess)
            excess -= lapsing
            self._note(holding, stake, "withdrew", lapsing)
            self._note(holding, stake, "granted", count - self.of[stake].held)

    def leaving(self, holding: Holding, rule: DepartureRule) -> None:
        # A termination has ended every award already, as `close` will note.
        forfeits = rule.treatment == "forfeit" and not holding.batch.plan.terminated
        for stake in holding.stakes:
            award = self.of[stake]
            if rule.accelerate:
                award.served_on = min(award.served_on, self.book.today)
            # It may bear cost for shares that the ledger forfeited under a harder target.
            if forfeits and not stake.locked:
                reason = getattr(self.book.now.entries[0].event, "reason", "")
                self._note(holding, stake, self._way(reason), award.held)

    def cut(self, holding: Holding, stake: Stake, kept: Fraction, lost: int, cause: str) -> None:
        award = self.of[stake]
        if not stake.rating_waived:
            award.rated_until = self.book.today
        if kept and cause == "waiver":
            self._note(holding, stake, "withdrew", self._restated(holding, lost, award.held))
        elif stake.locked or cause == "waiver":
            self._note(holding, stake, self._way(cause), award.held - times(award.held, kept))

    def assessed(
        self, holding: Holding, stake: Stake, company: Fraction, individual: Fraction, lost: int
    ) -> None:
        award, batch, today = self.of[stake], holding.batch, self.book.today
        award.finding, index = Finding(today, company, individual), stake.tranche - 1
        first = self.first_assessed.setdefault((batch, index), today)
        ratio = individual if company == 1 else company * individual
        if batch.plan.revisions:
            evidence = self._evidence(batch, index, first, self.book.now.order)
            # An assessment that used no rating fixes none.
            award.ratings = () if stake.rating_waived else evidence.ratings(holding.person)
            ratio = Fraction(evidence.passing(award.appraisal(evidence, holding, stake), today)[0])
        passed = times(award.held, ratio, rounding(batch.rules, stated=stake.stated is not None))
        self._note(holding, stake, "failed", award.held - passed)

    def taken_back(self, holding: Holding, stake: Stake, shares: int, cause: str) -> None:
        award = self.of[stake]
        if cause != "expiry":
            failed = sum(change.shares for change in award.changes if change.way == "failed")
            self._note(holding, stake, "failed", -self._restated(holding, shares, failed))
            return
        for index, change in enumerate(award.changes):
            if change.way == "expired" and change.until == date.max:
                award.changes[index] = change._replace(until=self.book.today)
                award.held += change.shares

    def drawn(self, holding: Holding, source: Stake, target: Stake, shares: int) -> None:
        held = self.of[source].held
        moved = self._restated(holding, shares, held) if source.locked else held
        self._note(holding, source, "granted", -moved)
        self._note(holding, target, "granted", moved)

    def released(self, line: Released) -> None:
        holding, stake = line.holding, line.holding.stakes[line.tranche - 1]
        held = self.of[stake].held
        shares = self._restated(holding, line.shares, held) if stake.locked else held
        self._note(holding, stake, "released", shares)
        self.as_granted[holding, line.moment.order] = shares

    def close(self) -> None:
        """A termination also ends the awards that had no shares left in the ledger."""
        for plan in self.book.plans.values():
            if plan.terminated and isinstance(event := plan.terminated.event, Termination):
                for holding in (one for batch in plan.batches() for one in batch.holdings.values()):
                    for stake in holding.stakes:
                        self._note(holding, stake, _ending(event), self.of[stake].held, event.date)
