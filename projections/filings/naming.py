"""How a filing names people, and the parts of a plan."""

from collections.abc import Callable, Iterable, Iterator
from typing import Annotated, Literal, NamedTuple

from ledger.basics.text import Text
from ledger.replay.state.holdings import Holding, Person
from ledger.replay.state.plans import Batch, Plan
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
    """Those who are named, one by one, and then the rest as a group."""
    held: dict[Person, list[Holding]] = {}
    for holding in holdings:
        held.setdefault(holding.person, []).append(holding)
    for person in sorted((p for p, own in held.items() if any(map(named, own))), key=seniority):
        yield Line(person.id, person.name or person.id, person.title, 1, held.pop(person))
    if held:
        name = Text(f"Other participants ({len(held)})", f"其他激励对象（{len(held)} 人）")
        yield Line(None, name, None, len(held), [one for own in held.values() for one in own])


def in_chinese(number: int) -> str:
    """一 to 九十九, as headings and tranches are counted."""
    tens, units = divmod(number, 10)
    if not 0 < number < 100:
        return str(number)
    digits = ["", *"一二三四五六七八九"]
    return digits[tens * (tens > 1)] + "十" * (tens > 0) + digits[units]


def plan_title(plan: Plan) -> Text:
    return Text(plan.terms.name or plan.key, plan.terms.name or f"{plan.key} 激励计划")


def batch_title(batch: Batch, *, dated: bool = True) -> Text:
    """首次授予部分, with its day only where the pool was granted on several."""
    pool, day = batch.pool, batch.granted_on
    name, bracket, rest = pool.name.zh.partition("（")
    name += "部分" * name.endswith("授予") + bracket + rest
    if dated and len(pool.batches) > len(pool.granted(day)):
        name += f"（{day.year} 年 {day.month} 月 {day.day} 日授予）"
    return Text(f"{pool.key}, granted {day}", name)


def period_name(batch: Batch, tranche: int) -> str:
    return f"第{in_chinese(tranche)}个{batch.instrument.period.zh}"


def tranche_title(batch: Batch, tranche: int) -> Text:
    """首次授予部分第三个解除限售期."""
    return batch_title(batch) + Text(f", tranche {tranche}", period_name(batch, tranche))


def covering(parts: Iterable[tuple[Batch, Text]]) -> list[Text]:
    """Each plan with the parts of it that a table covers, for the line above the table."""
    plans: dict[Plan, dict[Text, None]] = {}
    for batch, name in parts:
        plans.setdefault(batch.plan, {})[name] = None
    between = Text("; ", "、")
    return [
        plan_title(plan) + Text(": ", "") + between.join(names) for plan, names in plans.items()
    ]
