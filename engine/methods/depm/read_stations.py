"""The sheet Estaciones: plankton tows, as densities of daily cohorts with their ages."""

from collections.abc import Sequence

import numpy as np

from engine.core import NOT_NEGATIVE, POSITIVE, Bounds, InputError, Message, fold, template
from engine.files import Expect, Inputs, Records, optional
from engine.methods.depm.ageing import daily_cohorts, fill_ages
from engine.methods.depm.columns import check_size, is_filled, repeats, require_values, stratum_positions
from engine.methods.depm.read_development import TEMPERATURE, read_stage_ages
from engine.methods.depm.station_layout import StationLayout, find_stations
from engine.methods.depm.survey import MAX_AGE, MAX_STATIONS, Array, Mask, Observations, Positions, Stations

_AGE = optional(Bounds(minimum=0, maximum=MAX_AGE))
_HOUR = Expect(Bounds(minimum=0, maximum=48), blank=np.nan, gap=np.nan, clock=True)
_ROUNDING = 1e-9  # hours

_EGGS = Message("huevos", "eggs")
_AGE_NAME = Message("edad", "age")
_REPEATED = Message("la estación {name} está dos veces.", "station {name} is there twice.")
_NO_AGE = Message("hay huevos, pero falta su edad.", "there are eggs, but their age is missing.")
_NEEDS_POSITIVE = Message(
    "{name}: la estación tiene huevos y necesita un valor mayor que 0.",
    "{name}: the station has eggs, and needs a value above 0.",
)
_NEEDS_VALUE = Message(
    "{name}: falta el valor, y hace falta para dar edad a los huevos de esta estación.",
    "{name}: the value is missing, and it is needed to age this station's eggs.",
)
_NEEDS_COLUMN = Message(
    "los huevos están por estadio y falta la columna {name}.",
    "the eggs are by stage, and the column {name} is missing.",
)
_HALF_A_TOW = Message(
    "hay {present} pero no {absent}. Los recuentos necesitan ambas columnas; si los huevos ya son densidades, quite "
    "{present}.",
    "there is {present} but no {absent}. Counts need both columns; if the eggs are densities already, remove "
    "{present}.",
)
_BOTH_FORMS = Message(
    "Estaciones tiene huevos por día y por estadio: se usaron los de cada día.",
    "Estaciones has eggs by day and by stage: those by day were used.",
)
_DAY_FRACTIONS = Message(
    "Estaciones: todas las horas son menores que 1. Si son fracciones de día, dé a la columna Hora formato de hora.",
    "Estaciones: every hour is below 1. If they are fractions of a day, format the column Hora as a time.",
)
_UNSORTED = Message(
    "Estaciones sin ningún recuento, que se tomaron como sin huevos y bajan P0: {count}. Si no se analizaron, "
    "quítelas.",
    "Stations with no count at all, which were taken as having no eggs and lower P0: {count}. If they were not "
    "sorted, remove them.",
)


def read_stations(inputs: Inputs, strata: Sequence[str]) -> Stations:
    settings = inputs.settings
    layout = find_stations(inputs.table("Estaciones"))
    records = layout.records
    check_size(records, MAX_STATIONS)
    if layout.days and layout.stages:
        inputs.warn(_BOTH_FORMS)
    names = records.texts("Estación", required=True)
    for at in repeats([fold(name) for name in names]):
        if names[at]:
            records.fault(_REPEATED(name=names[at]), at, "Estación")
    stratum = stratum_positions(records, "Estrato", records.texts("Estrato", required=True), strata)
    latitude = records.numbers("Latitud", optional(Bounds(minimum=-90, maximum=90)))
    longitude = records.numbers("Longitud", optional(Bounds(minimum=-180, maximum=360)))

    expect = optional(NOT_NEGATIVE) if layout.days else Expect(NOT_NEGATIVE, blank=0)
    eggs = np.column_stack([records.table.numbers(records.rows, at, expect, _EGGS) for at in layout.egg_columns])
    positive = np.nansum(eggs, axis=1) > 0
    counted = positive | (settings["tipo_area"] == "prospectada")
    if unsorted := int(np.sum(np.isnan(eggs).all(axis=1) & counted)):
        inputs.warn(_UNSORTED(count=unsorted))
    weight = _read_weight(records, counted)
    to_density = _density_factor(records, positive, settings["densidad_m2"])

    days, cohorts, age = _by_day(layout, eggs) if layout.days else _by_stage(inputs, layout, eggs, positive)
    oldest = np.inf if settings["edad_max"] is None else settings["edad_max"]
    in_range = (age >= settings["edad_min"] - _ROUNDING) & (age <= oldest + _ROUNDING)
    station, day = np.nonzero(positive[:, None] & ~np.isnan(cohorts) & in_range)
    observations = Observations(station, days[day], age[station, day], cohorts[station, day] * to_density[station])
    density = np.nansum(eggs, axis=1) * to_density
    return Stations(names, stratum, latitude, longitude, weight, density, counted, observations)


def _read_weight(records: Records, counted: Mask) -> Array:
    if not is_filled(records, "Área"):
        return np.ones(len(records))
    weight = np.zeros(len(records))
    weight[counted] = records.only(counted).numbers("Área", Expect(POSITIVE))
    weight[~counted] = records.only(~counted).numbers("Área", optional(POSITIVE))
    return weight


def _density_factor(records: Records, positive: Mask, square_metres: float) -> Array:
    """What turns each station's eggs into a density: 1 if they are one already."""
    columns = ("Profundidad", "Volumen")
    present = [name for name in columns if is_filled(records, name)]
    if len(present) == 1:
        absent = next(name for name in columns if name not in present)
        records.table.fault(_HALF_A_TOW(present=present[0], absent=absent), records.header, records.columns[present[0]])
    if len(present) < 2:
        return np.ones(len(records))
    depth, volume = (records.numbers(name, optional(NOT_NEGATIVE)) for name in columns)
    for name, values in zip(columns, (depth, volume), strict=True):
        reason = _NEEDS_POSITIVE(name=records.heading(name))
        require_values(records, records.columns[name], positive & ~(values > 0), reason)
    return np.divide(depth * square_metres, volume, out=np.zeros(len(records)), where=positive & (volume > 0))


def _by_day(layout: StationLayout, eggs: Array) -> tuple[Positions, Array, Array]:
    records, columns = layout.records, [column for _, column in layout.days.values()]
    age = np.column_stack([records.table.numbers(records.rows, column, _AGE, _AGE_NAME) for column in columns])
    for at, column in enumerate(columns):
        require_values(records, column, (eggs[:, at] > 0) & np.isnan(age[:, at]), _NO_AGE)
    days = np.array(list(layout.days), np.intp)
    return days, eggs, fill_ages(age, days)


def _by_stage(inputs: Inputs, layout: StationLayout, eggs: Array, positive: Mask) -> tuple[Positions, Array, Array]:
    records = layout.records
    inputs.require("hora_puesta")
    conditions = {}
    for name, expect in (("Hora", _HOUR), ("Temperatura", optional(TEMPERATURE))):
        if not records.has(name):
            raise InputError(_NEEDS_COLUMN(name=name), records.table.place())
        values = records.numbers(name, expect)
        require_values(records, records.columns[name], positive & np.isnan(values), _NEEDS_VALUE(name=name))
        conditions[name] = values[positive]
    hour = conditions["Hora"]
    if len(hour) > 3 and 0 < hour.max() < 1:
        inputs.warn(_DAY_FRACTIONS)
    table, row = records.table, layout.egg_header
    headings = {
        stage: template("{name} ({place})", name=table.text(row, at), place=table.place(row, at).label)
        for stage, at in layout.stages.items()
    }
    stage_age = read_stage_ages(inputs, headings, conditions["Temperatura"])
    found = daily_cohorts(eggs[positive], stage_age, hour, inputs.settings["hora_puesta"])
    cohorts, age = np.full((2, len(records), found[0].shape[1]), np.nan)
    cohorts[positive], age[positive] = found
    return np.arange(1, age.shape[1] + 1), cohorts, age
