"""What every notice has: its head, its numbered sections, and its close."""

import os
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Any

from ledger.basics import vocabulary
from ledger.basics.problems import Problem, Refused
from ledger.basics.text import Text, as_text
from ledger.intake.files import read_bytes
from ledger.replay.state.plans import Batch, Plan, Priced
from projections.document import Block, Notice, NoticeRow, Paragraph, Style, Styles, blank, plain
from projections.filings.naming import in_chinese, plan_title
from projections.query import Scope
from projections.report import Report, parts_of
from projections.wording import filled, worded

File = str | os.PathLike[str] | None

_ASSURANCE = (
    "本公司及董事会全体成员保证本公告内容真实、准确、完整，不存在虚假记载、误导性陈述或者重大遗漏。"
)
_DRAFT = (
    "本文为草稿。黄色括注是本系统不掌握的内容，定稿前须逐一补充或核实，并删去本行、页眉及页脚标记。"
)
_TRIAL = "本稿含尚未录入的事件，系试算结果，正式录入后请重新生成。"


def day(when: date) -> str:
    return f"{when.year} 年 {when.month} 月 {when.day} 日"


def listed(words: Iterable[str]) -> str:
    return "、".join(dict.fromkeys(words))


def spaced(words: str) -> str:
    """To follow Chinese text, which stands a space apart from digits and Latin letters."""
    return " " * words[:1].isascii() + words


def counted(shares: int, part: Priced) -> str:
    return f"{shares:,} {part.instrument.unit.zh}"


def per_unit(price: object, part: Priced) -> str:
    return f"{price} 元/{part.instrument.unit.zh}"


def arithmetic(formula: str) -> str:
    """A notice gives the rounded result alone, where the trail shows both."""
    formula = re.sub(r"(?<![\d.,])\d{5,}", lambda count: f"{int(count[0]):,}", formula)
    return re.sub(r"= [\d.,]+…? → ", "≈ ", formula)


def cause_of(cause: str, batch: Batch) -> str:
    """To follow 因. A table's label for a shortfall names the outcome, and not its cause."""
    if cause == "individual":
        return f"个人层面考核未达到全额{batch.instrument.release.zh}的标准"
    return worded(vocabulary.word(vocabulary.CAUSES, cause), [batch.instrument.key]).zh


def award_name(batch: Batch) -> str:
    """限制性股票, with its type where the plan has both."""
    kind, kinds = batch.instrument, {pool.instrument for pool in batch.plan.pools.values()}
    return (kind.name if sum(one.family == kind.family for one in kinds) > 1 else kind.family).zh


def _as_printed(note: Text) -> Text:
    """A notice writes its dates out."""
    written = re.sub(
        r"(\d{4})-(\d\d)-(\d\d)", lambda found: day(date.fromisoformat(found[0])), note.zh
    )
    return Text(note.en, re.sub("(?<=日) ", "", written))


def nothing(what: Text, field: str | None = None) -> Refused:
    cause = Text(f"There is no {what.en} to give notice of.", f"没有可供公告的{what.zh}。")
    remedy = Text(
        "Check the event, the dates and the filters, or try the event with --with FILE.",
        "请核对事件、日期和筛选条件；尚未录入的事件可用 --with 文件 试算。",
    )
    return Refused(Problem(cause, remedy, field))


class Draft:
    """A notice as it is written, about these parts of these plans."""

    def __init__(self, scope: Scope, parts: Iterable[Priced]) -> None:
        if scope.participant is not None:
            cause = Text("A notice is about everyone.", "公告须涵盖全部激励对象。")
            remedy = Text("Leave out --participant.", "请去掉对激励对象的筛选。")
            raise Refused(Problem(cause, remedy, "participant"))
        self.scope, self.parts = scope, list(dict.fromkeys(parts))
        self.plans: list[Plan] = list({part.plan.key: part.plan for part in self.parts}.values())
        self.plan_names = listed(plan_title(plan).zh for plan in self.plans)
        self._trial = scope.report(Text("", ""), NoticeRow, []).notes
        self._blocks: list[Block] = []
        self._sections = self._subsections = 0

    def words(self, template: str) -> str:
        """In the terms of the notice's instruments, like 解除限售 for {release}."""
        return filled(template, {part.instrument.key for part in self.parts})

    def say(self, words: str, style: Style = "body") -> None:
        self._blocks.append(Paragraph(style, words))

    def section(self, heading: str) -> None:
        self._sections, self._subsections = self._sections + 1, 0
        self.say(f"{in_chinese(self._sections)}、{heading}", "heading")

    def subsection(self, heading: str) -> None:
        self._subsections += 1
        self.say(f"（{in_chinese(self._subsections)}）{heading}", "subheading")

    def numbered(self, items: Iterable[str]) -> None:
        several = len(said := list(items)) > 1
        for number, words in enumerate(said, 1):
            self.say(f"{number}、" * several + words)

    def table(self, table: Block, notes: Sequence[Text | str] = ()) -> None:
        """A report's own notes speak of the ledger, so a notice chooses those that it prints."""
        if isinstance(table, Report):
            said = [_as_printed(as_text(one)) for one in notes if one not in self._trial]
            table = replace(table, notes=said)
        self._blocks.append(table)

    def capital(self, change: Report[Any], heading: str) -> None:
        self.section(heading)
        rest = "其他股份含其余限售股；实际变动以中国证券登记结算有限责任公司出具的股本结构表为准。"
        self.table(change, [rest + blank("请按股本结构表核对，并补入其余限售股")])

    def opinions(self) -> None:
        self.section("董事会薪酬与考核委员会（或监事会）意见")
        self.say(blank("核查意见"))
        self.section("法律意见书的结论性意见")
        self.say(f"{blank('律师事务所名称')}认为：{blank('结论性意见')}")

    def finish(
        self,
        subject: str,
        points: Sequence[str],
        opening: str,
        sources: Mapping[str, Report[Any]],
        styles: File,
    ) -> Notice:
        """`opening` is the first sentence, from just after the company's name."""
        title = f"关于{spaced(subject)}的公告"
        about = self.scope.report(Text(title, title), NoticeRow, [])
        name = about.company_name
        whole = name.endswith("公司")
        full, short = (name, blank("简称")) if whole else (blank("公司全称"), name)
        code = f"证券代码：{about.company}\t证券简称：{short}\t公告编号：{blank('编号')}"
        blocks: list[Block] = [
            Paragraph("draft", blank(_DRAFT + _TRIAL * bool(self._trial))),
            Paragraph("masthead", code),
            Paragraph("title", f"{full}\n{title}"),
            Paragraph("assurance", _ASSURANCE),
            Paragraph("lead", "重要内容提示："),
            *(Paragraph("point", point) for point in points),
            Paragraph("body", f"{full}（以下简称“公司”）{opening}现将有关事项公告如下："),
            *self._blocks,
            Paragraph("closing", "特此公告。"),
            Paragraph("signature", f"{full}董事会"),
            Paragraph("signature", blank("公告日期")),
        ]
        paragraphs = (block for block in blocks if isinstance(block, Paragraph))
        rows = [NoticeRow(style=style, text=plain(words)) for style, words in paragraphs]
        own = None if styles is None else Styles(str(styles), read_bytes(Path(styles)))
        whole_text = parts_of(replace(about, rows=rows))
        return Notice(**whole_text, blocks=blocks, sources=sources, styles=own)


def meeting(motion: str, on: date | None = None) -> str:
    """Only a resolution or a finding tells the ledger when the board met."""
    when, title = f" {day(on)}" if on else blank("会议日期"), f"《关于{spaced(motion)}的议案》"
    return f"于{when}召开{blank('届次')}董事会会议，审议{blank('通过')}{title}。"
