"""Reports as JSON, a row to a line."""

import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import is_dataclass
from datetime import date, datetime
from decimal import Decimal
from functools import cache, lru_cache, partial
from json.encoder import encode_basestring, encode_basestring_ascii
from operator import attrgetter
from typing import Any

from cli.rendering.canvas import ACTIVE
from cli.rendering.cells import Converter, converted
from ledger.basics.text import Language, Text
from projections.long_rows import pieces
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


def _rows(report: Report[Any], language: Language, only_ascii: bool) -> Iterator[str]:
    # Most cells repeat one from a few rows above.
    quoted = lru_cache(256)(encode_basestring_ascii if only_ascii else _quoted)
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
    line = "\n{" + ", ".join(f'"{key}": %s' for key in report.columns) + "}"
    for number, piece in enumerate(pieces(report, 500)):
        columns = [
            converted(list(map(attrgetter(key), piece)), lambda kind: encoders.get(kind, other))
            for key in report.columns
        ]
        yield ("," if number else "") + ",".join(map(line.__mod__, zip(*columns, strict=True)))


def json_chunks(report: Report[Any], language: Language, *, only_ascii: bool) -> Iterator[str]:
    encode = partial(to_json, language=language, only_ascii=only_ascii)
    top = {name: getattr(report, name) for name in ("as_of", "known_at", "head", "company")}
    yield encode(top)[:-1] + ', "rows": ['
    yield from _rows(report, language, only_ascii)
    yield "\n], " + encode({"total": report.total, "notes": report.notes})[1:] + "\n"
