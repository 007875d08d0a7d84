"""From the sheet Tallas and the settings to a stock, its samples and the values that a fit starts from."""

import re
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from engine.core import InputError, Message
from engine.core.limits import MAX_AGES
from engine.files import Inputs
from engine.files.length_tables import LengthTable, read_length_table
from engine.methods.lbpa.model import (
    LEAST_SPREAD,
    Array,
    Equilibrium,
    Parameters,
    Stock,
    catch_composition,
    default_ages,
    schedule,
    share_outside,
)
from engine.methods.lbpa.settings import PARAMETER_KEYS, SD_KEYS
from engine.methods.lbpa.sheets import LENGTHS

FEWEST_CLASSES = 5
MOST_SCENARIOS = 400

_NO_FISH = Message(
    "no hay ningún pez. Agregue las frecuencias, o evalúe el modelo en los valores iniciales con `ajustar = no`.",
    "there are no fish. Add the frequencies, or evaluate the model at its starting values with `ajustar = no`.",
)
_NO_WEIGHT = Message("todas las muestras con peces tienen peso 0.", "every sample with fish has a weight of 0.")
_WEIGHT_COUNT = Message(
    "la lista tiene {found} valores y la hoja {sheet} tiene {samples} muestras. Separe los pesos con «;».",
    "the list has {found} values and the sheet {sheet} has {samples} samples. Separate the weights by “;”.",
)
_EMPTY_SAMPLE = Message(
    "{place}: la muestra {name} no tiene peces y se dejó fuera, con su ponderador.",
    "{place}: the sample {name} has no fish and was left out, with its weight.",
)
_SAME_NAME = Message(
    "{place}: hay otra muestra llamada {name}. Se usaron las dos; si está repetida, borre una.",
    "{place}: another sample is called {name}. Both were used; if it is a copy, delete one.",
)
_MATURITY = Message(
    "debe ser mayor que `l50_madurez` ({l50:.6g}), y es {l95:.6g}. Es una talla, no una diferencia.",
    "it must be above `l50_madurez` ({l50:.6g}), and is {l95:.6g}. It is a length, not a difference.",
)
_LONG_RECRUITS = Message(
    "debe ser menor que `linf` ({linf:.6g}), y es {lr:.6g}. Revise que ambas estén en la unidad de las clases.",
    "it must be below `linf` ({linf:.6g}), and is {lr:.6g}. Check that both are in the unit of the classes.",
)
_AGES_UNDEFINED = Message(
    "no se puede calcular, porque la madurez empieza por encima de `linf`. Revise `l50_madurez`, o indique el valor.",
    "it cannot be worked out, because maturity starts above `linf`. Check `l50_madurez`, or give the value.",
)
_AGES_OUT_OF_RANGE = Message(
    "el valor que resulta de `m` y del crecimiento es {ages:,.0f}, y debe estar entre 2 y {most}. Revise `m` y `k`, o "
    "indique el valor.",
    "the value that follows from `m` and growth is {ages:,.0f}, and it must be from 2 to {most}. Check `m` and `k`, "
    "or give the value.",
)
_BESIDE_CLASSES = Message(
    "con los valores iniciales ningún pez capturado cae en las clases de talla ({first:.6g} a {last:.6g}). Revise que "
    "`linf`, `lr` y `l50` estén en la unidad de las clases.",
    "at the starting values no fish caught falls in the length classes ({first:.6g} to {last:.6g}). Check that "
    "`linf`, `lr` and `l50` are in the unit of the classes.",
)
_NO_SPAWNERS = Message(
    "con este valor ningún pez llega a madurar. Revise que esté en la unidad de las clases y de `linf`.",
    "at this value no fish ever matures. Check that it is in the unit of the classes and of `linf`.",
)
_TOO_MANY_SCENARIOS = Message(
    "con `factores_linf` da {count:,} combinaciones, y el límite es {limit}.",
    "with `factores_linf` it makes {count:,} combinations, and the limit is {limit}.",
)


@dataclass(frozen=True)
class Samples:
    """Those that have fish."""

    names: list[str]
    proportions: Array  # (sample, class)
    weights: Array
    size: float  # effective, of each

    def __len__(self) -> int:
        return len(self.names)

    @property
    def pooled(self) -> Array:
        return self.weights @ self.proportions / self.weights.sum()

    @property
    def counts(self) -> Array:
        """Effective fish by class, which is all that the likelihood knows of the samples."""
        return self.size * self.weights @ self.proportions


@dataclass(frozen=True)
class LbpaData:
    stock: Stock
    samples: Samples  # none only when there is no fit
    given: Parameters  # both the start and the centre of the penalties
    penalty_sd: Array
    estimated: NDArray[np.bool_]
    length_unit: str  # from the table's header, or ""
    derived: dict[str, Any]


def read(inputs: Inputs) -> LbpaData:
    settings = inputs.settings
    lengths = read_length_table(inputs.table(LENGTHS.name), fewest_classes=FEWEST_CLASSES)
    samples = _samples(inputs, lengths)
    if not len(samples) and not settings["ajustar"]:
        inputs.require("l50", "lr")
    if (
        settings["sensibilidad"]
        and (count := len(settings["factores_mk"]) * len(settings["factores_linf"])) > MOST_SCENARIOS
    ):
        inputs.fault(_TOO_MANY_SCENARIOS(count=count, limit=MOST_SCENARIOS), key="factores_mk")
    _check_lengths(inputs, settings)
    inputs.stop_if_faulty()

    values = _resolved(inputs, float(samples.pooled @ lengths.midpoints) if len(samples) else np.nan)
    stock = Stock(
        lengths.midpoints,
        ages=values["edades"],
        linf=values["linf"],
        k=values["k"],
        m=values["m"],
        ln_a=values["ln_a"],
        b=values["b_peso"],
        l50_maturity=values["l50_madurez"],
        l95_maturity=values["l95_madurez"],
        spawning_moment=values["momento_desove"],
        h=values["h"],
        target=values["objetivo"],
        weight_through_key=values["peso_madurez"] == "clave",
    )
    given = Parameters(*(values[key] for key in PARAMETER_KEYS))
    given = given._replace(a0=max(given.a0, LEAST_SPREAD), cv=max(given.cv, LEAST_SPREAD))
    _refuse_empty_model(stock, given)
    unit = re.search(r"\(([^()]{1,12})\)", lengths.layout.heading)
    return LbpaData(
        stock,
        samples,
        given,
        penalty_sd=np.array([values[key] for key in SD_KEYS]),
        estimated=np.array([values["ajustar"] and key in values["estimar"] for key in PARAMETER_KEYS]),
        length_unit=unit[1].strip() if unit else "",
        derived={key: value for key, value in values.items() if settings[key] is None and value is not None},
    )


def _samples(inputs: Inputs, lengths: LengthTable) -> Samples:
    settings, layout = inputs.settings, lengths.layout
    weights = np.ones(len(lengths.names))
    if (given := settings["ponderadores"]) is not None and len(given) == len(weights):
        weights = np.array(given)
    elif given is not None and len(weights):
        reason = _WEIGHT_COUNT(found=len(given), sheet=layout.table.sheet, samples=len(weights))
        inputs.fault(reason, key="ponderadores")
    # Dividing by the largest cell first keeps the sum of huge raised numbers finite.
    largest = lengths.frequencies.max(axis=1)
    has_fish = largest != 0
    names: list[str] = []
    for sample, name in enumerate(lengths.names):
        place = layout.sample_place(sample).label
        if not has_fish[sample]:
            inputs.warn(_EMPTY_SAMPLE(place=place, name=name))
        elif name in names:
            inputs.warn(_SAME_NAME(place=place, name=name))
            names.append(f"{name} ({sample + 1})")
        else:
            names.append(name)
    if names and not weights[has_fish].any():
        inputs.fault(_NO_WEIGHT, key="ponderadores")
    if not names and settings["ajustar"]:
        layout.table.fault(_NO_FISH)
    scaled = lengths.frequencies[has_fish] / largest[has_fish, None]
    return Samples(names, scaled / scaled.sum(axis=1, keepdims=True), weights[has_fish], settings["n_efectivo"])


def _check_lengths(inputs: Inputs, values: Any) -> None:
    l50, l95, lr, linf = (values[key] for key in ("l50_madurez", "l95_madurez", "lr", "linf"))
    if None not in (l50, l95) and l95 <= l50:
        inputs.fault(_MATURITY(l50=l50, l95=l95), key="l95_madurez")
    if None not in (lr, linf) and lr >= linf:
        inputs.fault(_LONG_RECRUITS(lr=lr, linf=linf), key="lr")


def _resolved(inputs: Inputs, mean_length: float) -> dict[str, Any]:
    """The settings, with the defaults that depend on the data or on each other."""
    values = dict(inputs.settings)
    values["l95_madurez"] = values["l95_madurez"] or 1.05 * values["l50_madurez"]
    values["l50"] = values["l50"] or 0.9 * mean_length
    values["pendiente"] = values["pendiente"] or 0.2 * values["l50"]
    values["lr"] = values["lr"] or 0.75 * mean_length
    _check_lengths(inputs, values)
    inputs.stop_if_faulty()
    if values["edades"] is None:
        ages = default_ages(*(values[key] for key in ("linf", "k", "m", "lr", "l50_madurez", "l95_madurez")))
        if not 2 <= ages <= MAX_AGES:
            reason = _AGES_UNDEFINED if np.isnan(ages) else _AGES_OUT_OF_RANGE(ages=ages, most=MAX_AGES)
            raise InputError(reason, key="edades")
        values["edades"] = int(ages)
    return values


def _refuse_empty_model(stock: Stock, given: Parameters) -> None:
    """Lengths in different units leave nothing to fit, or no spawners to divide by."""
    with np.errstate(all="ignore"):
        inside = 1 - share_outside(stock, schedule(stock, given))
        if not (inside.max() > 1e-6 and np.isfinite(catch_composition(stock, given)).all()):
            raise InputError(_BESIDE_CLASSES(first=stock.midpoints[0], last=stock.midpoints[-1]), key="linf")
        if not 0 < Equilibrium(stock, given).unfished[0] < np.inf:
            raise InputError(_NO_SPAWNERS, key="l50_madurez")
