"""Limits on prices: at grant, after a dividend, and on repurchase."""

import re
from collections.abc import Iterator
from datetime import date
from fractions import Fraction
from math import ceil

from ledger.basics.text import Text
from ledger.compliance.design import beyond_limit, binding_terms
from ledger.compliance.finding import Finding, Severity
from ledger.compliance.recorded import company_on, recorded
from ledger.compliance.words import called
from ledger.events.plans import Termination
from ledger.events.settlements import Repurchase, RepurchaseResolution
from ledger.replay.state.book import Book
from ledger.replay.state.holdings import Obligation
from ledger.replay.state.plans import Batch, Plan, Pool, Priced
from ledger.rules.adjustments import Price, adjusted, adjustment_for
from ledger.rules.repurchase import ASSUMED_DAY_COUNT, ASSUMED_RATES
from ledger.terms.plan import Terms
from ledger.values.spelling import figure, percent

_LONGER_AVERAGE = re.compile(r"\D*(20|60|120)\D*")
# The highest benchmark since 2015, and the most that a plan's own rate is taken for a deposit's.
_DEPOSIT_RATE, _HIGHEST_RATE = max(ASSUMED_RATES.values()), Fraction(5, 100)


def _up_to_the_fen(price: Fraction) -> Fraction:
    return Fraction(ceil(price * 100), 100)


def _reference(terms: Terms) -> Fraction:
    """The company chooses one of the 20-, 60- and 120-day averages, so the lowest binds."""
    prices = terms.reference_prices
    longer = [key for key in prices if _LONGER_AVERAGE.fullmatch(key)]
    chosen = min((prices[key] for key in longer), default=Fraction(0))
    return max([chosen, *(price for key, price in prices.items() if key not in longer)])


def _as_revised(book: Book, plan: Plan, key: str, least: Fraction) -> Fraction:
    """A revised draft prints its price after the distributions since the averages were taken."""
    day, terms = binding_terms(plan)
    quoted_on = priced_on = plan.announced_on
    for revision in plan.revisions:
        if revision.date <= day and key in revision.before.pools:
            before, after = revision.before.of_pool(key), revision.after.of_pool(key)
            if before.reference_prices != after.reference_prices:
                quoted_on = revision.date
            if before.pools[key].price != after.pools[key].price:
                priced_on = revision.date
    price, terms = Price(least, least), terms.of_pool(key)
    for moment in book.actions:
        if quoted_on <= moment.date <= priced_on > quoted_on:
            adjustment = adjustment_for([event for _, event in moment.entries], terms, False)
            price = adjusted(price, adjustment, terms, moment.date)
    return price.shown(terms)


def grant_price(book: Book, plan: Plan) -> Iterator[Finding]:
    day, terms = binding_terms(plan)
    par = company_on(book, day).par
    for key, drafted in terms.pools.items():
        pool, price = plan.pools[key], figure(drafted.price, 2)
        name = Text("the ", "") + pool.instrument.price
        under_par = name + Text(", which may not be under par,", "（不得低于面值）")
        if drafted.price < par:
            yield beyond_limit("grant_price", pool, day, under_par, price, figure(par, 2))
        for batch in pool.batches.values():
            if batch.grant_price < company_on(book, batch.granted_on).par <= drafted.price:
                granted = figure(batch.grant_price, 2)
                yield beyond_limit(
                    "grant_price", pool, batch.granted_on, under_par, granted, figure(par, 2)
                )
        rules, part = terms.of_pool(key), drafted.kind.least_price
        reference = _reference(rules)
        least = reference and _as_revised(book, plan, key, _up_to_the_fen(reference * part))
        if drafted.price < least:
            share, of = percent(part), figure(reference, 2)
            what = name + Text(
                f", due to be {share} of {of} or more,", f"（应不低于 {of} 的 {share}）"
            )
            severity: Severity = "notice" if rules.self_priced else "breach"
            yield beyond_limit("grant_price", pool, day, what, price, figure(least, 2), severity)


def _ceiling(row: Obligation, day: date, at_fault: bool) -> Fraction:
    """Wherever practice differs, the reading that allows most: dividends not deducted, and the
    highest rate, on 360 days, from the grant."""
    batch, accrual = row.holding.batch, row.pricing.accrual
    paid = row.holding.subscription
    since, price = (paid[0].date, paid[2]) if paid else (batch.granted_on, batch.grant_price)
    for moment, adjustment in batch.adjustments:
        if since < moment.date <= day and adjustment.factor != 1:
            price = _up_to_the_fen((price + adjustment.subscribed) / adjustment.factor)
    if not at_fault:
        rate = max(_DEPOSIT_RATE, min(accrual.rate, _HIGHEST_RATE) if accrual else 0)
        days = (max(day, accrual.end if accrual else day) - batch.granted_on).days
        price += price * rate * days / 360
    return _up_to_the_fen(price)


def _overpaid(
    book: Book, plan: Plan, seq: int, day: date, rows: list[Obligation]
) -> Iterator[Finding]:
    ending = plan.terminated.event if plan.terminated else None
    responsible = ending.responsible or () if isinstance(ending, Termination) else ()
    over: dict[tuple[Pool, Fraction, Fraction, bool], list[str]] = {}
    ceilings: dict[object, Fraction] = {}
    for row in rows:
        who = row.holding.person.id
        at_fault = row.cause == "disqualified" or (
            row.cause == "termination" and who in responsible
        )
        if (alike := (row.pricing, at_fault)) not in ceilings:
            ceilings[alike] = _ceiling(row, day, at_fault)
        ceiling, pricing = ceilings[alike], row.pricing
        if row.actual is None and not pricing.separate and pricing.price <= ceiling:
            continue
        if row.shares and row.amount > ceiling * row.shares:
            paid = Fraction(round(row.amount * 10_000 / row.shares), 10_000)
            over.setdefault((row.holding.batch.pool, paid, ceiling, at_fault), []).append(who)
    for (pool, paid, ceiling, at_fault), people in over.items():
        basis = Text("the grant price with deposit interest", "授予价格加银行同期存款利息")
        if at_fault:
            basis = Text(
                "the grant price, for someone disqualified or responsible",
                "授予价格（丧失资格或负有个人责任者不得加计利息）",
            )
        whose, price, limit = called(book, *people), figure(paid, 2), figure(ceiling, 2)
        yield Finding(
            rule="repurchase_price",
            date=day,
            plan=plan.key,
            pool=pool.key,
            participant=people[0] if len(set(people)) == 1 else None,
            limit=limit,
            actual=price,
            message=Text(
                f"The shares of {whose.en} are bought back at {price}, "
                f"above {basis.en}, which comes to {limit} at most.",
                f"{whose.zh}的回购价格为每股 {price} 元，高于{basis.zh}，即至多 {limit} 元。",
            ),
            event=seq,
        )


def repurchase_price(book: Book, plan: Plan) -> Iterator[Finding]:
    for seq, event in recorded(book, RepurchaseResolution):
        if event.plan == plan.key and seq in book.resolved:
            yield from _overpaid(book, plan, seq, event.date, book.resolved[seq])
    for seq, payment in recorded(book, Repurchase):
        if payment.plan == plan.key and payment.actual:
            rows = [row for row in book.repurchases.get(seq, ()) if row.actual]
            yield from _overpaid(book, plan, seq, payment.date, rows)


def _in_use(priced: Priced) -> bool:
    if isinstance(priced, Batch):
        return any(s.locked or s.lots for held in priced.holdings.values() for s in held.stakes)
    return isinstance(priced, Pool) and not priced.batches and not priced.plan.terminated


def price_floor(book: Book, plan: Plan) -> Iterator[Finding]:
    for key, pool in plan.pools.items():
        floor, name = figure(pool.rules.price_floor, 2), pool.name
        for priced in (pool, *pool.batches.values()):
            if (day := priced.price.floored_on) and _in_use(priced):
                yield Finding(
                    rule="price_floor",
                    date=day,
                    plan=plan.key,
                    pool=key,
                    limit=floor,
                    actual=figure(priced.shown_price, 2),
                    message=Text(
                        f"The dividend of {day} would not leave pool {key}'s price above {floor}. "
                        "Record the board's `price_decision`.",
                        f"{day} 派息后{name.zh}的价格将不高于 {floor} 元，请录入董事会定价。",
                    ),
                    action={"type": "price_decision", "plan": plan.key, "pool": key},
                )


def _pays_interest(pool: Pool) -> bool:
    terms = pool.rules
    bases = [*vars(terms.repurchase).values(), *(rule.price for rule in terms.departures.values())]
    bases += [
        b for rule in terms.terminations.values() for b in (rule.price, rule.responsible_price)
    ]
    holdings = (holding for batch in pool.batches.values() for holding in batch.holdings.values())
    return "with_interest" in bases or any(
        departure.price == "with_interest" for h in holdings for departure in h.person.departures
    )


def interest_assumed(book: Book, plan: Plan) -> Iterator[Finding]:
    for pool in plan.pools.values():
        interest, assumed = pool.rules.interest, []
        if interest.rates is None:
            rates = [(years, percent(rate)) for years, rate in ASSUMED_RATES.items()]
            en = ", ".join(f"{years}: {rate}" for years, rate in rates)
            zh = "、".join(f"满 {years} 年 {rate}" if years else rate for years, rate in rates)
            assumed.append(Text(f"rates: {{{en}}}", f"年利率 {zh}"))
        if interest.day_count is None:
            assumed.append(Text(f"day_count: {ASSUMED_DAY_COUNT}", f"每年 {ASSUMED_DAY_COUNT} 天"))
        if assumed and pool.instrument.issued_at_grant and _pays_interest(pool):
            terms = Text(", ", "，").join(assumed)
            yield Finding(
                rule="interest_assumed",
                severity="notice",
                date=plan.announced_on,
                plan=plan.key,
                message=Text(
                    f"Repurchase interest assumes {terms.en}. "
                    "State the company's own under `interest`.",
                    f"回购利息按默认值计算（{terms.zh}）。请在计划条款中填写公司实际采用的计息方法。",
                ),
                action={"type": "amendment", "plan": plan.key},
            )
