"""Earnings per share, as the plans bear on them (企业会计准则解释第7号, question 5)."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import Annotated, Unpack

from ledger.api import Ledger
from ledger.basics.collector import collector_paused
from ledger.basics.text import COLON, SEMICOLON, Text
from ledger.replay.state.plans import Batch
from ledger.rules.rounding import half_up, rounded, to_places
from ledger.rules.windows import DAY
from ledger.values.appraisal import parser
from ledger.values.parsing import parse_amount, parsed
from ledger.values.spelling import as_decimal, figure
from ledger.values.types import Places, Price
from projections.accounting.awards import growth
from projections.accounting.closing import Closing
from projections.accounting.dilution import Term, batch_name, dilution
from projections.accounting.inputs import Figure, supplied
from projections.accounting.outstanding import Outstanding, outstanding, price_to_pay
from projections.accounting.transactions import Action, Counts
from projections.query import Query, Scope
from projections.report import Column, Report, row


@row
class EpsRow:
    profit: Annotated[Decimal, Column(Text("Profit", "归母净利润"), "money", summed=False)]
    dividends: Annotated[
        Decimal, Column(Text("Revocable dividends", "可撤销现金股利"), "money", summed=False)
    ]
    shares: Annotated[Decimal, Column(Text("Weighted shares", "普通股加权平均数"), "figure")]
    incremental: Annotated[
        Decimal, Column(Text("Incremental shares", "稀释增加的普通股"), "figure")
    ]
    basic: Annotated[Decimal, Column(Text("Basic", "基本每股收益"), "price")]
    diluted: Annotated[Decimal, Column(Text("Diluted", "稀释每股收益"), "price")]
    formula: Annotated[Text, Column(Text("Formula", "计算过程"), "prose")]


def _dividends(
    batch: Batch, held: list[Outstanding], actions: list[Action], end: date
) -> Iterator[Term]:
    """Those that a repurchase would recover, on shares that have unlocked since or will."""
    lines = [line for holding in {one.holding for one in held} for line in holding.releases]
    still = sum(one.expected for one in held) / growth(batch, end)
    for moment, effect, *_ in actions:
        if each := effect.deducted + effect.withheld:
            since = (one for one in lines if moment.date <= one.moment.date <= end)
            unlocked = sum(one.shares / growth(batch, one.moment.date) for one in since)
            shares = (still + unlocked) * growth(batch, moment.date - DAY)
            amount, said = (
                half_up(shares * each),
                Text(f", dividend of {moment.date}", f"{moment.date} 的可撤销现金股利"),
            )
            worked = f"{figure(shares)} × {figure(each, 2)} = {figure(amount, 2)}"
            yield Term(amount, batch_name(batch) + said + COLON + worked)


@collector_paused()
def eps(
    ledger: Ledger,
    *,
    profit: Figure | None = None,
    shares: Figure | None = None,
    average_price: Figure | None = None,
    places: int | str | None = 4,
    since: date | str | None = None,
    **query: Unpack[Query],
) -> Report[EpsRow]:
    """One row, for the period from `since`: by default, the as-of year's start.

    `shares` is the weighted count of ordinary shares, without the locked ones. The notes work out
    each dividend and each tranche.
    """
    earnings, ordinary, average = supplied(
        profit=(profit, parse_amount, Text("the profit", "归母净利润"), "50000000"),
        shares=(
            shares,
            parser(Price),
            Text("the weighted shares", "普通股加权平均数"),
            "200000000",
        ),
        average_price=(
            average_price,
            parser(Price),
            Text("the average price", "平均股价"),
            "25.30",
        ),
    )
    digits = parsed(parser(Places), 4 if places is None else places, "places")
    scope = Scope(ledger, query, everyone=True)
    start, end, counts = scope.first_day(since), scope.as_of, Counts(scope.participant, scope.as_of)
    closing, paid, added = Closing(scope, counts), list[Term](), list[Term]()
    for costs in closing.costs():
        batch, holdings = costs.batch, scope.holdings_in(costs.batch)
        held, price = (
            list(outstanding(costs, holdings, counts, end)),
            price_to_pay(holdings, counts, end),
        )
        actions = [one for one in counts.actions[batch] if start <= one.moment.date <= end]
        paid += _dividends(batch, held, actions, end)
        added += dilution(closing.book, costs, held, (start, end), price, average)
    dividends, incremental = (sum(term.amount for term in terms) for terms in (paid, added))
    basic, diluted = (earnings - dividends) / ordinary, earnings / (ordinary + incremental)
    p, s = figure(earnings, 2), figure(ordinary)
    of_basic, of_diluted = (
        to_places(one, half_up(one, digits), digits) for one in (basic, diluted)
    )
    of_basic = f"({p} − {figure(dividends, 2)}) ÷ {s} = {of_basic}"
    of_diluted = f"{p} ÷ ({s} + {figure(incremental)}) = {of_diluted}"
    working = [Text("basic: ", "基本每股收益：") + of_basic]
    working.append(Text("diluted: ", "稀释每股收益：") + of_diluted)
    if diluted > basic:
        working.append(
            Text(
                "that is above basic, which stands for it",
                "高于基本每股收益，不具稀释性，按基本每股收益列示",
            )
        )
    answer = EpsRow(
        profit=rounded(earnings),
        dividends=rounded(dividends),
        shares=as_decimal(half_up(ordinary), 0),
        incremental=rounded(incremental),
        basic=rounded(basic, digits),
        diluted=rounded(min(basic, diluted), digits),
        formula=SEMICOLON.join(working),
    )
    period = Text(f"From {start} to {end}.", f"期间：{start} 至 {end}。")
    notes = [period, *(term.working for term in paid + added)]
    return scope.report(Text("Earnings per share", "每股收益"), EpsRow, [answer], notes)
