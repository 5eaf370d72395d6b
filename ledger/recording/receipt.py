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

    @property
    def recorded(self) -> int:
        return len(self.seqs)
