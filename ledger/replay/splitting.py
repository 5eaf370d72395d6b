"""Moving a grant's locked shares between its tranches."""

from collections.abc import Sequence
from fractions import Fraction
from functools import partial

from ledger.replay.forfeiting import forfeit, take_withheld
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding, Stake
from ledger.replay.state.steps import Formula
from ledger.rules.tranches import Split


def pass_on(book: Book, changes: Sequence[tuple[Stake, int]]) -> None:
    """Locked shares pass between tranches, as granted shares and their adjustment in proportion."""
    shares = granted = 0
    for stake, change in changes:
        if change < 0:
            part = -change * stake.granted // (stake.granted + stake.adjustment)
            shares, granted = shares - change, granted + part
            book.move(stake, "granted", "locked", -part)
            book.move(stake, "adjustment", "locked", change + part)
    for stake, change in changes:
        if change > 0:
            part = change * granted // shares
            shares, granted = shares - change, granted - part
            book.move(stake, "granted", "locked", part)
            book.move(stake, "adjustment", "locked", change - part)


def split_afresh(book: Book, holding: Holding, stakes: list[Stake], shares: int) -> Formula:
    """Leaves `shares` locked in these tranches, in their proportions. Any excess lapses."""
    split = Split([stake.tranche for stake in stakes], holding.batch.portions, holding.batch.rules)
    counts = split.of(shares)
    excess = sum(stake.locked for stake in stakes) - shares
    for watcher in book.watchers:
        watcher.splitting(holding, stakes, split.portions, excess)
    withheld = sum(take_withheld(stake, 1, 1) for stake in stakes)
    for stake, count in zip(stakes, counts, strict=True):
        lapsing = min(max(stake.locked - count, 0), excess)
        excess -= lapsing
        forfeit(book, holding, stake, lapsing, "waiver", "grant_price")
        stake.withheld = withheld and withheld * Fraction(count, shares)
    pass_on(book, [(stake, n - stake.locked) for stake, n in zip(stakes, counts, strict=True)])
    return partial(split.formula, shares, counts)
