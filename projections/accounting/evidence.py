"""What results, ratings and the board's findings say of a tranche, as evidence about a date."""

from collections.abc import Iterator
from datetime import date
from fractions import Fraction
from typing import NamedTuple

from ledger.basics.problems import Refused
from ledger.events.accounting import Estimate
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Person
from ledger.replay.state.plans import Batch
from ledger.rules.conditions import Figures, company_ratio, missing_results
from ledger.rules.ratings import individual_ratio
from ledger.terms.conditions import Condition
from ledger.terms.plan import Terms
from ledger.values.spelling import Number
from projections.accounting.amendments import versions


class Finding(NamedTuple):
    """The ratios at which the board assessed someone."""

    day: date
    company: Fraction
    individual: Fraction


class Holder(NamedTuple):
    person: Person
    finding: Finding | None
    rating_waived_on: date = date.max


class Targets(NamedTuple):
    """One version of a tranche's conditions, and the company ratio under it, if that is known."""

    since: date
    year: int | None
    condition: Condition | None
    terms: Terms
    company: Number | None

    @property
    def year_end(self) -> date:
        return date(self.year, 12, 31) if self.year else date.max

    @property
    def demands(self) -> tuple[object, ...]:
        return self.year, self.condition, self.terms.ratings, self.terms.score_bands


def earned(condition: Condition | None, year: int | None, results: Figures) -> Number | None:
    """The company ratio, or None where the results cannot tell."""
    if not (condition and year):
        return 1
    try:
        missing = missing_results(condition, year, results)
        return None if missing else company_ratio(condition, year, results).ratio
    except Refused:
        return None


class Evidence:
    """On one tranche of a batch, which the board first assessed on `assessed_on`."""

    def __init__(self, book: Book, batch: Batch, index: int, assessed_on: date = date.max) -> None:
        self._plan, self._assessed_on = batch.plan.key, assessed_on
        self.assessed = assessed_on < date.max
        self._stated = batch.findings.get(index + 1)
        self._targets: list[Targets] = []
        for since, terms, tranches in versions(batch):
            for tranche in tranches[index : index + 1]:
                company = earned(tranche.condition, tranche.year, book.results)
                new = Targets(since, tranche.year, tranche.condition, terms, company)
                if not self._targets or new.demands != self._targets[-1].demands:
                    self._targets.append(new)
        if self._stated is not None:
            judged = self.in_force(assessed_on).demands[:2]
            self._targets = [
                one._replace(company=self._stated) if one.demands[:2] == judged else one
                for one in self._targets
            ]
        # The days on which the evidence may change with no event of the holder's.
        self.days = {day for one in self._targets for day in (one.since, one.year_end)}

    def in_force(self, day: date) -> Targets:
        return next((one for one in reversed(self._targets) if one.since <= day), self._targets[0])

    def _ratios(self, targets: Targets, holder: Holder, day: date) -> tuple[Number | None, ...]:
        """The company's and the holder's. One that is not known is None."""
        person, finding, waived_on = holder
        judged = finding if finding and targets is self.in_force(finding.day) else None
        unrated = 1 if waived_on <= day or not targets.terms.needs_ratings else None
        if day < min(targets.year_end, judged.day if judged else date.max):
            return None if targets.condition else 1, unrated
        company = judged.company if judged else targets.company
        if waived_on <= day or (judged and judged.day <= waived_on):
            return company, judged.individual if judged else 1
        rating = person.rating(targets.year or 0, self._plan)
        individual = individual_ratio(rating, targets.terms) if rating else None
        if individual is None:
            return company, finding.individual if finding else unrated
        return company, individual

    def _judgements(self, holder: Holder, day: date) -> Iterator[tuple[Number, bool]]:
        """The ratio under each version so far, and whether it is shown rather than assumed."""
        current = self.in_force(day)
        for targets in self._targets:
            company, individual = self._ratios(targets, holder, day)
            if company is not None or targets is current:
                ratio = (1 if company is None else company) * (
                    1 if individual is None else individual
                )
                yield ratio, not ratio or (company is not None and individual is not None)
            if targets is current:
                return

    def passing(self, holder: Holder, day: date) -> tuple[Number, Number]:
        """The ratio that bears cost, which is the best so far, and that of the terms in force."""
        ratios = [ratio for ratio, _ in self._judgements(holder, day)]
        return max(ratios), ratios[-1]

    def shown(self, holder: Holder, day: date) -> Number | None:
        """The best ratio that is shown to be met, if any is."""
        found = self._judgements(holder, day)
        return max((ratio for ratio, shown in found if shown or holder.finding), default=None)

    def overtakes(self, estimate: Estimate, day: date, served: bool, was_served: bool) -> bool:
        """Whether the facts about `day` end an estimate. The service period had run by then if
        `served`, and by the estimate's own date if `was_served`."""
        targets = self.in_force(day)
        recorded = targets.condition is not None and (targets.company is not None or self.assessed)
        if (recorded or self._stated is not None) and day >= min(
            targets.year_end, self._assessed_on
        ):
            return estimate.date < targets.year_end or not estimate.expected or served
        return not targets.condition and bool(estimate.expected) and served and not was_served
