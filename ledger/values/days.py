"""The ways that a day is spelled."""

import re
import unicodedata
from datetime import date

_MONTHS = "january february march april may june july august september october november december"
_MONTH_NUMBERS = {
    name[:length]: number
    for number, name in enumerate(_MONTHS.split(), 1)
    for length in (3, 4, len(name))
}
_WEEKDAY = re.compile(
    r"\(?(星期|周)[一二三四五六日天]\)?|,[一二三四五六日]$|^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,?"
)
# A time in another zone may be another day in China, unless it is a date's own midnight.
_TIME = re.compile(
    r"(?:[ t]|(?<=日))(?:00:00(?::00(?:\.0+)?)?(?:z|[+-]00:?00)"
    r"|(?:[上下]午 ?)?[012]?\d:[0-5]\d(?::[0-5]\d(?:\.\d+)?)?(?: ?[ap]m| ?\+08:?00)?)$"
)
_YEAR_FIRST = re.compile(
    r"(\d{4})(?: ?[-/.年] ?(\d{1,2}) ?[-/.月] ?(\d{1,2}) ?[日号.]?|(\d\d)(\d\d)(?:\.0)?)", re.ASCII
)
_YEAR_LAST = re.compile(r"(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4})", re.ASCII)
_NAMED = [
    re.compile(spelling, re.ASCII)
    for spelling in (
        r"(?P<day>\d\d?)(st|nd|rd|th)?[-/ ]?(?P<month>[a-z]+)[-/ .,]{0,2}(?P<year>\d{4}|\d\d)",
        r"(?P<month>[a-z]+)[-/ .]{1,2}(?P<day>\d\d?)(st|nd|rd|th)?[-/ ,]{1,2}(?P<year>\d{4})",
        r"(?P<year>\d{4})[-/ ](?P<month>[a-z]+)[-/ ](?P<day>\d\d?)",
    )
]
_NUMERALS = str.maketrans("〇○零一二三四五六七八九‐‑–—−", "000123456789-----")


def in_digits(text: str) -> str:
    """Chinese numerals below a hundred, and years: 十八 is 18, 二〇二四 is 2024."""
    digits = text.translate(_NUMERALS)
    return re.sub(r"(\d?)十(\d?)", lambda ten: (ten[1] or "1") + (ten[2] or "0"), digits)


def narrowed(text: str) -> str:
    """Full-width characters as plain ones. A raised or circled digit stays: 5① is not 51."""
    if text.isascii():
        return text
    return "".join(
        one if unicodedata.category(one) == "No" else unicodedata.normalize("NFKC", one)
        for one in text
    )


def _bare(text: str) -> str:
    text = " ".join(narrowed(text[:60]).lower().split())
    return _TIME.sub("", in_digits(_WEEKDAY.sub("", text).strip(" \u200b\ufeff"))).strip()


def _order(first: int, second: int) -> bool | None:
    return first > 12 if (first > 12) != (second > 12) else None


def day_first(text: str) -> bool | None:
    """Whether a date that ends with its year begins with its day, where the numbers tell."""
    found = _YEAR_LAST.fullmatch(_bare(text))
    return _order(int(found[1]), int(found[3])) if found else None


def ends_with_year(text: str) -> bool:
    return bool(_YEAR_LAST.fullmatch(_bare(text)))


def _numbers(text: str, begins_with_day: bool | None) -> tuple[int, ...] | None:
    if found := _YEAR_FIRST.fullmatch(text):
        return tuple(int(part) for part in found.groups() if part)
    if found := _YEAR_LAST.fullmatch(text):
        first, second, year = int(found[1]), int(found[3]), int(found[4])
        order = _order(first, second) if begins_with_day is None else begins_with_day
        if order is None and first != second:
            return None
        return (year, second, first) if order else (year, first, second)
    for spelling in _NAMED:
        if (found := spelling.fullmatch(text)) and found["month"] in _MONTH_NUMBERS:
            year = int(found["year"]) + (2000 if len(found["year"]) == 2 else 0)
            return year, _MONTH_NUMBERS[found["month"]], int(found["day"])
    return None


def spelled_day(text: str, begins_with_day: bool | None = None) -> date | None:
    """The one day that the text can mean, or None."""
    numbers = _numbers(_bare(text), begins_with_day)
    try:
        return date(*numbers) if numbers else None
    except ValueError:
        return None
