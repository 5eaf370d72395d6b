"""Reports as one self-contained page that prints well."""

from collections.abc import Collection, Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from cli.rendering import captions
from cli.rendering.blocks import blocks_of
from cli.rendering.canvas import inert
from cli.rendering.cells import is_numeric, shown, shown_total, values_of
from cli.rendering.wrapping import width_of
from ledger.basics.instruments import INSTRUMENTS
from ledger.basics.text import COLON, SEMICOLON, Language, Text
from ledger.basics.vocabulary import HOLDING_FIELDS
from projections.document import Notice, spans
from projections.report import Column, Report
from projections.wording import worded

_SHORT, _PORTRAIT_COLUMNS = 16, 7


class Heading(NamedTuple):
    label: Text
    style: str
    total: str


class TableView(NamedTuple):
    """`shared` names what every row has in common. `cells` has a list for each column."""

    shared: Text | None
    columns: list[Heading]
    cells: list[list[str]]
    totalled: bool

    @property
    def rows(self) -> Iterator[Iterable[tuple[str, str]]]:
        """A row is its cells, each after its style."""
        styles = [column.style for column in self.columns]
        return (zip(styles, cells, strict=True) for cells in zip(*self.cells, strict=True))


def _style(column: Column, cells: set[str]) -> str:
    if is_numeric(column):
        return "number"
    if column.kind == "prose":
        return "prose"
    # No character is wider than two.
    wide = any(width_of(cell) > _SHORT for cell in cells if 2 * len(cell) > _SHORT)
    return "long" if wide else "short"


def table_view(report: Report[Any], language: Language) -> TableView:
    totals, columns, body = shown_total(report, language), [], []
    shared = [report.caption] if report.caption else []
    for key, column in report.columns.items() if report.rows else ():
        cells = shown(column, values_of(report, key), language)
        distinct = set(cells)
        if distinct == {""}:
            continue
        if key in captions.CONTEXT and column.optional and len(distinct) == 1:
            shared.append(column.label + COLON + cells[0])
        else:
            columns.append(Heading(column.label, _style(column, distinct), totals.get(key, "")))
            body.append(cells)
    return TableView(SEMICOLON.join(shared) if shared else None, columns, body, bool(totals))


def accounts(instruments: Collection[str], *, all: bool = False) -> dict[str, Text]:
    """The labels of a holding's fields, without those that these instruments never have."""
    bought_back = all or any(INSTRUMENTS[key].issued_at_grant for key in instruments)
    return {
        key: worded(label, instruments)
        for key, label in HOLDING_FIELDS.items()
        if bought_back or key not in ("to_repurchase", "repurchased")
    }


@cache
def environment(language: Language) -> Environment:
    def finalize(value: object) -> object:
        value = value.of(language) if isinstance(value, Text) else value
        return inert(value) if isinstance(value, str) and not isinstance(value, Markup) else value

    made = Environment(
        loader=FileSystemLoader(Path(__file__).parent / "templates"),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=finalize,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    made.globals.update(
        language=language,
        Text=Text,
        table_view=table_view,
        subject=captions.subject,
        head=captions.head,
        TOTAL=captions.TOTAL,
        NO_ROWS=captions.NO_ROWS,
        INSTRUMENTS=INSTRUMENTS,
        accounts=accounts,
        event_link=None,
        spans=spans,
    )
    return made


def page_of(report: Report[Any], language: Language) -> str:
    template = environment(language).get_template("report.html")
    return template.render(report=report, landscape=len(report.columns) > _PORTRAIT_COLUMNS)


def notice_page(notice: Notice) -> str:
    template = environment("zh").get_template("notice.html")
    return template.render(report=notice, blocks=blocks_of(notice, "zh"))


def notice_body(notice: Notice) -> Markup:
    """For another page to hold, with templates/notice.css."""
    macros: Any = environment("zh").get_template("notice_body.html").module
    return Markup(macros.body(blocks_of(notice, "zh")))
