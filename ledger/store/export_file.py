"""The export format: a header with each company's head, then one line for each row."""

import json
from codecs import BOM_UTF16_BE, BOM_UTF16_LE
from collections.abc import Iterator, Mapping
from functools import partial
from io import TextIOWrapper
from operator import itemgetter
from pathlib import Path
from typing import Any

from ledger.basics.problems import Place, Problem, Refused
from ledger.basics.text import Text
from ledger.store.chain import START, break_after
from ledger.store.failures import Failure
from ledger.store.records import Head, Record
from ledger.store.schema import COLUMNS

FORMAT = 1
MAX_LINE = 256 * 2**20

_encode = json.JSONEncoder(ensure_ascii=False, separators=(",", ":")).encode
_columns = itemgetter(*Record._fields)
_KEYS = frozenset(COLUMNS)
_EXPORT_AGAIN = Text(
    "Use an unchanged file written by `vestbook export`.",
    "请使用由 `vestbook export` 导出且未经改动的文件。",
)


def header_line(heads: Mapping[str, Head]) -> bytes:
    listed = {company: head._asdict() for company, head in heads.items()}
    return _line({"vestbook_export": FORMAT, "heads": listed})


def record_line(company: str, record: Record) -> bytes:
    return _line(dict(zip(COLUMNS, (company, *record), strict=True)))


def _line(fields: dict[str, Any]) -> bytes:
    # JSON allows these two as they are, but some readers take them for the end of a line.
    text = _encode(fields).replace("\u2028", "\\u2028").replace("\u2029", "\\u2029")
    return f"{text}\n".encode()


def read_export(path: Path) -> Iterator[tuple[str, Record]]:
    """Each company and row, verified as it is read. Only the end shows that the file is whole."""
    lines = _objects(path)
    promised = _heads(path, next(lines, (1, None, False))[1])
    reached: dict[str, Head | Record] = {}
    for number, fields, recoded in lines:
        if not (isinstance(fields, dict) and fields.keys() == _KEYS):
            cause = Text("This line is not a whole exported event.", "该行不是完整的导出事件。")
            raise _garbled(path, number) if recoded else _refusal(path, cause, number)
        company, record = fields["company"], Record._make(_columns(fields))
        if not isinstance(company, str) or company not in promised:
            cause = Text("The first line does not list this company.", "文件首行未列出该公司。")
            raise _refusal(path, cause, number)
        if company in reached and company != next(reversed(reached)):
            cause = Text("The companies' events are mixed up.", "各公司的事件顺序被打乱。")
            raise _refusal(path, cause, number)
        if damage := break_after(reached.get(company, START), company, record):
            raise _garbled(path, number) if recoded else _refusal(path, damage.message, number)
        reached[company] = record
        yield company, record
    for company, head in promised.items():
        last = reached.get(company, START)
        if {"seq": last.seq, "hash": last.hash} != head:
            cause = Text(
                f"The file is cut off or changed: company {company} ends at event #{last.seq}, "
                "which is not the head given on the first line.",
                f"文件不完整或被改动：公司 {company} 止于事件 #{last.seq}，"
                "与文件首行所列的校验码不符。",
            )
            raise _refusal(path, cause)


def _heads(path: Path, header: Any) -> dict[str, Any]:
    version = header.get("vestbook_export") if isinstance(header, dict) else None
    if isinstance(version, int) and version > FORMAT:
        raise Failure.NEWER.at(str(path))
    heads = header.get("heads") if version == FORMAT else None
    if not isinstance(heads, dict):
        cause = Text("This is not an export of a ledger.", "这不是台账的导出文件。")
        other = Text(
            " A file of events goes to `vestbook record`.", "事件文件请用 `vestbook record` 录入。"
        )
        raise Refused(Problem(cause, _EXPORT_AGAIN + other, place=Place(file=str(path))))
    return heads


def _objects(path: Path) -> Iterator[tuple[int, Any, bool]]:
    """The lines that are not blank, with their numbers. One that is not JSON gives None. The flag
    says that the line has letters beyond ASCII, in another encoding than they were written in."""
    try:
        with path.open("rb") as file:
            # Windows PowerShell's `>` writes UTF-16.
            wide = file.peek(2)[:2] in (BOM_UTF16_LE, BOM_UTF16_BE)
            text = TextIOWrapper(file, "utf-16" if wide else "utf-8-sig", "replace", newline="\n")
            for number, line in enumerate(iter(partial(text.readline, MAX_LINE), ""), 1):
                if not line.isspace():
                    yield number, _parsed(line), not line.isascii() if wide else "\ufffd" in line
    except OSError as error:
        raise Failure.CANNOT_OPEN.at(str(path), error.strerror) from error


def _parsed(line: str) -> Any:
    try:
        return json.loads(line)
    except (ValueError, RecursionError):
        return None


def _garbled(path: Path, line: int) -> Refused:
    cause = Text(
        "The file's text was garbled by a change of encoding, as PowerShell's `>` makes.",
        "文件中的文字因编码被转换而成了乱码，PowerShell 的 > 重定向会造成这种情况。",
    )
    remedy = Text(
        "Export again with `vestbook export --output FILE`.",
        "请用 `vestbook export --output 文件名` 重新导出。",
    )
    return Refused(Problem(cause, remedy, place=Place(file=str(path), line=line)))


def _refusal(path: Path, cause: Text, line: int | None = None) -> Refused:
    return Refused(Problem(cause, _EXPORT_AGAIN, place=Place(file=str(path), line=line)))
