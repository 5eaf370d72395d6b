"""What could not be checked for want of an event, which must stand beside any "no breach"."""

from collections.abc import Iterator
from datetime import date

from ledger.basics.text import COMMA, Text
from ledger.compliance.recorded import adopted_on, company_on, recorded
from ledger.compliance.sources import MEASURES_FROM
from ledger.compliance.timing import exercise_days, vestings
from ledger.events.company import Disclosure
from ledger.replay.state.book import Book
from ledger.replay.state.plans import Plan
from ledger.rules.blackouts import PERIODIC

# The months by whose end a periodic report must be out. Only the next one can bar a day.
_REPORTING_MONTHS = (4, 8, 10, 16)
_SHOWN = 5


def _reporting_round(day: date) -> int:
    return day.year * 12 + next(month for month in _REPORTING_MONTHS if day.month <= month)


def _unguarded_days(book: Book, plan: Plan) -> list[date]:
    """The days of acquiring shares that a periodic report could bar, with none recorded."""
    reports = [one for _, one in recorded(book, Disclosure) if one.kind in PERIODIC]
    rounds = {_reporting_round(one.scheduled or one.date) for one in reports}
    days = {batch.granted_on for batch in plan.batches() if batch.instrument.issued_at_grant}
    days |= {day for _, day in (*vestings(book, plan), *exercise_days(plan))}
    # No report comes out within 30 days of a day in May or November.
    return sorted(d for d in days if d.month not in (5, 11) and _reporting_round(d) not in rounds)


def unchecked(book: Book, plan: Plan) -> Iterator[Text]:
    key = plan.key
    if adopted_on(plan) < MEASURES_FROM:
        yield Text(
            f"Plan {key} is older than the Measures of {MEASURES_FROM}, so its prices, tranches, "
            "reserve, deadlines and amendments are not checked.",
            f"计划 {key} 早于 {MEASURES_FROM} 施行的管理办法，"
            "因此未检查其价格、分期、预留、期限和变更。",
        )
    if plan.approval is None:
        yield Text(
            f"Plan {key} has no `approval` recorded, so its deadlines are not checked.",
            f"计划 {key} 尚未录入股东会批准，因此未检查授予是否在批准之后、期限之内。",
        )
    if not all(pool.rules.reference_prices for pool in plan.pools.values()):
        yield Text(
            f"Plan {key} has no `reference_prices`, so its price is checked only against par.",
            f"计划 {key} 未填写定价参考价，因此未检查其价格是否低于交易均价的规定比例。",
        )
    if days := _unguarded_days(book, plan):
        listed = COMMA.join(map(str, days[:_SHOWN])) + (" …" if len(days) > _SHOWN else "")
        yield Text(
            f"Plan {key}: the next periodic report's `disclosure` is not recorded for {listed.en}, "
            "so its blackout is not checked.",
            f"计划 {key}：{listed.zh} 前后的定期报告披露日尚未录入，因此未检查相应的禁止期间。",
        )
    for batch in plan.batches():
        if batch.instrument.exercised and not (batch.registered_on or batch.pool.terms.reserve):
            yield Text(
                f"Plan {key}: the options granted on {batch.granted_on} have no `registration`, "
                "so its deadline is not checked.",
                f"计划 {key}：{batch.granted_on} 授予的股票期权尚未录入授予登记，"
                "因此未检查登记期限。",
            )
    holdings = [holding for batch in plan.batches() for holding in batch.holdings.values()]
    stated = any(h.person.total_holdings or h.grant.large_holder is not None for h in holdings)
    if holdings and not stated and company_on(book, adopted_on(plan)).board != "neeq":
        yield Text(
            f"Plan {key}: nobody's `total_holding` is recorded, so holders of 5% are not checked.",
            f"计划 {key}：未录入任何激励对象的持股总数，因此未检查是否有持股 5% 以上的股东。",
        )
