"""The form of a model, and the write that it makes."""

from collections.abc import Sequence
from typing import Any

from flask import request
from werkzeug.wrappers import Response

from cli.web.forms import drafts
from cli.web.forms.controls import Builder, Control
from cli.web.page import language, names, page, person_meant
from cli.web.site import site
from cli.web.writing import restating, sent
from ledger import Receipt
from ledger.basics.problems import Problem
from ledger.basics.text import Text
from ledger.values.fields import About
from ledger.values.model import Model


def meant(about: About, typed: str) -> str:
    if about.names == "participant":
        return person_meant(typed)
    words = about.choices or names().called(about.names)
    if typed in words:
        return typed
    return next((key for key, said in words.items() if typed in (said.en, said.zh)), typed)


class ModelForm:
    """A subclass gives `events`. `start` is the draft that the form opens with, if not blank."""

    template = "form.html"

    def __init__(
        self, model: type[Model], title: Text, intro: Text | None = None, start: drafts.Draft = None
    ) -> None:
        self.model, self.title, self.intro = model, title, intro
        fresh = start is not None and request.method != "POST"
        self.draft = start if fresh else drafts.from_form(model, sent())
        self.reading = drafts.Reading(meant)

    def events(self, data: dict[str, Any]) -> list[dict[str, Any]]:
        raise NotImplementedError

    def perform(self, **options: Any) -> Receipt:
        return site().ledger.enter(
            self.events(self.reading.data(self.model, self.draft)), **options
        )

    def field_of(self, problem: Problem) -> str | None:
        """The path, in the form's own model, of the field that the problem is about."""
        return None if problem.place.seq else problem.field

    def arranged(self, controls: list[Control]) -> list[Control]:
        return controls

    def evidence(self) -> dict[str, Any]:
        return {}

    def beside(self) -> dict[str, Any]:
        """What the template shows beside the form."""
        return {}

    def form(self, problems: Sequence[Problem]) -> Response:
        placed: dict[str, list[Problem]] = {}
        for problem in problems:
            placed.setdefault(self.reading.input_of(self.field_of(problem)) or "", []).append(
                problem
            )
        controls = self.arranged(
            Builder(names(), placed, language()).fields(self.model, self.draft)
        )
        shown = {problem for one in controls for part in one.walk() for problem in part.problems}
        return page(
            self.template,
            self.title,
            intro=self.intro,
            controls=[*restating(problems), *controls],
            problems=[problem for problem in problems if problem not in shown],
            marked=len(shown),
            then=sent().get("_then", ""),
            **self.beside(),
        )
