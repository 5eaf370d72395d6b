"""Events about other events."""

from ledger.events.base import Event
from ledger.values.fields import optional, required
from ledger.values.model import Model
from ledger.values.types import Day, Key, Money, SharesOrZero, Words


class Void(Event):
    """Withdraws an event, named by its seq or id. It is stored with the seq, and a date."""

    type = "void"
    date: Day | None = optional("The day that it took effect", "日期", "即生效日")  # type: ignore[assignment]
    event: Key = required("The seq or id of the event", "事件", "填写其序号或 id", names="event")
    reason: Words = required("Why", "原因")


class Totals(Model):
    """What an unlock, a vesting or a repurchase came to."""

    participants: SharesOrZero = required("The count of people", "人数")
    shares: SharesOrZero = required("The count of shares", "股数")
    amount: Money = required("The money, in yuan", "金额（元）")


class Restatement(Event):
    """Owns up to a change in a recorded settlement. Only `--restate` writes one."""

    type = "restatement"
    event: Key = required("The seq or id of the event", "事件", "填写其序号或 id", names="event")
    reason: Words = required("Why", "原因")
    old: Totals = required("The totals as they were", "原合计")
    new: Totals = required("The totals as they now are", "新合计")


class Acknowledgement(Event):
    """Marks a notice of `check` as seen and intended. It is dated on the day of the review."""

    type = "acknowledgement"
    finding: Key = required("The notice's key, as `check` shows it", "提示编号")
    reason: Words = required("Why it is as intended", "理由")
