"""The office's own sheets: importing one, taking over a register, and reconciling."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from flask import Blueprint, abort, redirect, request
from werkzeug.wrappers import Response

from cli.commands.adopting import OPTIONS
from cli.web.addresses import address, moment
from cli.web.forms.sheet_form import SheetForm
from cli.web.listing import Listing
from cli.web.page import download, has_ledger, language, names, page
from cli.web.site import site
from cli.web.writing import handle, sent
from ledger import Receipt
from ledger.basics.problems import Problem, Refused
from ledger.basics.text import Text
from ledger.intake.kinds import IMPORTS
from projections.catalogue import CATALOGUE
from projections.question import COMMON, Parameter

pages = Blueprint("sheets", __name__)
_BOTH = ["GET", "POST"]
_FILTERS = [one for one in COMMON if one.name in ("plan", "pool")]


class Import(SheetForm):
    def __init__(self, kind: str) -> None:
        known = IMPORTS[kind]
        title = Text("Import: ", "导入") + known.name
        super().__init__(kind, title, known.help, known.options)

    def perform(self, **options: Any) -> Receipt:
        return site().ledger.import_file(self.kind, self.file(), **self.options(), **options)


class Adoption(SheetForm):
    def __init__(self) -> None:
        intro = Text(
            "The history is built from your register and the notices' dates, and is stored only if "
            "it then agrees with every column.",
            "根据现有台账（每人获授数量、各期已办理数量、离职情况）和历次公告的日期，一次补齐全部历史。"
            "与台账各列逐一核对一致后才会录入。",
        )
        notices = Parameter(
            "notices",
            Text("The notices", "历次公告表"),
            Text(
                "Their dates, unless the register's workbook has that sheet.",
                "授予、登记、分红、解除限售和回购的日期。可下载右上角的空白模板，在其“公告”页填写。",
            ),
            "input",
        )
        # The address has an as-of date of its own.
        renamed: dict[str, dict[str, Any]] = {
            "as_of": {"name": "day"},
            "date": {
                "label": Text("Grant date", "授予日"),
                "help": Text("If neither sheet gives it.", "两张表均未写明时填写。"),
            },
        }
        own = [notices, *(replace(one, **renamed.get(one.name, {})) for one in OPTIONS)]
        super().__init__(
            "register", Text("Take over a running plan", "接续实施中的计划"), intro, own
        )
        self.upload = replace(self.upload, label=Text("Your register", "现有台账"))

    def perform(self, **options: Any) -> Receipt:
        given = self.options()
        notices, as_of = given.pop("notices", ()), given.pop("day", None)
        return site().ledger.adopt(self.file(), notices, as_of=as_of, **given, **options)


class Reconciliation(SheetForm):
    """Comparing stores nothing. Only the odd shares that it finds can be recorded."""

    template = "reconcile.html"

    def __init__(self) -> None:
        intro = Text(
            "Compare the registrar's list, or your own sheet, with this ledger at the as-of date.",
            "上传登记结算机构的名册或本部门的台账，与本系统在截止日的数字逐人核对。不会改动台账。",
        )
        super().__init__("statement", Text("Reconcile", "与外部表格核对"), intro, _FILTERS)

    def compared(self) -> Any:
        return CATALOGUE["replay"].ask(
            site().ledger, against=self.file(), **moment(), **self.options()
        )

    def perform(self, **options: Any) -> Receipt:
        return site().ledger.record(self.compared().corrections, **options)

    def result(self) -> Response:
        problems: Sequence[Problem] = ()
        try:
            report = self.compared()
            self.shown = {
                "result": Listing(report).table(language(), size=1000),
                "odd": bool(report.corrections),
            }
        except Refused as refusal:
            problems = refusal.problems
        return self.form(problems)


@pages.get("/import")
def choose() -> Response:
    return page("imports.html", Text("Import a sheet", "导入表格"), kinds=IMPORTS)


@pages.route("/import/<kind>", methods=_BOTH)
def import_(kind: str) -> Response:
    if kind not in IMPORTS:
        abort(404)
    return handle(Import(kind)) if has_ledger() or site().read_only else redirect("/")


@pages.route("/adopt", methods=_BOTH)
def adopt() -> Response:
    if not names().called("plan") and not site().read_only:
        return redirect(address("/add/plan", _then="/adopt"))
    return handle(Adoption())


@pages.route("/reconcile", methods=_BOTH)
def reconcile() -> Response:
    form = Reconciliation()
    if "_odd" in sent() and "_back" not in sent():
        return handle(form)
    return form.result() if request.method == "POST" else form.form(())


@pages.get("/template/<kind>")
def template(kind: str) -> Response:
    from ledger.adoption.template import register_template
    from ledger.intake.templates import template_bytes

    if kind == "register":
        name, content = Text("Register", "接续台账"), register_template(language())
    elif kind in IMPORTS:
        name, content = IMPORTS[kind].name, template_bytes(kind, language())
    else:
        abort(404)
    return download([content], (name + Text(" template", "模板")).of(language()), "xlsx")
