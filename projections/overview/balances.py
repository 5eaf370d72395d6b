"""The shares in each state, after each day on which any moved."""

from collections import defaultdict
from itertools import groupby
from operator import attrgetter
from typing import Annotated, Unpack

from ledger.api import Ledger
from ledger.basics import vocabulary
from ledger.basics.collector import collector_paused
from ledger.basics.text import COMMA, Text
from ledger.basics.vocabulary import HOLDING_FIELDS as LABELS
from ledger.replay.state.steps import SOURCES
from projections import columns
from projections.query import Query, Scope
from projections.report import Column, Report, row

STATES = ("locked", "released", "to_repurchase", "repurchased", "lapsed")


@row
class BalanceRow:
    date: columns.Date
    events: Annotated[Text, Column(Text("What happened", "事项"))]
    locked: Annotated[int, Column(LABELS["locked"], "shares", summed=False)]
    released: Annotated[int, Column(LABELS["released"], "shares", summed=False)]
    to_repurchase: Annotated[
        int, Column(LABELS["to_repurchase"], "shares", summed=False, optional=True)
    ]
    repurchased: Annotated[
        int, Column(LABELS["repurchased"], "shares", summed=False, optional=True)
    ]
    lapsed: Annotated[int, Column(LABELS["lapsed"], "shares", summed=False, optional=True)]


@collector_paused()
def balances(ledger: Ledger, **query: Unpack[Query]) -> Report[BalanceRow]:
    """A row for each such day, with the totals that `holdings` gives at its end."""
    scope = Scope(ledger, query)
    counts, rows = defaultdict[str, int](int), []
    moving = (step for book in scope.steps_by_day() for step in scope.steps(book) if step.movements)
    for day, steps in groupby(moving, attrgetter("moment.date")):
        types: dict[str, None] = {}
        for step in steps:
            entries = step.moment.entries
            types[entries[-1].event.type if len(entries) > 1 else step.moment.type] = None
            for _, source, target, shares, _ in step.movements:
                counts[target] += shares
                counts[source] += shares if source in SOURCES else -shares
        said = COMMA.join(vocabulary.word(vocabulary.EVENTS, type) for type in types)
        rows.append(BalanceRow(date=day, events=said, **{key: counts[key] for key in STATES}))
    return scope.report(Text("Shares over time", "历次变动后的数量"), BalanceRow, rows)
