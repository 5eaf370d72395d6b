"""The notice that a tranche's conditions are met, or are not (条件成就公告)."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import Any, Unpack

from ledger.api import Ledger
from ledger.basics import vocabulary
from ledger.basics.collector import collector_paused
from ledger.events.performance import Assessment
from ledger.replay.entries import brief
from ledger.values.spelling import figure, part
from projections.document import Grid, Notice, blank
from projections.filings.board_list import BoardRow, board_list_of, board_rows, falling_short
from projections.filings.capital import capital_of
from projections.filings.conditions import as_percent, condition_words, outcome_words
from projections.filings.figures import small_percentage
from projections.filings.naming import batch_title, period_name, tranche_title
from projections.filings.period_or_event import EventName, filing_scope
from projections.filings.release import release_of
from projections.filings.release_selection import Round, rounds
from projections.notices.draft import Draft, File, counted, day, listed, meeting, per_unit
from projections.notices.history import approvals, price_so_far
from projections.notices.schedule import eligibility, schedule
from projections.query import Query
from projections.report import Report
from projections.schedule.windows import window_rows


def _window(one: Round) -> str:
    batch, terms = one.batch, one.batch.pool.terms
    window = list(window_rows(one.book, batch))[one.tranche - 1]
    starts = dict.fromkeys(filter(None, ("grant", terms.start, terms.lock_from)))
    said = (
        batch_title(batch).zh
        + "的"
        + "，".join(
            f"{vocabulary.STARTS[start].zh}为 {day(when)}"
            for start in starts
            if (when := batch.day_of(start))
        )
    )
    if not (window.lock_ends and window.opens and window.closes):
        return f"{said}。{blank('尚未完成授予登记，期限待定')}"
    unsure = blank("按暂定的交易日历推算，请核对") * window.provisional
    return (
        f"{said}。本期{batch.instrument.lock.zh}的届满日为 {day(window.lock_ends)}，"
        f"{period_name(batch, one.tranche)}为 {day(window.opens)}至 {day(window.closes)}{unsure}。"
    )


def _company(one: Round) -> list[str]:
    tranche, stated = one.batch.tranches[one.tranche - 1], one.batch.findings.get(one.tranche)
    judged = [stake.appraisal for stake in one.assessed() if stake.stated is None]
    ratios = [found[0].ratio for found in judged if found] or ([] if stated is None else [stated])
    found = listed(map(as_percent, ratios)) or blank("比例")
    how = "经董事会认定，" * (stated is not None)
    result = f"{how}公司层面{one.batch.instrument.release.zh}比例为 {found}。"
    if not (tranche.condition and tranche.year):
        return [f"公司层面业绩考核要求：{blank('未录入考核要求，如有请补充')}", result]
    condition, year = tranche.condition, tranche.year
    several, asked, outcomes = len(condition.all or ()) > 1, [], []
    for number, member in enumerate(condition.all or () if several else [condition], 1):
        mark, outcome = f"（{number}）" * several, outcome_words(member, year, one.book.results)
        asked.append(f"{mark}{condition_words(member, year).zh}。")
        outcomes.append(f"{mark}{outcome.zh if outcome else blank('业绩完成情况')}。")
    # Results are recorded with no unit.
    result += blank("请补充金额单位") * bool(re.search(r"\d,\d", "".join(asked + outcomes)))
    heading = "公司层面业绩考核要求" + "（须同时满足）" * several + "："
    return ["\n".join([heading, *asked]), "\n".join([*outcomes, result])]


def _individual(one: Round, people: list[BoardRow]) -> list[str]:
    rules, release = one.batch.rules, one.batch.instrument.release.zh
    grades = sorted(rules.ratings.items(), key=lambda pair: -pair[1])
    bands = sorted(rules.score_bands, key=lambda band: -band.at_least)
    scale = [
        f"{grade}为 {part(ratio)}" if not grade.isascii() else f"{grade} 为 {part(ratio)}"
        for grade, ratio in grades
    ]
    scale += [f"{figure(band.at_least)} 分及以上为 {part(band.ratio)}" for band in bands]
    asked = (
        f"各考核结果对应的{release}比例，{'，'.join(scale)}。"
        if scale
        else blank("未录入考核要求，如有请补充")
    )
    ratios = Counter(row.individual_ratio for row in people if row.individual_ratio is not None)
    if not scale and set(ratios) == {100}:
        # With no scale everyone passes, which says nothing of how they were rated.
        ratios.clear()
    said = [
        f"{count} 人的个人层面{release}比例为 {ratio.normalize():f}%"
        for ratio, count in sorted(ratios.items(), reverse=True)
    ]
    if any(row.company_ratio == 0 for row in people):
        said.append("公司层面比例为 0，不再计算个人层面比例")
    stakes = [holding.stakes[one.tranche - 1] for holding in one.batch.holdings.values()]
    if gone := sum(not (stake.assessed_on or stake.locked) for stake in stakes):
        said.append(f"另有 {gone} 人因个人异动或放弃等原因，本期份额此前已全部失效")
    if waiting := one.unassessed():
        said.append(f"另有 {waiting} 人尚未完成考核认定")
    return [f"个人层面考核要求：\n{asked}", f"{'；'.join(said) or blank('个人考核情况')}。"]


def _conditions(one: Round, people: list[BoardRow]) -> Grid:
    rows = [[f"{words}。", blank("核查结论")] for words in eligibility(one.book)]
    rows += [_company(one), _individual(one, people)]
    header = ["序号", f"{one.batch.instrument.release.zh}条件", "达成情况"]
    return Grid(header, [[str(number), *cells] for number, cells in enumerate(rows, 1)])


def _facts(one: Round, people: list[BoardRow], done: bool) -> Iterator[str]:
    batch, kind = one.batch, one.batch.instrument
    getting, release = [row for row in people if row.shares], kind.release.zh
    shares = sum(row.shares for row in getting)
    if getting:
        may = "可" * (not done)
        yield f"{may}{release}人数：{len(getting)} 人"
        yield (
            f"{may}{release}数量：{counted(shares, batch)}，"
            f"占公司总股本 {one.capital:,} 股的 {small_percentage(shares, one.capital)}%"
        )
        if not kind.issued_at_grant:
            paid = sum(row.payable or 0 for row in getting)
            yield f"{kind.price.zh}：{per_unit(getting[0].price, batch)}，应缴款合计 {paid:,} 元"
        if paid := sum(row.dividends_paid for row in getting):
            yield f"随同发放的代管现金股利：{paid:,} 元"
        label = "上市流通日" if kind.issued_at_grant else f"{release}日"
        if kind.exercised and not done:
            yield f"行权方式：{blank('自主行权或集中行权，及其起始日')}"
        else:
            yield f"{label}：{day(one.book.today) if done else blank('办理完成后确定')}"
    if short := falling_short(one, people):
        yield short.zh


@collector_paused()
def release_notice(
    ledger: Ledger, *, event: EventName = None, styles: File = None, **query: Unpack[Query]
) -> Notice:
    """For an assessment, an unlock, a vesting or a group exercise, or else the latest."""
    scope = filing_scope(ledger, query)
    chosen = rounds(scope, query, None, event, failed=True)
    draft, met = Draft(scope, (one.batch for one in chosen)), [one for one in chosen if one.shares]
    entries = [
        entry for entry in brief(scope.reading.entries) if entry.seq in (chosen[0].events or ())
    ]
    done = not isinstance(entries[0].event, Assessment)
    sources: dict[str, Report[Any]] = {"board_list": board_list_of(scope, chosen)}
    people = {one: board_rows(scope, one) for one in chosen}
    release = draft.words("{release}").replace("/", "、")
    approvals(draft, chosen[0].book, entries[0])

    draft.section(f"{release}条件的{'成就' if met else '考核'}情况")
    for one in chosen:
        draft.subsection(tranche_title(one.batch, one.tranche).zh)
        draft.say(f"本激励计划的{one.batch.instrument.release.zh}安排如下：")
        draft.table(schedule(one.batch))
        draft.say(_window(one))
        draft.say("各项条件及其达成情况如下：")
        draft.table(_conditions(one, people[one]))
    if met:
        draft.section("授予以来价格和数量的调整")
    for batch in dict.fromkeys(one.batch for one in met):
        price_so_far(draft, batch)

    draft.section(f"本次{release}的具体情况" if met else "未能成就部分的处理")
    if any(one.batch.factors for one in chosen):
        draft.say("以下数量均已按授予以来的送转股、配股等事项调整。")
    points = []
    for one in chosen:
        name, facts = tranche_title(one.batch, one.tranche).zh, list(_facts(one, people[one], done))
        several = len(chosen) > 1
        points += [f"{name}：{'；'.join(facts[:2])}"] if several else facts
        if several:
            draft.subsection(name)
        draft.numbered(facts)
        if one.shares:
            table = release_of(scope, [one])
            draft.table(table, [note for note in table.notes if "未计入剩余数量" in note.zh])
    if met:
        sources |= {"release": release_of(scope, met), "capital": capital_of(scope, entries)}
        if len(met) > 1:
            total = sources["release"].total
            points.insert(
                0, draft.words(f"本次合计 {total['people']} 人、{total['shares']:,} {{unit}}")
            )
        if any(row.participant for row in sources["release"]):
            draft.say("董事、高级管理人员转让上述股份，应遵守有关其持股变动的规定。")
        heading = f"本次{release}前后的股本结构" + "（按全部办理测算）" * (not done)
        draft.capital(sources["capital"], heading)
    draft.opinions()
    outcomes = {
        outcome: listed(
            tranche_title(r.batch, r.tranche).zh for r in chosen if bool(r.shares) == ok
        )
        for ok, outcome in ((True, "成就"), (False, "未成就"))
    }
    said = "及".join(f"{names}{release}条件{how}" for how, names in outcomes.items() if names)
    subject, met_on = draft.plan_names + said, None if done else entries[0].event.date
    return draft.finish(subject, points, meeting(subject, met_on), sources, styles)
