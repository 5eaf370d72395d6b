"""Blank workbooks that `import` reads as they are, once they are filled in."""

import io
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple

from ledger.basics import vocabulary
from ledger.basics.problems import Place
from ledger.basics.text import Language, Text
from ledger.intake.files import refusal, writing
from ledger.intake.importing import importer_of
from ledger.intake.sheets.grid import letters

_FORMATS = {
    "key": "@",
    "text": "@",
    "name": "@",
    "date": "yyyy-mm-dd",
    "shares": "#,##0",
    "price": "0.00###",
}
_LAST_ROW = 1_048_575


class _Column(NamedTuple):
    field: str
    chinese: str
    hint: Text
    choices: Iterable[Text] = ()


def _column(field: str, chinese: str, en: str, zh: str, choices: Iterable[Text] = ()) -> _Column:
    return _Column(field, chinese, Text(en, zh), choices)


_PERSON = (
    _column(
        "participant", "工号", "The id, with its leading zeros.", "保留前导零。无工号时按姓名识别。"
    ),
    _column("name", "姓名", "Checked against the ledger's.", "将与本系统中的姓名核对。"),
)
_REF = _column("ref", "依据", "Optional: the notice or resolution.", "选填：公告或决议的编号。")
_COLUMNS = {
    "grants": (
        *_PERSON,
        _column("title", "职务", "Optional.", "选填。"),
        _column(
            "role",
            "身份",
            "Optional where the title shows it.",
            "选填，职务明确时可不填。",
            vocabulary.ROLES.values(),
        ),
        _column("unit", "业务单元", "Optional: the business unit.", "选填：部门或子公司。"),
        _column(
            "shares", "获授数量（股）", "Whole shares, one person a row.", "整数股，每人一行。"
        ),
        _column("date", "授予日", "Or give --date.", "也可用 --date 指定。"),
        _column("plan", "计划", "Or give --plan.", "也可用 --plan 指定。"),
        _column(
            "pool",
            "授予部分",
            "If the plan has several. Or give --pool.",
            "计划含多个部分时填写，也可用 --pool 指定。",
        ),
        _column("options", "期权数量（份）", "Only for stock options.", "仅授予股票期权时填写。"),
    ),
    "ratings": (
        *_PERSON,
        _column("year", "考核年度", "Or give --year.", "也可用 --year 指定。"),
        _column(
            "grade",
            "考核等级",
            "As the plan spells it.",
            "与计划一致。等级、分数、比例填写其一即可。",
        ),
        _column("score", "考核分数", "For a plan with score bands.", "计划按分数段考核时填写。"),
        _column(
            "ratio", "个人层面比例", "In place of either, like 80%.", "直接给出比例时填写，如 80%。"
        ),
        _column(
            "date",
            "认定日期",
            "When it was settled. Or give --date.",
            "考核结果确定之日，也可用 --date 指定。",
        ),
    ),
    "departures": (
        *_PERSON,
        _column("date", "最后工作日", "The last day of service.", "任职的最后一天。"),
        _column(
            "reason",
            "异动原因",
            "From the list, or the plan's own key.",
            "从列表中选择，或填写计划自定的原因。",
            vocabulary.REASONS.values(),
        ),
        _column(
            "treatment",
            "处理方式",
            "Only where the board decides.",
            "仅在由董事会决定时填写。",
            [text for key, text in vocabulary.TREATMENTS.items() if key != "board"],
        ),
        _column(
            "price",
            "回购价格依据",
            "Only where the board decides.",
            "仅在由董事会决定时填写。",
            vocabulary.BASES.values(),
        ),
        _REF,
    ),
    "exercises": (
        *_PERSON,
        _column("date", "行权日期", "One exercise a row.", "每笔行权一行，同日多笔分行填写。"),
        _column("shares", "行权数量（份）", "Whole options.", "整数份。"),
        _column("price", "行权价格", "Optional: checked against the ledger's.", "选填，用于核对。"),
        _column("tranche", "期次", "Where two tranches are open.", "同时有两个行权期时填写。"),
        _column(
            "plan", "计划", "If the person has options in several.", "在多个计划持有期权时填写。"
        ),
    ),
    "waivers": (
        *_PERSON,
        _column(
            "shares",
            "放弃数量（股）",
            "Fill in this column or the next.",
            "本列与下一列填写其一即可。",
        ),
        _column(
            "paid",
            "缴款股数（股）",
            "The rest of what is due is given up.",
            "应缴而未缴的部分记为放弃。",
        ),
        _column("date", "放弃日期", "Or give --date.", "通常为缴款截止日，也可用 --date 指定。"),
        _column(
            "tranche",
            "期次",
            "Empty before a type I registration.",
            "第一类限制性股票授予登记前的放弃不填。",
        ),
    ),
    "actions": (
        _column("date", "除权除息日", "The ex-date, not the record date.", "不是股权登记日。"),
        _column(
            "distribution",
            "分配方案",
            "Before tax: 10派3元送2股转4股, 10配3股, 1拆2, 2合1.",
            "含税，如：10派3元送2股转4股、10配3股、1拆2、2合1。",
        ),
        _column("price", "配股价", "For a rights issue.", "仅配股时填写。"),
        _column(
            "close",
            "股权登记日收盘价",
            "For a rights issue: the record date's close.",
            "仅配股时填写。",
        ),
        _REF,
    ),
    "prices": (
        _column("date", "交易日期", "One day a row.", "每个交易日一行。"),
        _column("close", "收盘价", "In yuan, as quoted and not adjusted.", "单位为元，不复权。"),
        _column(
            "average", "交易均价", "Optional: turnover over volume.", "选填：成交额除以成交量。"
        ),
    ),
}


def _lay_out(book: Any, kind: str, language: Language) -> None:
    fields = importer_of(kind).form({}).fields
    sheet = book.add_worksheet(Text("Data", "数据").of(language))
    notes = book.add_worksheet(Text("Notes", "填写说明").of(language))
    bold = book.add_format({"bold": True, "bg_color": "#DDE5F0", "bottom": 1})
    sheet.freeze_panes(1, 0)
    notes.set_column(0, 0, 22)
    notes.set_column(1, 1, 70)
    first = Text("Fill in the first sheet, then run:", "填写第一张工作表后运行：")
    notes.write_string(0, 0, f"{first.of(language)} vestbook import {kind} FILE")
    for at, column in enumerate(_COLUMNS[kind]):
        header = column.chinese if language == "zh" else column.field
        number_format = _FORMATS.get(fields[column.field].kind, "General")
        width = 36 if column.field == "distribution" else 20
        sheet.set_column(at, at, width, book.add_format({"num_format": number_format}))
        sheet.write_string(0, at, header, bold)
        notes.write_string(at + 2, 0, header, bold)
        notes.write_string(at + 2, 1, column.hint.of(language))
        if choices := [choice.of(language) for choice in column.choices]:
            # A list written into the rule may have only 255 characters, so it stands on the notes.
            notes.set_column(at + 2, at + 2, None, None, {"hidden": True})
            notes.write_column(len(_COLUMNS[kind]) + 3, at + 2, choices)
            top, letter = len(_COLUMNS[kind]) + 4, letters(at + 2)
            source = f"='{notes.name}'!${letter}${top}:${letter}${top + len(choices) - 1}"
            rule = {"validate": "list", "source": source, "error_type": "warning"}
            sheet.data_validation(1, at, _LAST_ROW, at, rule)


def template_bytes(kind: str, language: Language) -> bytes:
    from xlsxwriter import Workbook

    content = io.BytesIO()
    with Workbook(content, {"in_memory": True}) as book:
        _lay_out(book, kind, language)
    return content.getvalue()


def save_template(content: bytes, path: Path) -> None:
    if path.suffix.lower() != ".xlsx":
        cause = Text("A template is a workbook.", "模板为 Excel 工作簿。")
        raise refusal(
            Place(file=str(path)),
            cause,
            Text("End its name with .xlsx.", "文件名须以 .xlsx 结尾。"),
        )
    with writing(path):
        path.write_bytes(content)
