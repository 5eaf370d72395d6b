"""What a plan's timelines and price charts are drawn from."""

from typing import Unpack

from ledger.api import Ledger
from projections.query import Query, Scope
from projections.steps import ACCOUNTS, BatchSteps, priced_batches


def _batches(scope: Scope) -> list[BatchSteps]:
    found = []
    for batch, own in priced_batches(scope, scope.book()):
        for stakes in zip(*(one.stakes for one in scope.holdings_in(batch)), strict=True):
            for account in ACCOUNTS:
                own.counts[stakes[0].tranche, account] = sum(getattr(s, account) for s in stakes)
        found.append(own)
    return found


def batches_of(ledger: Ledger, **query: Unpack[Query]) -> list[BatchSteps]:
    """Each batch with its windows, its price's steps and its counts, and no one's own steps."""
    scope = Scope(ledger, query)
    key = ("pictures", scope.as_of, scope.plan, scope.pool)
    return scope.kept(key, lambda: _batches(scope), bytes_an_event=50)
