"""Each tranche's value on the grant date."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import Annotated, Unpack

from ledger.api import Ledger
from ledger.basics.collector import collector_paused
from ledger.basics.text import Text
from ledger.rules.rounding import half_up, rounded
from ledger.rules.valuation import method_of
from ledger.values.spelling import as_decimal
from projections import columns
from projections.accounting.closing import Closing, forecast_cutoff
from projections.accounting.costs import Costs, balances
from projections.accounting.expectation import Movements
from projections.query import Query, Scope, shown_price
from projections.report import Column, Report, row
from projections.wording import phrase

_METHODS = {
    "close": Text("close less price", "收盘价减授予或行权价格"),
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
    price: Annotated[Decimal, Column(phrase("Price", "{price}"), "price", optional=True)]
    shares: columns.Shares
    unit_value: Annotated[Decimal, Column(phrase("Unit value", "每{unit}公允价值"), "price")]
    amount: Annotated[Decimal, Column(Text("Amount", "总成本"), "money")]
    event: Annotated[int | None, Column(columns.EVENT.label, "number", optional=True)]
    formula: Annotated[Text, Column(Text("Formula", "计算过程"), "prose")]
    officers: Annotated[bool, Column(Text("Officers", "董事和高管"), optional=True)] = False


def _rows(costs: Costs, movements: Movements) -> Iterator[ValuationRow]:
    batch, held = costs.batch, balances(movements, date.max)
    counts = {(group.tranche, group.officer): n for group, n in held.items() if n}
    empty = set(range(costs.valued)) - {index for index, _ in counts}
    for (index, officer), shares in sorted((counts | {(one, False): 0 for one in empty}).items()):
        value, working = costs.value(index, officer)
        yield ValuationRow(
            plan=batch.plan.key,
            pool=batch.pool.key,
            granted_on=batch.granted_on,
            tranche=index + 1,
            officers=officer,
            method=method_of(costs.valuation),
            price=shown_price(batch.grant_price, batch),
            shares=shares,
            unit_value=as_decimal(half_up(value, 10)),
            amount=rounded(shares * value),
            event=batch.valuation.seq if batch.valuation else None,
            formula=working,
        )


@collector_paused()
def valuation(ledger: Ledger, **query: Unpack[Query]) -> Report[ValuationRow]:
    """A row for each tranche of each batch, and another for officers where they bear a discount.

    The total is the forecast's.
    """
    scope = Scope(ledger, query)
    closing = Closing(scope, cutoff=forecast_cutoff(scope, query.get("as_of") is not None))
    chosen = [(one, one.parts_to(scope.participant)[-1]) for one in closing.costs(forecast=True)]
    rows = [one for costs, shares in chosen for one in _rows(costs, shares)]
    total = rounded(sum(costs.exact(shares, costs.last_change) for costs, shares in chosen))
    title = Text("Grant-date values", "授予日公允价值")
    return scope.report(title, ValuationRow, rows, closing.notes(), {"amount": total})
