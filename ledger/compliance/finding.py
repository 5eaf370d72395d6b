"""A finding, and the key by which a notice is marked as intended."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from hashlib import sha256
from typing import Any, Literal

from ledger.basics.text import Text
from ledger.compliance.sources import NAMES
from ledger.compliance.sources import SOURCES as SOURCES

Severity = Literal["breach", "notice"]
_UNSAID = Text("", "")


def key_of(*subject: object) -> str:
    """From what is questioned and never from a seq, so that it holds in a ledger entered afresh.

    Ledgers store these keys. A change in a rule's subject brings its marked notices back.
    """
    return "N-" + sha256("\n".join(map(str, subject)).encode()).hexdigest()[:8].upper()


@dataclass(frozen=True, kw_only=True)
class Finding:
    """A breach of the plan or of regulation, or a notice of something worth a look.

    `event` is the seq of the event to correct. `action` is the event that would deal with the
    finding, or, where it has no `type`, the fields of `event` as they were probably meant.
    Only a notice has a `key`, and `intended` is the reason given when it was marked as intended.
    """

    rule: str
    severity: Severity = "breach"
    date: date
    plan: str | None
    pool: str | None = None
    participant: str | None = None
    limit: str | None = None
    actual: str | None = None
    message: Text
    source: Text = _UNSAID
    event: int | None = None
    action: Mapping[str, Any] | None = field(default=None, compare=False)
    key: str | None = None
    intended: str | None = None

    def __post_init__(self) -> None:
        if self.source is _UNSAID:
            object.__setattr__(self, "source", SOURCES.get(self.rule, _UNSAID))
        if self.severity == "notice" and self.key is None:
            about = (self.date, self.plan, self.pool, self.participant, self.limit, self.actual)
            object.__setattr__(self, "key", key_of(self.rule, *about))

    @property
    def name(self) -> Text:
        return NAMES[self.rule]
