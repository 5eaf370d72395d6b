"""JSON and JSON Lines: a list of events, or one event after another."""

import json
import re
from itertools import count, repeat
from typing import Any

from ledger.basics.problems import Place, Refused
from ledger.basics.text import Text
from ledger.basics.tuples import maker
from ledger.intake import limits
from ledger.intake.draft import Draft
from ledger.intake.files import refusal
from ledger.values.parsing import quoted

_RUN = 1 << 14
_SPACE = re.compile(r"\s*")
_draft = maker(Draft)


def repeated_key(key: str, place: Place) -> Refused:
    cause = Text(f"{quoted(key)} is given twice.", f"{quoted(key)}重复出现。")
    remedy = Text(
        "Keep one. If a new event starts here, mark its start.",
        "请只保留一项；若此处是另一个事件，请补上事件的起始标记。",
    )
    return refusal(place, cause, remedy)


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    mapping: dict[str, Any] = {}
    for key, value in pairs:
        if key in mapping:
            raise KeyError(key)
        mapping[key] = value
    return mapping


_AS_TYPED: dict[str, Any] = {"parse_int": str, "parse_float": str, "parse_constant": str}
_QUICK = json.JSONDecoder(**_AS_TYPED)
_CAREFUL = json.JSONDecoder(**_AS_TYPED, object_pairs_hook=_without_repeats)


def _flat_lines(run: str) -> list[Any] | None:
    """The events of lines that each hold one flat object, as nearly all do, in a single call."""
    lines = run.count("\n") + 1
    if "[" in run or run.count("{") != lines or run.count("}\n{") != lines - 1:
        return None
    try:
        events: list[Any] = _QUICK.decode("[" + run.replace("\n", ",\n") + "]")
    except ValueError:
        return None
    if len(events) != lines or set(map(type, events)) != {dict}:
        return None
    # Each key has a colon, so a key that was given twice leaves one over.
    return events if sum(map(len, events)) == run.count(":") else None


def _check_size(value: object, place: Place) -> None:
    """A key counts as a value, as it does in YAML."""
    level, depth, values = [value], 0, 1
    while level := [member for member in level if isinstance(member, dict | list)]:
        depth += 1
        values += sum(len(nest) * (1 + isinstance(nest, dict)) for nest in level)
        limits.NESTING.check(depth, place)
        limits.EVENT_VALUES.check(values, place)
        level = [m for nest in level for m in (nest.values() if isinstance(nest, dict) else nest)]


class _Reader:
    def __init__(self, text: str, file: str) -> None:
        self.text, self.file = text, file
        self.at, self.line = 0, 1
        self.drafts: list[Draft] = []

    def place(self) -> Place:
        return Place(file=self.file, line=self.line, position=len(self.drafts) + 1)

    def move(self, to: int) -> None:
        space = _SPACE.match(self.text, to)
        to = space.end() if space else to
        self.line += self.text.count("\n", self.at, to)
        self.at = to

    def malformed(self, at: int) -> Refused:
        near = quoted(self.text[at : at + 50].partition("\n")[0])
        line = self.line + self.text.count("\n", self.at, at)
        cause = Text(f"This is not valid JSON, at {near}.", f"JSON 格式有误，位于{near}处。")
        if at >= len(self.text.rstrip()):
            cause = Text("The JSON ends too early.", "JSON 内容不完整。")
        remedy = Text(
            "Check the quotes, commas and brackets. Write numbers without separators.",
            "请检查引号、逗号和括号（须为半角），数字不要带千位分隔符。",
        )
        return refusal(Place(file=self.file, line=line), cause, remedy)

    def value(self) -> tuple[object, int]:
        """Decodes from a growing window, so that a huge event is refused before it is built."""
        size = _RUN // 16
        while True:
            window = self.text[self.at : self.at + size]
            if size > limits.EVENT_VALUES.most:
                limits.EVENT_VALUES.check(window.count(",") // 2, self.place())
            last = self.at + size >= len(self.text)
            try:
                value, length = _CAREFUL.raw_decode(window)
                if last or length < size - 2:
                    return value, length
            except json.JSONDecodeError as error:
                if last or (error.pos < size - 10 and not error.msg.startswith("Unterminated")):
                    raise self.malformed(self.at + error.pos) from None
            size *= 2

    def event(self) -> None:
        place = self.place()
        try:
            value, length = self.value()
        except KeyError as error:
            raise repeated_key(error.args[0], place) from None
        except RecursionError:
            raise limits.NESTING.exceeded(place) from None
        written = self.text[self.at : self.at + length]
        nests = written.count("[") + written.count("{")
        if nests > limits.NESTING.most or length > limits.EVENT_VALUES.most:
            _check_size(value, place)
        self.drafts.append(Draft(value, place))
        limits.EVENTS.check(len(self.drafts), place)
        self.move(self.at + length)

    def items(self) -> None:
        self.move(self.at + 1)
        while not self.text.startswith("]", self.at):
            self.event()
            if self.text.startswith(",", self.at):
                self.move(self.at + 1)
            elif not self.text.startswith("]", self.at):
                raise self.malformed(self.at)
        self.move(self.at + 1)

    def run(self) -> None:
        end = self.text.rfind("\n", self.at, self.at + _RUN)
        if end > 0 and (events := _flat_lines(self.text[self.at : end])):
            columns = (events, repeat(self.place()), repeat(None), count())
            self.drafts += map(_draft, zip(*columns, strict=False))
            limits.EVENTS.check(len(self.drafts), Place(file=self.file))
            self.move(end)
            return
        end = min(self.at + _RUN, len(self.text))
        while self.at < end:
            if self.text.startswith("[", self.at):
                self.items()
            else:
                self.event()


def read_json(text: str, file: str) -> list[Draft] | None:
    """None for a blank file."""
    reader = _Reader(text, file)
    reader.move(0)
    if reader.at == len(text):
        return None
    while reader.at < len(text):
        reader.run()
    return reader.drafts
