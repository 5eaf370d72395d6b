"""Limits on how many shares may be granted. Exactly at a limit passes."""

from collections.abc import Iterator
from datetime import date
from fractions import Fraction

from ledger.basics.text import Text
from ledger.compliance.finding import Finding
from ledger.replay.state.book import Book
from ledger.replay.state.plans import Batch, Measure, Plan
from ledger.values.spelling import Number, figure, percent

_BOARD_CAPS = {"main": 10, "chinext": 20, "star": 20, "bse": 30, "neeq": 30}
_PERSON_CAP, _RESERVE_CAP = Fraction(1, 100), Fraction(20, 100)


def _over(
    rule: str,
    day: date,
    plan: Plan,
    what: Text,
    shares: Number,
    cap: Fraction,
    of: Number,
    who: str | None = None,
) -> Finding:
    actual, limit = figure(shares), figure(cap * of)
    said = Text(
        f" come to {actual} shares, over the limit of {limit} ({percent(cap)} of {figure(of)}).",
        f"为 {actual} 股，超过上限 {limit} 股（{figure(of)} 股的 {percent(cap)}）。",
    )
    return Finding(
        rule=rule,
        date=day,
        plan=plan.key,
        participant=who,
        limit=limit,
        actual=actual,
        message=what + said,
    )


def pool_exceeded(book: Book, plan: Plan) -> Iterator[Finding]:
    for batch in plan.batches():
        granted = sum(holding.grant.shares for holding in batch.holdings.values())
        if granted > (left := max(batch.available, 0)):
            pool = batch.pool.key
            yield Finding(
                rule="pool_exceeded",
                date=batch.granted_on,
                plan=plan.key,
                limit=str(left),
                actual=str(granted),
                message=Text(
                    f"{granted} shares were granted from pool {pool}, which had {left} left.",
                    f"{pool} 部分授予 {granted} 股，而当时尚可授予 {left} 股。",
                ),
            )


def total_cap(book: Book, plan: Plan) -> Iterator[Finding]:
    if book.company is None:
        return
    cap = min(Fraction(_BOARD_CAPS[book.company.board], 100), plan.terms.total_cap or Fraction(1))
    for measure in plan.measures:
        shares = sum(measure.live_plans.values()) + measure.other_plans
        if measure.capital and shares > cap * measure.capital:
            what = Text("All live plans", "全部在有效期内的计划所涉股票")
            yield _over("total_cap", measure.date, plan, what, shares, cap, measure.capital)
            return


def _measure_for(book: Book, batch: Batch) -> Measure | None:
    """That of the latest plan when the batch was granted."""
    plans = [plan for plan in book.plans.values() if plan.announced_on <= batch.granted_on]
    measures = [plan.measures[0] for plan in plans if plan.measures]
    due = [measure for measure in measures if measure.date <= batch.granted_on]
    return max(due + batch.plan.measures[:1], key=lambda measure: measure.date, default=None)


def person_cap(book: Book, plan: Plan) -> Iterator[Finding]:
    if book.company is None or book.company.board == "neeq":
        return
    scales = {batch: book.scale(through=batch.granted_on) for batch in book.batches()}
    reported = set()
    for batch in sorted(plan.batches(), key=lambda batch: batch.granted_on):
        if not (measure := _measure_for(book, batch)) or not measure.capital:
            continue
        limit, live = _PERSON_CAP * measure.capital, {plan.key, *measure.live_plans}
        alone = int(limit * scales[batch] / measure.scale)
        for who, holding in batch.holdings.items():
            held = holding.person.holdings
            if (len(held) == 1 and holding.grant.shares <= alone) or who in reported:
                continue
            shares = sum(
                other.grant.shares * measure.scale / scales[other.batch]
                for other in held
                if other.batch.granted_on <= batch.granted_on and other.batch.plan.key in live
            )
            if shares > limit and not holding.grant.specially_approved:
                reported.add(who)
                what = Text(
                    f"{who}'s grants under live plans, in shares of {measure.date},",
                    f"{who} 在有效期内各计划中累计获授（按 {measure.date} 的股本口径）",
                )
                yield _over(
                    "person_cap",
                    batch.granted_on,
                    plan,
                    what,
                    shares,
                    _PERSON_CAP,
                    measure.capital,
                    who,
                )


def reserve_cap(book: Book, plan: Plan) -> Iterator[Finding]:
    # Sizes are compared as drafted, where no rounding has touched them, unless one was amended.
    resized = any(
        key not in revision.before.pools or revision.before.pools[key].shares != terms.shares
        for revision in plan.revisions
        for key, terms in revision.after.pools.items()
    )
    sizes = {pool: pool.size if resized else pool.terms.shares for pool in plan.pools.values()}
    reserved, total = sum(n for pool, n in sizes.items() if pool.terms.reserve), sum(sizes.values())
    if reserved > _RESERVE_CAP * total:
        what = Text("The reserves", "预留权益")
        yield _over("reserve_cap", plan.announced_on, plan, what, reserved, _RESERVE_CAP, total)
