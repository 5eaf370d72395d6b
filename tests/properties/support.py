"""Seeded histories, and every figure of a ledger in a form that can be compared."""

import os
from dataclasses import asdict

import pytest

import projections
from ledger import Ledger, Refused
from tests.simulation.dice import Dice
from tests.simulation.history import grow

# A smaller seed is no simpler a history, so a library that shrinks would have nothing to do.
seeded = pytest.mark.parametrize("seed", range(int(os.environ.get("VESTBOOK_TEST_SEEDS", "4"))))

# These name events by seq, which depends on the order of recording.
_BY_SEQ = ("event", "resolution", "formula")


def history_of(seed):
    """The dice, the events, and a day late in the history. An odd seed has options exercised."""
    dice = Dice(seed)
    events = grow(dice, days=12).events
    while seed % 2 and all(event["type"] != "exercise" for event in events):
        events = grow(dice, days=12).events
    return dice, events, dice.choice(events[len(events) // 2 :])["date"]


def ledger_of(*files):
    ledger = Ledger(":memory:")
    for events in files:
        ledger.record(events)
    return ledger


def figures(ledger, **query):
    reports = {
        "holdings": projections.holdings(ledger, by="tranche", **query),
        "obligations": projections.obligations(ledger, all=True, **query),
        "prices": projections.prices(ledger, **query),
        "windows": projections.windows(ledger, **query),
        "lapses": projections.lapses(ledger, since="2000-01-01", by="participant", **query),
        "trail": projections.trail(ledger, **query),
    }
    return {
        name: [{key: v for key, v in asdict(row).items() if key not in _BY_SEQ} for row in report]
        for name, report in reports.items()
    }


def outcome(record, **query):
    """The figures of the ledger that `record` returns, or None if it is refused."""
    try:
        ledger = record()
    except Refused:
        return None
    return figures(ledger, **query)
