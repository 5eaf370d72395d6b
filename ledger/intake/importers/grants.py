"""A roster (激励对象名单): one grant a row."""

import re
from datetime import date

from ledger.basics.text import Text
from ledger.basics.vocabulary import ROLES
from ledger.intake.importers.importer import Events, Importer, picked, require
from ledger.intake.importers.pools import COUNTS, Pools
from ledger.intake.importers.roles import role_called, role_of_title
from ledger.intake.importers.titles import any_days, grant_days, take_from_titles
from ledger.intake.ledger_names import LedgerNames, instruments_named
from ledger.intake.people import People
from ledger.intake.sheets.grid import folded
from ledger.intake.tables.form import (
    ANY_DAY,
    COMMON,
    GRANT_DAY,
    PEOPLE,
    PLAN,
    POOL,
    UNSETTLED,
    Doubt,
    Form,
    field,
)
from ledger.intake.tables.numbers import SAY_UNIT
from ledger.intake.tables.table import Row, Table
from ledger.values.parsing import quoted

_STOCK = "(的?(本公司|公司)?(标的|a股|人民币普通股)*(第?[一二]类)?(限制性股票|股票|股份|权益)?)"
_OPTIONS = "(的?(a股)?(股票)?期权)"
_COUNT = "的?(总?数量|总?股数|总?份数|总?数|总量|额度|份额)?(合计|总计)?"
_GRANTED = "(本次|首次|预留)?(拟|实际|已)?(获授予?|授予|授出)"
_FEWEST_LIKELY = 100
_WITHDRAWN = "(?<![未不无没])(放弃|取消|作废|删除|不予授予|不再授予|撤销)"
_NOT_GRANTED = (
    f"{UNSETTLED}|弃[购权]|失效|候补|备选|已退出|授予前.{{0,2}}离职|(丧失|不具备|不符合).{{0,6}}(资格|条件)"
    "|[不未](再|予|能|按[时期]|足额)?(参[与加](?!.*(其他|持股|[上往前]期|20\\d\\d))|认购|缴款|授予|纳入)"
)
_NO_SHARES = re.compile("增值权|员工持股计划|虚拟股|分红权")


def _counts_of(instrument: str) -> str:
    return f"({_GRANTED})?{instrument}({_GRANTED})?{_COUNT}"


FORM = Form(
    {
        **PEOPLE,
        # The other instruments' columns are taken first, since they fit these patterns too.
        "shares": field(
            "shares",
            "shares",
            "shares?granted|granted(shares)?|grant(shares|quantity|size)"
            f"|(numberof|noof)shares(granted)?|{_STOCK}{_GRANTED}{_STOCK}{_COUNT}",
            f"(实际)?(认购|登记|激励|分配)?{_STOCK}(数量|股数|数)|(激励|分配)(额度|份额)|(第一类)?限制性股票|第一类"
            f"|quantity|qty|sharecount|{_STOCK}万?股|restricted(stock|shares)",
            label="获授数量",
        ),
        "type2_shares": field(
            "shares",
            "type2shares|" + _counts_of("的?第?二类(限制性股票)?"),
            label="第二类限制性股票数量",
        ),
        "options": field(
            "shares",
            f"(numberof)?(stock)?options(granted)?|{_counts_of(_OPTIONS)}|({_GRANTED})?(权益)?{_COUNT}份",
            label="期权数量",
        ),
        "instrument": field(
            "text",
            "instrument|(激励|权益)(工具|方式|形式|品种|种类)|(权益|股票|工具)类[型别]",
            label="激励工具",
        ),
        "exercise_price": field(
            "price", "(exercise|strike)price|(期权)?行权价格?", label="行权价格"
        ),
        "date": field("date", GRANT_DAY, ANY_DAY, label="授予日"),
        "title": field(
            "text",
            "title|jobtitle|(现任|担任|公司)?职务",
            "职位|position",
            "岗位(名称)?",
            label="职务",
        ),
        "role": field("text", "role|角色|(激励对象|人员)(类别|类型|身份)|身份", label="身份"),
        "unit": field(
            "key",
            "unit|businessunit|业务单元",
            "(所[属在])?部门|department|dept",
            "(所[属在])?单位",
            label="部门",
        ),
        "price": field("price", "(grant)?price|(授予|认购)(价格?|单价)", label="授予价格"),
        "deferred": field("text", "deferred|(是否)?暂缓授予", label="暂缓授予"),
        "specially_approved": field(
            "text", "speciallyapproved|(是否)?特别决议(批准)?", label="特别决议批准"
        ),
        **PLAN,
        **POOL,
        **COMMON,
    },
    keys=("participant", "name"),
    values=tuple(COUNTS),
    doubts={
        "shares": Doubt(
            "数|股|份|额度|期权|弃|认购|获授|授予|实[际缴]|最终|[核审]定|确认|追加|[调核][减增整]|新增|变更|修[订正]"
            "|shares|options|qty|quantity|granted|waived|actual|final|adjusted|revised",
            "占|比例|比率|%|率|(金额|出资|[价款元税费日龄码号]|成本|时间|年[度份限])(?!.*(股数|份数|数量|股\\)|对应))"
            "|市值|月份|[人分天月年次系]数|得分|持[股有]|股本"
            "|第.{1,2}[期批个年]|解除限售|解锁|解禁|归属|行权|回购|注销|剩余|上[期年次]|往[期年]|前期|历史|累计|身份|账户"
            "|其他|[已现]有|基数|性质|^份数$|20\\d\\d年?(激励)?计划"
            "|调整前|原|合计|总计|ratio|percent|price|date|vest|held|total",
        )
    },
    withdrawn=rf"{_WITHDRAWN}|(调整|调减|调增|改|变更)[为至]\d|实际(认购|授予|缴款)\d",
    remarked=rf"{_NOT_GRANTED}|减半|(实|仅|只|[调核][减增]|追加|少|认购|缴款).{{0,3}}\d[\d,.]*万?[股份]"
    r"|(?<![年\d])\d\d?月\d\d?日授",
)


def _settle_dates(table: Table) -> None:
    """A section's heading may be only its date. One note may date the whole sheet."""
    notes = [caption for caption in dict.fromkeys(table.captions) if grant_days(caption)]
    sections = {heading for row in table.rows for heading in row.headings}
    only = (
        notes[:1]
        if len({day for note in notes for day in grant_days(note)}) == 1 and not sections & {*notes}
        else []
    )

    remarks = table.remarks_in(lambda text: "授" in text)

    def titles(row: Row) -> tuple[str, ...]:
        over = (*remarks.get(row.number, ()), *table.titles_over(row), *only)
        return () if table.settled.ignore_titles else over

    def days(title: str) -> set[date]:
        return grant_days(title) or (
            any_days(title) if title in sections and len(title) < 30 else set()
        )

    take_from_titles(table, "date", Text("grant date", "授予日"), days, titles)


def _check_size(table: Table, name: str) -> None:
    """Where no unit is stated, a column of small numbers is likelier to be 万股 than 股."""
    heading = table.columns[name]
    bare = all(
        cell.shown[-1:] not in "股份" or not cell.shown for cell in table.cells_under(heading)
    )
    if (
        name in table.units
        or not bare
        or re.search("股数|份数|shares|options", folded(heading.text))
    ):
        return
    sizes = [row.values[name] for row in table.rows if name in row.values]
    if sizes and 0 < max(sizes) < _FEWEST_LIKELY:
        cause = Text(
            f"No unit is stated and every count is under {_FEWEST_LIKELY}, so they may be 万股.",
            f"未注明单位，且数量均小于 {_FEWEST_LIKELY}，可能以万股为单位。",
        )
        table.refuse(table.header_row, name, cause, SAY_UNIT)


def _check_scale(table: Table, name: str, known: LedgerNames) -> None:
    """Counts in 股 under a heading of 万股 give one person many times the whole plan."""
    if name not in table.units or table.units[name].scale == 1:
        return
    sizes = {key: sum(p.shares for p in terms.pools.values()) for key, terms in known.plans.items()}
    for row in table.rows:
        shares, size = row.values.get(name, 0), sizes.get(row.values.get("plan", ""))
        if size and shares > 10 * size:
            unit = table.units[name].words
            cause = Text(
                f"In {unit} this is {shares:,} shares, and the whole plan has {size:,}.",
                f"按{unit}计为 {shares:,} 股，而整个计划只有 {size:,} 股。",
            )
            table.refuse(row.number, name, cause, SAY_UNIT)


def _is_no_grant(row: Row, titles: tuple[str, ...]) -> str | None:
    """The heading that withdraws a row, or that gives it to another scheme or an older plan."""
    section = row.section if len(row.section) < 30 else ""
    year = re.search(r"(20\d\d)年.{0,12}计划", section)
    older = year and "date" in row.values and int(year[1]) < row.values["date"].year - 1
    if older or re.search(f"{_WITHDRAWN}|{_NOT_GRANTED}", section):
        return section
    nearest = next((one for one in titles if _NO_SHARES.search(one) or instruments_named(one)), "")
    return nearest if not instruments_named(nearest) else None


def _check_sections(table: Table) -> None:
    deferred, verdicts = table.remarks_in(lambda text: "暂缓" in text), {}
    for row in () if table.settled.ignore_titles else table.rows:
        if (key := (row.headings, row.values.get("date"))) not in verdicts:
            verdicts[key] = _is_no_grant(row, table.titles_over(row))
        later = deferred.get(row.number, [row.section[:30] * ("暂缓" in row.section[:8])])[0]
        if verdicts[key]:
            heading = quoted(verdicts[key])
            cause = Text(
                f"Under {heading}, this may be no grant.", f"该行位于{heading}之下，可能并未获授。"
            )
            table.doubt(row.number, None, cause)
        elif later and not ("date" in table.columns or any_days(later)):
            cause = Text(
                f"With {quoted(later)}, it may have another date.",
                f"该行注明{quoted(later)}，授予日可能不同。",
            )
            table.doubt(row.number, None, cause)


def _role(table: Table, row: Row) -> str | None:
    if words := row.values.get("role"):
        if role := role_called(words):
            return role
        table.remark(Text("Words that name no one role", "无法对应到单一身份"), row.number, words)
    if (title := row.values.get("title")) and (role := role_of_title(title)):
        table.remark(_FROM_TITLE[role], row.number, title)
        return role
    return None


_FROM_TITLE = {
    key: Text(f"Role {key}, from the title", f"按职务认定为{role.zh}")
    for key, role in ROLES.items()
}


def _events(table: Table, known: LedgerNames) -> Events:
    _settle_dates(table)
    if len(known.plans) == 1 and not any("plan" in row.values for row in table.rows):
        (plan,) = known.plans
        table.notes.append(
            Text(f"The plan is {plan}, the only one.", f"计划为本系统中唯一的 {plan}。")
        )
        for row in table.rows:
            row.values["plan"] = plan
    require(table, "plan")
    require(table, "date")
    pools = Pools(table, known)
    for name in pools.counts:
        _check_size(table, name)
        _check_scale(table, name, known)
    _check_sections(table)
    people = People(table, known.names, "introduced")
    for row, who in people.rows(
        lambda row: (*map(row.values.get, ("date", "plan", "pool")), *pools.scope(row)), pools.scope
    ):
        person = picked(
            row, "date", "plan", "name", "title", "unit", "deferred", "specially_approved"
        )
        if role := _role(table, row):
            person["role"] = role
        grants = list(pools.grants(row))
        for number, (shares, pool, name) in enumerate(grants, 1):
            terms = known.plans.get(person.get("plan", ""))
            exercised = terms and all(
                p.kind.exercised for k, p in terms.pools.items() if pool in (None, k)
            )
            # Beside stock, 授予价格 is the stock's.
            price = row.values.get("price") if name != "options" or len(pools.counts) == 1 else None
            price = row.values.get("exercise_price", price) if exercised else price
            own = {"shares": shares, "pool": pool, "price": price}
            if "id" in person and len(grants) > 1:
                own["id"] = f"{person['id']}-{number}"
            event = person | {key: value for key, value in own.items() if value is not None}
            yield row, {"type": "grant", "participant": who, **event}


GRANTS = Importer(lambda options: FORM, _events, ("plan", "pool", "date"))
