"""What a corporate action does to each grant's open shares."""

from collections.abc import Sequence
from fractions import Fraction

from ledger.basics.text import Text
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding, Lot, Stake
from ledger.replay.state.plans import Batch
from ledger.rules.adjustments import Adjustment
from ledger.rules.rounding import Multiplier
from ledger.values.spelling import Number, figure


def _withholding_formula(parts: Sequence[tuple[int, Fraction]], held: Number) -> Text:
    terms = " + ".join(f"{shares} × {figure(each, 2)}" for shares, each in parts)
    worked = f"{terms} = {figure(sum(shares * each for shares, each in parts), 2)}"
    total = figure(held, 2)
    return Text(
        f"dividend withheld: {worked}; now held {total}", f"代管股利 {worked}；累计代管 {total}"
    )


def withhold(book: Book, holding: Holding, each: Fraction, each_resolved: Fraction) -> None:
    """The company holds the cash declared on the shares that are still restricted."""
    counts = dict.fromkeys((each, each_resolved), 0)
    for stake in holding.stakes:
        stake.withheld += stake.locked * each
        counts[each] += stake.locked
        for lot in stake.lots:
            rate = each_resolved if lot.quote else each
            lot.withheld += lot.shares * rate
            counts[rate] += lot.shares
    if book.explaining and (parts := [(n, rate) for rate, n in counts.items() if n and rate]):
        held = sum(stake.dividends_withheld for stake in holding.stakes)
        book.explain(holding, "locked", _withholding_formula, parts, held)


# A tranche, whether the shares await repurchase, and how many there were.
Part = tuple[int, bool, int]


class _Resizer:
    """The total is rounded by the plan's rule, and each part down. The last takes the rest."""

    def __init__(self, book: Book, batch: Batch, adjustment: Adjustment) -> None:
        self._book, self._terms, self._unit = book, adjustment.factor_terms, batch.instrument.unit
        self._factor = Multiplier(batch.rules.rounding.shares, adjustment.factor)

    def _formula(self, parts: Sequence[Part], before: int, after: int, odd: int) -> Text:
        worked = f"{before} × {self._terms} = "
        en, zh = self._factor.outcome(before, after)
        if len(parts) == 1:
            return Text(worked + en, worked + zh)
        each_en, each_zh, top, bottom = [], [], self._factor.top, self._factor.bottom
        for part in parts:
            tranche, is_owed, old = part
            change = f"{old} → {old * top // bottom + (odd if part is parts[-1] else 0)}"
            each_en.append(f"tranche {tranche}{' to repurchase' if is_owed else ''}: {change}")
            each_zh.append(f"第 {tranche} 期{'待回购' if is_owed else ''}：{change}")
        en, zh = f"{worked}{en}; {', '.join(each_en)}", f"{worked}{zh}；{'、'.join(each_zh)}"
        if odd:
            en += f" (each rounded down; the last takes {odd} more)"
            zh += f"（各自向下取整，末项补 {odd} {self._unit.zh}）"
        return Text(en, zh)

    def _grow(self, holding: Holding, lot: Lot, shares: int) -> None:
        self._book.move(holding.stakes[lot.tranche - 1], "adjustment", "to_repurchase", shares)
        lot.shares += shares

    def resize(self, holding: Holding, lots: Sequence[Lot], last: Stake | None) -> None:
        """These lots and, if the `last` tranche that has any is given, the locked shares."""
        book, top, bottom = self._book, self._factor.top, self._factor.bottom
        stakes = holding.stakes if last else ()
        if book.explaining:
            parts = [(lot.tranche, True, lot.shares) for lot in lots] if lots else []
            parts += [(stake.tranche, False, stake.locked) for stake in stakes if stake.locked]
        owed = handed_out = 0
        for lot in lots:
            shares = lot.shares * top // bottom
            owed, handed_out = owed + lot.shares, handed_out + shares
            self._grow(holding, lot, shares - lot.shares)
        locked, still_locked = book.multiply(stakes, top, bottom)
        after = self._factor.of(before := owed + locked)
        if (odd := after - handed_out - still_locked) and last:
            book.move(last, "adjustment", "locked", odd)
        elif odd:
            self._grow(holding, lots[-1], odd)
        if book.explaining and before:
            book.explain(holding, "locked", self._formula, parts, before, after, odd)
        if lots and top < bottom:
            holding.drop_empty_lots()


def resize(book: Book, batch: Batch, adjustment: Adjustment, of_resolved: Adjustment) -> None:
    """`of_resolved` differs where a distribution leaves out shares whose repurchase is resolved."""
    apart = of_resolved.factor != adjustment.factor
    usual, resolved = _Resizer(book, batch, adjustment), _Resizer(book, batch, of_resolved)
    for holding in batch.holdings.values():
        lots: Sequence[Lot] = holding.lots
        if not ((last := holding.last_locked()) or lots):
            continue
        if apart and lots:
            if of_resolved.factor != 1:
                resolved.resize(holding, [lot for lot in lots if lot.quote], None)
            lots = [lot for lot in lots if not lot.quote]
        usual.resize(holding, lots, last)
