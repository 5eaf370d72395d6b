"""What a corporate action does to each grant's open shares."""

from collections.abc import Sequence
from fractions import Fraction

from ledger.basics.text import Text
from ledger.replay.forfeiting import drop_empty_lots
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding, Lot, Stake
from ledger.replay.state.plans import Batch
from ledger.rules.adjustments import Adjustment
from ledger.rules.rounding import product_to_shares, whole_shares
from ledger.terms.clauses import ShareRounding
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


def _formula(
    adjustment: Adjustment,
    mode: ShareRounding,
    parts: Sequence[tuple[int, bool, int, int]],
    odd: int,
    unit: Text,
) -> Text:
    before = after = 0
    en, zh = [], []
    for tranche, is_owed, old, new in parts:
        before, after, change = before + old, after + new, f"{old} → {new}"
        en.append(f"tranche {tranche}{' to repurchase' * is_owed}: {change}")
        zh.append(f"第 {tranche} 期{'待回购' * is_owed}：{change}")
    whole = product_to_shares(before, [adjustment.factor], after, mode)
    total = f"{before} × {adjustment.factor_terms} = " + whole
    if len(parts) == 1:
        return total
    said = Text(f"{total.en}; {', '.join(en)}", f"{total.zh}；{'、'.join(zh)}")
    if odd:
        said += Text(
            f" (each rounded down; the last takes {odd} more)",
            f"（各自向下取整，末项补 {odd} {unit.zh}）",
        )
    return said


class _Resizer:
    """The total is rounded by the plan's rule, and each part down. The last takes the rest."""

    def __init__(self, book: Book, adjustment: Adjustment, mode: ShareRounding) -> None:
        self.book, self.adjustment, self.mode = book, adjustment, mode
        self.top, self.bottom = adjustment.factor.as_integer_ratio()

    def _grow(self, holding: Holding, lot: Lot, shares: int) -> None:
        stake = holding.stakes[lot.tranche - 1]
        self.book.move(stake, "adjustment", "to_repurchase", shares)
        lot.shares += shares

    def resize(self, holding: Holding, stakes: Sequence[Stake], lots: Sequence[Lot]) -> None:
        book, top, bottom = self.book, self.top, self.bottom
        if book.explaining:
            before = [(lot, lot.shares) for lot in lots], [(s, s.locked) for s in stakes]
        total = handed_out = 0
        last = None
        for lot in lots:
            shares = lot.shares * top // bottom
            total, handed_out = total + lot.shares, handed_out + shares
            self._grow(holding, lot, shares - lot.shares)
        for stake in stakes:
            if locked := stake.locked:
                shares = locked * top // bottom
                total, handed_out, last = total + locked, handed_out + shares, stake
                book.adjust(stake, shares - locked)
        odd = whole_shares(total * top, bottom, self.mode) - handed_out
        if odd and last:
            book.adjust(last, odd)
        elif odd:
            self._grow(holding, lots[-1], odd)
        if book.explaining and total:
            parts = [(lot.tranche, True, old, lot.shares) for lot, old in before[0]]
            parts += [(one.tranche, False, old, one.locked) for one, old in before[1] if old]
            unit = holding.batch.instrument.unit
            book.explain(holding, "locked", _formula, self.adjustment, self.mode, parts, odd, unit)
        for lot in lots:
            drop_empty_lots(holding.stakes[lot.tranche - 1])


def resize(book: Book, batch: Batch, adjustment: Adjustment, of_resolved: Adjustment) -> None:
    """`of_resolved` differs where a distribution leaves out shares whose repurchase is resolved."""
    mode, apart = batch.rules.rounding.shares, of_resolved.factor != adjustment.factor
    usual, resolved = _Resizer(book, adjustment, mode), _Resizer(book, of_resolved, mode)
    for holding in batch.holdings.values():
        lots: Sequence[Lot] = holding.lots()
        if apart and lots:
            if of_resolved.factor != 1:
                resolved.resize(holding, (), [lot for lot in lots if lot.quote])
            lots = [lot for lot in lots if not lot.quote]
        usual.resize(holding, holding.stakes, lots)
