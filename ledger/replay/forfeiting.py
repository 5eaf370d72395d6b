"""Shares leaving the locked state unreleased, and the rare ways back."""

from collections.abc import Sequence
from fractions import Fraction

from ledger.basics import vocabulary
from ledger.basics.text import Text
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding, Lot, Stake
from ledger.rules.departures import NOTHING
from ledger.rules.rounding import times
from ledger.terms.plan import Basis
from ledger.values.spelling import Number

_RECOVERABLE = ("company", "individual", "expiry")


def take_withheld(holder: Stake | Lot, shares: int, of: int) -> Number:
    """Withheld dividends follow their shares."""
    if not holder.withheld:
        return 0
    taken = holder.withheld * Fraction(shares, of)
    holder.withheld -= taken
    return taken


def forfeit(
    book: Book, holding: Holding, stake: Stake, shares: int, cause: str, basis: Basis
) -> None:
    """Registered type I shares await repurchase. All others lapse."""
    if not shares:
        return
    if holding.batch.registered_on is None:
        book.move(stake, "locked", "lapsed", shares, cause)
        # Type I shares that lapse were never issued, so nothing can bring them back.
        if cause in _RECOVERABLE and holding.batch.pool.terms.instrument == "type2":
            stake.lapsed_by += ((cause, book.today, shares),)
        return
    withheld = take_withheld(stake, shares, stake.locked)
    book.move(stake, "locked", "to_repurchase", shares, cause)
    for lot in stake.lots:
        if (lot.cause, lot.basis, lot.quote) == (cause, basis, None):
            lot.shares += shares
            lot.withheld += withheld
            return
    holding.add_lot(Lot(stake.tranche, shares, cause, basis, book.today, withheld))


def drop_empty_lots(stake: Stake) -> None:
    stake.lots = tuple(lot for lot in stake.lots if lot.shares)


def take_back(
    book: Book, holding: Holding, stake: Stake, cause: str, most: int | None = None
) -> int:
    """Locks again the shares forfeited for a cause, unless a resolution covers them."""
    before = stake.locked
    for lot in stake.lots:
        if lot.cause == cause and lot.quote is None:
            shares = lot.shares if most is None else min(lot.shares, most)
            stake.withheld += take_withheld(lot, shares, lot.shares)
            lot.shares -= shares
            book.move(stake, "to_repurchase", "locked", shares, cause)
            break
    drop_empty_lots(stake)
    lapses, stake.lapsed_by = stake.lapsed_by, ()
    for why, day, lapsed in lapses:
        shares = 0 if why != cause else lapsed if most is None else min(lapsed, most)
        book.move(stake, "lapsed", "locked", shares, cause)
        if most is None:
            # Lapsed shares were not adjusted, so they catch up with the actions since.
            grown = shares
            for when, factor in holding.batch.factors:
                if when >= day:
                    grown = times(grown, factor, holding.batch.plan.terms.rounding.shares)
            book.move(stake, "adjustment", "locked", grown - shares)
        if lapsed > shares:
            stake.lapsed_by += ((why, day, lapsed - shares),)
    for watcher in book.watchers if stake.locked > before else ():
        watcher.taken_back(holding, stake, stake.locked - before, cause)
    return stake.locked - before


def tranche_name(tranche: int) -> Text:
    return Text(f"tranche {tranche}", f"第 {tranche} 期")


def forfeit_working(shares: int, cause: str, basis: Basis, registered: bool) -> Text:
    why, how = vocabulary.word(vocabulary.CAUSES, cause), vocabulary.BASES[basis]
    if registered:
        return Text(
            f"{shares} to repurchase ({why}; {how})", f"{shares} 股待回购（{why.zh}，{how.zh}）"
        )
    return Text(f"{shares} lapse ({why})", f"{shares} 股作废（{why.zh}）")


def _all_forfeited(
    parts: Sequence[tuple[int, int]], cause: str, basis: Basis, registered: bool
) -> Text:
    locked = Text(" + ", " + ").join(f"{shares} (" + tranche_name(t) + ")" for t, shares in parts)
    total = sum(shares for _, shares in parts)
    return locked + " → " + forfeit_working(total, cause, basis, registered)


def forfeit_all(
    book: Book, holding: Holding, stakes: Sequence[Stake], cause: str, basis: Basis
) -> None:
    parts = [(stake.tranche, stake.locked) for stake in stakes if stake.locked]
    if parts:
        for stake in stakes:
            for watcher in book.watchers:
                watcher.cut(holding, stake, NOTHING, stake.locked, cause)
            forfeit(book, holding, stake, stake.locked, cause, basis)
        registered = holding.batch.registered_on is not None
        book.explain(holding, "locked", _all_forfeited, parts, cause, basis, registered)
