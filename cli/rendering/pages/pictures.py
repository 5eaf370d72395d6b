"""What the templates need to draw a batch."""

from datetime import date
from typing import Any, NamedTuple

from cli.rendering.pages import chart, timeline
from cli.rendering.pages.step_rows import step_rows
from ledger.values.spelling import part
from projections.steps import ACCOUNTS, WHOLE, BatchSteps

NAMES: dict[str, Any] = {"ACCOUNTS": ACCOUNTS, "WHOLE": WHOLE, "part": part, "step_rows": step_rows}
NAMES |= {"TIMELINE": timeline, "CHART": chart}


class BatchView(NamedTuple):
    own: BatchSteps
    timeline: timeline.Timeline
    chart: chart.Chart


def view_of(own: BatchSteps, as_of: date) -> BatchView:
    line = timeline.timeline(own.windows, own.releases, as_of)
    return BatchView(own, line, chart.chart(own.prices))
