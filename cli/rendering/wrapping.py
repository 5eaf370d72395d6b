"""Measuring and breaking lines by the cells that they fill: a Chinese character fills two."""

import re
from collections.abc import Iterator
from functools import lru_cache

_WIDE = "\u2e80-\ua4cf\uf900-\ufaff\uff00-\uff60\U00020000-\U0003ffff"
_OPENING, _CLOSING = "（《“‘", "，。、；：！？）》”’"
# Compiled on first use: most commands never break a line, and these take milliseconds.
_CLAUSE = r"(?:\([^()]*\)|（[^（）]*）|.)*?(?:; |；|\. |。|$)"
_ITEM = r"(?:^|(?<=、))[\u4e00-\u9fff]{2,6}(?:、|$)"
_WORD = rf"{_ITEM}|[{_OPENING}]*(?:[^\s{_WIDE}]+|\S)[{_CLOSING}]*\s*|\s+"
_NUMBER = r"[-+(]*\d[\d,./%…-]*[^\w,./%…-]*"


@lru_cache(maxsize=4096)
def _cells(text: str) -> int:
    from rich.cells import cell_len

    return cell_len(text)


def width_of(text: str) -> int:
    return len(text) if text.isascii() else _cells(text)


def padded(text: str, width: int) -> str:
    return text + " " * (width - width_of(text))


def _pieces(text: str, room: int) -> Iterator[str]:
    """The largest parts that fit: a formula stays whole where it can, and a number always."""
    for clause in re.findall(_CLAUSE, text):
        if width_of(clause.rstrip()) <= room:
            yield clause
            continue
        for word in re.findall(_WORD, clause):
            if width_of(word.rstrip()) <= room or re.fullmatch(_NUMBER, word):
                yield word
            else:
                yield from word


def wrap(text: str, room: int) -> list[str]:
    if width_of(text) <= room:
        return [text]
    lines, used = [""], 0
    for piece in _pieces(text, room):
        size = width_of(piece)
        if used and piece.strip() and used + size - (len(piece) - len(piece.rstrip(" "))) > room:
            lines.append("")
            used = 0
        lines[-1] += piece
        used += size
    return [line.rstrip() for line in lines]
