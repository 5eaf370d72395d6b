"""The figures depend on which events stand, and never on how they came to be recorded."""

from contextlib import suppress

import projections
from ledger import Refused
from tests.properties.support import figures, history_of, ledger_of, outcome, seeded

_SETTLEMENTS = ("unlock", "vest", "group_exercise", "repurchase")


def _without_totals(events):
    """A stated total binds only when it is recorded, so it would tell two orders apart."""
    stated = ("shares", "amount")
    return [
        {k: v for k, v in event.items() if event["type"] not in _SETTLEMENTS or k not in stated}
        for event in events
    ]


@seeded
def test_the_order_within_a_file_never_matters(seed):
    dice, events, day = history_of(seed)
    shuffled = dice.sample(events, len(events))
    assert figures(ledger_of(shuffled), as_of=day) == figures(ledger_of(events), as_of=day)


@seeded
def test_the_order_of_recording_never_matters(seed):
    dice, events, day = history_of(seed)
    events = _without_totals(events)
    ledger, waiting = ledger_of(events[:2]), events[2:]
    for event in dice.sample(waiting, min(len(waiting), 12)):
        # What rests on an event that has not come yet is refused, and waits for the last file.
        with suppress(Refused):
            ledger.record(event, restate="late")
            waiting.remove(event)
    ledger.record(waiting or events, restate="late")
    assert figures(ledger, as_of=day) == figures(ledger_of(events), as_of=day)
    assert not ledger.replay().damages


@seeded
def test_two_of_a_type_on_one_day_are_refused_or_give_one_result_in_either_order(seed):
    dice, events, day = history_of(seed)
    events = _without_totals(events)
    pairs = [(a, b) for a in events for b in events if a["type"] == b["type"] and a is not b]
    for first, second in dice.sample(pairs, 2):
        rival = second | {"date": first["date"], "id": "rival"}
        early = outcome(lambda rival=rival: ledger_of([rival, *events]), as_of=day)
        assert early == outcome(lambda rival=rival: ledger_of([*events, rival]), as_of=day)


@seeded
def test_voiding_gives_the_figures_of_never_having_recorded(seed):
    dice, events, day = history_of(seed)
    events = _without_totals(events)
    for index in dice.sample(range(len(events)), 2):

        def voided(seq=index + 1):
            ledger = ledger_of(events)
            ledger.void(seq, reason="a slip", restate="a slip")
            return ledger

        rest = events[:index] + events[index + 1 :]
        assert outcome(voided, as_of=day) == outcome(lambda rest=rest: ledger_of(rest), as_of=day)


@seeded
def test_recording_again_changes_nothing(seed):
    dice, events, _ = history_of(seed)
    ledger = ledger_of(events)
    before = projections.log(ledger)
    for again in (events, dice.sample(events, 5), [dice.choice(events)]):
        receipt = ledger.record(again)
        assert (receipt.recorded, receipt.skipped, receipt.head) == (0, len(again), before.head)
    assert projections.log(ledger).rows == before.rows


@seeded
def test_trying_events_equals_recording_them_and_stores_nothing(seed):
    dice, events, day = history_of(seed)
    cut = dice.choice(events[1:])["date"]
    earlier = [event for event in events if event["date"] < cut]
    later, ledger = events[len(earlier) :], ledger_of(earlier)
    assert figures(ledger, as_of=day, with_events=later) == figures(ledger_of(events), as_of=day)
    assert len(projections.log(ledger)) == len(earlier)
