"""Deferred tax and earnings per share, against the model."""

from collections import Counter
from fractions import Fraction
from itertools import pairwise

import projections
from tests.simulation.comparing import agree, grants_of
from tests.simulation.costing import costings, is_valued
from tests.simulation.model import finance
from tests.simulation.model.arithmetic import DAY, to_places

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


def _share_days(costing, since, until):
    """By award, its shares of the grant day, added up over the days of the period."""
    changes = {entry[0] for part in costing.parts for entry in part.batch.diary}
    days = sorted({since, until + DAY} | {day for day in changes if since < day <= until})
    total = Counter()
    for day, following in pairwise(days):
        for award in costing.awards(day):
            total[award] += award.held * (following - day).days + award.left[day]
    return total


def _incremental(costing, world, since, average_price):
    """The shares issued for nothing, and how far odd shares could move that figure."""
    share_days, days = _share_days(costing, since, world.today), (world.today - since).days + 1
    batches, shares, odd = (
        {one.who: one.batch for one in world.grants() if one.batch.key == costing.batch.key},
        0,
        0,
    )
    for award, _, given in costing.outlook(world.today):
        batch, growth = batches[award.grant.who], award.among.growth
        price = finance.price_paid(batch) + award.value * (1 - given) / growth
        free = max(1 - price / average_price, 0)
        shares += Fraction(share_days[award], days) * growth * free
        odd += _odd_shares(batch) * free
    return shares, odd


def eps(ledger, world, query):
    """Where no batch has a company ratio or an amendment. The dividends are taken as given."""
    query, since = query | {"participant": None}, world.today.replace(month=1, day=1)
    batches = world.batches()
    judged = any(b.findings or "condition" in b.tranches[0] for b in world.hindsight().batches())
    if judged or any(batch.terms is not batch.first_terms for batch in batches):
        return
    if not is_valued(ledger, world, query):
        return
    (row,) = projections.eps(ledger, profit=10**9, shares=10**6, average_price=150, **query)
    each = [_incremental(costing, world, since, 150) for costing in costings(world, query)]
    shares, odd = sum(one[0] for one in each), sum(one[1] for one in each)
    _within("the incremental shares", row.incremental, shares, odd + 1)
    basic = (10**9 - Fraction(row.dividends)) / 10**6
    agree("the basic earnings", Fraction(row.basic), to_places(basic, 4))
    diluted = min(10**9 / (10**6 + Fraction(row.incremental)), basic)
    _within("the diluted earnings", row.diluted, diluted, Fraction(1, 1000))
    world.tally["earnings per share worked out"] += 1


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
