"""dBASE and FoxPro tables, in which the registrar and brokers send their lists."""

from struct import unpack_from

from ledger.basics.text import Text
from ledger.intake.files import decode, refusal
from ledger.intake.sheets.formats import Style, number_cell
from ledger.intake.sheets.grid import EMPTY, Book, Budget, Cell, Grid, tab_of, text_cell

_VERSIONS = b"\x02\x03\x04\x05\x30\x31\x32\x43\x63\x83\x8b\xcb\xf5\xfb"
# A field's name has at most ten bytes, so it is the initials of its pinyin.
_NAMES = {
    "姓名": "XM GDXM GDMC CYRMC CYRXM ZQZHMC ZHMC KHXM KHMC TZZMC YGXM",
    "工号": "GH YGBH YGGH",
    "证券账户": "ZQZH ZQZHHM GDZH GDDM",
    "一码通账户": "YMT YMTH YMTZH YMTZHHM",
    "证件号码": "ZJHM SFZH SFZHM",
    "证券代码": "ZQDM",
    "股份性质": "GFXZ",
    "持有数量": "CYSL CGSL CYGS",
    "限售股数": "XSSL XSGS XSGSL",
    "获授数量": "HSSL SYSL",
    "行权日期": "XQRQ",
    "行权数量": "XQSL",
    "行权价格": "XQJG",
}
_MEANINGS = {name: words for words, names in _NAMES.items() for name in names.split()}


def is_dbf(content: bytes) -> bool:
    if len(content) < 65 or content[0] not in _VERSIONS or content[2] > 12 or content[3] > 31:
        return False
    return content[43:44].isalpha() and b"\r" in content[64 : unpack_from("<H", content, 8)[0]]


def _cell(kind: str, raw: bytes, encoding: str) -> Cell:
    if kind in "IYB" and len(raw) in (4, 8):
        (number,) = unpack_from({"I": "<i", "Y": "<q", "B": "<d"}[kind], raw)
        return number_cell(number / (10**4 if kind == "Y" else 1), Style())
    if kind not in "CVNFDL":
        return EMPTY
    # A field's width may have cut its last character in half.
    text = raw.strip(b" \0").decode(encoding, "replace")
    if kind in "NF" and text.startswith("*"):
        return text_cell("####")
    if kind in "NF" and text.lstrip("-").replace(".", "", 1).isdecimal() and len(text) < 16:
        return number_cell(float(text), Style())
    return text_cell(text)


def read_dbf(content: bytes, budget: Budget) -> Book:
    count, start, size = unpack_from("<IHH", content, 4)
    fields, offset = [], 1
    for at in range(32, start - 32, 32):
        if content[at] == 0x0D:
            break
        name, kind, width = content[at : at + 11], chr(content[at + 11]), content[at + 16]
        fields.append((name.partition(b"\0")[0], kind, slice(offset, offset + width)))
        offset += width
    if offset > size or start + count * size > len(content):
        cause = Text("The DBF table is cut short or damaged.", "DBF 文件不完整或已损坏。")
        raise refusal(budget.place, cause, Text("Download it again.", "请重新下载。"))
    records = [content[at : at + size] for at in range(start, start + count * size, size)]
    words = [name for name, _, _ in fields]
    words += [
        r[part]
        for r in records
        for _, kind, part in fields
        if kind == "C" and r[part][-1:] <= b"\x7f"
    ]
    sample = b"\n".join(word.replace(b"\0", b"") for word in words if not word.isascii())
    encoding = decode(sample, budget.place.file or "").encoding if sample else "GB18030"
    grid = Grid(budget, None)
    for column, (name, _, _) in enumerate(fields):
        header = name.decode(encoding, "replace")
        meaning = _MEANINGS.get(header.upper())
        grid.put(0, column, text_cell(f"{meaning} ({header})" if meaning else header))
    # A deleted record stays in the file, marked with a star.
    for row, record in enumerate((one for one in records if one[:1] != b"*"), 1):
        for column, (_, kind, part) in enumerate(fields):
            grid.put(row, column, _cell(kind, record[part], encoding))
    form = Text(f"a DBF table in {encoding}", f"{encoding} 编码的 DBF 文件")
    return Book(form, [tab_of(None, grid.sheet())])
