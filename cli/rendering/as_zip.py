"""Many files in one archive, written as they are made."""

import re
import time
from collections.abc import Iterable, Iterator
from io import RawIOBase
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

# Windows opens a device for these, whatever the ending.
_DEVICE = r"con|prn|aux|nul|(com|lpt)[0-9¹²³]"
_LONGEST = 60


def file_stem(*parts: str | None) -> str:
    """Letters, digits and hyphens alone, so that nothing a user typed can name a folder."""
    stem = "-".join(re.sub(r"[^\w·-]", "_", part) for part in parts if part)[:_LONGEST]
    return f"_{stem}" if re.fullmatch(f"{_DEVICE}|-.*|", stem, re.IGNORECASE) else stem


class _Outlet(RawIOBase):
    def __init__(self) -> None:
        self._written: list[bytes] = []

    def write(self, data: Any) -> int:
        self._written.append(bytes(data))
        return len(data)

    def drain(self) -> bytes:
        chunk, self._written = b"".join(self._written), []
        return chunk


def zipped(files: Iterable[tuple[str, str, bytes]]) -> Iterator[bytes]:
    """Each file is a stem, an ending and its content. Windows tells no names apart by case."""
    outlet, taken, now = _Outlet(), set[str](), time.localtime()[:6]
    with ZipFile(outlet, "w") as archive:  # type: ignore[call-overload,unused-ignore]
        for stem, ending, content in files:
            name, number = stem + ending, 1
            while name.casefold() in taken:
                number += 1
                name = f"{stem} ({number}){ending}"
            taken.add(name.casefold())
            archive.writestr(ZipInfo(name, now), content, ZIP_DEFLATED)
            yield outlet.drain()
    yield outlet.drain()
