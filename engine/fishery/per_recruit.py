"""One recruit's life in equilibrium, on numbers or CasADi expressions.

Rates are vectors by age. As numpy arrays they may have leading axes: `f[:, None] * selectivity` gives whole curves.
"""

import numpy as np

from engine.numerics.expressions import Values, exp, size, total, weighted_sums


def survivorship(z: Values) -> Values:
    """Numbers at the start of each age under total mortality `z`; the last age is a plus group."""
    ages = size(z)
    is_plus_group = np.eye(ages)[-1]
    return exp(-weighted_sums(np.tri(ages, k=-1), z)) / (1 - exp(-z) * is_plus_group)


def biomass_per_recruit(z: Values, weight: Values, moment: float) -> Values:
    """At `moment`, a fraction of the year. With the mature weight at age it is the spawning biomass."""
    return total(survivorship(z) * exp(-moment * z) * weight)


def catch_per_recruit(f: Values, m: Values) -> Values:
    """Numbers caught at each age. `f` is the fishing mortality at age."""
    z = f + m
    return survivorship(z) * f / z * (1 - exp(-z))


def yield_per_recruit(f: Values, m: Values, weight: Values) -> Values:
    return total(catch_per_recruit(f, m) * weight)
