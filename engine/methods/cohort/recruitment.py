"""Each scenario of future recruitment, from the estimates of its period or from given numbers."""

from dataclasses import dataclass

import numpy as np

from engine.core import InputError, Message, Period, Settings
from engine.fishery.ricker import fit_ricker
from engine.methods.cohort.data import Array
from engine.methods.cohort.design import ESTIMATE
from engine.methods.cohort.fit import Fit

SCENARIO_KEYS = ("r_medio", "r_minimo", "r_maximo", "r_sigma", "ricker_alfa", "ricker_beta")

RANGE_REVERSED = Message(
    "el reclutamiento mínimo ({low}) supera al máximo ({high}, `r_maximo`).",
    "the least recruitment ({low}) is above the largest ({high}, `r_maximo`).",
)


@dataclass(frozen=True)
class Scenario:
    period: Period
    model: str  # as used: a Ricker curve that does not bend falls back to lognormal
    mean: float
    min: float
    max: float
    sigma: float
    alpha: float = np.nan
    beta: float = np.nan


def periods_of(years: range, settings: Settings) -> tuple[Period, ...]:
    return settings["años_reclutamiento"] or (Period(years[0], years[-1] - 2),)


def given(settings: Settings, key: str, position: int) -> float | None:
    """The number given in place of an estimate, by a key that holds one value or one for each position."""
    values = settings[key] or (ESTIMATE,)
    value = values[position if len(values) > 1 else 0]
    return None if value == ESTIMATE else float(value)


def parents_and_recruits(fit: Fit, period: Period) -> tuple[Array, Array, Array]:
    """The years of the period whose spawners are within the data, with those spawners and their recruits."""
    first, lag = fit.stock.years[0], fit.stock.ages[0]
    rows = np.arange(max(period.first - first, lag), period.last - first + 1)
    return (rows + first).astype(float), fit.series["ssb"][rows - lag], fit.series["recruits"][rows]


def scenarios_of(fit: Fit, settings: Settings) -> list[Scenario]:
    periods = periods_of(fit.stock.years, settings)
    return [_scenario(fit, settings, position, period) for position, period in enumerate(periods)]


def _scenario(fit: Fit, settings: Settings, position: int, period: Period) -> Scenario:
    def used(key: str, estimate: float) -> float:
        value = given(settings, key, position)
        return float(estimate if value is None else value)

    first = fit.stock.years[0]
    recruits = fit.series["recruits"][period.first - first : period.last - first + 1]
    model, mean = settings["reclutamiento"], used("r_medio", recruits.mean())
    least, most = used("r_minimo", recruits.min()), used("r_maximo", recruits.max())
    if model == "rango" and least > most:
        raise InputError(RANGE_REVERSED(low=least, high=most), key="r_minimo")
    sigma = used("r_sigma", np.log(most / least) / (2 * 1.96) if model == "rango" else np.log(recruits).std(ddof=1))
    if model != "ricker":
        return Scenario(period, model, mean, least, most, sigma)
    _, parents, offspring = parents_and_recruits(fit, period)
    own = fit_ricker(parents, offspring) if len(parents) >= 3 else (np.nan, np.nan)
    alpha, beta = used("ricker_alfa", own[0]), used("ricker_beta", own[1])
    if not (beta > 0 and alpha > 0):
        return Scenario(period, "lognormal", mean, least, most, sigma)
    return Scenario(period, model, mean, least, most, sigma, alpha, beta)
