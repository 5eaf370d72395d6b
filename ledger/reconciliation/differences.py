"""Where a statement and the ledger differ, and the explanations that need no replay."""

from dataclasses import dataclass
from fractions import Fraction

from ledger.basics.text import Text
from ledger.reconciliation.columns import KINDS
from ledger.reconciliation.figures import Figures, Key, differing
from ledger.rules.rounding import rounded
from ledger.values.spelling import Number

_SCALES = (10_000, 1000, 100)


@dataclass(slots=True, eq=False)
class Difference:
    """One line's shares, or its prices, or its money. An explanation must fit all of `compared`."""

    key: Key
    stated: Figures
    held: Figures
    compared: list[str]
    fields: list[str]
    explanation: str | None = None
    message: Text | None = None
    event: int | None = None

    @property
    def participant(self) -> str:
        who: str = self.key[0]
        return who

    def pair(self, name: str) -> tuple[Number | None, Number | None]:
        """The ledger's figure and the statement's. Of several prices, the nearest are paired."""
        if KINDS[name] != "price":
            return self.held.get(name, 0), self.stated.get(name, 0)
        held = sorted(self.held.get(name, ()))
        stated = min(self.stated.get(name, set()) - set(held), default=None)
        return min(held, key=lambda price: abs(price - (stated or 0)), default=None), stated

    def fits(self, lines: dict[Key, Figures]) -> bool:
        return not differing(self.stated, lines.get(self.key, {}), self.compared)

    def explain(self, explanation: str, message: Text, event: int | None = None) -> None:
        self.explanation, self.message, self.event = explanation, message, event


def _in_units(small: Number, large: Number, scale: int) -> bool:
    """Whether `small` is `large` in larger units, exactly or rounded to two places."""
    gap: Number = small * scale - large
    if not small or not -scale <= gap * 200 <= scale:
        return False
    return not gap or small == Fraction(rounded(Fraction(large, scale)))


def _explain_unit(difference: Difference) -> None:
    pairs = [difference.pair(name) for name in difference.fields]
    known = [(held, stated) for held, stated in pairs if held and stated]
    for scale in _SCALES if len(known) == len(pairs) else ():
        if all(_in_units(stated, held, scale) for held, stated in known):
            said = Text(
                f"The statement counts in units of {scale:,} without saying so.",
                f"对方的数字以 {scale:,} 为单位，但未注明。",
            )
        elif all(stated == held * scale for held, stated in known):
            said = Text(
                f"The statement is {scale:,} times the ledger. Check its stated unit.",
                f"对方的数字是本系统的 {scale:,} 倍，请核对其标注的单位。",
            )
        else:
            continue
        return difference.explain("unit", said)
    return None


def _explain_rounding(difference: Difference, scales: dict[str, int]) -> None:
    for name in difference.fields:
        held, stated = difference.pair(name)
        if scales.get(name, 1) == 1 or not _in_units(
            Fraction(stated or 0, scales[name]), held or 0, scales[name]
        ):
            return
    said = Text("The statement is rounded in its own unit.", "对方按其单位四舍五入。")
    difference.explain("unit", said)


def _absent(key: Key, figures: Figures, names: tuple[str, ...]) -> list[Difference]:
    """Someone with nothing in the statement's columns is rightly left off it."""
    counted = [name for name in names if KINDS[name] != "price"] or list(names)
    difference = Difference(key, {}, figures, counted, [n for n in counted if figures.get(n)])
    difference.explain(
        "not_in_statement", Text("The statement has no such line.", "对方表中没有此行。")
    )
    return [difference] if difference.fields else []


def differences(
    stated: dict[Key, Figures],
    held: dict[Key, Figures],
    names: tuple[str, ...],
    scales: dict[str, int],
) -> list[Difference]:
    groups = [
        [name for name in names if KINDS[name] == kind] for kind in ("shares", "price", "money")
    ]
    found = []
    for key, figures in stated.items():
        ours = held.get(key, {})
        if figures == ours or not differing(figures, ours, names):
            continue
        for group in groups:
            # A price says nothing more of a line that the ledger lacks.
            idle = key not in held and group is groups[1] and len(group) < len(names)
            if not idle and (fields := differing(figures, ours, group)):
                found.append(difference := Difference(key, figures, ours, group, fields))
                _explain_rounding(difference, scales)
                _explain_unit(difference)
    for key in held.keys() - stated.keys():
        found += _absent(key, held[key], names)
    return sorted(found, key=lambda difference: difference.key)
