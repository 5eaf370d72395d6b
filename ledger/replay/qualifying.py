"""What has qualified, whether or not an event has yet assessed it. Nothing is moved."""

from fractions import Fraction

from ledger.basics.problems import Refused
from ledger.replay.handlers.assessing import ONE, company_verdict
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding, Stake
from ledger.replay.state.plans import Batch
from ledger.rules.ratings import individual_ratio
from ledger.rules.rounding import times


class Qualifying:
    """Answers for a book's day, and works out each tranche's company ratio once."""

    def __init__(self, book: Book) -> None:
        self._book = book
        self._company: dict[tuple[Batch, int], Fraction | None] = {}

    def _company_ratio(self, batch: Batch, number: int) -> Fraction | None:
        if (batch, number) not in self._company:
            try:
                self._company[batch, number] = company_verdict(self._book, batch, number).ratio
            except Refused:
                self._company[batch, number] = None
        return self._company[batch, number]

    def _ratio(self, holding: Holding, stake: Stake) -> Fraction | None:
        if stake.stated is not None:
            return stake.stated
        batch = holding.batch
        company = self._company_ratio(batch, stake.tranche)
        if not company or stake.rating_waived:
            return company
        rating = holding.person.rating(batch.tranches[stake.tranche - 1].year or 0, batch.plan.key)
        individual = individual_ratio(rating, batch.rules) if rating else None
        if individual is None and not batch.rules.needs_ratings:
            individual = ONE
        return None if individual is None else company * individual

    def of(self, holding: Holding, stake: Stake, shares: int) -> int | None:
        """How many of these shares qualify. None while a result or a rating is missing."""
        if stake.assessed_on or not shares:
            return shares
        ratio = self._ratio(holding, stake)
        return (
            None if ratio is None else times(shares, ratio, holding.batch.rules.rounding.tranches)
        )

    def exercisable(self, holding: Holding, stake: Stake) -> int:
        """The most that an `exercise` could take on the day."""
        batch = holding.batch
        if batch.instrument.exercised and batch.is_open(stake.tranche, self._book.today):
            return self.of(holding, stake, stake.locked) or 0
        return 0
