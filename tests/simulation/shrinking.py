"""Cutting a history down to what a disagreement needs."""

import re

import yaml

from ledger import Ledger, Refused
from tests.simulation.comparing import Disagreement
from tests.simulation.model.arithmetic import Impossible
from tests.simulation.model.journal import Journal


class _Dumper(yaml.SafeDumper):
    def ignore_aliases(self, data):
        return True


def _disagreement(events, question, query):
    """With no question, it is about whether the events can be recorded at all."""
    journal, refusals = Journal(), {}
    with Ledger(":memory:") as ledger:
        for side, record in (("model", journal.record), ("ledger", ledger.record)):
            try:
                record(events)
            except (Impossible, Refused) as refusal:
                refusals[side] = refusal
        if refusals or not question:
            alone = len(refusals) == 1 and not question
            return alone and "{} alone refuses: {}".format(*refusals.popitem())
        try:
            question(ledger, journal.world(query["as_of"]), query)
        except Disagreement as disagreement:
            return str(disagreement)
    return None


def _gist(said):
    """Without the numbers of events, which change as the history shrinks."""
    return re.sub(r"(event |#)\d+", "", said.partition("\n")[0])[:48]


def _without_one(value):
    """The value with one part left out, at any depth, for each of its parts."""
    if isinstance(value, dict):
        for key, inner in value.items():
            if key not in ("year", "unit_places"):  # The model relies on these.
                yield {other: one for other, one in value.items() if other != key}
            yield from (value | {key: smaller} for smaller in _without_one(inner))
    elif isinstance(value, list):
        for index, inner in enumerate(value):
            yield from ([*value[:index], one, *value[index + 1 :]] for one in _without_one(inner))


def shrink(events, question=None, query=None):
    """A smaller history with the same kind of disagreement, as an event file."""
    events = [{name: one for name, one in event.items() if name != "seq"} for event in events]
    query = query and query | {"known_at": None}
    if not (first := _disagreement(events, question, query)):
        return "# It shows only as it was recorded, in several writes.\n"

    def persists(smaller):
        try:
            said = _disagreement(smaller, question, query)
        except (AttributeError, KeyError, TypeError, ValueError, StopIteration, Refused):
            return False  # The model takes only well-formed events.
        return said and _gist(said) == _gist(first)

    for step in (32, 8, 3, 1, 1):
        for start in reversed(range(0, len(events), step)):
            if persists(smaller := events[:start] + events[start + step :]):
                events = smaller
    for index in range(len(events)):
        tried = 0
        while untried := list(_without_one(events[index]))[tried:]:
            if persists(smaller := [*events[:index], untried[0], *events[index + 1 :]]):
                events = smaller
            else:
                tried += 1
    style = {"default_flow_style": True, "sort_keys": False, "allow_unicode": True, "width": 10**6}
    lines = [f"- {yaml.dump(event, Dumper=_Dumper, **style)}" for event in events]
    return "".join(lines) + f"# {query or ''} {_disagreement(events, question, query)}\n"
