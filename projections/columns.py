"""Columns that many projections share."""

from datetime import date
from typing import Annotated

from ledger.basics import vocabulary
from ledger.basics.text import Text
from projections.report import Column
from projections.wording import phrase

PARTICIPANT = Column(Text("Participant", "工号"))
NAME = Column(Text("Name", "姓名"), optional=True)
PLAN = Column(Text("Plan", "计划"), optional=True)
POOL = Column(Text("Pool", "授予部分"), optional=True)
GRANTED_ON = Column(Text("Granted on", "授予日"), optional=True)
TRANCHE = Column(Text("Tranche", "期次"), "number")
PRICE = Column(Text("Price", "价格"), "price")
EVENT = Column(Text("Event", "事件序号"), "number")

Participant = Annotated[str, PARTICIPANT]
Name = Annotated[str | None, NAME]
Plan = Annotated[str, PLAN]
Pool = Annotated[str, POOL]
GrantedOn = Annotated[date, GRANTED_ON]
MaybeGrantedOn = Annotated[date | None, GRANTED_ON]
Date = Annotated[date, Column(Text("Date", "日期"))]
Shares = Annotated[int, Column(phrase("Shares", "{unit}数"), "shares")]
EventType = Annotated[str, Column(Text("Type", "类型"), words=vocabulary.EVENTS)]
Ref = Annotated[str | None, Column(Text("Notice", "依据"), optional=True)]
