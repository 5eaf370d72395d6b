"""The moves that assess, release and repurchase."""

from tests.simulation import terms
from tests.simulation.model.arithmetic import DAY
from tests.simulation.model.releasing import RELEASES
from tests.simulation.moves import close, naming, price_of


def _narrowing(dice, grants):
    people = dice.some(grant.who for grant in grants)
    return dice.pick({}, {}, {}, {}, {"participants": people}, {"excluding": people[:1]})


def _results(dice, year):
    def figure():
        return dice.pick(100, 110, 120, 121, 132, dice.randint(90, 160))

    return {
        "type": "results",
        "year": year,
        "metrics": {metric: figure() for metric in terms.METRICS},
        "industry": {metric: figure() for metric in terms.METRICS},
        "peers": {metric: [figure() for _ in range(4)] for metric in terms.METRICS},
    }


def _rating(dice, who, year):
    mark = dice.pick(
        {"grade": "A"},
        {"grade": dice.choice(list(terms.GRADES))},
        {"score": dice.pick(59, 60, "79.5", 80)},
        {"ratio": dice.pick("75%", "1/3")},
    )
    unit = dice.maybe(0.1, unit_ratio="90%")
    return {"type": "rating", "participant": who, "year": year, **mark, **unit}


def _evidence(dice, world, pool, number):
    """The results and ratings that the tranche still lacks, but for a few."""
    years, unrated = set(), set()
    for batch in pool.batches:
        for tranche in batch.tranches[number - 1 : number]:
            if "condition" in tranche:
                years.update(range(tranche["year"] - 2, tranche["year"] + 1))
            if "ratings" in pool.rules:
                unrated.update((who, tranche["year"]) for who in batch.grants)
    for year in sorted(years):
        if ("metrics", year, "profit") not in world.results and dice.chance(0.98):
            yield _results(dice, year)
    for who, year in sorted(unrated):
        if dice.chance(0.05 if (who, year, None) in world.ratings else 0.98):
            yield _rating(dice, who, year) | dice.maybe(0.1, plan=pool.plan.key)


def annual_report(dice, world):
    """Results and ratings that come before any assessment, and at times replace earlier ones."""
    batch = dice.choice(world.batches())
    yield from _evidence(dice, world, batch.pool, dice.randint(1, len(batch.tranches)))
    if dice.chance(0.3):
        yield _results(dice, world.today.year - 1)


def assessment(dice, world):
    due = [(g, p) for g in world.grants() for p in g.parts if p.locked and not p.assessed]
    if due:
        grant, part = min(dice.choices(due, k=3), key=lambda pair: pair[1].number)
        batch = grant.batch
        fields = naming(dice, batch.pool, batch) | _narrowing(dice, batch.grants.values())
        fields |= dice.maybe(0.35, company_ratio=dice.pick("0%", "80%", "2/3", "100%"))
        yield {"type": "assessment", "tranche": part.number, **fields}
        yield from _evidence(dice, world, batch.pool, part.number)


def _releasable(dice, world):
    late = dice.chance(0.25)
    for grant in world.grants():
        for part in grant.parts:
            expired = any(one.cause == "expiry" for one in (*part.lapses, *part.lots))
            opening = grant.batch.opening(part.number)
            if (part.locked or (late and expired)) and opening and opening <= world.today + DAY:
                yield grant, part


def release(dice, world):
    if due := list(_releasable(dice, world)):
        grant, part = dice.choice(due)
        batch = grant.batch
        fields = naming(dice, batch.pool, batch) | _narrowing(dice, batch.grants.values())
        fields |= dice.maybe(0.05 if part.locked else 0.9, overdue="made up")
        received = dice.pick(0, part.locked // 2, part.locked, part.locked + 1)
        fields |= dice.maybe(0.2, actual={grant.who: received})
        some = {"officer_locked" if batch.type1 else "from_treasury": dice.pick(1, 7, 500)}
        kind = RELEASES[batch.pool.terms["instrument"]]
        if batch.option and dice.chance(0.7):
            kind = "exercise"
            yield from _exercises(dice, grant, part)
        else:
            yield {"type": kind, "tranche": part.number, **fields, **dice.maybe(0.15, **some)}
            yield from _wrong_payment(dice, grant, kind)
        if not part.assessed and dice.chance(0.15):
            yield _qualification(dice, grant, part)
        if not (part.stated is not None and len(batch.grants) == 1):
            yield from _evidence(dice, world, batch.pool, part.number)
        yield close(dice)


def _exercises(dice, grant, part):
    batch, sure = grant.batch, part.locked if part.assessed else part.locked // 3
    fields = {"type": "exercise", "plan": batch.plan.key, "participant": grant.who}
    fields |= dice.maybe(0.7, tranche=part.number, pool=batch.pool.key, granted_on=batch.granted_on)
    fields |= dice.maybe(0.1, price=price_of(batch), from_treasury=1)
    for shares in dice.pick([sure], [sure // 3], [sure // 2], [sure // 4] * 2, [sure + 1]):
        yield fields | {"shares": shares or 1, "id": f"x{dice.getrandbits(32)}"}


def _of_the_grant(grant):
    return dict(zip(("participant", "plan", "pool", "granted_on"), grant.key, strict=True))


def _qualification(dice, grant, part):
    shares = dice.pick(0, part.locked, part.locked * 4 // 5, part.locked // 3)
    return {
        "type": "qualification",
        **_of_the_grant(grant),
        "tranche": part.number,
        "shares": shares,
    }


def qualification(dice, world):
    if due := [(g, p) for g in world.grants() for p in g.parts[:2] if p.locked and not p.assessed]:
        yield _qualification(dice, *dice.choice(due))


def _wrong_payment(dice, grant, kind):
    if dice.chance(0.08):
        yield {
            "type": "payment",
            **_of_the_grant(grant),
            "of": kind,
            "amount": dice.yuan(1, 90_000),
        }


def repayment(dice, world):
    for grant in [grant for grant in world.grants() if grant.overpaid][:1]:
        amount = dice.yuan(1, 20_000)
        yield {"type": "payment", **_of_the_grant(grant), "of": "difference", "amount": amount}
    for who, plan in list(world.gains)[:1]:
        yield {"type": "clawback_repayment", "participant": who, "plan": plan, "amount": "0.01"}


def cancellation(dice, world):
    if lapses := [(g, p, one) for g in world.grants() for p in g.parts for one in p.lapses]:
        yield {"type": "cancellation", **_covering(dice, *dice.choice(lapses))}


def _lots(world, resolved):
    lots = [(g, part, lot) for g in world.grants() for part in g.parts for lot in part.lots]
    return [(g, part, lot) for g, part, lot in lots if bool(lot.resolution) == resolved]


def _covering(dice, grant, part, lot):
    fields = naming(dice, grant.batch.pool, grant.batch) if dice.chance(0.3) else {}
    fields |= dice.maybe(0.2, causes=[lot.cause], tranche=part.number)
    others = [dice.choice(list(grant.batch.grants))]
    fields |= dice.pick({}, {}, {}, {"participants": [grant.who]}, {"excluding": others})
    return {"plan": grant.batch.plan.key, **fields}


def _counts(dice, grant, lot):
    return dice.maybe(0.15, counts={grant.who: dice.pick(1 + lot.shares // 2, lot.shares + 1)})


def early_resolution(dice, departure, plan):
    """One that names a leaver before their last day, which is at times too far off."""
    day = departure["date"] - dice.pick(1, 20, 45, 89, 92, 93) * DAY
    named = {"plan": plan, "participants": [departure["participant"]]}
    named |= dice.maybe(0.2, tranche=2)
    named |= dice.maybe(
        0.2 * (departure["reason"] in terms.TREATMENTS), causes=[departure["reason"]]
    )
    return {"type": "repurchase_resolution", "date": day, "market_price": "5.55", **named}


def resolution(dice, world):
    if lots := _lots(world, resolved=False):
        prices = dice.maybe(0.9, market_price=dice.yuan(1, 30))
        prices |= dice.maybe(0.2, price=dice.yuan(1, 30))
        through = dice.maybe(0.25 * bool(prices), adjusted_through=world.today + 120 * DAY)
        grant, part, lot = dice.choice(lots)
        fields = _covering(dice, grant, part, lot) | prices | through | _counts(dice, grant, lot)
        fields |= dice.maybe(0.15, interest_until=world.today + dice.randint(-5, 40) * DAY)
        yield {"type": "repurchase_resolution", "id": f"决议-{world.today}", **fields}


def repurchase(dice, world):
    if lots := _lots(world, resolved=True):
        grant, part, lot = dice.choice(lots)
        fields = dice.maybe(0.3, resolution=lot.resolution.event["id"])
        fields |= dice.maybe(0.15, actual={grant.who: dice.yuan(1, 500_000)})
        fields |= _counts(dice, grant, lot)
        fields |= dice.maybe(0.3, paid_on=world.today - dice.randint(0, 9) * DAY)
        yield {"type": "repurchase", **_covering(dice, grant, part, lot), **fields}
        yield from () if "actual" in fields else _wrong_payment(dice, grant, "repurchase")
