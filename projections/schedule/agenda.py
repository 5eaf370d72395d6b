"""What falls due in the coming months, and what is due already."""

from collections.abc import Iterator, Mapping
from datetime import date
from decimal import Decimal
from typing import Annotated, Any, Unpack

from ledger.api import Ledger
from ledger.basics.collector import collector_paused
from ledger.basics.text import Text
from ledger.compliance.deadlines import still_ungranted
from ledger.replay.cap_usage import last_day_to_grant
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding
from ledger.replay.state.plans import Batch, Pool
from ledger.rules.windows import DAY, add_months
from ledger.values.parsing import parsed
from ledger.values.types import parse_months
from projections import columns
from projections.query import Query, Scope
from projections.report import Column, Report, row
from projections.schedule.due import Due, event_of
from projections.schedule.taxes import taxes_due
from projections.schedule.tranches import exercise_notices, windows_due
from projections.wording import phrase

ITEMS = {
    "approval_due": Text("approval", "待股东会批准"),
    "grant_deadline": Text("grant by", "授予期限"),
    "reserve_deadline": Text("grant the reserve by", "预留授予期限"),
    "registration_due": Text("register", "待授予登记"),
    "results_missing": Text("results missing", "缺少公司业绩"),
    "ratings_missing": Text("ratings missing", "缺少个人考核"),
    "window_opens": phrase("window opens", "进入{release}期"),
    "window_closes": phrase("window closes", "{release}期截止"),
    "blackout": Text("blackout", "禁止期间"),
    "exercise_notice": Text("quarterly notice", "季度行权公告"),
    "grace_ends": Text("grace ends", "宽限期截止"),
    "tax_due": Text("pay the tax", "个税缴纳"),
    "tax_deferred": Text("deferred tax", "延期个税到期"),
    "hold_ends": Text("unlock the hold", "留存部分待解除限售"),
    "resolution_due": Text("resolve to repurchase", "待回购决议"),
    "repurchase_due": Text("pay and cancel", "待回购注销"),
    "cancellation_due": phrase("cancel", "待{lapse}"),
}


@row
class AgendaRow:
    """A date in the past is the day since which the item has been waiting.

    `action` is the event that deals with the item, with the fields that are known, and `people`
    are those who lack a rating or owe the tax. No format prints either.
    """

    date: columns.Date
    item: Annotated[str, Column(Text("Item", "事项"), words=ITEMS)]
    plan: columns.Plan
    pool: columns.Pool
    granted_on: columns.MaybeGrantedOn
    tranche: Annotated[int | None, columns.TRANCHE]
    participant: Annotated[str | None, Column(columns.PARTICIPANT.label, optional=True)]
    shares: Annotated[int, Column(phrase("Shares", "数量（{unit}）"), "shares", summed=False)]
    message: Annotated[Text, Column(Text("To do", "说明"), "prose")]
    amount: Annotated[
        Decimal | None, Column(Text("Amount", "金额（元）"), "money", summed=False, optional=True)
    ] = None
    action: Mapping[str, Any] | None = None
    people: tuple[str, ...] = ()


def _of_pool(book: Book, pool: Pool) -> Iterator[Due]:
    plan, last_day, left = pool.plan, last_day_to_grant(book, pool), still_ungranted(book, pool)
    if last_day and left > 0:
        item = "reserve_deadline" if pool.terms.reserve else "grant_deadline"
        said = Text("What is not granted by then lapses.", "届时未授予的部分失效。")
        yield Due(last_day, item, left, said, event_of(pool, "grant"))
    elif left > 0 and not plan.first_grant and pool is next(iter(plan.pools.values())):
        said = Text("Record the `approval` before granting.", "授予之前，请录入股东会批准。")
        shares = sum(one.size for one in plan.pools.values())
        action = {"type": "approval", "plan": plan.key}
        yield Due(plan.announced_on, "approval_due", shares, said, action)


def _registration(book: Book, batch: Batch, holdings: list[Holding]) -> Iterator[Due]:
    if batch.registered_on or not batch.instrument.registers:
        return
    exempt = batch.pool.terms.reserve or all(holding.grant.deferred for holding in holdings)
    last_day = None if exempt else last_day_to_grant(book, batch.pool)
    day = max(last_day or batch.granted_on, batch.granted_on)
    # Options that count from their grant need none here, so they are not asked for it for ever.
    needed = batch.instrument.issued_at_grant or not batch.start or book.today <= add_months(day, 2)
    if needed and (locked := sum(holding.count("locked") for holding in holdings)):
        said = Text("Record the `registration`.", "请录入授予登记。")
        yield Due(day, "registration_due", locked, said, event_of(batch, "registration"))


def _personal(batch: Batch, holdings: list[Holding]) -> Iterator[Due]:
    kind = batch.instrument
    leaver = Text(
        "The last day to release a leaver's shares.", f"离职人员的最后{kind.release.zh}日。"
    )
    if kind.exercised:
        leaver = Text("The last day for a leaver to exercise.", leaver.zh)
    freed = Text("The term's appraisal is passed.", "任期考核已合格，留存部分可以解除限售。")
    for holding in holdings:
        who = holding.person.id
        for stake in holding.stakes:
            if stake.locked and stake.grace_until:
                day, item, said = stake.grace_until - DAY, "grace_ends", leaver
            elif stake.locked and stake.held and holding.appraised:
                opened = batch.windows[stake.tranche - 1].unlocks_on
                day, item, said = opened or batch.granted_on, "hold_ends", freed
            else:
                continue
            whose = {"participant": who} if kind.exercised else {"participants": [who]}
            action = event_of(batch, kind.released_by[0], tranche=stake.tranche, **whose)
            yield Due(day, item, stake.locked, said, action, stake.tranche, who)


_WAITING = {
    "resolution_due": Text("Forfeited, and no resolution covers them.", "已失效，尚无回购决议。"),
    "repurchase_due": Text("Resolved, and not yet cancelled.", "已决议，尚未注销。"),
    "cancellation_due": Text("Lapsed, and not yet cancelled.", "已失效，尚未办理。"),
}


def _forfeited(book: Book, batch: Batch, holdings: list[Holding]) -> Iterator[Due]:
    # The law has options cancelled. Type II is asked for only where the office records it.
    cancelled = batch.instrument.exercised or any(
        lapse.holding.batch.plan is batch.plan
        for lapses in book.cancellations.values()
        for lapse in lapses[:1]
    )
    waiting: dict[tuple[str, date, int | None], dict[str, int]] = {}
    for holding in holdings:
        parts = [
            (("repurchase_due", by.event.date, by.seq), lot.shares)
            if (by := lot.quote and lot.quote.resolution)
            else (("resolution_due", lot.forfeited_on, None), lot.shares)
            for lot in holding.lots
        ]
        for stake in holding.stakes if cancelled else ():
            lapses = (one for one in stake.lapses if one.shares and not one.cancellation)
            parts += [(("cancellation_due", one.date, None), one.shares) for one in lapses]
        for key, shares in parts:
            owed = waiting.setdefault(key, {})
            owed[holding.person.id] = owed.get(holding.person.id, 0) + shares
    for (item, day, resolution), owed in waiting.items():
        who = next(iter(owed)) if len(owed) == 1 else None
        people = "" if who else Text(f" {len(owed)} people.", f"共 {len(owed)} 人。")
        # One resolution or cancellation usually covers the whole plan.
        type = "cancellation" if item == "cancellation_due" else "repurchase_resolution"
        action = {"type": type, "plan": batch.plan.key}
        if resolution:
            action |= {"type": "repurchase", "resolution": f"#{resolution}"}
        yield Due(day, item, sum(owed.values()), _WAITING[item] + people, action, None, who)


def _all_due(scope: Scope, book: Book, horizon: date) -> Iterator[tuple[Pool, date | None, Due]]:
    for pool in scope.pools(book) if scope.participant is None else ():
        yield from ((pool, None, due) for due in _of_pool(book, pool))
    for batch in scope.batches(book):
        held, public = (
            scope.holdings_in(batch),
            batch.instrument.exercised and not scope.participant,
        )
        for due in (
            *_registration(book, batch, held),
            *windows_due(book, batch, held),
            *(exercise_notices(book, batch, horizon) if public else ()),
            *_personal(batch, held),
            *_forfeited(book, batch, held),
        ):
            yield batch.pool, batch.granted_on, due
    for batch, due in taxes_due(book, list(scope.holdings(book))):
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
            amount=due.amount,
            action=due.action,
            people=due.people,
        )
        for pool, granted_on, due in _all_due(scope, scope.book(), horizon)
        if due.day <= horizon
    ]
    rows.sort(key=lambda one: one.date)
    return scope.report(Text(f"Agenda to {horizon}", f"待办事项（至 {horizon}）"), AgendaRow, rows)
