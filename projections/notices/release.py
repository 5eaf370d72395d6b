"""The notice that a tranche's conditions are met, or are not (条件成就公告)."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from typing import Annotated, Any, Unpack

from ledger.api import Ledger
from ledger.basics.collector import collector_paused
from ledger.events.performance import Assessment
from ledger.replay.entries import brief
from projections.document import Notice, blank
from projections.filings.board_list import BoardRow, board_list_of, board_rows, falling_short
from projections.filings.capital import capital_of
from projections.filings.figures import small_percentage
from projections.filings.naming import tranche_title
from projections.filings.period_or_event import EventName, filing_scope
from projections.filings.release import ReleaseRow, release_of
from projections.filings.release_selection import Round, rounds
from projections.notices.draft import Draft, File, counted, day, listed, meeting, per_unit
from projections.notices.history import approvals, price_so_far
from projections.notices.outcomes import conditions_met, window_words
from projections.notices.schedule import schedule
from projections.query import Query
from projections.report import Column, Report, row
from projections.wording import phrase


@row
class QualifiedRow(ReleaseRow):
    """The notice comes out ahead of the release, and so heads its column with 可."""

    released_wan: Annotated[
        Decimal, Column(phrase("Now (10,000)", "本次可{release}数量（万{unit}）"), "wan")
    ]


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
        draft.say(window_words(one))
        draft.say("各项条件及其达成情况如下：")
        draft.table(conditions_met(one, people[one]))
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
            table = replace(release_of(scope, [one]), row_type=QualifiedRow)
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
