"""Where each plan stands."""

from datetime import date
from decimal import Decimal
from typing import Annotated, Unpack

from ledger.api import Ledger
from ledger.basics import vocabulary
from ledger.basics.text import Text
from ledger.basics.vocabulary import HOLDING_FIELDS as LABELS
from ledger.compliance.deadlines import still_ungranted
from ledger.replay.state.book import Book
from ledger.replay.state.plans import Pool
from projections import columns
from projections.query import Query, Scope, shown_price
from projections.report import Column, Report, row
from projections.schedule.windows import window_rows
from projections.wording import phrase

STAGES = {
    "announced": Text("announced", "草案已公告"),
    "approved": Text("approved", "待授予"),
    "granted": Text("awaiting registration", "待授予登记"),
    "waiting": phrase("waiting", "{lock}"),
    "open": phrase("window open", "{release}期"),
    "settling": Text("awaiting repurchase", "待回购注销"),
    "finished": Text("finished", "已实施完毕"),
    "lapsed": Text("lapsed ungranted", "未授予，已失效"),
    "terminated": Text("terminated", "已终止"),
}


@row
class PlanRow:
    """`next_opens` is the first trading day of the next window that has shares waiting."""

    plan: Annotated[str, Column(columns.PLAN.label)]
    pool: Annotated[str, Column(columns.POOL.label)]
    instrument: Annotated[str, Column(Text("Instrument", "激励工具"), words=vocabulary.INSTRUMENTS)]
    stage: Annotated[str, Column(Text("Stage", "阶段"), words=STAGES)]
    people: Annotated[int, Column(Text("Holders", "在册人数"), "number")]
    price: Annotated[Decimal, columns.PRICE]
    granted: Annotated[int, Column(LABELS["granted"], "shares")]
    locked: Annotated[int, Column(LABELS["locked"], "shares")]
    released: Annotated[int, Column(LABELS["released"], "shares")]
    to_repurchase: Annotated[int, Column(LABELS["to_repurchase"], "shares", optional=True)]
    ungranted: Annotated[int, Column(Text("Ungranted", "尚未授予"), "shares", optional=True)]
    next_opens: Annotated[date | None, Column(Text("Next window", "下期起始日"))]


def _opening_days(book: Book, pool: Pool) -> list[date]:
    return [
        window.opens
        for batch in pool.batches.values()
        for window in window_rows(book, batch)
        if window.opens
        and any(h.stakes[window.tranche - 1].locked for h in batch.holdings.values())
    ]


def _stage(book: Book, pool: Pool, counts: dict[str, int], opens: list[date]) -> str:
    if not counts["locked"] and counts["to_repurchase"]:
        return "settling"
    if pool.plan.terminated:
        return "terminated"
    if not pool.batches:
        waiting = "approved" if pool.plan.approval else "announced"
        return waiting if still_ungranted(book, pool) else "lapsed"
    if not counts["locked"]:
        return "finished"
    if pool.instrument.issued_at_grant and not any(b.issued for b in pool.batches.values()):
        return "granted"
    return "open" if any(day <= book.today for day in opens) else "waiting"


def _row(scope: Scope, book: Book, pool: Pool) -> PlanRow:
    held = [one for batch in pool.batches.values() for one in scope.holdings_in(batch)]
    stakes, opens = [stake for one in held for stake in one.stakes], _opening_days(book, pool)
    accounts = ("granted", "locked", "released", "to_repurchase")
    counts = {key: sum([getattr(stake, key) for stake in stakes]) for key in accounts}
    priced = next(iter(pool.batches.values()), pool)
    return PlanRow(
        plan=pool.plan.key,
        pool=pool.key,
        instrument=pool.instrument.key,
        stage=_stage(book, pool, counts, opens),
        people=len({one.person for one in held if one.last_locked()}),
        price=shown_price(priced.shown_price, priced),
        ungranted=still_ungranted(book, pool),
        next_opens=min((day for day in opens if day > book.today), default=None),
        **counts,
    )


def plans(ledger: Ledger, **query: Unpack[Query]) -> Report[PlanRow]:
    """A row for each pool. Its price is that of its first batch, and `prices` has the others."""
    scope = Scope(ledger, query, everyone=True)
    book = scope.book()
    rows = [_row(scope, book, pool) for pool in scope.pools(book)]
    return scope.report(Text("Plans", "计划概况"), PlanRow, rows)
