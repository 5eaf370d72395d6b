"""Cells that a workbook's conditional format strikes through, by a rule such as $D2="放弃"."""

import re
from collections.abc import Iterable

from ledger.intake import limits
from ledger.intake.sheets.grid import Cell, Merge, letters

_RULE = re.compile(r'\$([A-Z]{1,2})(\d{1,7}) ?(=|<>) ?"([^"]*)"')
_COLUMNS = {letters(at): at for at in range(26 * 27)}


def strike_by_rules(rows: list[list[Cell]], rules: Iterable[tuple[Merge, str]]) -> None:
    """A rule is written for the first row of its area, and moves down with the rows."""
    budget = limits.CELLS.most
    for (first, left, last, right), formula in rules:
        if not (rule := _RULE.fullmatch(formula)) or budget < 0:
            continue
        column, shift = _COLUMNS[rule[1]], int(rule[2]) - 1 - first
        for at in range(max(first, -shift), min(last + 1, len(rows), len(rows) - shift)):
            said = "".join(cell.shown for cell in rows[at + shift][column : column + 1])
            cells = rows[at][left : right + 1]
            budget -= len(cells) + 1
            if (said.lower() == rule[4].lower()) == (rule[3] == "="):
                rows[at][left : right + 1] = [c._replace(struck=bool(c.shown)) for c in cells]
