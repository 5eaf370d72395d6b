"""Limits on a plan's instruments, schedules and life."""

from collections.abc import Iterator
from datetime import date
from itertools import pairwise

from ledger.basics.instruments import TYPE2
from ledger.basics.text import Text
from ledger.compliance.finding import Finding, Severity
from ledger.compliance.recorded import adopted_on, company_on
from ledger.compliance.sources import own_rules
from ledger.replay.state.book import Book
from ledger.replay.state.plans import Plan, Pool
from ledger.rules.windows import add_months
from ledger.terms.plan import Terms
from ledger.terms.pools import Tranche
from ledger.values.spelling import part

_LONGEST_LIFE, _YEAR = 120, 12


def beyond_limit(
    rule: str,
    pool: Pool,
    day: date,
    what: Text,
    actual: object,
    limit: object,
    severity: Severity = "breach",
) -> Finding:
    return Finding(
        rule=rule,
        severity=severity,
        date=day,
        plan=pool.plan.key,
        pool=pool.key,
        limit=str(limit),
        actual=str(actual),
        message=Text(
            f"Pool {pool.key}: {what.en} is {actual}, against a limit of {limit}.",
            f"{pool.name.zh}：{what.zh}为 {actual}，限值为 {limit}。",
        ),
    )


def _versions(plan: Plan) -> list[tuple[date, Terms]]:
    """The terms as approved, and each version since. A draft may be mended before approval."""
    drafted = plan.revisions[0].before if plan.revisions else plan.terms
    versions = [(plan.announced_on, drafted), *((r.date, r.after) for r in plan.revisions)]
    binding = plan.approval.date if plan.approval else plan.first_grant or date.max
    return versions[max(sum(day < binding for day, _ in versions) - 1, 0) :]


def binding_terms(plan: Plan) -> tuple[date, Terms]:
    return _versions(plan)[0]


def _schedules(plan: Plan) -> Iterator[tuple[date, Terms, Pool, tuple[Tranche, ...]]]:
    seen = set()
    for day, terms in _versions(plan):
        for key, pool in terms.pools.items():
            for schedule in (pool.tranches, *([pool.late.tranches] if pool.late else [])):
                shape = (
                    key,
                    terms.life_months,
                    *((t.months, t.until, t.portion) for t in schedule),
                )
                if shape not in seen:
                    seen.add(shape)
                    yield day, terms, plan.pools[key], schedule


def instruments(book: Book, plan: Plan) -> Iterator[Finding]:
    day = adopted_on(plan)
    market = own_rules(company_on(book, day).board, day)
    for pool in plan.pools.values():
        if pool.instrument is TYPE2 and not (market and "instrument" in market.articles):
            yield Finding(
                rule="instrument",
                date=plan.announced_on,
                plan=plan.key,
                pool=pool.key,
                actual=TYPE2.key,
                message=Text(
                    f"Pool {pool.key} is type II stock, which only STAR companies may grant, "
                    "and ChiNext ones since 2020-06-12.",
                    f"{pool.name.zh}："
                    "第二类限制性股票仅适用于科创板公司，以及 2020-06-12 起的创业板公司。",
                ),
            )


def first_lock(book: Book, plan: Plan) -> Iterator[Finding]:
    shortest = 24 if company_on(book, adopted_on(plan)).state_owned else _YEAR
    too_short = set()
    for day, _, pool, schedule in _schedules(plan):
        if (months := schedule[0].months) < shortest:
            too_short.add(pool)
            what = Text("the first lock in months", f"距首次{pool.instrument.release.zh}的月数")
            yield beyond_limit("first_lock", pool, day, what, months, shortest)
    # A schedule that counts from an earlier day may open sooner than its months say.
    for batch in plan.batches():
        opens, earliest = batch.windows[0].unlocks_on, add_months(batch.granted_on, shortest)
        if opens and opens < earliest and batch.pool not in too_short:
            what = Text(
                f"the first day of release for the grant of {batch.granted_on}",
                f"{batch.granted_on} 授予批次的首次可{batch.pool.instrument.release.zh}日",
            )
            yield beyond_limit("first_lock", batch.pool, batch.granted_on, what, opens, earliest)


def tranches(book: Book, plan: Plan) -> Iterator[Finding]:
    for day, _, pool, schedule in _schedules(plan):
        for number, tranche in enumerate(schedule, 1):
            if tranche.portion * 2 > 1:
                what = Text(f"tranche {number}", f"第 {number} 期比例")
                yield beyond_limit("tranche_size", pool, day, what, part(tranche.portion), "50%")
            if (months := tranche.closing_months - tranche.months) < _YEAR:
                what = Text(f"window {number} in months", f"第 {number} 期的时限（月）")
                yield beyond_limit("window_length", pool, day, what, months, _YEAR)
        for number, (earlier, later) in enumerate(pairwise(schedule), 2):
            opens, closed = later.months, earlier.closing_months
            if (gap := opens - earlier.months) < _YEAR <= closed - earlier.months:
                what = Text(
                    f"the gap in months between tranches {number - 1} and {number}",
                    f"第 {number - 1} 期与第 {number} 期的间隔（月）",
                )
                yield beyond_limit("window_length", pool, day, what, gap, _YEAR)
            elif pool.instrument.exercised and opens < closed:
                what = Text(
                    f"the month in which window {number} opens, before the last has closed,",
                    f"第 {number} 个行权期的起始月数（不得早于前一行权期届满）",
                )
                yield beyond_limit("window_length", pool, day, what, opens, closed)


def plan_life(book: Book, plan: Plan) -> Iterator[Finding]:
    too_long = set()
    for day, terms, pool, schedule in _schedules(plan):
        life = min(terms.life_months or _LONGEST_LIFE, _LONGEST_LIFE)
        months = max(terms.life_months or 0, *(tranche.closing_months for tranche in schedule))
        if months > life:
            too_long.add(pool)
            what = Text("the life in months", "有效期（月）")
            yield beyond_limit("plan_life", pool, day, what, months, life)
    started = [(batch.start, batch) for batch in plan.batches() if batch.start]
    for start, batch in started:
        # The plan's own life counts as its windows do. The law's counts from the first grant.
        kind = batch.pool.terms.start
        first = min(other for other, peer in started if peer.pool.terms.start == kind)
        last = min(
            add_months(first, plan.terms.life_months or _LONGEST_LIFE),
            add_months(plan.first_grant or first, _LONGEST_LIFE),
        )
        ends = add_months(start, max(tranche.closing_months for tranche in batch.tranches))
        if ends > last and batch.pool not in too_long:
            what = Text("the end of the last window", "最后一期届满日")
            yield beyond_limit("plan_life", batch.pool, batch.granted_on, what, ends, last)
