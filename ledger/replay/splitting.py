"""Dividing a grant's shares among its tranches."""

from collections.abc import Sequence
from fractions import Fraction

from ledger.basics.text import SEMICOLON, Text, as_text
from ledger.replay.forfeiting import forfeit, in_tranche, take_withheld
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding, Stake
from ledger.rules.rounding import product_to_shares, split
from ledger.terms.plan import Terms
from ledger.values.spelling import part

# A tranche, its portion of what was split, and the shares that it got.
Parts = Sequence[tuple[int, Fraction, int]]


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


def split_afresh(book: Book, holding: Holding, stakes: list[Stake], shares: int) -> Parts:
    """Leaves `shares` locked in these tranches, in their proportions. Any excess lapses."""
    batch = holding.batch
    planned = [batch.portions[stake.tranche - 1] for stake in stakes]
    portions = [portion / sum(planned) for portion in planned]
    counts = split(shares, portions, batch.rules.rounding.tranches)
    excess = sum(stake.locked for stake in stakes) - shares
    for watcher in book.watchers:
        watcher.splitting(holding, stakes, portions, excess)
    withheld = sum(take_withheld(stake, 1, 1) for stake in stakes)
    for stake, count in zip(stakes, counts, strict=True):
        lapsing = min(max(stake.locked - count, 0), excess)
        excess -= lapsing
        forfeit(book, holding, stake, lapsing, "waiver", "grant_price")
        stake.withheld = withheld and withheld * Fraction(count, shares)
    pass_on(book, [(stake, n - stake.locked) for stake, n in zip(stakes, counts, strict=True)])
    return list(zip((stake.tranche for stake in stakes), portions, counts, strict=True))


def split_formula(shares: int, parts: Parts, terms: Terms) -> Text:
    *earlier, (last, _, rest) = parts
    worked = [
        in_tranche(
            tranche,
            f"{shares} × {part(portion)} = ",
            product_to_shares(shares, [portion], count, terms.rounding.tranches),
        )
        for tranche, portion, count in earlier
    ]
    remainder = Text(f"the rest, {rest}", f"其余 {rest}") if earlier else str(rest)
    return SEMICOLON.join([*worked, in_tranche(last, "", as_text(remainder))])
