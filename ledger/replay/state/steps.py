"""What the fold leaves behind to explain itself. A formula is worded only when it is called."""

from collections.abc import Callable
from datetime import date
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from ledger.basics.text import Text
from ledger.events.base import Event

if TYPE_CHECKING:
    from ledger.replay.state.holdings import Holding

Formula = Callable[[], Text]

# Shares come from the first two, and sit in one of the other five.
Account = Literal[
    "granted", "adjustment", "locked", "released", "to_repurchase", "repurchased", "lapsed"
]
SOURCES = ("granted", "adjustment")


class Entry(NamedTuple):
    """An event, with its place in the ledger."""

    seq: int
    event: Event

    def is_named(self, name: str | None) -> bool:
        """Whether a reference by seq or id is to it. No reference at all will take any."""
        if name is None:
            return True
        seq, id = self.seq, self.event.id
        return name in (id, f"id:{id}", str(seq), f"#{seq}")


class Moment(NamedTuple):
    """What is being applied: an event, a day's distribution, or a period that ran out."""

    order: int
    date: date
    type: str
    entries: tuple[Entry, ...]


# A tranche, the accounts that shares moved from and to, how many, and for a forfeit why. A trail
# has a million, and a named tuple takes five times as long to make.
Movement = tuple[int, Account, Account, int, str | None]


class Step(NamedTuple):
    """What one moment did to one grant. With no movements, it explains something about `field`."""

    moment: Moment
    holding: "Holding"
    movements: tuple[Movement, ...]
    field: str
    wording: Callable[..., Text]
    figures: tuple[Any, ...]

    def formula(self) -> Text:
        return self.wording(*self.figures)


class PriceStep(NamedTuple):
    moment: Moment
    before: Fraction | None
    after: Fraction
    formula: Formula


class CapitalStep(NamedTuple):
    """A change in the company's shares. `factor` is what each existing share became."""

    moment: Moment
    plan: str | None
    change: int
    total: int
    factor: Fraction
