"""Plans, grants, and the corrections that follow a grant."""

from copy import copy
from dataclasses import replace
from datetime import date

from tests.simulation.model import capital, officers
from tests.simulation.model.arithmetic import number, require
from tests.simulation.model.assessing import assess_for_a_waiver
from tests.simulation.model.releasing import expire
from tests.simulation.model.state import (
    Batch,
    Grant,
    Part,
    Plan,
    Pool,
    Price,
    Terms,
    chosen,
    pass_shares,
)


def plan(world, event):
    require(event["plan"] not in world.plans, "plan drafted twice")
    drafted = world.plans[event["plan"]] = Plan(event["plan"], event)
    for key, terms in event["pools"].items():
        for schedule in (terms, terms.get("late", terms)):
            require(sum(number(t["portion"]) for t in schedule["tranches"]) == 1, "portions")
        drafted.pools[key] = Pool(
            key, drafted, terms, Price(number(terms["price"])), terms["shares"]
        )


def approval(world, event):
    approved = world.plan_of(event)
    approved.approved_on = approved.approved_on or world.today


def amendment(world, event):
    amended = world.plan_of(event)
    for group in ("repurchase", "interest"):
        merged = amended.terms.get(group, {}) | event.get(group, {})
        amended.terms = amended.terms | {group: merged}
    if "ratings" in event:
        amended.terms = amended.terms | {"ratings": event["ratings"]}
    for key, changes in event.get("pools", {}).items():
        pool = amended.pools[key]
        old, pool.terms = pool.terms, pool.terms | changes
        if number(old["price"]) != number(pool.terms["price"]):
            for priced in (pool, *(b for b in pool.batches if not b.subscribed)):
                priced.price = _decided(changes)
    for pool in amended.pools.values():
        vars(pool).pop("rules", None)
        for batch in pool.batches:
            before = [number(tranche["portion"]) for tranche in batch.tranches]
            batch.terms = Terms(pool.schedule(batch.granted_on), pool.rules)
            world.note(batch, "amended", batch.terms)
            if before != [number(tranche["portion"]) for tranche in batch.tranches]:
                for held in batch.grants.values():
                    parts = [part for part in held.parts if part.locked and not part.assessed]
                    if held.parts[-1] in parts and not held.parts[-1].prorated:
                        world.note(held, "divided", parts)
                        _split_afresh(world, held, parts, 0)
    expire(world)


def _decided(event):
    return Price(number(event["price"]), event.get("adjusted_through", date.min))


def price_decision(world, event):
    pool = world.pool_of(event)
    if event.get("granted_on") == world.today:
        world.awaiting_batch.append(event)
        return
    if "granted_on" not in event:
        pool.price = _decided(event)
    for batch in world.batches_of(event) if "granted_on" in event else pool.batches:
        batch.price = _decided(event)
        for resolution in batch.resolutions:
            if not resolution.left_out:
                resolution.price = _decided(event)


def _new_batch(world, pool):
    price, terms = pool.price, Terms(pool.schedule(world.today), pool.rules)
    for decision in [one for one in world.awaiting_batch if world.pool_of(one) is pool]:
        world.awaiting_batch.remove(decision)
        price = _decided(decision)
    paid = Price(price.value)
    return Batch(pool, pool.plan, world.today, terms, terms, replace(price), paid)


def grant(world, event):
    pool, who = world.pool_of(event), event["participant"]
    require(not pool.plan.ended, "plan ended")
    if not pool.batches or pool.batches[-1].granted_on != world.today:
        pool.batches.append(_new_batch(world, pool))
    batch = pool.batches[-1]
    require(who not in batch.grants, "second grant")
    batch.grant_price = pool.rounded(batch.price.value)
    require("price" not in event or number(event["price"]) == batch.grant_price, "another price")
    officers.participant(world, event)
    counts = batch.split(event["shares"])
    parts = [Part(n, granted=shares, locked=shares) for n, shares in enumerate(counts, 1)]
    batch.grants[who] = Grant(who, batch, parts, officers.is_officer(world, who), event["shares"])
    world.note(batch.grants[who], "granted", batch.grants[who], counts)
    pool.ungranted -= event["shares"]
    expire(world)


def _leave_behind(world, batch, registered):
    """Those who are not registered become a batch of their own, with the same past."""
    others = {who: one for who, one in batch.grants.items() if one not in registered}
    if others:
        world.met.add("a batch is registered in parts")
        copied = ("price", "paid_price", "resolutions", "findings", "actions", "diary")
        rest = replace(
            batch, grants=others, **{name: copy(getattr(batch, name)) for name in copied}
        )
        batch.grants = {one.who: one for one in registered}
        batch.pool.batches.insert(batch.pool.batches.index(batch) + 1, rest)
        for one in others.values():
            one.batch = rest


def registration(world, event):
    pool, shares = world.pool_of(event), 0
    waiting = [b for b in world.batches_of(event) if not b.registered_on and chosen(b, event)]
    require(waiting and pool.terms["instrument"] != "type2", "nothing to register")
    for batch in waiting:
        _leave_behind(world, batch, chosen(batch, event))
        batch.registered_on, batch.listed_on = world.today, event.get("listed_on")
        batch.paid_price = Price(batch.price.value)
        batch.subscription_price = pool.rounded(batch.price.value)
        shares += sum(part.locked for one in batch.grants.values() for part in one.parts)
    if waiting[0].type1:
        capital.deliver(world, event, pool, shares)
    expire(world)


def _undecided(world, held):
    """The tranches among which shares can still be divided."""
    shut = [part for part in held.parts if held.batch.is_shut(part.number, world.today)]
    gone = [part for part in held.parts if part.lapsed or part.lots or part.repurchased]
    parts = [part for part in held.parts if part.locked or part not in shut + gone]
    return [part for part in parts if not part.assessed]


def _split_afresh(world, held, parts, waived):
    """What a tranche loses beyond the waiver passes to another."""
    rest, basis = sum(part.locked for part in parts) - waived, held.batch.pool.basis("waiver")
    counts = dict(zip(parts, held.batch.split(rest, [part.number for part in parts]), strict=True))
    for part, kept in counts.items():
        lapsing = min(max(part.locked - kept, 0), waived)
        waived -= lapsing
        held.forfeit(world.today, part, lapsing, "waiver", basis)
    pass_shares(
        {part: max(part.locked - kept, 0) for part, kept in counts.items()},
        {part: max(kept - part.locked, 0) for part, kept in counts.items()},
    )
    if cash := sum(part.cash for part in parts):
        for part in parts:
            part.cash = cash * part.locked / rest


def waiver(world, event):
    held, shares = world.grant_of(event), event["shares"]
    if held.batch.subscribed:
        require("tranche" in event, "registered")
        world.met.add("a registered tranche is waived")
    if "tranche" in event:
        parts = [held.parts[event["tranche"] - 1]]
        if event.get("of_qualified"):
            assess_for_a_waiver(world, held, parts[0])
    elif shares == sum(part.locked for part in held.parts):
        parts = held.parts
    else:
        parts = _undecided(world, held)
    rest = sum(part.locked for part in parts) - shares
    require(rest >= 0, "negative balance")
    world.note(held, "waived", parts, shares, not rest)
    _split_afresh(world, held, parts, shares)


def share_correction(world, event):
    held, shares = world.grant_of(event), event["shares"]
    parts = [held.parts[event["tranche"] - 1]] if "tranche" in event else held.parts
    parts = [part for part in parts if part.locked] or [part for part in parts if part.lots]
    require(parts, "nothing to correct")
    part = parts[-1]
    require((part.locked or part.lots[-1].shares) + shares >= 0, "negative balance")
    part.adjustment += shares
    if part.locked:
        part.locked += shares
    else:
        part.lots[-1].shares += shares
        part.lots = [lot for lot in part.lots if lot.shares]
