"""The individual ratio that a rating earns (个人层面比例)."""

from fractions import Fraction

from ledger.basics.text import Text
from ledger.events.performance import Rating
from ledger.terms.plan import Terms
from ledger.values.spelling import figure, percent


def _own_ratio(rating: Rating, terms: Terms) -> Fraction | None:
    if rating.grade is not None:
        return terms.ratings.get(rating.grade)
    if rating.score is None:
        return rating.ratio
    if not terms.score_bands:
        return None
    reached = [band for band in terms.score_bands if rating.score >= band.at_least]
    return max(reached, key=lambda band: band.at_least).ratio if reached else Fraction(0)


def individual_ratio(rating: Rating, terms: Terms) -> Fraction | None:
    """None if the plan's scale has no place for the rating."""
    ratio = _own_ratio(rating, terms)
    return ratio if ratio is None or rating.unit_ratio is None else ratio * rating.unit_ratio


def rating_working(rating: Rating, terms: Terms) -> Text:
    ratio = percent(_own_ratio(rating, terms) or 0)
    mark = rating.grade or (None if rating.score is None else figure(rating.score))
    worked = f"{mark} → {ratio}" if mark else ratio
    text = Text(f"{rating.year} rating {worked}", f"{rating.year} 年个人考核 {worked}")
    if rating.unit_ratio is None:
        return text
    unit = percent(rating.unit_ratio)
    return text + Text(f" × business unit {unit}", f" × 业务单元 {unit}")
