"""Every type of event, in the order that they apply within a day."""

from ledger.events.accounting import (
    AccountMapping,
    ClawbackRepayment,
    Estimate,
    TaxPayment,
    Valuation,
)
from ledger.events.actions import BonusIssue, Consolidation, Dividend, NewIssue, RightsIssue, Split
from ledger.events.base import Event
from ledger.events.company import Closure, Company, Disclosure, MarketPrice, ShareCapital
from ledger.events.corrections import Acknowledgement, Restatement, Void
from ledger.events.grants import Grant, PriceDecision, Registration, ShareCorrection, Waiver
from ledger.events.people import Departure, Participant
from ledger.events.performance import Assessment, Qualification, Rating, Results
from ledger.events.plans import Amendment, Approval, PlanDraft, Termination
from ledger.events.settlements import (
    Cancellation,
    Exercise,
    GroupExercise,
    Payment,
    Repurchase,
    RepurchaseResolution,
    Unlock,
    Vest,
)

DAY_ORDER: tuple[type[Event], ...] = (
    *(Company, PlanDraft, Approval, Amendment, Participant, Results, Rating),
    *(MarketPrice, Disclosure, Closure),
    *(Dividend, BonusIssue, Split, Consolidation, RightsIssue, NewIssue),
    *(PriceDecision, ShareCorrection),
    *(Grant, Waiver, Registration, Valuation, Estimate, AccountMapping),
    *(Payment, Qualification, Assessment, Unlock, Vest, Exercise, GroupExercise),
    *(Departure, Termination),
    *(RepurchaseResolution, Repurchase, Cancellation),
    *(ShareCapital, TaxPayment, ClawbackRepayment, Acknowledgement),
)

# These speak of other events, and take no part in a day.
CORRECTIONS: tuple[type[Event], ...] = (Void, Restatement)

EVENT_TYPES = {kind.type: kind for kind in DAY_ORDER + CORRECTIONS}
