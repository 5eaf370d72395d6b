"""How a question is declared. This imports nothing heavy, so that `--help` can read it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from importlib import import_module
from typing import Any

from ledger.basics.parameter import Parameter as Parameter
from ledger.basics.text import Text

ASKING = Text("Asking", "查询")
CHECKING = Text("Checking", "核查")
FINANCE = Text("Accounts and filings", "财务与披露")


@dataclass(frozen=True)
class Question:
    """`name` is the command, and `home` is `module:function` within `projections`.

    With `period`, the as-of date ends a period, and may be spelt `--to`. Where `finds` holds for
    the answer, something is wrong, and the command exits with 1.
    """

    name: str
    home: str
    title: Text
    summary: Text
    section: Text
    parameters: Sequence[Parameter] = ()
    details: Text | None = None
    examples: Sequence[str] = ()
    aliases: Sequence[str] = ()
    period: bool = False
    usual_format: str = "table"
    finds: Callable[[Any], bool] = lambda answer: False

    def ask(self, ledger: object, **options: Any) -> Any:
        sheet, projections = options.pop("join", None), import_module("projections")
        answer = getattr(projections, self.home.partition(":")[2])(ledger, **options)
        return projections.joined(ledger, answer, sheet) if sheet else answer


# What every question takes: the keys of `projections.query.Query`, and `join`.
COMMON = (
    Parameter(
        "as_of",
        Text("As of", "截止日"),
        Text(
            "As at the end of this day. Default: today in China.",
            "截至该日日终。默认为今天（北京时间）。",
        ),
        "date",
    ),
    Parameter(
        "known_at",
        Text("As known at", "录入时点"),
        Text(
            "Use only what was recorded by this event or moment.",
            "只采用截至该事件序号或该时刻已录入的事件。",
        ),
        "moment",
    ),
    Parameter(
        "with_events",
        Text("Try", "试算"),
        Text(
            "Try these events on top, without storing them. May repeat.",
            "叠加文件中的事件进行试算，不写入台账。可多次指定。",
        ),
        "input",
        multiple=True,
        spellings=["--with"],
    ),
    Parameter("plan", Text("Plan", "计划"), Text("Only this plan.", "只看该计划。"), "plan"),
    Parameter(
        "pool", Text("Pool", "授予部分"), Text("Only this pool.", "只看该授予部分。"), "pool"
    ),
    Parameter(
        "participant",
        Text("Participant", "激励对象"),
        Text("Only this person.", "只看该工号的激励对象。"),
        "participant",
    ),
    Parameter(
        "join",
        Text("Join", "并入表格"),
        Text(
            "Add this sheet's other columns to each person's row, without storing them.",
            "按人并入该表的其他列（如证券账户、身份证号、银行账号），不存入台账。",
        ),
        "input",
    ),
)
SINCE = Parameter(
    "since",
    Text("From", "起始日"),
    Text(
        "The period's first day. Default: the start of the as-of year.",
        "期间的起始日（含当日）。默认为截止日所在年度的 1 月 1 日。",
    ),
    "date",
    spellings=["--since", "--from"],
)
