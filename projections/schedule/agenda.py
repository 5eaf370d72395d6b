"""What falls due in the coming months, and what is due already."""

from collections.abc import Iterator
from datetime import date
from typing import Annotated, NamedTuple, Unpack

from ledger.api import Ledger
from ledger.basics.collector import collector_paused
from ledger.basics.problems import Refused
from ledger.basics.text import COLON, COMMA, Text
from ledger.compliance.deadlines import last_day_to_grant, still_ungranted
from ledger.replay.forfeiting import tranche_name
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding
from ledger.replay.state.plans import Batch, Pool
from ledger.rules.conditions import company_ratio, missing_results
from ledger.rules.windows import DAY, add_months
from ledger.values.parsing import parsed
from ledger.values.types import parse_months
from projections import columns
from projections.query import Query, Scope
from projections.report import Column, Report, row
from projections.schedule.windows import window_rows

ITEMS = {
    "grant_deadline": Text("grant by", "授予期限"),
    "reserve_deadline": Text("grant the reserve by", "预留授予期限"),
    "registration_due": Text("register", "待授予登记"),
    "results_missing": Text("results missing", "缺少公司业绩"),
    "ratings_missing": Text("ratings missing", "缺少个人考核"),
    "window_opens": Text("window opens", "进入解除限售期/归属期"),
    "window_closes": Text("window closes", "解除限售期/归属期截止"),
    "grace_ends": Text("grace ends", "宽限期截止"),
    "resolution_due": Text("resolve to repurchase", "待回购决议"),
    "repurchase_due": Text("pay and cancel", "待回购注销"),
}
_NAMED = 20


@row
class AgendaRow:
    """A date in the past is the day since which the item has been waiting."""

    date: columns.Date
    item: Annotated[str, Column(Text("Item", "事项"), words=ITEMS)]
    plan: columns.Plan
    pool: columns.Pool
    granted_on: columns.MaybeGrantedOn
    tranche: Annotated[int | None, columns.TRANCHE]
    participant: Annotated[str | None, Column(columns.PARTICIPANT.label, optional=True)]
    shares: Annotated[int, Column(Text("Shares", "股数"), "shares", summed=False)]
    message: Annotated[Text, Column(Text("To do", "说明"), "prose")]


class Due(NamedTuple):
    day: date
    item: str
    shares: int
    message: Text
    tranche: int | None = None
    participant: str | None = None


def _of_pool(book: Book, pool: Pool) -> Iterator[Due]:
    last_day, left = last_day_to_grant(book, pool), still_ungranted(book, pool)
    if last_day and left > 0:
        item = "reserve_deadline" if pool.terms.reserve else "grant_deadline"
        yield Due(
            last_day,
            item,
            left,
            Text("What is not granted by then lapses.", "届时未授予的部分失效。"),
        )


def _registration(book: Book, batch: Batch, holdings: list[Holding]) -> Iterator[Due]:
    locked = sum(holding.count("locked") for holding in holdings)
    if batch.pool.terms.instrument == "type1" and not batch.registered_on and locked:
        last_day = None if batch.pool.terms.reserve else last_day_to_grant(book, batch.pool)
        said = Text("Record the `registration`.", "请补记授予登记（registration）。")
        yield Due(last_day or batch.granted_on, "registration_due", locked, said)


def _has_failed(book: Book, batch: Batch, number: int) -> bool:
    tranche = batch.tranches[number - 1]
    if number in batch.findings or not (tranche.condition and tranche.year):
        return batch.findings.get(number) == 0
    if missing_results(tranche.condition, tranche.year, book.results):
        return False
    try:
        return company_ratio(tranche.condition, tranche.year, book.results).ratio == 0
    except Refused:
        return False


def _to_assess(
    book: Book, batch: Batch, number: int, opens: date, holdings: list[Holding]
) -> Iterator[Due]:
    tranche = batch.tranches[number - 1]
    waiting = [(held.person, held.stakes[number - 1]) for held in holdings]
    waiting = [(person, stake) for person, stake in waiting if not stake.assessed_on]
    if not (waiting and (year := tranche.year)):
        return
    if (
        tranche.condition
        and number not in batch.findings
        and (missing := missing_results(tranche.condition, year, book.results))
    ):
        said = Text(" ", "").join(problem.cause for problem in missing)
        yield Due(opens, "results_missing", sum(stake.locked for _, stake in waiting), said, number)
    unrated = {
        person.id: stake.locked
        for person, stake in waiting
        if not (stake.rating_waived or person.rating(year, batch.plan.key))
    }
    if unrated and batch.plan.terms.needs_ratings and not _has_failed(book, batch, number):
        who = COMMA.join(list(unrated)[:_NAMED]) + (" …" if len(unrated) > _NAMED else "")
        said = Text(
            f"{len(unrated)} with no {year} rating", f"{len(unrated)} 人缺少 {year} 年考核结果"
        )
        yield Due(opens, "ratings_missing", sum(unrated.values()), said + COLON + who, number)


def _windows(book: Book, batch: Batch, holdings: list[Holding]) -> Iterator[Due]:
    for window in window_rows(book, batch):
        number = window.tranche
        held = [holding for holding in holdings if holding.stakes[number - 1].locked]
        locked, name = (
            sum(holding.stakes[number - 1].locked for holding in held),
            tranche_name(number),
        )
        unsure = Text(" The date is provisional.", "日期为暂定。") if window.provisional else ""
        if held and window.opens:
            yield from _to_assess(book, batch, number, window.opens, held)
            said = Text(f"From this day, {name} may be released.", f"{name.zh}自该日起可以办理。")
            if _has_failed(book, batch, number):
                said = Text(
                    "Its condition failed: record the `assessment`.",
                    "业绩条件未成就，请登记考核认定（assessment）。",
                )
            yield Due(window.opens, "window_opens", locked, said + unsure, number)
        if held and window.closes:
            said = Text("What is not released by then is forfeited.", "届时未办理的股份失效。")
            yield Due(window.closes, "window_closes", locked, said + unsure, number)


def _leavers(holdings: list[Holding]) -> Iterator[Due]:
    said = Text("The last day to release a leaver's shares.", "离职人员股份的最后办理日。")
    for holding in holdings:
        for stake in holding.stakes:
            if stake.grace_until and stake.locked:
                day = stake.grace_until - DAY
                yield Due(day, "grace_ends", stake.locked, said, stake.tranche, holding.person.id)


def _obligations(holdings: list[Holding]) -> Iterator[Due]:
    waiting: dict[tuple[str, date], dict[str, int]] = {}
    for holding in holdings:
        for lot in holding.lots():
            key = ("resolution_due", lot.forfeited_on)
            if lot.quote:
                key = ("repurchase_due", lot.quote.resolution.event.date)
            owed = waiting.setdefault(key, {})
            owed[holding.person.id] = owed.get(holding.person.id, 0) + lot.shares
    for (item, day), owed in waiting.items():
        said = Text("Forfeited, and no resolution covers them.", "已失效，尚无回购决议。")
        if item == "repurchase_due":
            said = Text("Resolved, and not yet cancelled.", "已决议，尚未注销。")
        who = next(iter(owed)) if len(owed) == 1 else None
        people = "" if who else Text(f" {len(owed)} people.", f"共 {len(owed)} 人。")
        yield Due(day, item, sum(owed.values()), said + people, None, who)


def _all_due(scope: Scope, book: Book) -> Iterator[tuple[Pool, date | None, Due]]:
    for pool in scope.pools(book) if scope.participant is None else ():
        yield from ((pool, None, due) for due in _of_pool(book, pool))
    for batch in scope.batches(book):
        held = scope.holdings_in(batch)
        for due in (
            *_registration(book, batch, held),
            *_windows(book, batch, held),
            *_leavers(held),
            *_obligations(held),
        ):
            yield batch.pool, batch.granted_on, due


@collector_paused()
def agenda(ledger: Ledger, *, months: int = 6, **query: Unpack[Query]) -> Report[AgendaRow]:
    """A row for each thing to do within so many months of the as-of date, the earliest first."""
    scope = Scope(ledger, query)
    horizon = add_months(scope.as_of, parsed(parse_months, months, "months"))
    rows = [
        AgendaRow(
            date=due.day,
            item=due.item,
            plan=pool.plan.key,
            pool=pool.key,
            granted_on=granted_on,
            tranche=due.tranche,
            participant=due.participant,
            shares=due.shares,
            message=due.message,
        )
        for pool, granted_on, due in _all_due(scope, scope.book())
        if due.day <= horizon
    ]
    rows.sort(key=lambda one: one.date)
    return scope.report(Text(f"Agenda to {horizon}", f"待办事项（至 {horizon}）"), AgendaRow, rows)
