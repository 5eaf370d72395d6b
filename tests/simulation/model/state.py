"""Everything that the model knows on a day."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date
from fractions import Fraction
from functools import cached_property

from tests.simulation.model.arithmetic import DAY, months_after, number, require, to_places, whole

COLUMNS = ("granted", "adjustment", "locked", "released", "to_repurchase", "repurchased", "lapsed")


@dataclass(eq=False)
class Price:
    """A price that corporate actions move, except those up to `through`."""

    value: Fraction
    through: date = date.min


@dataclass(eq=False)
class Resolution:
    """One resolution's terms for one batch."""

    event: dict
    interest: dict
    price: Price
    paid_price: Price
    market: Price | None
    stated: Price | None
    left_out: bool = False


@dataclass(eq=False)
class Lot:
    """Shares awaiting repurchase, with the dividends withheld on them."""

    cause: str
    basis: str
    shares: int
    cash: Fraction
    # The day of the forfeit, where interest runs to it.
    day: date | None
    resolution: Resolution | None = None
    # Resolved before it was forfeited, so that a later resolution may take it over.
    early: bool = False


@dataclass(eq=False)
class Lapse:
    """Options or type II shares that are gone."""

    day: date
    cause: str
    shares: int
    had_qualified: bool
    cancellation: int | None = None


@dataclass(eq=False)
class Terms:
    """One version of a batch's terms."""

    tranches: list
    rules: dict


@dataclass(eq=False)
class Assessment:
    """`individual` is None where no rating was looked at."""

    day: date
    terms: Terms
    company: Fraction
    individual: Fraction | None
    # By year, as they stood.
    ratings: dict
    stated: bool
    by_own_act: bool


@dataclass(eq=False)
class Part:
    """One tranche of one grant."""

    number: int
    granted: int = 0
    adjustment: int = 0
    locked: int = 0
    released: int = 0
    repurchased: int = 0
    lapsed: int = 0
    cash: Fraction = 0
    lots: list = field(default_factory=list)
    assessment: Assessment | None = None
    rating_waived: bool = False
    rating_waived_on: date = date.max
    grace: tuple | None = None
    prorated: bool = False
    only_hold: bool = False
    stated: Fraction | None = None
    lapses: list = field(default_factory=list)
    # The actions that expired shares have missed, for an overdue release.
    missed: list = field(default_factory=list)

    @property
    def assessed(self):
        return self.assessment is not None

    @property
    def to_repurchase(self):
        return sum(lot.shares for lot in self.lots)

    def take(self, shares):
        """Takes locked shares out, and returns the withheld cash that goes with them."""
        cash = self.cash * shares / self.locked if self.cash and self.locked else 0
        self.locked -= shares
        self.cash -= cash
        return cash


def pass_shares(leaving, arriving):
    """Between the tranches of one grant, each given as {part: shares}."""
    shares, granted, cash = sum(leaving.values()), 0, 0
    for part, count in leaving.items():
        as_granted = count and count * part.granted // (part.granted + part.adjustment)
        part.granted -= as_granted
        part.adjustment -= count - as_granted
        granted, cash = granted + as_granted, cash + part.take(count)
    for part, count in arriving.items():
        if count:
            as_granted, its_cash = count * granted // shares, Fraction(cash * count) / shares
            part.granted += as_granted
            part.adjustment += count - as_granted
            part.locked, part.cash = part.locked + count, part.cash + its_cash
            shares, granted, cash = shares - count, granted - as_granted, cash - its_cash


@dataclass(eq=False)
class Grant:
    who: str
    batch: "Batch"
    parts: list
    officer: bool
    # What was taken up, as if it had all stayed locked.
    size: int
    overpaid: Fraction = 0
    # By the seq of a departure, the resolution that named the holder before it.
    resolved_early: dict = field(default_factory=dict)
    paid: list = field(default_factory=list)
    ended: bool = False

    @property
    def key(self):
        return self.who, *self.batch.key

    def forfeit(self, day, part, shares, cause, basis, resolution=None):
        if not shares:
            return
        cash = part.take(shares)
        if not self.batch.subscribed:
            part.lapsed += shares
            if not self.batch.type1:
                part.lapses.append(Lapse(day, cause, shares, part.assessed))
            elif cause not in ("company", "individual", "expiry", "termination"):
                self.size -= shares
            return
        day = day if self.batch.pool.setting("interest", "end", "") == "departure" else None
        for lot in part.lots:
            if (lot.cause, lot.basis, lot.day, lot.resolution) == (cause, basis, day, resolution):
                lot.shares += shares
                lot.cash += cash
                return
        part.lots.append(Lot(cause, basis, shares, cash, day, resolution, early=bool(resolution)))


@dataclass(eq=False)
class Release:
    day: date
    grant: Grant
    part: Part
    shares: int
    price: Fraction
    money: Fraction
    # The departure that takes its gain back.
    reclaimed_by: int | None = None
    # Whether the board has stated an amount in place of that gain.
    stated: bool = False


@dataclass(eq=False)
class Plan:
    key: str
    terms: dict
    pools: dict = field(default_factory=dict)
    approved_on: date | None = None
    ended: bool = False


@dataclass(eq=False)
class Pool:
    key: str
    plan: Plan
    terms: dict
    price: Price
    ungranted: int
    batches: list = field(default_factory=list)

    @cached_property
    def rules(self):
        """The plan's terms, with the pool's own in their place. An amendment drops this copy."""
        merged = {
            group: self.plan.terms.get(group, {}) | self.terms.get(group, {})
            for group in ("rounding", "repurchase", "interest", "departures", "terminations")
        }
        return self.plan.terms | self.terms | merged

    def setting(self, group, name, default):
        return self.rules.get(group, {}).get(name, default)

    def basis(self, cause):
        return self.setting("repurchase", cause, "grant_price")

    def rounded(self, price):
        return to_places(price, self.setting("rounding", "price_places", 2))

    def portion_of(self, shares, ratio):
        return whole(shares * ratio, self.setting("rounding", "tranches", "down"))

    def schedule(self, granted_on):
        late = self.terms.get("late")
        return (late if late and granted_on > late["granted_after"] else self.terms)["tranches"]


@dataclass(eq=False)
class Batch:
    pool: Pool
    plan: Plan
    granted_on: date
    first_terms: Terms
    terms: Terms
    price: Price
    paid_price: Price
    registered_on: date | None = None
    listed_on: date | None = None
    grants: dict = field(default_factory=dict)
    resolutions: list = field(default_factory=list)
    findings: dict = field(default_factory=dict)
    # By tranche, the day and the terms of the first ratio that someone had yet to be assessed at.
    first_stated: dict = field(default_factory=dict)
    valuation: dict | None = None
    grant_price: Fraction = 0
    subscription_price: Fraction = 0
    actions: list = field(default_factory=list)
    # What happened, as (day, batch or grant, kind, details...), for the expense to read.
    diary: list = field(default_factory=list)

    @property
    def tranches(self):
        return self.terms.tranches

    @property
    def option(self):
        return self.pool.terms["instrument"] == "option"

    @property
    def key(self):
        return self.plan.key, self.pool.key, self.granted_on

    @property
    def type1(self):
        return self.pool.terms["instrument"] == "type1"

    @property
    def subscribed(self):
        return self.type1 and self.registered_on is not None

    def day_of(self, start):
        if start.startswith("first_"):
            batches = [batch for pool in self.plan.pools.values() for batch in pool.batches]
            return min(filter(None, (batch.day_of(start[6:]) for batch in batches)), default=None)
        days = {"grant": self.granted_on, "registration": self.registered_on}
        return days.get(start, self.listed_on)

    @property
    def start(self):
        usual = "registration" if self.type1 else "grant"
        return self.day_of(self.pool.terms.get("counted_from", usual))

    def anniversary(self, start, months):
        if start is None:
            return None
        day = months_after(start, months)
        return day + DAY if self.pool.rules.get("window_opens") == "day_after" else day

    def opening(self, number, months=None):
        starts = [self.start]
        if "lock_from" in self.pool.terms:
            starts.append(self.day_of(self.pool.terms["lock_from"]))
        if None in starts:
            return None
        return self.anniversary(max(starts), months or self.tranches[number - 1]["months"])

    def closing(self, number):
        tranche = self.tranches[number - 1]
        return self.anniversary(self.start, tranche.get("until", tranche["months"] + 12))

    def has_opened(self, number, day):
        opening = self.opening(number)
        return opening is not None and opening <= day and (self.subscribed or not self.type1)

    def is_shut(self, number, day):
        closing = self.closing(number)
        return closing is not None and closing <= day

    def split(self, shares, numbers=None, tranches=None):
        numbers, tranches = numbers or range(1, len(self.tranches) + 1), tranches or self.tranches
        portions, counts = [number(tranches[n - 1]["portion"]) for n in numbers], []
        for portion in portions[:-1]:
            wanted = self.pool.portion_of(shares, portion / sum(portions))
            counts.append(min(wanted, shares - sum(counts)))
        return [*counts, shares - sum(counts)]


@dataclass(eq=False)
class World:
    known: list
    today: date = date.min
    company: dict | None = None
    plans: dict = field(default_factory=dict)
    results: dict = field(default_factory=dict)
    ratings: dict = field(default_factory=dict)
    closes: dict = field(default_factory=dict)
    closures: set = field(default_factory=set)
    # By seq: the shares and money of each grant in an unlock, a vesting or a repurchase.
    settled: dict = field(default_factory=dict)
    releases: list = field(default_factory=list)
    awaiting_batch: list = field(default_factory=list)
    events_of_the_day: list = field(default_factory=list)
    awaiting_settlement: list = field(default_factory=list)
    payments_met: list = field(default_factory=list)
    people: dict = field(default_factory=dict)
    # By person and plan, the gains that the board stated.
    gains: dict = field(default_factory=dict)
    capital: int = 0
    treasury: int = 0
    opening_count: dict | None = None
    # The rules that made a difference, so that a run can show what it put to the test.
    met: set = field(default_factory=set)
    tally: Counter = field(default_factory=Counter)
    # Gives the world at the end of the record, for the evidence that comes after a date.
    hindsight: Callable | None = None

    def note(self, subject, kind, *details):
        getattr(subject, "batch", subject).diary.append((self.today, subject, kind, *details))

    def pools(self):
        return [pool for plan in self.plans.values() for pool in plan.pools.values()]

    def batches(self):
        return [batch for pool in self.pools() for batch in pool.batches]

    def grants(self):
        return [grant for batch in self.batches() for grant in batch.grants.values()]

    def plan_of(self, event):
        require(event["plan"] in self.plans, "unknown plan")
        return self.plans[event["plan"]]

    def pool_of(self, event):
        pools = self.plan_of(event).pools
        if "pool" not in event and len(pools) == 1:
            return next(iter(pools.values()))
        require(event.get("pool") in pools, "unknown pool")
        return pools[event["pool"]]

    def batches_of(self, event, *, any_pool=False):
        every = any_pool and "pool" not in event
        pools = self.plan_of(event).pools.values() if every else [self.pool_of(event)]
        batches = [batch for pool in pools for batch in pool.batches]
        batches = [b for b in batches if event.get("granted_on", b.granted_on) == b.granted_on]
        require(batches, "no such batch")
        batches = [b for b in batches if event.get("tranche", 1) <= len(b.tranches) or any_pool]
        require(batches, "no such tranche")
        for who in event.get("participants", ()):
            require(any(who in batch.grants for batch in batches), "no grant here")
        return batches

    def grant_of(self, event):
        who, batches = event["participant"], self.batches_of(event | {"tranche": 1})
        grants = [batch.grants[who] for batch in batches if who in batch.grants]
        require(len(grants) == 1, "not one grant")
        require(event.get("tranche", 1) <= len(grants[0].parts), "no such tranche")
        return grants[0]


def is_covered(event, part, cause):
    return event.get("tranche", part.number) == part.number and cause in event.get(
        "causes", [cause]
    )


def chosen(batch, event):
    """The grants of a batch that an event covers."""
    return [
        grant
        for who, grant in batch.grants.items()
        if who in event.get("participants", [who]) and who not in event.get("excluding", [])
    ]
