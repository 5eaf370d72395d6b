"""A column's cells as values."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from datetime import date, timedelta
from typing import Any

from ledger.basics.text import Text
from ledger.intake.sheets.grid import Cell, Sheet, folded, text_of
from ledger.intake.tables.form import Kind
from ledger.intake.tables.numbers import Numbers
from ledger.intake.tables.units import Unit
from ledger.values.days import day_first, spelled_day
from ledger.values.parsing import BadValue, parse_day, quoted

# What people and databases put in a cell to say that it is empty.
_NOTHING = re.compile(r"[-—–－―_/／\\]*|n/a|null|nan|不适用|停牌", re.IGNORECASE)
_ERROR = re.compile(r"#(N/A|NAME\?|[A-Z/0_]{3,12}!|#+)|Err:\d+")
_SERIAL = re.compile(r"[2-7]\d{4}(\.\d+)?", re.ASCII)
_YEAR = re.compile(r"(?:fy)?(\d{4})(?:\.0+|年度?)?", re.ASCII)
_ROUNDED_KEY = re.compile(r"\d(\.\d+)?[eE]\+\d+")

Reader = Callable[[Cell], Any]


def is_blank(text: str) -> bool:
    return not text or bool(_NOTHING.fullmatch(text))


def is_error(text: str) -> bool:
    return bool(_ERROR.fullmatch(text))


def _key(cell: Cell) -> str:
    text = text_of(cell)
    if _ROUNDED_KEY.fullmatch(text):
        raise BadValue(
            Text(f"Excel has rounded the id to {text}.", f"编号已被 Excel 舍入为 {text}。"),
            Text("Format the column as text, and enter it again.", "请将该列设为文本后重新录入。"),
        )
    if not text.isascii():
        text = re.sub(
            "[０-９Ａ-Ｚａ-ｚ－]+", lambda wide: unicodedata.normalize("NFKC", wide[0]), text
        )
    return text


def _name(cell: Cell) -> str:
    """Without the mark of a footnote."""
    return re.sub(r"(?<=\S) ?[(（\[【]注 ?\d*[)）\]】]$", "", text_of(cell))


def _year(cell: Cell) -> int:
    if found := _YEAR.fullmatch(folded(text_of(cell))):
        return int(found[1])
    shown = quoted(text_of(cell))
    cause = Text(f"{shown} is not a year.", f"{shown}不是年度。")
    raise BadValue(cause, Text("Write it like 2024.", "请写成 2024 的形式。"))


def _days(sheet: Sheet, cells: Sequence[Cell]) -> Reader:
    epoch = date(1904, 1, 1) if sheet.from_1904 else date(1899, 12, 30)
    # One 18/07/2024 settles how its column's 01/02/2024 is meant.
    orders = {day_first(text_of(cell)) for cell in cells} - {None}
    order = orders.pop() if len(orders) == 1 else None

    def day(cell: Cell) -> date:
        text = text_of(cell)
        if _SERIAL.fullmatch(text):
            return parse_day(epoch + timedelta(days=int(text[:5])))
        return parse_day(spelled_day(text, order) or text)

    return day


def reader(kind: Kind, unit: Unit | None, sheet: Sheet, cells: Sequence[Cell]) -> Reader:
    """Reads any of `cells`, the column's distinct ones. A blank gives None."""
    simple: dict[Kind, Reader] = {"text": text_of, "name": _name, "key": _key, "year": _year}
    if kind in simple:
        read = simple[kind]
    else:
        read = _days(sheet, cells) if kind == "date" else Numbers(kind, unit, cells).read

    def checked(cell: Cell) -> Any:
        text = text_of(cell)
        if is_blank(text):
            return None
        if text[0] in "#E" and is_error(text):
            raise BadValue(
                Text(
                    f"The cell shows {text[:12]}, not a value.", f"单元格为 {text[:12]}，没有值。"
                ),
                Text(
                    "Open the file in Excel, mend or recalculate the formula, and save it.",
                    "请用 Excel 打开，修正或重新计算公式后保存。",
                ),
            )
        return read(cell)

    return checked
