"""Random plan terms."""

from datetime import timedelta

BASES = ("grant_price", "with_interest", "lower_of_market")
GRADES = {"A": "100%", "B": "85%", "合格": "2/3", "D": "0%"}
METRICS = ("revenue", "profit")
TREATMENTS = {
    "resignation": "forfeit",
    "retirement": "pro_rata",
    "layoff": "grace",
    "transfer": "current_year",
    "demotion": "reduce",
    "death_on_duty": "keep",
    "withdrawal": "forfeit",
    "disability": "board",
}
_PORTIONS = (
    ("50%", "50%"),
    ("40%", "30%", "30%"),
    ("1/3", "1/3", "1/3"),
    ("33%", "33%", "0.34"),
    ("10%", "20%", "30%", "40%"),
)


def _of_a_metric(dice, year):
    low, high = 100, 120
    measure = dice.pick(
        {},
        {"average_since": year - 1},
        {"sum_since": year - 1},
        {"growth_over": year - 1},
        {"growth_over": [year - 2, year - 1]},
        {"cagr_over": year - 2},
    )
    if "sum_since" in measure:
        low, high = 200, 250
    elif "growth_over" in measure or "cagr_over" in measure:
        low, high = "0%", "10%"
    bounds = [
        {"at_least": low},
        {"above": low},
        {"steps": [{"at_least": low, "ratio": "80%"}, {"at_least": high, "ratio": "100%"}]},
    ]
    if "cagr_over" not in measure:
        line = {"trigger": low, "target": high}
        bounds += [line, line | {"at_trigger": "80%"}]
    if not measure:
        bounds += [
            {"at_least": "industry_average"},
            {"at_least": dice.pick("peer_p75", "peer_p50")},
        ]
    return {"metric": dice.choice(METRICS), **measure, **dice.choice(bounds)}


def condition(dice, year):
    first, second = _of_a_metric(dice, year), _of_a_metric(dice, year)
    weighted = [first | {"weight": "60%"}, second | {"weight": "40%"}]
    goals = [
        {"metric": "revenue", "target": 120, "weight": "55%"} | dice.maybe(0.5, cap="110%"),
        {"metric": "profit", "target": 250, "weight": "45%", "sum_since": year - 1},
    ]
    bound = dice.pick({"at_least": "100%"}, {"trigger": "85%", "target": "100%"})
    return dice.pick(
        *(first, first, {"all": [first, second]}, {"any": [first, second]}),
        *({"weighted": weighted}, {"achievement": goals, **bound}),
    )


def _tranches(dice, year):
    first, step, conditional = dice.pick(12, 12, 18), dice.pick(12, 12, 6), dice.chance(0.4)
    tranches = []
    for index, portion in enumerate(dice.choice(_PORTIONS)):
        months = first + step * index
        tranche = {"months": months, "portion": portion, "year": year + index}
        if conditional:
            tranche["condition"] = condition(dice, year + index)
        tranches.append(tranche | dice.maybe(0.15, until=months + dice.pick(6, 24)))
    return tranches


def _pool(dice, day):
    instrument = dice.pick("type1", "type1", "type1", "type2", "option", "option")
    starts = ["grant", "first_grant"]
    starts += ["registration", "first_registration"] * (instrument != "type2")
    starts += ["listing"] * (instrument == "type1")
    pool = {
        "instrument": instrument,
        "shares": dice.randint(100_000, 900_000),
        "price": dice.pick(dice.yuan(1, 2), dice.yuan(3, 12), dice.yuan(3, 60)),
        "tranches": _tranches(dice, day.year),
        **dice.maybe(0.25, counted_from=dice.choice(starts), lock_from=dice.choice(starts)),
        **dice.maybe(0.2, source="treasury"),
    }
    if dice.chance(0.3):
        own = _rules(dice, dice.some(TREATMENTS, 3))
        pool |= dice.maybe(0.5, **own)
        if "ratings" in pool or "score_bands" in pool:
            pool |= {"ratings": GRADES | {"B": "60%"}, "score_bands": own["score_bands"][:1]}
    if dice.chance(0.3):
        after = day + timedelta(dice.randint(0, 200))
        pool["late"] = {"granted_after": after, "tranches": _tranches(dice, day.year + 1)}
    return pool


def bases(dice):
    causes = ("company", "individual", "expiry", "waiver", "termination")
    return dice.maybe(0.7, **{cause: dice.choice(BASES) for cause in causes})


def interest(dice):
    rates = dice.pick({0: "0.35%"}, {0: "1.5%", 1: "1.75%", 3: "2.75%"})
    return dice.maybe(0.35, rates=rates, day_count=360, principal="paid_price", form="separate")


def _departure_rule(dice, treatment):
    rule = {"treatment": treatment, "price": dice.choice(BASES)}
    if treatment == "grace":
        rule |= dice.maybe(0.5, grace_months=dice.pick(1, 3, 12))
    rule |= dice.maybe(0.2 * (treatment != "forfeit"), accelerate=True)
    return rule | dice.maybe(0.2, waive_rating=True, clawback=True)


def _rules(dice, reasons):
    """The terms that a plan has, and that a pool may have of its own."""
    rounding = dice.maybe(
        0.3, price_places=dice.randint(3, 5), carry="exact", shares="half_up", tranches="half_up"
    )
    days = {"start": dice.pick("grant", "listing"), "end": dice.pick("payment", "departure")}
    ending = {"price": dice.choice(BASES), "responsible_price": dice.choice(BASES)}
    terms = {
        "rounding": rounding,
        "repurchase": bases(dice),
        "interest": interest(dice) | dice.maybe(0.4, **days),
        "departures": {reason: _departure_rule(dice, TREATMENTS[reason]) for reason in reasons},
        "terminations": {"audit": ending},
    }
    if dice.chance(0.6):
        bands = [{"at_least": 80, "ratio": "100%"}, {"at_least": 60, "ratio": "70%"}]
        terms |= {"ratings": GRADES, "score_bands": bands}
    return terms | dice.maybe(
        0.3,
        window_opens="day_after",
        dividends="withhold",
        dividend_basis="paid",
        price_floor=dice.pick("0.5", "3"),
        rights_after_registration=dice.pick("subscription", "none"),
    )


def plan(dice, day, key):
    pools = {"first": _pool(dice, day)}
    if dice.chance(0.4):
        pools["reserve"] = _pool(dice, day) | dice.maybe(0.7, reserve=True)
    terms = _rules(dice, TREATMENTS)
    if dice.chance(0.3):
        terms |= {"officer_hold": dice.pick("20%", "1/3"), "officer_hold_locks": dice.chance(0.9)}
    return {"type": "plan", "plan": key, "pools": pools, **terms}
