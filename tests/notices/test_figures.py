"""Every figure in a notice is one that a report gives when it is asked by itself."""

import re
from contextlib import suppress

import pytest

import projections
from cli.examples import NAMES
from cli.rendering.cells import shown, shown_total, values_of
from ledger import Ledger, Refused
from tests.notices.support import numbers, said

ABOUT = {
    "grant": ["grant"],
    "adjustment": ["dividend", "rights_issue"],
    "release": ["assessment", "unlock", "vest", "group_exercise"],
    "repurchase": ["repurchase_resolution", "repurchase"],
    "lapse": ["cancellation", "departure", "assessment"],
    "exercises": ["exercise"],
}
# Counts of people, shares, prices and money, and parts of the capital or of a plan.
FIGURE = r"(\d[\d,.]*) (?:人|名|股|份|元)|占[^，；。]* ([\d.]+)%"
NOT_FIGURES = r"每 1?0? ?股[^，。；|\n]*|1 股变为"


def printed(report):
    found = " ".join([*shown_total(report, "zh").values(), *(note.zh for note in report.notes)])
    for key, column in report.columns.items():
        found += " " + " ".join(shown(column, values_of(report, key), "zh"))
    return numbers(found)


def reports_on(ledger, kind, event):
    seq, day = event.seq, event.date
    if kind == "grant":
        yield projections.allocation(ledger, as_of=day)
        yield projections.prices(ledger, as_of=day)
        for pool in {row.pool for row in projections.holdings(ledger, as_of=day)}:
            yield projections.allocation(ledger, as_of=day, pool=pool)
            yield projections.expense(ledger, forecast=True, as_of=day, pool=pool)
    elif kind == "adjustment":
        yield projections.adjustments(ledger, event=seq)
    elif kind == "release":
        yield projections.board_list(ledger, event=seq)
        with suppress(Refused):
            yield projections.release_list(ledger, event=seq)
    elif kind == "repurchase":
        yield projections.repurchase_list(ledger, event=seq, as_of=day)
        yield projections.repurchase_list(ledger, event=seq, as_of=day, by="participant")
        yield projections.allocation(ledger, as_of=day)
    elif kind == "lapse":
        yield projections.lapses(ledger, event=seq)
    else:
        for by in ("tranche", "group"):
            yield projections.exercises(ledger, since=day.replace(day=1), as_of=day, by=by)
        yield projections.capital_change(ledger, since=day.replace(day=1), as_of=day)
    if kind in ("release", "repurchase"):
        yield projections.capital_change(ledger, event=seq)


def drafted(ledger, kind, log):
    """The notice of the last event that it can be about."""
    events = [one for one in log if one.type in ABOUT[kind]]
    for event in sorted(events, key=lambda one: one.date, reverse=True)[:4]:
        period = {"since": event.date.replace(day=1), "as_of": event.date}
        options = period if kind == "exercises" else {"event": event.seq}
        with suppress(Refused):
            return event, getattr(projections, f"{kind}_notice")(ledger, **options)
    return None, None


@pytest.mark.parametrize("name", NAMES)
def test_a_notices_tables_and_key_points_are_the_reports(example_db, name):
    ledger, kinds = Ledger(example_db(name), keep=2**27), set()
    log = list(projections.log(ledger, as_of="2030-01-01"))
    for kind in ABOUT:
        event, notice = drafted(ledger, kind, log)
        if notice is None:
            continue
        kinds.add(kind)
        text, reports = said(notice), list(reports_on(ledger, kind, event))
        known = set().union(*map(printed, reports))
        cells = [cell for line in text.splitlines() if "|" in line for cell in line.split("|")]
        figures = [cell for cell in cells if re.fullmatch(r"-?\d[\d,]*[,.]\d+%?", cell)]
        for point in re.findall("● .*", text):
            figures += map("".join, re.findall(FIGURE, re.sub(NOT_FIGURES, "", point)))
        assert figures
        assert numbers(" ".join(figures)) - known == set(), (kind, event.seq)
        assert not re.search(r"\{|\bfirst\b|\breserve\b|None|[\ufdd0\ufdd1]", text)
    assert kinds >= {"grant", "adjustment", "release"} and kinds & {"repurchase", "lapse"}
