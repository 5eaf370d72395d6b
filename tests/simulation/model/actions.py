"""Corporate actions."""

from fractions import Fraction
from typing import NamedTuple

from tests.simulation.model import capital
from tests.simulation.model.arithmetic import number, per_share, whole


class Action(NamedTuple):
    """Shares are multiplied by `factor`, and a price becomes (P − cash + paid_in) ÷ factor."""

    factor: Fraction
    cash: Fraction = 0
    paid_in: Fraction = 0
    withheld: Fraction = 0


def _move(world, pool, price, action):
    if price is None or world.today <= price.through or (action.factor == 1 and not action.cash):
        return
    floor = min(price.value, number(pool.rules.get("price_floor", 1)))
    value = (max(price.value - action.cash, floor) + action.paid_in) / action.factor
    price.value = value if pool.setting("rounding", "carry", "") == "exact" else pool.rounded(value)


def _resize(grant, factor, parts, lots):
    """The odd shares go to the last locked tranche, or else to the last lot."""
    before = [part.locked + part.to_repurchase for part in grant.parts]
    total = sum(part.locked for part in parts) + sum(lot.shares for lot in lots)
    odd = whole(total * factor, grant.batch.pool.setting("rounding", "shares", "down"))
    for part in parts:
        part.locked = whole(part.locked * factor)
        odd -= part.locked
    for lot in lots:
        lot.shares = whole(lot.shares * factor)
        odd -= lot.shares
    if parts:
        parts[-1].locked += odd
    elif lots:
        lots[-1].shares += odd
    for part, old in zip(grant.parts, before, strict=True):
        part.adjustment += part.locked + part.to_repurchase - old
        part.lots = [lot for lot in part.lots if lot.shares]


def _adjust_grant(grant, action, of_resolved):
    locked = [part for part in grant.parts if part.locked]
    lots = [lot for part in grant.parts for lot in part.lots]
    for part in locked if action.withheld else ():
        part.cash += part.locked * action.withheld
    for lot in lots if action.withheld else ():
        lot.cash += lot.shares * (of_resolved if lot.resolution else action).withheld
    if action.factor != of_resolved.factor:
        _resize(grant, of_resolved.factor, [], [lot for lot in lots if lot.resolution])
        lots = [lot for lot in lots if not lot.resolution]
    if action.factor != 1:
        _resize(grant, action.factor, locked, lots)
        how = grant.batch.pool.setting("rounding", "shares", "down")
        grant.size = whole(grant.size * action.factor, how)
        for part in grant.parts:
            if any(lapse.cause == "expiry" and lapse.shares for lapse in part.lapses):
                part.missed.append(action.factor)


def _adjust_pool(world, pool, action):
    _move(world, pool, pool.price, action)
    how = pool.setting("rounding", "shares", "down")
    pool.ungranted = whole(pool.ungranted * action.factor, how)


def _adjust_batch(world, batch, action, of_resolved):
    for priced, its in [(batch, action), *((one, of_resolved) for one in batch.resolutions)]:
        _move(world, batch.pool, priced.price, its)
        _move(world, batch.pool, priced.paid_price, its._replace(cash=0))
    for resolution in batch.resolutions:
        _move(world, batch.pool, resolution.market, of_resolved)
        _move(world, batch.pool, resolution.stated, of_resolved)
        resolution.left_out |= action != of_resolved
    batch.actions.append((world.today, action))
    world.note(batch, "grown", action.factor)
    for grant in batch.grants.values():
        _adjust_grant(grant, action, of_resolved)


def _spread(dividend):
    if "total_shares" in dividend:
        return per_share(dividend) * dividend["participating_shares"] / dividend["total_shares"]
    return number(dividend.get("virtual_per_share", 0)) or per_share(dividend)


def _distributed(events, terms, registered):
    dividends = [event for event in events if event["type"] == "dividend"]
    factor = Fraction(1) + sum(per_share(e) for e in events if e["type"] == "bonus_issue")
    if registered and terms.get("dividends") == "withhold":
        return Action(factor, withheld=sum(map(per_share, dividends)))
    deducted = per_share if terms.get("dividend_basis") == "paid" else _spread
    return Action(factor, sum(map(deducted, dividends)))


def distribution(world, events):
    """All of a day's dividends and bonus issues."""
    capital.bonus_issues(world, events)
    reaching_all = [event for event in events if not event.get("excludes_pending")]
    for pool in world.pools():
        _adjust_pool(world, pool, _distributed(events, pool.rules, False))
    for batch in world.batches():
        met = batch.pool.rules, batch.subscribed
        _adjust_batch(world, batch, _distributed(events, *met), _distributed(reaching_all, *met))


def resizing(world, event):
    capital.resize(world, event)
    action = Action(number(event["ratio"]))
    for pool in world.pools():
        _adjust_pool(world, pool, action)
    for batch in world.batches():
        _adjust_batch(world, batch, action, action)


def rights_issue(world, event):
    capital.issue(world, event)
    n, close, price = per_share(event), number(event["close"]), number(event["price"])
    by_value = Action(close * (1 + n) / (close + price * n))
    for pool in world.pools():
        _adjust_pool(world, pool, by_value)
    for batch in world.batches():
        formula, action = batch.pool.rules.get("rights_after_registration"), by_value
        if batch.subscribed and formula == "subscription":
            action = Action(1 + n, paid_in=price * n)
        elif batch.subscribed and formula == "none":
            world.met.add("a rights issue adjusts nothing")
            continue
        _adjust_batch(world, batch, action, action)
