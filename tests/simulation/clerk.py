"""One history, recorded as an untidy office would, in the ledger and the model alike."""

from collections import Counter

from ledger import Refused
from tests.simulation import comparing, costing, listing, tying, year_end
from tests.simulation.comparing import Disagreement, agree
from tests.simulation.dice import Dice
from tests.simulation.history import grow
from tests.simulation.model.arithmetic import DAY, Impossible, months_after
from tests.simulation.model.journal import Journal, NeedsRestating, live

REPORTS = (
    costing.valuation,
    costing.forecast,
    year_end.deferred_tax,
    year_end.eps,
    *tying.ACCOUNTS,
    *listing.LISTS,
)
_AS_KNOWN = (*comparing.POSITIONS, costing.expense, costing.expense)
# The eventful days of a history, which spans up to six years. The cost is in the long ones.
_DAYS = (8, 8, 8, 8, 8, 8, 12, 12, 16, 40)
_CHOICES = ("instrument", "counted_from", "end", "rights_after_registration")
_FOUNDATIONS = ("company", "plan")
_PERSONAL = ("departure", "rating", "waiver", "share_correction", "participant")


def _fields(value, within):
    for name, inner in value.items() if isinstance(value, dict) else enumerate(value):
        if isinstance(value, dict):
            yield f"{within}.{name}={inner}" if name in _CHOICES else f"{within}.{name}"
        if isinstance(inner, dict | list) and within in ("plan", "valuation"):
            yield from _fields(inner, within)


def fields_of(events):
    """As `vest.from_treasury`. A plan's terms are named without the terms that hold them."""
    return {name for event in events for name in _fields(event, event["type"])}


class Clerk:
    def __init__(self, ledger, seed):
        self.ledger, self.dice, self.journal = ledger, Dice(seed), Journal()
        self.history = grow(self.dice, self.dice.choice(_DAYS), code=str(seed))
        # The reports take turns, so that a brief run meets them all.
        self.report = REPORTS[seed % len(REPORTS)]
        self.counts, self.heads, self.files = Counter(histories=1), [], []
        self.met, self.at_work_on = set(), ()

    def write(self, events, *, restate=False):
        """True if both took the events, and False if both refused them."""
        self.at_work_on = ([*live(self.journal.stored), *events],)
        events = self.dice.sample(events, len(events))
        try:
            expected = self.journal.record(events, restate=restate)
        except Impossible as error:
            if str(error) == "nothing to resolve" and self._could_name_leavers(events):
                return False
            expected = error
        try:
            receipt = self.ledger.record(events, restate="made up" if restate else None)
        except Refused as refusal:
            return self._refused(events, refusal, expected)
        if isinstance(expected, Impossible):
            raise Disagreement(f"The model alone refuses {events}: {expected}")
        agree(f"the write of {events}", list(receipt.seqs), [event["seq"] for event in expected])
        self.counts.update(f"events: {event['type']}" for event in expected)
        self.counts.update({"writes": 1, "events": len(expected), "repeats": receipt.skipped})
        self.heads.append(len(self.journal.stored))
        self.files.append(events)
        return True

    def _could_name_leavers(self, events):
        """The ledger would write them into a resolution that names nobody. The model cannot."""
        left = [
            e["date"] for e in (*live(self.journal.stored), *events) if e["type"] == "departure"
        ]
        return any(
            event["date"] < day <= months_after(event["date"], 3)
            for event in events
            if event["type"] == "repurchase_resolution" and "participants" not in event
            for day in left
        )

    def _refused(self, events, refusal, expected):
        if not isinstance(expected, Impossible):
            raise Disagreement(f"The ledger alone refuses {events}: {refusal}")
        said = [problem.describe(tongue) for problem in refusal.problems for tongue in ("en", "zh")]
        self.counts.update(["refusals", f"refusals: {expected}"])
        if isinstance(expected, NeedsRestating):
            agree(f"the remedy in {said}", "--restate" in "".join(said), True)
            return self.write(events, restate=True)
        return False

    def _is_free(self, event):
        """Which same-day pairs are refused is left to the property tests."""
        subject = ("type", "date", "participant", "year", "source")
        alike = (old for old in live(self.journal.stored) if old["date"] == event["date"])
        return all(any(old.get(name) != event.get(name) for name in subject) for old in alike)

    def _record_history(self):
        """In date order, but for some events that arrive late."""
        events, dice = self.history.events, self.dice
        late = dice.sample([e for e in events if e["type"] not in _FOUNDATIONS], 1)
        waiting = []
        for part in (events[: len(events) // 2], events[len(events) // 2 :]):
            waiting += [event for event in part if event not in late]
            waiting = [] if self.write(waiting) else waiting
        self.counts["back-dated writes"] += self.write(waiting + late) and not waiting

    def _retry(self):
        self.write(self.dice.choice(self.files))

    def _slip(self):
        if events := list(filter(self._is_free, self.dice.choice(self.history.slips or [[]]))):
            self.write(events)

    def _target(self, personal):
        events = [event for event in live(self.journal.stored) if event["type"] != "company"]
        return self.dice.choice(
            [e for e in events if e["type"] in _PERSONAL and personal] or events
        )

    def _void_of(self, event):
        return {"type": "void", "event": event.get("id", f"#{event['seq']}"), "reason": "made up"}

    def _moved(self, event):
        """The same event on another day."""
        moved = {name: value for name, value in event.items() if name not in ("seq", "id", "ref")}
        day = event["date"] + self.dice.pick(-400, -45, -1, 1, 45, 400) * DAY
        moved.pop("until", None)
        if "listed_on" in moved:
            moved["listed_on"] = day
        return moved | {"date": day, "id": f"m{self.dice.getrandbits(32)}"}

    def _void(self):
        self.write([self._void_of(self._target(personal=self.dice.chance(0.4)))])

    def _correct(self):
        target = self._target(personal=self.dice.chance(0.3))
        if self._is_free(moved := self._moved(target)):
            self.write([self._void_of(target), moved])

    def _write_for_one(self):
        event = self._moved(self._target(personal=True))
        if "participant" in event:
            event["participant"] = self._target(personal=True).get("participant", "E999")
        if self._is_free(event):
            self.counts["one-person writes"] += self.write([event]) and event["type"] in _PERSONAL

    def _some_day(self):
        dice, events = self.dice, self.history.events
        days = dice.pick(self.history.turning_days, [event["date"] for event in events[5:]])
        return dice.choice(days or [events[-1]["date"]]) - dice.pick(0, 0, 1) * DAY

    def _ask(self, as_of, known_at, questions):
        dice, world = self.dice, self.journal.world(as_of, known_at)
        for question in questions:
            query = {"as_of": as_of, "known_at": known_at}
            if world.grants() and dice.chance(0.3):
                query["participant"] = dice.choice(world.grants()).who
            self.at_work_on = world.known, question, query
            try:
                question(self.ledger, world, query)
            except Exception as error:
                error.add_note(f"The query was {query}.")
                raise
            self.counts.update(["comparisons", f"comparisons: {question.__name__}"])
        self.counts += world.tally
        self.met |= world.met

    def _keep_untidily(self):
        dice = self.dice
        self._record_history()
        chores = [self._retry, self._slip, self._void, self._correct, self._write_for_one]
        for chore in dice.choices(chores, k=2) if self.files else ():
            chore()
        if self.files:
            verified = self.ledger.replay()
            agree("the damage", list(verified.damages), [])
            agree("the events stored", verified.events, len(self.journal.stored))
            comparing.log(self.ledger, self.journal.stored[: dice.pick(None, self.heads[0])])
            self._ask(self._some_day(), None, [*dice.sample(comparing.POSITIONS, 2), self.report])
            self._ask(self._some_day(), dice.choice(self.heads), [dice.choice(_AS_KNOWN)])

    def work(self, quick=False):
        """A quick history is recorded in one write, and only its last question is asked."""
        if quick:
            self.write(self.history.events)
        else:
            self._keep_untidily()
        if self.files:
            last = max(self.history.events[-1]["date"], self._some_day())
            self._ask(last, None, [comparing.tranches, costing.expense])
        self.counts.update(f"fields: {name}" for name in fields_of(self.journal.stored))
        self.counts.update(f"rules: {rule}" for rule in self.met)
        self.counts["histories with the expense compared"] = int("months of expense" in self.counts)
        self.counts["histories with an exercise"] = int("events: exercise" in self.counts)
        return self.counts
