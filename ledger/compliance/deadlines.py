"""When granting may start, when a pool's ungranted rest lapses, and the wait for the next plan."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from ledger.basics.text import Text
from ledger.compliance.finding import Finding, Severity
from ledger.compliance.recorded import recorded
from ledger.events.plans import Approval
from ledger.replay.cap_usage import has_lapsed, last_day_to_grant
from ledger.replay.state.book import Book
from ledger.replay.state.plans import Plan, Pool
from ledger.rules.windows import add_months

_WAIT_MONTHS = 3


def still_ungranted(book: Book, pool: Pool) -> int:
    return 0 if has_lapsed(book, pool) else pool.ungranted


def _missed(
    rule: str,
    pool: Pool,
    last_day: date,
    done_on: date | None,
    what: Text,
    severity: Severity = "breach",
) -> Finding:
    return Finding(
        rule=rule,
        severity=severity,
        date=done_on or last_day,
        plan=pool.plan.key,
        pool=pool.key,
        limit=str(last_day),
        actual=str(done_on) if done_on else None,
        message=Text(
            f"Pool {pool.key} {what.en}; the last day was {last_day}.",
            f"{pool.name.zh}：{what.zh}，期限为 {last_day}。",
        ),
    )


def _ran_out(book: Book, plan: Plan, last_day: date) -> bool:
    ended = plan.terminated and plan.terminated.event.date <= last_day
    return book.today > last_day and not ended


def _granted_on(day: date) -> Text:
    return Text(f"was granted on {day}", f"授予日为 {day}")


def grant_deadline(book: Book, plan: Plan) -> Iterator[Finding]:
    for pool in plan.pools.values():
        if pool.terms.reserve or not (last_day := last_day_to_grant(book, pool)):
            continue
        if not pool.batches and _ran_out(book, plan, last_day):
            what = Text("has no grant, and has lapsed", "未授予，已失效")
            yield _missed(
                "grant_deadline",
                pool,
                last_day,
                None,
                what,
                "notice" if plan.first_grant else "breach",
            )
        for batch in pool.batches.values():
            day = batch.granted_on
            if all(holding.grant.deferred for holding in batch.holdings.values()):
                continue
            registered_on, what = (
                batch.registered_on,
                Text("is still not registered", "仍未完成登记"),
            )
            if day > last_day:
                yield _missed("grant_deadline", pool, last_day, day, _granted_on(day))
            elif registered_on and registered_on > last_day:
                what = Text(f"was registered on {registered_on}", f"于 {registered_on} 完成登记")
                yield _missed("grant_deadline", pool, last_day, registered_on, what)
            elif (
                pool.instrument.issued_at_grant
                and not registered_on
                and any(holding.last_locked() for holding in batch.holdings.values())
                and _ran_out(book, plan, last_day)
            ):
                missed = _missed("grant_deadline", pool, last_day, None, what)
                about = {"plan": plan.key, "pool": pool.key, "granted_on": str(day)}
                yield replace(missed, action={"type": "registration", **about})


def reserve_deadline(book: Book, plan: Plan) -> Iterator[Finding]:
    for pool in plan.pools.values():
        if pool.terms.reserve and (last_day := last_day_to_grant(book, pool)):
            for day in sorted({batch.granted_on for batch in pool.batches.values()}):
                if day > last_day:
                    yield _missed("reserve_deadline", pool, last_day, day, _granted_on(day))
            if pool.ungranted > 0 and _ran_out(book, plan, last_day):
                what = Text(
                    "was not granted in full, and the rest has lapsed", "未全部授予，剩余部分已失效"
                )
                yield _missed("reserve_deadline", pool, last_day, None, what, "notice")


def before_approval(book: Book, plan: Plan) -> Iterator[Finding]:
    approvals = (entry for entry in recorded(book, Approval) if entry[1].plan == plan.key)
    seq, approval = next(approvals, (None, None))
    for batch in plan.batches():
        if approval and (day := batch.granted_on) < approval.date:
            yield Finding(
                rule="before_approval",
                date=day,
                plan=plan.key,
                pool=batch.pool.key,
                limit=str(approval.date),
                actual=str(day),
                message=Text(
                    f"Pool {batch.pool.key} was granted on {day}, "
                    f"before the shareholders approved the plan on {approval.date}.",
                    f"{batch.pool.name.zh}：授予日为 {day}，早于股东会批准日 {approval.date}。",
                ),
                event=seq,
            )


def _ended(book: Book, plan: Plan) -> Iterator[tuple[date, Text]]:
    """The days from which the company must wait, with what happened on each."""
    if plan.terminated:
        yield plan.terminated.event.date, Text("was terminated", "终止")
    pools = [pool for pool in plan.pools.values() if not pool.terms.reserve]
    last_day = last_day_to_grant(book, pools[0]) if pools else None
    if last_day and not plan.first_grant and _ran_out(book, plan, last_day):
        yield last_day, Text("ran out of time to grant", "授予期限届满而未授予")


def plan_wait(book: Book, plan: Plan) -> Iterator[Finding]:
    meetings = [(plan.announced_on, Text("announced", "公告草案"))]
    if plan.approval:
        meetings.append((plan.approval.date, Text("approved", "经股东会批准")))
    for other in book.plans.values():
        for ended_on, how in _ended(book, other) if other.announced_on < plan.announced_on else ():
            free_on = add_months(ended_on, _WAIT_MONTHS)
            for day, what in [one for one in meetings if ended_on <= one[0] < free_on][:1]:
                yield Finding(
                    rule="plan_wait",
                    date=day,
                    plan=plan.key,
                    limit=str(free_on),
                    actual=str(day),
                    message=Text(
                        f"Plan {plan.key} was {what.en} on {day}. Plan {other.key} {how.en} on "
                        f"{ended_on}, so no plan may be considered before {free_on}.",
                        f"计划 {plan.key} 于 {day} {what.zh}。计划 {other.key} 于 {ended_on} "
                        f"{how.zh}，{free_on} 之前不得再次审议股权激励计划。",
                    ),
                )
