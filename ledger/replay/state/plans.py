"""Plans, their pools, and the batches granted from them."""

from collections.abc import Iterator
from copy import copy
from datetime import date
from fractions import Fraction
from typing import NamedTuple

from ledger.basics.instruments import Instrument
from ledger.basics.text import Text
from ledger.events.plans import Approval
from ledger.replay.state.holdings import Holding, Quote
from ledger.replay.state.steps import Entry, Moment, PriceStep
from ledger.rules.adjustments import Adjustment, Price
from ledger.rules.tranches import Split
from ledger.rules.windows import Window
from ledger.terms.plan import Terms
from ledger.terms.pools import PoolTerms, Start


class Revision(NamedTuple):
    """An amendment, with the terms and the pools' prices that it met."""

    date: date
    before: Terms
    after: Terms
    prices: dict[str, Fraction]


class Measure(NamedTuple):
    """What the caps are measured on, all in the shares of one day."""

    date: date
    capital: Fraction
    scale: Fraction
    live_plans: dict[str, int]
    other_plans: int


class Plan:
    def __init__(self, key: str, terms: Terms, announced_on: date) -> None:
        self.key, self.terms, self.announced_on = key, terms, announced_on
        self.pools: dict[str, Pool] = {}
        self.approval: Approval | None = None
        self.terminated: Entry | None = None
        self.first_grant: date | None = None
        self.first_registration: date | None = None
        self.revisions: list[Revision] = []
        self.measures: list[Measure] = []

    def batches(self) -> Iterator["Batch"]:
        for pool in self.pools.values():
            yield from pool.batches.values()


class Priced:
    """A pool or a batch: something with a price that corporate actions adjust.

    `rules` are the terms that apply to it, which are the plan's under any of the pool's own.
    """

    def __init__(self, plan: Plan, pool: str, price: Price) -> None:
        self.plan, self.price = plan, price
        self.rules = plan.terms.of_pool(pool)
        self.instrument: Instrument = plan.terms.pools[pool].kind
        self.price_steps: list[PriceStep] = []

    @property
    def shown_price(self) -> Fraction:
        return self.price.shown(self.rules)


class Pool(Priced):
    def __init__(self, plan: Plan, key: str) -> None:
        price = plan.terms.pools[key].price
        super().__init__(plan, key, Price(price, price))
        self.key = key
        self.size = self.terms.shares
        # Right only when everyone is replayed, and before any deadline makes it lapse.
        self.ungranted = self.terms.shares
        # By grant day. A part that is registered later has its number beside the day.
        self.batches: dict[date | tuple[date, int], Batch] = {}
        # The board's price for a batch that is granted later the same day.
        self.awaiting_grant: dict[date, Moment] = {}

    @property
    def terms(self) -> PoolTerms:
        return self.plan.terms.pools[self.key]

    @property
    def name(self) -> Text:
        return self.plan.terms.pool_name(self.key)

    def granted(self, day: date) -> list["Batch"]:
        """The batch of a day, or its parts if it was registered in several."""
        return [batch for batch in self.batches.values() if batch.granted_on == day]


class Batch(Priced):
    """A pool's grants of one date, which share a price, a schedule and a registration."""

    def __init__(self, pool: Pool, granted_on: date) -> None:
        super().__init__(pool.plan, pool.key, pool.price)
        self.pool, self.granted_on = pool, granted_on
        self.key: date | tuple[date, int] = granted_on
        self.tranches = pool.terms.schedule(granted_on)
        self.portions = [tranche.portion for tranche in self.tranches]
        # As it stood on the grant day.
        self.split = Split(range(1, len(self.portions) + 1), self.portions, self.rules)
        self.windows: list[Window] = []
        self.holdings: dict[str, Holding] = {}
        self.available = pool.ungranted
        self.grant_price = self.shown_price
        self.registered_on: date | None = None
        self.listed_on: date | None = None
        # Whether the shares exist, as those of type I do from their registration.
        self.issued = False
        self.adjustments: list[tuple[Moment, Adjustment]] = []
        # What each share became, on each day that an action changed it.
        self.factors: list[tuple[date, Fraction]] = []
        # The board's company ratio by tranche, which holds for those who are assessed later.
        self.findings: dict[int, Fraction] = {}
        self.quotes: list[Quote] = []
        self.valuation: Entry | None = None
        self.estimates: list[Entry] = []

    @property
    def start(self) -> date | None:
        return self.day_of(self.pool.terms.start)

    def day_of(self, start: Start) -> date | None:
        return {
            "grant": self.granted_on,
            "registration": self.registered_on,
            "listing": self.listed_on,
            "first_grant": self.plan.first_grant,
            "first_registration": self.plan.first_registration,
        }[start]

    def is_open(self, tranche: int, day: date) -> bool:
        window = self.windows[tranche - 1]
        return window.lock_ended(day) and not window.expired(day)

    def is_offered(self, day: date) -> bool:
        """Whether what is given up on that day was never taken up."""
        return not self.issued and (self.instrument.issued_at_grant or day == self.granted_on)

    def set_apart(self, holdings: list[Holding]) -> "Batch":
        """Moves these grants to a batch of their own, with the same past."""
        part = copy(self)
        for name, value in vars(self).items():
            if isinstance(value, list | dict):
                setattr(part, name, copy(value))
        part.key = (self.granted_on, len(self.pool.granted(self.granted_on)) + 1)
        part.holdings = {one.person.id: self.holdings.pop(one.person.id) for one in holdings}
        part.available -= sum(one.grant.shares for one in self.holdings.values())
        for holding in holdings:
            holding.batch = part
        batches = sorted([*self.pool.batches.values(), part], key=lambda one: one.granted_on)
        self.pool.batches = {one.key: one for one in batches}
        return part
