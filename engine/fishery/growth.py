"""Length and weight at age, on numbers or CasADi expressions. Ages count from recruitment."""

import math

import numpy as np
from numpy.typing import NDArray

from engine.numerics.expressions import Values, exp, normal_cdf, outer


def mean_lengths(linf: Values, k: Values, first_length: Values, ages: int) -> Values:
    """Von Bertalanffy growth from the mean length of the first age."""
    return linf - (linf - first_length) * exp(-k * np.arange(ages))


def weight_at_length(length: Values, ln_a: float, b: float) -> Values:
    return math.exp(ln_a) * length**b


def class_shares(mean: Values, sd: Values, midpoints: NDArray[np.float64]) -> Values:
    """The share of each age (rows) in each of the evenly spaced classes (columns). End classes are not open."""
    half_width = (midpoints[1] - midpoints[0]) / 2
    edges = np.append(midpoints - half_width, midpoints[-1] + half_width)
    below = normal_cdf(outer(1 / sd, edges) - outer(mean / sd, np.ones(len(edges))))
    return below[:, 1:] - below[:, :-1]


def length_key(mean: Values, sd: Values, midpoints: NDArray[np.float64], padding: float = 0) -> Values:
    """`class_shares` with each age rescaled to sum to 1. `padding` is added to that sum, which may be zero."""
    shares, ones = class_shares(mean, sd, midpoints), np.ones(len(midpoints))
    return shares / outer(shares @ ones + padding, ones)
