"""What the whole record, however late, says of a tranche's conditions on a day."""

from datetime import date
from functools import cache

from tests.simulation.model.arithmetic import Impossible, number
from tests.simulation.model.conditions import company_ratio, individual_ratio, rating_of


def target(terms, part):
    tranche = terms.tranches[part.number - 1]
    return tranche.get("condition"), tranche.get("year")


def _scale(terms, part):
    return terms.rules.get("ratings"), terms.rules.get("score_bands"), target(terms, part)[1]


def is_unclear(batch):
    """The manual does not say how a stated count is judged under another target or scale."""
    versions = [batch.first_terms, *(entry[3] for entry in batch.diary if entry[2] == "amended")]
    return any(
        (target(terms, part), _scale(terms, part))
        != (target(batch.terms, part), _scale(batch.terms, part))
        for grant in batch.grants.values()
        for part in grant.parts
        if part.stated is not None
        for terms in versions
    )


def _if_recorded(ratio, *arguments):
    try:
        return ratio(*arguments)
    except Impossible:
        return None


class Evidence:
    """Of one batch. A ratio is None where it is not known."""

    def __init__(self, world, batch):
        self.world, self.batch = world, batch
        self._ratios = cache(self._recorded)

    def _company(self, terms, part):
        wanted, found = target(terms, part), part.assessment
        if found and target(found.terms, part) == wanted:
            return found.company if found.stated or wanted[0] else None
        ratio, found_under = self.batch.findings.get(part.number, (None, terms))
        if ratio is not None and target(found_under, part) == wanted:
            return number(ratio)
        return wanted[0] and _if_recorded(company_ratio, self.world, *wanted)

    def _individual(self, terms, grant, part):
        found = part.assessment
        rated = found and found.individual is not None
        if rated and _scale(found.terms, part) == _scale(terms, part):
            return found.individual
        year = target(terms, part)[1]
        stood = found and (rated or found.day <= part.rating_waived_on)
        rating = found.ratings.get(year) if stood else rating_of(self.world, grant, year)
        return _if_recorded(individual_ratio, terms.rules, rating)

    def _recorded(self, terms, grant, part):
        year = target(terms, part)[1]
        counts_from = min(
            date(year, 12, 31) if year else date.max,
            part.assessment.day if part.assessment else date.max,
        )
        if part.stated is not None and not part.assessed:
            return counts_from, 1 if target(terms, part)[0] else None, part.stated
        return counts_from, self._company(terms, part), self._individual(terms, grant, part)

    def ratios(self, terms, grant, part, day):
        """The company's and the person's."""
        counts_from, *ratios = self._ratios(terms, grant, part)
        return ratios if counts_from <= day else (None, None)

    def company_is_known(self, terms, grant, part, day):
        counts_from = self._ratios(terms, grant, part)[0]
        return counts_from <= day and self._company(terms, part) is not None

    def shown(self, terms, grant, part, day):
        company, individual = self.ratios(terms, grant, part, day)
        unrated = part.rating_waived_on <= day or not any(_scale(terms, part)[:2])
        return (company is not None or not target(terms, part)[0]) and (
            individual is not None or unrated
        )
