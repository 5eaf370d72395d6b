"""What could change a figure and was not used: it is refused by name, with what settles it."""

import re

from ledger.basics.text import Text
from ledger.intake.sheets.grid import Cell, letters, simplified
from ledger.intake.tables.cells import is_blank, is_figure
from ledger.intake.tables.form import COUNTED, Doubt, Form, pattern
from ledger.intake.tables.headers import Heading
from ledger.intake.tables.likeness import (
    PERSONAL,
    like_counts,
    like_grades,
    like_other_years,
    like_ratios,
    multiple_of,
)
from ledger.intake.tables.row_kinds import Sort, is_note
from ledger.intake.tables.table import Table
from ledger.values.parsing import quoted

_OF_FIGURES = re.compile(
    "数|股|份|额|款|元|价|息|限售|解锁|解禁|归属|行权|回购|注销|作废|剩余|结余|认购|第.{1,2}[期批次]"
    "|shares|amount|balance|quantity|qty|tranche|vest|lock"
)
_OF_NO_FIGURES = re.compile(
    "占|比例(?!:?\\d)|比率|(?<!\\d)%|率|序号|[人分天月年次]数|系数|日$|日期|时间|(?<!\\d)年度|[代号]码|号$|证|电话|账[户号]|期次"
    "|ratio|percent|date|^no$"
)
_OF_A_CHANGE = re.compile("(弃|追加|新增|补缴|取消|作废|未[缴认]|[调核增扣][减增])(?!.*后)|waived")
_OF_MONEY = re.compile("元|应[缴付]|金额|资本公积|amount|cost|value|tax|fee")
# A person and a count that have run together in one cell.
_RUN_TOGETHER = re.compile(r"(\w*\d[\s,;|，]*)?\D{2,12}?[\s,;|，]*\d[\d,]{0,8}(\.\d+)?(万?[股份])?")
_NO_PERSON = re.compile("[计价日期页话位本总注共号码表件版第年月至度]|审核|复核|[a-z]{4}")


def _says_something(cell: Cell) -> bool:
    return not (is_blank(cell) or cell.value == 0 or re.fullmatch(r"0(\.0*)?|否|无", cell.shown))


def _same(one: Cell, other: Cell) -> bool:
    return one.value == other.value or one.shown.replace(",", "") == other.shown.replace(",", "")


def _is_another_years(table: Table, heading: Heading, form: Form) -> bool:
    """A ratio of another year, beside marks of no year, may be meant for them."""
    ours = {one.year for one in table.columns.values()}
    if not (heading.year and form.yearly) or heading.year in (*ours, form.year):
        return False
    kin = [one for one in table.unused if one.year == heading.year]
    return any(ours) or len(kin) > 1 or not re.search("系数|比例", heading.text)


def _is_alike(table: Table, heading: Heading, name: str, form: Form) -> bool:
    """Whatever its header, a column that holds what a field holds may be a version of it."""
    kind, used = form.fields[name].kind, table.columns.get(name)
    cells = table.cells_under(heading)
    if kind in COUNTED:
        factor = multiple_of(cells, table.cells_under(used)) if used else None
        # One multiple of everyone's count is its price, or a tranche of it.
        if _OF_MONEY.search(simplified(heading.text)) or (factor and not 0.51 < factor < 3):
            return False
        return any(like_counts(cells, table.cells_under(one)) for one in _counts(table, form))
    if kind == "ratio":
        return not used and like_ratios(cells)
    if kind == "year":
        return not used and like_other_years(cells, form.year)
    return kind == "key" and like_grades(cells, table.cells_under(used) if used else [])


def _counts(table: Table, form: Form) -> list[Heading]:
    return [one for name, one in table.columns.items() if form.fields[name].kind in COUNTED]


def _could_change(table: Table, heading: Heading, name: str, doubt: Doubt, form: Form) -> bool:
    words = simplified(heading.text)
    if pattern(doubt.unless).search(words) or _is_another_years(table, heading, form):
        return False
    used = table.columns.get(name)
    cells = table.cells_under(heading)
    beside = table.cells_under(used) if used else [Cell()] * len(cells)
    pairs = [(one, other) for one, other in zip(cells, beside, strict=True) if not is_blank(one)]
    # Someone who gives up everything has their whole grant in the column of what is given up.
    counted = form.fields[name].kind in COUNTED
    apart = counted and _OF_A_CHANGE.search(words) and not (used and _OF_A_CHANGE.search(used.text))
    differing = [one for one, other in pairs if apart or not _same(one, other)]
    scale = heading.unit.scale if counted and heading.unit and not apart else 1
    if scale > 1 and round((multiple_of(cells, beside) or 0) * scale, 2) == 1:
        return False
    repeats = len(differing) * 2 <= len(pairs) and "序" not in words
    if not (repeats or pattern(doubt.about).search(words)) and (
        pattern(PERSONAL if counted or form.fields[name].kind == "ratio" else "序").search(words)
        or not _is_alike(table, heading, name, form)
    ):
        return False
    kind = form.fields[name].kind
    if kind in (*COUNTED, "ratio"):
        # A zero beside a count is a change, unless the column is all zeros.
        figures = any(one.error or one.uncalculated or is_figure(one) for one in differing)
        return figures and (kind == "ratio" or any(map(_says_something, cells)))
    return any(map(_says_something, differing))


def _refuse_column(table: Table, heading: Heading, name: str, form: Form) -> None:
    field, letter = form.labels[name], letters(heading.column)
    cause = Text(
        f"This column is not read, and could change the {name.replace('_', ' ')}.",
        f"该列未被读取，但可能影响{field.zh}。",
    )
    if used := table.columns.get(name):
        cause = Text(
            f"This column differs from {used.label}, which would be read as the {name}.",
            f"该列与将作为{field.zh}读取的 {used.label} 列不一致。",
        )
    remedy = Text(
        f"Read it with --column {name}={letter}, or leave it out with --ignore-column {letter}.",
        f"如以该列为准，请用 --column {field.zh}={letter}；如无关，请用 --ignore-column {letter}。",
    )
    if _OF_A_CHANGE.search(simplified(heading.text)):
        remedy = Text(
            f"Name the column of final figures with --column {name}=HEADER, or leave this one "
            f"out with --ignore-column {letter}.",
            f"请用 --column {field.zh}=表头 指定最终数量所在的列，"
            f"或用 --ignore-column {letter} 忽略。",
        )
    table.refuse_column(heading, cause, remedy)


def check_columns(table: Table, form: Form) -> None:
    for heading in (*table.unused, *table.unheaded):
        cells = table.cells_under(heading)
        words = simplified(heading.text)
        looks = bool(heading.unit or _OF_FIGURES.search(words))
        if not (looks or pattern(PERSONAL).search(words)):
            looks = any(like_counts(cells, table.cells_under(h)) for h in _counts(table, form))
        looks = looks and not _OF_NO_FIGURES.search(words)
        if looks and any(
            c.error or c.uncalculated or (is_figure(c) and _says_something(c)) for c in cells
        ):
            table.unused_figures.append(heading)
        for name, doubt in form.doubts.items():
            if name not in table.settled.columns and _could_change(
                table, heading, name, doubt, form
            ):
                _refuse_column(table, heading, name, form)
                break
    for name, heading in table.columns.items():
        letter = letters(heading.column)
        if heading.struck and name not in table.settled.columns:
            cause = Text("The column's header is struck through.", "该列的表头带删除线。")
            remedy = Text(
                f"Read it with --column {name}={letter}, or not with --ignore-column {letter}.",
                f"如仍要读取，请用 --column {form.labels[name].zh}={letter}；"
                f"否则用 --ignore-column {letter}。",
            )
            table.refuse_column(heading, cause, remedy)
        if heading.column in table.grid.hidden_columns:
            label = heading.label
            table.notes.append(
                Text(f"Column {label} is read although hidden.", f"{label} 列已隐藏，仍已读取。")
            )


def check_rows(table: Table, form: Form) -> None:
    used = {heading.column: name for name, heading in table.columns.items()}
    for line in table.lines:
        if line.sort is Sort.WORDS and "name" in form.keys:
            joined = _RUN_TOGETHER.fullmatch(line.label[:80]) and not is_note(line.label)
            if joined and not _NO_PERSON.search(line.label.lower()) and len(line.label.split()) > 1:
                cause = Text(
                    f"{quoted(line.label)} may be a record, outside its columns.",
                    f"{quoted(line.label)}可能是未按列填写的数据。",
                )
                table.refuse_row(line.number, None, cause, Text("Split it up", "请分列填写"))
        if line.sort is not Sort.RECORD:
            continue
        if struck := [column for column in used if line.at(column).struck]:
            cause = Text(
                "The cell is struck through, wholly or in part.", "单元格全部或部分带删除线。"
            )
            table.doubt(line.number, used[min(struck)], cause, "--skip-struck")
