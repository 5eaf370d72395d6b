"""Each pool's outstanding shares, from the opening of a period to its close."""

from collections import Counter
from datetime import date
from typing import Annotated, Unpack, get_args

from ledger.api import Ledger
from ledger.basics.collector import collector_paused
from ledger.basics.text import Text
from ledger.replay.state.book import Book
from ledger.replay.state.steps import Account
from ledger.rules.windows import DAY
from projections import columns
from projections.filings.period_or_event import Day, filing_scope, period_note
from projections.query import Query, Scope
from projections.report import Column, Report, row
from projections.wording import phrase


@row
class RollForwardRow:
    """opening + granted + adjustment − released − repurchased − lapsed = closing.

    The opening and the closing are what `holdings` shows as locked or to repurchase.
    """

    plan: Annotated[str, Column(columns.PLAN.label)]
    pool: Annotated[str, Column(columns.POOL.label)]
    opening: Annotated[int, Column(Text("Opening", "期初"), "shares")]
    granted: Annotated[int, Column(Text("Granted", "本期授予"), "shares")]
    adjustment: Annotated[int, Column(Text("Adjustment", "本期调整"), "shares")]
    released: Annotated[int, Column(phrase("Released", "本期{release}"), "shares")]
    repurchased: Annotated[
        int, Column(Text("Repurchased", "本期回购注销"), "shares", instruments=["type1"])
    ]
    lapsed: Annotated[int, Column(phrase("Lapsed", "本期{lapse}"), "shares")]
    closing: Annotated[int, Column(Text("Closing", "期末"), "shares")]
    locked: Annotated[
        int, Column(phrase("Of which locked", "其中未{release}"), "shares", optional=True)
    ]
    to_repurchase: Annotated[
        int,
        Column(
            Text("Of which to repurchase", "其中待回购"),
            "shares",
            optional=True,
            instruments=["type1"],
        ),
    ]


# Each account's shares, by plan and pool.
Balances = dict[tuple[str, str], Counter[str]]


def _balances(scope: Scope, book: Book) -> Balances:
    balances: Balances = {}
    for batch in scope.batches(book):
        counts = balances.setdefault((batch.plan.key, batch.pool.key), Counter())
        stakes = [stake for holding in scope.holdings_in(batch) for stake in holding.stakes]
        for account in get_args(Account):
            counts[account] += sum([getattr(stake, account) for stake in stakes])
    return balances


def roll_forward_of(
    scope: Scope, book: Book, first: date, openings: Balances | None = None
) -> Report[RollForwardRow]:
    """The `openings` take another replay, unless they are given."""
    if openings is None:
        openings = _balances(scope, scope.book(as_of=first - DAY))
    rows = []
    for (plan, pool), new in _balances(scope, book).items():
        old = openings.get((plan, pool), Counter())
        flows = ("granted", "adjustment", "released", "repurchased", "lapsed")
        rows.append(
            RollForwardRow(
                plan=plan,
                pool=pool,
                opening=old["locked"] + old["to_repurchase"],
                closing=new["locked"] + new["to_repurchase"],
                locked=new["locked"],
                to_repurchase=new["to_repurchase"],
                **{account: new[account] - old[account] for account in flows},
            )
        )
    ties = phrase(
        f"The opening and closing are the shares locked or to repurchase on {first - DAY} and "
        f"{scope.as_of}. Each movement is counted in the shares of its day.",
        f"期初、期末为 {first - DAY} 和 {scope.as_of} 尚未{{release}}、也未注销或作废的数量；"
        "各项变动按发生当日的数量计算。",
    )
    title = phrase("Roll-forward", "{award}变动表")
    return scope.report(title, RollForwardRow, rows, [period_note(first, scope.as_of), ties])


@collector_paused()
def roll_forward(
    ledger: Ledger, *, since: Day = None, **query: Unpack[Query]
) -> Report[RollForwardRow]:
    """A row for each pool with a grant. The period starts with the as-of year by default."""
    scope = filing_scope(ledger, query, everyone=False)
    return roll_forward_of(scope, scope.book(), scope.first_day(since))
