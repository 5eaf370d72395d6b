"""A row of `replay`, and its words."""

from decimal import Decimal
from typing import Annotated

from ledger.basics.text import Text
from ledger.basics.vocabulary import HOLDING_FIELDS
from projections import columns
from projections.report import Column, row

FIELDS = {key: Text(key, label.zh) for key, label in HOLDING_FIELDS.items()} | {
    key: Text(key, chinese)
    for key, chinese in (
        ("restricted", "限售股数"),
        ("remaining", "剩余"),
        ("exercisable", "可行权"),
        ("planned", "计划数量"),
        ("qualified", "符合条件"),
        ("forfeited", "回购或作废"),
        ("granted_adjusted", "调整后获授数量"),
        ("waived", "放弃认购"),
        ("registered", "实际认购"),
        ("grant_price", "授予时价格"),
        ("shares", "回购股数"),
        ("repurchase_price", "回购价格"),
        ("paid_in", "认购金额"),
        ("interest", "利息"),
        ("amount", "回购金额"),
    )
}
_EXPLANATIONS = {
    key: Text(key, chinese)
    for key, chinese in (
        ("odd_share", "零碎股"),
        ("missed_event", "遗漏事件"),
        ("timing", "时点不同"),
        ("unit", "单位不同"),
        ("not_in_ledger", "本系统没有"),
        ("not_in_statement", "对方没有"),
        ("unexplained", "原因不明"),
        ("tampered", "记录被改动"),
        ("head_not_found", "未找到指定校验码"),
        ("missing_guard", "保护缺失"),
        ("impossible", "事件无法成立"),
        ("imbalance", "股份不平衡"),
        ("settlement_differs", "办理结果不一致"),
    )
}

Figure = int | Decimal | None


@row
class ReplayRow:
    """A damage, or a difference: the statement less the ledger."""

    participant: Annotated[str | None, columns.PARTICIPANT] = None
    name: columns.Name = None
    field: Annotated[str | None, Column(Text("Field", "项目"), words=FIELDS)] = None
    ledger: Annotated[Figure, Column(Text("Ledger", "本系统"), "figure")] = None
    statement: Annotated[Figure, Column(Text("Statement", "对方"), "figure")] = None
    difference: Annotated[Figure, Column(Text("Difference", "差额"), "figure")] = None
    explanation: Annotated[str, Column(Text("Explanation", "原因"), words=_EXPLANATIONS)]
    event: Annotated[int | None, columns.EVENT]
    message: Annotated[Text, Column(Text("Message", "说明"), "prose")]
    tranche: Annotated[int | None, Column(Text("Tranche", "期次"), "number", optional=True)] = None
