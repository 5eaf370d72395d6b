"""Prices that are decided, not computed."""

from datetime import date
from fractions import Fraction
from functools import partial

from ledger.basics.text import Text
from ledger.events.grants import PriceDecision
from ledger.replay.selecting import batches_of, no_batch, pool_of
from ledger.replay.state.book import Book, Fault
from ledger.replay.state.plans import Batch, Pool, Priced
from ledger.replay.state.steps import Moment, PriceStep
from ledger.rules.adjustments import Price
from ledger.values.spelling import figure


def _formula(
    how: Text, before: Fraction, after: Fraction, places: int, through: date | None
) -> Text:
    old, new = figure(before, places), figure(after, places)
    text = Text(f"computed {old}; {how.en} {new}", f"计算值 {old}；{how.zh} {new}")
    if through:
        text += Text(f", net of actions to {through}", f"，已包含截至 {through} 的权益分派")
    return text


def set_price(
    moment: Moment, priced: Priced, value: Fraction, how: Text, through: date | None = None
) -> None:
    terms, before = priced.rules, priced.price
    priced.price = Price(value, before.paid, through)
    formula = partial(_formula, how, before.value, value, terms.rounding.price_places, through)
    step = PriceStep(moment, before.shown(terms), priced.shown_price, formula)
    priced.price_steps.append(step)
    for quote in priced.quotes if isinstance(priced, Batch) else ():
        if quote.follows_batch:
            quote.price = priced.price


def apply_decision(moment: Moment, priced: Priced) -> None:
    event = moment.entries[0].event
    if isinstance(event, PriceDecision):
        how = Text("the board decided", "董事会确定为")
        set_price(moment, priced, event.price, how, event.adjusted_through)


def _expect_grant(book: Book, pool: Pool) -> None:
    if (moment := pool.awaiting_grant.pop(book.today, None)) and book.whole:
        book.faults.append(Fault(moment.entries[0], no_batch([pool], book.today)))


def decide(book: Book, event: PriceDecision) -> None:
    pool = pool_of(book, event)
    if event.granted_on == event.date:
        # Grants apply later in the day, so their batch does not exist yet.
        book.claim((pool, event.date))
        pool.awaiting_grant[event.date] = book.now
        book.at_close.append(partial(_expect_grant, book, pool))
        return
    batches = batches_of(book, event, [pool])
    for priced in batches if event.granted_on else (pool, *batches):
        book.claim(priced)
        apply_decision(book.now, priced)
