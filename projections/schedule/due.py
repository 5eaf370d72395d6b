"""One thing that falls due."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

from ledger.basics.text import Text
from ledger.replay.state.plans import Batch, Pool


class Due(NamedTuple):
    """`action` is the event that deals with it: its type, and the fields that are known."""

    day: date
    item: str
    shares: int
    message: Text
    action: Mapping[str, Any] | None = None
    tranche: int | None = None
    participant: str | None = None
    amount: Decimal | None = None
    people: tuple[str, ...] = ()


def event_of(subject: Pool | Batch, type: str, **fields: Any) -> dict[str, Any]:
    pool = subject.pool if isinstance(subject, Batch) else subject
    event = {"type": type, "plan": pool.plan.key, "pool": pool.key}
    if isinstance(subject, Batch) and len(pool.batches) > 1:
        event["granted_on"] = str(subject.granted_on)
    return event | fields
