"""Obligations, resolutions and payments."""

from dataclasses import replace
from datetime import date
from fractions import Fraction

from tests.simulation.model import payments
from tests.simulation.model.arithmetic import months_after, number, require, to_places
from tests.simulation.model.state import Price, Resolution, chosen, is_covered

_USUAL_RATES = {0: "1.5%", 2: "2.1%", 3: "2.75%"}


def _interest(batch, terms, priced, until):
    """On one share."""
    start = batch.day_of(terms.get("start", "registration"))
    years = sum(months_after(start, 12 * n) <= until for n in range(1, 5))
    rates = terms.get("rates", _USUAL_RATES)
    rate = number(rates[max(held for held in rates if held <= years)])
    principal = priced.paid_price if terms.get("principal") == "paid_price" else priced.price
    days = max((until - start).days, 0)
    return batch.pool.rounded(principal.value) * rate * days / terms.get("day_count", 365)


def _interest_ends(batch, lot, paid_on):
    """None while interest is still running."""
    resolved = lot.resolution.event if lot.resolution else {}
    ends = {"resolution": resolved.get("date"), "payment": paid_on, "departure": lot.day}
    return (
        resolved.get("interest_until") or ends[batch.pool.setting("interest", "end", "resolution")]
    )


def _priced(world, batch, basis, resolution, until, shares):
    pool, priced = batch.pool, resolution or batch
    terms = resolution.interest if resolution else pool.rules.get("interest", {})
    price = adjusted = pool.rounded(priced.price.value)
    each, separate = 0, terms.get("form") == "separate"
    if basis == "with_interest":
        each = _interest(batch, terms, priced, until or world.today)
        price = price if separate else pool.rounded(price + each)
    if resolution and resolution.stated:
        price = pool.rounded(resolution.stated.value)
    elif resolution and basis == "lower_of_market":
        price = min(price, pool.rounded(resolution.market.value))
    amount, interest = to_places(shares * price), 0
    if separate:
        interest = to_places(shares * each)
        amount += interest
    elif basis == "with_interest":
        interest = max(amount - to_places(shares * adjusted), 0)
    return {"price": price, "interest": interest, "amount": amount}


def obligations(world, grant, lots, paid_on=None):
    shares = {}
    for lot in lots:
        until = _interest_ends(grant.batch, lot, paid_on) if lot.basis == "with_interest" else None
        key = (lot.cause, lot.basis, lot.resolution, until)
        shares[key] = shares.get(key, 0) + lot.shares
    return [
        {
            "cause": cause,
            "basis": basis,
            "status": "resolved" if resolution else "estimated",
            "resolution": resolution and resolution.event["seq"],
            "shares": count,
            **_priced(world, grant.batch, basis, resolution, until, count),
        }
        for (cause, basis, resolution, until), count in shares.items()
    ]


def _covered(world, event, is_due):
    """By grant, its lots as (part, lot). One that `counts` cuts through is divided."""
    left, covered = dict(event.get("counts", {})), {}
    for grant in [one for b in world.batches_of(event, any_pool=True) for one in chosen(b, event)]:
        lots = covered[grant] = []
        for part, lot in [(its, one) for its in grant.parts for one in its.lots]:
            most = left.get(grant.who, lot.shares)
            if not (most and is_due(lot) and is_covered(event, part, lot.cause)):
                continue
            if most < lot.shares:
                world.met.add("part of a lot is settled")
                cash = Fraction(lot.cash * most) / lot.shares
                part.lots.append(replace(lot, shares=lot.shares - most, cash=lot.cash - cash))
                lot.shares, lot.cash = most, cash
            if grant.who in left:
                left[grant.who] -= lot.shares
            lots.append((part, lot))
    require(not any(left.values()), "more counted than is owed")
    return covered


def _resolution(batch, event):
    through, market, stated = event.get("adjusted_through", date.min), None, None
    if "price" in event:
        stated = Price(number(event["price"]), through)
    if "market_price" in event:
        market = Price(number(event["market_price"]), date.min if stated else through)
    prices = replace(batch.price), replace(batch.paid_price), market, stated
    return Resolution(event, batch.pool.rules.get("interest", {}), *prices)


def _coming_departure(world, grant, resolution):
    pool, coming = grant.batch.pool, []
    for event in world.known:
        if event["type"] == "departure" and event["participant"] == grant.who:
            rule = pool.setting("departures", event["reason"], {}) | event
            soon = world.today < event["date"] <= months_after(world.today, 3)
            covered = event["reason"] in resolution.get("causes", [event["reason"]])
            here = event.get("plan", pool.plan.key) == pool.plan.key
            coming += [event] * (soon and covered and here and rule.get("treatment") != "keep")
    return min(coming, key=lambda event: event["date"], default=None)


def repurchase_resolution(world, event):
    priced, resolutions, covers = "price" in event or "market_price" in event, {}, False
    for batch in world.batches_of(event, any_pool=True):
        resolutions[batch] = _resolution(batch, event)
        batch.resolutions.append(resolutions[batch])
    for grant, lots in _covered(world, event, _is_unresolved).items():
        for _, lot in lots:
            require(lot.basis != "lower_of_market" or priced, "no market price")
            lot.resolution, lot.early, covers = resolutions[grant.batch], False, True
        named = "participants" in event and grant.batch.subscribed and not lots
        named = named and any(part.locked for part in grant.parts)
        if named and (departure := _coming_departure(world, grant, event)):
            grant.resolved_early[departure["seq"]], covers = resolutions[grant.batch], True
    require(covers, "nothing to resolve")


def _is_unresolved(lot):
    return lot.early or not lot.resolution


def _is_payable(lot, event):
    named = event.get("resolution")
    return lot.resolution and named in (None, lot.resolution.event.get("id"))


def _share_out(rows, paid):
    """In proportion to the computed amounts, down to the fen. The last row takes the rest."""
    due = sum(row["amount"] for row in rows)
    for row in rows:
        computed = row["amount"]
        row["amount"] = Fraction(paid * computed * 100 // due, 100) if computed < due else paid
        paid, due = paid - row["amount"], due - computed
        if row["basis"] == "with_interest":
            row["interest"] = max(row["interest"] + row["amount"] - computed, 0)


def repurchase(world, event):
    paid = {}
    for grant, lots in _covered(world, event, lambda lot: _is_payable(lot, event)).items():
        for part, lot in lots:
            part.lots.remove(lot)
            part.repurchased += lot.shares
            world.capital -= lot.shares
        paid_on = event.get("paid_on", world.today)
        if rows := obligations(world, grant, [lot for _, lot in lots], paid_on):
            paid[grant] = [row | {"status": "paid"} for row in rows]
            grant.paid += paid[grant]
    require(paid, "nothing to pay")
    for who, amount in event.get("actual", {}).items():
        rows = [row for grant in paid if grant.who == who for row in paid[grant]]
        require(rows, "actual of no one grant")
        _share_out(rows, number(amount))
    for grant, rows in paid.items():
        due = sum(row["amount"] for row in rows)
        if (money := payments.paid(world, event, grant, due)) != due:
            _share_out(rows, money)
    world.settled[event["seq"]] = {
        grant.key: (sum(row["shares"] for row in rows), sum(row["amount"] for row in rows))
        for grant, rows in paid.items()
    }
