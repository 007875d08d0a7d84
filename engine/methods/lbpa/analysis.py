"""All that one run found, from which its tables, warnings, checks and figures are made."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from engine.methods.lbpa.fit import Minimum, has_converged
from engine.methods.lbpa.model import (
    Array,
    Equilibrium,
    Parameters,
    Schedule,
    catch_composition,
    schedule,
    share_outside,
)
from engine.methods.lbpa.read import LbpaData
from engine.methods.lbpa.uncertainty import Bootstrap
from engine.numerics.checks import EQUALLY_GOOD
from engine.numerics.fitting import Fit

MOST_OUTSIDE = 0.05  # of an age
MOST_DEVIATIONS = 3
_IMPOSSIBLE_SHARE = 1e-8
_RIVAL_LR = 0.05
FEWEST_EXPECTED = 5  # fish in a class, below which its residual is far from normal even when the model is right


@dataclass(frozen=True)
class Analysis:
    data: LbpaData
    parameters: Parameters
    fits: tuple[Fit, ...] = ()  # one a start, the best first; none without a fit
    minima: tuple[Minimum, ...] = ()
    bootstrap: Bootstrap | None = None
    sensitivity: dict[str, Array] | None = None

    @property
    def converged(self) -> bool:
        return not self.fits or (has_converged(self.fits[0]) and bool(np.isfinite(self.spr)))

    @cached_property
    def at_age(self) -> Schedule:
        return schedule(self.data.stock, self.parameters)

    @cached_property
    def equilibrium(self) -> Equilibrium:
        return Equilibrium(self.data.stock, self.parameters)

    @cached_property
    def spr(self) -> float:
        return float(self.equilibrium.spr(self.parameters.f)[0])

    @cached_property
    def f_target(self) -> float:
        return float(self.equilibrium.f_target()[0])

    @cached_property
    def predicted(self) -> Array:
        return catch_composition(self.data.stock, self.parameters)

    @cached_property
    def outside(self) -> Array:
        return share_outside(self.data.stock, self.at_age)

    @cached_property
    def residuals(self) -> Array:
        """Pearson's, by sample and class. NaN for fish in a class where the model expects none at all."""
        samples, p = self.data.samples, self.predicted
        excess = samples.proportions - p
        return np.where(excess == 0, 0, excess / np.sqrt(np.where(p > 0, p * (1 - p), np.nan) / samples.size))

    @property
    def is_testable(self) -> NDArray[np.bool_]:
        """The classes whose residuals go into the test of normality and the QQ plot."""
        return self.data.samples.size * self.predicted >= FEWEST_EXPECTED

    @property
    def implied_size(self) -> float:
        """The sample size that the scatter about the model implies: a geometric mean, weighted like the fit."""
        samples, p = self.data.samples, self.predicted
        scatter = np.maximum(((samples.proportions - p) ** 2).sum(axis=1), 1e-300)
        return float(np.exp(np.average(np.log(p @ (1 - p) / scatter), weights=samples.weights)))

    @property
    def deviations(self) -> Array:
        """Of each parameter from its given value, in deviations of its penalty."""
        return np.log(np.divide(self.parameters, self.data.given)) / self.data.penalty_sd

    @property
    def unexplained_lengths(self) -> Array:
        """Classes with fish that the model says cannot be caught."""
        has_fish = self.data.samples.proportions.any(axis=0)
        return self.data.stock.midpoints[has_fish & (self.predicted < _IMPOSSIBLE_SHARE)]

    @property
    def rivals(self) -> list[Minimum]:
        """Minima about as low as the best that give the recruits another length."""
        return [
            minimum
            for minimum in self.minima
            if minimum.objective - self.fits[0].objective <= EQUALLY_GOOD
            and abs(minimum.parameters.lr / self.parameters.lr - 1) > _RIVAL_LR
        ]
