"""A roster (激励对象名单): one grant a row."""

import re
from contextlib import suppress
from functools import cache

from ledger.basics.text import Text
from ledger.basics.vocabulary import ROLES
from ledger.intake.importers.importer import Events, Importer, picked, require
from ledger.intake.importers.roles import role_called, role_of_title
from ledger.intake.ledger_names import LedgerNames
from ledger.intake.people import People
from ledger.intake.sheets.grid import folded
from ledger.intake.tables.describing import WITHDRAWN
from ledger.intake.tables.form import ANY_DAY, COMMON, GRANT_DAY, PEOPLE, PLAN, POOL, Form, field
from ledger.intake.tables.table import Row, Table
from ledger.values.parsing import BadValue, parse_day, quoted

_STOCK = "(的?(第[一二]类)?(限制性股票|股票|股份|权益))?"
_COUNT = "的?(总?数量|总?股数|总?数|总量|额度|份额)?(合计|总计)?"
_GRANTED = "(本次|首次|预留)?(拟|实际|已)?(获授予?|授予|授出)"
_FEWEST_LIKELY = 100

FORM = Form(
    {
        **PEOPLE,
        "shares": field(
            "shares",
            f"shares|shares?granted|granted(shares)?|grant(shares|quantity|size)|(numberof|noof)shares(granted)?"
            f"|{_STOCK}{_GRANTED}{_STOCK}{_COUNT}",
            f"(实际)?(认购|登记|激励|分配)?{_STOCK}(数量|股数|数)|限制性股票|quantity|qty|sharecount|{_STOCK}万?股",
        ),
        "date": field("date", GRANT_DAY, ANY_DAY),
        "title": field(
            "text", "title|jobtitle|(现任|担任|公司)?职务", "职位|position", "岗位(名称)?"
        ),
        "role": field("text", "role|角色|(激励对象|人员)(类别|类型|身份)|身份"),
        "unit": field(
            "key",
            "unit|businessunit|业务单元",
            "(所[属在])?部门|department|dept",
            "(所[属在])?单位",
        ),
        "price": field("price", "(grant)?price|(授予|认购)(价格?|单价)"),
        "deferred": field("text", "deferred|(是否)?暂缓授予"),
        "specially_approved": field("text", "speciallyapproved|(是否)?特别决议(批准)?"),
        **PLAN,
        **POOL,
        **COMMON,
    },
    keys=("participant", "name"),
    values=("shares",),
)


def _date_from_captions(table: Table) -> None:
    days = set()
    for caption in table.captions:
        for written in re.findall(r"授予日期?[:为]{1,2}([\d年月日./-]{8,11})", folded(caption)):
            with suppress(BadValue):
                days.add(parse_day(written))
    if len(days) == 1 and not any("date" in row.values for row in table.rows):
        day = days.pop()
        table.notes.append(
            Text(f"The sheet dates the grant {day}.", f"授予日取自表中说明：{day}。")
        )
        for row in table.rows:
            row.values["date"] = day


def _check_size(table: Table) -> None:
    """Where no unit is stated, a column of small numbers is likelier to be 万股 than 股."""
    heading = table.columns["shares"]
    if "shares" in table.units or re.search("股数|shares", folded(heading.text)):
        return
    sizes = [row.values["shares"] for row in table.rows if "shares" in row.values]
    if sizes and 0 < max(sizes) < _FEWEST_LIKELY:
        cause = Text(
            f"No unit is stated and every count is under {_FEWEST_LIKELY}, so they may be 万股.",
            f"未注明单位，且数量均小于 {_FEWEST_LIKELY}，可能以万股为单位。",
        )
        remedy = Text(
            "End the header with （股） or （万股）.", "请在表头注明“（股）”或“（万股）”。"
        )
        table.refuse(table.header_row, "shares", cause, remedy)


def _check_scale(table: Table, known: LedgerNames) -> None:
    """Counts in 股 under a heading of 万股 give one person many times the whole plan."""
    if "shares" not in table.units or table.units["shares"].scale == 1:
        return
    sizes = {key: sum(p.shares for p in terms.pools.values()) for key, terms in known.plans.items()}
    for row in table.rows:
        shares, size = row.values.get("shares", 0), sizes.get(row.values.get("plan", ""))
        if size and shares > 10 * size:
            unit = table.units["shares"].words
            cause = Text(
                f"In {unit} this is {shares:,} shares, and the whole plan has {size:,}.",
                f"按{unit}计为 {shares:,} 股，而整个计划只有 {size:,} 股。",
            )
            table.refuse(row.number, "shares", cause, Text("Check the unit.", "请核对单位。"))


def _settle_pools(table: Table, known: LedgerNames) -> None:
    """A column names the pool, or else the heading of a row's section may."""
    pools_called = cache(known.pools_called)
    for row in table.rows:
        plan, pool = row.values.get("plan", ""), row.values.get("pool")
        if pool and len(fitting := pools_called(plan, pool) or []) == 1:
            pool = row.values["pool"] = fitting[0]
        headed = pools_called(plan, row.section) if 0 < len(row.section) < 30 else None
        if headed is None or plan not in known.plans or "pool" in table.columns:
            continue
        pools = known.plans[plan].pools
        if not pool and len(headed) == 1 < len(pools):
            row.values["pool"] = headed[0]
            what = Text(f"Pool {headed[0]}, by the heading", f"按分组标题归入 {headed[0]}")
            table.remark(what, row.number, row.section)
        elif not headed or (pool in pools and pool not in headed):
            heading = quoted(row.section)
            cause = Text(
                f"Its heading {heading} names another pool.", f"标题{heading}指向其他授予部分。"
            )
            remedy = Text(
                "Add a column for the pool, or split the file.", "请增加“授予部分”列，或拆分文件。"
            )
            table.refuse(row.number, "pool", cause, remedy)


def _check_sections(table: Table) -> None:
    for row in table.rows:
        if 0 < len(row.section) < 30 and WITHDRAWN.search(row.section):
            heading = quoted(row.section)
            cause = Text(
                f"Under {heading}, this may be no grant.", f"该行位于{heading}之下，可能并未获授。"
            )
            table.refuse(
                row.number,
                None,
                cause,
                Text("Remove the row or the heading.", "请删去该行或该标题。"),
            )


def _role(table: Table, row: Row) -> str | None:
    if words := row.values.get("role"):
        if role := role_called(words):
            return role
        table.remark(Text("Words that name no one role", "无法对应到单一身份"), row.number, words)
    if (title := row.values.get("title")) and (role := role_of_title(title)):
        table.remark(_FROM_TITLE[role], row.number, title)
        return role
    return None


_FROM_TITLE = {
    key: Text(f"Role {key}, from the title", f"按职务认定为{role.zh}")
    for key, role in ROLES.items()
}


def _events(table: Table, known: LedgerNames) -> Events:
    _date_from_captions(table)
    if len(known.plans) == 1 and not any("plan" in row.values for row in table.rows):
        (plan,) = known.plans
        table.notes.append(
            Text(f"The plan is {plan}, the only one.", f"计划为台账中唯一的 {plan}。")
        )
        for row in table.rows:
            row.values["plan"] = plan
    require(table, "plan")
    require(table, "date")
    _check_size(table)
    _check_scale(table, known)
    _check_sections(table)
    _settle_pools(table, known)
    people = People(table, known.names, "introduced")
    fields = ("date", "plan", "pool", "shares", "name", "title", "unit", "price")
    for row, who in people.rows(lambda row: tuple(map(row.values.get, fields[:3]))):
        event = picked(row, *fields, "deferred", "specially_approved")
        if role := _role(table, row):
            event["role"] = role
        yield row, {"type": "grant", "participant": who, **event}


GRANTS = Importer(lambda options: FORM, _events, ("plan", "pool", "date"))
