"""The pages of the report for audit."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import chain, count, repeat
from typing import Any

from cli.rendering.as_html import environment
from cli.rendering.as_zip import zipped
from cli.rendering.pages import links
from cli.rendering.pages.links import Batches
from cli.rendering.pages.pictures import NAMES, view_of
from cli.rendering.pages.tables import Table, table
from cli.rendering.pages.volumes import Shelf, long_table, volume_name
from ledger.basics.collector import collector_paused
from ledger.basics.decimals import own_decimals
from ledger.basics.text import Language
from projections.report import Dossier
from projections.steps import ACCOUNTS
from projections.volumes import LongDossier

# Past this many grants, their trails start folded, and a folded trail is not printed.
UNFOLDED_GRANTS = 50
# The trail has no step for shares restated after their release, so those stay off the page.
_RESTATED = ("granted", "locked", "released", "title")


def _own_tables(dossier: Dossier, batches: Batches, language: Language) -> dict[str, Table]:
    """Those with a row for each grant."""
    owed = dossier.table("obligations")
    return {
        "holdings": table(dossier, language, links.of_holdings(batches)),
        "obligations": table(owed, language, links.of_obligations(batches), ["resolution"]),
    }


def _company_tables(dossier: Dossier, batches: Batches, language: Language) -> dict[str, Table]:
    rolled, settled = dossier.table("roll_forward"), dossier.table("settlements")
    since = dossier.cover.since or dossier.as_of
    return {
        "roll_forward": table(rolled, language, links.of_roll_forward(batches, rolled, since)),
        "settlements": table(settled, language, links.of_settlements(batches, settled)),
        "officers": table(dossier.table("officers"), language, hidden=_RESTATED),
        **{
            name: table(dossier.table(name), language)
            for name in ("verification", "findings", "corrections")
        },
    }


def _page(
    template: str, dossier: Dossier, steps: Batches, language: Language, **context: Any
) -> str:
    return (
        environment(language)
        .get_template(template)
        .render(
            report=dossier,
            scope=dossier.cover,
            batches=[view_of(own, dossier.as_of) for own in steps],
            totals={key: links.of_total(steps, key) for key in ACCOUNTS},
            unfolded=len(dossier.rows) <= UNFOLDED_GRANTS,
            **NAMES,
            **context,
        )
    )


@own_decimals
@collector_paused()
def dossier_page(dossier: Dossier, language: Language, folder: str | None = None) -> str:
    """A long report links to its volumes, if they are written to a `folder` beside it."""
    batches = dossier.steps()
    tables, long, shelf = _company_tables(dossier, batches, language), {}, None
    if isinstance(dossier, LongDossier):
        shelf = None if folder is None else Shelf(dossier, folder)
        addresses = shelf.links() if shelf else {}
        for name in ("holdings", "obligations"):
            report = dossier if name == "holdings" else dossier.table(name)
            long[name] = long_table(report, language, addresses)
    else:
        tables |= _own_tables(dossier, batches, language)
    people = len({row.participant for row in dossier.rows})
    return _page(
        "audit.html",
        dossier,
        batches,
        language,
        tables=tables,
        long=long,
        shelf=shelf,
        people=people,
    )


@own_decimals
@collector_paused()
def _volume_page(volume: Dossier, language: Language) -> str:
    batches, people = volume.steps(), defaultdict(list)
    for own in batches:
        for grant in own.grants:
            people[grant.participant].append((own, grant))
    tables = _own_tables(volume, batches, language)
    return _page(
        "volume.html", volume, batches, language, tables=tables, people=dict(sorted(people.items()))
    )


def volume_pages(dossier: Dossier, language: Language) -> Iterator[tuple[str, str]]:
    """Each one's file name and content. A report that is not long has none."""
    volumes = dossier.volumes() if isinstance(dossier, LongDossier) else ()
    pages = map(_volume_page, volumes, repeat(language))
    return zip(map(volume_name, count()), pages, strict=False)


def dossier_archive(dossier: Dossier, language: Language) -> Iterator[bytes]:
    """The page and its volumes as one download."""
    pages = chain(
        [(f"audit-{dossier.as_of}.html", dossier_page(dossier, language, "trails"))],
        ((f"trails/{name}", page) for name, page in volume_pages(dossier, language)),
    )
    return zipped((name, "", page.encode(errors="backslashreplace")) for name, page in pages)
