"""Attaching valuations and estimates to their batches."""

from ledger.basics.problems import Problem, Refused
from ledger.basics.text import Text
from ledger.events.accounting import Estimate, Valuation
from ledger.replay.selecting import batches_with_tranche, no_batch, pool_of
from ledger.replay.state.book import Book


def value(book: Book, event: Valuation) -> None:
    pool, day = pool_of(book, event), event.granted_on or event.date
    if (batch := pool.batches.get(day)) is None:
        if book.whole:
            raise Refused(no_batch([pool], day))
        return
    book.claim(batch)
    count = len(batch.tranches)
    for name in ("volatility", "rate") if event.black_scholes else ():
        if len(getattr(event.black_scholes, name)) != count:
            cause = Text(f"The batch has {count} tranches.", f"该批次共有 {count} 期。")
            remedy = Text(
                f"Give {count} values, one for each.", f"请为每期各填一个，共 {count} 个。"
            )
            raise Refused(Problem(cause, remedy, f"black_scholes.{name}"))
    batch.valuation = book.now.entries[0]


def estimate(book: Book, event: Estimate) -> None:
    for batch in batches_with_tranche(book, event, event.tranche or 1):
        for tranche in [event.tranche] if event.tranche else range(1, len(batch.tranches) + 1):
            book.claim((batch, tranche))
        batch.estimates.append(book.now.entries[0])
