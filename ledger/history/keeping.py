"""What a long-running program keeps between questions.

Every key holds a head hash, which fixes the whole history before it. So what is kept cannot go
stale, whoever else writes to the ledger.
"""

from collections import OrderedDict
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from threading import Lock
from typing import Any, TypeVar, cast

T = TypeVar("T")


@dataclass
class _Slot:
    making: Lock = field(default_factory=Lock)
    value: Any = None
    size: int = 0


class Keeper:
    """Holds about `limit` bytes, and lets go first of what was used longest ago."""

    def __init__(self, limit: int) -> None:
        self._limit, self._lock = limit, Lock()
        self._slots = OrderedDict[Hashable, _Slot]()
        self.size = 0

    def get(self, key: Hashable, make: Callable[[], T], size_of: Callable[[T], int]) -> T:
        """Threads that ask for one key at once share one call of `make`, and its result."""
        if not self._limit:
            return make()
        with self._lock:
            slot = self._slots.setdefault(key, _Slot())
            self._slots.move_to_end(key)
        with slot.making:
            if not slot.size:
                try:
                    slot.value = make()
                    slot.size = max(size_of(slot.value), 1)
                finally:
                    self._settle(key, slot)
            return cast(T, slot.value)

    def _settle(self, key: Hashable, slot: _Slot) -> None:
        with self._lock:
            if not 0 < slot.size <= self._limit and self._slots.get(key) is slot:
                del self._slots[key]
            self.size = sum(one.size for one in self._slots.values())
            while self.size > self._limit:
                self.size -= self._slots.popitem(last=False)[1].size

    def clear(self) -> None:
        with self._lock:
            self._slots.clear()
            self.size = 0
