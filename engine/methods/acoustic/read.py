"""From the sheets to a clean `Survey`: what is kept, where it lies, and what is refused."""

from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

import numpy as np

from engine.core import InputError, Message
from engine.files import Inputs
from engine.methods.acoustic.assignment import assign_hauls
from engine.methods.acoustic.classes import read_marks
from engine.methods.acoustic.columns import look_up, some
from engine.methods.acoustic.hauls import HaulSheet, read_haul_sheet
from engine.methods.acoustic.intervals import EchoLog, check_classes, read_echo_log
from engine.methods.acoustic.strata import Polygons, locate, read_areas, read_polygons
from engine.methods.acoustic.survey import Floats, Hauls, Indices, Intervals, Mask, Strata, Survey, WeighedFish
from engine.methods.acoustic.target_strength import read_target_strength

T = TypeVar("T")
FEW_FISH = 30

_NOWHERE = Message(
    "no hay columna Estrato ni hoja Poligonos, así que no se sabe en qué estrato cae cada fila. "
    "Agregue una de las dos.",
    "there is no column Estrato and no sheet Poligonos, so the stratum of each row is unknown. Add one of the two.",
)
_NO_POSITIONS = Message(
    "hacen falta las columnas Latitud y Longitud, con posiciones válidas, para usar {what}.",
    "the columns Latitud and Longitud, with valid positions, are needed to use {what}.",
)
_UNKNOWN_STRATUM = Message(
    "el estrato {name} no está en la hoja Estratos.", "the stratum {name} is not in the sheet Estratos."
)
_NO_ECHO = Message(
    "no queda ningún intervalo con NASC mayor que 0. {dropped}", "no interval with a NASC above 0 is left. {dropped}"
)
_NO_AREA = Message("todos los estratos con NASC tienen área 0.", "every stratum with NASC has an area of 0.")
_NO_HAULS = Message(
    "no queda ningún lance con peces medidos. {dropped}", "no haul with measured fish is left. {dropped}"
)
_NO_CATCH = Message(
    "ponderar por `captura` necesita la Captura de cada lance, y falta en: {names}.",
    "weighting by `captura` needs the Captura of each haul, and it is missing in: {names}.",
)
_A_ALONE = Message(
    "se dio `peso_a`, que sólo vale con su exponente. Dé los dos, o ninguno.",
    "`peso_a` is given, and it holds only with its exponent. Give both, or neither.",
)
_NO_WEIGHTS = Message(
    "no hay pesos con qué ajustar la relación talla-peso. Agregue la hoja Biologia o la columna Peso de Tallas, o dé "
    "`peso_a` y `peso_b`.",
    "there are no weights to fit the length-weight relation to. Add the sheet Biologia or the column Peso of Tallas, "
    "or give `peso_a` and `peso_b`.",
)
_ONE_LENGTH = Message(
    "en ningún lance se pesaron peces de dos tallas distintas, y no se puede ajustar el exponente. Indíquelo.",
    "no haul weighed fish of two different lengths, so the exponent cannot be fitted. Give it.",
)
_INTERVALS_DROPPED = Message(
    "Intervalos descartados: {count:,} de {total:,} ({causes}).",
    "Intervals dropped: {count:,} of {total:,} ({causes}).",
)
_HAULS_DROPPED = Message(
    "Lances descartados: {count:,} de {total:,} ({causes}).", "Hauls dropped: {count:,} of {total:,} ({causes})."
)
_GAPS = Message("{count:,} sin dato de NASC", "{count:,} without a NASC")
_OUT_OF_RANGE = Message("{count:,} fuera de `rango_latitud`", "{count:,} outside `rango_latitud`")
_IN_NO_STRATUM = Message(
    "{count:,} fuera de todo estrato o sin posición", "{count:,} in no stratum or with no position"
)
_TOO_FEW = Message(
    "{count:,} con menos peces que `minimo_ejemplares`", "{count:,} with fewer fish than `minimo_ejemplares`"
)
_SMALL_HAULS = Message(
    "Lances con menos de {few} ejemplares medidos: {count:,} ({names}). Puede descartarlos con `minimo_ejemplares`.",
    "Hauls with fewer than {few} fish measured: {count:,} ({names}). `minimo_ejemplares` can drop them.",
)
_IDLE_HAULS = Message(
    "Lances que no describen ningún estrato con intervalos: {count:,} ({names}). Sus tallas no se usaron.",
    "Hauls that describe no stratum with intervals: {count:,} ({names}). Their lengths were not used.",
)


def read(inputs: Inputs) -> Survey:
    settings, marks = inputs.settings, read_marks(inputs)
    polygon_table = inputs.optional_table("Poligonos")
    areas = attempt(inputs, lambda: read_areas(inputs.table("Estratos")))
    polygons = attempt(inputs, lambda: read_polygons(polygon_table)) if polygon_table else None
    log = attempt(inputs, lambda: read_echo_log(inputs.table("Acustica"), settings["columna_nasc"], settings["clases"]))
    if log:
        check_classes(inputs, log)
    sheet = attempt(inputs, lambda: read_haul_sheet(inputs, marks))
    target_strength = attempt(inputs, lambda: read_target_strength(inputs.table("FuerzaBlanco"), marks))
    inputs.stop_if_faulty()
    assert areas and log and sheet and target_strength is not None

    intervals, strata = _keep_intervals(inputs, log, polygons, *areas)
    hauls, weighed = _keep_hauls(inputs, sheet, polygons, areas[0])
    _check_weights(inputs, hauls, weighed)
    members, borrowed = assign_hauls(inputs, sheet, hauls, strata)
    if idle := [hauls.names[at] for at in np.setdiff1d(np.arange(len(hauls.names)), np.concatenate(members))]:
        inputs.warn(_IDLE_HAULS(count=len(idle), names=some(idle)))
    return Survey(marks, target_strength, strata, intervals, hauls, weighed, members, borrowed)


def attempt(inputs: Inputs, step: Callable[[], T]) -> T | None:
    """Notes a step's refusal and goes on, so that one pass finds the faults of every sheet."""
    try:
        return step()
    except InputError as refusal:
        for fault in refusal.faults:
            inputs.findings.add(fault)
        return None


def _keep_intervals(
    inputs: Inputs, log: EchoLog, polygons: Polygons | None, names: list[str], areas: Floats
) -> tuple[Intervals, Strata]:
    place, placed = log.records.table.place(), ~np.isnan(log.latitude)
    if log.stratum is None and not polygons:
        raise InputError(_NOWHERE, place)
    if not placed.any() and (log.stratum is None or inputs.settings["rango_latitud"]):
        raise InputError(_NO_POSITIONS(what="Poligonos" if log.stratum is None else "`rango_latitud`"), place)
    lies_in = log.stratum or locate(polygons or {}, log.latitude, log.longitude)
    stratum, nowhere = look_up(lies_in, names), np.array([not name for name in lies_in])

    outside = _outside_range(inputs, log.latitude)
    # An interval with no position goes with the rest of its stratum, which it must not keep alive by itself.
    outside |= ~placed & ~nowhere & np.isin(stratum, np.setdiff1d(stratum[outside], stratum[placed & ~outside]))
    causes = [(_GAPS, np.isnan(log.nasc)), (_OUT_OF_RANGE, outside), (_IN_NO_STRATUM, nowhere)]
    kept, dropped = _drop(inputs, _INTERVALS_DROPPED, causes)
    for name, at in {lies_in[at]: at for at in kept[stratum[kept] < 0][::-1]}.items():
        cell = log.records.place(log.first_row[at], "Estrato") if log.stratum else inputs.table("Poligonos").place()
        inputs.fault(_UNKNOWN_STRATUM(name=name), cell)
    if not (log.nasc[kept] > 0).any():
        inputs.fault(_NO_ECHO(dropped=dropped), place)
    inputs.stop_if_faulty()

    used, stratum = np.unique(stratum[kept], return_inverse=True)
    nasc, latitude, longitude = log.nasc[kept], log.latitude[kept], log.longitude[kept]
    means = (_stratum_means(values, stratum) for values in (nasc, latitude, longitude))
    strata = Strata([names[at] for at in used], areas[used], *means)
    if not (strata.area * strata.nasc).any():
        inputs.fault(_NO_AREA, inputs.table("Estratos").place())
    transect = None if log.transect is None else log.transect[kept]
    return Intervals(nasc, latitude, longitude, stratum, transect, log.columns, log.skipped), strata


def _keep_hauls(
    inputs: Inputs, sheet: HaulSheet, polygons: Polygons | None, strata: list[str]
) -> tuple[Hauls, WeighedFish]:
    every, place, candidates = sheet.hauls, inputs.table("Tallas").place(), sheet.of_species
    if not sheet.names_strata and polygons:
        every = replace(every, stratum=locate(polygons, every.latitude, every.longitude))
    elif not (sheet.names_strata or inputs.settings["lances_minimos"] or inputs.has("Asignacion")):
        inputs.fault(_NOWHERE, place)
    fish = every.fish[candidates]
    causes = [
        (_OUT_OF_RANGE, _outside_range(inputs, every.latitude[candidates])),
        (_TOO_FEW, (fish < inputs.settings["minimo_ejemplares"]) | (fish == 0)),
    ]
    left, dropped = _drop(inputs, _HAULS_DROPPED, causes)
    if not len(left):
        raise InputError(_NO_HAULS(dropped=dropped), place)
    kept, known = candidates[left], look_up(every.stratum, strata)
    hauls = Hauls(
        [every.names[at] for at in kept],
        [strata[known[at]] if known[at] >= 0 else every.stratum[at] for at in kept],
        every.latitude[kept],
        every.longitude[kept],
        every.catch[kept],
        every.counts[kept],
    )
    if small := [hauls.names[at] for at in np.flatnonzero(hauls.fish < FEW_FISH)]:
        inputs.warn(_SMALL_HAULS(few=FEW_FISH, count=len(small), names=some(small)))
    fish_kept, weighed = np.isin(sheet.weighed.haul, kept), sheet.weighed
    haul = np.searchsorted(kept, weighed.haul[fish_kept])
    return hauls, WeighedFish(haul, weighed.length[fish_kept], weighed.weight[fish_kept], weighed.count[fish_kept])


def _check_weights(inputs: Inputs, hauls: Hauls, weighed: WeighedFish) -> None:
    settings, place = inputs.settings, inputs.table("Tallas").place()
    without_catch = [hauls.names[at] for at in np.flatnonzero(~(hauls.catch > 0))]
    if settings["ponderacion_lances"] == "captura" and without_catch:
        inputs.fault(_NO_CATCH(names=some(without_catch, 60)), place, "ponderacion_lances")
    if settings["peso_a"] is not None:
        if settings["peso_b"] is None:
            inputs.fault(_A_ALONE, key="peso_b")
    elif not len(weighed.haul):
        inputs.fault(_NO_WEIGHTS, place, "peso_a")
    elif settings["peso_b"] is None:
        one_length = np.zeros(len(hauls.names))
        one_length[weighed.haul] = weighed.length
        if (weighed.length == one_length[weighed.haul]).all():
            inputs.fault(_ONE_LENGTH, key="peso_b")


def _outside_range(inputs: Inputs, latitude: Floats) -> Mask:
    south, north = sorted(inputs.settings["rango_latitud"] or (-90, 90))
    return (latitude < south) | (latitude > north)


def _drop(inputs: Inputs, summary: Message, causes: list[tuple[Message, Mask]]) -> tuple[Indices, Message | str]:
    """What no cause drops, and the warning, which counts each dropped item under its first cause."""
    kept, counted = np.ones(len(causes[0][1]), dtype=bool), []
    for cause, applies in causes:
        if count := int((kept & applies).sum()):
            counted.append(cause(count=count))
        kept &= ~applies
    if not counted:
        return np.flatnonzero(kept), ""
    warning = summary(count=int((~kept).sum()), total=len(kept), causes=counted)
    inputs.warn(warning)
    return np.flatnonzero(kept), warning


def _stratum_means(values: Floats, stratum: Indices) -> Floats:
    known = ~np.isnan(values)
    count = np.bincount(stratum, known)
    return np.bincount(stratum, np.where(known, values, 0)) / np.where(count > 0, count, np.nan)
