"""Release, exercise, expiry and cancellation."""

from datetime import date
from fractions import Fraction

from tests.simulation.model import capital, officers, payments
from tests.simulation.model.arithmetic import number, require, to_places, whole
from tests.simulation.model.assessing import assess
from tests.simulation.model.state import Release, chosen, is_covered, pass_shares

RELEASES = {"type1": "unlock", "type2": "vest", "option": "group_exercise"}


def _close_window(world, grant, part, day):
    held = officers.hold(world, grant, part)
    if part.locked > held:
        grant.batch.diary.append((day, grant, "lost", part, Fraction(held, part.locked), "expiry"))
        grant.forfeit(day, part, part.locked - held, "expiry", grant.batch.pool.basis("expiry"))
    if held:
        part.only_hold = True
        world.met.add("an officer's hold outlives its window")


def expire(world, since=None):
    """Ends the windows and grace periods that have run out since that day, or else today."""
    since = since or world.today
    for batch in world.batches():
        for index in range(len(batch.tranches)):
            closing = batch.closing(index + 1) or date.max
            for grant in batch.grants.values():
                part = grant.parts[index]
                ends = part.grace[0] if part.grace else date.max
                if part.locked and closing <= min(ends, world.today):
                    _close_window(world, grant, part, max(closing, since))
                if ends <= world.today:
                    grant.ended = True
                    if part.locked:
                        batch.diary.append((ends, grant, "lost", part, 0, "grace"))
                        grant.forfeit(ends, part, part.locked, *part.grace[1:])


def _take_back(part, cause, most):
    """Returns how many of the shares had lapsed."""
    before = part.lapsed
    for lot in [lot for lot in part.lots if lot.cause == cause and not lot.resolution]:
        shares = min(lot.shares, most)
        cash = lot.cash and lot.cash * shares / lot.shares
        lot.shares, lot.cash, most = lot.shares - shares, lot.cash - cash, most - shares
        part.locked, part.cash = part.locked + shares, part.cash + cash
    part.lots = [lot for lot in part.lots if lot.shares]
    for lapse in [one for one in part.lapses if one.cause == cause and not one.cancellation]:
        shares = min(lapse.shares, most)
        lapse.shares, most = lapse.shares - shares, most - shares
        part.lapsed, part.locked = part.lapsed - shares, part.locked + shares
    return before - part.lapsed


def _revive(world, grant, part):
    """Shares that lapsed on expiry catch up with the actions that they missed."""
    before = part.locked
    lapsed = grown = _take_back(part, "expiry", 10**18)
    for factor in part.missed:
        grown = whole(grown * factor, grant.batch.pool.setting("rounding", "shares", "down"))
    part.adjustment += grown - lapsed
    part.locked += grown - lapsed
    part.missed = []
    if part.locked > before:
        part.only_hold = False
        world.note(grant, "revived", part)


def _make_up(world, grant, part, shares):
    """More was received than qualified: from what the assessment took, then from the far end."""
    require(not grant.batch.option, "negative balance")
    for cause in ("individual", "company"):
        before = part.locked
        _take_back(part, cause, shares - before)
        world.note(grant, "brought_back", part, part.locked - before)
    for later in reversed(grant.parts[part.number :]):
        drawn = min(shares - part.locked, later.locked)
        world.note(grant, "drawn", part, later, drawn, 0 < drawn == later.locked)
        pass_shares({later: drawn}, {part: drawn})
    require(part.locked == shares, "negative balance")


def _hand_over(world, event, grant, part, shares):
    """Returns the shares and the money."""
    if shares > part.locked:
        _make_up(world, grant, part, shares)
    world.note(grant, "released", part, shares, shares == part.locked)
    price, cash = grant.batch.pool.rounded(grant.batch.price.value), part.take(shares)
    part.released += shares
    due = to_places(cash if grant.batch.type1 else shares * price)
    money = payments.paid(world, event, grant, due)
    world.releases.append(Release(world.today, grant, part, shares, price, money))
    return shares, money


def _due(world, event, batch):
    """The grants that a release reaches. After the window, those are the holds that are free."""
    number = event["tranche"]
    if not batch.has_opened(number, world.today):
        return None
    if "overdue" in event or not batch.is_shut(number, world.today):
        return chosen(batch, event)
    held = [one for one in chosen(batch, event) if one.parts[number - 1].locked]
    return [grant for grant in held if officers.is_freed(world, grant)] or None


def release(world, event):
    due = [_due(world, event, batch) for batch in world.batches_of(event)]
    require(due.count(None) < len(due), "outside the window")
    pool = world.pool_of(event)
    require(RELEASES[pool.terms["instrument"]] == event["type"], "other instrument")
    actual, lines, included = event.get("actual", {}), {}, []
    for grant in [grant for grants in due for grant in grants or ()]:
        part = grant.parts[event["tranche"] - 1]
        if "overdue" in event and grant.batch.is_shut(part.number, world.today) and not grant.ended:
            _revive(world, grant, part)
        assess(world, grant, part)
        held = 0 if officers.is_freed(world, grant) else officers.hold(world, grant, part)
        shares = actual.get(grant.who, part.locked - held)
        if not part.assessed or not (shares or part.locked):
            continue
        included.append(grant.who)
        if shares:
            if part.only_hold:
                world.met.add("an officer's hold is released")
            lines[grant.key] = _hand_over(world, event, grant, part, shares)
        part.only_hold |= 0 < part.locked <= held
    require(all(included.count(who) == 1 for who in actual), "actual of no one grant")
    require(lines, "nothing to release")
    shares = sum(count for count, _ in lines.values())
    require(event.get("officer_locked", 0) <= shares, "more barred than unlocked")
    if event["type"] != "unlock":
        capital.deliver(world, event, pool, shares)
    world.settled[event["seq"]] = lines
    expire(world)


def exercise(world, event):
    found = [
        (grant, part)
        for batch in world.batches_of(event, any_pool=True)
        if batch.option and (grant := batch.grants.get(event["participant"]))
        for part in grant.parts
        if event.get("tranche", part.number) == part.number
        if part.locked and batch.has_opened(part.number, world.today)
    ]
    require(len(found) == 1, "not one open tranche")
    ((grant, part),), pool = found, found[0][0].batch.pool
    assess(world, grant, part, by_own_act=True)
    require(event["shares"] <= part.locked, "more than is exercisable")
    price = pool.rounded(grant.batch.price.value)
    require("price" not in event or number(event["price"]) == price, "another price")
    capital.deliver(world, event, pool, event["shares"])
    notable = {
        "in part": event["shares"] < part.locked,
        "twice on a day": any(r.part is part and r.day == world.today for r in world.releases),
        "when adjusted": part.released and part.adjustment,
    }
    world.met.update(f"options: exercised {how}" for how, holds in notable.items() if holds)
    world.settled[event["seq"]] = {
        grant.key: _hand_over(world, event, grant, part, event["shares"])
    }


def note_lapses(world):
    for grant in [grant for grant in world.grants() if grant.batch.option]:
        for cause in {one.cause for p in grant.parts for one in p.lapses if one.had_qualified}:
            cause = cause if cause in ("expiry", "termination", "waiver") else "leaving"
            world.met.add(f"options: vested ones lapse on {cause}")


def cancellation(world, event):
    lapses = [
        lapse
        for batch in world.batches_of(event, any_pool=True)
        for grant in chosen(batch, event)
        for part in grant.parts
        for lapse in part.lapses
        if lapse.shares and is_covered(event, part, lapse.cause)
    ]
    require(lapses, "nothing to cancel")
    for lapse in lapses:
        lapse.cancellation = lapse.cancellation or event["seq"]
