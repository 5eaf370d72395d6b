"""The tax and the gain on each release."""

from fractions import Fraction

from tests.simulation.model.arithmetic import require, to_places

_BRACKETS = (0, 36_000, 144_000, 300_000, 420_000, 660_000, 960_000)
_RATES = (3, 10, 20, 25, 30, 35, 45)


def price_paid(batch):
    """What is still to pay, or for registered stock what was paid, in today's shares."""
    if not batch.subscribed:
        return batch.pool.rounded(batch.price.value)
    paid = batch.subscription_price
    for day, action in batch.actions:
        if batch.registered_on < day:
            paid = (paid + action.paid_in) / action.factor
    return paid


def income(world, release):
    batch = release.grant.batch
    require(release.day in world.closes, "no close")
    value, paid = world.closes[release.day], release.price
    if batch.type1:
        require(batch.registered_on in world.closes, "no close")
        first, paid = world.closes[batch.registered_on], batch.subscription_price
        for day, action in batch.actions:
            if batch.registered_on < day <= release.day:
                first, paid = ((old + action.paid_in) / action.factor for old in (first, paid))
        value = (first + value) / 2
    return to_places(max(value - paid, 0) * release.shares)


def gain(world, release):
    require(release.day in world.closes, "no close")
    return to_places(max(world.closes[release.day] - release.price, 0) * release.shares)


def tax_on(yearly_income):
    """Slice by slice, where the product uses the table's quick deductions."""
    tax = 0
    for floor, rate in reversed(list(zip(_BRACKETS, _RATES, strict=True))):
        if yearly_income > floor:
            tax, yearly_income = tax + (yearly_income - floor) * Fraction(rate, 100), floor
    return to_places(tax)
