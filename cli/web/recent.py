"""What a server remembers between requests, within a bound."""

from collections.abc import Hashable
from threading import Lock
from typing import Generic, TypeVar

T = TypeVar("T")


class Recent(Generic[T]):
    """The most recently used values whose sizes fit in `room`. The newest always stays."""

    def __init__(self, room: int) -> None:
        self._room, self._used, self._lock = room, 0, Lock()
        self._values: dict[Hashable, tuple[T, int]] = {}

    def get(self, key: Hashable) -> T | None:
        with self._lock:
            if key not in self._values:
                return None
            found = self._values[key] = self._values.pop(key)
            return found[0]

    def put(self, key: Hashable, value: T, size: int = 1) -> None:
        with self._lock:
            if key in self._values:
                self._used -= self._values.pop(key)[1]
            self._values[key] = value, size
            self._used += size
            while self._used > self._room and len(self._values) > 1:
                self._used -= self._values.pop(next(iter(self._values)))[1]
