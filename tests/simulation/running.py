"""Running seeds, each in a ledger of its own in memory."""

import traceback
from collections import Counter

from ledger import Ledger
from tests.simulation.clerk import Clerk
from tests.simulation.comparing import Disagreement
from tests.simulation.shrinking import shrink


def run(seeds, shrinking=False, quick=False):
    """What the histories covered, and by seed what went wrong."""
    counts, failures = Counter(), {}
    for seed in seeds:
        with Ledger(":memory:") as ledger:
            clerk = Clerk(ledger, seed)
            try:
                counts += clerk.work(quick)
            except Disagreement as disagreement:
                said = "".join(traceback.format_exception_only(disagreement))
                failures[seed] = shrink(*clerk.at_work_on) if shrinking else said
            except Exception:
                failures[seed] = traceback.format_exc(limit=-3)
    return counts, failures
