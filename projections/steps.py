"""The trail arranged for a page: numbered steps, and the step behind each figure."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from decimal import Decimal
from functools import partial
from itertools import count, groupby
from operator import attrgetter
from typing import NamedTuple, get_args

from ledger.basics import vocabulary
from ledger.basics.instruments import RELEASES
from ledger.basics.text import COMMA, SEMICOLON, Text
from ledger.replay.obligations import Pricer, obligation_formula
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding
from ledger.replay.state.plans import Batch
from ledger.replay.state.steps import SOURCES, Moment, Movement, Step
from ledger.replay.state.steps import Account as AccountName
from projections.filings.naming import people
from projections.query import Scope, shown_price
from projections.schedule.windows import WindowRow as WindowRow
from projections.schedule.windows import window_rows

WHOLE = 0
ACCOUNTS = get_args(AccountName)
_DISTRIBUTION = ("dividend", "bonus_issue")
_SETTLEMENTS = (*RELEASES, "repurchase")
# A day's exercises by single holders are one movement of their batch.
_COLLECTIVE = frozenset(_SETTLEMENTS) - {"exercise"}
# What a step says of its moment, which many grants share: the date, type, events and ref.
Cited = tuple[date, Text, list[int], str]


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
        moved, counts = dict[tuple[int, str], int](), self.counts
        for tranche, source, target, shares, _ in movements:
            drawn = shares if source in SOURCES else -shares
            for part in (WHOLE, tranche):
                moved[part, target] = moved.get((part, target), 0) + shares
                moved[part, source] = moved.get((part, source), 0) + drawn
        for key, change in moved.items():
            if change:
                before = counts.get(key, 0)
                counts[key], self.last[key] = before + change, numbered.label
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

    def take(self, account: Account) -> None:
        self.steps, self.counts, self.last = account.steps, account.counts, account.last


def _cited(moment: Moment) -> Cited:
    entries = moment.entries
    kinds = dict.fromkeys(e.type for _, e in entries) if len(entries) > 1 else [moment.type]
    ref = "; ".join(dict.fromkeys(event.ref for _, event in entries if event.ref))
    types = COMMA.join(vocabulary.EVENTS[kind] for kind in kinds)
    return moment.date, types, sorted(seq for seq, _ in entries), ref


def _numbered(label: str, moment: Moment, formula: Text | None) -> NumberedStep:
    return NumberedStep(label, *_cited(moment), [], formula, {})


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
    holding: Holding,
    steps: list[Step],
    pricer: Pricer,
    labels: Iterator[str],
    cited: dict[int, Cited],
) -> GrantSteps:
    own = GrantSteps(holding)
    for step in steps:
        numbered = NumberedStep(next(labels), *cited[step.moment.order], [], step.formula(), {})
        own.post(numbered, step.movements)
        if any(target == "repurchased" for _, _, target, _, _ in step.movements):
            own.obligations.append(numbered.label)
        if _moves_withheld(step):
            own.last[WHOLE, "dividends_withheld"] = numbered.label
    # What is not yet paid has a price on the as-of date, which no event records.
    for owed in pricer.obligations(holding, holding.lots):
        formula = SEMICOLON.join([vocabulary.STATUSES[owed.status], obligation_formula(owed)])
        own.post(_numbered(next(labels), Moment(0, pricer.day, "obligation", ()), formula), ())
        own.obligations.append(own.steps[-1].label)
    return own


def _alike(steps: Iterable[Step]) -> Iterator[tuple[Moment, list[Step]]]:
    """The steps of each settlement, and each day's other steps of one type, under one moment."""
    groups: dict[tuple[date, str, int], tuple[list[Moment], list[Step]]] = {}
    for _, run in groupby(steps, attrgetter("moment.order")):
        order, day, kind, _ = moment = (own := list(run))[0].moment
        moments, group = groups.setdefault((day, kind, order * (kind in _COLLECTIVE)), ([], []))
        moments.append(moment)
        group += own
    for moments, group in groups.values():
        entries = tuple(entry for moment in moments for entry in moment.entries)
        yield moments[0]._replace(entries=entries), group


def _sum_up(own: Account, numbered: NumberedStep, steps: Iterable[Step]) -> None:
    moved: dict[tuple[int, AccountName, AccountName], int] = defaultdict(int)
    for step in steps:
        for tranche, source, target, shares, _ in step.movements:
            moved[tranche, source, target] += shares
    own.post(numbered, [(*key, shares, None) for key, shares in moved.items()])
    numbered.changes.sort(key=lambda change: ACCOUNTS.index(change.field))


def _labels(letter: str) -> Iterator[str]:
    return map(f"{letter}{{}}".format, count(1))


def priced_batches(scope: Scope, book: Book) -> Iterator[tuple[Batch, BatchSteps]]:
    prices = _labels("P")
    for batch in scope.batches(book):
        own = BatchSteps(book, batch)
        _price(own, batch, prices)
        lines = (line for holding in scope.holdings_in(batch) for line in holding.releases)
        own.releases = {(line.tranche, line.moment.date) for line in lines}
        yield batch, own


def numbered_steps(scope: Scope, book: Book, *, summed: bool) -> list[BatchSteps]:
    """In the order of `holdings`. Unless `summed`, a batch's steps are those of its last grant."""
    steps: dict[Holding, list[Step]] = {holding: [] for holding in scope.holdings(book)}
    moments: dict[int, Moment] = {}
    for step in book.steps:
        if step.holding in steps:
            steps[step.holding].append(step)
            moments[step.moment.order] = step.moment
    cited = {order: _cited(moment) for order, moment in moments.items()}
    shares, sums, found = _labels("S"), _labels("M"), []
    for batch, own in priced_batches(scope, book):
        pricer, holdings = Pricer(batch, book.today), scope.holdings_in(batch)
        labels: dict[int, str] = {}
        for holding in holdings:
            own.grants.append(grant := _grant(holding, steps[holding], pricer, shares, cited))
            labels |= {id(s): w.label for s, w in zip(steps[holding], grant.steps, strict=False)}
        if summed:
            every = (step for holding in holdings for step in steps[holding])
            for moment, group in _alike(sorted(every, key=attrgetter("moment.order"))):
                numbered = _numbered(next(sums), moment, None)
                numbered.parts.update({s.holding.person.id: labels[id(s)] for s in group[::-1]})
                _sum_up(own, numbered, group)
        else:
            own.take(grant)
        found.append(own)
    return found


def _part_in(ended: Book, step: Step) -> Batch:
    batch, who = step.holding.batch, step.holding.person.id
    pool = ended.plans[batch.plan.key].pools[batch.pool.key]
    return next(part for part in pool.granted(batch.granted_on) if who in part.holdings)


def batch_steps(
    scope: Scope, ended: Book | None = None, *, checking: bool = False
) -> tuple[Book, list[BatchSteps]]:
    """The book, and each batch's movements with no grant's own steps, which are never all held.

    In the place of its `parts`, a movement says how many people it moved. `ended` is the same book
    from an earlier replay, and tells in which part of a divided batch each grant ends up.
    """

    home = partial(_part_in, ended) if ended else attrgetter("holding.batch")
    accounts, sums = defaultdict[Batch, Account](Account), _labels("M")
    for book in scope.steps_by_day(checking=checking):
        by_batch = defaultdict[Batch, list[Step]](list)
        for batch, run in groupby(scope.steps(book), home):
            by_batch[batch] += run
        for batch, steps in by_batch.items():
            for moment, group in _alike(steps):
                moved = people(len(set(map(attrgetter("holding"), group))))
                _sum_up(accounts[batch], _numbered(next(sums), moment, moved), group)
    if ended is None and any(one.key != one.granted_on for one in book.batches()):
        return batch_steps(scope, book)
    found = []
    for batch, own in priced_batches(scope, ended or book):
        own.take(accounts[batch])
        found.append(own)
    return ended or book, found
