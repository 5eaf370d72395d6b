"""The catalogue's entries for how the figures came about, and what is wrong with them."""

from dataclasses import replace
from typing import TYPE_CHECKING

from ledger.basics.text import Text
from ledger.basics.vocabulary import EVENTS
from projections.question import CHECKING, SINCE, Parameter, Question

if TYPE_CHECKING:
    from projections.audit.check import check as check
    from projections.audit.diff import diff as diff
    from projections.audit.log import log as log
    from projections.audit.trail import trail as trail

# These are steps of the trail, and no event records them.
_STEPS = ("expiry", "grace_end", "obligation")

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
        Text("The recorded events, voided ones too.", "已录入的事件，含已撤销的。"),
        CHECKING,
        details=Text(
            "Without --as-of, events dated in the future are listed too.",
            "不指定 --as-of 时，生效日在今天之后的事件也会列出。",
        ),
        parameters=[
            Parameter(
                "type",
                Text("Type", "事件类型"),
                Text("Only events of this type. May repeat.", "只看该类型的事件。可多次指定。"),
                choices={key: words for key, words in EVENTS.items() if key not in _STEPS},
                multiple=True,
            ),
            replace(SINCE, help=Text("Only events dated from this day.", "只看该日及以后的事件。")),
            Parameter(
                "event",
                Text("Event", "事件"),
                Text("Only the event with this seq or id.", "只看该序号或 id 的事件。"),
                "event",
            ),
        ],
        examples=[
            "log --participant E001",
            "log --type departure --from 2025-01-01 --to 2025-12-31",
            "log --event 12",
        ],
        period=True,
    ),
    Question(
        "diff",
        "audit.diff:diff",
        Text("Changes", "变动对比"),
        Text(
            "What changed between two dates or two states of the ledger.",
            "对比两个日期或两个录入时点之间的变动。",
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
        Text(
            "Breaches of the plan and of regulation, and likely slips.",
            "检查违反激励计划或监管规定之处，以及疑似误录。",
        ),
        CHECKING,
        [
            Parameter(
                "all",
                Text("With intended notices", "含已确认的提示"),
                Text("List the notices marked as intended too.", "同时列出已确认无误的提示。"),
                "flag",
            )
        ],
        details=Text(
            "It exits with 1 for a breach. A notice is not one: deal with it by `correct`, or "
            "mark it as intended with `add acknowledgement --finding KEY --reason TEXT`.",
            "发现违规时退出码为 1。提示不算违规：如系误录，可用 correct 更正；如确属实际情况，"
            "可用 add acknowledgement --finding 提示编号 --reason 理由 确认无误。",
        ),
        finds=lambda report: any(row.severity == "breach" for row in report),
    ),
)
