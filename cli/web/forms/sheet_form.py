"""The form for an uploaded sheet. It shows the sheet as it was read, and takes what settles it."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from werkzeug.wrappers import Response

from cli.web.forms.parameters import control_for, options_of
from cli.web.page import by_input, names, page
from cli.web.site import site
from cli.web.writing import restating, sent
from ledger.basics.problems import Problem, Refused
from ledger.basics.text import Text, as_text
from ledger.intake.kinds import IMPORTS, READING
from projections.question import Parameter

_FILE = Parameter(
    "file",
    Text("The sheet", "表格文件"),
    Text("xlsx, xls, CSV or DBF.", "支持 xlsx、xls、CSV 和 DBF。"),
    "input",
)
# These are settled in the grid, at their column or row.
_IN_THE_GRID = ("columns", "ignore_columns", "skip_rows", "keep_rows")
_READING = [one for one in READING if one.name not in _IN_THE_GRID]
_RECORDS_SHOWN, _ROWS_SHOWN = 60, 300


def _settled() -> dict[str, Any]:
    """`column:F` holds a field, or `-` to ignore it. `row:7` holds `keep` or `skip`."""
    options: dict[str, Any] = {}
    for name, value in sent().items():
        what, _, which = name.partition(":")
        if what == "row" and value in ("keep", "skip"):
            options.setdefault(f"{value}_rows", []).append(which)
        elif what == "column" and value == "-":
            options.setdefault("ignore_columns", []).append(which)
        elif what == "column" and value:
            columns = options.setdefault("columns", {})
            columns[value] = f"{columns[value]}+{which}" if value in columns else which
    return options


class SheetForm:
    template = "sheet_form.html"

    def __init__(self, kind: str, title: Text, intro: Text, own: Sequence[Parameter]) -> None:
        self.kind, self.title, self.intro, self.own = kind, title, intro, own
        self.upload = _FILE
        self.shown: dict[str, Any] = {}

    def file(self) -> Path:
        return site().uploads.path(sent().get("file", ""), "file")

    def options(self) -> dict[str, Any]:
        return options_of([*self.own, *_READING], sent()) | _settled()

    def evidence(self) -> dict[str, Any]:
        """Every row that is no plain record is shown, and the first of those that are."""
        try:
            options = self.options()
            if self.kind not in IMPORTS:
                options = {k: v for k, v in options.items() if k not in {p.name for p in self.own}}
            view = site().ledger.view_sheet(self.kind, self.file(), **options)
        except Refused:
            return {}
        records = [row.number for row in view.rows if row.fate == "record"]
        unlisted = {n for n in records[_RECORDS_SHOWN:] if f"row:{n}" not in sent()}
        rows = [row for row in view.rows if row.number not in unlisted][:_ROWS_SHOWN]
        return {"sheet": view, "sheet_rows": rows, "settled": sent()}

    def form(self, problems: Sequence[Problem]) -> Response:
        parameters, evidence = [self.upload, *self.own, *_READING], self.evidence()
        # A problem in a row names a field of the sheet, and no input of this form.
        placed = by_input(
            [one for one in problems if not one.place.row], (p.name for p in parameters)
        )
        controls = [control_for(one, sent(), names(), placed) for one in parameters]
        controls[0].required = True
        for control in controls[1 + len(self.own) :]:
            control.tucked = not control.in_use
            if control.name == "sheet" and evidence:
                control.kind, control.choices = (
                    "select",
                    {one: as_text(one) for one in evidence["sheet"].sheets},
                )
                control.tucked = len(control.choices) < 2
        shown = {problem for control in controls for problem in control.problems}
        return page(
            self.template,
            self.title,
            intro=self.intro,
            kind=self.kind,
            controls=[*restating(problems), *controls],
            problems=[one for one in problems if one not in shown],
            marked=len(shown),
            then=sent().get("_then", ""),
            **evidence,
            **self.shown,
        )
