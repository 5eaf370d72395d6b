"""People, and the shares that they hold."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from operator import attrgetter
from typing import TYPE_CHECKING, NamedTuple

from ledger.basics.text import Text
from ledger.events.accounting import ClawbackRepayment, TaxPayment
from ledger.events.grants import Grant
from ledger.events.people import Departure, Role
from ledger.events.performance import Rating
from ledger.replay.state.steps import Account, Entry, Moment
from ledger.rules.adjustments import Price
from ledger.rules.conditions import Verdict
from ledger.rules.repurchase import Pricing
from ledger.terms.clauses import Basis
from ledger.terms.plan import Terms
from ledger.values.spelling import Number

if TYPE_CHECKING:
    from ledger.replay.state.plans import Batch

# What gave an individual ratio: a rating, or the reason for doing without one.
Why = Rating | Text | None


class Person:
    __slots__ = (
        *("id", "name", "role", "title", "unit", "term_ends", "term_appraised", "heir"),
        *("total_holdings", "holdings", "ratings", "departures", "clawbacks"),
        *("appraised_through", "tax_payments", "repayments"),
    )

    def __init__(self, participant: str) -> None:
        self.id = participant
        self.name: str | None = None
        self.role: Role | None = None
        self.title: str | None = None
        self.unit: str | None = None
        self.term_ends: date | None = None
        self.term_appraised = False
        # The appraisal speaks for a term that ran to this day, and for no later grant.
        self.appraised_through = date.min
        self.heir: str | None = None
        # All of their shares in the company, on each day that it was stated.
        self.total_holdings: tuple[tuple[date, int], ...] = ()
        self.holdings: tuple[Holding, ...] = ()
        self.ratings: dict[int | tuple[int, str], Rating] = {}
        self.departures: tuple[Departure, ...] = ()
        self.clawbacks: tuple[Clawback, ...] = ()
        self.tax_payments: tuple[TaxPayment, ...] = ()
        self.repayments: tuple[tuple[str, ClawbackRepayment], ...] = ()

    @property
    def called(self) -> str:
        """How a refusal names them."""
        return f"{self.id} ({self.name})" if self.name and self.name != self.id else self.id

    def rating(self, year: int, plan: str) -> Rating | None:
        return self.ratings.get((year, plan)) or self.ratings.get(year)


@dataclass(slots=True, eq=False, repr=False)
class Quote:
    """A resolution's prices for one batch, which corporate actions move until it is paid."""

    resolution: Entry
    terms: Terms
    price: Price
    market: Price | None
    stated: Price | None
    # False once a distribution has left these shares out, so that their price is their own.
    follows_batch: bool = True


@dataclass(slots=True, eq=False, repr=False)
class Lot:
    """One tranche's shares awaiting repurchase for one cause."""

    tranche: int
    shares: int
    cause: str
    basis: Basis
    forfeited_on: date
    withheld: Number = 0
    quote: Quote | None = None


@dataclass(slots=True, eq=False, repr=False)
class Lapse:
    """Options or type II shares of one tranche that lapsed, as counted on their day."""

    holding: "Holding"
    tranche: int
    shares: int
    cause: str
    date: date
    cancellation: Entry | None = None


class Forfeit(NamedTuple):
    """Shares that left the locked state unreleased or, below zero, were taken back."""

    moment: Moment
    cause: str
    shares: int


class Stake:
    """One tranche of one grant. Its counts change only through the book's movements."""

    __slots__ = (
        *("tranche", "granted", "adjustment", "locked", "released", "to_repurchase"),
        *("repurchased", "lapsed", "lots", "withheld", "assessed_on", "rating_waived"),
        *("grace_until", "prorated", "lapses", "stated", "held"),
        *("forfeits", "corrections", "appraisal", "assessed_alone"),
    )

    def __init__(self, tranche: int, granted: int = 0) -> None:
        self.tranche = tranche
        self.granted = self.locked = granted
        self.adjustment = self.released = self.to_repurchase = self.repurchased = self.lapsed = 0
        self.lots: tuple[Lot, ...] = ()
        # The dividends held on the locked shares. Each lot carries its own.
        self.withheld: Number = 0
        # Once it is assessed, whatever is still locked has qualified.
        self.assessed_on: date | None = None
        # By their own exercise or waiver, ahead of any finding by the board.
        self.assessed_alone = False
        self.rating_waived = False
        self.grace_until: date | None = None
        self.prorated = False
        # What left the locked state unreleased, and the registrar's odd shares, by their days.
        self.forfeits: tuple[Forfeit, ...] = ()
        self.corrections: tuple[tuple[date, int], ...] = ()
        # The company's verdict, the individual ratio, and what gave that.
        self.appraisal: tuple[Verdict, Fraction, Why] | None = None
        self.lapses: tuple[Lapse, ...] = ()
        # The part that is stated to qualify, whatever the results and the rating.
        self.stated: Fraction | None = None
        # All that is still locked is an officer's hold.
        self.held = False

    @property
    def dividends_withheld(self) -> Number:
        return sum((lot.withheld for lot in self.lots), self.withheld)


class Released(NamedTuple):
    """One person's part of a release. `amount` is withheld dividends paid out, or for type II and
    options the price paid in."""

    moment: Moment
    holding: "Holding"
    tranche: int
    shares: int
    price: Fraction
    amount: Number


class Obligation(NamedTuple):
    """A grant's shares owed for one cause under one resolution."""

    holding: "Holding"
    lots: tuple[Lot, ...]
    shares: int
    pricing: Pricing
    paid: Moment | None = None
    # What was really paid, where the payment says so.
    actual: Fraction | None = None

    @property
    def amount(self) -> Fraction:
        return self.pricing.amount(self.shares) if self.actual is None else self.actual

    @property
    def interest(self) -> Fraction:
        """A payment that differs from the formula is taken to differ in its interest."""
        interest = self.pricing.interest(self.shares)
        if self.actual is None or self.pricing.accrual is None:
            return interest
        return max(interest + self.actual - self.pricing.amount(self.shares), Fraction(0))

    @property
    def cause(self) -> str:
        return self.lots[0].cause

    @property
    def resolution(self) -> Entry | None:
        quote = self.lots[0].quote
        return quote.resolution if quote else None

    @property
    def status(self) -> str:
        return "paid" if self.paid else "resolved" if self.resolution else "estimated"


class Clawback(NamedTuple):
    """Gains on these releases are owed back to the company. The board may state the amount."""

    moment: Moment
    plan: str
    cause: str
    releases: tuple[Released, ...]
    stated: Fraction | None


class Difference(NamedTuple):
    """A wrong payment, or one that makes it good. Above zero, the company owes the person more."""

    moment: Moment
    of: str
    amount: Fraction


class Reach(NamedTuple):
    """The shares that an event took from tranches which it did not name."""

    entry: Entry
    holding: "Holding"
    taken: dict[int, int]


class Holding:
    """One person's grant in one batch."""

    __slots__ = (
        *("person", "batch", "grant", "role", "stakes"),
        *("releases", "paid", "ended", "lots"),
        *("subscription", "declined", "differences"),
    )

    def __init__(self, person: Person, batch: "Batch", grant: Grant) -> None:
        self.person, self.batch, self.grant = person, batch, grant
        self.role = person.role
        self.stakes: list[Stake] = []
        self.releases: tuple[Released, ...] = ()
        self.paid: tuple[Obligation, ...] = ()
        # The type I shares that were registered, and the price paid for each.
        self.subscription: tuple[Moment, int, Fraction] | None = None
        # What was never taken up, by day: waived at the outset, or left before the registration.
        self.declined: tuple[tuple[date, int], ...] = ()
        self.differences: tuple[Difference, ...] = ()
        # After a forfeiting departure or a termination, no expired share can be taken back.
        self.ended = False
        # Those of all its tranches, kept in step by `add_lot` and `drop_lots`. Most grants have
        # none, and every action and resolution asks.
        self.lots: tuple[Lot, ...] = ()

    @property
    def appraised(self) -> bool:
        """Whether the term in which it was granted has passed its appraisal."""
        return self.batch.granted_on < self.person.appraised_through

    def count(self, account: Account) -> int:
        return sum([getattr(stake, account) for stake in self.stakes])

    def add_lot(self, lot: Lot) -> None:
        self.stakes[lot.tranche - 1].lots += (lot,)
        lots = (*self.lots, lot)
        in_order = len(lots) == 1 or lots[-2].tranche <= lot.tranche
        self.lots = lots if in_order else tuple(sorted(lots, key=attrgetter("tranche")))

    def drop_lots(self, gone: Sequence[Lot]) -> None:
        self.lots = tuple([lot for lot in self.lots if lot not in gone])
        for lot in gone:
            stake = self.stakes[lot.tranche - 1]
            stake.lots = tuple([one for one in stake.lots if one is not lot]) if self.lots else ()

    def drop_empty_lots(self) -> None:
        if empty := [lot for lot in self.lots if not lot.shares]:
            self.drop_lots(empty)

    def last_locked(self) -> Stake | None:
        for stake in self.stakes[::-1]:
            if stake.locked:
                return stake
        return None
