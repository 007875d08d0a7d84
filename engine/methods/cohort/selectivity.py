"""The pattern of F over ages that the projection uses."""

from dataclasses import dataclass

import numpy as np

from engine.core import InputError, Message, Period, Settings
from engine.methods.cohort.data import Array
from engine.methods.cohort.fit import Fit
from engine.methods.cohort.recruitment import given

_NOT_FISHED = Message(
    "la edad {age} no tiene pesca en {period}, y no puede ser la de referencia.",
    "age {age} is not fished in {period}, and cannot be the reference.",
)


@dataclass(frozen=True)
class Selectivity:
    period: Period
    reference_age: int
    estimated: Array
    used: Array


def selectivity_of(fit: Fit, settings: Settings) -> Selectivity:
    years, ages = fit.stock.years, fit.stock.ages
    period = settings["años_seleccion"] or Period(years[0], years[-1])
    f = fit.f[period.first - years[0] : period.last - years[0] + 1]
    named = settings["edad_seleccion"]
    reference = int(f.sum(axis=0).argmax()) if named is None else named - ages[0]
    fished = f[f[:, reference] > 0]
    if not len(fished):
        raise InputError(_NOT_FISHED(age=ages[reference], period=str(period)), key="edad_seleccion")
    if settings["promedio_seleccion"] == "sumas":
        estimated = f.sum(axis=0) / f[:, reference].sum()
    else:
        estimated = (fished / fished[:, [reference]]).mean(axis=0)
    if settings["seleccion_plana"]:
        estimated[reference:] = 1
    return Selectivity(period, ages[reference], estimated, with_given(estimated, settings, "seleccion"))


def with_given(estimates: Array, settings: Settings, key: str) -> Array:
    """The estimates at age, each replaced by the number that the key gives for it."""
    values = [given(settings, key, age) for age in range(len(estimates))]
    return np.array([estimate if value is None else value for estimate, value in zip(estimates, values, strict=True)])
