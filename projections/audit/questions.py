"""The catalogue's entries for how the figures came about, and what is wrong with them."""

from dataclasses import replace
from typing import TYPE_CHECKING

from ledger.basics.text import Text
from projections.question import CHECKING, SINCE, Parameter, Question

if TYPE_CHECKING:
    from projections.audit.check import check as check
    from projections.audit.diff import diff as diff
    from projections.audit.log import log as log
    from projections.audit.trail import trail as trail


QUESTIONS = (
    Question(
        "trail",
        "audit.trail:trail",
        Text("Audit trail", "调整轨迹"),
        Text("Every step behind a figure, with its formula.", "价格和股数的每一步变动及计算过程。"),
        CHECKING,
        examples=["trail --participant E001"],
    ),
    Question(
        "log",
        "audit.log:log",
        Text("Event log", "事件记录"),
        Text("The recorded events, voided ones too.", "已登记的事件，含已撤销的。"),
        CHECKING,
        details=Text(
            "Without --as-of, events dated in the future are listed too.",
            "不指定 --as-of 时，生效日在今天之后的事件也会列出。",
        ),
        examples=["log --participant E001"],
    ),
    Question(
        "diff",
        "audit.diff:diff",
        Text("Changes", "变动对比"),
        Text(
            "What changed between two dates or two states of the ledger.",
            "对比两个日期或两个登记时点之间的变动。",
        ),
        CHECKING,
        [
            replace(SINCE, help=Text("Compare with the end of this day.", "与该日日终比较。")),
            Parameter(
                "since_known_at",
                Text("Against as known at", "对比录入时点"),
                Text(
                    "Compare with what was recorded by this event or moment.",
                    "与截至该事件序号或该时刻的台账比较。",
                ),
                "moment",
            ),
        ],
        Text(
            "With --with alone, it shows what those events would change.",
            "只指定 --with 时，显示这些事件将带来的变动。",
        ),
        [
            "diff --from 2024-12-31 --to 2025-12-31",
            "diff --since-known-at 120",
            "diff --with departure.yaml",
        ],
        period=True,
    ),
    Question(
        "check",
        "audit.check:check",
        Text("Compliance check", "合规检查"),
        Text("Breaches of the plan and of regulation.", "检查违反激励计划或监管规定之处。"),
        CHECKING,
        details=Text(
            "It exits with 1 for a breach. A notice is not one.",
            "发现违规时退出码为 1，提示不算违规。",
        ),
        finds=lambda report: any(row.severity == "breach" for row in report),
    ),
)
