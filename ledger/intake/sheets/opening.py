"""Any spreadsheet file, told by its content and not by its name."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path

from ledger.basics.problems import Refused
from ledger.basics.text import Text
from ledger.intake import limits
from ledger.intake.files import decode, read_bytes, refusal
from ledger.intake.sheets import wrong_files
from ledger.intake.sheets.dbf import is_dbf, read_dbf
from ledger.intake.sheets.delimited import Recogniser, read_delimited
from ledger.intake.sheets.grid import Book, Budget, Tab
from ledger.intake.sheets.markup import is_markup, read_markup, unwrapped
from ledger.intake.sheets.wrong_files import WrongFile

_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_FOLDERS = {"word/": wrong_files.WORD, "ppt/": wrong_files.POWERPOINT}
_FOLDERS |= {"index/document.iwa": wrong_files.NUMBERS, "xl/": wrong_files.DAMAGED}


def _zipped(content: bytes, budget: Budget) -> list[Tab]:
    from ledger.intake.sheets.ods import ods_tabs
    from ledger.intake.sheets.package import Package
    from ledger.intake.sheets.xlsb import xlsb_tabs
    from ledger.intake.sheets.xlsx import xlsx_tabs

    package = Package(content, budget)
    if any(part.flag_bits & 1 for part in package.parts.values()):
        raise WrongFile(*wrong_files.PASSWORD)
    if "mimetype" in package.parts:
        if b"spreadsheet" not in package.read("mimetype"):
            raise WrongFile(*wrong_files.WORD)
        return ods_tabs(package)
    named = [part for kind, part in package.links("").values() if kind == "officeDocument"]
    for part in ("xl/workbook.xml", "xl/workbook.bin", *named):
        if part in package.parts and not part.startswith(("word/", "ppt/")):
            return (xlsb_tabs if part.endswith(".bin") else xlsx_tabs)(package, part)
    found = (why for start, why in _FOLDERS.items() for p in package.parts if p.startswith(start))
    raise WrongFile(*next(found, wrong_files.ARCHIVE))


@contextmanager
def _explained(budget: Budget) -> Iterator[None]:
    try:
        yield
    except Refused:
        raise
    except WrongFile as wrong:
        raise refusal(budget.place, *wrong.args) from None
    except MemoryError:
        cause = Text("The file needs more memory than there is.", "内存不足，无法打开该文件。")
        raise refusal(budget.place, cause, Text("Split it.", "请拆分文件。")) from None
    except ImportError:
        raise
    except Exception as error:
        # A damaged file can make a parser fail in any way at all.
        raise refusal(budget.place, *wrong_files.DAMAGED) from error


def _opened(content: bytes, name: str, budget: Budget, recognise: Recogniser) -> Book:
    workbook = Text("a workbook", "Excel 格式")
    if content.startswith(_ZIP):
        return Book(workbook, _zipped(content, budget))
    if content.startswith(_COMPOUND):
        from ledger.intake.sheets.xls import xls_tabs

        return Book(workbook, xls_tabs(content, budget))
    if is_dbf(content):
        return read_dbf(content, budget)
    wrong_files.check_kind(content, name)
    decoded = decode(unwrapped(content), budget.place.file or name)
    if is_markup(decoded.text):
        return read_markup(decoded, budget)
    return read_delimited(decoded, budget, recognise)


def open_book(path: Path, file: str, recognise: Recogniser) -> Book:
    """`file` is what the user calls it."""
    content, budget = read_bytes(path, file), Budget(file)
    with _explained(budget):
        form, tabs = _opened(content, Path(file).name, budget, recognise)
    limits.SHEETS.check(len(tabs), budget.place)
    return Book(form, [tab._replace(read=cache(_explained(budget)(tab.read))) for tab in tabs])
