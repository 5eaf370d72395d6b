"""People's particulars and ratings."""

from collections import Counter
from collections.abc import Sequence
from datetime import date

from ledger.basics.problems import Problem, Refused, choose_from
from ledger.basics.text import Text
from ledger.events.people import Participant
from ledger.events.performance import Rating
from ledger.replay.selecting import plan_of
from ledger.replay.state.book import Book
from ledger.replay.state.plans import Batch
from ledger.replay.state.steps import Entry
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


def off_the_scale(rating: Rating, batch: Batch) -> Problem:
    who, year, grades, plan = rating.participant, rating.year, batch.rules.ratings, batch.plan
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
            raise Refused(off_the_scale(event, batches[0]))


def rate_plainly(book: Book, entries: Sequence[Entry]) -> list[Entry]:
    """Applies those of a day's ratings that `rate` could have nothing against. Returns the rest."""
    ratings = [event for _, event in entries if isinstance(event, Rating)]
    scales = [batch.rules for batch in book.batches() if batch.rules.needs_ratings]
    kinds = {(one.grade, one.score is None): one for one in ratings}
    fitting = {
        kind
        for kind, one in kinds.items()
        if all(individual_ratio(one, s) is not None for s in scales)
    }
    counts, doubtful = Counter([one.participant for one in ratings]), []
    for entry, one in zip(entries, ratings, strict=True):
        if one.plan or counts[one.participant] > 1 or (one.grade, one.score is None) not in fitting:
            doubtful.append(entry)
        else:
            book.person(one.participant).ratings[one.year] = one
    return doubtful
