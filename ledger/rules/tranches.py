"""Dividing a grant's shares among its tranches."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property

from ledger.basics.text import Text
from ledger.rules.rounding import Multiplier
from ledger.terms.plan import Terms
from ledger.values.spelling import part


class Split:
    """Each tranche's portion is rounded, and the last takes the rest."""

    def __init__(self, tranches: Sequence[int], planned: Sequence[Fraction], terms: Terms) -> None:
        """Among the tranches with these numbers, in proportion to what is `planned` for each."""
        whole = sum(planned[number - 1] for number in tranches)
        self._tranches = tranches
        self.portions = [planned[number - 1] / whole for number in tranches]
        self._earlier = [Multiplier(terms.rounding.tranches, one) for one in self.portions[:-1]]

    def of(self, shares: int) -> list[int]:
        counts, rest = [], shares
        for portion in self._earlier:
            count = portion.of(shares)
            # Rounding up can use a tiny grant up early.
            count = count if count < rest else rest
            counts.append(count)
            rest -= count
        counts.append(rest)
        return counts

    @cached_property
    def _parts(self) -> list[tuple[int, str, Multiplier]]:
        return list(zip(self._tranches, map(part, self.portions), self._earlier, strict=False))

    def formula(self, shares: int, counts: Sequence[int]) -> Text:
        en = zh = ""
        for (tranche, portion, multiplier), count in zip(self._parts, counts, strict=False):
            worked = f"{shares} × {portion} = "
            outcome_en, outcome_zh = multiplier.outcome(shares, count)
            en += f"tranche {tranche}: {worked}{outcome_en}; "
            zh += f"第 {tranche} 期：{worked}{outcome_zh}；"
        last, rest = self._tranches[-1], counts[-1]
        if not en:
            return Text(f"tranche {last}: {rest}", f"第 {last} 期：{rest}")
        return Text(f"{en}tranche {last}: the rest, {rest}", f"{zh}第 {last} 期：其余 {rest}")
