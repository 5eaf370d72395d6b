"""A notice as paragraphs and tables, apart from the format that shows it."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Annotated, Any, Literal, NamedTuple

from ledger.basics.text import Text
from projections.report import Column, Report, row

Style = Literal[
    "draft", "masthead", "title", "assurance", "lead", "point", "heading", "subheading",
    "body", "note", "closing", "signature",
]  # fmt: skip

# Unicode keeps these two out of all text, so brackets that a user typed are never taken for them.
_OPENS, _CLOSES = "\ufdd0", "\ufdd1"


def blank(hint: str) -> str:
    """What the ledger cannot know, to stand in a sentence or a cell."""
    return _OPENS + hint + _CLOSES


def spans(words: str) -> Iterator[tuple[str, bool]]:
    """Each run of the words, and whether it is a blank."""
    for place, part in enumerate(re.split(f"[{_OPENS}{_CLOSES}]", words)):
        if part:
            yield (f"【{part}】", True) if place % 2 else (part, False)


def plain(words: str) -> str:
    return "".join(part for part, _ in spans(words))


class Paragraph(NamedTuple):
    """Tabs part the items of a masthead, and line breaks the lines of a title."""

    style: Style
    words: str


class Grid(NamedTuple):
    """A table of words. With `totalled`, its last row is the total."""

    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    numeric: Sequence[bool] = ()
    totalled: bool = False


Block = Paragraph | Grid | Report[Any]


@row
class NoticeRow:
    style: Annotated[str, Column(Text("Style", "样式"))]
    text: Annotated[str, Column(Text("Text", "内容"), "prose")]


class Styles(NamedTuple):
    """The company's own Word file."""

    name: str
    content: bytes


@dataclass(frozen=True, kw_only=True)
class Notice(Report[NoticeRow]):
    """Its own rows are its paragraphs. `sources` are the reports that its figures come from."""

    blocks: Sequence[Block] = field(repr=False)
    sources: Mapping[str, Report[Any]] = field(repr=False)
    styles: Styles | None = field(default=None, repr=False)
