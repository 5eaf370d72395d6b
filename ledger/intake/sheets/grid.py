"""A sheet's cells, whatever they were saved in."""

import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from ledger.basics.text import Text

# A float is a workbook's number, which no separator can make ambiguous. A date is ISO text.
Cell = str | float
# First row, first column, last row and last column, counted from 0.
Merge = tuple[int, int, int, int]

_INVISIBLE = dict.fromkeys((*range(0x200B, 0x2010), *range(0x202A, 0x202F), 0x2060, 0xFEFF))
_SPACE_IN_CHINESE = re.compile(r"(?<=[^\x00-\u2e7f])\s+(?=[^\x00-\u2e7f])")


class Sheet(NamedTuple):
    """Rows start at the first, and may differ in length. `around` is a page's other text."""

    name: str | None
    rows: list[list[Cell]]
    merges: Sequence[Merge] = ()
    hidden: bool = False
    hidden_rows: Sequence[int] = ()
    from_1904: bool = False
    separator: str | None = None
    around: str = ""


class Book(NamedTuple):
    """`form` says how the file was saved."""

    form: Text
    sheets: list[Sheet]


def letters(column: int) -> str:
    """A column counted from 0, as Excel names it."""
    return (letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def text_of(cell: Cell) -> str:
    """A cell as its reader sees it, without padding or the marks that force it to be text."""
    if not isinstance(cell, str):
        return format(cell, ".15g")
    if cell.isalnum() or not cell:
        return cell
    text = cell.translate(_INVISIBLE).strip()
    if text.startswith('="') and text.endswith('"') and len(text) > 2:
        text = text[2:-1].replace('""', '"')
    elif re.match(r"'[\s\d=+@-]", text):
        text = text[1:]
    return _SPACE_IN_CHINESE.sub("", " ".join(text.split()))


def folded(text: str) -> str:
    """For comparing words: without case, width or spaces."""
    return "".join(unicodedata.normalize("NFKC", text).lower().split())
