"""A new stock code that opened a second company beside the first."""

from collections.abc import Iterator, Sequence

from ledger.basics.text import COMMA, Text
from ledger.compliance.finding import Finding, key_of
from ledger.compliance.recorded import recorded
from ledger.events.company import Company
from ledger.replay.state.book import Book


def second_company(book: Book, others: Sequence[str]) -> Iterator[Finding]:
    """`others` are the codes of the database's other companies."""
    for seq, company in recorded(book, Company)[:1] if others else ():
        code, listed = company.code, COMMA.join(others[:5]) + (" …" if len(others) > 5 else "")
        yield Finding(
            rule="second_company",
            severity="notice",
            date=company.date,
            plan=None,
            actual=code,
            message=Text(
                f"{code} is a company of its own beside {listed.en}, and shares none of its "
                f"plans. If only the code has changed, record the `company` with former_code. "
                "Otherwise choose between them with --company from now on.",
                f"{code} 被作为 {listed.zh} 之外的另一家公司，两者的计划互不相通。"
                "如只是证券代码变更，请在公司信息中填写原证券代码；否则今后须指定所操作的公司。",
            ),
            event=seq,
            key=key_of("second_company", code),
        )
