"""Any sheet as it is read, for a user to look at before anything is stored."""

from pathlib import Path
from typing import Any

from ledger.adoption.notices import NOTICES
from ledger.adoption.register import register_form, vet_columns
from ledger.intake.importing import view_import
from ledger.intake.kinds import READING
from ledger.intake.ledger_names import LedgerNames
from ledger.intake.tables.form import Form
from ledger.intake.tables.table import Table
from ledger.intake.tables.view import SheetView, view_of
from ledger.reconciliation.by_tranche import has_row_for_each_tranche, with_tranche_fields
from ledger.reconciliation.columns import STATEMENT
from ledger.reconciliation.headings import opened, settle_columns


def view_sheet(kind: str, path: Path, known: LedgerNames, options: dict[str, Any]) -> SheetView:
    if kind not in ("register", "statement", "notices"):
        return view_import(kind, path, known, **options)
    reading = {name: options.get(name) for name in ("name", *(one.name for one in READING))}
    if kind == "notices":
        return view_of(path, NOTICES, **{name: value for name, value in reading.items() if value})

    def use(table: Table) -> None:
        tables.append(table)
        settle_columns(table, known)
        if kind == "register":
            vet_columns(table)
        table.raise_problems()

    def viewed(form: Form) -> SheetView:
        form, settled = opened(form, reading)
        return view_of(path, form, use, **settled)

    tables: list[Table] = []
    view = viewed(register_form() if kind == "register" else STATEMENT)
    if kind == "register" and any(map(has_row_for_each_tranche, tables)):
        return viewed(with_tranche_fields(register_form()))
    return view
