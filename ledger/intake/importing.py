"""Spreadsheets into drafts of events, with an account of what was read and what was skipped."""

from collections.abc import Callable, Mapping
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from ledger.basics.collector import collector_paused
from ledger.basics.problems import Problem, Refused, choose_from
from ledger.basics.text import Text
from ledger.intake.draft import Draft
from ledger.intake.importers.actions import ACTIONS
from ledger.intake.importers.departures import DEPARTURES
from ledger.intake.importers.grants import GRANTS
from ledger.intake.importers.importer import Importer, Options
from ledger.intake.importers.prices import PRICES
from ledger.intake.importers.ratings import RATINGS
from ledger.intake.kinds import KINDS
from ledger.intake.ledger_names import LedgerNames
from ledger.intake.tables.reading import read_table
from ledger.intake.tables.table import Table
from ledger.values.parsing import BadValue, parse_day, parse_key, parse_whole, quoted

__all__ = ["KINDS", "Imported", "LedgerNames", "importer_of", "read_import"]

_IMPORTERS = dict(zip(KINDS, (GRANTS, RATINGS, DEPARTURES, ACTIONS, PRICES), strict=True))
_PARSERS: dict[str, Callable[[object], Any]] = {
    "plan": parse_key,
    "pool": parse_key,
    "date": parse_day,
    "year": parse_whole,
}


class Imported(NamedTuple):
    """The drafts, and notes on what was read and skipped."""

    drafts: list[Draft]
    notes: list[Text]


def importer_of(kind: str) -> Importer:
    if kind not in _IMPORTERS:
        cause = Text(f"{quoted(kind)} is no kind of import.", f"{quoted(kind)}不是可导入的类别。")
        raise Refused(Problem(cause, choose_from(kind, KINDS)))
    return _IMPORTERS[kind]


def _parsed(given: Options) -> Options:
    options, problems = {}, []
    for name, value in given.items():
        try:
            if value is not None:
                options[name] = _PARSERS[name](value)
        except BadValue as error:
            problems.append(Problem(error.problem.cause, error.problem.remedy, f"--{name}"))
    if problems:
        raise Refused(*problems)
    return options


def _fill(table: Table, importer: Importer, options: Options, known: LedgerNames) -> None:
    """An option fills an absent column or an empty cell, and never overrides the file."""
    plan_called = cache(known.plan_called)
    for row in table.rows if "plan" in table.columns else ():
        if "plan" in row.values:
            row.values["plan"] = plan_called(row.values["plan"])
    for name, value in options.items():
        if name not in importer.options:
            table.notes.append(Text(f"--{name} has no use here.", f"此类导入不使用 --{name}。"))
            continue
        filled = Text(f"Filled from --{name} {value}", f"按 --{name} {value} 填入")
        kept = Text(
            f"The file's own {name} stands, not --{name}", f"以文件中的 {name} 为准，未用 --{name}"
        )
        for row in table.rows:
            if name not in row.values:
                row.values[name] = value
                table.remark(filled, row.number)
            elif row.values[name] != value:
                table.remark(kept, row.number, str(row.values[name]))


def fill_options(table: Table, importer: Importer, given: Options, known: LedgerNames) -> None:
    _fill(table, importer, _parsed(given), known)


def _add_problems_of_form(table: Table, drafts: list[Draft]) -> None:
    """A refused table never reaches the ledger's own checks, and one run should show them all."""
    from ledger.intake.validation import validate

    for draft in drafts:
        try:
            validate(draft)
        except Refused as refusal:
            table.add(refusal.problems)


def read_import(
    kind: str,
    path: Path,
    known: LedgerNames,
    *,
    plan: str | None = None,
    pool: str | None = None,
    date: object = None,
    year: object = None,
    sheet: str | None = None,
    columns: Mapping[str, str] | None = None,
) -> Imported:
    """`columns` maps a field to its header or its letter, or to "" to leave the field out."""
    importer = importer_of(kind)
    options = _parsed({"plan": plan, "pool": pool, "date": date, "year": year})
    with collector_paused():
        table = read_table(path, importer.form(options), sheet, columns)
        _fill(table, importer, options, known)
        labels = {name: heading.label for name, heading in table.columns.items()}
        events = importer.events(table, known)
        drafts = [Draft(event, table.place(row.number), labels) for row, event in events]
    if table.problems:
        _add_problems_of_form(table, drafts)
        table.raise_problems()
    return Imported(drafts, table.all_notes())
