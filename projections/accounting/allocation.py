"""A batch's cost, divided among periods and among participants or business units."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from datetime import date
from fractions import Fraction
from operator import itemgetter
from typing import NamedTuple

from ledger.basics.text import SEMICOLON, Text
from ledger.events.grants import Grant
from ledger.events.people import Participant
from ledger.replay.state.steps import Entry
from ledger.rules.rounding import times
from ledger.rules.windows import DAY
from ledger.values.spelling import Number, figure
from projections.accounting.costs import Costs, together
from projections.accounting.expectation import Movements

# Whom a cost is laid to, from each day on: a participant, a unit, or nobody in particular.
Bearers = tuple[tuple[date, str | None], ...]

_NOBODY: Bearers = ((date.min, None),)


class Charge(NamedTuple):
    """The cumulative cost of `shares` went from `before` to `after` by `day`. Both are in fen."""

    day: date
    bearer: str | None
    costs: Costs
    shares: Movements
    before: Number
    after: Number

    def working(self) -> Text:
        old, new = Fraction(self.before, 100), Fraction(self.after, 100)
        change = f"{figure(new, 2)} − {figure(old, 2)} = {figure(new - old, 2)}"
        return SEMICOLON.join([self.costs.working(self.shares, self.day), change])


def units_of(entries: Sequence[Entry]) -> dict[str, Bearers]:
    """Each person's units. The first that is recorded also stands for the time before it."""
    units: dict[str, Bearers] = {}
    for _, event in entries:
        if isinstance(event, Grant | Participant) and event.unit:
            known = units.get(event.participant, ())
            if not known or known[-1][1] != event.unit:
                since = event.date if known else date.min
                units[event.participant] = (*known, (since, event.unit))
    return units


def _parts(
    costs: Costs, participant: str | None, grouping: str | None, units: dict[str, Bearers]
) -> Sequence[tuple[Bearers | None, Movements]]:
    """A part with no bearers is there only so that the next one's fen are shared as in full."""
    if grouping not in ("participant", "unit"):
        bearers = {participant: _NOBODY}
    elif grouping == "unit":
        bearers = {who: units.get(who, _NOBODY) for who in costs.grants}
    else:
        bearers = {who: ((date.min, who),) for who in costs.grants}
    if participant is not None or None in bearers:
        *before, last = costs.parts_to(participant)
        return [*((None, shares) for shares in before), (bearers[participant], last)]
    members: dict[Bearers, list[Movements]] = {}
    for who, shares in costs.grants.items():
        members.setdefault(bearers[who], []).append(shares)
    return [(key, one[0] if len(one) == 1 else together(one)) for key, one in members.items()]


def allocate(
    costs: Costs,
    ends: Sequence[date],
    participant: str | None,
    grouping: str | None,
    units: dict[str, Bearers],
    *,
    exact: bool,
) -> Iterator[Charge]:
    """Every change in the cumulative cost at the periods' `ends`, rounded as booked or `exact`."""
    parts = _parts(costs, participant, grouping, units)
    cumulative: Iterator[Sequence[Number]] = costs.shared((shares for _, shares in parts), ends)
    if exact:
        cumulative = ([costs.exact(shares, day) * 100 for day in ends] for _, shares in parts)
    for (bearers, shares), fen in zip(parts, cumulative, strict=True):
        if bearers is None:
            continue
        points = dict(zip(ends, fen, strict=True))
        # What had accrued before a transfer stays with the old unit.
        for since, _ in bearers[1:]:
            if since <= ends[-1]:
                cost: Fraction = costs.exact(shares, since - DAY)
                points.setdefault(since - DAY, cost * 100 if exact else times(100, cost, "half_up"))
        before: Number = 0
        for day, after in sorted(points.items()):
            if after != before:
                bearer = bearers[bisect_right(bearers, day, key=itemgetter(0)) - 1][1]
                yield Charge(day, bearer, costs, shares, before, after)
                before = after
