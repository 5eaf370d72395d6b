"""What a kind of table holds, and the words that its headers go by."""

import re
from collections.abc import Callable, Collection, Mapping
from functools import cache
from typing import TYPE_CHECKING, Literal, NamedTuple

from ledger.basics.text import Text
from ledger.intake.sheets.grid import Cell

if TYPE_CHECKING:
    from ledger.intake.tables.headers import Heading

Kind = Literal[
    "text", "name", "key", "date", "year", "shares", "money", "price", "ratio", "number", "verbatim"
]
# The kinds that a total adds up.
COUNTED = ("shares", "money")


class Field(NamedTuple):
    """`headers` are patterns for a folded header without its unit, the surest first."""

    kind: Kind
    headers: tuple[str, ...]
    label: str = ""


def field(kind: Kind, *headers: str, label: str = "") -> Field:
    return Field(kind, headers, label)


class Doubt(NamedTuple):
    """An unread column could change a field if its cells are like the field's, or its header is
    `about` this, `unless` its header says that it is something else."""

    about: str
    unless: str


class Form(NamedTuple):
    """A row says whom or when with one of `keys`, and what with one of `values`.

    `claim` may name a field of its own for any column, or with `claims_last` for any that is
    left. `withdrawn` is the pattern of words that put their row in doubt, and `remarked` of those
    that do so only outside the columns that are read. Where a sheet has a
    column of the `yearly` fields for each year, `year` picks one.
    `is_outsider` is given a row's keys, and every id of the sheet.
    """

    fields: Mapping[str, Field]
    keys: tuple[str, ...]
    values: tuple[str, ...]
    keys_required: bool = True
    whole_shares: bool = True
    claim: "Callable[[Heading], tuple[str, Kind] | None] | None" = None
    claims_last: bool = False
    doubts: Mapping[str, Doubt] = {}
    withdrawn: str = ""
    remarked: str = ""
    yearly: tuple[str, ...] = ()
    year: int | None = None
    is_outsider: Callable[[Mapping[str, Cell], Collection[str]], bool] | None = None

    @property
    def labels(self) -> dict[str, Text]:
        return {name: Text(name, one.label or name) for name, one in self.fields.items()}


@cache
def pattern(header: str) -> re.Pattern[str]:
    return re.compile(header)


_PERSON = "员工|职工|人员|雇员|激励对象|参与人|持有人|被考核人|行权人|客户"
_EMPLOYEE = "employee|emp|staff|personnel|participant|grantee|holder|person"

PEOPLE = {
    "participant": field(
        "key",
        f"participant|({_PERSON})?工号|({_PERSON})(编号|编码|代码|号|id)|工作证号"
        f"|({_EMPLOYEE})(id|no|number|code|#)",
        "编号|编码|id",
        "激励对象|参与人|employee|grantee",
        label="工号",
    ),
    "name": field(
        "name",
        f"({_PERSON}|股东|中文)?姓名|({_PERSON}|股东|证券持有人|证券账户|账户)(名称|全称)|名字"
        f"|持有人姓名/名称|({_EMPLOYEE}|shareholder|full)?name",
        f"{_PERSON}|股东|名称|employee|grantee|holder|shareholder",
        label="姓名",
    ),
    "headcount": field("number", "(激励|激励对象|授予)?人数|headcount", label="人数"),
}
PLAN = {
    "plan": field(
        "key", "plan(id|name|code)?|(所属|股权)?(激励)?计划(名称|编号|代码|简称)?", label="计划"
    )
}
POOL = {"pool": field("key", "pool|授予(部分|类别|类型|批次)", label="授予部分")}
GRANT_DAY = (
    "grantedon|grantdate|dateofgrant|dategranted|(首次|预留)?(授予|授出|获授)(日期?|时[间点])"
)
ANY_DAY = "date|effectivedate|(生效)?日期|生效日"
# What a workflow says of a row that it has not passed.
UNSETTLED = (
    "(驳回|否决|拒绝|退回|撤[回销]|无效|待确认|待审[批核]|审[批核]中)"
    "|[不未](予|获|能|审[批核])?(通过|批准|同意|生效)|rejected|cancell?ed|withdrawn|declined|^void|^pending"
)
# A column of remarks is not among these: one that is edited later would make the row a new event.
COMMON = {
    "id": field("key", "eventid|事件编号", label="事件编号"),
    "ref": field("text", "ref|reference|notice|依据|公告编号|文号", label="依据"),
    "note": field("text", "note|事件备注", label="事件备注"),
}
