"""What an amendment may not do once the shareholders have approved the plan."""

from collections.abc import Iterator
from datetime import date
from fractions import Fraction

from ledger.basics import vocabulary
from ledger.basics.text import Text
from ledger.compliance.design import beyond_limit
from ledger.compliance.finding import Finding
from ledger.replay.state.book import Book
from ledger.replay.state.plans import Plan
from ledger.terms.pools import PoolTerms, Tranche
from ledger.values.spelling import figure, part

# In the order that the days come.
_STARTS = ("first_grant", "first_registration", "grant", "registration", "listing")


def _due_by(schedule: tuple[Tranche, ...], months: int) -> Fraction:
    return sum((tranche.portion for tranche in schedule if tranche.months <= months), Fraction(0))


def _lock_start(pool: PoolTerms) -> str:
    return max(pool.start, pool.lock_from or pool.start, key=_STARTS.index)


def after_approval(book: Book, plan: Plan) -> Iterator[Finding]:
    for day, before, after, prices in plan.revisions:
        if not plan.approval or day < plan.approval.date:
            continue
        for key, old in before.pools.items():
            pool, new = plan.pools[key], after.pools[key]
            if old.price != new.price < prices[key]:
                what = Text(
                    "the price as amended after approval", f"批准后变更的{pool.instrument.price.zh}"
                )
                actual, limit = figure(new.price, 2), figure(prices[key], 2)
                yield beyond_limit("amendment", pool, day, what, actual, limit)
            actual, limit = _lock_start(new), _lock_start(old)
            if _STARTS.index(actual) < _STARTS.index(limit):
                sooner, later = vocabulary.STARTS[actual], vocabulary.STARTS[limit]
                yield Finding(
                    rule="amendment",
                    date=day,
                    plan=plan.key,
                    pool=key,
                    limit=limit,
                    actual=actual,
                    message=Text(
                        f"Pool {key}: after approval, the start of the lock was moved "
                        f"from the {later.en} to the {sooner.en}.",
                        f"{pool.name.zh}：批准后将起算日由{later.zh}提前至{sooner.zh}。",
                    ),
                )
            for granted_on in (date.min, date.max):
                was, now = old.schedule(granted_on), new.schedule(granted_on)
                early = [t.months for t in now if _due_by(now, t.months) > _due_by(was, t.months)]
                if early:
                    what = Text(
                        f"the part due by month {early[0]}, as amended after approval,",
                        f"批准后变更的、满 {early[0]} 个月时"
                        f"累计可{pool.instrument.release.zh}的比例",
                    )
                    actual, limit = (part(_due_by(schedule, early[0])) for schedule in (now, was))
                    yield beyond_limit("amendment", pool, day, what, actual, limit)
