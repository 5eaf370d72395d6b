"""Prints the benchmark's tables as Markdown: python -m tests.benchmarks [PART ...]"""

import argparse
import os
import platform
import sqlite3
import subprocess
import sys
import tempfile
from functools import partial
from importlib.metadata import version
from pathlib import Path

from tests.benchmarks import browser
from tests.benchmarks.companies import OF_OPTIONS, ONE, QUERIES, Company, OptionCompany
from tests.benchmarks.timing import (
    FAILURES,
    VESTBOOK,
    Job,
    carrying_on,
    line,
    python,
    race,
    ratios,
    row,
    table,
    verdict,
)

HERE = Path(__file__).parent
SMALL, USUAL = 100, 200
LONG_ANSWERS = {
    "report release": 2,
    "diff --since 2022-12-31": 3,
    "report audit": 4,
    "report audit --format html": 4,
    "trail": 5,
}


def name_of(query):
    return f"`{query.split(' --')[0]}`" + ", the page" * query.endswith("html")


def peer(options):
    large = Company(options.folder, options.people)
    file = large.folder / "peer.db"

    def clear():
        for path in large.folder.glob("peer.db*"):
            path.unlink()

    write = python(HERE / "peer.py", "write", file, large.events, before=clear)
    read = python(HERE / "peer.py", "read", file, large.events)
    floor = python(HERE / "floor.py", large.db)
    record, holdings, replay = large.record(), large.query("holdings"), large.query("replay")
    race(options.runs, write, record, holdings, read, holdings, replay, floor)
    ratios(f"Against the peer: {large.people:,} people, {large.events:,} events", "The other")
    line("`holdings`, to the peer's read", holdings, read, 0.45)
    line("`record`, to the peer's write", record, write, 0.9)
    line("`replay`, to the peer's read", replay, read, 1.0)
    line("`holdings`, to the floor", holdings, floor)


def long_answers(options):
    large = Company(options.folder, options.people)
    holdings, jobs = large.query("holdings"), {query: large.query(query) for query in LONG_ANSWERS}
    for job in [*jobs.values()] * options.runs:
        race(1, job, *[holdings] * (len(job.seconds) % 2 == 0))
    title = f"Long answers, against `holdings` at {holdings.median:.2f} seconds"
    columns = ("Seconds", "Ratio", "Target", "Met", "MiB", "Ratio", "Target", "Met")
    table(f"{title} and {holdings.peak_mib:.0f} MiB", "Job", *columns)
    for query, job in jobs.items():
        time, memory = job.median / holdings.median, job.peak_mib / (holdings.peak_mib or 1)
        of_time = (job.median, time, *verdict(time, LONG_ANSWERS[query]))
        row(name_of(query), *of_time, round(job.peak_mib), memory, *verdict(memory, 2.5))
    page = large.folder / "audit.html"
    whole = large.query("report audit --format html --output", page).run()
    size, volumes = page.stat().st_size / 2**20, list(large.folder.glob("audit-trails/*"))
    print(
        f"\nThe audit page is {size:.1f} MiB, against a target of 15. Writing it together with its "
        f"{len(volumes)} volumes of trails takes {whole.median:.0f} seconds and "
        f"{whole.peak_mib:.0f} MiB."
    )


def pages(options):
    large = Company(options.folder, options.people)
    race(options.runs, holdings := large.query("holdings"))
    browser.next_pages(large, holdings)
    browser.every_page(Company(options.folder, USUAL), options.runs)


def statements(options):
    table("`report statement --all`", "People", "Seconds", "Milliseconds each", "MiB")
    for people in (options.people // 100, options.people // 10):
        job = Company(options.folder, people).query("report statement --all --format zip").run()
        row(f"{people:,}", job.median, 1000 * job.median / people, round(job.peak_mib))


def one_person(options):
    for kind, event in ((Company, "departure"), (OptionCompany, "exercise")):
        large, small = kind(options.folder, options.people), kind(options.folder, SMALL)
        among = f"{large.people:,} people" + f" and {large.people * 10:,} exercises" * (
            kind is OptionCompany
        )
        ratios(f"One person among {among}", f"Among {SMALL} people")
        for name in ("holdings", "trail"):
            race(options.runs * 2, *(jobs := [one.query(name, *ONE) for one in (large, small)]))
            line(f"`{name}`", *jobs, 1.25)
        race(options.runs * 2, *(jobs := [large.add(), small.add()]))
        line(f"`add {event}`", *jobs, 1.5)


def start_up(options):
    small, bare = Company(options.folder, SMALL), python("-c", "import click, pydantic, sqlalchemy")
    jobs = {query: small.query(query) for query in QUERIES if not query.startswith("notice")}
    for job in [*jobs.values()] * options.runs:
        race(1, job, *[bare] * (len(bare.seconds) < 5 * len(job.seconds) + 5))
    ratios(f"The slowest of {len(jobs)} queries on {SMALL} people", "Imports alone")
    for query in sorted(jobs, key=lambda query: -jobs[query].median)[:3]:
        line(name_of(query), jobs[query], bare, 1.5)
    probe = [sys.executable, "-X", "importtime", *VESTBOOK[1:], "--help"]
    loaded = subprocess.run(probe, capture_output=True, check=True).stderr.decode()
    heavy = [name for name in ("sqlalchemy", "alembic", "pydantic") if name in loaded]
    print(f"\n`--help` imports {', '.join(heavy) or 'none of SQLAlchemy, Alembic or pydantic'}.")


def tenfold(options):
    """A company with options has twice the events, and so is timed at half the people."""
    writes = {"record": "record", "import grants": "roster", "adopt": "adopt", "add": "add"}
    writes |= {"replay --against": "against"}
    writes |= {name: name for name in ("void", "correct", "export", "restore")}
    jobs = [(f"`{name}`", Company, getattr(Company, job)) for name, job in writes.items()]
    jobs += [(name_of(one), Company, partial(Company.query, line=one)) for one in QUERIES]
    jobs.append(("`import exercises`", OptionCompany, OptionCompany.exercises))
    jobs += [
        (f"{name_of(one)}, of options", OptionCompany, partial(Company.query, line=one))
        for one in OF_OPTIONS
    ]
    title = f"Ten times the workload: {options.people:,} people"
    table(title, "Job", "Seconds", "MiB", "A tenth", "Ratio", "Target", "Met")
    for name, kind, make in jobs:
        if options.job and not any(word in name for word in options.job):
            continue
        with carrying_on():
            people = options.people // (2 if kind is OptionCompany else 1)
            large, small = (make(kind(options.folder, size)) for size in (people, people // 10))
            race(1, small, large)
            ratio = large.median / small.median
            row(name, large.median, round(large.peak_mib), small.median, ratio, *verdict(ratio, 12))


def postgres(options):
    from tests.benchmarks.postgres import on_postgres

    on_postgres(*(Company(options.folder, n) for n in (options.people, SMALL)), options.runs)


TARGETS = (peer, long_answers, pages, statements, one_person)
PARTS = {part.__name__.replace("_", "-"): part for part in (*TARGETS, start_up, tenfold, postgres)}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "parts", nargs="*", metavar="PART", help=f"{', '.join(PARTS)}; by default the first five"
    )
    parser.add_argument("--people", type=int, default=20_000)
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--job", action="append", help="in tenfold, only jobs with this word")
    parser.add_argument("--folder", type=Path, help="where to keep the ledgers for another run")
    parser.add_argument("--cpu", action="store_true", help="count processor time, not the clock's")
    options = parser.parse_args()
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"no such part: {min(unknown)}")
    Job.cpu = options.cpu
    print(
        f"Python {platform.python_version()}, SQLite {sqlite3.sqlite_version}, "
        f"eventsourcing {version('eventsourcing')}"
    )
    with tempfile.TemporaryDirectory() as scratch:
        options.folder = (options.folder or Path(scratch)).absolute()
        # A user's installation is compiled, whatever this checkout is.
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
        os.environ["PYTHONPYCACHEPREFIX"] = str(options.folder / "compiled")
        for query in ("holdings", "report audit --format html", "report release", "trail"):
            Company(options.folder, SMALL).query(query).run()
        for part in [PARTS[name] for name in options.parts] or TARGETS:
            with carrying_on():
                part(options)
    sys.exit(bool(FAILURES))


main()
