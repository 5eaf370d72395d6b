"""The model's answers, as rows with the product's keys."""

from datetime import date
from functools import cache

import holidays

from tests.simulation.model import repurchasing
from tests.simulation.model.arithmetic import DAY, months_after, to_places
from tests.simulation.model.assessing import qualifying
from tests.simulation.model.state import COLUMNS


def _of(batch):
    return dict(zip(("plan", "pool", "granted_on"), batch.key, strict=True))


def _holding(world, grant, parts):
    ripe = [p for p in parts if grant.batch.has_opened(p.number, world.today)]
    cash = sum(part.cash + sum(lot.cash for lot in part.lots) for part in parts)
    return {
        "participant": grant.who,
        **_of(grant.batch),
        **{column: sum(getattr(part, column) for part in parts) for column in COLUMNS},
        "exercisable": sum(qualifying(world, grant, p) for p in ripe) if grant.batch.option else 0,
        "price": grant.batch.pool.rounded(grant.batch.price.value),
        "dividends_withheld": cash and to_places(cash),
    }


def holdings(world):
    return [_holding(world, grant, grant.parts) for grant in world.grants()]


def tranches(world):
    return [
        _holding(world, grant, [part]) | {"tranche": part.number}
        for grant in world.grants()
        for part in grant.parts
    ]


def _is_blacked_out(world, day):
    for event in world.known:
        if event["type"] == "disclosure":
            long, short = (30, 10) if day <= date(2024, 5, 23) else (15, 5)
            short = long if day <= date(2022, 1, 4) else short
            if 0 < (event["date"] - day).days <= (long if event["kind"] == "annual" else short):
                return True
    return False


def _last_day_to_grant(world, pool):
    day, counted = pool.plan.approved_on, 0
    if not day or pool.terms.get("reserve"):
        return months_after(day, 12) if day else date.max
    while counted < 60:
        day += DAY
        counted += not _is_blacked_out(world, day)
    return day


def _ungranted(world, pool):
    lapsed = pool.plan.ended or world.today > _last_day_to_grant(world, pool)
    return 0 if lapsed else pool.ungranted


def _batches(pool, who):
    return [batch for batch in pool.batches if who in (None, *batch.grants)]


def _distinct(rows):
    """The parts of a batch share a row for as long as they agree."""
    return list({tuple(row.values()): row for row in rows}.values())


def prices(world, who=None):
    return _distinct(
        {
            "plan": pool.plan.key,
            "pool": pool.key,
            "granted_on": getattr(priced, "granted_on", None),
            "price": pool.rounded(priced.price.value),
            "ungranted": _ungranted(world, pool),
        }
        for pool in world.pools()
        for priced in (_batches(pool, who) if pool.batches or who else [pool])
    )


def obligations(world):
    rows = []
    for grant in world.grants():
        lots = [lot for part in grant.parts for lot in part.lots]
        for row in grant.paid + repurchasing.obligations(world, grant, lots):
            rows.append({"participant": grant.who, **_of(grant.batch), **row})
    return rows


@cache
def _holidays(year):
    return set(holidays.financial_holidays("XSHG", years=year))


def _trading_day(world, day, step):
    while day.weekday() > 4 or day in _holidays(day.year) or day in world.closures:
        day += step
    return day


def ill_timed(world):
    """Grants and vestings on a closed day or in a blackout, as (rule, plan, day)."""
    days = [(batch, batch.granted_on, batch.type1) for batch in world.batches()]
    days += [(r.grant.batch, r.day, True) for r in world.releases if not r.grant.batch.type1]
    for batch, day, minds_blackouts in days:
        if _trading_day(world, day, DAY) != day:
            yield "trading_day", batch.plan.key, day
        if minds_blackouts and _is_blacked_out(world, day):
            yield "blackout", batch.plan.key, day


def deadlines(world):
    """The last day to grant what is left of each pool, as (day, plan, pool, shares)."""
    for pool in world.pools():
        if pool.plan.approved_on and (left := _ungranted(world, pool)) > 0:
            yield _last_day_to_grant(world, pool), pool.plan.key, pool.key, left


def window(world, batch, number):
    opening, closing = batch.opening(number), batch.closing(number)
    return {
        **_of(batch),
        "tranche": number,
        "lock_ends": opening and opening - DAY,
        "opens": opening and _trading_day(world, opening, DAY),
        "closes": closing and _trading_day(world, closing - DAY, -DAY),
    }


def windows(world, who=None):
    batches = [batch for pool in world.pools() for batch in _batches(pool, who)]
    return [window(world, one, index + 1) for one in batches for index in range(len(one.tranches))]
