"""A made-up company, and files saved for it in many ways."""

import pytest
import xlsxwriter

from ledger.basics.problems import NOWHERE, Refused
from ledger.intake.draft import Draft
from ledger.intake.importing import LedgerNames, read_import
from ledger.intake.validation import validate
from ledger.values.codec import encode

COMPANY = {
    "type": "company",
    "date": "2024-01-02",
    "code": "000001",
    "name": "示例公司",
    "board": "chinext",
    "share_capital": 407000000,
}
POOL = {
    "instrument": "type1",
    "shares": 1000000,
    "price": "9.12",
    "tranches": [{"months": 12, "portion": "50%"}, {"months": 24, "portion": "50%"}],
}
PLAN = {"type": "plan", "date": "2024-03-29", "plan": "RS", "pools": {"first": POOL}}
NAMES = {"00101": "员工甲", "00102": "员工乙", "00230": "欧阳员工", "01045": "员工䶮"}
SHARES = {"00101": 230000, "00102": 172500, "00230": 13780, "01045": 5700}


def known(names=NAMES, **terms):
    plan = validate(Draft(PLAN | terms, NOWHERE))
    return LedgerNames(names=names, plans={"RS": plan}, plans_of={who: ["RS"] for who in names})


def saved(folder, content, name="file.csv"):
    path = folder / name
    path.write_bytes(content.encode("utf-8") if isinstance(content, str) else content)
    return path


def workbook(folder, sheets, dress=None, **options):
    """`dress` is given the book and its last sheet, to add formats and merges."""
    path = folder / "file.xlsx"
    with xlsxwriter.Workbook(path, {"default_date_format": "yyyy/m/d", **options}) as book:
        for name, rows in (sheets if isinstance(sheets, dict) else {"名单": sheets}).items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
        if dress:
            dress(book, sheet)
    return path


def events(kind, path, ledger=None, **options):
    """The events as they would be stored."""
    drafts = read_import(kind, path, ledger or known(), **options).drafts
    return [{"type": event.type, **encode(event)} for event in map(validate, drafts)]


def notes(kind, path, ledger=None, **options):
    return "\n".join(map(str, read_import(kind, path, ledger or known(), **options).notes))


def refusal(kind, path, ledger=None, **options):
    with pytest.raises(Refused) as refused:
        events(kind, path, ledger, **options)
    return str(refused.value)
