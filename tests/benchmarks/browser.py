"""Timing the pages of a real server, as a browser on the same machine asks for them."""

import statistics
from contextlib import contextmanager
from datetime import date, timedelta
from itertools import count
from urllib.parse import urlencode

from tests.benchmarks import workload
from tests.benchmarks.companies import QUERIES
from tests.benchmarks.serving import served
from tests.benchmarks.timing import Failed, carrying_on, row, table, verdict

_DAY = {"date": "2024-09-02"}
PREVIEWS = {
    "/jobs/distribution": _DAY | {"cash": "2", "transfer": "3"},
    "/jobs/leaver": _DAY | {"participant": workload.SOMEONE, "reason": "layoff"},
    "/add/grant": _DAY | {"plan": "RS", "participant": "E0", "shares": "1000"},
    # The valuation, which follows the grants of 200 people.
    "/events/203/void": {"reason": "benchmark"},
}
# Those that are no question of the command line's benchmark.
OTHER_PAGES = (
    *("", "people", f"people/{workload.SOMEONE}", "plans", "plans/RS", "terms", "balances"),
    *("events/204", "add/grant", "jobs/release", "jobs/repurchase", "jobs/closing"),
)


@contextmanager
def fetching(db):
    """A function that fetches a page, or posts a form, and gives the seconds and the KiB."""
    with served(db) as server:

        def fetch(address, form=None):
            if (answer := server.ask(address, form)).status != 200:
                raise Failed(f"{address} answered {answer.status}")
            return answer.seconds, len(answer.body) / 1024

        yield fetch


def address_of(line, day, **more):
    """The page of a command line: `report release --tranche 1` is /report/release?tranche=1."""
    name, *options = line.split(" --")
    given = {key.replace("-", "_"): value for key, value in map(str.split, options)}
    return f"/{name.replace(' ', '/')}?{urlencode({'as_of': day, **given, **more})}"


def next_pages(company, holdings):
    title = f"The browser's next pages, at {company.people:,} people"
    table(title, "Page", "First, seconds", "Next, seconds", "To `holdings`", "KiB", "Target", "Met")
    day = workload.AFTER_THE_LAST_EVENT
    with fetching(company.db) as fetch:
        # The event is the registration, which concerns everyone.
        lines = ("holdings", "", "people", "obligations --all 1", "plans/RS")
        lines += (f"events/{company.people + 4}", "report release --by participant", "trail")
        for line in lines:
            first, _ = fetch(address_of(line, day))
            pages = [fetch(address_of(line, day, page=number)) for number in range(2, 9)]
            report(f"`{address_of(line, day).partition('?')[0]}`", first, pages, holdings)
        people = [f"/people/{workload.participant(n)}?as_of={day}" for n in range(1, 9)]
        first, _ = fetch(people[0])
        report("`/people/ID`", first, [fetch(address) for address in people[1:]], holdings)


def report(name, first, pages, holdings):
    seconds, size = statistics.median(s for s, _ in pages), max(kib for _, kib in pages)
    ratio = seconds / holdings.median
    _, met = verdict(max(ratio / 0.15, size / 500), 1)
    row(name, first, f"{seconds:.3f}", ratio, round(size), "0.15, and 500 KiB", met)


def every_page(company, runs):
    """Each visit asks about a new date, so that nothing but the events has been kept."""
    days = (date.fromisoformat(workload.AFTER_THE_LAST_EVENT) + timedelta(n) for n in count())
    lines = (*OTHER_PAGES, *QUERIES)
    with fetching(company.db) as fetch:

        def milliseconds(visit):
            visit()
            return 1000 * statistics.median(visit()[0] for _ in range(runs))

        times = {}
        for line in lines:
            with carrying_on():
                page = address_of(line, "").partition("?")[0]
                times[page] = milliseconds(lambda line=line: fetch(address_of(line, next(days))))
        for address, form in PREVIEWS.items():
            times[f"{address}, preview"] = milliseconds(lambda a=address, f=form: fetch(a, f))
    title = f"The browser at {company.people} people: the slowest of {len(times)} pages"
    table(title, "Page", "Milliseconds", "Target", "Met")
    slowest = sorted(times, key=times.get, reverse=True)
    for place, address in enumerate(slowest):
        if place < 5 or times[address] > 150 or "preview" in address:
            row(f"`{address}`", round(times[address]), *verdict(times[address], 150))
    row("The median page", round(statistics.median(times.values())), "", "")
