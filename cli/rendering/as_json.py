"""Reports as JSON, a row to a line."""

import json
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import is_dataclass
from datetime import date, datetime
from decimal import Decimal
from functools import cache, partial
from itertools import repeat
from json.encoder import encode_basestring, encode_basestring_ascii
from operator import attrgetter, is_
from typing import Any

from cli.rendering.canvas import ACTIVE
from cli.rendering.cells import Converter, converted
from ledger.basics.text import Language, Text
from projections.long_rows import columns_in_pieces
from projections.report import Report


def _escaped(chunk: str) -> str:
    """JSON allows these bare, but a terminal would obey them."""
    return re.sub(f"[{ACTIVE}]", lambda found: f"\\u{ord(found[0]):04x}", chunk)


def _quoted(text: str) -> str:
    return encode_basestring(text) if text.isprintable() else _escaped(encode_basestring(text))


def _plain(language: Language, value: Any) -> Any:
    if isinstance(value, Text):
        return value.of(language)
    if isinstance(value, Decimal):
        return f"{value:f}"
    if isinstance(value, date):
        return value.isoformat()
    if is_dataclass(value):
        return vars(value)
    return dict(value) if isinstance(value, Mapping) else list(value)


def to_json(value: Any, language: Language, *, only_ascii: bool) -> str:
    return _escaped(json.dumps(value, ensure_ascii=only_ascii, default=partial(_plain, language)))


def _is_plain(text: str, only_ascii: bool) -> bool:
    """Whether JSON spells it as it stands."""
    if '"' in text or "\\" in text or (only_ascii and not text.isascii()):
        return False
    return text.isprintable()


def _rows(report: Report[Any], language: Language, only_ascii: bool) -> Iterator[str]:
    quoted = encode_basestring_ascii if only_ascii else _quoted
    encoders: dict[type, Converter[str]] = {
        type(None): lambda _: "null",
        int: repr,
        str: quoted,
        Text: lambda text: quoted(getattr(text, language)),
        Decimal: '"{:f}"'.format,
        date: cache('"{!s}"'.format),
        datetime: lambda moment: f'"{moment.isoformat()}"',
        bool: lambda value: "true" if value else "false",
    }
    other = partial(to_json, language=language, only_ascii=only_ascii)

    def cells(values: Sequence[Any]) -> tuple[str, Iterable[object] | None]:
        """A column's place in the line, and what fills it. Many are the same all the way down."""
        first = values[0]
        if first is values[-1] and all(map(is_, values, repeat(first))):
            return encoders.get(type(first), other)(first).replace("%", "%%"), None
        kinds = set(map(type, values))
        if kinds == {int}:
            return "%d", values
        if kinds == {str} or kinds == {Text}:
            texts = values if str in kinds else list(map(attrgetter(language), values))
            if _is_plain("".join(texts), only_ascii):
                return '"%s"', texts
        return "%s", converted(values, lambda kind: encoders.get(kind, other))

    for number, columns in enumerate(columns_in_pieces(report, 500)):
        made = {key: cells(columns[key]) for key in report.columns}
        line = "\n{" + ", ".join(f'"{key}": {place}' for key, (place, _) in made.items()) + "}"
        varying = [values for _, values in made.values() if values is not None]
        count = len(columns[next(iter(made))])
        filled = zip(*varying, strict=True) if varying else repeat((), count)
        yield ("," if number else "") + ",".join(map(line.__mod__, filled))


def json_chunks(report: Report[Any], language: Language, *, only_ascii: bool) -> Iterator[str]:
    encode = partial(to_json, language=language, only_ascii=only_ascii)
    top = {name: getattr(report, name) for name in ("as_of", "known_at", "head", "company")}
    yield encode(top)[:-1] + ', "rows": ['
    yield from _rows(report, language, only_ascii)
    yield "\n], " + encode({"total": report.total, "notes": report.notes})[1:] + "\n"
