"""Each grant's shares, by state."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Annotated, Any, Literal, Unpack

from ledger.api import Ledger
from ledger.basics.collector import collector_paused
from ledger.basics.text import Text
from ledger.basics.vocabulary import HOLDING_FIELDS as LABELS
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding, Stake
from ledger.rules.rounding import rounded
from ledger.values.spelling import Number
from projections import columns
from projections.query import Query, Scope, one_of, shown_price
from projections.report import Column, Report, row

_NO_MONEY = Decimal("0.00")


@row
class HoldingRow:
    """granted + adjustment = locked + released + to_repurchase + repurchased + lapsed."""

    participant: columns.Participant
    name: columns.Name
    plan: columns.Plan
    pool: columns.Pool
    granted_on: columns.GrantedOn
    granted: Annotated[int, Column(LABELS["granted"], "shares")]
    adjustment: Annotated[int, Column(LABELS["adjustment"], "shares")]
    locked: Annotated[int, Column(LABELS["locked"], "shares")]
    released: Annotated[int, Column(LABELS["released"], "shares")]
    to_repurchase: Annotated[int, Column(LABELS["to_repurchase"], "shares")]
    repurchased: Annotated[int, Column(LABELS["repurchased"], "shares")]
    lapsed: Annotated[int, Column(LABELS["lapsed"], "shares")]
    price: Annotated[Decimal, columns.PRICE]
    dividends_withheld: Annotated[
        Decimal, Column(LABELS["dividends_withheld"], "money", optional=True)
    ]


@row
class TrancheRow(HoldingRow):
    tranche: Annotated[int, columns.TRANCHE]


def _figures(holding: Holding, stakes: Sequence[Stake], price: Decimal) -> dict[str, Any]:
    granted = adjustment = locked = released = to_repurchase = repurchased = lapsed = 0
    withheld: Number = 0
    for stake in stakes:
        granted += stake.granted
        adjustment += stake.adjustment
        locked += stake.locked
        released += stake.released
        to_repurchase += stake.to_repurchase
        repurchased += stake.repurchased
        lapsed += stake.lapsed
        withheld += stake.dividends_withheld if stake.lots else stake.withheld
    person, batch = holding.person, holding.batch
    return {
        "participant": person.id,
        "name": person.name,
        "plan": batch.plan.key,
        "pool": batch.pool.key,
        "granted_on": batch.granted_on,
        "granted": granted,
        "adjustment": adjustment,
        "locked": locked,
        "released": released,
        "to_repurchase": to_repurchase,
        "repurchased": repurchased,
        "lapsed": lapsed,
        "price": price,
        "dividends_withheld": rounded(withheld) if withheld else _NO_MONEY,
    }


def holding_rows(scope: Scope, book: Book, *, by_tranche: bool = False) -> list[HoldingRow]:
    rows: list[HoldingRow] = []
    for batch in scope.batches(book):
        price = shown_price(batch.shown_price, batch)
        for holding in scope.holdings_in(batch):
            if by_tranche:
                rows += [
                    TrancheRow(tranche=s.tranche, **_figures(holding, [s], price))
                    for s in holding.stakes
                ]
            else:
                rows.append(HoldingRow(**_figures(holding, holding.stakes, price)))
    return rows


@collector_paused()
def holdings(
    ledger: Ledger, *, by: Literal["grant", "tranche"] = "grant", **query: Unpack[Query]
) -> Report[HoldingRow]:
    """A row for each grant, or for each tranche of one."""
    by_tranche = one_of(by, ("grant", "tranche"), "by") == "tranche"
    scope = Scope(ledger, query)
    rows = holding_rows(scope, scope.book(), by_tranche=by_tranche)
    return scope.report(
        Text("Holdings", "持有情况"), TrancheRow if by_tranche else HoldingRow, rows
    )
