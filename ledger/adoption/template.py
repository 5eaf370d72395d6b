"""A blank workbook that `adopt` reads as it is: the register, and the notices beside it."""

import io
from collections.abc import Sequence
from typing import Any, NamedTuple

from ledger.adoption.notices import ITEMS, NOTICES, SHEET_NAME
from ledger.basics.text import Language, Text
from ledger.basics.vocabulary import REASONS

_FORMATS = {"date": "yyyy-mm-dd", "shares": "#,##0", "money": "#,##0.00", "price": "0.00###"}
_FORMATS["ratio"] = "0.00%"
_LAST_ROW = 1_048_575


class _Column(NamedTuple):
    header: Text
    kind: str
    hint: Text
    choices: Sequence[Text] = ()


def _own(en: str, zh: str, kind: str, hint_en: str, hint_zh: str, *choices: Text) -> _Column:
    return _Column(Text(en, zh), kind, Text(hint_en, hint_zh), choices)


def _notice(name: str, hint_en: str, hint_zh: str, *choices: Text) -> _Column:
    field = NOTICES.fields[name]
    return _own(name, field.label, field.kind, hint_en, hint_zh, *choices)


_POOL = ("The first grant or the reserve, if the plan has both.", "首次授予或预留授予。")
_REGISTER = (
    _own("participant", "工号", "key", "The id, with its leading zeros.", "保留前导零。"),
    _own("name", "姓名", "name", "One row for each grant.", "每笔授予一行，已离职的也须列出。"),
    _own(
        "title", "职务", "text", "It tells directors and officers.", "用于识别董事和高级管理人员。"
    ),
    _own("pool", "授予部分", "text", *_POOL),
    _own("granted_on", "授予日", "date", "The day of the grant.", "董事会确定的授予日。"),
    _own(
        "granted",
        "获授数量（股）",
        "shares",
        "As counted on that day.",
        "授予当日的数量，不含此后的送转。",
    ),
    *(
        _own(
            f"released_{number}",
            f"第{numeral}期已解除限售/归属/行权",
            "shares",
            "What the tranche released, in the shares of its own day.",
            "该期实际办理的数量，按办理当日的股数填写。",
        )
        for number, numeral in enumerate("一二三四", 1)
    ),
    _own(
        "repurchased",
        "已回购注销",
        "shares",
        "Type I: bought back and cancelled.",
        "第一类：已完成回购注销的数量。",
    ),
    _own(
        "lapsed",
        "已作废",
        "shares",
        "Type II and options: all that lapsed.",
        "第二类和期权：已作废或注销的数量。",
    ),
    _own(
        "remaining",
        "剩余",
        "shares",
        "Still restricted or unvested, with what awaits repurchase.",
        "仍在限售或尚未归属、行权的数量，含待回购的。",
    ),
    _own("left_on", "离职日期", "date", "The last day of service.", "最后在职日。"),
    _own("left_for", "离职原因", "text", "From the list.", "从列表中选择。", *REASONS.values()),
    _own("remark", "备注", "text", "Optional.", "选填。"),
)
_NOTICES = (
    _notice(
        "item",
        "One line for each notice.",
        "每份公告一行，从列表中选择。",
        *(name for name, _ in ITEMS.values()),
    ),
    _notice(
        "date",
        "The day that it took effect: the ex-date, the release, the cancellation.",
        "生效日：除权除息日、登记完成日、上市流通日、注销完成日等。",
    ),
    _notice(
        "board",
        "The board's day. A repurchase needs it, and has only this until it is cancelled.",
        "回购注销必填；尚未完成注销的，只填此项。解除限售、归属的选填。",
    ),
    _notice("pool", *_POOL),
    _notice("tranche", "For a release or an assessment.", "解除限售、归属、行权和考核认定须填写。"),
    _notice("distribution", "Before tax, like 10派3元转4股.", "含税，如 10派3元转4股。"),
    _notice(
        "company_ratio",
        "If under 100%. Write 0% for a failed tranche.",
        "不足 100% 时填写；业绩未达标的填 0%。",
    ),
    _notice(
        "shares", "Optional: the published total, as a check.", "选填：公告的合计股数，用于核对。"
    ),
    _notice(
        "amount",
        "Optional: a repurchase's total in yuan, as a check.",
        "选填：回购总金额（元），用于核对。",
    ),
    _notice(
        "price",
        "Only where the board's price differs from the formula's.",
        "仅在董事会确定的价格与计算结果不同时填写。",
    ),
    _notice(
        "market_price",
        "For a repurchase at the lower of two prices.",
        "按授予价格与市价孰低回购时填写。",
    ),
    _notice(
        "close",
        "On a grant's line: that day's close, for the expense.",
        "在“授予”一行填写授予日收盘价，用于计算费用。",
    ),
    _notice(
        "excluding",
        "The ids of people whom it leaves for later.",
        "暂缓办理人员的工号，用顿号隔开。",
    ),
    _notice("participants", "The ids, if it covers only some.", "只涉及部分人员时，填写其工号。"),
    _notice("ref", "Optional: the notice's number.", "选填：公告编号。"),
)
_ADVICE = (
    Text(
        "Fill in the first two sheets, then run: vestbook adopt FILE plan.yaml --as-of DATE",
        "填写前两张工作表后，在“接续实施中的计划”页面上传（命令行为 vestbook adopt）。"
        "已有台账的，只需填写“公告”一张，与台账一并上传。",
    ),
    Text(
        "An empty cell is zero. Remove a column of shares that you do not keep.",
        "数量留空即为零。不掌握的数量列，请整列删去。",
    ),
    Text(
        "For options, add a column for what qualified in each tranche: qualified_1 and so on.",
        "股票期权请为每期增加一列可行权数量，表头如“第一期可行权数量”。",
    ),
)


def _lay_out(book: Any, language: Language) -> None:
    tables = {Text("Register", "台账"): _REGISTER, SHEET_NAME: _NOTICES}
    sheets = [book.add_worksheet(name.of(language)) for name in tables]
    notes = book.add_worksheet(Text("Notes", "填写说明").of(language))
    bold = book.add_format({"bold": True, "bg_color": "#DDE5F0", "bottom": 1, "text_wrap": True})
    notes.set_column(0, 0, 30)
    notes.set_column(1, 1, 80)
    notes.write_column(0, 0, [line.of(language) for line in _ADVICE])
    line = len(_ADVICE)
    for sheet, (name, columns), letter in zip(sheets, tables.items(), "CD", strict=True):
        sheet.freeze_panes(1, 0)
        notes.merge_range(line + 1, 0, line + 1, 1, name.of(language), bold)
        line += 2
        for at, (header, kind, hint, choices) in enumerate(columns):
            shown = book.add_format({"num_format": _FORMATS.get(kind, "@")})
            sheet.set_column(at, at, 16, shown)
            sheet.write_string(0, at, header.of(language), bold)
            notes.write_row(line, 0, [header.of(language), hint.of(language)])
            line += 1
            if choices:
                # A list written into the rule may have only 255 characters.
                notes.set_column(f"{letter}:{letter}", None, None, {"hidden": True})
                notes.write_column(f"{letter}1", [choice.of(language) for choice in choices])
                source = f"='{notes.name}'!${letter}$1:${letter}${len(choices)}"
                rule = {"validate": "list", "source": source, "error_type": "warning"}
                sheet.data_validation(1, at, _LAST_ROW, at, rule)


def register_template(language: Language) -> bytes:
    from xlsxwriter import Workbook

    content = io.BytesIO()
    with Workbook(content, {"in_memory": True}) as book:
        _lay_out(book, language)
    return content.getvalue()
