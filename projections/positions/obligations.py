"""The shares that the company must buy back, and for how much."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Annotated, Unpack

from ledger.api import Ledger
from ledger.basics import vocabulary
from ledger.basics.collector import collector_paused
from ledger.basics.text import Text
from ledger.replay.obligations import Pricer
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Obligation
from ledger.rules.rounding import rounded
from projections import columns
from projections.query import Query, Scope, shown_price
from projections.report import Column, Report, row


@row
class ObligationRow:
    """`interest` is the part of `amount` that is interest, whether or not the price holds it."""

    participant: columns.Participant
    name: columns.Name
    plan: columns.Plan
    pool: columns.Pool
    granted_on: columns.GrantedOn
    cause: Annotated[str, Column(Text("Cause", "回购原因"), words=vocabulary.CAUSES)]
    basis: Annotated[str, Column(Text("Basis", "定价依据"), words=vocabulary.BASES)]
    status: Annotated[str, Column(Text("Status", "状态"), words=vocabulary.STATUSES)]
    resolution: Annotated[
        int | None, Column(Text("Resolution", "决议序号"), "number", optional=True)
    ]
    shares: Annotated[int, Column(Text("Shares", "回购股数"), "shares")]
    price: Annotated[Decimal, Column(Text("Price", "回购价格"), "price")]
    interest: Annotated[Decimal, Column(Text("Interest", "其中利息"), "money", optional=True)]
    amount: Annotated[Decimal, Column(Text("Amount", "回购金额"), "money")]


def owed(scope: Scope, book: Book, *, paid: bool = False) -> Iterator[Obligation]:
    for batch in scope.batches(book):
        pricer = Pricer(batch, book.today)
        for holding in scope.holdings_in(batch):
            if paid:
                yield from holding.paid
            if lots := holding.lots:
                yield from pricer.obligations(holding, lots)


def obligation_row(obligation: Obligation) -> ObligationRow:
    person, batch = obligation.holding.person, obligation.holding.batch
    return ObligationRow(
        participant=person.id,
        name=person.name,
        plan=batch.plan.key,
        pool=batch.pool.key,
        granted_on=batch.granted_on,
        cause=obligation.cause,
        basis=obligation.pricing.basis,
        status=obligation.status,
        resolution=obligation.resolution.seq if obligation.resolution else None,
        shares=obligation.shares,
        price=shown_price(obligation.pricing.price, batch),
        interest=rounded(obligation.interest),
        amount=rounded(obligation.amount),
    )


def _differences(scope: Scope, book: Book) -> Iterator[Text]:
    """These are no repurchases, and may be owed either way, so they stay out of the total."""
    for holding in (one for one in scope.holdings(book) if one.differences):
        if balance := sum(one.amount for one in holding.differences):
            who, batch, amount = holding.person.called, holding.batch, f"{rounded(abs(balance)):,}"
            owing = Text(
                f"{who} owes the company {amount}", f"{who} 应向公司补缴或退回 {amount} 元"
            )
            if balance > 0:
                owing = Text(
                    f"The company owes {who} {amount}", f"公司应向 {who} 补付或退还 {amount} 元"
                )
            grant = f"{batch.plan.key} " + batch.pool.name + f" {batch.granted_on}"
            yield owing + Text(
                f" for a wrong payment on the grant of {grant.en}. The total leaves it out.",
                f"，系收付款差额（{grant.zh} 授予），未计入合计。",
            )


def obligations_of(scope: Scope, book: Book, *, paid: bool) -> Report[ObligationRow]:
    rows = [obligation_row(obligation) for obligation in owed(scope, book, paid=paid)]
    notes = list(_differences(scope, book))
    if any(holding.person.clawbacks for holding in scope.holdings(book)):
        notes.append(
            Text(
                "Some gains are owed back to the company too: see `vestbook clawbacks`.",
                "另有激励对象应返还的收益，见“应返还的收益”（vestbook clawbacks）。",
            )
        )
    return scope.report(Text("Repurchase obligations", "回购义务"), ObligationRow, rows, notes)


@collector_paused()
def obligations(
    ledger: Ledger, *, all: bool = False, **query: Unpack[Query]
) -> Report[ObligationRow]:
    """A row for each grant, cause and resolution. With `all`, the paid ones too."""
    scope = Scope(ledger, query)
    return obligations_of(scope, scope.book(), paid=all)
