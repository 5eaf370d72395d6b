"""A random history, grown a day at a time against the model."""

from datetime import date
from typing import NamedTuple

from tests.simulation import moves, settling
from tests.simulation.model.arithmetic import DAY, Impossible, months_after
from tests.simulation.model.days import advance, apply_day, replay
from tests.simulation.model.journal import totals

_WEIGHTS = {
    moves.new_plan: 0.4,
    moves.grants: 1,
    moves.registration: 2,
    moves.waiver: 2,
    moves.share_correction: 1,
    moves.distribution: 5,
    moves.other_action: 2,
    moves.price_decision: 1,
    moves.departure: 3,
    moves.termination: 0.25,
    moves.amendment: 1.5,
    moves.estimate: 2,
    settling.annual_report: 1.5,
    moves.paperwork: 2.5,
    moves.appraisal: 1,
    moves.share_capital: 0.5,
    settling.qualification: 0.5,
    settling.cancellation: 1.5,
    settling.repayment: 2,
    settling.assessment: 2,
    settling.release: 12,
    settling.resolution: 4,
    settling.repurchase: 4,
}


class History(NamedTuple):
    """`events` can all have happened. Each of the `slips` was impossible on its day."""

    events: list
    slips: list
    turning_days: list


def _turning_days(world):
    """The days on which something opens or runs out, where a mistake of one day would show."""
    days = {part.grace[0] for grant in world.grants() for part in grant.parts if part.grace}
    for batch in world.batches():
        for number in range(1, len(batch.tranches) + 1):
            days.update(filter(None, (batch.opening(number), batch.closing(number))))
    return sorted(days)


def _next_day(dice, world, pace):
    day = world.today + dice.randint(1, pace) * DAY
    near = [turn for turn in _turning_days(world) if world.today + DAY < turn <= day + 30 * DAY]
    if near and dice.chance(0.6):
        return near[0] + dice.pick(-1, 0, 0, 1) * DAY
    return months_after(day.replace(day=1), 1) - DAY if dice.chance(0.1) else day


def _next_moves(dice, world):
    if not world.plans:
        return [moves.new_plan]
    if not world.batches():
        return [moves.grants if dice.chance(0.8) else moves.distribution]
    chosen = dice.choices(list(_WEIGHTS), list(_WEIGHTS.values()), k=dice.pick(2, 3, 4))
    if any(not pool.batches for pool in world.pools()) and dice.chance(0.3):
        chosen.append(moves.grants)
    if any(grant.parts[-1].only_hold and grant.parts[-1].locked for grant in world.grants()):
        chosen += [moves.appraisal, settling.release]
    return dict.fromkeys([*chosen, *[moves.registration] * dice.chance(0.6)])


def _day_of_events(dice, world):
    events = {}
    for move in _next_moves(dice, world):
        for event in move(dice, world):
            subject = (event["type"], *map(event.get, ("participant", "year", "source")))
            subject += (event["id"],) if event["type"] == "exercise" else ()
            events.setdefault(subject, event | {"date": world.today})
    return list(events.values())


def _numbered(events, start=0):
    return [event | {"seq": seq} for seq, event in enumerate(events, start)]


def _state_totals(dice, event, lines):
    shares, money = totals(lines)
    event |= dice.maybe(0.2, shares=shares)
    if event["type"] == "repurchase":
        event |= dice.maybe(0.2, amount=f"{int(money)}.{int(money * 100) % 100:02}")


def _resolved_early(dice, world, events):
    plans = {grant.who: grant.batch.plan.key for grant in world.grants() if grant.batch.subscribed}
    leavers = [e for e in events if e["type"] == "departure" and e["participant"] in plans]
    if leavers and dice.chance(0.4):
        leaver = dice.choice(leavers)
        early = settling.early_resolution(dice, leaver, plans[leaver["participant"]])
        if all(event["date"] != early["date"] for event in events):
            return early
    return None


def grow(dice, days, code="000001"):
    opened = date(2018, 1, 1) + dice.randint(0, 1000) * DAY
    company = {"type": "company", "date": opened, "code": code, "name": "示例公司"}
    events = [company | {"board": dice.pick("main", "chinext"), "share_capital": 10**8}]
    world, slips = replay(events), []
    for _ in range(days):
        advance(world, _next_day(dice, world, pace=min(3600 // days, 300)))
        new = _day_of_events(dice, world)
        try:
            apply_day(world, _numbered(new, len(events)))
        except Impossible:
            slips.append(new)
            world = replay(_numbered(events), world.today)
            continue
        events += new
    if early := _resolved_early(dice, world, events):
        try:
            world = replay(_numbered([*events, early]), world.today)
            events.append(early)
        except Impossible:
            slips.append([early])
    for seq, event in enumerate(events):
        if seq in world.settled:
            _state_totals(dice, event, world.settled[seq])
        events[seq] = dice.maybe(0.3, id=f"e{seq}", ref=f"公告 {seq}") | event
    events.sort(key=lambda event: event["date"])
    return History(events, slips, _turning_days(world))
