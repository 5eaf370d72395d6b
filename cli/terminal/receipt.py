"""What a write says about itself."""

import sys
from collections.abc import Iterator

from cli.language import language
from cli.rendering.captions import events
from cli.terminal.screen import Screen, say, warn
from ledger import Finding, Receipt, Settlement
from ledger.basics.text import COLON, COMMA, Text
from ledger.basics.vocabulary import EVENTS, word


def _settlement(verb: Text, one: Settlement) -> Text:
    people = "1 person" if one.participants == 1 else f"{one.participants:,} people"
    said = Text(f"{one.shares:,} shares, {people}", f"{one.participants:,} 人，{one.shares:,} 股")
    if one.amount:
        said += Text(f", {one.amount:,f} yuan", f"，{one.amount:,f} 元")
    return verb + f" #{one.seq} " + word(EVENTS, one.type) + f" {one.date}" + COLON + said


def _lines(receipt: Receipt) -> Iterator[Text]:
    seqs, trial = receipt.seqs, receipt.dry_run
    if seqs:
        span = f"#{seqs[0]}" + (f"-#{seqs[-1]}" if len(seqs) > 1 else "")
        verb = Text("Would record ", "将录入 ") if trial else Text("Recorded ", "已录入 ")
        kinds = COMMA.join(
            word(EVENTS, kind) + (f" {count:,}" if len(seqs) > 1 else "")
            for kind, count in receipt.types.items()
        )
        yield verb + events(len(seqs)) + Text(f" ({span}): ", f"（{span}）：") + kinds
    else:
        yield Text("Nothing new to record.", "没有需要录入的新事件。")
    if granted := receipt.granted:
        yield Text(f"Shares granted: {granted:,}", f"授予合计：{granted:,} 股")
    if receipt.skipped:
        yield (
            Text("Skipped ", "已跳过 ")
            + events(receipt.skipped)
            + Text(", already recorded.", "：此前已录入。")
        )
    for one in receipt.settled:
        yield _settlement(Text("Would settle" if trial else "Settled", "办理结果"), one)
    for one in receipt.restated:
        yield _settlement(Text("Would restate" if trial else "Restated", "更正办理结果"), one)
    if trial:
        yield Text("This was a dry run: nothing is stored.", "以上为预览，未写入台账。")
    elif seqs:
        yield Text("Head ", "校验码 ") + receipt.head


def _finding(one: Finding) -> Text:
    kind = Text("Breach", "违规") if one.severity == "breach" else Text("Notice", "提示")
    about = " ".join(str(part) for part in (one.rule, one.date, one.plan, one.participant) if part)
    return kind + Text(f" ({about}): ", f"（{about}）：") + one.message


def _warnings(receipt: Receipt) -> Iterator[Text]:
    if receipt.skipped_voided:
        cited = COMMA.join(f"#{seq}" for seq in receipt.skipped_voided)
        yield Text(
            f"Skipped and still voided: {cited.en}. To bring one back, give it a new id.",
            f"跳过的事件中，{cited.zh} 已被撤销，仍然无效。如需重新录入，请为其填写新的 id。",
        )
    yield from map(_finding, receipt.warnings)


def _as_json(receipt: Receipt) -> str:
    from cli.rendering.as_json import to_json

    seqs = receipt.seqs
    data = {name: value for name, value in vars(receipt).items() if name != "seqs"} | {
        "recorded": receipt.recorded,
        "first_seq": seqs[0] if seqs else None,
        "last_seq": seqs[-1] if seqs else None,
    }
    return to_json(data, language(), only_ascii=Screen(sys.stdout).encoding != "utf-8")


def show_receipt(receipt: Receipt, *, as_json: bool = False) -> None:
    try:
        if as_json:
            Screen(sys.stdout).write([_as_json(receipt)])
        else:
            say(*receipt.notes)
            if receipt.preview or receipt.changes:
                from cli.rendering.preview import preview_lines

                screen = Screen(sys.stdout)
                screen.write([*[""] * bool(receipt.notes), *preview_lines(receipt, screen)])
            say(*_lines(receipt))
    except OSError:
        # The events are stored by now, so a receipt that cannot be printed is no refusal.
        warn(*_lines(receipt))
    warn(*_warnings(receipt))
