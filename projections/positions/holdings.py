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
from projections.query import Query, Scope, one_of, shown_price
from projections.report import Column, Report, beside, row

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


def _row(
    kind: type[HoldingRow],
    holding: Holding,
    stakes: Sequence[Stake],
    price: Decimal,
    qualifying: Qualifying,
    **more: int,
) -> HoldingRow:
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
    if batch.instrument.exercised:
        more["exercisable"] = sum(qualifying.exercisable(holding, stake) for stake in stakes)
    return kind(
        participant=person.id,
        name=person.name,
        plan=batch.plan.key,
        pool=batch.pool.key,
        granted_on=batch.granted_on,
        granted=granted,
        adjustment=adjustment,
        locked=locked,
        released=released,
        to_repurchase=to_repurchase,
        repurchased=repurchased,
        lapsed=lapsed,
        price=price,
        dividends_withheld=rounded(withheld) if withheld else _NO_MONEY,
        **more,
    )


def holding_rows(scope: Scope, book: Book, *, by_tranche: bool = False) -> list[HoldingRow]:
    rows: list[HoldingRow] = []
    qualifying = Qualifying(book)
    for batch in scope.batches(book):
        price = shown_price(batch.shown_price, batch)
        for holding in scope.holdings_in(batch):
            if by_tranche:
                rows += [
                    _row(TrancheRow, holding, [stake], price, qualifying, tranche=stake.tranche)
                    for stake in holding.stakes
                ]
            else:
                rows.append(_row(HoldingRow, holding, holding.stakes, price, qualifying))
    return rows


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
