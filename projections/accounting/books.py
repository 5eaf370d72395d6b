"""The one replay behind the expense, the journal and the note."""

from collections.abc import Iterable, Sequence
from datetime import date
from itertools import starmap

from ledger.basics.problems import Problem, Refused
from ledger.basics.text import Text
from ledger.events.accounting import Estimate, Valuation
from ledger.events.company import Company
from ledger.replay.fold import fold
from ledger.replay.state.plans import Batch
from ledger.replay.state.watcher import Watcher
from ledger.rules.windows import DAY
from projections.accounting.costs import Costs
from projections.accounting.shadows import Shadows, Standing
from projections.accounting.tracks import Hindsight, Tracks
from projections.query import Scope


def _unvalued(batch: Batch) -> Problem:
    plan, pool, day = batch.plan.key, batch.pool.key, batch.granted_on
    return Problem(
        Text(
            f"The {day} grant of plan {plan}, pool {pool}, has no valuation.",
            f"计划 {plan} 的 {pool} 部分于 {day} 的授予尚未登记公允价值。",
        ),
        Text(
            f"Record a `valuation` dated {day}, with close, unit_value or black_scholes.",
            f"请登记日期为 {day} 的 valuation 事件，填写 close、unit_value 或 black_scholes。",
        ),
    )


def _unassessed(plan: str, pool: str, granted_on: date, tranche: int) -> Text:
    return Text(
        f"Tranche {tranche} of the {granted_on} grant of plan {plan}, pool {pool}, lost shares "
        "after its lock ended but with no assessment, so their cost is reversed. If they had "
        "qualified, record an `assessment` dated before the loss, and the cost will stand.",
        f"计划 {plan} 的 {pool} 部分于 {granted_on} 授予的第 {tranche} 期，有股份在等待期满后"
        "未经考核认定即失效，其费用已冲回。如当时已满足条件，请补登日期在失效之前的 assessment "
        "事件，费用将不再冲回。",
    )


def _repriced(plan: str) -> Text:
    return Text(
        f"Plan {plan} lowered its price after a grant. The value that this added is not included.",
        f"计划 {plan} 在授予后下调了授予价格，由此增加的公允价值未计入。",
    )


def valuations_of(batches: Iterable[Batch]) -> dict[Batch, Valuation]:
    """Refuses with every batch that lacks one."""
    events = {batch: batch.valuation.event if batch.valuation else None for batch in batches}
    valued = {batch: event for batch, event in events.items() if isinstance(event, Valuation)}
    if len(valued) < len(events):
        raise Refused(*(_unvalued(batch) for batch in events if batch not in valued))
    return valued


def companies_in(scope: Scope) -> list[Company]:
    return [event for _, event in scope.reading.entries if isinstance(event, Company)]


def company_on(companies: Sequence[Company], day: date) -> Company:
    return next((one for one in reversed(companies) if one.date <= day), companies[0])


class Books:
    """Every event that is known is replayed, even past the as-of date, because a year is closed
    on results that come after its end. Only the batches granted by `cutoff` are costed."""

    def __init__(self, scope: Scope, *watchers: Watcher, cutoff: date | None = None) -> None:
        self._cutoff, entries = cutoff or scope.as_of, scope.reading.entries
        self.shadows = Shadows(self._cutoff, scope.participant)
        last = max([scope.as_of + DAY, *(event.date for _, event in entries[-1:])])
        self.book = fold(
            entries, last, whole=scope.reading.whole, watchers=(self.shadows, *watchers)
        )
        self._valuations = valuations_of(
            batch for batch in scope.batches(self.book) if batch.granted_on <= self._cutoff
        )

    def _costs(self, batch: Batch, grants: dict[str, Tracks], estimates: list[Estimate]) -> Costs:
        ordered = {who: grants[who] for who in sorted(grants)}
        return Costs(batch, self._valuations[batch], ordered, estimates, self._cutoff)

    def actual(self) -> list[Costs]:
        costs = []
        for batch in self._valuations:
            hindsight = Hindsight(self.book, batch, self.shadows)
            grants = {who: hindsight.tracks(holding) for who, holding in batch.holdings.items()}
            estimates = [event for _, event in batch.estimates if isinstance(event, Estimate)]
            costs.append(self._costs(batch, grants, estimates))
        return costs

    def forecast(self) -> list[Costs]:
        """As if all that was taken up will vest."""
        costs = []
        for batch in self._valuations:
            grants: dict[str, Tracks] = {
                who: tuple(
                    (Standing(batch.granted_on, qualified=self.shadows.of[stake].taken_up),)
                    for stake in holding.stakes
                )
                for who, holding in batch.holdings.items()
            }
            costs.append(self._costs(batch, grants, []))
        return costs

    def notes(self, *, forecast: bool = False) -> list[Text]:
        """What the cost leaves out."""
        unassessed = {
            (batch.plan.key, batch.pool.key, batch.granted_on, stake.tranche)
            for stake, batch in self.shadows.unassessed.items()
            if batch in self._valuations and not forecast
        }
        repriced = {
            batch.plan.key
            for batch in self._valuations
            for day, before, after, prices in batch.plan.revisions
            if batch.granted_on < day <= min(batch.registered_on or date.max, self._cutoff)
            if before.pools[batch.pool.key].price
            != after.pools[batch.pool.key].price
            < prices[batch.pool.key]
        }
        return [*starmap(_unassessed, sorted(unassessed)), *map(_repriced, sorted(repriced))]


def forecast_cutoff(scope: Scope, as_of_given: bool) -> date:
    """A draft assumes a grant date that is still to come, so only a stated date leaves grants out,
    and never those that are being tried."""
    _, head, entries, _ = scope.reading
    days = (event.date for seq, event in entries if seq > head.seq or not as_of_given)
    return max([scope.as_of, *days])
