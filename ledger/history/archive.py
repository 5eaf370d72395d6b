"""One company's place in a database."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime, time

from ledger.basics.clock import CHINA
from ledger.basics.problems import Problem, Refused, choose_from
from ledger.basics.text import COMMA, Text
from ledger.events.company import Company
from ledger.history.decoding import live_entries
from ledger.history.keeping import Keeper
from ledger.store.database import Database
from ledger.store.records import Head
from ledger.store.stream import Stream
from ledger.values.parsing import FIRST_YEAR, LAST_YEAR, BadValue, parse_day, quoted

KnownAt = int | str | date | datetime | None


def _moment(known_at: str | date) -> int | datetime:
    """A day means its end, and a time with no zone is China's."""
    if isinstance(known_at, str):
        text = known_at.strip().removeprefix("#")
        if text.isascii() and text.isdigit() and len(text) < 19:
            return int(text)
        try:
            known_at = datetime.fromisoformat(text) if ":" in text else parse_day(text)
        except (ValueError, BadValue):
            known_at = date.min
    if not FIRST_YEAR <= known_at.year <= LAST_YEAR:
        cause = Text("It is neither a seq nor a time.", "既不是事件序号，也不是时间。")
        remedy = Text(
            "Write 12, 2025-06-30 or 2025-06-30T17:00.",
            "请写成 12、2025-06-30 或 2025-06-30T17:00。",
        )
        raise Refused(Problem(cause, remedy, "known_at"))
    if not isinstance(known_at, datetime):
        return datetime.combine(known_at, time.max, CHINA)
    return known_at if known_at.tzinfo else known_at.replace(tzinfo=CHINA)


def head_at(stream: Stream, known_at: KnownAt) -> Head:
    moment = known_at if known_at is None or isinstance(known_at, int) else _moment(known_at)
    if isinstance(moment, int) and not 0 <= moment <= (last := stream.head().seq):
        cause = Text(f"There is no event #{moment}.", f"没有事件 #{moment}。")
        remedy = Text(f"The last one is #{last}.", f"最后一个事件是 #{last}。")
        raise Refused(Problem(cause, remedy, "known_at"))
    return stream.head(moment)


def _codes(stream: Stream) -> set[str | None]:
    last = stream.head().seq
    rows = [row for type in ("company", "void") for row in stream.of_type(type, last)]
    events = [event for _, event in live_entries(rows) if isinstance(event, Company)]
    return {code for event in events for code in (event.code, event.former_code)}


class Archive:
    def __init__(self, db: str | os.PathLike[str], company: str | None, keep: int = 0) -> None:
        """`keep` is how many MiB of readings and books to keep between questions."""
        self.database, self.chosen, self.kept = Database(db), company, Keeper(keep * 2**20)

    def close(self) -> None:
        self.kept.clear()
        self.database.close()

    def head(self, known_at: KnownAt = None) -> Head:
        with self.reading() as (_, stream):
            return head_at(stream, known_at)

    def chain_of(self, code: str) -> str | None:
        """The code that a company's chain began under, from any code that the company has had."""
        if not self.database.exists():
            return None
        with self.database.reading(code) as stream:
            if stream.head().seq:
                return code
            chains = (Stream(stream.transaction, one) for one in stream.transaction.companies())
            return next((chain.company for chain in chains if code in _codes(chain)), None)

    def company(self) -> str:
        """The company that was chosen, or else the only one, by the code of its chain."""
        if self.chosen is not None:
            return self.chain_of(self.chosen) or self.chosen
        companies = self.database.companies()
        if len(companies) == 1:
            return companies[0]
        if not companies:
            raise Refused(no_company())
        listed = COMMA.join(companies[:10]) + (" …" if len(companies) > 10 else "")
        cause = Text(
            f"The database holds several companies: {listed.en}.",
            f"数据库中有多家公司：{listed.zh}。",
        )
        raise Refused(
            Problem(cause, Text("Choose one with --company.", "请用 --company 指定一家。"))
        )

    @contextmanager
    def reading(self) -> Iterator[tuple[str, Stream]]:
        # Most companies never change their code, and are found at the first try.
        for code in dict.fromkeys((self.chosen, None)):
            with self.database.reading(company := code or self.company()) as stream:
                if stream.head().seq:
                    yield company, stream
                    return
        cause = Text(
            f"The database has no company {quoted(company)}.",
            f"数据库中没有公司{quoted(company)}。",
        )
        raise Refused(Problem(cause, choose_from(company, self.database.companies()), "company"))


def no_company() -> Problem:
    return Problem(
        Text("The ledger would have no company.", "台账缺少公司信息。"),
        Text(
            "Record a `company` event first. `vestbook new` writes a file to start from.",
            "请先录入公司信息。可用 vestbook new 生成初始文件。",
        ),
    )
