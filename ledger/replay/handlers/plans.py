"""Announcing, approving and amending a plan."""

from ledger.basics.problems import Problem, Refused
from ledger.basics.text import Text
from ledger.events.plans import Amendment, Approval, PlanDraft
from ledger.replay.cap_usage import measure, measure_again
from ledger.replay.expiring import set_windows
from ledger.replay.handlers.prices import set_price
from ledger.replay.selecting import plan_of
from ledger.replay.splitting import split_afresh
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Stake
from ledger.replay.state.plans import Batch, Plan, Pool, Priced, Revision
from ledger.replay.state.steps import PriceStep
from ledger.rules.rounding import half_up, to_places
from ledger.terms.amending import amended
from ledger.terms.plan import Terms


def _open_pool(book: Book, plan: Plan, key: str) -> None:
    pool = plan.pools[key] = Pool(plan, key)
    said = Text("the plan's ", "计划确定的") + pool.instrument.price
    pool.price_steps.append(PriceStep(book.now, None, pool.shown_price, lambda: said))


def announce(book: Book, event: PlanDraft) -> None:
    if event.plan in book.plans:
        cause = Text(f"Plan {event.plan} is already recorded.", f"计划 {event.plan} 已录入。")
        remedy = Text(
            "Record an `amendment`, or void the first in the same file as its correction.",
            "请录入计划变更；如属录入错误，请更正原事件。",
        )
        raise Refused(Problem(cause, remedy, "plan"))
    plan = book.plans[event.plan] = Plan(event.plan, event, event.date)
    # The stored form keeps no order of pools. Filings list reserves last.
    for key in sorted(event.pools, key=lambda key: (event.pools[key].reserve, key)):
        _open_pool(book, plan, key)
    measure(book, plan)


def approve(book: Book, event: Approval) -> None:
    plan = plan_of(book, event.plan)
    book.claim(plan)
    # A later approval is that of an amendment, and restarts no deadline.
    if plan.approval is None:
        plan.approval = event
        measure(book, plan)


def _vet(book: Book, plan: Plan, terms: Terms) -> None:
    problems = list(terms.problems()) if book.checking else []
    for batch in plan.batches():
        key, pool = batch.pool.key, terms.pools[batch.pool.key]
        fewer = len(pool.schedule(batch.granted_on)) < len(batch.tranches)
        if fewer or pool.instrument != batch.pool.terms.instrument:
            cause = Text(
                "A pool that is granted cannot change its instrument or lose a tranche.",
                "已授予的部分不能变更激励工具，也不能减少期数。",
            )
            remedy = Text("Keep both, or terminate the plan.", "请保持两者不变，或终止该计划。")
            problems.append(Problem(cause, remedy, f"pools.{key}"))
            break
        if batch.issued and not batch.listed_on and terms.counts_from_listing(key):
            cause = Text(
                f"The registration of {batch.registered_on} gives no listing day to count from.",
                f"{batch.registered_on} 的授予登记未填写上市日，无法自上市日起算。",
            )
            remedy = Text(
                "Void it in the same file, and record it again with listed_on.",
                "请更正该授予登记，补充上市日。",
            )
            problems.append(Problem(cause, remedy))
    if problems:
        raise Refused(*problems)


def _reschedule(book: Book, batch: Batch) -> None:
    batch.tranches = batch.pool.terms.schedule(batch.granted_on)
    known, portions = len(batch.portions), [tranche.portion for tranche in batch.tranches]
    if portions != batch.portions:
        batch.portions = portions
        for holding in batch.holdings.values():
            stakes = [s for s in holding.stakes if s.locked and s.assessed_on is None]
            added = [Stake(number + 1) for number in range(known, len(portions))]
            for stake in added:
                stake.rating_waived = holding.stakes[-1].rating_waived
            whole = bool(stakes) and stakes[-1] is holding.stakes[-1] and not stakes[-1].prorated
            holding.stakes += added
            if whole:
                shares = sum(stake.locked for stake in stakes)
                formula = split_afresh(book, holding, stakes + added, shares)
                book.explain(holding, "locked", formula)
    set_windows(book, batch)


def _change_rules(book: Book, priced: Priced, key: str) -> None:
    """A price that was carried unrounded comes under the new rounding at once."""
    before, priced.rules = priced.rules, priced.plan.terms.of_pool(key)
    priced.instrument = priced.plan.terms.pools[key].kind
    price, new = priced.price, priced.rules.rounding
    if before.rounding.carry == "exact" != new.carry:
        value, paid = (half_up(one, new.price_places) for one in (price.value, price.paid))
        priced.price = price._replace(value=value, paid=paid)
    if (old := price.shown(before)) != priced.shown_price:
        worked = to_places(price.value, priced.shown_price, new.price_places)
        said = Text(f"rounded as amended: {worked}", f"按变更后的规则取值：{worked}")
        priced.price_steps.append(PriceStep(book.now, old, priced.shown_price, lambda: said))


def amend(book: Book, event: Amendment) -> None:
    plan = plan_of(book, event.plan)
    before, after = plan.terms, amended(plan.terms, event.changes)
    _vet(book, plan, after)
    prices = {key: pool.shown_price for key, pool in plan.pools.items()}
    plan.revisions.append(Revision(event.date, before, after, prices))
    plan.terms = after
    for key, terms in after.pools.items():
        if key not in plan.pools:
            _open_pool(book, plan, key)
            continue
        pool, old = plan.pools[key], before.pools[key]
        for priced in (pool, *pool.batches.values()):
            _change_rules(book, priced, key)
        # A size or price that is merely repeated keeps its adjustments.
        if terms.shares != old.shares:
            pool.ungranted += terms.shares - pool.size
            pool.size = terms.shares
        if terms.price != old.price:
            unpaid = [batch for batch in pool.batches.values() if not batch.issued]
            for priced in (pool, *unpaid):
                set_price(book.now, priced, terms.price, Text("amended to", "变更为"))
        for batch in pool.batches.values():
            _reschedule(book, batch)
    measure_again(book, plan)
