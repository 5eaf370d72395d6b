"""A number as its format shows it: 00101, 80%, 23.00万股, or a date."""

import operator
import re
from datetime import date, timedelta
from functools import lru_cache
from math import isfinite
from typing import NamedTuple

from ledger.intake.sheets.grid import Cell, error_cell

# The formats that a workbook names by number alone. Those from 27 up are East Asian dates.
BUILT_IN = {1: "0", 2: "0.00", 3: "#,##0", 4: "#,##0.00", 9: "0%", 10: "0.00%"}
BUILT_IN |= dict.fromkeys((*range(14, 18), 22, *range(27, 32), 36, *range(50, 55), 57, 58), "ymd")
BUILT_IN |= dict.fromkeys((17, 27, 36, 50, 52, 57), "ym")

_TOKEN = re.compile(r'"[^"]*"?|\[[^\]]*\]?|[\\!_*].|general|g/通用格式|e[-+]|.', re.I | re.S)
_CONDITION = re.compile(r"\[([<>=]{1,2})(-?\d+(?:\.\d+)?)\]")
_COMPARE = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
_COMPARE |= {"=": operator.eq, "<>": operator.ne}
_PLACES = ("0", "#", "?")
_GENERAL = ("general", "g/通用格式", "@")


class Style(NamedTuple):
    """What matters of a cell's look."""

    format: str = ""
    struck: bool = False


class _Section(NamedTuple):
    """`whole` is the places and the literal text before the point. `tail` follows the digits."""

    condition: tuple[str, float] | None
    is_date: bool
    is_general: bool
    whole: tuple[tuple[bool, str], ...]
    decimals: str
    tail: str
    grouped: bool
    divisor: int
    scale: int


def _literal(token: str) -> str:
    if token[0] in "[_*":
        return ""
    return token.strip('"') if token[0] == '"' else token[-1]


def _section(tokens: list[str]) -> _Section:
    tests = (found for token in tokens if (found := _CONDITION.fullmatch(token)))
    condition = next(((t[1], float(t[2])) for t in tests if t[1] in _COMPARE), None)
    bare = [token.lower() for token in tokens]
    is_date = not {"y", "d"}.isdisjoint(bare) or ("m" in bare and {"h", "s"}.isdisjoint(bare))
    places = [at for at, token in enumerate(bare) if token in _PLACES or token in _GENERAL]
    if not places or not {"e+", "e-", "/", "h", "s"}.isdisjoint(bare):
        return _Section(condition, is_date, True, ((True, "0"),), "", "", False, 1, 1)
    end = places[-1] + 1
    point = bare.index(".") if "." in bare[:end] else end
    whole = tuple(
        (True, token) if at in places else (False, _literal(token))
        for at, token in enumerate(tokens[:point])
        if token != ","
    )
    decimals = "".join(token for token in bare[point:end] if token in _PLACES)
    tail = "".join(_literal(token) for token in tokens[end:] if token not in (",", "."))
    divisor = 1000 ** min(3, len(re.match(r"\.?(,*)", "".join(bare[end:]))[1]))  # type: ignore[index]
    # 0\.0000 writes a point of its own, to show ten thousands.
    scale, digits = divisor, 0
    for is_place, text in reversed(whole):
        digits += is_place
        if text == "." and 0 < digits < sum(place for place, _ in whole) and not decimals:
            scale = divisor * 10**digits
    is_general = bare[places[0]] in _GENERAL
    grouped = "," in bare[places[0] : min(point, end)]
    return _Section(condition, is_date, is_general, whole, decimals, tail, grouped, divisor, scale)


@lru_cache(maxsize=1024)
def _sections(code: str) -> list[_Section]:
    parts: list[list[str]] = [[]]
    for token in _TOKEN.findall(code[:255]):
        if token == ";":
            parts.append([])
        else:
            parts[-1].append(token)
    return [_section(tokens) for tokens in parts[:3]]


def _section_for(number: float, code: str) -> _Section:
    """Zero and negative numbers take the first section too, since no sign may be lost."""
    sections = _sections(code)
    for section in sections:
        if not section.condition or _COMPARE[section.condition[0]](number, section.condition[1]):
            return section
    return _sections("")[0]


def _spelled(number: float, section: _Section, percent: bool) -> str:
    size = abs(number) * (100 if percent else 1) / section.divisor
    if section.is_general:
        figure = format(size, ".15g")
        return "".join(figure if is_place else text for is_place, text in section.whole)
    # Excel rounds a half up, where a float may lie just under it.
    nudged = size * (1 + 1e-15) if size % 1 else size
    digits, _, decimals = f"{nudged:.{len(section.decimals)}f}".partition(".")
    least = len(section.decimals.rstrip("#?"))
    decimals = decimals[:least] + decimals[least:].rstrip("0")
    left, parts = sum(is_place for is_place, _ in section.whole), []
    if section.grouped:
        digits = f"{int(digits):,}"
    for is_place, text in reversed(section.whole):
        if is_place:
            left -= 1
            taken, digits = (digits[-1:], digits[:-1]) if left else (digits, "")
            text = taken or ("0" if text == "0" else "")
        parts.append(text)
    return "".join(reversed(parts)) + ("." + decimals if decimals else "")


def day_of(serial: float, from_1904: bool) -> date:
    return (date(1904, 1, 1) if from_1904 else date(1899, 12, 30)) + timedelta(int(serial + 1e-9))


def number_cell(number: float, style: Style, from_1904: bool = False) -> Cell:
    if not isfinite(number):
        return error_cell("#NUM!")
    code, struck = style
    if not code or code == "General" or abs(number) > 1e30:
        return Cell(number, format(number, ".15g"), struck=struck)
    section = _section_for(number, code)
    if section.is_date and 1 <= number < 2_900_000:
        day = day_of(number, from_1904).isoformat()
        # Excel keeps 2023年10月 as the first of the month, which nobody typed.
        if day.endswith("-01") and "d" not in _TOKEN.findall(code.lower()):
            day = day[:7]
        return Cell(day, day, struck=struck)
    shown = _spelled(number, section, "%" in _TOKEN.findall(code) if "%" in code else False)
    shown = ("-" * (number < 0) + shown + section.tail).strip()
    return Cell(number, shown, section.scale, struck=struck, hidden=not code.strip(";"))


def styled_text(cell: Cell, style: Style) -> Cell:
    """A format such as "HR"@ adds to text too."""
    if "@" in style.format and cell.shown and not cell.error:
        tokens = _TOKEN.findall(style.format[:255].rpartition(";")[2])
        if tokens.count("@") == 1:
            text = "".join(cell.shown if one == "@" else _literal(one) for one in tokens).strip()
            cell = cell if text == cell.shown else cell._replace(value=text, shown=text)
    return cell._replace(struck=True) if style.struck else cell


def shown_as(number: float, text: Cell) -> Cell:
    """A number whose format is known only by the `text` that it gave."""
    if not isfinite(number):
        return error_cell("#NUM!")
    scale, found = 1, re.search(r"\d[\d,]*(?:\.(\d+))?", text.shown[:60])
    if found and "%" not in text.shown and (figure := float(found[0].replace(",", ""))):
        step = 10.0 ** -len(found[1] or "")
        fitting = (
            n for n in (1, 10**4, 1000, 10**6, 10**8) if abs(abs(number) / n - figure) < step
        )
        scale = next(fitting, 1)
    return text._replace(value=number, shown=text.shown if found else f"{number:.15g}", scale=scale)
