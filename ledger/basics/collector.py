"""Pausing the garbage collector, which would otherwise take half the time of a large replay."""

import gc
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import TypeVar

T = TypeVar("T")


@contextmanager
def collector_paused() -> Iterator[None]:
    """The collector serves the whole process, so it is left alone where there are other threads."""
    if not gc.isenabled() or threading.active_count() > 1:
        yield
        return
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


def free_books() -> None:
    """Its parts refer to each other, so a book that was dropped waits for the collector."""
    if not gc.isenabled():
        gc.collect(0)


def collecting(parts: Iterable[T]) -> Iterator[T]:
    """For a loop that makes a book of each part: only the collector can free one.

    A full search grows with all that the program holds, so it gets a tenth of the time at most.
    """
    due = 0.0
    for part in parts:
        yield part
        if not gc.isenabled():
            full = (started := time.monotonic()) >= due
            gc.collect(2 if full else 0)
            if full:
                due = started + 10 * (time.monotonic() - started)
