"""Corporate actions: every pool, batch and open lot is adjusted."""

from collections.abc import Sequence
from functools import cache, partial

from ledger.basics.text import COLON, SEMICOLON, Text
from ledger.events.base import Event
from ledger.replay.capital import adjust_capital
from ledger.replay.obligations import Pricer, obligation_formula
from ledger.replay.resizing import resize, withhold
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Obligation, Quote
from ledger.replay.state.plans import Batch, Priced
from ledger.replay.state.steps import Formula, PriceStep
from ledger.rules.adjustments import Adjustment, adjusted, adjustment_for, price_formula
from ledger.rules.rounding import times

_QUOTED = {
    "price": Text("adjusted price", "调整后授予价格"),
    "market": Text("market price", "市价"),
    "stated": Text("the board's price", "董事会定价"),
}


def _reprice(book: Book, priced: Priced, adjustment: Adjustment) -> None:
    terms, before = priced.rules, priced.price
    priced.price = adjusted(before, adjustment, terms, book.today)
    formula = partial(price_formula, before, adjustment, terms, book.today)
    step = PriceStep(book.now, before.shown(terms), priced.shown_price, formula)
    priced.price_steps.append(step)


def _requote(book: Book, quote: Quote, adjustment: Adjustment) -> dict[str, Formula]:
    formulas: dict[str, Formula] = {}
    for name in _QUOTED:
        if before := getattr(quote, name):
            setattr(quote, name, adjusted(before, adjustment, quote.terms, book.today))
            # Everyone under the resolution shares it.
            formulas[name] = cache(
                partial(price_formula, before, adjustment, quote.terms, book.today)
            )
    return formulas


def _requote_formula(obligation: Obligation, formulas: dict[str, Formula]) -> Text:
    moved = [
        _QUOTED[name] + COLON + formula()
        for name, formula in formulas.items()
        if name != "market" or obligation.pricing.market is not None
    ]
    return SEMICOLON.join([*moved, obligation_formula(obligation)])


def _adjust_batch(book: Book, batch: Batch, actions: Sequence[Event]) -> None:
    terms, registered = batch.rules, batch.issued
    adjustment = adjustment_for(actions, terms, registered)
    including = [action for action in actions if not getattr(action, "excludes_pending", False)]
    of_resolved = adjustment_for(including, terms, registered)
    for watcher in book.watchers:
        watcher.adjusting(batch, adjustment, of_resolved)
    batch.adjustments.append((book.now, adjustment))
    _reprice(book, batch, adjustment)
    formulas = {quote: _requote(book, quote, of_resolved) for quote in batch.quotes}
    for quote in batch.quotes:
        quote.follows_batch &= of_resolved == adjustment
    if adjustment.withheld:
        for holding in batch.holdings.values():
            withhold(book, holding, adjustment.withheld, of_resolved.withheld)
    if adjustment.factor != 1:
        batch.factors.append((book.today, adjustment.factor))
        resize(book, batch, adjustment, of_resolved)
    if book.explaining and formulas:
        pricer = Pricer(batch, book.today)
        for holding in (one for one in batch.holdings.values() if one.lots):
            for row in pricer.obligations(holding, [lot for lot in holding.lots if lot.quote]):
                if quoted := row.lots[0].quote:
                    book.explain(holding, "to_repurchase", _requote_formula, row, formulas[quoted])


def adjust(book: Book, _: Event) -> None:
    """Applies the moment's actions, which for a distribution are several."""
    actions = [entry.event for entry in book.now.entries]
    book.actions.append(book.now)
    adjust_capital(book, actions)
    for plan in book.plans.values():
        for pool in plan.pools.values():
            adjustment, mode = (
                adjustment_for(actions, pool.rules, False),
                pool.rules.rounding.shares,
            )
            _reprice(book, pool, adjustment)
            pool.size = times(pool.size, adjustment.factor, mode)
            pool.ungranted = times(pool.ungranted, adjustment.factor, mode)
            for batch in pool.batches.values():
                _adjust_batch(book, batch, actions)
