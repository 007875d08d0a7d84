"""Baranov's catch equation, for arrays of any shape that broadcast together."""

import numpy as np
from numpy.typing import NDArray

Values = NDArray[np.floating] | float


def exploitation_rate(f: Values, m: Values) -> NDArray[np.float64]:
    """The share of the fish alive at the start of a period that are caught in it: F/Z · (1 − exp(−Z)).

    `f` and `m` are instantaneous rates over that period. Where Z is 0, nothing dies and the share is 0.
    """
    z = np.add(f, m)
    return np.asarray(f * -np.expm1(-z) / np.where(z == 0, 1.0, z))


def baranov_catch(numbers: Values, f: Values, m: Values) -> NDArray[np.float64]:
    """Catch in numbers, from the numbers at the start of a period and its rates of fishing and natural mortality."""
    return np.asarray(numbers * exploitation_rate(f, m))
