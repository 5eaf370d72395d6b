"""A table as it was read: its records, what was skipped, and what is wrong."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ledger.basics.problems import Place, Problem, Refused
from ledger.basics.text import COMMA, Text
from ledger.intake import limits
from ledger.intake.tables.headers import Heading
from ledger.intake.tables.units import Unit
from ledger.values.parsing import quoted


class Row(NamedTuple):
    """A record's values by field. An empty cell has none. `section` is the heading above it."""

    number: int
    values: dict[str, Any]
    section: str = ""


def rows_named(numbers: Sequence[int], most: int = 50) -> Text:
    """`rows 4, 7-9`, cut short after `most` runs."""
    runs: list[list[int]] = []
    for number in numbers:
        if runs and runs[-1][1] == number - 1:
            runs[-1][1] = number
        else:
            runs.append([number, number])
    listed = COMMA.join(str(a) if a == b else f"{a}-{b}" for a, b in runs[:most])
    if len(runs) > most:
        listed += Text(f" … ({len(numbers):,} in all)", f" 等 {len(numbers):,}")
    return Text(f"{'rows' if len(numbers) > 1 else 'row'} {listed.en}", f"第 {listed.zh} 行")


@dataclass
class Table:
    """`captions` are the lines of words around the records. `numeric_ids` were saved as numbers."""

    file: str
    sheet: str | None
    header_row: int
    columns: dict[str, Heading]
    notes: list[Text]
    units: dict[str, Unit] = field(default_factory=dict)
    unused: list[Heading] = field(default_factory=list)
    unused_figures: list[Heading] = field(default_factory=list)
    captions: list[str] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    numeric_ids: set[str] = field(default_factory=set)
    problems: list[Problem] = field(default_factory=list)
    _remarks: dict[Text, dict[int, str]] = field(default_factory=dict)

    def place(self, row: int, name: str | None = None) -> Place:
        column = self.columns[name].label if name in self.columns else None
        return Place(file=self.file, sheet=self.sheet, row=row, column=column)

    def refuse(self, row: int, name: str | None, cause: Text, remedy: Text) -> None:
        self.add([Problem(cause, remedy, name, self.place(row, name))])

    def add(self, problems: Iterable[Problem]) -> None:
        self.problems += problems
        if len(self.problems) >= limits.MOST_PROBLEMS:
            cause = Text("Reading stopped at this many problems.", "问题过多，已停止读取。")
            remedy = Text("Mend these, and try again.", "请先修正以上问题后重试。")
            raise Refused(*self.problems, Problem(cause, remedy, place=Place(file=self.file)))

    def raise_problems(self) -> None:
        if self.problems:
            raise Refused(*sorted(self.problems, key=lambda problem: problem.place.row or 0))

    def remark(self, what: Text, row: int, example: str = "") -> None:
        """Rows with the same remark share one note."""
        self._remarks.setdefault(what, {})[row] = example

    def skip(self, why: Text, row: int, example: str = "") -> None:
        self.remark(Text(f"Skipped ({why.en})", f"已跳过（{why.zh}）"), row, example)

    def all_notes(self) -> list[Text]:
        notes = list(self.notes)
        for what, rows in self._remarks.items():
            note = what + Text(": ", "：") + rows_named(sorted(rows))
            if examples := [words for words in dict.fromkeys(rows.values()) if words]:
                more = " …" if len(examples) > 8 else ""
                note += Text(", ", "，") + COMMA.join(map(quoted, examples[:8])) + more
            notes.append(note + Text(".", "。"))
        return notes
