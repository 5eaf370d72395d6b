"""Units, as a header, a cell or a line beside the table states them."""

import re
from typing import NamedTuple

from ledger.intake.sheets.grid import simplified

_SCALES = {"": 1, "百": 100, "千": 1000, "万": 10**4, "十万": 10**5, "百万": 10**6, "亿": 10**8}
_SCALES |= {"萬": 10**4, "千万": 10**7, "wan": 10**4, "10k": 10**4, "10000": 10**4, "0000": 10**4}
_SCALES |= {"tenthousand": 10**4, "thousand": 1000, "1000": 1000, "000": 1000, "k": 1000}
_SCALES |= {"million": 10**6, "w": 10**4}
_SCALE = "|".join(sorted(filter(None, _SCALES), key=len, reverse=True))
_CURRENCY = "人民币|rmb|cny|¥"
_UNIT = re.compile(
    f"(?:单位:?|units?:)?(?:in)?(?:{_CURRENCY})?(?:({_SCALE})s?(?:of)?)?"
    f"(股|份|shares?|元|yuan|{_CURRENCY})?(?:人民币)?(?:/股|每股|/share|pershare)?"
)
_STATED = re.compile(
    r"(?:单位(?:均?[为是]:?|:|(?=[百千万][股份元]))|units?:)(?=([^()。;]{1,30}))|[以按]([^,。]{1,3}?)(?:为单位|计)"
)
# Where a unit ends and the line's next label begins.
_AFTER_UNIT = re.compile(
    r"(?<=[万千亿][股份元])|(?<=shares)|(?:币种|日期|数量|金额|价格|单位|截[至止]).*"
)
_BRACKETED = re.compile(r"[(\[【]([^()\[\]【】]*)[)\]】]")
_FOREIGN = re.compile(
    r"港[元币]|美[元金]|欧元|usd|hkd|eur\b|[$€£]|\((手|lots?|m[mn]?|hundreds?|[x×*]10+)\)|/10股"
)


class Unit(NamedTuple):
    """`of` is shares, yuan or percent, or None where a bare 万 leaves it open."""

    scale: int
    of: str | None
    words: str


def unit_of(words: str) -> Unit | None:
    """The unit that folded words name, if they are nothing else."""
    if words in ("%", "百分比"):
        return Unit(1, "percent", words)
    found = _UNIT.fullmatch(re.sub("[,']", "", words))
    if not found or not (found[1] or found[2]):
        return None
    of = found[2] and ("shares" if found[2] in ("股", "份", "share", "shares") else "yuan")
    return Unit(_SCALES[found[1] or ""], of, words)


def is_foreign(header: str) -> bool:
    """Another currency, or lots of shares (手): not what the ledger counts."""
    return bool(_FOREIGN.search(header))


def without_brackets(words: str) -> str:
    return _BRACKETED.sub("", words)


def split_unit(header: str) -> tuple[str, Unit | None]:
    """A folded header's words, and its unit: 获授数量(万股), 获授数量/万股, 获授万股, 比例%."""
    for found in _BRACKETED.finditer(header):
        for part in (found[1], *re.split("[,;、]", found[1])):
            if unit := unit_of(part):
                return header.replace(found[0], ""), unit
    tail = re.search(
        r"[/,:_-]?(单位:.+|(?:in)?(?:10k|wan|thousands)|[十百千]?[万萬亿千][股份元]|(?<!\d)%)$|[/,:-]([股份元].*)$",
        header,
    )
    if tail and (unit := unit_of(tail[1] or tail[2])):
        return header[: tail.start()], unit
    named = re.search("万[股份]", header)
    return header, unit_of(named[0]) if named else None


def _stated(line: str) -> list[str]:
    words = re.sub(r"(?<=\d),(?=000)", "", simplified(line).replace("元/股", "元"))
    lists = (re.split("[、,/和及]", one or other)[:3] for one, other in _STATED.findall(words))
    return [_AFTER_UNIT.split(part)[0] for parts in lists for part in parts]


def stated_units(line: str) -> list[Unit]:
    """The units of a line like 单位：万股、元."""
    return [unit for part in _stated(line) if (unit := unit_of(part))]


def states_foreign_unit(line: str) -> bool:
    return any(part == "手" or is_foreign(part) for part in _stated(line))


def hinted_units(line: str) -> list[Unit]:
    """The units in a title's brackets, in a cell by themselves, or named without a figure."""
    words = simplified(line)
    named = re.findall(
        r"(?<![\d.一二三四五六七八九十百千])万[股份]|(?<=in)[\w,]{1,12}shares", words
    )
    hints = (part for part in (words, *_BRACKETED.findall(words), *named) if not part.isdigit())
    return [unit for part in hints if (unit := unit_of(part))]
