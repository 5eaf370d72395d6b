"""Numbers, dates and words as people type them. Anything ambiguous is refused."""

import re
import unicodedata
from collections.abc import Callable
from datetime import date, datetime
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import TypeVar

from ledger.basics.problems import Problem, Refused
from ledger.basics.text import Text
from ledger.values.days import ends_with_year, narrowed, spelled_day

T = TypeVar("T")

MAX_DIGITS = 15
MAX_PLACES = 20
MAX_KEY_LENGTH = 100
MAX_TEXT_LENGTH = 2000
FIRST_YEAR, LAST_YEAR = 1980, 2100

_NUMBER = re.compile(
    r"([+-]?)([1-9]\d{0,2}(?:,\d{3})+|\d*)(?:\.(\d*))?(?:[eE]([+-]?\d{1,2}))?", re.ASCII
)
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_BREAK = re.compile("[\t\n\r\u2028\u2029]")
_ACCENT = re.compile("[\u0300-\u036f]")
_PADDING = " \t\r\n\u00a0\u3000\u200b\ufeff"
_FLAGS = dict.fromkeys(("true", "yes", "是", "1"), True) | dict.fromkeys(
    ("false", "no", "否", "0"), False
)


class BadValue(ValueError):
    """A value that cannot be read. The caller adds the place and the field."""

    def __init__(self, cause: Text, remedy: Text) -> None:
        super().__init__(cause.en)
        self.problem = Problem(cause, remedy)


def quoted(value: object) -> str:
    """A user's value for a message: short, and without control characters."""
    if isinstance(value, int) and value.bit_length() > 128:
        return "“…”"
    if isinstance(value, list | tuple | dict):
        return "“{…}”" if isinstance(value, dict) else "“[…]”"
    text = _CONTROL.sub("\ufffd", str(value))
    return f"“{text[:40]}…”" if len(text) > 40 else f"“{text}”"


def _is_not(value: object, what: Text, remedy: Text) -> BadValue:
    shown = quoted(value)
    return BadValue(Text(f"{shown} is not {what.en}.", f"{shown}不是{what.zh}。"), remedy)


def _plain(text: str) -> str:
    return narrowed(text).replace("−", "-").strip(_PADDING)


def _out_of_range(value: object) -> BadValue:
    return _is_not(
        value,
        Text("within the limits on numbers", "允许范围内的数字"),
        Text(
            f"Use at most {MAX_DIGITS} digits before the point and {MAX_PLACES} after it.",
            f"整数部分最多 {MAX_DIGITS} 位，小数部分最多 {MAX_PLACES} 位。",
        ),
    )


def _decimal(text: str) -> Fraction | None:
    found = _NUMBER.fullmatch(text)
    if not found or not (found[2] or found[3]):
        return None
    sign, whole, places, exponent = found.groups("")
    number = Fraction(int(sign + whole.replace(",", "") + places), 10 ** len(places))
    return number * Fraction(10) ** int(exponent) if exponent else number


@lru_cache(maxsize=4096)
def _number_of(text: str) -> Fraction | None:
    text = _plain(text)
    if text.endswith("%"):
        number = _decimal(text[:-1].rstrip())
        return None if number is None else number / 100
    top, slash, bottom = text.partition("/")
    if not slash:
        return _decimal(text)
    numerator, denominator = _decimal(top.rstrip()), _decimal(bottom.lstrip())
    return numerator / denominator if numerator is not None and denominator else None


def parse_number(value: object) -> Fraction:
    """`1,234.5`, `33%` or `1/3`, exactly."""
    number: Fraction | None = None
    if isinstance(value, str | float | Decimal):
        # A float's shortest spelling is the one that was typed.
        text = str(value)
        if len(text) > 60:
            raise _out_of_range(value)
        number = _number_of(text)
    elif isinstance(value, int | Fraction) and not isinstance(value, bool):
        number = Fraction(value)
    if number is None:
        remedy = Text("Write it in digits, with no unit.", "请用阿拉伯数字填写，不带单位。")
        raise _is_not(value, Text("a number", "数字"), remedy)
    top, bottom = number.as_integer_ratio()
    if abs(top) >= bottom * 10**MAX_DIGITS or bottom > 10**MAX_PLACES:
        raise _out_of_range(value if isinstance(value, str) else "…")
    return number


def parse_amount(value: object) -> Fraction:
    """A decimal number of yuan or shares, where `30%` or `1/3` can only be a slip."""
    number = parse_number(value)
    marked = isinstance(value, str) and any(sign in value for sign in "%％/／")
    if marked or 10**MAX_PLACES % number.denominator:
        remedy = Text("Write it like 9.12.", "请写成 9.12 的形式。")
        raise _is_not(value, Text("a decimal number", "小数"), remedy)
    return number


def parse_whole(value: object) -> int:
    if isinstance(value, str) and value.isascii() and value.isdigit() and len(value) <= MAX_DIGITS:
        return int(value)
    number = parse_amount(value)
    if number.denominator != 1:
        remedy = Text(
            "Write a whole number. Shares are counted in 股, not 万股.",
            "请填写整数。股数以股为单位，而非万股。",
        )
        raise _is_not(value, Text("a whole number", "整数"), remedy)
    return number.numerator


def parse_count(value: object) -> int:
    """Shares or options. A count that says 万 is in ten thousands, as notices print it."""
    if isinstance(value, str) and (found := re.fullmatch(r"([^万]+)万\s*[股份]?\s*", value)):
        if (count := parse_amount(found[1]) * 10_000).denominator != 1:
            remedy = Text("Use at most four places.", "以万为单位时，最多四位小数。")
            raise _is_not(value, Text("a whole number of shares", "整数股"), remedy)
        return parse_whole(count)
    return parse_whole(value)


_day_of = lru_cache(maxsize=4096)(spelled_day)


def parse_day(value: object) -> date:
    """2024-07-18, 2024/7/18, 20240718, 2024年7月18日, 18 Jul 2024: any that means one day."""
    day: date | None
    if isinstance(value, datetime):
        day = value.date()
    elif isinstance(value, date):
        day = value
    elif isinstance(value, str):
        day = _day_of(value[:60])
    else:
        day = _day_of(str(value)) if isinstance(value, int) and 0 < value < 10**8 else None
    if day is None or not FIRST_YEAR <= day.year <= LAST_YEAR:
        remedy = Text(
            f"Write a day of {FIRST_YEAR} to {LAST_YEAR} with the year first, like 2024-07-18.",
            f"请按 2024-07-18 的形式填写 {FIRST_YEAR} 年至 {LAST_YEAR} 年间的日期。",
        )
        if day is None and isinstance(value, str) and ends_with_year(value):
            raise _is_not(value, Text("clear about day and month", "日月明确的日期"), remedy)
        raise _is_not(value, Text("a date", "有效日期"), remedy)
    return day


def parse_flag(value: object) -> bool:
    if isinstance(value, bool):
        return value
    if isinstance(value, str) and (word := _plain(value).lower()) in _FLAGS:
        return _FLAGS[word]
    remedy = Text("Write true or false.", "请填写 true 或 false。")
    raise _is_not(value, Text("true or false", "是或否"), remedy)


def parse_text(value: object) -> str:
    """Free text, without its padding."""
    if isinstance(value, int) and not isinstance(value, bool):
        value = str(parse_whole(value))
    if not isinstance(value, str) or not (text := value.strip(_PADDING)):
        remedy = Text("Write some words, in quotes if need be.", "请填写文字，必要时加引号。")
        raise _is_not(value, Text("text", "文本"), remedy)
    if len(text) > MAX_TEXT_LENGTH or _CONTROL.search(text):
        remedy = Text(
            f"Use at most {MAX_TEXT_LENGTH} characters, and no control characters.",
            f"最多 {MAX_TEXT_LENGTH} 个字符，且不含控制字符。",
        )
        raise _is_not(value, Text("plain text", "普通文本"), remedy)
    # macOS saves an accent apart from its letter. Other text is left alone, since NFC would also
    # replace the variant characters that some Chinese names have.
    return unicodedata.normalize("NFC", text) if _ACCENT.search(text) else text


def parse_key(value: object) -> str:
    """A name that other events refer to: a participant's id, a plan, a reason."""
    if isinstance(value, str) and value.isalnum() and len(value) <= MAX_KEY_LENGTH:
        return value
    text = parse_text(value)
    if len(text) > MAX_KEY_LENGTH or _BREAK.search(text):
        remedy = Text(
            f"Use one line of at most {MAX_KEY_LENGTH} characters.",
            f"请写在一行内，最多 {MAX_KEY_LENGTH} 个字符。",
        )
        raise _is_not(value, Text("a usable name", "可用的名称"), remedy)
    return text


def parsed(parse: Callable[[object], T], value: object, field: str) -> T:
    """An argument or an option, refused under its own name."""
    try:
        return parse(value)
    except BadValue as error:
        raise Refused(Problem(error.problem.cause, error.problem.remedy, field)) from None
