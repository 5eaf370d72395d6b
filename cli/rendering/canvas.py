"""Room for lines of text. What it is given is shown harmlessly, in its width and encoding."""

import codecs
import re

from cli.rendering.wrapping import wrap
from ledger.basics.text import Language, Text

PAGE_WIDTH = 100
# Controls, the marks that reorder text, and halves of surrogate pairs.
ACTIVE = "\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ud800-\udfff"
_UNSAFE = f"[\x00-\x1f{ACTIVE}]"
_SUBSTITUTES = {
    **dict(
        zip("−–—─×÷·•“”‘’、，。：；（）《》\xa0\u3000", "----x/.*\"\"'',,.:;()<>  ", strict=True)
    ),
    **{"→": "->", "←": "<-", "≥": ">=", "≤": "<=", "≠": "!=", "≈": "~", "…": "...", "¥": "CNY "},
}


def _escaped(character: str) -> str:
    return f"<U+{ord(character):04X}>"


def _substitute(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    lacking = error.object[error.start : error.end]
    return "".join(_SUBSTITUTES.get(one) or _escaped(one) for one in lacking), error.end


codecs.register_error("vestbook", _substitute)


def inert(text: str) -> str:
    """One line that cannot move the cursor, recolour the terminal or reorder what follows."""
    if text.isprintable():
        return text
    return re.sub(_UNSAFE, lambda found: _escaped(found[0]), re.sub(r"\r?\n|\t", " ", text))


class Canvas:
    def __init__(
        self, language: Language, width: int = PAGE_WIDTH, encoding: str = "utf-8"
    ) -> None:
        self.encoding, self.width = codecs.lookup(encoding).name, width
        # English can be read where Chinese would be a row of code points.
        self.language: Language = language if "账".encode(self.encoding, "ignore") else "en"

    def plain(self, words: Text | str) -> str:
        """The words as they will appear, so that they can be measured."""
        text = inert(words if isinstance(words, str) else words.of(self.language))
        if self.encoding == "utf-8" or text.isascii():
            return text
        return text.encode(self.encoding, "vestbook").decode(self.encoding)

    def paragraph(self, words: Text | str, first: str = "", rest: str | None = None) -> list[str]:
        """Wrapped lines, each with its indent."""
        rest = " " * len(first) if rest is None else rest
        lines = wrap(self.plain(words), self.width - max(len(first), len(rest)))
        return [(rest if number else first) + line for number, line in enumerate(lines)]
