"""What each corporate action did to the prices and the counts (调整价格及数量)."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import Annotated, NamedTuple, Unpack

from ledger.api import Ledger
from ledger.basics import vocabulary
from ledger.basics.collector import collector_paused
from ledger.basics.text import COMMA, Text, as_text
from ledger.compliance.deadlines import still_ungranted
from ledger.replay.entries import brief
from ledger.replay.state.book import Book
from ledger.replay.state.plans import Batch, Pool
from ledger.replay.state.steps import Entry, PriceStep
from ledger.rules.adjustments import Adjustment, adjustment_for
from projections import columns
from projections.filings import naming
from projections.filings.period_or_event import (
    Day,
    EventName,
    around,
    at_most_one,
    filing_scope,
    find_event,
    step_of,
)
from projections.filings.printing import as_filed
from projections.query import Query, Scope, shown_price
from projections.report import Column, Report, row
from projections.wording import phrase

EVENTS = ("dividend", "bonus_issue", "split", "consolidation", "rights_issue", "price_decision")


class Adjusted(NamedTuple):
    """A batch's outstanding shares, or what a pool has yet to grant, across one action."""

    entries: list[Entry]
    part: Batch | Pool
    step: PriceStep
    adjustment: Adjustment
    before: int
    after: int

    @property
    def pool(self) -> Pool:
        return self.part.pool if isinstance(self.part, Batch) else self.part

    @property
    def title(self) -> Text:
        if isinstance(self.part, Batch):
            return naming.batch_title(self.part)
        return self.part.name + Text(", not yet granted", "（尚未授予）")

    @property
    def counted(self) -> Text:
        """Each person's shares are rounded by themselves, so the sum may miss the product."""
        exact, terms = self.before * self.adjustment.factor, self.adjustment.factor_terms
        worked = f"{self.before:,} × {terms}" if terms else f"{self.before:,}"
        if exact == self.after:
            return as_text(f"{worked} = {self.after:,}" if terms else worked)
        return f"{worked} ≈ {round(exact):,}" + Text(
            f", and {self.after:,} when each grant is adjusted by itself",
            f"，逐笔调整并取整后为 {self.after:,}",
        )


@row
class AdjustmentRow:
    """A row with no `granted_on` is what the pool has yet to grant."""

    date: columns.Date
    event: Annotated[int, columns.EVENT]
    cause: Annotated[Text, Column(Text("Cause", "调整事由"))]
    plan: columns.Plan
    pool: columns.Pool
    granted_on: columns.MaybeGrantedOn
    price_before: Annotated[Decimal, Column(Text("Price before", "调整前价格（元）"), "price")]
    price_after: Annotated[Decimal, Column(Text("Price after", "调整后价格（元）"), "price")]
    shares_before: Annotated[
        int, Column(phrase("Shares before", "调整前数量（{unit}）"), "shares", summed=False)
    ]
    shares_after: Annotated[
        int, Column(phrase("Shares after", "调整后数量（{unit}）"), "shares", summed=False)
    ]
    formula: Annotated[Text, Column(Text("Formula", "计算过程"), "prose")]


def _outstanding(scope: Scope, book: Book) -> dict[tuple[object, ...], tuple[Batch | Pool, int]]:
    found: dict[tuple[object, ...], tuple[Batch | Pool, int]] = {}
    for batch in scope.batches(book):
        stakes = (stake for holding in scope.holdings_in(batch) for stake in holding.stakes)
        shares = sum(stake.locked + stake.to_repurchase for stake in stakes)
        found[batch.plan.key, batch.pool.key, batch.key] = batch, shares
    for pool in scope.pools(book) if scope.participant is None else ():
        found[pool.plan.key, pool.key] = pool, max(still_ungranted(book, pool), 0)
    return found


def _across(scope: Scope, entries: list[Entry]) -> Iterator[Adjusted]:
    opening, closing = (_outstanding(scope, book) for book in around(scope, entries))
    actions = [event for _, event in entries if event.type != "price_decision"]
    for key, (was, before) in opening.items():
        part, after = closing[key]
        if before and len(part.price_steps) > len(was.price_steps):
            issued = isinstance(part, Batch) and part.issued
            adjustment = adjustment_for(actions, part.rules, issued)
            yield Adjusted(entries, part, part.price_steps[-1], adjustment, before, after)


def adjusted(scope: Scope, query: Query, event: EventName, since: Day) -> list[Adjusted]:
    at_most_one(event=event, since=since)
    if event is not None:
        return list(_across(scope, step_of(scope, find_event(scope, query, event, EVENTS))))
    first, steps = scope.first_day(since), list[list[Entry]]()
    for entry in brief(scope.reading.entries):
        chosen = entry.event.type in EVENTS and first <= entry.event.date <= scope.as_of
        if chosen and not (steps and entry in steps[-1]):
            steps.append(step_of(scope, entry))
    return [one for step in steps for one in _across(scope, step)]


def _row(one: Adjusted) -> AdjustmentRow:
    part, (moment, before, after, formula) = one.part, one.step
    day: date | None = part.granted_on if isinstance(part, Batch) else None
    kinds = dict.fromkeys(event.type for _, event in one.entries)
    worked = formula()
    return AdjustmentRow(
        date=moment.date,
        event=one.entries[0].seq,
        cause=COMMA.join(vocabulary.EVENTS[kind] for kind in kinds),
        plan=part.plan.key,
        pool=one.pool.key,
        granted_on=day,
        price_before=shown_price(before or after, part),
        price_after=shown_price(after, part),
        shares_before=one.before,
        shares_after=one.after,
        formula=worked if one.before == one.after else worked + Text("; ", "；") + one.counted,
    )


def adjustments_of(scope: Scope, found: list[Adjusted]) -> Report[AdjustmentRow]:
    note = phrase(
        "The shares are those still locked or awaiting repurchase, or not yet granted.",
        "数量为尚未{release}、也未注销或作废的部分，以及尚未授予的部分。",
    )
    title = Text("Adjustments", "价格及数量的调整")
    return as_filed(
        scope.report(title, AdjustmentRow, list(map(_row, found)), [note]),
        "date cause price_before price_after shares_before shares_after formula",
        [naming.plan_title(one.part.plan) for one in found],
    )


@collector_paused()
def adjustments(
    ledger: Ledger, *, event: EventName = None, since: Day = None, **query: Unpack[Query]
) -> Report[AdjustmentRow]:
    """A row for each batch and ungranted pool, across one action or each action of a period."""
    scope = filing_scope(ledger, query)
    return adjustments_of(scope, adjusted(scope, query, event, since))
