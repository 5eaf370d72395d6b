"""The brief run. The long one is `python -m tests.simulation --histories 20000`."""

import ast
from contextlib import suppress
from pathlib import Path

import pytest

from ledger.events import EVENT_TYPES
from tests.simulation import comparing, model
from tests.simulation.clerk import REPORTS, Clerk, fields_of
from tests.simulation.model import awards, state
from tests.simulation.model.arithmetic import Impossible
from tests.simulation.model.days import replay
from tests.simulation.model.expense import Costing, month_ends
from tests.simulation.running import run

_SEEDS = range(len(REPORTS))
# Each of these meets a rare case that the others do not: see the test that runs them.
_RARE = (
    2821,
    3029,
    4340,
    4432,
    4620,
    5069,
    5788,
    5974,
    7005,
    8936,
    11375,
    13919,
    14617,
    16853,
    18671,
    43323,
)

_FIELDS = """
    plan.instrument=option plan.counted_from=first_registration plan.officer_hold_locks
    plan.end=payment plan.end=departure plan.rights_after_registration=none plan.at_trigger
    plan.achievement plan.cap plan.accelerate departure.accelerate departure.gains
    registration.participants registration.excluding registration.from_treasury
    exercise.tranche exercise.price exercise.from_treasury vest.from_treasury
    group_exercise.actual unlock.officer_locked waiver.of_qualified
    repurchase.counts repurchase_resolution.counts repurchase_resolution.interest_until
    bonus_issue.participating_shares share_capital.treasury
    valuation.months valuation.count valuation.officer_discount valuation.years
"""
_RULES = """
    a batch is registered in parts; a payment that was wrong; a ratio on the line from the trigger;
    a registered tranche is waived; a resolution before the last day; a stated count;
    a rights issue adjusts nothing; an achievement rate; part of a lot is settled;
    an officer's hold outlives its window; an officer's hold is released;
    capital: an opening count; capital: shares that take no bonus;
    options: exercised in part; options: exercised twice on a day; options: exercised when adjusted;
    options: vested ones lapse on expiry; options: vested ones lapse on termination;
    options: vested ones lapse on leaving;
    expense: a shorter lock; expense: earlier portions; expense: harder terms are ignored;
    expense: an estimate binds; expense: an estimate is overtaken; expense: accelerated;
    expense: never taken up on departure; expense: never taken up on waiver;
    expense: cancelled on waiver; expense: cancelled on withdrawal;
    expense: cancelled on termination; expense: forfeited on forfeiture;
    expense: forfeited on departure; expense: vested on departure;
    expense: forfeited on expiry; expense: vested on expiry; expense: vested on grace;
    expense: more is released than qualified
"""


def test_the_ledger_agrees_with_the_model_on_every_question_and_way_of_writing():
    counts, failures = run(_SEEDS)
    assert not failures, "\n".join(f"Seed {seed}: {said}" for seed, said in failures.items())
    assert counts["histories"] == len(_SEEDS)
    wanted = [f"comparisons: {one.__name__}" for one in (*comparing.POSITIONS, *REPORTS)]
    wanted += ["refusals", "repeats", "back-dated writes", "one-person writes", "months of expense"]
    assert [name for name in wanted if not counts[name]] == []


def _what_it_meets(seed):
    """Of the model alone, which is cheap."""
    events = Clerk(None, seed).history.events
    world = replay([event | {"seq": seq} for seq, event in enumerate(events)])
    for batch in world.batches():
        costing = Costing(world, [batch])
        with suppress(Impossible):  # It may have no valuation.
            for day in list(month_ends(batch.granted_on, world.today))[::-6][::-1]:
                costing.cumulative(day)
    return world.met | fields_of(events) | {event["type"] for event in events}


def test_the_histories_meet_every_event_new_field_and_rule():
    # An acknowledgement needs a key that only the product can give, and moves no figure.
    wanted = set(EVENT_TYPES) - {"void", "restatement", "acknowledgement"}
    wanted |= {*_FIELDS.split(), *(rule.strip() for rule in _RULES.split(";"))}
    for seed in range(400):
        if not (wanted := wanted - _what_it_meets(seed)):
            break
    assert not wanted


def _a_day_late(batch, start, months, right=state.Batch.anniversary):
    return start and right(batch, start, months) + state.DAY


@pytest.mark.parametrize(
    ("owner", "name", "wrong"),
    [
        (state.Batch, "anniversary", _a_day_late),
        (awards.Awards, "_fate", lambda *_: "cancelled"),
        (awards.Award, "passing", lambda _, shares, day, assessing=False: shares),
    ],
)
def test_a_model_with_a_fault_is_noticed(monkeypatch, owner, name, wrong):
    monkeypatch.setattr(owner, name, wrong)
    assert any("ledger" in "".join(run([seed])[1].values()) for seed in _SEEDS)


def test_the_model_shares_no_code_with_the_product():
    imported = set()
    for path in Path(model.__file__).parent.glob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                imported.update(alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                imported.add("." * node.level + (node.module or ""))
    outside = {name.split(".")[0] for name in imported if not name.startswith(model.__name__)}
    assert "fractions" in outside
    assert not outside & {"ledger", "projections", "cli", "migrations", "tests", "importlib", ""}


def test_rare_cases():
    """A hold that is not yet free at a late unlock, results revised after an amended scale, a
    stated count whose window closes before its year, and a rating that comes after its waiver."""
    counts, failures = run(_RARE, False, True)
    assert (counts["histories"], failures) == (len(_RARE), {})
