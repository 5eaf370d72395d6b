"""What each notice says of a small made-up history, whose figures are worked out by hand."""

import pytest

import projections
from ledger import Refused
from tests.notices.support import opened, said, text_of
from tests.small import GRANTED, parse

TERMS = """
name: 示例激励计划
ratings: {A: 100%, B: 80%, C: 0%}
departures: {layoff: {treatment: forfeit, price: with_interest}}
interest: {rates: {0: 3.65%}}
"""
POOL = """
tranches:
- {months: 12, portion: 50%, year: 2022, condition: {metric: revenue, growth_over: 2021, at_least: 10%}}
- {months: 24, portion: 50%, year: 2023, condition: {metric: revenue, at_least: 9000}}
"""  # noqa: E501
PEOPLE = """
- {type: approval, date: 2022-03-21, plan: RS, ref: 示例决议}
- {type: participant, date: 2022-04-01, participant: E1, name: 员工甲, role: director, title: 董事长}
- {type: valuation, date: 2022-04-01, plan: RS, unit_value: 10, first_month: whole}
- {type: dividend, date: 2022-06-01, per_10: 4, id: d}
- {type: bonus_issue, date: 2022-06-01, per_10: 2, source: reserve}
- {type: results, date: 2023-03-30, year: 2021, metrics: {revenue: 4000}}
- {type: results, date: 2023-03-31, year: 2022, metrics: {revenue: 4500}}
- {type: rating, date: 2023-03-31, participant: E1, year: 2022, grade: B}
- {type: rating, date: 2023-03-31, participant: E2, year: 2022, grade: A}
"""  # noqa: E501
STOCK = """
- {type: registration, date: 2022-04-20, plan: RS}
- {type: unlock, date: 2023-04-20, plan: RS, tranche: 1, id: u}
- {type: departure, date: 2023-05-04, participant: E2, reason: layoff}
- {type: repurchase_resolution, date: 2023-05-25, plan: RS, id: r}
- {type: repurchase, date: 2023-07-03, plan: RS, id: paid}
"""
OPTIONS = """
- {type: assessment, date: 2023-04-03, plan: RS, tranche: 1, id: a}
- {type: exercise, date: 2023-05-08, plan: RS, participant: E1, shares: 1000}
- {type: exercise, date: 2023-08-08, plan: RS, participant: E1, shares: 1400, from_treasury: 400}
- {type: departure, date: 2023-09-04, participant: E2, reason: layoff}
- {type: cancellation, date: 2023-10-09, plan: RS, id: c}
"""


@pytest.fixture
def stock(small):
    small.start(GRANTED + PEOPLE + STOCK, TERMS, POOL)
    return small


@pytest.fixture
def options(small):
    small.start(GRANTED + PEOPLE + OPTIONS, TERMS, POOL + "instrument: option")
    return small


def lacking(notice, *sentences):
    text = said(notice)
    return [one for one in sentences if one not in text]


def test_a_grant(stock):
    # 120,000 yuan: half over 12 months and half over 24, nine of each in 2022.
    assert not lacking(
        projections.grant_notice(stock, event=3),
        "关于向示例激励计划激励对象首次授予限制性股票的公告",
        "2、2022 年 3 月 21 日，公司股东会批准本激励计划（见示例决议）。",
        "首次授予部分：2 人，12,000 股，授予价格 10.00 元/股",
        "占公司目前总股本的 0.0120%",
        "第一个解除限售期|2022 年营业收入较 2021 年的增长率不低于 10%",
        "员工甲|董事长|1.00|10.00%|0.01%",
        "首次授予可授予 100,000 股，本次实际授予 12,000 股",
        "12,000|12.00|6.75|4.50|0.75",
    )


def test_an_adjustment(stock):
    notice = projections.adjustment_notice(stock, event="d")
    assert not lacking(
        notice,
        "每 10 股派发现金红利 4.00 元（含税），每 10 股以资本公积转增 2 股",
        "P = (P0 − V) ÷ (1 + n)，Q = Q0 × (1 + n)",
        "首次授予部分|(10.00 − 0.40) ÷ (1 + 0.2) = 8.00|12,000 × (1 + 0.2) = 14,400",
        "回购价格由 10.00 元/股调整为 8.00 元/股；数量由 12,000 股调整为 14,400 股",
    )
    assert said(projections.adjustment_notice(stock, as_of="2022-12-31")) == said(notice)


def test_a_release(stock):
    # E1: 6,000 × 80%. E2: 1,200. The capital is (100,000,000 + 12,000) × 1.2.
    assert not lacking(
        projections.release_notice(stock, event="u"),
        "首次授予部分第一个解除限售期解除限售条件成就的公告",
        "向 2 名激励对象首次授予限制性股票 12,000 股",
        "限售期的届满日为 2023 年 4 月 19 日",
        "2022 年营业收入为 4,500，2022 年营业收入较 2021 年的增长率为 12.5%",
        "1 人的个人层面解除限售比例为 100%；1 人的个人层面解除限售比例为 80%",
        "解除限售数量：6,000 股，占公司总股本 120,014,400 股的 0.0050%",
        "1 人的 1,200 股不得解除限售，应予回购注销",
        "姓名|职务|获授数量（万股）|本次可解除限售数量（万股）|占获授比例|剩余数量（万股）",
        "员工甲|董事长|1.20|0.48|40.00%|0.60",
        "股权激励限售股|14,400|0.01%|-6,000|8,400|0.01%",
    )


def test_the_word_file_says_all_of_it(stock):
    for draft in (projections.release_notice, projections.repurchase_notice):
        notice = draft(stock)
        assert text_of(opened(notice)) == said(notice)


def test_a_failed_tranche_is_drafted_before_it_is_recorded(stock):
    tried = parse(
        """
    - {type: results, date: 2099-03-30, year: 2023, metrics: {revenue: 8999}}
    - {type: assessment, date: 2099-03-31, plan: RS, tranche: 2}
    """.replace("2099", "2024")
    )
    notice = projections.release_notice(stock, with_events=tried)
    assert not lacking(notice, "条件未成就", "试算", "为 8,999", "1 人的 6,000 股不得解除限售")
    assert "股本结构" not in said(notice)


def test_a_stated_release_claims_no_results_and_no_ratings(small):
    small.start(terms=TERMS, pool=POOL)
    small.then("""
    - {type: qualification, date: 2023-04-20, plan: RS, participant: E1, tranche: 1, shares: 4000}
    - {type: qualification, date: 2023-04-20, plan: RS, participant: E2, tranche: 1, shares: 1000}
    - {type: unlock, date: 2023-04-20, plan: RS, tranche: 1}
    """)
    notice = projections.release_notice(small)
    assert not lacking(
        notice, "【业绩完成情况】", "比例为 【比例】", "【个人考核情况】", "5,000 股"
    )


def test_a_repurchase(stock):
    # 400 days at 3.65% are 4%, so 8.32 for E2's 1,200, and 8.00 for the 1,200 of E1's rating.
    assert not lacking(
        projections.repurchase_notice(stock, event="r"),
        "于 2023 年 5 月 25 日召开",
        "2023 年 4 月 20 日，首次授予部分第一个解除限售期的 2 名激励对象解除限售 6,000 股",
        "因裁员，1 名激励对象已获授但尚未解除限售的 1,200 股",
        # (10.00 − 0.40) ÷ 1.2
        "每 10 股以资本公积转增 2 股，首次授予部分的价格由 10.00 元/股调整为 8.00 元/股",
        "因个人层面考核未达到全额解除限售的标准，1 名",
        "共 400 天，年利率 3.65%，即 8.00 + 8.00 × 3.65% × 400 ÷ 365 = 8.32",
        "合计 2,400 股，占本激励计划所涉标的股票总数 120,000 股的 2.00%",
        "资金总额为 19,584.00 元（其中利息 384.00 元），资金来源为【资金来源】",
        "合计|120,014,400|100.00%|-2,400|120,012,000|100.00%",
    )
    done = projections.repurchase_notice(stock)
    assert not lacking(done, "回购注销完成的公告", "完成日为 2023 年 7 月 3 日", "19,584.00 元")


def test_a_resolution_ahead_of_the_last_day_has_the_leaver_in_it(small):
    small.start(terms=TERMS)
    small.then("""
    - {type: repurchase_resolution, date: 2022-06-01, plan: RS, participants: [E2], id: r}
    - {type: departure, date: 2022-06-30, participant: E2, reason: layoff}
    """)
    notice = projections.repurchase_notice(small, event="r")
    assert not lacking(notice, "回购注销数量：2,000 股", "合计|100,012,000|100.00%|-2,000")


def test_options_have_their_own_words(options):
    notice = projections.release_notice(options, event="a")
    assert not lacking(
        notice,
        "第一个行权期行权条件成就",
        "行权价格：8.00 元/份，应缴款合计 48,000.00 元",
        "合计|120,000,000|100.00%|6,000|120,006,000",
    )
    assert "解除限售" not in said(notice)
    assert not lacking(
        projections.lapse_notice(options, event="c"),
        "关于注销示例激励计划部分股票期权的公告",
        "因裁员，1 名激励对象已获授但尚未行权的 2,400 份股票期权予以注销",
        "个人层面未能全额行权|1|1,200",
        "合计|2|3,600",
    )


def test_a_quarters_exercises(options):
    assert not lacking(
        projections.exercises_notice(options, as_of="2023-09-30"),
        "2023 年第三季度自主行权结果暨股份变动",
        "6,000|1,400|23.33%|2,400|40.00%",
        "本期共 1 人行权",
        "行权资金合计 11,200.00 元",
        "员工甲|董事长|4,800|1,400|29.17%|2,400",
        "定向发行的普通股 1,000 股，公司回购的本公司普通股 400 股",
        "合计|120,001,000|100.00%|1,000|120,002,000",
    )


@pytest.mark.parametrize(
    ("kind", "options", "cause"),
    [
        ("lapse", {"as_of": "2023-12-31"}, "no lapse"),
        ("exercises", {}, "no option"),
        ("adjustment", {"as_of": "2023-12-31"}, "no change of price"),
        ("grant", {"as_of": "2022-03-31"}, "no grant"),
        ("release", {"event": "r"}, "cannot be about"),
        ("repurchase", {"participant": "E2"}, "about everyone"),
    ],
)
def test_refusals(stock, kind, options, cause):
    with pytest.raises(Refused, match=cause):
        getattr(projections, f"{kind}_notice")(stock, **options)
