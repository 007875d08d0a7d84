"""Starting values from the data, and the search for the best of several optima."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.core import Progress, Settings
from engine.methods.mestock.parameters import Parameters
from engine.methods.mestock.stock import Array, Mask, Stock
from engine.numerics.compiled import Compiled, Objective
from engine.numerics.fitting import Fit, minimise

LR_FACTORS = (1.0, 0.7, 1.3)
TERMS = ("cpue", "survey", "landings", "lengths_fleet", "lengths_survey", "recruitment", "initial", "priors")
IMPLAUSIBLE_BELOW = 0.001
_B0_OVER_LARGEST_LANDING = 5
_PASSES_ON_F = 8
_SAME_OBJECTIVE = 1e-6


@dataclass(frozen=True, eq=False)
class Solution:
    """The model at one vector of parameters. `fit` is None when they were given."""

    model: "Model"
    x: Array
    fit: Fit | None = None
    knows_every_q: bool = False

    @cached_property
    def report(self) -> dict[str, Array]:
        return self.model.report(self.x)

    def __getitem__(self, name: str) -> Array:
        return self.report[name]

    def last(self, name: str) -> float:
        """A single number, or the last year's."""
        return float(self.report[name][-1])

    def value(self, name: str) -> float:
        """A parameter on its natural scale; of the last block, if it has blocks."""
        return float(np.exp(self.x[self.model.parameters.at[name]][-1]))

    @property
    def catchability(self) -> Array:
        """The CPUE's q in each year; NaN in a block that has no CPUE to tell it."""
        parameters = self.model.parameters
        q = np.where(parameters.has_cpue | self.knows_every_q, np.exp(self.x[parameters.at["log_qflo"]]), np.nan)
        return q[parameters.q_blocks.of_year]

    @property
    def terms(self) -> dict[str, float]:
        return {name: self.last(f"nll_{name}") for name in TERMS}

    @property
    def objective(self) -> float:
        return sum(self.terms.values())

    @property
    def is_finite(self) -> bool:
        return math.isfinite(self.objective + self["depletion"].sum())

    @property
    def converged(self) -> bool:
        return self.fit is None or self.fit.converged

    @property
    def largest_harvest(self) -> float:
        return float(np.max(self.model.stock.series["landings"].values / self["biomass"]))

    @property
    def implausible(self) -> bool:
        """The catches are so small beside the stock that they say nothing of its size."""
        return bool(min(self.largest_harvest, self["f"].max()) < IMPLAUSIBLE_BELOW)

    def residuals(self, name: str) -> Array:
        """Of landings or an index, in standard deviations; NaN where there is no datum."""
        series = self.model.stock.series[name]
        return np.log(series.values / self[f"{name}_fit"]) / series.cv


class Model:
    """One stock under one set of assumptions, compiled."""

    def __init__(self, stock: Stock, settings: Settings) -> None:
        from engine.methods.mestock.model import Population

        self.stock, self.settings = stock, settings
        self.parameters = Parameters(stock, settings)
        self._population = lambda x: Population(x, stock, settings, self.parameters)
        self.report = Compiled(lambda x, _: self._population(x).report(), self.parameters.size)

    def __reduce__(self) -> tuple[type["Model"], tuple[Stock, Settings]]:
        """Another process compiles its own."""
        return Model, (self.stock, self.settings)

    @cached_property
    def objective(self) -> Objective:
        return Objective(lambda x, _: self._population(x).objective(), self.parameters.size)

    @cached_property
    def state(self) -> Compiled:
        """The part of `report` that errors and projections need, which is quicker."""
        return Compiled(lambda x, _: self._population(x).state(), self.parameters.size)

    def evaluate(self, given: Mapping[str, Array]) -> Solution:
        x = self.parameters.centre.copy()
        for name, values in given.items():
            x[self.parameters.at[name]] = values
        return (
            Solution(self, x, knows_every_q=True) if "log_qflo" in given else Solution(self, self._with_catchability(x))
        )

    def start(self, x: Array | None = None, r0_factor: float | None = 1) -> Array:
        """`x`, or the prior values, with R₀, F and q scaled to the data. With no `r0_factor`, R₀ stays."""
        parameters, landings = self.parameters, self.stock.series["landings"].values
        x = (parameters.centre if x is None else x).copy()
        if r0_factor and parameters.is_estimated("log_Ro"):
            wanted = r0_factor * _B0_OVER_LARGEST_LANDING * landings.max()
            x[parameters.at["log_Ro"]] += np.log(wanted / self.report(x)["unfished_b0"])
        log_f, bounds = x[parameters.at["log_F"]], parameters.parts["log_F"]
        for _ in range(_PASSES_ON_F):
            log_f[:] = np.clip(
                log_f + np.log(landings / self.report(x)["landings_fit"]), bounds.lower, min(0, bounds.upper)
            )
        return self._with_catchability(x)

    def _with_catchability(self, x: Array) -> Array:
        """Each block's ln q is moved by the mean log ratio of observed to predicted CPUE."""
        seen, blocks = self.stock.series["cpue"].seen, self.parameters.q_blocks
        ratios = np.log(self.stock.series["cpue"].values / self.report(x)["cpue_fit"])
        for block in np.flatnonzero(self.parameters.has_cpue):
            x[self.parameters.at["log_qflo"].start + block] += ratios[seen & (blocks.of_year == block)].mean()
        return x

    def fit_from(self, start: Array, progress: Progress, free: Mask | None = None) -> Solution:
        parameters = self.parameters
        free = parameters.free if free is None else free
        fit = minimise(self.objective, start, progress, free=free, lower=parameters.lower, upper=parameters.upper)
        return Solution(self, fit.parameters, fit)

    def fit_from_usual_starts(self, progress: Progress, free: Mask | None = None) -> dict[float, Solution]:
        """By the factor on the recruit's length: its modes may be read as one age or as the next."""
        parameters = self.parameters
        lr, linf = parameters.at["log_Lo"].start, parameters.at["log_Linf"].start
        moves = (parameters.free if free is None else free)[lr]
        solutions = {}
        for factor in progress.each(LR_FACTORS if moves else LR_FACTORS[:1]):
            x = parameters.centre.copy()
            x[lr] += math.log(factor)
            if factor == 1 or x[lr] < x[linf]:
                solutions[factor] = self.fit_from(self.start(x), progress, free)
        first = solutions[1.0]
        if not best_of(list(solutions.values())).converged and parameters.is_estimated("log_Ro"):
            solutions[1.0] = best_of([first, self.fit_from(self.start(r0_factor=None), progress, free)])
        return solutions

    def fit(self, progress: Progress) -> Solution:
        return best_of(list(self.fit_from_usual_starts(progress).values()))


def best_of(solutions: list[Solution]) -> Solution:
    """The lowest objective. Of several that reach it, the first that converged."""
    objectives = np.nan_to_num([one.objective for one in solutions], nan=np.inf, posinf=np.inf)
    lowest = [
        one for one, value in zip(solutions, objectives, strict=True) if value <= objectives.min() + _SAME_OBJECTIVE
    ]
    return next((one for one in lowest if one.converged), lowest[0])
