"""Who is an officer, and the part of the last tranche that stays locked for them."""

from datetime import date
from math import ceil

from tests.simulation.model.arithmetic import number


def participant(world, event):
    known = world.people.setdefault(event["participant"], {})
    known |= {name: event[name] for name in ("role", "term_ends") if name in event}
    if "term_appraised" in event:
        frees = min(world.today, known.get("term_ends", date.max))
        known["frees_before"] = frees if event["term_appraised"] else date.min


def is_officer(world, who):
    return world.people.get(who, {}).get("role") in ("director", "officer")


def is_freed(world, grant):
    return grant.batch.granted_on < world.people[grant.who].get("frees_before", date.min)


def hold(world, grant, part):
    terms = grant.batch.plan.terms
    if not (terms.get("officer_hold_locks") and grant.batch.subscribed and part is grant.parts[-1]):
        return 0
    if part.only_hold:
        return part.locked
    if not (grant.officer or is_officer(world, grant.who)):
        return 0
    return min(ceil(grant.size * number(terms["officer_hold"])), part.locked)
