"""The stages of a survey, and its `Result`."""

from typing import Any

import numpy as np

from engine.core import Columns, InputError, Message, Progress, Result, Settings
from engine.methods.acoustic import model
from engine.methods.acoustic.checks import survey_checks, survey_warnings
from engine.methods.acoustic.details import SurveyDetails
from engine.methods.acoustic.resampling import resample
from engine.methods.acoustic.survey import Survey
from engine.numerics.resampling import cv, percentile_limits

_NO_BIOMASS = Message(
    "La relación talla-peso (b = {b}) no da una biomasa finita. Revise los pesos, o dé `peso_a` y `peso_b`.",
    "The length-weight relation (b = {b}) gives no finite biomass. Check the weights, or give `peso_a` and `peso_b`.",
)


def run(survey: Survey, settings: Settings, progress: Progress) -> Result:
    estimating, resampling = progress.split(
        (Message("Abundancia por estrato", "Abundance by stratum"), 30),
        (Message("Remuestreo del crucero", "Resampling the survey"), settings["replicas"]),
    )
    estimating.report()
    hauls = survey.hauls
    length_weight = model.fit_length_weight(survey.weighed, len(hauls.names), settings["peso_a"], settings["peso_b"])
    weights = model.haul_weights(hauls, survey.marks, length_weight, settings["ponderacion_lances"])
    estimate = model.estimate(survey, length_weight, weights)
    if not 0 < estimate.biomass.sum() < 1e100:
        raise InputError(_NO_BIOMASS(b=length_weight.b))
    units = model.sampling_units(survey.intervals, by_transect=settings["unidad_remuestreo"] == "transecto")
    replicates = resample(
        survey, length_weight, weights, units, estimate.mean_a, settings["replicas"], settings["semilla"], resampling
    )
    juvenile = survey.marks < settings["talla_juvenil"]
    details = SurveyDetails(survey, length_weight, weights, units, estimate, replicates, juvenile)
    found = {"peso_a": estimate.mean_a, "peso_b": length_weight.b, "columna_nasc": tuple(survey.intervals.columns)}
    return Result(
        _values(details),
        _tables(details),
        warnings=survey_warnings(details),
        checks=survey_checks(details),
        derived={key: value for key, value in found.items() if settings[key] is None},
        details=details,
        settings=settings,
    )


def _values(details: SurveyDetails) -> dict[str, Any]:
    survey, estimate = details.survey, details.estimate
    abundance, biomass = estimate.abundance.sum(axis=0), estimate.biomass.sum(axis=0)
    replicated = details.replicates.biomass.sum(axis=1)
    low, high = percentile_limits(replicated)
    return {
        "abundance": float(abundance.sum()),
        "biomass": float(biomass.sum()),
        "biomass_median": float(np.median(replicated)),
        "biomass_low": float(low),
        "biomass_high": float(high),
        "biomass_cv": float(cv(replicated)),
        "abundance_cv": float(cv(details.replicates.abundance.sum(axis=1))),
        "cv_sampling": model.sampling_cv(details.units, survey.strata.nasc, estimate.biomass.sum(axis=1)),
        "mean_length": float(abundance @ survey.marks / abundance.sum()),
        "juvenile_number": float(abundance[details.juvenile].sum() / abundance.sum()),
        "juvenile_weight": float(biomass[details.juvenile].sum() / biomass.sum()),
        "a": estimate.mean_a,
        "b": details.length_weight.b,
        "area": float(survey.strata.area.sum()),
        "n_strata": len(survey.strata.names),
        "n_intervals": len(survey.intervals.nasc),
        "n_hauls": len(survey.hauls.names),
        "n_fish": float(survey.hauls.fish.sum()),
    }


def _tables(details: SurveyDetails) -> dict[str, Columns]:
    survey, estimate, replicates = details.survey, details.estimate, details.replicates
    strata, hauls = survey.strata, survey.hauls
    abundance_low, abundance_high = percentile_limits(replicates.abundance)
    biomass_low, biomass_high = percentile_limits(replicates.biomass)
    return {
        "lengths": {
            "length": survey.marks,
            "abundance": estimate.abundance.sum(axis=0),
            "biomass": estimate.biomass.sum(axis=0),
            "abundance_low": abundance_low,
            "abundance_median": np.median(replicates.abundance, axis=0),
            "abundance_high": abundance_high,
            "biomass_low": biomass_low,
            "biomass_high": biomass_high,
        },
        "strata": {
            "stratum": strata.names,
            "area": strata.area,
            "latitude": strata.latitude,
            "longitude": strata.longitude,
            "n_intervals": np.bincount(survey.intervals.stratum),
            "nasc": strata.nasc,
            "n_hauls": [len(members) for members in survey.members],
            "sigma": estimate.sigma,
            "a": estimate.a,
            "abundance": estimate.abundance.sum(axis=1),
            "biomass": estimate.biomass.sum(axis=1),
        },
        "hauls": {
            "haul": hauls.names,
            "stratum": [name or None for name in hauls.stratum],
            "n_fish": hauls.fish,
            "mean_length": hauls.proportions @ survey.marks,
            "a": details.length_weight.a,
        },
        "replicates": {
            "replicate": np.arange(1, len(replicates.a) + 1),
            "abundance": replicates.abundance.sum(axis=1),
            "biomass": replicates.biomass.sum(axis=1),
        },
    }
