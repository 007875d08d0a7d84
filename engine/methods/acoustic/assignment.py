"""Which hauls describe each stratum: those that Asignacion lists, or its own topped up with the nearest."""

import numpy as np

from engine.core import Message
from engine.files import Inputs, Records, Table, find_records
from engine.methods.acoustic.columns import HAUL, STRATUM, VESSEL, distinct, look_up, some
from engine.methods.acoustic.hauls import HaulSheet, known_hauls
from engine.methods.acoustic.survey import Hauls, Indices, Strata

_NO_HAUL = Message(
    "hay estratos con NASC y sin ningún lance: {names}. Indique en `lances_minimos` cuántos lances cercanos tomar "
    "prestados (hacen falta las posiciones de intervalos y lances), o asígneselos en la hoja Asignacion.",
    "there are strata with NASC and no haul: {names}. Say in `lances_minimos` how many near hauls to borrow (this "
    "needs the positions of intervals and hauls), or assign them some in the sheet Asignacion.",
)
_SHORT = Message(
    "Estratos que no llegan a `lances_minimos`, por falta de lances o de posiciones: {count:,} ({names}).",
    "Strata that do not reach `lances_minimos`, for lack of hauls or positions: {count:,} ({names}).",
)
_DROPPED_HAULS = Message(
    "Asignacion nombra lances descartados, que no se usaron: {names}.",
    "Asignacion names dropped hauls, which were not used: {names}.",
)
_IDLE_STRATA = Message(
    "Asignacion nombra estratos sin intervalos, que no se usaron: {names}.",
    "Asignacion names strata without intervals, which were not used: {names}.",
)


def find_assignment_records(table: Table) -> Records:
    return find_records(table, (STRATUM, HAUL, VESSEL))


def assign_hauls(inputs: Inputs, sheet: HaulSheet, hauls: Hauls, strata: Strata) -> tuple[list[Indices], list[Indices]]:
    """For each stratum, its hauls in the order of Tallas, and those of them that are borrowed."""
    listed = _listed(inputs, sheet, hauls, strata)
    fewest = inputs.settings["lances_minimos"] or 0
    lies_in = look_up(hauls.stratum, strata.names)
    members, borrowed, short = [], [], []
    for stratum, name in enumerate(strata.names):
        own, near = np.flatnonzero(lies_in == stratum), np.empty(0, dtype=np.intp)
        if stratum in listed:
            own = np.unique(listed[stratum])
        elif len(own) < fewest:
            near = _nearest_others(hauls, own, strata.latitude[stratum], strata.longitude[stratum])[: fewest - len(own)]
            if len(own) + len(near) < fewest and strata.nasc[stratum] > 0:
                short.append(name)
        members.append(np.union1d(own, near))
        borrowed.append(near)
    if bare := [
        name for name, nasc, own in zip(strata.names, strata.nasc, members, strict=True) if nasc and not len(own)
    ]:
        inputs.fault(_NO_HAUL(names=some(bare, 200)), inputs.table("Tallas").place(), "lances_minimos")
    if short:
        inputs.warn(_SHORT(count=len(short), names=some(short)))
    return members, borrowed


def _nearest_others(hauls: Hauls, own: Indices, latitude: float, longitude: float) -> Indices:
    """Nearest first, and the earlier haul in a tie. Without a position there is no distance."""
    distance = np.hypot(hauls.latitude - latitude, (hauls.longitude - longitude) * np.cos(np.radians(latitude)))
    distance[own] = np.nan
    return np.argsort(distance, kind="stable")[: np.isfinite(distance).sum()]


def _listed(inputs: Inputs, sheet: HaulSheet, hauls: Hauls, strata: Strata) -> dict[int, list[int]]:
    table = inputs.optional_table("Asignacion")
    if table is None:
        return {}
    records = find_assignment_records(table)
    stratum_names = records.texts("Estrato", required=True)
    known = known_hauls(records, sheet.hauls.names, sheet.several_vessels)
    inputs.stop_if_faulty()
    haul_names = [sheet.hauls.names[at] for at in known]
    stratum, haul = look_up(stratum_names, strata.names), look_up(haul_names, hauls.names)
    for warning, names, found in ((_IDLE_STRATA, stratum_names, stratum), (_DROPPED_HAULS, haul_names, haul)):
        if unused := distinct([names[row] for row in np.flatnonzero(found < 0)]):
            inputs.warn(warning(names=some(unused)))
    listed: dict[int, list[int]] = {}
    for row in np.flatnonzero((stratum >= 0) & (haul >= 0)):
        listed.setdefault(int(stratum[row]), []).append(int(haul[row]))
    return listed
