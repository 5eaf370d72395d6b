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

    def __init__(self, en: str, zh: str) -> None:
        # A trail makes millions, and a frozen class's own way of setting them costs twice this.
        _set_en(self, en)
        _set_zh(self, zh)

    def of(self, language: Language) -> str:
        return self.zh if language == "zh" else self.en

    def __str__(self) -> str:
        return self.en

    def __add__(self, other: "Text | str") -> "Text":
        if isinstance(other, str):
            return Text(self.en + other, self.zh + other)
        return Text(self.en + other.en, self.zh + other.zh)

    def __radd__(self, other: str) -> "Text":
        return Text(other + self.en, other + self.zh)

    def join(self, parts: Iterable["Text | str"]) -> "Text":
        en, zh = [], []
        for part in parts:
            en.append(part if isinstance(part, str) else part.en)
            zh.append(part if isinstance(part, str) else part.zh)
        return Text(self.en.join(en), self.zh.join(zh))


_set_en, _set_zh = vars(Text)["en"].__set__, vars(Text)["zh"].__set__


def as_text(words: Text | str) -> Text:
    return words if isinstance(words, Text) else Text(words, words)


COMMA = Text(", ", "、")
SEMICOLON = Text("; ", "；")
COLON = Text(": ", "：")
