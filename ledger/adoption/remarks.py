"""When and why someone left, from words such as 2023.8辞职 or 已于2024年10月15日退休，待回购."""

import re
import unicodedata
from calendar import monthrange
from datetime import date, timedelta
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from ledger.basics.text import Text
from ledger.basics.vocabulary import REASONS
from ledger.intake.importers.reasons import reason_called, vagueness
from ledger.values.days import in_digits
from ledger.values.parsing import BadValue, quoted

_WHEN = re.compile(
    r"(?<![\d.])(?:(?P<y>(?:19|20)\d\d|[12]\d(?=[.年]\d))[-/.年](?P<m>\d\d?)(?!季)"
    r"(?:[-/.月](?P<d>\d\d?)(?![\d股份])[日号]?|月份?[底末初中]?)?"
    r"|(?P<yy>20\d\d)(?P<mm>[01]\d)(?P<dd>[0-3]\d)?)(?![\d股份元万%])"
)
# A remark with one of these speaks of leaving, and must be understood.
_HINT = re.compile(
    "[辞离调降][职任岗动离退级]|退休|内退|返聘|裁员|解[聘雇]|解除劳动|开除|身故|死亡|去世|病[故逝]|工亡|殉职"
    "|丧失|续[约签]|合同(到期|期满)|违[法纪规]|(任|当选|成为).{0,4}(监事|独立董事|独董)|职务变|控制权|退出"
    "|离司|解约|不再任职|协商解除|终止劳动"
    "|resign|quit|retire|left|dismiss|laidoff|layoff|death|died|transfer"
)
_NOT_YET = re.compile("[拟将待否]|预计|计划|即将|可能|申请")
# A date beside one of these is that matter's, and not the departure's.
_OTHER_MATTER = re.compile("回购|注销|解除限售|解锁|归属|行权|授予|入职|作废|决议|公告|审议")
# What else a register's remarks give a date for.
_HARMLESS = re.compile(
    "[升聘任调转]|更名|改名|曾用名|入司|加入|缴|认购|登记|上市|派|分红|股|税|考核|绩效|评|账户|签|假|更新|核对|确认"
    "|质押|冻结|锁定|限售|期|join|hire|promot|grant|vest"
)
_BREAK = re.compile("[,;。|]")
_WORDS = re.compile(r"[^\W\d]+(,[^\W\d]+|\([^\W\d]+\))?")
_LONGEST_REASON = 20
# Closer than this, two dates are two accounts of one departure.
_APART = timedelta(days=60)


class Leaving(NamedTuple):
    """`first` and `last` differ where only the month is given."""

    first: date
    last: date
    reason: str


def _unclear(written: str, cause: Text) -> BadValue:
    shown = quoted(" ".join(written.replace("|", " ").split()))
    remedy = Text(
        "Write the last day of service and the reason, like 2023-08-15 辞职.",
        "请写明最后在职日和原因，如“2023-08-15 辞职”。",
    )
    return BadValue(Text(f"{shown} {cause.en}", f"{shown}{cause.zh}"), remedy)


def _span(found: re.Match[str], written: str) -> tuple[date, date]:
    year, month, day = (int(found[part] or found[part * 2] or 0) for part in "ymd")
    year += 2000 * (year < 100)
    try:
        return date(year, month, day or 1), date(year, month, day or monthrange(year, month)[1])
    except ValueError:
        raise _unclear(written, Text("has no such date.", "中的日期不存在。")) from None


def _reasons(text: str) -> list[tuple[int, int]]:
    """Where each reason stands: the longest known words around each hint of one."""
    spans: list[tuple[int, int]] = []
    for hint in _HINT.finditer(text):
        at = hint.start()
        if spans and at < spans[-1][1]:
            continue
        around = [
            (start, end)
            for start in range(max(at - _LONGEST_REASON, spans[-1][1] if spans else 0), at + 1)
            for end in range(hint.end(), min(start + _LONGEST_REASON, len(text)) + 1)
            if _WORDS.fullmatch(text, start, end)
            if vagueness(text[start:end]) < len(REASONS)
        ]
        spans.append(max(around, key=lambda span: span[1] - span[0], default=hint.span()))
    return spans


def _day_of(text: str, start: int, end: int) -> re.Match[str] | None:
    """The date before the reason, or else the one after it, unless another matter claims it."""
    dates = list(_WHEN.finditer(text))
    own = [
        found
        for found in dates
        if not _OTHER_MATTER.match(text[found.end() :].lstrip("已完成办理"))
        if not _OTHER_MATTER.search(re.split(r"[,;。|\d]", text[: found.start()])[-1])
    ]
    before = [found for found in own if found.end() <= start][-1:]
    after = [found for found in own if found.start() >= end][:1]
    between = [(f, text[f.end() : start]) for f in before] + [
        (f, text[end : f.start()]) for f in after
    ]
    nearest = min(between, key=lambda pair: bool(_BREAK.search(pair[1])), default=None)
    return nearest[0] if nearest else None


def _surest(words: list[str], written: str) -> str:
    """Of 已离职 and 因公身故, the second says more."""
    sure = {reason_called(one, [], treated=True) for one in words if vagueness(one) == 1}
    if len(sure) > 1:
        raise _unclear(written, Text("gives several reasons.", "含有多个原因。"))
    return min(words, key=vagueness)


def dates_a_leaving(written: str) -> bool:
    text = in_digits(written[:300].lower())
    return bool(_HINT.search(text) and _WHEN.search(text))


def dates_something_unknown(written: str) -> bool:
    """No list has every word for leaving, so a date beside words that are not known may be one."""
    text = in_digits(written[:300].lower())
    known = any(words.search(text) for words in (_HINT, _OTHER_MATTER, _HARMLESS))
    return bool(_WHEN.search(text)) and not known


@lru_cache(maxsize=4096)
def leavings(written: str) -> tuple[Leaving, ...]:
    """Cells are joined by `|`. Words that speak of no departure give none."""
    text = unicodedata.normalize("NFKC", written[:300]).lower()
    text = re.sub(r"(?<=\d)\s+(?=\d)", ",", in_digits(text))
    text = "".join(text.split())
    reasons: dict[tuple[date, date], list[str]] = {}
    for start, end in _reasons(text):
        if text[:start].endswith(("未", "没有", "无")):
            continue
        if _NOT_YET.search(_BREAK.split(text[:start])[-1]):
            raise _unclear(written, Text("may not have happened.", "可能尚未发生。"))
        if not (found := _day_of(text, start, end)):
            raise _unclear(written, Text("does not say when.", "未注明日期。"))
        reasons.setdefault(_span(found, written), []).append(text[start:end])
    # 2023.8退休 beside a column that says 2023-08-15 is one departure.
    for month in [span for span in reasons if span[0] < span[1]]:
        if day := next((d for d in reasons if month[0] <= d[0] == d[1] <= month[1]), None):
            reasons[day] += reasons.pop(month)
    spans = sorted(reasons)
    if any(later[0] - earlier[1] < _APART for earlier, later in pairwise(spans)):
        raise _unclear(written, Text("gives several dates.", "含有多个日期。"))
    return tuple(Leaving(*span, _surest(reasons[span], written)) for span in spans)
