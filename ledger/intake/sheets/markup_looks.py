"""How a page's styles, or those of Excel 2003 XML, make a cell look."""

import re
from functools import lru_cache
from typing import NamedTuple

Attributes = dict[str, str]

_RULE = re.compile(r"([^{}]*+)(?:\{([^{}]*+)\}?|\}|\Z)")
_FORMAT = re.compile(r"""mso-number-format\s*:\s*(?:"((?:[^"\\]|\\.)*+)"|'([^']*+)'|([^;]*+))""")
_ESCAPE = re.compile(r"\\([0-9A-Fa-f]{4})|\\(.)")
_NAMED_FORMATS = {"percent": "0%", "short date": "ymd", "medium date": "ymd", "long date": "ymd"}
_NAMED_FORMATS |= {"general date": "ymd", "fixed": "0.00", "standard": "0.00", "currency": "0.00"}
_NAMED_FORMATS |= {"general number": "", "scientific": ""}


class Look(NamedTuple):
    struck: bool = False
    raised: bool = False
    hidden: bool = False
    format: str = ""

    def within(self, outer: "Look") -> "Look":
        if outer is PLAIN:
            return self
        return Look(
            self.struck or outer.struck,
            self.raised or outer.raised,
            self.hidden or outer.hidden,
            self.format or outer.format,
        )


PLAIN = Look()
_OF_TAGS = dict.fromkeys(("s", "strike", "del"), Look(struck=True)) | {"sup": Look(raised=True)}


def _format(code: str) -> str:
    return _NAMED_FORMATS.get(code.strip().lower(), code)


@lru_cache(maxsize=256)
def _declared(css: str) -> Look:
    words, found = "".join(css.lower().split()), _FORMAT.search(css)
    code = "".join(found.groups("")) if found else ""
    return Look(
        bool(re.search(r"line-through(?!:none)", words)),
        "vertical-align:super" in words,
        "display:none" in words or "visibility:hidden" in words,
        _format(_ESCAPE.sub(lambda sign: sign[2] or chr(int(sign[1], 16)), code)),
    )


class Looks:
    """The look of each class. A rule counts by the last class or id that its selector names."""

    def __init__(self) -> None:
        self.classes: dict[str, Look] = {}

    def add_rules(self, css: str) -> None:
        for selectors, declared in _RULE.findall(css):
            if (look := _declared(declared)) != PLAIN:
                for name in re.findall(r"[.#]([\w-]++)(?:\s++t[dh])?\s*+(?:,|\Z)", selectors):
                    self.classes[name] = look.within(self.classes.get(name, PLAIN))

    def add_style(self, said: Attributes) -> None:
        look = Look(said.get("strikethrough") == "1", format=_format(said.get("format", "")))
        self.classes[said.get("id", "")] = look.within(
            self.classes.get(said.get("parent", ""), PLAIN)
        )

    def of(self, tag: str, said: Attributes) -> Look:
        look = _OF_TAGS.get(tag, PLAIN)
        if not said:
            return look
        for name in " ".join(said.get(key, "") for key in ("class", "id", "styleid")).split():
            look = self.classes.get(name, PLAIN).within(look)
        if said.get("hidden", "0") != "0":
            look = look._replace(hidden=True)
        # LibreOffice gives two languages and then the format.
        if code := said.get("sdnum", "").split(";", 2)[2:]:
            look = look._replace(format=code[0])
        return _declared(said["style"]).within(look) if "style" in said else look
