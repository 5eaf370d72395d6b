"""The types of an appraiser's inputs, which come as one figure, a list or a model's inputs."""

import re
from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Annotated, Any, get_args

from ledger.basics.text import COMMA, Text
from ledger.values.codec import decoder, field_types
from ledger.values.fields import described, optional, required
from ledger.values.model import Model
from ledger.values.parsing import BadValue, parse_number, quoted
from ledger.values.types import Money, Months, Parsed, Price, Ratio

# A comma with no space after it may mark thousands.
_SEPARATOR = re.compile(r"[;；、]|[,，]\s|[,，](?!\d{3}(?:\D|$))")
_NUMBER = ["number", "string"]
_NUMBERS = {"type": [*_NUMBER, "array"], "items": {"type": _NUMBER}}


def parser(kind: Any) -> Callable[[object], Any]:
    parse: Callable[[object], Any] = get_args(kind)[1].parse
    return parse


def _up_to(most: int, remedy: Text) -> Parsed:
    def parse(value: object) -> Fraction:
        if not 0 < (number := parse_number(value)) <= most:
            shown = quoted(value)
            raise BadValue(Text(f"{shown} is out of range.", f"{shown}超出范围。"), remedy)
        return number

    return Parsed(parse, {"type": _NUMBER}, Fraction)


Volatility = Annotated[
    Fraction,
    _up_to(3, Text("Write it like 23.28%, up to 300%.", "请写成 23.28% 的形式，最高 300%。")),
]
Term = Annotated[
    Fraction, _up_to(10, Text("Give it in years, up to 10.", "请按年填写，最长 10 年。"))
]


def _members(value: object) -> list[Any]:
    if isinstance(value, str):
        return [part.strip() for part in _SEPARATOR.split(value.strip("[] "))]
    return list(value) if isinstance(value, list | tuple) and value else [value]


def _each(kind: Any, read: Callable[[Any], Any] = Fraction) -> Parsed:
    return Parsed(
        lambda value: tuple(map(parser(kind), _members(value))),
        _NUMBERS,
        lambda stored: tuple(map(read, stored)),
    )


Volatilities = Annotated[tuple[Volatility, ...], _each(Volatility)]
Rates = Annotated[tuple[Ratio, ...], _each(Ratio)]
Terms = Annotated[tuple[Term, ...], _each(Term)]
ServiceMonths = Annotated[tuple[Months, ...], _each(Months, int)]


def _unit_values(value: object) -> Fraction | tuple[Fraction, ...]:
    values = tuple(map(parser(Money), _members(value)))
    return values if len(values) > 1 or isinstance(value, list | tuple) else values[0]


def _read_unit_values(stored: Any) -> Fraction | tuple[Fraction, ...]:
    return tuple(map(Fraction, stored)) if isinstance(stored, list) else Fraction(stored)


UnitValues = Annotated[
    Fraction | tuple[Fraction, ...], Parsed(_unit_values, _NUMBERS, _read_unit_values)
]


class Put(Model):
    """An at-the-money put, as the cost of being barred from selling."""

    years: Term = required("How long the bar lasts, on average", "加权平均限售期（年）")
    volatility: Volatility = required("The volatility", "波动率")
    rate: Ratio = required("The risk-free rate", "无风险利率")
    dividend_yield: Ratio = optional("The dividend yield", "股息率", default=Fraction(0))
    spot: Price | None = optional("The share price, if not the valuation's", "授予日股价")


def _discount(value: object) -> Fraction | Put:
    if isinstance(value, str) and re.search("[=:]", value):
        pairs = (re.split("[=:]", part, maxsplit=1) for part in _members(value.strip("{} ")))
        value = {pair[0].strip(): pair[-1].strip() for pair in pairs}
    if not isinstance(value, Mapping):
        figure: Fraction = parser(Money)(value)
        return figure
    kinds, needed = field_types(Put), {key for key, one in described(Put).items() if one.required}
    if wrong := sorted(map(str, value.keys() - kinds.keys())) or sorted(needed - value.keys()):
        names = COMMA.join(wrong)
        raise BadValue(
            Text(f"The put's inputs are wrong at {names.en}.", f"看跌期权的参数有误：{names.zh}。"),
            Text(
                "Give years, volatility and rate, and perhaps dividend_yield and spot.",
                "请填写 years、volatility、rate，可另填 dividend_yield 和 spot。",
            ),
        )
    # One put serves every tranche, so a list of one is that figure.
    given = {
        key: one[0] if isinstance(one, list) and len(one) == 1 else one
        for key, one in value.items()
    }
    return Put(**{key: parser(kinds[key])(one) for key, one in given.items()})


def _read_discount(stored: Any) -> Fraction | Put:
    return decoder(Put)(dict(stored)) if isinstance(stored, dict) else Fraction(stored)


Discount = Annotated[
    Fraction | Put, Parsed(_discount, {"type": [*_NUMBER, "object"]}, _read_discount)
]
