"""An event as a user wrote it, before any check."""

from collections.abc import Mapping
from typing import NamedTuple

from ledger.basics.problems import Place


class Draft(NamedTuple):
    """`columns` names the column that each field of a spreadsheet row came from."""

    data: object
    place: Place
    columns: Mapping[str, str] | None = None
