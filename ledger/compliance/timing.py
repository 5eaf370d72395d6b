"""The days on which grants, releases and exercises may fall."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from functools import partial

from ledger.basics import vocabulary
from ledger.basics.text import Text
from ledger.compliance.finding import Finding
from ledger.compliance.words import called
from ledger.events.settlements import Release
from ledger.replay.cap_usage import blackouts_of
from ledger.replay.state.book import Book
from ledger.replay.state.plans import Plan, Pool
from ledger.rules.blackouts import Blackouts
from ledger.rules.calendar import Calendar
from ledger.rules.windows import DAY

_GRANT, _VESTING = Text("The grant", "授予日"), Text("The vesting", "归属日")


def _barred_day(
    pool: Pool, day: date, what: Text, calendar: Calendar, barred: Blackouts | None
) -> Iterator[Finding]:
    found = partial(Finding, date=day, plan=pool.plan.key, pool=pool.key, actual=str(day))
    if not calendar.is_open(day):
        guessed = day.weekday() < 5 and calendar.is_provisional(day)
        message = what + Text(f" of {day} is not on a trading day.", f" {day} 不是交易日。")
        if guessed:
            message += Text(" That year's holidays are provisional.", "该年度的休市安排尚未公布。")
        yield found(
            rule="trading_day",
            severity="notice" if guessed else "breach",
            limit=str(calendar.on_or_after(day)),
            message=message,
        )
    if barred and (blackout := barred.on(day)):
        first, last, disclosure = blackout
        kind, published = vocabulary.DISCLOSURES[disclosure.kind], disclosure.date
        said = Text(
            f" of {day} is in the blackout of {first} to {last}, for the {kind.en} of {published}.",
            f" {day} 处于 {published} 披露的{kind.zh}的禁止期间（{first} 至 {last}）。",
        )
        yield found(rule="blackout", limit=f"{first} … {last}", message=what + said)


def vestings(book: Book, plan: Plan) -> list[tuple[Pool, date]]:
    firsts = (lines[0] for lines in book.releases.values() if lines)
    return [
        (line.holding.batch.pool, line.moment.date)
        for line in firsts
        if line.moment.type == "vest" and line.holding.batch.plan is plan
    ]


def grants_and_vestings(book: Book, plan: Plan) -> Iterator[Finding]:
    """Blackouts bar the day on which shares are acquired, so only type I is barred at grant."""
    calendar, barred = Calendar(book.closures), blackouts_of(book, plan)
    for batch in plan.batches():
        acquired = barred if batch.instrument.issued_at_grant else None
        yield from _barred_day(batch.pool, batch.granted_on, _GRANT, calendar, acquired)
    for pool, day in vestings(book, plan):
        yield from _barred_day(pool, day, _VESTING, calendar, barred)


def exercise_days(plan: Plan) -> dict[tuple[Pool, date], list[str]]:
    """Who exercised on each day."""
    days: dict[tuple[Pool, date], list[str]] = {}
    for batch in plan.batches():
        for who, holding in batch.holdings.items() if batch.instrument.exercised else ():
            for line in holding.releases:
                days.setdefault((batch.pool, line.moment.date), []).append(who)
    return days


def exercises(book: Book) -> Iterator[Finding]:
    calendar = Calendar(book.closures)
    for plan in book.plans.values():
        barred = blackouts_of(book, plan)
        for (pool, day), people in exercise_days(plan).items():
            for found in _barred_day(pool, day, Text("'s exercise", "的行权日"), calendar, barred):
                for who in people:
                    message = called(book, who) + found.message
                    yield replace(found, participant=who, message=message, key=None)


def overdue_releases(book: Book, plan: Plan) -> Iterator[Finding]:
    for lines in book.releases.values():
        event = lines[0].moment.entries[0].event if lines else None
        if isinstance(event, Release) and event.overdue and event.plan == plan.key:
            for batch in dict.fromkeys(line.holding.batch for line in lines):
                expires_on = batch.windows[event.tranche - 1].expires_on
                if expires_on and expires_on <= event.date:
                    last, number = expires_on - DAY, event.tranche
                    message = Text(
                        f"Tranche {number} was released on {event.date}, "
                        f"after its window ended on {last} ({event.overdue}).",
                        f"第 {number} 期于 {event.date} 办理，"
                        f"晚于窗口期截止日 {last}（{event.overdue}）。",
                    )
                    yield Finding(
                        rule="overdue_release",
                        date=event.date,
                        plan=plan.key,
                        pool=batch.pool.key,
                        limit=str(last),
                        actual=str(event.date),
                        message=message,
                    )
