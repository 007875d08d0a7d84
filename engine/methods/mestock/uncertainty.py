"""Standard errors by the delta method, the decision table's risks, and projections with every source of error."""

import math
from dataclasses import dataclass

import numpy as np

from engine.core import Columns, Progress
from engine.methods.mestock.fit import Solution
from engine.methods.mestock.projection import project
from engine.methods.mestock.stock import Array
from engine.numerics.fitting import jacobian
from engine.numerics.resampling import chunks, percentile_limits

BAND = 1.96  # standard errors on each side of a 95 % interval
LONG_TERM_YEARS = 5
_STEP = 1e-5
_CHUNK = 200


class Errors:
    """NaN throughout when the parameters were given or the Hessian is not positive definite."""

    def __init__(self, solution: Solution, progress: Progress) -> None:
        self._solution = solution
        self._fit = solution.fit if solution.fit and solution.fit.positive_definite else None
        if self._fit:
            state = solution.model.state
            sizes = {name: len(values) for name, values in state(solution.x).items()}
            gradients = jacobian(lambda x: np.concatenate(list(state(x).values())), self._fit, progress)
            self._gradients = dict(zip(sizes, np.split(gradients, np.cumsum(list(sizes.values()))[:-1]), strict=True))

    def __getitem__(self, name: str) -> Array:
        return self._fit.errors(self._gradients[name]) if self._fit else np.full(len(self._solution[name]), np.nan)

    def of_final_depletion(self, multiplier: float) -> float:
        if self._fit is None:
            return math.nan
        solution, settings = self._solution, self._solution.model.settings
        # A small step must not move a year across the ramp's jump.
        ramped = project(solution.report, multiplier, settings).ramped if settings["pivote"] else None
        steps = {name: _STEP * np.stack([rows.T, -rows.T]) for name, rows in self._gradients.items()}
        state = {name: solution[name] + step for name, step in steps.items()}
        up, down = project(state, multiplier, settings, ramped=ramped).ssb[-1] / state["b0"][..., 0]
        return float(self._fit.errors((up - down) / (2 * _STEP)))


def chance_above(difference: float, error: float) -> float:
    """That a normal quantity estimated at `difference` is above zero."""
    if math.isnan(difference + error):
        return math.nan
    return float(difference > 0) if error == 0 else 0.5 * math.erfc(-difference / error / math.sqrt(2))


def decision_tables(solution: Solution, errors: Errors, progress: Progress) -> dict[str, Columns]:
    settings = solution.model.settings
    multipliers = settings["multiplicadores"]
    paths = [project(solution.report, multiplier, settings) for multiplier in multipliers]
    depletion = np.array([path.ssb[-1] for path in paths]) / solution.last("b0")
    error = [errors.of_final_depletion(multiplier) for multiplier in progress.each(multipliers)]
    risks = {
        name: [chance_above(settings[key] - level, se) for level, se in zip(depletion, error, strict=True)]
        for name, key in (("risk_target", "objetivo"), ("risk_limit", "limite"))
    }
    return {
        "projection": {
            **_multiplier_and_year(solution),
            **{name: np.concatenate([getattr(path, name) for path in paths]) for name in ("ssb", "catch", "f")},
        },
        "decision": {
            "multiplier": list(multipliers),
            "depletion": depletion,
            "depletion_se": error,
            **risks,
            "catch_first": [path.catch[0] for path in paths],
            "catch_long": [path.catch[-LONG_TERM_YEARS:].mean() for path in paths],
        },
    }


def _multiplier_and_year(solution: Solution) -> dict[str, Array]:
    multipliers, count = solution.model.settings["multiplicadores"], solution.model.settings["años_proyeccion"]
    years = solution.model.stock.years[-1] + 1 + np.arange(count)
    return {"multiplier": np.repeat(multipliers, count), "year": np.tile(years, len(multipliers))}


@dataclass(frozen=True)
class Simulation:
    """Shaped (multiplier, year, replicate), without the replicates that gave no number."""

    ssb: Array
    catch: Array
    b0: Array


def simulate(solution: Solution, progress: Progress) -> Simulation:
    """Each replicate draws the parameters from their joint error and its own future recruitments.

    Every multiplier meets the same draws, so that they differ by F alone.
    """
    assert solution.fit is not None
    model, settings = solution.model, solution.model.settings
    generator, count, years = (
        np.random.default_rng(settings["semilla"]),
        settings["replicas"],
        settings["años_proyeccion"],
    )
    ssb, catch = np.empty((2, len(settings["multiplicadores"]), years, count))
    b0 = np.empty(count)
    for chunk in chunks(count, _CHUNK, progress):
        draws, free = solution.fit.draws(generator, chunk.stop - chunk.start), solution.fit.free
        draws[:, free] = np.clip(draws, model.parameters.lower, model.parameters.upper)[:, free]
        states = [model.state(x) for x in progress.silent().each(list(draws))]
        state = {name: np.array([one[name] for one in states]) for name in states[0]}
        deviations = generator.normal(0, settings["sigma_r"], (years, len(draws), 1))
        b0[chunk] = state["b0"][:, 0]
        for at, multiplier in enumerate(progress.silent().each(settings["multiplicadores"])):
            path = project(state, multiplier, settings, deviations)
            ssb[at, :, chunk], catch[at, :, chunk] = path.ssb, path.catch
    kept = np.isfinite(ssb).all(axis=(0, 1)) & np.isfinite(catch).all(axis=(0, 1))
    return Simulation(ssb, catch, b0) if kept.all() else Simulation(ssb[..., kept], catch[..., kept], b0[kept])


def simulation_tables(solution: Solution, simulation: Simulation) -> dict[str, Columns]:
    settings = solution.model.settings
    yearly: dict[str, list[Array]] = {}
    final: dict[str, list[float]] = {}
    for ssb, catch in zip(simulation.ssb, simulation.catch, strict=True):
        depletion, columns = ssb / simulation.b0, {}
        for name, draws in (("ssb", ssb), ("catch", catch), ("depletion", depletion)):
            columns[f"{name}_median"] = np.median(draws, axis=1)
            columns[f"{name}_low"], columns[f"{name}_high"] = percentile_limits(draws, axis=1)
        columns["risk_target"] = np.mean(depletion < settings["objetivo"], axis=1)
        columns["risk_limit"] = np.mean(depletion < settings["limite"], axis=1)
        summary = {name: values[-1] for name, values in columns.items() if name.startswith(("depletion", "risk"))}
        summary["risk_limit_ever"] = np.mean(depletion.min(axis=0) < settings["limite"])
        summary["catch_first"] = columns["catch_median"][0]
        summary["catch_long"] = np.median(catch[-LONG_TERM_YEARS:].mean(axis=0))
        for name, values in columns.items():
            yearly.setdefault(name, []).append(values)
        for name, value in summary.items():
            final.setdefault(name, []).append(value)
    return {
        "stochastic_projection": _multiplier_and_year(solution)
        | {name: np.concatenate(parts) for name, parts in yearly.items()},
        "stochastic_decision": {"multiplier": list(settings["multiplicadores"]), **final},
    }
