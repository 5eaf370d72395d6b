"""Which company's chain a write goes to."""

from collections.abc import Mapping

from ledger.basics.problems import Problem, Refused, choose_from
from ledger.basics.text import Text
from ledger.events.company import Company
from ledger.history.archive import Archive, no_company
from ledger.intake.validation import located
from ledger.recording.incoming import Submission


def _chain(archive: Archive, code: str, formers: Mapping[str, str | None]) -> str:
    """Follows a code back through the former ones that the write gives, to the first."""
    followed = [code]
    while not (chain := archive.chain_of(followed[-1])):
        former = formers.get(followed[-1])
        if not former or former in followed or not (former in formers or archive.chain_of(former)):
            return followed[-1]
        followed.append(former)
    return chain


def _problem(
    archive: Archive, event: Company, company: str, formers: Mapping[str, str | None]
) -> Problem | None:
    former = event.former_code
    if _chain(archive, event.code, formers) != company:
        cause = Text(f"This write is for company {company}.", f"本次录入的公司是 {company}。")
        remedy = Text(
            "Record each company's events apart. For a new stock code, give `former_code`.",
            "不同公司的事件请分开录入；如系变更证券代码，请填写原证券代码。",
        )
        return Problem(cause, remedy, "code")
    if not former or _chain(archive, former, formers) == company:
        return None
    if former in formers or archive.chain_of(former):
        cause = Text(
            f"{event.code} and {former} each have a ledger of their own.",
            f"{event.code} 和 {former} 已各有一套台账。",
        )
        remedy = Text(
            "Check both codes. Two chains cannot be joined.", "请核对代码，两套台账不能合并。"
        )
        return Problem(cause, remedy, "former_code")
    # In an empty database, it is a code that was given up before the ledger began.
    others = archive.database.companies() if archive.database.exists() else []
    if others and company not in others:
        cause = Text(f"The database has no company {former}.", f"数据库中没有公司 {former}。")
        return Problem(cause, choose_from(former, others), "former_code")
    return None


def company_for(archive: Archive, submission: Submission, *, exists: bool) -> str:
    named = [(draft, event) for draft, event in submission.events if isinstance(event, Company)]
    if not named:
        if archive.chosen is None:
            if submission.problems and (not exists or submission.doubted is None):
                raise Refused(*submission.problems)
            if not exists:
                raise Refused(no_company())
        return archive.company()
    formers = dict.fromkeys(event.code for _, event in named)
    formers |= {event.code: event.former_code for _, event in named if event.former_code}
    company = _chain(archive, archive.chosen or named[0][1].code, formers)
    for draft, event in named:
        if problem := _problem(archive, event, company, formers):
            raise Refused(*located(draft, (problem,)))
    return company
