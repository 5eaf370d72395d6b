"""The catalogue's entries for what happens when."""

from typing import TYPE_CHECKING

from ledger.basics.text import Text
from projections.question import ASKING, Parameter, Question

if TYPE_CHECKING:
    from projections.schedule.agenda import agenda as agenda
    from projections.schedule.windows import windows as windows


QUESTIONS = (
    Question(
        "windows",
        "schedule.windows:windows",
        Text("Windows", "各期起止日"),
        Text(
            "When each tranche may unlock, vest or be exercised.",
            "各期的解除限售期、归属期或行权期。",
        ),
        ASKING,
    ),
    Question(
        "agenda",
        "schedule.agenda:agenda",
        Text("Agenda", "待办事项"),
        Text("What falls due in the coming months.", "未来数月的待办事项。"),
        ASKING,
        [
            Parameter(
                "months",
                Text("Months ahead", "未来月数"),
                Text("How many months to look ahead. Default: 6.", "向后查看的月数，默认为 6。"),
                default="6",
            )
        ],
        Text(
            "Windows, deadlines, blackouts, missing ratings and results, the quarterly notice of "
            "exercises, tax, and repurchases and cancellations that wait. An item "
            "dated in the past has been waiting since then.",
            "包括窗口期、各项期限、禁止期间、尚缺的考核与业绩、季度行权公告、个税，以及待办的回购和注销。"
            "日期已过的事项自该日起待办。",
        ),
    ),
)
