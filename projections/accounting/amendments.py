"""On what terms an award stands: an amendment counts from its date, if it favours the holder."""

from datetime import date
from fractions import Fraction
from itertools import accumulate
from typing import NamedTuple

from ledger.replay.state.plans import Batch
from ledger.rules.attribution import Wait
from ledger.rules.windows import window
from ledger.terms.plan import Terms
from ledger.terms.pools import Tranche


class Version(NamedTuple):
    """A batch's terms from one day on."""

    since: date
    terms: Terms
    tranches: tuple[Tranche, ...]


def versions(batch: Batch) -> list[Version]:
    """Those of the grant day, and each amendment's since."""
    plan, key, granted_on = batch.plan, batch.pool.key, batch.granted_on
    later = [revision for revision in plan.revisions if revision.date > granted_on]
    dated = [(granted_on, later[0].before if later else plan.terms)]
    dated += [(revision.date, revision.after) for revision in later]
    return [
        Version(day, terms.of_pool(key), terms.pools[key].schedule(granted_on))
        for day, terms in dated
    ]


def portions(batch: Batch) -> list[Fraction]:
    """Leaving out each amendment that put shares off to a later tranche."""
    kept: list[Fraction] = []
    for version in versions(batch):
        new = [tranche.portion for tranche in version.tranches]
        if all(now >= old for now, old in zip(accumulate(new), accumulate(kept), strict=False)):
            kept = new
    return kept


def locks(batch: Batch, index: int) -> list[tuple[date, Wait]]:
    """The tranche's lock as it was granted, and each shorter one from the day that it came."""
    found: list[tuple[date, Wait]] = []
    granted_on = batch.granted_on
    for since, terms, tranches in versions(batch):
        pool = terms.pools[batch.pool.key]
        starts = pool.start, pool.lock_from or pool.start
        # A reserve may count from the plan's first grant or registration, as its lock does.
        days = [(one.startswith("first_") and batch.day_of(one)) or granted_on for one in starts]
        start = min(max(days), granted_on)
        if index < len(tranches):
            lock = Wait(start, tranches[index].months)
            if not found or lock.months_from(granted_on) < found[-1][1].months_from(granted_on):
                found.append((since, lock))
    return found


def unlocked(batch: Batch, index: int, day: date, terms_of: date) -> list[bool]:
    """Whether the tranche's lock had ended by the day, under each version through `terms_of`."""
    pool = batch.pool.terms
    starts = batch.start, batch.day_of(pool.lock_from or pool.start)
    return [
        window(terms, tranches[index], *starts).lock_ended(day)
        for since, terms, tranches in versions(batch)
        if since <= terms_of and index < len(tranches)
    ]
