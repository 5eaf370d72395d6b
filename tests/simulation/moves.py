"""What may happen next. A move reads the model's world, and returns events without their date.

Most of what they return is possible. The rest is what the ledger must refuse.
"""

from tests.simulation import terms
from tests.simulation.dice import PEOPLE
from tests.simulation.model.arithmetic import DAY


def naming(dice, pool, batch=None):
    """The fields that name a pool, and at times one of its batches."""
    fields = {"plan": pool.plan.key}
    if len(pool.plan.pools) > 1 or dice.chance(0.5):
        fields["pool"] = pool.key
    if batch and dice.chance(0.6 if len(pool.batches) > 1 else 0.2):
        fields["granted_on"] = batch.granted_on
    return fields


def close(dice):
    return {"type": "market_price", "close": dice.yuan(2, 90)}


def price_of(priced):
    """A pool's or a batch's."""
    return f"{float(getattr(priced, 'pool', priced).rounded(priced.price.value)):.5f}"


def new_plan(dice, world):
    return [terms.plan(dice, world.today, f"P{len(world.plans) + 1}")]


def _valuation(dice, pool, day):
    locks = [tranche["months"] for tranche in pool.schedule(day)]
    market = {"volatility": dice.pick("18.5%", "0.42"), "rate": "2.1%"}
    market |= dice.maybe(0.4, dividend_yield="0.8%")
    call = market | {"spot": dice.yuan(5, 90)}
    each = {name: [call[name]] * len(locks) for name in ("volatility", "rate")}
    call |= dice.pick(each, {"years": "3.5"}, each | {"years": list(range(2, len(locks) + 2))})
    value = dice.pick(
        {"close": dice.yuan(20, 200)},
        {"unit_value": dice.yuan(1, 20)},
        {"unit_value": [dice.yuan(1, 20) for _ in locks]},
        {"black_scholes": call, "unit_places": dice.pick(2, 4)},
    )
    put = market | {"years": 4} | dice.maybe(1 if "unit_value" in value else 0.3, spot=12)
    if dice.chance(0.3):
        discount = dice.pick(dice.yuan(0.5, 4), put)
        value |= {"officer_discount": discount, "unit_places": 3}
    months = [lock + dice.pick(0, 1, 5, -2) for lock in locks]
    value |= dice.maybe(0.15, months=months, method="straight_line")
    value |= dice.pick(
        {}, {}, {"count": "days"}, {"first_month": dice.pick("whole", "none", "0.55")}
    )
    return {"type": "valuation", **naming(dice, pool), **value}


def grants(dice, world):
    pool = min(world.pools(), key=lambda pool: len(pool.batches) + 9 * pool.plan.ended)
    events = [_valuation(dice, pool, world.today)]
    price = price_of(pool)
    if dice.chance(0.15):
        price = dice.yuan(2, 30)
        decision = {"price": price, "granted_on": world.today}
        decision |= dice.maybe(0.5, adjusted_through=world.today + 90 * DAY)
        events.append({"type": "price_decision", **naming(dice, pool), **decision})
    for who in dice.some(PEOPLE, 4):
        extras = dice.maybe(0.1, price=price, name=f"员工{who}") | dice.maybe(
            0.6 if "officer_hold" in pool.plan.terms else 0.15, role="officer"
        )
        grant = {"participant": who, "shares": dice.shares(), **extras}
        events.append({"type": "grant", **naming(dice, pool), **grant})
    declined = {"type": "waiver", **naming(dice, pool), **grant, "granted_on": world.today}
    if not extras and dice.chance(0.15):
        events.append(declined | dice.maybe(0.5, shares=1 + grant["shares"] // 3))
    return events


def registration(dice, world):
    waiting = [batch for batch in world.batches() if not batch.registered_on]
    for batch in [batch for batch in waiting if batch.type1 or batch.option][-1:]:
        listed = {"listed_on": world.today + dice.randint(0, 9) * DAY}
        some = dice.maybe(0.2, **{dice.pick("participants", "excluding"): [min(batch.grants)]})
        some |= dice.maybe(0.1 * batch.type1, from_treasury=dice.pick(0, 7, 500))
        yield {"type": "registration", **naming(dice, batch.pool, batch), **listed, **some}
        yield close(dice)


def _of_a_grant(dice, grant):
    tranche = dice.maybe(0.4, tranche=dice.randint(1, len(grant.parts)))
    return {**naming(dice, grant.batch.pool, grant.batch), "participant": grant.who, **tranche}


def _open_grants(world):
    return [g for g in world.grants() if any(part.locked or part.lots for part in g.parts)]


def waiver(dice, world):
    if grants := _open_grants(world):
        grant = min(dice.choices(grants, k=2), key=lambda grant: grant.batch.subscribed)
        if grant.batch.subscribed or dice.chance(0.2):
            part = dice.choice(grant.parts)
            shares = dice.pick(part.locked, part.locked // 3) or 1
            yield {
                "type": "waiver",
                **_of_a_grant(dice, grant),
                "tranche": part.number,
                "shares": shares,
            } | dice.maybe(0.4, of_qualified=True)
            return
        locked = sum(part.locked for part in grant.parts)
        shares = dice.pick(1, locked, *(dice.randint(1, 1 + locked // 4) for _ in range(3)))
        yield {"type": "waiver", **_of_a_grant(dice, grant), "shares": shares}


def share_correction(dice, world):
    if grants := _open_grants(world):
        fields = _of_a_grant(dice, dice.choice(grants))
        yield {"type": "share_correction", **fields, "shares": dice.pick(1, -1, 2, -3)}


def share_capital(dice, world):
    total = dice.pick(world.capital, dice.randint(10**8, 10**9))
    yield {"type": "share_capital", "total": total, **dice.maybe(0.6, treasury=total // 2_000)}


def distribution(dice, world):
    dividend = dice.pick({"per_10": dice.yuan(0.1, 9)}, {"per_share": "0.1234"})
    spread = {"participating_shares": 98_765_432, "total_shares": 100_000_000}
    dividend |= dice.pick({}, {}, spread, {"virtual_per_share": "0.009876"})
    actions = [
        {"type": "dividend", **dividend},
        {"type": "bonus_issue", "per_10": dice.pick(2, 4, "3.998761"), "source": "reserve"},
        {"type": "bonus_issue", "per_share": dice.pick("0.1", "0.3"), "source": "profit"},
    ]
    actions[1] |= spread if dice.chance(0.15) else {}
    excluding = dice.chance(0.3)
    if dice.chance(0.15):
        yield from share_capital(dice, world)
    for index in dice.pick([0], [0], [1], [0, 1], [0, 1, 2]):
        yield actions[index] | dice.maybe(0.85 * excluding, excludes_pending=True)


def other_action(dice, world):
    rights = {"per_10": dice.pick(2, 3), "price": dice.yuan(3, 9), "close": dice.yuan(9, 30)}
    yield dice.pick(
        {"type": "split", "ratio": dice.pick(2, "1.5")},
        {"type": "consolidation", "ratio": dice.pick("0.5", "1/3")},
        {"type": "rights_issue", **rights},
        {"type": "rights_issue", **rights},
        {"type": "new_issue", "shares": 5_000_000},
    )


def price_decision(dice, world):
    batch = dice.choice(world.batches())
    fields = naming(dice, batch.pool, batch)
    through = dice.maybe(0.5, adjusted_through=world.today + dice.randint(0, 200) * DAY)
    yield {"type": "price_decision", **fields, "price": dice.yuan(1, 30), **through}


def departure(dice, world):
    grant = dice.choice(_open_grants(world) or world.grants())
    reason = dice.choice([*terms.TREATMENTS, "retirement", "layoff", "借调"])
    event = {"type": "departure", "participant": grant.who, "reason": reason}
    treatment = terms.TREATMENTS.get(reason, "board")
    if dice.chance(0.9 if treatment == "board" else 0.1):
        treatment = event["treatment"] = dice.choice([*terms.TREATMENTS.values()][:-1])
    event |= dice.maybe(0.95 if treatment == "reduce" else 0.01, keep=dice.pick("2/3", "50%"))
    event |= dice.maybe(0.3 * (treatment == "pro_rata"), months=dice.randint(0, 7))
    overrides = {"price": dice.choice(terms.BASES), "waive_rating": dice.chance(0.7)}
    event |= dice.maybe(0.15 * (treatment != "forfeit"), accelerate=True)
    if dice.chance(0.1):
        event |= {"plan": grant.batch.plan.key, "gains": dice.yuan(1, 90_000)}
    yield event | dice.maybe(0.2, plan=grant.batch.plan.key, **overrides)


def termination(dice, world):
    details = dice.maybe(0.5, reason="audit", accounting="forfeiture")
    details |= dice.maybe(0.5, responsible=[dice.choice(world.grants()).who])
    yield {"type": "termination", "plan": dice.choice(sorted(world.plans)), **details}


def amendment(dice, world):
    pool = dice.choice(world.pools())
    shift, schedule = dice.pick(6, -3), pool.terms["tranches"]
    moved = [
        tranche
        | {name: max(tranche[name] + shift, 1) for name in ("months", "until") if name in tranche}
        for tranche in schedule
    ]
    retargeted = [
        tranche | dice.maybe(0.6, condition=terms.condition(dice, tranche["year"]))
        for tranche in schedule
    ]
    portions = dice.sample([tranche["portion"] for tranche in schedule], len(schedule))
    reshared = [one | {"portion": portion} for one, portion in zip(schedule, portions, strict=True)]
    grades = {grade: dice.pick("100%", "50%", "0%") for grade in terms.GRADES}
    changes = dice.pick(
        {"repurchase": terms.bases(dice) | {"expiry": "with_interest"}},
        {"interest": terms.interest(dice) | {"day_count": 365}},
        {"pools": {pool.key: {"price": dice.yuan(2, 30)}}},
        {"pools": {pool.key: {"tranches": moved}}},
        {"pools": {pool.key: {"tranches": moved}}},
        {"pools": {pool.key: {"tranches": retargeted}}},
        {"pools": {pool.key: {"tranches": retargeted}}},
        {"pools": {pool.key: {"tranches": reshared}}},
        *[{"ratings": grades}] * ("ratings" in pool.plan.terms),
    )
    yield {"type": "amendment", "plan": pool.plan.key, **changes}


def estimate(dice, world):
    batch = dice.choice(world.batches())
    tranche = dice.maybe(0.5, tranche=dice.randint(1, len(batch.tranches)))
    expected = dice.pick("90%", "2/3", "50%", "100%", "0%")
    yield {"type": "estimate", **naming(dice, batch.pool, batch), **tranche, "expected": expected}


def appraisal(dice, world):
    if officers := [grant.who for grant in world.grants() if grant.officer]:
        term = dice.maybe(0.3, term_ends=world.today - dice.randint(0, 900) * DAY)
        passed = {"term_appraised": dice.chance(0.9), **term}
        yield {"type": "participant", "participant": dice.choice(officers), **passed}


def paperwork(dice, world):
    plan, day = dice.choice(sorted(world.plans)), world.today
    yield dice.pick(
        {"type": "approval", "plan": plan},
        {"type": "participant", "participant": dice.choice(PEOPLE), "role": "director"},
        {"type": "account", "account": "finance_cost", "code": "660301"},
        {"type": "tax_payment", "participant": dice.choice(world.grants()).who, "amount": 100},
        {"type": "closure", "until": day + dice.randint(0, 20) * DAY},
        {"type": "disclosure", "kind": dice.pick("annual", "quarterly")},
    )
