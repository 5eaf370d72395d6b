"""Money that changed hands and was wrong: the payment stands, and the difference is owed."""

from fractions import Fraction
from functools import partial

from ledger.basics import vocabulary
from ledger.basics.problems import Problem, Refused
from ledger.basics.text import Text
from ledger.events.settlements import Payment
from ledger.replay.selecting import holding_of
from ledger.replay.state.book import Book, Fault
from ledger.replay.state.holdings import Difference, Holding
from ledger.replay.state.steps import Entry
from ledger.values.spelling import Number, figure


def _owing(balance: Fraction) -> Text:
    amount = figure(abs(balance), 2)
    if balance > 0:
        return Text(f"the company owes {amount}", f"公司应补付或退还 {amount}")
    if balance < 0:
        return Text(f"the participant owes {amount}", f"激励对象应补缴或退回 {amount}")
    return Text("nothing is owed", "差额已结清")


def _formula(paid: Number, due: Number, balance: Fraction) -> Text:
    said, right = figure(paid, 2), figure(due, 2)
    return Text(
        f"{right} was due and {said} was paid; ", f"应为 {right}，实际收付 {said}；"
    ) + _owing(balance)


def _balance(holding: Holding) -> Fraction:
    return sum((one.amount for one in holding.differences), Fraction(0))


def _make_good(book: Book, holding: Holding, event: Payment) -> None:
    balance = _balance(holding)
    if not 0 < event.amount <= abs(balance):
        cause = Text(
            f"On this grant of {holding.person.called}, ", f"{holding.person.called} 的该笔授予，"
        )
        remedy = Text("Check the amount and the date.", "请核对金额和日期。")
        raise Refused(Problem(cause + _owing(balance) + Text(".", "。"), remedy, "amount"))
    change = -event.amount if balance > 0 else event.amount
    holding.differences += (Difference(book.now, event.of, change),)
    book.explain(holding, "released", _formula, event.amount, abs(balance), balance + change)


def _close(book: Book, holding: Holding, entry: Entry, event: Payment) -> None:
    """By the end of its day, a payment must have met exactly one settlement."""
    book.payments.pop(holding, None)
    met = sum(
        (one.moment.date, one.of) == (event.date, event.of)
        and one.moment.entries[0].is_named(event.event)
        for one in holding.differences
    )
    if met != 1:
        who, kind = holding.person.called, vocabulary.EVENTS[event.of]
        cause = Text(
            f"{who} has a part in {met} events of type {event.of} on {event.date}.",
            f"{who} 在 {event.date} 涉及 {met} 笔{kind.zh}。",
        )
        remedy = Text(
            "Date it on the settlement's day, and name one of several with `event`.",
            "请按办理当日填写日期；当日有多笔的，请指明对应事件。",
        )
        book.faults.append(Fault(entry, Problem(cause, remedy, "event" if met else "date")))


def note_payment(book: Book, event: Payment) -> None:
    holding = holding_of(book, event, event.participant)
    if event.of == "difference":
        _make_good(book, holding, event)
        return
    book.claim((holding, event.of, event.event))
    book.payments.setdefault(holding, []).append(event)
    book.at_close.append(partial(_close, book, holding, book.now.entries[0], event))


def as_paid(book: Book, holding: Holding, due: Number) -> Number:
    """What changed hands in the settlement being applied. Any difference is put on the grant."""
    now = book.now
    for payment in book.payments.get(holding, ()):
        if payment.of == now.type and now.entries[0].is_named(payment.event):
            paid_out = holding.batch.instrument.issued_at_grant
            owed = Fraction(due - payment.amount) * (1 if paid_out else -1)
            holding.differences += (Difference(now, payment.of, owed),)
            book.explain(holding, "released", _formula, payment.amount, due, _balance(holding))
            return payment.amount
    return due
