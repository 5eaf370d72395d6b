"""UTF-8 that was read in another code page and saved again, as PowerShell 5.1's `>` does."""

import re
from contextlib import suppress

from ledger.basics.problems import Place, Problem, Refused
from ledger.basics.text import Text

# What a console reads in: Chinese Windows, then the others.
_CODE_PAGES = ("gb18030", "cp437", "cp850", "cp1252")
_ZIP = "PK\x03\x04"
_WRITE_AGAIN = Text(
    "Write the file again with --output FILE in place of >.",
    "请改用 --output 文件名 重新生成，不要用 >。",
)
_CHINESE_IN_UTF8 = re.compile(
    rb"(?:[\xe4-\xe9][\x80-\xbf]{2}|\xe3\x80[\x80-\xbf]|\xef\xbc[\x80-\xbf])+"
)
_SAMPLE = 1 << 16


def _bytes(text: str, code_page: str, errors: str) -> bytes:
    if code_page != "gb18030":
        return text.encode(code_page, errors)
    # Windows reads the byte 0x80 as the euro sign.
    return b"\x80".join(part.encode(code_page, errors) for part in text.split("€"))


def _is_garbled(runs: list[str], code_page: str) -> bool:
    """Real Chinese seldom spells even two characters of UTF-8 in a row."""
    content = _bytes(" ".join(runs), code_page, "replace")
    found = [len(one) for one in _CHINESE_IN_UTF8.findall(content)]
    longest, size = max(found, default=0), len(content) - len(runs) + 1
    return longest >= 15 or (longest >= 6 and sum(found) > 0.6 * size)


def ungarbled(text: str, encoding: str, file: str) -> str:
    """The text as it was written. Where a character was lost on the way, it is refused."""
    if encoding == "UTF-16LE" and text.startswith(_ZIP):
        cause = Text(
            "This workbook or document was saved as text, which ruined it. "
            "PowerShell's > does this.",
            "该工作簿或文档被当作文本保存，已经损坏。PowerShell 的 > 会造成这种情况。",
        )
        raise Refused(Problem(cause, _WRITE_AGAIN, place=Place(file=file)))
    if text.isascii():
        return text
    first = re.search(r"[^\0-\x7f]", text)
    start = first.start() if first else 0
    runs = re.findall(r"[^\0-\x7f]+", text[start : start + _SAMPLE])
    garbled = [one for one in _CODE_PAGES if _is_garbled(runs, one)]
    for code_page in garbled:
        with suppress(UnicodeError):
            return _bytes(text, code_page, "strict").decode("utf-8")
    if garbled:
        cause = Text(
            "The Chinese is garbled: UTF-8 was read as another code page, such as GBK, and some of "
            "it was lost. PowerShell's > and | do this.",
            "文件中的中文已成乱码：UTF-8 被当作 GBK 等编码读取，部分字符已丢失。"
            "PowerShell 的 > 和 | 会造成这种情况。",
        )
        place = Place(file=file, line=text.count("\n", 0, start) + 1)
        raise Refused(Problem(cause, _WRITE_AGAIN, place=place))
    return text
