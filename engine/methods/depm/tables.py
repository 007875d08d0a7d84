"""The result tables."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from engine.core import Columns, Progress
from engine.methods.depm.bootstrap import Replicates, summarise
from engine.methods.depm.eggs import EggFit
from engine.methods.depm.model import Estimate

TOTAL = "total"
ESTIMATOR_NAMES = {"glm": "glm", "nls": "nls", "informe": "report"}
_PROFILE_Z = np.arange(16) / 10


def estimate_tables(estimate: Estimate) -> dict[str, Columns]:
    survey, adults, production = estimate.survey, estimate.adults, estimate.production
    stations, count = survey.stations, len(survey.strata)
    none = [None] * count
    strata = {
        "stratum": list(survey.strata),
        "area": survey.area,
        "stations": np.bincount(stations.stratum, minlength=count) if stations else none,
        "positive_stations": np.bincount(stations.stratum[stations.positive], minlength=count) if stations else none,
        "hauls": np.bincount(survey.hauls.stratum, minlength=count) if survey.hauls else none,
        "p0": production.p0,
        "p0_cv": np.sqrt(np.diag(production.covariance)) / production.p0,
        "dsf": estimate.fecundity,
        "biomass": estimate.biomass,
        "cv_delta": estimate.cv[:-1],
        "females": estimate.females,
    }
    means = _columns(
        {
            "stratum": stratum,
            "parameter": name,
            "mean": adults.mean[name][at],
            "cv": adults.cv(name)[at],
            "haul_mean": adults.haul_mean[name][at],
        }
        for at, stratum in enumerate(survey.strata)
        for name in survey.parameters
    )
    whole = np.sum(list(estimate.variance.values()), axis=0)
    variance = _columns(
        {
            "stratum": stratum,
            "term": term,
            "variance": part[at],
            "share": part[at] / whole[at] if whole[at] > 0 else None,
        }
        for at, stratum in enumerate([*survey.strata, TOTAL])
        for term, part in estimate.variance.items()
    )
    return {"strata": strata, "adults": means, "variance": variance}


def replicate_tables(
    estimate: Estimate, replicates: Replicates, confidence: float, progress: Progress
) -> dict[str, Columns]:
    strata = list(estimate.survey.strata)
    biomass = [(key, at, stratum) for key in replicates.biomass for at, stratum in enumerate([*strata, TOTAL])]
    bootstrap = _columns(
        {
            "scheme": key[0],
            "z_mode": key[1],
            "stratum": stratum,
            **summarise(replicates.biomass[key][:, at], confidence),
        }
        for key, at, stratum in progress.each(biomass)
    )
    p0 = [(mode, at, stratum) for mode in replicates.p0 for at, stratum in enumerate(strata)]
    production = _columns(
        {"z_mode": mode, "stratum": stratum, **summarise(replicates.p0[mode][:, at], confidence)}
        for mode, at, stratum in progress.silent().each(p0)
    )
    kept = ("z_mode", "stratum", "mean", "cv", "low", "high")
    return {"bootstrap": bootstrap, "production": {name: production[name] for name in kept}}


def station_tables(estimate: Estimate, fit: EggFit) -> dict[str, Columns]:
    stations, eggs = fit.stations, fit.stations.eggs
    stratum = [estimate.survey.strata[at] for at in stations.stratum]
    estimators = _columns(
        {
            "estimator": ESTIMATOR_NAMES[name],
            "z": mortality.z,
            "z_se": mortality.se,
            "total_production": fit.p0(name) @ estimate.area,
            "biomass": estimate.total_with(fit.p0(name)),
            "converged": mortality.converged,
        }
        for name, mortality in fit.mortalities.items()
    )
    return {
        "estimators": estimators,
        "z_profile": {"z": _PROFILE_Z, "biomass": [estimate.total_with(fit.p0(z=z)) for z in _PROFILE_Z]},
        "eggs": {
            "station": [stations.names[at] for at in eggs.station],
            "stratum": [stratum[at] for at in eggs.station],
            "day": eggs.day,
            "age": eggs.age,
            "density": eggs.density,
            "fitted": fit.fitted(fit.estimator),
            "outlier": np.isin(np.arange(len(eggs.age)), fit.mortalities["informe"].outliers),
        },
        "stations": {
            "station": list(stations.names),
            "stratum": stratum,
            "latitude": stations.latitude,
            "longitude": stations.longitude,
            "density": stations.density,
        },
    }


def _columns(rows: Iterable[Mapping[str, Any]]) -> Columns:
    records = list(rows)
    return {name: [record[name] for record in records] for name in records[0]}
