"""Types and choices in Chinese words mean exactly what their keys do."""

import pytest

from ledger import Refused
from tests.small import COMPANY, REGISTERED, parse, plan

KEYS = """
- {type: company, date: 2022-01-04, code: "000001", name: 示例, board: main, share_capital: 1亿}
- type: plan
  date: 2022-03-01
  plan: RS
  pools:
    first: {instrument: type1, shares: 9000, price: 10, source: treasury, tranches: &all [{months: 12, portion: 1}]}
    later: {instrument: type2, shares: 1000, price: 10, reserve: true, tranches: *all}
  rounding: {shares: half_up}
  blackout_days: {annual: 15}
  blackout_through: [quarterly]
  departures: {resignation: {treatment: forfeit, price: with_interest}}
- {type: grant, date: 2022-04-01, plan: RS, pool: first, participant: E1, shares: 100, role: officer}
- {type: registration, date: 2022-04-20, plan: RS, pool: first}
- {type: bonus_issue, source: reserve, date: 2022-06-01, per_10: 3}
- {type: departure, date: 2022-07-01, participant: E1, reason: resignation}
- {type: repurchase_resolution, date: 2022-08-01, plan: RS, causes: [resignation]}
""".replace("1亿", "100000000")  # noqa: E501
WORDS = {
    "main": "主板",
    "type1": "第一类",
    "type2": "第二类限制性股票",
    "treasury": "回购股份",
    "half_up": "四舍五入",
    "annual": "年报",
    "quarterly": "季度报告",
    "forfeit": "全部失效",
    "with_interest": "授予价格加利息",
    "officer": "高管",
    "type: grant": "type: 授予",
    "pool: first": "pool: 首次授予",
    "bonus_issue, source: reserve": "转增",
    "type: departure": "type: 离职",
    "reason: resignation": "reason: 主动辞职",
    "repurchase_resolution": "回购决议",
    "[resignation]": "[辞职]",
}


def test_a_file_in_words_is_stored_as_the_file_in_keys(small):
    worded = KEYS
    for key, words in WORDS.items():
        assert key in worded
        worded = worded.replace(key, words)
    assert small.then(worded, dry_run=True).preview == small.then(KEYS, dry_run=True).preview


def test_a_plan_may_key_its_reasons_in_chinese(small):
    small.start(REGISTERED, "{departures: {辞职: {treatment: 全部失效}}}")
    small.then("- {type: departure, date: 2022-07-01, participant: E2, reason: resignation}")
    assert small.table("obligations", "cause shares") == ["辞职 2000"]


def test_a_refusal_names_the_field_and_its_choices_in_the_users_language(small):
    with pytest.raises(Refused) as refusal:
        small.record([COMPANY | {"board": "港股"}, plan("{blackout_days: {月报: 3}}")])
    board, days = refusal.value.problems
    assert "板块（board）" in board.describe("zh")
    assert "主板、创业板" in board.describe("zh")
    assert "main, chinext" in board.describe("en")
    assert "年度报告" in days.describe("zh")


def test_add_takes_everyday_words_for_a_type(vestbook):
    vestbook.record([COMPANY, plan("{departures: {resignation: {treatment: forfeit}}}")])
    vestbook.record(parse(REGISTERED))
    (event,) = vestbook.json("add 转增 --date 2022-06-01 --per-10 3 --dry-run")["preview"]
    assert (event["type"], event["source"]) == ("bonus_issue", "reserve")
    for words in ("离职 --reason 辞职", "辞职"):
        (event,) = vestbook.json(f"add {words} --date 2022-06-01 --participant E1 --dry-run")[
            "preview"
        ]
        assert (event["type"], event["reason"]) == ("departure", "resignation")


def test_add_lists_the_types_in_the_users_language(vestbook):
    assert "公司信息、计划草案" in vestbook("add 不存在 --lang zh", status=2).err


def test_a_yaml_error_quotes_its_line(vestbook):
    said = vestbook.record("- {type: dividend}\n- {type: dividend, date: [2022}\n", status=2).err
    assert "- {type: dividend, date: [2022}" in said


@pytest.mark.parametrize(
    ("words", "key"), [("同行业平均水平", "industry_average"), ("对标企业75分位值", "peer_p75")]
)
def test_a_benchmark_may_be_written_in_words(small, words, key):
    pool = "{tranches: [{months: 12, portion: 1, year: 2022, condition: {metric: m, at_least: X}}]}"
    given = ([COMPANY, plan(pool=pool.replace("X", bound))] for bound in (words, key))
    worded, keyed = (small.record(events, dry_run=True).preview for events in given)
    assert worded == keyed
