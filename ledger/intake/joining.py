"""The office's own details of each person, to be set beside a report and never stored."""

import re
from pathlib import Path
from typing import Any, NamedTuple

from ledger.basics.text import Text
from ledger.intake.ledger_names import LedgerNames
from ledger.intake.people import People, outsiders
from ledger.intake.tables.form import PEOPLE, Form, Kind
from ledger.intake.tables.headers import Heading
from ledger.intake.tables.reading import read_table, without_options

_KEYS = {name: PEOPLE[name] for name in ("participant", "name")}


class Joined(NamedTuple):
    """Each person's cells under the sheet's other `headers`, as the text that they show."""

    headers: list[str]
    cells: dict[str, list[str]]
    notes: list[Text]


def _claim(heading: Heading) -> tuple[str, Kind] | None:
    serial = re.fullmatch(r"序号|no|#", heading.readings[2])
    return None if serial else (f"column {heading.column}", "verbatim")


@without_options()
def read_joined(path: Path, known: LedgerNames, **reading: Any) -> Joined:
    form = Form(
        _KEYS,
        tuple(_KEYS),
        (),
        claim=_claim,
        claims_last=True,
        is_outsider=outsiders(known.names, known.names),
    )
    table = read_table(path, form, **reading)
    names = sorted(table.columns.keys() - _KEYS, key=lambda name: table.columns[name].column)
    found: dict[str, tuple[int, list[str]]] = {}
    for row, who in People(table, known.names, "refused").rows(lambda row: row.number):
        cells = [row.values.get(name, "") for name in names]
        first, earlier = found.setdefault(who, (row.number, cells))
        if earlier != cells:
            cause = Text(
                f"{who} is also in row {first}, with other details.",
                f"{who} 已在第 {first} 行出现，且内容不同。",
            )
            table.refuse(row.number, None, cause, Text("Keep one.", "请只保留一行。"))
    table.raise_problems()
    headers = [table.columns[name].text for name in names]
    return Joined(headers, {who: cells for who, (_, cells) in found.items()}, table.all_notes())
