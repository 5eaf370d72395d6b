"""A distribution as notices word it: 10派3元转4股, 每10股送2股派1.5元（含税）."""

import re
from fractions import Fraction
from typing import Any

from ledger.basics.text import Text
from ledger.intake.sheets.grid import folded
from ledger.values.days import in_digits
from ledger.values.parsing import BadValue, parse_amount, quoted

_N = r"(\d[\d,]*(?:\.\d+)?)"
# Figures that a notice gives on the way, and that change no price.
_ASIDES = re.compile(
    r"\d{4}年(\d+月(\d+日)?|度)?|第?\d季度|\([^()]*(税后|扣税|qfii)[^()]*\)|[,;](扣税后|税后)[^,;]*"
    r"|[\d,.]+[万亿]?股?(后?的?(总?股本|股份))?为基数|(总股本|股份)[为的]?[\d,.]+[万亿]?股"
    r"|(合计|共计|总计|共)[^\d,;]*[\d,.]+[万亿]?[元股]"
    r"|不(进行|实施)?([以用]?(资本)?公积金?)?(送红?股|转增(股本)?|派发?(现金)?(红利|股利)?|分配|分红)"
)
_PARTS = re.compile(
    r"每(?P<each>\d*)股|(?<![\d.])(?P<base>\d+)股?(?=[派送转配分])"
    r"|配股价格?为?(每股)?(?P<price>[\d.]+)元?(/股)?"
    r"|(?P<verb>派送红股|派送|派|分配?|送转|转送|送|转|配)(?P<words>[^\d,;每派送转配]{0,12})"
    r"(?P<figure>\d+(\.\d+)?)(?P<unit>[元股]?)(?![\d.万亿角%美港])"
)
_RESIZING = re.compile(rf"每?{_N}股?(拆细?|分拆|合并?|缩)[为成]?{_N}股?")
_NOTHING = re.compile("不(分配|分红|派|送|转增).*|无")


def _unclear(written: str) -> BadValue:
    return BadValue(
        Text(
            f"The distribution {quoted(written)} is not clear.",
            f"无法确定方案{quoted(written)}的含义。",
        ),
        Text(
            "Write it before tax, like 10派3元送2股转4股, or use a column for each figure.",
            "请按含税金额写成“10派3元送2股转4股”的形式，或分列填写。",
        ),
    )


def per(figure: Fraction | int, base: int) -> dict[str, Any]:
    return {"per_10": figure} if base == 10 else {"per_share": Fraction(figure, base)}


def _action(verb: str, words: str, unit: str) -> dict[str, Any] | None:
    cash = unit == "元" or (not unit and "红股" not in verb + words and verb[0] in "派分")
    if cash:
        return {"type": "dividend"} if verb[0] in "派分" or "现金" in words else None
    if verb == "配":
        return {"type": "rights_issue"}
    if verb in ("送转", "转送"):
        return {"type": "bonus_issue"}
    if verb == "转" or "送" in verb or "红股" in words or "股票股利" in words:
        return {"type": "bonus_issue", "source": "reserve" if verb == "转" else "profit"}
    return None


def actions_worded(written: str) -> list[dict[str, Any]]:
    """Every figure in the words must find its place, or they are refused."""
    whole = in_digits(folded(written)).replace("两", "2")
    if (
        len(whole) > 400
        or re.search("不含税|[港美][元币]", whole)
        or ("税后" in whole and not re.search("含税|税前", whole))
    ):
        raise _unclear(written)
    if found := _RESIZING.fullmatch(whole):
        before, after = parse_amount(found[1]), parse_amount(found[3])
        kind = "split" if "拆" in found[2] else "consolidation"
        return [{"type": kind, "ratio": after / before if before else 0}]
    words = _ASIDES.sub(",", whole)
    actions: list[dict[str, Any]] = []
    base, price, read = 0, None, False
    for part in _PARTS.finditer(words):
        if part["price"]:
            price = parse_amount(part["price"])
        elif not part["verb"]:
            base = int(part["each"] or part["base"] or 1)
        else:
            action, read = _action(part["verb"], part["words"], part["unit"]), True
            if action is None or base not in (1, 10, 100):
                raise _unclear(written)
            if figure := parse_amount(part["figure"]):
                actions.append(action | per(figure, base))
    kinds = {(action["type"], action.get("source")) for action in actions}
    rest = _PARTS.sub("", words)
    if re.search(r"\d|[派送配]|转(?!入|下|以后)", rest.replace("分配", "")) or len(kinds) < len(
        actions
    ):
        raise _unclear(written)
    if not read and not _NOTHING.fullmatch(whole):
        raise _unclear(written)
    return [a | {"price": price} if price and a["type"] == "rights_issue" else a for a in actions]
