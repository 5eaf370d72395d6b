"""Limits on how many shares may be granted. Exactly at a limit passes."""

from collections.abc import Iterator
from datetime import date
from fractions import Fraction

from ledger.basics.text import Text
from ledger.compliance.finding import Finding
from ledger.compliance.recorded import company_on
from ledger.compliance.sources import own_rules
from ledger.compliance.words import called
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
            pool, unit = batch.pool.key, batch.pool.instrument.unit
            yield Finding(
                rule="pool_exceeded",
                date=batch.granted_on,
                plan=plan.key,
                pool=pool,
                limit=str(left),
                actual=str(granted),
                message=Text(
                    f"{granted} {unit.en} were granted from pool {pool}, which had {left} left.",
                    f"{batch.pool.name.zh}：本次授予 {granted} {unit.zh}，"
                    f"而当时尚可授予 {left} {unit.zh}。",
                ),
            )


def _board_cap(book: Book, day: date) -> Fraction:
    board = company_on(book, day).board
    return Fraction(_BOARD_CAPS[board if board == "neeq" or own_rules(board, day) else "main"], 100)


def total_cap(book: Book, plan: Plan) -> Iterator[Finding]:
    for measure in plan.measures:
        cap = min(_board_cap(book, measure.date), plan.terms.total_cap or Fraction(1))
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
    scales = {batch: book.scale(through=batch.granted_on) for batch in book.batches()}
    reported = set()
    for batch in sorted(plan.batches(), key=lambda batch: batch.granted_on):
        measure = _measure_for(book, batch)
        if not (measure and measure.capital) or company_on(book, batch.granted_on).board == "neeq":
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
                    f"{called(book, who).zh}在有效期内各计划中累计获授"
                    f"（按 {measure.date} 的股本口径）",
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
