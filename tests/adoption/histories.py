"""Made-up plans with results and ratings, and the register that an office would keep of each."""

import csv
import random
from datetime import date, timedelta
from itertools import pairwise

import projections
from ledger import Ledger, Refused
from tests.small import COMPANY

GRADES = {"A": "100%", "B": "80%", "C": "55%", "D": "0%"}
REASONS = {
    "resignation": "辞职",
    "retirement": "退休",
    "death_on_duty": "因公身故",
    "transfer": "工作调动",
}
RULES = {
    "resignation": {"treatment": "forfeit"},
    "retirement": {"treatment": "grace", "price": "with_interest"},
    "death_on_duty": {"treatment": "keep", "waive_rating": True},
    "transfer": {"treatment": "pro_rata"},
}
RELEASES = {"type1": "unlock", "type2": "vest", "option": "exercise"}
WORDS = {"type1": "解除限售", "type2": "归属", "option": "行权"}
POOLS = {"first": "首次授予", "reserve": "预留授予"}
PRIVATE = ("grant", "rating", "results", "departure")
AS_OF = date(2025, 6, 30)


def days(count):
    return timedelta(days=count)


def pool_of(instrument, portions, first_year, **more):
    tranches = [
        {"months": 12 * number, "portion": portion, "year": first_year + number - 1}
        | {"condition": {"metric": "revenue", "at_least": 100}}
        for number, portion in enumerate(portions, 1)
    ]
    return {
        "instrument": instrument,
        "shares": 900_000,
        "price": "19.37",
        "tranches": tranches,
        **more,
    }


class History:
    """`ledger` has it all. `notices` are its events that the notices and a broker give."""

    def __init__(self, seed, instrument):
        self.dice, self.instrument = random.Random(seed), instrument
        self.ledger, self.events, self.left, self.qualified = Ledger(":memory:"), [], {}, {}
        pools = {
            "first": pool_of(
                instrument, self.dice.choice([["40%", "30%", "30%"], ["1/3"] * 3]), 2021
            ),
            "reserve": pool_of(instrument, ["50%", "50%"], 2022, reserve=True),
        }
        terms = {"pools": pools, "ratings": GRADES, "departures": RULES}
        terms["dividends"] = self.dice.choice(["deduct", "withhold"])
        terms["repurchase"] = {"company": "with_interest"}
        people = [f"{number:04}" for number in range(1, 10)]
        self.events = [
            COMPANY | {"date": date(2021, 1, 4)},
            {"type": "plan", "date": date(2021, 2, 1), "plan": "RS", **terms},
            *self._batch("first", date(2021, 3, 15), people[:7]),
            *self._batch("reserve", date(2022, 1, 17), people[5:]),
            *self._years(people),
        ]
        self.ledger.record(self.events)
        for event in sorted(self._settlements(pools), key=lambda event: event["date"]):
            self._try(event)
        self.notices = [event for event in self.events if event["type"] not in PRIVATE]

    def _batch(self, pool, day, people):
        named = {"plan": "RS", "pool": pool}
        for who in people:
            shares = self.dice.choice([self.dice.randint(1000, 90_000), 20_000])
            yield {"type": "grant", "date": day, **named, "participant": who, "shares": shares}
        yield {"type": "valuation", "date": day, **named, "unit_value": "7.31"}
        if self.instrument != "type2":
            yield {"type": "registration", "date": day + days(20), **named}

    def _years(self, people):
        dice = self.dice
        for year in range(2021, 2025):
            day = date(year + 1, 1, 10)
            yield {"type": "results", "date": day, "year": year, "metrics": {"revenue": 120}}
            for who in people:
                grade = dice.choice("AAAAABBCD")
                yield {
                    "type": "rating",
                    "date": day,
                    "year": year,
                    "participant": who,
                    "grade": grade,
                }
            day = date(year, 4, 20) + days(dice.randint(0, 60))
            yield {"type": "dividend", "date": day, "per_10": dice.randint(1, 5)}
            if dice.random() < 0.6:
                yield {"type": "bonus_issue", "date": day, "per_10": dice.choice([3, "4.5", 10])}
        for who in dice.sample(people, 3):
            day, reason = date(2022, 3, 1) + days(dice.randint(0, 900)), dice.choice(list(REASONS))
            self.left[who] = f"{day.year}年{day.month}月{day.day}日{REASONS[reason]}"
            yield {"type": "departure", "date": day, "participant": who, "reason": reason}

    def _settlements(self, pools):
        dice = self.dice
        for pool, opens in (("first", date(2022, 4, 8)), ("reserve", date(2023, 2, 10))):
            for number in range(1, len(pools[pool]["tranches"]) + 1):
                named = {"plan": "RS", "pool": pool, "tranche": number}
                day = opens + days(366 * (number - 1) + dice.randint(0, 20))
                # What qualified is read from the day's closing figures.
                day += days(any(e["date"] == day for e in self.events if e["type"] == "departure"))
                ratio, wait = dice.choice([None, None, None, "80%", "0%"]), dice.choice([0, 12, 45])
                if ratio or wait or self.instrument == "option":
                    yield {"type": "assessment", "date": day, **named, "company_ratio": ratio}
                yield {"type": RELEASES[self.instrument], "date": day + days(wait), **named}
                if self.instrument == "type1":
                    yield {"type": "repurchase_resolution", "date": day, "plan": "RS"}
                    yield {"type": "repurchase", "date": day + days(70), "plan": "RS"}

    def _exercises(self, event):
        query = {"as_of": event["date"], "pool": event["pool"], "by": "tranche"}
        for row in projections.holdings(self.ledger, **query):
            if row.tranche == event["tranche"] and row.locked > 1 and self.dice.random() < 0.8:
                shares = self.dice.choice([row.locked, row.locked // 2])
                yield event | {"participant": row.participant, "shares": shares}

    def _try(self, event):
        """A release for nobody, or a repurchase of nothing, has no notice."""
        events = list(self._exercises(event)) if event["type"] == "exercise" else [event]
        try:
            self.ledger.record(events)
        except Refused:
            return
        self.events += events
        if event["type"] == "assessment":
            for row in self.tranches(event["date"]):
                if (row.pool, row.tranche) == (event["pool"], event["tranche"]):
                    self.qualified[row.participant, row.pool, row.tranche] = row.locked

    def tranches(self, day):
        return projections.holdings(self.ledger, as_of=day, by="tranche").rows

    def _needs_qualified(self, number):
        """What was released does not tell it for options, or for someone who left while waiting."""
        steps = [e for e in self.events if e.get("tranche") == number]
        left = [event["date"] for event in self.events if event["type"] == "departure"]
        return self.instrument == "option" or any(
            found["date"] <= day < released["date"]
            for found, released in pairwise(sorted(steps, key=lambda e: (e["pool"], e["date"])))
            if (found["type"], found["pool"]) == ("assessment", released["pool"])
            for day in left
        )

    def write_register(self, path):
        word, rows = WORDS[self.instrument], self.tranches(AS_OF)
        released = {(row.participant, row.pool, row.tranche): row.released for row in rows}
        found = [number for number in (1, 2, 3) if self._needs_qualified(number)]
        gone = "已回购注销" if self.instrument == "type1" else "已作废"
        header = ["工号", "授予部分", "授予日", "获授数量", *(f"第{n}期{word}" for n in "一二三")]
        lines = [
            [f"截至{AS_OF}"],
            [*header, *(f"第{n}期可{word}" for n in found), gone, "剩余", "备注"],
        ]
        for row in projections.holdings(self.ledger, as_of=AS_OF):
            keys = {number: (row.participant, row.pool, number) for number in (1, 2, 3)}
            lines.append(
                [
                    *(row.participant, POOLS[row.pool], row.granted_on, row.granted),
                    *(released.get(key) or "" for key in keys.values()),
                    *(self.qualified.get(keys[n], released.get(keys[n])) for n in found),
                    *(row.repurchased + row.lapsed, row.locked + row.to_repurchase),
                    self.left.get(row.participant),
                ]
            )
        with path.open("w", encoding="gb18030", newline="") as file:
            csv.writer(file).writerows(lines)
