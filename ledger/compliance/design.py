"""Limits on a plan's own terms."""

from collections.abc import Iterator
from datetime import date
from fractions import Fraction
from math import ceil

from ledger.basics.text import Text
from ledger.compliance.finding import Finding, Severity
from ledger.replay.state.book import Book
from ledger.replay.state.plans import Plan
from ledger.rules.repurchase import ASSUMED_DAY_COUNT, ASSUMED_RATES
from ledger.rules.windows import add_months
from ledger.terms.plan import Terms
from ledger.terms.pools import PoolTerms, Tranche
from ledger.values.spelling import figure, part, percent

_LONGEST_LIFE = 120
# In the order that the days come.
_STARTS = ("first_grant", "grant", "registration", "listing")


def _finding(
    rule: str,
    plan: Plan,
    day: date,
    pool: str,
    what: Text,
    actual: object,
    limit: object,
    severity: Severity = "breach",
) -> Finding:
    message = Text(
        f"Pool {pool}: {what.en} is {actual}, against a limit of {limit}.",
        f"{pool} 部分：{what.zh}为 {actual}，限值为 {limit}。",
    )
    return Finding(
        rule=rule,
        severity=severity,
        date=day,
        plan=plan.key,
        limit=str(limit),
        actual=str(actual),
        message=message,
    )


def _versions(plan: Plan) -> list[tuple[date, Terms]]:
    """The terms as approved, and each version since. A draft may be mended before approval."""
    drafted = plan.revisions[0].before if plan.revisions else plan.terms
    versions = [(plan.announced_on, drafted), *((r.date, r.after) for r in plan.revisions)]
    binding = plan.approval.date if plan.approval else plan.first_grant or date.max
    return versions[max(sum(day < binding for day, _ in versions) - 1, 0) :]


def _schedules(plan: Plan) -> Iterator[tuple[date, Terms, str, tuple[Tranche, ...]]]:
    seen = set()
    for day, terms in _versions(plan):
        for key, pool in terms.pools.items():
            for tranches in (pool.tranches, *([pool.late.tranches] if pool.late else [])):
                shape = (
                    key,
                    terms.life_months,
                    *((t.months, t.until, t.portion) for t in tranches),
                )
                if shape not in seen:
                    seen.add(shape)
                    yield day, terms, key, tranches


def grant_price(book: Book, plan: Plan) -> Iterator[Finding]:
    (day, terms), par = _versions(plan)[0], book.company.par if book.company else 1
    below_par = Text("the grant price, which may not be under par,", "授予价格（不得低于面值）")
    for key, pool in terms.pools.items():
        price = figure(pool.price, 2)
        if pool.price < par:
            yield _finding("grant_price", plan, day, key, below_par, price, figure(par, 2))
        highest = max(terms.reference_prices.values(), default=0)
        if pool.price < (least := Fraction(ceil(highest * 50), 100)):
            of = figure(highest, 2)
            what = Text(
                f"the grant price, due to be 50% of {of} or more,",
                f"授予价格（应不低于 {of} 的 50%）",
            )
            severity: Severity = "notice" if terms.self_priced else "breach"
            yield _finding("grant_price", plan, day, key, what, price, figure(least, 2), severity)
    for batch in plan.batches():
        key = batch.pool.key
        if batch.grant_price < par <= batch.pool.terms.price:
            price = figure(batch.grant_price, 2)
            yield _finding(
                "grant_price", plan, batch.granted_on, key, below_par, price, figure(par, 2)
            )


def schedules(book: Book, plan: Plan) -> Iterator[Finding]:
    shortest = 24 if book.company and book.company.state_owned else 12
    for day, _, key, tranches in _schedules(plan):
        if tranches[0].months < shortest:
            what = Text("the first lock in months", "首个限售期（月）")
            yield _finding("first_lock", plan, day, key, what, tranches[0].months, shortest)
        for number, tranche in enumerate(tranches, 1):
            if tranche.portion * 2 > 1:
                what = Text(f"tranche {number}", f"第 {number} 期比例")
                yield _finding("tranche_size", plan, day, key, what, part(tranche.portion), "50%")


def plan_life(book: Book, plan: Plan) -> Iterator[Finding]:
    too_long = set()
    for day, terms, key, tranches in _schedules(plan):
        life = min(terms.life_months or _LONGEST_LIFE, _LONGEST_LIFE)
        months = max(terms.life_months or 0, *(tranche.closing_months for tranche in tranches))
        if months > life:
            too_long.add(key)
            yield _finding(
                "plan_life",
                plan,
                day,
                key,
                Text("the life in months", "有效期（月）"),
                months,
                life,
            )
    started = [(batch.start, batch) for batch in plan.batches() if batch.start]
    life = min(plan.terms.life_months or _LONGEST_LIFE, _LONGEST_LIFE)
    for start, batch in started:
        kind = batch.pool.terms.start
        first = min(other for other, peer in started if peer.pool.terms.start == kind)
        ends = add_months(start, max(tranche.closing_months for tranche in batch.tranches))
        if ends > (last := add_months(first, life)) and batch.pool.key not in too_long:
            what = Text("the end of the last window", "最后一期届满日")
            yield _finding("plan_life", plan, batch.granted_on, batch.pool.key, what, ends, last)


def _due_by(tranches: tuple[Tranche, ...], months: int) -> Fraction:
    return sum((tranche.portion for tranche in tranches if tranche.months <= months), Fraction(0))


def _lock_start(pool: PoolTerms) -> str:
    return max(pool.start, pool.lock_from or pool.start, key=_STARTS.index)


def amendments(book: Book, plan: Plan) -> Iterator[Finding]:
    for day, before, after, prices in plan.revisions:
        if not plan.approval or day < plan.approval.date:
            continue
        for key, old in before.pools.items():
            new = after.pools[key]
            if old.price != new.price < prices[key]:
                what = Text("the price as amended after approval", "批准后变更的授予价格")
                yield _finding(
                    "amendment", plan, day, key, what, figure(new.price, 2), figure(prices[key], 2)
                )
            if _STARTS.index(_lock_start(new)) < _STARTS.index(_lock_start(old)):
                what = Text(
                    "the start of the lock, as amended after approval,", "批准后变更的限售起算日"
                )
                yield _finding(
                    "amendment", plan, day, key, what, _lock_start(new), _lock_start(old)
                )
            for granted_on in (date.min, date.max):
                was, now = old.schedule(granted_on), new.schedule(granted_on)
                if early := [
                    t.months for t in now if _due_by(now, t.months) > _due_by(was, t.months)
                ]:
                    what = Text(
                        f"the part due by month {early[0]}, as amended after approval,",
                        f"批准后变更的、满 {early[0]} 个月时累计可解除限售或归属的比例",
                    )
                    actual, limit = (part(_due_by(tranches, early[0])) for tranches in (now, was))
                    yield _finding("amendment", plan, day, key, what, actual, limit)


def _pays_interest(plan: Plan) -> bool:
    terms = plan.terms
    if all(pool.instrument == "type2" for pool in terms.pools.values()):
        return False
    bases = [*vars(terms.repurchase).values(), *(rule.price for rule in terms.departures.values())]
    bases += [
        b for rule in terms.terminations.values() for b in (rule.price, rule.responsible_price)
    ]
    holdings = (holding for batch in plan.batches() for holding in batch.holdings.values())
    return "with_interest" in bases or any(
        departure.price == "with_interest" for h in holdings for departure in h.person.departures
    )


def interest_assumed(book: Book, plan: Plan) -> Iterator[Finding]:
    interest, assumed = plan.terms.interest, []
    if interest.rates is None:
        rates = ", ".join(f"{years}: {percent(rate)}" for years, rate in ASSUMED_RATES.items())
        assumed.append(f"rates: {{{rates}}}")
    if interest.day_count is None:
        assumed.append(f"day_count: {ASSUMED_DAY_COUNT}")
    if assumed and _pays_interest(plan):
        terms = ", ".join(assumed)
        message = Text(
            f"Repurchase interest assumes {terms}. State the company's own under `interest`.",
            f"回购利息按默认值计算（{terms}）。请在 interest 条款中填写公司实际采用的口径。",
        )
        yield Finding(
            rule="interest_assumed",
            severity="notice",
            date=plan.announced_on,
            plan=plan.key,
            message=message,
        )
