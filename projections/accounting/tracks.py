"""Tranches' standings through time: seen with hindsight, and added up."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable
from datetime import date
from fractions import Fraction
from operator import itemgetter

from ledger.basics.problems import Refused
from ledger.replay.handlers.assessments import company_verdict
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding, Stake
from ledger.replay.state.plans import Batch
from ledger.rules.ratings import individual_ratio
from ledger.rules.rounding import whole_shares
from ledger.terms.plan import ShareRounding
from projections.accounting.shadows import Shadows, Standing, Track

# A track for each tranche, of one grant or of many together.
Tracks = tuple[Track, ...]

_NOTHING = Standing(date.min)
_DAY = itemgetter(0)


def standing_on(track: Track, day: date) -> Standing:
    index = bisect_right(track, day, key=_DAY)
    return track[index - 1] if index else _NOTHING


def _summed(tracks: Iterable[Track]) -> Track:
    changes: dict[date, list[int]] = {}
    for track, times in Counter(tracks).items():
        before = _NOTHING
        for standing in track:
            change = changes.setdefault(standing.day, [0] * (len(standing) - 1))
            for index, (old, new) in enumerate(zip(before[1:], standing[1:], strict=True)):
                change[index] += (new - old) * times
            before = standing
    total, summed = list(_NOTHING[1:]), []
    for day in sorted(changes):
        total = [so_far + change for so_far, change in zip(total, changes[day], strict=True)]
        summed.append(Standing(day, *total))
    return tuple(summed)


def together(grants: Iterable[Tracks]) -> Tracks:
    return tuple(_summed(tranche) for tranche in zip(*grants, strict=True))


def _backdated(track: Track, year_end: date, top: int, bottom: int, mode: ShareRounding) -> Track:
    """From the year's end, only the passing part of the unassessed shares counts."""
    earlier = tuple(standing for standing in track if standing.day < year_end)
    later = track[len(earlier) :]
    before = earlier[-1] if earlier else _NOTHING
    seen, spared = [], 0
    for standing in (before._replace(day=year_end), *later):
        if before.pending:
            cancelled = standing.cancelled - before.cancelled
            spared += cancelled - whole_shares(cancelled * top, bottom, mode)
        passing = whole_shares(standing.pending * top, bottom, mode)
        day, basis, pending, qualified, cancelled, _ = before = standing
        seen.append(Standing(day, basis, passing, qualified, cancelled - spared, pending - passing))
    return (*earlier, *seen)


def _joined(first: Track, day: date, second: Track) -> Track:
    """`first` before the day, and `second` from it on."""
    return (
        *(standing for standing in first if standing.day < day),
        standing_on(second, day)._replace(day=day),
        *(standing for standing in second if standing.day > day),
    )


class Hindsight:
    """A failed condition belongs to the tranche's year, whenever the board meets on it.

    Until the board does, the results and ratings that are recorded say what it will find.
    """

    def __init__(self, book: Book, batch: Batch, shadows: Shadows) -> None:
        self._batch, self._shadows, self._company = batch, shadows, []
        for number in range(1, len(batch.tranches) + 1):
            try:
                self._company.append(company_verdict(book, batch, number).ratio)
            except Refused:
                self._company.append(Fraction(1))

    def _rating(self, holding: Holding, year: int) -> Fraction | int:
        plan = self._batch.plan
        rating = holding.person.rating(year, plan.key)
        ratio = individual_ratio(rating, plan.terms) if rating else None
        return 1 if ratio is None else ratio

    def _seen(self, track: Track, year: int, top: int, bottom: int) -> Track:
        if top == bottom:
            return track
        mode = self._batch.plan.terms.rounding.tranches
        return _backdated(track, date(year, 12, 31), top, bottom, mode)

    def _track(self, holding: Holding, stake: Stake) -> Track:
        shadow, year = self._shadows.of[stake], self._batch.tranches[stake.tranche - 1].year
        if year is None:
            return shadow.track
        waived_on = shadow.rated_until if stake.rating_waived else None
        if shadow.passed and not waived_on:
            return self._seen(shadow.track, year, *shadow.passed)
        company = Fraction(*shadow.passed) if shadow.passed else self._company[stake.tranche - 1]
        ratio = company * self._rating(holding, year)
        rated = self._seen(shadow.track, year, *ratio.as_integer_ratio())
        if not waived_on:
            return rated
        # A departure is news of its own day: the rating counts until then.
        return _joined(
            rated, waived_on, self._seen(shadow.track, year, *company.as_integer_ratio())
        )

    def tracks(self, holding: Holding) -> Tracks:
        return tuple([self._track(holding, stake) for stake in holding.stakes])
