"""The values and tables of a run, under the names of the JSON."""

from typing import Any

import numpy as np

from engine.core import Columns
from engine.methods.cohort.bootstrap import SERIES
from engine.methods.cohort.data import Array
from engine.methods.cohort.fit import Fit
from engine.methods.cohort.given import given_numbers
from engine.methods.cohort.landings import sop_ratio
from engine.methods.cohort.outcome import Outcome
from engine.methods.cohort.risk import MEANS, Advice, Outlook


def values_of(outcome: Outcome) -> dict[str, Any]:
    fit, series = outcome.fit, outcome.fit.series
    values: dict[str, Any] = {}
    if outcome.outlook:
        first = outcome.outlook.advice[0]
        values |= {"abc": first.abc, "f_safe": first.f_safe, "limit": first.limit}
        values["juvenile_risk"] = first.at_safe["juvenile_risk"]
    values |= {f"{name}_last": float(series[name][-1]) for name in ("biomass", "ssb", "fbar")}
    values |= {
        "ssb_mean": float(series["ssb"].mean()),
        "ssb_max": float(series["ssb"].max()),
        "biomass_at_spawning_mean": float(series["biomass_at_spawning"].mean()),
        "gamma_mean": float(np.nanmean(_gamma(fit))),
        "f_ratio": _f_ratio(fit),
        "nll": float(fit.weighted_nll.sum()) if fit.stock.indices else None,
    }
    if fit.starts:
        values |= {"n_parameters": len(fit.log_parameters), "identified": fit.identified}
    if outcome.bootstrap:
        values["biomass_cv"] = outcome.bootstrap.biomass_cv
    return values | (outcome.retrospective.values if outcome.retrospective else {})


def tables_of(outcome: Outcome) -> dict[str, Columns]:
    fit, selectivity = outcome.fit, outcome.selectivity
    years, ages = np.array(fit.stock.years), np.array(fit.stock.ages)
    tables: dict[str, Columns] = {
        "years": _years(outcome),
        "at_age": {
            "year": years.repeat(len(ages)),
            "age": np.tile(ages, len(years)),
            "n": fit.n.ravel(),
            "f": fit.f.ravel(),
        },
    }
    if fit.stock.indices:
        tables |= {"indices": _indices(fit), "fit": _observations(fit)}
    tables["parameters"] = {
        "name": [parameter.name for parameter in fit.design.parameters],
        "estimate": np.exp(fit.log_parameters),
        "se_log": _finite(fit.log_errors) if fit.starts else fit.log_parameters * np.nan,
    }
    if fit.starts:
        nll = _finite(fit.starts.nll)
        tables["starts"] = {"start": np.arange(len(nll)) + 1, "nll": nll, "ssb_last": _finite(fit.starts.ssb_last)}
    tables["selectivity"] = {"age": ages, "estimated": selectivity.estimated, "used": selectivity.used}
    if outcome.outlook:
        tables |= _projected(outcome.outlook, fit.stock.years[-1])
    given = given_numbers(outcome)
    tables["given"] = {"name": [one.name for one in given], "value": [one.value for one in given]}
    for part in outcome.diagnostics:
        tables |= part.tables
    return tables | ({"sensitivity": outcome.sensitivity.table} if outcome.sensitivity else {})


def index_shares(fit: Fit) -> Array:
    sizes = np.abs(fit.weighted_nll)
    return sizes / (sizes.sum() or np.nan)


def _finite(values: Array) -> Array:
    return np.where(np.isfinite(values), values, np.nan)


def _gamma(fit: Fit) -> Array:
    """The share of the year's catch that would have lived to its end."""
    caught = fit.stock.catch.sum(axis=1)
    return (fit.tuning.carried / fit.tuning.exp_m).sum(axis=(1, 2)) / np.where(caught > 0, caught, np.nan)


def _f_ratio(fit: Fit) -> float | None:
    if fit.design.tied_ages is None:
        return None
    return fit.design.given_ratio or float(np.exp(fit.log_parameters[-1]))


def _years(outcome: Outcome) -> Columns:
    fit, spread = outcome.fit, outcome.bootstrap
    columns = {"year": np.array(fit.stock.years), **fit.series}
    columns |= {"catch": fit.stock.catch_tonnes, "sop_ratio": sop_ratio(fit.stock), "gamma": _gamma(fit)}
    if spread:
        for name in SERIES:
            columns |= {f"{name}_low": spread.low[name], f"{name}_high": spread.high[name]}
    return columns


def _indices(fit: Fit) -> Columns:
    pairs = list(zip(fit.stock.indices, fit.indices, strict=True))
    return {
        "index": [index.name for index, _ in pairs],
        "n": [len(index.rows) for index, _ in pairs],
        "weight": [index.weighting for index, _ in pairs],
        "q": [None if index.kind == "proportion" else index.q or float(one.q[0]) for index, one in pairs],
        "q_given": [index.q is not None for index, _ in pairs],
        "sigma": [float(one.sigma[0]) for _, one in pairs],
        "nll": [float(one.nll[0]) for _, one in pairs],
        "share": index_shares(fit),
    }


def _observations(fit: Fit) -> Columns:
    indices = fit.stock.indices
    return {
        "index": [index.name for index in indices for _ in index.rows],
        "year": np.concatenate([index.rows for index in indices]) + fit.stock.years[0],
        "observed": np.concatenate([index.observed for index in indices]),
        "predicted": np.concatenate([one.predicted[:, 0] for one in fit.indices]),
        "residual": np.concatenate([one.residuals[:, 0] for one in fit.indices]),
    }


def _projected(outlook: Outlook, last_year: int) -> dict[str, Columns]:
    scenarios, advice = outlook.scenarios, outlook.advice
    fields = ("model", "mean", "min", "max", "sigma", "alpha", "beta")
    curves = [
        {"f": one.curve["f"], "limit": one.limit} | {name: one.curve[name] for name in ("risk", *MEANS)}
        for one in advice
    ]
    safe = [
        {"limit": one.limit, "f_safe": one.f_safe, "abc": one.abc}
        | {name: one.at_safe[name] for name in ("abc_cv", "catch_final", "ssb_final", "juvenile_risk")}
        for one in advice
    ]
    reached = [one for one in advice if one.trajectory]
    paths = [{"year": last_year + np.arange(len(one.trajectory["ssb"])), **one.trajectory} for one in reached]
    names = ["year", *(name + end for name in ("biomass", "ssb", "catch") for end in ("", "_low", "_high"))]
    return {
        "recruitment": {"scenario": list(range(1, len(scenarios) + 1))}
        | {field: [getattr(one, field) for one in scenarios] for field in fields},
        "risk": _stacked(advice, curves),
        "advice": _stacked(advice, safe),
        "trajectory": _stacked(reached, paths) or {name: [] for name in ("scenario", "limit_id", *names)},
    }


def _stacked(advice: list[Advice], parts: list[dict[str, Any]]) -> dict[str, Any]:
    """One part below another, each under its scenario and limit. A single value fills its part's column."""
    keyed = [
        {"scenario": one.scenario, "limit_id": one.limit_id} | part for one, part in zip(advice, parts, strict=True)
    ]
    filled = [np.broadcast_arrays(*map(np.atleast_1d, part.values())) for part in keyed]
    return {name: np.concatenate([part[at] for part in filled]) for at, name in enumerate(keyed[0] if keyed else ())}
