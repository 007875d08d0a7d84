"""The whole survey, with the refusals and warnings that involve more than one cell."""

from collections.abc import Mapping, Sequence

import numpy as np

from engine.core import InputError, Message, Text
from engine.files import Inputs, Records
from engine.methods.depm import read_strata
from engine.methods.depm.columns import is_filled
from engine.methods.depm.read_hauls import read_hauls
from engine.methods.depm.read_stations import read_stations
from engine.methods.depm.survey import (
    MAX_STRATUM_REPLICATES,
    PARAMETERS,
    Given,
    GivenProduction,
    Group,
    Hauls,
    Stations,
    Survey,
    fecundity_powers,
)

FEWEST_HAULS = 5

_NO_P0 = Message(
    "falta P0, la producción diaria de huevos. Dé P0 por estrato, o estímela con la hoja Estaciones (`origen_p0`).",
    "P0, the daily egg production, is missing. Give P0 by stratum, or estimate it from the sheet Estaciones "
    "(`origen_p0`).",
)
_NO_PARAMETER = Message(
    "Falta {name}: no está en Estratos ni en Lances. La fecundidad diaria necesita Fr, R y S, o bien F, W, R y S.",
    "{name} is missing: it is in neither Estratos nor Lances. Daily fecundity needs Fr, R and S, or else F, W, R and "
    "S.",
)
_NEEDS_HAULS = Message(
    "el remuestreo de un solo lance necesita la hoja Lances.", "single-haul resampling needs the sheet Lances."
)
_AGES_CROSSED = Message("debe ser mayor que `edad_min`.", "must be above `edad_min`.")
_TOO_MANY_REPLICATES = Message(
    "con {strata} estratos, el límite es de {limit:,} réplicas.",
    "with {strata} strata, the limit is {limit:,} replicates.",
)
_STRATUM = Message("el estrato {name}", "stratum {name}")
_ALL_HAULS = Message("el conjunto de los lances", "the pooled hauls")
_FEW_VALUES = Message(
    "en {group}, {name} tiene menos de 2 valores con ponderación mayor que 0.{advice}",
    "in {group}, {name} has fewer than 2 values with a weight above 0.{advice}",
)
_ZERO_MEAN = Message(
    "en {group}, la media de {name} es 0 y la biomasa sería infinita.{advice}",
    "in {group}, the mean of {name} is 0, and the biomass would be infinite.{advice}",
)
_POOL = Message(" Pruebe con `adultos=conjunto`.", " Try `adultos=conjunto`.")
_FEW_HAULS = Message(
    "Hay menos de 5 lances en {group} ({count}): sus errores están mal estimados.{advice}",
    "There are fewer than 5 hauls in {group} ({count}): its errors are poorly estimated.{advice}",
)
_GIVEN_USED = Message(
    "{names}: hay medias en Estratos y valores en Lances. Se usan las medias de Estratos; los lances sólo dan los "
    "errores, y los CV de Estratos se ignoran.",
    "{names}: there are means in Estratos and values in Lances. The means of Estratos are used; the hauls supply only "
    "the errors, and the CVs of Estratos are ignored.",
)
_GIVEN_IGNORED = Message(
    "{names}: con `adultos=conjunto` se usan los valores de Lances, y se ignoran las medias y los CV de Estratos.",
    "{names}: with `adultos=conjunto` the values of Lances are used, and the means and CVs of Estratos are ignored.",
)
_FEW_STATIONS = Message(
    "el estrato {name} tiene menos de 2 estaciones con huevos ({count}). Únalo a otro estrato.",
    "stratum {name} has fewer than 2 stations with eggs ({count}). Join it to another stratum.",
)
_NO_EGGS_IN_RANGE = Message(
    "el estrato {name} no tiene huevos en las edades usadas. Revise `edad_min` y `edad_max`.",
    "stratum {name} has no eggs at the ages used. Check `edad_min` and `edad_max`.",
)
_FEW_AGES = Message(
    "para estimar Z hacen falta huevos en 3 clases de edad o más, y edades distintas en un mismo estrato. Dé la "
    "mortalidad en `z`.",
    "estimating Z needs eggs in 3 age classes or more, and different ages within a stratum. Give the mortality in `z`.",
)
_LEFT_OUT = Message(
    "Estaciones sin huevos, que se dejaron fuera del área de desove: {count}. Si las áreas las incluyen, use "
    "`tipo_area=prospectada`.",
    "Stations without eggs, which were left outside the spawning area: {count}. If the areas include them, use "
    "`tipo_area=prospectada`.",
)
_Z_UNUSED = Message("`z` no se usa: P0 viene dada por estrato.", "`z` is not used: P0 is given by stratum.")


def read(inputs: Inputs) -> Survey:
    settings = inputs.settings
    records = read_strata.find_strata(inputs.table("Estratos"))
    strata = read_strata.read_names(records)
    area = read_strata.read_area(inputs, records)
    read_strata.warn_of_unread_cvs(inputs, records)
    hauls = read_hauls(inputs, strata)
    sampled = list(hauls.values) if hauls else []
    given = read_strata.read_given_means(records, sampled)
    _check_settings(inputs, len(strata), hauls)
    _check_parameters(inputs, given, sampled)
    production = _read_production(inputs, records, strata)
    inputs.stop_if_faulty()

    groups = _group_hauls(inputs, hauls, strata) if hauls else []
    if isinstance(production, Stations):
        _check_stations(inputs, production, strata)
    if settings["adultos"] == "conjunto":
        given = {name: one for name, one in given.items() if name not in sampled}
    return Survey(strata, area, given, hauls, groups, production)


def _check_settings(inputs: Inputs, strata: int, hauls: Hauls | None) -> None:
    settings = inputs.settings
    if settings["remuestreo"] == "un_lance" and hauls is None:
        inputs.fault(_NEEDS_HAULS, key="remuestreo")
    if settings["edad_max"] is not None and settings["edad_max"] < settings["edad_min"]:
        inputs.fault(_AGES_CROSSED, key="edad_max")
    if settings["replicas"] * strata > MAX_STRATUM_REPLICATES:
        inputs.fault(_TOO_MANY_REPLICATES(strata=strata, limit=MAX_STRATUM_REPLICATES // strata), key="replicas")


def _check_parameters(inputs: Inputs, given: Mapping[str, Given], sampled: Sequence[str]) -> None:
    known = [*given, *sampled]
    for name in fecundity_powers(known):
        if name not in known:
            inputs.fault(_NO_PARAMETER(name=PARAMETERS[name]))
    if twice := [PARAMETERS[name] for name in given if name in sampled]:
        inputs.warn((_GIVEN_IGNORED if inputs.settings["adultos"] == "conjunto" else _GIVEN_USED)(names=twice))


def _read_production(inputs: Inputs, records: Records, strata: Sequence[str]) -> Stations | GivenProduction:
    source = inputs.settings["origen_p0"]
    if source == "estaciones" or (source is None and inputs.has("Estaciones")):
        return read_stations(inputs, strata)
    if not is_filled(records, "P0"):
        raise InputError(_NO_P0, records.table.place())
    if inputs.settings["z"] is not None:
        inputs.warn(_Z_UNUSED)
    return read_strata.read_given_production(records)


def _group_hauls(inputs: Inputs, hauls: Hauls, strata: Sequence[str]) -> list[Group]:
    pooled = inputs.settings["adultos"] == "conjunto"
    advice: Text = "" if pooled else _POOL
    if pooled:
        groups = [Group(np.arange(len(hauls.stratum)), np.arange(len(strata)))]
    else:
        groups = [Group(np.flatnonzero(hauls.stratum == at), np.array([at])) for at in range(len(strata))]
    place = inputs.table("Lances").place()
    for group in groups:
        where = _ALL_HAULS if pooled else _STRATUM(name=strata[group.strata[0]])
        for name, values in hauls.values.items():
            used = values[group.hauls][hauls.weights[name][group.hauls] > 0]
            if len(used) < 2 or not used.any():
                reason = _FEW_VALUES if len(used) < 2 else _ZERO_MEAN
                inputs.fault(reason(group=where, name=PARAMETERS[name], advice=advice), place)
        if len(group.hauls) < FEWEST_HAULS:
            inputs.warn(_FEW_HAULS(group=where, count=len(group.hauls), advice=advice))
    return groups


def _check_stations(inputs: Inputs, stations: Stations, strata: Sequence[str]) -> None:
    place, eggs = inputs.table("Estaciones").place(), stations.eggs
    stratum, found = stations.stratum[eggs.station], eggs.density > 0
    for at, name in enumerate(strata):
        if (count := int(np.sum(stations.positive & (stations.stratum == at)))) < 2:
            inputs.fault(_FEW_STATIONS(name=name, count=count), place)
        elif not found[stratum == at].any():
            inputs.fault(_NO_EGGS_IN_RANGE(name=name), place)
    ages_vary = any(len(set(eggs.age[stratum == at].tolist())) > 1 for at in range(len(strata)))
    if inputs.settings["z"] is None and (len(set(eggs.age_class[found].tolist())) < 3 or not ages_vary):
        inputs.fault(_FEW_AGES, place)
    if left_out := int(np.sum(~stations.counted)):
        inputs.warn(_LEFT_OUT(count=left_out))
