"""The share capital, and the part of it that is in treasury."""

from tests.simulation.model.arithmetic import number, per_share, require, whole


def company(world, event):
    world.company, world.capital = event, event["share_capital"]


def open_day(world, events):
    """A count that equals the opening capital is taken before the day's events, and not after."""
    opening = [e["share_capital"] for e in events if e["type"] == "company"] or [world.capital]
    for event in events:
        if event["type"] == "share_capital" and event["total"] == opening[0]:
            world.treasury, world.opening_count = event.get("treasury", world.treasury), event
            world.met.add("capital: an opening count")


def count(world, event):
    if event is not world.opening_count:
        world.capital, world.treasury = event["total"], event.get("treasury", world.treasury)


def deliver(world, event, pool, shares):
    bought_back = event.get("from_treasury", shares * (pool.terms.get("source") == "treasury"))
    require(bought_back <= shares, "more from treasury than in all")
    world.capital += shares - bought_back
    world.treasury = max(world.treasury - bought_back, 0)


def bonus_issues(world, events):
    lots = [lot for grant in world.grants() for part in grant.parts for lot in part.lots]
    resolved, new = sum(lot.shares for lot in lots if lot.resolution), 0
    for event in [event for event in events if event["type"] == "bonus_issue"]:
        idle = world.treasury + resolved * event.get("excludes_pending", False)
        new += per_share(event) * event.get("participating_shares", world.capital - idle)
        if idle:
            world.met.add("capital: shares that take no bonus")
    world.capital += whole(new)


def resize(world, event):
    ratio = number(event["ratio"])
    world.capital, world.treasury = whole(world.capital * ratio), whole(world.treasury * ratio)


def issue(world, event):
    world.capital += event.get("shares") or whole(world.capital * per_share(event))
