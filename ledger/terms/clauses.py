"""The terms on adjusting, rating, leaving and buying back, which a pool may have its own of."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Annotated, Literal

from ledger.basics.problems import Problem
from ledger.basics.text import Text
from ledger.basics.vocabulary import BASES, STARTS, TREATMENTS
from ledger.values.fields import optional, required
from ledger.values.model import Model, under
from ledger.values.parsing import BadValue, parse_flag
from ledger.values.types import (
    Flag,
    Key,
    Money,
    Months,
    Parsed,
    Places,
    Price,
    Quantity,
    Ratio,
    whole,
)

Basis = Literal["grant_price", "with_interest", "lower_of_market"]
Treatment = Literal["keep", "forfeit", "pro_rata", "grace", "current_year", "reduce"]
ShareRounding = Literal["down", "half_up"]
_ROUNDINGS = {"down": "向下取整", "half_up": "四舍五入"}


def _who_returns_gains(value: object) -> str:
    if isinstance(value, str) and value in ("none", "responsible", "all"):
        return value
    try:
        return "all" if parse_flag(value) else "none"
    except BadValue as error:
        remedy = Text("Write none, responsible or all.", "请选择无、责任人或全体。")
        raise BadValue(error.problem.cause, remedy) from None


WhoReturnsGains = Annotated[
    str, Parsed(_who_returns_gains, {"enum": ["none", "responsible", "all", True, False]})
]


class Rounding(Model):
    """How prices and shares are rounded."""

    price_places: Places = optional("A price's decimal places", "价格小数位数", default=2)
    carry: Literal["rounded", "exact"] = optional(
        "Whether the next step starts rounded",
        "后续调整的基数",
        default="rounded",
        choices={"rounded": "舍入后的价格", "exact": "未舍入的价格"},
    )
    shares: ShareRounding = optional(
        "How adjusted shares are rounded", "调整后股数取整", default="down", choices=_ROUNDINGS
    )
    tranches: ShareRounding = optional(
        "How tranches are rounded", "分期和考核股数取整", default="down", choices=_ROUNDINGS
    )


class RepurchaseBases(Model):
    """The price basis for each cause of forfeit other than leaving."""

    company: Basis = optional(
        "When the company misses its target",
        "公司业绩未达标时",
        default="grant_price",
        choices=BASES,
    )
    individual: Basis = optional(
        "When a rating falls short", "个人考核未达标时", default="grant_price", choices=BASES
    )
    expiry: Basis = optional(
        "When a window runs out", "窗口期届满时", default="grant_price", choices=BASES
    )
    waiver: Basis = optional(
        "When a registered tranche is given up",
        "登记后放弃时",
        default="grant_price",
        choices=BASES,
    )
    termination: Basis = optional(
        "When the plan ends with no listed reason",
        "计划终止时",
        "未注明原因的",
        default="grant_price",
        choices=BASES,
    )


class Interest(Model):
    """Deposit interest on a repurchase. Absent rates and day count are assumed, with a notice."""

    rates: dict[Annotated[int, whole(0, 50)], Ratio] | None = optional(
        "Deposit rates, by full years held",
        "存款利率",
        "按持有整年数分档",
        columns=("持有整年数", "年利率"),
    )
    day_count: Annotated[int, whole(360, 365)] | None = optional(
        "365 or 360", "年计息天数", "365 或 360"
    )
    start: Literal["registration", "grant", "listing"] = optional(
        "The day that interest runs from", "起息日", default="registration", choices=STARTS
    )
    end: Literal["resolution", "payment", "departure"] = optional(
        "The day that interest runs to",
        "止息日",
        default="resolution",
        choices={"resolution": "回购决议日", "payment": "付款日", "departure": "离职或失效日"},
    )
    principal: Literal["adjusted_price", "paid_price"] = optional(
        "The price that bears interest",
        "计息本金",
        default="adjusted_price",
        choices={"adjusted_price": "调整后价格", "paid_price": "未扣除分红的价格"},
    )
    form: Literal["in_price", "separate"] = optional(
        "In the price, or paid beside it",
        "利息支付方式",
        default="in_price",
        choices={"in_price": "计入回购价格", "separate": "另行支付"},
    )

    def problems(self) -> Iterator[Problem]:
        if self.rates is not None and 0 not in self.rates:
            yield Problem(
                Text("There is no rate for the first year.", "缺少持有不满一年的利率。"),
                Text("Start at 0 full years, like {0: 1.5%}.", "请从 0 年起填写，如 {0: 1.5%}。"),
                "rates",
            )
        if self.day_count not in (None, 360, 365):
            cause = Text("That is no usual day count.", "计息天数不合惯例。")
            yield Problem(cause, Text("Use 365 or 360.", "请填写 365 或 360。"), "day_count")


class DepartureRule(Model):
    """What the plan does when someone leaves, or changes role, for one reason."""

    treatment: Literal[Treatment, "board"] = required(
        "What becomes of the locked shares",
        "处理方式",
        "对尚未解除限售或归属的股份",
        choices=TREATMENTS,
    )
    price: Basis = optional(
        "The repurchase basis", "回购定价依据", default="grant_price", choices=BASES
    )
    waive_rating: Flag = optional(
        "Whether the rating no longer counts", "豁免个人考核", default=False
    )
    grace_months: Months = optional("The length of a grace period", "宽限期（月）", default=6)
    clawback: Flag = optional("Whether gains are owed back", "返还收益", default=False)
    accelerate: Flag = optional(
        "No service is left to give, so the rest of the cost is booked that day",
        "加速确认费用",
        "无需继续服务，剩余费用于当日确认",
        default=False,
    )


class TerminationRule(Model):
    """What the plan does when it is ended for one reason."""

    price: Basis = optional(
        "The repurchase basis", "回购定价依据", default="grant_price", choices=BASES
    )
    responsible_price: Basis | None = optional(
        "The basis for those responsible", "责任人的回购定价依据", choices=BASES
    )
    clawback: WhoReturnsGains = optional(
        "Who returns their gains",
        "返还收益的人员",
        default="none",
        choices={"none": "无", "responsible": "责任人", "all": "全体"},
    )


class ScoreBand(Model):
    """The individual ratio for scores from `at_least` up to the next band."""

    at_least: Quantity = required("The bound to reach", "起始分数")
    ratio: Ratio = required("A ratio, like 80%, 0.8 or 4/5", "比例", "如 80%、0.8 或 4/5")


class Clauses(Model):
    """The terms that a pool may state for itself, in place of its plan's."""

    ratings: dict[Key, Ratio] = optional(
        "The ratio for each grade",
        "考核等级",
        "及各自对应的比例",
        default=dict,
        columns=("等级", "个人层面比例"),
        usual=True,
    )
    score_bands: tuple[ScoreBand, ...] = optional(
        "The ratio for each band of scores", "分数段", "及各自对应的比例", default=()
    )
    rounding: Rounding = optional("How prices and shares are rounded", "取整规则", default=Rounding)
    window_opens: Literal["anniversary", "day_after"] = optional(
        "The day that a window opens",
        "窗口期起始日",
        default="anniversary",
        choices={"anniversary": "周年日", "day_after": "周年日次日"},
    )
    dividends: Literal["deduct", "withhold"] = optional(
        "Whether dividends lower the price or are held back",
        "现金分红",
        default="deduct",
        choices={"deduct": "调减价格", "withhold": "公司代管"},
    )
    dividend_basis: Literal["virtual", "paid"] = optional(
        "Which amount of a spread dividend counts",
        "差异化分红口径",
        default="virtual",
        choices={"virtual": "虚拟分派额", "paid": "实际派息额"},
    )
    price_floor: Money = optional(
        "The price must stay above this after a dividend",
        "价格下限",
        "派息调整后须高于此数",
        default=Fraction(1),
    )
    rights_after_registration: Literal["value", "subscription", "none"] = optional(
        "The formula for a rights issue after registration",
        "登记后配股的调整公式",
        default="value",
        choices={"value": "按除权价值", "subscription": "按认购", "none": "不调整"},
    )
    repurchase: RepurchaseBases = optional(
        "The price basis for each cause of repurchase",
        "回购定价依据",
        "按回购原因填写",
        default=RepurchaseBases,
        usual=True,
    )
    interest: Interest = optional(
        "How interest on a repurchase is counted",
        "回购利息的计算方法",
        default=Interest,
        usual=True,
    )
    departures: dict[Key, DepartureRule] = optional(
        "The treatment of each reason for leaving",
        "个人异动的处理",
        "按原因填写",
        default=dict,
        names="reason",
        columns=("原因", "数值"),
        usual=True,
    )
    terminations: dict[Key, TerminationRule] = optional(
        "The treatment of each reason for ending the plan",
        "计划终止的处理",
        "按原因填写",
        default=dict,
        names="termination",
        columns=("原因", "数值"),
    )
    reference_prices: dict[Key, Price] = optional(
        "The prices that the grant price was set against",
        "定价参考价",
        default=dict,
        columns=("前若干个交易日", "交易均价（元）"),
        usual=True,
    )
    self_priced: Flag = optional(
        "The price was set by another method, with an adviser's opinion", "自主定价", default=False
    )

    def problems(self) -> Iterator[Problem]:
        yield from under("interest", self.interest.problems())
        if len({band.at_least for band in self.score_bands}) < len(self.score_bands):
            cause = Text("Two bands start at the same score.", "两个分数段的起点相同。")
            yield Problem(cause, Text("Keep one.", "请只保留一项。"), "score_bands")
