"""Grants in the shares of one day, as filings state them after a bonus issue.

The book leaves released and cancelled shares as they were counted on their day. A notice adjusts
the whole grant, so that a tranche of 30% still reads 30%.
"""

from collections.abc import Iterable
from datetime import date
from operator import itemgetter
from typing import NamedTuple

from ledger.replay.state.book import ONE
from ledger.replay.state.holdings import Holding, Released
from ledger.replay.state.plans import Batch
from ledger.rules.rounding import times

Dated = tuple[date, int]


class Standing(NamedTuple):
    """granted = released + locked + forfeited. What was never taken up is no part of it."""

    granted: int
    released: int
    locked: int
    forfeited: int
    waived: int


def restate(batch: Batch, counts: Iterable[Dated]) -> int:
    """The sum of counts of several days, carried through each later action by the plan's rule."""
    if not batch.factors:
        return sum([shares for _, shares in counts])
    total, mode = 0, batch.rules.rounding.shares
    # An action precedes whatever else happens to shares on its day.
    steps = [(day, factor, 0) for day, factor in batch.factors] + [(d, ONE, n) for d, n in counts]
    for _, factor, shares in sorted(steps, key=itemgetter(0)):
        total = times(total, factor, mode) + shares
    return total


def restate_releases(batch: Batch, lines: Iterable[Released]) -> int:
    return restate(batch, [(line.moment.date, line.shares) for line in lines])


def standing(holding: Holding) -> Standing:
    batch, counts = holding.batch, [(holding.batch.granted_on, holding.grant.shares)]
    locked = lost = 0
    for stake in holding.stakes:
        counts += stake.corrections
        locked += stake.locked
        lost += stake.to_repurchase + stake.repurchased + stake.lapsed
    waived = holding.declined
    granted = restate(batch, counts + [(day, -shares) for day, shares in waived])
    released = gone = max(granted - locked, 0)
    # An odd share from rounding must not read as forfeited by someone who lost nothing.
    if lost > sum(shares for _, shares in waived):
        released = min(restate_releases(batch, holding.releases), gone)
    return Standing(locked + gone, released, locked, gone - released, restate(batch, waived))
