"""The days on which the exchanges trade. Shanghai, Shenzhen and Beijing keep the same ones."""

from collections.abc import Iterable
from datetime import date
from functools import cache
from threading import Lock

from ledger.events.company import Closure
from ledger.rules.windows import DAY

_LOADING = Lock()


@cache
def _holidays(year: int) -> frozenset[date]:
    """The library's own object fills itself as it is asked, with no lock, so none is shared."""
    with _LOADING:
        from holidays import financial_holidays

        return frozenset(financial_holidays("XSHG", years=year))


@cache
def last_announced_year() -> int:
    """Holidays are fixed a year at a time. Past the last that it knows, the library guesses."""
    with _LOADING:
        from holidays.countries.china import ChinaStaticHolidays

    return max(ChinaStaticHolidays.special_public_holidays)


class Calendar:
    def __init__(self, closures: Iterable[Closure] = ()) -> None:
        self._closed = {
            closure.date + DAY * days
            for closure in closures
            for days in range(((closure.until or closure.date) - closure.date).days + 1)
        }

    def is_open(self, day: date) -> bool:
        return day.weekday() < 5 and day not in self._closed and day not in _holidays(day.year)

    def is_provisional(self, day: date) -> bool:
        return day.year > last_announced_year()

    def on_or_after(self, day: date) -> date:
        while not self.is_open(day):
            day += DAY
        return day

    def before(self, day: date) -> date:
        day -= DAY
        while not self.is_open(day):
            day -= DAY
        return day
