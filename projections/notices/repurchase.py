"""The notice of a repurchase (回购注销公告), with what article 27 of the 管理办法 asks for."""

from collections.abc import Iterator
from copy import copy
from typing import Any, Unpack

from ledger.api import Ledger
from ledger.basics import vocabulary
from ledger.basics.collector import collector_paused
from ledger.basics.text import Text
from ledger.replay.entries import brief
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Obligation
from ledger.replay.state.steps import Entry
from ledger.values.spelling import figure, percent
from projections.document import Notice, blank
from projections.filings.allocation import allocation_of
from projections.filings.capital import capital_of
from projections.filings.figures import percentage, small_percentage
from projections.filings.naming import batch_title, headcount
from projections.filings.payments import payments_of
from projections.filings.period_or_event import (
    EventName,
    book_at,
    filing_scope,
    find_event,
    through_leaving,
)
from projections.filings.repurchase import EVENTS, capital_before, repurchase_of, under
from projections.notices.draft import (
    Draft,
    File,
    arithmetic,
    award_name,
    cause_of,
    day,
    listed,
    meeting,
    nothing,
    spaced,
)
from projections.notices.history import approvals, price_so_far
from projections.positions.obligations import owed
from projections.query import Query, Scope, shown_price
from projections.report import Report


def _entry(scope: Scope, query: Query, event: EventName) -> Entry:
    if event is not None:
        return find_event(scope, query, event, EVENTS)
    for entry in reversed(brief(scope.reading.entries)):
        ours = scope.plan in (None, getattr(entry.event, "plan", None))
        if entry.event.type in EVENTS and entry.event.date <= scope.as_of and ours:
            return entry
    raise nothing(Text("repurchase", "回购"))


def _reasons(chosen: list[Obligation]) -> Iterator[str]:
    causes: dict[str, list[Obligation]] = {}
    for one in chosen:
        causes.setdefault(one.cause, []).append(one)
    for cause, group in causes.items():
        people, shares = headcount(one.holding for one in group), sum(one.shares for one in group)
        yield (
            f"因{cause_of(cause, group[0].holding.batch)}，{people} 名激励对象"
            f"已获授但尚未解除限售的 {shares:,} 股限制性股票由公司回购注销。"
        )


def _prices(chosen: list[Obligation]) -> Iterator[str]:
    groups: dict[tuple[object, ...], list[Obligation]] = {}
    for one in chosen:
        groups.setdefault((one.holding.batch, one.pricing.formula(1)), []).append(one)
    for group in groups.values():
        batch, pricing = group[0].holding.batch, group[0].pricing
        whose = batch_title(batch).zh * (len({one.holding.batch for one in chosen}) > 1)
        causes = listed(cause_of(one.cause, batch) for one in group)
        said = f"{whose}因{causes}而回购的，定价依据为{vocabulary.BASES[pricing.basis].zh}"
        if pricing.market is not None:
            adjusted, market = (
                figure(n, pricing.places) for n in (pricing.adjusted, pricing.market)
            )
            said += f"：调整后的授予价格为 {adjusted} 元/股，市价为 {market} 元/股"
        if accrual := pricing.accrual:
            said += (
                f"：计息期间为 {day(accrual.start)}至 {day(accrual.end)}，"
                f"共 {(accrual.end - accrual.start).days} 天，年利率 {percent(accrual.rate)}"
            )
            if not batch.rules.interest.rates:
                said += blank("计划条款未录入利率，此为默认的基准利率，请核实")
            worked = pricing.formula(1).zh.partition("：")[2].partition("；")[0]
            said += (
                "，利息在回购价格之外另行支付" if pricing.separate else f"，即 {arithmetic(worked)}"
            )
        if pricing.adjusted != batch.shown_price:
            own = shown_price(pricing.adjusted, batch)
            said += f"。该部分股份未适用决议后的全部调整，调整后的授予价格为 {own} 元/股"
        stated = "董事会确定的" * (pricing.stated is not None)
        yield f"{said}。{stated}回购价格为 {shown_price(pricing.price, batch)} 元/股。"


def _plan_size(scope: Scope, book: Book, plan: str) -> Report[Any]:
    whole = copy(scope)
    whole.plan, whole.pool = plan, None
    return allocation_of(whole, book)


@collector_paused()
def repurchase_notice(
    ledger: Ledger, *, event: EventName = None, styles: File = None, **query: Unpack[Query]
) -> Notice:
    """For a resolution to repurchase or a completed repurchase, as it stood on its day."""
    scope = filing_scope(ledger, query)
    entry = _entry(scope, query, event)
    book = through_leaving(scope, entry) or book_at(scope, entry)
    scope.as_of = book.today
    if not (chosen := [one for one in owed(scope, book, paid=True) if under(entry, one)]):
        raise nothing(Text("repurchase", "回购"), "event")
    batches = list(dict.fromkeys(one.holding.batch for one in chosen))
    draft, done = Draft(scope, batches), entry.event.type == "repurchase"
    sources: dict[str, Report[Any]] = {
        "repurchase": repurchase_of(scope, book, chosen),
        "payments": payments_of(scope, chosen, []),
        "capital": capital_of(scope, [entry]),
        "allocation": _plan_size(scope, book, draft.plans[0].key),
    }
    total, capital = sources["repurchase"].total, capital_before(book, chosen)
    shares, size = int(total["shares"]), int(sources["allocation"].total["shares"])
    of_capital = f"占回购注销前公司总股本 {capital:,} 股的 {small_percentage(shares, capital)}%"
    money = f"{total['amount']:,} 元" + f"（其中利息 {total['interest']:,} 元）" * bool(
        total["interest"]
    )
    approvals(draft, book, entry)

    draft.section("本次回购注销的原因、数量、价格及资金来源")
    draft.subsection("回购注销的原因")
    draft.numbered(_reasons(chosen))
    draft.subsection("回购价格及定价依据")
    for batch in batches:
        price_so_far(draft, batch)
    draft.numbered(_prices(chosen))
    draft.subsection("回购股份的种类和数量")
    draft.say(
        f"本次回购注销的股份为本激励计划授予的{award_name(batches[0])}，"
        f"涉及 {total['people']} 名激励对象，"
        f"合计 {shares:,} 股，占本激励计划所涉标的股票总数 {size:,} 股的 "
        f"{percentage(shares, size)}%，"
        f"{of_capital}。"
    )
    several = sum(row.people for row in sources["repurchase"]) > total["people"]
    notes = ["同一激励对象涉及多项的，合计人数只计一次。"] * several
    draft.table(sources["repurchase"], [*notes, "回购金额为逐人计算至分后的合计数。"])
    draft.subsection("回购资金总额及来源")
    draft.say(f"本次回购的资金总额为 {money}，资金来源为{blank('资金来源')}。")
    if kept := sources["payments"].total["dividends_withheld"]:
        draft.say(f"上述股份对应的代管现金股利 {kept:,} 元由公司收回。")
    draft.capital(sources["capital"], "本次回购注销前后的股本结构")
    draft.section("本次回购注销对公司的影响")
    draft.say(blank("对公司业绩的影响，以及股东会审议、通知债权人、验资等程序的安排或完成情况"))
    draft.opinions()
    prices = listed(f"{row.price} 元/股" for row in sources["repurchase"])
    points = [
        f"回购注销数量：{shares:,} 股，涉及 {total['people']} 人，{of_capital}",
        f"回购价格：{prices}",
        f"回购资金总额：{money}",
    ]
    if done:
        opening = f"本次回购注销的完成日为 {day(entry.event.date)}。"
        subject = f"{draft.plan_names}部分限制性股票回购注销完成"
    else:
        subject = f"回购注销{spaced(draft.plan_names)}部分限制性股票"
        opening = meeting(subject, entry.event.date)
    return draft.finish(subject, points, opening, sources, styles)
