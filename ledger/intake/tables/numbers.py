"""A column's numbers, however they are grouped, marked and scaled."""

import re
from collections.abc import Sequence
from decimal import Context, Decimal
from fractions import Fraction

from ledger.basics.text import Text
from ledger.intake.sheets.grid import Cell
from ledger.intake.tables.form import Kind
from ledger.intake.tables.units import Unit, unit_of
from ledger.values.days import narrowed
from ledger.values.parsing import BadValue, parse_amount, parse_number, quoted

_PARTS = re.compile(r"(?:¥|rmb|cny|人民币)?([-+−]?[\d.,']*\d\.?(?:e[-+]?\d+)?)(.*)", re.ASCII)
_SPACED = re.compile(r"\d\s+(?!\d{3}(?!\d))\d|\d{4}\s+\d")
_POINT = re.compile(r"[-+]?(\d+\.(\d{1,2}|\d{4,})|(0|\d{4,})\.\d+|[\d,]+,\d{3}(,\d{3}|\.\d+))")
_COMMA = re.compile(r"[-+]?((0|\d{4,}|[\d']+'\d{3}),\d+|[\d.]+\.\d{3}(\.\d{3}|,\d+))")
_SHORT_COMMA = re.compile(r"[-+]?\d+,(\d{1,2}|\d{4,})")
_EITHER = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_SUFFIX = re.compile(r"^.*\d\.?")
_EXACT = Context(prec=20)
_SWAP = str.maketrans(".,", ",.")
# Excel keeps 15 digits, and its arithmetic spoils the last.
_WITHOUT_NOISE = Context(prec=14)
SAY_UNIT = Text(
    "State 股 or 万股 in the column's header, or give --unit shares or --unit wan.",
    "请在该列表头注明“股”或“万股”，或用 --unit 股、--unit 万股 指定。",
)


def _digits(cell: Cell) -> tuple[str, str]:
    """A number's digits, and the unit or the sign after them."""
    words = "".join(narrowed(cell.shown[:80]).lower().split())
    if isinstance(cell.value, float):
        suffix = "" if words[-1:] in "-)" else _SUFFIX.sub("", words)
        exact = Decimal(format(cell.value, ".15g"))
        return f"{exact.scaleb(2, _EXACT) if suffix == '%' else exact:f}", suffix
    if words.startswith("(") and words.endswith(")"):
        words = "-" + words[1:-1]
    found = _PARTS.fullmatch(words)
    return (found[1], found[2]) if found else (words, "")


def _is_complete(digits: str, whole: bool) -> bool:
    """Excel saves to CSV what it shows, so 2.30E+05 may have been 230,400."""
    found = re.fullmatch(r"-?\d\.(\d+)e([-+]?\d+)", digits)
    return bool(found and (len(found[1]) >= 14 or (whole and int(found[2]) <= len(found[1]))))


def _ambiguous(cell: Cell) -> BadValue:
    shown = quoted(cell.shown)
    return BadValue(
        Text(
            f"The mark in {shown} may be a decimal point or a thousands separator.",
            f"无法确定{shown}中的符号是小数点还是千位分隔符。",
        ),
        Text("Write it like 1234 or 1.2340.", "请写成 1234 或 1.2340 的形式。"),
    )


class Numbers:
    """Reads one column. Its cells together show whether its decimal mark is a point or a comma."""

    def __init__(self, kind: Kind, unit: Unit | None, cells: Sequence[Cell]) -> None:
        self.kind, self.unit = kind, unit
        self.scale = unit.scale if unit and kind in ("shares", "money", "price") else 1
        written = [
            _digits(c)[0] for c in cells if isinstance(c.value, str) and not c.shown.isdigit()
        ]
        # Among whole shares, 230,00 is a slip and no sign of a decimal comma.
        whole = kind == "shares" and self.scale == 1
        point = any(map(_POINT.fullmatch, written))
        comma = any(map(_COMMA.fullmatch, written))
        comma = comma or (not whole and any(map(_SHORT_COMMA.fullmatch, written)))
        self.some_in_wan = whole and not unit and any("万" in cell.shown for cell in cells)
        self.mark = "." if point else "," if comma else None

    def _plain(self, digits: str, cell: Cell, scale: int) -> str:
        whole = self.kind == "shares" and scale == 1
        if _EITHER.fullmatch(digits):
            grouping = "," if self.mark != "," else "."
            if grouping in digits:
                unsure = not self.mark and not whole and self.kind != "money"
            else:
                unsure = whole and self.mark != "."
            if unsure:
                raise _ambiguous(cell)
        if "e" in digits and not _is_complete(digits, whole):
            cause = Text(
                f"{quoted(cell.shown)} may have lost digits.",
                f"{quoted(cell.shown)}可能已丢失位数。",
            )
            remedy = Text("Show the whole number, and save again.", "请显示完整数字后重新保存。")
            raise BadValue(cause, remedy)
        return (digits.translate(_SWAP) if self.mark == "," else digits).replace("'", ",")

    def _scale(self, suffix: str, cell: Cell, scale: int) -> int:
        if not suffix or (suffix == "分" and self.kind == "number"):
            return scale
        unit = unit_of(suffix)
        wanted = {"shares": ("shares",), "money": ("yuan",), "price": ("yuan",)}
        if not unit or unit.of not in (*wanted.get(self.kind, ("shares", "yuan")), None):
            raise _not_a_number(cell)
        return unit.scale

    def _unscaled(self, cell: Cell, scale: int) -> int:
        """A format may show 230000 as 23.0000, to match a header that says 万股."""
        if scale not in (1, cell.scale):
            cause = Text(
                f"The cell holds {cell.value:.15g} and shows {cell.shown}, in another unit than "
                "its column's.",
                f"单元格的值为 {cell.value:.15g}，显示为 {cell.shown}，与该列的单位不符。",
            )
            raise BadValue(cause, SAY_UNIT)
        return 1

    def read(self, cell: Cell) -> Fraction | int:
        scale = self.scale
        value, shown = cell.value, cell.shown
        if shown.isascii() and shown.isdigit() and len(shown) < 12 and value in (shown, int(shown)):
            return self._scaled(int(shown) * scale, cell)
        digits, suffix = _digits(cell)
        if self.kind == "ratio" and suffix.startswith("/"):
            return parse_number(digits + suffix)
        percent = self.kind == "ratio" and suffix == "%"
        scale = 1 if percent else self._scale(suffix, cell, scale)
        if cell.scale > 1:
            scale = self._unscaled(cell, scale)
        if isinstance(value, str):
            if _SPACED.search(shown) or re.search(r"[\d,.]\s*\n\s*\d", value):
                raise _not_a_number(cell)
            digits = self._plain(digits, cell, scale)
        if re.fullmatch(r"-?\d+\.\d+", digits) and len(digits.lstrip("-0.")) > 15:
            digits = f"{_WITHOUT_NOISE.create_decimal(digits):f}"
        elif isinstance(value, float) and abs(value) < 1e-9:
            digits = "0"
        try:
            number = parse_amount(digits)
        except BadValue as error:
            raise error if _is_decimal(digits) else _not_a_number(cell) from None
        return number / 100 if percent else self._scaled(number * scale, cell)

    def _scaled(self, number: Fraction | int, cell: Cell) -> Fraction | int:
        if self.some_in_wan and 0 < number < 1000 and not _digits(cell)[1]:
            shown = quoted(cell.shown)
            cause = Text(
                f"{shown} has no unit, where others are in 万.",
                f"{shown}没有单位，而同列其他数字以万计。",
            )
            raise BadValue(cause, SAY_UNIT)
        if self.kind == "ratio" and self.unit and self.unit.of == "percent":
            if 0 < number <= 1:
                shown = quoted(cell.shown)
                cause = Text(
                    f"{shown} may be a ratio or a percentage.", f"{shown}可能是小数或百分数。"
                )
                raise BadValue(cause, Text("Write it like 80%.", "请写成 80% 的形式。"))
            return Fraction(number, 100)
        return number.numerator if self.kind == "shares" and number.denominator == 1 else number


def check_whole(number: Fraction | int, cell: Cell, unit: Unit | None) -> None:
    if number.denominator > 1:
        shown = quoted(cell.shown)
        remedy = Text(
            "If the column is in 万股, say so in its header or with --unit wan.",
            "如该列以万股为单位，请在表头注明，或用 --unit 万股 指定。",
        )
        if unit:
            remedy = Text("Give the exact number of shares.", "请填写准确的股数。")
        raise BadValue(Text(f"{shown} is not whole shares.", f"{shown}不是整数股。"), remedy)


def _is_decimal(digits: str) -> bool:
    try:
        return Decimal(digits).is_finite()
    except ArithmeticError:
        return False


def _not_a_number(cell: Cell) -> BadValue:
    shown = quoted(cell.shown)
    cause = Text(f"{shown} is not a number of this column's kind.", f"{shown}不是该列应有的数字。")
    return BadValue(cause, Text("Write it like 230000 or 9.12.", "请写成 230000 或 9.12 的形式。"))
