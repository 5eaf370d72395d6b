"""The common jobs, each guided from its first event to its notice."""

import json
from datetime import date
from operator import attrgetter
from typing import Any

from flask import Blueprint, redirect, request
from werkzeug.wrappers import Response

from cli.web.addresses import here, moment
from cli.web.forms.job_forms import WHOLE_LIFE, Distribution, Leaver, Ratings
from cli.web.page import ask, has_ledger, language, page
from cli.web.writing import handle
from ledger.basics.instruments import INSTRUMENTS, RELEASES
from ledger.basics.text import Text
from projections.catalogue import CATALOGUE

pages = Blueprint("jobs", __name__, url_prefix="/jobs")
_BOTH = ["GET", "POST"]
_QUARTER_ENDS = ((3, 31), (6, 30), (9, 30), (12, 31))
# Until the annual report is due, the year to close is the last one.
_ANNUAL_REPORT_MONTH = 4


@pages.before_request
def _needs_a_ledger() -> Response | None:
    return None if has_ledger() else redirect("/")


@pages.route("/distribution", methods=_BOTH)
def distribution() -> Response:
    return handle(Distribution())


@pages.route("/leaver", methods=_BOTH)
def leaver() -> Response:
    return handle(Leaver())


@pages.route("/ratings", methods=_BOTH)
def ratings() -> Response:
    return handle(Ratings())


def _decided(window: Any) -> int | None:
    """The latest finding or release for the whole tranche."""
    logged = ask(
        "log", type=["assessment", *RELEASES], as_of=None, plan=window.plan, pool=window.pool
    )
    own = (row for row in logged.answer if not row.voided)
    found = [row for row in own if json.loads(row.details).get("tranche") == window.tranche]
    return max((row.seq for row in found if not row.participant), default=None)


def _due(window: Any, as_of: date) -> list[Any]:
    """An office that is catching up still needs the steps of a window that has since closed."""
    which = attrgetter("plan", "pool", "granted_on", "tranche")
    missed = window.closes and window.closes < as_of
    if missed:
        held = ask("holdings", by="tranche").answer
        missed = not any(row.released for row in held if which(row) == which(window))
    agenda = ask("agenda", months=WHOLE_LIFE, as_of=window.closes if missed else as_of).answer
    return [row for row in agenda if which(row) == which(window)]


@pages.get("/release")
def release() -> Response:
    windows, asked = ask("windows"), request.args
    as_of, chosen = windows.answer.as_of, [asked.get(name) for name in ("plan", "pool", "tranche")]
    own = [row for row in windows.answer if [row.plan, row.pool, str(row.tranche)] == chosen]
    if not own:
        return page(
            "release_choice.html",
            Text("Release", "解除限售、归属、行权"),
            windows=windows.table(language(), size=1000),
            due=lambda window: _due(window, as_of),
        )
    pool, number = windows.answer.pools[own[0].plan, own[0].pool], own[0].tranche
    kind, due = INSTRUMENTS[pool.instrument], [row for one in own for row in _due(one, as_of)]
    return page(
        "release.html",
        pool.name + Text(f", {kind.period} {number}", f"第 {number} 个{kind.period.zh}"),
        which={"plan": own[0].plan, "pool": own[0].pool, "tranche": number},
        kind=kind,
        windows=own,
        due=due,
        missed=any(_due(one, as_of) and one.closes and one.closes < as_of for one in own),
        decided=_decided(own[0]),
        back=here(),
    )


@pages.get("/repurchase")
def repurchase() -> Response:
    plan = request.args.get("plan") or None
    owed = ask("obligations", plan=plan)
    resolutions = {(row.plan, row.resolution) for row in owed.answer if row.status == "resolved"}
    return page(
        "repurchase.html",
        Text("Repurchase", "回购注销"),
        owed=owed.table(
            language(),
            page=request.args.get("page", 1, type=int),
            sort=request.args.get("sort", ""),
        ),
        unresolved=sorted({row.plan for row in owed.answer if row.status == "estimated"}),
        resolutions=sorted(resolutions),
        back=here(),
    )


@pages.get("/closing")
def closing() -> Response:
    """Every page of the accounts, at the period's last day, which is easy to forget."""
    day = ask("plans").answer.as_of
    ends = [date(year, *end) for year in (day.year - 1, day.year) for end in _QUARTER_ENDS]
    if day not in ends and "as_of" not in moment():
        return redirect(here(as_of=ends[3] if day.month <= _ANNUAL_REPORT_MONTH else ends[-1]))
    return page(
        "closing.html",
        Text(f"Closing at {day}", f"期末结账：{day}"),
        day=day,
        ends=ends,
        questions=CATALOGUE,
        back=here(),
    )
