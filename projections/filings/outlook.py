"""For one participant: when each tranche comes free, and what they pay for it."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import Annotated

from ledger.basics.text import SEMICOLON, Text
from ledger.replay.officer_hold import hold_in
from ledger.replay.qualifying import Qualifying
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding, Stake
from ledger.rules.rounding import rounded
from ledger.rules.windows import DAY
from ledger.values.spelling import Number
from projections import columns
from projections.query import Scope, shown_price
from projections.report import Column, Report, row
from projections.schedule.windows import window_rows
from projections.wording import phrase

_Shares = Annotated[int, Column(phrase("Shares", "数量（{unit}）"), "shares")]
_NO_PROMISE = phrase(
    "These are the days on which it may be released, if the conditions are met. The company "
    "announces the day itself.",
    "以上为条件成就时可以{release}的期间，具体日期以公司通知为准。",
)
_IF_ALL = phrase(
    "What is still to pay supposes that all of it is released, at today's price.",
    "待缴款按全部{release}及当前价格计算，实际以办理时的数量和价格为准。",
)


@row
class OutlookRow:
    """A date is None until the day that it counts from has come."""

    plan: columns.Plan
    pool: columns.Pool
    granted_on: columns.GrantedOn
    tranche: Annotated[int, columns.TRANCHE]
    shares: _Shares
    opens: Annotated[date | None, Column(Text("From", "最早"))]
    closes: Annotated[date | None, Column(Text("Until", "最晚"))]
    state: Annotated[Text, Column(Text("State", "目前状态"))]


@row
class PayingInRow:
    """What is still to pay has no `date`."""

    plan: columns.Plan
    pool: columns.Pool
    granted_on: columns.GrantedOn
    purpose: Annotated[Text, Column(Text("For", "款项"))]
    date: Annotated[date | None, Column(Text("Date", "日期"))]
    shares: Annotated[int, Column(phrase("Shares", "数量（{unit}）"), "shares", summed=False)]
    price: Annotated[Decimal, columns.PRICE]
    paid: Annotated[Decimal, Column(Text("Paid", "已缴（元）"), "money")]
    payable: Annotated[Decimal, Column(Text("Still to pay", "待缴（元）"), "money")]


def _state(holding: Holding, stake: Stake, book: Book) -> Iterator[Text]:
    year = holding.batch.tranches[stake.tranche - 1].year
    if (ready := Qualifying(book).exercisable(holding, stake)) == stake.locked:
        yield Text("may be exercised now", "现在可以行权")
    elif ready:
        yield Text(f"{ready:,} may be exercised now", f"其中 {ready:,} 份现在可以行权")
    elif stake.assessed_on:
        yield Text("the conditions are met", "已符合条件")
    elif year:
        yield Text(f"depends on the {year} assessment", f"取决于 {year} 年度考核")
    else:
        yield Text("not yet assessed", "尚未考核认定")
    if not holding.appraised and (held := hold_in(holding, stake)):
        yield Text(f"{held:,} wait for the term's appraisal", f"其中 {held:,} 股须待任期考核合格")


def _outlook(book: Book, holding: Holding) -> Iterator[tuple[OutlookRow, bool]]:
    for stake, window in zip(holding.stakes, window_rows(book, holding.batch), strict=True):
        if stake.locked:
            ends = [window.closes, stake.grace_until and stake.grace_until - DAY]
            yield (
                OutlookRow(
                    plan=window.plan,
                    pool=window.pool,
                    granted_on=window.granted_on,
                    tranche=stake.tranche,
                    shares=stake.locked,
                    opens=window.opens,
                    closes=None if stake.held else min(filter(None, ends), default=None),
                    state=SEMICOLON.join(_state(holding, stake, book)),
                ),
                window.provisional,
            )


def outlook_of(scope: Scope, book: Book) -> Report[OutlookRow]:
    found = [pair for holding in scope.holdings(book) for pair in _outlook(book, holding)]
    notes: list[Text] = [_NO_PROMISE] if found else []
    if any(provisional for _, provisional in found):
        notes.append(
            Text(
                "Some dates are provisional: the holidays, or the registration, are not known yet.",
                "部分日期为暂定：休市安排尚未公布，或尚未完成授予登记。",
            )
        )
    title = phrase("When it is free", "{release}安排")
    return scope.report(title, OutlookRow, [one for one, _ in found], notes)


def _paying_in(holding: Holding) -> Iterator[PayingInRow]:
    batch, kind = holding.batch, holding.batch.instrument

    def line(purpose: Text, day: date | None, shares: int, price: Number) -> PayingInRow:
        amount, nil = rounded(shares * price), rounded(0)
        return PayingInRow(
            plan=batch.plan.key,
            pool=batch.pool.key,
            granted_on=batch.granted_on,
            purpose=purpose,
            date=day,
            shares=shares,
            price=shown_price(price, batch),
            paid=amount if day else nil,
            payable=nil if day else amount,
        )

    def release(tranche: int) -> Text:
        return Text(f"tranche {tranche}, {kind.release}", f"第 {tranche} 期{kind.release.zh}")

    if kind.issued_at_grant:
        subscription = Text("subscription", "认购款")
        if holding.subscription:
            moment, shares, price = holding.subscription
            yield line(subscription, moment.date, shares, price)
        elif shares := holding.count("locked"):
            yield line(subscription, None, shares, batch.shown_price)
        return
    for done in holding.releases:
        yield line(release(done.tranche), done.moment.date, done.shares, done.price)
    for stake in filter(lambda stake: stake.locked, holding.stakes):
        yield line(release(stake.tranche), None, stake.locked, batch.shown_price)


def paying_in_of(scope: Scope, book: Book) -> Report[PayingInRow]:
    rows = [one for holding in scope.holdings(book) for one in _paying_in(holding)]
    notes = [_IF_ALL] if any(one.payable for one in rows) else []
    return scope.report(Text("Paying for the shares", "购股款"), PayingInRow, rows, notes)
