"""Web pages and Excel 2003 XML, which HR systems and registrars' sites save under the name .xls."""

import re
from functools import lru_cache
from html import unescape

from ledger.basics.text import Text
from ledger.intake import limits
from ledger.intake.files import Decoded
from ledger.intake.sheets.grid import Book, Budget
from ledger.intake.sheets.markup_looks import Attributes, Look, Looks
from ledger.intake.sheets.markup_tables import Tables
from ledger.intake.sheets.wrong_files import FRAMES, WEB_PAGE, WORD, WrongFile

_START = re.compile(r"\s*+<(?:[?!]|[a-z][\w:]*+[\s/>])", re.IGNORECASE)
_TABLE = re.compile(r"<table\b[^<>]*+>\s*+<(?:t[rhb]|col|cap)", re.IGNORECASE)
# The standard library's parsers take quadratic time over broken HTML, and refuse broken XML.
# Here each branch either stops at the next "<" or takes the rest, so the scan is linear.
_TOKEN = re.compile(
    r"<!--.*?(?:-->|\Z)|<(script|style|xml|documentproperties|excelworkbook|worksheetoptions)\b"
    r"[^<>]*+(?<!/)>(?P<aside>.*?)(?:</\1|\Z)>?|<!\[CDATA\[(?P<raw>.*?)(?:\]\]>|\Z)"
    r"|<(?P<end>/?)(?:\w++:)?(?P<tag>[\w!?]++)(?P<attributes>[^<>]*+)>|(?P<text><?[^<]*+)",
    re.DOTALL | re.IGNORECASE,
)
_ATTRIBUTE = re.compile(r"""([\w:-]++)(?:\s*+=\s*+(?:"([^"]*+)"|'([^']*+)'|([^\s"']++)))?""")
_ENTITY = re.compile(r"&#?\w{1,10};|&nbsp")


def is_markup(text: str) -> bool:
    return bool(_START.match(text) or ("</t" in text.lower() and _TABLE.search(text, 0, 1000)))


def unwrapped(content: bytes) -> bytes:
    """The pages of a single-file web page (.mht), or else the content as it is."""
    if not re.match(rb"(?i)\s*+(mime-version|from: <saved)", content):
        return content
    from email import message_from_bytes

    parts = message_from_bytes(content.lstrip()).walk()
    pages = (one.get_payload(decode=True) for one in parts if one.get_content_subtype() == "html")
    return b"".join(page for page in pages if isinstance(page, bytes))


def _plain(text: str) -> str:
    return _ENTITY.sub(lambda entity: unescape(entity[0]), text) if "&" in text else text


def _attributes(written: str) -> Attributes:
    found = _ATTRIBUTE.findall(written)
    return {name.rpartition(":")[2].lower(): _plain("".join(rest)) for name, *rest in found}


def read_markup(decoded: Decoded, budget: Budget) -> Book:
    text = decoded.text
    limits.CELLS.check(text.count("<") // 4, budget.place)
    if re.search(r'progid="Word\.|schemas\.microsoft\.com/office/word/2003', text[:2000]):
        raise WrongFile(*WORD)
    is_xml = bool(re.search(r"<(\w+:)?Workbook\b", text[:4000]))
    looks = Looks()
    tables = Tables(budget, is_xml, from_1904=bool(re.search(r"<(\w+:)?Date1904", text)))

    @lru_cache(maxsize=1024)
    def opened(tag: str, written: str) -> tuple[str, Attributes, Look]:
        said = _attributes(written)
        return tag.lower(), said, looks.of(tag.lower(), said)

    for token in _TOKEN.finditer(text):
        aside, raw, end, tag, written, words = token.groups()[1:]
        if tag and end:
            tables.close(tag.lower())
        elif tag:
            tables.open(*opened(tag, written))
            if written.endswith("/") and is_xml:
                tables.close(tag.lower())
        elif aside is not None and token[1].lower() == "style" and is_xml:
            looks.add_style(_attributes(token[0]))
        elif aside is not None and token[1].lower() == "style":
            looks.add_rules(aside)
            opened.cache_clear()
        elif aside is None and (words := raw or _plain(words or "")):
            tables.text(words)
    if not (tabs := tables.tabs()):
        raise WrongFile(*(FRAMES if "<frameset" in text.lower() else WEB_PAGE))
    form = Text(f"{decoded.encoding} HTML or XML", f"{decoded.encoding} 编码的 HTML 或 XML 表格")
    return Book(form, tabs)
