"""A user's file as bytes and as text, in whichever encoding it was saved."""

import codecs
import errno
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from ledger.basics.problems import Place, Problem, Refused
from ledger.basics.text import Text
from ledger.intake import limits
from ledger.intake.garbling import ungarbled

_MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32LE"),
    (codecs.BOM_UTF32_BE, "UTF-32BE"),
    (codecs.BOM_UTF8, "UTF-8"),
    (codecs.BOM_UTF16_LE, "UTF-16LE"),
    (codecs.BOM_UTF16_BE, "UTF-16BE"),
    (b"\x84\x31\x95\x33", "GB18030"),
)
_SAMPLE = 1 << 20
_SAVE_AS_UTF8 = Text(
    "Save it as UTF-8 (in Excel: CSV UTF-8, or xlsx).",
    "请另存为 UTF-8 编码（Excel 中选“CSV UTF-8”或 xlsx）。",
)
_SYSTEM_ERRORS = {
    errno.ENOENT: "文件或文件夹不存在",
    errno.ENOTDIR: "路径中有一段不是文件夹",
    errno.EISDIR: "这是一个文件夹",
    errno.EEXIST: "文件已存在",
    errno.EACCES: "没有权限，或文件正被其他程序占用",
    errno.EPERM: "没有权限",
    errno.EBUSY: "文件正被占用",
    errno.EROFS: "磁盘为只读",
    errno.ENOSPC: "磁盘空间不足",
    errno.EFBIG: "文件过大",
    errno.ENAMETOOLONG: "文件名过长",
    errno.EINVAL: "文件名或路径无效",
    errno.EIO: "磁盘读写错误",
}


class Decoded(NamedTuple):
    """`text` has no byte-order mark, and every line ends with a line feed."""

    text: str
    encoding: str


def refusal(place: Place, cause: Text, remedy: Text, field: str | None = None) -> Refused:
    return Refused(Problem(cause, remedy, field, place))


def why_failed(error: OSError) -> Text:
    """The system words its errors in English, whatever the user's language."""
    code = errno.errorcode.get(error.errno or 0, type(error).__name__)
    return Text(error.strerror or code, _SYSTEM_ERRORS.get(error.errno or 0, f"系统错误 {code}"))


def at_home(path: Path) -> Path:
    """PowerShell leaves `~` as it is. `~$名单.xlsx` is a name like any other."""
    return path.expanduser() if path.parts[:1] == ("~",) else path


def read_bytes(path: Path, file: str | None = None) -> bytes:
    place = Place(file=file or str(path))
    try:
        path = at_home(path)
        limits.FILE_BYTES.check(path.stat().st_size, place)
        content = bytearray()
        with path.open("rb") as stream:
            # A pipe has no size to check beforehand.
            while block := stream.read(limits.MIB):
                content += block
                limits.FILE_BYTES.check(len(content), place)
        return bytes(content)
    except (FileNotFoundError, NotADirectoryError, ValueError):
        cause = Text("There is no such file.", "文件不存在。")
        remedy = Text("Check its name and folder.", "请核对文件名和路径。")
    except OSError as error:
        why = why_failed(error)
        cause = Text(f"The file cannot be read ({why.en}).", f"无法读取文件（{why.zh}）。")
        remedy = Text(
            "Name a file that you may read, and close it in other programs.",
            "请确认这是有权读取的文件，且未被其他程序占用。",
        )
    raise refusal(place, cause, remedy)


@contextmanager
def writing(path: Path) -> Iterator[None]:
    """Turns the failure to write a file into a refusal."""
    try:
        yield
    except OSError as error:
        why = why_failed(error)
        cause = Text(f"The file cannot be written ({why.en}).", f"无法写入文件（{why.zh}）。")
        remedy = Text(
            "Check its folder, and close it in other programs.",
            "请核对路径，并确认文件未被其他程序占用。",
        )
        raise refusal(Place(file=str(path)), cause, remedy) from None


def _unmarked_utf16(sample: bytes) -> str | None:
    """Digits and separators leave a zero in every other byte."""
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) * 10 <= len(sample) or min(even, odd) * 4 > max(even, odd):
        return None
    return "UTF-16LE" if odd > even else "UTF-16BE"


def _only_looks_like_utf8(content: bytes, text: str) -> bool:
    """A few names in GB2312, like 郑伟, happen to be valid UTF-8 for letters of no language."""
    if text.isascii() or re.search("[^\x00-\u07ff]", text):
        return False
    with suppress(UnicodeDecodeError):
        content.decode("gb2312")
        return bool(re.search("(?<![A-Za-z\x80-\u07ff])[\xa1-\u07ff]{2,}(?![A-Za-z])", text))
    return False


def _reads_as_chinese(text: str) -> bool:
    """Most bytes are valid GB18030, so Big5 or a Western code page shows only as nonsense."""
    wide = re.sub("[\x00-\x7f]+", "", text[:_SAMPLE]) or re.sub("[\x00-\x7f]+", "", text)
    common = len(wide.encode("gb2312", "ignore")) // 2
    alien = len(re.findall("[\u0370-\u04ff\u2500-\u257f\u3040-\u312f\ue000-\uf8ff]", wide))
    inside_words = len(re.findall("[A-Za-z][^\x00-\x7f][a-z]", text[:_SAMPLE]))
    return common * 3 >= len(wide) and max(alien * 6, inside_words * 2) <= len(wide)


def _is_broken_utf8(content: bytes) -> bool:
    text = content[:_SAMPLE].decode("utf-8", "replace")
    return len(re.findall("[\u4e00-\u9fff]", text)) > 2 * text.count("\ufffd")


def _decoded(content: bytes, file: str) -> Decoded:
    marked = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    encoding = marked or _unmarked_utf16(content[:4096]) or "UTF-8"
    unsure = not marked and encoding == "UTF-8"
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        if unsure and not _is_broken_utf8(content):
            with suppress(UnicodeDecodeError):
                if _reads_as_chinese(text := content.decode("gb18030")):
                    return Decoded(text, "GB18030")
        line = content.count(b"\n", 0, error.start) + 1
        cause = Text(
            "The encoding is not UTF-8, UTF-16 or GB18030 throughout.",
            "文件编码不是 UTF-8、UTF-16 或 GB18030，或混用了多种编码。",
        )
        raise refusal(Place(file=file, line=line), cause, _SAVE_AS_UTF8) from None
    if unsure and _only_looks_like_utf8(content, text):
        return Decoded(content.decode("gb18030"), "GB18030")
    return Decoded(text, encoding)


def decode(content: bytes, file: str) -> Decoded:
    text, encoding = _decoded(content, file)
    text = ungarbled(text.removeprefix("\ufeff"), encoding, file)
    # Files joined end to end keep their marks, and DOS ends one with Ctrl-Z.
    text = text.replace("\ufeff", "").rstrip("\x1a\x00")
    if "\x00" in text:
        cause = Text("This is not a text file.", "这不是文本文件。")
        raise refusal(Place(file=file), cause, _SAVE_AS_UTF8)
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return Decoded(text, encoding)
