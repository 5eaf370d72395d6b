"""Events whose `company` column was edited. They look like a new company, and are not one."""

from collections.abc import Iterator, Sequence

from ledger.basics.text import Text
from ledger.store.chain import START, Damage, break_after
from ledger.store.stream import UNSTORABLE, Stream
from ledger.store.transaction import Transaction


def misfiled(work: Transaction, codes: Sequence[str]) -> Iterator[tuple[str, str, int]]:
    """Each code whose first row hashes as another company's, with that company and the seq."""
    if len(codes) < 2:
        return
    codes = [code for code in codes if not UNSTORABLE.search(code)]
    firsts = work.first_records(codes)
    for code in codes:
        if code in firsts and not break_after(START, code, firsts[code]):
            continue
        row = next(Stream(work, code).records(), None)
        if row is None or not isinstance(row.seq, int):
            continue
        for owner in codes:
            if not break_after(Stream(work, owner).head(row.seq - 1), owner, row):
                yield code, owner, row.seq
                break


def misfiled_damage(stream: Stream) -> list[Damage]:
    """The company's last event, if it was filed under another code. Any other leaves a gap."""
    work, due = stream.transaction, stream.head().seq + 1
    return [
        Damage(
            due,
            "tampered",
            Text(
                f"Event #{due} was moved to the company code {code!r}.",
                f"事件 #{due} 的公司代码被改为 {code!r}。",
            ),
        )
        for code, owner, seq in misfiled(work, work.companies())
        if (owner, seq) == (stream.company, due)
    ]
