"""Web pages and Excel 2003 XML, which HR systems and registrars' sites save under the name .xls."""

import re
from html import unescape

from ledger.basics.problems import Place
from ledger.basics.text import Text
from ledger.intake import limits
from ledger.intake.files import Decoded
from ledger.intake.sheets.grid import Book, Cell, Merge, Sheet

MARKUP = re.compile(
    r"\s*+<(\?xml|!doctype|!--|html|head|body|meta|style|table|div|workbook)", re.IGNORECASE
)
# Each branch either stops at the next "<" or takes the rest of the text, so the scan is linear.
_TOKEN = re.compile(
    r"<!--.*?(?:-->|\Z)|<(script|style|comment)\b[^<>]*+(?<!/)>.*?(?:</\1|\Z)>?"
    r"|<!\[CDATA\[(?P<raw>.*?)(?:\]\]>|\Z)"
    r"|<(?P<end>/?)(?:\w++:)?(?P<tag>[\w!?]++)(?P<attributes>[^<>]*+)>|(?P<text><?[^<]*+)",
    re.DOTALL | re.IGNORECASE,
)
_COUNT = re.compile(r"\b(colspan|rowspan|mergeacross|mergedown|index) ?= ?[\"']?([0-9]{1,9})")
_ENTITY = re.compile(r"&#?\w{1,10};")
_NAME = re.compile(r'Name="([^"]*+)"')


class _Tables:
    def __init__(self, place: Place) -> None:
        self.place = place
        self.sheets: list[Sheet] = []
        self.name: str | None = None
        self.cells = 0
        self.start()

    def start(self) -> None:
        self.rows: list[list[Cell]] = []
        self.merges: list[Merge] = []
        self.taken_until: dict[int, int] = {}
        self.parts: list[str] | None = None
        self.column = 0

    def grow(self, cells: int) -> None:
        self.cells += cells
        limits.CELLS.check(self.cells, self.place)

    def end_cell(self) -> None:
        if self.parts is not None:
            text = "".join(self.parts)
            limits.CELL_LENGTH.check(len(text), self.place)
            self.rows[-1][-1], self.parts = text, None

    def end_table(self) -> None:
        self.end_cell()
        if self.rows:
            self.sheets.append(
                Sheet(self.name or str(len(self.sheets) + 1), self.rows, self.merges)
            )
            limits.SHEETS.check(len(self.sheets), self.place)
            self.name = None
        self.start()

    def row(self, counts: dict[str, int]) -> None:
        self.end_cell()
        more = max(1, counts.get("index", 0) - len(self.rows))
        limits.ROWS.check(len(self.rows) + more, self.place)
        self.grow(more)
        self.rows += [[] for _ in range(more)]
        self.column = 0

    def cell(self, counts: dict[str, int]) -> None:
        self.end_cell()
        if not self.rows:
            self.row({})
        row, column = len(self.rows) - 1, max(self.column, counts.get("index", 1) - 1)
        while self.taken_until.get(column, -1) >= row:
            column += 1
        across = max(0, counts.get("mergeacross", counts.get("colspan", 1) - 1))
        down = max(0, counts.get("mergedown", counts.get("rowspan", 1) - 1))
        limits.COLUMNS.check(column + across + 1, self.place)
        more = column + 1 - len(self.rows[-1])
        self.grow(more + across)
        self.rows[-1] += [""] * more
        if across or down:
            self.merges.append((row, column, row + down, column + across))
            self.taken_until |= dict.fromkeys(range(column, column + across + 1), row + down)
        self.column, self.parts = column + across + 1, []

    def tag(self, name: str, attributes: str, closing: bool) -> None:
        if name == "table":
            self.end_table()
        elif name in ("tr", "row", "td", "th", "cell"):
            counts = {key: int(count) for key, count in _COUNT.findall(attributes.lower())}
            if closing:
                self.end_cell()
            else:
                (self.row if name in ("tr", "row") else self.cell)(counts)
        elif name == "worksheet" and (named := _NAME.search(attributes)):
            self.name = _plain(named[1])
        elif name in ("br", "p", "div") and self.parts is not None:
            self.parts.append(" ")


def _plain(text: str) -> str:
    return _ENTITY.sub(lambda entity: unescape(entity[0]), text)


def read_markup(decoded: Decoded, file: str) -> Book:
    tables = _Tables(Place(file=file))
    limits.CELLS.check(decoded.text.count("<") // 4, tables.place)
    outside: list[str] = []
    for token in _TOKEN.finditer(decoded.text):
        if token["tag"]:
            tables.tag(token["tag"].lower(), token["attributes"], bool(token["end"]))
        elif text := token["raw"] or _plain(token["text"] or ""):
            (outside if tables.parts is None else tables.parts).append(text)
    tables.end_table()
    # A page may state its unit in a paragraph, or in a table of its own.
    brief = (sheet for sheet in tables.sheets if len(sheet.rows) < 4)
    outside += [str(cell) for sheet in brief for row in sheet.rows if len(row) < 3 for cell in row]
    around = " ".join(" ".join(outside).split())[: limits.CELL_LENGTH.most]
    form = Text(f"{decoded.encoding} HTML or XML", f"{decoded.encoding} 编码的 HTML 或 XML 表格")
    return Book(form, [sheet._replace(around=around) for sheet in tables.sheets])
