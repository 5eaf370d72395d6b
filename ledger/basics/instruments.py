"""What sets each instrument apart: its traits and its words. Nothing else tests its name."""

from fractions import Fraction
from typing import NamedTuple

from ledger.basics.text import Text


class Instrument(NamedTuple):
    key: str
    # The shares exist from their registration, so that what is forfeited must be bought back.
    # Otherwise they are issued and paid for on release, and what is forfeited lapses.
    issued_at_grant: bool
    # The grant is entered with the registrar (授予登记).
    registers: bool
    # The holder takes it up on days of their own choosing.
    exercised: bool
    # The types of event that release it.
    released_by: tuple[str, ...]
    # The part of the reference price that its price must reach (管理办法, articles 23 and 29).
    least_price: Fraction
    name: Text
    family: Text
    unit: Text
    price: Text
    lock: Text
    release: Text
    period: Text
    forfeit: Text


TYPE1 = Instrument(
    key="type1",
    issued_at_grant=True,
    registers=True,
    exercised=False,
    released_by=("unlock",),
    least_price=Fraction(1, 2),
    name=Text("type I restricted stock", "第一类限制性股票"),
    family=Text("restricted stock", "限制性股票"),
    unit=Text("shares", "股"),
    price=Text("grant price", "授予价格"),
    lock=Text("lock", "限售期"),
    release=Text("unlocking", "解除限售"),
    period=Text("unlocking period", "解除限售期"),
    forfeit=Text("repurchase", "回购注销"),
)
TYPE2 = TYPE1._replace(
    key="type2",
    issued_at_grant=False,
    registers=False,
    released_by=("vest",),
    name=Text("type II restricted stock", "第二类限制性股票"),
    lock=Text("waiting period", "等待期"),
    release=Text("vesting", "归属"),
    period=Text("vesting period", "归属期"),
    forfeit=Text("lapse", "作废"),
)
OPTION = TYPE2._replace(
    key="option",
    registers=True,
    exercised=True,
    released_by=("exercise", "group_exercise"),
    least_price=Fraction(1),
    name=Text("stock options", "股票期权"),
    family=Text("stock options", "股票期权"),
    unit=Text("options", "份"),
    price=Text("exercise price", "行权价格"),
    release=Text("exercise", "行权"),
    period=Text("exercise period", "行权期"),
    forfeit=Text("cancellation", "注销"),
)

INSTRUMENTS = {one.key: one for one in (TYPE1, TYPE2, OPTION)}
RELEASES = tuple(type for one in INSTRUMENTS.values() for type in one.released_by)
