"""Making named tuples by the hundred thousand."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any, TypeVar

T = TypeVar("T", bound=tuple[Any, ...])


def maker(kind: type[T]) -> Callable[[Iterable[Any]], T]:
    """`kind._make` at half the cost, since it runs no Python code. It must be given every field."""
    return partial(tuple.__new__, kind)
