"""Shares leaving the locked state unreleased, and the rare ways back."""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache

from ledger.basics import vocabulary
from ledger.basics.instruments import TYPE1, TYPE2, Instrument
from ledger.basics.text import Text
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding, Lapse, Lot, Stake
from ledger.replay.state.plans import Batch
from ledger.rules.rounding import times
from ledger.terms.clauses import Basis
from ledger.values.spelling import Number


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
    batch = holding.batch
    if not batch.issued:
        book.move(stake, "locked", "lapsed", shares, cause)
        # Type I shares that lapse were never issued, so nothing can cancel them or bring them back.
        if not batch.instrument.issued_at_grant:
            stake.lapses += (Lapse(holding, stake.tranche, shares, cause, book.today),)
        return
    withheld = take_withheld(stake, shares, stake.locked)
    book.move(stake, "locked", "to_repurchase", shares, cause)
    for lot in stake.lots:
        alike = (lot.cause, lot.basis, lot.quote) == (cause, basis, None)
        if alike and (lot.forfeited_on == book.today or batch.rules.interest.end != "departure"):
            lot.shares += shares
            lot.withheld += withheld
            return
    holding.add_lot(Lot(stake.tranche, shares, cause, basis, book.today, withheld))


def take_back(
    book: Book, holding: Holding, stake: Stake, cause: str, most: int | None = None
) -> int:
    """Locks again what was forfeited for a cause, unless it is resolved or cancelled."""
    before = stake.locked
    for lot in stake.lots:
        if lot.cause == cause and lot.quote is None:
            shares = lot.shares if most is None else min(lot.shares, most)
            stake.withheld += take_withheld(lot, shares, lot.shares)
            lot.shares -= shares
            book.move(stake, "to_repurchase", "locked", shares, cause)
            break
    holding.drop_empty_lots()
    for lapse in stake.lapses:
        if lapse.cause == cause and lapse.cancellation is None:
            shares = lapse.shares if most is None else min(lapse.shares, most)
            lapse.shares -= shares
            book.move(stake, "lapsed", "locked", shares, cause)
            if most is None:
                # Lapsed shares were not adjusted, so they catch up with the actions since.
                grown = shares
                for when, factor in holding.batch.factors:
                    if when >= lapse.date:
                        grown = times(grown, factor, holding.batch.rules.rounding.shares)
                book.move(stake, "adjustment", "locked", grown - shares)
    stake.lapses = tuple(lapse for lapse in stake.lapses if lapse.shares)
    for watcher in book.watchers if stake.locked > before else ():
        watcher.taken_back(holding, stake, stake.locked - before, cause)
    return stake.locked - before


def tranche_name(tranche: int) -> Text:
    return Text(f"tranche {tranche}", f"第 {tranche} 期")


def fate(batch: Batch) -> Instrument | None:
    """The instrument in whose words shares lapse. None if they are bought back."""
    return None if batch.issued else TYPE2 if batch.instrument.issued_at_grant else batch.instrument


@lru_cache(256)
def _fate_of(cause: str, basis: Basis, lapsing: Instrument | None) -> Text:
    why, how = vocabulary.word(vocabulary.CAUSES, cause), vocabulary.BASES[basis]
    if lapsing is None:
        return Text(f" to repurchase ({why}; {how})", f" 股待回购（{why.zh}，{how.zh}）")
    said = why.zh.replace(TYPE1.release.zh, lapsing.release.zh)
    return Text(f" lapse ({why})", f" {lapsing.unit.zh}{lapsing.forfeit.zh}（{said}）")


def forfeit_working(shares: int, cause: str, basis: Basis, lapsing: Instrument | None) -> Text:
    return str(shares) + _fate_of(cause, basis, lapsing)


def _forfeited(
    parts: Sequence[tuple[int, int]], cause: str, basis: Basis, lapsing: Instrument | None
) -> Text:
    locked = Text(" + ", " + ").join(f"{shares} (" + tranche_name(t) + ")" for t, shares in parts)
    total = sum(shares for _, shares in parts)
    return locked + " → " + forfeit_working(total, cause, basis, lapsing)


def forfeit_parts(
    book: Book, holding: Holding, parts: Sequence[tuple[Stake, int]], cause: str, basis: Basis
) -> None:
    """Forfeits so many of each tranche's locked shares, as one step."""
    if lost := [(stake.tranche, shares) for stake, shares in parts if shares]:
        for stake, shares in parts:
            for watcher in book.watchers:
                kept = Fraction(stake.locked - shares, stake.locked or 1)
                watcher.cut(holding, stake, kept, shares, cause)
            forfeit(book, holding, stake, shares, cause, basis)
        book.explain(holding, "locked", _forfeited, lost, cause, basis, fate(holding.batch))


def forfeit_all(book: Book, holding: Holding, cause: str, basis: Basis) -> None:
    forfeit_parts(book, holding, [(stake, stake.locked) for stake in holding.stakes], cause, basis)
