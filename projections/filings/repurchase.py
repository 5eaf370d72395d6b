"""The repurchase list, by price and cause (回购注销明细)."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from functools import partial
from typing import Annotated, Any, Literal, Unpack

from ledger.api import Ledger
from ledger.basics import vocabulary
from ledger.basics.collector import collector_paused
from ledger.basics.text import Text
from ledger.history.reading import cite
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Obligation
from ledger.replay.state.steps import Entry
from ledger.rules.rounding import rounded
from projections import columns
from projections.filings import naming
from projections.filings.figures import small_percentage
from projections.filings.naming import headcount
from projections.filings.payments import payments_of
from projections.filings.period_or_event import (
    Day,
    EventName,
    at_most_one,
    filing_scope,
    find_event,
    recount,
    through_leaving,
)
from projections.filings.printing import as_filed
from projections.positions.obligations import owed
from projections.query import Query, Scope, one_of, shown_price
from projections.report import Column, Report, row

EVENTS = ("repurchase_resolution", "repurchase")


@row
class RepurchaseRow:
    """`amount` adds up each person's own, so it can differ by some fen from shares × price."""

    plan: columns.Plan
    pool: columns.Pool
    granted_on: columns.GrantedOn
    status: Annotated[str, Column(Text("Status", "状态"), words=vocabulary.STATUSES)]
    cause: Annotated[str, Column(Text("Cause", "回购原因"), words=vocabulary.CAUSES)]
    basis: Annotated[str, Column(Text("Basis", "定价依据"), words=vocabulary.BASES, optional=True)]
    people: naming.People
    shares: Annotated[int, Column(Text("Shares", "回购数量（股）"), "shares")]
    price: Annotated[Decimal, Column(Text("Price", "回购价格（元/股）"), "price")]
    interest: Annotated[Decimal, Column(Text("Interest", "其中利息（元）"), "money")]
    amount: Annotated[Decimal, Column(Text("Amount", "回购金额（元）"), "money")]


def _row(group: list[Obligation]) -> RepurchaseRow:
    first, batch = group[0], group[0].holding.batch
    return RepurchaseRow(
        plan=batch.plan.key,
        pool=batch.pool.key,
        granted_on=batch.granted_on,
        status=first.status,
        cause=first.cause,
        basis=first.pricing.basis,
        people=headcount(one.holding for one in group),
        shares=sum(one.shares for one in group),
        price=shown_price(first.pricing.price, batch),
        interest=rounded(sum(one.interest for one in group)),
        amount=rounded(sum(one.amount for one in group)),
    )


def under(entry: Entry, one: Obligation) -> bool:
    return entry in (one.resolution, one.paid and one.paid.entries[0])


def _choice(
    scope: Scope, query: Query, event: EventName, since: Day, paid: bool
) -> tuple[Callable[[Obligation], bool], Text]:
    at_most_one(event=event, since=since)
    at_most_one(event=event, paid=paid)
    if event is not None:
        entry = find_event(scope, query, event, EVENTS)
        if query.get("as_of") is None and (later := through_leaving(scope, entry)):
            scope.as_of = max(scope.as_of, later.today)
        said = cite(entry)
        return (
            partial(under, entry),
            Text(f"The shares under {said}.", f"范围：{said.zh}涉及的股份。"),
        )
    if paid or since is not None:
        first, last = scope.first_day(since), scope.as_of
        return (
            lambda one: one.paid is not None and one.paid.date >= first,
            Text(f"Cancelled from {first} to {last}.", f"范围：{first} 至 {last} 已注销的股份。"),
        )
    said = Text("The shares that are owed and not yet cancelled.", "范围：应回购而尚未注销的股份。")
    return lambda one: one.paid is None, said


def capital_before(book: Book, chosen: list[Obligation]) -> int:
    orders = {one.paid.order for one in chosen if one.paid}
    steps = [step for step in book.capital_steps if step.moment.order in orders]
    if not steps:
        return book.capital
    return steps[0].total - steps[0].change + recount(book, steps[0].moment.date)


def _capital_note(book: Book, chosen: list[Obligation]) -> Text:
    """Against the capital before the cancellation. Several cancellations have no one base."""
    shares, capital = sum(one.shares for one in chosen), capital_before(book, chosen)
    people = naming.people(headcount(one.holding for one in chosen))
    said = Text(f"{shares:,} shares of {people}", f"共 {people.zh}、{shares:,} 股")
    if len({one.paid and one.paid.date for one in chosen}) > 1:
        return said + Text(".", "。")
    part = small_percentage(shares, capital)
    return said + Text(
        f", {part}% of the capital of {capital:,} before their cancellation.",
        f"，占回购注销前总股本 {capital:,} 股的 {part}%。",
    )


def _notes(book: Book, chosen: list[Obligation]) -> list[Text]:
    notes = [_capital_note(book, chosen)] if chosen else []
    if any(one.status == "estimated" for one in chosen):
        notes.append(
            Text(
                "An estimated price is that of the as-of date, until the board resolves.",
                "预估价格按截止日计算，以董事会回购决议为准。",
            )
        )
    return notes


def repurchase_of(
    scope: Scope, book: Book, chosen: list[Obligation], notes: Sequence[Text] = ()
) -> Report[RepurchaseRow]:
    places = {batch: place for place, batch in enumerate(book.batches())}
    groups: dict[tuple[object, ...], list[Obligation]] = {}
    for one in chosen:
        key = (places[one.holding.batch], one.status, one.pricing.price, one.cause)
        groups.setdefault((*key, one.pricing.basis), []).append(one)
    rows = [_row(groups[key]) for key in sorted(groups)]
    total = {"people": headcount(one.holding for one in chosen)}
    unsettled = {row.status for row in rows} not in ({"resolved"}, {"paid"})
    return as_filed(
        scope.report(Text("Repurchase list", "回购注销明细"), RepurchaseRow, rows, notes, total),
        "status " * unsettled + "cause people shares price interest? amount",
        [naming.plan_title(one.holding.batch.plan) for one in chosen],
    )


@collector_paused()
def repurchase_list(
    ledger: Ledger,
    *,
    event: EventName = None,
    since: Day = None,
    paid: bool = False,
    by: Literal["cause", "participant"] = "cause",
    **query: Unpack[Query],
) -> Report[Any]:
    """A row for each batch, status, price and cause, or with `by` what to pay each person.

    It lists what is outstanding; or with `event`, a resolution's or a repurchase's shares; or with
    `since` or `paid`, what was cancelled in the period.
    """
    each = one_of(by, ("cause", "participant"), "by") == "participant"
    scope = filing_scope(ledger, query)
    wanted, said = _choice(scope, query, event, since, paid)
    book = scope.book()
    chosen = list(filter(wanted, owed(scope, book, paid=True)))
    notes = [said, *_notes(book, chosen)]
    return payments_of(scope, chosen, notes) if each else repurchase_of(scope, book, chosen, notes)
