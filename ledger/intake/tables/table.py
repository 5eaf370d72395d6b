"""A table as it was read: its records, what was skipped, and what is wrong."""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ledger.basics.problems import Place, Problem, Refused
from ledger.basics.text import COMMA, Text
from ledger.intake import limits
from ledger.intake.sheets.grid import Cell, Sheet
from ledger.intake.tables.headers import Heading
from ledger.intake.tables.row_kinds import LEFT_OUT, Line, Sort
from ledger.intake.tables.settled import Settled
from ledger.intake.tables.units import Unit
from ledger.values.parsing import quoted

_OF_PEOPLE = {sort.value for sort in LEFT_OUT}


class Row(NamedTuple):
    """A record's values by field. An empty cell has none. `section` is the heading above it."""

    number: int
    values: dict[str, Any]
    section: str = ""
    # Every heading between it and the header, the nearest first.
    headings: tuple[str, ...] = ()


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
    """`titles` stand over the header, and `captions` are all the words around the records.

    `elsewhere` is the text of the other sheets that hold no table. `unused_figures` are the unused
    columns that look like shares or money. `numeric_ids` were saved as numbers.
    """

    file: str
    settled: Settled = field(default_factory=Settled)
    # The options of its own kind of import.
    given: dict[str, Any] = field(default_factory=dict)
    sheets: list[str] = field(default_factory=list)
    sheet: str | None = None
    grid: Sheet = field(default_factory=lambda: Sheet([]))
    header_row: int = 0
    last_header_row: int = 0
    headings: list[Heading] = field(default_factory=list)
    columns: dict[str, Heading] = field(default_factory=dict)
    units: dict[str, Unit] = field(default_factory=dict)
    unused: list[Heading] = field(default_factory=list)
    unheaded: list[Heading] = field(default_factory=list)
    unused_figures: list[Heading] = field(default_factory=list)
    doubtful: set[int] = field(default_factory=set)
    titles: list[str] = field(default_factory=list)
    captions: list[str] = field(default_factory=list)
    elsewhere: list[str] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    skipped: dict[int, Text] = field(default_factory=dict)
    numeric_ids: set[str] = field(default_factory=set)
    notes: list[Text] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    _cells: dict[int, list[Cell]] = field(default_factory=dict, init=False)
    _remarks: dict[Text, dict[int, str]] = field(default_factory=dict)

    def records(self) -> list[Line]:
        return [line for line in self.lines if line.sort is Sort.RECORD]

    def line(self, number: int) -> Line:
        return self.lines[bisect_left(self.lines, (number,))]

    def cells_under(self, heading: Heading) -> list[Cell]:
        if heading.column not in self._cells:
            self._cells[heading.column] = [line.at(heading.column) for line in self.records()]
        return self._cells[heading.column]

    def remarks_in(self, about: Callable[[str], object]) -> dict[int, list[str]]:
        """By row, the texts of the unused columns that are `about` something."""
        found: dict[int, list[str]] = {}
        for heading in (*self.unused, *self.unheaded):
            texts = [cell.shown for cell in self.cells_under(heading)]
            wanted = {text for text in set(texts) if not text.isascii() and about(text)}
            for line, text in zip(self.records(), texts, strict=True) if wanted else ():
                if text in wanted:
                    found.setdefault(line.number, []).append(text)
        return found

    def titles_over(self, row: Row) -> tuple[str, ...]:
        """The headings and titles that may speak for a row, the nearest first."""
        return () if self.settled.ignore_titles else (*row.headings, *self.titles[::-1][:50])

    def place(self, row: int, name: str | None = None) -> Place:
        column = self.columns[name].label if name in self.columns else None
        return Place(file=self.file, sheet=self.sheet, row=row, column=column)

    def refuse(self, row: int, name: str | None, cause: Text, remedy: Text) -> None:
        self.add([Problem(cause, remedy, name, self.place(row, name))])

    def refuse_row(self, row: int, name: str | None, cause: Text, mending: Text) -> None:
        """`mending` is the start of a sentence, which ends with how to skip the row."""
        skipping = Text(
            f", or leave it out with --skip-row {row}.", f"，或用 --skip-row {row} 跳过。"
        )
        self.refuse(row, name, cause, mending + skipping)

    def refuse_column(self, heading: Heading, cause: Text, remedy: Text) -> None:
        self.doubtful.add(heading.column)
        place = Place(file=self.file, sheet=self.sheet, row=self.header_row, column=heading.label)
        self.add([Problem(cause, remedy, None, place)])

    def doubt(self, row: int, name: str | None, cause: Text, for_all: str = "") -> None:
        """Refuses a row that may be right, unless the user has said that it is."""
        if row in self.settled.keep_rows:
            self.remark(Text("Read, as --keep-row says", "已按 --keep-row 读取"), row)
            return
        skip = f"--skip-row {row}"
        remedy = Text(
            f"Read it with --keep-row {row}, or leave it out with {skip}"
            + (f" or {for_all}." if for_all else "."),
            f"确认无误请用 --keep-row {row}，不读取请用 {skip}"
            + (f" 或 {for_all}。" if for_all else "。"),
        )
        self.refuse(row, name, cause, remedy)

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
        self.skipped[row] = why
        self.remark(Text(f"Skipped ({why.en})", f"已跳过（{why.zh}）"), row, example)

    def all_notes(self) -> list[Text]:
        notes = list(self.notes)
        for what, rows in self._remarks.items():
            note = what + Text(": ", "：") + rows_named(sorted(rows))
            if examples := [words for words in dict.fromkeys(rows.values()) if words]:
                # Whoever is left out is named, however many they are.
                most = len(examples) if self.skipped.get(min(rows)) in _OF_PEOPLE else 8
                more = " …" if len(examples) > most else ""
                note += Text(", ", "，") + COMMA.join(map(quoted, examples[:most])) + more
            notes.append(note + Text(".", "。"))
        return notes
