"""The one sheet of a file that holds the wanted table."""

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from ledger.basics.problems import Place, Problem, Refused, choose_from
from ledger.basics.text import COMMA, Text
from ledger.intake.files import refusal
from ledger.intake.sheets.grid import Book, Sheet, folded
from ledger.intake.sheets.opening import open_book
from ledger.intake.tables.form import Form
from ledger.intake.tables.headers import Header, find_header, recognised
from ledger.values.parsing import quoted

_OR = Text(" or ", " 或 ")


class Chosen(NamedTuple):
    """`notes` say how the file was saved, and why its other sheets were left."""

    sheet: Sheet
    header: Header
    notes: list[Text]


def _named(book: Book, name: str, file: str) -> Sheet:
    names = [sheet.name for sheet in book.sheets if sheet.name]
    found = [sheet for sheet in book.sheets if sheet.name == name] or [
        sheet for sheet in book.sheets if sheet.name and folded(sheet.name) == folded(name)
    ]
    if found:
        return found[0]
    cause = Text(f"There is no sheet {quoted(name)}.", f"没有名为{quoted(name)}的工作表。")
    remedy = choose_from(name, names) if names else Text("Leave out --sheet.", "请去掉 --sheet。")
    raise refusal(Place(file=file), cause, remedy)


def _no_header(
    file: str, found: list[tuple[Sheet, Header]], form: Form, columns: Mapping[str, str]
) -> Refused:
    if not found:
        cause = Text("The file holds no table.", "文件中没有表格。")
        return refusal(Place(file=file), cause, Text("Check that it was saved.", "请确认已保存。"))
    sheet, header = max(found, key=lambda one: (len(one[1].columns), len(one[1].headings)))
    place = Place(file=file, sheet=sheet.name, row=header.first + 1)
    seen = COMMA.join(quoted(heading.text) for heading in header.headings[:20])
    problems = []
    for group in header.lacks(form, columns):
        names = _OR.join(group[:4])
        cause = Text(
            f"No column was found for {names.en}. The likeliest header has {seen.en}.",
            f"未找到 {names.zh} 对应的列。最接近的表头为{seen.zh}。",
        )
        remedy = Text(
            f"Name it with --column {group[0]}=HEADER, or start from `vestbook template`.",
            f"请用 --column {group[0]}=表头 指定，或使用 vestbook template 生成的模板。",
        )
        problems.append(Problem(cause, remedy, group[0], place))
    return Refused(*problems)


def _rivals(file: str, sheet: Sheet, header: Header) -> list[Problem]:
    problems = []
    for name, headings in header.rivals.items():
        both = COMMA.join(heading.label for heading in headings[:10])
        cause = Text(f"Several columns could be it: {both.en}.", f"有多列可能对应：{both.zh}。")
        remedy = Text(
            f"Choose one with --column {name}=HEADER or its letter, or none with --column {name}=.",
            f"请用 --column {name}=表头或列标 指定其一，或用 --column {name}= 忽略。",
        )
        place = Place(file=file, sheet=sheet.name, row=header.first + 1)
        problems.append(Problem(cause, remedy, name, place))
    return problems


def _left(sheet: Sheet, why: Text) -> Text:
    name = quoted(sheet.name)
    return Text(f"Skipped sheet {name}: {why.en}.", f"已跳过工作表{name}：{why.zh}。")


def choose(path: Path, form: Form, name: str | None, columns: Mapping[str, str]) -> Chosen:
    file = str(path)
    if unknown := [key for key in columns if key not in form.fields]:
        cause = Text("--column names no such field.", "--column 指定的字段不存在。")
        raise Refused(*(Problem(cause, choose_from(key, form.fields), key) for key in unknown))
    book = open_book(path, lambda row: recognised(row, form, columns), name)
    offered = [_named(book, name, file)] if name else [s for s in book.sheets if not s.hidden]
    found = [(s, header) for s in offered if (header := find_header(s, form, columns))]
    fitting = [(s, header) for s, header in found if not header.lacks(form, columns)]
    fitting = [(s, h) for s, h in fitting if any(map(any, s.rows[h.last + 1 :]))] or fitting[:1]
    if not fitting:
        raise _no_header(file, found, form, columns)
    if len(fitting) > 1:
        names = COMMA.join(quoted(sheet.name) for sheet, _ in fitting)
        cause = Text(
            f"Several sheets hold such a table: {names.en}.", f"多张工作表都符合：{names.zh}。"
        )
        raise refusal(Place(file=file), cause, Text("Choose with --sheet.", "请用 --sheet 指定。"))
    sheet, header = fitting[0]
    if problems := _rivals(file, sheet, header):
        raise Refused(*problems)
    where = Place(file=file, sheet=sheet.name).describe()
    notes = [Text(f"Read {where.en}: {book.form.en}.", f"已读取 {where.zh}：{book.form.zh}。")]
    for other in book.sheets:
        if other is not sheet:
            why = Text("it has no such table", "其中没有所需的表格")
            if name or other.hidden:
                why = Text("not chosen", "未选用") if name else Text("it is hidden", "已隐藏")
            notes.append(_left(other, why))
    return Chosen(sheet, header, notes)
