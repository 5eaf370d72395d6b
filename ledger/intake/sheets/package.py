"""The zipped XML that a workbook is made of, parsed as a stream within the limits."""

import io
import posixpath
from collections.abc import Callable
from xml.parsers import expat
from zipfile import ZipFile

from ledger.intake import limits
from ledger.intake.sheets.grid import Budget

Attributes = dict[str, str]
# Each is given a tag without its prefix, and the text since the tag before.
Opener = Callable[[str, Attributes, str], None]
Closer = Callable[[str, str], None]

_SMALL = 16 * limits.MIB
_DEEPEST = 200


def unprefixed(attributes: Attributes) -> Attributes:
    return {key.rpartition(":")[2]: value for key, value in attributes.items()}


def is_on(value: str | None) -> bool:
    return value in ("1", "true", "on")


def _no_doctype(*_: object) -> None:
    raise ValueError("a workbook declares no entities")


class Package:
    """Writers differ in the case and the slashes of a part's name."""

    def __init__(self, content: bytes, budget: Budget) -> None:
        self.archive, self.budget = ZipFile(io.BytesIO(content)), budget
        listed = self.archive.infolist()
        size = sum(part.file_size for part in listed)
        limits.UNZIPPED_BYTES.check(size, budget.place)
        limits.UNZIPPED_RATIO.check(size // len(content) if size > _SMALL else 0, budget.place)
        self.parts = {part.filename.replace("\\", "/").lstrip("/").lower(): part for part in listed}

    def read(self, name: str) -> bytes:
        with self.archive.open(self.parts[name]) as part:
            return part.read(self.parts[name].file_size)

    def scan(self, name: str, opened: Opener, closed: Closer = lambda tag, text: None) -> None:
        parser = expat.ParserCreate()
        texts: list[str] = []
        depth = 0

        def start(tag: str, attributes: Attributes) -> None:
            nonlocal depth
            depth += 1
            opened(tag.rpartition(":")[2], attributes, "".join(texts))
            texts.clear()

        def end(tag: str) -> None:
            nonlocal depth
            depth -= 1
            closed(tag.rpartition(":")[2], "".join(texts))
            texts.clear()

        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = start, end
        parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = texts.append, _no_doctype
        with self.archive.open(self.parts[name]) as part:
            block = part.read(limits.MIB).lstrip(b" \t\r\n")
            while block:
                parser.Parse(block, False)
                self.budget.check_time()
                if depth > _DEEPEST:
                    raise limits.NESTING.exceeded(self.budget.place)
                block = part.read(limits.MIB)
        parser.Parse(b"", True)

    def elements(self, name: str, *tags: str) -> list[tuple[str, Attributes]]:
        found: list[tuple[str, Attributes]] = []

        def opened(tag: str, attributes: Attributes, _: str) -> None:
            if tag in tags:
                found.append((tag, unprefixed(attributes)))
                limits.ROWS.check(len(found), self.budget.place)

        if name in self.parts:
            self.scan(name, opened)
        return found

    def links(self, name: str) -> dict[str, tuple[str, str]]:
        """The kind and the name of each part that this one refers to, by its id."""
        folder, file = posixpath.split(name)
        links = {}
        for _, link in self.elements(posixpath.join(folder, f"_rels/{file}.rels"), "Relationship"):
            target = link.get("Target", "").replace("\\", "/").lower()
            paths = (posixpath.normpath(posixpath.join(folder, target)).lstrip("/"), target)
            kind = link.get("Type", "").rpartition("/")[2]
            links[link.get("Id", "")] = kind, next((p for p in paths if p in self.parts), "")
        return links

    def paragraphs(self, name: str, paragraph: str) -> list[str]:
        """The text of a part's comments or text boxes."""
        found = [""]

        def closed(tag: str, text: str) -> None:
            if tag == "t" and len(found[-1]) < limits.CELL_LENGTH.most:
                found[-1] += text
            elif tag == paragraph and found[-1]:
                found.append("")

        self.scan(name, lambda *_: None, closed)
        return list(filter(None, found))
