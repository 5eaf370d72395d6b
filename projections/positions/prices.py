"""Each batch's adjusted price, and what its pool has left to grant."""

from datetime import date
from decimal import Decimal
from typing import Annotated, Unpack

from ledger.api import Ledger
from ledger.basics.collector import collector_paused
from ledger.basics.text import Text
from ledger.compliance.deadlines import still_ungranted
from ledger.replay.state.plans import Priced
from projections import columns
from projections.query import Query, Scope, shown_price
from projections.report import Column, Report, row
from projections.wording import phrase


@row
class PriceRow:
    plan: Annotated[str, Column(columns.PLAN.label)]
    pool: Annotated[str, Column(columns.POOL.label)]
    granted_on: Annotated[date | None, Column(columns.GRANTED_ON.label)]
    price: Annotated[Decimal, columns.PRICE]
    ungranted: Annotated[int, Column(Text("Ungranted", "尚未授予"), "shares")]


@collector_paused()
def prices(ledger: Ledger, **query: Unpack[Query]) -> Report[PriceRow]:
    """A row for each batch, and for each pool with no grant yet."""
    scope = Scope(ledger, query, everyone=True)
    book, rows, ungranted = scope.book(), [], {}
    chosen = set(scope.batches(book))
    for pool in scope.pools(book):
        priced: list[tuple[date | None, Priced]]
        priced = [(one.granted_on, one) for one in pool.batches.values() if one in chosen]
        if not pool.batches and scope.participant is None:
            priced = [(None, pool)]
        for day, one in priced:
            ungranted[pool] = still_ungranted(book, pool)
            price = shown_price(one.shown_price, pool)
            rows.append(
                PriceRow(
                    plan=pool.plan.key,
                    pool=pool.key,
                    granted_on=day,
                    price=price,
                    ungranted=ungranted[pool],
                )
            )
    # The parts of a batch that was registered in several are one row, while their price is one.
    rows = list(dict.fromkeys(rows))
    # A pool's rest stands on each of its batches, and counts once.
    total = {"ungranted": sum(ungranted.values())}
    return scope.report(phrase("Prices", "{price}"), PriceRow, rows, exact_total=total)
