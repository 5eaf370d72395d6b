"""What finance adds: grant-date values and vesting estimates."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Literal

from ledger.basics.problems import Problem
from ledger.basics.text import Text
from ledger.events.base import PoolEvent
from ledger.values.fields import optional, required
from ledger.values.model import Model
from ledger.values.types import (
    FirstMonth,
    Money,
    Places,
    Price,
    Quantity,
    Ratio,
    TrancheNumber,
)


class BlackScholes(Model):
    """The model's inputs, with a volatility and a rate for each tranche."""

    spot: Price = required("The share price at grant", "授予日股价")
    volatility: tuple[Quantity, ...] = required(
        "A volatility for each tranche", "波动率", "每期一个"
    )
    rate: tuple[Ratio, ...] = required(
        "A risk-free rate for each tranche", "无风险利率", "每期一个"
    )
    dividend_yield: Ratio = optional("The dividend yield", "股息率", default=Fraction(0))


class Valuation(PoolEvent):
    """The grant-date value of one batch: that of its date, or of `granted_on`."""

    type = "valuation"
    close: Price | None = optional("The closing price", "收盘价")
    unit_value: Money | None = optional("The stated value of one share", "每股公允价值")
    black_scholes: BlackScholes | None = optional(
        "spot, with a volatility and a rate for each tranche",
        "Black-Scholes 参数",
        "含 spot 及各期的 volatility、rate",
    )
    unit_places: Places | None = optional(
        "The places to which a share's value is rounded", "每股价值的小数位数"
    )
    first_month: FirstMonth = optional(
        "How much of the grant month counts: by_day, whole, none or a ratio",
        "授予当月的计法",
        "也可填比例",
        default="by_day",
        choices={"by_day": "按天", "whole": "整月", "none": "不计"},
    )
    method: Literal["graded", "straight_line"] = optional(
        "How the cost is spread",
        "摊销方法",
        default="graded",
        choices={"graded": "分期摊销", "straight_line": "直线摊销"},
    )

    def problems(self) -> Iterator[Problem]:
        yield from self.one_of("close", "unit_value", "black_scholes")
        if self.black_scholes and not all(0 < v <= 3 for v in self.black_scholes.volatility):
            yield Problem(
                Text("A volatility is out of range.", "波动率超出范围。"),
                Text("Write it like 23.28%, up to 300%.", "请写成 23.28% 的形式，最高 300%。"),
                "black_scholes.volatility",
            )


class Estimate(PoolEvent):
    """The portion of the granted shares that is expected to vest."""

    type = "estimate"
    expected: Ratio = required("The portion that is expected to vest", "预计可行权比例")
    tranche: TrancheNumber | None = optional("The tranche, counted from 1", "期次", "从 1 起算")
