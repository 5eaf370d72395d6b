"""A report's table for a portrait page, each figure with the step that explains it."""

from collections.abc import Callable, Collection
from typing import Any, NamedTuple

from cli.rendering.as_html import Heading, table_view
from cli.rendering.wrapping import width_of
from ledger.basics.text import COLON, SEMICOLON, Language, Text
from projections.report import Report

# From a row's index and a column's key, to a step's label.
Links = Callable[[int, str], str | None]
_BATCH = ("plan", "pool", "granted_on")
# In points: the width of A4 within its margins, and the usual type. In ems: a letter, and a gap.
_PAPER, _LARGEST, _LETTER, _GUTTER = 520, 8.5, 0.56, 1.0


class Cell(NamedTuple):
    style: str
    text: str
    step: str | None


class Row(NamedTuple):
    """Prose goes `below` the cells, where it has the page's width."""

    above: Text | None
    cells: list[Cell]
    below: list[str]


class Table(NamedTuple):
    shared: Text | None
    columns: list[Heading]
    rows: list[Row]
    notes: Collection[Text]
    points: float

    @property
    def totalled(self) -> bool:
        return len(self.rows) > 1 and any(column.total for column in self.columns)


def unlinked(index: int, key: str) -> None:
    return None


def _print_size(columns: list[Heading], rows: list[Row]) -> float:
    """The largest type at which the table fits the paper, for figures cannot be broken."""
    ems = 0.0
    for place, column in enumerate(columns):
        widest = max(map(width_of, {column.total, *(row.cells[place].text for row in rows)}))
        word = max(map(len, column.label.en.split()))
        ems += _LETTER * max(word, min(widest, 10) if column.style == "long" else widest) + _GUTTER
    return round(min(_LARGEST, _PAPER / ems), 1) if ems else _LARGEST


def table(
    report: Report[Any], language: Language, links: Links = unlinked, hidden: Collection[str] = ()
) -> Table:
    report = report.for_people()
    view = table_view(report, language)
    by_label = {column.label: key for key, column in report.columns.items()}
    keys = [by_label[column.label] for column in view.columns]
    idle = {k for k, total in report.total.items() if not total and report.columns[k].optional}
    kept = [place for place, key in enumerate(keys) if key not in {*hidden, *idle}]
    prose = [place for place in kept if view.columns[place].style == "prose"]
    # Rows that come batch by batch say which batch once, above them.
    batch = [place for place in kept if keys[place] in _BATCH and "granted_on" in report.columns]
    kept = [place for place in kept if place not in prose + batch]
    rows, last = [], None
    for index, pairs in enumerate(map(list, view.rows)):
        cells = [Cell(*pairs[place], links(index, keys[place])) for place in kept]
        above, named = None, [pairs[place][1] for place in batch]
        if named and named != last:
            above = SEMICOLON.join(view.columns[n].label + COLON + pairs[n][1] for n in batch)
        rows.append(Row(above, cells, [pairs[place][1] for place in prose if pairs[place][1]]))
        last = named
    columns = [view.columns[place] for place in kept]
    return Table(view.shared, columns, rows, report.notes, _print_size(columns, rows))
