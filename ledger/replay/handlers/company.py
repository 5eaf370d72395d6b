"""Facts about the company as a whole."""

from ledger.events.actions import NewIssue
from ledger.events.company import Company, MarketPrice, ShareCapital
from ledger.events.corrections import Acknowledgement
from ledger.events.performance import Results
from ledger.replay.cap_usage import measure_again
from ledger.replay.state.book import Book


def describe(book: Book, event: Company) -> None:
    book.company = event
    book.companies.append(event)
    book.change_capital(event.share_capital - book.capital)


def state_capital(book: Book, event: ShareCapital) -> None:
    book.stated_capital.append(event)
    book.change_capital(event.total - book.capital)
    if event.treasury is not None:
        book.treasury = event.treasury
    if event.other_plans and book.plans:
        measure_again(book, list(book.plans.values())[-1])


def issue_shares(book: Book, event: NewIssue) -> None:
    book.change_capital(event.shares)


def note_price(book: Book, event: MarketPrice) -> None:
    if event.close:
        book.closes[event.date] = event.close


def note_results(book: Book, event: Results) -> None:
    for group in ("metrics", "industry", "peers"):
        for metric, figure in getattr(event, group).items():
            book.results[group, event.year, metric] = figure


def acknowledge(book: Book, event: Acknowledgement) -> None:
    """It changes no figure. `check` reads it from the entries, whatever its date."""
