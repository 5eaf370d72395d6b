"""The notice of a quarter's exercises (自主行权结果暨股份变动公告)."""

from dataclasses import replace
from datetime import date
from typing import Any, Unpack

from ledger.api import Ledger
from ledger.basics.collector import collector_paused
from ledger.basics.text import Text
from ledger.rules.windows import DAY, add_months
from projections.document import Notice, blank
from projections.filings.capital import capital_of
from projections.filings.exercises import exercises_of, open_tranches
from projections.filings.naming import in_chinese, plan_title, tranche_title
from projections.filings.period_or_event import Day, filing_scope
from projections.notices.draft import Draft, File, day, nothing, per_unit, spaced
from projections.notices.history import approvals
from projections.query import Query, shown_price
from projections.report import Report
from projections.schedule.windows import window_rows


def _quarter_of(when: date) -> date:
    return date(when.year, (when.month - 1) // 3 * 3 + 1, 1)


def _without(report: Report[Any], *keys: str) -> Report[Any]:
    """An upright page has no room for them, and the text gives their totals."""
    return replace(report, printed=[key for key in report.printed or () if key not in keys])


def _source(exercised: int, issued: int) -> str:
    parts = {"公司定向发行的普通股": issued, "公司回购的本公司普通股": exercised - issued}
    return "，".join(f"{name} {shares:,} 股" for name, shares in parts.items() if shares)


@collector_paused()
def exercises_notice(
    ledger: Ledger, *, since: Day = None, styles: File = None, **query: Unpack[Query]
) -> Notice:
    """For a period, which by default starts with the as-of date's quarter."""
    scope = filing_scope(ledger, query)
    book, last = scope.book(), scope.as_of
    first = scope.first_day(since, _quarter_of(last))
    sources: dict[str, Report[Any]] = {
        "exercises": exercises_of(scope, book, first),
        "people": exercises_of(scope, book, first, "group"),
        "capital": capital_of(scope, [], first),
    }
    if not sources["exercises"].rows:
        raise nothing(Text("option that could be exercised then", "处于行权期的股票期权"), "since")
    tranches = list(open_tranches(scope, book, first))
    draft, total = Draft(scope, (batch for batch, _ in tranches)), sources["exercises"].total
    period = span = f"{day(first)}至 {day(last)}"
    if first == _quarter_of(first) and last == add_months(first, 3) - DAY:
        period = f"{first.year} 年第{in_chinese(first.month // 3 + 1)}季度"
    approvals(draft, book, last)

    draft.section("本期行权的基本情况")
    draft.subsection("行权期及行权价格")
    draft.numbered(
        f"{plan_title(batch.plan).zh * (len(draft.plans) > 1)}{tranche_title(batch, number).zh}为 "
        f"{day(window.opens)}至 {day(window.closes)}，"
        f"期末的行权价格为 {per_unit(shown_price(batch.shown_price, batch), batch)}。"
        for batch, number in tranches
        for window in [list(window_rows(book, batch))[number - 1]]
        if window.opens and window.closes
    )
    draft.subsection("各行权期的行权数量")
    draft.table(_without(sources["exercises"], "people", "amount"), sources["exercises"].notes)
    draft.subsection("激励对象的行权情况")
    draft.table(_without(sources["people"], "cumulative_percent"))
    draft.subsection("股票来源及行权资金")
    exercised = int(total["exercised"])
    lines = (n for one in scope.holdings(book) for n in one.releases if n.moment.date >= first)
    orders = {n.moment.order: n.moment.type for n in lines if n.holding.batch.instrument.exercised}
    issued = sum(step.change for step in book.capital_steps if step.moment.order in orders)
    if exercised:
        draft.say(
            f"本期共 {total['people']} 人行权，股票来源为{_source(exercised, issued)}。"
            f"行权资金合计 {total['amount']:,} 元，用途为{blank('资金用途')}。"
        )
        draft.say(blank("行权所得股票的登记及上市流通安排"))
    else:
        draft.say("本期没有激励对象行权。")
    draft.capital(sources["capital"], "本期股本结构的变动")
    if others := int(sources["capital"].total["change"]) - issued:
        draft.say(f"上表中，行权使总股本增加 {issued:,} 股，其他事项使总股本变动 {others:+,} 股。")
    draft.section("本期行权对公司财务状况的影响")
    draft.say(blank("对最近一期财务报告及每股收益的影响"))
    points = [
        f"{span}行权 {exercised:,} 份，"
        f"占可行权数量 {total['qualified']:,} 份的 {total['percent']}%",
        f"截至 {day(last)}，上述行权期累计行权 {total['cumulative']:,} 份，"
        f"占可行权数量的 {total['cumulative_percent']}%",
    ]
    how = "自主" * (set(orders.values()) == {"exercise"})
    subject = f"{draft.plan_names}{spaced(period)}{how}行权结果暨股份变动"
    return draft.finish(subject, points, f"已汇总 {span}的股票期权行权情况，", sources, styles)
