"""A participant's statement: as a page, as a part of another page, or a file for everyone."""

from collections.abc import Callable, Iterator
from typing import Any

from markupsafe import Markup

from cli.rendering.as_html import environment
from cli.rendering.as_zip import file_stem
from cli.rendering.pages import links
from cli.rendering.pages.pictures import NAMES, view_of
from cli.rendering.pages.tables import table
from ledger.basics.decimals import own_decimals
from ledger.basics.text import Language
from projections.report import Dossier, Report, Statements
from projections.steps import ACCOUNTS, BatchSteps
from projections.wording import phrase, worded

# From an event's seq to the address of its page.
EventLink = Callable[[int], str] | None

_PERSON = ("participant", "name")
# The trail has no step for shares restated after their release, so those stay off the page.
_RESTATED = ("granted", "locked", "released", "title", "role")
_WHEN = phrase("When is it free?", "何时可以{release}？")


@own_decimals
def _render(template: str, dossier: Dossier, language: Language, event_link: EventLink) -> str:
    batches, owed = dossier.steps(), dossier.table("obligations")
    own = {name: dossier.table(name) for name in ("outlook", "payments", "tax", "estimate")}
    tables = {name: table(report, language, hidden=_PERSON) for name, report in own.items()}
    if len(batches) == 1:
        # The holdings have named the only grant.
        tables = {name: one._replace(shared=None) for name, one in tables.items()}
    tables |= {
        "holdings": table(dossier, language, links.of_holdings(batches), _PERSON),
        "obligations": table(
            owed, language, links.of_obligations(batches), (*_PERSON, "resolution")
        ),
        "officers": table(dossier.table("officers"), language, hidden=(*_PERSON, *_RESTATED)),
    }
    context = {
        "report": dossier,
        "scope": dossier.cover,
        "tables": tables,
        "titles": {name: report.title for name, report in own.items()},
        "when": worded(_WHEN, dossier.instruments),
        "batches": [view_of(one, dossier.as_of) for one in batches],
        "totals": {key: links.of_total(batches, key) for key in ACCOUNTS},
        "event_link": event_link,
    }
    return environment(language).get_template(template).render(context | NAMES)


def statement_page(dossier: Dossier, language: Language) -> str:
    return _render("statement.html", dossier, language, None)


def statement_body(dossier: Dossier, language: Language, event_link: EventLink = None) -> Markup:
    """For another page to hold, with templates/figures.css."""
    return Markup(_render("statement_body.html", dossier, language, event_link))


@own_decimals
def batch_pictures(
    batch: BatchSteps, report: Report[Any], language: Language, event_link: EventLink = None
) -> Markup:
    """The timeline, the price chart and its steps, as of the report's date."""
    template, view = (
        environment(language).get_template("batch_pictures.html"),
        view_of(batch, report.as_of),
    )
    return Markup(template.render(NAMES, view=view, report=report, event_link=event_link))


def statement_files(everyone: Statements, language: Language) -> Iterator[tuple[str, str, bytes]]:
    for one in everyone.each():
        page = statement_page(one, language).encode(errors="backslashreplace")
        yield file_stem(one.cover.participant, one.cover.name), ".html", page
