"""What an unread column holds, judged by its cells, since no list has every header."""

import re
from collections.abc import Sequence
from itertools import pairwise

from ledger.intake.sheets.grid import Cell, folded
from ledger.intake.tables.cells import is_blank

# Headers of numbers that are neither shares nor a plan's money.
PERSONAL = (
    "薪|工资|奖金|津贴|补[贴偿]|收入|社保|公积金$|业绩|销售额|龄|级|排名|名次|分$|序|编|[码号]|电话|手机|分机|传真"
    "|卡|证|账|(托管|交易)单元|席位|成本中心|出生|入[职司]|(?<!\\d)年[份月限度]|[人分天月年次系基]数|期限|到期|流水|\\((个?月|年|天|岁)\\)"
    "|salary|pay$|bonus|age$|level|rank|phone|mobile|ext$|code|id$|no\\.?$|account|year|zip|cent(er|re)"
)
_NUMBER = re.compile(r"([-+]?(?:0|[1-9][\d,]{0,11})(?:\.\d+)?)(万?)[股份]?")
_DAY = re.compile(r"(19|20)\d\d([01]\d([0-3]\d)?)")
_GRADE = re.compile(r"[a-es][+-]?级?(\(.*\))?|卓越|优秀?|良好?|(不|基本)?(合格|称职|达标)|待改进")
# A count that is a thousandth of the largest grant is an age or a rank, and one far above, a code.
_SMALLER, _LARGER = 200, 30


def number_in(cell: Cell) -> float | None:
    if isinstance(cell.value, float):
        return cell.value
    if found := _NUMBER.fullmatch(folded(cell.shown[:30])):
        return float(found[1].replace(",", "")) * (10**4 if found[2] else 1)
    return None


def _filled(cells: Sequence[Cell]) -> list[Cell]:
    return [cell for cell in dict.fromkeys(cells) if not is_blank(cell)]


def like_counts(cells: Sequence[Cell], counts: Sequence[Cell]) -> bool:
    """Numbers of about the size of `counts`, which are not dates or running numbers."""
    filled = _filled(cells)
    numbers = [n for cell in filled if (n := number_in(cell)) is not None]
    if not any(numbers) or all(_DAY.fullmatch(cell.shown) for cell in filled):
        return False
    if len(numbers) > 1 and all(b - a == 1 for a, b in pairwise(numbers)):
        return False
    largest = max((number_in(cell) or 0 for cell in _filled(counts)), default=0)
    return largest / _SMALLER <= max(map(abs, numbers)) <= largest * _LARGER


def multiple_of(cells: Sequence[Cell], counts: Sequence[Cell]) -> float | None:
    """The one factor, to within rounding, by which two or more different counts give the cells."""
    pairs = [
        (number_in(one) or 0, count)
        for one, other in set(zip(cells, counts, strict=True))
        if (count := number_in(other))
    ]
    if len({count for _, count in pairs}) < 2:
        return None
    factors = [number / count for number, count in pairs]
    return factors[0] if max(factors) - min(factors) < abs(factors[0]) / 100 else None


def like_ratios(cells: Sequence[Cell]) -> bool:
    """Parts of a whole, of which some would take something away."""
    ratios = [
        float(found[1]) / 100
        if (found := re.fullmatch(r"(\d+(?:\.\d+)?)%", folded(cell.shown)))
        else number_in(cell)
        for cell in _filled(cells)
    ]
    known = [ratio for ratio in ratios if ratio is not None and 0 <= ratio <= 1.5]
    return len(known) * 2 > len(ratios) and min(known) < 1 and any(known)


def like_grades(cells: Sequence[Cell], grades: Sequence[Cell]) -> bool:
    """Mostly the grades that are read, or the usual ones."""
    ours = {folded(cell.shown) for cell in _filled(grades)}
    said = [folded(cell.shown) for cell in _filled(cells)]
    # 优秀 beside A only spells it out.
    scripts = {one[0].isascii() for one in ours}
    usual = [one for one in said if _GRADE.fullmatch(one) and one[0].isascii() in scripts]
    return len(ours.intersection(said).union(usual)) * 2 > len(said)


def like_other_years(cells: Sequence[Cell], year: int | None) -> bool:
    """Periods, none of which is the whole of `year`."""
    said = [folded(cell.shown) for cell in _filled(cells)]
    period = r"(?:fy)?(20\d\d)(?:年度?|财年)?([上下]半年|第?.季度|-?[qh]\d)?"
    found = [re.fullmatch(period, one) for one in said]
    return bool(year and said) and all(one and (one[2] or int(one[1]) != year) for one in found)
