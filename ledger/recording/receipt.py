"""What a write reports."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Any

from ledger.basics.text import Text
from ledger.compliance.finding import Finding


@dataclass(frozen=True, kw_only=True)
class Settlement:
    """What an unlock, a vesting or a repurchase comes to."""

    seq: int
    type: str
    date: date
    participants: int
    shares: int
    amount: Decimal


@dataclass(frozen=True, kw_only=True)
class Change:
    """One figure of one grant, without the write and with it. None where there is no grant."""

    participant: str
    name: str | None
    plan: str
    pool: str
    granted_on: date
    field: str
    before: int | Decimal | None
    after: int | Decimal | None
    label: Text


@dataclass(frozen=True, kw_only=True)
class Receipt:
    """With `dry_run`, what would have happened. `head` is then the hash of the ledger as it is."""

    company: str
    dry_run: bool
    seqs: range
    head: str
    types: Mapping[str, int] = field(default_factory=dict)
    granted: int = 0
    skipped: int = 0
    # The seqs of the skipped events that are voided, and so stay without effect.
    skipped_voided: Sequence[int] = ()
    settled: Sequence[Settlement] = ()
    restated: Sequence[Settlement] = ()
    warnings: Sequence[Finding] = ()
    notes: Sequence[Text] = ()
    # With `dry_run`, each event as it would be stored, with its `seq` and `type`.
    preview: Sequence[Mapping[str, Any]] = ()
    # With `with_changes`, as at the day of the ledger's latest event.
    changes: Sequence[Change] = ()
    # For showing a preview: what each person is called by id, and each pool by "plan pool".
    names: Mapping[str, Text] = field(default_factory=dict, repr=False)

    @property
    def recorded(self) -> int:
        return len(self.seqs)

    @property
    def events(self) -> list[dict[str, Any]]:
        """A dry run's events, in the form that `record` and any question's `with_events` take."""
        return [as_written(event) for event in self.preview if event["type"] != "restatement"]


def as_written(stored: Mapping[str, Any]) -> dict[str, Any]:
    """An amendment is stored with its terms under `changes`, and written with them at the top."""
    event = {name: value for name, value in stored.items() if name not in ("seq", "changes")}
    if event["type"] == "void":
        event["event"] = f"#{event['event']}"
    return event | dict(stored.get("changes", {}))
