"""Finding a sheet's header, and the field that each column holds."""

import re
from collections.abc import Mapping, Sequence
from itertools import islice
from typing import NamedTuple

from ledger.intake.sheets.grid import Cell, Sheet, folded, letters, simplified, text_cell
from ledger.intake.tables.form import Form, pattern
from ledger.intake.tables.settled import Settled
from ledger.intake.tables.units import Unit, is_foreign, split_unit, unit_of, without_brackets

_SEARCHED_ROWS = 100
_SEARCHED_COLUMNS = 500
_LONGEST = 120
_FIGURE = re.compile(r"(?!(19|20)\d\d$)[-+\d.,/%: 年月日万股元]*\d[-+\d.,/%: 年月日万股元]*")
_YEAR_ONLY = re.compile(r"(19|20)\d\d年?度?")
_NOISE = re.compile(r"[_*:.'\"★※-]|^\d{1,2}[、.]|<br/?>")
_YEAR = re.compile(r"\(?(?:fy)?(?<!\d)(20\d\d)(?!\d)(?:年度?|财年)?\)?")
# A match with part of a header ranks below every match with the whole.
_PARTIAL = 10
_FIRST = 100
_LETTERS = {letters(at): at for at in range(_SEARCHED_COLUMNS)}


class Heading(NamedTuple):
    """A column's header. `readings` are the ways to take it, the fullest first.

    `above` is the text over it, in a row that is no part of the header.
    """

    column: int
    text: str
    readings: tuple[str, ...]
    unit: Unit | None
    above: str = ""
    year: int | None = None
    struck: bool = False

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
    ignored: list[Heading]

    def lacks(self, form: Form, chosen: Mapping[str, str]) -> list[tuple[str, ...]]:
        values = (*form.values, *(self.columns.keys() - form.fields.keys()))
        values = values or form.keys
        groups = [form.keys, values] if form.keys_required else [values]
        groups += [(name,) for name, header in chosen.items() if header]
        return [group for group in groups if not any(name in self.columns for name in group)]


def _heading(index: int, parts: Sequence[str], above: str = "") -> Heading:
    text = " ".join(parts)[:_LONGEST]
    # A unit may have a row of its own.
    marked = [
        f"({part})" if at and unit_of(folded(part)) else part for at, part in enumerate(parts)
    ]
    whole, unit = split_unit(simplified("".join(marked)[:_LONGEST]))
    bare = without_brackets(whole)
    readings = [without_brackets(folded(above[:_LONGEST])) + bare, whole, bare]
    if len(parts) > 1:
        readings.append(without_brackets(split_unit(folded(parts[-1][:_LONGEST]))[0]))
    # A header in two languages.
    both = re.fullmatch(r"([^\0-~]+)/?([ -~]{2,})|([ -.0-~]{2,})/?([^\0-~]+)", bare)
    if both and not _YEAR_ONLY.fullmatch(bare):
        readings += [half for half in both.groups() if half and not half.isascii()]
    if unit and "份" in unit.words:
        readings.append(bare + "份")
    year = _YEAR.search(whole) or _YEAR.fullmatch(folded(above))
    clean = tuple(_NOISE.sub("", reading) for reading in readings)
    return Heading(index, text, clean, unit, above[:_LONGEST], int(year[1]) if year else None)


def _rank(heading: Heading, form: Form, name: str) -> float | None:
    kind, headers, _ = form.fields[name]
    if kind in ("shares", "money", "price"):
        wanted = "shares" if kind == "shares" else "yuan"
        if is_foreign(folded(heading.text)) or (
            heading.unit and heading.unit.of not in (wanted, None)
        ):
            return None
    dated = heading.year and name in form.yearly
    # The chosen year comes before a column of no year, and that before any other year's.
    later = (-_PARTIAL * 2 if heading.year == form.year else _PARTIAL * 2) if dated else 0
    ranks = [
        rank + later + (_PARTIAL if step > 2 and not reading.endswith("份") else 0)
        for step, reading in enumerate(heading.readings)
        for rank, header in enumerate(headers)
        if pattern(header).fullmatch((dated and _YEAR.sub("", reading)) or reading)
    ]
    return ranks[0] if ranks else None


def called(headings: list[Heading], wanted: str) -> list[Heading]:
    """The columns that a user's word names: by their header, or else by their letter."""
    words = folded(text_cell(wanted).shown)
    return (
        [one for one in headings if folded(one.text) == words]
        or [one for one in headings if _NOISE.sub("", words) in one.readings]
        or [one for one in headings if letters(one.column) == wanted and not _is_figure(one.text)]
    )


def _assign(span: tuple[int, int], headings: list[Heading], form: Form, settled: Settled) -> Header:
    # A letter may choose a column that has no header.
    headed = {letters(one.column) for one in headings}
    bare = [
        word
        for word in settled.columns.values()
        if word not in headed and not called(headings, word)
    ]
    headings = headings + [
        Heading(at, "", ("",) * 3, None)
        for word in bare
        if (at := _LETTERS.get(word)) is not None and len(headings) > 1
    ]
    ignored = [one for words in settled.ignore_columns for one in called(headings, words)]
    offered = [one for one in headings if one not in ignored]
    fits: dict[tuple[float, str], list[Heading]] = {
        (-2 * _FIRST, name): called(headings, words)
        for name, words in settled.columns.items()
        if words
    }
    for heading in offered:
        if form.claim and (claimed := form.claim(heading)):
            fits[_FIRST if form.claims_last else -_FIRST, claimed[0]] = [heading]
        for name in form.fields:
            if (rank := _rank(heading, form, name)) is None:
                continue
            if name not in settled.columns:
                fits.setdefault((rank, name), []).append(heading)
            elif not settled.columns[name]:
                ignored.append(heading)
    header = Header(*span, headings, {}, {}, ignored)
    for rank, name in sorted(fits):
        free = [one for one in fits[rank, name] if one not in header.columns.values()]
        if name in form.yearly and rank > _PARTIAL * 1.5:
            # Another year's column is taken only to be refused, where the sheet has no other.
            marks = [header.columns[one] for one in form.values if one in header.columns]
            free = [
                one
                for one in free
                if all(mark.year == one.year for mark in marks)
                or not (form.year or any(mark.year for mark in marks))
            ]
        if free and name not in header.columns:
            header.columns[name] = free[0]
            if len(free) > 1:
                header.rivals[name] = free
    return header


def _is_figure(text: str) -> bool:
    return bool(_FIGURE.fullmatch(text[:40])) and not _YEAR_ONLY.fullmatch(text)


def _texts(row: Sequence[Cell]) -> list[str]:
    return [cell.shown for cell in row[:_SEARCHED_COLUMNS]]


def _spread(upper: list[str], lower: list[str]) -> list[str]:
    """A merged cell keeps its text in its first column, and covers the headers to its right."""
    spread, last = [], ""
    for index in range(max(len(upper), len(lower))):
        own, below = ("".join(row[index : index + 1]) for row in (upper, lower))
        spread.append(own or (last if below else ""))
        last = spread[-1] if below else ""
    return spread


def _single(row: list[str], form: Form, settled: Settled, at: int = 0) -> Header:
    headings = [_heading(index, [text]) for index, text in enumerate(row) if text]
    return _assign((at, at), headings, form, settled)


def recognised(row: Sequence[str], form: Form, settled: Settled) -> int:
    texts = [text_cell(text).shown for text in row[:_SEARCHED_COLUMNS]]
    return len(_single(texts, form._replace(claim=None), settled).columns)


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
    return len(filled) > 1 or bool(unit_of(alone)) or recognised(below, form, Settled()) > 0


def _header_at(sheet: Sheet, at: int, form: Form, settled: Settled) -> Header:
    rows = [_texts(sheet.rows[at])]
    top = _single(rows[0], form, settled, at)
    for cells in sheet.rows[at + 1 : at + 3]:
        below = _texts(cells)
        if any(cell.error or cell.uncalculated for cell in cells):
            break
        if below == rows[0] or not _continues(top, below, form):
            break
        rows.append(below)
    over = _texts(sheet.rows[at - 1]) if at else []
    struck = {n for row in sheet.rows[at : at + len(rows)] for n, c in enumerate(row) if c.struck}
    if not any(over[1:]):
        over = []
    if len(rows) == 1 and not over and not struck:
        return top
    spread = [rows[-1]]
    for row in (*reversed(rows[:-1]), over):
        spread.insert(0, _spread(row, spread[0]))
    headings = []
    for index in range(len(spread[0])):
        above, *parts = ("".join(row[index : index + 1]) for row in spread)
        if parts := [part for part in dict.fromkeys(parts) if part]:
            headings.append(_heading(index, parts, above)._replace(struck=index in struck))
    return _assign((at, at + len(rows) - 1), headings, form, settled)


def find_header(sheet: Sheet, form: Form, settled: Settled) -> Header | None:
    """The first row that has the needed columns, or else the nearest to it."""
    nearest: Header | None = None
    filled = (
        at
        for at, row in enumerate(sheet.rows)
        if row and any(cell.shown for cell in row) and at + 1 not in settled.skip_rows
    )
    for at in islice(filled, _SEARCHED_ROWS):
        header = _header_at(sheet, at, form, settled)
        if not header.lacks(form, settled.columns):
            return header
        if not nearest or _promise(header) > _promise(nearest):
            nearest = header
    return nearest


def _promise(header: Header) -> tuple[int, bool]:
    return len(header.columns), len(header.headings) > 1
