"""The catalogue's entries for what finance closes its books with."""

from typing import TYPE_CHECKING

from ledger.basics.text import Text
from projections.question import FINANCE, SINCE, Parameter, Question

if TYPE_CHECKING:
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
_SINCE = Parameter(
    "since", SINCE.label, Text("Only from this day on.", "只列示该日及以后的记录。"), "date"
)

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
                    "All years, as if everything vests.", "假设全部解除限售或归属，测算各年摊销额。"
                ),
                "flag",
            ),
            Parameter(
                "by",
                Text("Rows", "列示方式"),
                Text(
                    "A period (default: year), a grouping, or one of each.",
                    "期间（默认为 year）或分组方式，可各指定一种。",
                ),
                choices=_PERIODS | _GROUPS,
                multiple=True,
            ),
            _EXPLAIN,
        ],
        Text(
            "A failed condition is booked in its tranche's year, even if the results came after "
            "the as-of date. To see a period as it was reported, add --known-at.",
            "未达成的业绩条件在其考核年度冲回费用，即使业绩在截止日之后才公布。"
            "如需重现当时披露的数字，请加 --known-at。",
        ),
        ["expense --forecast --with draft.yaml", "expense --by quarter --by unit"],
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
                    "确认费用的周期，默认为 month。",
                ),
                choices=_PERIODS,
                default="month",
            ),
            _SINCE,
            Parameter(
                "accounts",
                Text("Accounts", "科目对照表"),
                Text(
                    "A YAML file of the company's own account names and codes.",
                    "科目对照表（YAML），填写本公司的科目名称和代码。",
                ),
                "input",
            ),
            _EXPLAIN,
        ],
        examples=["journal --since 2025-12-01 --as-of 2025-12-31 --accounts accounts.yaml"],
    ),
    Question(
        "tax",
        "accounting.tax:tax",
        Text("Individual income tax", "个人所得税"),
        Text("Income tax to withhold on each release.", "每次解除限售或归属应扣缴的个人所得税。"),
        FINANCE,
        [_SINCE, _EXPLAIN],
        Text(
            "A person's releases in a year are added up across all plans, whichever are shown.",
            "同一人在一个纳税年度内各计划的所得合并计税，不受筛选条件影响。",
        ),
        ["tax --since 2025-01-01 --output tax.xlsx", "tax --participant E001 --explain"],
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
)
