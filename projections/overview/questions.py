"""The catalogue's entries for each plan at a glance."""

from typing import TYPE_CHECKING

from ledger.basics.text import Text
from projections.question import ASKING, Question

if TYPE_CHECKING:
    from projections.overview.balances import balances as balances
    from projections.overview.people import people as people
    from projections.overview.plans import plans as plans
    from projections.overview.terms import terms as terms

QUESTIONS = (
    Question(
        "plans",
        "overview.plans:plans",
        Text("Plans", "计划概况"),
        Text("Where each plan stands.", "各计划所处的阶段和数量。"),
        ASKING,
    ),
    Question(
        "terms",
        "overview.terms:terms",
        Text("Terms", "计划条款"),
        Text("Each plan's terms, in words.", "各计划的条款，供与原文核对。"),
        ASKING,
    ),
    Question(
        "people",
        "overview.people:people",
        Text("Participants", "激励对象"),
        Text("Who is in the plans.", "全体激励对象及其获授情况。"),
        ASKING,
    ),
    Question(
        "balances",
        "overview.balances:balances",
        Text("Shares over time", "历次变动"),
        Text("The shares in each state, after each movement.", "每次变动后各状态的数量。"),
        ASKING,
    ),
)
