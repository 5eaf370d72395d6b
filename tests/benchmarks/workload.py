"""Made-up histories of one plan with four tranches, at any number of participants."""

import csv
import json
import random
from datetime import date, timedelta
from itertools import chain

COMPANY = "600000"
YEARS = (2020, 2021, 2022, 2023)
AFTER_THE_LAST_EVENT = "2024-12-31"
GRADES = "A" * 16 + "B" * 3 + "C"


def participant(number):
    return f"E{number:06}"


# Stays to the end, at any size.
SOMEONE = participant(1)


def shares_of(number):
    return 1000 + number * 7919 % 50000


def opening(people, company=COMPANY, instrument="type1"):
    tranches = [
        {"months": 12 * number, "portion": "25%", "year": year}
        for number, year in enumerate(YEARS, 1)
    ]
    pool = {
        "instrument": instrument,
        "shares": people * 60000,
        "price": "24.68",
        "tranches": tranches,
    }
    yield {
        "type": "company",
        "date": "2020-01-02",
        "code": company,
        "name": "示例公司",
        "board": "main",
        "share_capital": people * 1_000_000,
    }
    yield {
        "type": "plan",
        "date": "2020-03-02",
        "plan": "RS",
        "pools": {"first": pool},
        "ratings": {"A": "100%", "B": "80%", "C": "0%"},
        "interest": {"rates": {"0": "1.5%", "2": "2.1%", "3": "2.75%"}, "day_count": 365},
        "departures": {"resignation": {"treatment": "forfeit", "price": "with_interest"}},
    }


def grants(people):
    for number in range(1, people + 1):
        yield {
            "type": "grant",
            "date": "2020-04-01",
            "plan": "RS",
            "participant": participant(number),
            "name": f"员工{number}",
            "shares": shares_of(number),
        }


def history(people, company=COMPANY):
    """Type I stock, with five events a person, and a departure for one in ten."""
    draw = random.Random(1)
    yield from opening(people, company)
    yield from grants(people)
    yield {"type": "valuation", "date": "2020-04-01", "plan": "RS", "close": "49.36"}
    yield {"type": "registration", "date": "2020-04-20", "plan": "RS"}
    for day in ("2020-04-20", *(f"{year + 1}-04-26" for year in YEARS)):
        yield {"type": "market_price", "date": day, "close": "50"}
    for tranche, year in enumerate(YEARS, 1):
        yield {"type": "dividend", "date": f"{year}-06-15", "per_10": "2.6"}
        yield {"type": "bonus_issue", "date": f"{year}-06-15", "per_10": "1.5"}
        for number in range(tranche * 10, people + 1, 40):
            day = f"{year}-{draw.randint(7, 12):02}-{draw.randint(1, 28):02}"
            who = participant(number)
            yield {"type": "departure", "date": day, "participant": who, "reason": "resignation"}
        for number in range(1, people + 1):
            yield {
                "type": "rating",
                "date": f"{year + 1}-03-31",
                "participant": participant(number),
                "year": year,
                "grade": draw.choice(GRADES),
            }
        yield {"type": "unlock", "date": f"{year + 1}-04-26", "plan": "RS", "tranche": tranche}
        yield {"type": "repurchase_resolution", "date": f"{year + 1}-04-26", "plan": "RS"}
        yield {"type": "repurchase", "date": f"{year + 1}-07-20", "plan": "RS"}


def option_grants(people):
    """Options that need no ratings, of which the first tranche can be exercised for a year."""
    company, plan = opening(people, instrument="option")
    yield from (company, {key: plan[key] for key in plan if key != "ratings"})
    yield from grants(people)
    yield {"type": "dividend", "date": "2020-06-15", "per_10": "2.6"}
    yield {"type": "assessment", "date": "2021-04-26", "plan": "RS", "tranche": 1}


def exercises(people):
    """Ten a person, on weekdays, which leave some of the tranche to lapse."""
    for number in range(1, people + 1):
        for turn in range(10):
            yield number, date(2021, 5, 10) + timedelta(weeks=turn * 4, days=number % 5), 10 + turn


def option_history(people):
    yield from option_grants(people)
    for number, day, shares in exercises(people):
        event = {"type": "exercise", "date": str(day), "plan": "RS", "shares": shares}
        yield event | {"participant": participant(number)}


def notices(people):
    """What goes with `write_register`."""
    yield from opening(people)
    yield {"type": "registration", "date": "2020-04-20", "plan": "RS"}
    yield {"type": "unlock", "date": "2021-04-26", "plan": "RS", "tranche": 1}


def write_events(path, events):
    with path.open("w", encoding="utf-8") as file:
        file.writelines(json.dumps(event, ensure_ascii=False) + "\n" for event in events)


def write_sheet(path, header, rows):
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        csv.writer(file).writerows(chain([header], rows))


def write_roster(path, people):
    rows = ((participant(n), f"员工{n}", shares_of(n), "2020/4/1") for n in range(1, people + 1))
    write_sheet(path, ("工号", "姓名", "获授数量（股）", "授予日"), rows)


def write_statement(path, people):
    """As of the end of 2020, from an office that missed the bonus issue for one in a hundred."""
    rows = (
        (participant(n), shares_of(n) if n % 100 == 7 else shares_of(n) * 115 // 100)
        for n in range(1, people + 1)
    )
    write_sheet(path, ("工号", "限售股数"), rows)


def write_register(path, people):
    """One in five was released less than the first tranche."""
    rows = (
        (participant(n), f"员工{n}", shares_of(n), "2020/4/1", shares_of(n) // (4 if n % 5 else 5))
        for n in range(1, people + 1)
    )
    write_sheet(path, ("工号", "姓名", "获授数量（股）", "授予日", "第一期解除限售数量"), rows)


def write_exercises(path, people):
    rows = ((participant(number), day, shares) for number, day, shares in exercises(people))
    write_sheet(path, ("工号", "行权日期", "行权数量"), rows)
