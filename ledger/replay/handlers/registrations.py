"""Entering grants with the registrar (授予登记)."""

from ledger.basics.problems import Problem, Refused
from ledger.basics.text import Text
from ledger.events.grants import Registration
from ledger.replay.capital import deliver
from ledger.replay.expiring import set_windows
from ledger.replay.selecting import batches_of, holdings_of, pool_of, strangers
from ledger.replay.state.book import Book
from ledger.replay.state.plans import Batch, Pool
from ledger.rules.rounding import cost_formula
from ledger.values.spelling import Number


def _formula(shares: int, price: Number | None) -> Text:
    if price is None:
        return Text(f"{shares} options registered", f"完成登记 {shares} 份")
    paid = cost_formula(shares, price)
    return Text(f"registered and paid for: {paid}", f"完成登记，认购款 {paid}")


def _vet(pool: Pool, event: Registration) -> None:
    if not pool.instrument.registers:
        cause = Text(
            "Type II stock is registered when it vests.", "第二类限制性股票在归属时才登记。"
        )
        raise Refused(Problem(cause, Text("Record a `vest`.", "请录入归属。"), "pool"))
    if event.from_treasury and not pool.instrument.issued_at_grant:
        cause = Text("Registering options delivers no share.", "股票期权登记时不涉及股份。")
        remedy = Text("Give it on the exercise.", "请在行权时填写。")
        raise Refused(Problem(cause, remedy, "from_treasury"))
    if pool.plan.terms.counts_from_listing(pool.key) and not event.listed_on:
        cause = Text("The plan counts from the listing day.", "该计划自上市日起计算期限。")
        raise Refused(Problem(cause, Text("Add listed_on.", "请补充上市日。"), "listed_on"))


def _register(book: Book, event: Registration, batch: Batch) -> int:
    """Returns the shares that are issued."""
    batch.registered_on, batch.listed_on = event.date, event.listed_on
    batch.issued = batch.instrument.issued_at_grant
    batch.price = batch.price._replace(paid=batch.price.value)
    total, price = 0, batch.shown_price if batch.issued else None
    for holding in batch.holdings.values():
        if shares := holding.count("locked"):
            book.explain(holding, "locked", _formula, shares, price)
        if price is None:
            # Options need no registration, so only now is it known who left before one.
            holding.declined = tuple(
                (lapse.date, lapse.shares) for stake in holding.stakes for lapse in stake.lapses
            )
        elif shares:
            total, holding.subscription = total + shares, (book.now, shares, price)
    set_windows(book, batch)
    return total


def register(book: Book, event: Registration) -> None:
    pool = pool_of(book, event)
    _vet(pool, event)
    batches = batches_of(book, event, [pool])
    book.fault(*strangers(book, event, batches))
    chosen = {
        batch: set(holdings_of(event, batch))
        for batch in batches
        if batch.registered_on in (None, event.date)
    }
    if book.whole and not any(chosen.values()):
        cause = Text(
            "The pool has no unregistered grant by this date.", "截至当日该部分没有待登记的授予。"
        )
        remedy = Text("Record the grants first, or check the date.", "请先录入授予，或核对日期。")
        raise Refused(Problem(cause, remedy, "date"))
    if pool.plan.first_registration is None:
        pool.plan.first_registration = event.date
        for batch in pool.plan.batches():
            if "first_registration" in (batch.pool.terms.start, batch.pool.terms.lock_from):
                set_windows(book, batch)
    issued = 0
    for batch, holdings in chosen.items():
        if holdings:
            book.claim(batch)
            if rest := [one for one in batch.holdings.values() if one not in holdings]:
                set_windows(book, batch.set_apart(rest))
            issued += _register(book, event, batch)
    if pool.instrument.issued_at_grant:
        deliver(book, pool, issued, event.from_treasury)
