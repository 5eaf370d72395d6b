"""A page for each question of the catalogue, and the same answer as a file."""

from collections.abc import Sequence
from functools import partial
from itertools import chain
from typing import Any

from flask import Blueprint, redirect, request, stream_with_context
from werkzeug.datastructures import MultiDict
from werkzeug.wrappers import Response

from cli.rendering.as_html import notice_body
from cli.rendering.formats import formats_of, render, usual_format
from cli.web.addresses import MOMENT, address, here, path_of, person_address
from cli.web.forms.controls import with_typed
from cli.web.forms.parameters import control_for, options_of, spellings
from cli.web.guards import STANDALONE_POLICY
from cli.web.listing import MOST_ROWS, PAGE_ROWS, Explainer, Listing, trail_of
from cli.web.page import ask, by_input, download, has_ledger, language, names, page, person_meant
from cli.web.paperwork import types_behind
from cli.web.site import site
from cli.web.writing import sent
from ledger.basics.problems import Problem, Refused, choose_from
from ledger.basics.text import Text
from ledger.basics.vocabulary import EVENTS, word
from ledger.intake.kinds import READING
from projections.catalogue import CATALOGUE
from projections.document import Notice
from projections.question import COMMON, FINANCE, Parameter, Question
from projections.report import Dossier

pages = Blueprint("answers", __name__)
_OF_THE_PAGE = ("format", "lang", "find", "field", "sort", "page", "table", "to")
_ALL = Text("All", "全部")
_VERIFYING = ("replay", "report audit")
_DOWNLOADS = {
    "xlsx": "Excel",
    "docx": "Word",
    "csv": "CSV",
    "json": "JSON",
    "html": "HTML",
    "zip": "ZIP",
}


def _parameters(question: Question) -> list[Parameter]:
    return [*COMMON, *question.parameters]


def _options(question: Question) -> dict[str, Any]:
    """A misspelt filter would otherwise give everyone's figures without a word."""
    parameters, asked = _parameters(question), MultiDict(request.args)
    known = [*_OF_THE_PAGE, *(name for one in parameters for name in spellings(one))]
    if unknown := next((name for name in asked if name not in known), None):
        cause = Text(f"This page has no parameter “{unknown}”.", f"本页没有“{unknown}”这个参数。")
        raise Refused(Problem(cause, choose_from(unknown, [one.name for one in parameters])))
    asked.update([("as_of", day) for day in asked.poplist("to")])
    options = options_of(parameters, asked)
    if "participant" in options:
        options["participant"] = person_meant(options["participant"])
    return options


def _answer(question: Question, options: dict[str, Any]) -> Listing:
    files = any(one.kind == "input" and one.name in options for one in _parameters(question))
    # A download is written as it is replayed, and an upload's copy does not last.
    if files or request.args.get("format"):
        return Listing(question.ask(site().ledger, **options))
    # A check is made anew, except to turn its pages: no head shows a change made behind our back.
    turning = any(name in request.args for name in ("page", "sort", "table"))
    return ask(question.name, afresh=question.name in _VERIFYING and not turning, **options)


def _file(question: Question, listing: Listing, format: str) -> Response:
    answer = listing.answer
    chosen = request.args.get("lang")
    content = render(
        answer, format, "zh" if chosen == "zh" else "en" if chosen == "en" else language()
    )
    # What is refused is refused before any of the file is sent.
    chunks = iter(content)
    content = chain([next(chunks, b"")], chunks)
    who = answer.cover.name or answer.cover.participant if isinstance(answer, Dossier) else None
    stem = "-".join(filter(None, (question.title.of(language()), who, str(answer.as_of))))
    response = download(
        stream_with_context(iter(content)), stem, "txt" if format == "table" else format
    )
    response.headers["Content-Security-Policy"] = STANDALONE_POLICY
    return response


def _explainer(question: Question) -> Explainer | None:
    if question.name == "trail":
        return None
    if any(one.name == "explain" for one in question.parameters):
        explained = here(explain="true")
        return None if request.args.get("explain") else lambda row, key: explained
    return None if question.section == FINANCE and " " not in question.name else trail_of


def table_of(listing: Listing, explain: Explainer | None = trail_of) -> Any:
    asked = request.args
    return listing.table(
        language(),
        find=asked.get("find", ""),
        field=asked.get("field", ""),
        sort=asked.get("sort", "-seq" if request.path == "/log" else ""),
        page=asked.get("page", 1, type=int),
        size=MOST_ROWS if asked.get("page") == "all" else PAGE_ROWS,
        explain=explain,
    )


def _shown(question: Question, listing: Listing) -> dict[str, Any]:
    answer = listing.answer
    formats = [one for one in _DOWNLOADS if one in formats_of(answer)]
    formats.sort(key=lambda one: one != question.usual_format)
    shown: dict[str, Any] = {
        "answer": answer,
        "downloads": {one: _DOWNLOADS[one] for one in formats},
    }
    if isinstance(answer, Notice):
        return shown | {"notice": notice_body(answer)}
    if usual_format(answer):
        return shown
    if parts := listing.parts:
        tab = name if (name := request.args.get("table", "")) in parts else next(iter(parts))
        shown |= {"tabs": {name: one.answer.title for name, one in parts.items()}, "tab": tab}
        listing = parts[tab]
    return shown | {"table": table_of(listing, _explainer(question)), "fields": listing.fields}


def _events_behind(question: Question) -> dict[str, Text]:
    """One for each day and type, the latest first, since a batch is many grants."""
    types = types_behind(question.name)
    rows = ask("log", type=list(types), as_of=None).answer if types else ()
    days = {(row.date, row.type): row.seq for row in rows if not row.voided}
    return {
        str(days[day, type]): f"{day} " + word(EVENTS, type) + f" #{days[day, type]}"
        for day, type in sorted(days, reverse=True)
    }


def _page(question: Question, problems: Sequence[Problem], shown: dict[str, Any]) -> Response:
    offered = [
        one for one in _parameters(question) if one.name not in MOMENT and one.kind != "output"
    ]
    if shown and "participant" not in shown["answer"].columns:
        offered = [one for one in offered if one.name != "join"]
    if not request.args.get("against"):
        offered = [one for one in offered if one.name not in {option.name for option in READING}]
    placed = by_input(problems, (one.name for one in offered))
    controls = [control_for(one, request.args, names(), placed) for one in offered]
    for control in controls:
        control.placeholder = _ALL if control.name in ("plan", "pool") else control.placeholder
        if control.name == "event" and (events := _events_behind(question)):
            control.kind, control.choices = "select", with_typed(events, [control.value])
    # A question that needs something more is not wrong until something has been asked.
    asked = set(request.args) - set(MOMENT) or any(one.field in request.args for one in problems)
    status = 400 if problems and asked else 200
    context: dict[str, Any] = {
        "answer": None,
        "downloads": {},
        "notice": None,
        "table": None,
        "tabs": {},
    } | shown
    return page(
        "answer.html",
        question.title,
        status,
        question=question,
        controls=controls,
        gently=status == 200,
        problems=placed.get("", ()),
        **context,
    )


def answer(question: Question) -> Response:
    if not has_ledger():
        return redirect("/")
    if request.method == "POST":
        # The files are kept, and the address names them by their handles.
        return redirect(address(request.path, **sent().to_dict(flat=False)), 303)
    format = request.args.get("format")
    try:
        options = _options(question)
        personal = question.name == "report statement" and options.keys() - MOMENT == {
            "participant"
        }
        if personal and not format:
            return redirect(person_address(options["participant"]))
        listing = _answer(question, options)
        return (
            _file(question, listing, format)
            if format
            else _page(question, (), _shown(question, listing))
        )
    except Refused as refusal:
        response = _page(question, refusal.problems, {})
        response.status_code = 400 if format else response.status_code
        return response


for _question in CATALOGUE.values():
    _group = _question.name.rpartition(" ")[0]
    for _path in (path_of(_question), *(f"/{_group}/{alias}" for alias in _question.aliases)):
        pages.add_url_rule(_path, _path, partial(answer, _question), methods=["GET", "POST"])
