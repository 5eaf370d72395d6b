"""The list that the board sees before a release: everyone, and why each gets what they get."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from typing import Annotated, Any, Unpack

from ledger.api import Ledger
from ledger.basics import vocabulary
from ledger.basics.collector import collector_paused
from ledger.basics.instruments import INSTRUMENTS
from ledger.basics.text import COLON, SEMICOLON, Text
from ledger.events.performance import Rating
from ledger.replay.state.holdings import Holding, Stake
from ledger.replay.state.plans import Batch
from ledger.rules.rounding import rounded
from ledger.values.spelling import figure, percent
from projections import columns
from projections.filings import naming
from projections.filings.period_or_event import EventName, filing_scope
from projections.filings.printing import as_filed
from projections.filings.release import titles
from projections.filings.release_selection import Part, Round, rounds
from projections.filings.restated import restate, restate_releases
from projections.query import Query, Scope, shown_price
from projections.report import Column, Report, row
from projections.wording import phrase

Ratio = Fraction | None

_PAYING = [key for key, kind in INSTRUMENTS.items() if not kind.issued_at_grant]
_PRINTED = (
    "participant name title? planned rating? company_ratio individual_ratio shares forfeited "
    "others? price payable dividends_paid? remark?"
)


@row
class BoardRow:
    """planned = shares + forfeited + others, all in the shares of the list's day.

    `others` is what this list does not deal with: unassessed, held back, or in another release.
    """

    plan: columns.Plan
    pool: columns.Pool
    granted_on: columns.GrantedOn
    tranche: Annotated[int, columns.TRANCHE]
    participant: columns.Participant
    name: columns.Name
    title: Annotated[str | None, Column(Text("Title", "职务"), optional=True)]
    planned: Annotated[int, Column(phrase("Planned", "本期计划数量（{unit}）"), "shares")]
    rating: Annotated[str | Text | None, Column(Text("Rating", "考核结果"))]
    company_ratio: Annotated[Decimal | None, Column(Text("Company", "公司层面比例"), "percent")]
    individual_ratio: Annotated[
        Decimal | None, Column(Text("Individual", "个人层面比例"), "percent")
    ]
    shares: Annotated[int, Column(phrase("Released", "可{release}（{unit}）"), "shares")]
    forfeited: Annotated[int, Column(phrase("Forfeited", "不得{release}（{unit}）"), "shares")]
    others: Annotated[int, Column(phrase("Not in this list", "不在本次办理（{unit}）"), "shares")]
    price: Annotated[
        Decimal | None, Column(phrase("Price", "{price}（元）"), "price", instruments=_PAYING)
    ]
    payable: Annotated[
        Decimal | None, Column(Text("To pay in", "应缴款（元）"), "money", instruments=_PAYING)
    ]
    dividends_paid: Annotated[
        Decimal, Column(Text("Dividends paid out", "发放代管股利（元）"), "money", optional=True)
    ]
    remark: Annotated[Text | None, Column(Text("Remark", "备注"), optional=True)]


def _findings(batch: Batch, stake: Stake) -> tuple[str | Text | None, Ratio, Ratio]:
    """The rating and both ratios, as far as they were recorded or follow from what was."""
    if stake.appraisal is None:
        return None, None, None
    company, individual, rating = stake.appraisal
    if stake.stated is not None:
        return Text("count as stated", "按录入的数量"), batch.findings.get(stake.tranche), None
    # Once the company has failed, nobody's rating is looked at.
    return _mark(rating), company.ratio, individual if company.ratio else None


def _mark(rating: Rating | Text | None) -> str | Text | None:
    if isinstance(rating, Rating):
        return rating.grade or (None if rating.score is None else figure(rating.score))
    return rating and Text("waived", "不再考核")


def _remarks(holding: Holding, stake: Stake) -> Iterator[Text]:
    """Whatever bears on the tranche, other than the two ratios."""
    batch, lost = holding.batch, dict[str, list[Any]]()
    for one in stake.forfeits:
        lost.setdefault(one.cause, []).append((one.moment.date, one.shares))
    for cause, counts in lost.items():
        if cause not in ("company", "individual") and (shares := restate(batch, counts)) > 0:
            said, day = vocabulary.word(vocabulary.CAUSES, cause), counts[0][0]
            yield f"{day} " + said + Text(f", {shares:,} forfeited", f"，失效 {shares:,}")
    if stake.locked and not stake.assessed_on:
        yield Text("not yet assessed", "尚未考核认定")
    rating = stake.appraisal[2] if stake.appraisal else None
    if isinstance(rating, Rating) and rating.unit_ratio is not None:
        unit = percent(rating.unit_ratio)
        yield Text(f"with the business unit's {unit}", f"含业务单元比例 {unit}")


def _row(one: Round, holding: Holding) -> BoardRow:
    batch, person, stake = one.batch, holding.person, holding.stakes[one.tranche - 1]
    done, due = one.shares.get(holding, Part(0, 0))
    lines = [line for line in holding.releases if line.tranche == one.tranche]
    others = restate_releases(batch, [n for n in lines if not one.includes(n)]) + stake.locked - due
    # The ratios applied to what an earlier departure had left of the tranche.
    since = stake.assessed_on or batch.granted_on
    lost = [(n.moment.date, n.shares) for n in stake.forfeits if n.moment.date >= since]
    forfeited = max(restate(batch, lost), 0)
    rating, company, individual = _findings(batch, stake)
    pays, settled = (
        not batch.instrument.issued_at_grant,
        sum(line.amount for line in lines if one.includes(line)),
    )
    remarks = list(_remarks(holding, stake))
    return BoardRow(
        plan=batch.plan.key,
        pool=batch.pool.key,
        granted_on=batch.granted_on,
        tranche=one.tranche,
        participant=person.id,
        name=person.name,
        title=person.title,
        planned=done + due + forfeited + others,
        rating=rating,
        company_ratio=None if company is None else rounded(100 * company),
        individual_ratio=None if individual is None else rounded(100 * individual),
        shares=done + due,
        forfeited=forfeited,
        others=others,
        price=shown_price(batch.shown_price, batch) if pays else None,
        payable=rounded(settled + due * batch.shown_price) if pays else None,
        dividends_paid=rounded(0 if pays else settled + (stake.withheld if due else 0)),
        remark=SEMICOLON.join(remarks) if remarks else None,
    )


def falling_short(one: Round, rows: list[BoardRow]) -> Text | None:
    """Of those who were assessed. What a leaver forfeited earlier has had its own notice."""
    batch, kind = one.batch, one.batch.instrument
    assessed = {who for who, h in batch.holdings.items() if h.stakes[one.tranche - 1].assessed_on}
    if not (
        lost := [row.forfeited for row in rows if row.forfeited and row.participant in assessed]
    ):
        return None
    return Text(
        f"of those assessed, {naming.people(len(lost))} forfeited {sum(lost):,}",
        f"参加本期考核的人员中，{len(lost)} 人的 {sum(lost):,} {kind.unit.zh}"
        f"不得{kind.release.zh}，应予{kind.forfeit.zh}",
    )


def board_rows(scope: Scope, one: Round) -> list[BoardRow]:
    holdings = sorted(scope.holdings_in(one.batch), key=lambda held: naming.seniority(held.person))
    return [_row(one, holding) for holding in holdings]


def board_list_of(scope: Scope, chosen: list[Round]) -> Report[BoardRow]:
    by_round = {one: board_rows(scope, one) for one in chosen}
    rows = [row for own in by_round.values() for row in own]
    everyone = {one.participant for one in rows}
    getting = {one.participant for one in rows if one.shares}
    notes = [
        Text(
            f"Of {naming.people(len(everyone))}, {len(getting):,} receive shares.",
            f"共 {len(everyone)} 人，其中 {len(getting)} 人本次符合条件。",
        )
    ]
    for one, own in by_round.items():
        if short := falling_short(one, own):
            name = naming.tranche_title(one.batch, one.tranche)
            notes.append(name + COLON + short + Text(".", "。"))
    if any(one.batch.factors for one in chosen):
        notes.append(
            Text(
                "Every count is adjusted for bonus issues and the like, earlier forfeits too.",
                "各栏数量（含此前已失效部分）均已按送转股等事项调整。",
            )
        )
    title = phrase("The board's list", "{release}考核结果名单")
    return as_filed(scope.report(title, BoardRow, rows, notes), _PRINTED, titles(chosen))


@collector_paused()
def board_list(
    ledger: Ledger, *, tranche: int | None = None, event: EventName = None, **query: Unpack[Query]
) -> Report[BoardRow]:
    """A row for everyone in the batches of a tranche, an event, or the latest release."""
    scope = filing_scope(ledger, query)
    return board_list_of(scope, rounds(scope, query, tranche, event, failed=True))
