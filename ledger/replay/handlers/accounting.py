"""Attaching valuations and estimates to their batches, and payments to their people."""

from ledger.basics.problems import Problem, Refused
from ledger.basics.text import Text
from ledger.events.accounting import (
    AccountMapping,
    ClawbackRepayment,
    Estimate,
    TaxPayment,
    Valuation,
)
from ledger.replay.selecting import batches_with_tranche, no_batch, pool_of
from ledger.replay.state.book import Book


def value(book: Book, event: Valuation) -> None:
    pool, day = pool_of(book, event), event.granted_on or event.date
    if not (parts := pool.granted(day)):
        if book.whole:
            raise Refused(no_batch([pool], day))
        return
    book.claim(parts[0])
    count = len(parts[0].tranches)
    for name, values in event.lists():
        if len(values) != count:
            cause = Text(f"The batch has {count} tranches.", f"该批次共有 {count} 期。")
            remedy = Text(
                f"Give {count} values, one for each.", f"请为每期各填一个，共 {count} 个。"
            )
            raise Refused(Problem(cause, remedy, name))
    for batch in parts:
        batch.valuation = book.now.entries[0]


def estimate(book: Book, event: Estimate) -> None:
    for batch in batches_with_tranche(book, event, event.tranche or 1):
        for tranche in [event.tranche] if event.tranche else range(1, len(batch.tranches) + 1):
            book.claim((batch, tranche))
        batch.estimates.append(book.now.entries[0])


def map_account(book: Book, event: AccountMapping) -> None:
    """It moves nothing. The journal reads it from the history."""


def pay_tax(book: Book, event: TaxPayment) -> None:
    book.person(event.participant).tax_payments += (event,)


def repay_gains(book: Book, event: ClawbackRepayment) -> None:
    person = book.person(event.participant)
    plans = {claim.plan for claim in person.clawbacks if event.plan in (None, claim.plan)}
    if not plans:
        cause = Text(
            f"{person.id} owes no gains back here by this date.",
            f"截至当日，{person.id} 没有相应的应返还收益。",
        )
        remedy = Text(
            "Check the plan and the date, or first record the `departure` with `clawback`.",
            "请核对计划和日期，或先录入要求返还收益的个人异动。",
        )
        raise Refused(Problem(cause, remedy, "participant"))
    if len(plans) > 1:
        cause = Text("Gains are owed under several plans.", "应返还的收益涉及多个计划。")
        raise Refused(Problem(cause, Text("Name the plan.", "请填写计划。"), "plan"))
    person.repayments += ((plans.pop(), event),)
