"""Leavers and changes of role (异动名单): one departure a row."""

import re

from ledger.basics.text import Text
from ledger.basics.vocabulary import BASES, REASONS, TREATMENTS, word
from ledger.intake.importers.importer import Events, Importer, picked, require
from ledger.intake.importers.reasons import reason_called, vagueness
from ledger.intake.ledger_names import LedgerNames, key_called
from ledger.intake.people import People
from ledger.intake.tables.form import ANY_DAY, COMMON, PEOPLE, PLAN, UNSETTLED, Doubt, Form, field
from ledger.intake.tables.table import Table
from ledger.values.parsing import BadValue, quoted

_LEAVING = "(离职|异动|变动|离任|离岗|退出)"
_INTENDED = re.compile("(拟|预计|意向)(离职|退休)")

FORM = Form(
    {
        **PEOPLE,
        "date": field(
            "date",
            "最后(工作|在职|任职|服务)日期?|last(working)?day(ofservice)?",
            f"{_LEAVING}(生效)?(日期?|时间)|(departure|leaving|leave|termination|exit)date|lefton",
            ANY_DAY,
            label="最后工作日",
        ),
        "reason": field(
            "text",
            f"{_LEAVING}?(原因|情形|事由)|(departure|leaving)?reason(forleaving)?",
            label="异动原因",
        ),
        "kind": field("text", f"{_LEAVING}(类型|类别|方式)", label="异动类型"),
        "treatment": field("text", "treatment|处理方式", label="处理方式"),
        "price": field(
            "text", "price|(price)?basis|回购价格?(依据|基础|类型)", label="回购价格依据"
        ),
        "waive_rating": field("text", "waiverating|(是否)?豁免个人考核", label="豁免个人考核"),
        "months": field("number", "months|折算月数", label="折算月数"),
        "keep": field("ratio", "keep|保留比例", label="保留比例"),
        "heir": field("text", "heir|继承人", label="继承人"),
        **PLAN,
        **COMMON,
    },
    keys=("participant", "name"),
    values=("reason", "kind"),
    doubts={
        "date": Doubt(
            "(实际|最终|调整后|变更后|更正).*(离[职岗任]|最后|退休|日|时间)|(解除|终止).{0,4}(合同|关系).?(日|时间)"
            "|(合同|关系)解除(日|时间)",
            "入职|原因|结算|发放|交接",
        ),
        "reason": Doubt("(实际|最终|调整后|变更后|更正|核实|认定).*(原因|类型|情形)", "日期"),
    },
    withdrawn="(?<![未不])(撤回|撤销离职|取消离职|留任|挽留成功)|未离职",
    remarked=f"{UNSETTLED}|(?<!不[予再可])(?<!可)返聘|因[公工](身故|死亡|殉职|受?伤|丧失)",
)


def _events(table: Table, known: LedgerNames) -> Events:
    require(table, "date")
    for row in table.rows:
        if title := next(filter(_INTENDED.search, table.titles_over(row)), None):
            cause = Text(
                f"Under {quoted(title)}, they may not have left.",
                f"该行位于{quoted(title)}之下，可能尚未离职。",
            )
            table.doubt(row.number, None, cause)
    people = People(table, known.names, "refused")
    for row, who in people.rows(lambda row: row.values.get("plan")):
        event = picked(row, "date", "plan", "waive_rating", "months", "keep", "heir")
        for name, words in (("treatment", TREATMENTS), ("price", BASES)):
            if name in row.values:
                event[name] = key_called(row.values[name], words)
        # HR's 离职原因 is often free text, beside a 离职类型 that is not.
        given = [row.values[name] for name in ("reason", "kind") if name in row.values]
        if written := min(given, key=vagueness, default=None):
            plans = known.terms_for(who, event.get("plan"))
            try:
                reason = reason_called(written, plans, treated="treatment" in event)
            except BadValue as error:
                table.refuse(row.number, "reason", error.problem.cause, error.problem.remedy)
                continue
            event["reason"] = reason
            if reason != written:
                table.remark(
                    Text(f"Reason {reason}", f"原因记为{word(REASONS, reason).zh}"),
                    row.number,
                    written,
                )
        yield row, {"type": "departure", "participant": who, **event}


DEPARTURES = Importer(lambda options: FORM, _events, ("plan", "date"))
