"""Replaying a few people's history with something changed."""

from collections.abc import Collection, Iterable, Sequence
from datetime import date

from ledger.events import DAY_ORDER
from ledger.events.base import PersonalEvent
from ledger.events.grants import Grant
from ledger.reconciliation.figures import Figures, Key, View
from ledger.replay.state.steps import Entry

_RANKS = {kind.type: rank for rank, kind in enumerate(DAY_ORDER)}
# These can be thousands, and no figure of a statement rests on them.
_IDLE = ("market_price", "disclosure")


def in_order(entries: Iterable[Entry]) -> list[Entry]:
    return sorted(entries, key=lambda entry: (entry.event.date, _RANKS[entry.event.type]))


class Trials:
    """Participants are independent, so a trial costs only the events of the people in it."""

    def __init__(self, view: View, people: Collection[str]) -> None:
        self.view, self.entries = view, view.extent.entries
        self._common: list[int] = []
        self._own: dict[str, list[int]] = {who: [] for who in people}
        granting = set()
        for at, (_, event) in enumerate(self.entries):
            if not isinstance(event, PersonalEvent):
                if event.type not in _IDLE:
                    self._common.append(at)
                continue
            if event.participant in self._own:
                self._own[event.participant].append(at)
            # A schedule may count from the plan's first grant, whoever had it.
            if isinstance(event, Grant) and event.plan not in granting:
                granting.add(event.plan)
                self._common.append(at)

    def common(self) -> list[Entry]:
        entries = (self.entries[at] for at in self._common)
        return [entry for entry in entries if not isinstance(entry.event, PersonalEvent)]

    def own(self, who: str) -> list[Entry]:
        return [self.entries[at] for at in self._own[who]]

    def figures(
        self,
        people: Iterable[str],
        *,
        on: date | None = None,
        without: Collection[int] = (),
        adding: Sequence[Entry] = (),
    ) -> dict[Key, Figures]:
        places = {*self._common, *(at for who in people for at in self._own[who])}
        entries = [entry for at in sorted(places) if (entry := self.entries[at]).seq not in without]
        if adding:
            entries = in_order([*entries, *adding])
        return self.view.held(self.view.book(entries, on or self.view.extent.as_of, whole=False))
