"""What is possible but unlikely. It is stored and questioned, and never refused."""

from collections.abc import Iterator
from datetime import date

from ledger.compliance.finding import Finding
from ledger.compliance.slips import adjusted, dates, reach, repeats, results, scale, years
from ledger.replay.state.book import Book

_OF_PEOPLE = (
    dates.within_events,
    years.ratings,
    reach.granted_after_leaving,
    reach.other_tranches,
    repeats.of_people,
    repeats.ratings,
    scale.ratings,
)
_OF_THE_COMPANY = (
    adjusted.capital,
    adjusted.prices,
    dates.between_events,
    years.of_terms,
    reach.other_years,
    repeats.actions,
    repeats.of_the_company,
    results.questioned,
    scale.actions,
    scale.counts,
    scale.quotes,
    scale.rates,
    scale.stated_prices,
)


def slips(book: Book, today: date) -> Iterator[Finding]:
    yield from dates.far_off(book, today)
    for kind in (*_OF_PEOPLE, *(_OF_THE_COMPANY if book.whole else ())):
        yield from kind(book)
