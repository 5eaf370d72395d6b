"""The rows of a long answer, which can be written out without ever being held together."""

from collections import namedtuple
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import fields, replace
from functools import cached_property
from itertools import islice
from operator import attrgetter
from typing import Any, TypeVar, overload

from ledger.basics.collector import collector_paused
from ledger.basics.decimals import own_decimals
from ledger.basics.tuples import maker
from projections.report import Report, rows_from

R = TypeVar("R")
Values = tuple[Any, ...]


class LongRows(Sequence[R]):
    """Reads as a list, which is built the first time that it is used as one.

    `values` starts afresh at each call, and gives each row as its fields' values in their order.
    """

    def __init__(self, row_type: type[R], values: Callable[[], Iterable[Values]]) -> None:
        self._row_type, self._values = row_type, values
        self._keys = [one.name for one in fields(row_type)]  # type: ignore[arg-type]

    @cached_property
    @own_decimals
    @collector_paused()
    def _rows(self) -> list[R]:
        rows, values = list[R](), iter(self._values())
        while some := list(islice(values, 500)):
            rows += rows_from(self._row_type, some)
        return rows

    @property
    def built(self) -> bool:
        return "_rows" in vars(self)

    def stream(self) -> Iterator[Any]:
        """Stand-ins with the rows' attributes, at a tenth of their cost. None is kept."""
        if self.built:
            return iter(self._rows)
        return map(maker(namedtuple("Values", self._keys)), self._values())

    def columns(self, size: int) -> Iterator[dict[str, Sequence[Any]]]:
        """The values by key, of so many rows at a time. No row is made."""
        rows = iter(self._values())
        while some := _next(rows, size):
            yield dict(zip(self._keys, zip(*some, strict=True), strict=True))

    def __len__(self) -> int:
        return len(self._rows)

    def __iter__(self) -> Iterator[R]:
        return iter(self._rows)

    @overload
    def __getitem__(self, at: int) -> R: ...
    @overload
    def __getitem__(self, at: slice) -> list[R]: ...
    def __getitem__(self, at: Any) -> Any:
        return self._rows[at]

    def __eq__(self, other: object) -> bool:
        return self._rows == (other._rows if isinstance(other, LongRows) else other)

    def __add__(self, other: Iterable[R]) -> list[R]:
        return [*self, *other]

    def __radd__(self, other: Iterable[R]) -> list[R]:
        return [*other, *self]

    def __repr__(self) -> str:
        return repr(self._rows)

    def __reduce__(self) -> tuple[Any, ...]:
        return list, (self._rows,)


@own_decimals
def _next(rows: Iterator[R], count: int) -> list[R]:
    return list(islice(rows, count))


def pieces(report: Report[R], size: int = 2000) -> Iterator[Report[R]]:
    """The report with so many of its rows at a time. One with no rows has no piece."""
    rows = report.rows.stream() if isinstance(report.rows, LongRows) else iter(report.rows)
    while some := _next(rows, size):
        yield replace(report, rows=some)


def columns_in_pieces(report: Report[Any], size: int) -> Iterator[Mapping[str, Sequence[Any]]]:
    """Each column's values, for so many rows at a time."""
    if isinstance(report.rows, LongRows) and not report.rows.built:
        return report.rows.columns(size)
    return (
        {key: list(map(attrgetter(key), piece)) for key in report.columns}
        for piece in pieces(report, size)
    )
