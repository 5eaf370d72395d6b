"""A tranche's window, and each of its conditions beside the outcome."""

import re
from collections import Counter

from ledger.basics import vocabulary
from ledger.values.spelling import figure, part
from projections.document import Grid, blank
from projections.filings.board_list import BoardRow
from projections.filings.conditions import as_percent, condition_words, outcome_words
from projections.filings.naming import batch_title, period_name
from projections.filings.release_selection import Round
from projections.notices.draft import day, listed
from projections.notices.schedule import eligibility
from projections.schedule.windows import window_rows


def window_words(one: Round) -> str:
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


def conditions_met(one: Round, people: list[BoardRow]) -> Grid:
    rows = [[f"{words}。", blank("核查结论")] for words in eligibility(one.book)]
    rows += [_company(one), _individual(one, people)]
    header = ["序号", f"{one.batch.instrument.release.zh}条件", "达成情况"]
    return Grid(header, [[str(number), *cells] for number, cells in enumerate(rows, 1)])
