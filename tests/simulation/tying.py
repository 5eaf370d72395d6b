"""Accounts and filings, against the model where it can judge, and else against one another."""

import projections
from tests.simulation.comparing import agree, grants_of, is_refused, same_rows, sums
from tests.simulation.costing import is_valued
from tests.simulation.model import finance, views
from tests.simulation.model.arithmetic import DAY, Impossible
from tests.simulation.model.days import replay
from tests.simulation.model.state import COLUMNS


def clawbacks(ledger, world, query):
    grants = grants_of(world, query)
    reclaimed = [one for one in world.releases if one.reclaimed_by and one.grant in grants]
    who = query.get("participant")
    owed = [(key, amount) for key, amount in world.gains.items() if who in (None, key[0])]
    try:
        owed += [
            (one.grant.key[:2], finance.gain(world, one)) for one in reclaimed if not one.stated
        ]
    except Impossible:
        agree("no gain without a close", is_refused(projections.clawbacks, ledger, query), True)
        return
    rows = projections.clawbacks(ledger, **query)
    agree("the gains", sums(((r.participant, r.plan), r.amount) for r in rows), sums(owed))


def tax(ledger, world, query):
    grants = grants_of(world, query)
    try:
        expected = [
            {"participant": one.grant.who, "date": one.day, "shares": one.shares}
            | {"income": finance.income(world, one)}
            for one in world.releases
            if one.grant in grants
        ]
    except Impossible:
        agree("no tax without a close", is_refused(projections.tax, ledger, query), True)
        return
    rows = projections.tax(ledger, explain=True, **query)
    same_rows("the incomes", rows, expected)
    years = sums(((row["participant"], row["date"].year), row["income"]) for row in expected)
    found = sums(((row.participant, row.date.year), row.tax) for row in rows)
    agree("the tax", found, sums((key, finance.tax_on(income)) for key, income in years.items()))


def _changes(world, query, since, by):
    """How each holdings column moved after the day `since`."""
    return sums(
        ((*(row[name] for name in by), column), sign * row[column])
        for sign, one in ((1, world), (-1, replay(world.known, since)))
        for row in views.holdings(one)
        for column in COLUMNS
        if query.get("participant") in (None, row["participant"])
    )


def roll_forward(ledger, world, query):
    since = world.today - 400 * DAY
    rows, found = projections.roll_forward(ledger, since=since, **query), []
    for row in rows:
        for column in ("granted", "adjustment", "released", "repurchased", "lapsed"):
            found.append(((row.plan, row.pool, column), getattr(row, column)))
        gone = row.released + row.repurchased + row.lapsed
        agree("the closing", row.closing, row.opening + row.granted + row.adjustment - gone)
    expected = _changes(world, query, since - DAY, ("plan", "pool"))
    flows = {key: n for key, n in expected.items() if key[2] not in ("locked", "to_repurchase")}
    agree("the roll-forward", sums(found), flows)
    parts = [part for grant in grants_of(world, query) for part in grant.parts]
    agree("the closing", rows.total["closing"], sum(p.locked + p.to_repurchase for p in parts))


def diff(ledger, world, query):
    since = world.today - 400 * DAY
    rows = [row for row in projections.diff(ledger, since=since, **query) if row.field in COLUMNS]
    found = sums(((row.participant, row.granted_on, row.field), row.change) for row in rows)
    agree("the diff", found, _changes(world, query, since, ("participant", "granted_on")))


def journal(ledger, world, query):
    if not is_valued(ledger, world, query):
        return
    lines = projections.journal(ledger, by="year", explain=True, **query)
    agree("unbalanced entries", sums((one.entry, one.debit - one.credit) for one in lines), {})
    balances = sums((one.account, one.debit - one.credit) for one in lines)
    cost = projections.expense(ledger, by="participant", **query)
    agree("the expense booked", balances.get("管理费用", 0), cost.total["amount"])
    agree("the expense by person", sum(row.amount for row in cost), cost.total["amount"])
    live = {
        g.batch.key for g in grants_of(world, query) if any(p.locked or p.lots for p in g.parts)
    }
    left = sums(
        ((one.plan, one.pool, one.granted_on, one.account), one.debit - one.credit)
        for one in lines
        if one.account in ("其他应付款—限制性股票回购义务", "库存股")
    )
    agree("what a finished batch left", [key for key in left if key[:3] not in live], [])


def note(ledger, world, query):
    if is_valued(ledger, world, query):
        rows = projections.share_based_payment(ledger, **query)
        locked = sum(part.locked for grant in grants_of(world, query) for part in grant.parts)
        agree("the note's outstanding", rows.total["outstanding"], locked)
        for row in rows:
            moved = row.granted + row.adjustment - row.released - row.lapsed
            agree(f"the note's {row}", row.opening + moved, row.outstanding)
        cost = projections.expense(ledger, **query).total["amount"]
        agree("the note's cumulative cost", rows.total["cumulative"], cost)


def capital(ledger, world, query):
    rows = projections.capital_change(ledger, **query | {"participant": None})
    registered = [grant for grant in world.grants() if grant.batch.subscribed]
    expected = sums(
        (grant.batch.plan.key, part.locked + part.to_repurchase)
        for grant in registered
        for part in grant.parts
    )
    agree("restricted shares", sums((row.plan, row.after) for row in rows if row.plan), expected)
    agree("the share capital", rows.total["after"], world.capital)


ACCOUNTS = (tax, clawbacks, roll_forward, diff, journal, note, capital)
