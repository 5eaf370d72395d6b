"""Applying events, a day at a time."""

from itertools import groupby

from tests.simulation.model import (
    actions,
    assessing,
    capital,
    granting,
    leaving,
    officers,
    payments,
    releasing,
    repurchasing,
)
from tests.simulation.model.arithmetic import DAY, number, require
from tests.simulation.model.state import World


def _results(world, event):
    for group in ("metrics", "industry", "peers"):
        for metric, figure in event.get(group, {}).items():
            world.results[group, event["year"], metric] = figure


def _rating(world, event):
    if "plan" in event:
        world.plan_of(event)
    world.ratings[event["participant"], event["year"], event.get("plan")] = event


def _market_price(world, event):
    world.closes[world.today] = number(event["close"])


def _closed_days(events):
    """A closure belongs to the calendar, whatever the as-of date."""
    for event in events:
        if event["type"] == "closure":
            days = (event.get("until", event["date"]) - event["date"]).days
            yield from (event["date"] + DAY * n for n in range(days + 1))


def _nothing(world, event):
    """For events that move no share and no price."""


def _valuation(world, event):
    for batch in world.batches_of({"granted_on": world.today} | event):
        for figures in (event.get("months"), event.get("unit_value")):
            fits = not isinstance(figures, list) or len(figures) == len(batch.tranches)
            require(fits, "not a figure a tranche")
        batch.valuation = event


def _estimate(world, event):
    for batch in world.batches_of(event):
        world.note(batch, "estimated", event)


# In the order of a day. Dividends and bonus issues are one step.
HANDLERS = {
    "company": capital.company,
    "plan": granting.plan,
    "approval": granting.approval,
    "amendment": granting.amendment,
    "participant": officers.participant,
    "results": _results,
    "rating": _rating,
    "market_price": _market_price,
    "disclosure": _nothing,
    "closure": _nothing,
    "dividend": None,
    "bonus_issue": None,
    "split": actions.resizing,
    "consolidation": actions.resizing,
    "rights_issue": actions.rights_issue,
    "new_issue": capital.issue,
    "price_decision": granting.price_decision,
    "share_correction": granting.share_correction,
    "grant": granting.grant,
    "waiver": granting.waiver,
    "registration": granting.registration,
    "valuation": _valuation,
    "estimate": _estimate,
    "account": _nothing,
    "payment": payments.payment,
    "qualification": assessing.qualification,
    "assessment": assessing.assessment,
    "unlock": releasing.release,
    "vest": releasing.release,
    "exercise": releasing.exercise,
    "group_exercise": releasing.release,
    "departure": leaving.departure,
    "termination": leaving.termination,
    "repurchase_resolution": repurchasing.repurchase_resolution,
    "repurchase": repurchasing.repurchase,
    "cancellation": releasing.cancellation,
    "share_capital": capital.count,
    "tax_payment": _nothing,
    "clawback_repayment": leaving.repayment,
}
RANK = {kind: rank for rank, kind in enumerate(HANDLERS)}


def advance(world, day):
    since, world.today = world.today, day
    releasing.expire(world, since)


def apply_day(world, events):
    events = sorted(events, key=lambda event: RANK[event["type"]])
    distribution = [event for event in events if HANDLERS[event["type"]] is None]
    world.events_of_the_day = events
    capital.open_day(world, events)
    for event in events:
        if handler := HANDLERS[event["type"]]:
            handler(world, event)
        elif event is distribution[0]:
            actions.distribution(world, distribution)
    require(not world.awaiting_batch, "no such batch")
    payments.close_day(world)


def replay(events, as_of=None):
    world = World(known=events, closures=set(_closed_days(events)))
    in_order = sorted(events, key=lambda event: event["date"])
    for day, of_the_day in groupby(in_order, lambda event: event["date"]):
        if as_of is None or day <= as_of:
            advance(world, day)
            apply_day(world, of_the_day)
    if as_of:
        advance(world, as_of)
    releasing.note_lapses(world)
    return world
