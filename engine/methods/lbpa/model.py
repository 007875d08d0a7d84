"""One population in equilibrium: the length composition of its catch, and its biomass and yield per recruit.

`schedule` and `catch_composition` take numbers or CasADi expressions; the rest is numpy.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from engine.fishery.beverton_holt import equilibrium_biomass
from engine.fishery.growth import class_shares, length_key, mean_lengths, weight_at_length
from engine.fishery.per_recruit import biomass_per_recruit, catch_per_recruit, survivorship, yield_per_recruit
from engine.fishery.selectivity import logistic
from engine.numerics.expressions import Values, total

Array = NDArray[np.float64]

TINY = 1e-10  # the authors' guard against an empty class, which their numbers depend on
LEAST_SPREAD = 1e-5  # stands for an `a0` or `cv` of 0, which has no logarithm
HIGHEST_F = 20.0
_HALVINGS = 30


class Parameters(NamedTuple):
    l50: Values  # length at 50 % selectivity
    slope: Values  # from there to 95 %
    f: Values  # at full selectivity
    lr: Values  # mean length of the first age
    a0: Values  # the spread of length at age is a0 + cv · length
    cv: Values


@dataclass(frozen=True)
class Stock:
    """All that is taken as known."""

    midpoints: Array
    ages: int
    linf: Values
    k: float
    m: Values
    ln_a: float
    b: float
    l50_maturity: float
    l95_maturity: float
    spawning_moment: float
    h: float
    target: float
    weight_through_key: bool

    def weight(self, length: Values) -> Values:
        return weight_at_length(length, self.ln_a, self.b)

    def maturity(self, length: Values) -> Values:
        return logistic(length, self.l50_maturity, self.l95_maturity - self.l50_maturity)


class Schedule(NamedTuple):
    """By age; `key` is (age, class)."""

    length: Values
    sd: Values
    key: Values
    selectivity: Values


def default_ages(linf: float, k: float, m: float, lr: float, l50_maturity: float, l95_maturity: float) -> float:
    """Ages from recruitment, or from the onset of maturity if earlier, until 1 % survive. NaN if undefined."""
    lengths = np.array([lr, np.round(2 * l50_maturity - l95_maturity)])
    if not (lengths < linf).all():
        return math.nan
    first_age = np.round(-np.log(1 - lengths / linf) / k - 0.5).min()
    return float(np.round(math.log(100) / m) - first_age + 1)


def schedule(stock: Stock, parameters: Parameters) -> Schedule:
    length = mean_lengths(stock.linf, stock.k, parameters.lr, stock.ages)
    sd = parameters.a0 + parameters.cv * length
    key = length_key(length, sd, stock.midpoints, padding=len(stock.midpoints) * TINY)
    return Schedule(length, sd, key, logistic(length, parameters.l50, parameters.slope))


def share_outside(stock: Stock, at_age: Schedule) -> Array:
    """The part of each age that falls outside the classes, and that the key spreads over them."""
    return 1 - class_shares(at_age.length, at_age.sd, stock.midpoints).sum(axis=1)


def catch_at_age(stock: Stock, at_age: Schedule, f: Values) -> Values:
    return catch_per_recruit(f * at_age.selectivity, stock.m)


def catch_composition(stock: Stock, parameters: Parameters) -> Values:
    at_age = schedule(stock, parameters)
    catch = at_age.key.T @ catch_at_age(stock, at_age, parameters.f)
    return catch / total(catch)


def numbers_at_age(stock: Stock, at_age: Schedule, f: float) -> Array:
    return survivorship(stock.m + f * at_age.selectivity)


def exploitable_at_length(stock: Stock, at_age: Schedule, f: float) -> Array:
    return (numbers_at_age(stock, at_age, f) * at_age.selectivity) @ at_age.key


def weights_at_age(stock: Stock, at_age: Schedule) -> tuple[Array, Array]:
    """Weight, and mature weight."""
    if not stock.weight_through_key:
        return stock.weight(at_age.length), stock.weight(at_age.length) * stock.maturity(at_age.length)
    weight = stock.weight(stock.midpoints)
    return at_age.key @ weight, at_age.key @ (weight * stock.maturity(stock.midpoints))


class Equilibrium:
    """Biomass and yield for each unfished recruit, for several sets of parameters at once, or one at several F."""

    def __init__(self, stock: Stock, *parameters: Parameters) -> None:
        schedules = [schedule(stock, one) for one in parameters]
        self.stock = stock
        self.selectivity = np.array([at_age.selectivity for at_age in schedules])
        self.weight, self.mature_weight = np.swapaxes([weights_at_age(stock, at_age) for at_age in schedules], 0, 1)
        self.unfished = self.spawners_per_recruit(0)

    def _fishing(self, f: ArrayLike) -> Array:
        return np.asarray(f, float)[..., None] * self.selectivity

    def spawners_per_recruit(self, f: ArrayLike) -> Array:
        return biomass_per_recruit(self.stock.m + self._fishing(f), self.mature_weight, self.stock.spawning_moment)

    def biomass(self, f: ArrayLike) -> Array:
        return np.maximum(0, equilibrium_biomass(self.spawners_per_recruit(f), self.unfished, self.stock.h))

    def spr(self, f: ArrayLike) -> Array:
        """As the authors use the term: with the loss of recruits when h < 1."""
        return self.biomass(f) / self.unfished

    def yield_at(self, f: ArrayLike) -> Array:
        biomass = self.biomass(f)
        recruits = biomass / np.where(biomass == 0, 1, self.spawners_per_recruit(f))
        return recruits * yield_per_recruit(self._fishing(f), self.stock.m, self.weight)

    def f_target(self) -> Array:
        """By bisection, since biomass falls as F grows. NaN where even `HIGHEST_F` leaves more than the target."""
        low, step = np.zeros(len(self.unfished)), HIGHEST_F
        for _ in range(_HALVINGS):
            step /= 2
            low += step * (self.spr(low + step) > self.stock.target)
        # The last step is so short that the curve is straight across it.
        above, below = self.spr(low) - self.stock.target, self.spr(low + step) - self.stock.target
        return low + step * above / np.where(below <= 0, above - below, np.nan)


OUTCOMES = (*Parameters._fields, "spr", "f_target", "f_over_target")


def outcomes(stock: Stock, parameters: ArrayLike) -> Array:
    """A row of `OUTCOMES` for each row of the six parameters."""
    rows = np.atleast_2d(np.asarray(parameters, float))
    equilibrium = Equilibrium(stock, *(Parameters(*row) for row in rows))
    f, f_target = Parameters(*rows.T).f, equilibrium.f_target()
    return np.column_stack([rows, equilibrium.spr(f), f_target, f / f_target])
