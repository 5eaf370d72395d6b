"""One thing entered twice: on nearby days, or under another `ref`."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import fields
from fractions import Fraction
from operator import attrgetter

from ledger.basics.text import Text
from ledger.compliance.finding import Finding
from ledger.compliance.recorded import rated_again, so_far
from ledger.compliance.slips.slip import E, by_day, slip
from ledger.events.accounting import ClawbackRepayment, TaxPayment
from ledger.events.actions import BonusIssue, NewIssue, PerShareAction, Resizing
from ledger.events.base import Event
from ledger.events.company import Disclosure
from ledger.events.grants import Grant, ShareCorrection, Waiver
from ledger.events.people import Departure
from ledger.events.performance import Rating
from ledger.events.plans import Approval, PlanDraft
from ledger.events.settlements import Exercise, Payment, Repurchase
from ledger.replay.state.book import Book
from ledger.rules.blackouts import PERIODIC
from ledger.values.codec import canonical, encode

# From the announcement to the ex-date is a few weeks, and quarterly dividends are months apart.
_NEARBY = 45
# A person's events that count each time that they are entered.
_ADDING_UP: tuple[type[Event], ...] = (
    Waiver,
    ShareCorrection,
    Payment,
    TaxPayment,
    ClawbackRepayment,
)
_LABELS = {one.name for one in fields(Event)}
_LEAVING = attrgetter("participant", "plan", "reason", "gains", "clawback", "heir")
_MARK = attrgetter("grade", "score", "ratio", "unit_ratio")
_VOID = Text("void one of them", "请撤销其中一条")


def _twins(
    entries: Iterable[tuple[int, E]], substance: Callable[[E], Hashable], days: int = _NEARBY
) -> Iterator[tuple[tuple[int, E], tuple[int, E]]]:
    """Each event that says what an earlier one nearby said, after that one."""
    last: dict[Hashable, tuple[int, E]] = {}
    for entry in entries:
        said = substance(entry[1])
        if (earlier := last.get(said)) and (entry[1].date - earlier[1].date).days <= days:
            yield earlier, entry
        last[said] = entry


def _fields(event: Event) -> Hashable:
    """All that it says, but for its day and its labels."""
    said = [getattr(event, one.name) for one in fields(event) if one.name not in _LABELS]
    return event.type, repr(said)


def _repeats(seq: int, earlier: Event) -> Text:
    return Text(
        f"it repeats event #{seq} of {earlier.date}, and both stand.",
        f"与 {earlier.date} 的事件 #{seq} 重复，两者均有效。",
    )


def _effect(action: Event) -> tuple[str, Fraction]:
    """What it gives on each share, so that a bonus issue can be told from a split of its size."""
    if isinstance(action, Resizing):
        return BonusIssue.type, action.ratio - 1
    return action.type, action.each if isinstance(action, PerShareAction) else vars(action)[
        "shares"
    ]


def _are_one(first: Event, second: Event) -> bool:
    (kind, size), (other_kind, other_size) = _effect(first), _effect(second)
    if kind != other_kind or (second.date - first.date).days > _NEARBY:
        return False
    if first.date == second.date:
        # 送股 and 转增 of one size are two things.
        sources = {getattr(action, "source", None) for action in (first, second)}
        return size == other_size and sources != {"profit", "reserve"}
    # The proposal and the payment differ a little, as do the amounts before and after tax.
    return abs(size - other_size) * 10 <= max(abs(size), abs(other_size))


def actions(book: Book) -> Iterator[Finding]:
    entries = so_far(book, PerShareAction, Resizing, NewIssue)
    for at, (_, action) in enumerate(entries):
        for seq, first in [one for one in entries[:at] if _are_one(one[1], action)][-1:]:
            said = _repeats(seq, first)
            if first.date != action.date and not isinstance(first, NewIssue):
                said += Text(" Only the ex-date is entered.", "只应按除权除息日录入一次。")
            subject = (first.date, *_effect(action))
            yield slip(book, "repeated_action", entries[at], said, subject, remedy=_VOID)


def _questioned(
    book: Book, twins: Iterable[tuple[tuple[int, E], tuple[int, E]]]
) -> Iterator[Finding]:
    earlier = {later[0]: (first, later) for first, later in twins}
    for alike in by_day(later for _, later in earlier.values()):
        seq, first = earlier[alike[0][0]][0]
        yield slip(book, "repeated_event", alike, _repeats(seq, first), first.date, remedy=_VOID)


def of_people(book: Book) -> Iterator[Finding]:
    yield from _questioned(book, _twins(so_far(book, *_ADDING_UP), _fields))
    departures = so_far(book, Departure)
    yield from _questioned(book, _twins(departures, _LEAVING))
    # An id or a note says that an equal exercise is another one. An import numbers its repeats so.
    exercises = [entry for entry in so_far(book, Exercise) if not entry[1].id]
    twins = _twins(exercises, attrgetter("participant", "plan", "shares", "note"), days=0)
    yield from _questioned(book, twins)


def _comes_too_late(book: Book, rating: Rating) -> bool:
    """Whether every tranche of its year was assessed before it, and on another rating."""
    stakes = [
        stake
        for holding in book.people[rating.participant].holdings
        if rating.plan in (None, holding.batch.plan.key)
        for stake, tranche in zip(holding.stakes, holding.batch.tranches, strict=True)
        if tranche.year == rating.year
    ]
    used = [stake.appraisal and stake.appraisal[2] for stake in stakes]
    return bool(used) and all(
        isinstance(one, Rating) and one.date < rating.date and _MARK(one) != _MARK(rating)
        for one in used
    )


def ratings(book: Book) -> Iterator[Finding]:
    again = rated_again(book)
    yield from _questioned(book, _twins(again, _fields))
    said = Text(
        "the year was already assessed on another rating, so this one changes nothing.",
        "该年度已按此前录入的考核结果完成认定，本条不产生任何影响。",
    )
    remedy = Text("void it, and correct the earlier rating", "请撤销本条，并更正此前的考核结果")
    for alike in by_day(entry for entry in again if _comes_too_late(book, entry[1])):
        yield slip(book, "repeated_event", alike, said, alike[0][1].year, remedy=remedy)


def _grant(grant: Grant, only: dict[str, str]) -> Hashable:
    # An id that lost its leading zeros in a spreadsheet is still the same person's.
    return (
        grant.participant.lstrip("0").upper(),
        grant.plan,
        grant.pool or only.get(grant.plan),
        grant.shares,
    )


def of_the_company(book: Book) -> Iterator[Finding]:
    only = {key: next(iter(plan.pools)) for key, plan in book.plans.items()}
    yield from _questioned(book, _twins(so_far(book, Grant), lambda grant: _grant(grant, only)))
    ended = {key for key, plan in book.plans.items() if plan.terminated}
    drafts = [one for one in so_far(book, PlanDraft) if one[1].plan not in ended]
    yield from _questioned(book, _twins(drafts, lambda draft: canonical(encode(draft)["pools"])))
    reports = [one for one in so_far(book, Disclosure) if one[1].kind in PERIODIC]
    yield from _questioned(book, _twins(reports, attrgetter("kind")))
    # A second approval is that of an amendment, so it is questioned only where there is none.
    amended = {key for key, plan in book.plans.items() if plan.revisions}
    approvals = [one for one in so_far(book, Approval) if one[1].plan not in amended]
    yield from _questioned(book, _twins(approvals, attrgetter("plan")))
    in_part = [one for one in so_far(book, Repurchase) if one[1].counts]
    yield from _questioned(book, _twins(in_part, _fields))
