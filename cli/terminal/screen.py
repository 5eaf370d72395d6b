"""Standard output and standard error, as people read them."""

import errno
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import TextIO

from cli.language import language
from cli.rendering.canvas import PAGE_WIDTH, Canvas
from ledger.basics.text import Text


def silence(stream: TextIO) -> None:
    """Python would otherwise try again to flush a broken stream on exit, and complain."""
    with suppress(OSError, ValueError), open(os.devnull, "wb") as nowhere:  # noqa: PTH123
        os.dup2(nowhere.fileno(), stream.fileno())


@contextmanager
def reader_may_leave(stream: TextIO) -> Iterator[None]:
    """`| head` closes the pipe when it has enough, which is no failure."""
    try:
        yield
        stream.flush()
    except OSError as error:
        silence(stream)
        if error.errno != errno.EPIPE and (os.name, error.errno) != ("nt", errno.EINVAL):
            raise


class Screen(Canvas):
    def __init__(self, stream: TextIO) -> None:
        self.stream = stream
        super().__init__(language(), self._width(), stream.encoding or "utf-8")

    def _width(self) -> int:
        if (columns := os.environ.get("COLUMNS", "")).isdecimal():
            return max(int(columns), 40)
        try:
            # A legacy Windows console breaks a line that touches its last column.
            found = os.get_terminal_size(self.stream.fileno()).columns - (os.name == "nt")
        except (OSError, ValueError):
            return PAGE_WIDTH
        return max(found, 40) if found > 0 else PAGE_WIDTH

    def write(self, lines: Iterable[str]) -> None:
        """Writes lines that `plain` has made safe."""
        with reader_may_leave(self.stream):
            self.stream.writelines(line + "\n" for line in lines)


def say(*lines: Text | str) -> None:
    """Results, on standard output. A line is never broken, so that it can be copied."""
    screen = Screen(sys.stdout)
    screen.write(map(screen.plain, lines))


def warn(*lines: Text | str) -> None:
    """Warnings and refusals, on standard error."""
    screen = Screen(sys.stderr)
    shown = [screen.plain(line) for line in lines]
    if sys.stderr.isatty():
        shown = [
            part
            for line in shown
            for indent in [line[: len(line) - len(line.lstrip())]]
            for part in screen.paragraph(line.lstrip(), indent, indent + "  ")
        ]
    with suppress(OSError):
        screen.write(shown)
