"""Values and the expense, against the model."""

from collections import Counter
from datetime import date
from fractions import Fraction

import projections
from tests.simulation.comparing import Disagreement, agree, grants_of, is_refused, sums
from tests.simulation.model.arithmetic import to_places
from tests.simulation.model.evidence import is_unclear
from tests.simulation.model.expense import Costing, month_ends

_FEN = Fraction(1, 100)


def is_valued(ledger, world, query):
    valued = all(grant.batch.valuation for grant in grants_of(world, query))
    if not valued:
        agree("no expense without a value", is_refused(projections.expense, ledger, query), True)
    return valued


def costings(world, query):
    """Of the batches that the query reaches."""
    reached, final = {grant.batch.key for grant in grants_of(world, query)}, world.hindsight()
    return [Costing(final, [b for b in final.batches() if b.key == key]) for key in sorted(reached)]


def _same_month(month, booked, costs, who):
    """The whole agrees to the fen, and each person's share is within a fen for each batch."""
    if who is None:
        whole = sum(to_places(sum(of_batch.values())) for of_batch in costs)
        agree(f"the cost by {month}", to_places(sum(booked.values())), whole)
    for person in [who] if who else set(booked).union(*costs):
        exact = sum(of_batch.get(person, 0) for of_batch in costs)
        if abs(booked[person] - exact) > _FEN * len(costs):
            agree(f"the cost of {person} by {month}", booked[person], to_places(exact))


def expense(ledger, world, query):
    if not is_valued(ledger, world, query) or not (batches := costings(world, query)):
        return
    if any(is_unclear(part.batch) for one in batches for part in one.parts):
        return
    months, booked, before = {}, Counter(), None
    for row in projections.expense(ledger, by=["month", "participant"], **query):
        months.setdefault(row.period, []).append(row)
    for day in month_ends(min(one.batch.granted_on for one in batches), world.today):
        month = f"{day:%Y-%m}"
        granted = [one for one in batches if one.batch.granted_on <= day]
        costs = [of_part for one in granted for of_part in one.cumulative(day)]
        rows = months.pop(month, ())
        for row in rows:
            booked[row.participant] += Fraction(row.amount)
        if rows or costs != before:
            _same_month(month, booked, costs, query.get("participant"))
        before = costs
        world.tally["months of expense"] += 1
    if months:
        raise Disagreement(f"the ledger alone has an expense in {sorted(months)}")


def _taken_up(costing, world, query):
    awards = costing.awards(world.today)
    return [award for award in awards if query.get("participant") in (None, award.grant.who)]


def valuation(ledger, world, query):
    if not is_valued(ledger, world, query):
        return
    expected = sums(
        ((*one.batch.key, award.part.number, award.value), award.taken_up)
        for one in costings(world, query)
        for award in _taken_up(one, world, query)
    )
    found = sums(
        ((row.plan, row.pool, row.granted_on, row.tranche, Fraction(row.unit_value)), row.shares)
        for row in projections.valuation(ledger, **query)
    )
    agree("the shares valued", found, expected)


def forecast(ledger, world, query):
    if not is_valued(ledger, world, query):
        return
    years = Counter()
    for one, terms in zip(costings(world, query), costings(world, query), strict=True):
        awards, before = _taken_up(one, world, query), 0
        for year in range(one.batch.granted_on.year, one.batch.granted_on.year + 12):
            terms.awards(min(date(year, 12, 31), world.today))
            given = terms.service_given(date(year, 12, 31))
            cost = sum(a.value * a.taken_up * given[a.part.number - 1] for a in awards)
            years[str(year)], before = years[str(year)] + cost - before, cost
    rows = projections.expense(ledger, forecast=True, **query)
    expected = sums((year, to_places(cost)) for year, cost in years.items())
    agree("the forecast", sums((row.period, row.amount) for row in rows), expected)
