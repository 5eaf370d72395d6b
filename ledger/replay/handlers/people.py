"""People's particulars and ratings."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date

from ledger.basics.problems import Problem, Refused, choose_from
from ledger.basics.text import Text
from ledger.events.people import Participant
from ledger.events.performance import Rating
from ledger.replay.entries import RatingList
from ledger.replay.selecting import plan_of
from ledger.replay.state.book import Book
from ledger.replay.state.plans import Batch
from ledger.rules.ratings import individual_ratio


def describe(book: Book, event: Participant) -> None:
    person = book.person(event.participant)
    for name in ("name", "role", "title", "unit", "term_ends", "term_appraised"):
        if (value := getattr(event, name)) is not None:
            setattr(person, name, value)
    if event.term_appraised is not None:
        through = min(event.date, person.term_ends or event.date)
        person.appraised_through = through if event.term_appraised else date.min
    if event.total_holding is not None:
        person.total_holdings += ((event.date, event.total_holding),)


def off_the_scale(who: str, rating: Rating, batch: Batch) -> Problem:
    year, grades, plan = rating.year, batch.rules.ratings, batch.plan
    cause = Text(
        f"{who}'s {year} rating, {rating.grade or 'a score'}, is not on the scale of {plan.key}.",
        f"{who} 的 {year} 年考核结果（{rating.grade or '分数'}）不在计划 {plan.key} 的考核标准内。",
    )
    remedy = Text("Give a score or a ratio.", "请填写考核分数或个人层面比例。")
    field = "grade" if rating.grade else "score"
    return Problem(cause, choose_from(rating.grade or "", grades) if grades else remedy, field)


def rate(book: Book, event: Rating) -> None:
    person = book.person(event.participant)
    key = (event.year, plan_of(book, event.plan).key) if event.plan else event.year
    person.ratings[key] = event
    if book.checking:
        batches = []
        for holding in person.holdings:
            batch = holding.batch
            if batch.rules.needs_ratings and event.plan in (None, batch.plan.key):
                if individual_ratio(event, batch.rules) is not None:
                    return
                if holding.last_locked():
                    batches.append(batch)
        if batches:
            raise Refused(off_the_scale(person.id, event, batches[0]))


def rate_all(book: Book, event: RatingList) -> None:
    rating, people = event.rating, book.people
    key = (rating.year, rating.plan) if rating.plan else rating.year
    for who in event.participants:
        (people.get(who) or book.person(who)).ratings[key] = rating


def doubtful(book: Book, lists: Sequence[RatingList]) -> set[tuple[int, str | None]]:
    """The years and plans in a day's lists where `rate` could refuse someone's rating."""
    scales = {id(b.rules): b.rules for b in book.batches() if b.rules.needs_ratings}.values()
    found, people = set(), defaultdict[tuple[int, str | None], list[str]](list)
    for one in lists:
        rating = one.rating
        people[rating.year, rating.plan] += one.participants
        off_a_scale = any(individual_ratio(rating, scale) is None for scale in scales)
        if off_a_scale or (rating.plan and rating.plan not in book.plans):
            found.add((rating.year, rating.plan))
    return found | {key for key, named in people.items() if len(set(named)) < len(named)}
