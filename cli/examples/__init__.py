"""The examples: a folder for each plan, and a plain plan to start from.

A folder holds the terms (plan.yaml), which but for `options` are published, a made-up history
(roster.csv, ratings-*.csv and history.yaml), and what the demo says of them (about.yaml). In a plan
file, a comment that begins with `en:` or `zh:` is for readers of that language.
"""

from __future__ import annotations

import re
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from ledger.basics.text import Language, Text

if TYPE_CHECKING:
    from ledger import Ledger

_HOME = Path(__file__).parent
_TAGGED = re.compile(r"(.*?)# (en|zh): (.*)")

STARTER = _HOME / "starter.yaml"
USUAL = "tongxingbao"
NAMES = tuple(sorted(path.parent.name for path in _HOME.glob("*/about.yaml")))


@dataclass(frozen=True, kw_only=True)
class Example:
    folder: Path
    title: Text
    published: Text
    made_up: Text
    story: Text
    as_of: str
    rated_on: dict[str, str]
    featured: list[str]
    telling: list[str]

    @property
    def plan_file(self) -> Path:
        return self.folder / "plan.yaml"

    def record_in(self, ledger: Ledger) -> None:
        """Enters it as an office would: the plan, its spreadsheets, and then the other events."""
        ledger.record(self.plan_file)
        ledger.import_file("grants", self.folder / "roster.csv")
        for year, day in self.rated_on.items():
            ledger.import_file("ratings", self.folder / f"ratings-{year}.csv", year=year, date=day)
        ledger.record(self.folder / "history.yaml")


def example(name: str) -> Example:
    import yaml

    about = yaml.load((_HOME / name / "about.yaml").read_bytes(), yaml.BaseLoader)
    texts = {key: Text(**about[key]) for key in ("title", "published", "made_up", "story")}
    return Example(folder=_HOME / name, **(about | texts))


def commented_in(language: Language, plan_file: Path) -> str:
    """The file's text, without the other language's comments."""
    lines = []
    for line in plan_file.read_text(encoding="utf-8").splitlines():
        if not (tagged := _TAGGED.fullmatch(line)):
            lines.append(line)
        elif tagged[2] == language:
            lines.append(f"{tagged[1]}# {tagged[3]}")
        elif tagged[1].strip():
            lines.append(tagged[1].rstrip())
    return "\n".join(lines) + "\n"
