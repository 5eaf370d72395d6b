"""Windows and grace periods, which run out with no event."""

from datetime import date
from functools import partial

from ledger.replay.forfeiting import forfeit_parts
from ledger.replay.officer_hold import hold_in
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Holding, Stake
from ledger.replay.state.plans import Batch
from ledger.rules.windows import window
from ledger.terms.clauses import Basis

_WINDOWS, _GRACE = range(2)


def set_windows(book: Book, batch: Batch) -> None:
    """Called whenever a batch's start or schedule may have changed."""
    pool = batch.pool.terms
    lock_start = batch.day_of(pool.lock_from or pool.start)
    batch.windows = [window(batch.rules, t, batch.start, lock_start) for t in batch.tranches]
    for index, (_, expires_on) in enumerate(batch.windows):
        if expires_on and expires_on > book.today:
            book.on(expires_on, _WINDOWS, partial(_close_window, book, batch, index))
        elif expires_on:
            expire(book, batch, index)


def _close_window(book: Book, batch: Batch, index: int) -> None:
    # An amendment may have moved the window since this was set.
    if batch.windows[index].expired(book.today):
        book.begin("expiry")
        expire(book, batch, index)


def expire(book: Book, batch: Batch, index: int) -> None:
    basis = batch.rules.repurchase.expiry
    for holding in batch.holdings.values():
        if (stake := holding.stakes[index]).locked:
            held = hold_in(holding, stake)
            forfeit_parts(book, holding, [(stake, stake.locked - held)], "expiry", basis)
            stake.held = bool(held)


def allow_grace(
    book: Book, holding: Holding, stake: Stake, until: date, cause: str, basis: Basis
) -> None:
    departure = book.now.entries

    def end_grace() -> None:
        book.begin("grace_end", departure)
        holding.ended = True
        forfeit_parts(book, holding, [(stake, stake.locked)], cause, basis)

    stake.grace_until = min(until, stake.grace_until or until)
    book.on(until, _GRACE, end_grace)
