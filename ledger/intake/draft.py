"""An event as a user wrote it, before any check."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from ledger.basics.problems import Place


class Draft(NamedTuple):
    """`columns` names the column that each field of a spreadsheet row came from.

    Events that fill a line each share the `start` of the first, and lie so many `lines` below it.
    """

    data: object
    start: Place
    columns: Mapping[str, str] | None = None
    lines: int = 0

    @property
    def place(self) -> Place:
        start, lines = self.start, self.lines
        if not (lines and start.line and start.position):
            return start
        return replace(start, line=start.line + lines, position=start.position + lines)
