"""The time allowed for granting, after which a pool's ungranted rest lapses."""

from collections.abc import Iterator
from datetime import date

from ledger.basics.text import Text
from ledger.compliance.finding import Finding, Severity
from ledger.compliance.timing import blackouts_of
from ledger.replay.state.book import Book
from ledger.replay.state.plans import Plan, Pool
from ledger.rules.windows import add_months

GRANT_DAYS, RESERVE_MONTHS = 60, 12


def last_day_to_grant(book: Book, pool: Pool) -> date | None:
    """None until the plan's approval is recorded."""
    if (approval := pool.plan.approval) is None:
        return None
    if pool.terms.reserve:
        return add_months(approval.date, RESERVE_MONTHS)
    start = max(approval.date, approval.conditions_met or approval.date)
    return blackouts_of(book, pool.plan).count_days(start, GRANT_DAYS)


def still_ungranted(book: Book, pool: Pool) -> int:
    last_day = last_day_to_grant(book, pool)
    lapsed = pool.plan.terminated or (last_day and book.today > last_day)
    return 0 if lapsed else pool.ungranted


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
        limit=str(last_day),
        actual=str(done_on) if done_on else None,
        message=Text(
            f"Pool {pool.key} {what.en}; the last day was {last_day}.",
            f"{pool.key} 部分{what.zh}，期限为 {last_day}。",
        ),
    )


def _ran_out(book: Book, plan: Plan, last_day: date) -> bool:
    ended = plan.terminated and plan.terminated.event.date <= last_day
    return book.today > last_day and not ended


def _granted_on(day: date) -> Text:
    return Text(f"was granted on {day}", f"于 {day} 授予")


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
        for day, batch in pool.batches.items():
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
                pool.terms.instrument == "type1"
                and not registered_on
                and _ran_out(book, plan, last_day)
            ):
                yield _missed("grant_deadline", pool, last_day, None, what)


def reserve_deadline(book: Book, plan: Plan) -> Iterator[Finding]:
    for pool in plan.pools.values():
        if pool.terms.reserve and (last_day := last_day_to_grant(book, pool)):
            for day in pool.batches:
                if day > last_day:
                    yield _missed("reserve_deadline", pool, last_day, day, _granted_on(day))
            if pool.ungranted > 0 and _ran_out(book, plan, last_day):
                what = Text(
                    "was not granted in full, and the rest has lapsed", "未全部授予，剩余部分已失效"
                )
                yield _missed("reserve_deadline", pool, last_day, None, what, "notice")
