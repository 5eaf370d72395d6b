"""A broker's or the office's list of exercises (行权明细): one exercise a row."""

import re
from collections import Counter
from typing import Any

from ledger.basics.text import Text
from ledger.events.settlements import Exercise
from ledger.intake.importers.importer import (
    TRANCHE,
    Events,
    Importer,
    picked,
    require,
    settle_tranches,
)
from ledger.intake.ledger_names import LedgerNames
from ledger.intake.people import People
from ledger.intake.tables.form import (
    ANY_DAY,
    COMMON,
    GRANT_DAY,
    PEOPLE,
    PLAN,
    POOL,
    UNSETTLED,
    Doubt,
    Form,
    field,
)
from ledger.intake.tables.table import Row, Table
from ledger.values.codec import encode

_COUNT = "的?(股票)?(期权)?(数量|份数|股数|份额|数)"
_FAILED = re.compile("失败|撤|废|取消|无效|驳回|拒绝|未成|不成|fail|cancel|reject")
_DONE = re.compile(
    "(已|行权|全部|处理)?(成功|成交?|完成|行权|确认|交收|到账|登记|有效|正常)+|done|ok|success(ful)?|completed?"
)

FORM = Form(
    {
        **PEOPLE,
        "date": field(
            "date",
            "行权(日期?|时间)|exercisedate|exercisedon",
            "(成交|交易|发生)(日期?|时间)|tradedate",
            f"{ANY_DAY}|(行权)?(申请|申报|委托)(日期?|时间)",
            label="行权日期",
        ),
        "shares": field(
            "shares",
            f"(实际|成功)行权{_COUNT}|行权成功{_COUNT}|(行权)?(成交|确认){_COUNT}",
            f"shares|(options?|shares)?exercised(shares|options)?|(本次|本期|当日|已|自主)?行权{_COUNT}",
            f"(发生|变动)?{_COUNT}|quantity|qty|options",
            label="行权数量",
        ),
        "price": field(
            "price", "(exercise|strike)?price|(行权|成交)(价格?|单价)|价格", label="行权价格"
        ),
        "status": field("text", "status|(行权|处理|委托|成交)?(状态|结果)", label="状态"),
        "granted_on": field("date", GRANT_DAY, label="授予日"),
        **TRANCHE,
        **PLAN,
        **POOL,
        **COMMON,
        "ref": field(
            "key",
            *COMMON["ref"].headers,
            "(成交|委托|合同|行权|申请)(编号|序号|单号)|流水号",
            label="依据",
        ),
    },
    keys=("participant", "name"),
    values=("shares",),
    doubts={
        "shares": Doubt(
            "(行权|成交|实际|调整|撤|失败).*[数份]",
            "可行权|未行权|剩余|累计|余额|获授|授予|申[请报]|委托|占|比例|金额|[税价款费]|人数|资金|所得|收益|市值|成本|持[股有仓]|额度|限售|锁定|流通",
        )
    },
    withdrawn="撤单|撤销|作废|失败|冲正",
    remarked=f"{UNSETTLED}|^(期权)?注销|不足|废单|未成[交功]",
)


def _is_done(table: Table, row: Row) -> bool:
    status = row.values.get("status", "")
    if _FAILED.search(status.lower()) and "部" not in status:
        table.skip(Text("not carried out", "未成交或已撤销"), row.number, status)
        return False
    if status and not _DONE.fullmatch(status.lower()):
        cause = Text(f"Its status is {status}, not done.", f"状态为“{status}”，未必已行权。")
        table.doubt(row.number, "status", cause)
    if row.values.get("shares") == 0:
        table.skip(Text("nothing was exercised", "行权数量为零"), row.number)
    return row.values.get("shares") != 0


def _is_same(held: Exercise, event: dict[str, Any]) -> bool:
    """Lists differ in their columns, so only what both say can tell two exercises apart."""
    return (
        held.shares == event.get("shares")
        and all(
            getattr(held, name) in (None, event[name])
            for name in ("plan", "pool", "granted_on", "tranche", "price", "id")
            if name in event
        )
        and not (held.ref and event.get("ref", held.ref) != held.ref and held.ref.isalnum())
    )


def _drafted(table: Table, known: LedgerNames) -> Events:
    for row, who in People(table, known.names, "refused").rows(lambda row: row.number):
        event = picked(row, "date", "plan", "pool", "granted_on", "tranche", "shares", "price")
        plans = [
            key
            for key in known.plans_of.get(who, ())
            if any(pool.kind.exercised for pool in known.plans[key].pools.values())
        ]
        if "plan" not in event and len(plans) == 1:
            event["plan"] = plans[0]
        if "plan" not in event:
            cause = Text(
                f"{who} has options in {len(plans) or 'no'} plans.",
                f"{who} 在多个计划中持有期权。" if plans else f"{who} 没有获授股票期权。",
            )
            table.refuse_row(row.number, "plan", cause, Text("Give --plan", "请用 --plan 指定"))
            continue
        if "pool" in event:
            pools = known.plans[event["plan"]].pools if event["plan"] in known.plans else {}
            called = known.pools_called(event["plan"], event["pool"]) or []
            if len(called := [key for key in called if pools[key].kind.exercised]) == 1:
                event["pool"] = called[0]
        yield row, {"type": "exercise", "participant": who, **event}


def _events(table: Table, known: LedgerNames) -> Events:
    """Equal rows are each an exercise, and each that the ledger has accounts for one of them."""
    require(table, "date")
    settle_tranches(table)
    table.rows = [row for row in table.rows if _is_done(table, row)]
    recorded: dict[object, list[Exercise]] = {}
    for _, held in known.entries:
        if isinstance(held, Exercise):
            recorded.setdefault((held.participant, held.date), []).append(held)
    fresh, seen = [], Counter[object]()
    for row, event in _drafted(table, known):
        unmatched = recorded.get((event["participant"], event.get("date")), [])
        seen[key := (event["participant"], event.get("date"), event.get("shares"))] += 1
        if same := next((held for held in unmatched if _is_same(held, event)), None):
            unmatched.remove(same)
            yield row, {"type": "exercise", **encode(same)}
        else:
            fresh.append((row, event, seen[key], unmatched))
    for row, event, number, unmatched in fresh:
        others = [held for held in unmatched if held.plan == event["plan"]]
        if any(not (held.ref and "ref" in event and held.ref != event["ref"]) for held in others):
            cause = Text(
                f"The ledger has another exercise of {others[0].shares:,} by this person that "
                "day, which this list lacks. The row may be the same one, corrected or summed.",
                f"本系统已有此人当日行权 {others[0].shares:,} 份，而本表没有该笔；"
                "该行可能是其更正或汇总。",
            )
            table.doubt(row.number, "shares", cause)
        if number > 1 or others:
            # The note keeps it apart from its equal, which may have been recorded with no id.
            event["note"] = " ".join(filter(None, (event.get("note"), f"({number + len(others)})")))
        yield row, event


EXERCISES = Importer(lambda options: FORM, _events, ("plan", "pool", "date", "tranche"))
