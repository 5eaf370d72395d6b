"""Dates that are implausible, or out of order."""

from collections.abc import Iterator
from datetime import date

from ledger.basics.instruments import RELEASES
from ledger.basics.text import Text
from ledger.compliance.finding import Finding
from ledger.compliance.recorded import recorded, so_far
from ledger.compliance.slips.slip import by_day, label, probably, slip
from ledger.events import EVENT_TYPES
from ledger.events.actions import NewIssue, PerShareAction, Resizing
from ledger.events.base import Event, PersonalEvent
from ledger.events.company import Company, Disclosure, MarketPrice, ShareCapital
from ledger.events.grants import Registration
from ledger.events.plans import Approval, PlanDraft
from ledger.events.settlements import Repurchase
from ledger.replay.state.book import Book
from ledger.rules.windows import add_months, full_months

# The months before and after an event's own day within which its other dates lie.
_NEAR = {
    ("registration", "listed_on"): (0, 3),
    ("disclosure", "scheduled"): (4, 2),
    ("disclosure", "since"): (12, 0),
    ("approval", "conditions_met"): (12, 36),
    ("participant", "term_ends"): (36, 72),
    ("price_decision", "adjusted_through"): (24, 9),
    ("repurchase_resolution", "adjusted_through"): (24, 9),
    ("repurchase_resolution", "interest_until"): (24, 9),
    ("repurchase", "paid_on"): (36, 9),
}
# The months in which a report can come out, late ones too.
_PUBLISHED_IN = {"annual": range(1, 8), "half_year": range(7, 11)}
# A window or a year holds these to their time, so a longer silence may come before them.
_ANCHORED = (*RELEASES, "assessment", "closure", "acknowledgement")
_SILENCE, _ANCHORED_SILENCE = 24, 72


def _likely_year(day: date, near: date) -> Text | str:
    """A year with two digits swapped, or one mistyped, that would put the day near the other."""
    typed = f"{day.year:04}"
    for year in (near.year, near.year + 1, near.year - 1):
        if sorted(str(year)) == sorted(typed) and year != day.year:
            return probably(year)
    return Text(" The year is probably mistyped.", "年份可能有误。")


def _is_stranded(event: Event, last: date) -> bool:
    anchored = event.type in _ANCHORED or 0 < event.date.year - getattr(event, "year", 0) <= 2
    months = _ANCHORED_SILENCE if anchored else _SILENCE
    return last != date.min and full_months(last, event.date) >= months


def far_off(book: Book, today: date) -> Iterator[Finding]:
    """Events far in the future are questioned whatever the book's day, or they would never be."""
    horizon = today if today == date.max else add_months(today, 3)
    entries = book.entries if book.outline[-1].event.date > horizon else ()
    reached, stranded = {"": date.min}, []
    for seq, event in entries:
        # Others' events are left out, so that a book of a few people judges as the whole one does.
        whose = event.participant if isinstance(event, PersonalEvent) else ""
        last = max(reached[""], reached.get(whose, date.min))
        if event.date > horizon and _is_stranded(event, last):
            stranded.append((seq, event))
        else:
            reached[whose] = event.date
    for alike in by_day(stranded):
        said = Text(
            "it is in the future, and years after everything else.",
            "日期在未来，且比其他事件晚了数年。",
        )
        yield slip(
            book, "unlikely_date", alike, said + _likely_year(alike[0][1].date, reached[""]), ""
        )


def _too_early(book: Book) -> Iterator[Finding]:
    """An action long before the first plan adjusts nothing, unless it is one of a full history."""
    drafts, actions = recorded(book, PlanDraft), recorded(book, PerShareAction, Resizing)
    opened_on = recorded(book, Company)[0][1].date
    facts = recorded(book, MarketPrice, ShareCapital, Disclosure, NewIssue)
    days = [fact.date for _, fact in facts[:2]]
    if days and add_months(days[0], 12) < min([opened_on, *days[1:]]):
        opening = Text("the company's first day", "公司信息的日期")
        yield apart(book, facts[0], days[0], opened_on, opening)
    for entry in actions if drafts else ():
        day, first = entry[1].date, drafts[0][1].date
        alone = not any(0 < abs((other.date - day).days) < 550 for _, other in actions)
        if day < first and (day < opened_on or add_months(day, 12) < first) and alone:
            said = Text(
                f"it is long before the first plan of {first}, and adjusts no grant.",
                f"日期远早于首个计划的草案公告日 {first}，不会调整任何授予。",
            )
            yield slip(book, "unlikely_date", entry, said + _likely_year(day, first), "")


def apart(book: Book, entry: tuple[int, Event], day: date, other: date, what: Text) -> Finding:
    months = abs(full_months(*sorted((day, other))))
    gap = Text(f"{months} months ", f" {months} 个月") if months else Text("", "")
    en, zh = ("after", "晚") if day > other else ("before", "早")
    said = Text(
        f"{day} is {gap.en}{en} {what.en}, {other}. One of the two is probably mistyped.",
        f"{day} 比{what.zh} {other} {zh}{gap.zh}，其中一个日期可能有误。",
    )
    return slip(book, "unlikely_date", entry, said, day)


def within_events(book: Book) -> Iterator[Finding]:
    """A date in an event that is far from the event's own."""
    for (type, field), (before, after) in _NEAR.items():
        for seq, event in so_far(book, EVENT_TYPES[type]):
            day, own = getattr(event, field), event.date
            if day and not add_months(own, -before) <= day <= add_months(own, after):
                yield apart(book, (seq, event), own, day, label(event, field))


def between_events(book: Book) -> Iterator[Finding]:
    yield from _too_early(book)
    for seq, report in so_far(book, Disclosure):
        if (report.scheduled or report.date).month not in _PUBLISHED_IN.get(report.kind, range(13)):
            said = Text(
                "no report of this kind comes out in that month. Check the kind and the date.",
                "此类定期报告不在该月份披露，披露类别或日期可能有误。",
            )
            yield slip(book, "unlikely_date", (seq, report), said, report.kind)
    for seq, approval in so_far(book, Approval):
        plan = book.plans.get(approval.plan)
        if plan and plan.approval is approval and approval.date > add_months(plan.announced_on, 18):
            draft = Text("the draft", "草案公告日")
            yield apart(book, (seq, approval), approval.date, plan.announced_on, draft)
    for seq, registration in so_far(book, Registration):
        for batch in book.batches():
            its = batch.plan.key == registration.plan and registration.pool in (
                None,
                batch.pool.key,
            )
            if its and batch.registered_on == registration.date > add_months(batch.granted_on, 9):
                grant = Text("the grant", "授予日")
                yield apart(book, (seq, registration), registration.date, batch.granted_on, grant)
    for seq, payment in so_far(book, Repurchase):
        days = [by.event.date for row in book.repurchases.get(seq, ()) if (by := row.resolution)]
        resolved = Text("the resolution", "回购决议日")
        if days and payment.paid_on and payment.paid_on < min(days):
            yield apart(book, (seq, payment), payment.paid_on, min(days), resolved)
        elif days and payment.date > add_months(max(days), 48):
            yield apart(book, (seq, payment), payment.date, max(days), resolved)
