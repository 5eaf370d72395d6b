"""What a write says about itself, in words."""

from collections.abc import Iterator, Sequence

from cli.rendering.captions import events
from ledger import Finding, Receipt, Settlement
from ledger.basics.text import COLON, COMMA, Text
from ledger.basics.vocabulary import EVENTS, word

_MOST_EXERCISES = 10


def _settlement(verb: Text, one: Settlement) -> Text:
    people = "1 person" if one.participants == 1 else f"{one.participants:,} people"
    unit = Text("options", "份") if "exercise" in one.type else Text("shares", "股")
    said = Text(
        f"{one.shares:,} {unit.en}, {people}", f"{one.participants:,} 人，{one.shares:,} {unit.zh}"
    )
    if one.amount:
        said += Text(f", {one.amount:,f} yuan", f"，{one.amount:,f} 元")
    return verb + f" #{one.seq} " + word(EVENTS, one.type) + f" {one.date}" + COLON + said


def _settlements(verb: Text, settled: Sequence[Settlement]) -> Iterator[Text]:
    """A broker's list has thousands of exercises, which are summed."""
    exercises = [one for one in settled if one.type == "exercise"]
    many = len(exercises) > _MOST_EXERCISES
    yield from (_settlement(verb, one) for one in settled if not (many and one.type == "exercise"))
    if many:
        count, shares = len(exercises), sum(one.shares for one in exercises)
        amount = sum(one.amount for one in exercises)
        yield verb + Text(
            f" {count:,} exercises: {shares:,} options, {amount:,f} yuan",
            f"：行权 {count:,} 笔，{shares:,} 份，{amount:,f} 元",
        )


def receipt_lines(receipt: Receipt) -> Iterator[Text]:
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
    yield from _settlements(
        Text("Would settle" if trial else "Settled", "办理结果"), receipt.settled
    )
    verb = Text("Would restate" if trial else "Restated", "更正办理结果")
    yield from _settlements(verb, receipt.restated)
    if trial:
        yield Text("This was a dry run: nothing is stored.", "以上为预览，未写入台账。")
    elif seqs:
        yield Text("Head ", "校验码 ") + receipt.head


def _finding(one: Finding) -> Text:
    kind = Text("Breach", "违规") if one.severity == "breach" else Text("Notice", "提示")
    parts = (one.date, one.plan, one.participant, one.key and f"[{one.key}]")
    about = Text(one.rule, one.name.zh) + "".join(f" {part}" for part in parts if part)
    return kind + Text(f" ({about.en}): ", f"（{about.zh}）：") + one.message


def warning_lines(receipt: Receipt) -> Iterator[Text]:
    if receipt.skipped_voided:
        cited = COMMA.join(f"#{seq}" for seq in receipt.skipped_voided)
        yield Text(
            f"Skipped and still voided: {cited.en}. To bring one back, give it a new id.",
            f"跳过的事件中，{cited.zh} 已被撤销，仍然无效。如需重新录入，请为其填写新的 id。",
        )
    yield from map(_finding, receipt.warnings)
