"""Following a fold from outside it, for figures that need more than the shares' movements."""

from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

from ledger.replay.state.holdings import Holding, Released, Stake
from ledger.replay.state.plans import Batch
from ledger.rules.adjustments import Adjustment
from ledger.terms.clauses import DepartureRule

if TYPE_CHECKING:
    from ledger.replay.state.book import Book


class Watcher:
    """Is told what the handlers decide, and changes nothing. Shares are as counted on the day."""

    book: "Book"

    def watch(self, book: "Book") -> None:
        self.book = book

    def granted(self, holding: Holding) -> None:
        """The grant has been split into its tranches."""

    def adjusting(self, batch: Batch, adjustment: Adjustment, of_resolved: Adjustment) -> None:
        """A corporate action is about to change the batch's price and shares."""

    def splitting(
        self, holding: Holding, stakes: Sequence[Stake], portions: Sequence[Fraction], waived: int
    ) -> None:
        """These tranches' shares, less those waived, are about to be split afresh."""

    def cut(self, holding: Holding, stake: Stake, kept: Fraction, lost: int, cause: str) -> None:
        """The tranche keeps this ratio of its locked shares, rounded down."""

    def assessed(
        self, holding: Holding, stake: Stake, company: Fraction, individual: Fraction, lost: int
    ) -> None:
        """The tranche has been assessed at these ratios."""

    def taken_back(self, holding: Holding, stake: Stake, shares: int, cause: str) -> None:
        """Forfeited shares are locked again, to be released."""

    def drawn(self, holding: Holding, source: Stake, target: Stake, shares: int) -> None:
        """A release took shares from a later tranche."""

    def released(self, line: Released) -> None:
        """The shares have left the locked state."""

    def leaving(self, holding: Holding, rule: DepartureRule) -> None:
        """A departure is about to meet the grant, under this rule."""
