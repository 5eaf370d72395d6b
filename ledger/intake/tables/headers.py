"""Finding a sheet's header, and the field that each column holds."""

import re
from collections.abc import Mapping, Sequence
from itertools import islice
from typing import NamedTuple

from ledger.intake.sheets.grid import Cell, Sheet, folded, letters, text_of
from ledger.intake.tables.form import Form, pattern
from ledger.intake.tables.units import Unit, is_foreign, split_unit, unit_of, without_brackets

_SEARCHED_ROWS = 100
_SEARCHED_COLUMNS = 500
_LONGEST = 120
_FIGURE = re.compile(r"(?!(19|20)\d\d$)[-+\d.,/%: 年月日万股元]*\d[-+\d.,/%: 年月日万股元]*")
_YEAR_ONLY = re.compile(r"(19|20)\d\d年?度?")
_NOISE = re.compile(r"[_*:.'\"★※-]|^\d{1,2}[、.]|<br/?>")
_SIMPLIFIED = str.maketrans("號獲數員編職務價離盤結級萬對勵稱", "号获数员编职务价离盘结级万对励称")
# A match with part of a header ranks below every match with the whole.
_PARTIAL = 10


class Heading(NamedTuple):
    """A column's header. `readings` are the ways to take it, the fullest first."""

    column: int
    text: str
    readings: tuple[str, ...]
    unit: Unit | None

    @property
    def label(self) -> str:
        return f"{letters(self.column)} ({self.text[:40]})" if self.text else letters(self.column)


class Header(NamedTuple):
    """It spans rows `first` to `last`. `rivals` are columns that fit a field equally well."""

    first: int
    last: int
    headings: list[Heading]
    columns: dict[str, Heading]
    rivals: dict[str, list[Heading]]

    def lacks(self, form: Form, chosen: Mapping[str, str]) -> list[tuple[str, ...]]:
        values = (*form.values, *(self.columns.keys() - form.fields.keys()))
        groups = [form.keys, values] if form.keys_required else [values]
        groups += [(name,) for name, header in chosen.items() if header]
        return [group for group in groups if not any(name in self.columns for name in group)]


def _heading(index: int, parts: Sequence[str], above: str = "") -> Heading:
    text = " ".join(parts)[:_LONGEST]
    # A unit may have a row of its own.
    marked = [
        f"({part})" if at and unit_of(folded(part)) else part for at, part in enumerate(parts)
    ]
    whole, unit = split_unit(folded("".join(marked)[:_LONGEST]).translate(_SIMPLIFIED))
    bare = without_brackets(whole)
    readings = [without_brackets(folded(above[:_LONGEST])) + bare, whole, bare]
    if len(parts) > 1:
        readings.append(without_brackets(split_unit(folded(parts[-1][:_LONGEST]))[0]))
    # A header in two languages.
    both = re.fullmatch(r"([^\0-~]+)/?([ -~]{2,})|([ -.0-~]{2,})/?([^\0-~]+)", bare)
    if both and not _YEAR_ONLY.fullmatch(bare):
        readings += [half for half in both.groups() if half and not half.isascii()]
    return Heading(index, text, tuple(_NOISE.sub("", reading) for reading in readings), unit)


def _rank(heading: Heading, form: Form, name: str) -> int | None:
    kind, headers, _ = form.fields[name]
    if kind in ("shares", "money", "price"):
        wanted = "shares" if kind == "shares" else "yuan"
        if is_foreign(folded(heading.text)) or (
            heading.unit and heading.unit.of not in (wanted, None)
        ):
            return None
    for step, reading in enumerate(heading.readings):
        for rank, header in enumerate(headers):
            if pattern(header).fullmatch(reading):
                return rank + (_PARTIAL if step > 2 else 0)
    return None


def _chosen(headings: list[Heading], wanted: str) -> list[Heading]:
    words = folded(wanted)
    return (
        [one for one in headings if folded(one.text) == words]
        or [one for one in headings if _NOISE.sub("", words) in one.readings]
        or [one for one in headings if letters(one.column) == wanted and not _is_figure(one.text)]
    )


def _assign(
    span: tuple[int, int], headings: list[Heading], form: Form, chosen: Mapping[str, str]
) -> Header:
    fits: dict[tuple[float, str], list[Heading]] = {
        (-1, name): _chosen(headings, header) for name, header in chosen.items() if header
    }
    for heading in headings if form.claim else ():
        if form.claim and (claimed := form.claim(heading)):
            fits[-0.5, claimed[0]] = [heading]
    for name in form.fields.keys() - chosen.keys():
        for heading in headings:
            if (rank := _rank(heading, form, name)) is not None:
                fits.setdefault((rank, name), []).append(heading)
    header = Header(*span, headings, {}, {})
    for rank, name in sorted(fits):
        free = [one for one in fits[rank, name] if one not in header.columns.values()]
        if free and name not in header.columns:
            header.columns[name] = free[0]
            if len(free) > 1:
                header.rivals[name] = free
    return header


def _is_figure(text: str) -> bool:
    return bool(_FIGURE.fullmatch(text[:40])) and not _YEAR_ONLY.fullmatch(text)


def _texts(row: Sequence[Cell]) -> list[str]:
    return [text_of(cell) for cell in row[:_SEARCHED_COLUMNS]]


def _spread(upper: list[str], lower: list[str]) -> list[str]:
    """A merged cell keeps its text in its first column, and covers the headers to its right."""
    spread, last = [], ""
    for index in range(max(len(upper), len(lower))):
        own, below = ("".join(row[index : index + 1]) for row in (upper, lower))
        spread.append(own or (last if below else ""))
        last = spread[-1] if below else ""
    return spread


def _single(row: list[str], form: Form, chosen: Mapping[str, str], at: int = 0) -> Header:
    headings = [_heading(index, [text]) for index, text in enumerate(row) if text]
    return _assign((at, at), headings, form, chosen)


def recognised(row: Sequence[Cell], form: Form, chosen: Mapping[str, str]) -> int:
    return len(_single(_texts(row), form, chosen).columns)


def _continues(top: Header, below: list[str], form: Form) -> bool:
    """A header's lower row has no figure, and nothing under the columns that name a row."""
    keys = [top.columns[key].column for key in form.keys if key in top.columns]
    filled = [index for index, text in enumerate(below) if text]
    if not keys or not filled or any(map(_is_figure, below)):
        return False
    upper = {heading.column: heading.text for heading in top.headings}
    if any(index in filled and below[index] != upper[index] for index in keys):
        return False
    alone = folded(below[filled[0]]).strip("()")
    return len(filled) > 1 or bool(unit_of(alone)) or recognised(below, form, {}) > 0


def _header_at(sheet: Sheet, at: int, form: Form, chosen: Mapping[str, str]) -> Header:
    rows = [_texts(sheet.rows[at])]
    top = _single(rows[0], form, chosen, at)
    for below in map(_texts, sheet.rows[at + 1 : at + 3]):
        if below == rows[0] or not _continues(top, below, form):
            break
        rows.append(below)
    over = _texts(sheet.rows[at - 1]) if at else []
    if len(rows) == 1 and not any(over[1:]):
        return top
    spread = [rows[-1]]
    for row in (*reversed(rows[:-1]), over):
        spread.insert(0, _spread(row, spread[0]))
    headings = []
    for index in range(len(spread[0])):
        above, *parts = ("".join(row[index : index + 1]) for row in spread)
        if parts := [part for part in dict.fromkeys(parts) if part]:
            headings.append(_heading(index, parts, above))
    return _assign((at, at + len(rows) - 1), headings, form, chosen)


def find_header(sheet: Sheet, form: Form, chosen: Mapping[str, str]) -> Header | None:
    """The first row that has the needed columns, or else the nearest to it."""
    nearest: Header | None = None
    filled = (at for at, row in enumerate(sheet.rows) if any(row))
    for at in islice(filled, _SEARCHED_ROWS):
        header = _header_at(sheet, at, form, chosen)
        if not header.lacks(form, chosen):
            return header
        if not nearest or _promise(header) > _promise(nearest):
            nearest = header
    return nearest


def _promise(header: Header) -> tuple[int, bool]:
    return len(header.columns), len(header.headings) > 1
