"""Decimal arithmetic that does not depend on the context which a host program has set."""

from collections.abc import Callable
from decimal import (
    ROUND_HALF_EVEN,
    Context,
    DivisionByZero,
    InvalidOperation,
    Overflow,
    localcontext,
)
from functools import wraps
from typing import ParamSpec, TypeVar

P = ParamSpec("P")
T = TypeVar("T")

# Python's own defaults. Each is spelt out, since what is left out comes from the host too.
_OURS = Context(
    prec=28,
    rounding=ROUND_HALF_EVEN,
    Emin=-999999,
    Emax=999999,
    capitals=1,
    clamp=0,
    traps=[InvalidOperation, DivisionByZero, Overflow],
)


def own_decimals(function: Callable[P, T]) -> Callable[P, T]:
    """For each way in from a host program, and each thing that is worked out after the call."""

    @wraps(function)
    def guarded(*args: P.args, **kwargs: P.kwargs) -> T:
        with localcontext(_OURS):
            return function(*args, **kwargs)

    return guarded
