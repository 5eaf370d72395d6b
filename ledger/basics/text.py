"""Words for users, written in both languages side by side so that neither can be forgotten."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

Language = Literal["en", "zh"]


@dataclass(frozen=True, slots=True)
class Text:
    """A phrase in English and Chinese. `str()` gives the English."""

    en: str
    zh: str

    def of(self, language: Language) -> str:
        return self.zh if language == "zh" else self.en

    def __str__(self) -> str:
        return self.en

    def __add__(self, other: "Text | str") -> "Text":
        other = as_text(other)
        return Text(self.en + other.en, self.zh + other.zh)

    def __radd__(self, other: str) -> "Text":
        return as_text(other) + self

    def join(self, parts: Iterable["Text | str"]) -> "Text":
        texts = [as_text(part) for part in parts]
        return Text(self.en.join(t.en for t in texts), self.zh.join(t.zh for t in texts))


def as_text(words: Text | str) -> Text:
    return words if isinstance(words, Text) else Text(words, words)


COMMA = Text(", ", "、")
SEMICOLON = Text("; ", "；")
COLON = Text(": ", "：")
