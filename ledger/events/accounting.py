"""What finance adds: values, estimates, its own accounts, and payments of tax and gains."""

from collections.abc import Hashable, Iterable, Iterator, Sized
from fractions import Fraction
from typing import Literal

from ledger.basics.problems import Problem
from ledger.basics.text import Text
from ledger.events.base import Event, PersonalEvent, PoolEvent
from ledger.values.appraisal import (
    Discount,
    Put,
    Rates,
    ServiceMonths,
    Terms,
    UnitValues,
    Volatilities,
)
from ledger.values.fields import optional, required
from ledger.values.model import Model
from ledger.values.types import (
    Day,
    FirstMonth,
    Key,
    Places,
    Price,
    Ratio,
    TrancheNumber,
    Words,
    Year,
)

AccountKey = Literal[
    "bank", "obligation", "dividends_payable", "share_capital", "premium", "other_reserve",
    "treasury_stock", "bought_back", "distribution", "expense", "dividend_expense", "finance_cost",
    "investment", "difference",
]  # fmt: skip
# Each one's usual name and code. The books are kept in Chinese, whatever the report's language.
USUAL_ACCOUNTS = {
    "bank": ("银行存款", "1002"),
    "investment": ("长期股权投资", "1511"),
    "obligation": ("其他应付款—限制性股票回购义务", "2241"),
    "difference": ("其他应付款—股权激励结算差额", "2241"),
    "dividends_payable": ("应付股利—限制性股票股利", "2232"),
    "share_capital": ("股本", "4001"),
    "premium": ("资本公积—股本溢价", "4002"),
    "other_reserve": ("资本公积—其他资本公积", "4002"),
    "treasury_stock": ("库存股", "4201"),
    "bought_back": ("库存股—已回购股份", "4201"),
    "distribution": ("利润分配—应付现金股利或利润", "4104"),
    "expense": ("管理费用", "6602"),
    "dividend_expense": ("管理费用—限制性股票股利", "6602"),
    "finance_cost": ("财务费用", "6603"),
}
_ACCOUNT_CHOICES = {key: name for key, (name, _) in USUAL_ACCOUNTS.items()}


class BlackScholes(Model):
    """The model's inputs: for each tranche, or one term, volatility and rate for all of them."""

    spot: Price = required("The share price at grant", "授予日股价")
    volatility: Volatilities = required("A volatility for each tranche", "波动率", "每期一个")
    rate: Rates = required("A risk-free rate for each tranche", "无风险利率", "每期一个")
    dividend_yield: Ratio = optional("The dividend yield", "股息率", default=Fraction(0))
    years: Terms | None = optional(
        "The expected term, for all tranches or for each, if it is not the lock",
        "预期期限（年）",
        "各期相同时只填一个，不填则取等待期",
    )


class Valuation(PoolEvent):
    """The grant-date value of one batch: that of its date, or of `granted_on`."""

    type = "valuation"
    date: Day = required("The grant day, unless `granted_on` gives it", "日期", "通常填授予日")
    close: Price | None = optional("The closing price", "收盘价")
    unit_value: UnitValues | None = optional(
        "The stated value of one share, or one for each tranche",
        "每股公允价值",
        "各期不同时逐期填写，用分号隔开",
    )
    black_scholes: BlackScholes | None = optional(
        "spot, with a volatility and a rate for each tranche",
        "Black-Scholes 参数",
        "含股价及各期的波动率、无风险利率",
    )
    officer_discount: Discount | None = optional(
        "What comes off a director's or officer's share: a figure, or a put's years, volatility "
        "and rate",
        "董事和高管的限售成本",
        "每股金额，或看跌期权的参数，如 years=4; volatility=30%; rate=2.75%",
    )
    months: ServiceMonths | None = optional(
        "Each tranche's service period from the grant, where it is not its lock",
        "各期等待期（月）",
        "自授予日起算，与限售期不同时填写",
    )
    count: Literal["months", "days"] = optional(
        "Whether the cost is spread by months or by days",
        "摊销计量单位",
        default="months",
        choices={"months": "按月", "days": "按天"},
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
        if self.count == "days" and self.first_month != "by_day":
            cause = Text("A spread by days has no first month.", "按天摊销时不适用授予当月的计法。")
            yield Problem(cause, Text("Keep one.", "请只保留一项。"), "first_month")
        if isinstance(put := self.officer_discount, Put) and not (put.spot or self.spot):
            cause = Text("The put has no share price.", "看跌期权缺少授予日股价。")
            yield Problem(cause, Text("Add spot.", "请补充 spot。"), "officer_discount.spot")

    @property
    def spot(self) -> Fraction | None:
        return self.black_scholes.spot if self.black_scholes else self.close

    def lists(self) -> Iterator[tuple[str, Sized]]:
        """The fields that must have a value for each tranche."""
        if isinstance(self.unit_value, tuple):
            yield "unit_value", self.unit_value
        if self.months:
            yield "months", self.months
        if model := self.black_scholes:
            for name in ("volatility", "rate", "years"):
                if (values := getattr(model, name)) and not (model.years and len(values) == 1):
                    yield f"black_scholes.{name}", values


class Estimate(PoolEvent):
    """The portion of the granted shares that is expected to vest."""

    type = "estimate"
    date: Day = required("The balance-sheet date that it is made for", "日期", "即资产负债表日")
    expected: Ratio = required("The portion that is expected to vest", "预计可行权比例")
    tranche: TrancheNumber | None = optional("The tranche, counted from 1", "期次", "从 1 起算")


class AccountMapping(Event):
    """The company's own name and code for one of the journal's accounts."""

    type = "account"
    account: AccountKey = optional(
        "The journal's account", "分录科目", default="expense", choices=_ACCOUNT_CHOICES
    )
    unit: Key | None = optional(
        "Only this business unit's expense", "部门", "只适用于该部门的股份支付费用"
    )
    name: Words | None = optional("The company's name for it", "科目名称", "如 研发费用—股份支付")
    code: Key | None = optional("The company's code for it", "科目代码")
    subsidiary: Words | None = optional(
        "The subsidiary that employs the unit's people", "子公司", "该部门属于子公司时填写其名称"
    )

    def claims(self) -> Iterable[Hashable]:
        return [(self.account, self.unit)]

    def problems(self) -> Iterator[Problem]:
        yield from self.needs("subsidiary", "unit")
        if self.unit and self.account != "expense":
            cause = Text("Only the expense is divided by unit.", "只有股份支付费用按部门区分科目。")
            yield Problem(cause, Text("Leave the unit out.", "请删去部门。"), "unit")
        if not (self.name or self.code or self.subsidiary):
            cause = Text("The account is given no name or code.", "未填写科目名称或代码。")
            yield Problem(cause, Text("Add one, or both.", "请至少填写一项。"), "name")


class TaxPayment(PersonalEvent):
    """Income tax on a person's incentives that was paid over to the tax office."""

    type = "tax_payment"
    date: Day = required("The day of the payment", "日期", "即缴纳日")
    amount: Price = required("The tax paid, in yuan", "已缴税额", "以元为单位")
    year: Year | None = optional(
        "The year of the income, if not the oldest that is unpaid",
        "所得年度",
        "不填则先抵最早到期的税款",
    )


class ClawbackRepayment(PersonalEvent):
    """Gains that a person paid back to the company."""

    type = "clawback_repayment"
    date: Day = required("The day of the payment", "日期", "即收款日")
    amount: Price = required("The gains paid back, in yuan", "返还金额", "以元为单位")
    plan: Key | None = optional(
        "The plan, where gains are owed under several", "计划", "涉及多个计划时填写", names="plan"
    )
