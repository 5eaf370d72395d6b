"""What a write stores, skips or refuses."""

from collections import Counter
from functools import cache

from tests.simulation.model.arithmetic import Impossible, number, require
from tests.simulation.model.days import advance, replay

# No two events of a day may agree in type and in these fields, since their order would matter.
_ONE_A_DAY = {
    "rating": ("participant", "year", "plan"),
    "market_price": (),
    "split": (),
    "consolidation": (),
    "rights_issue": (),
}


class NeedsRestating(Impossible):
    """The write changes a recorded settlement."""


def _is_repeat(event, old, voided):
    """A new id repeats an event that has none, unless it is there to bring that one back."""
    if event["type"] != old["type"] or event.get("date") != old.get("date"):
        return False
    alike = {**event, "id": 0, "seq": 0} == {**old, "id": 0, "seq": 0}
    if "id" in event:
        return alike and (event["id"] == old["id"] if "id" in old else old["seq"] not in voided)
    return alike


def _vet_people(events):
    """Someone is known from any grant or description of them, even a later one."""
    known = {event["participant"] for event in events if event["type"] in ("grant", "participant")}
    # The one reason for leaving that only an event can bring in.
    reasons = {event["reason"] for event in events if event["type"] == "departure"}
    for event in events:
        named = [event["participant"]] if "participant" in event else []
        for name in ("participants", "excluding", "actual", "counts", "responsible"):
            named += event.get(name, ())
        require(known.issuperset(named), "unknown participant")
        require("借调" not in event.get("causes", ()) or "借调" in reasons, "unknown cause")


def live(stored):
    voided = {event["event"] for event in stored if event["type"] == "void"}
    return [
        event
        for event in stored
        if event["type"] not in ("void", "restatement") and event["seq"] not in voided
    ]


def totals(lines):
    return sum(shares for shares, _ in lines.values()), sum(money for _, money in lines.values())


def _resolved(void, stored):
    name = void["event"]
    named = [event["seq"] for event in stored if name in (event.get("id"), f"#{event['seq']}")]
    require(named, "nothing to void")
    return void | {"event": named[0]}


class Journal:
    def __init__(self):
        self.stored, self.settled = [], {}
        # The last write's replay, which one later question can go on from.
        self._latest = None

    def _appended(self, events):
        stored = list(self.stored)
        voided = {old["event"] for old in stored if old["type"] == "void"}
        named = {event["event"] for event in events if event["type"] == "void"}
        voided |= {old["seq"] for old in stored if f"#{old['seq']}" in named}
        for position, event in enumerate(events):
            require(event not in events[:position], "twice in one file")
            if event["type"] == "void":
                event = _resolved(event, stored)
            if any(_is_repeat(event, old, voided) for old in self.stored):
                continue
            if "id" in event:
                require(all(old.get("id") != event["id"] for old in stored), "id taken")
            if event["type"] == "void":
                require(event["event"] in [old["seq"] for old in live(stored)], "not live")
            stored.append(event | {"seq": len(stored) + 1})
        return stored

    def record(self, events, *, restate=False):
        """Returns the events that were stored, or raises `Impossible` and stores none."""
        stored = self._appended(events)
        if len(stored) == len(self.stored):
            return []
        standing = live(stored)
        claims = Counter(
            (event["type"], event["date"], *map(event.get, _ONE_A_DAY[event["type"]]))
            for event in standing
            if event["type"] in _ONE_A_DAY
        )
        require(max(claims.values(), default=1) == 1, "order would matter")
        _vet_people(standing)
        world = replay(standing)
        require(world.company, "no company")
        changed = []
        for seq, lines in world.settled.items():
            event, (shares, money) = stored[seq - 1], totals(lines)
            if seq not in self.settled:
                require(event.get("shares", shares) == shares, "another total")
                require("amount" not in event or number(event["amount"]) == money, "another total")
            elif lines != self.settled[seq]:
                changed.append(seq)
        if changed and not restate:
            raise NeedsRestating("settlement changed")
        for seq in changed:
            stored.append({"type": "restatement", "event": seq, "seq": len(stored) + 1})
        added, self.stored, self.settled = stored[len(self.stored) :], stored, world.settled
        self._latest = world
        return added

    def world(self, as_of, known_at=None):
        events = live(self.stored[:known_at])
        world, self._latest = self._latest, None
        if world and known_at is None and world.today <= as_of:
            advance(world, as_of)
        else:
            world = replay(events, as_of)

        def hindsight():
            last = max(event["date"] for event in events)
            final = world if last <= as_of else replay(events)
            final.met = world.met
            return final

        world.hindsight = cache(hindsight)
        return world
