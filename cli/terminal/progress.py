"""A sign of life during long work, on a terminal only."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import cycle
from threading import Event, Thread
from time import monotonic

from cli.rendering.wrapping import width_of
from cli.terminal.screen import Screen
from ledger.basics.text import Text

PATIENCE_SECONDS = 0.7


def _spin(screen: Screen, doing: Text, done: Event) -> None:
    started, line, frames = monotonic(), "", cycle("|/-\\")
    with suppress(OSError):
        while not done.wait(0.15 if line else PATIENCE_SECONDS):
            seconds = int(monotonic() - started)
            line = screen.plain(
                f"{next(frames)} " + doing + Text(f" {seconds} s", f" {seconds} 秒")
            )
            print("\r" + line, end="", file=screen.stream, flush=True)
        if line:
            print("\r" + " " * width_of(line) + "\r", end="", file=screen.stream, flush=True)


@contextmanager
def progress(doing: Text) -> Iterator[None]:
    """Quick work shows nothing. Nothing else may be printed inside."""
    if not sys.stderr.isatty():
        yield
        return
    done = Event()
    spinner = Thread(target=_spin, args=(Screen(sys.stderr), doing, done), daemon=True)
    spinner.start()
    try:
        yield
    finally:
        done.set()
        spinner.join()
