"""What every page has around it, and the questions that it asks."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any
from urllib.parse import quote

from flask import Response, g, request
from jinja2 import Environment, FileSystemLoader

from cli.rendering.as_html import environment
from cli.rendering.as_zip import file_stem
from cli.web import addresses, menu
from cli.web.guards import cookie
from cli.web.listing import MOST_ROWS, Listing, own_word
from cli.web.site import site
from cli.web.wording import for_browser, with_events_linked
from ledger.basics import vocabulary
from ledger.basics.clock import today
from ledger.basics.problems import Problem, Refused
from ledger.basics.text import COLON, COMMA, Language, Text
from projections.catalogue import CATALOGUE
from projections.overview.names import Names, names_in

_OFFICE = "application/vnd.openxmlformats-officedocument"
_MEDIA = {
    "json": "application/json",
    "csv": "text/csv",
    "txt": "text/plain",
    "html": "text/html",
    "zip": "application/zip",
    "xlsx": f"{_OFFICE}.spreadsheetml.sheet",
    "docx": f"{_OFFICE}.wordprocessingml.document",
}
READ_ONLY = Problem(
    Text("The ledger is open for reading only.", "台账以只读方式打开。"),
    Text("Start vestbook again without read-only to record.", "如需录入，请以非只读方式重新启动。"),
)


def language() -> Language:
    chosen = request.cookies.get(cookie("language"))
    return "zh" if chosen == "zh" else "en" if chosen == "en" else site().language


def has_ledger() -> bool:
    if "has_ledger" not in g:
        g.has_ledger = site().ledger.exists()
        if g.has_ledger:
            site().ledger.keep_to_company()
    return bool(g.has_ledger)


def head() -> Any:
    """One for the whole request, so that the parts of a page agree."""
    if "head" not in g:
        g.head = site().ledger.head(addresses.moment().get("known_at"))
    return g.head


def names() -> Names:
    if "names" not in g:
        g.names = names_in(site().ledger) if has_ledger() else Names()
    found: Names = g.names
    return found


def person_meant(typed: str) -> str:
    """An unknown id passes, since a grant may bring in someone new."""
    found = names().meant(typed)
    if len(found) > 1:
        ids = ", ".join(found)
        cause = Text(f"Several people are called {typed}.", f"有多人名为{typed}。")
        raise Refused(Problem(cause, Text(f"Pick one of {ids}.", f"请选择工号：{ids}。")))
    return found[0] if found else typed


def ask(
    name: str, /, *, afresh: bool = False, only: Mapping[str, object] | None = None, **options: Any
) -> Listing:
    """A question's answer at the address's dates, made once for each head unless `afresh`.

    `only` keeps the rows that have these values.
    """
    options = addresses.moment() | options
    key = (head(), today(), name, repr(sorted(options.items())), repr(only))
    if afresh or (listing := site().listings.get(key)) is None:
        if not afresh:
            options["known_at"] = head().seq
        listing = Listing(CATALOGUE[name].ask(site().ledger, **options))
        listing = listing.only(**only) if only else listing
        site().listings.put(key, listing, listing.weight)
    return listing


def by_input(problems: Iterable[Problem], known: Iterable[str]) -> dict[str, list[Problem]]:
    """Those that belong to no input are under the empty name."""
    found, inputs = dict[str, list[Problem]](), set(known)
    for problem in problems:
        found.setdefault(problem.field if problem.field in inputs else "", []).append(problem)
    return found


def _by_remedy(problems: Iterable[Problem]) -> dict[Text, list[Problem]]:
    found: dict[Text, list[Problem]] = {}
    for problem in problems:
        found.setdefault(problem.remedy, []).append(problem)
    return found


@cache
def _templates(chosen: Language) -> Environment:
    own = FileSystemLoader(Path(__file__).with_name("templates"))
    made = environment(chosen).overlay(loader=own, cache_size=100)
    made.globals = {
        **made.globals,
        **{name: getattr(addresses, name) for name in addresses.FOR_TEMPLATES},
        "said": lambda words: for_browser(words, chosen),
        "linked": lambda words: with_events_linked(for_browser(words, chosen)),
        "vocabulary": vocabulary,
        "menu": menu.menu,
        "opening": menu.opening,
        "request": request,
        "site": site,
        "today": today,
        "by_remedy": _by_remedy,
        "own_word": own_word,
        "MOST_ROWS": MOST_ROWS,
        "COMMA": COMMA,
        "COLON": COLON,
    }
    return made


def page(template: str, title: Text | str, status: int = 200, **context: Any) -> Response:
    frame: dict[str, Any] = {"names": Names(), "known": None}
    try:
        frame = {"names": names(), "known": head() if has_ledger() else None}
    except Refused:
        # The page itself says why the ledger or the moment cannot be read.
        if status == 200:
            raise
    text = _templates(language()).get_template(template).render(frame | context, title=title)
    return Response(text.encode(errors="backslashreplace"), status, mimetype="text/html")


def refusal_page(problems: Sequence[Problem], status: int = 400) -> Response:
    return page("refusal.html", Text("That cannot be done", "无法完成"), status, problems=problems)


def download(content: Iterable[bytes], stem: str, ending: str) -> Response:
    response = Response(content, mimetype=_MEDIA.get(ending, "application/octet-stream"))
    how = "inline" if ending in ("json", "html", "txt") else "attachment"
    spelt = quote(f"{file_stem(stem)}.{ending}", safe="")
    response.headers["Content-Disposition"] = (
        f"{how}; filename=vestbook.{ending}; filename*=UTF-8''{spelt}"
    )
    return response
