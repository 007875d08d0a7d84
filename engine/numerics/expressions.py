"""The few operations that numpy and CasADi spell differently, so that an equation is written once for both.

A vector is a 1-D array or a CasADi column. Arrays may have leading axes, such as one for each value of F.
"""

import math
import sys
from typing import Any

import numpy as np

Values = Any  # a number, a numpy array or a CasADi expression

_erf = np.frompyfunc(math.erf, 1, 1)  # scipy.special would cost more to import than a whole fit


def _library(*values: Values) -> Any:
    is_symbolic = any(type(value).__module__.startswith("casadi") for value in values)
    return sys.modules["casadi"] if is_symbolic else np


def exp(x: Values) -> Values:
    return _library(x).exp(x)


def log(x: Values) -> Values:
    return _library(x).log(x)


def tanh(x: Values) -> Values:
    return _library(x).tanh(x)


def normal_cdf(x: Values) -> Values:
    library, scaled = _library(x), x / math.sqrt(2)
    return 0.5 + 0.5 * (np.asarray(_erf(scaled), float) if library is np else library.erf(scaled))


def where(condition: Values, if_true: Values, if_false: Values) -> Values:
    """Both branches must be finite."""
    return condition * if_true + (1 - condition) * if_false


def size(vector: Values) -> int:
    return vector.shape[-1 if _library(vector) is np else 0]


def total(vector: Values) -> Values:
    library = _library(vector)
    return np.sum(vector, axis=-1) if library is np else library.sum1(vector)


def outer(down: Values, across: Values) -> Values:
    library = _library(down, across)
    return np.outer(down, across) if library is np else library.mtimes(down, library.transpose(across))


def weighted_sums(weights: np.ndarray, vector: Values) -> Values:
    """The vector of `weights @ vector`, for a constant matrix of weights."""
    library = _library(vector)
    return vector @ weights.T if library is np else library.mtimes(library.sparsify(library.DM(weights)), vector)
