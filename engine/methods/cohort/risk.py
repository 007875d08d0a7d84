"""Risk curves, and the safe F and acceptable catch that they give."""

from dataclasses import dataclass

import numpy as np

from engine.core import InputError, Message, Progress, Settings
from engine.methods.cohort.data import Array
from engine.methods.cohort.design import ESTIMATE
from engine.methods.cohort.fit import Fit
from engine.methods.cohort.projection import Futures, Projection
from engine.methods.cohort.recruitment import Scenario, scenarios_of
from engine.numerics.resampling import percentile_limits

MEANS = ("catch_next", "catch_final", "ssb_final", "biomass_final", "juvenile_risk")

_NO_NUMBERS = Message(
    "La proyección no da números finitos. Revise el reclutamiento, `n_inicial` y `cv_inicial`.",
    "The projection gives no finite numbers. Check the recruitment, `n_inicial` and `cv_inicial`.",
)


@dataclass(frozen=True)
class Advice:
    """For one scenario and limit. `f_safe` is NaN where the series of F does not bracket the accepted risk."""

    scenario: int  # from 1
    limit_id: int
    limit: float
    curve: dict[str, Array]  # `f`, `risk` and MEANS
    f_safe: float
    at_safe: dict[str, float]  # MEANS and `abc_cv`
    trajectory: dict[str, Array]  # empty without a safe F

    @property
    def abc(self) -> float:
        return self.at_safe["catch_next"]


@dataclass(frozen=True)
class Outlook:
    cv: float
    scenarios: list[Scenario]
    limits: list[float]
    advice: list[Advice]
    catch_unreached: float


def f_series(settings: Settings) -> Array:
    if settings["f_valores"]:
        return np.array(settings["f_valores"])
    steps = np.arange(0, settings["f_max"] - 1e-6 * settings["f_paso"], settings["f_paso"])
    return np.append(steps.round(12), settings["f_max"])


def has_given_limits(settings: Settings) -> bool:
    return bool(settings["brl"]) and ESTIMATE not in settings["brl"]


def limits_of(fit: Fit, settings: Settings) -> list[float]:
    if has_given_limits(settings):
        return list(settings["brl"])
    return [float(fraction * fit.series["ssb"].max()) for fraction in settings["brl_fraccion"]]


def risk_of(futures: Futures, limit: float, kind: str) -> float:
    if kind == "final":
        return float((futures.ssb[-1] < limit).mean())
    below = futures.ssb[1:] < limit
    return float((below.any(axis=0) if kind == "alguno" else below).mean())


def crossing(values: Array, risks: Array, accepted: float) -> float:
    """The value interpolated where the risk first exceeds the accepted one; NaN if no two points bracket that."""
    past = np.flatnonzero(risks > accepted)
    if not len(past) or past[0] == 0:
        return np.nan
    around = slice(past[0] - 1, past[0] + 1)
    return float(np.interp(accepted, risks[around], values[around]))


def outlook_of(fit: Fit, settings: Settings, selectivity: Array, cv: float, progress: Progress) -> Outlook:
    projection = Projection(fit, settings, selectivity, cv)
    scenarios, limits, levels = scenarios_of(fit, settings), limits_of(fit, settings), f_series(settings)
    kind, accepted = settings["tipo_riesgo"], settings["riesgo_max"]
    advice = []
    for number, scenario in enumerate(scenarios, start=1):
        means, risks = [], []
        for done, level in enumerate(levels, start=(number - 1) * len(levels)):
            progress.report(done, len(scenarios) * len(levels))
            futures = projection.at(level, scenario, progress)
            means.append(_means(futures))
            risks.append([risk_of(futures, limit, kind) for limit in limits])
        shared = {"f": levels} | {name: np.array([one[name] for one in means]) for name in MEANS}
        if not np.isfinite(list(shared.values())).all():
            raise InputError(_NO_NUMBERS)
        for limit_id, (limit, risk) in enumerate(zip(limits, np.transpose(risks), strict=True), start=1):
            f_safe = crossing(levels, risk, accepted)
            if risk[0] > accepted and risk_of(projection.at(0, scenario, progress), limit, kind) > accepted:
                f_safe = 0.0
            at_safe, trajectory = dict.fromkeys((*MEANS, "abc_cv"), np.nan), {}
            if not np.isnan(f_safe):
                futures = projection.at(f_safe, scenario, progress)
                spread = futures.catch[1].std() / futures.catch[1].mean() if futures.catch[1].any() else np.nan
                at_safe, trajectory = _means(futures) | {"abc_cv": float(spread)}, _trajectory(futures)
            advice.append(Advice(number, limit_id, limit, shared | {"risk": risk}, f_safe, at_safe, trajectory))
    return Outlook(cv, scenarios, limits, advice, projection.catch_unreached)


def _means(futures: Futures) -> dict[str, float]:
    return {
        "catch_next": float(futures.catch[1].mean()),
        "catch_final": float(futures.catch[-1].mean()),
        "ssb_final": float(futures.ssb[-1].mean()),
        "biomass_final": float(futures.biomass[-1].mean()),
        "juvenile_risk": futures.juvenile_risk,
    }


def _trajectory(futures: Futures) -> dict[str, Array]:
    columns: dict[str, Array] = {}
    for name, values in (("biomass", futures.biomass), ("ssb", futures.ssb), ("catch", futures.catch)):
        low, high = percentile_limits(values, 0.9, axis=1)
        columns |= {name: values.mean(axis=1), f"{name}_low": low, f"{name}_high": high}
    return columns
