"""The types of fields. Each knows how to parse what a user typed and to read what was stored."""

import re
from collections.abc import Callable
from datetime import date
from fractions import Fraction
from functools import cache
from typing import Annotated, Any, TypeVar

from ledger.basics.text import Text
from ledger.values import parsing
from ledger.values.parsing import BadValue, quoted
from ledger.values.spelling import exact

N = TypeVar("N", int, Fraction)

_BENCHMARK = re.compile(r"industry_average|peer_p(100|\d{1,2})", re.ASCII)
_BENCHMARK_WORDS = re.compile(
    r"同?行业(?:均值|平均[值数]?|平均水平)|对标企业 ?(100|\d{1,2}) ?分位(?:值|数|水平)?", re.ASCII
)
_TEXT = {"type": "string"}
_NUMERIC = {"type": ["number", "string"]}
_WHOLE = {"type": ["integer", "string"]}


class Parsed:
    """Marks a field's type: `parse` checks input, and `read` restores the stored form.

    pydantic finds the two hooks below by name, so it is imported only when input is checked.
    """

    def __init__(
        self,
        parse: Callable[[Any], Any],
        schema: dict[str, Any],
        read: Callable[[Any], Any] | None = None,
    ) -> None:
        self.parse, self.schema, self.read = parse, schema, read

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> Any:
        from pydantic_core import core_schema

        return core_schema.no_info_plain_validator_function(self.parse)

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> dict[str, Any]:
        return dict(self.schema)


def _between(parse: Callable[[object], N], low: N, high: N) -> Callable[[object], N]:
    def checked(value: object) -> N:
        number = parse(value)
        if not low <= number <= high:
            span = f"{exact(low)} … {exact(high)}"
            raise BadValue(
                Text(f"{quoted(value)} is out of range.", f"{quoted(value)}超出范围。"),
                Text(f"Use a value in {span}.", f"取值范围为 {span}。"),
            )
        return number

    return checked


def _positive(parse: Callable[[object], N], *, or_zero: bool = False) -> Callable[[object], N]:
    def checked(value: object) -> N:
        number = parse(value)
        if number < 0 or not (number or or_zero):
            cause = Text(f"{quoted(value)} is too small.", f"{quoted(value)}过小。")
            if or_zero:
                raise BadValue(cause, Text("Use zero or more.", "请填写零或正数。"))
            raise BadValue(cause, Text("Use a number above zero.", "请填写大于零的数。"))
        return number

    return checked


def _ratio(value: object) -> Fraction:
    ratio = parsing.parse_number(value)
    if not 0 <= ratio <= 1:
        raise BadValue(
            Text(f"{quoted(value)} is not from 0 to 1.", f"{quoted(value)}不在 0 与 1 之间。"),
            Text("Write a ratio like 33%, 0.33 or 1/3.", "比例请写成 33%、0.33 或 1/3。"),
        )
    return ratio


def _set_of(parse: Callable[[object], Any]) -> Callable[[object], tuple[Any, ...]]:
    def members(value: object) -> tuple[Any, ...]:
        values = value if isinstance(value, list | tuple | set | frozenset) else [value]
        if not values:
            raise BadValue(
                Text("The list is empty.", "列表为空。"),
                Text("Fill it in, or leave the field out.", "请填写内容，或删去该字段。"),
            )
        return tuple(sorted({parse(member) for member in values}))

    return members


def _number_or(
    parse: Callable[[object], Fraction], **words: str
) -> Callable[[object], Fraction | str]:
    def either(value: object) -> Fraction | str:
        if isinstance(value, str) and value in words:
            return value
        try:
            return parse(value)
        except BadValue as error:
            keys, chinese = ", ".join(words), "、".join(words.values())
            other = Text(f" Or write one of: {keys}.", f"也可填写：{chinese}。")
            raise BadValue(error.problem.cause, error.problem.remedy + other) from None

    return either


def _bound(value: object) -> Fraction | str:
    if isinstance(value, str) and _BENCHMARK.fullmatch(value):
        return value
    if found := _BENCHMARK_WORDS.fullmatch(value) if isinstance(value, str) else None:
        return f"peer_p{found[1]}" if found[1] else "industry_average"
    words = {"industry_average": "行业均值", "peer_p75": "对标企业75分位值"}
    return _number_or(parsing.parse_number, **words)(value)


def _read_number_or_word(stored: str) -> Fraction | str:
    return stored if stored[0].isalpha() else Fraction(stored)


def whole(low: int, high: int) -> Parsed:
    return Parsed(_between(parsing.parse_whole, low, high), _WHOLE)


def _fraction(parse: Callable[[object], Fraction]) -> Parsed:
    return Parsed(parse, _NUMERIC, Fraction)


_year = _between(parsing.parse_whole, parsing.FIRST_YEAR, parsing.LAST_YEAR)
parse_months = _between(parsing.parse_whole, 0, 600)
_LIST = {"type": ["array", "string", "integer"], "items": _WHOLE}

Key = Annotated[str, Parsed(parsing.parse_key, _WHOLE)]
Keys = Annotated[tuple[str, ...], Parsed(_set_of(parsing.parse_key), _LIST, tuple)]
Words = Annotated[str, Parsed(parsing.parse_text, _TEXT)]
Flag = Annotated[bool, Parsed(parsing.parse_flag, {"type": ["boolean", "string"]})]
Day = Annotated[date, Parsed(parsing.parse_day, _TEXT, cache(date.fromisoformat))]
Year = Annotated[int, Parsed(_year, _WHOLE)]
Years = Annotated[tuple[int, ...], Parsed(_set_of(_year), _LIST, tuple)]
Months = Annotated[int, Parsed(parse_months, _WHOLE)]
Days = Annotated[int, whole(0, 366)]
Places = Annotated[int, whole(0, 10)]
TrancheNumber = Annotated[int, whole(1, 120)]

Shares = Annotated[int, Parsed(_positive(parsing.parse_count), _WHOLE)]
SharesOrZero = Annotated[int, Parsed(_positive(parsing.parse_count, or_zero=True), _WHOLE)]
SignedShares = Annotated[int, Parsed(parsing.parse_whole, _WHOLE)]

Price = Annotated[Fraction, _fraction(_positive(parsing.parse_amount))]
Money = Annotated[Fraction, _fraction(_positive(parsing.parse_amount, or_zero=True))]
Ratio = Annotated[Fraction, _fraction(_ratio)]
Multiple = Annotated[
    Fraction, _fraction(_between(parsing.parse_number, Fraction(1, 10**6), Fraction(1000)))
]
Quantity = Annotated[Fraction, _fraction(parsing.parse_number)]
Bound = Annotated[Fraction | str, Parsed(_bound, _NUMERIC, _read_number_or_word)]
FirstMonth = Annotated[
    Fraction | str,
    Parsed(
        _number_or(_ratio, by_day="按天", whole="整月", none="不计"), _NUMERIC, _read_number_or_word
    ),
]
