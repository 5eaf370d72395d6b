"""The one shape of every answer: typed rows that describe their own columns."""

from collections import deque
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from datetime import date
from decimal import Decimal
from functools import cache, cached_property
from itertools import repeat
from operator import attrgetter
from typing import (
    TYPE_CHECKING,
    Annotated,
    Any,
    Generic,
    Literal,
    NamedTuple,
    Self,
    TypeVar,
    dataclass_transform,
    get_args,
    get_origin,
)

from ledger.basics.collector import collector_paused
from ledger.basics.decimals import own_decimals
from ledger.basics.text import Text
from projections.wording import Phrase, PoolName, worded

if TYPE_CHECKING:
    from projections.positions.holdings import HoldingRow  # noqa: F401
    from projections.steps import BatchSteps

R = TypeVar("R")

Kind = Literal["text", "prose", "number", "shares", "wan", "money", "price", "percent", "figure"]


@dataclass(frozen=True, slots=True)
class Column:
    """Describes a row's field, as the second argument of its `Annotated`.

    text     a str or Text on one line, a date, a datetime or a flag
    prose    a str or Text that may be long: a formula, a message
    number   an int that is no quantity: a seq, a year, a tranche
    shares   an int                      wan      a Decimal of 万股
    money    a Decimal of yuan           price    a Decimal of yuan a share
    percent  a Decimal, 3.04 for 3.04%   figure   an int or a Decimal, by the row

    Shares, wan and money are totalled unless `summed` is False. `words` translates keys for
    people; JSON keeps the keys. A terminal table leaves out an `optional` column when it is short
    of room, or when the column says nothing. `readable` rewords a value for a screen or a page.
    People see a column with `instruments` only in a table that holds one of them. The label and
    the words may be a `phrase`, which a report words for the instruments in its rows.
    A `last` column follows those of a subclass too, which it would otherwise have moved.
    """

    label: Text
    kind: Kind = "text"
    words: Mapping[str, Text] | None = None
    summed: bool = True
    optional: bool = False
    readable: Callable[[Any], Text | str] | None = None
    instruments: Collection[str] | None = None
    last: bool = False

    @property
    def totalled(self) -> bool:
        return self.summed and self.kind in ("shares", "wan", "money")

    def worded(self, instruments: Collection[str]) -> "Column":
        words = self.words and {key: worded(one, instruments) for key, one in self.words.items()}
        return replace(self, label=worded(self.label, instruments), words=words)


@dataclass_transform(frozen_default=True, kw_only_default=True)
def row(kind: type[R]) -> type[R]:
    """Rows take keywords only, so that a later release can add a column."""
    return dataclass(frozen=True, slots=True, kw_only=True)(kind)


def rows_from(kind: type[R], values: Sequence[tuple[Any, ...]]) -> list[R]:
    """Rows from all their fields' values, in order. Filling them a column at a time takes a
    quarter of the time of making each by keyword."""
    rows = list(map(object.__new__, repeat(kind, len(values))))
    keys = [one.name for one in fields(kind)] if values else []  # type: ignore[arg-type]
    for key, column in zip(keys, zip(*values, strict=True), strict=True):
        deque(map(getattr(kind, key).__set__, rows, column), maxlen=0)
    return rows


@cache
def columns_of(kind: type[Any]) -> dict[str, Column]:
    """A field that is not `Annotated` is for Python alone, and no format prints it."""
    shown = (one for one in fields(kind) if get_origin(one.type) is Annotated)
    declared = {one.name: get_args(one.type)[1] for one in shown}
    return dict(sorted(declared.items(), key=lambda pair: pair[1].last))


def beside(kind: type, key: str, after: str) -> list[str]:
    """The order for people. For programs a newer column stands last, so that no older one moves."""
    keys = [other for other in columns_of(kind) if other != key]
    keys.insert(keys.index(after) + 1, key)
    return keys


@dataclass(frozen=True, kw_only=True)
class Report(Generic[R]):
    """Rows as of a date, as known when `known_at` was the last event and `head` its hash."""

    title: Text
    company: str
    company_name: str
    as_of: date
    known_at: int
    head: str
    row_type: type[R]
    rows: Sequence[R]
    notes: Sequence[Text] = ()
    # Given where the total is not the sum of the rows as shown, as when each is rounded by itself.
    exact_total: Mapping[str, int | Decimal] | None = None
    pools: Mapping[tuple[str, str], PoolName] = field(default_factory=dict, repr=False)
    # A filing prints only some of the keys, under a line that says what its rows have in common.
    printed: Sequence[str] | None = None
    caption: Text | None = None
    _for_people: bool = field(default=False, repr=False)

    def __post_init__(self) -> None:
        if any(isinstance(words, Phrase) for words in (self.title, *self.notes)):
            object.__setattr__(self, "title", worded(self.title, self.instruments))
            object.__setattr__(self, "notes", [worded(n, self.instruments) for n in self.notes])

    def __iter__(self) -> Iterator[R]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self.rows)

    @cached_property
    def instruments(self) -> frozenset[str]:
        """Those of the rows' pools or plans, or else of all that the filters leave."""
        every = frozenset(pool.instrument for pool in self.pools.values())
        declared = columns_of(self.row_type)  # type: ignore[arg-type]
        # Rows that are made as they are read would have to be made twice.
        if len(every) < 2 or "plan" not in declared or not isinstance(self.rows, list | tuple):
            return every
        named = {(one.plan, getattr(one, "pool", None)) for one in self.rows}
        found = [p for key, p in self.pools.items() if key in named or (key[0], None) in named]
        return frozenset(pool.instrument for pool in found) or every

    @cached_property
    def columns(self) -> dict[str, Column]:
        declared, held = columns_of(self.row_type), self.instruments  # type: ignore[arg-type]
        keys = list(declared)
        if self._for_people:
            keys = [
                key
                for key in self.printed or keys
                if not held or not held.isdisjoint(declared[key].instruments or held)
            ]
        return {key: declared[key].worded(held) for key in keys}

    def for_people(self) -> Self:
        """With only the columns that belong on a screen or on paper. Programs get every key."""
        return replace(self, _for_people=True)

    @cached_property
    @own_decimals
    def total(self) -> dict[str, int | Decimal]:
        """The sums of the share and money columns."""
        total: dict[str, int | Decimal] = {}
        for key, column in self.columns.items():
            if column.totalled:
                zero = 0 if column.kind == "shares" else Decimal("0.00")
                total[key] = sum(filter(None, map(attrgetter(key), self.rows)), zero)
        return total | dict(self.exact_total or {})


class Cover(NamedTuple):
    """What a dossier is about. Only the report for audit has a period, from `since`."""

    plan: str | None
    pool: str | None
    participant: str | None
    name: str | None
    title: str | None
    since: date | None


@dataclass(frozen=True, kw_only=True)
class Dossier(Report["HoldingRow"]):
    """Its own rows are the holdings. The other tables are built when they are asked for."""

    cover: Cover
    steps: Callable[[], "list[BatchSteps]"] = field(repr=False, compare=False)
    _tables: Mapping[str, Callable[[], Report[Any]]] = field(repr=False, compare=False)

    @property
    def table_names(self) -> list[str]:
        return list(self._tables)

    @collector_paused()
    @own_decimals
    def table(self, name: str) -> Report[Any]:
        return self._tables[name]()


@dataclass(frozen=True, kw_only=True)
class Statements(Report["HoldingRow"]):
    """It has no rows. `each` makes the statements one by one, while the ledger is open."""

    each: Callable[[], Iterator[Dossier]] = field(repr=False, compare=False)


def parts_of(report: Report[Any]) -> dict[str, Any]:
    """Its fields, to make a fuller kind of report from."""
    return {one.name: getattr(report, one.name) for one in fields(report)}
