"""What one running server holds: its ledger, its token, and what it remembers."""

import secrets
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Lock
from typing import TYPE_CHECKING, cast

from flask import current_app

from cli.examples import example
from cli.web.recent import Recent
from cli.web.uploads import Uploads
from ledger import Ledger, Receipt
from ledger.basics.text import Language

if TYPE_CHECKING:
    from cli.web.listing import Listing

_ROWS_KEPT, _RECEIPTS_KEPT = 300_000, 200


class Site:
    def __init__(
        self, ledger: Ledger, language: Language = "zh", *, read_only: bool = False
    ) -> None:
        self.language, self.read_only = language, read_only
        self.token = secrets.token_urlsafe(24)
        self.own = self.ledger = ledger
        self.example: str | None = None
        self.uploads = Uploads()
        # An answer is kept under the head that it was made from, so it cannot go stale.
        self.listings: Recent[Listing] = Recent(_ROWS_KEPT)
        self.receipts = Recent[Receipt](_RECEIPTS_KEPT)
        self.writing = Lock()
        self._examples: dict[str, Ledger] = {}
        self._folder: TemporaryDirectory[str] | None = None

    def show_example(self, name: str | None) -> None:
        """An example has a ledger of its own, since nothing can be taken out of the real one."""
        with self.writing:
            if name and name not in self._examples:
                self._folder = self._folder or TemporaryDirectory(
                    prefix="vestbook-", ignore_cleanup_errors=True
                )
                built = Ledger(Path(self._folder.name, f"{name}.db"), recorded_by="demo", keep=64)
                example(name).record_in(built)
                self._examples[name] = built
            self.example, self.ledger = name, self._examples[name] if name else self.own

    def close(self) -> None:
        for ledger in (self.own, *self._examples.values()):
            ledger.close()
        if self._folder:
            self._folder.cleanup()


def site() -> Site:
    return cast(Site, current_app.extensions["vestbook"])
