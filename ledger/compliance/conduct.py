"""Who may hold shares, prices at the floor, and records that look like slips."""

from collections.abc import Iterator
from fractions import Fraction

from ledger.basics import vocabulary
from ledger.basics.text import Text
from ledger.compliance.finding import Finding
from ledger.events.actions import PerShareAction
from ledger.replay.state.book import Book
from ledger.replay.state.plans import Batch, Plan, Pool, Priced
from ledger.values.spelling import figure

_BARRED = ("supervisor", "independent_director")
# Changes of role that someone may well have gone through before their first grant.
_HARMLESS = ("role_change", "rehired", "demotion")


def ineligible(book: Book) -> Iterator[Finding]:
    for who, person in book.people.items():
        for holding in person.holdings:
            if holding.role in _BARRED:
                key, verb = holding.role, Text("was granted shares as", "获授时担任")
            elif person.role in _BARRED and any(
                s.locked and not s.grace_until for s in holding.stakes
            ):
                key, verb = (
                    person.role,
                    Text("still has locked shares as", "仍持有限制性股票，现任"),
                )
            else:
                continue
            role = vocabulary.ROLES[key]
            yield Finding(
                rule="ineligible",
                date=holding.batch.granted_on,
                plan=holding.batch.plan.key,
                participant=who,
                actual=key,
                message=Text(
                    f"{who} {verb.en} {role.en}, a barred role.",
                    f"{who} {verb.zh}{role.zh}，不得成为激励对象。",
                ),
            )


def granted_after_leaving(book: Book) -> Iterator[Finding]:
    """A departure that is dated before the grant does nothing, which is seldom what was meant."""
    for who, person in book.people.items():
        for departure in person.departures:
            first = person.holdings[0].batch if person.holdings else None
            if first and departure.date < first.granted_on and departure.reason not in _HARMLESS:
                left, day = departure.date, first.granted_on
                yield Finding(
                    rule="granted_after_leaving",
                    severity="notice",
                    date=day,
                    plan=first.plan.key,
                    participant=who,
                    message=Text(
                        f"{who}'s departure of {left} is before the grant of {day}, "
                        "and has no effect.",
                        f"{who} 的异动日 {left} 早于授予日 {day}，该异动不产生影响。",
                    ),
                )


def repeated_actions(book: Book) -> Iterator[Finding]:
    for moment in book.actions:
        actions = [event for _, event in moment.entries if isinstance(event, PerShareAction)]
        sources: dict[tuple[str, Fraction], list[str | None]] = {}
        for action in actions:
            sources.setdefault((action.type, action.each), []).append(
                getattr(action, "source", None)
            )
        for (kind, each), given in sources.items():
            # 送股 and 转增 of one size are two things. Any other pair may be one, typed twice.
            if (count := len(given)) > 1 and not (
                count == 2 and set(given) == {"profit", "reserve"}
            ):
                name = vocabulary.EVENTS[kind]
                message = Text(
                    f"The {name.en} of {figure(each)} a share on {moment.date} "
                    f"is recorded {count} times, and all count.",
                    f"{moment.date} 每股 {figure(each)} 的{name.zh}登记了 {count} 次，均已计入。",
                )
                yield Finding(
                    rule="repeated_action",
                    severity="notice",
                    date=moment.date,
                    plan=None,
                    message=message,
                )


def _in_use(priced: Priced) -> bool:
    if isinstance(priced, Batch):
        return any(s.locked or s.lots for held in priced.holdings.values() for s in held.stakes)
    return isinstance(priced, Pool) and not priced.batches and not priced.plan.terminated


def price_floor(book: Book, plan: Plan) -> Iterator[Finding]:
    floor = figure(plan.terms.price_floor, 2)
    for key, pool in plan.pools.items():
        for priced in (pool, *pool.batches.values()):
            if (day := priced.price.floored_on) and _in_use(priced):
                yield Finding(
                    rule="price_floor",
                    date=day,
                    plan=plan.key,
                    limit=floor,
                    actual=figure(priced.shown_price, 2),
                    message=Text(
                        f"The dividend of {day} would not leave pool {key}'s price above {floor}. "
                        "Record the board's `price_decision`.",
                        f"{day} 派息后 {key} 部分的价格将不高于 {floor} 元，"
                        "请登记董事会定价 price_decision。",
                    ),
                )
