"""The days around disclosures on which nothing may be granted, vested or exercised (窗口期)."""

from collections.abc import Iterable, Iterator
from datetime import date
from typing import NamedTuple

from ledger.events.company import Disclosure
from ledger.rules.calendar import Calendar
from ledger.rules.windows import DAY
from ledger.terms.plan import Terms

PERIODIC = ("annual", "half_year", "quarterly")
# The days before each kind of report, while each version of the rules on officers' dealing held.
_LEGAL_DAYS = (
    (date.min, date(2022, 1, 4), {"annual": 30, "half_year": 30, "quarterly": 30, "forecast": 10}),
    (
        date(2022, 1, 5),
        date(2024, 5, 23),
        {"annual": 30, "half_year": 30, "quarterly": 10, "forecast": 10},
    ),
    (date(2024, 5, 24), date.max, {"annual": 15, "half_year": 15, "quarterly": 5, "forecast": 5}),
)


class Blackout(NamedTuple):
    first: date
    last: date
    disclosure: Disclosure


def _of_one(disclosure: Disclosure, terms: Terms, calendar: Calendar) -> Iterator[Blackout]:
    kind, published = disclosure.kind, disclosure.date
    if kind == "material":
        last = published
        for _ in range(terms.blackout_days.get(kind, 0)):
            last = calendar.on_or_after(last + DAY)
        yield Blackout(disclosure.since or published, last, disclosure)
        return
    due = min(disclosure.scheduled or published, published)
    last = published if kind in terms.blackout_through else published - DAY
    for since, until, legal in _LEGAL_DAYS:
        days = terms.blackout_days.get(kind, legal[kind])
        first = max(due - DAY * days, since)
        if days and first <= min(last, until):
            yield Blackout(first, min(last, until), disclosure)


class Blackouts:
    """A plan's blackouts."""

    def __init__(self, disclosures: Iterable[Disclosure], terms: Terms, calendar: Calendar) -> None:
        self._calendar = calendar
        self._spans = [span for one in disclosures for span in _of_one(one, terms, calendar)]

    def on(self, day: date) -> Blackout | None:
        return next((span for span in self._spans if span.first <= day <= span.last), None)

    def within(self, first: date, last: date) -> list[Blackout]:
        """Those that touch these days, the earliest first."""
        touching = (span for span in self._spans if span.last >= first and span.first <= last)
        return sorted(touching, key=lambda span: (span.first, span.last))

    def count_days(self, start: date, days: int) -> date:
        """The last of so many days after `start`, with blackout days not counted."""
        while days:
            start += DAY
            days -= self.on(start) is None
        return start

    def free_spans(self, first: date, last: date) -> list[tuple[date, date]]:
        """The runs of trading days from `first` to `last` that no blackout touches."""
        spans = []
        blocked = [(span.first, span.last) for span in self.within(first, last)]
        for since, until in [*blocked, (last + DAY, last)]:
            opens, closes = self._calendar.on_or_after(first), self._calendar.before(since)
            if opens <= closes:
                spans.append((opens, closes))
            first = max(first, until + DAY)
        return spans
