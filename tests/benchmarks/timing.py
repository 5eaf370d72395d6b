"""Timing whole processes side by side, and printing the result as Markdown."""

import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from contextlib import contextmanager
from dataclasses import dataclass, field

VESTBOOK = (sys.executable, "-c", "from cli.main import main; main()")


class Failed(Exception):
    pass


FAILURES = []


@contextmanager
def carrying_on():
    """One job's failure is printed, and fails the run, without costing the other figures."""
    try:
        yield
    except Failed as failure:
        FAILURES.append(failure)
        print(f"\n**Failed:** {failure}\n", flush=True)


@dataclass
class Job:
    command: list
    before: Callable[[], object] = lambda: None
    statuses: tuple = (0,)
    seconds: list = field(default_factory=list)
    peak_mib: float = 0
    # On a busy machine, the processor's time says more than the clock.
    cpu = False

    @property
    def median(self):
        return statistics.median(self.seconds)

    def run(self):
        self.before()
        words = [str(word) for word in self.command]
        started = time.perf_counter()
        process = subprocess.Popen(words, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
        with process.stderr:
            said = process.stderr.read()
        used = None
        if hasattr(os, "wait4"):
            _, status, usage = os.wait4(process.pid, 0)
            process.returncode = os.waitstatus_to_exitcode(status)
            unit = 2**20 if sys.platform == "darwin" else 2**10
            self.peak_mib = max(self.peak_mib, usage.ru_maxrss / unit)
            used = usage.ru_utime + usage.ru_stime
        process.wait()
        self.seconds.append(used if self.cpu and used else time.perf_counter() - started)
        if process.returncode not in self.statuses:
            said = " ".join(said.decode(errors="replace")[-600:].split())
            raise Failed(f"{' '.join(words[3:])} exited {process.returncode}: {said}")
        return self


def vestbook(db, *words, **options):
    return Job([*VESTBOOK, *words, "--db", db], **options)


def python(*words, **options):
    return Job([sys.executable, *words], **options)


def race(runs, *jobs):
    """The jobs take turns, so that a busy spell slows them all alike."""
    for _ in range(runs):
        for job in jobs:
            job.run()


def table(title, *columns):
    print(f"\n### {title}\n")
    row(*columns)
    print("|" + "---|" * len(columns))


def row(*cells):
    shown = (f"{cell:,.2f}" if isinstance(cell, float) else str(cell) for cell in cells)
    print(f"| {' | '.join(shown)} |", flush=True)


def verdict(figure, target):
    """The target, and whether the figure meets it."""
    if target is None:
        return "", ""
    return f"{target:g}", "Yes" if figure <= target else f"**No**, {figure / target - 1:.0%} over"


def ratios(title, against):
    table(title, "Job", "Seconds", against, "Ratio", "Target", "Met")


def line(name, job, other, target=None):
    ratio = job.median / other.median
    row(name, job.median, other.median, ratio, *verdict(ratio, target))
