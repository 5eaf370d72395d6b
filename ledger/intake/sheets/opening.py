"""Any spreadsheet file, told by its content and not by its name."""

import marshal
import os
import subprocess
import sys
from pathlib import Path

from ledger.basics.problems import Place
from ledger.basics.text import Text
from ledger.intake import limits
from ledger.intake.files import decode, read_bytes, refusal
from ledger.intake.sheets.delimited import Recogniser, read_delimited
from ledger.intake.sheets.grid import Book, Sheet
from ledger.intake.sheets.markup import MARKUP, read_markup

_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def _workbook(content: bytes, place: Place, only: str | None) -> list[Sheet]:
    try:
        done = subprocess.run(
            [sys.executable, "-P", "-m", "ledger.intake.sheets.worker"],
            input=marshal.dumps((content, only)),
            capture_output=True,
            timeout=limits.WORKBOOK_SECONDS.most,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
        )
    except subprocess.TimeoutExpired:
        raise limits.WORKBOOK_SECONDS.exceeded(place) from None
    if done.returncode == 0:
        answer = marshal.loads(done.stdout)
    elif b"ImportError" in done.stderr or b"ModuleNotFoundError" in done.stderr:
        cause = Text("python-calamine cannot be loaded.", "无法加载 python-calamine。")
        remedy = Text("Install it again, or use CSV.", "请重新安装，或改用 CSV 文件。")
        raise refusal(place, cause, remedy)
    else:
        answer = "WORKBOOK_MEMORY" if b"memory allocation" in done.stderr else "damaged"
    if answer == "password":
        cause = Text("The workbook has a password.", "工作簿设有密码。")
        raise refusal(place, cause, Text("Save a copy without it.", "请另存一份不加密的副本。"))
    if answer == "damaged":
        cause = Text("The file is damaged, or is not a workbook.", "文件已损坏，或不是工作簿。")
        remedy = Text("Open it in Excel and save it as xlsx.", "请用 Excel 打开后另存为 xlsx。")
        raise refusal(place, cause, remedy)
    if isinstance(answer, str):
        raise getattr(limits, answer).exceeded(place)
    return [Sheet(*sheet) for sheet in answer]


def open_book(path: Path, recognise: Recogniser, only: str | None = None) -> Book:
    """With `only`, a workbook's other sheets come back empty."""
    content, file = read_bytes(path), str(path)
    if content.startswith((_ZIP, _COMPOUND)):
        return Book(Text("a workbook", "工作簿"), _workbook(content, Place(file=file), only))
    if content.startswith(b"%PDF"):
        cause = Text("This is a PDF, not a spreadsheet.", "这是 PDF 文件，而非表格。")
        remedy = Text("Copy its table into Excel.", "请将其中的表格复制到 Excel。")
        raise refusal(Place(file=file), cause, remedy)
    decoded = decode(content, file)
    if MARKUP.match(decoded.text):
        return read_markup(decoded, file)
    return read_delimited(decoded, file, recognise)
