"""Departures and termination."""

from fractions import Fraction

from tests.simulation.model.arithmetic import months_after, number, require, whole
from tests.simulation.model.state import is_covered


def _lock_ended(world, batch, part):
    opening = batch.opening(part.number)
    return opening is not None and opening <= world.today


def _served(world, batch, part, rule):
    """The part of a tranche's own months that was served."""
    since = batch.tranches[part.number - 2]["months"] if part.number > 1 else 0
    months = range(since, batch.tranches[part.number - 1]["months"])
    start = batch.start
    begun = sum(start is not None and months_after(start, n) <= world.today for n in months)
    require(rule.get("months", 0) <= len(months), "too many months")
    return Fraction(rule.get("months", begun), len(months))


def _kept(world, grant, part, rule):
    batch, treatment = grant.batch, rule["treatment"]
    if treatment == "keep":
        return 1
    if treatment == "reduce":
        require("keep" in rule, "no portion to keep")
        return number(rule["keep"])
    if treatment == "pro_rata":
        counted, part.prorated = part.prorated, True
        if counted or _lock_ended(world, batch, part):
            return 1
        following = next(one for one in grant.parts if not _lock_ended(world, batch, one))
        return _served(world, batch, part, rule) if part is following else 0
    if treatment == "grace" and (part.assessed or _lock_ended(world, batch, part)):
        ends = months_after(world.today, rule.get("grace_months", 6))
        if not part.grace or ends < part.grace[0]:
            part.grace = (ends, rule["reason"], rule["price"])
        return 1
    if treatment == "current_year":
        year = batch.tranches[part.number - 1].get("year")
        require(year, "no year")
        part.rating_waived |= year == world.today.year
        return int(year <= world.today.year)
    return 0


def _resolved_early(world, grant, part, departure):
    resolution = grant.resolved_early.get(departure["seq"])
    if not (resolution and is_covered(resolution.event, part, departure["reason"])):
        return None
    world.met.add("a resolution before the last day")
    return resolution


def _reclaim(world, grant, rule):
    for release in world.releases if rule.get("clawback") or "gains" in rule else ():
        if release.grant is grant:
            release.reclaimed_by = release.reclaimed_by or rule["seq"]
            release.stated |= "gains" in rule
    if "gains" in rule:
        world.gains[grant.key[:2]] = number(rule["gains"])


def repayment(world, event):
    owing = [*world.gains, *(one.grant.key[:2] for one in world.releases if one.reclaimed_by)]
    require((event["participant"], event["plan"]) in owing, "no gains are owed")


def departure(world, event):
    if "plan" in event:
        world.plan_of(event)
    treatments = set()
    for grant in world.grants():
        plan = grant.batch.plan
        if grant.who != event["participant"] or event.get("plan", plan.key) != plan.key:
            continue
        rule = grant.batch.pool.setting("departures", event["reason"], {})
        rule = {"price": "grant_price"} | rule | event
        grant.ended |= rule.get("treatment") == "forfeit"
        _reclaim(world, grant, rule)
        how = "withdrawal" if event["reason"] == "withdrawal" else "departure"
        for part in grant.parts:
            if rule.get("accelerate"):
                world.note(grant, "accelerated", part)
            if not part.locked:
                if rule.get("treatment") == "forfeit":
                    world.note(grant, "lost", part, 0, how)
                continue
            treatments.add(rule.get("treatment"))
            require(rule.get("treatment", "board") != "board", "no treatment")
            kept = _kept(world, grant, part, rule)
            lost = part.locked - whole(part.locked * kept)
            resolution = _resolved_early(world, grant, part, event) if lost else None
            grant.forfeit(world.today, part, lost, event["reason"], rule["price"], resolution)
            part.rating_waived |= rule.get("waive_rating", False)
            if part.rating_waived:
                part.rating_waived_on = min(part.rating_waived_on, world.today)
            world.note(grant, "lost", part, kept, how)
    for name, treatment in (("keep", "reduce"), ("months", "pro_rata")):
        require(name not in event or not treatments or treatment in treatments, "idle field")


def termination(world, event):
    plan = world.plan_of(event)
    require(not plan.ended, "plan ended")
    plan.ended = True
    for grant in [grant for grant in world.grants() if grant.batch.plan is plan]:
        usual = {"price": grant.batch.pool.basis("termination")}
        rule = grant.batch.pool.setting("terminations", event.get("reason"), usual)
        basis, grant.ended = rule["price"], True
        if grant.who in event.get("responsible", []):
            basis = rule.get("responsible_price", basis)
        how = "forfeiture" if event.get("accounting") == "forfeiture" else "termination"
        for part in grant.parts:
            world.note(grant, "lost", part, 0, how)
            grant.forfeit(world.today, part, part.locked, "termination", basis)
