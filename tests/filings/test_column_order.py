"""Programs read CSV by position, so a newer column stands after those that were released."""

import pytest

from projections.accounting.journal import ExplainedJournalRow, JournalRow
from projections.accounting.note import NoteRow
from projections.accounting.tax import ExplainedTaxRow, TaxRow
from projections.accounting.valuation import ValuationRow
from projections.audit.check import FindingRow
from projections.audit.log import LogRow
from projections.positions.clawbacks import ClawbackRow
from projections.positions.holdings import HoldingRow, TrancheRow
from projections.reconciliation.discrepancy import ReplayRow
from projections.report import columns_of
from projections.schedule.agenda import AgendaRow
from projections.schedule.windows import WindowRow

RELEASED = {
    JournalRow: ("entry date summary account code debit credit plan pool granted_on event"),
    ExplainedJournalRow: (
        "entry date summary account code debit credit plan pool granted_on event formula"
    ),
    NoteRow: (
        "plan pool granted_on instrument opening granted adjustment released lapsed outstanding"
        " price expense cumulative formula"
    ),
    TaxRow: (
        "participant name date plan pool granted_on tranche shares income year_income rate tax "
        "due deferrable_until before_leaving provisional"
    ),
    ExplainedTaxRow: (
        "participant name date plan pool granted_on tranche shares income year_income rate tax "
        "due deferrable_until before_leaving provisional formula"
    ),
    ValuationRow: (
        "plan pool granted_on tranche method price shares unit_value amount event formula"
    ),
    FindingRow: ("rule severity date plan participant limit actual message source"),
    LogRow: ("seq date type participant id ref details recorded_at recorded_by voided hash"),
    ClawbackRow: ("participant name plan date event cause shares amount formula"),
    HoldingRow: (
        "participant name plan pool granted_on granted adjustment locked released to_repurchase"
        " repurchased lapsed price dividends_withheld"
    ),
    TrancheRow: (
        "participant name plan pool granted_on granted adjustment locked released to_repurchase"
        " repurchased lapsed price dividends_withheld tranche"
    ),
    ReplayRow: ("participant name field ledger statement difference explanation event message"),
    AgendaRow: ("date item plan pool granted_on tranche participant shares message"),
    WindowRow: ("plan pool granted_on tranche lock_ends opens closes provisional free_days"),
}


@pytest.mark.parametrize("kind", RELEASED)
def test_released_columns_keep_their_places(kind):
    keys = RELEASED[kind].split()
    assert list(columns_of(kind))[: len(keys)] == keys
