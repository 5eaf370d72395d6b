"""The trail arranged for a page: numbered steps, and the step behind each figure."""

from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from itertools import count
from typing import NamedTuple, get_args

from ledger.basics import vocabulary
from ledger.basics.text import COMMA, SEMICOLON, Text
from ledger.replay.obligations import Pricer, obligation_formula
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding
from ledger.replay.state.plans import Batch
from ledger.replay.state.steps import SOURCES, Moment, Movement, Step
from ledger.replay.state.steps import Account as AccountName
from projections.query import Scope, shown_price
from projections.schedule.windows import WindowRow as WindowRow
from projections.schedule.windows import window_rows

WHOLE = 0
ACCOUNTS = get_args(AccountName)
_DISTRIBUTION = ("dividend", "bonus_issue")
_SETTLEMENTS = ("unlock", "vest", "repurchase")


class Change(NamedTuple):
    field: str
    before: int | Decimal | None
    after: int | Decimal


class NumberedStep(NamedTuple):
    """`label` is unique on the page: P for a price, S for a grant's shares, M for a batch's.

    A batch's movement has no formula. `parts` has each participant's first step in it.
    """

    label: str
    date: date
    type: Text
    events: list[int]
    ref: str
    changes: list[Change]
    formula: Text | None
    parts: dict[str, str]


class Account:
    """Steps, with the running counts and the last step to move each, by tranche and `WHOLE`."""

    def __init__(self) -> None:
        self.steps: list[NumberedStep] = []
        self.counts = Counter[tuple[int, str]]()
        self.last: dict[tuple[int, str], str] = {}

    def post(self, numbered: NumberedStep, movements: Sequence[Movement]) -> None:
        moved = Counter[tuple[int, str]]()
        for tranche, source, target, shares, _ in movements:
            for part in (WHOLE, tranche):
                moved[part, target] += shares
                moved[part, source] += shares if source in SOURCES else -shares
        for key, change in moved.items():
            if change:
                before = self.counts[key]
                self.counts[key], self.last[key] = before + change, numbered.label
                if key[0] == WHOLE:
                    numbered.changes.append(Change(key[1], before, before + change))
        self.steps.append(numbered)


class GrantSteps(Account):
    """`obligations` has the step that prices each of the grant's obligations, in their order."""

    def __init__(self, holding: Holding) -> None:
        super().__init__()
        self.participant, self.name = holding.person.id, holding.person.name
        self.obligations: list[str] = []


class BatchSteps(Account):
    """`prices` starts with the pool's steps, and that at `priced_by` gave the grant price."""

    def __init__(self, book: Book, batch: Batch) -> None:
        super().__init__()
        self.plan, self.pool, self.granted_on = batch.plan.key, batch.pool.key, batch.granted_on
        self.plan_name = batch.plan.terms.name or self.plan
        self.instrument, self.portions = batch.pool.terms.instrument, batch.portions
        self.registered_on, self.windows = batch.registered_on, list(window_rows(book, batch))
        self.grants: list[GrantSteps] = []
        self.prices: list[NumberedStep] = []
        self.priced_by = 0
        self.releases: set[tuple[int, date]] = set()


def _numbered(label: str, moment: Moment, formula: Text | None) -> NumberedStep:
    entries = moment.entries
    kinds = dict.fromkeys(e.type for _, e in entries) if len(entries) > 1 else [moment.type]
    return NumberedStep(
        label,
        moment.date,
        COMMA.join(vocabulary.EVENTS[kind] for kind in kinds),
        sorted(seq for seq, _ in entries),
        "; ".join(dict.fromkeys(event.ref for _, event in entries if event.ref)),
        [],
        formula,
        {},
    )


def _price(own: BatchSteps, batch: Batch, labels: Iterator[str]) -> None:
    inherited = [step for step in batch.pool.price_steps if step.moment.date <= batch.granted_on]
    # Only the board's price for the batch itself can share its day.
    decided = [s for s in batch.price_steps[:1] if s.moment.date == batch.granted_on]
    own.priced_by = len(inherited) + len(decided) - 1
    for moment, before, after, formula in (*inherited, *batch.price_steps):
        numbered = _numbered(next(labels), moment, formula())
        old = None if before is None else shown_price(before, batch)
        numbered.changes.append(Change("price", old, shown_price(after, batch)))
        own.prices.append(numbered)


def _moves_withheld(step: Step) -> bool:
    withheld = step.moment.type in _DISTRIBUTION and not step.movements and step.field == "locked"
    return withheld or step.moment.type in _SETTLEMENTS


def _grant(
    holding: Holding, steps: list[Step], pricer: Pricer, today: date, labels: Iterator[str]
) -> GrantSteps:
    own = GrantSteps(holding)
    for step in steps:
        numbered = _numbered(next(labels), step.moment, step.formula())
        own.post(numbered, step.movements)
        if step.moment.type == "repurchase":
            own.obligations.append(numbered.label)
        if _moves_withheld(step):
            own.last[WHOLE, "dividends_withheld"] = numbered.label
    # What is not yet paid has a price on the as-of date, which no event records.
    for owed in pricer.obligations(holding, holding.lots()):
        formula = SEMICOLON.join([vocabulary.STATUSES[owed.status], obligation_formula(owed)])
        own.post(_numbered(next(labels), Moment(0, today, "obligation", ()), formula), ())
        own.obligations.append(own.steps[-1].label)
    return own


def _sum_up(own: BatchSteps, steps: list[tuple[Step, str]], labels: Iterator[str]) -> None:
    """One movement for each settlement, and for each day's other steps of one type."""
    groups: dict[tuple[date, str, int], list[tuple[Step, str]]] = {}
    for step, label in sorted(steps, key=lambda pair: pair[0].moment.order):
        order, day, kind, _ = step.moment
        groups.setdefault((day, kind, order * (kind in _SETTLEMENTS)), []).append((step, label))
    for group in groups.values():
        moments = {step.moment.order: step.moment for step, _ in group}
        entries = tuple(entry for moment in moments.values() for entry in moment.entries)
        numbered = _numbered(next(labels), group[0][0].moment._replace(entries=entries), None)
        numbered.parts.update((step.holding.person.id, label) for step, label in group[::-1])
        own.post(numbered, [movement for step, _ in group for movement in step.movements])


def numbered_steps(scope: Scope, book: Book, *, summed: bool) -> list[BatchSteps]:
    """In the order of `holdings`. Unless `summed`, a batch's steps are those of its one grant."""
    steps: dict[Holding, list[Step]] = {holding: [] for holding in scope.holdings(book)}
    for step in book.steps:
        if step.holding in steps:
            steps[step.holding].append(step)
    prices, shares, sums = (map(f"{letter}{{}}".format, count(1)) for letter in "PSM")
    found = []
    for batch in scope.batches(book):
        own, pricer, labelled = BatchSteps(book, batch), Pricer(batch, book.today), []
        _price(own, batch, prices)
        for holding in scope.holdings_in(batch):
            own.grants.append(grant := _grant(holding, steps[holding], pricer, book.today, shares))
            labelled += [(s, w.label) for s, w in zip(steps[holding], grant.steps, strict=False)]
            own.releases |= {(line.tranche, line.moment.date) for line in holding.releases}
        if summed:
            _sum_up(own, labelled, sums)
        else:
            own.steps, own.counts, own.last = grant.steps, grant.counts, grant.last
        found.append(own)
    return found
