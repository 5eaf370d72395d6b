"""The ledger's messages name commands and options. In a browser, those are pages and inputs."""

import re
from collections.abc import Iterable
from functools import cache

from flask import request
from markupsafe import Markup

from cli.commands.adopting import OPTIONS
from cli.rendering.canvas import inert
from cli.web.addresses import event_address
from cli.web.uploads import without_folders
from ledger.basics.text import Language, Text
from ledger.intake.kinds import IMPORTS, READING
from projections.catalogue import CATALOGUE
from projections.question import COMMON, Parameter

_COMMAND = re.compile(r" ?`?vestbook ((?:report |notice )?[a-z][a-z-]*)(?: register)?`? ?")
_OPTION = re.compile(r" ?`?(?<![\w-])--([a-z][a-z-]*)`? ?", re.ASCII)
_EVENT = re.compile(r"(?<![\w#])#(\d{1,9})(?!\w)", re.ASCII)
RESTATE = Text("Reason for restating", "更正已办理结果的原因")
_BUTTONS = {
    "template": Text("Download a blank sheet", "下载空白模板"),
    "correct": Text("Correct", "更正"),
    "void": Text("Void", "撤销"),
    "new": Text("New plan", "新建计划"),
}
# These are settled in the sheet's grid, whatever value the message gives them.
_IN_THE_GRID = {
    re.compile(r" ?--column(?: [^\s，。；,;]+)? ?"): Text(
        " the choice above a column ", "下方表格列首的选项"
    ),
    re.compile(r" ?--ignore-column(?: [A-Z]+)? ?"): Text(
        " “Ignore it” above the column ", "列首的“忽略此列”"
    ),
    re.compile(r" ?--skip-row(?: [\d-]+)? ?"): Text(
        " “Skip it” before the row ", "行首的“跳过此行”"
    ),
    re.compile(r" ?--keep-row(?: [\d-]+)? ?"): Text(
        " “Read it” before the row ", "行首的“照常读取”"
    ),
}


def _labels(parameters: Iterable[Parameter]) -> dict[str, Text]:
    return {
        spelling.lstrip("-"): one.label
        for one in parameters
        for spelling in one.spellings or [one.name.replace("_", "-")]
    }


@cache
def _inputs(question: str) -> dict[str, Text]:
    """The page's own come last, since two questions may give one option different meanings."""
    asked = [one for each in reversed(CATALOGUE.values()) for one in each.parameters]
    imports = [one for kind in IMPORTS.values() for one in kind.options]
    own = CATALOGUE[question].parameters if question else ()
    return {"restate": RESTATE} | _labels([*asked, *imports, *OPTIONS, *READING, *COMMON, *own])


def for_browser(words: Text | str, language: Language) -> str:
    def named(label: Text | None, found: re.Match[str]) -> str:
        if label is None:
            return found[0]
        before, after = (" " * (edge == " ") for edge in (found[0][0], found[0][-1]))
        return Text(f"{before}“{label.en}”{after}", f"“{label.zh}”").of(language)

    def page(found: re.Match[str]) -> str:
        return named(
            CATALOGUE[found[1]].title if found[1] in CATALOGUE else _BUTTONS.get(found[1]), found
        )

    said = without_folders(words if isinstance(words, str) else words.of(language))
    said = _COMMAND.sub(page, said) if "vestbook " in said else said
    if "--" not in said:
        return said
    for option, instead in _IN_THE_GRID.items():
        said = option.sub(instead.of(language), said)
    question = request.path[1:].replace("/", " ")
    labels = _inputs(question if question in CATALOGUE else "")
    return _OPTION.sub(lambda found: named(labels.get(found[1]), found), said)


def with_events_linked(said: str) -> Markup:
    parts = _EVENT.split(inert(said))
    link = Markup('<a href="{}">#{}</a>')
    return Markup().join(
        link.format(event_address(part), part) if place % 2 else part
        for place, part in enumerate(parts)
    )
