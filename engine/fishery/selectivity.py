"""Selectivity and maturity at length, on numbers or CasADi expressions."""

import math

from engine.numerics.expressions import Values, exp, tanh, where


def logistic(length: Values, l50: Values, width: Values) -> Values:
    """0.5 at `l50` and 0.95 at `l50 + width`."""
    # 1 / (1 + exp(−x)) in a form whose derivative cannot overflow on a steep curve.
    return 0.5 + 0.5 * tanh(0.5 * math.log(19) * (length - l50) / width)


def double_normal(length: Values, mode: Values, left: Values, right: Values) -> Values:
    """1 at `mode`, falling as a normal curve of deviation `left` below it and `right` above it."""
    return exp(-0.5 * ((length - mode) / where(length < mode, left, right)) ** 2)
