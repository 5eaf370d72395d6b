"""A batch's schedule and conditions, as notices print them."""

from ledger.basics import vocabulary
from ledger.replay.state.plans import Batch
from ledger.values.spelling import part
from projections.document import Grid
from projections.filings.conditions import condition_words
from projections.filings.naming import period_name

# Articles 7 and 8 of the 管理办法 list the cases.
ELIGIBLE = (
    "公司未发生《上市公司股权激励管理办法》规定的不得实行股权激励的情形",
    "激励对象未发生《上市公司股权激励管理办法》规定的不得成为激励对象的情形",
)


def schedule(batch: Batch, *, conditions: bool = False) -> Grid:
    release, start = batch.instrument.release.zh, vocabulary.STARTS[batch.pool.terms.start].zh
    header = [f"{release}安排", f"{release}时间", f"{release}比例"]
    conditions = conditions and any(tranche.condition for tranche in batch.tranches)
    rows = []
    for number, tranche in enumerate(batch.tranches, 1):
        span = (
            f"自{start}起 {tranche.months} 个月后的首个交易日起，"
            f"至{start}起 {tranche.closing_months} 个月内的最后一个交易日止"
        )
        rows.append([period_name(batch, number), span, part(tranche.portion)])
        if conditions:
            condition, year = tranche.condition, tranche.year
            rows[-1].append(condition_words(condition, year).zh if condition and year else "无")
    return Grid(header + ["业绩考核目标"] * conditions, rows)
