"""How much a file may hold. The limits on numbers and dates are in `ledger.values.parsing`."""

from typing import NamedTuple

from ledger.basics.problems import Place, Problem, Refused
from ledger.basics.text import Text

MIB = 2**20


class Limit(NamedTuple):
    """At `most` so many of `what`."""

    most: int
    what: Text

    def check(self, count: int, place: Place) -> None:
        if count > self.most:
            raise self.exceeded(place)

    def exceeded(self, place: Place) -> Refused:
        cause = Text(
            f"The file exceeds the limit of {self.most:,} {self.what.en}.",
            f"文件超出上限：{self.what.zh}最多为 {self.most:,}。",
        )
        remedy = Text(
            "Check that it is the right file. Remove what is not needed, or split it.",
            "请确认文件无误，删去多余内容或拆分文件。",
        )
        return Refused(Problem(cause, remedy, place=place))


FILE_BYTES = Limit(256 * MIB, Text("bytes", "字节数"))
EVENTS = Limit(2_000_000, Text("events", "事件数"))
BRACKETS = Limit(4_000_000, Text("opening brackets", "左括号数"))
EVENT_VALUES = Limit(1_000_000, Text("values in one event", "单个事件中的值的个数"))
NESTING = Limit(40, Text("levels of nesting", "嵌套层数"))
# Each value that is written out earns this many more, so a long file may use aliases freely.
ALIASED_PER_WRITTEN = 10
ALIASED_VALUES = Limit(100_000, Text("values repeated by aliases", "通过别名重复的值的个数"))

UNZIPPED_BYTES = Limit(512 * MIB, Text("bytes when unzipped", "解压后的字节数"))
UNZIPPED_RATIO = Limit(200, Text("times its size when unzipped", "解压后的膨胀倍数"))
SHEETS = Limit(200, Text("sheets", "工作表数"))
ROWS = Limit(1_048_576, Text("rows", "行数"))
COLUMNS = Limit(16_384, Text("columns", "列数"))
CELLS = Limit(10_000_000, Text("cells, empty ones included", "单元格数（含空白）"))
CELL_LENGTH = Limit(131_072, Text("characters in one cell", "单个单元格的字符数"))
WORKBOOK_SECONDS = Limit(120, Text("seconds to open", "打开所需的秒数"))

# A file with more faults than this is the wrong file, and reading stops.
MOST_PROBLEMS = 1000
