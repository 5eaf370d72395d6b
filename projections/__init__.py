"""One function for each question, which returns a `Report` of typed rows.

Only the names in `__all__` are public.
"""

from typing import TYPE_CHECKING

from ledger.basics.lazy_imports import on_demand

if TYPE_CHECKING:
    from projections.accounting.questions import *  # type: ignore[assignment,unused-ignore]  # noqa: F403
    from projections.audit.questions import *  # type: ignore[assignment,unused-ignore]  # noqa: F403
    from projections.filings.questions import *  # type: ignore[assignment,unused-ignore]  # noqa: F403
    from projections.joining import joined as joined
    from projections.notices.questions import *  # type: ignore[assignment,unused-ignore]  # noqa: F403
    from projections.overview.questions import *  # type: ignore[assignment,unused-ignore]  # noqa: F403
    from projections.positions.questions import *  # type: ignore[assignment,unused-ignore]  # noqa: F403
    from projections.reconciliation.questions import *  # type: ignore[assignment,unused-ignore]  # noqa: F403
    from projections.report import Report as Report
    from projections.schedule.questions import *  # type: ignore[assignment,unused-ignore]  # noqa: F403
else:
    from projections.catalogue import CATALOGUE

    _HOMES = {"Report": "report", "joined": "joining"} | dict(
        one.home.split(":")[::-1] for one in CATALOGUE.values()
    )
    __all__ = sorted(_HOMES)
    __getattr__ = on_demand(__name__, _HOMES)
