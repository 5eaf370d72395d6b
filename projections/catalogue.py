"""Every question. Commands, their help, the pages and the Python names are made from this."""

from projections.accounting import questions as accounting
from projections.audit import questions as audit
from projections.filings import questions as filings
from projections.notices import questions as notices
from projections.overview import questions as overview
from projections.positions import questions as positions
from projections.reconciliation import questions as reconciliation
from projections.schedule import questions as schedule

_ROOMS = (overview, positions, schedule, audit, reconciliation, accounting, filings, notices)
CATALOGUE = {question.name: question for room in _ROOMS for question in room.QUESTIONS}
