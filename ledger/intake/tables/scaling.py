"""Each column's unit, from its header, a line beside the table, or a column of units."""

import re
from pathlib import PurePath

from ledger.basics.text import COMMA, Text
from ledger.intake.sheets.grid import Cell, simplified
from ledger.intake.tables.form import Form
from ledger.intake.tables.likeness import number_in
from ledger.intake.tables.numbers import SAY_UNIT
from ledger.intake.tables.row_kinds import Sort
from ledger.intake.tables.table import Table
from ledger.intake.tables.totals import TOTALS
from ledger.intake.tables.units import (
    Unit,
    hinted_units,
    stated_units,
    states_foreign_unit,
    unit_of,
)
from ledger.values.parsing import quoted

_OF_A_UNIT = re.compile("[万萬千百亿]|单位")
_DEAREST_SHARE = 5000
_OF = {"shares": ("shares", None), "money": ("yuan", None)}


def _claim_unit_column(table: Table) -> None:
    """A column of 股 and 万股 holds each row's unit, whatever its header."""
    units = [table.columns["unit"]] if "unit" in table.columns else []
    for heading in (*units, *table.unused, *table.unheaded):
        texts = {cell.shown for cell in table.cells_under(heading) if cell.shown}
        found = (unit_of(simplified(text)) for text in texts)
        if texts and all(unit and unit.of == "shares" and ":" not in unit.words for unit in found):
            table.columns = {name: one for name, one in table.columns.items() if one != heading}
            table.unused = [one for one in table.unused if one != heading]
            table.columns["share_unit"] = heading
            table.notes.append(
                Text(f"Column {heading.label} holds units.", f"{heading.label} 列为数量单位。")
            )
            return


def with_row_units(table: Table, cells: list[Cell]) -> list[Cell]:
    """Share counts with their row's unit written after them."""
    if "share_unit" not in table.columns:
        return cells
    column, unit, marked = table.columns["share_unit"].column, "", []
    for line, cell in zip(table.lines, cells, strict=True):
        own = line.at(column).shown
        unit = own if own or line.sort is Sort.RECORD else unit
        marked.append(cell._replace(shown=cell.shown + unit) if cell.shown[-1:].isdigit() else cell)
    return marked


def _beside(table: Table) -> list[str]:
    """The words in the table that belong to no field: labels of totals, and remarks."""
    texts = [c.shown for n in table.lines if n.sort in (*TOTALS, Sort.RESERVE) for c in n.cells]
    for heading in (*table.unused, *table.unheaded):
        texts += [cell.shown for cell in table.cells_under(heading)]
    return [text for text in dict.fromkeys(texts) if _OF_A_UNIT.search(text)]


def _refuse_units(table: Table, name: str, units: list[Unit]) -> None:
    both = COMMA.join(dict.fromkeys(unit.words for unit in units))
    cause = Text(f"The sheet gives several units: {both.en}.", f"表中单位不一致：{both.zh}。")
    table.refuse(table.header_row, name, cause, SAY_UNIT)


def _check_afar(table: Table, name: str, beside: list[str]) -> None:
    """A unit that is named away from its column may or may not be that column's."""
    afar = [
        (line, stated_units(line) + hinted_units(line))
        for line in (*beside, *table.grid.comments, PurePath(table.file).stem)
    ]
    afar += [(line, stated_units(line)) for line in table.elsewhere]
    cells = table.cells_under(table.columns[name])
    if not any(cell.scale == 1 and cell.shown[-1:].isdigit() for cell in cells):
        return
    for line, units in afar:
        if unit := next((one for one in units if one.of == "shares" and one.scale > 1), None):
            cause = Text(
                f"The column states no unit, but {quoted(line)} says {unit.words}.",
                f"该列未注明单位，但{quoted(line)}提到{unit.words}。",
            )
            table.refuse(table.header_row, name, cause, SAY_UNIT)
            return
    if witness := _shows_wan(table, [number_in(cell) or 0 for cell in cells]):
        cause = Text(
            f"The column states no unit, but {quoted(witness)} fits only if it is in 万股.",
            f"该列未注明单位，但按{quoted(witness)}推算应为万股。",
        )
        table.refuse(table.header_row, name, cause, SAY_UNIT)


def _shows_wan(table: Table, counts: list[float]) -> str | None:
    """A sentence that gives the counts' sum in 万股, or the money that was paid for them."""
    for line in table.captions:
        sums = re.findall(r"(\d+(?:\.\d+)?)万[股份]", simplified(line[:500]).replace(",", ""))
        if any(abs(float(one) - sum(counts)) < 0.01 for one in sums):
            return line
    for heading in table.unused:
        if re.search("(认购|行权|缴款?|出资)(金额|款|额)", heading.text):
            paid = sum(number_in(cell) or 0 for cell in table.cells_under(heading))
            if paid > sum(counts) * _DEAREST_SHARE > 0:
                return heading.text
    return None


def settle_units(table: Table, form: Form) -> None:
    _claim_unit_column(table)
    given, beside = table.settled.unit, _beside(table)
    # A unit by itself may stand beside the header, as one more of its cells.
    lone = [
        one.text
        for one in table.unused
        if unit_of(simplified(one.text).strip("()"))
        and not any(cell.shown for cell in table.cells_under(one))
    ]
    captions = dict.fromkeys([*table.captions, *lone])
    stated = [u for line in (*captions, *beside, *table.grid.comments) for u in stated_units(line)]
    hinted = [unit for caption in captions for unit in hinted_units(caption)]
    for caption in () if given else filter(states_foreign_unit, captions):
        cause = Text(f"{quoted(caption)} is a unit of another kind.", f"不支持{quoted(caption)}。")
        remedy = Text(
            "Convert the figures to shares and yuan, or say with --unit that they are.",
            "请换算为股和人民币元；如已换算，请用 --unit 指定单位。",
        )
        table.refuse(table.header_row, None, cause, remedy)
    for name, heading in table.columns.items():
        kind = form.fields[name].kind if name in form.fields else None
        units: list[Unit] = [heading.unit] if heading.unit else []
        if kind == "shares" and given:
            units = [given]
        elif kind in _OF:
            units += [unit for unit in stated if unit.of in _OF[kind]]
            units = units or [unit for unit in hinted if unit.of in _OF[kind]]
        if len({unit.scale for unit in units}) > 1:
            _refuse_units(table, name, units)
        elif not units and kind == "shares" and "share_unit" not in table.columns:
            _check_afar(table, name, beside)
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
