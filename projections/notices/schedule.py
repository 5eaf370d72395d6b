"""A batch's schedule and conditions, as notices print them."""

from ledger.basics import vocabulary
from ledger.replay.state.book import Book
from ledger.replay.state.plans import Batch
from ledger.values.spelling import part
from projections.document import Grid
from projections.filings.conditions import condition_words
from projections.filings.naming import period_name


def eligibility(book: Book) -> list[str]:
    """Articles 7 and 8 of the 管理办法 list the cases. It does not govern a company on NEEQ."""
    quoted = book.company is not None and book.company.board == "neeq"
    law = "法律法规及本激励计划" if quoted else "《上市公司股权激励管理办法》"
    return [
        f"公司未发生{law}规定的不得实行股权激励的情形",
        f"激励对象未发生{law}规定的不得成为激励对象的情形",
    ]


def schedule(batch: Batch) -> Grid:
    release, start = batch.instrument.release.zh, vocabulary.STARTS[batch.pool.terms.start].zh
    rows = [
        [
            period_name(batch, number),
            f"自{start}起 {tranche.months} 个月后的首个交易日起，"
            f"至{start}起 {tranche.closing_months} 个月内的最后一个交易日止",
            part(tranche.portion),
        ]
        for number, tranche in enumerate(batch.tranches, 1)
    ]
    return Grid([f"{release}安排", f"{release}时间", f"{release}比例"], rows)


def targets(batch: Batch) -> Grid | None:
    rows = [
        [period_name(batch, number), condition_words(tranche.condition, tranche.year).zh]
        for number, tranche in enumerate(batch.tranches, 1)
        if tranche.condition and tranche.year
    ]
    return Grid([f"{batch.instrument.release.zh}安排", "业绩考核目标"], rows) if rows else None
