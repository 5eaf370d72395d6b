"""Dividends on registered shares, which are a distribution only if the shares will unlock."""

from collections.abc import Iterator
from datetime import date

from ledger.basics.text import SEMICOLON, Text
from ledger.events.accounting import AccountKey
from ledger.rules.rounding import half_up
from ledger.values.spelling import Number, figure
from projections.accounting.transactions import Action, Effect, PerShare
from projections.accounting.vouchers import Line, Voucher, product

# Where each kind of dividend goes, in place of the distribution, on shares that will not unlock.
_INSTEAD: dict[str, AccountKey] = {
    "deducted": "treasury_stock",
    "kept": "dividend_expense",
    "withheld": "dividends_payable",
}
_KINDS = {
    "deducted": Text("deducted from the price: ", "调减回购价格部分："),
    "kept": Text("not recoverable: ", "不可撤销部分："),
    "withheld": Text("withheld: ", "公司代管部分："),
}


class Dividends:
    """Keeps, by kind, the dividends to date on forfeited shares, and what has been booked as not
    expected to unlock."""

    def __init__(self) -> None:
        self._forfeited: dict[str, Number] = dict.fromkeys(_KINDS, 0)
        self._booked: dict[str, Number] = dict.fromkeys(_KINDS, 0)

    def forfeit(self, shares: int, each: PerShare | Effect) -> None:
        for kind in _KINDS:
            self._forfeited[kind] += shares * getattr(each, kind)

    def _book(self, kind: str, total: Number) -> Number:
        before, self._booked[kind] = self._booked[kind], total
        return half_up(total) - half_up(before)

    def declare(self, action: Action, doubtful: Number) -> Iterator[Voucher]:
        """`doubtful` are the locked shares that are not expected to unlock."""
        moment, effect, on_resolved, locked, owed = action
        unresolved, resolved = owed[None], owed.total() - owed[None]
        self.forfeit(unresolved, effect)
        self.forfeit(resolved, on_resolved)
        cash, lost, said = {}, {}, []
        for kind, name in _KINDS.items():
            each, each_resolved = getattr(effect, kind), getattr(on_resolved, kind)
            cash[kind] = half_up((locked + unresolved) * each + resolved * each_resolved)
            part = (doubtful + unresolved) * each + resolved * each_resolved
            lost[kind] = self._book(kind, self._booked[kind] + part)
            parts = [(locked + unresolved + resolved, each)]
            if each != each_resolved:
                parts = [(locked + unresolved, each), (resolved, each_resolved)]
            if cash[kind]:
                said.append(name + " + ".join(product(*part) for part in parts if part[1]))
        expected, others = figure(locked - doubtful), figure(doubtful + unresolved + resolved)
        split = Text(
            f"{expected} shares are expected to unlock, and {others} are not",
            f"预计可解除限售 {expected} 股，预计不可解除限售 {others} 股",
        )
        working, declared = SEMICOLON.join([*said, split]), sum(cash.values())
        lines: list[Line] = [
            ("distribution", declared - sum(lost.values())),
            ("obligation", cash["deducted"]),
            ("dividend_expense", lost["kept"]),
            ("dividends_payable", lost["withheld"] - declared),
            ("treasury_stock", lost["deducted"] - cash["deducted"]),
        ]
        summary = Text("Dividend on restricted shares", "分配限制性股票现金股利")
        yield Voucher(moment.date, moment, summary, lines, working)
        paid, summary = declared - cash["withheld"], Text("Dividend paid", "支付限制性股票现金股利")
        lines = [("dividends_payable", paid), ("bank", -paid)]
        yield Voucher(moment.date, moment, summary, lines, SEMICOLON.join(said))

    def true_up(self, day: date, doubtful: Number, each: PerShare) -> Voucher:
        lines: list[Line] = []
        said = []
        for kind, name in _KINDS.items():
            before, forfeited, rate = self._booked[kind], self._forfeited[kind], getattr(each, kind)
            if change := self._book(kind, forfeited + doubtful * rate):
                lines.append((_INSTEAD[kind], change))
                terms = f"{figure(forfeited, 2)} + {figure(doubtful)} × {figure(rate, 2)}"
                said.append(name + f"{terms} − {figure(before, 2)} → {figure(change, 2)}")
        lines.append(("distribution", -sum(change for _, change in lines)))
        legend = Text(
            "on forfeited shares + on shares not expected to unlock − booked before",
            "已失效股份的股利 + 预计不可解除限售股份的股利 − 此前已确认数",
        )
        summary = Text("Dividends trued up", "按预计可解除限售数量调整股利")
        return Voucher(day, None, summary, lines, SEMICOLON.join([legend, *said]))
