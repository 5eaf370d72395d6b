"""The days on which grants and releases may fall."""

from collections.abc import Iterator
from datetime import date

from ledger.basics.text import Text
from ledger.compliance.finding import Finding
from ledger.events.settlements import Release
from ledger.replay.state.book import Book
from ledger.replay.state.plans import Plan
from ledger.rules.blackouts import Blackouts
from ledger.rules.calendar import Calendar
from ledger.rules.windows import DAY

_GRANT, _VESTING = Text("The grant", "授予日"), Text("The vesting", "归属日")
_DISCLOSURES = {
    "annual": Text("annual report", "年度报告"),
    "half_year": Text("half-year report", "半年度报告"),
    "quarterly": Text("quarterly report", "季度报告"),
    "forecast": Text("earnings forecast", "业绩预告或快报"),
    "material": Text("material event", "重大事件"),
}


def blackouts_of(book: Book, plan: Plan) -> Blackouts:
    return Blackouts(book.disclosures, plan.terms, Calendar(book.closures))


def _vesting_days(book: Book, plan: Plan) -> list[tuple[date, Text]]:
    firsts = (lines[0] for lines in book.releases.values() if lines)
    return [
        (line.moment.date, _VESTING)
        for line in firsts
        if line.moment.type == "vest" and line.holding.batch.plan is plan
    ]


def trading_days(book: Book, plan: Plan) -> Iterator[Finding]:
    calendar = Calendar(book.closures)
    for day, what in [(b.granted_on, _GRANT) for b in plan.batches()] + _vesting_days(book, plan):
        if not calendar.is_open(day):
            guessed = day.weekday() < 5 and calendar.is_provisional(day)
            message = what + Text(f" of {day} is not on a trading day.", f" {day} 不是交易日。")
            if guessed:
                message += Text(
                    " That year's holidays are provisional.", "该年度的休市安排尚未公布。"
                )
            yield Finding(
                rule="trading_day",
                severity="notice" if guessed else "breach",
                date=day,
                plan=plan.key,
                limit=str(calendar.on_or_after(day)),
                actual=str(day),
                message=message,
            )


def blackouts(book: Book, plan: Plan) -> Iterator[Finding]:
    barred = blackouts_of(book, plan)
    grants = [(b.granted_on, _GRANT) for b in plan.batches() if b.pool.terms.instrument == "type1"]
    for day, what in grants + _vesting_days(book, plan):
        if blackout := barred.on(day):
            first, last, disclosure = blackout
            kind, published = _DISCLOSURES[disclosure.kind], disclosure.date
            said = Text(
                f" of {day} is in the blackout of {first} to {last}, "
                f"for the {kind.en} of {published}.",
                f" {day} 处于 {published} 披露的{kind.zh}的禁止期间（{first} 至 {last}）。",
            )
            yield Finding(
                rule="blackout",
                date=day,
                plan=plan.key,
                limit=f"{first} … {last}",
                actual=str(day),
                message=what + said,
            )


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
                        limit=str(last),
                        actual=str(event.date),
                        message=message,
                    )
