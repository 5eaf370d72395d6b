"""Each column's unit, from its header, a line beside the table, or a column of units."""

from ledger.basics.text import COMMA, Text
from ledger.intake.sheets.grid import Cell, folded, text_of
from ledger.intake.tables.form import Form
from ledger.intake.tables.row_kinds import Line, Sort
from ledger.intake.tables.table import Table
from ledger.intake.tables.units import (
    Unit,
    hinted_units,
    stated_units,
    states_foreign_unit,
    unit_of,
)
from ledger.values.parsing import quoted

_OF = {"shares": ("shares", None), "money": ("yuan", None)}


def _claim_unit_column(table: Table, lines: list[Line]) -> None:
    """A column headed 单位 holds a business unit, or else 股 and 万股."""
    if heading := table.columns.get("unit"):
        cells = (line.cells[heading.column] for line in lines if line.sort is Sort.RECORD)
        unit = unit_of(folded(text_of(next(filter(None, cells), ""))))
        if unit and unit.of == "shares":
            table.columns["share_unit"] = table.columns.pop("unit")
            table.notes.append(
                Text(f"Column {heading.label} holds units.", f"{heading.label} 列为数量单位。")
            )


def with_row_units(table: Table, lines: list[Line], cells: list[Cell]) -> list[Cell]:
    """Share counts with their row's unit written after them."""
    if "share_unit" not in table.columns:
        return cells
    column, unit, marked = table.columns["share_unit"].column, "", []
    for line, cell in zip(lines, cells, strict=True):
        own = text_of(line.cells[column])
        unit = own if own or line.sort is Sort.RECORD else unit
        marked.append(text + unit if (text := text_of(cell))[-1:].isdigit() else cell)
    return marked


def settle_units(table: Table, form: Form, lines: list[Line]) -> None:
    _claim_unit_column(table, lines)
    captions = dict.fromkeys(table.captions)
    stated = [unit for caption in captions for unit in stated_units(caption)]
    hinted = [unit for caption in captions for unit in hinted_units(caption)]
    for caption in filter(states_foreign_unit, captions):
        cause = Text(f"{quoted(caption)} is a unit of another kind.", f"不支持{quoted(caption)}。")
        remedy = Text("Convert the figures to shares and yuan.", "请换算为股和人民币元。")
        table.refuse(table.header_row, None, cause, remedy)
    for name, heading in table.columns.items():
        kind = form.fields[name].kind if name in form.fields else None
        units: list[Unit] = [heading.unit] if heading.unit else []
        if kind in _OF:
            units += [unit for unit in stated if unit.of in _OF[kind]]
            units = units or [unit for unit in hinted if unit.of in _OF[kind]]
        if len({unit.scale for unit in units}) > 1:
            both = COMMA.join(dict.fromkeys(unit.words for unit in units))
            cause = Text(
                f"The sheet gives several units: {both.en}.", f"表中单位不一致：{both.zh}。"
            )
            remedy = Text("State one, in the column's header.", "请只在该列表头注明一种单位。")
            table.refuse(table.header_row, name, cause, remedy)
        if units:
            unit = table.units[name] = units[0]
            if unit.scale > 1 and kind in (*_OF, "price"):
                table.notes.append(
                    Text(
                        f"Column {heading.label} is in {unit.words}: multiplied by {unit.scale:,}.",
                        f"{heading.label} 列的单位为{unit.words}，已乘以 {unit.scale:,}。",
                    )
                )
    table.raise_problems()
