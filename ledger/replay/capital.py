"""The share capital, from one count by the registrar to the next."""

from collections.abc import Sequence
from fractions import Fraction

from ledger.basics.problems import Problem
from ledger.basics.text import Text
from ledger.events.actions import BonusIssue, Resizing, RightsIssue
from ledger.events.base import Event
from ledger.replay.state.book import ONE, Book
from ledger.replay.state.plans import Pool
from ledger.rules.rounding import times


def _taking_part(book: Book, issue: BonusIssue) -> int:
    if issue.participating_shares:
        return issue.participating_shares
    shielded = book.treasury
    for batch in book.batches() if issue.excludes_pending else ():
        for holding in batch.holdings.values():
            shielded += sum(lot.shares for lot in holding.lots if lot.quote)
    return max(book.capital - shielded, 0)


def adjust_capital(book: Book, actions: Sequence[Event]) -> None:
    match actions[0]:
        case Resizing(ratio=factor):
            change = times(book.capital, factor) - book.capital
            book.treasury = times(book.treasury, factor)
        case RightsIssue() as issue:
            # Taken as fully subscribed, until a `share_capital` event gives the count.
            factor, change = 1 + issue.each, times(book.capital, issue.each)
        case _:
            issues = [action for action in actions if isinstance(action, BonusIssue)]
            factor = ONE + sum(one.each for one in issues)
            change = int(sum((_taking_part(book, one) * one.each for one in issues), Fraction(0)))
    if factor != 1:
        book.officer_locked = times(book.officer_locked, factor)
        book.change_capital(change, factor=factor)


def more_than(shares: int, field: str) -> Problem:
    return Problem(
        Text(f"The event covers only {shares} shares.", f"本次办理的股份只有 {shares} 股。"),
        Text("Give the part of those.", "请填写其中的股数。"),
        field,
    )


def deliver(book: Book, pool: Pool, shares: int, from_treasury: int | None) -> None:
    """Shares reach their holders. Only those that were not bought back add to the capital."""
    if from_treasury is None:
        from_treasury = shares if pool.terms.source == "treasury" else 0
    elif from_treasury > shares and (book.whole or book.now.type == "exercise"):
        book.fault(more_than(shares, "from_treasury"))
    from_treasury = min(from_treasury, shares)
    book.treasury = max(book.treasury - from_treasury, 0)
    book.change_capital(shares - from_treasury, pool.plan.key)
