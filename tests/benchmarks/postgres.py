"""The same jobs on PostgreSQL, in scratch databases."""

from ledger import Ledger
from tests.benchmarks import workload
from tests.benchmarks.companies import AS_OF, ONE
from tests.benchmarks.timing import line, race, ratios, vestbook
from tests.store.postgres import new_schema, throwaway_database

JSON = (*AS_OF, "--format", "json")


def on_postgres(large, small, runs):
    with throwaway_database() as server:
        ratios(f"PostgreSQL, at {large.people:,} people", "On SQLite")
        record, on_file = vestbook(None, "record", large.history), large.record()
        record.before = lambda: record.command.__setitem__(-1, new_schema(server))
        race(runs, record, on_file)
        line("`record`", record, on_file)
        for words in (["holdings"], ["replay"], ["holdings", *ONE]):
            jobs = [vestbook(db, *words, *JSON) for db in (record.command[-1], large.db)]
            race(runs, *jobs)
            line(f"`{' '.join(words[:2])}`", *jobs)
        ratios(f"PostgreSQL: one company of {small.people} people among 500", "Alone")
        crowded, alone = new_schema(server), new_schema(server)
        for number in range(500):
            code = str(int(workload.COMPANY) + number)
            Ledger(crowded).record(workload.history(small.people, code))
        vestbook(alone, "record", small.history).run()
        chosen = ("--company", workload.COMPANY)
        jobs = [vestbook(db, "holdings", *JSON, *chosen) for db in (crowded, alone)]
        race(runs * 3, *jobs)
        line("`holdings`", *jobs)
