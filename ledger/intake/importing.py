"""Spreadsheets into drafts of events, with an account of what was read and what was skipped."""

from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from ledger.basics.collector import collector_paused
from ledger.basics.problems import Problem, Refused, choose_from
from ledger.basics.text import Text
from ledger.intake.draft import Draft
from ledger.intake.importers.actions import ACTIONS
from ledger.intake.importers.departures import DEPARTURES
from ledger.intake.importers.exercises import EXERCISES
from ledger.intake.importers.grants import GRANTS
from ledger.intake.importers.importer import Importer, Options
from ledger.intake.importers.prices import PRICES
from ledger.intake.importers.ratings import RATINGS
from ledger.intake.importers.waivers import WAIVERS
from ledger.intake.kinds import IMPORTS, KINDS
from ledger.intake.ledger_names import LedgerNames, key_called
from ledger.intake.people import outsiders
from ledger.intake.tables.reading import read_table
from ledger.intake.tables.table import Table
from ledger.intake.tables.view import SheetView, view_of
from ledger.values.parsing import BadValue, parse_day, parse_flag, parse_key, parse_whole, quoted

__all__ = ["KINDS", "Imported", "LedgerNames", "importer_of", "read_import", "view_import"]

_IMPORTERS = {
    "grants": GRANTS,
    "ratings": RATINGS,
    "departures": DEPARTURES,
    "exercises": EXERCISES,
    "waivers": WAIVERS,
    "actions": ACTIONS,
    "prices": PRICES,
}
_OWN = {option.name: option for kind in IMPORTS.values() for option in kind.options}
_PARSERS: dict[str, Callable[[object], Any]] = {
    "date": parse_day,
    "year": parse_whole,
    "tranche": parse_whole,
    "skip_outsiders": parse_flag,
}


class Imported(NamedTuple):
    """The drafts, and notes on what was read and skipped."""

    drafts: list[Draft]
    notes: list[Text]


def importer_of(kind: str) -> Importer:
    if kind not in _IMPORTERS:
        cause = Text(f"{quoted(kind)} is no kind of import.", f"{quoted(kind)}不是可导入的类别。")
        raise Refused(Problem(cause, choose_from(kind, {k: v.name for k, v in IMPORTS.items()})))
    return _IMPORTERS[kind]


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def _parsed(given: Options) -> dict[str, Any]:
    options, problems = {}, []
    for name, value in given.items():
        try:
            if value is not None and value is not False and value != "":
                choices = _OWN[name].choices
                options[name] = key_called(_PARSERS.get(name, parse_key)(value), choices)
                if choices and options[name] not in choices:
                    cause = Text(f"It cannot be {quoted(value)}.", f"不能为{quoted(value)}。")
                    raise BadValue(cause, choose_from(str(value), choices))
        except BadValue as error:
            problems.append(Problem(error.problem.cause, error.problem.remedy, _flag(name)))
    if problems:
        raise Refused(*problems)
    return options


def fill_options(table: Table, importer: Importer, given: Options, known: LedgerNames) -> None:
    """An option fills an absent column or an empty cell, and never overrides the file."""
    plan_called = cache(known.plan_called)
    for row in table.rows if "plan" in table.columns else ():
        if "plan" in row.values:
            row.values["plan"] = plan_called(row.values["plan"])
    for name, value in _parsed(given).items():
        if name not in importer.options:
            continue
        value, label = plan_called(value) if name == "plan" else value, _OWN[name].label.zh
        filled = Text(f"Filled from --{name} {value}", f"按 --{name} {value} 填入")
        kept = Text(
            f"The file's own {name} stands, not --{name}", f"以文件中的{label}为准，未用 --{name}"
        )
        for row in table.rows:
            if name not in row.values:
                row.values[name] = value
                table.remark(filled, row.number)
            elif str(row.values[name]) != str(value):
                table.remark(kept, row.number, str(row.values[name]))


def _add_problems_of_form(table: Table, drafts: list[Draft]) -> None:
    """A refused table never reaches the ledger's own checks, and one run should show them all."""
    from ledger.intake.validation import validate

    for draft in drafts:
        try:
            validate(draft)
        except Refused as refusal:
            table.add(refusal.problems)


class _Import:
    def __init__(self, kind: str, known: LedgerNames, given: Options) -> None:
        self.importer, self.known = importer_of(kind), known
        self.reading = {name: value for name, value in given.items() if name not in _OWN}
        self.options = _parsed({name: given[name] for name in given if name in _OWN})
        self.wanted = {option.name for option in IMPORTS[kind].options}
        self.form = self.importer.form(self.options)
        if "skip_outsiders" in self.wanted and self.options.get("skip_outsiders"):
            plan = known.plan_called(self.options.get("plan", ""))
            members = [
                who
                for who, plans in known.plans_of.items()
                if plan in plans or (plans and plan not in known.plans)
            ]
            self.form = self.form._replace(is_outsider=outsiders(members, known.names))

    def drafts(self, table: Table) -> list[Draft]:
        table.given = {"skip_outsiders": False} if "skip_outsiders" in self.wanted else {}
        table.given |= self.options
        for flag in (_flag(name) for name in self.options if name not in self.wanted):
            table.notes.append(Text(f"{flag} has no use here.", f"此类导入不使用 {flag}。"))
        fill_options(table, self.importer, self.options, self.known)
        labels = {name: heading.label for name, heading in table.columns.items()}
        events = self.importer.events(table, self.known)
        drafts = [Draft(event, table.place(row.number), labels) for row, event in events]
        if table.problems:
            _add_problems_of_form(table, drafts)
            table.raise_problems()
        return drafts


def read_import(kind: str, path: Path, known: LedgerNames, **options: Any) -> Imported:
    """`options` are the kind's own, those of `kinds.READING`, and the file's `name`."""
    job = _Import(kind, known, options)
    with collector_paused():
        table = read_table(path, job.form, **job.reading)
        return Imported(job.drafts(table), table.all_notes())


def view_import(kind: str, path: Path, known: LedgerNames, **options: Any) -> SheetView:
    job = _Import(kind, known, options)

    def use(table: Table) -> None:
        _add_problems_of_form(table, job.drafts(table))
        table.raise_problems()

    return view_of(path, job.form, use, **job.reading)
