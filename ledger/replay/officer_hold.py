"""The part of a director's or officer's grant that stays locked until their term is appraised."""

from math import ceil
from operator import itemgetter

from ledger.replay.state.book import ONE
from ledger.replay.state.holdings import Holding, Stake
from ledger.replay.state.plans import Batch
from ledger.rules.rounding import times

_BOUND = ("director", "officer")


def keeps_a_hold(batch: Batch, tranche: int) -> bool:
    return batch.rules.officer_hold_locks and batch.issued and tranche == len(batch.tranches)


def _granted(holding: Holding) -> int:
    """What was taken up, in today's shares. An action precedes a waiver of its day."""
    batch, total = holding.batch, holding.grant.shares
    steps = [(day, factor, 0) for day, factor in batch.factors]
    steps += [(day, ONE, shares) for day, shares in holding.declined]
    for _, factor, shares in sorted(steps, key=itemgetter(0)):
        total = times(total, factor, batch.rules.rounding.shares) - shares
    return total


def hold_in(holding: Holding, stake: Stake) -> int:
    """How many of the tranche's locked shares are the hold. A bar is rounded up."""
    if stake.held:
        return stake.locked
    bound = holding.role in _BOUND or holding.person.role in _BOUND
    if not (bound and keeps_a_hold(holding.batch, stake.tranche)):
        return 0
    return min(ceil(_granted(holding) * (holding.batch.rules.officer_hold or 0)), stake.locked)
