"""Who may take part."""

from collections.abc import Iterator
from datetime import date
from fractions import Fraction

from ledger.basics import vocabulary
from ledger.basics.text import Text
from ledger.compliance.finding import Finding, key_of
from ledger.compliance.recorded import capital_on, company_on, so_far
from ledger.compliance.sources import own_rules
from ledger.compliance.words import called
from ledger.events.people import Participant
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding
from ledger.values.spelling import figure

_BARRED = ("supervisor", "independent_director")
# The revision of this day stopped naming supervisors because their boards were being abolished.
# Nothing that was read admits one who is still in office, so that stays a breach.
_REVISED_ON = date(2025, 3, 27)
_LARGE = Fraction(5, 100)


def _still_locked(holding: Holding) -> bool:
    return any(stake.locked and not stake.grace_until for stake in holding.stakes)


def ineligible(book: Book) -> Iterator[Finding]:
    for who, person in book.people.items():
        for holding in person.holdings:
            action = None
            if holding.role in _BARRED:
                key, verb = holding.role, Text("was granted shares as", "获授时担任")
            elif person.role in _BARRED and _still_locked(holding):
                key, verb = (
                    person.role,
                    Text("still has locked shares as", "仍持有未行使的权益，现任"),
                )
                action = {"type": "departure", "participant": who, "reason": "ineligible_role"}
            else:
                continue
            batch, role, name = holding.batch, vocabulary.ROLES[key], called(book, who)
            message = Text(
                f"{name.en} {verb.en} {role.en}, a barred role.",
                f"{name.zh}{verb.zh}{role.zh}，不得成为激励对象。",
            )
            if key == "supervisor" and batch.plan.announced_on >= _REVISED_ON:
                message += Text(
                    " The 2025 revision no longer names supervisors, so see the plan's own text.",
                    "2025 年修订的管理办法已不再列举监事，请以激励计划的规定为准。",
                )
            yield Finding(
                rule="ineligible",
                date=batch.granted_on,
                plan=batch.plan.key,
                pool=batch.pool.key,
                participant=who,
                actual=key,
                message=message,
                action=action,
            )


def _large_on(book: Book, facts: list[Participant], day: date) -> Text | None:
    """Why the person counts as a large holder, by the last that was said of them by that day."""
    known = [fact for fact in reversed(facts) if fact.date <= day]
    if next((fact.large_holder for fact in known if fact.large_holder is not None), False):
        return _STATED
    for fact in known:
        if (held := fact.total_holding) is not None:
            if not (capital := capital_on(book, fact.date)) or held < _LARGE * capital:
                return None
            part = figure(Fraction(held * 10_000 // capital, 100))
            return Text(
                f"held {held} shares on {fact.date}, {part}% of the capital",
                f"于 {fact.date} 持股 {held} 股，占总股本的 {part}%",
            )
    return None


_STATED = Text(
    "holds 5% or more, controls the company, or is close family of one who does",
    "为持股 5% 以上的股东、实际控制人或其配偶、父母、子女",
)


def _large_holder(book: Book, holding: Holding, facts: list[Participant]) -> Finding | None:
    batch, who = holding.batch, holding.person.id
    day = batch.granted_on
    why = _STATED if holding.grant.large_holder else _large_on(book, facts, day)
    if not why and facts and facts[-1].date > day and _still_locked(holding):
        day, why = facts[-1].date, _large_on(book, facts, book.today)
    if not why or (board := company_on(book, day).board) == "neeq":
        return None
    outcome = Text(", and may not take part.", "，不得成为激励对象。")
    if admitted := own_rules(board, day):
        outcome = Text(
            ". This market admits them only if the company explains why it is needed and fair.",
            "。所在板块允许其成为激励对象，但公司应充分说明必要性、合理性。",
        )
    return Finding(
        rule="large_holder",
        severity="notice" if admitted else "breach",
        date=day,
        plan=batch.plan.key,
        participant=who,
        limit="5%",
        message=called(book, who) + Text(" ", "") + why + outcome,
        # The reasons are given once for a plan, however often the holding is stated.
        key=key_of("large_holder", batch.plan.key, who) if admitted else None,
    )


def large_holders(book: Book) -> Iterator[Finding]:
    facts: dict[str, list[Participant]] = {}
    for _, fact in so_far(book, Participant):
        if fact.total_holding is not None or fact.large_holder is not None:
            facts.setdefault(fact.participant, []).append(fact)
    for who, person in book.people.items():
        for holding in person.holdings:
            if (who in facts or holding.grant.large_holder) and (
                found := _large_holder(book, holding, facts.get(who, []))
            ):
                yield found
