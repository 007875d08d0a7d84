"""Settings against the data, and data against each other: what the form marks before a run."""

from itertools import pairwise

import numpy as np

from engine.core import Message, Period
from engine.core.limits import MAX_F_VALUES
from engine.files import Inputs
from engine.files.year_tables import in_runs
from engine.methods.cohort.data import Stock
from engine.methods.cohort.design import ESTIMATE, design_of, estimated_ages, oldest_age, ratio_ages
from engine.methods.cohort.landings import sop_warning
from engine.methods.cohort.recruitment import RANGE_REVERSED, SCENARIO_KEYS, given, periods_of

SHORTEST_PERIOD = 3
MOST_CURVES = 60
# Numbers in one array. A run holds about ten such, which keeps it under a gigabyte.
MOST_CELLS = 10_000_000

_AGE_RANGE = Message(
    "la edad {age} está fuera del rango permitido, de {first} a {last}.",
    "age {age} is outside the allowed range, {first} to {last}.",
)
_AGE_ORDER = Message("la primera edad no puede ser mayor que la última.", "the first age cannot be above the last.")
_AGE_TWICE = Message("una edad está dos veces.", "an age is there twice.")
_LENGTH = Message("la lista necesita {needed}, y tiene {found}.", "the list needs {needed}, and has {found}.")
_ONE_OR = Message("un valor en total, o {each}", "one value in all, or {each}")
_EACH_AGE = Message("un valor por edad ({count})", "a value for each age ({count})")
_EACH_ESTIMATED = Message("uno por edad estimada ({ages})", "one for each estimated age ({ages})")
_EACH_YEAR = Message("uno por año ({count})", "one for each year ({count})")
_EACH_SCENARIO = Message("uno por escenario ({count})", "one for each scenario ({count})")
_TOO_MANY_YEARS = Message(
    "con {count} años de datos no puede pasar de {most}.", "with {count} years of data it cannot pass {most}."
)
_PERIOD = Message(
    "el período {period} debe estar dentro de {first}-{last} y tener al menos 3 años.",
    "the period {period} must lie within {first}-{last} and span at least 3 years.",
)
_FEW_PAIRS = Message(
    "el período {period} tiene menos de 3 años con reproductores conocidos para ajustar la curva de Ricker.",
    "the period {period} has under 3 years with known spawners to fit the Ricker curve to.",
)
_NOT_RISING = Message("los valores deben ser crecientes.", "the values must rise.")
_MIXED = Message("dé los límites en toneladas, o sólo «estimar».", "give the limits in tonnes, or only “estimar”.")
_NO_SELECTION = Message("al menos una edad debe tener selección.", "at least one age must be selected.")
_TOO_MANY_F = Message(
    "la curva tendría más de {limit} valores de F.", "the curve would have more than {limit} values of F."
)
_TOO_MANY_CURVES = Message(
    "escenarios por límites no puede pasar de {limit}.", "scenarios times limits cannot pass {limit}."
)
_TOO_LARGE = Message(
    "con estos años y edades no cabría en la memoria: el máximo es {most:,}.",
    "with these years and ages it would not fit in memory: the most is {most:,}.",
)
_TOO_MANY_PARAMETERS = Message(
    "con tantos años, edades e índices, {count} parámetros no cabrían en la memoria.",
    "with so many years, ages and indices, {count} parameters would not fit in memory.",
)
_NEVER_CAUGHT = Message(
    "la edad {age} no tiene captura en ningún año. Quítela, o únala a otras con `edad_plus`.",
    "age {age} is not caught in any year. Remove it, or join it to others with `edad_plus`.",
)
_NOTHING_TIED = Message(
    "no hay captura de las edades {first} a {last} en {years}, y la F de la edad mayor se liga a ellas. Cambie "
    "`edades_razon`.",
    "there is no catch of ages {first} to {last} in {years}, and the oldest age's F is tied to them. Change "
    "`edades_razon`.",
)
_NO_SPAWNERS = Message(
    "ninguna edad tiene madurez y peso mayores que cero en {years}.",
    "no age has both maturity and weight above zero in {years}.",
)
_ZERO_START = Message(
    "La captura de la edad {age} es cero en {years}, donde empieza el cálculo de una cohorte. Sólo para calcular su "
    "número se usó la mitad de la menor captura de esa edad.",
    "The catch of age {age} is zero in {years}, where a cohort's calculation starts. For its numbers only, half the "
    "smallest catch of that age was used.",
)
_NO_INDICES = Message(
    "No hay índices con los que ajustar: las F iniciales se toman como finales.",
    "There are no indices to fit to: the starting F are taken as final.",
)


def check_stock(inputs: Inputs, stock: Stock, all_ages: range) -> None:
    """A list of rates may still hold `all_ages`, those before the plus group was joined, which takes its youngest's."""
    _check_ages(inputs, stock)
    inputs.stop_if_faulty()
    _check_analysis(inputs, stock)
    _check_catches(inputs, stock)
    _check_by_age(inputs, "seleccion", stock.ages, all_ages)
    _check_selectivity(inputs, stock)
    if inputs.settings["proyectar"]:
        _check_scenarios(inputs, stock)
        _check_by_age(inputs, "n_inicial", stock.ages)
        _check_by_age(inputs, "inmaduros", stock.ages, all_ages)
        _check_projection(inputs, stock)
    if warning := sop_warning(stock):
        inputs.warn(warning)
    if inputs.settings["ajustar"] and not stock.is_tuned:
        inputs.warn(_NO_INDICES)


def _check_ages(inputs: Inputs, stock: Stock) -> None:
    settings = inputs.settings
    below_oldest = range(stock.ages[0], oldest_age(stock.ages, settings))
    allowed = {"edades_razon": below_oldest, "edades_estimadas": below_oldest}
    for key in ("edades_razon", "edades_estimadas", "edades_fbar", "edad_seleccion"):
        ages = [] if settings[key] is None else np.atleast_1d(settings[key]).tolist()
        span = allowed.get(key, stock.ages)
        if outside := [age for age in ages if age not in span]:
            inputs.fault(_AGE_RANGE(age=outside[0], first=span[0], last=span[-1]), key=key)
        elif key == "edades_estimadas" and len(set(ages)) < len(ages):
            inputs.fault(_AGE_TWICE, key=key)
        elif key != "edades_estimadas" and ages != sorted(ages):
            inputs.fault(_AGE_ORDER, key=key)


def _check_analysis(inputs: Inputs, stock: Stock) -> None:
    settings, years = inputs.settings, len(stock.years)
    estimated = estimated_ages(stock, settings)
    _check_length(inputs, "f_terminal", len(estimated), _EACH_ESTIMATED(ages=estimated))
    if settings["f_edad_mayor"] == "libre":
        _check_length(inputs, "f_mayor", years, _EACH_YEAR(count=years))
    _check_years(inputs, "años_media", years - 1, years)
    if not (settings["ajustar"] and stock.is_tuned):
        return
    _check_years(inputs, "retrospectivo", years - SHORTEST_PERIOD, years)
    _check_size(inputs, "replicas", years)
    count = len(design_of(stock, settings).parameters)
    if (stock.catch.size + sum(len(index.rows) for index in stock.indices)) * count > MOST_CELLS:
        inputs.fault(_TOO_MANY_PARAMETERS(count=count), key="f_edad_mayor" if count > years else "edades_estimadas")


def _check_catches(inputs: Inputs, stock: Stock) -> None:
    settings, place, years = inputs.settings, inputs.table("Capturas").place(), np.array(stock.years)
    design = design_of(stock, settings)
    for at, age in enumerate(stock.ages):
        zero = stock.catch[:, at] == 0
        if zero.all():
            inputs.fault(_NEVER_CAUGHT(age=age), place)
        starting = (at >= design.oldest) | ((years == years[-1]) & (at > 0 or not design.mean_recruit))
        if (zero & starting).any():
            inputs.warn(_ZERO_START(age=age, years=in_runs(years[zero & starting].tolist())))
    if design.tied_ages and (unfished := years[:-1][~stock.catch[:-1, design.tied_ages].any(axis=1)].tolist()):
        first, last = ratio_ages(stock.ages, settings)
        inputs.fault(_NOTHING_TIED(first=first, last=last, years=in_runs(unfished)), place)
    if barren := years[~(stock.maturity * stock.spawning_weight).any(axis=1)].tolist():
        sheet = "Pesos" if stock.maturity.any(axis=1).all() else "Madurez"
        if sheet == "Madurez" and settings["madurez"]:
            inputs.fault(_NO_SPAWNERS(years=in_runs(barren)), key="madurez")
        else:
            inputs.fault(_NO_SPAWNERS(years=in_runs(barren)), inputs.table(sheet).place())


def _check_selectivity(inputs: Inputs, stock: Stock) -> None:
    if inputs.settings["seleccion"] and not any(inputs.settings["seleccion"][: len(stock.ages)]):
        inputs.fault(_NO_SELECTION, key="seleccion")
    if period := inputs.settings["años_seleccion"]:
        _check_period(inputs, "años_seleccion", period, stock.years)


def _check_scenarios(inputs: Inputs, stock: Stock) -> None:
    settings = inputs.settings
    periods = periods_of(stock.years, settings)
    for period in periods:
        _check_period(inputs, "años_reclutamiento", period, stock.years)
    fitting = [_check_length(inputs, key, len(periods), _EACH_SCENARIO(count=len(periods))) for key in SCENARIO_KEYS]
    if not all(fitting):
        return
    for at, period in enumerate(periods):
        least, most = given(settings, "r_minimo", at), given(settings, "r_maximo", at)
        if least and most and least > most:
            inputs.fault(RANGE_REVERSED(low=least, high=most), key="r_minimo")
        curve = [given(settings, key, at) for key in ("ricker_alfa", "ricker_beta")]
        pairs = period.last - max(period.first, stock.years[0] + stock.ages[0]) + 1
        if settings["reclutamiento"] == "ricker" and None in curve and pairs < SHORTEST_PERIOD:
            inputs.fault(_FEW_PAIRS(period=str(period)), key="años_reclutamiento")
    limits = settings["brl"] or (ESTIMATE,)
    if ESTIMATE in limits and set(limits) != {ESTIMATE}:
        inputs.fault(_MIXED, key="brl")
    key = "brl_fraccion" if ESTIMATE in limits else "brl"
    if len(periods) * len(settings[key]) > MOST_CURVES:
        inputs.fault(_TOO_MANY_CURVES(limit=MOST_CURVES), key=key)


def _check_projection(inputs: Inputs, stock: Stock) -> None:
    settings = inputs.settings
    _check_years(inputs, "años_biologia", len(stock.years), len(stock.years))
    _check_size(inputs, "simulaciones", max(settings["horizonte"] + 1, len(stock.ages)))
    levels = settings["f_valores"] or ()
    if any(later <= earlier for earlier, later in pairwise(levels)):
        inputs.fault(_NOT_RISING, key="f_valores")
    if (len(levels) or settings["f_max"] / settings["f_paso"] + 1) > MAX_F_VALUES:
        inputs.fault(_TOO_MANY_F(limit=MAX_F_VALUES), key="f_valores" if levels else "f_paso")


def _check_length(inputs: Inputs, key: str, count: int, each: Message) -> bool:
    found = len(inputs.settings[key] or ())
    if found not in (0, 1, count):
        inputs.fault(_LENGTH(found=found, needed=_ONE_OR(each=each)), key=key)
    return found in (0, 1, count)


def _check_by_age(inputs: Inputs, key: str, *allowed: range) -> None:
    values = inputs.settings[key]
    if values and values != (ESTIMATE,) and len(values) not in map(len, allowed):
        inputs.fault(_LENGTH(found=len(values), needed=_EACH_AGE(count=len(allowed[0]))), key=key)


def _check_years(inputs: Inputs, key: str, most: int, count: int) -> None:
    """A short series still runs on the default, which is cut to the years that there are."""
    if inputs.settings[key] > max(most, inputs.method.settings[key].default):
        inputs.fault(_TOO_MANY_YEARS(count=count, most=most), key=key)


def _check_period(inputs: Inputs, key: str, period: Period, years: range) -> None:
    if period.first not in years or period.last not in years or period.last - period.first + 1 < SHORTEST_PERIOD:
        inputs.fault(_PERIOD(period=str(period), first=years[0], last=years[-1]), key=key)


def _check_size(inputs: Inputs, key: str, numbers_each: int) -> None:
    if inputs.settings[key] * numbers_each > MOST_CELLS:
        inputs.fault(_TOO_LARGE(most=MOST_CELLS // numbers_each), key=key)
