"""The one replay from which a period is closed: its expense, entries, notes and deferred tax."""

from collections.abc import Iterable
from datetime import date
from functools import partial
from itertools import starmap

from ledger.basics.problems import Problem, Refused
from ledger.basics.text import Text
from ledger.events.accounting import Valuation
from ledger.events.company import Company
from ledger.events.performance import Results
from ledger.replay.entries import brief
from ledger.replay.fold import fold
from ledger.replay.state.plans import Batch, Pool
from ledger.replay.state.watcher import Watcher
from ledger.rules.windows import DAY
from projections.accounting.awards import Awards
from projections.accounting.costs import Costs
from projections.accounting.expectation import Expectation
from projections.query import Scope


def _unvalued(batch: Batch) -> Problem:
    plan, pool, day = batch.plan.key, batch.pool.key, batch.granted_on
    return Problem(
        Text(
            f"The {day} grant of plan {plan}, pool {pool}, has no valuation.",
            f"计划 {plan} 的{batch.pool.name.zh}部分于 {day} 的授予尚未录入公允价值。",
        ),
        Text(
            f"Record a `valuation` dated {day}, with close, unit_value or black_scholes.",
            f"请录入日期为 {day} 的公允价值，填写收盘价、每股公允价值或 Black-Scholes 参数。",
        ),
    )


_REVERSED = Text(
    "They were not shown to have vested, so their cost is reversed. If they had qualified, record "
    "their results and ratings, and for a leaver's stock an `assessment` dated before the loss.",
    "没有记录表明其已满足条件，费用已冲回。如当时已满足条件，请补录公司业绩和个人考核；"
    "离职人员的限制性股票还须补录日期在失效之前的考核认定。",
)
_STANDS = Text(
    "They met every condition that is recorded, so their cost stands. If they had failed, record "
    "the `assessment` with the board's company_ratio.",
    "其已满足本系统记录的全部条件，费用不予冲回。如实际未达标，请补录考核认定，并填写公司层面比例。",
)


def _unassessed(pool: Pool, granted_on: date, tranche: int, stands: bool) -> Text:
    plan = pool.plan.key
    return Text(
        f"Tranche {tranche} of the {granted_on} grant of plan {plan}, pool {pool.key}, lost shares "
        "after its lock ended, with no assessment. ",
        f"计划 {plan} 的{pool.name.zh}部分（{granted_on}）第 {tranche} 期，有权益在等待期满后"
        "未经考核认定即失效。",
    ) + (_STANDS if stands else _REVERSED)


def _repriced(plan: str) -> Text:
    return Text(
        f"Plan {plan} lowered its price after a grant. The value that this added is not included.",
        f"计划 {plan} 在授予后下调了价格，由此增加的公允价值未计入。",
    )


def valuations_of(batches: Iterable[Batch]) -> dict[Batch, Valuation]:
    """Refuses with every batch that lacks one."""
    events = {batch: batch.valuation.event if batch.valuation else None for batch in batches}
    valued = {batch: event for batch, event in events.items() if isinstance(event, Valuation)}
    if len(valued) < len(events):
        unvalued = {(one.pool, one.granted_on): one for one in events if one not in valued}
        raise Refused(*map(_unvalued, unvalued.values()))
    return valued


class Closing:
    """Every event that is known is replayed, even past the as-of date, because a year is closed
    on results that come after its end. Only the batches granted by `cutoff` are costed."""

    def __init__(self, scope: Scope, *watchers: Watcher, cutoff: date | None = None) -> None:
        self._cutoff, self._participant = cutoff or scope.as_of, scope.participant
        entries = scope.reading.entries
        last = max([scope.as_of + DAY, *(event.date for _, event in brief(entries)[-1:])])
        self.awards = Awards(fold(scope.reading.of_type(Company, Results), last).results)
        self.book = fold(
            entries, last, whole=scope.reading.whole, watchers=(self.awards, *watchers)
        )
        self.awards.close()
        self._chosen = [one for one in scope.batches(self.book) if one.granted_on <= self._cutoff]
        # An estimate is of a whole batch, even one that was registered in parts.
        parts = (part for one in self._chosen for part in one.pool.granted(one.granted_on))
        self._valuations = valuations_of(parts)
        self._unassessed: dict[tuple[Pool, date, int, bool], None] = {}

    def _costs(self, batch: Batch, valuation: Valuation, forecast: bool) -> Costs:
        expected = Expectation(self.book, batch, self.awards, valuation)
        shares = partial(expected.forecast, cutoff=self._cutoff) if forecast else expected.actual
        grants = {who: shares(batch.holdings[who]) for who in sorted(batch.holdings)}
        noted = {
            (tranche, loss.fate == "vested")
            for who, tranche, loss in expected.unassessed
            if loss.change.day <= self._cutoff and self._participant in (None, who)
        }
        self._unassessed |= {(batch.pool, batch.granted_on, *one): None for one in sorted(noted)}
        return Costs(batch, valuation, expected, grants, self._cutoff)

    def costs(self, *, forecast: bool = False) -> list[Costs]:
        """Each batch's. A `forecast` takes it that all that was taken up will vest."""
        found = {one: self._costs(one, value, forecast) for one, value in self._valuations.items()}
        for batch, costs in found.items():
            costs.whole_batch = [
                found[part].everyone for part in batch.pool.granted(batch.granted_on)
            ]
        return [found[batch] for batch in self._chosen]

    def notes(self) -> list[Text]:
        """What the costs leave out."""
        repriced = {
            batch.plan.key
            for batch in self._valuations
            for day, before, after, prices in batch.plan.revisions
            if batch.granted_on < day <= min(_paid_on(batch), self._cutoff)
            if before.pools[batch.pool.key].price
            != after.pools[batch.pool.key].price
            < prices[batch.pool.key]
        }
        return [*starmap(_unassessed, self._unassessed), *map(_repriced, sorted(repriced))]


def _paid_on(batch: Batch) -> date:
    return (batch.issued and batch.registered_on) or date.max


def forecast_cutoff(scope: Scope, as_of_given: bool) -> date:
    """A draft assumes a grant date that is still to come, so only a stated date leaves grants out,
    and never those that are being tried."""
    _, head, entries, _ = scope.reading
    days = (event.date for seq, event in brief(entries) if seq > head.seq or not as_of_given)
    return max([scope.as_of, *days])
