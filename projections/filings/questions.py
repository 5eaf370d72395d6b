"""The catalogue's entries for the tables that filings need, and the pages that are handed over."""

from dataclasses import replace
from typing import TYPE_CHECKING

from ledger.basics.text import Text
from projections.question import FINANCE, SINCE, Parameter, Question

if TYPE_CHECKING:
    from projections.dossiers import audit_report as audit_report
    from projections.filings.adjustments import adjustments as adjustments
    from projections.filings.allocation import allocation as allocation
    from projections.filings.board_list import board_list as board_list
    from projections.filings.capital import capital_change as capital_change
    from projections.filings.exercises import exercises as exercises
    from projections.filings.lapses import lapses as lapses
    from projections.filings.officers import officers as officers
    from projections.filings.release import release_list as release_list
    from projections.filings.repurchase import repurchase_list as repurchase_list
    from projections.filings.roll_forward import roll_forward as roll_forward
    from projections.statements import statement as statement

_BY = Parameter(
    "by",
    Text("Rows", "列示方式"),
    Text(
        "Group all but directors and officers, or name everyone.",
        "董事、高管以外的人员合并列示，或逐人列示。",
    ),
    choices={"group": Text("grouped", "合并列示"), "participant": Text("everyone", "逐人列示")},
    default="group",
)
_EVENT = Parameter(
    "event",
    Text("Event", "事件"),
    Text("Only this event: its seq, its id, or `last`.", "只看该事件：序号、id 或 last。"),
    "event",
)
_TRANCHE = Parameter(
    "tranche", Text("Tranche", "期次"), Text("The whole of this tranche.", "该期的全部。"), "whole"
)
_BY_CAUSE = replace(
    _BY,
    help=Text("A row for each cause, or each person.", "按原因汇总，或逐人列示。"),
    choices={"cause": Text("by cause", "按原因"), "participant": _BY.choices["participant"]},
    default="cause",
)
_FORMATS = Text(
    "It is an HTML page unless another format is chosen. A workbook has a sheet for each table, "
    "and the other formats give the holdings.",
    "默认生成 HTML 页面。xlsx 格式每张表一个工作表，其余格式只输出持有情况。",
)

QUESTIONS = (
    Question(
        "report allocation",
        "filings.allocation:allocation",
        Text("Allocation", "分配情况"),
        Text("How a plan's shares are allotted.", "分配情况。"),
        FINANCE,
        [_BY],
        examples=["report allocation --plan 2024-RS --output allocation.xlsx"],
        period=True,
    ),
    Question(
        "report release",
        "filings.release:release_list",
        Text("Release list", "解除限售、归属或行权名单"),
        Text(
            "Who unlocks, vests or may exercise, as filed.", "公告所附的解除限售、归属或行权名单。"
        ),
        FINANCE,
        [_TRANCHE, _EVENT, _BY],
        Text(
            "With no option it lists the latest release or assessment.",
            "不指定期次或事件时，列示最近一次解除限售、归属或考核认定。",
        ),
        ["report release --tranche 1", "report release --with unlock.yaml"],
        ["unlocking", "vesting"],
        period=True,
    ),
    Question(
        "report board-list",
        "filings.board_list:board_list",
        Text("The board's list", "考核结果及缴款名单"),
        Text(
            "Everyone in a release, with ratings, ratios and what to pay in.",
            "提交董事会的全员名单：考核结果、比例、数量及应缴款。",
        ),
        FINANCE,
        [_TRANCHE, _EVENT],
        Text(
            "It lists those who get nothing too. With no option it is for the latest release or "
            "assessment.",
            "名单包括本期数量为零的人员。不指定期次或事件时，列示最近一次办理或考核认定。",
        ),
        ["report board-list --with assessment.yaml --output board.xlsx"],
        period=True,
    ),
    Question(
        "report adjustments",
        "filings.adjustments:adjustments",
        Text("Adjustments", "价格及数量的调整"),
        Text("Prices and counts across each corporate action.", "历次权益分派前后的价格和数量。"),
        FINANCE,
        [_EVENT, SINCE],
        examples=["report adjustments --with dividend.yaml --event last"],
        period=True,
    ),
    Question(
        "report exercises",
        "filings.exercises:exercises",
        Text("Exercises", "行权情况"),
        Text("The options exercised in a period.", "期间内股票期权的行权情况。"),
        FINANCE,
        [
            SINCE,
            replace(
                _BY,
                help=Text(
                    "A row for each tranche, or its directors and officers by name, or everyone.",
                    "每个行权期一行，或单列董事、高管，或逐人列示。",
                ),
                choices={"tranche": Text("by tranche", "按行权期"), **_BY.choices},
                default="tranche",
            ),
        ],
        examples=["report exercises --from 2025-04-01 --to 2025-06-30"],
        period=True,
    ),
    Question(
        "report lapses",
        "filings.lapses:lapses",
        Text("Lapses", "作废或注销明细"),
        Text("The options and type II stock that lapsed.", "已失效的股票期权和第二类限制性股票。"),
        FINANCE,
        [_EVENT, SINCE, _BY_CAUSE],
        examples=["report lapses --since 2025-01-01 --by participant"],
        period=True,
    ),
    Question(
        "report repurchase",
        "filings.repurchase:repurchase_list",
        Text("Repurchase list", "回购注销明细"),
        Text("Repurchases, by price and cause.", "回购注销明细。"),
        FINANCE,
        [
            replace(_EVENT, spellings=["--event", "--resolution"]),
            Parameter(
                "paid",
                Text("Cancelled", "已注销"),
                Text("What was cancelled in the period.", "期间内已注销的股份。"),
                "flag",
            ),
            SINCE,
            replace(
                _BY_CAUSE,
                help=Text(
                    "A row for each cause, or what to pay each person.",
                    "按原因汇总，或逐人列示应付的回购款。",
                ),
            ),
        ],
        Text(
            "It lists what is outstanding. With --since or --paid, what was cancelled in the "
            "period.",
            "默认列示尚未注销的股份；指定 --since 或 --paid 时，列示期间内已注销的股份。",
        ),
        ["report repurchase --resolution 412", "report repurchase --since 2025-01-01"],
        period=True,
    ),
    Question(
        "report capital",
        "filings.capital:capital_change",
        Text("Share capital", "股本结构变动"),
        Text("The change in share capital.", "股本结构变动。"),
        FINANCE,
        [_EVENT, SINCE],
        examples=["report capital --with repurchase.yaml --event last"],
        period=True,
    ),
    Question(
        "report roll-forward",
        "filings.roll_forward:roll_forward",
        Text("Roll-forward", "期初至期末变动"),
        Text("From opening to closing.", "期初至期末的变动。"),
        FINANCE,
        [SINCE],
        examples=["report roll-forward --from 2025-01-01 --to 2025-06-30"],
        period=True,
    ),
    Question(
        "report officers",
        "filings.officers:officers",
        Text("Directors and officers", "董事、高管持股"),
        Text("Directors and officers, and what they may sell.", "董事、高管的持股及转让限制。"),
        FINANCE,
        period=True,
    ),
    Question(
        "report statement",
        "statements:statement",
        Text("Statement", "个人对账单"),
        Text("One participant's page, or everyone's.", "激励对象个人对账单。"),
        FINANCE,
        [
            Parameter(
                "all",
                Text("Everyone", "全部人员"),
                Text("A page for each person, in one zip.", "为每人各生成一份，打包为 zip。"),
                "flag",
            ),
            Parameter(
                "price",
                Text("Share price", "假设股价（元）"),
                Text(
                    "Estimate the tax to come at this share price.",
                    "按该股价估算尚未办理部分的个人所得税。",
                ),
            ),
        ],
        details=_FORMATS,
        examples=[
            "report statement --participant E001 --output E001.html",
            "report statement --all --price 18.50 --output statements.zip",
        ],
        period=True,
        usual_format="html",
    ),
    Question(
        "report audit",
        "dossiers:audit_report",
        Text("Report for audit", "核查报告"),
        Text("The company's page, for auditors.", "供审计的公司台账核查报告。"),
        FINANCE,
        [SINCE],
        _FORMATS + Text(" It exits with 1 if the ledger is damaged.", "台账损坏时退出码为 1。"),
        ["report audit --as-of 2025-12-31 --output audit.html"],
        period=True,
        usual_format="html",
        finds=lambda dossier: bool(dossier.table("verification").rows),
    ),
)
