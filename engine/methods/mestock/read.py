"""From the workbook to a clean `Stock`, with every refusal and warning about the input."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from engine.core import ANY, NOT_NEGATIVE, InputError, Message
from engine.core.limits import MAX_CLASSES
from engine.files import Inputs
from engine.files.length_tables import LengthTable, read_length_table
from engine.fishery.growth import class_shares, mean_lengths
from engine.methods.mestock.comparison import read_other
from engine.methods.mestock.estimates import read_estimates
from engine.methods.mestock.parameters import Parameters
from engine.methods.mestock.series import CPUE, LANDINGS, SERIES, SURVEY, YearlySeries, read_series
from engine.methods.mestock.sheets import LENGTH_SHEETS
from engine.methods.mestock.stock import FEWEST_YEARS, Array, Compositions, Data, Mask, Observations, Stock

MOST_PARAMETERS = 2500
MOST_IN_A_LIST = 100  # multipliers, or points of the profile
MOST_SIMULATED_YEARS = 25_000_000  # replicates × multipliers × years

_NO_LANDINGS = Message(
    "el desembarque de {year} falta o no es mayor que 0. Si no hubo pesca, ponga un valor simbólico de 1 t.",
    "the landings of {year} are missing or not above 0. If there was no fishing, give a token 1 t.",
)
_BAD_CV = Message(
    "el CV de {year} debe ser mayor que 0, porque ese año tiene dato.",
    "the CV of {year} must be above 0, since that year has a datum.",
)
_TOO_SHORT = Message(
    "el modelo necesita al menos {fewest} años de datos.", "the model needs at least {fewest} years of data."
)
_CUT_TOO_EARLY = Message("no puede ser anterior a {year}.", "cannot be before {year}.")
_CUT_UNUSED = Message(
    "`ultimo_año` no descartó nada: la serie termina en {year}.",
    "`ultimo_año` dropped nothing: the series ends in {year}.",
)
_OUTSIDE = Message(
    "hay tallas de {year}, un año que no está en Series ({first}-{last}).",
    "there are lengths of {year}, a year that is not in Series ({first}-{last}).",
)
_EMPTY = Message(
    "{place}: las tallas de {year} suman 0 y se descartaron.",
    "{place}: the lengths of {year} sum to 0 and were dropped.",
)
_OTHER_CLASSES = Message(
    "las clases de talla deben ser las de la flota: {count}, de {first:.6g} a {last:.6g}. Agregue con ceros las "
    "que falten.",
    "the length classes must be those of the fleet: {count}, from {first:.6g} to {last:.6g}. Add any missing "
    "ones as zeros.",
)
_BAD_CLASSES = Message(
    "escriba la primera marca de clase, la última y el paso. El paso debe llevar de una a otra, en 2 a {most} clases.",
    "give the first class midpoint, the last and the step. The step must lead from one to the other, in 2 to {most} "
    "classes.",
)
_CLASSES_UNUSED = Message(
    "`tallas` no se usó: las clases son las de las hojas de tallas.",
    "`tallas` was not used: the classes are those of the length sheets.",
)
_NOT_ABOVE = Message("debe ser mayor que `{other}` ({value:.6g}).", "must be above `{other}` ({value:.6g}).")
_NOT_BELOW = Message("debe ser menor que `{other}` ({value:.6g}).", "must be below `{other}` ({value:.6g}).")
_HIGH_LIMIT = Message(
    "`limite` no es menor que `objetivo`: revise los dos antes de usar los riesgos.",
    "`limite` is not below `objetivo`: check both before using the risks.",
)
_NO_SPREAD = Message("no puede ser 0 si `de_a` también lo es.", "cannot be 0 when `de_a` is too.")
_OFF_THE_CLASSES = Message(
    "las tallas medias del modelo ({low} a {high}) quedan fuera de las clases ({first} a {last}). Revise las unidades.",
    "the model's mean lengths ({low} to {high}) lie outside the classes ({first} to {last}). Check the units.",
)
_MUST_BE_ESTIMATED = Message(
    "debe ser mayor que 0: un ajuste siempre estima este parámetro.",
    "must be above 0: a fit always estimates this parameter.",
)
_BLOCKS_LATE = Message(
    "el primer bloque empieza en {start}, después del primer año ({first}).",
    "the first block starts in {start}, after the first year ({first}).",
)
_BLOCKS_FALL = Message(
    "los años deben ir de menor a mayor, sin repetirse, y {year} sigue a {before}.",
    "the years must rise without repeats, and {year} follows {before}.",
)
_BLOCKS_AFTER = Message(
    "`{key}`: se descartó lo que empieza después del último año: {years}.",
    "`{key}`: what starts after the last year was dropped: {years}.",
)
_BLOCKS_UNSAMPLED = Message(
    "`{key}`: hay bloques sin composiciones de tallas ({years}). Su selectividad depende casi sólo de la prior.",
    "`{key}`: some blocks have no length compositions ({years}). Their selectivity rests almost only on the prior.",
)
_TOO_MANY_PEELS = Message(
    "con {years} años de datos se pueden quitar a lo sumo {most}.", "with {years} years of data, at most {most} can go."
)
_LONG_LIST = Message("la lista supera el límite de {most} valores.", "the list is past the limit of {most} values.")
_TOO_MANY_PARAMETERS = Message(
    "El modelo tendría {count:,} parámetros, y el límite es {most:,}. Use menos años o menos bloques.",
    "The model would have {count:,} parameters, and the limit is {most:,}. Use fewer years or blocks.",
)
_TOO_MANY_REPLICATES = Message(
    "réplicas × multiplicadores × años supera el límite de {most:,}. Reduzca alguno.",
    "replicates × multipliers × years is past the limit of {most:,}. Reduce one of them.",
)
_NEEDS_A_FIT = Message("`{key}` necesita un ajuste, y no se hizo.", "`{key}` needs a fit, and was not run.")
_FITTED_EXTRAS = ("diagnosticos", "sensibilidad", "escenarios", "retrospectivo", "perfil_r0", "proyeccion_estocastica")


def read(inputs: Inputs) -> Data:
    settings = inputs.settings
    series = read_series(inputs.table(SERIES.name))
    tables = {
        name: read_length_table(inputs.table(sheet.name), by_year=True)
        for name, sheet in LENGTH_SHEETS.items()
        if inputs.has(sheet.name)
    }
    classes = _classes(inputs, tables)
    observations = _observations(inputs, series)
    lengths = {
        name: Compositions(_proportions(inputs, tables.get(name), series, len(classes)), _weights(inputs, series, key))
        for name, key in (("fleet", "nm_flota"), ("survey", "nm_crucero"))
    }
    _check_settings(inputs)
    _check_years(inputs, series)
    inputs.stop_if_faulty()

    whole = Stock(series.years, classes, observations, lengths)
    stock = whole if settings["ultimo_año"] is None else whole.until(settings["ultimo_año"])
    parameters = Parameters(stock, settings)
    _check_sizes(inputs, stock, parameters)
    _check_growth(inputs, classes)
    if settings["ajustar"]:
        _warn_of_unsampled_blocks(inputs, stock)
    given = {} if settings["ajustar"] else read_estimates(inputs, parameters, Parameters(whole, settings))
    data = Data(stock, given, inputs.assessment.origin.get("layout"))
    return replace(data, other=read_other(inputs)) if settings["comparar_con"] else data


def _observations(inputs: Inputs, series: YearlySeries) -> dict[str, Observations]:
    faults = len(inputs.findings.faults)
    landings = series.numbers(LANDINGS, ANY)
    refused = {fault.place for fault in inputs.findings.faults[faults:]}
    for at in np.flatnonzero(~(landings > 0)).tolist():
        if series.place(at, LANDINGS) not in refused:
            inputs.fault(_NO_LANDINGS(year=series.years[at]), series.place(at, LANDINGS))
    return {
        name: Observations(values, _weights(inputs, series, key, np.isfinite(values)))
        for name, values, key in (
            ("landings", landings, "cv_desembarques"),
            ("cpue", series.index(CPUE), "cv_cpue"),
            ("survey", series.index(SURVEY), "cv_acustica"),
        )
    }


def _weights(inputs: Inputs, series: YearlySeries, key: str, has_datum: Mask | None = None) -> Array:
    """Sample sizes, or the CVs of a series with these data. A blank cell takes the key's value."""
    usual = inputs.settings[key]
    if inputs.overridden(key):
        return np.full(len(series.years), usual)
    yearly = series.numbers(key, NOT_NEGATIVE if has_datum is None else ANY)
    if has_datum is not None:
        for at in np.flatnonzero(has_datum & (yearly <= 0)).tolist():
            inputs.fault(_BAD_CV(year=series.years[at]), series.place(at, key))
    return np.where(np.isnan(yearly), usual, yearly)


def _classes(inputs: Inputs, tables: dict[str, LengthTable]) -> Array:
    if tables:
        classes = next(iter(tables.values())).midpoints
        for table in tables.values():
            same = len(table.midpoints) == len(classes) and not (np.abs(table.midpoints - classes) > 1e-6).any()
            if not same:
                reason = _OTHER_CLASSES(count=len(classes), first=classes[0], last=classes[-1])
                inputs.fault(reason, table.layout.class_place(0))
        if inputs.settings["tallas"] and not np.allclose(inputs.settings["tallas"], [*classes[[0, -1]], table.width]):
            inputs.warn(_CLASSES_UNUSED)
        return classes
    inputs.require("tallas")
    first, last, step = inputs.settings["tallas"] or (1, 2, 1)
    steps = (last - first) / step
    if not 0.5 < steps < MAX_CLASSES or abs(steps - round(steps)) > 1e-6:
        raise InputError(_BAD_CLASSES(most=MAX_CLASSES), key="tallas")
    return np.linspace(first, last, round(steps) + 1)


def _proportions(inputs: Inputs, table: LengthTable | None, series: YearlySeries, classes: int) -> Array:
    years = series.years
    proportions = np.zeros((len(years), classes))
    if table is None or len(table.midpoints) != classes:
        return proportions
    refused = {fault.place for fault in inputs.findings.faults}
    for sample, (year, fish) in enumerate(zip(table.years, table.frequencies, strict=True)):
        place = table.layout.sample_place(sample)
        if place in refused:
            continue
        if not years[0] <= year <= years[-1]:
            inputs.fault(_OUTSIDE(year=year, first=years[0], last=years[-1]), place)
        elif fish.max() == 0:
            inputs.warn(_EMPTY(place=place.label, year=year))
        else:
            proportions[np.searchsorted(years, year)] = fish / fish.max() / np.sum(fish / fish.max())
    return proportions


def _check_settings(inputs: Inputs) -> None:
    settings = inputs.settings
    l50, l95 = settings["l50_madurez"], settings["l95_madurez"]
    if None not in (l50, l95) and l95 <= l50:
        inputs.fault(_NOT_ABOVE(other="l50_madurez", value=l50), key="l95_madurez")
    if None not in (settings["objetivo"], settings["limite"]) and settings["limite"] >= settings["objetivo"]:
        inputs.warn(_HIGH_LIMIT)
    if None not in (settings["lr"], settings["linf"]) and settings["lr"] >= settings["linf"]:
        inputs.fault(_NOT_BELOW(other="linf", value=settings["linf"]), key="lr")
    if settings["de_a"] == settings["de_b"] == 0:
        inputs.fault(_NO_SPREAD, key="de_b")
    for key in ("f_fase", "q_fase"):
        if settings["ajustar"] and settings[key] <= 0:
            inputs.fault(_MUST_BE_ESTIMATED, key=key)
    for key in _FITTED_EXTRAS:
        if settings[key] and not settings["ajustar"]:
            inputs.warn(_NEEDS_A_FIT(key=key))


def _check_years(inputs: Inputs, series: YearlySeries) -> None:
    first, last, cut = series.years[0], series.years[-1], inputs.settings["ultimo_año"]
    if len(series.years) < FEWEST_YEARS:
        inputs.fault(_TOO_SHORT(fewest=FEWEST_YEARS), series.records.table.place())
    elif cut is not None and cut < first + FEWEST_YEARS - 1:
        inputs.fault(_CUT_TOO_EARLY(year=first + FEWEST_YEARS - 1), key="ultimo_año")
    elif cut is not None and cut > last:
        inputs.warn(_CUT_UNUSED(year=last))
    for key in ("bloques_flota", "bloques_crucero", "bloques_q"):
        starts = inputs.settings[key] or (first,)
        if falls := [(before, year) for before, year in pairwise(starts) if year <= before]:
            inputs.fault(_BLOCKS_FALL(before=falls[0][0], year=falls[0][1]), key=key)
        elif starts[0] > first:
            inputs.fault(_BLOCKS_LATE(start=starts[0], first=first), key=key)
        elif late := [year for year in starts if year > last]:
            inputs.warn(_BLOCKS_AFTER(key=key, years=late))


def _check_sizes(inputs: Inputs, stock: Stock, parameters: Parameters) -> None:
    settings, years = inputs.settings, len(stock.years)
    if parameters.free.sum() > MOST_PARAMETERS:
        inputs.fault(_TOO_MANY_PARAMETERS(count=parameters.free.sum(), most=MOST_PARAMETERS))
    if settings["retrospectivo"] > years - FEWEST_YEARS:
        inputs.fault(_TOO_MANY_PEELS(years=years, most=years - FEWEST_YEARS), key="retrospectivo")
    for key in ("multiplicadores", "perfil_r0"):
        if len(settings[key] or ()) > MOST_IN_A_LIST:
            inputs.fault(_LONG_LIST(most=MOST_IN_A_LIST), key=key)
    simulated = settings["replicas"] * len(settings["multiplicadores"]) * settings["años_proyeccion"]
    if settings["proyeccion_estocastica"] and simulated > MOST_SIMULATED_YEARS:
        inputs.fault(_TOO_MANY_REPLICATES(most=MOST_SIMULATED_YEARS), key="replicas")


def _check_growth(inputs: Inputs, classes: Array) -> None:
    """Lengths in millimetres beside classes in centimetres would otherwise fail only in the fit."""
    settings = inputs.settings
    mean = mean_lengths(settings["linf"], settings["k"], settings["lr"], settings["edades"])
    if class_shares(mean, settings["de_a"] + settings["de_b"] * mean, classes).sum(axis=1).max() < 0.05:
        inputs.fault(_OFF_THE_CLASSES(low=mean[0], high=mean[-1], first=classes[0], last=classes[-1]), key="linf")


def _warn_of_unsampled_blocks(inputs: Inputs, stock: Stock) -> None:
    for source, key, is_used in (("fleet", "bloques_flota", True), ("survey", "bloques_crucero", stock.is_surveyed)):
        blocks = stock.blocks(inputs.settings, key)
        unsampled = np.array(blocks.starts)[~blocks.holding(stock.lengths[source].seen)]
        if is_used and len(unsampled):
            inputs.warn(_BLOCKS_UNSAMPLED(key=key, years=unsampled))
