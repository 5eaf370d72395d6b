"""Timing the pages of a real server, as a browser on the same machine asks for them."""

import statistics
import subprocess
import time
from contextlib import contextmanager
from datetime import date, timedelta
from itertools import count
from urllib.error import HTTPError
from urllib.parse import urlencode, urljoin
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

from tests.benchmarks import workload
from tests.benchmarks.companies import QUERIES
from tests.benchmarks.timing import VESTBOOK, Failed, carrying_on, row, table, verdict

PREVIEWS = {
    "/add/dividend": {"date": "2024-09-02", "per_10": "2"},
    "/add/departure": {"date": "2024-09-02", "participant": workload.SOMEONE, "reason": "layoff"},
}


@contextmanager
def served(db):
    """A function that fetches a page, or posts a form, and gives the seconds and the KiB."""
    words = [*VESTBOOK, "serve", "--port", "0", "--no-browser", "--db", str(db)]
    with subprocess.Popen(words, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        try:
            start = server.stdout.readline().decode().strip()
            browser = build_opener(ProxyHandler({}), HTTPCookieProcessor())

            def fetch(address, form=None):
                began, data = time.perf_counter(), form and urlencode(form).encode()
                try:
                    with browser.open(urljoin(start, address), data) as answer:
                        size = len(answer.read())
                except HTTPError as error:
                    raise Failed(f"{address} answered {error.code}") from None
                return time.perf_counter() - began, size / 1024

            fetch(start)
            yield fetch
        finally:
            server.terminate()


def address_of(line, day, **more):
    """The page of a command line: `report release --tranche 1` is /report/release?tranche=1."""
    name, *options = line.split(" --")
    given = {key.replace("-", "_"): value for key, value in map(str.split, options)}
    return f"/{name.replace(' ', '/')}?{urlencode({'as_of': day, **given, **more})}"


def next_pages(company, holdings):
    title = f"The browser's next pages, at {company.people:,} people"
    table(title, "Page", "First, seconds", "Next, seconds", "To `holdings`", "KiB", "Target", "Met")
    day = workload.AFTER_THE_LAST_EVENT
    with served(company.db) as fetch:
        for line in ("holdings", "obligations --all 1", "report release", "trail"):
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
    lines = ("", f"people/{workload.SOMEONE}", "plans/RS", *QUERIES, "add/grant")
    with served(company.db) as fetch:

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
