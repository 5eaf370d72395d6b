"""Deferred tax and earnings per share, against the model."""

from fractions import Fraction

import projections
from tests.simulation.comparing import agree, grants_of
from tests.simulation.costing import costings, is_valued
from tests.simulation.model import finance
from tests.simulation.model.arithmetic import to_places

_FEN = Fraction(1, 100)


def _within(what, found, exact, margin):
    if abs(Fraction(found) - exact) > margin:
        agree(what, found, Fraction(exact))


def _odd_shares(batch):
    """How far, in today's shares, an award can be from the ledger's count by rounding alone."""
    odd = 8
    for _, action in batch.actions:
        odd = odd * max(action.factor, 1) + 3 * (action.factor != 1)
    return odd


def _same_deferred_tax(rows, costing, world, query, close):
    held = {one.who: one for one in grants_of(world, query) if one.batch.key == costing.batch.key}
    cost = gain = odd_cost = odd_gain = 0
    for award, shares, given in costing.outlook(world.today):
        if grant := held.get(award.grant.who):
            growth, odd = award.among.growth, _odd_shares(grant.batch)
            each = max(close - finance.price_paid(grant.batch), 0) * given
            cost += award.value * shares * given
            gain += each * shares * growth
            odd_cost += award.value * odd / growth * given
            odd_gain += each * odd
    if len(costing.parts[0].versions) == 1:
        rows = [row for row in rows if (row.plan, row.pool, row.granted_on) == costing.batch.key]
        _within("the cost deferred", sum(row.cost for row in rows), cost, odd_cost + _FEN)
        _within("the deductible", sum(row.deductible for row in rows), gain, odd_gain + _FEN)


def deferred_tax(ledger, world, query):
    """Of the batches that were never amended, since the expense ignores some amendments."""
    if not is_valued(ledger, world, query):
        return
    quote = {"type": "market_price", "date": world.today, "close": 100}
    tried = {} if world.today in world.closes else {"with_events": [quote]}
    rows = projections.deferred_tax(ledger, rate="25%", **tried, **query)
    for costing in costings(world, query):
        _same_deferred_tax(rows, costing, world, query, world.closes.get(world.today, 100))
    for row in rows:
        lower = min(row.deductible, row.cost)
        asset, profit = (to_places(Fraction(one) / 4) for one in (row.deductible, lower))
        found = tuple(map(Fraction, (row.asset, row.to_profit, row.to_equity)))
        agree("the asset and its parts", found, (asset, profit, asset - profit))
