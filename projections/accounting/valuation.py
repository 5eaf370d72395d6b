"""Each tranche's value on the grant date."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Annotated, Unpack

from ledger.api import Ledger
from ledger.basics.collector import collector_paused
from ledger.basics.text import Text
from ledger.rules.rounding import half_up, rounded
from ledger.rules.valuation import method_of
from ledger.values.spelling import as_decimal
from projections import columns
from projections.accounting.books import Books, forecast_cutoff
from projections.accounting.costs import Costs
from projections.accounting.tracks import Tracks
from projections.query import Query, Scope, shown_price
from projections.report import Column, Report, row

_METHODS = {
    "close": Text("close less price", "收盘价减授予价格"),
    "unit_value": Text("stated", "给定值"),
    "black_scholes": Text("Black-Scholes", "Black-Scholes 模型"),
}


@row
class ValuationRow:
    """`shares` are those taken up, as counted on the grant day."""

    plan: columns.Plan
    pool: columns.Pool
    granted_on: columns.GrantedOn
    tranche: Annotated[int, columns.TRANCHE]
    method: Annotated[str, Column(Text("Method", "估值方法"), words=_METHODS, optional=True)]
    price: Annotated[Decimal, Column(Text("Price", "授予价格"), "price", optional=True)]
    shares: columns.Shares
    unit_value: Annotated[Decimal, Column(Text("Unit value", "每股公允价值"), "price")]
    amount: Annotated[Decimal, Column(Text("Amount", "总成本"), "money")]
    event: Annotated[int | None, Column(columns.EVENT.label, "number", optional=True)]
    formula: Annotated[Text, Column(Text("Formula", "计算过程"), "prose")]


def _rows(costs: Costs, tracks: Tracks) -> Iterator[ValuationRow]:
    batch = costs.batch
    for number, ((standing,), unit) in enumerate(zip(tracks, costs.values, strict=True), 1):
        if standing.qualified or number <= len(costs.terms):
            yield ValuationRow(
                plan=batch.plan.key,
                pool=batch.pool.key,
                granted_on=batch.granted_on,
                tranche=number,
                method=method_of(costs.valuation),
                price=shown_price(batch.grant_price, batch),
                shares=standing.qualified,
                unit_value=as_decimal(half_up(unit.value, 10)),
                amount=rounded(standing.qualified * unit.value),
                event=batch.valuation.seq if batch.valuation else None,
                formula=unit.working,
            )


@collector_paused()
def valuation(ledger: Ledger, **query: Unpack[Query]) -> Report[ValuationRow]:
    """A row for each tranche of each batch. The total is the forecast's."""
    scope = Scope(ledger, query)
    books = Books(scope, cutoff=forecast_cutoff(scope, query.get("as_of") is not None))
    chosen = [(costs, costs.groups_for(scope.participant)[-1]) for costs in books.forecast()]
    rows = [one for costs, tracks in chosen for one in _rows(costs, tracks)]
    total = rounded(sum(costs.exact(tracks, costs.last_change) for costs, tracks in chosen))
    title = Text("Grant-date values", "授予日公允价值")
    return scope.report(title, ValuationRow, rows, books.notes(forecast=True), {"amount": total})
