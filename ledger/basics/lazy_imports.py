"""Exporting names without importing them, so that `vestbook --help` loads no database code."""

from collections.abc import Callable, Mapping
from importlib import import_module
from typing import Any

from ledger.basics.decimals import own_decimals


def on_demand(package: str, homes: Mapping[str, str]) -> Callable[[str], Any]:
    """A package's `__getattr__`, given the module that each public name lives in."""

    def find(name: str) -> Any:
        if name not in homes:
            raise AttributeError(f"module {package!r} has no attribute {name!r}")
        found = getattr(import_module(f"{package}.{homes[name]}"), name)
        found = found if isinstance(found, type) else own_decimals(found)
        setattr(import_module(package), name, found)
        return found

    return find
