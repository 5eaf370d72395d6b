"""Corporate actions (权益分派): in a notice's words, in a column each, or by type."""

import re
from fractions import Fraction
from typing import Any

from ledger.basics.text import Text
from ledger.intake.importers.importer import Events, Importer, Options, picked, require
from ledger.intake.importers.wording import actions_worded, per
from ledger.intake.ledger_names import LedgerNames
from ledger.intake.sheets.grid import folded
from ledger.intake.tables.form import ANY_DAY, COMMON, UNSETTLED, Form, field
from ledger.intake.tables.likeness import number_in
from ledger.intake.tables.table import Row, Table
from ledger.intake.tables.units import is_foreign
from ledger.values.days import in_digits
from ledger.values.parsing import BadValue, quoted

_EACH = "(每?(10|十)股?|每股)?"
_PER = "(per(10|share)(shares)?)?"
_LEAD = "(.*方案)?"
ACTION_FIELDS = {
    "date": field(
        "date",
        "除权除息日期?|除权[/、]除息日期?|ex(dividend|rights)?date",
        "除[权息]日期?",
        ANY_DAY,
        label="除权除息日",
    ),
    "distribution": field(
        "text",
        "(利润|权益|实施|分红)?(分配|分派|分红|送转|分红送转|分红送配)?方案(说明|内容)?|distribution|wording",
        "(权益分派|利润分配|分红)(情况|说明)?|内容|description|plan|scheme|action",
        label="分配方案",
    ),
    "type": field("text", "type|kind|(事件|事项|行为)?(类型|类别)|事项", label="类型"),
    "cash": field(
        "number",
        f"{_LEAD}{_EACH}(税前)?(派息|派现|派|(派发)?现金(红利|股利|分红)|股利)(金额|数|比例)?|(cash|dividend){_PER}",
        label="派息",
    ),
    "bonus": field("number", f"{_LEAD}{_EACH}送(红?股)?(股?数|比例)?|bonus{_PER}", label="送股"),
    "capitalisation": field(
        "number",
        f"{_LEAD}{_EACH}转(增|股|增股本?)?(股?数|比例)?|capitali[sz]ation{_PER}",
        label="转增",
    ),
    "new_shares": field(
        "number", f"{_LEAD}{_EACH}(送转|转送)(股份?)?总?(股?数|比例)?|newshares{_PER}", label="送转"
    ),
    "rights": field("number", f"{_LEAD}{_EACH}配股?(股?数|比例)?|rights{_PER}", label="配股"),
    "per_10": field("number", "per10(shares)?|每(10|十)股(数量|金额)?", label="每10股"),
    "per_share": field("number", "pershare|每股(数量|金额)?", label="每股"),
    "ratio": field("ratio", "ratio|(拆细|缩股)?比例", label="比例"),
    "shares": field("shares", "shares|(增发)?股数|增发数量", label="股数"),
    "price": field("price", "(rights)?price|配股价格?", label="配股价"),
    "close": field("price", "close|((股权)?登记日)?收盘价", label="股权登记日收盘价"),
    "source": field("text", "source", label="来源"),
    "virtual_per_share": field(
        "price", "virtualpershare|虚拟(分派的?)?每股(现金红利|派息)", label="虚拟分派每股现金红利"
    ),
    "participating_shares": field(
        "shares", "participatingshares|参与分配的?(股数|股本|股份数)", label="参与分配的股数"
    ),
    "total_shares": field("shares", "totalshares|含库存股总股本", label="含库存股总股本"),
    "excludes_pending": field(
        "text", "excludespending|(是否)?不含待回购股份", label="不含待回购股份"
    ),
    "status": field("text", "(方案|实施)?(进度|状态)|status", label="进度"),
    **COMMON,
}


Action = dict[str, Any]

_BY_COLUMN: dict[str, Action] = {
    "cash": {"type": "dividend"},
    "bonus": {"type": "bonus_issue", "source": "profit"},
    "capitalisation": {"type": "bonus_issue", "source": "reserve"},
    "new_shares": {"type": "bonus_issue"},
    "rights": {"type": "rights_issue"},
}
_TYPES: dict[str, Action] = {
    "(cash)?dividend|派息|派现|(现金)?(分红|红利|股利)": _BY_COLUMN["cash"],
    "送红?股": _BY_COLUMN["bonus"],
    "(资本公积金?)?转增(股本)?": _BY_COLUMN["capitalisation"],
    "bonus_?(issue)?|送转股?|送股或转增": _BY_COLUMN["new_shares"],
    "rights_?(issue)?|配股": _BY_COLUMN["rights"],
    "split|(股份|股票)?(拆细|拆股|分拆)": {"type": "split"},
    "consolidation|缩股|合股": {"type": "consolidation"},
    "new_?issue|增发": {"type": "new_issue"},
}
_FIGURES = ("per_10", "per_share", "ratio", "shares")
_DETAILS = {
    "dividend": ("virtual_per_share", "participating_shares", "total_shares", "excludes_pending"),
    "bonus_issue": ("source", "excludes_pending"),
    "rights_issue": ("price", "close"),
}


def _form(options: Options) -> Form:
    values = ("distribution", "type", *_BY_COLUMN)
    remarked = f"{UNSETTLED}|取消|未实施|[终停]止实施"
    return Form(ACTION_FIELDS, ("date",), values, "date" not in options, remarked=remarked)


def _base(table: Table, name: str) -> int:
    """Whether a column counts for ten shares or for one, by its header or else the titles."""
    for words in (table.columns[name].text, " ".join(table.captions)):
        words = in_digits(folded(words))
        ten = bool(re.search(r"10股|per_?10|(?<!\d)10[派送转配]", words))
        if ten != bool(re.search("每股|per_?share|元/股", words)):
            return 10 if ten else 1
    cause = Text("The header does not say for how many shares.", "表头未注明是每股还是每 10 股。")
    table.refuse(
        table.header_row,
        name,
        cause,
        Text("Begin it with 每10股 or 每股.", "请注明“每10股”或“每股”。"),
    )
    return 10


def _typed(row: Row) -> list[Action]:
    """The action of a row that gives a type and its figures, or a notice's words as its type."""
    written = row.values["type"]
    figures = {name: row.values[name] for name in _FIGURES if name in row.values}
    for spelling, action in _TYPES.items():
        if re.fullmatch(spelling, folded(written)):
            return [action | figures]
    if re.search(r"\d", written) and not figures:
        return actions_worded(written)
    cause = Text(
        f"{quoted(written)} is no corporate action.", f"{quoted(written)}不是可识别的事项。"
    )
    kinds = "dividend, bonus_issue, split, consolidation, rights_issue, new_issue"
    raise BadValue(
        cause, Text(f"Write one of: {kinds}.", "可选：派息、送股、转增、拆细、缩股、配股、增发。")
    )


def _effects(actions: list[Action]) -> dict[str, Fraction]:
    effects: dict[str, Fraction] = {}
    for action in actions:
        each = action.get("per_share") or Fraction(action.get("per_10", 0), 10)
        effects[action["type"]] = effects.get(action["type"], 0) + each
    return effects


def _disagreement() -> BadValue:
    cause = Text("The row's columns disagree.", "该行各列的内容不一致。")
    return BadValue(cause, Text("Correct one, or keep only one.", "请更正，或只保留其一。"))


def _check_unused(table: Table) -> None:
    """Where figures stand in columns, one that is not understood would lose an action."""
    for heading in table.unused:
        words = folded(heading.text)
        about = re.search("[送派]|转增|配股|分红|股利|dividend|bonus", words) or (
            any(0 < (number_in(cell) or 0) < 100 for cell in table.cells_under(heading))
            and not re.search(
                "序|[号码价期额%]|收益|资产|利润|公积金(\\(|$)|股本|基数|税|^no|eps", words
            )
        )
        if about and not re.search("[日率年]|对象|税后|总额|次数|date|yield", words):
            cause = Text(
                f"Column {heading.label} is not understood.", f"无法识别 {heading.label} 列。"
            )
            remedy = Text(
                "Head it 每10股派息, 每10股送股 or 每10股转增, or give --ignore-column.",
                "请将表头改为“每10股派息”“每10股送股”或“每10股转增”，或用 --ignore-column 忽略。",
            )
            table.refuse_column(heading, cause, remedy)


def _actions(row: Row, bases: dict[str, int]) -> list[Action]:
    values = row.values
    columns = [_BY_COLUMN[n] | per(values[n], base) for n, base in bases.items() if values.get(n)]
    if "new_shares" in values and (parts := [a for a in columns if "source" in a]):
        # The sum of 送股 and 转增, beside them.
        total = [a for a in columns if a["type"] == "bonus_issue" and "source" not in a]
        if _effects(total) != _effects(parts):
            raise _disagreement()
        columns = [action for action in columns if action not in total]
    worded = actions_worded(values["distribution"]) if "distribution" in values else None
    typed = None
    if "type" in values and (values.keys() & _FIGURES or (worded is None and not columns)):
        typed = _typed(row)
    elif values.keys() & _FIGURES and worded is None and not columns:
        raise BadValue(Text("The row has no type.", "该行缺少类型。"), Text("Add it.", "请补充。"))
    given = [one for one in (worded, typed, columns or None) if one is not None]
    for other in given[1:]:
        if not _effects(other).items() <= _effects(given[0]).items():
            raise _disagreement()
    return given[0] if given else []


def _events(table: Table, known: LedgerNames) -> Events:
    require(table, "date")
    bases = {name: _base(table, name) for name in _BY_COLUMN if name in table.columns}
    if bases and "distribution" not in table.columns:
        _check_unused(table)
    for name in bases:
        if "税后" in table.columns[name].text:
            cause = Text("The column is after tax.", "该列为税后金额。")
            table.refuse(
                table.header_row,
                name,
                cause,
                Text("Use the amount before tax.", "请使用含税金额。"),
            )
        if is_foreign(words := folded(table.columns[name].text)) or re.search(r"\([分角]", words):
            cause = Text("The column is not in yuan.", "该列的单位不是人民币元。")
            table.refuse(table.header_row, name, cause, Text("Convert it.", "请换算为元。"))
    for row in table.rows:
        status = row.values.get("status", "")
        if re.search("预案|停止|取消|未|不分配|否决|proposed|cancel", status.lower()):
            table.skip(Text("not carried out", "尚未实施或已取消"), row.number, status)
            continue
        try:
            actions = _actions(row, bases)
        except BadValue as error:
            worded = next((name for name in ("distribution", "type") if name in row.values), None)
            table.refuse(row.number, worded, error.problem.cause, error.problem.remedy)
            continue
        if not actions:
            table.skip(Text("nothing is distributed", "不分配"), row.number)
        for number, action in enumerate(actions, 1):
            event = picked(row, "date", *_DETAILS.get(action["type"], ()))
            if "id" in event and len(actions) > 1:
                event["id"] += f"-{number}"
            yield row, event | action


ACTIONS = Importer(_form, _events, ("date",))
