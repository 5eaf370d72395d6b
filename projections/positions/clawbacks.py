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
    repaid: Annotated[Decimal, Column(Text("Repaid", "已返还"), "money")] = rounded(0)
    outstanding: Annotated[Decimal, Column(Text("Outstanding", "尚未返还"), "money")] = rounded(0)


def _unpriced(book: Book, claim: Clawback) -> set[date]:
    return {line.moment.date for line in claim.releases} - book.closes.keys()


def _gains(book: Book, claim: Clawback) -> tuple[Number, Text]:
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
    return total, SEMICOLON.join(parts)


def _rows(book: Book, person: Person, claims: list[Clawback]) -> Iterator[ClawbackRow]:
    """Repayments go to the plan's oldest claim first. The last shows anything paid in excess."""
    left: Number = sum(paid.amount for plan, paid in person.repayments if plan == claims[0].plan)
    for claim in claims:
        owed, formula = _gains(book, claim)
        repaid = left if claim is claims[-1] else min(left, owed)
        left -= repaid
        yield ClawbackRow(
            participant=person.id,
            name=person.name,
            plan=claim.plan,
            date=claim.moment.date,
            event=claim.moment.entries[0].seq,
            cause=claim.cause,
            shares=sum(line.shares for line in claim.releases),
            amount=rounded(owed),
            formula=formula,
            repaid=rounded(repaid),
            outstanding=rounded(owed - repaid),
        )


def clawbacks(ledger: Ledger, **query: Unpack[Query]) -> Report[ClawbackRow]:
    """A row for each person and plan whose gains a departure or a termination reclaims."""
    scope = Scope(ledger, query)
    book = scope.book()
    chosen = dict.fromkeys((held.person, held.batch.plan.key) for held in scope.holdings(book))
    owing = [
        (person, claims)
        for person, plan in chosen
        if (claims := [claim for claim in person.clawbacks if claim.plan == plan])
    ]
    computed = (claim for _, claims in owing for claim in claims if claim.stated is None)
    if missing := {day for claim in computed for day in _unpriced(book, claim)}:
        days = COMMA.join(map(str, sorted(missing)))
        cause = Text(f"No close is recorded for {days.en}.", f"尚未录入 {days.zh} 的收盘价。")
        remedy = Text("Record a `market_price` for each.", "请逐日录入股价。")
        raise Refused(Problem(cause, remedy))
    rows = [one for person, claims in owing for one in _rows(book, person, claims)]
    return scope.report(Text("Gains owed back", "应返还的收益"), ClawbackRow, rows)
