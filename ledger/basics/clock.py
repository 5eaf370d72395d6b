"""The only place that asks what time it is."""

from datetime import UTC, date, datetime, timedelta, timezone

# China keeps one zone and no summer time, so no zone database is needed.
CHINA = timezone(timedelta(hours=8))


def now() -> datetime:
    return datetime.now(UTC)


def today() -> date:
    return now().astimezone(CHINA).date()
