"""The one sheet of a file that holds the wanted table."""

from pathlib import Path
from typing import NamedTuple

from ledger.basics.problems import Place, Problem, Refused, choose_from
from ledger.basics.text import COMMA, Text
from ledger.intake.files import refusal
from ledger.intake.sheets.grid import EMPTY, Book, Cell, Sheet, Tab, folded, letters
from ledger.intake.sheets.opening import open_book
from ledger.intake.tables.cells import is_figure
from ledger.intake.tables.form import Field, Form
from ledger.intake.tables.headers import Header, called, find_header, recognised
from ledger.intake.tables.table import Table
from ledger.values.parsing import quoted

_OR = Text(" or ", "或")
_BRIEF = 30


class _Found(NamedTuple):
    tab: Tab
    sheet: Sheet
    header: Header

    @property
    def has_rows(self) -> bool:
        return any(cell.shown for row in self.sheet.rows[self.header.last + 1 :] for cell in row)


def _named(book: Book, name: str, file: str) -> Tab:
    names = [tab.name for tab in book.tabs if tab.name]
    found = [tab for tab in book.tabs if tab.name == name] or [
        tab for tab in book.tabs if tab.name and folded(tab.name) == folded(name)
    ]
    if found:
        return found[0]
    cause = Text(f"There is no sheet {quoted(name)}.", f"没有名为{quoted(name)}的工作表。")
    remedy = choose_from(name, names) if names else Text("Leave out --sheet.", "请去掉 --sheet。")
    raise refusal(Place(file=file), cause, remedy)


def _search(tabs: list[Tab], table: Table, form: Form) -> tuple[list[_Found], list[Refused]]:
    found, unread = [], []
    for tab in tabs:
        try:
            sheet = tab.read()
        except Refused as refused:
            unread.append(refused)
            continue
        if header := find_header(sheet, form, table.settled):
            found.append(_Found(tab, sheet, header))
    return found, unread


def _take(table: Table, found: _Found) -> None:
    header = found.header
    table.sheet, table.grid = found.tab.name, found.sheet
    table.header_row, table.last_header_row = header.first + 1, header.last + 1
    table.headings, table.columns = header.headings, dict(header.columns)
    table.unused = [
        one for one in header.headings if one not in (*header.columns.values(), *header.ignored)
    ]


def _no_header(table: Table, found: list[_Found], form: Form) -> Refused:
    if not found:
        cause = Text("The file holds no table.", "文件中没有表格。")
        remedy = Text("Check that it was saved.", "请确认已保存。")
        return refusal(Place(file=table.file), cause, remedy)
    nearest = max(found, key=lambda one: (len(one.header.columns), len(one.header.headings)))
    _take(table, nearest)
    seen = COMMA.join(quoted(heading.text) for heading in table.headings[:20])
    problems, labels = [], form.labels
    for group in nearest.header.lacks(form, table.settled.columns):
        names, first = _OR.join(labels[name] for name in group[:4]), labels[group[0]]
        cause = Text(
            f"No column was found for {names.en}. The likeliest header has {seen.en}.",
            f"未找到{names.zh}对应的列。最接近的表头为{seen.zh}。",
        )
        remedy = Text(
            f"Name it with --column {first.en}=HEADER, or start from `vestbook template`.",
            f"请用 --column {first.zh}=表头 指定，或使用 vestbook template 生成的模板。",
        )
        problems.append(Problem(cause, remedy, group[0], table.place(table.header_row)))
    return Refused(*problems)


def _check_choices(table: Table, header: Header, form: Form) -> None:
    for name, headings in header.rivals.items():
        both = COMMA.join(heading.label for heading in headings[:10])
        cause = Text(f"Several columns could be it: {both.en}.", f"有多列可能对应：{both.zh}。")
        field, letter = form.labels[name].zh, letters(headings[0].column)
        remedy = Text(
            f"Choose one with --column {name}=HEADER or its letter, or none with --column {name}=.",
            f"请指定其一，如 --column {field}={letter}；都不读取则用 --column {field}=。",
        )
        table.doubtful.update(heading.column for heading in headings)
        table.add([Problem(cause, remedy, name, table.place(table.header_row))])
    for words in table.settled.ignore_columns:
        if not called(header.headings, words) and not (words.isascii() and words.isupper()):
            cause = Text(f"There is no column {quoted(words)}.", f"没有{quoted(words)}这一列。")
            remedy = choose_from(words, [heading.text for heading in header.headings])
            table.refuse(table.header_row, "--ignore-column", cause, remedy)
    table.raise_problems()


def _left(tab: Tab, why: Text) -> Text:
    name = quoted(tab.name)
    return Text(f"Skipped sheet {name}: {why.en}.", f"已跳过工作表{name}：{why.zh}。")


def _fitting(found: list[_Found], table: Table, form: Form) -> list[_Found]:
    fitting = [one for one in found if not one.header.lacks(form, table.settled.columns)]
    return [one for one in fitting if one.has_rows] or fitting[:1]


def _refuse_sheets(table: Table, found: list[_Found], cause: Text) -> Refused:
    _take(table, found[0])
    names = COMMA.join(quoted(one.tab.name) for one in found)
    remedy = Text("Choose with --sheet.", "请用 --sheet 指定。")
    return refusal(Place(file=table.file), cause + names + Text(".", "。"), remedy)


def _goes_on(first: _Found, other: _Found, form: Form) -> bool:
    """Whether a sheet with no header begins with a row like the table's last record."""

    def shape(row: list[Cell]) -> list[object]:
        cells = (row[at] if at < len(row) else EMPTY for at in columns)
        return [cell.shown and (is_figure(cell), cell.shown.isascii()) for cell in cells]

    columns = [h.column for n, h in first.header.columns.items() if n in (*form.keys, *form.values)]
    records = [shape(row) for row in first.sheet.rows[first.header.last + 1 :][:_BRIEF]]
    top = shape(other.sheet.rows[other.header.first])
    figures = any(one and one[1] for one in top if isinstance(one, tuple))
    if other.header.columns or not (all(top) and figures and top in records):
        return False
    # It may only feed the table's formulas.
    key = other.sheet.rows[other.header.first][min(columns)].shown
    return not any(c.uncalculated or c.shown == key for row in first.sheet.rows for c in row)


def choose(table: Table, path: Path, form: Form) -> Form:
    """Gives the table its sheet and its columns, and returns the form with their fields."""
    name = table.settled.sheet
    book = open_book(path, table.file, lambda row: recognised(row, form, table.settled))
    table.sheets = [tab.name for tab in book.tabs if tab.name]
    offered = [_named(book, name, table.file)] if name else [t for t in book.tabs if not t.hidden]
    found, unread = _search(offered, table, form)
    fitting = _fitting(found, table, form)
    if not any(one.has_rows for one in fitting):
        if unread:
            raise unread[0]
        hidden = [] if name else _search([t for t in book.tabs if t.hidden], table, form)[0]
        if hidden := [one for one in _fitting(hidden, table, form) if one.has_rows]:
            cause = Text("The table is only on a hidden sheet: ", "所需表格只在隐藏的工作表中：")
            raise _refuse_sheets(table, hidden, cause)
    if not fitting:
        raise _no_header(table, found, form)
    if len(fitting) > 1:
        cause = Text("Several sheets hold such a table: ", "多张工作表都符合：")
        raise _refuse_sheets(table, fitting, cause)
    if rest := [one for one in found if _goes_on(fitting[0], one, form)]:
        cause = Text("The table may go on, with no header, across: ", "表格可能不带表头地续排于：")
        raise _refuse_sheets(table, [fitting[0], *rest], cause)
    if unread:
        # It may hold a rival table.
        (problem, *_) = unread[0].problems
        remedy = problem.remedy + Text(" Or choose another with --sheet.", "也可用 --sheet 另选。")
        raise Refused(Problem(problem.cause, remedy, place=problem.place))
    tab, _, header = fitting[0]
    _take(table, fitting[0])
    _check_choices(table, header, form)
    where = Place(file=table.file, sheet=tab.name).describe()
    table.notes.append(
        Text(f"Read {where.en}: {book.form.en}.", f"已读取 {where.zh}：{book.form.zh}。")
    )
    for other in book.tabs:
        if other is not tab:
            why = Text("it has no such table", "其中没有所需的表格")
            if name or other.hidden:
                why = Text("not chosen", "未选用") if name else Text("it is hidden", "已隐藏")
            table.notes.append(_left(other, why))
    covers = [one.sheet.rows for one in found if one.header.columns.keys().isdisjoint(form.keys)]
    table.elsewhere = [c.shown for rows in covers for row in rows[:_BRIEF] for c in row if c.shown]
    return _with_fields_of(header, form)


def _with_fields_of(header: Header, form: Form) -> Form:
    """A column that the form claims has a field of its own."""
    claimed = {
        name: Field(claim[1], (), heading.text)
        for name, heading in header.columns.items()
        if name not in form.fields and form.claim and (claim := form.claim(heading))
    }
    return form._replace(fields={**form.fields, **claimed}, values=(*form.values, *claimed))
