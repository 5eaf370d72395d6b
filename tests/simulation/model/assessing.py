"""Finding how much of a tranche qualifies."""

from fractions import Fraction

from tests.simulation.model.arithmetic import Impossible, number, require
from tests.simulation.model.conditions import company_ratio, individual_ratio, rating_of
from tests.simulation.model.state import Assessment, chosen


def qualification(world, event):
    part = world.grant_of(event).parts[event["tranche"] - 1]
    require(not part.assessed, "assessed already")
    require(event["shares"] <= part.locked, "negative balance")
    part.stated = Fraction(event["shares"], part.locked or 1)


def _ratios(world, grant, part):
    """The company's, and the person's where it is looked at."""
    batch, tranche = grant.batch, grant.batch.tranches[part.number - 1]
    company = number(batch.findings.get(part.number, [1])[0])
    if part.stated is not None:
        world.met.add("a stated count")
        stated = Fraction(batch.pool.portion_of(part.locked, part.stated), part.locked)
        company = max(company, stated)
        return company, company and stated / company
    if "condition" in tranche and part.number not in batch.findings:
        company = company_ratio(world, tranche["condition"], tranche["year"])
    if not company or part.rating_waived:
        return company, None
    return company, individual_ratio(batch.pool.rules, rating_of(world, grant, tranche.get("year")))


def qualifying(world, grant, part):
    """What has qualified or would today, and nothing while evidence is missing."""
    if part.assessed or not part.locked:
        return part.locked
    try:
        company, individual = _ratios(world, grant, part)
    except Impossible:
        return 0
    return grant.batch.pool.portion_of(
        part.locked, company * (1 if individual is None else individual)
    )


def assess(world, grant, part, by_own_act=False):
    if part.assessed or not part.locked:
        return
    batch, pool, (company, individual) = grant.batch, grant.batch.pool, _ratios(world, grant, part)
    if part.stated is not None:
        part.stated = company * individual
    passed = pool.portion_of(part.locked, company)
    qualified = passed if individual is None else pool.portion_of(part.locked, company * individual)
    grant.forfeit(world.today, part, part.locked - passed, "company", pool.basis("company"))
    grant.forfeit(world.today, part, passed - qualified, "individual", pool.basis("individual"))
    stated = part.number in batch.findings
    years = {year for who, year, _ in world.ratings if who == grant.who}
    ratings = {year: rating_of(world, grant, year) for year in years}
    part.assessment = Assessment(
        world.today, batch.terms, company, individual, ratings, stated, by_own_act
    )
    world.note(grant, "assessed", part)


def _find(world, event):
    for batch in world.batches_of(event) if "company_ratio" in event else ():
        index = event["tranche"] - 1
        batch.findings[index + 1] = event["company_ratio"], batch.terms
        parts = [part for grant in batch.grants.values() for part in grant.parts[index : index + 1]]
        if not all(part.assessed for part in parts):
            batch.first_stated.setdefault(index, (world.today, batch.terms))


def assess_for_a_waiver(world, grant, part):
    """It comes before the day's assessments, and is under their finding all the same."""
    for event in world.events_of_the_day:
        if event["type"] == "assessment" and grant.batch.pool is world.pool_of(event):
            _find(world, event)
    assess(world, grant, part, by_own_act=True)


def assessment(world, event):
    _find(world, event)
    grants = [grant for batch in world.batches_of(event) for grant in chosen(batch, event)]
    parts = [(grant, grant.parts[event["tranche"] - 1]) for grant in grants]
    due = [(grant, part) for grant, part in parts if part.locked and not part.assessed]
    done = [part for _, part in parts if part.assessed]
    require(due or all(part.assessment.by_own_act for part in done), "assessed already")
    for part in done if "company_ratio" in event else ():
        if part.assessment.by_own_act and part.stated is None:
            require(part.assessment.company == number(event["company_ratio"]), "another ratio")
    for grant, part in due:
        assess(world, grant, part)
