"""The book: everything that is known of a company on one day."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Hashable, Iterator, Sequence
from datetime import date
from fractions import Fraction
from heapq import heappush
from itertools import count
from operator import attrgetter
from typing import Any, NamedTuple, TypeVarTuple

from ledger.basics import vocabulary
from ledger.basics.problems import Problem, Refused
from ledger.basics.text import Text
from ledger.basics.tuples import maker
from ledger.events.company import Closure, Company, Disclosure, ShareCapital
from ledger.events.settlements import Payment
from ledger.replay.state.holdings import (
    Forfeit,
    Holding,
    Lapse,
    Obligation,
    Person,
    Quote,
    Reach,
    Released,
    Stake,
)
from ledger.replay.state.plans import Batch, Plan
from ledger.replay.state.steps import SOURCES, Account, CapitalStep, Entry, Moment, Movement, Step
from ledger.replay.state.watcher import Watcher

Figures = TypeVarTuple("Figures")
ONE = Fraction(1)
_moment, _step, _forfeit = maker(Moment), maker(Step), maker(Forfeit)


class Fault(NamedTuple):
    """Why an event, or a part of it, could not be applied."""

    entry: Entry
    problem: Problem


class Book:
    """`whole`: everyone's events were replayed. `explaining`: steps are kept. `checking`: the
    events are being vetted, as on a write."""

    def __init__(self, *, whole: bool, explaining: bool, checking: bool) -> None:
        self.whole, self.explaining, self.checking = whole, explaining, checking
        self.today = date.min
        # Only where a day has several events of one type can their order matter.
        self.contested = False
        self.now = Moment(0, date.min, "", ())
        # All that the fold was given, whatever the as-of date.
        self.entries: Sequence[Entry] = ()
        # The same with the ratings left in their lists, which is quicker to look through.
        self.outline: Sequence[Entry] = ()
        self.company: Company | None = None
        self.companies: list[Company] = []
        self.plans: dict[str, Plan] = {}
        self.people: dict[str, Person] = {}
        self.results: dict[tuple[str, int, str], Any] = {}
        self.closes: dict[date, Fraction] = {}
        self.disclosures: list[Disclosure] = []
        self.closures: list[Closure] = []
        self.actions: list[Moment] = []
        self.capital_steps: list[CapitalStep] = []
        self._resizings: list[CapitalStep] = []
        self.treasury = self.officer_locked = 0
        self.stated_capital: list[ShareCapital] = []
        # By the event's seq: what each settlement came to, and whom each assessment,
        # resolution and cancellation covered.
        self.releases: dict[int, list[Released]] = {}
        self.repurchases: dict[int, list[Obligation]] = {}
        self.covered: dict[int, list[Holding]] = {}
        self.resolved: dict[int, list[Obligation]] = {}
        self.cancellations: dict[int, list[Lapse]] = {}
        self.reaches: list[Reach] = []
        # Resolutions that await someone's last day, and today's payments that await a settlement.
        self.resolved_ahead: dict[tuple[Holding, date], Quote] = {}
        self.payments: dict[Holding, list[Payment]] = {}
        self.steps: list[Step] = []
        self.watchers: tuple[Watcher, ...] = ()
        self.faults: list[Fault] = []
        self.timers: list[tuple[date, int, int, Callable[[], None]]] = []
        self.at_close: list[Callable[[], None]] = []
        self._movements: list[Movement] = []
        self._claims: dict[Hashable, Hashable] = {}
        self._order = count(1)

    def batches(self) -> Iterator[Batch]:
        for plan in self.plans.values():
            yield from plan.batches()

    def entries_of(self, first: date, last: date | None = None) -> Sequence[Entry]:
        """The events of a day or a span, whether or not they have been applied."""
        entries, day = self.outline, attrgetter("event.date")
        since, until = (
            bisect_left(entries, first, key=day),
            bisect_right(entries, last or first, key=day),
        )
        return entries[since:until]

    def person(self, participant: str) -> Person:
        if (person := self.people.get(participant)) is None:
            person = self.people[participant] = Person(participant)
        return person

    def called(self, participant: str) -> str:
        return self.people[participant].called if participant in self.people else participant

    def reads(self, participant: str) -> bool:
        """Whether their events are here, so that having no grant means that they have none."""
        return self.whole or participant in self.people

    @property
    def capital(self) -> int:
        return self.capital_steps[-1].total if self.capital_steps else 0

    def scale(self, since: date = date.min, through: date = date.max) -> Fraction:
        """What a share of the day `since` had become by the day `through`."""
        scale = ONE
        for step in self._resizings:
            if since < step.moment.date <= through:
                scale *= step.factor
        return scale

    def change_capital(self, change: int, plan: str | None = None, factor: Fraction = ONE) -> None:
        self.capital_steps.append(
            CapitalStep(self.now, plan, change, self.capital + change, factor)
        )
        if factor != 1:
            self._resizings.append(self.capital_steps[-1])

    def turn_to(self, day: date) -> None:
        self.today = day
        self._claims.clear()

    def begin(self, type: str, entries: tuple[Entry, ...] = ()) -> None:
        self.now = _moment((next(self._order), self.today, type, entries))

    def on(self, day: date, rank: int, run: Callable[[], None]) -> None:
        """Runs something as a day starts. Lower ranks go first."""
        heappush(self.timers, (day, rank, next(self._order), run))

    def grant(self, holding: Holding, counts: Sequence[int]) -> None:
        """Gives a new holding its tranches, as movements from `granted` to `locked`."""
        holding.stakes = list(map(Stake, count(1), counts))
        if self.explaining:
            self._movements += [
                (tranche, "granted", "locked", shares, None)
                for tranche, shares in enumerate(counts, 1)
                if shares
            ]

    def move(
        self, stake: Stake, source: Account, target: Account, shares: int, cause: str | None = None
    ) -> None:
        """Shares change only by moving. The caller follows its movements with `explain`."""
        # The commonest moves are spared looking up the names.
        if source == "locked":
            stake.locked -= shares
        elif source == "adjustment":
            stake.adjustment += shares
        else:
            drawn = shares if source in SOURCES else -shares
            setattr(stake, source, getattr(stake, source) + drawn)
        if target == "released":
            stake.released += shares
        elif target == "locked":
            stake.locked += shares
        else:
            setattr(stake, target, getattr(stake, target) + shares)
        if cause and shares and "locked" in (source, target):
            lost = shares if source == "locked" else -shares
            stake.forfeits += (_forfeit((self.now, cause, lost)),)
        if self.explaining and shares:
            self._movements.append((stake.tranche, source, target, shares, cause))

    def multiply(self, stakes: Sequence[Stake], top: int, bottom: int) -> tuple[int, int]:
        """Adjusts each one's locked shares, rounding down. Gives their total before and after."""
        before = after = 0
        for stake in stakes:
            if locked := stake.locked:
                stake.locked = shares = locked * top // bottom
                stake.adjustment += (gained := shares - locked)
                before, after = before + locked, after + shares
                if self.explaining and gained:
                    self._movements.append((stake.tranche, "adjustment", "locked", gained, None))
        return before, after

    def explain(
        self, holding: Holding, field: str, wording: Callable[[*Figures], Text], *figures: *Figures
    ) -> None:
        """Closes the movements since the last call into one step. Pass values that won't change."""
        if self.explaining:
            moved = self._movements
            self.steps.append(_step((self.now, holding, tuple(moved), field, wording, figures)))
            moved.clear()

    def fault(self, *problems: Problem) -> None:
        self.faults += [Fault(self.now.entries[0], problem) for problem in problems]

    def claim(self, subject: Hashable, kind: Hashable = None) -> None:
        """Refuses a second event of this type and day on one subject, unless both are of `kind`."""
        if self.contested:
            order, _, type, _ = self.now
            mine = order if kind is None else (kind,)
            if self._claims.setdefault((type, subject), mine) != mine:
                day, name = self.today, vocabulary.EVENTS[type].zh
                cause = Text(
                    f"Another `{type}` of {day} covers the same thing, "
                    "and their order would matter.",
                    f"{day} 已有另一个{name}事件涉及同一事项，先后顺序会影响结果。",
                )
                remedy = Text(
                    "Void the wrong one, merge them, or narrow them so that they don't overlap.",
                    "请撤销有误的一个、将两者合并，或缩小范围使其互不重叠。",
                )
                raise Refused(Problem(cause, remedy, "date"))
