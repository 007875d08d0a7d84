"""The stages of a run, and its result."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from engine.core import InputError, Message, Progress, Result, Settings
from engine.methods.depm import tables
from engine.methods.depm.adults import estimate_adults
from engine.methods.depm.bootstrap import Replicates, headline_key, resample, summarise
from engine.methods.depm.checks import checklist, run_warnings
from engine.methods.depm.eggs import estimate_production, given_production
from engine.methods.depm.labels import unit_quantities
from engine.methods.depm.model import Estimate, lognormal_interval
from engine.methods.depm.survey import SQUARE_METRES, Stations, Survey

_OUT_OF_RANGE = Message(
    "Con estos datos la biomasa o su error no se pueden calcular. Revise las unidades y los valores extremos.",
    "With these data the biomass or its error cannot be computed. Check the units and any extreme values.",
)


@dataclass(frozen=True)
class Details:
    estimate: Estimate
    replicates: Replicates


def run(survey: Survey, settings: Settings, progress: Progress) -> Result:
    stations = len(survey.stations.names) if survey.stations else 0
    count = settings["replicas"]
    fitting, drawing_eggs, drawing_adults, summarising = progress.split(
        (Message("Producción de huevos", "Egg production"), stations * stations),
        (Message("Remuestreo de estaciones", "Resampling stations"), stations * count),
        (Message("Remuestreo de adultos", "Resampling adults"), 2 * len(survey.strata) * count),
        (Message("Intervalos", "Intervals"), 2 * len(survey.strata) * count),
    )
    if isinstance(survey.production, Stations):
        production = estimate_production(survey.production, survey.area, settings, fitting)
    else:
        production = given_production(survey.production, settings["z_aleatoria"])
    area = survey.area * SQUARE_METRES[settings["unidad_area"]] / settings["densidad_m2"]
    estimate = Estimate(survey, area, production, estimate_adults(survey))
    if not (np.isfinite(estimate.cv).all() and (estimate.biomass > 0).all() and estimate.cv[-1] < 1e100):
        raise InputError(_OUT_OF_RANGE)
    replicates = resample(estimate, settings, drawing_eggs, drawing_adults)

    fit = production.fit
    results = tables.estimate_tables(estimate)
    results |= tables.replicate_tables(estimate, replicates, settings["confianza"], summarising)
    results |= tables.station_tables(estimate, fit) if fit else {}
    return Result(
        _values(estimate, replicates, settings),
        results,
        converged=fit is None or fit.mortality.converged,
        warnings=run_warnings(estimate, replicates, settings),
        checks=checklist(estimate, replicates, settings),
        derived=_derived(survey, settings),
        quantities=unit_quantities(settings),
        details=Details(estimate, replicates),
    )


def _values(estimate: Estimate, replicates: Replicates, settings: Settings) -> dict[str, Any]:
    biomass, cv, fit = float(estimate.biomass.sum()), float(estimate.cv[-1]), estimate.production.fit
    low, high = lognormal_interval(biomass, cv, settings["confianza"])
    boot = summarise(replicates.biomass[headline_key(settings)][:, -1], settings["confianza"])
    return {
        "biomass": biomass,
        "cv_delta": cv,
        "delta_low": low,
        "delta_high": high,
        **{f"boot_{name}": boot[name] for name in ("mean", "median", "cv", "low", "high")},
        "dropped_replicates": replicates.dropped if settings["replicas"] else None,
        "total_production": float(estimate.production.p0 @ estimate.area),
        "z": fit.mortality.z if fit else None,
        "z_se": fit.mortality.se if fit else None,
        "observations": len(fit.stations.eggs.age) if fit else None,
        "outliers_removed": len(fit.mortalities["informe"].outliers) if fit else None,
    }


def _derived(survey: Survey, settings: Settings) -> dict[str, Any]:
    taken: dict[str, Any] = {"origen_p0": "estaciones" if survey.stations else "estratos"}
    if survey.hauls:
        taken["ponderacion"] = survey.hauls.weighting
    if "s" in survey.sampled and not (survey.sampled["s"] > 0).all():
        taken["s_reemplazo"] = float(np.nanmean(survey.sampled["s"]))
    return {key: value for key, value in taken.items() if settings[key] is None}
