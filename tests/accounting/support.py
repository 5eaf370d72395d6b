"""Made-up histories on the small plan: 12,000 shares at 10, in two halves, granted on 2022-04-01.

Each is worth 6, and the grant month counts whole. So each tranche costs 36,000: the first falls
9/12 in 2022 and 3/12 in 2023, and the second 9/24, 12/24 and 3/24 in 2022 to 2024.
"""

from collections import Counter

import projections
from ledger.events.accounting import USUAL_ACCOUNTS
from tests.small import GRANTED, REGISTERED

VALUED = "- {type: valuation, date: 2022-04-01, plan: RS, close: 16, first_month: whole}\n"
TYPE1, TYPE2 = REGISTERED + VALUED, GRANTED + VALUED
VESTING = "{instrument: type2}"
LEAVING = "{departures: {resignation: {treatment: forfeit}}}"
END = "2027-12-31"
BY_KEY = {key: key for key in USUAL_ACCOUNTS}


def cost(ledger, as_of="2024-04-10", **query):
    return {row.period: row.amount for row in projections.expense(ledger, as_of=as_of, **query)}


def total(ledger, as_of=END, **query):
    return projections.expense(ledger, as_of=as_of, **query).total["amount"]


def balances(ledger, as_of=END, **query):
    """Each account's debit balance, where it has one."""
    totals = Counter()
    for row in projections.journal(ledger, as_of=as_of, accounts=BY_KEY, **query):
        totals[row.account] += row.debit - row.credit
    return {key: total for key, total in totals.items() if total}


def entries_on(ledger, day, **query):
    """Each entry of the day as one line, with a credit negative."""
    entries = {}
    for row in projections.journal(ledger, as_of=END, by="year", accounts=BY_KEY, **query):
        if str(row.date) == day:
            amount = f"{row.debit - row.credit}".removesuffix(".00")
            entries.setdefault(row.entry, []).append(f"{row.account} {amount}")
    return [", ".join(lines) for lines in entries.values()]
