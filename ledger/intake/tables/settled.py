"""What the user has said of a sheet, to settle what it leaves in doubt."""

import re
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from ledger.basics.problems import Problem, Refused, choose_from
from ledger.basics.text import Text
from ledger.intake import limits
from ledger.intake.sheets.grid import folded
from ledger.intake.tables.form import Form, pattern
from ledger.intake.tables.units import Unit, unit_of
from ledger.values.parsing import quoted

_UNITS = {"shares": "股", "wan": "万股"}


class Settled(NamedTuple):
    """The options of `kinds.READING`. Rows count from 1."""

    sheet: str | None = None
    columns: Mapping[str, str] = {}
    ignore_columns: tuple[str, ...] = ()
    skip_rows: frozenset[int] = frozenset()
    keep_rows: frozenset[int] = frozenset()
    unit: Unit | None = None
    skip_hidden: bool = False
    skip_struck: bool = False
    ignore_titles: bool = False


def _listed(given: Any) -> list[str]:
    several = isinstance(given, Iterable) and not isinstance(given, str)
    return [str(one).strip() for one in (given if several else [given]) if one]


def _rows(given: Any, option: str) -> frozenset[int]:
    rows: set[int] = set()
    for part in filter(None, re.split("[,、]", folded(",".join(_listed(given))))):
        found = re.fullmatch(r"([0-9]{1,7})(?:[-~]([0-9]{1,7}))?", part)
        first, last = (int(found[1]), int(found[2] or found[1])) if found else (0, 0)
        if not 0 < first <= last <= limits.ROWS.most:
            cause = Text(f"{quoted(part)} names no rows.", f"{quoted(part)}不是行号。")
            remedy = Text("Write it like 4 or 7-9.", "请写成 4 或 7-9 的形式。")
            raise Refused(Problem(cause, remedy, option))
        rows.update(range(first, last + 1))
    return frozenset(rows)


def _unit(given: str) -> Unit:
    unit = unit_of(_UNITS.get(given) or folded(given))
    if not unit or unit.of not in ("shares", None):
        cause = Text(f"{quoted(given)} is no unit of shares.", f"{quoted(given)}不是数量单位。")
        raise Refused(Problem(cause, Text("Use shares or wan.", "可选：股、万股。"), "--unit"))
    return unit


def _field(form: Form, called: str) -> str:
    """A field by its key, its label, or any header that it would be found under."""
    named = [name for name, one in form.fields.items() if called in (name, one.label)] or [
        name
        for name, one in form.fields.items()
        if any(pattern(header).fullmatch(folded(called)) for header in one.headers)
    ]
    if not named:
        cause = Text("--column names no such field.", "--column 指定的字段不存在。")
        raise Refused(Problem(cause, choose_from(called, form.labels), called))
    return named[0]


def settled_by(form: Form, options: Mapping[str, Any]) -> Settled:
    given = {name: value for name, value in options.items() if value}
    if "columns" in given:
        given["columns"] = {_field(form, key): said for key, said in given["columns"].items()}
    if "ignore_columns" in given:
        given["ignore_columns"] = tuple(_listed(given["ignore_columns"]))
    for name, option in (("skip_rows", "--skip-row"), ("keep_rows", "--keep-row")):
        given[name] = _rows(given.get(name), option)
    if both := given["skip_rows"] & given["keep_rows"]:
        row = min(both)
        cause = Text(f"Row {row} is both skipped and kept.", f"第 {row} 行既要跳过又要读取。")
        raise Refused(Problem(cause, Text("Choose one.", "请选择其一。"), "--keep-row"))
    if "unit" in given:
        given["unit"] = _unit(given["unit"])
    return Settled(**given)
