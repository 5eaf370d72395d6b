"""The id of a corrected event, which says which event it replaces: `d~42` replaces #42, `d`."""

import re

_MARKED = re.compile(r"(.+)~(\d{1,9})", re.ASCII)


def first_id(id: str) -> str:
    """The id that the event had before any correction."""
    return found[1] if (found := _MARKED.fullmatch(id)) else id


def replacement_id(id: str, seq: int) -> str:
    return f"{first_id(id)}~{seq}"


def replaced_seq(id: str | None) -> int | None:
    return int(found[2]) if (found := _MARKED.fullmatch(id or "")) else None
