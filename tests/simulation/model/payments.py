"""Money that changed hands and was wrong."""

from tests.simulation.model.arithmetic import number, require


def payment(world, event):
    if event["of"] != "difference":
        world.awaiting_settlement.append(event)
        return
    grant, amount = world.grant_of(event), number(event["amount"])
    require(amount <= abs(grant.overpaid), "overpaid")
    grant.overpaid -= amount if grant.overpaid > 0 else -amount


def paid(world, settlement, grant, due):
    """What changed hands for this grant in a settlement."""
    for event in world.awaiting_settlement:
        if event["of"] == settlement["type"] and world.grant_of(event) is grant:
            world.met.add("a payment that was wrong")
            world.payments_met.append(event)
            to_the_holder = 1 if event["of"] in ("repurchase", "unlock") else -1
            grant.overpaid += to_the_holder * (number(event["amount"]) - due)
            return number(event["amount"])
    return due


def close_day(world):
    met = all(world.payments_met.count(event) == 1 for event in world.awaiting_settlement)
    require(met, "payment of no one settlement")
    world.awaiting_settlement, world.payments_met = [], []
