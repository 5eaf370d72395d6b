"""Inside a server or another program: what is kept, threads, and the program's own settings."""

import decimal
import gc
from concurrent.futures import ThreadPoolExecutor
from datetime import date, timedelta
from functools import cached_property
from threading import Barrier

import pytest

import projections
from cli.rendering.formats import render
from ledger import Ledger, Refused
from ledger.basics.collector import collector_paused
from ledger.history.keeping import Keeper
from ledger.rules import calendar
from projections.catalogue import CATALOGUE
from projections.query import Query, Scope
from tests.benchmarks import workload

AS_OF = "2023-05-31"
NEEDS = {
    "diff": {"since": "2021-12-31"},
    "report statement": {"participant": workload.SOMEONE},
    "report deferred-tax": {"rate": "25%", "as_of": "2023-04-26"},
    "report eps": {"profit": "123456789.12", "shares": "12000000", "average_price": "50"},
}


@pytest.fixture(scope="module")
def db(tmp_path_factory):
    path = tmp_path_factory.mktemp("hosts") / "ledger.db"
    Ledger(path).record(workload.history(12))
    return path


def answers(ledger):
    """Every question of the catalogue, with the tables and totals that come after the call."""
    found = {}
    for name, question in CATALOGUE.items():
        try:
            answer = question.ask(ledger, **{"as_of": AS_OF} | NEEDS.get(name, {}))
        except Refused as refusal:
            found[name] = str(refusal)
            continue
        if isinstance(answer, projections.Report):
            tables = [answer, *map(getattr(answer, "table", None) or str, names_in(answer))]
            found[name] = [b"".join(render(table, "json", "zh")) for table in tables]
            found[name].append(b"".join(render(answer, "html", "zh")))
    assert sum(isinstance(answer, list) for answer in found.values()) > 20
    return found


def names_in(answer):
    return getattr(answer, "table_names", ())


@pytest.fixture(scope="module")
def usual(db):
    return answers(Ledger(db))


def test_no_figure_depends_on_the_programs_decimal_context(db, usual):
    theirs = decimal.Context(prec=3, rounding=decimal.ROUND_UP, traps=[decimal.Inexact])
    with decimal.localcontext(theirs) as context:
        assert answers(Ledger(db)) == usual
        assert decimal.getcontext() is context and context.prec == 3


def reachable(root):
    """Each object under `root` with what it holds, so that any change in place shows."""
    seen, waiting = {}, [root]
    while waiting:
        one = waiting.pop()
        if id(one) in seen or callable(one) or type(one).__name__ == "Entries":
            continue
        # What is worked out once, on first use, is worked out now.
        for name, member in vars(type(one)).items():
            if isinstance(member, cached_property):
                getattr(one, name)
        getattr(one, "__dict__", None)
        parts = [*one, *one.values()] if isinstance(one, dict) else gc.get_referents(one)
        seen[id(one)] = (one, parts)
        waiting += parts
    return list(seen.values())


def test_no_question_changes_a_book_that_it_shares(db, usual):
    ledger = Ledger(db, keep=64)
    scope = Scope(ledger, Query(as_of=AS_OF))
    books = [scope.book(), scope.book(explaining=True)]
    state = reachable(books)
    with ThreadPoolExecutor(2) as threads:
        assert list(threads.map(answers, [ledger] * 2)) == [usual] * 2
    assert Scope(ledger, Query(as_of=AS_OF)).book() is books[0]
    for one, before in state:
        after = [*one, *one.values()] if isinstance(one, dict) else gc.get_referents(one)
        assert list(map(id, after)) == list(map(id, before)), type(one)


def test_what_is_kept_is_never_stale(tmp_path):
    path = tmp_path / "ledger.db"
    Ledger(path).record(workload.history(12))
    backup, ledger = path.read_bytes(), Ledger(path, keep=64)
    prices = [projections.holdings(ledger).rows[0].price]
    for per_10 in (10, 20):
        # Another history under the same seq, as when a backup is put in the ledger's place.
        path.write_bytes(backup)
        receipt = Ledger(path).add("dividend", date="2024-09-02", per_10=per_10)
        assert ledger.head() == (receipt.seqs[-1], receipt.head)
        prices.append(projections.holdings(ledger).rows[0].price)
    assert prices == [prices[0], prices[0] - 1, prices[0] - 2]


def test_the_keeper_stays_within_its_limit_and_drops_the_least_used():
    keeper, made = Keeper(10), []

    def get(key, size=4):
        return keeper.get(key, lambda: made.append(key), lambda _: size)

    for key in "abacab":
        get(key)
    get("huge", 11), get("huge", 11), get("a")
    assert (made, keeper.size) == (["a", "b", "c", "b", "huge", "huge"], 8)
    with pytest.raises(ZeroDivisionError):
        keeper.get("d", lambda: 1 / 0, len)
    assert keeper.get("d", lambda: "ok", len) == "ok"


def test_threads_that_ask_at_once_share_one_replay(db):
    ledger, start = Ledger(db, keep=64), Barrier(4)

    def book(_):
        start.wait()
        return Scope(ledger, Query(as_of=AS_OF)).book()

    with ThreadPoolExecutor(4) as threads:
        assert len(set(threads.map(book, range(4)))) == 1


def test_threads_leave_the_collector_on():
    inside = Barrier(2)

    def replay(_):
        with collector_paused():
            inside.wait()
            return gc.isenabled()

    with ThreadPoolExecutor(2) as threads:
        assert list(threads.map(replay, range(2))) == [True, True]
    assert gc.isenabled()


def test_threads_find_the_same_trading_days():
    calendar._holidays.cache_clear()
    start = Barrier(6)

    def trading_days(year):
        days = [date(year, 1, 1) + timedelta(n) for n in range(365)]
        start.wait()
        return sum(map(calendar.Calendar().is_open, days))

    with ThreadPoolExecutor(6) as threads:
        assert list(threads.map(trading_days, [2021, 2022, 2023] * 2)) == [243, 242, 242] * 2
