"""Files that are given in place of a spreadsheet, and what to do with each."""

import re

from ledger.basics.text import Text


class WrongFile(Exception):
    """Carries a cause and a remedy."""


def _other(en: str, zh: str) -> tuple[Text, Text]:
    cause = Text(f"This is {en}, not a spreadsheet.", f"这是{zh}，而非表格。")
    return cause, Text("Copy its table into Excel.", "请将其中的表格复制或录入到 Excel。")


WORD = _other("a Word document", " Word 文档")
POWERPOINT = _other("a PowerPoint file", " PowerPoint 文件")
NUMBERS = (
    Text("This is a file of Apple's Numbers.", "这是 Apple Numbers 文件。"),
    Text("Export it for Excel.", "请导出为 Excel 文件。"),
)
PASSWORD = (
    Text("The workbook has a password.", "工作簿设有密码。"),
    Text("Save a copy without it.", "请另存一份不加密的副本。"),
)
ARCHIVE = (
    Text("This is a zip or another archive, not a workbook.", "这是压缩包，而非工作簿。"),
    Text("Unpack it, and give the file inside.", "请先解压，再导入其中的文件。"),
)
DAMAGED = (
    Text("The file is damaged or cut short.", "文件已损坏或不完整。"),
    Text(
        "Fetch it again, or open it in Excel and save it as xlsx.",
        "请重新获取，或用 Excel 打开后另存为 xlsx。",
    ),
)
WEB_PAGE = (
    Text(
        "This is a web page with no table, such as a sign-in page that a download gave.",
        "这是不含表格的网页，可能是下载时得到的登录页或错误页。",
    ),
    Text("Sign in, and download the file again.", "请登录后重新下载。"),
)
FRAMES = (
    Text(
        "This is a web page whose sheets Excel saved in a folder beside it, so it has no table.",
        "这是 Excel 另存的网页，表格在旁边的文件夹中，不在本文件内。",
    ),
    Text("Open it in Excel and save it as xlsx.", "请用 Excel 打开后另存为 xlsx。"),
)
_LOCK = (
    Text(
        "This is the lock file that is kept beside an open workbook.",
        "这是工作簿打开期间生成的临时锁定文件。",
    ),
    Text("Give the workbook itself, whose name has no ~.", "请选择文件名不带 ~ 的工作簿本身。"),
)
_ENCRYPTED = (
    Text(
        "The file is not text or a workbook. The company's software may have encrypted it.",
        "文件既不是文本也不是工作簿，可能已被公司的文档加密软件加密。",
    ),
    Text("Have it decrypted, or paste its table into a CSV file.", "请申请解密后再导入。"),
)
_SHORTCUT = (
    Text("This is a shortcut to a file.", "这是快捷方式。"),
    Text("Give the file itself.", "请选择它所指向的文件。"),
)
_EVENTS = (
    Text(
        "This is JSON or a file of events, not a spreadsheet.", "这是 JSON 或事件文件，而非表格。"
    ),
    Text("Use vestbook record FILE.", "请使用 vestbook record 文件。"),
)
_BY_START = {
    rb"\s{0,9}%PDF": _other("a PDF", " PDF 文件"),
    rb"\{\\rtf": WORD,
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|BM.{4}\0{4}|RIFF": _other("a picture", "图片"),
    rb"Rar!\x1a|7z\xbc\xaf|\x1f\x8b|PK\x05\x06": ARCHIVE,
    rb'(\xef\xbb\xbf)?(\s*+\[?\s*+\{\s*+"|(#[^\n]*\n|\s)*+- \{?type:)': _EVENTS,
    rb"L\0\0\0\x01\x14\x02": _SHORTCUT,
    rb"%TSD-Header|.{0,40}(E-SafeNet|Esafenet)": _ENCRYPTED,
}


def check_kind(content: bytes, name: str) -> None:
    """Tells a wrong file by how it begins."""
    # Office's lock file is the length of the user's name, and that name, padded.
    padded = (
        len(content) in (162, 165) and content[0] < 55 and content[50:54] in (b"    ", bytes(4))
    )
    if padded or (len(content) < 512 and name.startswith(("~$", ".~"))):
        raise WrongFile(*_LOCK)
    for start, wrong in _BY_START.items():
        if re.match(start, content, re.DOTALL):
            raise WrongFile(*wrong)
    if (
        len(re.findall(rb"[\x01-\x08\x0e-\x19]", content[:2000])) > 80
        and not content.startswith((b"\xff\xfe", b"\xfe\xff"))
        and content[:2000].count(0) < 40
    ):
        raise WrongFile(*_ENCRYPTED)
