"""Beverton and Holt's stock-recruit curve in terms of steepness h, on numbers or CasADi expressions."""

from engine.numerics.expressions import Values


def recruits(spawners: Values, r0: Values, b0: Values, h: Values) -> Values:
    return 4 * h * r0 * spawners / ((1 - h) * b0 + (5 * h - 1) * spawners)


def equilibrium_biomass(per_recruit: Values, unfished_per_recruit: Values, h: Values) -> Values:
    """Spawning biomass for each unfished recruit. It is negative where the stock cannot replace itself."""
    return (4 * h * per_recruit - (1 - h) * unfished_per_recruit) / (5 * h - 1)
