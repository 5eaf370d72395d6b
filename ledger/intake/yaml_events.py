"""YAML, built from the parser's events so that no scalar is converted and no alias is copied."""

import re
from dataclasses import replace
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

import yaml

from ledger.basics.problems import Place, Problem, Refused
from ledger.basics.text import Text
from ledger.intake import limits
from ledger.intake.draft import Draft
from ledger.intake.files import refusal
from ledger.intake.json_events import repeated_key
from ledger.values.parsing import quoted

_LINE_END = re.compile("[\n\x85\u2028\u2029]")
_QUOTED = 160
_NULLS = frozenset(("", "~", "null", "Null", "NULL"))
_CORE_TAG = re.compile(r"!|tag:yaml\.org,2002:(str|int|float|bool|null|timestamp|map|seq|merge)")
_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}(\.\d*)?")
_COMMA_REMEDY = Text(
    "Inside { } or [ ], a comma starts the next item. Write 230000, or quote the value, and put "
    "a colon and a space after each name.",
    "在 { } 或 [ ] 内，逗号表示下一项。请写成 230000 或给值加引号，字段名后须有半角冒号和空格。",
)
_SYNTAX_REMEDY = Text(
    "Indent with spaces, close each bracket and quote, and use ASCII colons and commas.",
    "请用空格缩进，括号和引号须成对，冒号和逗号须为半角。",
)


class _Anchored(NamedTuple):
    value: object
    values: int
    height: int


class _Reader:
    def __init__(self, text: str, file: str) -> None:
        self.text, self.file = text, file
        self.next: Any = getattr(yaml, "CBaseLoader", yaml.BaseLoader)(text).get_event
        self.anchors: dict[str, _Anchored] = {}
        self.written = self.aliased = self.deepest = self.event_start = 0
        self.drafts: list[Draft] = []

    @cached_property
    def lines(self) -> list[str]:
        return _LINE_END.split(self.text)

    def place(self, token: Any) -> Place:
        return Place(file=self.file, line=token.start_mark.line + 1, position=len(self.drafts) + 1)

    def reach(self, depth: int, token: Any) -> None:
        if depth > self.deepest:
            self.deepest = depth
            limits.NESTING.check(depth, self.place(token))

    def alias(self, token: Any, depth: int) -> object:
        if token.anchor not in self.anchors:
            name = quoted(token.anchor)
            cause = Text(f"The alias {name} has no anchor before it.", f"别名{name}之前没有锚点。")
            remedy = Text("Define it first, or quote the text.", "请先定义锚点，或给文字加引号。")
            raise refusal(self.place(token), cause, remedy)
        value, values, height = self.anchors[token.anchor]
        self.aliased += values
        self.reach(depth + height, token)
        if self.aliased - limits.ALIASED_PER_WRITTEN * self.written > limits.ALIASED_VALUES.most:
            raise limits.ALIASED_VALUES.exceeded(self.place(token))
        return value

    def node(self, token: Any, depth: int) -> object:
        kind = type(token)
        self.written += 1
        if self.written - self.event_start > limits.EVENT_VALUES.most:
            raise limits.EVENT_VALUES.exceeded(self.place(token))
        if kind is yaml.AliasEvent:
            return self.alias(token, depth)
        if token.tag and not _CORE_TAG.fullmatch(token.tag):
            tag = quoted(token.tag)
            cause = Text(f"The tag {tag} has no meaning here.", f"不支持标签{tag}。")
            remedy = Text("Remove it, or quote the text.", "请删去标签，或给文字加引号。")
            raise refusal(self.place(token), cause, remedy)
        if kind is yaml.ScalarEvent:
            value = None if token.value in _NULLS and token.implicit[0] else token.value
            if token.anchor:
                self.anchors[token.anchor] = _Anchored(value, 1 + len(token.value) // 100, 0)
            return value
        self.reach(depth + 1, token)
        build = self.mapping if kind is yaml.MappingStartEvent else self.sequence
        if not token.anchor:
            return build(token, depth + 1)
        before, outer, self.deepest = self.written + self.aliased, self.deepest, depth + 1
        value = build(token, depth + 1)
        values = self.written + self.aliased - before + 1
        self.anchors[token.anchor] = _Anchored(value, values, self.deepest - depth)
        self.deepest = max(outer, self.deepest)
        return value

    def sequence(self, start: Any, depth: int) -> object:
        members = []
        plain: list[Any] = []
        while type(token := self.next()) is not yaml.SequenceEndEvent:
            members.append(self.node(token, depth))
            if start.flow_style and type(token) is yaml.ScalarEvent and not token.style:
                plain.append(token)
        # In [1,200, 1,300] the commas without a space are thousands separators. In [101,102] not.
        tight = [(a, b) for a, b in pairwise(plain) if b.start_mark.index == a.end_mark.index + 1]
        for first, second in tight:
            number = f"{first.value},{second.value}"
            mixed = len(tight) < len(plain) - 1
            if _THOUSANDS.fullmatch(number) and (mixed or second.value.startswith("0")):
                raise self.cut_by_comma(number, first)
        return members

    def cut_by_comma(self, text: str, token: Any) -> Refused:
        cause = Text(f"{quoted(text)} is cut off by a comma.", f"{quoted(text)}被逗号断开。")
        return refusal(self.place(token), cause, _COMMA_REMEDY)

    def check_colon(self, key: Any, before: object) -> None:
        """`{shares: 230,000}` is valid YAML for 230 shares and an empty field named 000."""
        line, column = key.end_mark.line, key.end_mark.column
        if self.lines[line][column : column + 80].lstrip().startswith(":"):
            return
        name = getattr(key, "value", "")
        if name[:1].isdigit() and isinstance(before, str):
            raise self.cut_by_comma(f"{before},{name}", key)
        cause = Text(f"{quoted(name)} is not a name with a value.", f"{quoted(name)}缺少名称或值。")
        raise refusal(self.place(key), cause, _COMMA_REMEDY)

    def mapping(self, start: Any, depth: int) -> object:
        mapping: dict[str, object] = {}
        value: object = None
        while type(token := self.next()) is not yaml.MappingEndEvent:
            key, before = self.node(token, depth), value
            if not isinstance(key, str):
                cause = Text("A field has no usable name.", "字段名称缺失或不是文字。")
                raise refusal(self.place(token), cause, _SYNTAX_REMEDY)
            value = self.node(self.next(), depth)
            if value is None and start.flow_style:
                self.check_colon(token, before)
            if key in mapping:
                raise repeated_key(key, self.place(token))
            mapping[key] = value
        return self.merged(mapping, start) if "<<" in mapping else mapping

    def merged(self, mapping: dict[str, object], start: Any) -> object:
        given = mapping.pop("<<")
        for base in given if isinstance(given, list) else [given]:
            if not isinstance(base, dict):
                cause = Text("Only a mapping can be merged.", "只能合并映射。")
                remedy = Text("Write it like <<: *name.", "请写成 <<: *名称 的形式。")
                raise refusal(self.place(start), cause, remedy)
            for key, value in base.items():
                mapping.setdefault(key, value)
        return mapping

    def event(self, token: Any) -> None:
        place, self.event_start = self.place(token), self.written
        self.drafts.append(Draft(self.node(token, 0), place))
        limits.EVENTS.check(len(self.drafts), place)

    def documents(self) -> list[Draft] | None:
        listed = False
        while type(token := self.next()) is not yaml.StreamEndEvent:
            if type(token) is yaml.SequenceStartEvent:
                listed = True
                while type(token := self.next()) is not yaml.SequenceEndEvent:
                    self.event(token)
            elif isinstance(token, yaml.NodeEvent) and getattr(token, "value", None) != "":
                self.event(token)
        return self.drafts if listed or self.drafts else None


def _quoting(problem: Problem, lines: list[str]) -> Problem:
    number = problem.place.line
    if not number or not (line := "".join(lines[number - 1 : number]).strip()):
        return problem
    line = "".join(c if c.isprintable() else "\ufffd" for c in line[:_QUOTED])
    line += "…" * (len(line) == _QUOTED)
    said = Text(f" The line reads: {line}", f"该行内容：{line}")
    return replace(problem, cause=problem.cause + said)


def read_yaml(text: str, file: str) -> list[Draft] | None:
    """None for a file of nothing but comments. A refusal quotes its line."""
    try:
        return _read(text, file)
    except Refused as refused:
        lines = _LINE_END.split(text)
        raise Refused(*(_quoting(problem, lines) for problem in refused.problems)) from None


def _read(text: str, file: str) -> list[Draft] | None:
    try:
        return _Reader(text, file).documents()
    except yaml.MarkedYAMLError as error:
        mark = error.problem_mark or error.context_mark
        line = mark.line + 1 if mark else None
        begun = error.context_mark.line + 1 if error.context_mark else line
        cause = Text(f"This is not valid YAML: {error.problem}.", "YAML 格式有误。")
        if begun != line:
            start = quoted(_LINE_END.split(text)[(begun or 1) - 1].strip())
            cause += Text(
                f" The part began on line {begun}, with {start}.", f"该段始于第 {begun} 行{start}。"
            )
        raise refusal(Place(file=file, line=line), cause, _SYNTAX_REMEDY) from None
    except (yaml.YAMLError, ValueError):
        found = yaml.reader.Reader.NON_PRINTABLE.search(text)
        line = text.count("\n", 0, found.start()) + 1 if found else None
        cause = Text("There is a character that YAML does not allow.", "含有 YAML 不允许的字符。")
        remedy = Text("Retype the line.", "请重新输入该行。")
        raise refusal(Place(file=file, line=line), cause, remedy) from None
