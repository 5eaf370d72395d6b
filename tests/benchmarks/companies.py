"""The workload's files and ledgers at one size, and the jobs that can be run on them.

Everything is built by other processes, because a child's peak memory starts from its parent's.
"""

import shutil
from datetime import date, timedelta
from functools import cached_property, partial

from tests.benchmarks import workload
from tests.benchmarks.timing import vestbook

AS_OF = ("--as-of", workload.AFTER_THE_LAST_EVENT)
ONE = ("--participant", workload.SOMEONE)
QUERIES = (
    *("holdings", "prices", "obligations", "clawbacks", "windows", "agenda", "trail", "log"),
    *("diff --since 2022-12-31", "check", "replay", "valuation", "expense", "journal", "tax"),
    *("report allocation", "report release", "report repurchase --since 2020-01-01"),
    *("report capital", "report roll-forward", "report officers", "report share-based-payment"),
    *("report adjustments --since 2020-01-01", "report board-list --tranche 4"),
    "report deferred-tax --rate 25% --as-of 2023-04-26",
    "report eps --profit 900000000 --shares 800000000 --average-price 50",
    *("notice grant", "notice adjustment --since 2020-01-01", "notice release"),
    *("notice repurchase", f"report statement --participant {workload.SOMEONE}", "report audit"),
)
OF_OPTIONS = (
    *("holdings", "report exercises --since 2021-01-01", "report lapses --since 2021-01-01"),
    *("notice exercises --since 2021-01-01", "notice lapse --since 2021-01-01"),
)


class Company:
    """Its files are made when first needed, and kept for any later run in the same folder."""

    history_of = staticmethod(workload.history)

    def __init__(self, folder, people):
        self.people, self.folder = people, folder / f"{type(self).__name__.lower()}-{people}"
        self.folder.mkdir(parents=True, exist_ok=True)
        self.scratch = self.folder / "scratch.db"

    def file(self, name, write):
        if not (path := self.folder / name).exists():
            write(draft := path.with_name(f"draft-{name}"))
            draft.replace(path)
        return path

    def events_file(self, name, events):
        return self.file(name, partial(workload.write_events, events=events))

    def ledger_of(self, name, events):
        return self.file(name, lambda path: vestbook(path, "record", events).run())

    @cached_property
    def history(self):
        return self.events_file("history.jsonl", self.history_of(self.people))

    @cached_property
    def events(self):
        with self.history.open("rb") as lines:
            return sum(1 for _ in lines)

    @cached_property
    def db(self):
        return self.ledger_of("ledger.db", self.history)

    def clear(self):
        self.scratch.unlink(missing_ok=True)

    def on_a_copy(self, *words, of=None):
        return vestbook(
            self.scratch, *words, before=partial(shutil.copy, of or self.db, self.scratch)
        )

    def query(self, line, *more):
        """As JSON, unless the line says otherwise or asks for a notice."""
        words = [*line.split(), *more]
        usual = () if "--format" in words or words[0] == "notice" else ("--format", "json")
        return vestbook(self.db, *words, *usual, *(() if "--as-of" in words else AS_OF))

    def adding(self, *words, first):
        """A new day each time, or the event would be skipped as already recorded."""
        shutil.copy(self.db, self.scratch)
        job = vestbook(self.scratch, "add", *words, *ONE, "--date", None)
        job.before = lambda: job.command.__setitem__(-3, first + timedelta(len(job.seconds)))
        return job

    def add(self):
        return self.adding("departure", "--reason", "resignation", first=date(2024, 11, 1))

    def record(self):
        return vestbook(self.scratch, "record", self.history, before=self.clear)

    def void(self):
        """Of the valuation, which follows the grants and concerns everyone."""
        return self.on_a_copy("void", self.people + 3, "--reason", "benchmark")

    def correct(self):
        return self.on_a_copy("correct", self.people + 3, "--close", "49", "--reason", "benchmark")

    def export(self):
        return vestbook(self.db, "export")

    def restore(self):
        export = self.file(
            "export.jsonl", lambda path: vestbook(self.db, "export", "-o", path).run()
        )
        return vestbook(self.scratch, "restore", export, before=self.clear)

    def sheet(self, name, write):
        return self.file(name, partial(write, people=self.people))

    def roster(self):
        opening = self.events_file("opening.jsonl", workload.opening(self.people))
        roster, empty = (
            self.sheet("roster.csv", workload.write_roster),
            self.ledger_of("0.db", opening),
        )
        return self.on_a_copy("import", "grants", roster, "--plan", "RS", of=empty)

    def adopt(self):
        notices = self.events_file("notices.jsonl", workload.notices(self.people))
        words = ("adopt", self.sheet("register.csv", workload.write_register), notices)
        return vestbook(self.scratch, *words, "--as-of", "2021-05-31", before=self.clear)

    def against(self):
        statement = self.sheet("statement.csv", workload.write_statement)
        job = self.query("replay --as-of 2020-12-31 --against", statement)
        job.statuses = (1,)
        return job


class OptionCompany(Company):
    history_of = staticmethod(workload.option_history)

    def add(self):
        return self.adding("exercise", "--plan", "RS", "--shares", 1, first=date(2022, 3, 1))

    def exercises(self):
        granted = self.events_file("granted.jsonl", workload.option_grants(self.people))
        listed = self.sheet("exercises.csv", workload.write_exercises)
        return self.on_a_copy("import", "exercises", listed, of=self.ledger_of("0.db", granted))
