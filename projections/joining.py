"""Adding the office's own columns to a list, such as account numbers. Nothing is stored."""

import keyword
import os
import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import fields, make_dataclass, replace
from pathlib import Path
from typing import Annotated, Any

from ledger.api import Ledger, archive_of
from ledger.basics.problems import Problem, Refused
from ledger.basics.text import COMMA, Text, as_text
from ledger.intake.joining import read_joined
from ledger.intake.ledger_names import names_in_ledger
from projections.report import Column, Report, columns_of


def _keys(headers: Iterable[str], taken: set[str]) -> Iterator[str]:
    """A header is its column's key, as far as it can be a name in Python."""
    for header in headers:
        stem = re.sub(r"\W+", "_", unicodedata.normalize("NFKC", header)).strip("_")
        if not stem.isidentifier() or keyword.iskeyword(stem) or stem == "self":
            stem = f"column_{stem}" if f"_{stem}".isidentifier() else "column"
        key, number = stem, 1
        while key in taken:
            number += 1
            key = f"{stem}_{number}"
        taken.add(key)
        yield key


def _vet(report: Report[Any]) -> None:
    if type(report) is not Report or "participant" not in columns_of(report.row_type):  # type: ignore[arg-type]
        cause = Text("This report has no row for each person.", "本表不按人列示，无法并入。")
        remedy = Text(
            "Leave out --join, or list everyone with --by participant.",
            "请去掉 --join，或用 --by participant 逐人列示。",
        )
        raise Refused(Problem(cause, remedy, "join"))


def _gaps(file: str, missing: list[str], grouped: bool) -> Iterator[Text]:
    if missing:
        who = COMMA.join(missing)
        yield Text(
            f"Missing from {file} ({len(missing)}): {who.en}.",
            f"{file} 中缺少以下 {len(missing)} 人：{who.zh}。",
        )
    if grouped:
        yield Text(
            "Nothing is joined to a group's row. List everyone with --by participant.",
            "合并列示的人员未并入，请用 --by participant 逐人列示。",
        )


def joined(ledger: Ledger, report: Report[Any], sheet: str | os.PathLike[str]) -> Report[Any]:
    """The report with the sheet's other columns, as text. Its notes name whom the sheet lacks."""
    _vet(report)
    known, rows = names_in_ledger(archive_of(ledger)), list(report)
    # Someone whose grant is only being tried is in the report and not in the ledger.
    listed = {row.participant: getattr(row, "name", None) for row in rows if row.participant}
    names = {**listed, **known.names}
    headers, cells, notes = read_joined(Path(sheet), replace(known, names=names))
    own = [one.name for one in fields(report.row_type)]
    keys = list(_keys(headers, set(dir(report.row_type)) | set(own)))
    added = [
        (key, Annotated[str | None, Column(as_text(header))])
        for key, header in zip(keys, headers, strict=True)
    ]
    kind = make_dataclass(
        report.row_type.__name__, added, bases=(report.row_type,), frozen=True, kw_only=True
    )

    def extended(row: Any) -> Any:
        more = [cell or None for cell in cells.get(row.participant) or [""] * len(keys)]
        return kind(**{key: getattr(row, key) for key in own}, **dict(zip(keys, more, strict=True)))

    missing = [f"{who} {names[who] or ''}".strip() for who in listed if who not in cells]
    grouped = any(not row.participant and getattr(row, "people", None) for row in rows)
    return replace(
        report,
        row_type=kind,
        rows=list(map(extended, rows)),
        notes=[*_gaps(Path(sheet).name, missing, grouped), *notes, *report.notes],
        printed=report.printed and [*report.printed, *keys],
    )
