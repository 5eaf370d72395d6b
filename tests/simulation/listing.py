"""Lists of people, dates and findings, against the model."""

from datetime import date
from fractions import Fraction

import projections
from tests.simulation.comparing import agree, grants_of, is_refused, rows_of, same_rows, sums
from tests.simulation.model import views
from tests.simulation.model.arithmetic import DAY, months_after
from tests.simulation.model.assessing import qualifying
from tests.simulation.model.releasing import RELEASES

_BATCH = ("plan", "pool", "granted_on")


def _key(row, *names):
    return tuple(row[name] if isinstance(row, dict) else getattr(row, name) for name in names)


def _due(world, grants):
    """Each item as ((item, batch, tranche, day), shares)."""
    for grant in grants:
        for part in grant.parts:
            window = views.window(world, grant.batch, part.number)
            days = {
                "window_opens": window["opens"],
                "window_closes": window["closes"],
                "grace_ends": part.grace and part.grace[0] - DAY,
            }
            peers = [one.parts[part.number - 1] for one in grants if one.batch is grant.batch]
            is_open = window["opens"] and window["opens"] <= world.today
            if grant.batch.option and is_open and all(p.assessed or not p.locked for p in peers):
                del days["window_opens"]
            if part.only_hold:
                days = {"grace_ends": days["grace_ends"]}
            for item, day in days.items():
                if day and day <= months_after(world.today, 6):
                    yield (item, *grant.batch.key, part.number, day), part.locked


def agenda(ledger, world, query):
    rows, grants = projections.agenda(ledger, **query), grants_of(world, query)

    def listed(items, *names):
        return sums((_key(row, *names), row.shares) for row in rows if row.item in items)

    dated = ("window_opens", "window_closes", "grace_ends")
    found = listed(dated, "item", *_BATCH, "tranche", "date")
    agree("the dates", found, sums(_due(world, grants)))
    owed = sums(
        (("repurchase_due" if lot.resolution else "resolution_due", *grant.batch.key), lot.shares)
        for grant in grants
        for part in grant.parts
        for lot in part.lots
    )
    agree("the shares owed", listed(("repurchase_due", "resolution_due"), "item", *_BATCH), owed)
    pools = [] if "participant" in query else views.deadlines(world)
    near = {one[:3]: one[3] for one in pools if one[0] <= months_after(world.today, 6)}
    found = listed(("grant_deadline", "reserve_deadline"), "date", "plan", "pool")
    agree("the deadlines", found, near)


def check(ledger, world, query):
    rows = projections.check(ledger, **query | {"participant": None})
    found = {(r.rule, r.plan, r.date) for r in rows if r.rule in ("trading_day", "blackout")}
    agree("the ill-timed days", found, set(views.ill_timed(world)))


def _grown(grant):
    """The whole grant, as if it had all stayed locked."""
    return max(grant.size, sum(part.locked for part in grant.parts))


def allocation(ledger, world, query):
    amended = {e["participant"] for e in world.known if e["type"] in ("waiver", "share_correction")}
    # Whether an option's leaver took it up depends on a registration that may be still to come.
    lapses = [(g.who, one) for g in world.grants() for part in g.parts for one in part.lapses]
    amended |= {who for who, one in lapses if one.cause not in ("company", "individual", "expiry")}
    amended |= {
        grant.who
        for grant in world.grants()
        if grant.batch.option and grant.batch.registered_on
        if any(one.day <= grant.batch.registered_on for p in grant.parts for one in p.lapses)
    }
    rows = projections.allocation(ledger, by="participant", **query)
    named = [row for row in rows if row.participant and row.participant not in amended]
    found = sums((_key(row, "participant", "plan", "pool"), row.shares) for row in named)
    grants = [grant for grant in grants_of(world, query) if grant.who not in amended]
    agree("the allocation", found, sums((grant.key[:3], _grown(grant)) for grant in grants))


def officers(ledger, world, query):
    appointed = {e["participant"] for e in world.known if "role" in e and e["date"] <= world.today}
    expected = {who: 0 for who in appointed if query.get("participant") in (None, who)}
    for grant in world.grants():
        if grant.who in expected:
            expected[grant.who] += sum(part.locked for part in grant.parts)
    found = {row.participant: row.locked for row in projections.officers(ledger, **query)}
    agree("the officers' locked shares", found, expected)


def release_list(ledger, world, query):
    releases = {event["seq"] for event in world.known if event["type"] in RELEASES.values()}
    for seq in sorted(releases & world.settled.keys()):
        lines, who = world.settled[seq].items(), query.get("participant")
        chosen = query | {"event": seq, "by": "participant"}
        if expected := {key: shares for key, (shares, _) in lines if who in (None, key[0])}:
            rows = projections.release_list(ledger, **chosen)
            found = {_key(row, "participant", *_BATCH): row.shares for row in rows}
            agree(f"the list of #{seq}", found, expected)
        else:
            agree("no list of nobody", is_refused(projections.release_list, ledger, chosen), True)


def exercises(ledger, world, query):
    since, grants, expected = world.today - 200 * DAY, grants_of(world, query), []
    rows = projections.exercises(ledger, since=since, **query)
    for one in world.releases:
        if one.grant.batch.option and one.grant in grants and one.day >= since:
            key = (*one.grant.batch.key, one.part.number)
            expected += [((*key, "exercised"), one.shares), ((*key, "amount"), one.money)]
    listed = {_key(row, *_BATCH, "tranche") for row in rows}
    for grant in grants:
        for part in grant.parts:
            if (key := (*grant.batch.key, part.number)) in listed:
                is_open = part.assessed or grant.batch.has_opened(part.number, world.today)
                still_open = qualifying(world, grant, part) * is_open
                lapsed = sum(lapse.shares for lapse in part.lapses if lapse.had_qualified)
                expected.append(((*key, "cumulative"), part.released))
                expected.append(((*key, "qualified"), part.released + still_open + lapsed))
    found = [
        ((*_key(row, *_BATCH, "tranche"), column), Fraction(getattr(row, column)))
        for row in rows
        for column in ("exercised", "amount", "cumulative", "qualified")
    ]
    # The manual does not say whether what lapsed in its window, unassessed, had qualified.
    unclear = {
        (*grant.batch.key, part.number, "qualified")
        for grant in grants
        for part in grant.parts
        for lapse in part.lapses
        if not lapse.had_qualified and grant.batch.has_opened(part.number, lapse.day)
        if lapse.cause not in ("company", "individual")
    }
    found, expected = ([one for one in side if one[0] not in unclear] for side in (found, expected))
    agree("the exercises", sums(found), sums(expected))


def lapses(ledger, world, query):
    since = world.today - 700 * DAY
    gone = [(g, one) for g in grants_of(world, query) for part in g.parts for one in part.lapses]
    choices = [({"since": since}, [(grant, one) for grant, one in gone if one.day >= since])]
    for seq in {one.cancellation for _, one in gone} - {None}:
        choices.append(({"event": seq}, [(g, one) for g, one in gone if one.cancellation == seq]))
    for chosen, expected in choices:
        rows = projections.lapses(ledger, by="participant", **chosen, **query)
        found = sums((_key(r, "participant", *_BATCH, "cause", "date"), r.shares) for r in rows)
        expected = sums(((*grant.key, one.cause, one.day), one.shares) for grant, one in expected)
        agree(f"the lapses of {chosen}", found, expected)


def repurchase_list(ledger, world, query):
    rows = [
        *projections.repurchase_list(ledger, **query),
        *projections.repurchase_list(ledger, since=date(2000, 1, 1), **query),
    ]
    owed = rows_of(views.obligations(world), query.get("participant"))
    names = (*_BATCH, "status", "cause", "basis", "price")
    for column in ("shares", "interest", "amount"):
        found, expected = (
            sums((_key(row, *names), Fraction(*_key(row, column))) for row in side)
            for side in (rows, owed)
        )
        agree(f"the repurchase list's {column}", found, expected)


def _same_tables(page, world, who):
    for name in ("holdings", "tranches", "obligations"):
        same_rows(f"the page's {name}", page.table(name), rows_of(getattr(views, name)(world), who))


def statement(ledger, world, query):
    for grant in grants_of(world, query)[:1]:
        page = projections.statement(ledger, **query | {"participant": grant.who})
        _same_tables(page, world, grant.who)


def audit_report(ledger, world, query):
    _same_tables(projections.audit_report(ledger, **query), world, query.get("participant"))


LISTS = (
    *(agenda, check, allocation, officers, exercises, lapses),
    *(release_list, repurchase_list, statement, audit_report),
)
