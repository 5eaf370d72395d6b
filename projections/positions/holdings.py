"""Each grant's shares, by state."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Annotated, Literal, Unpack

from ledger.api import Ledger
from ledger.basics.collector import collector_paused
from ledger.basics.instruments import INSTRUMENTS
from ledger.basics.text import Text
from ledger.basics.vocabulary import HOLDING_FIELDS as LABELS
from ledger.replay.qualifying import Qualifying
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding, Stake
from ledger.rules.rounding import rounded
from ledger.values.spelling import Number
from projections import columns
from projections.long_rows import Values
from projections.query import Query, Scope, one_of, shown_price
from projections.report import Column, Report, beside, row, rows_from

_NO_MONEY = Decimal("0.00")
_ISSUED = [key for key, one in INSTRUMENTS.items() if one.issued_at_grant]
_EXERCISED = [key for key, one in INSTRUMENTS.items() if one.exercised]
EXERCISABLE = Text("Exercisable", "其中可行权")


@row
class HoldingRow:
    """granted + adjustment = locked + released + to_repurchase + repurchased + lapsed.

    `exercisable` is the part of `locked` options that has qualified, and whose window is open.
    """

    participant: columns.Participant
    name: columns.Name
    plan: columns.Plan
    pool: columns.Pool
    granted_on: columns.GrantedOn
    granted: Annotated[int, Column(LABELS["granted"], "shares")]
    adjustment: Annotated[int, Column(LABELS["adjustment"], "shares")]
    locked: Annotated[int, Column(LABELS["locked"], "shares")]
    released: Annotated[int, Column(LABELS["released"], "shares")]
    to_repurchase: Annotated[int, Column(LABELS["to_repurchase"], "shares", instruments=_ISSUED)]
    repurchased: Annotated[int, Column(LABELS["repurchased"], "shares", instruments=_ISSUED)]
    lapsed: Annotated[int, Column(LABELS["lapsed"], "shares")]
    price: Annotated[Decimal, columns.PRICE]
    dividends_withheld: Annotated[
        Decimal, Column(LABELS["dividends_withheld"], "money", optional=True, instruments=_ISSUED)
    ]
    exercisable: Annotated[
        int, Column(EXERCISABLE, "shares", instruments=_EXERCISED, last=True)
    ] = 0


@row
class TrancheRow(HoldingRow):
    tranche: Annotated[int, columns.TRANCHE]


def _values(
    holding: Holding, stakes: Sequence[Stake], price: Decimal, qualifying: Qualifying
) -> Values:
    """Those of a `HoldingRow`, in the order of its fields."""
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
    exercisable = 0
    for stake in stakes if batch.instrument.exercised else ():
        exercisable += qualifying.exercisable(holding, stake)
    return (
        person.id,
        person.name,
        batch.plan.key,
        batch.pool.key,
        batch.granted_on,
        granted,
        adjustment,
        locked,
        released,
        to_repurchase,
        repurchased,
        lapsed,
        price,
        rounded(withheld) if withheld else _NO_MONEY,
        exercisable,
    )


def holding_rows(scope: Scope, book: Book, *, by_tranche: bool = False) -> list[HoldingRow]:
    values: list[Values] = []
    qualifying = Qualifying(book)
    for batch in scope.batches(book):
        price = shown_price(batch.shown_price, batch)
        for holding in scope.holdings_in(batch):
            if by_tranche:
                values += [
                    (*_values(holding, [stake], price, qualifying), stake.tranche)
                    for stake in holding.stakes
                ]
            else:
                values.append(_values(holding, holding.stakes, price, qualifying))
    return rows_from(TrancheRow if by_tranche else HoldingRow, values)


@collector_paused()
def holdings(
    ledger: Ledger, *, by: Literal["grant", "tranche"] = "grant", **query: Unpack[Query]
) -> Report[HoldingRow]:
    """A row for each grant, or for each tranche of one."""
    by_tranche = one_of(by, ("grant", "tranche"), "by") == "tranche"
    scope = Scope(ledger, query)
    rows = holding_rows(scope, scope.book(), by_tranche=by_tranche)
    kind = TrancheRow if by_tranche else HoldingRow
    printed = beside(kind, "exercisable", "locked")
    return replace(scope.report(Text("Holdings", "持有情况"), kind, rows), printed=printed)
