"""A sheet of what the notices said: one line for each, with its dates and published totals."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from ledger.adoption.register import GrantDay
from ledger.basics.problems import choose_from
from ledger.basics.text import Text
from ledger.basics.vocabulary import EVENTS
from ledger.events import EVENT_TYPES
from ledger.intake.draft import Draft
from ledger.intake.importers.wording import actions_worded
from ledger.intake.ledger_names import LedgerNames
from ledger.intake.sheets.grid import folded
from ledger.intake.tables.form import COMMON, GRANT_DAY, PLAN, POOL, Form, field
from ledger.intake.tables.reading import read_table, without_options
from ledger.intake.tables.table import Row, Table
from ledger.values.codec import field_types
from ledger.values.days import in_digits
from ledger.values.parsing import BadValue, quoted

SHEET_NAME = Text("Notices", "公告")
NOTICES = Form(
    {
        "item": field("text", "item|event|type|(公告)?事项|事件|类型", label="事项"),
        "date": field("date", "date|(生效|完成|实施|办理)?日期", label="日期"),
        "board": field(
            "date",
            "board(date)?|(董事会)?(审议|决议)日期?|董事会(日期?|召开日期?)",
            label="董事会审议日",
        ),
        **PLAN,
        **POOL,
        "granted_on": field("date", GRANT_DAY, label="授予日"),
        "tranche": field("text", "tranche|期次", label="期次"),
        "distribution": field("text", "distribution|(分配|分派)?方案", label="分配方案"),
        "company_ratio": field("ratio", "companyratio|公司层面.{0,4}比例", label="公司层面比例"),
        "shares": field("shares", "shares|(公告)?(股数|数量)", label="公告股数"),
        "amount": field("money", "amount|(公告|回购)?金额", label="公告金额"),
        "price": field("price", "price|(回购)?价格", label="回购价格"),
        "market_price": field("price", "marketprice|市价", label="市价"),
        "close": field("price", "close|(授予日|股权登记日)?收盘价", label="收盘价"),
        "unit_value": field("price", "unitvalue|(每股|单位)公允价值", label="每股公允价值"),
        "listed_on": field("date", "listedon|上市日期?", label="上市日"),
        "causes": field("text", "causes?|(回购|注销|作废)原因", label="回购原因"),
        "participants": field("text", "participants|(仅限|涉及)(人员|工号)", label="仅限工号"),
        "excluding": field("text", "excluding|除外(人员|工号)", label="除外工号"),
        "ref": COMMON["ref"],
    },
    keys=("item",),
    values=("date", "board"),
)
# The words of each item, the most telling first.
ITEMS = {
    "distribution": (Text("distribution", "权益分派"), "分派|分配|分红|[派转送配拆]|缩股"),
    "repurchase_resolution": (EVENTS["repurchase_resolution"], "回购.*(决议|审议)"),
    "repurchase": (EVENTS["repurchase"], "回购"),
    "cancellation": (EVENTS["cancellation"], "注销|作废"),
    "assessment": (EVENTS["assessment"], "考核|成就|未达"),
    "unlock": (EVENTS["unlock"], "解除限售|解锁|解禁"),
    "vest": (EVENTS["vest"], "归属"),
    "group_exercise": (EVENTS["group_exercise"], "行权"),
    "termination": (EVENTS["termination"], "终止"),
    "valuation": (EVENTS["valuation"], "公允价值"),
    "registration": (EVENTS["registration"], "登记"),
    "approval": (EVENTS["approval"], "股东大?会"),
    "grant": (EVENTS["grant"], "授予"),
}
_SCOPE = ("plan", "pool", "granted_on", "participants", "excluding", "ref")
Fields = dict[str, Any]


class Notices(NamedTuple):
    drafts: list[Draft]
    grant_days: list[GrantDay]
    notes: list[Text]


def _kind(item: str) -> str:
    for kind, (name, words) in ITEMS.items():
        if folded(item) in (kind, folded(name.en)) or re.search(words, item):
            return kind
    cause = Text(f"{quoted(item)} is not a known item.", f"无法识别事项{quoted(item)}。")
    raise BadValue(cause, choose_from(item, {kind: name for kind, (name, _) in ITEMS.items()}))


def _fields(row: Row, item: str, known: LedgerNames) -> Fields:
    """A row's values, with the tranche and the pool that its item's words may give."""
    given = {name: value for name, value in row.values.items() if name != "item"}
    if "plan" in given:
        given["plan"] = known.plan_called(given["plan"])
    plan = given.get("plan", next(iter(known.plans), ""))
    if len(pools := known.pools_called(plan, given.get("pool", item)) or []) == 1:
        given["pool"] = pools[0]
    elif not pools and "pool" not in given and re.search("预留", item):
        given["pool"] = "预留授予"
    tranche = re.search(r"\d+", in_digits(given.get("tranche", "")))
    if tranche := tranche or re.search(r"(?<=第)\d+(?=个?\D{0,4}期)", in_digits(item)):
        given["tranche"] = tranche[0]
    if re.search("未成就|未达", item):
        given.setdefault("company_ratio", 0)
    for name in given.keys() & {"causes", "participants", "excluding"}:
        given[name] = [one for one in re.split(r"[,，、;；\s]+", given[name]) if one]
    return given


def _taken(given: Fields, *names: str) -> Fields:
    return {name: given.pop(name) for name in names if name in given}


def _need(given: Fields, name: str) -> Any:
    if name not in given:
        label = NOTICES.fields[name].label
        cause = Text(f"The line lacks its {name}.", f"该行缺少{label}。")
        raise BadValue(cause, Text("Fill it in from the notice.", "请按公告填写。"))
    return given.pop(name)


def _repurchase(kind: str, given: Fields, ids: dict[str, Fields]) -> Iterator[Fields]:
    """The board's resolution, and the cancellation if it has come."""
    if kind == "repurchase_resolution":
        given["board"] = given.pop("board", None) or given.pop("date")
    scope = _taken(given, *_SCOPE, "tranche", "causes")
    resolution = {"type": "repurchase_resolution", "date": _need(given, "board"), **scope}
    resolution |= _taken(given, "price", "market_price")
    id = f"repurchase-{resolution['date']}"
    while ids.setdefault(id, resolution) is not resolution:
        id += "+"
    yield resolution | {"id": id}
    if "date" in given:
        paid = _taken(given, "date", "shares", "amount")
        yield {"type": "repurchase", **scope, "resolution": id, **paid}


def _release(kind: str, given: Fields) -> Iterator[Fields]:
    """The board's finding, where the line dates it or gives its ratio, and the release."""
    scope = _taken(given, *_SCOPE) | {"tranche": _need(given, "tranche")}
    found_on = given.pop("board", None)
    if kind == "assessment" or found_on or "company_ratio" in given:
        day = given.get("date")
        if kind == "assessment" and not found_on:
            given.pop("date")
        yield {"type": "assessment", "date": found_on or day, **scope} | _taken(
            given, "company_ratio"
        )
    if kind != "assessment" and "date" in given:
        yield {"type": kind, **scope, **_taken(given, "date", "shares")}


def _events(kind: str, item: str, given: Fields, ids: dict[str, Fields]) -> Iterator[Fields]:
    """Each takes from `given` what it uses."""
    if kind == "distribution":
        common = {"date": _need(given, "date"), **_taken(given, "ref")}
        words = given.pop("distribution", None) or item
        for action in actions_worded(words):
            rights = _taken(given, "price", "close") if action["type"] == "rights_issue" else {}
            yield action | common | rights
    elif kind.startswith("repurchase"):
        yield from _repurchase(kind, given, ids)
    elif kind in ("assessment", "unlock", "vest", "group_exercise"):
        yield from _release(kind, given)
    elif kind == "grant":
        day, scope = _need(given, "date"), _taken(given, "plan", "pool", "ref")
        yield {"type": "grant", "date": day, **scope}
        if values := _taken(given, "close", "unit_value"):
            yield {"type": "valuation", "date": day, **scope, **values}
    else:
        given["date"] = given.pop("date", None) or given.pop("board")
        yield {"type": kind, **_taken(given, *field_types(EVENT_TYPES[kind]))}


def _line(table: Table, row: Row, known: LedgerNames, ids: dict[str, Fields]) -> list[Fields]:
    item = _need(dict(row.values), "item")
    if not row.values.keys() & {"date", "board"}:
        _need({}, "date")
    kind, given = _kind(item), _fields(row, item, known)
    events = list(_events(kind, item, given, ids))
    for name in given.keys() & row.values.keys() - {"plan", "pool"}:
        what = Text(
            f"{name} has no use on such a line", f"此类事项不使用{NOTICES.fields[name].label}"
        )
        table.remark(what, row.number)
    return events


@without_options()
def read_notices(path: Path, known: LedgerNames, sheet: str | None = None) -> Notices:
    """A workbook's own `sheet` may be left empty, as it comes in the template."""
    table, ids = read_table(path, NOTICES, sheet), dict[str, Fields]()
    if sheet and not table.rows and all(p.place.row == table.header_row for p in table.problems):
        return Notices([], [], [])
    labels = {name: heading.label for name, heading in table.columns.items()}
    drafts, days = [], []
    for row in table.rows:
        try:
            for event in _line(table, row, known, ids):
                if event["type"] == "grant":
                    days.append(GrantDay(event.get("plan"), event.get("pool"), event["date"]))
                else:
                    drafts.append(Draft(event, table.place(row.number), labels))
        except BadValue as error:
            table.refuse(row.number, None, error.problem.cause, error.problem.remedy)
    for heading in table.unused_figures:
        cause = Text(f"Column {heading.label} is not understood.", f"无法识别 {heading.label} 列。")
        remedy = Text(
            "Head it as `vestbook template register` does, or remove it.",
            "请按 vestbook template register 的表头填写，或删去该列。",
        )
        table.refuse(table.header_row, None, cause, remedy)
    table.raise_problems()
    return Notices(drafts, days, table.all_notes())
