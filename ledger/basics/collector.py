"""Pausing the garbage collector, which would otherwise take half the time of a large replay."""

import gc
import threading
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


def collecting(parts: Iterable[T]) -> Iterator[T]:
    """For a loop that makes a book of each part: only the collector can free one."""
    for part in parts:
        yield part
        if not gc.isenabled():
            gc.collect()
