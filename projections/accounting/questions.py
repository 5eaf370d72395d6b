"""The catalogue's entries for what finance closes its books with."""

from dataclasses import replace
from typing import TYPE_CHECKING

from ledger.basics.text import Text
from projections.question import FINANCE, SINCE, Parameter, Question

if TYPE_CHECKING:
    from projections.accounting.deferred_tax import deferred_tax as deferred_tax
    from projections.accounting.eps import eps as eps
    from projections.accounting.expense import expense as expense
    from projections.accounting.journal import journal as journal
    from projections.accounting.note import share_based_payment as share_based_payment
    from projections.accounting.tax import tax as tax
    from projections.accounting.valuation import valuation as valuation

_PERIODS = {
    "year": Text("year", "按年"),
    "quarter": Text("quarter", "按季"),
    "month": Text("month", "按月"),
}
_GROUPS = {
    "plan": Text("plan", "按计划"),
    "participant": Text("participant", "按人"),
    "unit": Text("unit", "按部门"),
}
_EXPLAIN = Parameter(
    "explain",
    Text("Working", "计算过程"),
    Text("Show how each figure is worked out.", "列示计算过程。"),
    "flag",
)
_SINCE = replace(SINCE, help=Text("Only from this day on.", "只列示该日及以后的记录。"))


def _figure(name: str, label: str, label_zh: str, help: str, help_zh: str) -> Parameter:
    return Parameter(name, Text(label, label_zh), Text(help, help_zh))


QUESTIONS = (
    Question(
        "valuation",
        "accounting.valuation:valuation",
        Text("Valuation", "公允价值"),
        Text("Each tranche's value on the grant date.", "各期股份的授予日公允价值。"),
        FINANCE,
        examples=["valuation --with draft.yaml"],
    ),
    Question(
        "expense",
        "accounting.expense:expense",
        Text("Expense", "股份支付费用"),
        Text("The share-based payment expense, or its forecast.", "股份支付费用及其摊销测算。"),
        FINANCE,
        [
            Parameter(
                "forecast",
                Text("Forecast", "摊销测算"),
                Text(
                    "All years, as if everything vests.",
                    "假设全部解除限售、归属或行权，测算各年摊销额。",
                ),
                "flag",
            ),
            Parameter(
                "by",
                Text("Rows", "列示方式"),
                Text(
                    "A period (default: year), a grouping, or one of each.",
                    "期间（默认按年）或分组方式，可各指定一种。",
                ),
                choices=_PERIODS | _GROUPS,
                multiple=True,
            ),
            _EXPLAIN,
            _SINCE,
        ],
        Text(
            "A failed condition is booked in its tranche's year, even if the results came after "
            "the as-of date. To see a period as it was reported, add --known-at.",
            "未达成的业绩条件在其考核年度冲回费用，即使业绩在截止日之后才公布。"
            "如需重现当时披露的数字，请指定录入时点。",
        ),
        ["expense --forecast --with draft.yaml", "expense --by quarter --by unit"],
        period=True,
    ),
    Question(
        "journal",
        "accounting.journal:journal",
        Text("Journal entries", "会计分录"),
        Text("The journal entries.", "会计分录。"),
        FINANCE,
        [
            Parameter(
                "by",
                Text("Period", "周期"),
                Text(
                    "How often the expense is booked. Default: month.",
                    "确认费用的周期，默认按月。",
                ),
                choices=_PERIODS,
                default="month",
            ),
            _SINCE,
            Parameter(
                "accounts",
                Text("Accounts", "科目对照表"),
                Text(
                    "A sheet or YAML file of the company's own accounts, over any events.",
                    "含部门、科目名称、科目代码等列的表格，或 YAML。已录入会计科目的无须提供。",
                ),
                "input",
            ),
            _EXPLAIN,
        ],
        examples=["journal --since 2025-12-01 --as-of 2025-12-31 --accounts accounts.yaml"],
        period=True,
    ),
    Question(
        "tax",
        "accounting.tax:tax",
        Text("Individual income tax", "个人所得税"),
        Text(
            "Income tax to withhold on each release.",
            "每次解除限售、归属或行权应扣缴的个人所得税。",
        ),
        FINANCE,
        [_SINCE, _EXPLAIN],
        Text(
            "A person's releases in a year are added up across all plans, whichever are shown.",
            "同一人在一个纳税年度内各计划的所得合并计税，不受筛选条件影响。",
        ),
        ["tax --since 2025-01-01 --output tax.xlsx", "tax --participant E001 --explain"],
        period=True,
    ),
    Question(
        "report share-based-payment",
        "accounting.note:share_based_payment",
        Text("Share-based payment note", "股份支付附注"),
        Text("The note to the accounts.", "财务报表附注：股份支付。"),
        FINANCE,
        [SINCE],
        examples=["report share-based-payment --as-of 2025-12-31"],
        period=True,
    ),
    Question(
        "report deferred-tax",
        "accounting.deferred_tax:deferred_tax",
        Text("Deferred tax", "递延所得税"),
        Text(
            "The deferred tax asset on shares not yet released.", "股份支付形成的递延所得税资产。"
        ),
        FINANCE,
        [_figure("rate", "Tax rate", "所得税税率", "The company's, like 25%.", "如 25% 或 15%。")],
        Text(
            "It needs a closing price from the last ten days of the period.",
            "须已录入截止日前十日内的收盘价。",
        ),
        ["report deferred-tax --as-of 2025-12-31 --rate 25%"],
    ),
    Question(
        "report eps",
        "accounting.eps:eps",
        Text("Earnings per share", "每股收益"),
        Text(
            "Basic and diluted earnings per share.", "考虑股权激励后的基本每股收益和稀释每股收益。"
        ),
        FINANCE,
        [
            _figure(
                "profit",
                "Profit",
                "归母净利润（元）",
                "The period's profit for ordinary shareholders, in yuan.",
                "当期归属于普通股股东的净利润，亏损填负数。",
            ),
            _figure(
                "shares",
                "Weighted shares",
                "普通股加权平均数（股）",
                "The weighted count of ordinary shares, without the locked ones.",
                "发行在外普通股的加权平均数，不含尚未解除限售的限制性股票。",
            ),
            _figure(
                "average_price",
                "Average price",
                "平均股价（元）",
                "The share's average market price over the period.",
                "当期普通股平均市场价格。",
            ),
            Parameter(
                "places",
                Text("Places", "小数位数"),
                Text("The decimal places. Default: 4.", "默认保留 4 位小数。"),
                "whole",
            ),
            SINCE,
        ],
        examples=[
            "report eps --as-of 2025-12-31 --profit 5000000 --shares 2000000 --average-price 25"
        ],
        period=True,
    ),
)
