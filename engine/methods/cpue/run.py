"""A standardisation from clean trips to its result."""

from dataclasses import dataclass
from statistics import NormalDist
from typing import Any

import numpy as np

from engine.core import Columns, InputError, Message, Progress, Result, Settings
from engine.methods.cpue.checks import checklist
from engine.methods.cpue.design import Factor, Floats
from engine.methods.cpue.index import abundance_index, nominal_index
from engine.methods.cpue.labels import time_quantity
from engine.methods.cpue.model import ExactFit, MixedFit, MixedModel
from engine.methods.cpue.presence import Presence, fit_presence
from engine.methods.cpue.trips import CpueData

RESIDUAL_QUANTILES = {"resid_min": 0, "resid_q1": 0.25, "resid_median": 0.5, "resid_q3": 0.75, "resid_max": 1}

_EXACT = Message(
    "la CPUE no varía entre viajes de un mismo nivel, y no hay varianza que estimar. Revise que sea la "
    "columna correcta.",
    "CPUE does not vary among the trips of a level, so there is no variance to estimate. Check that it is "
    "the right column.",
)
_SINGULAR = Message(
    "Ajuste singular: la varianza de «{name}» se estimó en cero. El índice es válido, y es el mismo que "
    "sin ese factor.",
    "Singular fit: the variance of “{name}” is estimated at zero. The index is valid, and is the same as without it.",
)


@dataclass(frozen=True)
class Details:
    data: CpueData
    fit: MixedFit


def run(data: CpueData, settings: Settings, progress: Progress) -> Result:
    trips, time = data.positive, data.positive.time
    mixed, binomial, summary = progress.split(
        (Message("Modelo mixto", "Mixed model"), 4),
        (Message("Viajes con captura", "Trips with catch"), 1 if data.with_zeros else 0),
        (Message("Índice y residuos", "Index and residuals"), 1),
    )
    mixed.report()
    try:
        fit = MixedModel(np.log(trips.catch / trips.effort), trips.fixed, data.random).fit(mixed)
    except ExactFit:
        raise InputError(_EXACT, key="respuesta") from None
    presence = fit_presence(data.with_zeros.catch > 0, data.with_zeros.fixed, binomial) if data.with_zeros else None

    summary.report()
    ordered = np.sort(fit.residuals)
    index = _index_table(data, fit, presence)
    converged = fit.converged and (presence is None or presence.converged)
    at_zero = [factor.name for factor, variance in zip(data.random, fit.variances, strict=True) if variance == 0]
    values: dict[str, Any] = {
        "n_rows": data.n_rows,
        "n_missing": data.n_missing,
        "n_zero": data.n_zero,
        "n_used": data.n_used,
        "reml": fit.reml,
        "residual_variance": fit.residual_variance,
        "singular": bool(at_zero),
        **{name: float(_quantiles(ordered, probability)) for name, probability in RESIDUAL_QUANTILES.items()},
        **({"binomial_deviance": presence.deviance} if presence else {}),
    }
    tables = {
        "index": index,
        "coefficients": _coefficients_table(trips.fixed, fit),
        "variances": _variances_table(data.random, fit),
        "random_effects": _effects_table(data.random, fit),
        "qq": _qq_table(ordered),
    }
    return Result(
        values,
        tables,
        converged,
        warnings=[_SINGULAR(name=name) for name in at_zero],
        checks=checklist(data, fit, index["cv"], converged, at_zero),
        derived={} if settings["referencia"] else {"referencia": time.levels[0]},
        quantities={"time": time_quantity(time.name)},
        details=Details(data, fit),
    )


def _index_table(data: CpueData, fit: MixedFit, presence: Presence | None) -> Columns:
    time, every = data.positive.time, data.with_zeros or data.positive
    columns = slice(1, time.size)
    alpha, covariance = np.pad(fit.coefficients[columns], (1, 0)), np.pad(fit.covariance[columns, columns], (1, 0))
    if presence:
        alpha, covariance = alpha + np.log(presence.share), covariance + presence.log_covariance
    numbers = [] if time.numbers is None else time.numbers.tolist()
    return {
        "time": [int(number) if number.is_integer() else number for number in numbers] or list(time.levels),
        "n": time.sums().astype(int),
        **abundance_index(alpha, covariance, data.reference),
        **nominal_index(every.time.sums(every.catch), every.time.sums(every.effort)),
        **({"p_positive": presence.share} if presence else {}),
    }


def _coefficients_table(fixed: list[Factor], fit: MixedFit) -> Columns:
    errors = np.sqrt(fit.covariance.diagonal())
    return {
        "term": ["intercept", *(factor.name for factor in fixed for _ in factor.levels[1:])],
        "level": [None, *(level for factor in fixed for level in factor.levels[1:])],
        "estimate": fit.coefficients,
        "se": errors,
        "t": fit.coefficients / errors,
    }


def _variances_table(random: list[Factor], fit: MixedFit) -> Columns:
    return {
        "term": [factor.name for factor in random],
        "levels": [factor.size for factor in random],
        "variance": fit.variances,
        "sd": np.sqrt(fit.variances),
    }


def _effects_table(random: list[Factor], fit: MixedFit) -> Columns:
    return {
        "term": [factor.name for factor in random for _ in factor.levels],
        "level": [level for factor in random for level in factor.levels],
        "effect": np.concatenate([[], *fit.effects]),
    }


def _qq_table(ordered: Floats) -> Columns:
    probabilities, normal = np.arange(1, 1000) / 1000, NormalDist()
    return {
        "probability": probabilities,
        "theoretical": np.array([normal.inv_cdf(probability) for probability in probabilities.tolist()]),
        "observed": _quantiles(ordered, probabilities),
    }


def _quantiles(ordered: Floats, probabilities: Floats | float) -> Any:
    return np.interp((len(ordered) - 1) * probabilities, np.arange(len(ordered)), ordered)
