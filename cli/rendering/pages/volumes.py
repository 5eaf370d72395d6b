"""A long report for audit: one page, and beside it a folder with each person's own trail."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple
from urllib.parse import quote

from markupsafe import Markup, escape

from cli.rendering.as_html import Heading, table_view
from cli.rendering.canvas import inert
from ledger.basics.text import Language, Text
from projections.report import Report
from projections.volumes import PEOPLE_A_VOLUME, LongDossier


def volume_name(number: int) -> str:
    return f"{number + 1:04}.html"


class Shelf:
    """Where each person's trail is, seen from the page. Nothing that a user typed names a file."""

    def __init__(self, dossier: LongDossier, folder: str) -> None:
        self._people, self._folder = dossier.people, quote(folder)

    def links(self) -> dict[str, str]:
        places = (divmod(place, PEOPLE_A_VOLUME) for place in range(len(self._people)))
        found = (f"{self._folder}/{volume_name(volume)}#W{place}" for volume, place in places)
        return dict(zip(self._people, found, strict=True))

    def volumes(self) -> Iterator[tuple[str, str, str]]:
        """Each one's address, with its first and its last participant."""
        for number, start in enumerate(range(0, len(self._people), PEOPLE_A_VOLUME)):
            people = self._people[start : start + PEOPLE_A_VOLUME]
            yield f"{self._folder}/{volume_name(number)}", people[0], people[-1]


class LongTable(NamedTuple):
    shared: Text | None
    columns: list[Heading]
    body: Markup
    notes: Sequence[Text]


def long_table(report: Report[Any], language: Language, links: Mapping[str, str]) -> LongTable:
    """A row for each of thousands of grants. A template would take seconds over the cells."""
    idle = [
        key for key, total in report.total.items() if not total and report.columns[key].optional
    ]
    printed = [key for key in report.printed or report.columns if key not in idle]
    view = table_view(replace(report, printed=printed).for_people(), language)
    safe = cache(lambda text: str(escape(inert(text))))
    starts = [
        "<td>" if one.style == "number" else f'<td class="{one.style}">' for one in view.columns
    ]
    line = "<tr>" + "%s".join(starts) + "%s\n"
    cells = [
        texts if one.style == "number" else list(map(safe, texts))
        for one, texts in zip(view.columns, view.cells, strict=True)
    ]
    if cells and links:
        cells[0] = [
            f'<a href="{address}">{text}</a>' if (address := links.get(row.participant)) else text
            for row, text in zip(report.rows, cells[0], strict=True)
        ]
    body = "".join(map(line.__mod__, zip(*cells, strict=True)))
    return LongTable(view.shared, view.columns, Markup(body), report.notes)
