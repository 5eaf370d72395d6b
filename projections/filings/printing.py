"""Which columns a filing prints."""

from collections.abc import Iterable
from dataclasses import replace
from typing import TypeVar

from ledger.basics.text import SEMICOLON, Text
from projections.report import Report

R = TypeVar("R")


def as_filed(report: Report[R], keys: str, about: Iterable[Text] = ()) -> Report[R]:
    """A key that ends in `?` is printed only if some row has a value for it.

    The plan, pool, grant date and tranche are printed only where they tell rows apart, since
    `about` says above the table what it covers.
    """

    def values(*names: str) -> set[tuple[object, ...]]:
        return {tuple([getattr(row, name) for name in names]) for row in report}

    context: list[str] = [
        key for key in ("plan", "pool", "granted_on", "tranche") if key in report.columns
    ]
    found = values(*context)
    counts = [len({one[:depth] for one in found}) for depth in range(len(context) + 1)]
    printed = [key for depth, key in enumerate(context) if counts[depth + 1] > counts[depth]]
    if "tranche" in context and len(values("tranche")) > 1:
        keys = f"tranche {keys}"
    for key in keys.split():
        name = key.removesuffix("?")
        if name not in printed and (name == key or any(getattr(row, name) for row in report)):
            printed.append(name)
    said = list(dict.fromkeys(about))
    return replace(report, printed=printed, caption=SEMICOLON.join(said) if said else None)
