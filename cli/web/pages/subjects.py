"""One person's page, and one plan's."""

from itertools import groupby
from operator import attrgetter

from flask import Blueprint, jsonify, redirect, request
from werkzeug.wrappers import Response

from cli.rendering.pages.statement import batch_pictures, statement_body
from cli.web import charts
from cli.web.addresses import address, event_address, moment, person_address
from cli.web.page import ask, head, language, names, page
from cli.web.site import site
from ledger.basics.problems import Problem, Refused
from ledger.basics.text import Text
from projections.overview.pictures import batches_of

pages = Blueprint("subjects", __name__)
_MOST_SUGGESTED = 30


def _key(key: str) -> str:
    return request.args.get("key", key) if key == "-" else key


@pages.get("/find")
def find() -> Response:
    """The search box. A script asks it for suggestions as well."""
    typed = request.args.get("find", "")
    found = names().meant(typed.strip()) or names().like(typed)
    if request.args.get("format") == "json":
        return jsonify([names().person_shown(who) for who in names().like(typed)[:_MOST_SUGGESTED]])
    return redirect(person_address(found[0]) if len(found) == 1 else address("/people", find=typed))


@pages.get("/people/<path:key>")
def person(key: str) -> Response:
    who, problems = _key(key), list[Problem]()
    if format := request.args.get("format"):
        return redirect(address("/report/statement", participant=who, format=format))
    price = request.args.get("price", "").strip() or None
    try:
        statement = ask("report statement", participant=who, price=price).answer
    except Refused as refusal:
        if not any(one.field == "price" for one in refusal.problems):
            raise
        statement, problems = ask("report statement", participant=who).answer, [*refusal.problems]
    body = statement_body(statement, language(), event_address)  # type: ignore[arg-type]
    title = names().people.get(who) or who
    return page(
        "person.html",
        title,
        who=who,
        statement=statement,
        body=body,
        price=price,
        problems=problems,
    )


@pages.get("/plans/<path:key>")
def plan(key: str) -> Response:
    key = _key(key)
    standing, balances = ask("plans", plan=key), ask("balances", plan=key)
    batches = batches_of(site().ledger, **(moment() | {"known_at": head().seq}), plan=key)
    return page(
        "plan.html",
        names().called("plan").get(key) or Text(key, key),
        key=key,
        standing=standing.table(language()),
        terms=[
            (pool, list(rows))
            for pool, rows in groupby(ask("terms", plan=key).answer, attrgetter("pool"))
        ],
        CHART=charts,
        balances=balances.table(language()),
        chart=charts.shares_over_time(balances.report),
        pictures=[
            (one, batch_pictures(one, standing.answer, language(), event_address))
            for one in batches
        ],
        drafted=next(
            (row.seq for row in ask("log", plan=key, type="plan").answer if not row.voided), None
        ),
    )
