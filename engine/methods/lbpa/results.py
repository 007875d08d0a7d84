"""The values and tables of the result."""

from typing import Any

import numpy as np

from engine.core import Columns
from engine.fishery.kobe import stock_status
from engine.fishery.selectivity import logistic
from engine.methods.lbpa.analysis import Analysis
from engine.methods.lbpa.fit import estimates, length_likelihood, penalty
from engine.methods.lbpa.model import OUTCOMES, catch_at_age, exploitable_at_length, numbers_at_age, outcomes
from engine.methods.lbpa.read import LbpaData
from engine.methods.lbpa.uncertainty import Bootstrap
from engine.numerics.residuals import finite

_CURVE_POINTS = 201


def result_values(analysis: Analysis) -> dict[str, Any]:
    data, parameters, equilibrium = analysis.data, analysis.parameters, analysis.equilibrium
    stock, f, f_target, unfished = data.stock, parameters.f, analysis.f_target, equilibrium.unfished[0]
    values: dict[str, Any] = {
        "spr": analysis.spr,
        "spr_over_target": analysis.spr / stock.target,
        "spr_per_recruit": equilibrium.spawners_per_recruit(f)[0] / unfished,
        "f_target": f_target,
        "f_over_target": f / f_target,
        "status": stock_status(analysis.spr / stock.target, f / f_target) if np.isfinite(analysis.spr) else None,
        **parameters._asdict(),
        "bpr0": unfished,
        "bpr": equilibrium.biomass(f)[0],
        "bpr_target": stock.target * unfished,
        "ypr": equilibrium.yield_at(f)[0],
        "ypr_target": equilibrium.yield_at(f_target)[0],
        "n_ages": stock.ages,
    }
    if len(data.samples):
        terms = length_likelihood(stock, parameters, data.samples.counts), penalty(data, np.log(parameters))
        values |= {"n_samples": len(data.samples), "implied_sample_size": analysis.implied_size}
        values |= {"objective": sum(terms), "nll_lengths": terms[0], "penalty": terms[1]}
    if analysis.fits:
        errors = analysis.fits[0].standard_errors(lambda logarithms: outcomes(stock, estimates(data, logarithms))[0])
        for name, error in zip(OUTCOMES, errors, strict=True):
            values[f"{name}_se"] = error if _varies(data, name) and np.isfinite(values[name]) else np.nan
    if bootstrap := analysis.bootstrap:
        values["p_below_target"] = np.mean(bootstrap["spr"] < stock.target) if len(bootstrap.outcomes) else np.nan
        values |= {"n_replicates": len(bootstrap.outcomes), "n_failed": bootstrap.failed}
    return {name: float(value) if isinstance(value, np.floating) else value for name, value in values.items()}


def result_tables(analysis: Analysis) -> dict[str, Columns]:
    samples, midpoints = analysis.data.samples, analysis.data.stock.midpoints
    observed = samples.pooled if len(samples) else np.full(len(midpoints), np.nan)
    tables: dict[str, Columns | None] = {
        "fit": {"length": midpoints, "observed": observed, "predicted": analysis.predicted},
        "samples": _samples(analysis) if len(samples) else None,
        "ages": _ages(analysis),
        "lengths": _lengths(analysis),
        "curve": _curve(analysis),
        "optima": _optima(analysis) if analysis.minima else None,
        "bootstrap": _bootstrap(analysis, analysis.bootstrap) if analysis.bootstrap else None,
        "sensitivity": analysis.sensitivity,
    }
    return {name: table for name, table in tables.items() if table}


def _varies(data: LbpaData, name: str) -> bool:
    position = OUTCOMES.index(name)
    return position >= len(data.estimated) or bool(data.estimated[position])


def _samples(analysis: Analysis) -> Columns:
    samples, midpoints = analysis.data.samples, analysis.data.stock.midpoints
    are_numbers = all(name.isdecimal() and len(name) < 10 and name == str(int(name)) for name in samples.names)
    return {
        "sample": [int(name) if are_numbers else name for name in samples.names for _ in midpoints],
        "length": np.tile(midpoints, len(samples)),
        "observed": samples.proportions.ravel(),
        "residual": analysis.residuals.ravel(),
    }


def _ages(analysis: Analysis) -> Columns:
    stock, at_age, f = analysis.data.stock, analysis.at_age, analysis.parameters.f
    return {
        "age": np.arange(1, stock.ages + 1),
        "length": at_age.length,
        "sd": at_age.sd,
        "selectivity": at_age.selectivity,
        "f": f * at_age.selectivity,
        "n": numbers_at_age(stock, at_age, f),
        "catch": catch_at_age(stock, at_age, f),
        "weight": analysis.equilibrium.weight[0],
        "outside": analysis.outside,
    }


def _lengths(analysis: Analysis) -> Columns:
    stock, parameters = analysis.data.stock, analysis.parameters
    rates = {"current": parameters.f, "target": analysis.f_target, "unfished": 0.0}
    return {
        "length": stock.midpoints,
        "selectivity": logistic(stock.midpoints, parameters.l50, parameters.slope),
        "maturity": stock.maturity(stock.midpoints),
        **{name: exploitable_at_length(stock, analysis.at_age, f) for name, f in rates.items()},
    }


def _curve(analysis: Analysis) -> Columns:
    highest = np.nanmax([3 * analysis.data.stock.m, 1.2 * analysis.parameters.f, 1.2 * analysis.f_target])
    f = np.linspace(0, highest, _CURVE_POINTS)
    return {"f": f, "spr": analysis.equilibrium.spr(f), "ypr": analysis.equilibrium.yield_at(f)}


def _optima(analysis: Analysis) -> Columns:
    minima = analysis.minima
    return {
        "objective": [minimum.objective for minimum in minima],
        "starts": [minimum.starts for minimum in minima],
        **{name: [getattr(minimum.parameters, name) for minimum in minima] for name in ("lr", "l50", "f")},
        "spr": [minimum.spr for minimum in minima],
    }


def _bootstrap(analysis: Analysis, bootstrap: Bootstrap) -> Columns:
    """A row has gaps for a fixed parameter, and for what depends on a target F that does not exist."""
    summary = np.full((len(OUTCOMES), 4), np.nan)
    for row, name in zip(summary, OUTCOMES, strict=True):
        draws = finite(bootstrap[name])
        exists = np.isfinite(analysis.f_target) or not name.endswith("_target")
        if len(draws) and exists and _varies(analysis.data, name):
            row[:] = draws.std(ddof=1) if len(draws) > 1 else np.nan, *np.quantile(draws, [0.025, 0.5, 0.975])
    return {"name": list(OUTCOMES), **dict(zip(("sd", "low", "median", "high"), summary.T, strict=True))}
