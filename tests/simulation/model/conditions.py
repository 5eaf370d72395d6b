"""The company's ratio, and a person's."""

from fractions import Fraction

from tests.simulation.model.arithmetic import number, require


def _figure(world, group, year, metric):
    require((group, year, metric) in world.results, "missing result")
    return world.results[group, year, metric]


def _total(world, metric, years):
    return sum(number(_figure(world, "metrics", year, metric)) for year in years)


def _achieved(world, goal, year):
    rate = _value(world, goal, year) / number(goal["target"])
    return number(goal["weight"]) * min(rate, number(goal["cap"]) if "cap" in goal else rate)


def _value(world, condition, year):
    if "achievement" in condition:
        world.met.add("an achievement rate")
        return sum(_achieved(world, goal, year) for goal in condition["achievement"])
    metric = condition["metric"]
    years = range(condition.get("sum_since") or condition.get("average_since") or year, year + 1)
    value = _total(world, metric, years) / (len(years) if "average_since" in condition else 1)
    if over := condition.get("growth_over") or condition.get("cagr_over"):
        over = over if isinstance(over, list) else [over]
        base = _total(world, metric, over) / len(over)
        require(base, "growth over nothing")
        return (value - base) / abs(base)
    return value


def _bound(world, bound, metric, year):
    if bound == "industry_average":
        return number(_figure(world, "industry", year, metric))
    if not str(bound).startswith("peer_p"):
        return number(bound)
    peers = sorted(map(number, _figure(world, "peers", year, metric)))
    below, part = divmod(Fraction(int(bound[6:]), 100) * (len(peers) - 1), 1)
    return peers[below] + (part and part * (peers[below + 1] - peers[below]))


def company_ratio(world, condition, year):
    if "metric" not in condition and "achievement" not in condition:
        ((form, members),) = [item for item in condition.items() if item[0] != "weight"]
        ratios = [company_ratio(world, member, year) for member in members]
        if form == "weighted":
            return sum(number(m["weight"]) * r for m, r in zip(members, ratios, strict=True))
        return min(ratios) if form == "all" else max(ratios)
    value = _value(world, condition, year)

    def bound(typed):
        # Compound growth is compared as the whole growth that the yearly rate would come to.
        years = year - condition.get("cagr_over", year - 1)
        return (1 + _bound(world, typed, condition.get("metric"), year)) ** years - 1

    if "steps" in condition:
        reached = [step for step in condition["steps"] if value >= bound(step["at_least"])]
        return max((number(step["ratio"]) for step in reached), default=Fraction(0))
    if "target" in condition:
        trigger, target = number(condition["trigger"]), number(condition["target"])
        if not trigger <= value < target:
            return Fraction(value >= target)
        if "at_trigger" not in condition:
            return value / target
        world.met.add("a ratio on the line from the trigger")
        return 1 - (1 - number(condition["at_trigger"])) * (target - value) / (target - trigger)
    if "above" in condition:
        return Fraction(value > bound(condition["above"]))
    return Fraction(value >= bound(condition["at_least"]))


def rating_of(world, grant, year):
    of_the_plan = world.ratings.get((grant.who, year, grant.batch.plan.key))
    return of_the_plan or world.ratings.get((grant.who, year, None))


def individual_ratio(rules, rating):
    grades, bands = rules.get("ratings", {}), rules.get("score_bands", [])
    if not (grades or bands or (rating and "ratio" in rating)):
        return 1
    require(rating, "missing rating")
    if "grade" in rating:
        require(rating["grade"] in grades, "unknown grade")
        ratio = grades[rating["grade"]]
    elif "score" in rating:
        require(bands, "no score bands")
        reached = [band for band in bands if number(rating["score"]) >= number(band["at_least"])]
        ratio = max(reached, key=lambda band: number(band["at_least"]))["ratio"] if reached else 0
    else:
        ratio = rating["ratio"]
    return number(ratio) * number(rating.get("unit_ratio", 1))
