"""What each row under a header is: a record, a total, a heading, a note."""

import re
from enum import Enum
from typing import NamedTuple

from ledger.basics.text import Text
from ledger.intake.sheets.grid import EMPTY, Cell, folded, simplified
from ledger.intake.tables.units import without_brackets

_TOTAL = re.compile(
    r"(?![注备说])(.{0,20}[合总共小]计|.{0,20}汇总|.{0,8}总[数和额量股]|累计|合共|求和|加总|全部|共|计)"
    r"(数|数量|股数)?[:,]?(共?\d+[人名户])?|(grand|sub)?-?totals?(:.*)?|sum:?|[σ∑]"
)
_SUBTOTAL = re.compile("小计|sub-?total")
_UNGRANTED = "预留|[未待](分配|授予|授出|确定)|待定|机动|留存"
_RESERVE = re.compile(
    rf"(.{{1,3}}[、.])?(尚?({_UNGRANTED}).{{0,12}}|reserved?(shares|portion|pool)?|unallocated|tb[da])"
)
_HEADCOUNT = re.compile(r"(?<![\d.])([\d,]{0,8}\d)(?:[人名位户]|people|persons|employees|staff)")
_GROUP = re.compile(
    r".*(人员|骨干|等人?|团队)|其[他它余]|.*(核心|骨干|技术|其[他它余]|全体|重要)(员工|激励对象)"
    r"|.+、.+|others?(staff|employees)?"
)
_SECTION = re.compile(r"([一二三四五六七八九十]+[、.]|\([一二三四五六七八九十]+\)).+")
_NOTE = re.compile(r"\(?(注|备注|附注|说明|notes?|source)(\d|$|:)|[*※]|\d[、.)]\D{8}.*[,。;]|.*。")
_SIGN_OFF = re.compile(
    r"(制表|填表|填报|编制|审核|复核|审批|批准|核准|经办|签字|签名|签章|盖章|联系|打印|导出|日期|.{0,6}负责人"
    r"|法定代表)(人|日期|时间|电话)?(\(.{2}\))?(:|$)|(prepared|checked|reviewed|approved)by|date:"
)


class Sort(Enum):
    """The value is what a note calls such a row when it is skipped."""

    RECORD = Text("a record", "数据行")
    BLANK = Text("blank", "空行")
    SPARE = Text("a spare row, with nobody in it", "未填写人员的备用行")
    HEADER = Text("the header again", "重复的表头")
    WORDS = Text("a heading or a note", "标题或说明")
    RESERVE = Text("a reserve, granted to nobody yet", "预留部分，尚未授予个人")
    TOTAL = Text("a total", "合计")
    SUBTOTAL = Text("a subtotal", "小计")
    # A heading with figures is the total of the rows below it, or else a group.
    SECTION = Text("a heading with its total", "带小计的标题")
    GROUP = Text("a group", "多人合并")
    NAMELESS = Text("a total without a label", "未注明的合计")
    DISMISSED = Text("named by --skip-row", "按 --skip-row 指定")
    UNWANTED = Text("left out with --skip-row", "按 --skip-row 略去")
    HIDDEN = Text("hidden", "已隐藏")
    STRUCK = Text("struck through", "带删除线")
    OUTSIDER = Text("not in the plan", "不是激励对象")


# Records that the user had left out. A total may count them or not.
LEFT_OUT = (Sort.UNWANTED, Sort.HIDDEN, Sort.STRUCK, Sort.OUTSIDER)


class Line(NamedTuple):
    """`number` counts from 1, as Excel does. `label` is kept for rows that are no record."""

    number: int
    sort: Sort
    label: str
    cells: list[Cell]

    def at(self, column: int) -> Cell:
        return self.cells[column] if column < len(self.cells) else EMPTY


def headcount(label: str) -> int | None:
    found = _HEADCOUNT.search(folded(label[:200]))
    return int(found[1].replace(",", "")) if found else None


def is_sentence(words: str) -> bool:
    return bool(_NOTE.match(words))


def is_note(text: str) -> bool:
    """A note or a sign-off, which is no heading of the rows below it."""
    words = simplified(text[:200])
    return is_sentence(words) or bool(_SIGN_OFF.match(words))


def by_label(
    keys: dict[str, str], labels: list[str], identified: bool, personal: bool
) -> Sort | None:
    """What a row's labels show it to be. A `personal` row has figures, and should be a person's."""
    for label in labels:
        words = without_brackets(simplified(label[:200]))
        if words in ("全部", "共", "计") and label not in keys.values() and keys:
            continue
        # Beside an id, only the bare word is a total: a name may end like one.
        if _TOTAL.fullmatch(words) and not (identified and len(words) > 2 and "total" not in words):
            return Sort.SUBTOTAL if _SUBTOTAL.search(words) else Sort.TOTAL
    if not personal:
        return None
    # The first column may describe a person's group or pool, so their own cells decide.
    own = [keys["name"]] if "name" in keys else list(keys.values()) or labels
    for label in own:
        words = simplified(label[:200])
        if _RESERVE.fullmatch(without_brackets(words) or words[1:-1]) and not identified:
            return Sort.RESERVE
        if _SECTION.fullmatch(words):
            return Sort.SECTION
        many = _GROUP.fullmatch(without_brackets(words)) and not identified
        if many or (headcount(label) or 0) > 1:
            return Sort.GROUP
    return None
