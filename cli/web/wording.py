"""The ledger's messages name commands and options. In a browser, those are pages and inputs."""

import re
from functools import cache

from cli.commands.adopting import OPTIONS
from cli.web.uploads import without_folders
from ledger.basics.text import Language, Text
from ledger.intake.kinds import IMPORTS, READING
from projections.catalogue import CATALOGUE
from projections.question import COMMON

_COMMAND = re.compile(r" ?`?vestbook ((?:report |notice )?[a-z][a-z-]*)`? ?")
_OPTION = re.compile(r" ?`?(?<![\w-])--([a-z][a-z-]*)`? ?", re.ASCII)
RESTATE = Text("Reason for restating", "更正已办理结果的原因")


@cache
def _inputs() -> dict[str, Text]:
    labels, asked = {"restate": RESTATE}, [*COMMON, *OPTIONS, *READING]
    asked += [one for kind in IMPORTS.values() for one in kind.options]
    asked += [one for question in CATALOGUE.values() for one in question.parameters]
    for one in asked:
        for spelling in one.spellings or [one.name.replace("_", "-")]:
            labels.setdefault(spelling.lstrip("-"), one.label)
    return labels


def for_browser(words: Text | str, language: Language) -> str:
    def named(label: Text | None, found: re.Match[str]) -> str:
        if label is None:
            return found[0]
        before, after = (" " * (edge == " ") for edge in (found[0][0], found[0][-1]))
        return Text(f"{before}“{label.en}”{after}", f"“{label.zh}”").of(language)

    def page(found: re.Match[str]) -> str:
        return named(CATALOGUE[found[1]].title if found[1] in CATALOGUE else None, found)

    said = without_folders(words if isinstance(words, str) else words.of(language))
    said = _COMMAND.sub(page, said) if "vestbook " in said else said
    return (
        _OPTION.sub(lambda found: named(_inputs().get(found[1]), found), said)
        if "--" in said
        else said
    )
