"""The notice of a grant (授予公告)."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from typing import Any, Unpack

from ledger.api import Ledger
from ledger.basics.collector import collector_paused
from ledger.basics.problems import Refused
from ledger.basics.text import Text
from ledger.events.base import PlanEvent
from ledger.replay.state.book import Book
from ledger.replay.state.plans import Batch
from ledger.rules.rounding import rounded
from ledger.terms.pools import Start
from projections.accounting.expense import expense
from projections.document import Grid, Notice, blank
from projections.filings.allocation import allocation_of
from projections.filings.figures import WAN, small_percentage
from projections.filings.naming import batch_title, headcount
from projections.filings.period_or_event import EventName, filing_scope, find_event
from projections.filings.restated import standing
from projections.notices.draft import (
    Draft,
    File,
    arithmetic,
    counted,
    day,
    listed,
    meeting,
    nothing,
    per_unit,
    spaced,
)
from projections.notices.history import action_words, approvals
from projections.notices.schedule import eligibility, schedule, targets
from projections.query import Query, Scope, shown_price
from projections.report import Report

_EVENTS = ("grant", "registration")
_SOURCES = {"new": "公司向激励对象定向发行的普通股", "treasury": "公司回购的本公司普通股"}


def _batches(scope: Scope, query: Query, event: EventName) -> tuple[Book, list[Batch]]:
    """One plan's grants of one day, as they stood that evening."""
    named = None if event is None else find_event(scope, query, event, _EVENTS).event
    found = list(scope.batches(scope.book()))
    if isinstance(named, PlanEvent):
        start: Start = "registration" if named.type == "registration" else "grant"
        found = [b for b in found if (b.plan.key, b.day_of(start)) == (named.plan, named.date)]
    if not found:
        raise nothing(Text("grant", "授予"), "event" if event else None)
    last = max(found, key=lambda batch: batch.granted_on)
    scope.as_of, scope.plan = last.granted_on, last.plan.key
    book = scope.book()
    return book, [batch for batch in scope.batches(book) if batch.granted_on == last.granted_on]


def _shares(batch: Batch) -> tuple[int, int]:
    held = {one: shares for one in batch.holdings.values() if (shares := standing(one).granted)}
    return headcount(held), sum(held.values())


def _differences(batch: Batch) -> Iterator[str]:
    pool, name = batch.pool, batch_title(batch).zh
    steps = [s for s in (*pool.price_steps, *batch.price_steps) if s.before not in (None, s.after)]
    for moment, before, after, formula in steps:
        why = "，".join(action_words(event) for _, event in moment.entries)
        old, new = (per_unit(shown_price(one or after, batch), batch) for one in (before, after))
        yield (
            f"{day(moment.date)}，因{why}，{name}的{batch.instrument.price.zh}"
            f"由 {old}调整为 {new}："
            f"{arithmetic(formula().zh)}。"
        )
    if pool.size != pool.terms.shares:
        planned, size = counted(pool.terms.shares, batch), counted(pool.size, batch)
        yield f"{pool.name.zh}的拟授予数量随上述事项由 {planned}调整为 {size}。"
    if (shares := _shares(batch)[1]) != batch.available:
        yield (
            f"{pool.name.zh}可授予 {counted(batch.available, batch)}，本次实际授予 "
            f"{counted(shares, batch)}。{blank('差额的原因及处理')}"
        )


def _cost(ledger: Ledger, query: Query, scope: Scope, batch: Batch) -> Report[Any] | None:
    """The forecast of this batch alone, or None until it has a valuation."""
    earlier = any(other.granted_on != batch.granted_on for other in batch.pool.batches.values())
    chosen: Query = {**query, "plan": batch.plan.key, "pool": batch.pool.key}
    chosen |= {"known_at": scope.head.seq, "as_of": batch.granted_on}
    try:
        cost = expense(ledger, forecast=True, explain=earlier, **chosen)
    except Refused:
        return None
    if earlier:
        own = [one for one in cost if one.granted_on == batch.granted_on]
        cost = replace(cost, rows=own, exact_total=None)
    return cost if cost.rows else None


def _by_year(batch: Batch, cost: Report[Any]) -> Grid:
    def in_wan(figures: Any) -> str:
        return f"{figures.get('amount_wan') or rounded(Fraction(figures['amount']) / WAN):,}"

    years = [{key: getattr(one, key) for key in cost.columns} for one in cost]
    header = [f"授予数量（{batch.instrument.unit.zh}）", "总费用（万元）"]
    header += [f"{one['period']} 年（万元）" for one in years]
    cells = [f"{_shares(batch)[1]:,}", in_wan(cost.total), *map(in_wan, years)]
    return Grid(header, [cells], [True] * len(cells))


@collector_paused()
def grant_notice(
    ledger: Ledger, *, event: EventName = None, styles: File = None, **query: Unpack[Query]
) -> Notice:
    """For the day of a `grant`, or of the latest one."""
    scope = filing_scope(ledger, query)
    book, batches = _batches(scope, query, event)
    draft, granted_on = Draft(scope, batches), batches[0].granted_on
    sources: dict[str, Report[Any]] = {"allocation": allocation_of(scope, book, only=batches)}
    approvals(draft, book, granted_on)
    draft.section("授予条件的成就情况")
    draft.numbered(f"{words}：{blank('核查结论')}。" for words in eligibility(book))
    draft.say(blank("本激励计划的其他授予条件，以及董事会关于授予条件成就的结论"))

    draft.section("本次授予的具体情况")
    points = [f"授予日：{day(granted_on)}"]
    for batch in batches:
        (people, shares), kind = _shares(batch), batch.instrument
        price = per_unit(shown_price(batch.shown_price, batch), batch)
        part = f"占公司目前总股本的 {small_percentage(shares, book.capital)}%"
        points.append(
            f"{batch_title(batch).zh}：{people} 人，{counted(shares, batch)}，"
            f"{kind.price.zh} {price}"
        )
        draft.subsection(batch_title(batch).zh)
        draft.numbered(
            [
                f"激励工具：{kind.name.zh}",
                f"授予日：{day(granted_on)}",
                f"授予人数：{people} 人",
                f"授予数量：{counted(shares, batch)}，{part}",
                f"{kind.price.zh}：{price}",
                f"股票来源：{_SOURCES[batch.pool.terms.source]}",
                f"{kind.release.zh}安排：",
            ]
        )
        draft.table(schedule(batch))
        if table := targets(batch):
            draft.say("各期的公司层面业绩考核要求如下：")
            draft.table(table)
    draft.subsection("激励对象名单及分配情况")
    draft.table(sources["allocation"], sources["allocation"].notes[-2:])

    draft.section("本次授予与已披露激励计划的差异")
    draft.numbered(words for batch in batches for words in _differences(batch))
    draft.say(blank("激励对象名单等方面有无差异"))
    draft.section("本次授予对公司财务状况的影响")
    for batch in batches:
        name = batch_title(batch).zh
        if cost := _cost(ledger, query, scope, batch):
            sources[f"expense {batch.pool.key}"] = cost
            release = batch.instrument.release.zh
            draft.say(f"假设全部{release}，{name}的股份支付费用预计按下表摊销：")
            draft.table(_by_year(batch, cost))
        else:
            draft.say(f"{name}的股份支付费用：{blank('尚未录入公允价值，录入后重新生成')}")
    draft.say("注：以上为测算结果，各项分别四舍五入；实际金额以经审计的财务报告为准。", "note")
    draft.section("参与激励的董事、高级管理人员在授予日前六个月买卖公司股票的情况")
    draft.say(blank("自查结果"))
    draft.opinions()
    how = listed("授予预留" if batch.pool.terms.reserve else "首次授予" for batch in batches)
    matter = f"激励对象{how}{draft.words('{award}').replace('/', '与')}"
    subject = f"向{spaced(draft.plan_names)}{matter}"
    return draft.finish(subject, points, meeting(f"向{matter}"), sources, styles)
