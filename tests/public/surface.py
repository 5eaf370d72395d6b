"""Everything that programs may rely on, a line each.

`python -m tests.public.surface` adds what is new to surface.txt. Nothing is ever taken out.
"""

import inspect
import pkgutil
from dataclasses import MISSING, fields, is_dataclass
from importlib import import_module
from pathlib import Path
from typing import Literal, get_args, get_origin

import click

import ledger
import projections
from cli.main import vestbook
from cli.web.app import application
from cli.web.site import Site
from ledger.basics.problems import Place
from ledger.compliance.finding import SOURCES, Finding
from ledger.events import EVENT_TYPES
from ledger.recording.receipt import Settlement
from ledger.store.chain import Damage
from ledger.store.upgrading import Upgrade
from ledger.values.codec import canonical, encode, field_types
from ledger.values.model import Model
from projections.query import Query
from projections.report import Column, Dossier
from projections.schedule.agenda import ITEMS

PROMISED = Path(__file__).with_name("surface.txt")


def every_command(command=vestbook, path=""):
    yield path, command
    if isinstance(command, click.Group):
        ctx = click.Context(command)
        for name in command.list_commands(ctx):
            yield from every_command(command.get_command(ctx, name), f"{path} {name}".strip())


def command_lines():
    for path, command in every_command():
        yield f"command {path}".strip()
        # The options of `add` are the events' fields.
        for parameter in [] if path.startswith("add ") else command.params:
            for name in parameter.opts if isinstance(parameter, click.Option) else ["ARGUMENT"]:
                yield f"command {path} {name}"
            for choice in getattr(parameter.type, "choices", ()):
                yield f"command {path} {parameter.opts[-1]} {choice}"


def _arguments(name, function):
    yield f"python {name}"
    for place, one in enumerate(inspect.signature(function).parameters.values()):
        if one.kind is not one.VAR_KEYWORD and one.name != "self":
            where = "" if one.kind is one.KEYWORD_ONLY else f"{place}:"
            default = "" if one.default is one.empty else f"={one.default!r}"
            yield f"python {name}({where}{one.name}{default})"


def _members(kind):
    names = {*vars(kind), *(one.name for one in (fields(kind) if is_dataclass(kind) else ()))}
    for name in names:
        member = getattr(kind, name, None)
        if inspect.isfunction(member) and (
            name[0] != "_" or (name == "__init__" and kind is ledger.Ledger)
        ):
            yield from _arguments(f"{kind.__name__}.{name}", member)
        elif name[0] != "_" and name not in ("columns", "row_type", "exact_total"):
            yield f"python {kind.__name__}.{name}"


def python_lines():
    for package in (ledger, projections):
        for name in package.__all__:
            if inspect.isclass(public := getattr(package, name)):
                yield f"python {package.__name__}.{name}"
                yield from _members(public)
            else:
                yield from _arguments(f"{package.__name__}.{name}", public)
    for returned in (Damage, Dossier, Finding, Place, Settlement, Upgrade):
        yield from _members(returned)
    yield from (f"python query({name})" for name in Query.__optional_keys__)


def output_lines():
    for found in pkgutil.walk_packages(projections.__path__, "projections."):
        for name, kind in vars(import_module(found.name)).items():
            if inspect.isclass(kind) and is_dataclass(kind) and kind.__module__ == found.name:
                for one in fields(kind):
                    if any(isinstance(mark, Column) for mark in get_args(one.type)):
                        yield f"key {name} {one.name}"


def _shape(path, hint, within=()):
    if get_origin(hint) is Literal:
        yield from (f"input {path} = {choice}" for choice in get_args(hint))
    elif get_origin(hint) in (dict, tuple):
        for member in get_args(hint):
            yield from _shape(path, member, within)
    elif inspect.isclass(hint) and issubclass(hint, Model) and hint not in within:
        for one in fields(hint):
            # A field at its default is not stored, so the default is a part of the format.
            plain = one.default not in (MISSING, None)
            default = f" ({canonical(encode(one.default))})" if plain else ""
            yield f"input {path}.{one.name}{default}"
            yield from _shape(f"{path}.{one.name}", field_types(hint)[one.name], (*within, hint))


def input_lines():
    for name, kind in EVENT_TYPES.items():
        yield from _shape(name, kind)


def address_lines():
    with ledger.Ledger(":memory:") as empty:
        yield from (f"address {one.rule}" for one in application(Site(empty)).url_map.iter_rules())


def surface():
    values = [
        *(f"value rule {rule}" for rule in SOURCES),
        *(f"value item {item}" for item in ITEMS),
    ]
    return {
        *command_lines(),
        *python_lines(),
        *output_lines(),
        *input_lines(),
        *address_lines(),
        *values,
    }


def promised():
    return set(PROMISED.read_text(encoding="utf-8").splitlines())


if __name__ == "__main__":
    lines = sorted(surface() | promised())
    PROMISED.write_text("\n".join(lines) + "\n", encoding="utf-8", newline="\n")
