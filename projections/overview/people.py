"""Who is in the plans."""

from datetime import date
from typing import Annotated, Unpack

from ledger.api import Ledger
from ledger.basics import vocabulary
from ledger.basics.text import Text
from ledger.basics.vocabulary import HOLDING_FIELDS as LABELS
from ledger.replay.state.holdings import Holding, Person
from projections import columns
from projections.query import Query, Scope
from projections.report import Column, Report, row


@row
class PersonRow:
    """`left_on` and `reason` are those of the latest departure or change of role."""

    participant: columns.Participant
    name: columns.Name
    role: Annotated[str | None, Column(Text("Role", "身份"), words=vocabulary.ROLES, optional=True)]
    title: Annotated[str | None, Column(Text("Title", "职务"), optional=True)]
    unit: Annotated[str | None, Column(Text("Unit", "部门"), optional=True)]
    granted: Annotated[int, Column(LABELS["granted"], "shares")]
    locked: Annotated[int, Column(LABELS["locked"], "shares")]
    released: Annotated[int, Column(LABELS["released"], "shares")]
    left_on: Annotated[date | None, Column(Text("Left or moved on", "异动日期"), optional=True)]
    reason: Annotated[
        str | None, Column(Text("Reason", "异动原因"), words=vocabulary.REASONS, optional=True)
    ]


def _row(person: Person, held: list[Holding]) -> PersonRow:
    last = person.departures[-1] if person.departures else None
    return PersonRow(
        participant=person.id,
        name=person.name,
        role=person.role,
        title=person.title,
        unit=person.unit,
        granted=sum(one.count("granted") for one in held),
        locked=sum(one.count("locked") for one in held),
        released=sum(one.count("released") for one in held),
        left_on=last.date if last else None,
        reason=last.reason if last else None,
    )


def people(ledger: Ledger, **query: Unpack[Query]) -> Report[PersonRow]:
    """A row for each person with a grant, over all of their grants."""
    scope, held = Scope(ledger, query), dict[Person, list[Holding]]()
    for holding in scope.holdings(scope.book()):
        held.setdefault(holding.person, []).append(holding)
    rows = [_row(person, held[person]) for person in sorted(held, key=lambda one: one.id)]
    return scope.report(Text("Participants", "激励对象"), PersonRow, rows)
