"""Leavers and changes of role (异动名单): one departure a row."""

from ledger.basics.text import Text
from ledger.basics.vocabulary import BASES, TREATMENTS
from ledger.intake.importers.importer import Events, Importer, picked, require
from ledger.intake.importers.reasons import reason_called, vagueness
from ledger.intake.ledger_names import LedgerNames, key_called
from ledger.intake.people import People
from ledger.intake.tables.form import ANY_DAY, COMMON, PEOPLE, PLAN, Form, field
from ledger.intake.tables.table import Table
from ledger.values.parsing import BadValue

_LEAVING = "(离职|异动|变动|离任|离岗|退出)"

FORM = Form(
    {
        **PEOPLE,
        "date": field(
            "date",
            "最后(工作|在职|任职|服务)日期?|last(working)?day(ofservice)?",
            f"{_LEAVING}(生效)?(日期?|时间)|(departure|leaving|leave|termination|exit)date|lefton",
            ANY_DAY,
        ),
        "reason": field(
            "text",
            f"{_LEAVING}?(原因|情形|事由)|(departure|leaving)?reason(forleaving)?",
        ),
        "kind": field("text", f"{_LEAVING}(类型|类别|方式)"),
        "treatment": field("text", "treatment|处理方式"),
        "price": field("text", "price|(price)?basis|回购价格?(依据|基础|类型)"),
        "waive_rating": field("text", "waiverating|(是否)?豁免个人考核"),
        "months": field("number", "months|折算月数"),
        "keep": field("ratio", "keep|保留比例"),
        "heir": field("text", "heir|继承人"),
        **PLAN,
        **COMMON,
    },
    keys=("participant", "name"),
    values=("reason", "kind"),
)


def _events(table: Table, known: LedgerNames) -> Events:
    require(table, "date")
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
                table.remark(Text(f"Reason {reason}", f"原因记为 {reason}"), row.number, written)
        yield row, {"type": "departure", "participant": who, **event}


DEPARTURES = Importer(lambda options: FORM, _events, ("plan", "date"))
