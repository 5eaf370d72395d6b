"""Who a filing names: directors and officers one by one, and the rest as a group."""

from collections.abc import Callable, Iterable, Iterator
from typing import Annotated, Literal, NamedTuple

from ledger.basics.text import Text
from ledger.replay.state.holdings import Holding, Person
from projections import columns
from projections.query import one_of
from projections.report import Column

By = Literal["group", "participant"]
OFFICES = ("director", "independent_director", "supervisor", "officer")
_CHAIRS = ("董事长", "副董事长")

Id = Annotated[str | None, Column(columns.PARTICIPANT.label, optional=True)]
Who = Annotated[str | Text, Column(columns.NAME.label)]
Title = Annotated[str | None, Column(Text("Title", "职务"))]
People = Annotated[int | None, Column(Text("People", "人数"), "number")]


class Line(NamedTuple):
    """A line of a table: one person's grants, or with no `participant` a group's."""

    participant: str | None
    name: str | Text
    title: str | None
    people: int | None
    holdings: list[Holding]


def names_everyone(by: str) -> bool:
    return one_of(by, ("group", "participant"), "by") == "participant"


def seniority(person: Person) -> tuple[int, int, str]:
    """The chair and vice chair, other directors, officers, and staff; then by id."""
    title = person.title or ""
    chair = next((rank for rank, word in enumerate(_CHAIRS) if title.startswith(word)), 2)
    office = OFFICES.index(person.role) if person.role in OFFICES else len(OFFICES)
    return office, chair, person.id


def headcount(holdings: Iterable[Holding]) -> int:
    return len({holding.person for holding in holdings})


def people(count: int) -> Text:
    return Text(f"{count:,} {'person' if count == 1 else 'people'}", f"{count} 人")


def lines(holdings: Iterable[Holding], named: Callable[[Holding], bool]) -> Iterator[Line]:
    held: dict[Person, list[Holding]] = {}
    for holding in holdings:
        held.setdefault(holding.person, []).append(holding)
    for person in sorted((p for p, own in held.items() if any(map(named, own))), key=seniority):
        yield Line(person.id, person.name or person.id, person.title, 1, held.pop(person))
    if held:
        name = Text(f"Other participants ({len(held)})", f"其他激励对象（{len(held)} 人）")
        yield Line(None, name, None, len(held), [one for own in held.values() for one in own])
