"""CSV and its kin, with any separator."""

import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any

from ledger.basics.problems import Place
from ledger.basics.text import Text
from ledger.intake import limits
from ledger.intake.files import Decoded, refusal
from ledger.intake.sheets.grid import Book, Budget, Cell, Sheet, tab_of, text_cell

_SEPARATORS = {
    "\t": Text("tabs", "制表符"),
    ",": Text("commas", "逗号"),
    ";": Text("semicolons", "分号"),
    "|": Text("bars", "竖线"),
    "，": Text("full-width commas", "全角逗号"),
    "；": Text("full-width semicolons", "全角分号"),
    " ": Text("spaces", "空格"),
}
_DECLARED = re.compile(r'"?sep=([^"\n])"?[,;\t]*\n', re.IGNORECASE)
_SAMPLE = 1 << 14

# How many of the wanted headers a row holds.
Recogniser = Callable[[Sequence[str]], int]


def _records(text: str, separator: str, *, strict: bool) -> Any:
    return csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=strict)


def _likeliest(text: str, recognise: Recogniser) -> str:
    sample = text.lstrip()[:_SAMPLE]

    def fit(separator: str) -> tuple[int, bool, int]:
        rows = list(_records(sample, separator, strict=False))[:100]
        widths = Counter(len(row) for row in rows if len(row) > 1)
        headers = max(map(recognise, rows), default=0)
        return headers if headers > 1 else 0, separator != " ", max(widths.values(), default=0)

    return max((one for one in _SEPARATORS if one in sample), key=fit, default=",")


def read_delimited(decoded: Decoded, budget: Budget, recognise: Recogniser) -> Book:
    text, place = decoded.text, budget.place
    if declared := _DECLARED.match(text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = _likeliest(text, recognise)
    limits.ROWS.check(text.count("\n"), place)
    limits.CELLS.check(text.count(separator), place)
    if '" ' in text and separator != " ":
        text = re.sub(f'" +(?={re.escape(separator)}|\n|$)', '"', text)
    rows: list[list[Cell]] = []
    cell_of = lru_cache(maxsize=4096)(text_cell)
    try:
        for row in _records(text, separator, strict=True):
            if len(row) > limits.COLUMNS.most:
                raise limits.COLUMNS.exceeded(Place(file=place.file, row=len(rows) + 1))
            rows.append(list(map(cell_of, row)))
    except csv.Error as error:
        place = Place(file=place.file, row=len(rows) + 1)
        if "limit" in str(error) and '"' not in text:
            raise limits.CELL_LENGTH.exceeded(place) from None
        cause = Text("A quotation mark is not closed properly.", "引号没有正确闭合。")
        remedy = Text(
            "Remove the stray mark, or save the file again from Excel.",
            "请删去多余的引号，或用 Excel 重新保存。",
        )
        raise refusal(place, cause, remedy) from None
    by = _SEPARATORS.get(separator) or Text(repr(separator), repr(separator))
    form = Text(
        f"{decoded.encoding} text, separated by {by.en}",
        f"{decoded.encoding} 编码的文本，以{by.zh}分隔",
    )
    return Book(form, [tab_of(None, Sheet(rows, separator=separator, counted=True))])
