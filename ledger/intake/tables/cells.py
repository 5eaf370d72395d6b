"""A column's cells as values."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from datetime import date
from operator import attrgetter
from typing import Any

from ledger.basics.text import Text
from ledger.intake.sheets.formats import day_of
from ledger.intake.sheets.grid import Cell, Sheet, folded
from ledger.intake.tables.form import Kind
from ledger.intake.tables.numbers import Numbers
from ledger.intake.tables.units import Unit
from ledger.values.days import day_first, spelled_day
from ledger.values.parsing import BadValue, parse_day, quoted

# What people and databases put in a cell to say that it is empty.
_NOTHING = re.compile(r"[-—–－―_/／\\]*|n/a|null|nan|不适用|停牌", re.IGNORECASE)
_SERIAL = re.compile(r"[2-7]\d{4}(\.\d+)?", re.ASCII)
_YEAR = re.compile(r"(?:fy)?(\d{4})(?:\.0+|年度?)?", re.ASCII)
_ROUNDED_KEY = re.compile(r"\d(\.\d+)?[eE]\+\d+")
_FIGURE = re.compile(r"[-+(¥￥]?\d[\d,. ]*[%％)]?[万萬]?[股份元]?")
DOUBLE_SURNAMES = (
    "欧阳",
    "司马",
    "上官",
    "诸葛",
    "东方",
    "皇甫",
    "尉迟",
    "令狐",
    "慕容",
    "夏侯",
    "司徒",
)

Reader = Callable[[Cell], Any]


def is_blank(cell: Cell) -> bool:
    return not cell.shown or (not cell.shown[0].isdigit() and bool(_NOTHING.fullmatch(cell.shown)))


def is_figure(cell: Cell) -> bool:
    return isinstance(cell.value, float) or bool(_FIGURE.fullmatch(cell.shown))


def _verbatim(cell: Cell) -> str:
    """Excel keeps 15 digits of a number, and an identity or account number may have more."""
    text = cell.shown
    if (
        isinstance(cell.value, float)
        and cell.value.is_integer()
        and re.fullmatch(r"[\d,.E+]+", text)
    ):
        text = text if text.isdigit() else f"{cell.value:.0f}"
    if _ROUNDED_KEY.fullmatch(text) or (isinstance(cell.value, float) and abs(cell.value) >= 1e15):
        raise BadValue(
            Text(f"Excel has rounded the id to {text}.", f"编号已被 Excel 舍入为 {text}。"),
            Text("Format the column as text, and enter it again.", "请将该列设为文本后重新录入。"),
        )
    return text


def _key(cell: Cell) -> str:
    text = _verbatim(cell)
    if text.isascii() and text.isalnum():
        return text
    if re.search(r"\d\s*\n\s*\w*\d", str(cell.value)):
        raise _two_lines(cell)
    text = re.sub("[０-９Ａ-Ｚａ-ｚ－]+", lambda wide: unicodedata.normalize("NFKC", wide[0]), text)
    # A program that took the ids for numbers writes 1101.0.
    return re.sub(r"^([0-9]+)\.0+$", r"\1", text)


def _two_lines(cell: Cell) -> BadValue:
    shown = quoted(" ".join(str(cell.value).split()))
    cause = Text(f"{shown} is two lines in one cell.", f"{shown}在一个单元格内分了两行。")
    return BadValue(cause, Text("Keep one, or give each a row.", "请只保留其一，或各占一行。"))


def _name(cell: Cell) -> str:
    lines = str(cell.value).split("\n")
    if (
        len(lines) > 1
        and all(re.fullmatch(r"\s*[一-鿿]{2,3}\s*", line) for line in lines)
        and not cell.shown.startswith(DOUBLE_SURNAMES)
    ):
        raise _two_lines(cell)
    return cell.shown


def _year(cell: Cell) -> int:
    if found := _YEAR.fullmatch(folded(cell.shown)):
        return int(found[1])
    shown = quoted(cell.shown)
    cause = Text(f"{shown} is not a year.", f"{shown}不是年度。")
    raise BadValue(cause, Text("Write it like 2024.", "请写成 2024 的形式。"))


def _days(sheet: Sheet, cells: Sequence[Cell]) -> Reader:
    # One 18/07/2024 settles how its column's 01/02/2024 is meant.
    orders = {day_first(cell.shown) for cell in cells} - {None}
    order = orders.pop() if len(orders) == 1 else None

    def day(cell: Cell) -> date:
        text = f"{cell.value:.15g}" if isinstance(cell.value, float) else cell.shown
        if _SERIAL.fullmatch(text):
            return parse_day(day_of(int(text[:5]), sheet.from_1904))
        return parse_day(spelled_day(text, order) or text)

    return day


def reader(kind: Kind, unit: Unit | None, sheet: Sheet, cells: Sequence[Cell]) -> Reader:
    """Reads any of `cells`, the column's distinct ones. A blank gives None."""
    simple: dict[Kind, Reader] = {"name": _name, "key": _key, "year": _year, "verbatim": _verbatim}
    simple["text"] = attrgetter("shown")
    if kind in simple:
        read = simple[kind]
    else:
        read = _days(sheet, cells) if kind == "date" else Numbers(kind, unit, cells).read

    def checked(cell: Cell) -> Any:
        if is_blank(cell):
            return None
        if cell.uncalculated:
            cause = Text("The formula was saved without its result.", "公式保存时没有计算结果。")
            remedy = Text("Open the file in Excel, and save it.", "请用 Excel 打开后重新保存。")
            raise BadValue(cause, remedy)
        if cell.error:
            text = cell.shown[:14]
            raise BadValue(
                Text(f"The cell shows {text}, not a value.", f"单元格为 {text}，没有值。"),
                Text(
                    "Open the file in Excel, mend or recalculate the formula, and save it.",
                    "请用 Excel 打开，修正或重新计算公式后保存。",
                ),
            )
        return read(cell)

    return checked
