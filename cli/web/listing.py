"""A report as a table on a page: searched, sorted and cut, with each cell's address."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from math import ceil
from operator import attrgetter, itemgetter
from typing import Any, NamedTuple

from cli.rendering.captions import CONTEXT
from cli.rendering.cells import is_numeric, shown, shown_total, values_of
from cli.rendering.formats import readable
from cli.rendering.wrapping import width_of
from cli.web.addresses import address, event_address, person_address, plan_address
from cli.web.wording import for_browser
from ledger.basics.text import Language, Text
from ledger.basics.vocabulary import word
from projections.long_rows import pieces
from projections.report import Column, Dossier, Report, columns_of

PAGE_ROWS, MOST_ROWS = 100, 5000
_PERSON = ("participant", "name")
_EVENTS = ("event", "seq", "resolution", "voided_by", "replaced_by", "replaces", "restated_by")
_FIGURES = ("shares", "wan", "money", "price", "figure")
_SHORT = 24

# From a row and a column's key, to the page that explains the figure.
Explainer = Callable[[Any, str], str | None]


class Cell(NamedTuple):
    text: str
    style: str
    address: str | None


class Line(NamedTuple):
    row: Any
    cells: list[Cell]


class Table(NamedTuple):
    """One page of a listing. `found` counts the rows that the search leaves."""

    report: Report[Any]
    columns: dict[str, Column]
    shared: list[tuple[Text, str]]
    lines: list[Line]
    total: dict[str, str]
    found: int
    sort: str
    page: int
    pages: int


def trail_of(row: Any, key: str) -> str:
    filters = {name: getattr(row, name, None) for name in ("participant", "plan", "pool")}
    return address("/trail", **filters, field=getattr(row, "field", key))


def own_word(report: Report[Any], row: Any, key: str) -> Text:
    """In a table that mixes instruments, each row still has the word of its own."""
    pool = report.pools.get((getattr(row, "plan", ""), getattr(row, "pool", "")))
    column = columns_of(report.row_type)[key]  # type: ignore[arg-type]
    column = column.worded([pool.instrument] if pool else report.instruments)
    return word(dict(column.words or {}), getattr(row, key) or "")


def _order(value: object) -> tuple[int, Any]:
    """Chinese sorts by GB18030, which follows pinyin for the common characters."""
    if isinstance(value, str):
        return 1, value.encode("gb18030", "replace")
    return (2, 0) if value is None else (0, value)


class Listing:
    """What takes a pass over all the rows is done once, so that the next page is quick."""

    def __init__(self, answer: Report[Any]) -> None:
        self.answer = answer
        self._kept: dict[tuple[object, ...], Report[Any]] = {}

    @property
    def weight(self) -> int:
        """About how many rows' worth of memory it holds. A dossier holds a whole replay."""
        return 100 + len(self.answer) * (40 if isinstance(self.answer, Dossier) else 2)

    @cached_property
    def parts(self) -> "dict[str, Listing]":
        """A dossier's tables."""
        answer = self.answer
        if not isinstance(answer, Dossier):
            return {}
        return {name: Listing(answer.table(name)) for name in answer.table_names}

    def only(self, **values: object) -> "Listing":
        """Of a long answer, the other rows are never held."""
        said, wanted = attrgetter(*values), itemgetter(*values)(values)
        rows = [row for piece in pieces(self.answer) for row in piece if said(row) == wanted]
        return Listing(replace(self.answer, rows=rows, notes=()))

    @cached_property
    def report(self) -> Report[Any]:
        """Its values are reworded only when they are shown or searched."""
        return replace(self.answer.for_people(), rows=list(self.answer.rows))

    @cached_property
    def _reworded(self) -> Report[Any]:
        return readable(self.report)

    @cached_property
    def _layout(self) -> tuple[dict[str, Column], list[str]]:
        """The columns that say something, and those that say the same in every row."""
        columns, same = {}, []
        for key, column in self.report.columns.items():
            values = values_of(self.report, key)
            if all(value in (None, "") for value in values) or key == "hash":
                continue
            if key in CONTEXT and column.optional and values.count(values[0]) == len(values):
                same.append(key)
            elif any(values) or not (column.optional or isinstance(values[0], bool)):
                columns[key] = column
        # A tranche says what the row is, and prose needs the room that is left.
        last = next(reversed(columns), None) == "tranche"
        named = [key for key in columns if not is_numeric(columns[key])] if last else []
        order = dict.fromkeys([*named, *["tranche"] * last, *columns])
        return {key: columns[key] for key in order}, same

    def _texts(self, key: str, language: Language) -> list[str]:
        column = self.report.columns[key]
        values = values_of(self._reworded if column.readable else self.report, key)
        return shown(column, values, language)

    def _chosen(self, find: str, field: str, sort: str, language: Language) -> Report[Any]:
        report, columns = self.report, self._layout[0]
        places: Sequence[int] = range(len(report))
        if (key := sort.removeprefix("-")) in columns:
            worded = not is_numeric(columns[key])
            values = self._texts(key, language) if worded else values_of(report, key)
            places = sorted(places, key=lambda n: _order(values[n]), reverse=sort[0] == "-")
        if find:
            keys = [key for key, column in columns.items() if not is_numeric(column)]
            texts = zip(*(self._texts(key, language) for key in keys), strict=True)
            found = {n for n, cells in enumerate(texts) if find in "\t".join(cells).casefold()}
            places = [n for n in places if n in found]
        if field in self.fields:
            places = [n for n in places if report.rows[n].field == field]
        return replace(report, rows=[report.rows[n] for n in places])

    @cached_property
    def fields(self) -> dict[str, Text]:
        """The figures that a trail can be narrowed to."""
        column = self.report.columns.get("field")
        present = {row.field for row in self.report} if column else set()
        words = column.words if column else None
        return {key: said for key, said in (words or {}).items() if key in present}

    def table(
        self,
        language: Language,
        *,
        find: str = "",
        field: str = "",
        sort: str = "",
        page: int = 1,
        size: int = PAGE_ROWS,
        explain: Explainer | None = trail_of,
    ) -> Table:
        report, asked = self.report, (find.strip().casefold(), field, sort, language)
        if any(asked[:3]):
            kept = self._kept.get(asked)
            report = self._chosen(*asked) if kept is None else kept
            self._kept = {asked: report}
        pages = max(ceil(len(report) / size), 1)
        page = min(max(page, 1), pages)
        part = readable(replace(report, rows=report.rows[(page - 1) * size : page * size]))
        columns, same = self._layout if report.rows else ({}, [])
        strips = [list(_cells(part, key, one, language, explain)) for key, one in columns.items()]
        # A total that is not the sum of its rows says nothing about some of them.
        whole = len(report) == len(self.report) or not report.exact_total
        first = replace(part, rows=part.rows[:1])
        return Table(
            report=self.report,
            columns=columns,
            shared=[
                (one.label, shown(one, values_of(first, key), language)[0])
                for key in same
                for one in [self.report.columns[key]]
            ],
            lines=[Line(row, cells) for row, *cells in zip(part.rows, *strips, strict=True)],
            total=shown_total(report, language) if whole and len(report) > 1 else {},
            found=len(report),
            sort=sort,
            page=page,
            pages=pages,
        )


def _cells(
    part: Report[Any], key: str, column: Column, language: Language, explain: Explainer | None
) -> Iterator[Cell]:
    values = values_of(part, key)
    texts = shown(column, values, language)
    if column.words and len(part.instruments) > 1:
        texts = [own_word(part, row, key).of(language) for row in part.rows]
    style = "number" if is_numeric(column) else "prose" if column.kind == "prose" else "short"
    if style == "short" and max(map(width_of, texts)) > _SHORT:
        style = "long"
    for row, value, text in zip(part.rows, values, texts, strict=True):
        if not value:
            yield Cell(text * (value is not False), f"{style} nil", None)
        elif key in _PERSON and (who := getattr(row, "participant", None)):
            yield Cell(text, style, person_address(who))
        elif key == "plan":
            yield Cell(text, style, plan_address(value))
        elif key in _EVENTS and isinstance(value, int):
            yield Cell(f"#{value}", style, event_address(value) if value <= part.known_at else None)
        elif column.kind in _FIGURES:
            yield Cell(text, style, explain and explain(row, key))
        else:
            yield Cell(
                for_browser(text, language) if isinstance(value, Text) else text, style, None
            )
