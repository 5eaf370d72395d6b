"""What each row under a header is: a record, a total, a heading, a note."""

import re
from collections.abc import Sequence
from enum import Enum
from typing import NamedTuple

from ledger.basics.text import Text
from ledger.intake.sheets.grid import Cell, Sheet, folded, text_of
from ledger.intake.tables.cells import is_blank
from ledger.intake.tables.form import Form
from ledger.intake.tables.headers import Header
from ledger.intake.tables.units import without_brackets

_TOTAL = re.compile(
    r"(?![注备说])(.{0,20}[合总總共小][计計]|.{0,20}汇总|总数|累计)(数|数量|股数)?[:,]?(共?\d+[人名户])?"
    r"|(grand|sub)?-?totals?(:.*)?|sum:?"
)
_SUBTOTAL = re.compile("小[计計]|sub-?total")
_RESERVE = re.compile(r"(.{1,3}[、.])?(预留.{0,12}|reserved?(shares|portion|pool)?)")
_HEADCOUNT = re.compile(r"(?<![\d.])([\d,]{0,8}\d)(?:[人名位户]|people|persons|employees|staff)")
_GROUP = re.compile(
    r".*(人员|骨干|等人?|团队)|其[他它余]|.*(核心|骨干|技术|其[他它余]|全体|重要)(员工|激励对象)"
    r"|.+、.+|others?(staff|employees)?"
)
_SECTION = re.compile(r"([一二三四五六七八九十]+[、.]|\([一二三四五六七八九十]+\)).+")
_REMARK = re.compile(
    r"(注|备注|附注|说明|notes?|source)(\d|$)|制表|填表|审核|复核|[*※]|\d[、.)]\D{8}|\D*[:。]"
)
_HEADING_WORDS = re.compile(
    r"董事|监事|高管|管理|核心|空白|首次|预留|公司|中心|类|[部层处科室组]$"
    "|Staff|Director|Officer|Employee|Team|Manage"
)
_NAME = re.compile(r"[^\0-~]{2,4}|[A-Z][a-z]+( [A-Z][a-z]+){1,2}")
_FIGURE = re.compile(r"[\d,./-]+")
# A row whose labels have none of these is a record, and is spared the patterns above.
_SUSPECT = re.compile(
    r"[计計总人名位户骨预、:：。(（*※注]|员工$|对象|团队|其|等$|(?i:total|sum|other|reserve|note)"
)


class Sort(Enum):
    """The value is what a note calls such a row when it is skipped."""

    RECORD = Text("a record", "数据行")
    BLANK = Text("blank", "空行")
    HEADER = Text("the header again", "重复的表头")
    WORDS = Text("a heading or a note", "标题或说明")
    RESERVE = Text("a reserve, granted to nobody yet", "预留部分，尚未授予个人")
    TOTAL = Text("a total", "合计")
    SUBTOTAL = Text("a subtotal", "小计")
    # A heading with figures is the total of the rows below it, or else a group.
    SECTION = Text("a heading with its total", "带小计的标题")
    GROUP = Text("a group", "多人合并")
    NAMELESS = Text("a total without a label", "未注明的合计")


class Line(NamedTuple):
    """`number` counts from 1, as Excel does. `label` is kept for rows that are no record."""

    number: int
    sort: Sort
    label: str
    cells: list[Cell]


def headcount(label: str) -> int | None:
    found = _HEADCOUNT.search(folded(label[:200]))
    return int(found[1].replace(",", "")) if found else None


def _is_person(key: str, text: str) -> bool:
    """Whether a lone cell is a record whose figures are missing, and not a heading."""
    if key == "name":
        return bool(_NAME.fullmatch(text)) and not _HEADING_WORDS.search(text)
    return bool(re.fullmatch(r"[\w./-]{0,30}\d\w{0,3}", text, re.ASCII) or text.endswith("日"))


def _shape(cells: Sequence[Cell]) -> list[tuple[int, str]]:
    return [(column, text) for column, cell in enumerate(cells) if (text := text_of(cell))]


class Sorter:
    """Sorts rows that are at least as wide as the header."""

    def __init__(self, sheet: Sheet, header: Header, form: Form) -> None:
        at = {name: heading.column for name, heading in header.columns.items()}
        self.keys = {key: at[key] for key in form.keys if key in at}
        self.values = [at[name] for name in form.values if name in at]
        self.personal = "name" in form.keys
        self.headers = [_shape(row) for row in sheet.rows[header.first : header.last + 1]]
        self.header_cells = {c for row in sheet.rows[header.first : header.last + 1] for c in row}

    def is_plainly_record(self, cells: list[Cell]) -> bool:
        for column in self.keys.values():
            cell = cells[column]
            if isinstance(cell, str) and (not cell.isalnum() or _SUSPECT.search(cell)):
                return False
        first, value = cells[0], cells[self.values[0]]
        return (
            bool(self.keys)
            and value not in self.header_cells
            and (isinstance(value, float) or value[:1].isalnum())
            and (isinstance(first, float) or not _SUSPECT.search(first))
        )

    def sort(self, cells: list[Cell]) -> tuple[Sort, str]:
        if self.is_plainly_record(cells):
            return Sort.RECORD, ""
        texts = ["" if cell == "" or is_blank(text := text_of(cell)) else text for cell in cells]
        filled = [text for text in texts if text]
        if not filled:
            return Sort.BLANK, ""
        keys = {key: texts[column] for key, column in self.keys.items() if texts[column]}
        values = [texts[column] for column in self.values if texts[column]]
        if not any(map(_FIGURE.fullmatch, keys.values())) and _shape(cells) in self.headers:
            return Sort.HEADER, filled[0]
        labels = [filled[0], *keys.values()]
        if not keys:
            labels += [text for text in filled[1:4] if text not in values]
        label = " ".join(dict.fromkeys(labels))
        identified = any(_is_person(key, text) for key, text in keys.items() if key != "name")
        if sort := self.by_label(keys, labels, identified, bool(values)):
            return sort, label
        figures = any(map(_FIGURE.fullmatch, values))
        if _REMARK.match(folded(filled[0][:200])) and not (keys and (figures or identified)):
            return Sort.WORDS, " ".join(filled)
        if not values:
            dated = any(len(text) > 3 and _FIGURE.fullmatch(text) for text in filled[1:])
            named = len(keys) > 1 or any(_is_person(*key) for key in keys.items())
            return (Sort.RECORD if named or (keys and dated) else Sort.WORDS), " ".join(filled)
        return (Sort.NAMELESS if self.personal and not keys else Sort.RECORD), label

    def by_label(
        self, keys: dict[str, str], labels: list[str], identified: bool, valued: bool
    ) -> Sort | None:
        for label in labels:
            words = without_brackets(folded(label[:200]))
            # Beside an id, only the bare word is a total: a name may end like one.
            if _TOTAL.fullmatch(words) and not (
                identified and len(words) > 2 and "total" not in words
            ):
                return Sort.SUBTOTAL if _SUBTOTAL.search(words) else Sort.TOTAL
        if not (self.personal and valued):
            return None
        # The first column may describe a person's group or pool, so their own cells decide.
        own = [keys["name"]] if "name" in keys else list(keys.values()) or labels
        for label in own:
            words = folded(label[:200])
            if _RESERVE.fullmatch(without_brackets(words)) and not identified:
                return Sort.RESERVE
            if _SECTION.fullmatch(words):
                return Sort.SECTION
            many = _GROUP.fullmatch(without_brackets(words)) and not identified
            if many or (headcount(label) or 0) > 1:
                return Sort.GROUP
        return None
