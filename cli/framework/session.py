"""What one run knows, whether it was said before the command's name or after it."""

from __future__ import annotations

import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

import click

if TYPE_CHECKING:
    from ledger import Ledger


@dataclass
class Session:
    db: str = field(default_factory=lambda: os.environ.get("VESTBOOK_DB") or "vestbook.db")
    company: str | None = field(default_factory=lambda: os.environ.get("VESTBOOK_COMPANY") or None)
    # Which of those two were on the command line.
    typed: set[str] = field(default_factory=set)
    inputs: list[Path] = field(default_factory=list)

    def open(self, recorded_by: str | None = None, keep: int = 0) -> Ledger:
        from ledger import Ledger

        return Ledger(self.db, company=self.company, recorded_by=recorded_by, keep=keep)


def session() -> Session:
    return click.get_current_context().find_root().ensure_object(Session)
