"""The catalogue's entries for the notices."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from ledger.basics.text import Text
from projections.question import FINANCE, SINCE, Parameter, Question

if TYPE_CHECKING:
    from projections.notices.adjustment import adjustment_notice as adjustment_notice
    from projections.notices.exercises import exercises_notice as exercises_notice
    from projections.notices.grant import grant_notice as grant_notice
    from projections.notices.lapse import lapse_notice as lapse_notice
    from projections.notices.release import release_notice as release_notice
    from projections.notices.repurchase import repurchase_notice as repurchase_notice

_STYLES = Parameter(
    "styles",
    Text("Styles", "公司模板"),
    Text(
        "A Word file of the company's, whose page, header, footer and styles are used.",
        "本公司的 Word 文件（.docx），沿用其页面设置、页眉页脚和样式。",
    ),
    "input",
)
_DETAILS = Text(
    "It is a draft, always in Chinese. What the ledger cannot know is a highlighted blank. As a "
    "workbook, it gives the reports that its figures come from.",
    "生成的是草稿，本系统不掌握的内容以黄色【】标出。"
    "选择 xlsx 格式，可得到公告数字所依据的各张报表。",
)


def _event(en: str, zh: str) -> Parameter:
    said = Text(f"{en}: its seq, its id, or `last`.", f"{zh}：填写序号、id 或 last。")
    return Parameter("event", Text("Event", "事件"), said, "event")


def _notice(
    kind: str, title: Text, summary: Text, parameters: Sequence[Parameter], example: str
) -> Question:
    return Question(
        f"notice {kind}",
        f"notices.{kind}:{kind}_notice",
        title,
        summary,
        FINANCE,
        [*parameters, _STYLES],
        _DETAILS,
        [f"notice {kind} {example} --output {kind}.docx"],
        period=True,
        usual_format="docx",
    )


QUESTIONS = (
    _notice(
        "grant",
        Text("Notice of a grant", "授予公告"),
        Text("A day's grants.", "向激励对象授予权益的公告。"),
        [
            _event(
                "Any grant of that day, by default the latest", "当日的任一笔授予，默认为最近一次"
            )
        ],
        "--event 3",
    ),
    _notice(
        "adjustment",
        Text("Notice of an adjustment", "调整公告"),
        Text("Prices and counts after a corporate action.", "调整价格及数量的公告。"),
        [_event("The corporate action", "权益分派、配股等事项"), SINCE],
        "--with dividend.yaml --event last",
    ),
    _notice(
        "release",
        Text("Notice of a release", "条件成就公告"),
        Text("A tranche's conditions are met, or are not.", "解除限售、归属或行权条件成就的公告。"),
        [
            _event(
                "The assessment or the release, by default the latest",
                "考核认定、解除限售、归属或集中行权，默认为最近一次",
            )
        ],
        "--with unlock.yaml",
    ),
    _notice(
        "repurchase",
        Text("Notice of a repurchase", "回购注销公告"),
        Text("A resolution to repurchase, or its completion.", "回购注销及其完成的公告。"),
        [
            _event(
                "The resolution or the repurchase, by default the latest",
                "回购决议或回购注销，默认为最近一次",
            )
        ],
        "--event 412",
    ),
    _notice(
        "lapse",
        Text("Notice of a lapse", "作废或注销公告"),
        Text("Type II stock or options that lapsed.", "作废第二类限制性股票、注销股票期权的公告。"),
        [
            _event("The cancellation, or what caused the lapse", "注销或作废，或导致失效的事件"),
            SINCE,
        ],
        "--since 2025-01-01",
    ),
    _notice(
        "exercises",
        Text("Notice of exercises", "行权结果公告"),
        Text("A quarter's exercises of options.", "季度行权结果暨股份变动的公告。"),
        [
            replace(
                SINCE,
                help=Text(
                    "The period's first day. Default: the start of the as-of quarter.",
                    "期间的起始日（含当日）。默认为截止日所在季度的第一天。",
                ),
            )
        ],
        "--as-of 2025-06-30",
    ),
)
