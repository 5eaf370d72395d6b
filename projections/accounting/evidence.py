"""What results, ratings and the board's findings say of a tranche, as evidence about a date."""

from collections.abc import Iterator
from datetime import date
from fractions import Fraction
from functools import cached_property
from math import prod
from typing import NamedTuple

from ledger.basics.problems import Refused
from ledger.events.accounting import Estimate
from ledger.events.performance import Assessment, Results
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


class Appraisal(NamedTuple):
    """What is known of one holder: the ratio that their rating earns under each version of the
    terms, the board's finding, and the day from which no rating counts."""

    ratings: tuple[Fraction | None, ...]
    finding: Finding | None
    waived_on: date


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
    def target(self) -> tuple[object, ...]:
        return self.year, self.condition

    @property
    def scale(self) -> tuple[object, ...]:
        return self.terms.ratings, self.terms.score_bands


def earned(condition: Condition | None, year: int | None, results: Figures) -> Number | None:
    """The company ratio, or None where the results cannot tell."""
    if not (condition and year):
        return 1
    try:
        missing = missing_results(condition, year, results)
        return None if missing else company_ratio(condition, year, results).ratio
    except Refused:
        return None


def _stated_on(book: Book, batch: Batch, tranche: int) -> date:
    """The day of the board's ratio, which may have met nobody who still held shares.

    One that came after everyone had been assessed was meant for other batches, and has no day.
    """
    days = (
        one.date
        for _, one in book.outline
        if isinstance(one, Assessment) and one.company_ratio is not None
        if (one.plan, one.tranche) == (batch.plan.key, tranche) and one.date >= batch.granted_on
        if one.pool in (None, batch.pool.key) and one.granted_on in (None, batch.granted_on)
    )
    day = min(days, default=date.max)
    stakes = (
        stake
        for part in batch.pool.granted(batch.granted_on)
        for holding in part.holdings.values()
        for stake in holding.stakes[tranche - 1 : tranche]
    )
    return day if any((stake.assessed_on or day) >= day for stake in stakes) else date.max


class Evidence:
    """On one tranche of a batch, which the board first assessed on `assessed_on`."""

    def __init__(
        self, book: Book, results: Figures, batch: Batch, index: int, assessed_on: date
    ) -> None:
        self._book, self._plan, self.assessed = book, batch.plan.key, assessed_on < date.max
        stated = batch.findings.get(index + 1)
        self._stated_on = date.max if stated is None else _stated_on(book, batch, index + 1)
        self._stated = stated if self._stated_on < date.max else None
        self._assessed_on = assessed_on = assessed_on if self.assessed else self._stated_on
        self._targets: list[Targets] = []
        for since, terms, tranches in versions(batch):
            for tranche in tranches[index : index + 1]:
                company = earned(tranche.condition, tranche.year, results)
                self._targets.append(
                    Targets(since, tranche.year, tranche.condition, terms, company)
                )
        self._board_target = self.in_force(assessed_on).target
        self._stated_target = (
            None if self._stated is None else self.in_force(self._stated_on).target
        )
        if self._stated is not None:
            self._targets = [
                one._replace(company=self._stated) if one.target == self._stated_target else one
                for one in self._targets
            ]
        # The days on which the evidence may change with no event of the holder's.
        self.days = {day for one in self._targets for day in (one.since, one.year_end)}

    def in_force(self, day: date) -> Targets:
        for targets in reversed(self._targets):
            if targets.since <= day:
                return targets
        return self._targets[0]

    def ratings(self, person: Person) -> tuple[Fraction | None, ...]:
        rated = ((person.rating(one.year or 0, self._plan), one.terms) for one in self._targets)
        return tuple(
            [individual_ratio(rating, terms) if rating else None for rating, terms in rated]
        )

    def _judged(
        self, appraisal: Appraisal, day: date, terms_of: date
    ) -> Iterator[tuple[Number, bool]]:
        """The ratio under each version so far, and whether it is shown rather than assumed."""
        (ratings, finding, waived_on), current = appraisal, self.in_force(terms_of)
        for targets, rating in zip(self._targets, ratings, strict=True):
            company: Number | None = targets.company
            individual: Number | None = rating
            counts_from = targets.year_end
            if finding:
                judged = self.in_force(finding.day)
                same = (targets.target, targets.scale) == (judged.target, judged.scale)
                # A stated count that was never assessed belongs to no one version.
                same |= finding.day == date.max
                company = finding.company if same or targets.target == judged.target else company
                counts_from = min(counts_from, finding.day)
                unrated = rating is None and targets.scale == judged.scale
                if finding.day <= waived_on and (same or unrated):
                    individual = finding.individual
            found = finding is not None and day >= counts_from
            if day < counts_from:
                company, individual = None if targets.condition else 1, None
            if waived_on <= day or (individual is None and not targets.terms.needs_ratings):
                individual = 1
            if company is not None or targets is current:
                known = [one for one in (company, individual) if one is not None]
                yield prod(known), len(known) == 2 or 0 in known or found
            if targets is current:
                return

    def passing(self, appraisal: Appraisal, day: date) -> tuple[Number, Number]:
        """The ratio that bears cost, which is the best so far, and that of the terms in force."""
        ratios = [ratio for ratio, _ in self._judged(appraisal, day, day)]
        return max(ratios), ratios[-1]

    def shown(self, appraisal: Appraisal, day: date, terms_of: date) -> Number | None:
        """The best ratio that is shown to be met, if any is, under the terms through `terms_of`."""
        judged = self._judged(appraisal, day, terms_of)
        return max((ratio for ratio, shown in judged if shown), default=None)

    def _news(self, targets: Targets) -> date:
        """The day on which the company ratio came to be known, but not before its year's end."""
        days = [day for day, year in self._results if year == targets.year]
        known = min(max(days, default=date.max), self._assessed_on, self._stated_on)
        return max(known, targets.year_end)

    @cached_property
    def _results(self) -> list[tuple[date, int]]:
        return [(one.date, one.year) for _, one in self._book.outline if isinstance(one, Results)]

    def overtakes(self, estimate: Estimate, day: date, served: bool, was_served: bool) -> bool:
        """Whether the facts about `day` end an estimate. The service period had run by then if
        `served`, and by the estimate's own date if `was_served`."""
        targets = self.in_force(day)
        judged = targets.target == self._board_target
        recorded = targets.condition and (targets.company is not None or (judged and self.assessed))
        stated = targets.target == self._stated_target
        found_on = min(
            self._assessed_on if judged and recorded else date.max,
            self._stated_on if stated else date.max,
        )
        if (recorded or stated) and day >= min(targets.year_end, found_on):
            of_the_target = estimate.tranche is not None or not estimate.expected
            current_from = self._news(targets) if of_the_target else targets.year_end
            return served or estimate.date < current_from
        return not targets.condition and bool(estimate.expected) and served and not was_served
