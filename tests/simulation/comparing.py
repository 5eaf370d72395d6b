"""The ledger's answers against the model's."""

from collections import Counter
from decimal import Decimal
from fractions import Fraction

import projections
from ledger import Refused
from tests.simulation.model import views
from tests.simulation.model.journal import live
from tests.simulation.model.state import COLUMNS


class Disagreement(AssertionError):
    """The ledger and the model differ."""


def agree(what, found, expected):
    if found != expected:
        if isinstance(expected, Fraction):
            found, expected = float(found), float(expected)
        elif isinstance(expected, dict):
            found, expected = (
                dict(found.items() - expected.items()),
                dict(expected.items() - found.items()),
            )
        raise Disagreement(f"{what}\n  ledger: {found}\n  model:  {expected}")


def _exact(value):
    """A Decimal and a Fraction of one value become the same pair."""
    return value.as_integer_ratio() if hasattr(value, "as_integer_ratio") else value


def same_rows(what, found, expected):
    keys = list(expected[0]) if expected else []
    ours = Counter(tuple(_exact(getattr(row, key)) for key in keys) for row in found)
    theirs = Counter(tuple(_exact(row[key]) for key in keys) for row in expected)
    agree(f"{what} {keys}", list(ours - theirs), list(theirs - ours))


def is_refused(projection, ledger, query):
    try:
        projection(ledger, **query)
    except Refused:
        return True
    return False


def sums(pairs):
    totals = Counter()
    for key, figure in pairs:
        totals[key] += figure
    return {key: figure for key, figure in totals.items() if figure}


def grants_of(world, query):
    return [grant for grant in world.grants() if query.get("participant") in (None, grant.who)]


def rows_of(rows, who):
    return [row for row in rows if who in (None, row["participant"])]


def holdings(ledger, world, query):
    expected = rows_of(views.holdings(world), query.get("participant"))
    same_rows("holdings", projections.holdings(ledger, **query), expected)


def tranches(ledger, world, query):
    expected = rows_of(views.tranches(world), query.get("participant"))
    same_rows("tranches", projections.holdings(ledger, by="tranche", **query), expected)


def obligations(ledger, world, query):
    expected = rows_of(views.obligations(world), query.get("participant"))
    same_rows("obligations", projections.obligations(ledger, all=True, **query), expected)


def prices(ledger, world, query):
    expected = views.prices(world, query.get("participant"))
    same_rows("prices", projections.prices(ledger, **query), expected)


def windows(ledger, world, query):
    expected = views.windows(world, query.get("participant"))
    same_rows("windows", projections.windows(ledger, **query), expected)


def _follow(rows, in_parts):
    """Each figure from zero. A batch's price starts from its pool's on the day of the grant."""
    figures, pool_prices, reached = {}, {}, {}
    for row in rows:
        agree("a formula in both languages", bool(row.formula.en and row.formula.zh), True)
        key = (row.participant, row.plan, row.pool, row.granted_on, row.field)
        if row.field != "price":
            start = 0
        elif row.granted_on:
            start = _pool_price(pool_prices[row.plan, row.pool], row.granted_on)
        else:
            start = None
            pool_prices.setdefault((row.plan, row.pool), []).append(row)
        # The parts of a batch have one name, and each goes on from a price that it has reached.
        if key[1:4] not in in_parts or row.before not in reached.setdefault(key, {start}):
            agree(f"the trail's step {row}", row.before, figures.get(key, start))
        figures[key] = row.after
        if row.field == "price":
            reached.setdefault(key, set()).add(row.after)
    return figures, pool_prices, reached


def _pool_price(steps, day):
    return [step.after for step in steps if step.date <= day][-1]


def trail(ledger, world, query):
    in_parts = {key for key, n in Counter(one.key for one in world.batches()).items() if n > 1}
    figures, pool_prices, reached = _follow(projections.trail(ledger, **query), in_parts)
    for row in rows_of(views.holdings(world), query.get("participant")):
        batch = row["plan"], row["pool"], row["granted_on"]
        found = [figures.get((row["participant"], *batch, column), 0) for column in COLUMNS]
        agree(f"the trail of {row}", found, [row[column] for column in COLUMNS])
        price = figures.get((None, *batch, "price"), _pool_price(pool_prices[batch[:2]], batch[2]))
        if batch not in in_parts or row["price"] not in reached.get((None, *batch, "price"), ()):
            agree(f"the trail of the price of {batch}", Decimal(price), row["price"])


def log(ledger, stored):
    standing = {event["seq"] for event in live(stored)}
    expected = [
        {
            "seq": event["seq"],
            "type": event["type"],
            "date": event.get("date") or stored[event["event"] - 1]["date"],
            "id": event.get("id"),
            "ref": event.get("ref"),
            "voided": "date" in event and event["seq"] not in standing,
        }
        for event in stored
    ]
    same_rows("log", projections.log(ledger, known_at=len(stored)), expected)


POSITIONS = (holdings, tranches, obligations, prices, windows, trail)
