"""The one shape of every refusal: where, what, and what to do."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from ledger.basics.text import COLON, COMMA, Language, Text

_LISTED = 50


# One is made for every incoming event, and a frozen one takes three times as long.
@dataclass(unsafe_hash=True, slots=True, kw_only=True)
class Place:
    """Where an event came from: a spot in a file, or the ledger itself (`seq`)."""

    file: str | None = None
    sheet: str | None = None
    row: int | None = None
    line: int | None = None
    column: str | None = None
    position: int | None = None
    seq: int | None = None

    def describe(self) -> Text:
        parts: list[Text | str] = [self.file] if self.file else []
        for value, en, zh in (
            (self.sheet, "sheet {}", "工作表 {}"),
            (self.row, "row {}", "第 {} 行"),
            (self.line, "line {}", "第 {} 行"),
            (self.column, "column {}", "{} 列"),
            (self.position, "event {}", "第 {} 个事件"),
            (self.seq, "recorded event #{}", "已录入事件 #{}"),
        ):
            if value is not None:
                parts.append(Text(en.format(value), zh.format(value)))
        return Text(", ", "，").join(parts)


NOWHERE = Place()


@dataclass(frozen=True, slots=True)
class Problem:
    """One reason for a refusal. `label` is what the field is called in Chinese."""

    cause: Text
    remedy: Text
    field: str | None = None
    place: Place = NOWHERE
    label: str | None = None

    def at(self, place: Place) -> "Problem":
        return replace(self, place=place)

    def where(self) -> Text:
        parts = [self.place.describe()] if self.place != NOWHERE else []
        if self.field:
            # A file spells the field by its key, and a sheet does not.
            key = "" if self.place.row else f"（{self.field}）"
            chinese = self.label + key if self.label else f"字段 {self.field}"
            parts.append(Text(f"field {self.field}", "" if self.place.column else chinese))
        english, chinese = ", ".join(p.en for p in parts), "，".join(p.zh for p in parts if p.zh)
        return Text(english, chinese)

    def describe(self, language: Language = "en") -> str:
        where = self.where()
        said = self.cause + Text(" ", "") + self.remedy
        return (where + COLON + said if where.en else said).of(language)


class Refused(Exception):
    """Nothing was stored or answered, for the reasons in `problems`."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(problem.describe() for problem in self.problems)


class Outdated(Refused):
    """The ledger's head is not the one that the write expected: someone has written since."""


def choose_from(word: str, known: Iterable[str]) -> Text:
    """The remedy for an unknown name: the nearest known one, or else all of them.

    Where `known` maps each name to a `Text`, the Chinese offers those words instead.
    """
    from difflib import get_close_matches

    words = known if isinstance(known, Mapping) else dict.fromkeys(known)
    names = [Text(key, said.zh if isinstance(said, Text) else key) for key, said in words.items()]
    if not names:
        return Text("Record it first.", "请先录入。")
    spellings = {spelling: name for name in names for spelling in (name.zh, name.en)}
    if near := get_close_matches(word, spellings, n=1):
        name = spellings[near[0]]
        return Text(f"Did you mean {name.en}?", f"是否应为 {name.zh}？")
    listed = COMMA.join(names[:_LISTED]) + (" …" if len(names) > _LISTED else "")
    return Text(f"Use one of: {listed.en}.", f"可选：{listed.zh}。")
