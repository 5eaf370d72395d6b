"""A sheet's cells, whatever they were saved in."""

import re
import unicodedata
from collections.abc import Callable, Collection, Sequence
from time import monotonic
from typing import NamedTuple

from ledger.basics.problems import Place
from ledger.basics.text import Text
from ledger.intake import limits

# First row, first column, last row and last column, counted from 0.
Merge = tuple[int, int, int, int]

_INVISIBLE = dict.fromkeys(
    (0xAD, 0x34F, 0x61C, 0x115F, 0x1160, 0x180E, 0x3164, 0xFEFF, 0xFFA0)
) | dict.fromkeys((*range(0x200B, 0x2010), *range(0x202A, 0x202F), *range(0x2060, 0x2070)))
_SPACE_IN_CHINESE = re.compile(r"(?<=[^\x00-\u2e7f])\s+(?=[^\x00-\u2e7f])")
_SIMPLIFIED = str.maketrans(
    "號獲數員編職務價離盤結級萬對勵稱預計總權類實際認購棄調後單門績評備註說餘額確機動審製經辦",
    "号获数员编职务价离盘结级万对励称预计总权类实际认购弃调后单门绩评备注说余额确机动审制经办",
)
_ERROR = re.compile(
    r"#(N/A( N/A)?|NAME\??|[A-Z/0_]{3,12}!|GETTING_DATA|#+|Error|错误)|(Err|错误)[:：] ?\d{3}"
)
_BARE = re.compile(r"(?:(?!注|错误)[0-9A-Za-z.,%/一-鿿-])+")
_MARK = r"[①-⒛❶-➓⁰¹²³⁴-⁹⁽⁾†‡]|[(（\[【]注 ?\d{0,2}[)）\]】]|\[\d\d?\]"
_FOOTNOTE = re.compile(rf"(?:{_MARK}|(?<=[\d股份%])(?:注\d{{0,2}}|[*＊※](?![*＊]))){{1,4}}$")
_USUAL = 1000
_RAISED_MARK = re.compile(r"[\d\s,，、注*＊※()（）\[\]【】①-⒛a-z]+")


class Cell(NamedTuple):
    """`shown` is what a reader sees, without padding or the mark of a `footnote`.

    `value` is a workbook's exact number, or else text with its line breaks. A date is ISO text.
    A format that shows 230000 as 23.0000 has a `scale` of 10,000. Where only part of a cell is
    `struck` through, the rest is its text.
    """

    value: str | float = ""
    shown: str = ""
    scale: int = 1
    error: bool = False
    uncalculated: bool = False
    struck: bool = False
    hidden: bool = False
    footnote: str = ""


EMPTY = Cell()
UNCALCULATED = Cell("=…", "=…", uncalculated=True)
# A formula with the 0 that programs save in place of a result.
PLACEHOLDER = UNCALCULATED._replace(value=0.0)
# Sums and products of numbers that are not 0. LibreOffice keeps a placeholder when it saves again.
NEVER_ZERO = re.compile(r"(?:[ ()*/+%]*+[0.]*+[1-9][\d.]*+)++[ )%]*")


class Run(NamedTuple):
    """A stretch of a cell's text in one font."""

    text: str
    struck: bool = False
    raised: bool = False


class Sheet(NamedTuple):
    """Rows start at the first, and may differ in length. Rows and columns count from 0.

    `around` is the text outside the cells, and `comments` are the notes on them. Where cells are
    `counted` and have no address, one that is left out moves the others.
    """

    rows: list[list[Cell]]
    merges: Sequence[Merge] = ()
    hidden_rows: Collection[int] = ()
    hidden_columns: Collection[int] = ()
    from_1904: bool = False
    separator: str | None = None
    counted: bool = False
    around: Sequence[str] = ()
    comments: Sequence[str] = ()


class Tab(NamedTuple):
    """A sheet that is read only if it is wanted."""

    name: str | None
    read: Callable[[], Sheet]
    hidden: bool = False


class Book(NamedTuple):
    """`form` says how the file was saved."""

    form: Text
    tabs: list[Tab]


def tab_of(name: str | None, sheet: Sheet, hidden: bool = False) -> Tab:
    return Tab(name, lambda: sheet, hidden)


def letters(column: int) -> str:
    """A column counted from 0, as Excel names it."""
    return (letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def folded(text: str) -> str:
    """For comparing words: without case, width or spaces."""
    return "".join(unicodedata.normalize("NFKC", text).lower().split())


def simplified(text: str) -> str:
    """Folded, and with the traditional characters of headers and labels made simple."""
    return folded(text).translate(_SIMPLIFIED)


def text_cell(written: str) -> Cell:
    """Text, without the invisible characters and the marks that force it to be text."""
    if _BARE.fullmatch(written):
        return Cell(written, written)
    text = written.translate(_INVISIBLE).strip()
    if text.startswith('="') and text.endswith('"') and len(text) > 2:
        text = text[2:-1].replace('""', '"')
    elif re.match(r"'[\s\d=+@-]", text):
        text = text[1:]
    if not text:
        return EMPTY
    mark = _FOOTNOTE.search(text, max(1, len(text) - 30))
    text = text[: mark.start()] if mark else text
    shown = _SPACE_IN_CHINESE.sub("", " ".join(text.split()))
    return Cell(text, shown, error=bool(_ERROR.fullmatch(shown)), footnote=mark[0] if mark else "")


def error_cell(shown: str) -> Cell:
    return Cell(shown or "#N/A", shown or "#N/A", error=True)


def rich_cell(runs: Sequence[Run]) -> Cell:
    if len(runs) == 1 and not runs[0].struck:
        return text_cell(runs[0].text)
    standing = [run for run in runs if not run.struck]
    struck = any(run.struck and run.text.strip() for run in runs)
    if not any(run.text.strip() for run in standing):
        standing = list(runs)
    # A raised plus is part of a grade, and a cell that is raised whole has no footnote.
    marks = [run for run in standing if run.raised and _RAISED_MARK.fullmatch(run.text)]
    if not (text := "".join(run.text for run in standing if run not in marks[:9])).strip():
        text, marks = "".join(run.text for run in standing), []
    cell = text_cell(text)
    footnote = cell.footnote + "".join(run.text.strip() for run in marks)
    return cell._replace(struck=struck, footnote=footnote) if struck or marks else cell


class Budget:
    """What a file's sheets have used of the limits."""

    def __init__(self, file: str) -> None:
        self.place, self.cells, self.started = Place(file=file), 0, monotonic()

    def check_time(self) -> None:
        limits.WORKBOOK_SECONDS.check(int(monotonic() - self.started), self.place)


class Grid:
    """A sheet as it is being read. Only cells that hold something take room."""

    def __init__(self, budget: Budget, name: str | None) -> None:
        self.budget, self.name = budget, name
        self.rows: list[list[Cell]] = []
        self.merges: list[Merge] = []
        self.hidden_rows: set[int] = set()
        self.hidden_columns: set[int] = set()
        self.doubted: list[tuple[int, int]] = []
        self.calculated: set[int] = set()

    def place(self, row: int, column: int) -> Place:
        file = self.budget.place.file
        return Place(file=file, sheet=self.name, row=row + 1, column=letters(min(column, 10**6)))

    def put(self, row: int, column: int, cell: Cell) -> None:
        if not cell.shown:
            return
        rows, budget = self.rows, self.budget
        # Nearly every cell follows the one before it, and is far within the limits.
        follows = row == len(rows) - 1 >= 0 and column == len(rows[row]) < _USUAL
        if follows and len(cell.shown) < _USUAL and budget.cells < limits.CELLS.most:
            budget.cells += 1
            rows[row].append(cell)
            return
        if row < 0 or column < 0:
            raise ValueError("a cell lies outside its sheet")
        new_rows = max(0, row + 1 - len(rows))
        gap = column - (0 if new_rows else len(rows[row]))
        budget.cells += new_rows + max(0, gap) + 1
        for limit, count in (
            (limits.ROWS, row + 1),
            (limits.COLUMNS, column + 1),
            (limits.CELLS, budget.cells),
            (limits.CELL_LENGTH, len(cell.shown)),
        ):
            if count > limit.most:
                raise limit.exceeded(self.place(row, column))
        if new_rows:
            rows += [[] for _ in range(new_rows)]
        if gap < 0:
            rows[row][column] = cell
        else:
            rows[row] += [EMPTY] * gap + [cell] if gap else (cell,)

    def put_result(self, row: int, column: int, cell: Cell) -> None:
        """A formula's result, in a file that no spreadsheet program has calculated.

        Its writer saves 0 for a result that it was not given. It was given those of a column
        if any of them is something else.
        """
        self.put(row, column, cell)
        if cell.value == 0:
            self.doubted.append((row, column))
        elif not cell.uncalculated:
            self.calculated.add(column)

    def merge(self, merge: Merge) -> None:
        self.budget.cells += 1
        limits.CELLS.check(self.budget.cells, self.budget.place)
        self.merges.append(merge)

    def hide_columns(self, first: int, last: int) -> None:
        self.hidden_columns.update(range(max(first, 0), min(last + 1, limits.COLUMNS.most)))

    def sheet(self) -> Sheet:
        for row, column in self.doubted:
            if column not in self.calculated:
                self.rows[row][column] = PLACEHOLDER
        for at, cells in enumerate(self.rows) if self.hidden_rows or self.hidden_columns else ():
            for column, cell in enumerate(cells):
                if cell.shown and (at in self.hidden_rows or column in self.hidden_columns):
                    cells[column] = cell._replace(hidden=True)
        return Sheet(self.rows, self.merges, self.hidden_rows, self.hidden_columns)
