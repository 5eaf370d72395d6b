"""Telling the rows under a header apart."""

import re
from collections.abc import Mapping, Sequence

from ledger.intake.sheets.grid import Cell, Sheet, simplified
from ledger.intake.tables.cells import is_blank
from ledger.intake.tables.form import COUNTED, Form
from ledger.intake.tables.headers import Heading
from ledger.intake.tables.row_kinds import Line, Sort, by_label, is_note, is_sentence
from ledger.intake.tables.settled import Settled
from ledger.intake.tables.units import split_unit, unit_of
from ledger.values.days import spelled_day

_REMARK = re.compile(r"\d[、.)]\D{8}|\D*:")
_SIGNATURE = re.compile(
    r".*(公司|董事会|监事会|委员会|办公室|部|盖章|签字|签章|公章)\)?|.*年.*月.*日"
)
_HEADING_WORDS = re.compile(
    r"董事|监事|高管|管理|核心|空白|首次|预留|公司|中心|类|期权|股票|第.批|[部层处科室组]$"
    "|Staff|Director|Officer|Employee|Team|Manage"
)
_NAME = re.compile(r"[^\0-~]{2,4}|[A-Z][a-z]+( [A-Z][a-z]+){1,2}")
_ID = re.compile(r"[\w./-]{0,30}\d\w{0,3}", re.ASCII)
_FIGURE = re.compile(r"[\d,./-]+")
_ZERO = re.compile(r"0(\.0*)?%?")
_INSTRUMENT = re.compile("的|股票期权|期权|第[一二]类|限制性股票|股票")
# A row with an id, whose labels have none of these, is a record and is spared the patterns above.
_SUSPECT = re.compile(
    r"[计計总總共全和人名位户骨预預待未机留、:：。(（*※注]|员工$|对象|团队|其|等$|^[A-Za-z]+$"
)


def _shape(cells: Sequence[Cell]) -> list[tuple[int, str]]:
    return [(column, cell.shown) for column, cell in enumerate(cells) if cell.shown]


def _gist(header: str) -> tuple[str, int]:
    """Equal for the headers of a section of stock and of one of options."""
    words, unit = split_unit(simplified(header[:120]))
    return _INSTRUMENT.sub("", words), unit.scale if unit else 1


class Sorter:
    """Sorts rows that are at least as wide as the header."""

    def __init__(
        self,
        sheet: Sheet,
        span: range,
        columns: Mapping[str, Heading],
        form: Form,
        settled: Settled,
    ) -> None:
        at = {name: heading.column for name, heading in columns.items()}
        self.sheet, self.form, self.settled = sheet, form, settled
        self.keys = {key: at[key] for key in form.keys if key in at}
        self.values = [at[name] for name in form.values if name in at] or [*self.keys.values()]
        self.counted = [at[n] for n in form.values if n in at and form.fields[n].kind in COUNTED]
        self.personal = "name" in form.keys
        self.headers = [_shape(sheet.rows[row]) for row in span]
        self.header_texts = {text for shape in self.headers for _, text in shape}
        columns_of_ids = [at["participant"]] if form.is_outsider and "participant" in at else []
        self.ids = {row[n].shown for n in columns_of_ids for row in sheet.rows if n < len(row)}

    def line(self, number: int, cells: list[Cell]) -> Line:
        settled = self.settled
        sort, label = (Sort.RECORD, "") if number in settled.keep_rows else self.sort(cells)
        keys = {key: cells[column] for key, column in self.keys.items()}
        left = None
        if number in settled.skip_rows:
            summed = sort in (Sort.RECORD, Sort.GROUP, Sort.RESERVE, Sort.NAMELESS)
            left = Sort.UNWANTED if summed else Sort.DISMISSED
        elif sort is not Sort.RECORD or number in settled.keep_rows:
            pass
        elif settled.skip_hidden and number - 1 in self.sheet.hidden_rows:
            left = Sort.HIDDEN
        elif settled.skip_struck and any(cell.struck for cell in keys.values()):
            left = Sort.STRUCK
        elif self.form.is_outsider and self.form.is_outsider(keys, self.ids):
            left = Sort.OUTSIDER
        if left:
            label = " ".join(cell.shown for cell in keys.values() if cell.shown) or label
        return Line(number, left or sort, label, cells)

    def is_person(self, key: str, text: str) -> bool:
        """Whether a lone cell is a record whose figures are missing, and not a heading."""
        if key == "name":
            return bool(_NAME.fullmatch(text)) and not _HEADING_WORDS.search(text)
        if self.personal:
            return bool(_ID.fullmatch(text)) and (text.isdigit() or not spelled_day(text))
        return bool(_ID.fullmatch(text) or text.endswith("日"))

    def is_plainly_record(self, cells: list[Cell]) -> bool:
        for column in self.keys.values():
            text = cells[column].shown
            if not text.isalnum() or text == "0" or _SUSPECT.search(text):
                return False
        first, value = cells[0].shown, cells[self.values[0]].shown
        return (
            bool(self.keys)
            and value not in self.header_texts
            and value[:1].isalnum()
            and (first.isdigit() or not (_SUSPECT.search(first) or is_note(first)))
        )

    def is_spare(self, cells: list[Cell]) -> bool:
        """Its formulas wait for a person to be entered, and give 0 until then."""
        keys = [cells[column] for column in self.keys.values()]
        if not keys or not all(is_blank(cell) or _ZERO.fullmatch(cell.shown) for cell in keys):
            return False
        words = [
            c
            for c in cells[1:]
            if not (is_blank(c) or c.uncalculated or _FIGURE.fullmatch(c.shown.rstrip("%")))
        ]
        first = cells[0]
        return (
            not words
            and (is_blank(first) or first.uncalculated or first.shown.isdigit())
            and all(
                is_blank(cell)
                or cell.uncalculated
                or cell.value == 0
                or _ZERO.fullmatch(cell.shown)
                for cell in map(cells.__getitem__, self.values)
            )
        )

    def is_header(self, cells: list[Cell]) -> bool:
        def gist(shape: list[tuple[int, str]]) -> list[object]:
            return [
                (at, _gist(text) if at in self.counted else text)
                for at, text in shape
                if at <= last
            ]

        shape, last = _shape(cells), max(*self.values, *self.keys.values(), 0)
        if shape[0][1] not in self.header_texts:
            return False
        return shape in self.headers or (
            bool(self.counted) and gist(shape) in map(gist, self.headers)
        )

    def sort(self, cells: list[Cell]) -> tuple[Sort, str]:
        if self.is_plainly_record(cells):
            return Sort.RECORD, ""
        texts = ["" if is_blank(cell) else cell.shown for cell in cells]
        filled = [text for text in texts if text]
        if not filled:
            return Sort.BLANK, ""
        if self.is_spare(cells):
            return Sort.SPARE, ""
        keys = {key: texts[column] for key, column in self.keys.items() if texts[column]}
        values = [texts[column] for column in self.values if texts[column]]
        if not any(map(_FIGURE.fullmatch, keys.values())) and self.is_header(cells):
            return Sort.HEADER, " ".join(values or filled[:1])
        labels = [filled[0], *keys.values()]
        if not keys:
            labels += [text for text in filled[1:4] if text not in values]
        label = " ".join(dict.fromkeys(labels))
        # A small number may only count the rows.
        ids = (text for key, text in keys.items() if key != "name" and self.is_person(key, text))
        identified = any(not re.fullmatch(r"[1-9]\d{0,2}", text) or len(keys) == 1 for text in ids)
        if sort := by_label(keys, labels, identified, self.personal and bool(values)):
            return sort, label
        if any(cells[column].error or cells[column].uncalculated for column in self.keys.values()):
            return Sort.RECORD, label
        if self.is_words(filled, keys, values, identified):
            return Sort.WORDS, " ".join(filled)
        if not values:
            dated = any(len(text) > 3 and _FIGURE.fullmatch(text) for text in filled[1:])
            named = len(keys) > 1 or any(self.is_person(*key) for key in keys.items())
            described = (
                "name" in keys
                and len(filled) > 1
                and not _HEADING_WORDS.search(keys["name"])
                and len(keys["name"]) < 16
            )
            return (
                Sort.RECORD if named or described or (keys and dated) else Sort.WORDS
            ), " ".join(filled)
        return (Sort.NAMELESS if self.personal and not keys else Sort.RECORD), label

    def is_words(
        self, filled: list[str], keys: Mapping[str, str], values: list[str], identified: bool
    ) -> bool:
        """A note, a unit, a signature or a sign-off, whichever columns it lies in."""
        figures = any(_FIGURE.fullmatch(text) and not spelled_day(text) for text in values)
        if keys and (figures or identified):
            return False
        first = simplified(filled[0][:200])
        if not (keys and values) and (is_note(first) or _REMARK.match(first)):
            return True
        if is_sentence(first) or first.endswith(":") or sum(map(is_note, filled)) > 1:
            return True
        if ":" in first and is_note(first):
            return True
        said = (simplified(text[:80]) for text in filled)
        return (self.personal and not figures) and all(
            _SIGNATURE.fullmatch(one) or spelled_day(one) or unit_of(one.strip("()"))
            for one in said
        )
