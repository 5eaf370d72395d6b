"""Runs a real server under load, and checks what it said and what it stored.

    python -m tests.store.load [SECONDS [PEOPLE]]

Three readers and two users of the forms share the server, while this process writes to the same
file from outside it. The default is ten minutes, on 200 people.
"""

import html
import json
import re
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from datetime import date, timedelta
from itertools import count
from pathlib import Path
from random import Random
from threading import Event
from urllib.parse import urlencode

import projections
from cli.rendering.formats import render
from ledger import Ledger
from projections.catalogue import CATALOGUE
from tests.benchmarks import workload
from tests.benchmarks.serving import served

QUESTIONS = ("holdings", "holdings", "prices", "obligations", "windows", "report roll-forward")
DAYS = ("2022-06-30", "2024-12-31", "2030-12-31", "2099-12-31")
_HIDDEN = re.compile(r'<input type="hidden" name="([^"]+)" value="([^"]*)"')


class Load:
    def __init__(self, db, server, people):
        self.ledger, self.server, self.people = Ledger(db), server, people
        self.over, self.turns = Event(), count()
        self.written, self.heads, self.answers, self.moved = [], set(), 0, 0

    def someone(self, draw):
        return workload.participant(draw.randint(1, self.people))

    def new_event(self, draw):
        """Each has a day of its own, and shows in `holdings`."""
        turn = next(self.turns)
        event = {"id": f"load-{turn}", "date": str(date(2025, 1, 1) + timedelta(turn))}
        if turn % 20 == 0:
            return event | {"type": "dividend", "per_10": "0.1"}
        return event | {
            "type": "participant",
            "participant": self.someone(draw),
            "name": f"改{turn}",
        }

    def read(self, draw):
        name, query = draw.choice(QUESTIONS), {"as_of": draw.choice(DAYS)}
        address, last = f"/{name.replace(' ', '/')}", self.ledger.head().seq
        for page in (address, f"/people/{self.someone(draw)}"):
            assert self.server.ask(f"{page}?{urlencode(query)}").status == 200
        said = json.loads(self.server.ask(f"{address}?format=json&{urlencode(query)}").body)
        assert said["known_at"] >= last, "the answer is older than the question"
        right = CATALOGUE[name].ask(self.ledger, known_at=said["known_at"], **query)
        assert said == json.loads(b"".join(render(right, "json", "zh")))
        self.heads.add(said["head"])
        self.answers += 1

    def use_a_form(self, draw):
        event = self.new_event(draw)
        address = f"/add/{event.pop('type')}"
        answer = self.server.ask(address, event)
        while "/receipts/" not in answer.address:
            assert answer.status in (200, 409), answer.status
            self.moved += answer.status == 409
            form = {name: html.unescape(v) for name, v in _HIDDEN.findall(answer.body.decode())}
            answer = self.server.ask(address, form)
        # An impatient second click.
        assert self.server.ask(address, form).address == answer.address
        self.written.append(event["id"])
        self.over.wait(draw.uniform(0, 1))

    def write_from_outside(self, draw):
        self.ledger.record(event := self.new_event(draw))
        self.written.append(event["id"])
        self.over.wait(draw.uniform(0.3, 2))

    def repeat(self, job, seed):
        draw = Random(seed)
        try:
            job(draw)
            while not self.over.is_set():
                job(draw)
        finally:
            self.over.set()

    def run(self, seconds):
        """Gives the server's memory in MiB, at the end of each tenth of the time."""
        jobs, memory = [*[self.read] * 3, *[self.use_a_form] * 2, self.write_from_outside], []
        with ThreadPoolExecutor(len(jobs)) as threads:
            running = [threads.submit(self.repeat, job, seed) for seed, job in enumerate(jobs)]
            try:
                while len(memory) < 10 and not self.over.wait(seconds / 10):
                    memory.append(self.server.mib())
            finally:
                self.over.set()
            for one in running:
                one.result()
        stored = [row.id for row in projections.log(self.ledger) if row.id]
        assert sorted(stored) == sorted(self.written), "a write was lost, or stored twice"
        assert self.ledger.replay().damages == []
        return memory


def under_load(folder, seconds, people):
    Ledger(db := folder / "ledger.db").record(workload.history(people))
    with served(db) as server:
        load = Load(db, server, people)
        return load, load.run(seconds)


def main(seconds=600, people=200):
    with tempfile.TemporaryDirectory() as scratch:
        load, memory = under_load(Path(scratch), seconds, people)
    print(
        f"{load.answers:,} answers at {len(load.heads):,} heads matched the ledger. "
        f"{len(load.written):,} writes were each stored once. {load.moved:,} previews were shown "
        f"again because the ledger had moved.\nThe server's MiB, by tenths of the time: {memory}"
    )
    if None not in memory and max(memory[-3:]) > 1.1 * max(memory[:-3]):
        sys.exit("The memory has not levelled off.")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
