"""Which step explains each figure of each table."""

from collections.abc import Iterable, Sequence
from datetime import date
from typing import Any

from cli.rendering.pages.tables import Links
from projections.report import Report
from projections.steps import WHOLE, BatchSteps, NumberedStep

Batches = Sequence[BatchSteps]
_OUTSTANDING = {"locked", "to_repurchase"}


def of_holdings(batches: Batches) -> Links:
    grants = [(batch, grant) for batch in batches for grant in batch.grants]

    def link(index: int, key: str) -> str | None:
        batch, grant = grants[index]
        return batch.prices[-1].label if key == "price" else grant.last.get((WHOLE, key))

    return link


def of_obligations(batches: Batches) -> Links:
    labels = [label for batch in batches for grant in batch.grants for label in grant.obligations]
    figures = ("shares", "price", "interest", "amount")
    return lambda index, key: labels[index] if key in figures else None


def of_settlements(batches: Batches, report: Report[Any]) -> Links:
    """A settlement over several batches leads to the first."""
    labels = {seq: s.label for batch in batches[::-1] for s in batch.steps for seq in s.events}
    figures = ("people", "shares", "amount")
    return lambda index, key: labels.get(report.rows[index].event) if key in figures else None


def _last(steps: Iterable[NumberedStep], fields: set[str]) -> str | None:
    moving = [step for step in steps if any(change.field in fields for change in step.changes)]
    return max(reversed(moving), key=lambda step: step.date).label if moving else None


def of_roll_forward(batches: Batches, report: Report[Any], first: date) -> Links:
    """A flow leads to its last movement in the period, and a balance to the last before it."""

    def link(index: int, key: str) -> str | None:
        row = report.rows[index]
        own = [b for b in batches if (b.plan, b.pool) == (row.plan, row.pool)]
        steps = [step for batch in own for step in batch.steps]
        if key == "opening":
            return _last((step for step in steps if step.date < first), _OUTSTANDING)
        if key == "closing" or key in _OUTSTANDING:
            return _last(steps, _OUTSTANDING if key == "closing" else {key})
        return _last((step for step in steps if step.date >= first), {key})

    return link


def of_total(batches: Batches, key: str) -> str | None:
    """A sum over several batches leads to the table that it adds up."""
    labels = [batch.last[WHOLE, key] for batch in batches if (WHOLE, key) in batch.last]
    return "holdings" if len(labels) > 1 else next(iter(labels), None)
