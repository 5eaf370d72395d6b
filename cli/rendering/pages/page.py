"""Putting a page together."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from cli.rendering.as_html import environment
from cli.rendering.pages import chart, links, timeline
from cli.rendering.pages.tables import Table, clauses, table
from ledger.basics import vocabulary
from ledger.basics.collector import collector_paused
from ledger.basics.text import Language
from ledger.values.spelling import part
from projections.report import Dossier
from projections.steps import ACCOUNTS, WHOLE, BatchSteps

# Past this many grants, their trails start folded, and a folded trail is not printed.
UNFOLDED_GRANTS = 50
_PERSON = ("participant", "name")


class BatchView(NamedTuple):
    own: BatchSteps
    timeline: timeline.Timeline
    chart: chart.Chart


def _views(dossier: Dossier, batches: list[BatchSteps]) -> Iterator[BatchView]:
    for own in batches:
        line = timeline.timeline(own.windows, own.releases, dossier.as_of)
        yield BatchView(own, line, chart.chart(own.prices))


def _tables(dossier: Dossier, batches: list[BatchSteps], language: Language) -> dict[str, Table]:
    since = dossier.cover.since
    hidden = () if since else _PERSON
    # The trail has no step for shares restated after their release, so those stay off the page.
    restated = ("granted", "locked", "released", "title", *(() if since else ("role",)))
    tables = {
        "holdings": table(dossier, language, links.of_holdings(batches), hidden),
        "obligations": table(
            dossier.table("obligations"),
            language,
            links.of_obligations(batches),
            (*hidden, "resolution"),
        ),
        "officers": table(dossier.table("officers"), language, hidden=(*hidden, *restated)),
    }
    if since:
        rolled, settled = dossier.table("roll_forward"), dossier.table("settlements")
        tables["roll_forward"] = table(
            rolled, language, links.of_roll_forward(batches, rolled, since)
        )
        tables["settlements"] = table(settled, language, links.of_settlements(batches, settled))
        for name in ("verification", "findings", "corrections"):
            tables[name] = table(dossier.table(name), language)
    return tables


@collector_paused()
def dossier_page(dossier: Dossier, language: Language) -> str:
    batches = dossier.steps()
    context: dict[str, Any] = {
        "report": dossier,
        "scope": dossier.cover,
        "tables": _tables(dossier, batches, language),
        "batches": list(_views(dossier, batches)),
        "totals": {key: links.of_total(batches, key) for key in ACCOUNTS},
        "unfolded": len(dossier.rows) <= UNFOLDED_GRANTS,
        "people": len({row.participant for row in dossier.rows}),
    }
    names = {"ACCOUNTS": ACCOUNTS, "WHOLE": WHOLE, "vocabulary": vocabulary, "part": part}
    names |= {"TIMELINE": timeline, "CHART": chart, "clauses": clauses}
    return (
        environment(language)
        .get_template("audit.html" if dossier.cover.since else "statement.html")
        .render(context | names)
    )
