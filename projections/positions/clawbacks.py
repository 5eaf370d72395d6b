"""The gains on released shares that are owed back to the company."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Annotated, Unpack

from ledger.api import Ledger
from ledger.basics import vocabulary
from ledger.basics.problems import Problem, Refused
from ledger.basics.text import COLON, COMMA, SEMICOLON, Text
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Clawback, Person
from ledger.rules.rounding import half_up, rounded, to_places
from ledger.values.spelling import Number, figure
from projections import columns
from projections.query import Query, Scope
from projections.report import Column, Report, row


@row
class ClawbackRow:
    participant: columns.Participant
    name: columns.Name
    plan: columns.Plan
    date: columns.Date
    event: Annotated[int, columns.EVENT]
    cause: Annotated[str, Column(Text("Cause", "原因"), words=vocabulary.CAUSES)]
    shares: columns.Shares
    amount: Annotated[Decimal, Column(Text("Gains owed", "应返还收益"), "money")]
    formula: Annotated[Text, Column(Text("Formula", "计算过程"), "prose")]


def _claims(scope: Scope, book: Book) -> Iterator[tuple[Person, Clawback]]:
    chosen = dict.fromkeys((held.person, held.batch.plan.key) for held in scope.holdings(book))
    for person, plan in chosen:
        yield from ((person, claim) for claim in person.clawbacks if claim.plan == plan)


def _unpriced(book: Book, claim: Clawback) -> set[date]:
    return {line.moment.date for line in claim.releases} - book.closes.keys()


def _row(book: Book, person: Person, claim: Clawback) -> ClawbackRow:
    total: Number = 0
    parts: list[Text | str] = []
    for line in () if _unpriced(book, claim) else claim.releases:
        close = book.closes[line.moment.date]
        gain = max(close - line.price, Fraction(0)) * line.shares
        total += half_up(gain)
        each = f"{figure(close, 2)} − {figure(line.price, 2)}"
        each = f"({each})" if gain else f"max({each}, 0)"
        worked = f"{each} × {line.shares} = {to_places(gain, half_up(gain))}"
        parts.append(str(line.moment.date) + COLON + worked)
    if claim.stated is not None:
        total, stated = claim.stated, figure(claim.stated, 2)
        parts.append(Text(f"the board stated {stated}", f"董事会认定为 {stated}"))
    return ClawbackRow(
        participant=person.id,
        name=person.name,
        plan=claim.plan,
        date=claim.moment.date,
        event=claim.moment.entries[0].seq,
        cause=claim.cause,
        shares=sum(line.shares for line in claim.releases),
        amount=rounded(total),
        formula=SEMICOLON.join(parts),
    )


def clawbacks(ledger: Ledger, **query: Unpack[Query]) -> Report[ClawbackRow]:
    """A row for each person and plan whose gains a departure or a termination reclaims."""
    scope = Scope(ledger, query)
    book = scope.book()
    claims = list(_claims(scope, book))
    missing = {day for _, claim in claims if claim.stated is None for day in _unpriced(book, claim)}
    if missing:
        days = COMMA.join(map(str, sorted(missing)))
        cause = Text(f"No close is recorded for {days.en}.", f"尚未登记 {days.zh} 的收盘价。")
        remedy = Text("Record a `market_price` for each.", "请逐日登记股价（market_price）。")
        raise Refused(Problem(cause, remedy))
    rows = [_row(book, person, claim) for person, claim in claims]
    return scope.report(Text("Gains owed back", "应返还的收益"), ClawbackRow, rows)
